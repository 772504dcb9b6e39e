//! Residues, in two passes over the nodes.
//!
//! The first goes from the result to the operands, and finds one modulus for each node that serves
//! all its uses. An exponent gets the [period](crate::modular::period) of the powers, and a dividend
//! the modulus times its divisor. Periods shrink to one, so the top of a tower is never reached.
//! The second pass comes back with the residues, and its work is known before it starts.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::convert::written;
use super::expr::{Expr, Form};
use super::size::Bound;
use super::work::{Answer, STEP};
use crate::expression::Operator;
use crate::modular::factor::MAX_FACTORING;
use crate::modular::known_periods::{KnownPeriods, Period};
use crate::modular::period::Modulus;
use crate::support::bits::MAX_BITS;
use crate::support::error::Limit;
use crate::work::{Budget, gcd_work, modular_product_work, power_work, quotient_work};
use crate::{Error, dense};

/// About half a minute. The last thousand digits of Graham's number take a quarter of it.
const MAX_POWERING: Limit =
    Limit(1 << 35, "operations on words in the modular powers for one residue of a formula");

/// The residue that a user asks for. Only its plan counts against the budget.
pub(super) fn patient_residue(x: &Expr, modulus: &BigUint, budget: &mut Budget) -> Answer<BigUint> {
    let plan = Plan::new(x, modulus, budget)?;
    MAX_POWERING.admit(plan.work)?;
    plan.run()
}

/// A residue on the way to another answer.
pub(super) fn residue(expr: &Expr, modulus: &BigUint, budget: &mut Budget) -> Answer<BigUint> {
    let plan = Plan::new(expr, modulus, budget)?;
    budget.spend(plan.work)?;
    plan.run()
}

/// What a node's residue is found from.
enum Way {
    Operands,
    LowerTower(Expr),
    WholeExponent(BigUint),
    ExponentModulo(Period),
}

#[derive(Default)]
struct Plan {
    /// Each before its operands.
    steps: Vec<(Expr, Rc<Modulus>, Way)>,
    pending: BTreeMap<Expr, Rc<Modulus>>,
    periods: KnownPeriods,
    /// That of [`run`](Self::run).
    work: u64,
}

impl Plan {
    fn new(expr: &Expr, modulus: &BigUint, budget: &mut Budget) -> Answer<Self> {
        if modulus.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let mut plan = Self::default();
        plan.pending.insert(expr.clone(), Rc::new(Modulus::new(modulus.clone())));
        while let Some((expr, modulus)) = plan.pending.pop_last() {
            budget.spend(STEP + modulus.value.bits() / 8)?;
            let way = plan.way(&expr, &modulus, budget)?;
            plan.steps.push((expr, modulus, way));
        }
        Ok(plan)
    }

    fn add_work(&mut self, work: u64) {
        self.work = self.work.saturating_add(work);
    }

    fn need(&mut self, expr: &Expr, modulus: &Rc<Modulus>, budget: &mut Budget) -> Answer<()> {
        let new = &modulus.value;
        if new.is_one() || expr.as_word().is_some() {
            return Ok(());
        }
        let known = self.pending.entry(expr.clone()).or_insert_with(|| modulus.clone());
        let old = &known.value;
        if old != new {
            budget.spend(quotient_work(old.bits(), new.bits()))?;
            if !dense::rem(old, new).is_zero() {
                budget.spend(gcd_work(old, new))?;
                *known = Rc::new(known.times(&(new / dense::gcd(old, new)), modulus, budget)?);
            }
        }
        Ok(())
    }

