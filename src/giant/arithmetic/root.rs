//! Roots. For a sparse number `n`, each step of Newton's method is a step of long division: the
//! root `r` of degree `d` grows by the leading bits of `(n - r^d) / (d × r^(d - 1))`.

use num_integer::Roots;

use super::long_division::{GUARD_BITS, LongDivision, is_mostly_runs, length};
use super::mul::partial_products;
use super::{div, mul};
use crate::giant::Giant;
use crate::giant::repr::cost::with_capped_work;
use crate::giant::repr::term;
use crate::giant::repr::term::Term;
use crate::support::error::OrPanic;
use crate::work::{WorkBudget, product_work};
use crate::{Error, dense};

impl Giant {
    /// The square root, rounded down. It costs about what dividing by the root does.
    ///
    /// # Panics
    ///
    /// Where [`try_isqrt`](Self::try_isqrt) returns an error.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let x = Giant::tower(7) + 3u8;
    /// assert_eq!((&x * &x - 1u8).isqrt(), x - 1u8);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn isqrt(&self) -> Self {
        self.nth_root(2)
    }

    /// [`isqrt`](Self::isqrt) by its name on `BigUint`, with the same cost and panics.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(99u8).sqrt().to_string(), "9");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn sqrt(&self) -> Self {
        self.nth_root(2)
    }

    /// The checked form of [`isqrt`](Self::isqrt), at the same cost.
    ///
    /// # Errors
    ///
    /// If `self` has over 2^30 bits and the root does not compress, as for
    /// [`try_div_rem`](Self::try_div_rem).
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert!((Giant::tower(6) * 2u8).try_isqrt().is_err());
    /// ```
    pub fn try_isqrt(&self) -> Result<Self, Error> {
        self.try_nth_root(2)
    }

    /// The cube root, rounded down, with the cost and panics of [`nth_root`](Self::nth_root).
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let x = Giant::tower(7) + 3u8;
    /// assert_eq!(x.pow(3).cbrt(), x);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn cbrt(&self) -> Self {
        self.nth_root(3)
    }

    /// The root of this degree, rounded down. It takes a few powers and divisions of the number's
    /// own size, or with long runs a power for each term of the root.
    ///
    /// # Panics
    ///
    /// Where [`try_nth_root`](Self::try_nth_root) returns an error.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(100_000u32).nth_root(4), 17u8.into());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn nth_root(&self, degree: u32) -> Self {
        self.try_nth_root(degree).or_panic()
    }

    /// The checked form of [`nth_root`](Self::nth_root), at the same cost.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] if `degree` is zero. If `self` has over 2^30 bits, also where the
    /// root or its power does not compress, as for [`try_div_rem`](Self::try_div_rem).
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!(Giant::tower(6).try_nth_root(1 << 16)?.to_string(), "2^2^65520");
    /// assert!(Giant::tower(6).try_nth_root(3).is_err());
    /// # Ok::<(), supernatural::Error>(())
    /// ```
    pub fn try_nth_root(&self, degree: u32) -> Result<Self, Error> {
        let budget = &mut WorkBudget::unlimited();
        let compressed = match (degree, self.small()) {
            (0, _) => return Err(Error::DivisionByZero),
            (1, _) => Some(self.clone()),
            (_, Some(word)) => Some(word.nth_root(degree).into()),
            _ if self.bits() <= degree.into() => Some(Self::ONE),
            _ if !is_mostly_runs(self) => None,
            (2, _) => square_root(self, budget)?,
            _ => {
                let root = |budget: &mut WorkBudget| higher_root(self, degree, budget);
                with_capped_work(self, "operations on words", budget, root).ok().flatten()
            }
        };
        compressed.map_or_else(|| Ok(dense::root(&*self.expanded()?, degree).into()), Ok)
    }
}

/// These panic where [`try_nth_root`](Giant::try_nth_root) returns an error.
impl Roots for Giant {
    fn nth_root(&self, degree: u32) -> Self {
        self.nth_root(degree)
    }
}

/// Whether the top term alone shows that the allowance cannot last. This finds most refusals in one
/// dense root.
///
/// The root of `odd × 2^exponent` is irrational, unless the degree divides the exponent and `odd`
/// is a perfect power. Only a lower term or the units end its digits, so both must be out of reach.
fn root_exceeds_allowance(division: &LongDivision<'_>, degree: u32) -> bool {
    let top = division.isolated_top(&division.remainder);
    top.filter(|top| division.is_beyond_reach(&top.exponent, &Giant::ZERO)).is_some_and(|top| {
        let odd = top.magnitude();
        // An odd square ends in the bits 001, so most numbers fail before a root is taken.
        &top.exponent % degree != Giant::ZERO
            || (degree.is_multiple_of(2) && (odd.bit(1) || odd.bit(2)))
            || dense::pow(&dense::root(&odd, degree), degree.into()) != *odd
    })
}

