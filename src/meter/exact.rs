//! Totals beyond a word, for the rare question that capped ones cannot settle.

use num_bigint::BigUint;

use crate::Natural;

/// A natural number that allocates only beyond `u128`. Each has one form, so the derived order is
/// the numeric one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exact {
    Small(u128),
    Big(BigUint),
}

impl Exact {
    pub(super) const ZERO: Self = Self::Small(0);

    pub(super) fn plus(self, other: Self) -> Self {
        self.combine(other, u128::checked_add, |a, b| a + b)
    }

    pub(super) fn times(self, other: Self) -> Self {
        self.combine(other, u128::checked_mul, |a, b| a * b)
    }

    pub(super) fn monus(self, other: Self) -> Self {
        self.combine(other, |a, b| Some(a.saturating_sub(b)), |a, b| a.monus(&b))
    }

    /// The quotient by a positive `divisor`.
    pub(super) fn over(self, divisor: Self) -> Self {
        self.combine(divisor, u128::checked_div, |a, b| a / b)
    }

    /// The number, capped at `u64::MAX`.
    pub(super) fn capped(self) -> u64 {
        if let Self::Small(n) = self { capped(n) } else { u64::MAX }
    }

    pub(super) fn into_big(self) -> BigUint {
        match self {
            Self::Small(n) => n.into(),
            Self::Big(n) => n,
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
        let result = big(self.into_big(), other.into_big());
        u128::try_from(&result).map_or(Self::Big(result), Self::Small)
    }
}

/// `n`, capped at `u64::MAX`.
#[inline(always)]
pub(super) fn capped(n: u128) -> u64 {
    n.try_into().unwrap_or(u64::MAX)
}
