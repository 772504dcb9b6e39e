//! What is still known of a part that overflowed: a lower bound, which is enough to pass a limit.
//!
//! The bound is on the next part, and not on the running sum, so that it holds for a reader that
//! started anywhere in the number.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Context, Stop, Tally};
use crate::{Natural, natural};

impl Stop {
    #[inline]
    pub(crate) fn is_overflow(self) -> bool {
        matches!(self, Self::TooLarge | Self::Overflow)
    }

    /// The stop of an operation whose next part may be less than that of its operand.
    #[inline]
    pub(crate) fn unbounded(self) -> Self {
        if self == Self::TooLarge { Self::Overflow } else { self }
    }
}

impl Context<'_> {
    /// The stop for a part that does not fit `N`.
    #[cold]
    pub(crate) fn part_overflows<N: Natural>(self) -> Stop {
        self.too_large(least_overflow::<N>())
    }

    /// The stop for a part that cannot be computed, and is at least `least_part`.
    #[cold]
    pub(crate) fn too_large(self, least_part: BigUint) -> Stop {
        if least_part == BigUint::ZERO {
            return Stop::Overflow;
        }
        self.fail(Rc::new(least_part));
        Stop::TooLarge
    }

    /// The bound that came with the overflow `stop`, or zero. The next read may replace it.
    #[cold]
    pub(crate) fn least_part(self, stop: Stop) -> BigUint {
        self.question.failure().filter(|_| stop == Stop::TooLarge).unwrap_or_default()
    }

    /// The bound that came with a `Stop::TooLarge`, in a form to compare with sums of parts.
    #[cold]
    pub(crate) fn least_tally<N: Natural>(self) -> Tally<N> {
        Tally::of_big(&self.least_part(Stop::TooLarge))
    }

    /// The stop of an operation that would have taken `amount` off its operand's next part.
    #[cold]
    pub(crate) fn lessened<N: Natural>(self, stop: Stop, amount: &Tally<N>) -> Stop {
        match stop {
            Stop::TooLarge => self.too_large(self.least_tally().monus(amount).to_big()),
            _ => stop,
        }
    }
}

/// The least number that does not fit `N`, or zero if that is not known.
pub(crate) fn least_overflow<N: Natural>() -> BigUint {
    N::largest().filter(|_| !N::LAZY).map_or(BigUint::ZERO, |n| natural::to_big(&n) + 1u8)
}
