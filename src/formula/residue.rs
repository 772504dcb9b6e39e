//! Residues, in two passes over the nodes.
//!
//! The first goes from the result to the operands, and finds one modulus for each node that serves
//! all its uses. An exponent gets the [period](crate::modular) of the powers, and a dividend the
//! modulus times its divisor. Periods shrink to one, so the top of a tower is never reached. The
//! second pass comes back with the residues, and its work is known before it starts.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::convert::written;
use super::expr::{Expr, Form};
use super::size::Bound;
use super::work::{Answer, STEP};
use crate::expression::Operator;
use crate::modular::{MAX_FACTORING, Modulus, Power, PowerPlan, factoring_share};
use crate::support::bits::MAX_BITS;
use crate::support::error::Limit;
use crate::work::{WorkBudget, gcd_work, modular_product_work, power_work, quotient_work};
use crate::{Error, dense};

/// About half a minute. The last thousand digits of Graham's number take a quarter of it.
const MAX_POWERING: Limit =
    Limit(1 << 35, "operations on words in the modular powers for one residue of a formula");

/// What the second pass is paid from.
#[derive(Clone, Copy)]
pub(super) enum Powering {
    /// [`MAX_POWERING`], where the residue is the answer that a user asked for.
    OwnLimit,
    /// The budget, where it is a step towards another answer.
    OnBudget,
}

pub(super) fn residue(
    expr: &Expr,
    modulus: &BigUint,
    powering: Powering,
    budget: &mut WorkBudget,
) -> Answer<BigUint> {
    if modulus.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let by_nodes = PowerPlan::answer(|powers| {
        let plan = Plan::new(expr, modulus, powers, budget)?;
        let work = plan.work.saturating_add(plan.powers.work());
        match powering {
            Powering::OwnLimit => MAX_POWERING.admit(work).map(drop)?,
            Powering::OnBudget => budget.spend(work)?,
        }
        plan.run()
    });
    // Under a long modulus, it can be far less work to write the number out and divide once.
    by_nodes.or_else(|refusal| {
        let mut by_dividing = || {
            let n = written(expr, budget).ok()?;
            budget.spend(quotient_work(n.bits(), modulus.bits())).ok()?;
            Some(dense::rem(&n, modulus))
        };
        expr.may_fit_giant().then(&mut by_dividing).flatten().ok_or(refusal)
    })
}

/// What a node's residue is computed from.
enum Inputs {
    /// The residues of its operands.
    Operands,
    /// For a tower, the residue of this chain of powers, which is no taller than matters.
    Powers(Expr),
    /// For a power, the residue of its base, and this exponent.
    WholeExponent(BigUint),
    /// For a power, the residue of its base, and that of its exponent modulo this period.
    ExponentModulo(Rc<Modulus>),
}

struct Plan<'p> {
    /// Each node before its operands.
    steps: Vec<(Expr, Rc<Modulus>, Inputs)>,
    /// The nodes that have no step yet, each with a multiple of every modulus that it is needed by.
    pending: BTreeMap<Expr, Rc<Modulus>>,
    powers: &'p mut PowerPlan,
    /// The estimated work of [`run`](Self::run), apart from its powers.
    work: u64,
}

impl<'p> Plan<'p> {
    fn new(
        expr: &Expr,
        modulus: &BigUint,
        powers: &'p mut PowerPlan,
        budget: &mut WorkBudget,
    ) -> Answer<Self> {
        let pending = [(expr.clone(), Rc::new(Modulus::new(modulus.clone())))].into();
        let mut plan = Self { steps: Vec::new(), pending, powers, work: 0 };
        // The last node is the deepest, so no other that is pending can still need it.
        while let Some((expr, modulus)) = plan.pending.pop_last() {
            budget.spend(STEP + modulus.value.bits() / 8)?;
            let inputs = plan.inputs(&expr, &modulus, budget)?;
            plan.steps.push((expr, modulus, inputs));
        }
        Ok(plan)
    }

