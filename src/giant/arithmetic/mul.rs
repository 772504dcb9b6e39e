//! Multiplication and powers.

use itertools::iproduct;
use num_traits::ToPrimitive;

use crate::giant::repr::cost::{
    TERM_BITS, TERM_WORK, comparison_work, memory_of, with_capped_work,
};
use crate::giant::repr::term;
use crate::giant::repr::term::Term;
use crate::giant::{Giant, GiantOr};
use crate::support::bits::MAX_BITS;
use crate::support::error::{Limit, OrPanic};
use crate::support::power;
use crate::work::{WorkBudget, product_work};
use crate::{Error, dense};

/// The limit on the bits of partial products, for a power that is estimated to exceed [`MAX_BITS`].
/// Reaching it takes a few milliseconds.
const TRIAL_BITS: u64 = 1 << 22;

impl Giant {
    /// The checked form of `*`, at the same cost.
    ///
    /// # Errors
    ///
    /// If the partial products would take more than 2^30 bits, unless a factor is zero or a power
    /// of two.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let mersenne = Giant::from(82_589_933u64).exp2() - 1u8;
    /// assert_eq!(mersenne.try_mul(&mersenne)?.to_string(), "2^165179866 - 2^82589934 + 1");
    /// # Ok::<(), supernatural::Error>(())
    /// ```
    #[inline]
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        match self.small().zip(other.small()).and_then(|(a, b)| a.checked_mul(b)) {
            Some(product) => Ok(product.into()),
            None => mul(self, other, &mut WorkBudget::unlimited()),
        }
    }

    /// Raises to a power, which is a `u32` or a `Giant`. Zero to the zeroth is one.
    ///
    /// A power of two takes any exponent, in one product of exponents. Any other base takes up to
    /// two products for each bit of the exponent.
    ///
    /// # Panics
    ///
    /// Where [`try_pow`](Self::try_pow) returns an error.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!(Giant::from(3u8).pow(4), Giant::from(81u8));
    /// assert_eq!(Giant::from(4u8).pow(Giant::tower(5)).to_string(), "2^2^65537");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: impl GiantOr<u32>) -> Self {
        self.try_pow(exponent).or_panic()
    }

    /// The checked form of [`pow`](Self::pow), at the same cost.
    ///
    /// # Errors
    ///
    /// If the power, or the partial products on the way to it, would take more than 2^30 bits.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert!(Giant::from(3u8).try_pow(Giant::from(100u8).exp2()).is_err());
    /// ```
    pub fn try_pow(&self, exponent: impl GiantOr<u32>) -> Result<Self, Error> {
        pow(self, &exponent.into_giant(), &mut WorkBudget::unlimited())
    }

    /// The power, unless its dense bits exceed `limit` or its work exceeds [`with_capped_work`].
    pub(crate) fn pow_within(&self, exponent: &Self, limit: Limit) -> Result<Self, Error> {
        let odd = self >> self.trailing_zeros().unwrap_or_default();
        if odd <= Self::ONE || *exponent <= Self::ONE {
            return self.try_pow(exponent);
        }
        // To refuse early, assume that at least half of these bits are dense in the power. Not all
        // need be: the square of ⌊√(2^(2k + 1))⌋ starts with a run of about k ones.
        let expected =
            if odd.node().is_some() { Some(odd.dense_bits()) } else { power_bits(&odd, exponent) };
        limit.admit(expected.map(|bits| bits / 2))?;
        let unit = "operations on words for a power of a number with long runs";
        let power = with_capped_work(self, unit, &mut WorkBudget::unlimited(), |budget| {
            pow(self, exponent, budget)
        });
        let terms = Limit(MAX_BITS.0, "bits in the partial products of a power");
        let power = power
            .map_err(|error| if error == MAX_BITS.exceeded() { terms.exceeded() } else { error })?;
        limit.admit(power.dense_bits()).map(|_| power)
    }
}

