//! `Natural`, `num-traits` and `num-integer` for `Super`.

use std::cell::Cell;
use std::rc::Rc;

use num_integer::{ExtendedGcd, Integer};
use num_traits::{
    Bounded, CheckedDiv, CheckedRem, CheckedSub, Float, FromPrimitive, Num, NumCast, One, Pow,
    SaturatingSub, ToPrimitive, Unsigned, Zero,
};

use crate::lazy::engine::{Reader, Run, Stop, Tally, ask};
use crate::lazy::questions::value::Summation;
use crate::support::error::OrPanic;
use crate::{Error, Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// The value, if it is at most `limit`. Stops reading once it is not.
    fn to_u128_up_to(&self, limit: u128, convert: impl Fn(&N) -> Option<u128>) -> Option<u128> {
        let within = |total: &Tally<N>| total.to_u128(&convert).filter(|total| *total <= limit);
        let below_limit =
            |total: &Tally<N>| Some((limit - within(total)?).to_u64().unwrap_or(u64::MAX));
        match ask(|cx| Summation::of(self.reader()).total(below_limit, cx)) {
            Err(Error::Infinite) => None,
            total => within(&total.or_panic()),
        }
    }

    /// The value as a type of at most 64 bits. Forces what comparing with its largest value does.
    fn to_narrow<P: Bounded + NumCast>(&self) -> Option<P> {
        let largest = Self::from_word(P::max_value().to_u64()?)?;
        if *self > largest { None } else { P::from(self.to_word()?) }
    }
}

impl<N: Natural + ToPrimitive> Super<'_, N> {
    /// The nearest float. Stops reading once that is infinity.
    fn to_float<F: Float>(&self, of_part: impl Fn(&N) -> Option<F>) -> Option<F> {
        /// Bounded parts would take for ever to pass the largest `f64`.
        const MAX_READS: u32 = 1 << 20;
        let nearest = |total: &Tally<N>| match (total.to_u128(N::to_u128), total.fit()) {
            (Some(total), _) => F::from(total),
            (_, Some(total)) => of_part(total),
            _ => F::from(total.to_big()),
        };
        // The reads since the sum outgrew both `N` and `u128`.
        let reads = Cell::new(0);
        let below_limit = |total: &Tally<N>| {
            let is_outgrown = total.fit().is_none() && total.to_u128(N::to_u128).is_none();
            reads.update(|reads| if is_outgrown { reads + 1 } else { reads });
            (reads.get() <= MAX_READS && nearest(total)?.is_finite()).then_some(u64::MAX)
        };
        match ask(|cx| Summation::of(self.reader()).total(below_limit, cx)) {
            Err(Error::Infinite) => None,
            Err(_) if reads.get() > 0 => None,
            total => nearest(&total.or_panic()).filter(|_| reads.get() <= MAX_READS),
        }
    }
}

/// Super-super-naturals. Sums and products are lazy, so they fail only when they are forced.
impl<N: Natural> Natural for Super<'_, N> {
    const LAZY: bool = true;

    fn largest() -> Option<Self> {
        None
    }

    fn from_word(word: u64) -> Option<Self> {
        let ones = || {
            Self::from_reader(Run::of(N::one(), word).map_or_else(Reader::default, Reader::of_run))
        };
        Some(N::from_word(word).map_or_else(ones, Self::from))
    }

    fn to_word(&self) -> Option<u64> {
        self.to_u128_up_to(u64::MAX.into(), |part| part.to_word().map(Into::into))?.to_u64()
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(self * other)
    }

    fn monus(&self, other: &Self) -> Self {
        self - other
    }

    fn quot_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }

    fn is_finite(&self) -> bool {
        *self < Self::infinity()
    }
}

impl<N: Natural> Zero for Super<'_, N> {
    fn zero() -> Self {
        Self::zero()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl<N: Natural> One for Super<'_, N> {
    fn one() -> Self {
        N::one().into()
    }
}

impl<N: Natural + Num> Num for Super<'_, N> {
    type FromStrRadixErr = N::FromStrRadixErr;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        N::from_str_radix(text, radix).map(Self::from)
    }
}

impl<N: Natural + Num> Unsigned for Super<'_, N> {}

impl<N: Natural> CheckedSub for Super<'_, N> {
    fn checked_sub(&self, other: &Self) -> Option<Self> {
        self.checked_sub(other)
    }
}

impl<N: Natural> CheckedDiv for Super<'_, N> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        self.checked_div(divisor)
    }
}

impl<N: Natural> CheckedRem for Super<'_, N> {
    fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        self.checked_rem(divisor)
    }
}

impl<N: Natural> SaturatingSub for Super<'_, N> {
    fn saturating_sub(&self, other: &Self) -> Self {
        self - other
    }
}

