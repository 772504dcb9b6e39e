//! Real numbers that are exact fractions where they can be, and otherwise lie between two floats.
//! The lower float is always rounded down and the upper one up, so the true value is never lost.
//!
//! Asking for the sign of an interval around zero gives [`Error::Undecided`]. So does a float that
//! would be out of range. No other module uses `dashu-float`.

use std::cmp::Ordering;
use std::collections::HashMap;

use dashu_float::round::mode::{Down, Up};
use dashu_float::{Context, Repr};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use itertools::iproduct;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::One;

use crate::dense::dashu::{from_dashu, to_dashu};
use crate::modular::divide_out;
use crate::work::{WorkBudget, gcd_work, product_work, quotient_work};
use crate::{Error, dense};

type Float = Repr<2>;
type Interval = [Float; 2];

/// Every float is zero or within 2^±this, so that the exponent of a product fits 32 bits.
pub(super) const MAX_EXPONENT: i64 = 1 << 29;

#[derive(Clone)]
pub(super) enum Real {
    /// A numerator and a denominator, which may have a common factor.
    Exact(BigInt, BigUint),
    Between(Interval),
}

/// One correctly rounded operation of `dashu-float`.
macro_rules! rounded {
    ($Mode:ident, $precision:expr, $operation:ident($($operand:expr),*)) => {
        Context::<$Mode>::new(usize::try_from($precision).map_err(|_| Error::Undecided)?)
            .$operation($($operand),*)
            .map(|float| float.value().into_repr())
            .map_err(|_| Error::Undecided)?
    };
}

fn float(n: &BigInt) -> Float {
    let magnitude = IBig::from(to_dashu(n.magnitude()));
    Float::new(if n.sign() == Sign::Minus { -magnitude } else { magnitude }, 0)
}

fn signed(bits: impl TryInto<i64>) -> i64 {
    bits.try_into().ok().expect("no number in memory has 2^63 bits")
}

/// The least `k` with `|x| < 2^k`.
fn top_bit(x: &Float) -> Option<i64> {
    let significand = x.significand().unsigned_abs();
    (!significand.is_zero()).then(|| signed(significand.bit_len()) + signed(x.exponent()))
}

fn floor(x: &Float) -> BigInt {
    let (significand, shift) = (x.significand(), x.exponent().unsigned_abs());
    let whole = if x.exponent() < 0 { significand >> shift } else { significand << shift };
    let sign = if whole < IBig::ZERO { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, from_dashu(&whole.unsigned_abs()))
}

impl Real {
    pub(super) fn whole(n: impl Into<BigInt>) -> Self {
        Self::Exact(n.into(), BigUint::ONE)
    }

    /// Somewhere from zero to a positive number.
    pub(super) fn up_to(n: &BigUint) -> Self {
        Self::Between([Float::zero(), float(&n.clone().into())])
    }

    /// Somewhere within 2^`bits` of zero.
    pub(super) fn within(bits: i64) -> Result<Self, Error> {
        let exponent = isize::try_from(bits).map_err(|_| Error::Undecided)?;
        Self::between([-1, 1].map(|sign: i8| Float::new(sign.into(), exponent)))
    }

    fn between(ends: Interval) -> Result<Self, Error> {
        let is_in_range = ends.iter().filter_map(top_bit).all(|top| top.abs() < MAX_EXPONENT);
        if is_in_range { Ok(Self::Between(ends)) } else { Err(Error::Undecided) }
    }

    pub(super) fn negated(self) -> Self {
        match self {
            Self::Exact(numerator, denominator) => Self::Exact(-numerator, denominator),
            Self::Between([low, high]) => Self::Between([-high, -low]),
        }
    }

