//! Two rules that judge a node by its operands, and multiply nothing out.
//!
//! - `+`, `*`, `^` and `^^` rise with both operands, so two results are ordered as those are.
//! - Bounds on the logarithm of a node follow from those of its operands.
//!
//! Each takes a few steps for a node. So they are linear on a chain such as `m ↦ m*m + m`, whose
//! terms double at every level. But they visit every node, even those that would cancel.

use std::cmp::Ordering;

use super::Estimator;
use super::monomial::Term;
use super::ratio::{FAR, Ratio};
use super::real::Real;
use crate::expression::Operator::{Add, Div, Mul, Pow, Sub, Tetrate};
use crate::formula::expr::{Expr, Form};
use crate::formula::work::{Answer, STEP, if_decided};

impl Estimator<'_> {
    /// The order of two results of one operation, if their operands agree on it.
    pub(super) fn order_by_operands(&mut self, x: &Expr, y: &Expr) -> Answer<Option<Ordering>> {
        let (Form::Apply(a, operator, b), Form::Apply(c, other, d)) = (x.form(), y.form()) else {
            return Ok(None);
        };
        if operator != other {
            return Ok(None);
        }
        // With the deeper operand first, `m + 1` lines up with `1 + m`.
        let turns = |a: &Expr, b: &Expr| matches!(operator, Add | Mul) && a.depth() < b.depth();
        let [(a, b), (c, d)] =
            [(a, b), (c, d)].map(|(a, b)| if turns(a, b) { (b, a) } else { (a, b) });
        let (left, right) = (self.compare(a, c)?, self.compare(b, d)?);
        let right = if *operator == Sub { right.reverse() } else { right };
        let order = left.then(right);
        // Rounding can make the quotients of different numbers equal.
        Ok((order == right.then(left) && (*operator != Div || order.is_eq())).then_some(order))
    }

    /// `x / y`, if this search sees from their operands that it is beyond 2^±`bits`.
    pub(super) fn ratio_if_beyond(
        &mut self,
        bits: i64,
        x: &Expr,
        y: &Expr,
    ) -> Answer<Option<Ratio>> {
        if !self.by_operands || x.as_word() == Some(0) || y.as_word() == Some(0) {
            return Ok(None);
        }
        let ratio = match self.order_by_levels(x, y)? {
            Some(side) => Some(Ratio::beyond(FAR, side)),
            None => if_decided(self.ratio_by_logs(x, y))?,
        };
        Ok(ratio.filter(|ratio| ratio.bits[0] >= bits || ratio.bits[1] <= -bits))
    }

    fn ratio_by_logs(&mut self, x: &Expr, y: &Expr) -> Answer<Ratio> {
        let (x, y) = (self.log(x)?, self.log(y)?);
        let lead = self.merge(x, y.negated())?;
        self.two_to_the(&lead)
    }

    /// The binary logarithm of a positive node. It has at most two atoms, and neither divides.
    fn log(&mut self, x: &Expr) -> Answer<Term> {
        self.once(|known| &mut known.logs, x.clone(), Self::new_log)
    }

    fn new_log(&mut self, x: &Expr) -> Answer<Term> {
        self.spend(2 * STEP)?;
        let (base, exponent) = match x.form() {
            Form::Number(n) => {
                let log = self.reals.log(Some(&Real::whole(n.clone())), 2, self.reals.precision)?;
                // An exact one would grow longer with each power of a chain.
                return self.reals.rounded(&log).map(Term::constant);
            }
            Form::Apply(a, Mul, b) => {
                let (a, b) = (self.log(a)?, self.log(b)?);
                return self.merge(a, b);
            }
            Form::Apply(base, Pow, exponent) => (base, exponent.clone()),
            Form::Apply(base, Tetrate, height) => (base, self.lower_tower(base, height)?),
            Form::Apply(..) => {
                let [a, b] = Term::summands(x)?;
                return self.merge(a, b).and_then(|sum| self.log_by_operands(&sum));
            }
        };
        // The atoms of the base become one, or else each level would mention all those below. Their
        // product is a plain number only if it is the 1 of no atoms, so no factor is lost.
        let Term { coefficient, monomial } = self.log(base)?;
        let log = Term { coefficient, ..Term::whole(&monomial.product(1)) };
        self.times(&log, &Term::whole(&exponent))
    }

    /// The binary logarithm of a positive term in which no atom divides.
    pub(super) fn log_by_operands(&mut self, term: &Term) -> Answer<Term> {
        let of_coefficient = self.reals.log(Some(&term.coefficient), 2, self.reals.precision)?;
        let of_atoms = self.log(&term.monomial.product(1))?;
        self.merge(of_atoms, Term::constant(of_coefficient))
    }
}
