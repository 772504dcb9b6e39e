//! What is still known of a part that overflowed: a lower bound, which is enough to pass a limit.
//!
//! The bound is on the next part, and not on the running sum, so that it holds for a reader that
//! started anywhere in the number.

use num_bigint::BigUint;

use super::stop::BoundIndex;
use super::{Context, Stop, Tally};
use crate::{Natural, natural};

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
        let mut bounds = self.question.least_parts.borrow_mut();
        if bounds.last() != Some(&least_part) {
            bounds.push(least_part);
        }
        Stop::TooLarge(BoundIndex((bounds.len() - 1).try_into().expect("2^32 bounds take 100 GB")))
    }

    /// What `stop` shows the next part to be at least.
    #[cold]
    pub(crate) fn least_part(self, stop: Stop) -> BigUint {
        let Stop::TooLarge(BoundIndex(index)) = stop else { return BigUint::ZERO };
        self.question.least_parts.borrow()[index as usize].clone()
    }

    /// The same, in a form to compare with sums of parts.
    #[cold]
    pub(crate) fn least_tally<N: Natural>(self, stop: Stop) -> Tally<N> {
        Tally::of_big(&self.least_part(stop))
    }

    /// The stop of an operation that would have taken `amount` off its operand's next part.
    #[cold]
    pub(crate) fn lessened<N: Natural>(self, stop: Stop, amount: &Tally<N>) -> Stop {
        match stop {
            Stop::TooLarge(_) => self.too_large(self.least_tally(stop).monus(amount).to_big()),
            _ => stop,
        }
    }
}

/// The least number that does not fit `N`, or zero if that is not known.
pub(crate) fn least_overflow<N: Natural>() -> BigUint {
    N::largest().filter(|_| !N::LAZY).map_or(BigUint::ZERO, |n| natural::to_big(&n) + 1u8)
}
