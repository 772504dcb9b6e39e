//! The ratio of two monomials, from its logarithm.
//!
//! Each is taken apart into powers of numbers that share no factor. The logarithm is then
//! `Σ (e - f) log b`, over the bases `b` with their exponents `e` above and `f` below. That is a
//! sum like any other, but one level lower, so it has a leading term in turn.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::estimate::{Estimator, Term};
use super::monomial::Monomial;
use super::order;
use super::real::{MAX_EXPONENT, Real};
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::work::{Answer, STEP, if_decided};
use crate::modular::factor::divide_out;
use crate::support::{power, stack};
use crate::work::gcd_work;
use crate::{Error, dense};

/// A ratio of over 2^2^48 outweighs any coefficient in memory.
const FAR_LOG_BITS: i64 = 48;
pub(super) const FAR: i64 = 1 << FAR_LOG_BITS;

pub(super) struct Ratio {
    /// Bounds on the binary logarithm. For a far ratio, the outer one stands for infinity.
    pub(super) bits: [i64; 2],
    value: Value,
}

enum Value {
    /// Bases, and their exponents.
    Powers(Vec<(BigUint, i64)>),
    /// The binary logarithm.
    Log(Real),
    Far,
}

impl Ratio {
    fn beyond(bits: i64, side: Ordering) -> Self {
        let bits = if side.is_gt() { [bits, FAR << 8] } else { [-FAR << 8, -bits] };
        Self { bits, value: Value::Far }
    }
}

/// The exponent of a base above the line, and below it.
#[derive(Clone)]
struct Exponents([Expr; 2]);

impl Exponents {
    fn times(&self, factor: &Expr) -> Self {
        Self(self.0.each_ref().map(|exponent| exponent.times(factor)))
    }

    fn plus(&self, other: &Self) -> Self {
        Self([0, 1].map(|side| self.0[side].plus(&other.0[side])))
    }

    fn inverse(&self) -> Self {
        Self([self.0[1].clone(), self.0[0].clone()])
    }
}

/// The factors that are still to be taken apart.
#[derive(Default)]
struct Bases(BTreeMap<Expr, Exponents>);

impl Bases {
    fn add(&mut self, base: &Expr, more: Exponents) {
        self.0.entry(base.clone()).and_modify(|known| *known = known.plus(&more)).or_insert(more);
    }

    fn add_atoms(&mut self, monomial: &Monomial, exponents: &Exponents) {
        for (atom, &count) in &monomial.0 {
            let more = exponents.times(&Expr::number(count.unsigned_abs()));
            self.add(atom, if count > 0 { more } else { more.inverse() });
        }
    }
}

type Numbers = Vec<(BigUint, Exponents)>;

/// Bases and their exponents. No two exact bases share a factor, and `None` stands for `e`.
pub(super) type Powers = Vec<(Option<Real>, Term)>;

