//! What a source implements.
//!
//! A source goes through the same running sums as the `Super` of the same expression, one *step*
//! for each part, and forces no more on the way. That is what bounds a meter's pulls by a
//! `Super`'s. For code that has to run again, a step is a run, and the parts are those of `squeeze`.
//!
//! Beside that running total a source has [`Bounds`], which may say more. They never choose what is
//! pulled next, and can only end a question sooner.

use super::bounds::{Bounds, CAPPED};
use super::budget::Budget;
use super::exact::Exact;
use super::halt::Halt;

/// What a [`Meter`](crate::meter::Meter) measures: a value, code, an iterator, a tree, an integer, or an
/// operation on two of them.
///
/// This trait is sealed. Use it to accept or return any meter; for a measure of your own, give
/// [`counted`](crate::meter::counted) a closure, or [`sum`](crate::meter::sum) an iterator. To derive
/// `Debug` on a struct that holds the meter, return a `Meter<impl Source + Debug>`.
///
/// ```
/// use supernatural::meter::{self, Meter, Source};
///
/// fn is_large(measure: &Meter<impl Source>) -> bool {
///     *measure > 1000
/// }
/// assert!(is_large(&meter::len(0..)) && !is_large(&meter::sum([1u8, 2])));
/// ```
pub trait Source: Advance {}

impl<S: Advance> Source for S {}

/// The methods of a [`Source`], in a trait that nobody else can name.
pub trait Advance {
    /// Whether every step adds exactly one.
    #[doc(hidden)]
    const COUNTS: bool = false;

    /// Whether it is one iterator, whose every item adds to the total by itself.
    #[doc(hidden)]
    const IS_FLAT: bool = false;

    /// Whether its total shows all that its bounds do, and one call of `advance` gets it either to
    /// any goal or to its end, but not to both.
    #[doc(hidden)]
    const IS_SIMPLE: bool = Self::COUNTS || Self::IS_FLAT;

    /// Whether it is done from the start.
    #[doc(hidden)]
    const IS_CONSTANT: bool = false;

    /// Whether a pull may move its bounds in a way that the running total does not show. If not, a
    /// question looks at them only once, before it starts.
    #[doc(hidden)]
    const HAS_BOUNDS: bool = false;

    /// Whether it is `len(..).min(k)`. See [`Meter::min`](crate::meter::Meter::min).
    #[doc(hidden)]
    const IS_LEN_MIN_INTEGER: bool = false;

    /// The running total, up to [`CAPPED`]. It never passes the value.
    ///
    /// While every total is below the cap, a step shows only once it is complete.
    #[doc(hidden)]
    fn total(&self) -> u64;

    /// A way to compute the running total in full, for the rare question that `total` cannot
    /// settle.
    ///
    /// The closure holds copies. If it could reach the source, that would have to stay in memory
    /// rather than in registers, in every question.
    #[doc(hidden)]
    #[inline]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let total = self.total();
        move || total.into()
    }

    /// What is known of the value: at least what the total shows. They only ever tighten.
    ///
    /// An error is a fault that could change any answer, even one that pulls nothing.
    #[doc(hidden)]
    #[inline]
    fn bounds(&self) -> Result<Bounds, Halt> {
        Ok(bounds_of_total(self))
    }

    /// Whether the total is known to be final.
    #[doc(hidden)]
    fn is_done(&self) -> bool;

    /// The message behind a [`Halt::SourceFailed`] that it has returned.
    #[doc(hidden)]
    #[inline]
    fn failure(&self) -> Option<&str> {
        None
    }

    /// Takes a step, and perhaps more while the total is below `goal`. It must not be done already.
    /// A goal of zero asks for exactly one step.
    ///
    /// Below the cap, a step raises the total or finds that it is final. That of `chars` or
    /// `hinted_len` may do neither, since their totals include a least count of what is unread.
    /// After an error the state is intact, and a later call takes up from there.
    #[doc(hidden)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt>;

    /// Adds one item of a [flat](Self::IS_FLAT) source, or takes one step of any other that
    /// [counts](Self::COUNTS). It gives `false` at the end.
    #[doc(hidden)]
    #[inline]
    fn pull_one(&mut self, budget: &mut impl Budget) -> Result<bool, Halt> {
        self.advance(0, budget).map(|()| !self.is_done())
    }

    /// Must follow a `pull_one` that gave `false`, which may leave it until now to record its end.
    #[doc(hidden)]
    #[inline]
    fn record_end(&mut self) {}
}

/// What a source's running total shows by itself.
#[inline]
pub(crate) fn bounds_of_total<S: Advance + ?Sized>(source: &S) -> Bounds {
    let lower = source.total();
    Bounds { lower, upper: (source.is_done() && lower < CAPPED).then_some(lower) }
}

/// Takes a step, and goes on until `source` reaches `goal` or is done.
#[inline]
pub(crate) fn reach(
    source: &mut impl Advance,
    goal: u64,
    budget: &mut impl Budget,
) -> Result<(), Halt> {
    loop {
        source.advance(goal, budget)?;
        if source.total() >= goal || source.is_done() {
            return Ok(());
        }
    }
}

/// Whether the total of `a` is larger than that of `b`.
#[inline]
pub(crate) fn is_ahead<A: Advance>(a: &A, b: &impl Advance) -> bool {
    let (left, right) = (a.total(), b.total());
    // A count never passes the cap.
    left > right
        || (!A::COUNTS && right == CAPPED && left == CAPPED && is_greater(a.exact(), b.exact()))
}

/// Whether `source` is known to be infinite.
#[inline]
pub(crate) fn is_infinite<S: Advance>(source: &S) -> bool {
    !S::COUNTS
        && !S::IS_CONSTANT
        && source.total() == CAPPED
        && !is_greater(|| Exact::Infinite, source.exact())
}

#[inline]
pub(crate) fn are_infinite<A: Advance>(a: &A, b: &impl Advance) -> bool {
    !A::COUNTS && !A::IS_CONSTANT && is_infinite(b) && is_infinite(a)
}

/// Compares the closures from [`Advance::exact`], away from the usual path.
#[cold]
#[inline(never)]
pub(crate) fn is_greater(a: impl FnOnce() -> Exact, b: impl FnOnce() -> Exact) -> bool {
    a() > b()
}

/// Calls the closure from [`Advance::exact`], away from the usual path.
#[cold]
#[inline(never)]
pub(crate) fn compute(exact: impl FnOnce() -> Exact) -> Exact {
    exact()
}

/// The items of `Advance` for a newtype of another source, which neither counts nor is flat.
macro_rules! forward_advance {
    (HAS_BOUNDS = $has_bounds:literal) => {
        const HAS_BOUNDS: bool = $has_bounds;

        #[inline]
        fn total(&self) -> u64 {
            self.0.total()
        }

        #[inline]
        fn exact(&self) -> impl FnOnce() -> Exact {
            self.0.exact()
        }

        #[inline]
        fn bounds(&self) -> Result<Bounds, Halt> {
            self.0.bounds()
        }

        #[inline]
        fn is_done(&self) -> bool {
            self.0.is_done()
        }

        #[inline]
        fn failure(&self) -> Option<&str> {
            self.0.failure()
        }

        #[inline]
        fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
            self.0.advance(goal, budget)
        }
    };
}
pub(crate) use forward_advance;