    fn way(&mut self, expr: &Expr, modulus: &Rc<Modulus>, budget: &mut Budget) -> Answer<Way> {
        let width = modulus.value.bits();
        match expr.form() {
            Form::Number(n) => self.add_work(quotient_work(n.bits(), width)),
            Form::Apply(base, Operator::Pow, exponent) => {
                self.need(base, modulus, budget)?;
                return self.way_of_power([base, exponent], modulus, budget);
            }
            Form::Apply(base, Operator::Tetrate, height) => {
                // After the first, each period at least halves, so more levels change nothing.
                let mut levels = width + 6;
                if height.size().least < Bound::word(levels) {
                    levels = levels.min(written(height, budget)?.try_into().unwrap_or(levels));
                }
                budget.spend(levels * 4 * STEP)?;
                let tower = (1..levels).fold(base.clone(), |tower, _| base.pow(&tower));
                return self.need(&tower, modulus, budget).map(|()| Way::LowerTower(tower));
            }
            Form::Apply(left, Operator::Div, right) if let Some(divisor) = right.as_number() => {
                budget.spend(STEP + quotient_work(width + divisor.bits(), width))?;
                let multiple = modulus.times(divisor, &Modulus::new(divisor.clone()), budget)?;
                self.need(left, &Rc::new(multiple), budget)?;
            }
            Form::Apply(left, operator, right) => {
                self.need(left, modulus, budget)?;
                self.need(right, modulus, budget)?;
                self.add_work(if operator.is_additive() { 0 } else { modular_product_work(width) });
            }
        }
        Ok(Way::Operands)
    }

    fn way_of_power(
        &mut self,
        [b, e]: [&Expr; 2],
        m: &Modulus,
        budget: &mut Budget,
    ) -> Answer<Way> {
        let (width, length) = (m.value.bits(), MAX_BITS.admit(e.size().most_bits()).ok());
        // Powers repeat only from `width` on, and reducing an exponent leaves it about that long.
        let is_long = e.size().least >= Bound::word(width) && length.is_none_or(|n| n > width + 64);
        // Factoring may fail, so it gets a small share of the work that it could save.
        let share = length.map_or(u64::MAX, |bits| power_work(bits, width) / 16);
        if is_long
            && let Some((period, is_certain)) = self.periods.of(m, b.as_number(), share, budget)?
        {
            self.need(e, &period, budget)?;
            let length = (&period.value + width).bits();
            self.add_work(power_work(if is_certain { length } else { 2 * length }, width));
            return Ok(Way::ExponentModulo((period, is_certain)));
        }
        let exponent = match written(e, budget) {
            Err(_) if is_long && length.is_none() => return Err(MAX_FACTORING.exceeded()),
            exponent => exponent?,
        };
        self.add_work(power_work(exponent.bits(), width));
        Ok(Way::WholeExponent(exponent))
    }

    fn run(self) -> Answer<BigUint> {
        let mut residues = HashMap::new();
        for (expr, modulus, way) in self.steps.iter().rev() {
            // A word has no step, and neither has a node that is needed only modulo one.
            let of = |expr: &Expr, modulus: &BigUint| {
                let known = residues.get(expr).or(expr.as_number());
                known.map_or(BigUint::ZERO, |n| dense::rem(n, modulus))
            };
            let m = &modulus.value;
            let residue = match (expr.form(), way) {
                (Form::Number(n), _) => dense::rem(n, m),
                (_, Way::LowerTower(tower)) => of(tower, m),
                (Form::Apply(b, ..), Way::WholeExponent(e)) => dense::modpow(&of(b, m), e, m),
                (Form::Apply(b, _, e), Way::ExponentModulo((period, is_certain))) => {
                    let (base, period, start) = (of(b, m), &period.value, BigUint::from(m.bits()));
                    let power = |exponent: &BigUint| dense::modpow(&base, exponent, m);
                    if !is_certain && power(&(period + &start)) != power(&start) {
                        return Err(MAX_FACTORING.exceeded());
                    }
                    power(&((of(e, period) + period - &start % period) % period + start))
                }
                (Form::Apply(a, Operator::Div, b), _) if let Some(divisor) = b.as_number() => {
                    dense::div_rem(&of(a, &dense::mul(m, divisor)), divisor).0
                }
                (Form::Apply(a, Operator::Mul, b), _) => dense::mul_mod(&of(a, m), &of(b, m), m),
                (Form::Apply(a, Operator::Sub, b), _) => (of(a, m) + m - of(b, m)) % m,
                (Form::Apply(a, _, b), _) => (of(a, m) + of(b, m)) % m,
            };
            residues.insert(expr, residue);
        }
        Ok(residues[&self.steps[0].0].clone())
    }
}
