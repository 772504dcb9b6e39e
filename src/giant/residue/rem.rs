//! Remainders, which are often small where the quotient is past every limit.

use super::modular;
use crate::Error;
use crate::giant::Giant;
use crate::giant::arithmetic::long_division::is_mostly_runs;
use crate::giant::arithmetic::{div, long_division};
use crate::giant::repr::cost::with_capped_work;
use crate::giant::repr::term;
use crate::giant::repr::term::Term;
use crate::support::bits::MAX_BITS;
use crate::support::stack;
use crate::work::{WorkBudget, product_work};

/// Modular powers of up to this much work are done without trying long division first. A round
/// figure.
const QUICK_WORK: u64 = 1 << 30;

impl Giant {
    /// The checked form of `%`.
    ///
    /// A number with long runs takes a modular power for each term, if that is less work than
    /// [`div_rem`](Self::div_rem). Factors of two in the divisor cost nothing, however many.
    ///
    /// # Errors
    ///
    /// If `divisor` is zero. If its odd part is beyond a `u64`, and the quotient cannot be found:
    ///
    /// - if `self` is above 2^2^2^30, and the divisor does not factor in a fraction of a second;
    /// - if the modular powers would take over 2^42 operations on words, which is about an hour;
    /// - if that odd part has over 2^30 bits, and is not next to a power of two.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let last_digits = Giant::tower(7).try_rem(&Giant::from(10u8).pow(30))?;
    /// assert_eq!(last_digits.to_string(), "427968873213010766659621748736");
    /// # Ok::<(), supernatural::Error>(())
    /// ```
    #[inline]
    pub fn try_rem(&self, divisor: &Self) -> Result<Self, Error> {
        match (self.small(), divisor.small()) {
            (Some(a), Some(b @ 1..)) => Ok((a % b).into()),
            _ => rem(self, divisor, &mut WorkBudget::unlimited()),
        }
    }
}

pub(crate) fn rem(a: &Giant, b: &Giant, budget: &mut WorkBudget) -> Result<Giant, Error> {
    if let Some(1..) = b.small() {
        return modular::residue(a, b, budget);
    }
    if a.node().is_some() && a >= b {
        let zeros = b.trailing_zeros().ok_or(Error::DivisionByZero)?;
        if zeros != Giant::ZERO {
            // a mod (odd × 2^z) = ((a >> z) mod odd) × 2^z + a mod 2^z
            let high = rem(&(a >> &zeros), &(b >> &zeros), budget)?;
            return Ok((high << &zeros) + a.low_bits(&zeros));
        }
        if is_mostly_runs(a) {
            return sparse_rem(a, b, budget);
        }
    }
    Ok(div::div_rem(a, b, budget)?.1)
}

/// The remainder by an odd number beyond a word, by the first of these that applies:
///
/// 1. a modular power for each term, if that is quick and beats a dense division;
/// 2. long division, if the quotient compresses;
/// 3. reducing the exponents, if `b` is `2^k ± 1`;
/// 4. a dense division or the modular powers, whichever is less work.
fn sparse_rem(a: &Giant, b: &Giant, budget: &mut WorkBudget) -> Result<Giant, Error> {
    let [a_bits, b_bits] = [a, b].map(|n| MAX_BITS.admit(n.small_bits()).ok());
    let powering = modular::direct_work(a, b);
    let prefers_division = a_bits.zip(b_bits).is_some_and(|(a_bits, b_bits)| {
        product_work(a_bits, b_bits) <= powering || powering > modular::MAX_POWERING.0
    });
    if powering <= QUICK_WORK && !prefers_division {
        return modular::residue(a, b, budget);
    }
    if let Some((_, remainder)) = long_division::div_rem(a, b, budget)? {
        return Ok(remainder);
    }
    if let [low, high] = &*b.terms()
        && (&low.odd, &high.odd) == (&Giant::ONE, &Giant::ONE)
    {
        return rem_near_power_of_two(a, b, (&high.exponent, low.is_negative), budget);
    }
    if prefers_division {
        Ok(div::dense_div_rem(a, b, budget)?.1)
    } else {
        modular::residue(a, b, budget)
    }
}

/// The remainder by `b`, which is `2^k - 1` if `is_below`, and otherwise `2^k + 1`.
///
/// Modulo `b`, `2^k` is 1 or -1, and `2^2k` is 1. So each exponent is reduced modulo `2k`, and then
/// to below `k`, where the second case flips the term's sign. A short division finishes.
fn rem_near_power_of_two(
    a: &Giant,
    b: &Giant,
    (k, is_below): (&Giant, bool),
    budget: &mut WorkBudget,
) -> Result<Giant, Error> {
    let period = k << 1u8;
    let wrapped = |term: &Term, budget: &mut WorkBudget| {
        let exponent = stack::grow(|| rem(&term.exponent, &period, budget))?;
        Ok(match exponent.try_sub(k) {
            Ok(exponent) if is_below => Term { exponent, ..term.clone() },
            Ok(exponent) => Term { exponent, ..term.negated() },
            Err(_) => Term { exponent, ..term.clone() },
        })
    };
    let all =
        |budget: &mut WorkBudget| a.terms().iter().map(|term| wrapped(term, budget)).collect();
    // If `k` is next to a power of two as well, each exponent comes back to this function. Nothing
    // is memoised, so with two terms at each level of a tower, the work doubles at each.
    let unit = "operations on words to reduce the exponents of a dividend";
    let terms =
        if k.node().is_some() { with_capped_work(a, unit, budget, all) } else { all(budget) };
    let (is_negative, magnitude) = term::sign_and_magnitude(terms?);
    let remainder = div::div_rem(&magnitude, b, budget)?.1;
    Ok(if is_negative && remainder != Giant::ZERO { b - remainder } else { remainder })
}