pub(crate) fn mul(a: &Giant, b: &Giant, budget: &mut WorkBudget) -> Result<Giant, Error> {
    mul_within(a, b, MAX_BITS.0, budget)
}

/// The product, term by term or as bit strings: whichever takes less work within `max_bits`.
fn mul_within(
    a: &Giant,
    b: &Giant,
    max_bits: u64,
    budget: &mut WorkBudget,
) -> Result<Giant, Error> {
    let lengths = a.small_bits().zip(b.small_bits());
    let dense_work =
        lengths.filter(|(a, b)| a.saturating_add(*b) <= max_bits).map(|(a, b)| product_work(a, b));
    if a.node().is_some() || b.node().is_some() {
        let (a, b) = (a.terms(), b.terms());
        if let Some(work) = sparse_work(&a, &b, max_bits)
            .filter(|work| dense_work.is_none_or(|dense| *work < dense))
        {
            budget.spend(work)?;
            return Giant::from_terms(partial_products(&a, &b));
        }
    }
    let Some(dense_work) = dense_work else { return mul_by_shifting(a, b, budget) };
    budget.spend(dense_work)?;
    Ok(dense::mul(&*a.expanded()?, &*b.expanded()?).into())
}

/// The last resort for a product that is past the limit. If a factor is zero or a power of two, it
/// needs no new digits, but only a new exponent for each term. Any other product is refused.
fn mul_by_shifting(a: &Giant, b: &Giant, budget: &mut WorkBudget) -> Result<Giant, Error> {
    let (factor, other) = if a.dense_bits() <= b.dense_bits() { (a, b) } else { (b, a) };
    match factor.trailing_zeros() {
        None => Ok(Giant::ZERO),
        Some(zeros) if zeros.exp2() == *factor => {
            let new_exponents = zeros.unshared_memory().checked_mul(other.term_count());
            budget.spend(MAX_BITS.admit(new_exponents)?)?;
            Ok(other << zeros)
        }
        Some(_) => Err(MAX_BITS.exceeded()),
    }
}

/// The work of multiplying term by term, if the partial products fit in `max_bits`.
///
/// The product of two terms takes at most the memory of both, so all of them take
/// `memory(a) × len(b) + memory(b) × len(a)`. Each byte of that counts as an operation.
pub(super) fn sparse_work(a: &[Term], b: &[Term], max_bits: u64) -> Option<u64> {
    /// A round figure for adding two exponents, and sorting the sum among the others.
    const COMPARISONS_PER_PAIR: u64 = 4;
    let size = memory_of(a)
        .checked_mul(b.len() as u64)?
        .checked_add(memory_of(b).checked_mul(a.len() as u64)?)?;
    let comparison =
        a.iter().chain(b).map(|term| comparison_work(&term.exponent)).max().unwrap_or(0);
    let per_pair = comparison.saturating_mul(COMPARISONS_PER_PAIR).saturating_add(TERM_WORK);
    let work = |(a, b): (&Term, &Term)| per_pair.saturating_add(product_work(a.width(), b.width()));
    (size <= max_bits).then(|| iproduct!(a, b).map(work).fold(size / 8, u64::saturating_add))
}

/// The product of each term of `a` with each term of `b`, neither sorted nor merged.
pub(super) fn partial_products(a: &[Term], b: &[Term]) -> Vec<Term> {
    let mut products = Vec::with_capacity(a.len() * b.len());
    for (a, b) in iproduct!(a, b) {
        let (is_negative, exponent) = (a.is_negative != b.is_negative, &a.exponent + &b.exponent);
        if a.odd == Giant::ONE || b.odd == Giant::ONE {
            products.push(Term { is_negative, odd: (&a.odd).max(&b.odd).clone(), exponent });
        } else {
            term::push_terms(
                &mut products,
                is_negative,
                dense::mul(&a.magnitude(), &b.magnitude()),
                &exponent,
            );
        }
    }
    products
}

