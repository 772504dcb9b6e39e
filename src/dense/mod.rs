//! Arithmetic on long bit strings. Products, quotients and decimal conversions that can be large
//! go through here, so that the feature `dashu` speeds them all.

#[cfg(feature = "dashu")]
pub(crate) mod dashu;
mod gcd;
mod modular;
mod root;

pub(crate) use gcd::gcd;
pub(crate) use modular::{modpow, mul_mod};
use num_bigint::BigUint;
use num_integer::Integer;
pub(crate) use root::root;

use crate::support::power;

/// Returns the answer of `dashu-int`, if the feature is on and the operands are long enough.
macro_rules! try_dashu {
    ($operation:ident($($operand:expr),*)) => {
        #[cfg(feature = "dashu")]
        if let Some(answer) = dashu::$operation($($operand),*) {
            return answer;
        }
    };
}

#[inline]
pub(crate) fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    try_dashu!(mul(a, b));
    a * b
}

/// The divisor must not be zero.
#[inline]
pub(crate) fn div_rem(a: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    try_dashu!(div_rem(a, divisor));
    a.div_rem(divisor)
}

/// The divisor must not be zero.
pub(crate) fn rem(a: &BigUint, divisor: &BigUint) -> BigUint {
    // By a word, no quotient is built.
    u64::try_from(divisor).map_or_else(|_| div_rem(a, divisor).1, |word| a % word)
}

pub(crate) fn pow(base: &BigUint, exponent: u64) -> BigUint {
    power::of_word(base, exponent, mul).unwrap_or(BigUint::ONE)
}

pub(crate) fn to_decimal(n: &BigUint) -> String {
    try_dashu!(to_decimal(n));
    n.to_str_radix(10)
}

/// The number with these digit values, the most significant first, where a reader that is faster
/// than halving the numeral is at hand.
#[cfg_attr(not(feature = "dashu"), expect(unused_variables, reason = "only `dashu` has one"))]
pub(crate) fn from_decimal(digits: &[u8]) -> Option<BigUint> {
    #[cfg(feature = "dashu")]
    return dashu::from_decimal(digits);
    #[cfg(not(feature = "dashu"))]
    None
}
