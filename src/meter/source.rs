//! The protocol between a meter and its source.
//!
//! A source goes through the same running sums as the `Super` of the same expression, one *step*
//! for each part, and forces no more on the way. That is what bounds a meter's pulls by a
//! `Super`'s.

use super::exact::Exact;

/// What a [`Meter`](super::Meter) measures: an iterator, a tree, an integer, or an operation on two
/// of them.
///
/// This trait is sealed. Use it to accept or return any meter; for a measure of your own, give
/// [`sum`](super::sum) an iterator.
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

/// A running total that is too large to show. The true one is at least this.
pub(super) const CAPPED: u64 = u64::MAX;

/// The methods of a [`Source`], in a trait that nobody else can name.
pub trait Advance {
    /// Whether every step adds exactly one.
    #[doc(hidden)]
    const COUNTS: bool = false;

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
    #[inline(always)]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let total = self.total();
        move || Exact::Small(total.into())
    }

    /// Whether the total is known to be final.
    #[doc(hidden)]
    fn is_done(&self) -> bool;

    /// Takes a step, and perhaps more while the total is below `goal`. It must not be done already.
    /// A goal of zero asks for exactly one step.
    ///
    /// Below the cap, a step raises the total or finds that it is final. After an error the state
    /// is intact, and a later call takes up from there.
    #[doc(hidden)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Stop>;

    /// Takes one step of a source that [counts](Self::COUNTS), and tells whether it added one.
    #[doc(hidden)]
    #[inline(always)]
    fn count_one(&mut self, budget: &mut impl Budget) -> Result<bool, Stop> {
        self.advance(0, budget).map(|()| !self.is_done())
    }

    /// Must follow any number of calls of `count_one`, which may leave the overflow test and the
    /// recording of its end until now.
    #[doc(hidden)]
    #[inline(always)]
    fn finish_counting(&mut self, _has_ended: bool) {}
}

/// Takes a step, and goes on until `source` reaches `goal` or is done.
#[inline(always)]
pub(super) fn reach(
    source: &mut impl Advance,
    goal: u64,
    budget: &mut impl Budget,
) -> Result<(), Stop> {
    loop {
        source.advance(goal, budget)?;
        if source.total() >= goal || source.is_done() {
            return Ok(());
        }
    }
}

/// Whether the total of `a` is larger than that of `b`.
#[inline(always)]
pub(super) fn is_ahead<A: Advance>(a: &A, b: &impl Advance) -> bool {
    #[cold]
    #[inline(never)]
    fn exactly(a: impl FnOnce() -> Exact, b: impl FnOnce() -> Exact) -> bool {
        a() > b()
    }

    let (left, right) = (a.total(), b.total());
    // A count never passes the cap.
    left > right
        || (!A::COUNTS && right == CAPPED && left == CAPPED && exactly(a.exact(), b.exact()))
}

/// The total of a source whose operands are too large to compute it from theirs.
#[cold]
#[inline(never)]
pub(super) fn cap(exact: impl FnOnce() -> Exact) -> u64 {
    exact().capped()
}

/// Why a source could not advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The question's budget ran out.
    Paused,
    /// An earlier pull panicked.
    Poisoned,
    Overflow,
    DivisionByZero,
    Negative,
    SelfDemand,
}

/// A limit on the calls of a user's code. It is a type, so that having none costs nothing.
pub trait Budget {
    /// Counts one call that is about to be made.
    fn spend(&mut self) -> Result<(), Stop>;
}

pub(super) struct Unlimited;

impl Budget for Unlimited {
    #[inline(always)]
    fn spend(&mut self) -> Result<(), Stop> {
        Ok(())
    }
}

pub(super) struct Steps(pub(super) u64);

impl Budget for Steps {
    #[inline(always)]
    fn spend(&mut self) -> Result<(), Stop> {
        self.0 = self.0.checked_sub(1).ok_or(Stop::Paused)?;
        Ok(())
    }
}
