//! Bijections between pairs of natural numbers and natural numbers.
//!
//! Where the result of a pairing fits a `u64`, it and its inverse take no allocation.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::tuple::{self, Spreader};
use crate::shape::{Catalan, Dyadic};
use crate::support::bits::from_u128;
use crate::{Error, dense};

/// Spreads the 32 bits of half a word over its even positions.
const EVEN: Spreader = Spreader::new(2);

/// Cantor's pairing, `(x + y)(x + y + 1) / 2 + y`. One product. It cannot fail.
///
/// ```
/// use supernatural::rank::pairing::cantor;
///
/// assert_eq!(cantor(&1u8.into(), &3u8.into()).to_string(), "13");
/// ```
#[doc(alias = "nat_cpair")]
#[inline]
#[must_use]
pub fn cantor(x: &BigUint, y: &BigUint) -> BigUint {
    if let Some((x, y)) = x.to_u64().zip(y.to_u64())
        && let Some(diagonal) = x.checked_add(y)
    {
        return from_u128(short_triangle(diagonal) + u128::from(y));
    }
    triangle(&(x + y)) + y
}

/// The inverse of [`cantor`], exact at any size. One square root. It cannot fail.
///
/// ```
/// use supernatural::rank::pairing::cantor_inverse;
///
/// assert_eq!(cantor_inverse(&13u8.into()), (1u8.into(), 3u8.into()));
/// ```
#[inline]
#[must_use]
pub fn cantor_inverse(n: &BigUint) -> (BigUint, BigUint) {
    // The diagonal x + y is the largest d with d(d + 1)/2 ≤ n, which is ⌊(√(8n + 1) - 1) / 2⌋.
    if let Some(n) = n.to_u128()
        && let Some(square) = n.checked_mul(8)
        && let Ok(diagonal) = u64::try_from(((square + 1).isqrt() - 1) / 2)
    {
        let y = n - short_triangle(diagonal);
        return (from_u128(u128::from(diagonal) - y), from_u128(y));
    }
    let diagonal = (dense::root(&((n << 3u8) + 1u8), 2) - 1u8) >> 1u8;
    let y = n - triangle(&diagonal);
    (diagonal - &y, y)
}

fn triangle(n: &BigUint) -> BigUint {
    dense::mul(n, &(n + 1u8)) >> 1u8
}

#[inline]
fn short_triangle(n: u64) -> u128 {
    u128::from(n) * (u128::from(n) + 1) / 2
}

/// The pairing of Pepis, Kalmár and Robinson, `2^x (2y + 1) - 1`. Linear in the result.
///
/// # Errors
///
/// If the result would have over 2^30 bits.
///
/// ```
/// use supernatural::rank::pairing::pepis;
///
/// assert_eq!(pepis(&10u8.into(), &1u8.into()), Ok(3071u32.into()));
/// assert!(pepis(&u64::MAX.into(), &1u8.into()).is_err());
/// ```
#[doc(alias("pepis_J", "haskell2pepis"))]
#[inline]
pub fn pepis(x: &BigUint, y: &BigUint) -> Result<BigUint, Error> {
    if let (Some(x @ ..64), Some(y)) = (x.to_u64(), y.to_u64()) {
        return Ok(from_u128(((2 * u128::from(y) + 1) << x) - 1));
    }
    Ok(Dyadic::try_pair(Dyadic(x.clone()), Dyadic(y.clone()))?.0 - 1u8)
}

/// The inverse of [`pepis`]. Linear. It cannot fail.
///
/// ```
/// use supernatural::rank::pairing::pepis_inverse;
///
/// assert_eq!(pepis_inverse(&41u8.into()), (1u8.into(), 10u8.into()));
/// ```
#[doc(alias("pepis_K", "pepis_L", "pepis2haskell"))]
#[must_use]
pub fn pepis_inverse(n: &BigUint) -> (BigUint, BigUint) {
    // In binary, n is y, then a zero, then x ones.
    let ones = n.trailing_ones();
    (ones.into(), n >> (ones + 1))
}

/// The number with the bits of `x` at its even positions and those of `y` at its odd ones. Linear.
/// It cannot fail.
///
/// ```
/// use supernatural::rank::pairing::interleave;
///
/// assert_eq!(interleave(&60u8.into(), &26u8.into()).to_string(), "2008");
/// ```
#[doc(alias("bitmerge", "bitmerge_pair"))]
#[inline]
#[must_use]
pub fn interleave(x: &BigUint, y: &BigUint) -> BigUint {
    if let Some((x, y)) = x.to_u32().zip(y.to_u32()) {
        return (EVEN.spread(x.into()) | EVEN.spread(y.into()) << 1).into();
    }
    tuple::interleave(&[x, y], 2 * x.bits().max(y.bits()))
}

/// The inverse of [`interleave`]. Linear. It cannot fail.
///
/// ```
/// use supernatural::rank::pairing::interleave_inverse;
///
/// assert_eq!(interleave_inverse(&2008u32.into()), (60u8.into(), 26u8.into()));
/// ```
#[doc(alias = "bitmerge_unpair")]
#[inline]
#[must_use]
pub fn interleave_inverse(n: &BigUint) -> (BigUint, BigUint) {
    if let Some(n) = n.to_u64() {
        return (EVEN.gather(n).into(), EVEN.gather(n >> 1).into());
    }
    let mut members = tuple::deinterleave(2, n);
    let y = members.swap_remove(1);
    (members.swap_remove(0), y)
}
