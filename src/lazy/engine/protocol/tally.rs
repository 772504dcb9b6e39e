//! Sums that may outgrow the part type.

use num_bigint::BigUint;

use super::{Run, Stop, Want};
use crate::natural::{Natural, to_big};

/// The number `wraps × N::largest() + low`.
///
/// `low` is positive whenever `wraps` is, so each number has one form and the derived order is the
/// numeric one. A part adds at most one wrap, so `wraps` outlasts 2^64 runs of the longest kind.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tally<N> {
    wraps: u128,
    low: N,
}

impl<N: Natural> From<N> for Tally<N> {
    #[inline]
    fn from(low: N) -> Self {
        Self { wraps: 0, low }
    }
}

fn largest<N: Natural>() -> N {
    N::largest().expect("`Natural::plus` failed, so `Natural::largest` must name the bound")
}

impl<N: Natural> Tally<N> {
    #[inline]
    pub(crate) fn zero() -> Self {
        N::zero().into()
    }

    #[inline]
    pub(crate) fn of_run(run: &Run<N>) -> Self {
        run.sum().map_or_else(|| Self::by_doubling(&run.part, &run.count().into()), Self::from)
    }

    #[inline]
    pub(crate) fn of_word(word: u64) -> Self {
        N::from_word(word).map_or_else(|| Self::of_big(&word.into()), Self::from)
    }

    pub(crate) fn of_big(n: &BigUint) -> Self {
        Self::by_doubling(&N::one(), n)
    }

    #[cold]
    fn by_doubling(part: &N, count: &BigUint) -> Self {
        (0..count.bits()).rev().fold(Self::zero(), |mut sum, place| {
            sum.add(&sum.clone());
            if count.bit(place) {
                sum.add_part(part);
            }
            sum
        })
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.low.is_zero()
    }

    /// The number as an `N`, if it fits.
    #[inline]
    pub(crate) fn fit(&self) -> Option<&N> {
        (self.wraps == 0).then_some(&self.low)
    }

    #[inline]
    pub(crate) fn into_fit(self) -> Result<N, Stop> {
        if self.wraps == 0 { Ok(self.low) } else { Err(Stop::Overflow) }
    }

    /// The number as a `u128`, given a conversion for parts.
    pub(crate) fn to_u128(&self, convert: impl Fn(&N) -> Option<u128>) -> Option<u128> {
        let high = match self.wraps {
            0 => 0,
            wraps => wraps.checked_mul(convert(&largest())?)?,
        };
        high.checked_add(convert(&self.low)?)
    }

    /// The number exactly. The parts must not be lazy.
    pub(crate) fn to_big(&self) -> BigUint {
        // An unbounded type has no `largest`, and gets here when `widen` passes on an overflow.
        let high = if self.wraps == 0 { BigUint::ZERO } else { to_big(&largest::<N>()) };
        high * self.wraps + to_big(&self.low)
    }

    /// A demand for parts that sum to this number.
    #[inline]
    pub(crate) fn want(&self) -> Want {
        self.fit().map_or_else(|| Want::amount(&largest::<N>()), Want::amount)
    }

    #[inline]
    pub(crate) fn add_part(&mut self, part: &N) {
        if let Some(sum) = self.low.plus(part) {
            self.low = sum;
        } else {
            self.low = part.monus(&largest::<N>().monus(&self.low));
            self.wraps += 1;
        }
    }

    #[inline]
    pub(crate) fn add_run(&mut self, run: &Run<N>) {
        if run.count() == 1 { self.add_part(&run.part) } else { self.add(&Self::of_run(run)) }
    }

    #[inline]
    pub(crate) fn add_word(&mut self, word: u64) {
        self.add(&Self::of_word(word));
    }

    #[inline]
    pub(crate) fn add(&mut self, other: &Self) {
        self.wraps += other.wraps;
        self.add_part(&other.low);
    }

    /// The difference, or zero if `other` is larger. Forces no lazy part.
    #[inline]
    pub(crate) fn monus(&self, other: &Self) -> Self {
        if self.wraps == other.wraps {
            self.low.monus(&other.low).into()
        } else {
            self.wrapped_monus(other)
        }
    }

    #[cold]
    fn wrapped_monus(&self, other: &Self) -> Self {
        if self.wraps < other.wraps {
            Self::zero()
        } else if self.low > other.low {
            Self { wraps: self.wraps - other.wraps, low: self.low.monus(&other.low) }
        } else {
            // Borrows a wrap. `self.low` is positive, so this is too.
            let low = largest::<N>().monus(&other.low.monus(&self.low));
            Self { wraps: self.wraps - other.wraps - 1, low }
        }
    }

    /// What is left of `part` after taking this number from it.
    #[inline]
    pub(crate) fn taken_from(&self, part: &N) -> N {
        self.fit().map_or_else(N::zero, |low| part.monus(low))
    }

    /// How many parts of `run`, from the front, sum to at most this number.
    pub(crate) fn parts_within(&self, run: &Run<N>) -> u64 {
        if let Some(room) = self.fit() {
            return run.parts_within(room);
        }
        let fitting = self.to_big() / to_big(&run.part);
        fitting.to_word().map_or(run.count(), |fitting| fitting.min(run.count()))
    }
}
