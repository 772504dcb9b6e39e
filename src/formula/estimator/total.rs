//! A sum as one term, which has its sign and its size.
//!
//! Terms are added from the largest down. Two that are close become one: exactly, if their ratio is
//! a fraction that can be written out, and otherwise between bounds. One that is far smaller only
//! widens the bounds. So a sum is exact for as long as it keeps cancelling.

use num_bigint::BigInt;

use super::Estimator;
use super::effort::Stage;
use super::expand::terms_of;
use super::monomial::{Monomial, Term};
use super::ratio::FAR;
use super::real::Real;
use crate::Error;
use crate::formula::convert::written;
use crate::formula::expr::Expr;
use crate::formula::work::{Answer, MAX_WORK, if_decided};

/// Exponents and heights of up to this length are written out if their order is undecided. A product of two
/// halves of it takes about 2^19 operations, so the allowance is for a few dozen of those.
const WRITTEN_BITS: u64 = 1 << 18;
const WRITING_WORK: u64 = 1 << 24;

impl Estimator<'_> {
    pub(super) fn estimate(&mut self, expr: &Expr) -> Answer<Term> {
        self.difference(expr, &Expr::number(0u8))
    }

    /// `plus - minus`, as one term.
    pub(super) fn difference(&mut self, plus: &Expr, minus: &Expr) -> Answer<Term> {
        let key = [plus.clone(), minus.clone()];
        self.once(
            |known| &mut known.differences,
            key,
            |this, _| {
                let terms = terms_of(this.expand(plus, minus)?);
                match if_decided(this.total(terms))? {
                    Some((total, _)) if total.coefficient.sign().is_ok() => Ok(total),
                    unsure => {
                        let exact = this
                            .written_difference(plus, minus)
                            .map(|n| Term::constant(Real::whole(n)));
                        exact.or(unsure.map(|(total, _)| total)).ok_or(Error::Undecided)
                    }
                }
            },
        )
    }

    /// The difference of two short numbers, unless the stage is `Quick`.
    pub(super) fn written_difference(&mut self, plus: &Expr, minus: &Expr) -> Option<BigInt> {
        let is_short = |n: &Expr| n.may_fit_giant() && !n.size().is_beyond_bits(WRITTEN_BITS);
        let may_write = self.settings.writes_out && self.effort.stage > Stage::Quick;
        if !(may_write && is_short(plus) && is_short(minus)) {
            return None;
        }
        let difference = self.reals.budget.within(WRITING_WORK, MAX_WORK, |budget| {
            Ok(BigInt::from(written(plus, budget)?) - BigInt::from(written(minus, budget)?))
        });
        difference.ok()
    }

    /// The sum as one term. Also the terms from the largest, without those at the start that add up
    /// to zero.
    pub(super) fn total(&mut self, terms: Vec<Term>) -> Answer<(Term, Vec<Term>)> {
        let mut terms = self.largest_first(terms)?;
        let (mut sum, mut start) = (Term::constant(Real::whole(0)), 0);
        for (index, term) in terms.iter().cloned().enumerate() {
            sum = if index == start { term } else { self.merge(sum, term)? };
            if sum.coefficient.is_zero() {
                (sum.monomial, start) = (Monomial::default(), index + 1);
            }
        }
        Ok((sum, terms.split_off(start)))
    }

    /// Puts the largest term first. Unless all the others are negligible beside it, it sorts them
    /// too. Terms whose order is undecided may be out of place, which can only cost precision.
    pub(super) fn largest_first(&mut self, mut terms: Vec<Term>) -> Answer<Vec<Term>> {
        for index in 1..terms.len() {
            if self.is_larger(&terms[index], &terms[0])? {
                terms.swap(0, index);
            }
        }
        for index in 1..terms.len() {
            if !self.is_negligible(&terms[index], &terms[0])? {
                return self.sorted(terms);
            }
        }
        Ok(terms)
    }

    /// From the largest, by insertion, since the standard sorts may panic on an undecided order.
    pub(super) fn sorted(&mut self, terms: Vec<Term>) -> Answer<Vec<Term>> {
        let mut sorted = Vec::new();
        for term in terms {
            let mut is_larger = Ok(false);
            let place = sorted.partition_point(|other| {
                is_larger = is_larger.clone().and_then(|_| self.is_larger(&term, other));
                is_larger != Ok(true)
            });
            is_larger?;
            self.spend(sorted.len() as u64 / 4)?;
            sorted.insert(place, term);
        }
        Ok(sorted)
    }

    /// Bounds on `log₂ |a / b|`, with each coefficient taken as the power of two above it.
    pub(super) fn bits_ahead(&mut self, a: &Term, b: &Term) -> Answer<[i64; 2]> {
        let of_coefficients = a.coefficient.magnitude().1 - b.coefficient.magnitude().1;
        // Monomials that are this far apart make one term negligible, whatever their exact ratio.
        let far = of_coefficients.abs() + self.reals.precision.cast_signed() + 1;
        Ok(self.ratio(&a.monomial, &b.monomial, far)?.bits.map(|bits| bits + of_coefficients))
    }

    /// Whether `a` seems to be the larger. This is only for sorting.
    pub(super) fn is_larger(&mut self, a: &Term, b: &Term) -> Answer<bool> {
        Ok(if_decided(self.bits_ahead(a, b))?.is_some_and(|[least, most]| least + most > 0))
    }

    /// Whether `a` is known to be less than the last bit of `b`, at this precision.
    pub(super) fn is_negligible(&mut self, a: &Term, b: &Term) -> Answer<bool> {
        Ok(if_decided(self.bits_ahead(b, a))?
            .is_some_and(|[least, _]| least > self.reals.precision.cast_signed()))
    }

    /// `a + b`, as a multiple of the monomial of one of them.
    pub(super) fn merge(&mut self, a: Term, b: Term) -> Answer<Term> {
        let [least, most] = self.bits_ahead(&a, &b)?;
        let precision = self.reals.precision.cast_signed();
        let (kept, other) = if least > precision || most < -precision {
            let larger = if least > precision { a } else { b };
            let last_bit = Real::within(larger.coefficient.magnitude().1 - precision)?;
            (larger, last_bit)
        } else {
            // The terms are close, so the ratio of their monomials is about that of their
            // coefficients. If it is a power of one base, this many bits hold it.
            let exact_bits = 2 * (a.coefficient.length() + b.coefficient.length());
            let ratio = self.ratio(&a.monomial, &b.monomial, FAR)?;
            (b, self.scaled(&a.coefficient, &ratio, exact_bits)?)
        };
        Ok(Term { coefficient: self.reals.add(&kept.coefficient, &other)?, ..kept })
    }

    pub(super) fn times(&mut self, a: &Term, b: &Term) -> Answer<Term> {
        let coefficient = self.reals.mul(&a.coefficient, &b.coefficient)?;
        Ok(Term { coefficient, monomial: a.monomial.times(&b.monomial)? })
    }

    /// The term as a plain number, or `None` if it is certainly beyond ±2^`bits`.
    pub(super) fn value(&mut self, term: &Term, bits: i64) -> Answer<Option<Real>> {
        /// Bounds on a logarithm are a few bits apart, so the two cases have to overlap.
        const OVERLAP: i64 = 8;
        let ratio = self.ratio(&term.monomial, &Monomial::default(), FAR)?;
        let (least, most) = term.coefficient.magnitude();
        let precision = self.reals.precision.cast_signed();
        if least.is_some_and(|least| least + ratio.bits[0] >= bits) {
            Ok(None)
        } else if most + ratio.bits[1] < -precision {
            Real::within(-precision).map(Some)
        } else if most + ratio.bits[1] <= bits + OVERLAP {
            self.scaled(&term.coefficient, &ratio, 2 * term.coefficient.length()).map(Some)
        } else {
            Err(Error::Undecided)
        }
    }
}
