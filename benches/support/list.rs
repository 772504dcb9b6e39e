//! The paper's definitions on a plain lazy list, as fast as that goes: `u64` parts, one allocation
//! for each, and loops where the paper has a tail call.

use std::cell::LazyCell;
use std::cmp::Ordering;
use std::ops::Deref;
use std::rc::Rc;

type Node = Option<(u64, List)>;

#[derive(Clone)]
pub(crate) struct List(Rc<dyn Deref<Target = Node>>);

pub(crate) fn lazy(node: impl FnOnce() -> Node + 'static) -> List {
    List(Rc::new(LazyCell::new(node)))
}

pub(crate) fn whole(mut parts: impl Iterator<Item = u64> + 'static) -> List {
    lazy(move || Some((parts.find(|&part| part > 0)?, whole(parts))))
}

impl List {
    pub(crate) fn force(self) -> Node {
        (**self.0).clone()
    }

    fn parts(self) -> impl Iterator<Item = u64> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let (part, tail) = rest.take()?.force()?;
            rest = Some(tail);
            Some(part)
        })
    }

    pub(crate) fn value(self) -> u64 {
        self.parts().sum()
    }

    pub(crate) fn compare(self, other: Self) -> Ordering {
        let (mut left, mut right, mut a, mut b) = (self.parts(), other.parts(), 0, 0);
        loop {
            if a > b {
                let Some(part) = right.next() else { return Ordering::Greater };
                b += part;
            } else {
                let Some(part) = left.next() else {
                    return a.cmp(&(b + right.next().unwrap_or(0)));
                };
                a += part;
            }
        }
    }

    pub(crate) fn add(self, other: Self) -> Self {
        lazy(move || self.add_now(other))
    }

    pub(crate) fn add_now(self, other: Self) -> Node {
        match (self.force(), other.force()) {
            (None, node) | (node, None) => node,
            (Some((p, ps)), Some((q, qs))) => Some((p + q, ps.add(qs))),
        }
    }

    fn scale(self, factor: u64) -> Self {
        lazy(move || self.force().map(|(p, ps)| (p * factor, ps.scale(factor))))
    }

    /// Quadratic, as in the paper.
    pub(crate) fn mul(self, other: Self) -> Self {
        lazy(move || {
            let ((p, ps), (q, qs)) = (self.force()?, other.force()?);
            Some((p * q, ps.clone().scale(q).add(qs.clone().scale(p)).add(ps.mul(qs))))
        })
    }

    /// The differences of `pick` of the two running sums, which are `sums` so far.
    pub(crate) fn extreme(
        self,
        other: Self,
        sums: [u64; 2],
        pick: impl Fn(u64, u64) -> u64 + Copy + 'static,
    ) -> Self {
        lazy(move || self.extreme_now(other, sums, pick))
    }

    pub(crate) fn extreme_now(
        mut self,
        mut other: Self,
        [mut a, mut b]: [u64; 2],
        pick: impl Fn(u64, u64) -> u64 + Copy + 'static,
    ) -> Node {
        let before = pick(a, b);
        while pick(a, b) == before {
            let (left, right) = (self.clone().force(), other.clone().force());
            // No more parts come if each side that could change the result has ended.
            let most = |sum, node: &Node| if node.is_some() { u64::MAX } else { sum };
            if pick(most(a, &left), most(b, &right)) == before {
                return None;
            }
            if let Some((p, ps)) = left {
                (a, self) = (a + p, ps);
            }
            if let Some((q, qs)) = right {
                (b, other) = (b + q, qs);
            }
        }
        Some((pick(a, b) - before, self.extreme(other, [a, b], pick)))
    }

    pub(crate) fn div(mut self, divisor: u64, mut carried: u64) -> Self {
        lazy(move || {
            while carried < divisor {
                let (part, rest) = self.force()?;
                (carried, self) = (carried + part, rest);
            }
            Some((carried / divisor, self.div(divisor, carried % divisor)))
        })
    }
}
