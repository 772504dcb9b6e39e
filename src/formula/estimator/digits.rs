//! Decimal length, leading digits and rough size, all from the decimal logarithm.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::monomial::{Monomial, Term};
use super::real::Real;
use super::towers::{SHORT, tall};
use super::{Estimator, Search};
use crate::Error;
use crate::formula::expr::Expr;
use crate::formula::size::Bound;
use crate::formula::work::{Answer, MAX_LENGTH_BITS, STEP, if_decided};

/// A rough size shows no number above this.
const LEGIBLE: u64 = 1_000_000_000;

impl Search<'_> {
    /// Some `k`, and `⌊x / 10^k⌋`, which has at least `count` digits. If `count` is zero, only the
    /// length of that quotient is right. It is `None` if it is better to write `x` out.
    pub(crate) fn without_last_digits(
        &mut self,
        x: &Expr,
        count: u64,
    ) -> Answer<Option<[BigUint; 2]>> {
        // Finding one more digit from a logarithm costs about what writing 256 more bits does.
        let worth_writing =
            count.saturating_mul(256).saturating_add(self.settings.written_digits_bits);
        if x.as_word().is_some() || x.size().most_bits().is_some_and(|bits| bits <= worth_writing) {
            return Ok(None);
        }
        // The logarithm needs these bits before its point, and 10/3 after it for each digit. A
        // count that is cut to 2^40 here is past the limit on work either way.
        let log = self.decide(0, |estimator| estimator.decimal_log(x, 0))?;
        let length_bits = log.magnitude().1.unsigned_abs();
        let digit_bits = count.saturating_mul(10).min(1 << 40) / 3 + 8;
        self.decide(length_bits + digit_bits, |estimator| {
            let log = estimator.decimal_log(x, length_bits)?;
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
            let [ten, zeros, digits] =
                [&10u8.into(), &skipped, &most].map(|n| Expr::number(n.clone()));
            let is_below =
                least != most && estimator.compare(x, &ten.pow(&zeros).times(&digits))?.is_lt();
            Ok(Some([skipped, if is_below { least } else { most }]))
        })
    }

    /// The size in the shortest of a few notations, after a `≈`.
    pub(crate) fn rough_size(&mut self, x: &Expr) -> Answer<String> {
        let (mut text, mut x, mut brackets) = ("≈".to_owned(), x.clone(), 0);
        loop {
            if let Some(word) = x.as_word().filter(|&word| word < LEGIBLE) {
                return Ok(format!("{text}{word}{}", ")".repeat(brackets)));
            }
            let (logs, top) = self.decide(0, |estimator| estimator.repeated_log(&x))?;
            let size = match logs.as_word() {
                Some(1) => match format!("{:.2}", 10f64.powf(top.fract())).as_str() {
                    "10.00" => format!("1.00*10^{}", top.ceil()),
                    mantissa => format!("{mantissa}*10^{}", top.floor()),
                },
                Some(2) => format!("10^10^{top:.2}"),
                Some(3) => format!("10^10^10^{top:.2}"),
                _ => {
                    // It is `10^^height`, and the height is sized in turn. A top of 10 is one more
                    // level, and the margin keeps rounding from hiding that in a tower of tens.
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
}

/// The height of the tallest tower of tens that is no larger than a tall bound.
fn height_in_tens(bound: Bound) -> Option<u64> {
    // A tower of twos under `top` is about one of tens under `0.3 top`, as log₁₀ 2 ≈ 0.3. That top
    // is from 19 to 10^19, so it counts as one more ten, or from 10^10 on as two.
    bound.levels.checked_add(1 + u64::from(bound.top / 10 * 3 >= 10_000_000_000))
}

impl Estimator<'_> {
    fn decimal_log(&mut self, x: &Expr, spare: u64) -> Answer<Real> {
        let log = self.log_of(Term::atom(x), 10, spare)?;
        self.value(&log, MAX_LENGTH_BITS.0.cast_signed())?.ok_or(MAX_LENGTH_BITS.exceeded())
    }

    /// How often the decimal logarithm has to be taken, at least once, to make `x` legible; and
    /// about what it then is.
    fn repeated_log(&mut self, x: &Expr) -> Answer<(Expr, f64)> {
        let (mut term, mut logs) = (self.estimate(x)?, Expr::number(0u8));
        let one = Expr::number(1u8);
        loop {
            self.spend(10 * STEP)?;
            // In a tall number, a coefficient and the lesser factors make no difference.
            let size = term.monomial.size_of_side(1);
            let is_tall = size.least.levels > SHORT;
            if is_tall
                && let Some(height) = height_in_tens(size.least)
                && height_in_tens(size.most) == Some(height)
            {
                return Ok((logs.plus(&Expr::number(height)), 1.0));
            }
            if term.monomial.0.keys().any(|atom| tall(atom).is_some()) {
                term = self.without_tall_tower(&term.monomial, &mut logs)?;
            } else if is_tall
                && self.by_operands
                && let Some(log) = if_decided(self.rough_log(&term.monomial.product(1)))?
            {
                (term, logs) = (Term::atom(&log), logs.plus(&one));
                continue;
            }
            self.spend(90 * STEP)?;
            (term, logs) = (self.log_of(term, 10, 0)?, logs.plus(&one));
            if let Some(top) = self.value(&term, 30)? {
                // As a float, from 40 bits after the point, of which 20 have to be certain.
                let [least, most] = self.reals.mul(&top, &Real::whole(1u64 << 40))?.floors();
                let close = least.to_f64().filter(|_| (most - &least).bits() <= 20);
                if let top @ ..1e9 = close.ok_or(Error::Undecided)? * 0.5f64.powi(40) {
                    return Ok((logs, top));
                }
            }
        }
    }

    /// The largest atom, made short if it is a tall tower. The levels that it loses are added to
    /// `levels`.
    fn without_tall_tower(&mut self, monomial: &Monomial, levels: &mut Expr) -> Answer<Term> {
        let mut largest = Expr::number(2u8);
        for (atom, _) in monomial.side(1) {
            if self.is_larger(&Term::atom(atom), &Term::atom(&largest))? {
                largest = atom.clone();
            }
        }
        let Some([base, height]) = tall(&largest) else { return Ok(Term::atom(&largest)) };
        let short = Expr::number(SHORT);
        *levels = levels.plus(&self.subtract(height, &short)?);
        Ok(Term::atom(&self.tower(base, &short)))
    }
}
