//! Products and powers modulo a number, in words where it fits one.

use std::convert::Infallible;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::power;

/// A type of numbers below a modulus.
pub(crate) trait Residue: Integer + Clone + From<u8> {
    /// `self × factor + addend`, modulo a `modulus` that is not zero.
    fn mul_add(&self, factor: &Self, addend: u8, modulus: &Self) -> Self;
    fn distance(&self, other: &Self) -> Self;
    fn common_divisor(&self, other: &Self) -> Self;
}

impl Residue for u64 {
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "a residue is below its modulus")]
    fn mul_add(&self, factor: &Self, addend: u8, modulus: &Self) -> Self {
        let sum = u128::from(*self) * u128::from(*factor) + u128::from(addend);
        (sum % u128::from(*modulus)) as Self
    }

    #[inline]
    fn distance(&self, other: &Self) -> Self {
        self.abs_diff(*other)
    }

    fn common_divisor(&self, other: &Self) -> Self {
        self.gcd(other)
    }
}

impl Residue for BigUint {
    fn mul_add(&self, factor: &Self, addend: u8, modulus: &Self) -> Self {
        super::rem(&(super::mul(self, factor) + addend), modulus)
    }

    fn distance(&self, other: &Self) -> Self {
        self.max(other) - self.min(other)
    }

    fn common_divisor(&self, other: &Self) -> Self {
        super::gcd(self, other)
    }
}

/// The modulus must not be zero.
pub(crate) fn modpow(base: &BigUint, exponent: &BigUint, modulus: &BigUint) -> BigUint {
    let base = super::rem(base, modulus);
    // `BigUint::modpow` is quadratic. These are the lengths at which dividing overtakes it.
    let longest_quadratic = if base.bits() <= 64 { 1 << 13 } else { 1 << 15 };
    match base.to_u64().zip(modulus.to_u64()) {
        Some((base, modulus)) => by_dividing(&base, exponent, &modulus).into(),
        None if modulus.bits() <= longest_quadratic => base.modpow(exponent, modulus),
        None => by_dividing(&base, exponent, modulus),
    }
}

fn by_dividing<R: Residue>(base: &R, exponent: &BigUint, modulus: &R) -> R {
    let Some(top) = exponent.bits().checked_sub(1) else { return R::one().mod_floor(modulus) };
    let bits = (0..top).rev().map(|place| exponent.bit(place));
    let Ok(power) =
        power::of_bits(base, bits, |a, b| Ok::<_, Infallible>(a.mul_add(b, 0, modulus)));
    power
}
