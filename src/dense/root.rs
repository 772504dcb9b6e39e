//! Roots of any degree, by Newton's method at a precision that doubles with each step.

use num_bigint::BigUint;

use super::{div_rem, pow};

/// Up to here `BigUint` is as fast, although each of its steps is at full precision.
const SHORT_BITS: u64 = 1024;

/// The root, rounded down. The degree must not be zero.
pub(crate) fn root(n: &BigUint, degree: u32) -> BigUint {
    if n.bits() <= SHORT_BITS || degree == 1 {
        return n.nth_root(degree);
    }
    let (length, exponent) = (n.bits().div_ceil(degree.into()), u64::from(degree));
    let is_too_high = |root: &BigUint| pow(root, exponent) > *n;
    // A step squares the relative error, and multiplies it by the degree. So half of the root's
    // bits, and this many more, leave an error below one.
    let guard = u64::from(degree.ilog2() / 2 + 3);
    let dropped = (length / 2).saturating_sub(guard);
    if dropped == 0 {
        return (0..length - 1).rev().fold(BigUint::ONE << (length - 1), |root, place| {
            let higher = &root | BigUint::ONE << place;
            if is_too_high(&higher) { root } else { higher }
        });
    }
    // The guess is `leading × 2^dropped`, just above the root, and a step stays above it.
    let leading = root(&(n >> (dropped * exponent)), degree) + 1u8;
    let quotient = div_rem(&(n >> (dropped * (exponent - 1))), &pow(&leading, exponent - 1)).0;
    let next = (((leading * (degree - 1)) << dropped) + quotient) / degree;
    if is_too_high(&next) { next - 1u8 } else { next }
}
