//! The leading term of a sum, which has its sign and its size.
//!
//! Terms are added from the largest down. Two that are close become one: exactly, if their ratio is
//! a fraction that can be written out, and otherwise between bounds. One that is far smaller only
//! widens the bounds. So a sum is exact for as long as it keeps cancelling.

use std::collections::HashMap;
use std::rc::Rc;

use super::expand::{Polynomial, terms_of};
use super::monomial::Monomial;
use super::ratio::{FAR, Ratio};
use super::real::{Real, Reals};
use crate::Error;
use crate::formula::expr::Expr;
use crate::formula::work::{Answer, Effort, efforts, if_decided};
use crate::support::stack;
use crate::work::Budget;

#[derive(Clone)]
pub(super) struct Term {
    pub(super) coefficient: Real,
    pub(super) monomial: Monomial,
}

impl Term {
    pub(super) fn one() -> Self {
        Self { coefficient: Real::whole(1), monomial: Monomial::default() }
    }
}

/// One attempt at a question, and what it has found so far.
pub(super) struct Estimator<'b> {
    pub(super) reals: Reals<'b>,
    pub(super) effort: Effort,
    /// Of a product or a power, its terms; and of a quotient, what it drops.
    pub(super) expansions: HashMap<Expr, Rc<Polynomial>>,
    pub(super) ratios: HashMap<Monomial, Answer<Rc<Ratio>>>,
    differences: HashMap<[Expr; 2], Term>,
}