    fn add_work(&mut self, work: u64) {
        self.work = self.work.saturating_add(work);
    }

    /// Asks for a residue. A node that is needed by two moduli gets their least common multiple.
    fn need(&mut self, expr: &Expr, modulus: &Rc<Modulus>, budget: &mut WorkBudget) -> Answer<()> {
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

    /// Chooses what a node is computed from, and asks for that.
    fn inputs(
        &mut self,
        expr: &Expr,
        modulus: &Rc<Modulus>,
        budget: &mut WorkBudget,
    ) -> Answer<Inputs> {
        let width = modulus.value.bits();
        match expr.form() {
            Form::Number(n) => self.add_work(quotient_work(n.bits(), width)),
            Form::Apply(base, Operator::Pow, exponent) => {
                self.need(base, modulus, budget)?;
                return self.inputs_of_power([base, exponent], modulus, budget);
            }
            Form::Apply(base, Operator::Tetrate, height) => {
                // After the first, each period at least halves, so it is 1 within `width + 1`
                // levels. Five more make the exponent there at least 2^65536, and so long enough
                // for every power to repeat. Any levels above those change nothing.
                let mut levels = width + 6;
                if height.size().least < Bound::word(levels) {
                    levels = levels.min(written(height, budget)?.try_into().unwrap_or(levels));
                }
                budget.spend(levels * 4 * STEP)?;
                let tower = (1..levels).fold(base.clone(), |tower, _| base.pow(&tower));
                return self.need(&tower, modulus, budget).map(|()| Inputs::Powers(tower));
            }
            // ⌊a / d⌋ mod m = ⌊(a mod m d) / d⌋
            Form::Apply(left, Operator::Div, right) => {
                let divisor = right.as_divisor();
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
        Ok(Inputs::Operands)
    }

    fn inputs_of_power(
        &mut self,
        [base, exponent]: [&Expr; 2],
        modulus: &Modulus,
        budget: &mut WorkBudget,
    ) -> Answer<Inputs> {
        let width = modulus.value.bits();
        let exponent_bits = MAX_BITS.admit(exponent.size().most_bits()).ok();
        let direct_work = exponent_bits.map_or(u64::MAX, |bits| power_work(bits, width));
        let factoring_share = factoring_share(direct_work);
        let power = Power { modulus, base: base.as_number(), exponent_bits, factoring_share };
        let repeats = exponent.size().least >= Bound::word(width);
        if repeats && let Some(period) = self.powers.add_reduced(power, budget)? {
            self.need(exponent, &period, budget)?;
            return Ok(Inputs::ExponentModulo(period));
        }
        let whole = match written(exponent, budget) {
            Err(_) if repeats && exponent_bits.is_none() => return Err(MAX_FACTORING.exceeded()),
            whole => whole?,
        };
        self.powers.add_whole(whole.bits(), modulus);
        Ok(Inputs::WholeExponent(whole))
    }

    fn run(self) -> Answer<BigUint> {
        let mut residues = HashMap::new();
        for (expr, modulus, inputs) in self.steps.iter().rev() {
            // A word has no step, and neither has a node that is needed only modulo one.
            let of = |expr: &Expr, modulus: &BigUint| {
                let known = residues.get(expr).or(expr.as_number());
                known.map_or(BigUint::ZERO, |n| dense::rem(n, modulus))
            };
            let m = &modulus.value;
            let residue = match (expr.form(), inputs) {
                (Form::Number(n), _) => dense::rem(n, m),
                (_, Inputs::Powers(tower)) => of(tower, m),
                (Form::Apply(b, ..), Inputs::WholeExponent(e)) => dense::modpow(&of(b, m), e, m),
                (Form::Apply(b, _, e), Inputs::ExponentModulo(period)) => {
                    self.powers.raise(&of(b, m), [&of(e, &period.value), &period.value], m)?
                }
                (Form::Apply(a, Operator::Div, b), _) => {
                    let divisor = b.as_divisor();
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