impl Estimator<'_> {
    /// `a / b`. If that is plainly beyond 2^±`far`, no more is found out.
    pub(super) fn ratio(&mut self, a: &Monomial, b: &Monomial, far: i64) -> Answer<Rc<Ratio>> {
        self.reals.budget.spend(STEP * (1 + a.0.len() + b.0.len()) as u64)?;
        let quotient = a.over(b)?;
        if quotient.0.is_empty() {
            return Ok(Rc::new(Ratio { bits: [0, 0], value: Value::Powers(Vec::new()) }));
        }
        let [above, below] = [1, -1].map(|sign| quotient.size_of_side(sign));
        if above.is_above(below, far.unsigned_abs()) || below.is_above(above, far.unsigned_abs()) {
            return Ok(Rc::new(Ratio::beyond(far, above.least.cmp(&below.least))));
        }
        if let Some(known) = self.ratios.get(&quotient) {
            return known.clone();
        }
        self.reals.budget.spend(30 * STEP)?;
        let ratio = stack::grow(|| self.new_ratio(quotient.clone())).map(Rc::new);
        self.ratios.insert(quotient, ratio.clone());
        ratio
    }

    fn new_ratio(&mut self, mut quotient: Monomial) -> Answer<Ratio> {
        if let Some(side) = self.settle_towers(&mut quotient)? {
            return Ok(Ratio::beyond(FAR, side));
        }
        let powers = self.powers(&quotient)?;
        let mut whole = Vec::new();
        for (base, exponent) in &powers {
            let value = if_decided(self.value(exponent, FAR_LOG_BITS))?.flatten();
            if let (Some(Real::Exact(base, _)), Some(value)) = (base, value) {
                let count = value.only_integer().and_then(|count| count.to_i64());
                whole.extend(count.map(|count| (base.magnitude().clone(), count)));
            }
        }
        let is_exact = whole.len() == powers.len();
        // An exact ratio needs its logarithm only to be sorted by.
        let spare = if is_exact { self.reals.precision.saturating_sub(16) } else { 0 };
        let log = self.logarithm(powers, 2, spare)?;
        let Some(log) = self.value(&log, FAR_LOG_BITS)? else {
            return Ok(Ratio::beyond(FAR, log.coefficient.sign()?));
        };
        let [least, most] = log.floors().map(|bits| bits.to_i64().ok_or(Error::Undecided));
        let value = if is_exact { Value::Powers(whole) } else { Value::Log(log) };
        Ok(Ratio { bits: [least?, most? + 1], value })
    }

    /// The logarithm of a product of powers. Each base's may lack `spare` bits of the precision,
    /// less the length of the exponent that multiplies it.
    pub(super) fn logarithm(&mut self, powers: Powers, radix: u8, spare: u64) -> Answer<Term> {
        let mut terms = Vec::new();
        for (base, exponent) in powers {
            let mut precision = self.reals.precision;
            if spare > 0 {
                let [_, length] = self.lead(&exponent, &Term::one())?;
                // Few distinct precisions let logarithms be used again.
                precision -=
                    spare.saturating_sub(length.max(1).unsigned_abs().next_multiple_of(64));
            }
            let log = self.reals.log(base.as_ref(), radix, precision)?;
            let coefficient = self.reals.mul(&exponent.coefficient, &log)?;
            terms.extend((!coefficient.is_zero()).then_some(Term { coefficient, ..exponent }));
        }
        Ok(self.total(terms)?.0)
    }

    /// A monomial as powers of plain numbers.
    pub(super) fn powers(&mut self, monomial: &Monomial) -> Answer<Powers> {
        let (mut pending, mut numbers, mut others) = (Bases::default(), Vec::new(), Vec::new());
        let one = Term::one();
        pending.add_atoms(monomial, &Exponents([1u8, 0].map(Expr::number)));
        while let Some((base, exponents)) = pending.0.pop_last() {
            self.reals.budget.spend(4 * STEP)?;
            match base.form() {
                _ if exponents.0[0] == exponents.0[1] => {}
                Form::Number(n) if n.bits() == 0 => return Err(Error::Undecided),
                Form::Number(n) => numbers.push((n.clone(), exponents)),
                Form::Apply(a, Operator::Mul, b) => {
                    pending.add(a, exponents.clone());
                    pending.add(b, exponents);
                }
                Form::Apply(base, Operator::Pow, e) => pending.add(base, exponents.times(e)),
                Form::Apply(base, Operator::Tetrate, height) => {
                    // This makes four nodes.
                    self.reals.budget.spend(12 * STEP)?;
                    let lower = order::subtract(height, &Expr::number(1u8), self.reals.budget)?;
                    pending.add(base, exponents.times(&base.tower(&lower)));
                }
                Form::Apply(..) => {
                    let (Term { coefficient, monomial }, growth) = self.head_and_growth(&base)?;
                    pending.add_atoms(&monomial, &exponents);
                    others.extend(growth.map(|growth| (None, growth, exponents.clone())));
                    if let Real::Exact(above, below) = coefficient {
                        numbers.push((below, exponents.inverse()));
                        numbers.push((above.into_parts().1, exponents));
                    } else {
                        others.push((Some(coefficient), one.clone(), exponents));
                    }
                }
            }
        }
        let exact = self.coprime(numbers)?.into_iter();
        let exact = exact.map(|(n, exponents)| (Some(Real::whole(n)), one.clone(), exponents));
        let mut powers = Powers::new();
        for (base, factor, Exponents([above, below])) in exact.chain(others) {
            let exponent = self.difference(&above, &below)?;
            let coefficient = self.reals.mul(&exponent.coefficient, &factor.coefficient)?;
            let monomial = exponent.monomial.times(&factor.monomial)?;
            powers
                .extend((!coefficient.is_zero()).then_some((base, Term { coefficient, monomial })));
        }
        Ok(powers)
    }

    /// The same product with bases that share no factor, which takes no factoring.
    fn coprime(&mut self, mut pending: Numbers) -> Answer<Numbers> {
        let (budget, mut done) = (&mut *self.reals.budget, Numbers::new());
        while let Some(next) = pending.pop() {
            budget.spend(done.iter().map(|other| gcd_work(&other.0, &next.0)).sum())?;
            let divisors = done.iter().map(|other| dense::gcd(&other.0, &next.0));
            let Some((index, common)) = divisors.enumerate().find(|(_, n)| !n.is_one()) else {
                done.extend(Some(next).filter(|(base, _)| !base.is_one()));
                continue;
            };
            let mut shares = Exponents([0u8; 2].map(Expr::number));
            for (mut rest, exponents) in [next, done.swap_remove(index)] {
                let count = divide_out(&mut rest, &common, budget)?;
                shares = shares.plus(&exponents.times(&Expr::number(count)));
                pending.push((rest, exponents));
            }
            pending.push((common, shares));
        }
        Ok(done)
    }

    /// `x` times a ratio, which is written out if that takes `room` bits beyond the usual.
    pub(super) fn scaled(&mut self, x: &Real, ratio: &Ratio, room: u64) -> Answer<Real> {
        let is_in_range = ratio.bits.iter().all(|bits| bits.abs() < MAX_EXPONENT);
        let powers = match &ratio.value {
            Value::Powers(powers) if is_in_range => powers,
            Value::Log(log) if is_in_range => {
                let factor = self.reals.exp(2, log, self.reals.precision)?;
                return self.reals.mul(x, &factor);
            }
            _ => return Err(Error::Undecided),
        };
        let lengths =
            powers.iter().map(|(base, count)| base.bits().saturating_mul(count.unsigned_abs()));
        let room = room + self.effort.exact_bits + 4 * self.reals.precision;
        let is_exact = lengths.fold(0, u64::saturating_add) <= room;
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