impl<N: Natural> Pow<u32> for Super<'_, N> {
    type Output = Self;

    fn pow(self, exponent: u32) -> Self {
        self.pow(exponent)
    }
}

/// These force parts until the value is known, or is known not to fit. It need not fit `N`. A
/// number that is known to be infinite gives `None`, and one beyond the largest float infinity.
impl<N: Natural + ToPrimitive> ToPrimitive for Super<'_, N> {
    fn to_i64(&self) -> Option<i64> {
        self.to_narrow()
    }

    fn to_i8(&self) -> Option<i8> {
        self.to_narrow()
    }

    fn to_i16(&self) -> Option<i16> {
        self.to_narrow()
    }

    fn to_i32(&self) -> Option<i32> {
        self.to_narrow()
    }

    fn to_isize(&self) -> Option<isize> {
        self.to_narrow()
    }

    fn to_u8(&self) -> Option<u8> {
        self.to_narrow()
    }

    fn to_u16(&self) -> Option<u16> {
        self.to_narrow()
    }

    fn to_u32(&self) -> Option<u32> {
        self.to_narrow()
    }

    fn to_usize(&self) -> Option<usize> {
        self.to_narrow()
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_word()
    }

    fn to_i128(&self) -> Option<i128> {
        self.to_u128_up_to(i128::MAX.unsigned_abs(), N::to_u128)?.to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.to_u128_up_to(u128::MAX, N::to_u128)
    }

    /// A sum that outgrows both `N` and `u128` is `None` if it then fails, or goes on for over 2^20
    /// more parts.
    fn to_f64(&self) -> Option<f64> {
        self.to_float(N::to_f64)
    }

    fn to_f32(&self) -> Option<f32> {
        self.to_float(N::to_f32)
    }
}

/// These give a number with at most one part, or `None` if `N` cannot hold it.
impl<N: Natural + FromPrimitive> FromPrimitive for Super<'_, N> {
    fn from_i64(n: i64) -> Option<Self> {
        N::from_i64(n).map(Self::from)
    }

    fn from_u64(n: u64) -> Option<Self> {
        N::from_u64(n).map(Self::from)
    }

    fn from_i128(n: i128) -> Option<Self> {
        N::from_i128(n).map(Self::from)
    }

    fn from_u128(n: u128) -> Option<Self> {
        N::from_u128(n).map(Self::from)
    }

    fn from_f32(n: f32) -> Option<Self> {
        N::from_f32(n).map(Self::from)
    }

    fn from_f64(n: f64) -> Option<Self> {
        N::from_f64(n).map(Self::from)
    }
}

/// The methods that return a number force nothing until it is read. The tests of divisibility force
/// all of `self`.
impl<N: Natural + Num> Integer for Super<'_, N> {
    fn div_floor(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn mod_floor(&self, divisor: &Self) -> Self {
        self % divisor
    }

    fn div_ceil(&self, divisor: &Self) -> Self {
        self / divisor + (self % divisor).dot_min(N::one())
    }

    fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        Self::decide(move |cx| {
            while b.reader().has_part(cx)? {
                (a, b) = (b.clone(), &a % &b);
            }
            Ok(a.clone())
        })
    }

    fn lcm(&self, other: &Self) -> Self {
        // A zero `self` leaves the quotient unforced, and otherwise the divisor is positive.
        self * (other / self.gcd(other))
    }

    /// Unless one operand divides the other, a coefficient would be negative. Then forcing either
    /// is an [`Error::Underflow`], where the default method would stop at zero and be wrong.
    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        let gcd = self.gcd(other);
        let [x, y] = [false, true].map(|is_of_other| {
            let (gcd, this, other) = (gcd.clone(), self.clone(), other.clone());
            Self::decide(move |cx| {
                let is_gcd = |n: &Self| Ok::<_, Stop>(gcd.beside(n).order(cx)?.is_eq());
                // If each divides the other, then `other` gets the one, unless both are zero.
                let is_other = !is_gcd(&this)? || (is_gcd(&other)? && gcd.reader().has_part(cx)?);
                if is_other && !is_gcd(&other)? {
                    return Err(cx.fail(Rc::new(Error::Underflow)));
                }
                Ok(if is_other == is_of_other { Self::one() } else { Self::zero() })
            })
        });
        ExtendedGcd { gcd, x, y }
    }

    fn next_multiple_of(&self, other: &Self) -> Self {
        let (remainder, other) = (self % other, other.clone());
        self + Self::decide(move |cx| {
            Ok(if remainder.reader().has_part(cx)? { &other - &remainder } else { Self::zero() })
        })
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        self.checked_rem(other).as_ref().unwrap_or(self).is_zero()
    }

    fn is_even(&self) -> bool {
        self.is_multiple_of(&(Self::one() + Self::one()))
    }

    fn is_odd(&self) -> bool {
        !self.is_even()
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }
}
