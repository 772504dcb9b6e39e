//! Multiplication and powers.

use itertools::iproduct;
use num_traits::ToPrimitive;

use crate::giant::repr::cost::{TERM_BITS, TERM_WORK, comparison_work, weight, with_capped_work};
use crate::giant::repr::term;
use crate::giant::repr::term::Term;
use crate::giant::{Giant, GiantOr};
use crate::support::bits::MAX_BITS;
use crate::support::error::{Limit, OrPanic};
use crate::support::power;
use crate::work::{Budget, product_work};
use crate::{Error, dense};

/// The partial products that are tried for a power which may be past the limit: a few milliseconds.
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
            None => mul(self, other, &mut Budget::unlimited()),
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
        pow(self, &exponent.into_giant(), &mut Budget::unlimited())
    }

    /// The power, if `limit` admits its dense bits and its terms are few. Either answer is quick.
    pub(crate) fn pow_within(&self, exponent: &Self, limit: Limit) -> Result<Self, Error> {
        let odd = self >> self.trailing_zeros().unwrap_or_default();
        if odd <= Self::ONE || *exponent <= Self::ONE {
            return self.try_pow(exponent);
        }
        // The odd part may lose long runs, but does not gain them.
        let least = if odd.node().is_some() {
            Some(odd.dense_bits())
        } else {
            power_length(&odd, exponent)
        };
        limit.admit(least.map(|bits| bits / 2))?;
        let unit = "operations on words for a power of a number with long runs";
        let power = with_capped_work(self, unit, &mut Budget::unlimited(), |budget| {
            pow(self, exponent, budget)
        });
        let terms = Limit(MAX_BITS.0, "bits in the partial products of a power");
        let power = power
            .map_err(|error| if error == MAX_BITS.exceeded() { terms.exceeded() } else { error })?;
        limit.admit(power.dense_bits()).map(|_| power)
    }
}

pub(crate) fn mul(a: &Giant, b: &Giant, budget: &mut Budget) -> Result<Giant, Error> {
    mul_within(a, b, MAX_BITS.0, budget)
}

/// The product, by whichever way takes less work and at most `room` bits.
fn mul_within(a: &Giant, b: &Giant, room: u64, budget: &mut Budget) -> Result<Giant, Error> {
    let lengths = a.small_bits().zip(b.small_bits());
    let dense_work =
        lengths.filter(|(a, b)| a.saturating_add(*b) <= room).map(|(a, b)| product_work(a, b));
    if a.node().is_some() || b.node().is_some() {
        let (a, b) = (a.terms(), b.terms());
        if let Some(work) =
            sparse_work(&a, &b, room).filter(|work| dense_work.is_none_or(|dense| *work < dense))
        {
            budget.spend(work)?;
            return Giant::from_terms(partial_products(&a, &b));
        }
    }
    let Some(dense_work) = dense_work else { return without_digits(a, b, budget) };
    budget.spend(dense_work)?;
    Ok(dense::mul(&*a.expanded()?, &*b.expanded()?).into())
}

/// A product that is past the limit, but has no new digits since a factor is zero or a power of
/// two.
fn without_digits(a: &Giant, b: &Giant, budget: &mut Budget) -> Result<Giant, Error> {
    let (few, other) = if a.dense_bits() <= b.dense_bits() { (a, b) } else { (b, a) };
    match few.trailing_zeros() {
        None => Ok(Giant::ZERO),
        Some(zeros) if zeros.exp2() == *few => {
            budget.spend(MAX_BITS.admit(zeros.footprint().checked_mul(other.term_count()))?)?;
            Ok(other << zeros)
        }
        Some(_) => Err(MAX_BITS.exceeded()),
    }
}

/// The work of multiplying term by term, if the partial products fit in `room` bits.
pub(super) fn sparse_work(a: &[Term], b: &[Term], room: u64) -> Option<u64> {
    let size = weight(a)
        .checked_mul(b.len() as u64)?
        .checked_add(weight(b).checked_mul(a.len() as u64)?)?;
    // Adding and sorting exponents walks down them.
    let descent = a.iter().chain(b).map(|term| comparison_work(&term.exponent)).max().unwrap_or(0);
    let per_pair = descent.saturating_mul(4).saturating_add(TERM_WORK);
    let work = |(a, b): (&Term, &Term)| per_pair.saturating_add(product_work(a.width(), b.width()));
    (size <= room).then(|| iproduct!(a, b).map(work).fold(size / 8, u64::saturating_add))
}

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

pub(crate) fn pow(base: &Giant, exponent: &Giant, budget: &mut Budget) -> Result<Giant, Error> {
    if *exponent <= Giant::ONE || *base == Giant::ZERO {
        return Ok(if *exponent == Giant::ZERO { Giant::ONE } else { base.clone() });
    }
    let small = base.small().zip(exponent.small());
    if let Some(power) =
        small.and_then(|(base, exponent)| base.checked_pow(exponent.try_into().ok()?))
    {
        return Ok(power.into());
    }
    let zeros = base.trailing_zeros().unwrap_or_default();
    let odd_power = odd_pow(&(base >> &zeros), exponent, budget)?;
    mul(&odd_power, &mul(&zeros, exponent, budget)?.exp2(), budget)
}

fn odd_pow(odd: &Giant, exponent: &Giant, budget: &mut Budget) -> Result<Giant, Error> {
    if *odd == Giant::ONE {
        return Ok(Giant::ONE);
    }
    let length = MAX_BITS.admit(power_length(odd, exponent)).ok();
    let exponent = MAX_BITS.admit(exponent.small())?;
    if odd.node().is_none() {
        let half = length.ok_or(MAX_BITS.exceeded())? / 2;
        budget.afford(product_work(half, half))?;
    }
    // Terms may merge and make the bound far too high, so a little is tried even when it is.
    let is_safe = length.is_some()
        || last_square_size(&odd.terms(), exponent).is_some_and(|size| size <= MAX_BITS.0);
    let room = if is_safe { MAX_BITS.0 } else { TRIAL_BITS };
    let Some(bits) = power::bits_below_leading_one(exponent) else { return Ok(Giant::ONE) };
    power::of_bits(odd, bits, |a, b| mul_within(a, b, room, budget))
}

/// An upper bound on the bit length of a power of a positive base. Up to 2^30 it is at most two
/// too high.
pub(crate) fn power_length(base: &Giant, exponent: &Giant) -> Option<u64> {
    /// Far more than the rounding errors below add up to.
    const MARGIN: f64 = 1.0 + 1e-12;
    let dropped = base.small_bits()?.saturating_sub(64);
    let log = (base >> dropped).to_f64()?.log2() + dropped.to_f64()?;
    (log * exponent.to_f64()? * MARGIN + 1.0).to_u64()
}

/// An upper bound on the partial products of the last squaring, if no terms merge.
fn last_square_size(terms: &[Term], exponent: u64) -> Option<u64> {
    let (count, half) = (terms.len() as u64, exponent.div_ceil(2));
    let monomials = (1..=half.min(count - 1))
        .try_fold(1u64, |ways, chosen| Some(ways.checked_mul(half + count - chosen)? / chosen))?;
    let widest =
        terms.iter().map(Term::width).max()? - 1 + u64::from(count.next_power_of_two().ilog2());
    let each = half
        .checked_mul(widest)?
        .checked_add(weight(terms) / count * half.min(count) + TERM_BITS)?;
    monomials.checked_pow(2)?.checked_mul(2)?.checked_mul(each)
}
