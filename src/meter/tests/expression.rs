//! Random expressions, each as a meter, as a `Super`, and as a plain value.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;
use std::sync::LazyLock;

use num_bigint::BigUint;
use proptest::prelude::*;

use crate::meter::operand::sealed::Private;
use crate::meter::protocol::{Advance, Bounds, Budget, Exact, Halt};
use crate::meter::{
    Add, Chars, Counted, Counter, Div, Enough, HintedLen, Len, Max, MaxOf, Meter, Min, Mul,
    Operand, Plain, Size, Sub, Sum, SumOf, chars, counted, hinted_len, len, max_of, size, sum,
    sum_of, written,
};
use crate::{LazyMeasure, Natural, Super, measure};

#[derive(Clone, Debug)]
pub(super) enum Expression {
    Len(u8),
    Sum(Vec<u128>),
    /// The size of the tree in which node `n` has the children below `n`.
    Size(u8),
    Plain(u128),
    /// A length whose hint is too low and too high by up to these amounts.
    Hinted {
        len: u8,
        under: u8,
        over: u8,
    },
    /// The characters in this many pieces of `TEXT`.
    Chars(usize),
    /// Calls of a counter: `reach` if the flag is set, and otherwise `add`.
    Counted(Vec<(bool, u64)>),
    /// The bytes of this many copies of `PIECE`.
    Written(usize),
    /// Of a list of lists of zeros, which have these lengths.
    #[cfg(feature = "serde")]
    Values(Vec<usize>),
    #[cfg(feature = "serde")]
    Nesting(Vec<usize>),
    SumOf(Vec<Self>),
    MaxOf(Vec<Self>),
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
    operations_on(leaf, item)
}

pub(super) fn operations_on(
    leaf: impl Strategy<Value = Expression> + 'static,
    item: impl Strategy<Value = u128> + Clone + 'static,
) -> impl Strategy<Value = Expression> {
    leaf.prop_recursive(4, 64, 2, move |inner| {
        let right = prop_oneof![3 => inner.clone(), 1 => item.clone().prop_map(Expression::Plain)];
        (0..6u8, inner, right).prop_map(|(op, a, b)| Expression::Binary(op, a.into(), b.into()))
    })
}

const PIECE: &str = "aé€😀bc";
static TEXT: LazyLock<String> = LazyLock::new(|| PIECE.repeat(2500));

type Items = Box<dyn Iterator<Item = u128>>;
type Children = Box<dyn FnMut(&u128) -> Items>;
type Code<E> = Box<dyn FnMut(&mut Counter) -> Result<(), E>>;

