//! What a numbering of shapes provides, and the algorithms that need nothing more.

use std::cmp::Ordering;
use std::hash::Hash;

use num_bigint::BigUint;

use crate::shape::Catalan;
use crate::support::error::Limit;
use crate::support::power;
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
    /// The product of `y` and the number that has these children.
    fn mul_by_children<T: Catalan>(children: Vec<T>, y: &T) -> Result<T, Error>;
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

    /// The papers' product takes `width(x) × width(y)` steps, where a width counts children. Going
    /// through a `Giant` takes about `size(x) + size(y)`, so it is used if neither size is above
    /// the papers' count. For 1,000 dense bits that is over 400 times as fast.
    fn mul<T: Catalan>(x: &T, y: &T) -> Result<T, Error> {
        /// A factor with fewer children may be a power of two, whose product is one shift.
        const LEAST_CHILDREN: usize = 3;
        /// Below this many steps, a `Giant` can be four times slower on small towers.
        const LEAST_STEPS: usize = 64;
        let [xs, ys] = [x, y].map(|factor| factor.children().collect::<Vec<_>>());
        let (narrower, steps) = (xs.len().min(ys.len()), xs.len().saturating_mul(ys.len()));
        let is_within_steps = |factor: &T| factor.brackets().nth(steps.saturating_mul(2)).is_none();
        if narrower >= LEAST_CHILDREN
            && steps >= LEAST_STEPS
            && [x, y].into_iter().all(is_within_steps)
        {
            let by_giant = || Self::from_giant(&Self::to_giant(x)?.try_mul(&Self::to_giant(y)?)?);
            // A `Giant` has limits of its own, and shapes may get past them.
            if let Ok(product) = by_giant() {
                return Ok(product);
            }
        }
        if xs.len() == narrower {
            Self::mul_by_children(xs, y)
        } else {
            Self::mul_by_children(ys, x)
        }
    }

    /// A `Giant` finds a power in a moment, and finds as quickly that it is past the limit.
    fn pow<T: Catalan>(x: &T, exponent: &T) -> Result<T, Error> {
        if exponent.is_empty() || x.is_empty() {
            return Ok(if exponent.is_empty() { one() } else { T::empty() });
        }
        if let Some(log) = Self::exact_log2(x)? {
            return Self::exp2(&Self::mul(&log, exponent)?);
        }
        if *exponent == one() {
            return Ok(x.clone());
        }
        if let Some(power) = Self::short_power_of_tower(x, exponent) {
            return Ok(power);
        }
        Self::from_giant(&Self::to_giant(x)?.pow_within(&Self::to_giant(exponent)?, MAX_RESULT)?)
    }

    /// The power, if the base is a tower and each product has few pairs of runs. A `Giant` would
    /// charge for the tower's height, and first has to convert all of it.
    fn short_power_of_tower<T: Catalan>(x: &T, exponent: &T) -> Option<T> {
        /// A tenth of a second or so.
        const MAX_PAIRS: usize = 1 << 16;
        x.children().find(|child| Self::to_u64(child).is_none())?;
        let times = |a: &T, b: &T| {
            let pairs = a.children().count().checked_mul(b.children().count());
            pairs.filter(|&pairs| pairs <= MAX_PAIRS).and_then(|_| Self::mul(a, b).ok()).ok_or(())
        };
        power::of_bits(x, power::bits_below_leading_one(Self::to_u64(exponent)?)?, times).ok()
    }

    /// Long division, with a step for each one bit of the quotient. Beyond a word, it goes through
    /// `Giant` for the reason that a power does.
    fn div_rem<T: Catalan>(x: &T, divisor: &T) -> Result<(T, T), Error> {
        if divisor.is_empty() {
            return Err(Error::DivisionByZero);
        }
        if let Some(log) = Self::exact_log2(divisor)? {
            let quotient = Self::shr(x, &log)?;
            let remainder = Self::sub(x, &Self::shl(&quotient, &log)?)?;
            return Ok((quotient, remainder));
        }
        let (mut quotient, mut remainder, log) = (T::empty(), x.clone(), Self::ilog2(divisor)?);
        while Self::cmp(&remainder, divisor)?.is_ge() {
            let mut shift = Self::sub(&Self::ilog2(&remainder)?, &log)?;
            if MAX_RESULT.admit(Self::to_u64(&shift))? > 64 {
                let (quotient, remainder) =
                    Self::to_giant(x)?.try_div_rem(&Self::to_giant(divisor)?)?;
                return Ok((Self::from_giant(&quotient)?, Self::from_giant(&remainder)?));
            }
            let mut multiple = Self::shl(divisor, &shift)?;
            if Self::cmp(&remainder, &multiple)?.is_lt() {
                shift = Self::pred(&shift)?;
                multiple = Self::shl(divisor, &shift)?;
            }
            remainder = Self::sub(&remainder, &multiple)?;
            quotient = Self::add(&quotient, &Self::exp2(&shift)?)?;
        }
        Ok((quotient, remainder))
    }
}
