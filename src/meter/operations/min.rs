//! The minimum, which leaves alone the side that is ahead. `lazy::operations::min` has a trace.

use crate::meter::compare::{are_level_counts, count_in_turn};
use crate::meter::protocol::{Advance, Bounds, Budget, Exact, Halt, is_ahead};

/// The source of [`Meter::min`](crate::meter::Meter::min). Each step pulls from the side that is
/// behind, and from the other only when it is overtaken. O(1) per pull. It has no fault of its own.
///
/// ```
/// use supernatural::meter::{self, Meter, Min};
///
/// let never = std::iter::from_fn(|| unreachable!());
/// let least: Meter<Min<_, _>> = meter::len(0..50).min(meter::sum([99u8].into_iter().chain(never)));
/// assert_eq!(least, 50);
/// ```
pub struct Min<A, B> {
    left: A,
    right: B,
    is_left_behind: bool,
    /// Which of two level counts is read first: the one that began ahead, or else the left.
    is_left_first: bool,
    turn: Turn,
}

/// What decides which side to advance.
struct Turn {
    /// How many fewer steps the side that is ahead has taken.
    skipped: u64,
    /// The result's total, if a step was cut short while that side was catching up.
    paused_at: Option<u64>,
}

impl<A: Advance, B: Advance> Min<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        let (is_left_behind, is_left_first) =
            (!is_ahead(&left, &right), left.total() >= right.total());
        Self {
            left,
            right,
            is_left_behind,
            is_left_first,
            turn: Turn { skipped: 0, paused_at: None },
        }
    }

    #[inline]
    fn advance_any(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        let Self { left, right, turn, .. } = self;
        self.is_left_behind ^= if self.is_left_behind {
            turn.advance((left, right), goal, budget)?
        } else {
            turn.advance((right, left), goal, budget)?
        };
        Ok(())
    }

    /// The same pulls for two counts: the lower one catches up, and then they take turns.
    #[inline(always)]
    fn advance_counts(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        let Self { left, right, .. } = self;
        if are_level_counts(left, right) {
            let goal = goal.max(left.total() + 1);
            if self.is_left_first {
                count_in_turn(left, right, |total| total < goal, budget).map(drop)
            } else {
                count_in_turn(right, left, |total| total < goal, budget).map(drop)
            }
        } else if left.total() < right.total() {
            left.advance(goal.min(right.total()), budget)
        } else {
            right.advance(goal.min(left.total()), budget)
        }
    }
}

impl Turn {
    /// Advances the minimum, and tells whether the sides have changed places.
    #[inline(always)]
    fn advance(
        &mut self,
        (behind, ahead): (&mut impl Advance, &mut impl Advance),
        goal: u64,
        budget: &mut impl Budget,
    ) -> Result<bool, Halt> {
        if ahead.is_done() && self.paused_at.is_none() {
            return behind.advance(goal.min(ahead.total()), budget).map(|()| false);
        }
        loop {
            self.step(behind, ahead, budget)?;
            let has_overtaken = is_ahead(behind, ahead);
            if has_overtaken || behind.is_done() || ahead.is_done() || behind.total() >= goal {
                return Ok(has_overtaken);
            }
        }
    }

    #[inline(always)]
    fn step(
        &mut self,
        behind: &mut impl Advance,
        ahead: &mut impl Advance,
        budget: &mut impl Budget,
    ) -> Result<(), Halt> {
        if self.paused_at.is_none() && !behind.is_done() {
            // On a tie either side may be at its end. Try first the one that has taken fewer steps.
            if self.skipped > 0 && !is_ahead(ahead, behind) {
                ahead.advance(0, budget)?;
                self.skipped -= 1;
                if ahead.is_done() && !is_ahead(ahead, behind) {
                    return Ok(());
                }
            }
            let before = behind.total().min(ahead.total());
            behind.advance(0, budget)?;
            self.skipped = self.skipped.saturating_add(1);
            self.paused_at = Some(before);
        }
        while is_ahead(behind, ahead) && self.skipped > 0 && !ahead.is_done() {
            ahead.advance(0, budget)?;
            self.skipped -= 1;
        }
        self.paused_at = None;
        Ok(())
    }
}

impl<A: Advance, B: Advance> Advance for Min<A, B> {
    const HAS_BOUNDS: bool = true;
    const IS_LEN_MIN_INTEGER: bool = A::COUNTS && A::IS_FLAT && B::IS_CONSTANT;

    #[inline]
    fn total(&self) -> u64 {
        self.turn.paused_at.unwrap_or(self.left.total().min(self.right.total()))
    }

    #[inline]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (left, right) = (self.left.exact(), self.right.exact());
        || left().min(right())
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Halt> {
        Ok(self.left.bounds()?.min(self.right.bounds()?))
    }

    #[inline]
    fn is_done(&self) -> bool {
        let Self { left, right, .. } = self;
        self.turn.paused_at.is_none()
            && ((left.is_done() && !is_ahead(left, right))
                || (right.is_done() && !is_ahead(right, left)))
    }

    #[inline]
    fn failure(&self) -> Option<&str> {
        self.left.failure().or(self.right.failure())
    }

    #[inline(always)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        // The first two are chosen at compile time, and leave a plain loop in the caller. That
        // takes a quarter of the instructions of `advance_any`, or less.
        if B::IS_CONSTANT {
            self.left.advance(goal.min(self.right.total()), budget)
        } else if A::COUNTS && B::COUNTS {
            self.advance_counts(goal, budget)
        } else {
            self.advance_any(goal, budget)
        }
    }
}