/// Asks with more and more effort, for as long as the answer is undecided. Each attempt has
/// `more_precision` bits beyond its own.
pub(super) fn decide<R>(
    more_precision: u64,
    budget: &mut Budget,
    mut question: impl FnMut(&mut Estimator<'_>) -> Answer<R>,
) -> Answer<R> {
    for effort in efforts() {
        let mut estimator = Estimator {
            reals: Reals::new(effort.precision + more_precision, budget),
            effort,
            expansions: HashMap::new(),
            ratios: HashMap::new(),
            differences: HashMap::new(),
        };
        if let Some(answer) = if_decided(stack::grow(|| question(&mut estimator)))? {
            return Ok(answer);
        }
    }
    Err(Error::Undecided)
}

impl Estimator<'_> {
    pub(super) fn estimate(&mut self, expr: &Expr) -> Answer<Term> {
        self.difference(expr, &Expr::number(0u8))
    }

    /// `plus - minus`, as one term.
    pub(super) fn difference(&mut self, plus: &Expr, minus: &Expr) -> Answer<Term> {
        let key = [plus.clone(), minus.clone()];
        if let Some(known) = self.differences.get(&key) {
            return Ok(known.clone());
        }
        let terms = terms_of(self.expand(plus, minus)?);
        let (total, _) = self.total(terms)?;
        self.differences.insert(key, total.clone());
        Ok(total)
    }

    /// The sum as one term, and the terms that are left when those that cancel are dropped from the
    /// top.
    pub(super) fn total(&mut self, terms: Vec<Term>) -> Answer<(Term, Vec<Term>)> {
        let mut terms = self.largest_first(terms)?;
        let (mut sum, mut start) = (Term { coefficient: Real::whole(0), ..Term::one() }, 0);
        for (index, term) in terms.iter().cloned().enumerate() {
            sum = if index == start { term } else { self.merge(sum, term)? };
            if sum.coefficient.is_zero() {
                (sum.monomial, start) = (Monomial::default(), index + 1);
            }
        }
        Ok((sum, terms.split_off(start)))
    }

    /// A positive sum as `head * e^growth`, where the head is its leading terms added up. The
    /// growth is the rest, divided by some number between the head and the whole. That is seldom
    /// needed, so the first two attempts only bound the whole.
    pub(super) fn head_and_growth(&mut self, sum: &Expr) -> Answer<(Term, Option<Term>)> {
        if self.effort.retries < 2 {
            return Ok((self.estimate(sum)?, None));
        }
        let terms = terms_of(self.expand(sum, &Expr::number(0u8))?);
        let (whole, mut terms) = self.total(terms)?;
        let mut head = terms.first().cloned().ok_or(Error::Undecided)?;
        let mut taken = 1;
        while taken < terms.len() && !self.is_negligible(&terms[taken], &head)? {
            (head, taken) = (self.merge(head, terms[taken].clone())?, taken + 1);
        }
        match if_decided(self.total(terms.split_off(taken)))? {
            Some((rest, left)) if !left.is_empty() && self.is_negligible(&rest, &head)? => {
                let between = self.merge(head.clone(), rest.clone())?.coefficient;
                let inverse = self.reals.inverse(&between, self.reals.precision)?;
                let coefficient = self.reals.mul(&rest.coefficient, &inverse)?;
                let monomial = rest.monomial.over(&head.monomial)?;
                Ok((head, Some(Term { coefficient, monomial })))
            }
            _ => Ok((whole, None)),
        }
    }

    /// Sorted as far as is needed and as can be told. A wrong order gives no wrong answer.
    fn largest_first(&mut self, mut terms: Vec<Term>) -> Answer<Vec<Term>> {
        let mut is_settled = true;
        for index in 1..terms.len() {
            if self.is_larger(&terms[index], &terms[0])? {
                terms.swap(0, index);
            }
        }
        for term in terms.iter().skip(1) {
            is_settled = is_settled && self.is_negligible(term, &terms[0])?;
        }
        if is_settled { Ok(terms) } else { self.sorted(terms) }
    }

    pub(super) fn sorted(&mut self, terms: Vec<Term>) -> Answer<Vec<Term>> {
        let mut sorted = Vec::new();
        for term in terms {
            let mut fault = Ok(false);
            let place = sorted.partition_point(|other| {
                fault = fault.clone().and_then(|_| self.is_larger(&term, other));
                fault != Ok(true)
            });
            fault?;
            self.reals.budget.spend(sorted.len() as u64 / 4)?;
            sorted.insert(place, term);
        }
        Ok(sorted)
    }

    /// Bounds on how many bits longer `a` is than `b`, where each coefficient is at its largest.
    pub(super) fn lead(&mut self, a: &Term, b: &Term) -> Answer<[i64; 2]> {
        let of_coefficients = a.coefficient.magnitude().1 - b.coefficient.magnitude().1;
        let far = of_coefficients.abs() + self.reals.precision.cast_signed() + 1;
        Ok(self.ratio(&a.monomial, &b.monomial, far)?.bits.map(|bits| bits + of_coefficients))
    }

    pub(super) fn is_larger(&mut self, a: &Term, b: &Term) -> Answer<bool> {
        Ok(if_decided(self.lead(a, b))?.is_some_and(|[least, most]| least + most > 0))
    }

    /// Whether all of `a` is known to lie below the last place of `b`.
    pub(super) fn is_negligible(&mut self, a: &Term, b: &Term) -> Answer<bool> {
        Ok(if_decided(self.lead(b, a))?
            .is_some_and(|lead| lead[0] > self.reals.precision.cast_signed()))
    }

    fn merge(&mut self, a: Term, b: Term) -> Answer<Term> {
        let [least, most] = self.lead(&a, &b)?;
        let precision = self.reals.precision.cast_signed();
        let (kept, other) = if least > precision || most < -precision {
            let larger = if least > precision { a } else { b };
            let last_place = Real::within(larger.coefficient.magnitude().1 - precision)?;
            (larger, last_place)
        } else {
            // In one base a ratio is no longer than this, since the terms are close.
            let room = 2 * (a.coefficient.length() + b.coefficient.length());
            let ratio = self.ratio(&a.monomial, &b.monomial, FAR)?;
            (b, self.scaled(&a.coefficient, &ratio, room)?)
        };
        Ok(Term { coefficient: self.reals.add(&kept.coefficient, &other)?, ..kept })
    }

    /// The term as a plain number, or `None` if it is certainly beyond ±2^`bits`.
    pub(super) fn value(&mut self, term: &Term, bits: i64) -> Answer<Option<Real>> {
        let ratio = self.ratio(&term.monomial, &Monomial::default(), FAR)?;
        let (least, most) = term.coefficient.magnitude();
        let precision = self.reals.precision.cast_signed();
        if least.is_some_and(|least| least + ratio.bits[0] >= bits) {
            Ok(None)
        } else if most + ratio.bits[1] < -precision {
            Real::within(-precision).map(Some)
        } else if most + ratio.bits[1] <= bits + 8 {
            self.scaled(&term.coefficient, &ratio, 2 * term.coefficient.length()).map(Some)
        } else {
            Err(Error::Undecided)
        }
    }
}