/// `None` if the root does not compress. The remainder `n - r²` is updated at each step, so the
/// root is never squared as a whole.
fn square_root(n: &Giant, budget: &mut WorkBudget) -> Result<Option<Giant>, Error> {
    let mut division = LongDivision::new(n, &[], budget);
    if root_exceeds_allowance(&division, 2) {
        return Ok(None);
    }
    // Newton's method needs a start. For p = `first_precision`, that is 2p bits of the root, from
    // the highest 4p bits of `n`. (⌊√(4x)⌋ + 1) >> 1 is √x to nearest.
    let dropped =
        n.bits().try_sub(&(4 * division.first_precision()).into()).unwrap_or_default() >> 1u8;
    let leading = (n >> (&dropped << 1u8)).expanded()?.into_owned();
    let mut step = Vec::new();
    term::push_terms(&mut step, false, (dense::root(&(leading << 2u8), 2) + 1u8) >> 1u8, &dropped);
    let mut is_last = false;
    let twice = |root: &[Term]| partial_products(root, &Giant::from(2u8).terms());
    loop {
        // (r + s)² - r² = s (2r + s)
        let factor = term::normalise([twice(&division.answer), step.clone()].concat());
        if division.apply_step(step, &factor)?.is_none() {
            return Ok(None);
        }
        division.answer = term::normalise(std::mem::take(&mut division.answer));
        if is_last {
            break;
        }
        let slope = twice(&division.answer);
        let Some(next) = division.next_step(&slope, Some(&length(&slope)))? else {
            return Ok(None);
        };
        (step, is_last) = next;
    }
    // r² - (r - 1)² = 2r - 1
    let minus_one = Term::power_of_two(Giant::ZERO).negated();
    Ok(Some(division.rounded_down(|root| [twice(root), vec![minus_one]].concat()).0))
}

/// `None` or an error if the root does not compress. Each step computes `n - r^degree` anew.
fn higher_root(n: &Giant, degree: u32, budget: &mut WorkBudget) -> Result<Option<Giant>, Error> {
    let mut division = LongDivision::new(n, &[], budget);
    if root_exceeds_allowance(&division, degree) {
        return Ok(None);
    }
    let mut root = leading_root(n, degree, division.budget)?;
    loop {
        let lower_power = mul::pow(&root, &(degree - 1).into(), division.budget)?;
        let power = mul::mul(&lower_power, &root, division.budget)?;
        let slope = mul::mul(&lower_power, &degree.into(), division.budget)?;
        let negated = power.terms().iter().map(Term::negated).collect();
        division.remainder = term::normalise([n.terms().into_owned(), negated].concat());
        // With slope = d × r^(d - 1):
        // - (r + 1)^d - r^d > slope, so r is the root if r^d is short of n by less than that.
        // - r^d - (r - 1)^d ≥ slope × (1 - (d - 1)/r), which is over 3/4 of the slope if r ≥ 4d.
        //   Then r - 1 is the root if r^d is over n by no more than that.
        match term::sign_and_magnitude(division.remainder.clone()) {
            (false, short) if short < slope => return Ok(Some(root)),
            (true, over) if &over << 2u8 <= &slope * 3u8 && &root >> 2u8 >= degree.into() => {
                return Ok(Some(root - 1u8));
            }
            _ => {}
        }
        let root_length = root.bits().try_sub(&degree.ilog2().into())?;
        let Some((step, _)) = division.next_step(&slope.terms(), Some(&root_length))? else {
            return Ok(None);
        };
        if step.is_empty() {
            return Ok(None);
        }
        root = Giant::from_terms([root.terms().into_owned(), step].concat())?;
    }
}

/// The start for Newton's method: the dense root of the top term and `guard × degree` more bits,
/// shifted into place. Those give the root `guard` more bits.
fn leading_root(n: &Giant, degree: u32, budget: &mut WorkBudget) -> Result<Giant, Error> {
    /// Caps `guard × degree`, so that a high degree does not make the dense root long.
    const MOST_BELOW: u64 = 1 << 16;
    let exponent = n.terms().last().map(|top| top.exponent.clone()).unwrap_or_default();
    let guard = (2 * GUARD_BITS).min(MOST_BELOW / u64::from(degree));
    let dropped = div::div_rem(&exponent, &degree.into(), budget)?.0;
    let dropped = dropped.try_sub(&guard.into()).unwrap_or_default();
    // Rounding to nearest makes a number that is just below a power into that power.
    let leading = (((n << 1u8) >> mul::mul(&dropped, &degree.into(), budget)?) + 1u8) >> 1u8;
    let bits = leading.small_bits().unwrap_or(u64::MAX);
    // A dense root counts as four products.
    budget.spend(product_work(bits, bits).saturating_mul(4))?;
    Ok(Giant::from(dense::root(&*leading.expanded()?, degree)) << dropped)
}
