//! Sums as the bases of powers.
//!
//! A large power of a sum cannot be multiplied out, so the sum can only be estimated, and the
//! exponent magnifies the error. But first, sums that divide each other cancel exactly, however
//! they are written: `(2x + 2)^y / (1 + x)^y` is `2^y`. The constants below limit that search.
//!
//! A power that cannot be multiplied out in 512 terms is estimated from the first two terms of its
//! sum. That finds `(x + 1)^x` to be about e times `x^x`, but gives e² times `x^(2x)` for both
//! `(x + 1)^(2x)` and `(x + 2)^x * x^x`, which so stay undecided. Sums that divide each other do
//! cancel, if the quotient is one term, or up to six for polynomials in the same powers. So
//! `2x + 2`, `x² + x` and `x² - 1` all cancel against `1 + x`.

use super::Estimator;
use super::effort::Stage;
use super::expand::{Polynomial, terms_of};
use super::monomial::Term;
use super::powers::{Exponent, Factors};
use super::real::Real;
use crate::Error;
use crate::formula::expr::Expr;
use crate::formula::work::{Answer, STEP, if_decided};

/// A sum is tried against this many others, the deepest ones. Most tries fail, and this keeps their
/// number linear.
const MOST_PARTNERS: usize = 8;
/// A division that is not exact never ends, so it is given up after this many terms.
const MOST_QUOTIENT_TERMS: usize = 6;
/// A term of a quotient that is up to this long becomes a plain fraction.
const SHORT_BITS: i64 = 1 << 12;

impl Estimator<'_> {
    /// Multiplies `factors` by a power of a sum, a difference or a quotient.
    pub(super) fn take_sum_apart(
        &mut self,
        sum: &Expr,
        exponent: Exponent,
        factors: &mut Factors,
    ) -> Answer<()> {
        if self.is_zero(&exponent)? {
            return Ok(());
        }
        if self.effort.stage != Stage::Whole
            && let Some(exact @ Term { coefficient: Real::Exact(..), .. }) =
                if_decided(self.estimate(sum))?
        {
            factors.add_term(exact, &exponent);
            return Ok(());
        }
        let mut pending = vec![(self.terms(sum)?, exponent)];
        'sums: while let Some((terms, exponent)) = pending.pop() {
            let partners: Vec<_> =
                factors.sums.0.keys().rev().take(MOST_PARTNERS).cloned().collect();
            for partner in partners.into_iter().filter(|_| terms.len() > 1) {
                let Some(others) = if_decided(self.terms(&partner))? else { continue };
                // If s = q t, then s^e t^f = q^e t^(e + f); and likewise if t = q s.
                if let Some(quotient) = if_decided(self.exact_quotient(&terms, &others))? {
                    factors.sums.add(&partner, exponent.clone());
                    pending.push((quotient, exponent));
                    continue 'sums;
                } else if let Some(quotient) = if_decided(self.exact_quotient(&others, &terms))?
                    && let Some(of_partner) = factors.sums.0.remove(&partner)
                {
                    pending.extend([(terms, exponent.plus(&of_partner)), (quotient, of_partner)]);
                    continue 'sums;
                }
            }
            if !self.is_zero(&exponent)? {
                let (head, growth) = self.head_and_growth(terms)?;
                factors.add_term(head, &exponent);
                if let Some(growth) = growth {
                    factors.add_exponential(growth, &exponent);
                }
            }
        }
        Ok(())
    }

    /// The terms of a sum, as far as this attempt opens it.
    pub(super) fn terms(&mut self, sum: &Expr) -> Answer<Vec<Term>> {
        if self.effort.stage == Stage::Whole {
            return Term::summands(sum).map(Vec::from);
        }
        self.expand(sum, &Expr::number(0u8)).map(terms_of)
    }

    /// Long division, as of polynomials. It is undecided unless it soon leaves no remainder.
    fn exact_quotient(&mut self, dividend: &[Term], divisor: &[Term]) -> Answer<Vec<Term>> {
        let (head, tail) = self.exact_head(divisor.to_vec())?.ok_or(Error::Undecided)?;
        // A single term divides everything, so dividing by it would make no progress.
        self.exact_head(tail.clone())?.ok_or(Error::Undecided)?;
        let coefficient = head.coefficient.exact_inverse()?;
        let inverse = Term { coefficient, monomial: Term::one().monomial.over(&head.monomial)? };
        // Each step on unrelated atoms needs a new ratio of them, and so does each level below.
        let occurs = |atom| dividend.iter().any(|term| term.monomial.0.contains_key(atom));
        let most_terms = if head.monomial.0.keys().all(occurs) { MOST_QUOTIENT_TERMS } else { 1 };
        let (mut quotient, mut remainder) = (Vec::new(), dividend.to_vec());
        while let Some((top, rest)) = self.exact_head(remainder)? {
            if quotient.len() == most_terms {
                return Err(Error::Undecided);
            }
            self.spend(STEP * (rest.len() + tail.len()) as u64)?;
            let mut step = self.times(&top, &inverse)?;
            // Equal atoms that are written differently would otherwise be taken apart again.
            if let Some(Some(short @ Real::Exact(..))) = if_decided(self.value(&step, SHORT_BITS))?
            {
                step = Term::constant(short);
            }
            let mut next = Polynomial::new();
            for term in rest {
                self.gather(&mut next, term.monomial, term.coefficient)?;
            }
            for term in &tail {
                let term = self.times(&step, term)?;
                self.gather(&mut next, term.monomial, term.coefficient.negated())?;
            }
            quotient.push(step);
            remainder = terms_of(next);
        }
        Ok(quotient)
    }

    /// The leading terms, added up for as long as that is exact, and the other terms. It is `None`
    /// if the sum is exactly zero.
    fn exact_head(&mut self, terms: Vec<Term>) -> Answer<Option<(Term, Vec<Term>)>> {
        let mut terms = self.largest_first(terms)?.into_iter().peekable();
        while let Some(mut head) = terms.next() {
            while !head.coefficient.is_zero()
                && let Some(next) = terms.peek()
                && let Some(sum @ Term { coefficient: Real::Exact(..), .. }) =
                    if_decided(self.merge(head.clone(), next.clone()))?
            {
                head = sum;
                terms.next();
            }
            if !head.coefficient.is_zero() {
                return Ok(Some((head, terms.collect())));
            }
        }
        Ok(None)
    }

    /// A positive sum as `head × e^growth`. The head is its leading terms added up, and the `rest`
    /// is negligible beside it. By the mean value theorem, `ln(head + rest) - ln(head)` is `rest`
    /// divided by some number between the head and the whole, and that is the growth.
    ///
    /// The growth is seldom needed, so the attempts that multiply out try without it at first.
    fn head_and_growth(&mut self, terms: Vec<Term>) -> Answer<(Term, Option<Term>)> {
        let (whole, mut terms) = self.total(terms)?;
        if !matches!(self.effort.stage, Stage::Whole | Stage::Refined) {
            return Ok((whole, None));
        }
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
}
