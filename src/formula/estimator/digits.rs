//! Decimal length, leading digits and rough size, all from the decimal logarithm.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::estimate::{Estimator, Term, decide};
use super::monomial::Monomial;
use super::order;
use super::real::Real;
use super::towers::{SHORT, tall};
use crate::formula::convert::written;
use crate::formula::expr::Expr;
use crate::formula::residue::patient_residue;
use crate::formula::size::Bound;
use crate::formula::work::{Answer, STEP};
use crate::support::error::Limit;
use crate::work::{Budget, quotient_work};
use crate::{Error, dense};

const MAX_LENGTH_BITS: Limit = Limit(1 << 20, "bits in the decimal length of a formula");

/// A rough size shows no number above this.
const LEGIBLE: u64 = 1_000_000_000;

/// The number of decimal digits, and the first `count` of them.
pub(crate) fn leading(x: &Expr, count: u64, budget: &mut Budget) -> Answer<(BigUint, String)> {
    let [skipped, rest] = match shortened(x, count, budget)? {
        Some(cut) => cut,
        None => [BigUint::ZERO, written(x, budget)?],
    };
    budget.spend(quotient_work(2 * rest.bits(), rest.bits()))?;
    let mut digits = dense::to_decimal(&rest);
    let length = skipped + digits.len();
    digits.truncate(count.try_into().unwrap_or(usize::MAX));
    Ok((length, digits))
}

/// The last `count` decimal digits, or all of them if there are fewer.
pub(crate) fn trailing(x: &Expr, count: usize, budget: &mut Budget) -> Answer<String> {
    let modulus = Expr::number(10u8).pow(&Expr::number(count));
    if count == 0 {
        return Ok(String::new());
    } else if order::compare(x, &modulus, budget)?.is_lt() {
        return Ok(leading(x, count as u64, budget)?.1);
    }
    let digits = dense::to_decimal(&patient_residue(x, &written(&modulus, budget)?, budget)?);
    Ok("0".repeat(count - digits.len()) + &digits)
}

/// Some `k`, and `x / 10^k`, which has at least `count` digits; for no `count`, only its length is
/// right. `None` if it is better to write `x`.
fn shortened(x: &Expr, count: u64, budget: &mut Budget) -> Answer<Option<[BigUint; 2]>> {
    let worth_writing =
        count.saturating_mul(256).saturating_add(if cfg!(test) { 0 } else { 1 << 13 });
    if x.as_word().is_some() || x.size().most_bits().is_some_and(|bits| bits <= worth_writing) {
        return Ok(None);
    }
    let length_bits = decide(0, budget, |estimator| estimator.decimal_log(x, 0))?.magnitude().1;
    let digit_bits = count.saturating_mul(10).min(1 << 40) / 3 + 8;
    decide(length_bits.unsigned_abs() + digit_bits, budget, |estimator| {
        let log = estimator.decimal_log(x, length_bits.unsigned_abs())?;
        let [least, most] = log.floors();
        if most > &least + 1u8 {
            return Err(Error::Undecided);
        }
        let skipped = (&least - count.saturating_sub(1)).to_biguint();
        let Some(skipped) = skipped else { return Ok(None) };
        if count == 0 && least == most {
            return Ok(Some([skipped, BigUint::ONE]));
        }
        let kept = estimator.reals.add(&log, &Real::whole(-BigInt::from(skipped.clone())))?;
        let precision = estimator.effort.precision + digit_bits;
        let [least, most] =
            estimator.reals.exp(10, &kept, precision)?.floors().map(|n| n.into_parts().1);
        if most > &least + 1u8 {
            return Err(Error::Undecided);
        }
        // At an edge such as 10^n - 1, no precision tells the side, but a comparison does.
        let [ten, zeros, digits] = [&10u8.into(), &skipped, &most].map(|n| Expr::number(n.clone()));
        let is_below =
            least != most && estimator.compare(x, &ten.pow(&zeros).times(&digits))?.is_lt();
        Ok(Some([skipped, if is_below { least } else { most }]))
    })
}

