//! The equations of Hinze and Runciman's "Super-naturals" on a plain list with one thunk per part.
//! It forces just what those equations force, so it is the yardstick for parts and for demand.

use std::cell::{Cell, LazyCell};
use std::cmp::Ordering;
use std::rc::Rc;

type Node = Option<(u128, List)>;
type Thunk = LazyCell<Node, Box<dyn FnOnce() -> Node>>;

#[derive(Clone)]
pub(crate) struct List(Rc<Thunk>);

thread_local! {
    /// The largest part that any list has forced.
    pub(crate) static LARGEST_PART: Cell<u128> = const { Cell::new(0) };
}

pub(crate) fn lazy(node: impl FnOnce() -> Node + 'static) -> List {
    List(Rc::new(LazyCell::new(Box::new(|| {
        node().inspect(|(part, _)| LARGEST_PART.set(LARGEST_PART.get().max(*part)))
    }))))
}

pub(crate) fn cons(part: u128, rest: List) -> List {
    lazy(move || if part == 0 { rest.force() } else { Some((part, rest)) })
}

pub(crate) fn whole(mut parts: impl Iterator<Item = u128> + 'static) -> List {
    lazy(move || Some((parts.find(|&part| part > 0)?, whole(parts))))
}

pub(crate) fn plain(n: u128) -> List {
    cons(n, lazy(|| None))
}

/// The greatest running sums of lists, each of which is so far behind the result.
pub(crate) fn max_of(lagging: Vec<(List, u128)>) -> List {
    lazy(move || {
        let forced: Vec<_> =
            lagging.iter().filter_map(|(a, lag)| Some((a.force()?, *lag))).collect();
        let gain = forced.iter().map(|((p, _), lag)| p.saturating_sub(*lag)).max()?;
        let rest = forced.into_iter().map(|((p, ps), lag)| (ps, lag + gain - p));
        cons(gain, max_of(rest.collect())).force()
    })
}

impl List {
    pub(crate) fn force(&self) -> Node {
        LazyCell::force(&self.0).clone()
    }

    pub(crate) fn parts(mut self) -> impl Iterator<Item = u128> {
        std::iter::from_fn(move || {
            let part;
            (part, self) = self.force()?;
            Some(part)
        })
    }

    pub(crate) fn value(&self) -> u128 {
        self.clone().parts().sum()
    }

    pub(crate) fn map(self, f: impl Fn(u128) -> u128 + 'static) -> Self {
        lazy(move || self.force().and_then(|(p, ps)| cons(f(p), ps.map(f)).force()))
    }

    pub(crate) fn concat(self, other: Self) -> Self {
        lazy(move || match self.force() {
            None => other.force(),
            Some((p, ps)) => Some((p, ps.concat(other))),
        })
    }

    pub(crate) fn add(self, other: Self) -> Self {
        lazy(move || match (self.force(), other.force()) {
            (None, node) | (node, None) => node,
            (Some((p, ps)), Some((q, qs))) => Some((p + q, ps.add(qs))),
        })
    }

    pub(crate) fn dot_mul(self, factor: u128) -> Self {
        if factor == 0 { plain(0) } else { self.map(move |p| p * factor) }
    }

    pub(crate) fn mul(self, other: Self) -> Self {
        lazy(move || {
            let ((p, ps), (q, qs)) = (self.force()?, other.force()?);
            let cross = ps.clone().dot_mul(q).add(qs.clone().dot_mul(p));
            Some((p * q, cross.add(ps.mul(qs))))
        })
    }

    pub(crate) fn monus(self, other: Self) -> Self {
        lazy(move || {
            let (p, ps) = self.force()?;
            let Some((q, qs)) = other.force() else { return Some((p, ps)) };
            cons(p.saturating_sub(q), ps).monus(cons(q.saturating_sub(p), qs)).force()
        })
    }

    pub(crate) fn compare(mut self, mut other: Self) -> Ordering {
        loop {
            (self, other) = match (self.force(), other.force()) {
                (Some((p, ps)), Some((q, qs))) => {
                    (cons(p.saturating_sub(q), ps), cons(q.saturating_sub(p), qs))
                }
                (a, b) => return a.is_some().cmp(&b.is_some()),
            };
        }
    }

    pub(crate) fn merge(self, other: Self, is_max: bool) -> Self {
        lazy(move || {
            let Some((p, ps)) = self.force() else { return is_max.then(|| other.force())? };
            let Some((q, qs)) = other.force() else { return is_max.then_some((p, ps)) };
            let least = p.min(q);
            Some((least, cons(p - least, ps).merge(cons(q - least, qs), is_max)))
        })
    }

    pub(crate) fn dot_min(self, cap: u128) -> Self {
        lazy(move || {
            let (p, ps) = (cap > 0).then(|| self.force())??;
            Some((p.min(cap), ps.dot_min(cap.saturating_sub(p))))
        })
    }

    pub(crate) fn min_acc(self, m: u128, other: Self, n: u128) -> Self {
        lazy(move || match (self.force(), other.force()) {
            (None, None) => None,
            (None, Some((q, qs))) => cons(n + q, qs).dot_min(m).force(),
            (Some((p, ps)), None) => cons(m + p, ps).dot_min(n).force(),
            (Some((p, ps)), Some((q, qs))) => {
                let least = (p + m).min(q + n);
                Some((least, ps.min_acc(p + m - least, qs, q + n - least)))
            }
        })
    }

    pub(crate) fn dot_sub(self, amount: u128) -> Self {
        lazy(move || match self.force()? {
            (p, ps) if p > amount => Some((p - amount, ps)),
            (p, ps) => ps.dot_sub(amount - p).force(),
        })
    }

    pub(crate) fn max_acc(self, m: u128, other: Self, n: u128) -> Self {
        lazy(move || {
            let Some((p, ps)) = self.force() else { return other.dot_sub(n).force() };
            let Some((q, qs)) = other.force() else { return self.dot_sub(m).force() };
            let rest = ps.max_acc((q + m).saturating_sub(p + n), qs, (p + n).saturating_sub(q + m));
            Some((p.saturating_sub(m).max(q.saturating_sub(n)), rest))
        })
    }

    pub(crate) fn max_in_turn(self, other: Self) -> Self {
        self.clone().concat(other.monus(self))
    }

    pub(crate) fn dot_div(self, divisor: u128) -> Self {
        lazy(move || {
            let (p, ps) = self.force()?;
            let rest = match ps.force() {
                None => plain(0),
                Some((next, ps)) => cons(p % divisor + next, ps).dot_div(divisor),
            };
            cons(p / divisor, rest).force()
        })
    }

    pub(crate) fn div(self, divisor: Self) -> Self {
        lazy(move || match self.clone().compare(divisor.clone()) {
            Ordering::Less => None,
            Ordering::Equal => plain(1).force(),
            Ordering::Greater => self.dot_div(divisor.value()).force(),
        })
    }

    pub(crate) fn rem(self, divisor: Self) -> Self {
        lazy(move || match self.clone().compare(divisor.clone()) {
            Ordering::Less => plain(self.value()).force(),
            _ => plain(self.value() % divisor.value()).force(),
        })
    }

    pub(crate) fn odds(self) -> Self {
        lazy(move || self.force().map(|(p, ps)| (p, ps.evens())))
    }

    pub(crate) fn evens(self) -> Self {
        lazy(move || self.force()?.1.odds().force())
    }

    pub(crate) fn compress(self) -> Self {
        self.clone().odds().add(self.evens())
    }

    pub(crate) fn squeeze(self) -> Self {
        lazy(move || self.force().map(|(p, ps)| (p, ps.compress().squeeze())))
    }
}
