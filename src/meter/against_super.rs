//! Random expressions, as meters and as `Super`s side by side. Answers and parts must agree, and
//! the meter may pull no source further.
//!
//! An expression that is chosen at run time needs a source of its own, which only this crate can
//! write. The other tests of meters are in `tests/it/meter`.

use std::cell::Cell;
use std::rc::Rc;

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::exact::Exact;
use super::operand::sealed::Private;
use super::source::{Advance, Budget, Stop};
use super::{Add, Div, Len, Max, Meter, Min, Mul, Operand, Plain, Size, Sub, Sum, len, size, sum};
use crate::{Error, LazyMeasure, Natural, Super, measure};

#[derive(Clone, Debug)]
enum Expression {
    Len(u8),
    Sum(Vec<u128>),
    /// The size of the tree in which node `n` has the children below `n`.
    Size(u8),
    Plain(u128),
    Binary(u8, Box<Self>, Box<Self>),
}

fn expressions(
    item: impl Strategy<Value = u128> + Clone + 'static,
) -> impl Strategy<Value = Expression> {
    let leaf = prop_oneof![
        3 => (0..14u8).prop_map(Expression::Len),
        4 => prop::collection::vec(item.clone(), 0..8).prop_map(Expression::Sum),
        1 => (0..4u8).prop_map(Expression::Size),
    ];
    leaf.prop_recursive(4, 64, 2, move |inner| {
        let right = prop_oneof![3 => inner.clone(), 1 => item.clone().prop_map(Expression::Plain)];
        (0..6u8, inner, right).prop_map(|(op, a, b)| Expression::Binary(op, a.into(), b.into()))
    })
}

type Items = Box<dyn Iterator<Item = u128>>;
type Children = Box<dyn FnMut(&u128) -> Items>;

macro_rules! any_source {
    ($($Variant:ident($Source:ty)),*) => {
        enum Any {
            $($Variant(Box<$Source>)),*
        }

        impl Advance for Any {
            fn total(&self) -> u64 {
                match self { $(Self::$Variant(source) => source.total()),* }
            }

            fn exact(&self) -> impl FnOnce() -> Exact {
                let exact = match self { $(Self::$Variant(source) => source.exact()()),* };
                || exact
            }

            fn is_done(&self) -> bool {
                match self { $(Self::$Variant(source) => source.is_done()),* }
            }

            fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Stop> {
                assert!(!self.is_done(), "a source that is done must not be advanced");
                match self { $(Self::$Variant(source) => source.advance(goal, budget)),* }
            }
        }
    };
}

any_source!(
    Len(Len<Items>),
    Sum(Sum<Items>),
    Size(Size<u128, Children, Items>),
    Plain(Plain),
    Add(Add<Any, Any>),
    Sub(Sub<Any, Any>),
    Mul(Mul<Any, Any>),
    Div(Div<Any, Any>),
    Min(Min<Any, Any>),
    Max(Max<Any, Any>)
);

fn erase<S>(variant: fn(Box<S>) -> Any, meter: Meter<S>) -> Meter<Any> {
    Meter::new(variant(Box::new(meter.source.into_inner())))
}

fn combine(op: u8, a: Meter<Any>, b: Meter<Any>) -> Meter<Any> {
    match op {
        0 => erase(Any::Add, a + b),
        1 => erase(Any::Sub, a - b),
        2 => erase(Any::Mul, a * b),
        3 => erase(Any::Div, a / b),
        4 => erase(Any::Min, a.min(b)),
        _ => erase(Any::Max, a.max(b)),
    }
}

/// The calls of `next` on each source, in the order in which the sources were made.
#[derive(Default)]
struct Pulls(Vec<Rc<Cell<u64>>>);

impl Pulls {
    fn watcher(&mut self) -> impl Fn(Items) -> Items + use<> {
        let count = Rc::clone(self.0.push_mut(Rc::default()));
        move |mut items| {
            let count = Rc::clone(&count);
            Box::new(std::iter::from_fn(move || {
                count.update(|count| count + 1);
                items.next()
            }))
        }
    }