/// The size in the shortest of a few notations, after a `≈`.
pub(crate) fn rough_size(x: &Expr, budget: &mut Budget) -> Answer<String> {
    let (mut text, mut x, mut brackets) = ("≈".to_owned(), x.clone(), 0);
    loop {
        if let Some(word) = x.as_word().filter(|&word| word < LEGIBLE) {
            return Ok(format!("{text}{word}{}", ")".repeat(brackets)));
        }
        let (logs, top) = decide(0, budget, |estimator| estimator.repeated_log(&x))?;
        let size = match logs.as_word() {
            Some(1) => match format!("{:.2}", 10f64.powf(top.fract())).as_str() {
                "10.00" => format!("1.00*10^{}", top.ceil()),
                mantissa => format!("{mantissa}*10^{}", top.floor()),
            },
            Some(2) => format!("10^10^{top:.2}"),
            Some(3) => format!("10^10^10^{top:.2}"),
            _ => {
                // The margin is for rounding, so that a tower of tens is not taken for less.
                x = logs.plus(&Expr::number(top > 10.0 - 1e-9));
                let is_long = x.as_word().is_none_or(|height| height >= LEGIBLE);
                text += if is_long { "10^^(" } else { "10^^" };
                brackets += usize::from(is_long);
                continue;
            }
        };
        return Ok(text + &size + &")".repeat(brackets));
    }
}

/// How many tens a tower of about this size has.
fn tens(bound: Bound) -> Option<u64> {
    // Its top is about three tenths of that of the same tower of twos.
    bound.levels.checked_add(1 + u64::from(bound.top / 10 * 3 >= 10_000_000_000))
}

impl Estimator<'_> {
    /// The decimal logarithm of a positive term.
    fn log_of(&mut self, term: Term, spare: u64) -> Answer<Term> {
        let mut powers = self.powers(&term.monomial)?;
        powers.push((Some(term.coefficient), Term::one()));
        self.logarithm(powers, 10, spare)
    }

    fn decimal_log(&mut self, x: &Expr, spare: u64) -> Answer<Real> {
        let log =
            self.log_of(Term { monomial: Monomial::atom(x.clone()), ..Term::one() }, spare)?;
        self.value(&log, MAX_LENGTH_BITS.0.cast_signed())?.ok_or(MAX_LENGTH_BITS.exceeded())
    }

    /// How often the decimal logarithm has to be taken, at least once, to make `x` small; and about
    /// what it then is.
    fn repeated_log(&mut self, x: &Expr) -> Answer<(Expr, f64)> {
        let (mut term, mut logs) = (self.estimate(x)?, Expr::number(0u8));
        loop {
            self.reals.budget.spend(100 * STEP)?;
            // In a tower, a coefficient and the lesser factors make no difference.
            let size = term.monomial.size_of_side(1);
            if size.least.levels > SHORT
                && let Some(height) = tens(size.least).filter(|&n| tens(size.most) == Some(n))
            {
                return Ok((logs.plus(&Expr::number(height)), 1.0));
            }
            if term.monomial.0.keys().any(|atom| tall(atom).is_some()) {
                term = self.without_tall_tower(&term.monomial, &mut logs)?;
            }
            (term, logs) = (self.log_of(term, 0)?, logs.plus(&Expr::number(1u8)));
            if let Some(top) = self.value(&term, 30)? {
                let [least, most] = self.reals.mul(&top, &Real::whole(1u64 << 40))?.floors();
                let close = least.to_f64().filter(|_| (most - &least).bits() <= 20);
                if let top @ ..1e9 = close.ok_or(Error::Undecided)? * 0.5f64.powi(40) {
                    return Ok((logs, top));
                }
            }
        }
    }

    /// The largest atom, made short if it is a tall tower. What it loses is added to `levels`.
    fn without_tall_tower(&mut self, monomial: &Monomial, levels: &mut Expr) -> Answer<Term> {
        let term = |atom| Term { monomial: Monomial::atom(atom), ..Term::one() };
        let mut largest = Expr::number(2u8);
        for (atom, _) in monomial.side(1) {
            if self.is_larger(&term(atom.clone()), &term(largest.clone()))? {
                largest = atom.clone();
            }
        }
        let Some([base, height]) = tall(&largest) else { return Ok(term(largest)) };
        let short = Expr::number(SHORT);
        *levels = levels.plus(&order::subtract(height, &short, self.reals.budget)?);
        Ok(term(base.tower(&short)))
    }
}
