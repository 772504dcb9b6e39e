//! The ratio of two monomials, from its logarithm.
//!
//! Each is taken apart into powers of numbers that share no factor. The logarithm is then
//! `Σ (e - f) log b`, over the bases `b` with their exponents `e` above and `f` below. That is a
//! sum like any other, but one level lower, so it is reduced to one term in turn.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Estimator;
use super::effort::Stage;
use super::monomial::{Monomial, Term};
use super::powers::Powers;
use super::real::{MAX_EXPONENT, Real};
use crate::Error;
use crate::formula::work::{Answer, STEP, if_decided};
use crate::support::power;

const FAR_LOG_BITS: i64 = 48;
/// No coefficient in memory has this many bits, so a ratio beyond 2^`FAR` outweighs any.
pub(super) const FAR: i64 = 1 << FAR_LOG_BITS;
/// Stands for infinity among bounds on logarithms, with room to add the lengths of coefficients.
const UNBOUNDED: i64 = FAR << 8;

pub(super) struct Ratio {
    /// Bounds on the binary logarithm.
    pub(super) bits: [i64; 2],
    value: Value,
}

enum Value {
    /// Exactly this product: each base with its exponent.
    Powers(Vec<(BigUint, i64)>),
    /// Two to this power.
    Log(Real),
    /// Too far from one to matter.
    Far,
}

impl Ratio {
    /// Above 2^`bits`, or else below 2^-`bits`.
    pub(super) fn beyond(bits: i64, side: Ordering) -> Self {
        let bits = if side.is_gt() { [bits, UNBOUNDED] } else { [-UNBOUNDED, -bits] };
        Self { bits, value: Value::Far }
    }
}

/// A bound on the bits that it takes to write these powers out.
fn length(powers: &[(BigUint, i64)]) -> u64 {
    let bits = powers.iter().map(|(base, count)| base.bits().saturating_mul(count.unsigned_abs()));
    bits.fold(0, u64::saturating_add)
}