    /// One over a fraction. It is undecided for an interval, and for zero.
    pub(super) fn exact_inverse(&self) -> Result<Self, Error> {
        match self {
            Self::Exact(a, b) if !self.is_zero() => {
                Ok(Self::Exact(BigInt::from_biguint(a.sign(), b.clone()), a.magnitude().clone()))
            }
            _ => Err(Error::Undecided),
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.sign() == Ok(Ordering::Equal)
    }

    pub(super) fn sign(&self) -> Result<Ordering, Error> {
        let [low, high] = match self {
            Self::Exact(numerator, _) => [numerator.cmp(&BigInt::ZERO); 2],
            Self::Between(ends) => ends.each_ref().map(|end| end.significand().cmp(&IBig::ZERO)),
        };
        if low == high { Ok(low) } else { Err(Error::Undecided) }
    }

    /// Bounds on `log₂ |x|`. There is no lower one if `x` may be zero.
    pub(super) fn magnitude(&self) -> (Option<i64>, i64) {
        let [least, most] = match self {
            Self::Exact(a, b) => [0, 1].map(|more| signed(a.bits()) - signed(b.bits()) + more),
            Self::Between(ends) => {
                let [a, b] = ends.each_ref().map(|end| top_bit(end).unwrap_or(-MAX_EXPONENT));
                [a.min(b), a.max(b)]
            }
        };
        (self.sign().is_ok_and(Ordering::is_ne).then_some(least - 1), most)
    }

    /// The bits that it takes to store.
    pub(super) fn length(&self) -> u64 {
        match self {
            Self::Exact(numerator, denominator) => numerator.bits() + denominator.bits(),
            Self::Between([low, high]) => low.digits_ub().max(high.digits_ub()) as u64,
        }
    }

    /// The least and the greatest whole part that it may have.
    pub(super) fn floors(&self) -> [BigInt; 2] {
        match self {
            Self::Exact(a, b) => [(); 2].map(|()| a.div_floor(&b.clone().into())),
            Self::Between(ends) => ends.each_ref().map(floor),
        }
    }

    /// The value of a number that is known to be whole, if it can be only one.
    pub(super) fn only_integer(&self) -> Option<BigInt> {
        let ([_, highest], [_, negated_lowest]) = (self.floors(), self.clone().negated().floors());
        (highest == -negated_lowest).then_some(highest)
    }
}

/// Arithmetic on [`Real`]s, at some precision and within a budget.
pub(super) struct Reals<'b> {
    /// In bits.
    pub(super) precision: u64,
    pub(super) budget: &'b mut WorkBudget,
    /// Natural logarithms, by the ends of an interval and the precision. A chain repeats a few.
    logs: HashMap<([(IBig, isize); 2], u64), Real>,
}

impl<'b> Reals<'b> {
    pub(super) fn new(precision: u64, budget: &'b mut WorkBudget) -> Self {
        Self { precision, budget, logs: HashMap::new() }
    }

    /// Pays for some products of these lengths, each with the fixed cost of allocating it.
    fn pay(&mut self, products: u64, a_bits: u64, b_bits: u64) -> Result<(), Error> {
        self.budget.spend(products.saturating_mul(100 + product_work(a_bits, b_bits)))
    }

    fn interval(&mut self, x: &Real, precision: u64) -> Result<Interval, Error> {
        let (a, b) = match x {
            Real::Between(ends) => return Ok(ends.clone()),
            Real::Exact(a, b) if b.is_one() && a.bits() <= 64 => return Ok([float(a), float(a)]),
            Real::Exact(a, b) => (a, b),
        };
        self.pay(if b.is_one() { 1 } else { 6 }, a.bits().max(precision), b.bits())?;
        let (a, b) = (float(a), float(&b.clone().into()));
        Ok([rounded!(Down, precision, div(&a, &b)), rounded!(Up, precision, div(&a, &b))])
    }

