//! Modular powers, in words where the modulus fits one.

use std::convert::Infallible;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::support::power;

/// The modulus must not be zero.
pub(crate) fn mul_mod(a: &BigUint, b: &BigUint, modulus: &BigUint) -> BigUint {
    super::rem(&super::mul(a, b), modulus)
}

/// The modulus must not be zero.
pub(crate) fn modpow(base: &BigUint, exponent: &BigUint, modulus: &BigUint) -> BigUint {
    let Some(top) = exponent.bits().checked_sub(1) else { return BigUint::ONE % modulus };
    let (base, bits) = (super::rem(base, modulus), (0..top).rev().map(|place| exponent.bit(place)));
    // `BigUint::modpow` is quadratic. These are the lengths at which dividing overtakes it.
    let longest_quadratic = if base.bits() <= 64 { 1 << 13 } else { 1 << 15 };
    let Ok::<_, Infallible>(power) = match base.to_u64().zip(modulus.to_u64()) {
        Some((base, modulus)) => {
            let times = |a: &u128, b: &u128| Ok(a * b % u128::from(modulus));
            power::of_bits(&base.into(), bits, times).map(BigUint::from)
        }
        None if modulus.bits() <= longest_quadratic => Ok(base.modpow(exponent, modulus)),
        None => power::of_bits(&base, bits, |a, b| Ok(mul_mod(a, b, modulus))),
    };
    power
}
