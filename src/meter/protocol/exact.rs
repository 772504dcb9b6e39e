//! Totals beyond a word, for the rare question that capped ones cannot settle.

use std::fmt::{self, Display, Formatter};

use num_bigint::BigUint;

use crate::Natural;
use crate::support::pad;

/// A natural number that allocates only beyond `u128`, or infinity. Each has one form, so the
/// derived order is the numeric one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exact {
    Small(u128),
    Big(BigUint),
    Infinite,
}

impl Exact {
    pub(crate) const ZERO: Self = Self::Small(0);

    pub(crate) fn plus(self, other: Self) -> Self {
        self.combine(other, u128::checked_add, |a, b| a + b)
    }

    pub(crate) fn times(self, other: Self) -> Self {
        if self == Self::ZERO || other == Self::ZERO {
            return Self::ZERO;
        }
        self.combine(other, u128::checked_mul, |a, b| a * b)
    }

    /// The difference. That of two infinities is undefined, and gives zero as a lower bound.
    pub(crate) fn monus(self, other: Self) -> Self {
        if other == Self::Infinite {
            return Self::ZERO;
        }
        self.combine(other, |a, b| Some(a.saturating_sub(b)), |a, b| a.monus(&b))
    }

    /// The quotient by a positive `divisor`. Two infinities give zero, as in `monus`.
    pub(crate) fn over(self, divisor: Self) -> Self {
        if divisor == Self::Infinite {
            return Self::ZERO;
        }
        self.combine(divisor, u128::checked_div, |a, b| a / b)
    }

    /// The number, capped at `u64::MAX`.
    pub(crate) fn capped(self) -> u64 {
        if let Self::Small(n) = self { capped(n) } else { u64::MAX }
    }

    fn into_finite(self) -> Option<BigUint> {
        match self {
            Self::Small(n) => Some(n.into()),
            Self::Big(n) => Some(n),
            Self::Infinite => None,
        }
    }

    fn combine(
        self,
        other: Self,
        small: fn(u128, u128) -> Option<u128>,
        big: fn(BigUint, BigUint) -> BigUint,
    ) -> Self {
        if let (&Self::Small(a), &Self::Small(b)) = (&self, &other)
            && let Some(result) = small(a, b)
        {
            return Self::Small(result);
        }
        let finite = self.into_finite().zip(other.into_finite());
        finite.map_or(Self::Infinite, |(a, b)| big(a, b).into())
    }
}

impl From<u64> for Exact {
    #[inline]
    fn from(n: u64) -> Self {
        Self::Small(n.into())
    }
}

impl From<BigUint> for Exact {
    fn from(n: BigUint) -> Self {
        u128::try_from(&n).map_or(Self::Big(n), Self::Small)
    }
}

impl Display for Exact {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(n) => n.fmt(f),
            Self::Big(n) => n.fmt(f),
            Self::Infinite => pad::as_number(f, '∞'),
        }
    }
}

/// `n`, capped at `u64::MAX`.
#[inline]
pub(crate) fn capped(n: u128) -> u64 {
    n.try_into().unwrap_or(u64::MAX)
}