    fn range(&mut self, len: u8) -> Items {
        self.watcher()(Box::new(0..len.into()))
    }

    fn list(&mut self, items: &[u128]) -> Items {
        self.watcher()(Box::new(Vec::from(items).into_iter()))
    }

    fn below(&mut self) -> Children {
        let watch = self.watcher();
        Box::new(move |&node| watch(Box::new(0..node)))
    }

    fn counts(&self) -> Vec<u64> {
        self.0.iter().map(|count| count.get()).collect()
    }

    fn is_within(&self, other: &Self) -> bool {
        self.counts().iter().zip(other.counts()).all(|(&ours, theirs)| ours <= theirs)
    }
}

impl Expression {
    /// The meter, whose every operand is first read up to `head_start`.
    fn meter(&self, pulls: &mut Pulls, head_start: u8) -> Meter<Any> {
        let meter = match self {
            Self::Len(n) => erase(Any::Len, len(pulls.range(*n))),
            Self::Sum(items) => erase(Any::Sum, sum(pulls.list(items))),
            Self::Size(root) => erase(Any::Size, size(u128::from(*root), pulls.below())),
            Self::Plain(n) => return erase(Any::Plain, n.into_meter(Private)),
            Self::Binary(op, a, b) => {
                combine(*op, a.meter(pulls, head_start), b.meter(pulls, head_start / 2))
            }
        };
        if head_start > 0 {
            _ = meter.try_cmp_within(head_start, head_start.into());
        }
        meter
    }

    fn number(&self, pulls: &mut Pulls) -> Super<'static> {
        let word = |n: u128| u64::try_from(n).unwrap();
        match self {
            Self::Len(n) => pulls.range(*n).lazy_len(),
            Self::Sum(items) => pulls.list(items).map(word).lazy_sum(),
            Self::Size(root) => measure::size(u128::from(*root), pulls.below()),
            Self::Plain(n) => word(*n).into(),
            Self::Binary(op, a, b) => {
                let (a, b) = (a.number(pulls), b.number(pulls));
                let operations =
                    [|a, b| a + b, |a, b| a - b, |a, b| a * b, |a, b| a / b, Ord::min, Ord::max];
                operations[usize::from(*op)](a, b)
            }
        }
    }

    /// By plain arithmetic, or `None` if it divides by zero anywhere.
    fn value(&self) -> Option<BigUint> {
        Some(match self {
            Self::Len(n) => BigUint::from(*n),
            Self::Sum(items) => items.iter().copied().map(BigUint::from).sum(),
            Self::Size(root) => BigUint::ONE << *root,
            Self::Plain(n) => BigUint::from(*n),
            Self::Binary(op, a, b) => match (op, a.value()?, b.value()?) {
                (0, a, b) => a + b,
                (1, a, b) => a.monus(&b),
                (2, a, b) => a * b,
                (3, a, b) => (b > BigUint::ZERO).then(|| a / b)?,
                (4, a, b) => a.min(b),
                (_, a, b) => a.max(b),
            },
        })
    }
}

fn small() -> impl Strategy<Value = Expression> {
    expressions(prop_oneof![4 => 0..4u128, 1 => 0..13u128])
}

