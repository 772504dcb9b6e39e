//! Comparison, and the two operations that need it to tell whether a result is small.

use std::cmp::Ordering;

use num_bigint::{BigUint, Sign};
use num_traits::{One, Zero};

use super::Estimator;
use super::expand::terms_of;
use super::monomial::{Monomial, Term};
use super::ratio::FAR;
use super::real::Real;
use super::towers::tall;
use crate::expression::Operator;
use crate::formula::convert::written;
use crate::formula::expr::{Expr, Form};
use crate::formula::settings::Settings;
use crate::formula::size::Size;
use crate::formula::work::{Answer, STEP, if_decided};
use crate::work::{WorkBudget, gcd_work, quotient_work};
use crate::{Error, dense};

/// Two numbers with the same order, without the last steps that both took. So `3^a + 1` and
/// `3^b + 1` become `a` and `b`.
pub(crate) fn without_common_steps<'e>(
    [mut a, mut b]: [&'e Expr; 2],
    budget: &mut WorkBudget,
) -> Answer<[&'e Expr; 2]> {
    // Division can make different numbers equal, and `c - x` reverses the order.
    while let (Form::Apply(c, operator, x), Form::Apply(d, other, y)) = (a.form(), b.form())
        && (a != b && operator == other && *operator != Operator::Div)
        && (x == y || (c == d && *operator != Operator::Sub))
    {
        budget.spend(STEP / 10)?;
        (a, b) = if x == y { (c, d) } else { (x, y) };
    }
    Ok([a, b])
}

/// The order of two plain numbers, of a node and itself, or of two whose sizes do not overlap.
pub(crate) fn plain_order(a: &Expr, b: &Expr) -> Option<Ordering> {
    if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
        return Some(a.cmp(b));
    }
    let is_plain = a == b || a.size().least > b.size().most || a.size().most < b.size().least;
    is_plain.then(|| a.size().least.cmp(&b.size().least))
}

/// The difference of two plain numbers, or of two whose sizes show that it is large.
pub(crate) fn plain_difference(
    a: &Expr,
    b: &Expr,
    settings: &Settings,
    budget: &mut WorkBudget,
) -> Answer<Option<Expr>> {
    let is_large = || {
        a.size().apply(Operator::Sub, b.size()).is_beyond_bits(settings.folded_bits)
            || (a.size().is_beyond_bits(settings.folded_bits + 1) && is_twice(a, b) == Ok(true))
    };
    match (a.as_number(), b.as_number()) {
        (_, Some(b)) if b.is_zero() => Ok(Some(a.clone())),
        (Some(a), Some(b)) if a >= b => {
            budget.spend(a.bits() / 8)?;
            Ok(Some(Expr::number(a - b)))
        }
        (Some(_), Some(_)) => Err(Error::Underflow),
        _ => Ok(is_large().then(|| a.unfolded(Operator::Sub, b, settings.folded_bits))),
    }
}