impl Estimator<'_> {
    /// `a / b`. If their sizes show that to be beyond 2^±`far`, no more is found out.
    pub(super) fn ratio(&mut self, a: &Monomial, b: &Monomial, far: i64) -> Answer<Rc<Ratio>> {
        self.spend(STEP * (1 + a.0.len() + b.0.len()) as u64)?;
        let quotient = a.over(b)?;
        if quotient.0.is_empty() {
            return Ok(Rc::new(Ratio { bits: [0, 0], value: Value::Powers(Vec::new()) }));
        }
        let [above, below] = [1, -1].map(|sign| quotient.size_of_side(sign));
        if above.is_above(below, far.unsigned_abs()) || below.is_above(above, far.unsigned_abs()) {
            return Ok(Rc::new(Ratio::beyond(far, above.least.cmp(&below.least))));
        }
        self.once(
            |known| &mut known.ratios,
            quotient,
            |this, quotient| this.new_ratio(quotient.clone()).map(Rc::new),
        )
    }

    fn new_ratio(&mut self, mut quotient: Monomial) -> Answer<Ratio> {
        self.spend(5 * STEP)?;
        if let Some(side) = self.settle_towers(&mut quotient)? {
            return Ok(Ratio::beyond(FAR, side));
        }
        // The operands only bound a ratio. Beyond 2^±64 that is nearly always enough, so the first
        // attempt stops there. Later ones go on to find it exactly, unless it is `FAR`.
        let enough = if self.effort.stage == Stage::Whole { 64 } else { FAR };
        if self.by_operands
            && let Some(ratio) =
                self.ratio_if_beyond(enough, &quotient.product(1), &quotient.product(-1))?
        {
            return Ok(ratio);
        }
        self.spend(25 * STEP)?;
        let powers = self.powers(&quotient)?;
        let mut whole = Vec::new();
        for (base, exponent) in &powers {
            let value = if_decided(self.value(exponent, FAR_LOG_BITS))?.flatten();
            if let (Some(Real::Exact(base, _)), Some(value)) = (base, value) {
                let count = value.only_integer().and_then(|count| count.to_i64());
                whole.extend(count.map(|count| (base.magnitude().clone(), count)));
            }
        }
        // A longer power would be beyond a float, even where the others bring the ratio near one.
        let is_exact = whole.len() == powers.len() && length(&whole) < MAX_EXPONENT.unsigned_abs();
        // An exact ratio needs its logarithm only to be sorted by, and for that 16 bits will do.
        let spare = if is_exact { self.reals.precision.saturating_sub(16) } else { 0 };
        let log = self.logarithm(powers, 2, spare)?;
        let ratio = self.two_to_the(&log)?;
        Ok(if is_exact { Ratio { value: Value::Powers(whole), ..ratio } } else { ratio })
    }

    pub(super) fn two_to_the(&mut self, log: &Term) -> Answer<Ratio> {
        let Some(log) = self.value(log, FAR_LOG_BITS)? else {
            return Ok(Ratio::beyond(FAR, log.coefficient.sign()?));
        };
        let [least, most] = log.floors().map(|bits| bits.to_i64().ok_or(Error::Undecided));
        Ok(Ratio { bits: [least?, most? + 1], value: Value::Log(log) })
    }

    /// `Σ exponent × log base`. The sum may be `spare` bits short of the precision after its point.
    /// An exponent of `k` bits magnifies an error by 2^`k`, so its base can spare `k` bits fewer.
    pub(super) fn logarithm(&mut self, powers: Powers, radix: u8, spare: u64) -> Answer<Term> {
        let mut terms = Vec::new();
        for (base, exponent) in powers {
            let mut precision = self.reals.precision;
            if spare > 0 {
                let [_, length] = self.bits_ahead(&exponent, &Term::one())?;
                // Logarithms are kept by precision, and rounding that lets more be used again.
                precision -=
                    spare.saturating_sub(length.max(1).unsigned_abs().next_multiple_of(64));
            }
            let log = self.reals.log(base.as_ref(), radix, precision)?;
            let coefficient = self.reals.mul(&exponent.coefficient, &log)?;
            terms.extend((!coefficient.is_zero()).then_some(Term { coefficient, ..exponent }));
        }
        Ok(self.total(terms)?.0)
    }

    /// The logarithm of a positive term, with `spare` as for [`logarithm`](Self::logarithm).
    pub(super) fn log_of(&mut self, term: Term, radix: u8, spare: u64) -> Answer<Term> {
        if self.by_operands && term.monomial.side(-1).next().is_none() {
            let log = self.log_by_operands(&term)?;
            let of_two = self.reals.log(Some(&Real::whole(2)), radix, self.reals.precision)?;
            return self.times(&log, &Term::constant(of_two));
        }
        let mut powers = self.powers(&term.monomial)?;
        powers.push((Some(term.coefficient), Term::one()));
        self.logarithm(powers, radix, spare)
    }

    /// `x` times a ratio. That is exact if the ratio is, and is no longer than this attempt allows
    /// plus `more_bits`.
    pub(super) fn scaled(&mut self, x: &Real, ratio: &Ratio, more_bits: u64) -> Answer<Real> {
        let is_in_range = ratio.bits.iter().all(|bits| bits.abs() < MAX_EXPONENT);
        let powers = match &ratio.value {
            Value::Powers(powers) if is_in_range => powers,
            Value::Log(log) if is_in_range => {
                let factor = self.reals.exp(2, log, self.reals.precision)?;
                return self.reals.mul(x, &factor);
            }
            _ => return Err(Error::Undecided),
        };
        // Terms that are merged differ by up to the precision, and a length counts up to double.
        let exact_bits = more_bits + self.effort.exact_bits + 4 * self.reals.precision;
        let is_exact = length(powers) <= exact_bits;
        let (mut product, one) = (x.clone(), BigUint::ONE);
        for (base, count) in powers {
            let Some(bits) = power::bits_below_leading_one(count.unsigned_abs()) else { continue };
            let [above, below] = if *count > 0 { [base, &one] } else { [&one, base] };
            let base = Real::Exact(above.clone().into(), below.clone());
            let base = if is_exact { base } else { self.reals.rounded(&base)? };
            let power = power::of_bits(&base, bits, |a, b| self.reals.mul(a, b))?;
            product = self.reals.mul(&product, &power)?;
        }
        Ok(product)
    }
}