fn huge() -> impl Strategy<Value = Expression> {
    let near = |edge: u128| edge - 2..=edge;
    expressions(
        prop_oneof![3 => 0..4u128, 1 => near(1 << 63), 2 => near(1 << 64), 1 => near(u128::MAX)],
    )
}

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(4711), failure_persistence: None, ..Config::default() })]

    #[test]
    fn answers_agree_and_no_source_is_pulled_further(
        a in small(),
        b in small(),
        questions in prop::collection::vec((0..9u8, 0..30u64), 1..6),
    ) {
        let (mut ours, mut theirs) = (Pulls::default(), Pulls::default());
        let (m, n) = (a.meter(&mut ours, 0), b.meter(&mut ours, 0));
        let (x, y) = (a.number(&mut theirs), b.number(&mut theirs));
        let can_fail = a.value().and(b.value()).is_none();
        for (question, k) in questions {
            let (answer, expected) = match question {
                0 => (m.try_cmp(k).map(|order| order as u64), x.try_cmp(&k.into()).map(|order| order as u64)),
                1 => (m.try_cmp(&n).map(|order| order as u64), x.try_cmp(&y).map(|order| order as u64)),
                2 => (n.try_value(), y.try_value()),
                _ if can_fail => continue,
                3 => (Ok((m > k).into()), Ok((x > k).into())),
                4 => (Ok((m >= k).into()), Ok((x >= k).into())),
                5 => (Ok((n < k).into()), Ok((y < k).into())),
                6 => (Ok((m > n).into()), Ok((x > y).into())),
                7 => (Ok((m >= n).into()), Ok((x >= y).into())),
                _ => (Ok(m.value_up_to(k).unwrap_or(99)), Ok(x.value_up_to(k).unwrap_or(99))),
            };
            if expected == Err(Error::Overflow) {
                break;
            }
            // A meter may know enough without meeting a zero divisor that a `Super` meets.
            prop_assert!(answer == expected || (answer.is_ok() && expected.is_err()), "{answer:?}, not {expected:?}");
            prop_assert!(expected.is_err() || ours.is_within(&theirs), "{:?} > {:?}", ours.counts(), theirs.counts());
            if expected.is_err() {
                break;
            }
        }
    }

    #[test]
    fn into_super_has_the_same_parts_for_no_more_pulls(a in small()) {
        let (mut ours, mut theirs) = (Pulls::default(), Pulls::default());
        let (mut parts, mut expected) = (a.meter(&mut ours, 0).into_super().into_parts(), a.number(&mut theirs).into_parts());
        while let Ok(part) = expected.try_next() {
            prop_assert_eq!(parts.try_next(), Ok(part));
            prop_assert!(ours.is_within(&theirs), "{:?} > {:?}", ours.counts(), theirs.counts());
            if part.is_none() {
                break;
            }
        }
    }

    #[test]
    fn small_budgets_add_up_to_the_same_pulls(a in small(), b in small(), steps in 1..4u64) {
        let (mut ours, mut theirs) = (Pulls::default(), Pulls::default());
        let (m, n) = (a.meter(&mut ours, 0), b.meter(&mut ours, 0));
        let expected = a.meter(&mut theirs, 0).try_cmp(b.meter(&mut theirs, 0));
        let answer = (0..1000).find_map(|_| m.try_cmp_within(&n, steps).transpose());
        prop_assert_eq!((answer, ours.counts()), (Some(expected), theirs.counts()));
    }

    #[test]
    fn answers_are_exact_at_any_size_and_after_any_reading(
        a in prop_oneof![small(), huge()],
        b in prop_oneof![small(), huge()],
        head_start in 0..9u8,
        limit in prop_oneof![0..30u128, Just(u64::MAX.into()), Just(u128::MAX)],
    ) {
        let (Some(x), Some(y)) = (a.value(), b.value()) else { return Ok(()) };
        let meter = |expression: &Expression| expression.meter(&mut Pulls::default(), head_start);
        let (m, n) = (meter(&a), meter(&b));
        prop_assert_eq!(m.try_cmp(limit), Ok(x.cmp(&limit.into())));
        let order = (0..1000).find_map(|_| {
            assert!(x >= BigUint::from(m.lower_bound()) && y >= BigUint::from(n.lower_bound()));
            m.cmp_within(&n, 1)
        });
        prop_assert_eq!(order, Some(x.cmp(&y)));
        prop_assert_eq!(meter(&a).try_cmp(meter(&b)), Ok(x.cmp(&y)));
        prop_assert_eq!(n.try_value(), u64::try_from(&y).map_err(|_| Error::Overflow));
        prop_assert_eq!(m.try_cmp(meter(&a)), Ok(std::cmp::Ordering::Equal));
        if x < BigUint::ONE << 70u8 {
            prop_assert_eq!(meter(&a).into_super().map_parts(BigUint::from).value(), x);
        }
    }
}
