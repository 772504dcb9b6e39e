//! What a numbering of shapes provides, and the algorithms that need nothing more.

use std::cmp::Ordering;
use std::hash::Hash;

use num_bigint::BigUint;

use crate::error::Limit;
use crate::shape::Catalan;
use crate::{Error, Giant};

/// A tree takes hundreds of times the memory of the dense bits that it stands for.
const MAX_RESULT: Limit = Limit(1 << 20, "bits in a quotient or power that is a shape");

/// One pair of empty shapes, which is 1 in both numberings.
pub(super) fn one<T: Catalan>() -> T {
    T::pair(T::empty(), T::empty())
}

/// A bijection between shapes and natural numbers, with its arithmetic. The empty shape is zero.
///
/// It is public only so that it can bound a public type. Users cannot name it.
pub trait Numbering: Copy + Eq + Hash {
    fn from_big<T: Catalan>(n: BigUint) -> Result<T, Error>;
    fn to_big<T: Catalan>(x: &T) -> Result<BigUint, Error>;
    fn from_giant<T: Catalan>(n: &Giant) -> Result<T, Error>;
    fn to_giant<T: Catalan>(x: &T) -> Result<Giant, Error>;
    /// The value, if it fits. It gives up after `depth` levels, and so takes O(1) steps.
    fn to_small<T: Catalan>(x: &T, depth: u8) -> Option<u128>;

    fn is_odd<T: Catalan>(x: &T) -> bool;
    fn succ<T: Catalan>(x: &T) -> Result<T, Error>;
    fn pred<T: Catalan>(x: &T) -> Result<T, Error>;
    fn add<T: Catalan>(x: &T, y: &T) -> Result<T, Error>;
    fn sub<T: Catalan>(x: &T, y: &T) -> Result<T, Error>;
    fn mul<T: Catalan>(x: &T, y: &T) -> Result<T, Error>;
    fn cmp<T: Catalan>(x: &T, y: &T) -> Result<Ordering, Error>;
    fn shl<T: Catalan>(x: &T, count: &T) -> Result<T, Error>;
    fn shr<T: Catalan>(x: &T, count: &T) -> Result<T, Error>;
    /// The position of the leading one, or [`Error::Underflow`] for zero.
    fn ilog2<T: Catalan>(x: &T) -> Result<T, Error>;
    fn bit_length<T: Catalan>(x: &T) -> Result<T, Error>;
    /// The exponent, if `x` is a power of two.
    fn exact_log2<T: Catalan>(x: &T) -> Result<Option<T>, Error>;

    fn to_u128<T: Catalan>(x: &T) -> Option<u128> {
        // In both numberings, a shape of seven levels is at least 2^65535.
        Self::to_small(x, 6)
    }

    fn to_u64<T: Catalan>(x: &T) -> Option<u64> {
        Self::to_u128(x)?.try_into().ok()
    }

    /// The value, if it has at most `bits` bits. Nothing longer is built to find out.
    fn to_big_within<T: Catalan>(x: &T, bits: u64) -> Option<BigUint> {
        // Under both pairings a child stands for one bit more than its value.
        let mut lengths = x.children().map(|child| Self::to_u64(&child)?.checked_add(1));
        lengths.try_fold(bits, |left, length| left.checked_sub(length?))?;
        Self::to_big(x).ok()
    }

    fn exp2<T: Catalan>(x: &T) -> Result<T, Error> {
        Self::shl(&one(), x)
    }

    /// On shapes a product takes a step for each pair of runs, so a power near the limit would take
    /// days. As a `Giant` it takes a moment, and so does finding that it is past the limit.
    fn pow<T: Catalan>(x: &T, exponent: &T) -> Result<T, Error> {
        if exponent.is_empty() || x.is_empty() {
            return Ok(if exponent.is_empty() { one() } else { T::empty() });
        }
        if let Some(log) = Self::exact_log2(x)? {
            return Self::exp2(&Self::mul(&log, exponent)?);
        }
        Self::from_giant(&Self::to_giant(x)?.pow_within(&Self::to_giant(exponent)?, MAX_RESULT)?)
    }

    /// Goes through `Giant`, for the reason that a power does.
    fn div_rem<T: Catalan>(x: &T, divisor: &T) -> Result<(T, T), Error> {
        if divisor.is_empty() {
            return Err(Error::DivisionByZero);
        }
        if let Some(log) = Self::exact_log2(divisor)? {
            let quotient = Self::shr(x, &log)?;
            let remainder = Self::sub(x, &Self::shl(&quotient, &log)?)?;
            return Ok((quotient, remainder));
        }
        let (dividend, divisor) = (Self::to_giant(x)?, Self::to_giant(divisor)?);
        if dividend < divisor {
            return Ok((T::empty(), x.clone()));
        }
        if dividend.bits() > divisor.bits() + MAX_RESULT.0 {
            return Err(MAX_RESULT.exceeded());
        }
        let (quotient, remainder) = dividend.try_div_rem(&divisor)?;
        Ok((Self::from_giant(&quotient)?, Self::from_giant(&remainder)?))
    }
}
