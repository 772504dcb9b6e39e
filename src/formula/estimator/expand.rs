//! Multiplying out: an expression as a sum of terms, in which those that are written alike cancel.

use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::iproduct;
use num_bigint::BigInt;

use super::Estimator;
use super::effort::Stage;
use super::monomial::{Monomial, Term};
use super::real::Real;
use crate::Error;
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::residue::{Powering, residue};
use crate::formula::work::{Answer, STEP, if_decided};
use crate::support::power;

/// Each monomial with its coefficient, which is not zero.
pub(super) type Polynomial = BTreeMap<Monomial, Real>;

pub(super) fn terms_of(sum: Polynomial) -> Vec<Term> {
    sum.into_iter().rev().map(|(monomial, coefficient)| Term { coefficient, monomial }).collect()
}

fn one_atom(expr: &Expr) -> Polynomial {
    [(Monomial::atom(expr.clone()), Real::whole(1))].into()
}

impl Estimator<'_> {
    /// `plus - minus`. Nodes wait in `pending` with the sum of their coefficients, and the deepest
    /// is taken apart first. So a shared node is taken apart once, and one that cancels never.
    pub(super) fn expand(&mut self, plus: &Expr, minus: &Expr) -> Answer<Polynomial> {
        let (mut pending, mut sum) = (BTreeMap::new(), Polynomial::new());
        let mut parts = vec![(plus.clone(), Real::whole(1)), (minus.clone(), Real::whole(-1))];
        loop {
            for (part, weight) in parts.drain(..) {
                if let Some(n) = part.as_number() {
                    let constant = self.reals.mul(&weight, &Real::whole(n.clone()))?;
                    self.gather(&mut sum, Monomial::default(), constant)?;
                } else {
                    self.gather(&mut pending, part, weight)?;
                }
            }
            let Some((expr, weight)) = pending.pop_last() else { return Ok(sum) };
            self.spend(STEP)?;
            // The last node has no other to cancel against, so its operands can bound it.
            if self.effort.stage == Stage::Whole && pending.is_empty() {
                self.gather(&mut sum, Monomial::atom(expr), weight)?;
                return Ok(sum);
            }
            let Form::Apply(a, operator, b) = expr.form() else { continue };
            // Where the node is a multiple of one operand, that operand and its factor.
            let (part, factor) = match (a.as_number(), operator, b.as_number()) {
                (_, Operator::Add | Operator::Sub, _) => {
                    parts.push((a.clone(), weight.clone()));
                    (Some(b), Real::whole(if *operator == Operator::Sub { -1 } else { 1 }))
                }
                (Some(n), Operator::Mul, _) => (Some(b), Real::whole(n.clone())),
                (_, Operator::Mul, Some(n)) => (Some(a), Real::whole(n.clone())),
                (_, Operator::Div, Some(n)) => (Some(a), Real::Exact(BigInt::ONE, n.clone())),
                _ => (None, Real::whole(1)),
            };
            let weight = self.reals.mul(&weight, &factor)?;
            if part.is_none() || *operator == Operator::Div {
                for (monomial, coefficient) in &*self.expansion(&expr)? {
                    let coefficient = self.reals.mul(&weight, coefficient)?;
                    self.gather(&mut sum, monomial.clone(), coefficient)?;
                }
            }
            parts.extend(part.map(|part| (part.clone(), weight)));
        }
    }

    /// Adds to the coefficient of `key`, and drops it if that becomes zero.
    pub(super) fn gather<K: Ord>(
        &mut self,
        sum: &mut BTreeMap<K, Real>,
        key: K,
        more: Real,
    ) -> Answer<()> {
        let total = match sum.remove(&key) {
            Some(known) => self.reals.add(&known, &more)?,
            None => more,
        };
        sum.extend((!total.is_zero()).then_some((key, total)));
        Ok(())
    }

    /// A product or a small power multiplied out, or else as one atom. For a quotient it is `-r`,
    /// where `⌊a / d⌋ = (a - r) / d`.
    fn expansion(&mut self, expr: &Expr) -> Answer<Rc<Polynomial>> {
        self.once(|known| &mut known.expansions, expr.clone(), Self::new_expansion)
    }

    fn new_expansion(&mut self, expr: &Expr) -> Answer<Rc<Polynomial>> {
        self.spend(20 * STEP)?;
        let terms = match expr.form() {
            Form::Apply(left, Operator::Mul, right) => {
                let (left, right) = (self.factor(left)?, self.factor(right)?);
                self.product(&left, &right)
            }
            Form::Apply(base, Operator::Pow, exponent) if base.as_number().is_none() => {
                match exponent.as_word().and_then(power::bits_below_leading_one) {
                    Some(bits) => {
                        power::of_bits(&self.factor(base)?, bits, |a, b| self.product(a, b))
                    }
                    None => Err(Error::Undecided),
                }
            }
            Form::Apply(dividend, Operator::Div, right) => {
                let divisor = right.as_divisor();
                // It seldom matters, so the first attempt only bounds it.
                let remainder = if self.effort.stage <= Stage::Whole {
                    Real::up_to(&(divisor - 1u8))
                } else {
                    Real::whole(residue(dividend, divisor, Powering::OnBudget, self.reals.budget)?)
                };
                Ok([(Monomial::default(), remainder.negated())].into())
            }
            _ => Err(Error::Undecided),
        };
        Ok(Rc::new(if_decided(terms)?.unwrap_or_else(|| one_atom(expr))))
    }

    /// The terms of a factor, unless this attempt keeps sums whole.
    fn factor(&mut self, expr: &Expr) -> Answer<Polynomial> {
        let terms = self.expand(expr, &Expr::number(0u8))?;
        let is_kept = self.effort.stage == Stage::Factored && terms.len() > 1;
        Ok(if is_kept { one_atom(expr) } else { terms })
    }

    /// The product of two sums. It is undecided if they are longer than this attempt allows.
    fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Answer<Polynomial> {
        // A term counts once, once more for each atom, and once for each 1,024 bits of coefficient.
        let length = |sum: &Polynomial| -> u64 {
            sum.iter().map(|(atoms, real)| 1 + atoms.0.len() as u64 + real.length() / 1024).sum()
        };
        let pairs = length(a).saturating_mul(length(b));
        // That admits two sums of `terms` terms, with three atoms in each.
        if pairs > 16 * self.effort.terms.pow(2) as u64 {
            return Err(Error::Undecided);
        }
        self.spend(pairs * STEP / 4)?;
        let mut product = Polynomial::new();
        for ((a, x), (b, y)) in iproduct!(a, b) {
            let coefficient = self.reals.mul(x, y)?;
            self.gather(&mut product, a.times(b)?, coefficient)?;
        }
        self.shortened(product)
    }

    /// Past the `Quick` stage, a long sum keeps its leading terms, and only bounds on the rest.
    fn shortened(&mut self, sum: Polynomial) -> Answer<Polynomial> {
        let kept = self.effort.terms;
        if self.effort.stage == Stage::Quick || sum.len() <= kept {
            return Ok(sum);
        }
        let mut terms = self.sorted(terms_of(sum))?;
        let (rest, _) = self.total(terms.split_off(kept))?;
        let mut sum = Polynomial::new();
        for Term { coefficient, monomial } in terms.into_iter().chain([rest]) {
            self.gather(&mut sum, monomial, coefficient)?;
        }
        Ok(sum)
    }
}