/// Whether the sizes show `a > 2b`, once a few factors have cancelled, as in `m*m + 1` against
/// `3*m`. With it, a chain such as Sylvester's sequence is built in linear time, not quadratic.
fn is_twice(a: &Expr, b: &Expr) -> Answer<bool> {
    const MOST_OPENED: usize = 8;
    let mut quotient = Monomial::atom(a.clone()).over(&Monomial::atom(b.clone()))?;
    for _ in 0..MOST_OPENED {
        let Some((deepest, count)) = quotient.0.pop_last() else { break };
        let Form::Apply(a, operator, b) = deepest.form() else { break };
        let factors: &[_] = match (operator, b.as_word()) {
            (Operator::Mul, _) => &[(a, count), (b, count)],
            (Operator::Pow, Some(2)) => &[(a, count), (a, count)],
            (Operator::Pow, Some(3)) => &[(a, count), (a, count), (a, count)],
            // A higher power is at least the square of either operand.
            (Operator::Pow, _) if count > 0 => &[(a.max(b), count), (a.max(b), count)],
            // A sum is above either operand, and at most twice their product.
            (Operator::Add, _) if count > 0 => &[(a.max(b), count)],
            (Operator::Add, _) => &[(a, count), (b, count), (&Expr::number(2u8), count)],
            _ => break,
        };
        for &(factor, count) in factors {
            quotient = quotient.times(&Monomial([(factor.clone(), count)].into()))?;
        }
        if quotient.size_of_side(1).is_above(quotient.size_of_side(-1), 1) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Estimator<'_> {
    pub(crate) fn compare(&mut self, a: &Expr, b: &Expr) -> Answer<Ordering> {
        if let Some(order) = plain_order(a, b) {
            return Ok(order);
        }
        if a > b {
            return self.compare(b, a).map(Ordering::reverse);
        }
        self.once(|known| &mut known.orders, [a.clone(), b.clone()], Self::new_order)
    }

    fn new_order(&mut self, [a, b]: &[Expr; 2]) -> Answer<Ordering> {
        self.spend(STEP)?;
        if let (Some(x), Some(y)) = (tall(a), tall(b)) {
            return self.order_by_operands(a, b)?.map_or_else(|| self.order_of_crossed(x, y), Ok);
        } else if self.by_operands
            && let Some(Some(order)) = if_decided(self.order_by_operands(a, b))?
        {
            return Ok(order);
        } else if let Some(ratio) = self.ratio_if_beyond(1, a, b)? {
            return Ok(ratio.bits[0].cmp(&0));
        }
        let sign = self.difference(a, b).and_then(|difference| difference.coefficient.sign());
        if sign != Err(Error::Undecided) {
            return sign;
        }
        // `(x^2 + 1)^x - x^(2x)` has an unknown size, but the logarithm of their ratio has a sign.
        let [a, b] = [a, b].map(|side| Monomial::atom(side.clone()));
        let powers = self.powers(&a.over(&b)?)?;
        self.logarithm(powers, 2, 0)?.coefficient.sign()
    }

    /// Whether a term is at least 2^`bits`. If not, it is at most a few bits longer.
    fn has_bits(&mut self, term: &Term, bits: u64) -> Answer<bool> {
        Ok(self.value(term, bits.cast_signed())?.is_none())
    }

    pub(crate) fn subtract(&mut self, a: &Expr, b: &Expr) -> Answer<Expr> {
        if let Some(difference) = plain_difference(a, b, self.settings, self.reals.budget)? {
            return Ok(difference);
        }
        if let Some(difference) = if_decided(self.subtract_terms(a, b))? {
            return Ok(difference);
        }
        let difference = self.written_difference(a, b).ok_or(Error::Undecided)?;
        difference.to_biguint().map(Expr::number).ok_or(Error::Underflow)
    }

    fn subtract_terms(&mut self, a: &Expr, b: &Expr) -> Answer<Expr> {
        let folded_bits = self.settings.folded_bits;
        match self.ratio_if_beyond(FAR, a, b)? {
            Some(ratio) if ratio.bits[0] < 0 => return Err(Error::Underflow),
            Some(_) => return Ok(a.unfolded(Operator::Sub, b, folded_bits)),
            None => {}
        }
        let terms = terms_of(self.expand(a, b)?);
        let (difference, terms) = self.total(terms)?;
        match difference.coefficient.sign()? {
            Ordering::Less => return Err(Error::Underflow),
            Ordering::Equal => return Ok(Expr::number(0u8)),
            Ordering::Greater => {}
        }
        let is_large = self.has_bits(&difference, folded_bits)?;
        if is_large
            && let Some(whole) = if_decided(self.estimate(a))?
            && !self.is_negligible(&difference, &whole)?
        {
            return Ok(a.unfolded(Operator::Sub, b, folded_bits));
        }
        // Nearly everything cancelled. That is left out, so that no later question has to write it.
        let ([plus, minus], denominator) = self.over_one_denominator(terms)?;
        let budget = &mut *self.reals.budget;
        let numerator = if minus.as_word() == Some(0) {
            plus
        } else if is_large {
            plus.unfolded(Operator::Sub, &minus, folded_bits)
        } else {
            Expr::number(written(&plus, budget)? - written(&minus, budget)?)
        };
        self.divide(&numerator, &denominator)
    }

    /// The divisor must not be zero.
    pub(crate) fn divide(&mut self, a: &Expr, divisor: &BigUint) -> Answer<Expr> {
        if divisor.is_one() {
            return Ok(a.clone());
        }
        let folded_bits = self.settings.folded_bits;
        let is_large = a.as_number().is_none()
            && (a.size().apply(Operator::Div, Size::of(divisor)).is_beyond_bits(folded_bits) || {
                let estimate = self.estimate(a)?;
                self.has_bits(&estimate, folded_bits + divisor.bits())?
            });
        if is_large {
            return Ok(a.unfolded(Operator::Div, &Expr::number(divisor.clone()), folded_bits));
        }
        let a = written(a, self.reals.budget)?;
        self.spend(quotient_work(a.bits(), divisor.bits()))?;
        Ok(Expr::number(dense::div_rem(&a, divisor).0))
    }

    /// The sums of the positive and of the negative terms, times their common denominator.
    fn over_one_denominator(&mut self, terms: Vec<Term>) -> Answer<([Expr; 2], BigUint)> {
        let (mut fractions, mut common) = (Vec::new(), BigUint::ONE);
        for Term { coefficient, monomial } in terms {
            let Real::Exact(above, below) = coefficient else { return Err(Error::Undecided) };
            self.spend(10 * STEP + gcd_work(&common, &below))?;
            common *= &below / dense::gcd(&common, &below);
            fractions.push((above, below, monomial));
        }
        let mut sums = [0u8; 2].map(Expr::number);
        for (above, below, monomial) in fractions {
            self.spend(quotient_work(common.bits() + above.bits(), below.bits()))?;
            let sum = &mut sums[usize::from(above.sign() == Sign::Minus)];
            let coefficient = Expr::number(&common / below * above.magnitude());
            let powers = monomial.side(1).map(|(atom, count)| atom.pow(&Expr::number(count)));
            *sum = sum.plus(&powers.fold(coefficient, |product, power| product.times(&power)));
        }
        Ok((sums, common))
    }
}
