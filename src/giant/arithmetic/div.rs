//! Quotients.

use super::long_division;
use super::long_division::is_mostly_runs;
use crate::giant::Giant;
use crate::support::bits::MAX_BITS;
use crate::support::error::OrPanic;
use crate::work::{WorkBudget, quotient_work};
use crate::{Error, dense};

impl Giant {
    /// The quotient and the remainder.
    ///
    /// Division by a power of two is a shift, at any size. Otherwise it takes a product and a
    /// subtraction for each term of the quotient, or one dense division.
    ///
    /// # Panics
    ///
    /// Where [`try_div_rem`](Self::try_div_rem) returns an error.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let x = Giant::tower(7);
    /// assert_eq!((&x * &x + 5u8).div_rem(&(&x - 1u8)), (&x + 1u8, Giant::from(6u8)));
    /// ```
    #[must_use]
    #[inline]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.try_div_rem(divisor).or_panic()
    }

    /// The checked form of [`div_rem`](Self::div_rem) and of `/`, at the same cost.
    ///
    /// # Errors
    ///
    /// If `divisor` is zero, or if `self` has over 2^30 bits and the quotient does not compress to
    /// about 2^20 bits and four times the operands' own size.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert!(Giant::tower(6).try_div_rem(&3u8.into()).is_err());
    /// assert!((Giant::tower(6) * 3u8).try_div_rem(&3u8.into()).is_ok());
    /// ```
    #[inline]
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        match (self.small(), divisor.small()) {
            (Some(a), Some(b @ 1..)) => Ok(((a / b).into(), (a % b).into())),
            _ => div_rem(self, divisor, &mut WorkBudget::unlimited()),
        }
    }
}

pub(crate) fn div_rem(
    a: &Giant,
    b: &Giant,
    budget: &mut WorkBudget,
) -> Result<(Giant, Giant), Error> {
    let zeros = b.trailing_zeros().ok_or(Error::DivisionByZero)?;
    if a < b {
        return Ok((Giant::ZERO, a.clone()));
    }
    if a.node().is_none() && b.node().is_none() {
        return dense_div_rem(a, b, budget);
    }
    // With b = odd × 2^zeros, the quotient is (a >> zeros) / odd. The bits that are shifted out of
    // `a` are the lowest of the remainder.
    let (high, odd) = (a >> &zeros, b >> &zeros);
    let compressed = match odd.small() {
        Some(1) => Some((high.clone(), Giant::ZERO)),
        _ if is_mostly_runs(&high) => long_division::div_rem(&high, &odd, budget)?,
        _ => None,
    };
    let (quotient, remainder) =
        compressed.map_or_else(|| dense_div_rem(&high, &odd, budget), Ok)?;
    Ok((quotient, (remainder << &zeros) + a.low_bits(&zeros)))
}

/// `a` must be at least `b`.
pub(crate) fn dense_div_rem(
    a: &Giant,
    b: &Giant,
    budget: &mut WorkBudget,
) -> Result<(Giant, Giant), Error> {
    let (a_bits, b_bits) = a.small_bits().zip(b.small_bits()).ok_or(MAX_BITS.exceeded())?;
    if a.node().is_some() {
        MAX_BITS.admit(a_bits)?;
    }
    budget.spend(quotient_work(a_bits, b_bits))?;
    let (quotient, remainder) = dense::div_rem(&*a.expanded()?, &*b.expanded()?);
    Ok((quotient.into(), remainder.into()))
}
