//! Comparison, and the two operations that need it to tell whether a result is small.

use std::cmp::Ordering;

use num_bigint::{BigUint, Sign};
use num_traits::{One, Zero};

use super::estimate::{Estimator, Term, decide};
use super::expand::terms_of;
use super::monomial::Monomial;
use super::real::Real;
use crate::expression::Operator;
use crate::formula::convert::written;
use crate::formula::expr::{Expr, FOLDED_BITS, Form, is_large};
use crate::formula::size::Size;
use crate::formula::work::{Answer, STEP, if_decided};
use crate::work::{Budget, gcd_work, quotient_work};
use crate::{Error, dense};

pub(crate) fn compare<'e>(
    mut a: &'e Expr,
    mut b: &'e Expr,
    budget: &mut Budget,
) -> Answer<Ordering> {
    // What is done to both sides keeps their order.
    while let (Form::Apply(c, operator, x), Form::Apply(d, other, y)) = (a.form(), b.form())
        && (a != b && operator == other && *operator != Operator::Div)
        && (x == y || (c == d && *operator != Operator::Sub))
    {
        budget.spend(STEP / 10)?;
        (a, b) = if x == y { (c, d) } else { (x, y) };
    }
    if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
        return Ok(a.cmp(b));
    }
    if a == b || a.size().least > b.size().most || a.size().most < b.size().least {
        return Ok(a.size().least.cmp(&b.size().least));
    }
    decide(0, budget, |estimator| estimator.compare(a, b))
}

pub(crate) fn subtract(a: &Expr, b: &Expr, budget: &mut Budget) -> Answer<Expr> {
    match (a.as_number(), b.as_number()) {
        (_, Some(b)) if b.is_zero() => Ok(a.clone()),
        (Some(a), Some(b)) if a >= b => {
            budget.spend(a.bits() / 8)?;
            Ok(Expr::number(a - b))
        }
        (Some(_), Some(_)) => Err(Error::Underflow),
        _ if is_large(a.size().apply(Operator::Sub, b.size())) => Ok(a.unfolded(Operator::Sub, b)),
        _ => decide(0, budget, |estimator| estimator.subtract(a, b)).or_else(|error| {
            let is_below = error == Error::Undecided && compare(a, b, budget)?.is_lt();
            Err(if is_below { Error::Underflow } else { error })
        }),
    }
}

pub(crate) fn divide(a: &Expr, divisor: &BigUint, budget: &mut Budget) -> Answer<Expr> {
    if divisor.is_zero() {
        return Err(Error::DivisionByZero);
    } else if divisor.is_one() {
        return Ok(a.clone());
    }
    let bits = FOLDED_BITS + divisor.bits();
    let is_large = a.as_number().is_none()
        && (is_large(a.size().apply(Operator::Div, Size::of(divisor)))
            || decide(0, budget, |estimator| {
                let estimate = estimator.estimate(a)?;
                estimator.has_bits(&estimate, bits)
            })?);
    if is_large {
        return Ok(a.unfolded(Operator::Div, &Expr::number(divisor.clone())));
    }
    let a = written(a, budget)?;
    budget.spend(quotient_work(a.bits(), divisor.bits()))?;
    Ok(Expr::number(dense::div_rem(&a, divisor).0))
}

impl Estimator<'_> {
    /// Short numbers that the first attempt left undecided are quickest to write out.
    fn both_written(&mut self, [a, b]: [&Expr; 2]) -> Answer<Option<[BigUint; 2]>> {
        let is_short = |n: &Expr| n.size().most_bits().is_some_and(|bits| bits <= 64 * FOLDED_BITS);
        if self.effort.retries == 0 || !is_short(a) || !is_short(b) {
            return Ok(None);
        }
        Ok(Some([written(a, self.reals.budget)?, written(b, self.reals.budget)?]))
    }

    pub(super) fn compare(&mut self, a: &Expr, b: &Expr) -> Answer<Ordering> {
        if let Some([a, b]) = self.both_written([a, b])? {
            return Ok(a.cmp(&b));
        }
        let sign = self.difference(a, b).and_then(|difference| difference.coefficient.sign());
        if sign != Err(Error::Undecided) {
            return sign;
        }
        // What is too close to subtract may still cancel in its logarithm.
        let [a, b] = [a, b].map(|side| Monomial::atom(side.clone()));
        let powers = self.powers(&a.over(&b)?)?;
        self.logarithm(powers, 2, 0)?.coefficient.sign()
    }

    /// Whether a term is at least 2^`bits`. If not, it is at most a few bits longer.
    fn has_bits(&mut self, term: &Term, bits: u64) -> Answer<bool> {
        Ok(self.value(term, bits.cast_signed())?.is_none())
    }

    fn subtract(&mut self, a: &Expr, b: &Expr) -> Answer<Expr> {
        if let Some([a, b]) = self.both_written([a, b])? {
            return subtract(&Expr::number(a), &Expr::number(b), self.reals.budget);
        }
        let terms = terms_of(self.expand(a, b)?);
        let (difference, terms) = self.total(terms)?;
        match difference.coefficient.sign()? {
            Ordering::Less => return Err(Error::Underflow),
            Ordering::Equal => return Ok(Expr::number(0u8)),
            Ordering::Greater => {}
        }
        let is_large = self.has_bits(&difference, FOLDED_BITS)?;
        if is_large
            && let Some(whole) = if_decided(self.estimate(a))?
            && !self.is_negligible(&difference, &whole)?
        {
            return Ok(a.unfolded(Operator::Sub, b));
        }
        // What cancelled is left out, so that no later question has to write it.
        let ([plus, minus], denominator) = self.over_one_denominator(terms)?;
        let budget = &mut *self.reals.budget;
        let numerator = if minus.as_word() == Some(0) {
            plus
        } else if is_large {
            plus.unfolded(Operator::Sub, &minus)
        } else {
            Expr::number(written(&plus, budget)? - written(&minus, budget)?)
        };
        divide(&numerator, &denominator, budget)
    }

    /// The sums of the positive and of the negative terms, times their common denominator.
    fn over_one_denominator(&mut self, terms: Vec<Term>) -> Answer<([Expr; 2], BigUint)> {
        let (mut fractions, mut common) = (Vec::new(), BigUint::ONE);
        for Term { coefficient, monomial } in terms {
            let Real::Exact(above, below) = coefficient else { return Err(Error::Undecided) };
            self.reals.budget.spend(10 * STEP + gcd_work(&common, &below))?;
            common *= &below / dense::gcd(&common, &below);
            fractions.push((above, below, monomial));
        }
        let mut sums = [0u8; 2].map(Expr::number);
        for (above, below, monomial) in fractions {
            self.reals.budget.spend(quotient_work(common.bits() + above.bits(), below.bits()))?;
            let sum = &mut sums[usize::from(above.sign() == Sign::Minus)];
            let coefficient = Expr::number(&common / below * above.magnitude());
            let powers = monomial.side(1).map(|(atom, count)| atom.pow(&Expr::number(count)));
            *sum = sum.plus(&powers.fold(coefficient, |product, power| product.times(&power)));
        }
        Ok((sums, common))
    }
}
