//! Modular powers.

use super::{modular, rem};
use crate::Error;
use crate::giant::Giant;
use crate::giant::arithmetic::long_division::is_mostly_runs;
use crate::giant::arithmetic::mul;
use crate::giant::repr::cost::{TERM_WORK, with_capped_work};
use crate::support::bits::MAX_BITS;
use crate::support::error::OrPanic;
use crate::support::power;
use crate::work::WorkBudget;

impl Giant {
    /// `self^exponent` modulo `modulus`.
    ///
    /// It takes up to two products for each bit of the exponent. If the modulus factors quickly, as
    /// any `u64` does, the exponent may be a tower, and it takes a modular power for each term.
    ///
    /// # Panics
    ///
    /// Where [`try_modpow`](Self::try_modpow) returns an error.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let last_digits = Giant::from(3u8).modpow(&Giant::tower(100), &1000u32.into());
    /// assert_eq!(last_digits, Giant::from(121u32));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        self.try_modpow(exponent, modulus).or_panic()
    }

    /// The checked form of [`modpow`](Self::modpow), at the same cost.
    ///
    /// # Errors
    ///
    /// If `modulus` is zero. If it is beyond a `u64`, also where [`try_rem`](Self::try_rem) would
    /// fail on the base, or on a power of two with this exponent. Under a modulus of over 2^30
    /// bits, also if the powers on the way do not stay small.
    ///
    /// ```
    /// use supernatural::{Error, Giant};
    ///
    /// assert_eq!(Giant::ONE.try_modpow(&Giant::ONE, &Giant::ZERO), Err(Error::DivisionByZero));
    /// ```
    pub fn try_modpow(&self, exponent: &Self, modulus: &Self) -> Result<Self, Error> {
        modpow(self, exponent, modulus, &mut WorkBudget::unlimited())
    }
}

fn modpow(
    base: &Giant,
    exponent: &Giant,
    modulus: &Giant,
    budget: &mut WorkBudget,
) -> Result<Giant, Error> {
    if *exponent == Giant::ZERO {
        return Giant::ONE.try_rem(modulus);
    }
    let base = base.try_rem(modulus)?;
    if base <= Giant::ONE {
        return Ok(base);
    }
    if modulus.small().is_some() {
        return modular::power(&base, exponent, modulus, budget);
    }
    if &base + 1u8 == *modulus {
        // The base is -1.
        return Ok(if exponent.bit(0) { base } else { Giant::ONE });
    }
    let length = mul::power_bits(&base, exponent).filter(|&length| length <= MAX_BITS.0);
    if length.is_some_and(|length| modulus.bits() > length.into()) {
        // The plain power is below the modulus.
        return mul::pow(&base, exponent, budget);
    }
    if !is_mostly_runs(modulus) {
        return modular::power(&base, exponent, modulus, budget);
    }
    let [zeros, modulus_zeros] = [&base, modulus].map(|n| n.trailing_zeros().unwrap_or_default());
    let odd = &base >> &zeros;
    if zeros != Giant::ZERO && (odd == Giant::ONE || modulus_zeros != Giant::ZERO) {
        // base^exponent = odd^exponent × 2^shift. If 2^t divides both 2^shift and the modulus, then
        // odd^exponent is needed only modulo `modulus / 2^t`.
        let shift = mul::mul(&zeros, exponent, budget)?;
        let reduced = modulus >> (&modulus_zeros).min(&shift);
        return rem::rem(&(modpow(&odd, exponent, &reduced, budget)? << shift), modulus, budget);
    }
    if modulus.dense_bits() == 1 {
        // The modulus is 2^m. If base ≡ 1 (mod 2^z), then base² ≡ 1 (mod 2^(z + 1)). So m - z
        // squarings give 1, and only that many low bits of the exponent matter.
        let squarings = modulus_zeros - (&base - 1u8).trailing_zeros().unwrap_or_default();
        if exponent.bits() > squarings {
            return modpow(&base, &exponent.low_bits(&squarings), modulus, budget);
        }
    }
    let unit = "operations on words for a power modulo a number of over 2^30 bits";
    let compressed = with_capped_work(modulus, unit, budget, |budget| {
        sparse_modpow(&base, exponent, modulus, budget)
    });
    match MAX_BITS.admit(modulus.small_bits()) {
        Ok(_) => compressed.or_else(|_| modular::power(&base, exponent, modulus, budget)),
        Err(_) => compressed,
    }
}

/// Squares and multiplies without expanding the modulus. The exponent must not be zero.
fn sparse_modpow(
    base: &Giant,
    exponent: &Giant,
    modulus: &Giant,
    budget: &mut WorkBudget,
) -> Result<Giant, Error> {
    let top = MAX_BITS.admit(exponent.small_bits())? - 1;
    power::of_bits(base, (0..top).rev().map(|place| exponent.bit(place)), |a, b| {
        // A round figure for a step's overhead, which counts even where the numbers stay tiny.
        budget.spend(4 * TERM_WORK)?;
        rem::rem(&mul::mul(a, b, budget)?, modulus, budget)
    })
}