macro_rules! any_source {
    ($($(#[$only:meta])? $Variant:ident($Source:ty)),*) => {
        pub(super) enum Any {
            $($(#[$only])? $Variant(Box<$Source>)),*
        }

        impl Advance for Any {
            // The safe choice. `Expression::has_bounds` has what the real types choose.
            const HAS_BOUNDS: bool = true;

            fn bounds(&self) -> Result<Bounds, Halt> {
                match self { $($(#[$only])? Self::$Variant(source) => source.bounds()),* }
            }

            fn total(&self) -> u64 {
                match self { $($(#[$only])? Self::$Variant(source) => source.total()),* }
            }

            fn exact(&self) -> impl FnOnce() -> Exact {
                let exact = match self { $($(#[$only])? Self::$Variant(source) => source.exact()()),* };
                || exact
            }

            fn is_done(&self) -> bool {
                match self { $($(#[$only])? Self::$Variant(source) => source.is_done()),* }
            }

            fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
                assert!(!self.is_done(), "a source that is done must not be advanced");
                match self { $($(#[$only])? Self::$Variant(source) => source.advance(goal, budget)),* }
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
    Max(Max<Any, Any>),
    Hinted(HintedLen<Hinted>),
    Chars(Chars<'static>),
    SumOf(SumOf<std::vec::IntoIter<Meter<Any>>, Any>),
    MaxOf(MaxOf<std::vec::IntoIter<Meter<Any>>, Any>),
    Counted(Counted<Code<Enough>>),
    Written(Counted<Code<fmt::Error>>),
    #[cfg(feature = "serde")]
    Values(crate::meter::Values<Vec<Vec<u8>>>),
    #[cfg(feature = "serde")]
    Nesting(crate::meter::Nesting<Vec<Vec<u8>>>),
    // These have fast paths, which only the types of their operands can choose.
    MinOfCounts(Min<Len<Items>, Len<Items>>),
    MinOfPlain(Min<Any, Plain>),
    SubOfCounts(Sub<Len<Items>, Len<Items>>),
    SubOfSums(Sub<Sum<Items>, Sum<Items>>),
    SubOfCountedAndPlain(Sub<Counted<Code<Enough>>, Plain>)
);

fn erase<S>(variant: fn(Box<S>) -> Any, meter: Meter<S>) -> Meter<Any> {
    Meter::new(variant(Box::new(meter.source.into_inner())))
}

fn combine(op: u8, a: Meter<Any>, b: Meter<Any>) -> Meter<Any> {
    let (a, b) = match (op, a.source.into_inner(), b.source.into_inner()) {
        (1, Any::Len(a), Any::Len(b)) => {
            return erase(Any::SubOfCounts, Meter::new(*a) - Meter::new(*b));
        }
        (1, Any::Sum(a), Any::Sum(b)) => {
            return erase(Any::SubOfSums, Meter::new(*a) - Meter::new(*b));
        }
        (1, Any::Counted(a), Any::Plain(b)) => {
            return erase(Any::SubOfCountedAndPlain, Meter::new(*a) - Meter::new(*b));
        }
        (4, Any::Len(a), Any::Len(b)) => {
            return erase(Any::MinOfCounts, Meter::new(*a).min(Meter::new(*b)));
        }
        (4, a, Any::Plain(b)) => return erase(Any::MinOfPlain, Meter::new(a).min(Meter::new(*b))),
        (_, a, b) => (Meter::new(a), Meter::new(b)),
    };
    match op {
        0 => erase(Any::Add, a + b),
        1 => erase(Any::Sub, a - b),
        2 => erase(Any::Mul, a * b),
        3 => erase(Any::Div, a / b),
        4 => erase(Any::Min, a.min(b)),
        _ => erase(Any::Max, a.max(b)),
    }
}

pub(super) struct Hinted {
    items: Items,
    left: u8,
    under: u8,
    over: u8,
}

impl Iterator for Hinted {
    type Item = u128;

    fn next(&mut self) -> Option<u128> {
        self.left = self.left.saturating_sub(1);
        self.items.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left.saturating_sub(self.under).into(), Some((self.left + self.over).into()))
    }
}

/// The calls of `next` on each source, in the order in which the sources were made.
#[derive(Default)]
pub(super) struct Pulls(Vec<Rc<Cell<u64>>>);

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

    pub(super) fn counts(&self) -> Vec<u64> {
        self.0.iter().map(|count| count.get()).collect()
    }

    pub(super) fn is_within(&self, other: &Self) -> bool {
        self.counts().iter().zip(other.counts()).all(|(&ours, theirs)| ours <= theirs)
    }
}

fn replay(calls: Vec<(bool, u64)>) -> Code<Enough> {
    Box::new(move |count| {
        calls
            .iter()
            .try_for_each(|&(reaches, n)| if reaches { count.reach(n) } else { count.add(n) })
    })
}

#[cfg(feature = "serde")]
fn lists(lengths: &[usize]) -> Vec<Vec<u8>> {
    lengths.iter().map(|&len| vec![0; len]).collect()
}

impl Expression {
    /// The meter, whose every operand is first read up to `head_start`.
    pub(super) fn meter(&self, pulls: &mut Pulls, head_start: u8) -> Meter<Any> {
        let mut meters = |terms: &[Self]| -> Vec<_> {
            terms.iter().map(|term| term.meter(pulls, head_start / 2)).collect()
        };
        let meter = match self {
            Self::Len(n) => erase(Any::Len, len(pulls.range(*n))),
            Self::Sum(items) => erase(Any::Sum, sum(pulls.list(items))),
            Self::Size(root) => erase(Any::Size, size(u128::from(*root), pulls.below())),
            Self::Plain(n) => return erase(Any::Plain, n.into_meter(Private)),
            &Self::Hinted { len, under, over } => erase(
                Any::Hinted,
                hinted_len(Hinted { items: pulls.range(len), left: len, under, over }),
            ),
            Self::Chars(pieces) => erase(Any::Chars, chars(&TEXT[..pieces * PIECE.len()])),
            Self::Counted(calls) => erase(Any::Counted, counted(replay(calls.clone()))),
            &Self::Written(pieces) => {
                let code: Code<_> =
                    Box::new(move |out| (0..pieces).try_for_each(|_| write!(out, "{PIECE}")));
                erase(Any::Written, written(code))
            }
            #[cfg(feature = "serde")]
            Self::Values(lengths) => erase(Any::Values, crate::meter::values(lists(lengths))),
            #[cfg(feature = "serde")]
            Self::Nesting(lengths) => erase(Any::Nesting, crate::meter::nesting(lists(lengths))),
            Self::SumOf(terms) => erase(Any::SumOf, sum_of(meters(terms))),
            Self::MaxOf(terms) => erase(Any::MaxOf, max_of(meters(terms))),
            Self::Binary(op, a, b) => {
                combine(*op, a.meter(pulls, head_start), b.meter(pulls, head_start / 2))
            }
        };
        if head_start > 0 {
            _ = meter.try_cmp_within(head_start, head_start.into());
        }
        meter
    }

    /// Itself, its operands, and theirs.
    pub(super) fn parts(&self) -> Vec<&Self> {
        let Self::Binary(_, a, b) = self else { return vec![self] };
        [vec![self], a.parts(), b.parts()].concat()
    }

    /// The `HAS_BOUNDS` that the meter would have if its type were written out.
    pub(super) fn has_bounds(&self) -> bool {
        type Terms = std::vec::IntoIter<Meter<Len<Items>>>;
        fn of<A: Advance, B: Advance>(op: u8) -> bool {
            match op {
                0 => Add::<A, B>::HAS_BOUNDS,
                1 => Sub::<A, B>::HAS_BOUNDS,
                2 => Mul::<A, B>::HAS_BOUNDS,
                3 => Div::<A, B>::HAS_BOUNDS,
                4 => Min::<A, B>::HAS_BOUNDS,
                _ => Max::<A, B>::HAS_BOUNDS,
            }
        }
        // `Any` stands in for an operand that has bounds, and `Len` for one that has none.
        fn with_right<A: Advance>(op: u8, right: &Expression) -> bool {
            match right {
                Expression::Plain(_) => of::<A, Plain>(op),
                _ if right.has_bounds() => of::<A, Any>(op),
                _ => of::<A, Len<Items>>(op),
            }
        }
        match self {
            Self::Len(_) => Len::<Items>::HAS_BOUNDS,
            Self::Sum(_) => Sum::<Items>::HAS_BOUNDS,
            Self::Size(_) => Size::<u128, Children, Items>::HAS_BOUNDS,
            Self::Plain(_) => Plain::HAS_BOUNDS,
            Self::Hinted { .. } => HintedLen::<Hinted>::HAS_BOUNDS,
            Self::Chars(_) => Chars::HAS_BOUNDS,
            Self::Counted(_) | Self::Written(_) => Counted::<Code<Enough>>::HAS_BOUNDS,
            #[cfg(feature = "serde")]
            Self::Values(_) => crate::meter::Values::<()>::HAS_BOUNDS,
            #[cfg(feature = "serde")]
            Self::Nesting(_) => crate::meter::Nesting::<()>::HAS_BOUNDS,
            Self::SumOf(_) => SumOf::<Terms, Len<Items>>::HAS_BOUNDS,
            Self::MaxOf(_) => MaxOf::<Terms, Len<Items>>::HAS_BOUNDS,
            Self::Binary(op, a, b) if a.has_bounds() => with_right::<Any>(*op, b),
            Self::Binary(op, _, b) => with_right::<Len<Items>>(*op, b),
        }
    }

    pub(super) fn number(&self, pulls: &mut Pulls) -> Super<'static> {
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
            _ => unreachable!("no `Super` takes the same steps"),
        }
    }

    /// By plain arithmetic, or `None` if it divides by zero anywhere.
    pub(super) fn value(&self) -> Option<BigUint> {
        Some(match self {
            Self::Len(len) | Self::Hinted { len, .. } => BigUint::from(*len),
            Self::Chars(pieces) => BigUint::from(pieces * PIECE.chars().count()),
            Self::SumOf(terms) => terms.iter().map(Self::value).sum::<Option<_>>()?,
            Self::MaxOf(terms) => {
                terms.iter().try_fold(BigUint::ZERO, |most, term| Some(most.max(term.value()?)))?
            }
            Self::Counted(calls) => calls.iter().fold(BigUint::ZERO, |total, &(reaches, n)| {
                if reaches { total.max(n.into()) } else { total + n }
            }),
            Self::Written(pieces) => BigUint::from(pieces * PIECE.len()),
            #[cfg(feature = "serde")]
            Self::Values(lengths) => {
                BigUint::from(1 + lengths.len() + lengths.iter().sum::<usize>())
            }
            #[cfg(feature = "serde")]
            Self::Nesting(lengths) => BigUint::from(1 + lengths.len().min(1)),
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

pub(super) fn small() -> impl Strategy<Value = Expression> {
    expressions(prop_oneof![4 => 0..4u128, 1 => 0..13u128])
}

pub(super) fn huge() -> impl Strategy<Value = Expression> {
    let near = |edge: u128| edge - 2..=edge;
    expressions(
        prop_oneof![3 => 0..4u128, 1 => near(1 << 63), 2 => near(1 << 64), 1 => near(u128::MAX)],
    )
}

/// Expressions with the sources that have bounds of their own.
pub(super) fn bounded() -> impl Strategy<Value = Expression> {
    let hinted = (0..14u8, 0..14u8, 0..5u8).prop_map(|(len, under, over)| Expression::Hinted {
        len,
        under,
        over,
    });
    let pieces = prop_oneof![4 => 0..4usize, 1 => 0..2500usize];
    let leaf = prop_oneof![3 => hinted, 2 => pieces.prop_map(Expression::Chars), 2 => (0..14u8).prop_map(Expression::Len)];
    with_many(leaf)
}

/// Expressions with the sources that run code again.
pub(super) fn pushed() -> impl Strategy<Value = Expression> {
    let amount = prop_oneof![12 => 0..4u64, 3 => 0..13u64, 1 => u64::MAX - 2..];
    let calls = prop::collection::vec((prop::bool::weighted(0.3), amount), 0..9);
    let leaf = prop_oneof![
        5 => calls.prop_map(Expression::Counted),
        1 => (0..4usize).prop_map(Expression::Written),
        2 => (0..14u8).prop_map(Expression::Len),
    ];
    #[cfg(feature = "serde")]
    let leaf = {
        let lengths = || prop::collection::vec(0..3usize, 0..4);
        prop_oneof![
            6 => leaf,
            1 => lengths().prop_map(Expression::Values),
            1 => lengths().prop_map(Expression::Nesting),
        ]
    };
    with_many(leaf)
}

/// Operations on `leaf`s, and on sums and maxima of several.
fn with_many(
    leaf: impl Strategy<Value = Expression> + Clone + 'static,
) -> impl Strategy<Value = Expression> {
    let terms = || prop::collection::vec(prop_oneof![4 => leaf.clone(), 1 => huge()], 0..4);
    let (sum_of, max_of) =
        (terms().prop_map(Expression::SumOf), terms().prop_map(Expression::MaxOf));
    operations_on(prop_oneof![7 => leaf, 1 => sum_of, 1 => max_of], 0..13u128)
}