pub(crate) fn pow(base: &Giant, exponent: &Giant, budget: &mut WorkBudget) -> Result<Giant, Error> {
    if *exponent <= Giant::ONE || *base == Giant::ZERO {
        return Ok(if *exponent == Giant::ZERO { Giant::ONE } else { base.clone() });
    }
    let small = base.small().zip(exponent.small());
    if let Some(power) =
        small.and_then(|(base, exponent)| base.checked_pow(exponent.try_into().ok()?))
    {
        return Ok(power.into());
    }
    // (odd × 2^zeros)^e = odd^e × 2^(zeros × e)
    let zeros = base.trailing_zeros().unwrap_or_default();
    let odd_power = odd_pow(&(base >> &zeros), exponent, budget)?;
    mul(&odd_power, &mul(&zeros, exponent, budget)?.exp2(), budget)
}

fn odd_pow(odd: &Giant, exponent: &Giant, budget: &mut WorkBudget) -> Result<Giant, Error> {
    if *odd == Giant::ONE {
        return Ok(Giant::ONE);
    }
    let length = MAX_BITS.admit(power_bits(odd, exponent)).ok();
    let exponent = MAX_BITS.admit(exponent.small())?;
    if odd.node().is_none() {
        // Refuse now if the last squaring alone is more than the budget has.
        let half = length.ok_or(MAX_BITS.exceeded())? / 2;
        budget.afford(product_work(half, half))?;
    }
    // The estimate is far too high where terms merge, as in a power of `1 + x + x² + x³`. So a
    // power that seems too large is still tried, under a limit that is reached quickly.
    let should_fit = length.is_some()
        || last_square_memory(&odd.terms(), exponent).is_some_and(|size| size <= MAX_BITS.0);
    let max_bits = if should_fit { MAX_BITS.0 } else { TRIAL_BITS };
    let Some(bits) = power::bits_below_leading_one(exponent) else { return Ok(Giant::ONE) };
    power::of_bits(odd, bits, |a, b| mul_within(a, b, max_bits, budget))
}

/// An upper bound on `⌊exponent × log₂ base⌋ + 1`, the bit length of a power of a positive base. Up
/// to 2^30 it is at most two too high.
pub(crate) fn power_bits(base: &Giant, exponent: &Giant) -> Option<u64> {
    /// Each of the few steps below has a relative error of about 2^-52, or 2 × 10^-16.
    const MARGIN: f64 = 1.0 + 1e-12;
    let dropped = base.small_bits()?.saturating_sub(64);
    let log = (base >> dropped).to_f64()?.log2() + dropped.to_f64()?;
    (log * exponent.to_f64()? * MARGIN + 1.0).to_u64()
}

/// An estimate of the bits in the partial products of a power's last squaring, if no terms merge.
///
/// That squares `base^half`. For a base of `count` terms, the multinomial theorem gives it
/// `m = C(half + count - 1, count - 1)` terms. Each has an odd part of at most
/// `half × log₂(count × largest odd part)` bits, and an exponent that combines at most
/// `min(half, count)` of the base's. The square has `m²` partial products, each of two terms.
fn last_square_memory(terms: &[Term], exponent: u64) -> Option<u64> {
    let (count, half) = (terms.len() as u64, exponent.div_ceil(2));
    let monomials = (1..=half.min(count - 1))
        .try_fold(1u64, |ways, chosen| Some(ways.checked_mul(half + count - chosen)? / chosen))?;
    let bits_per_factor =
        terms.iter().map(Term::width).max()? - 1 + u64::from(count.next_power_of_two().ilog2());
    let each = half
        .checked_mul(bits_per_factor)?
        .checked_add(memory_of(terms) / count * half.min(count) + TERM_BITS)?;
    monomials.checked_pow(2)?.checked_mul(2)?.checked_mul(each)
}