    pub(super) fn add(&mut self, x: &Real, y: &Real) -> Result<Real, Error> {
        if let (Real::Exact(a, b), Real::Exact(c, d)) = (x, y) {
            self.pay(1, x.length().max(y.length()), b.bits().max(d.bits()))?;
            if b == d {
                return Ok(Real::Exact(a + c, b.clone()));
            }
            // Without this, a denominator could square at each level of a shared expression.
            self.budget.spend(gcd_work(b, d))?;
            let common = dense::gcd(b, d);
            let [to_x, to_y] = [d, b].map(|n| BigInt::from(n / &common));
            return Ok(Real::Exact(a * &to_x + c * to_y, b * to_x.magnitude()));
        }
        let precision = self.precision;
        self.budget.spend(300 + precision / 8)?;
        let ([a, b], [c, d]) = (self.interval(x, precision)?, self.interval(y, precision)?);
        Real::between([
            rounded!(Down, precision, add(&a, &c)),
            rounded!(Up, precision, add(&b, &d)),
        ])
    }

    pub(super) fn mul(&mut self, x: &Real, y: &Real) -> Result<Real, Error> {
        if let (Real::Exact(a, b), Real::Exact(c, d)) = (x, y) {
            self.pay(1, x.length(), y.length())?;
            let magnitude = dense::mul(a.magnitude(), c.magnitude());
            let numerator = BigInt::from_biguint(a.sign() * c.sign(), magnitude);
            return Ok(Real::Exact(numerator, dense::mul(b, d)));
        }
        let precision = self.precision;
        self.pay(8, x.length().min(precision), y.length().min(precision))?;
        let (x, y) = (self.interval(x, precision)?, self.interval(y, precision)?);
        let (mut low, mut high) = (Float::infinity(), Float::neg_infinity());
        for (a, b) in iproduct!(&x, &y) {
            low = low.min(rounded!(Down, precision, mul(a, b)));
            high = high.max(rounded!(Up, precision, mul(a, b)));
        }
        Real::between([low, high])
    }

    /// `x`, with its digits cut to the precision.
    pub(super) fn rounded(&mut self, x: &Real) -> Result<Real, Error> {
        Real::between(self.interval(x, self.precision)?)
    }

    /// One over a positive number, to `precision` bits.
    pub(super) fn inverse(&mut self, x: &Real, precision: u64) -> Result<Real, Error> {
        let ([low, high], one) = (self.interval(positive(x)?, precision)?, Float::one());
        self.pay(6, precision, precision)?;
        Real::between([
            rounded!(Down, precision, div(&one, &high)),
            rounded!(Up, precision, div(&one, &low)),
        ])
    }

    /// The logarithm of a positive number, or else of `e`, to about `precision` bits after the
    /// point. It is exact for a whole power of `radix`.
    pub(super) fn log(
        &mut self,
        x: Option<&Real>,
        radix: u8,
        precision: u64,
    ) -> Result<Real, Error> {
        if let Some(x @ Real::Exact(numerator, denominator)) = x.map(positive).transpose()? {
            self.budget.spend(quotient_work(x.length(), 64))?;
            let mut rest = numerator.magnitude().clone();
            let count = divide_out(&mut rest, &radix.into(), self.budget)?;
            if rest == *denominator {
                return Ok(Real::whole(count));
            }
        }
        // A negligible term leaves a coefficient of `1 + t`, and |log (1 + t)| < 2|t|. That halves
        // the time for the digits of a long chain.
        if let Some(x @ Real::Between(_)) = x
            && let (_, bits) = self.add(x, &Real::whole(-1))?.magnitude()
            && bits < 4 - signed(self.precision)
        {
            return Real::within(bits + 1);
        }
        let log = x.map_or(Ok(Real::whole(1)), |x| self.ln(x, precision))?;
        let unit = self.ln(&Real::whole(radix), precision)?;
        let inverse = self.inverse(&unit, precision)?;
        self.mul(&log, &inverse)
    }

    fn ln(&mut self, x: &Real, precision: u64) -> Result<Real, Error> {
        // ln x = 2^k ln(x^(1/2^k)). After `k` square roots the logarithm is below 2^-k, so its
        // series needs `precision / k` terms, and `k` near √precision balances the two costs. A
        // long `x` needs a few more roots, and each root loses a bit.
        let roots = precision.isqrt() / 2 + u64::from((x.magnitude().1.unsigned_abs() + 1).ilog2());
        let (wide, one, scale) =
            (precision + roots + 8, Float::one(), float(&(BigInt::ONE << roots)));
        let [mut low, mut high] = self.interval(x, wide)?;
        let key = ([&low, &high].map(|end| end.clone().into_parts()), precision);
        if let Some(known) = self.logs.get(&key) {
            return Ok(known.clone());
        }
        self.pay(3 * roots, wide, wide)?;
        for _ in 0..roots {
            (low, high) = (rounded!(Down, wide, sqrt(&low)), rounded!(Up, wide, sqrt(&high)));
        }
        let log = Real::between([
            rounded!(Down, wide, ln_1p(&(low - &one), None)) * &scale,
            rounded!(Up, wide, ln_1p(&(high - &one), None)) * &scale,
        ])?;
        self.logs.insert(key, log.clone());
        Ok(log)
    }

    /// `radix^x`, to about `precision` bits. The result must be within [`MAX_EXPONENT`].
    pub(super) fn exp(&mut self, radix: u8, x: &Real, precision: u64) -> Result<Real, Error> {
        // A float this near to one is slow to round, and |radix^x - 1| < 4|x| is as precise.
        if let (_, bits @ ..-1) = x.magnitude()
            && bits < 8 - signed(precision)
        {
            return self.add(&Real::whole(1), &Real::within(bits + 2)?);
        }
        let unit = self.ln(&Real::whole(radix), precision)?;
        let natural = self.mul(x, &unit)?;
        let [low, high] = self.interval(&natural, precision)?;
        self.pay(2 * precision.isqrt(), precision, precision)?;
        Real::between([
            rounded!(Down, precision, exp(&low, None)),
            rounded!(Up, precision, exp(&high, None)),
        ])
    }
}

fn positive(x: &Real) -> Result<&Real, Error> {
    if x.sign() == Ok(Ordering::Greater) { Ok(x) } else { Err(Error::Undecided) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{BigInt, Real, Reals, WorkBudget};

    /// Whether `x` may be this fraction, when both are scaled by 2^200.
    fn contains(reals: &mut Reals, x: &Real, above: &BigInt, below: &BigInt) -> bool {
        let scaled = reals.mul(x, &Real::whole(BigInt::ONE << 200)).unwrap();
        let [least, most] = scaled.floors();
        least * below <= above << 200 && above << 200 < (most + 1) * below
    }

    proptest! {
        #![proptest_config(crate::seed::seeded(1000))]

        /// Exactness rests on the floats being rounded the right way, so that is checked.
        #[test]
        fn bounds_hold_the_true_value(
            a in any::<i64>(), b in 1..u64::MAX, c in any::<i32>(), d in 1..1000u32, precision in 2..80u64,
        ) {
            let mut budget = WorkBudget::new(crate::support::error::Limit::NONE);
            let reals = &mut Reals::new(precision, &mut budget);
            let [x, y] = [(a, b), (c.into(), d.into())]
                .map(|(a, b)| reals.rounded(&Real::Exact(a.into(), b.into())).unwrap());
            let (sum, product) = (reals.add(&x, &y).unwrap(), reals.mul(&x, &y).unwrap());
            let positive = Real::Exact(b.into(), d.into());
            let log = reals.log(Some(&positive), 10, precision + 8).unwrap();
            let back = reals.exp(10, &log, precision + 8).unwrap();
            let (a, b, c, d) = (BigInt::from(a), BigInt::from(b), BigInt::from(c), BigInt::from(d));
            prop_assert!(contains(reals, &sum, &(&a * &d + &c * &b), &(&b * &d)));
            prop_assert!(contains(reals, &product, &(&a * &c), &(&b * &d)));
            prop_assert!(contains(reals, &back, &b, &d));
        }
    }
}
