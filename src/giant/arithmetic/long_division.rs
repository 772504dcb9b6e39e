//! Long division of sparse numbers, which finds a quotient from the top, a few terms at a time.
//! Roots take the same steps.
//!
//! Each step divides the leading bits of the remainder, and rounds to nearest. Where the true
//! answer has a long run, that rounding is exact and the next step starts below the run. Where it
//! has none, the steps double in length until a small allowance is spent.

use num_bigint::{BigInt, Sign};

use super::mul::{partial_products, sparse_work};
use crate::giant::Giant;
use crate::giant::repr::compare::Offset;
use crate::giant::repr::cost::{TERM_BITS, weight};
use crate::giant::repr::term;
use crate::giant::repr::term::{LONG_RUN, Term};
use crate::support::bits::MAX_BITS;
use crate::work::{Budget, product_work, quotient_work};
use crate::{Error, dense};

/// Bits read beyond those of a step, so that its rounding is right.
pub(super) const GUARD: u64 = 64;
/// The dense bits that any answer may have. Finding this many takes some tens of milliseconds.
const FREE_BITS: u64 = 1 << 20;
/// The further bits that it may have for each bit of the operands, so that their size is no bar.
const BITS_PER_BIT: u64 = 4;
/// The bits of remainders that any division may pass over, in about the same time.
const FREE_PASSING: u64 = 1 << 25;
/// Each term of the dividend may add this many passes over the operands, as it may add steps.
const PASSES_PER_TERM: u64 = 4;
/// Enough passes for steps that double up to the limit on bits.
const DOUBLINGS: u64 = 16;

/// Whether a number is so much longer than its terms that expanding it would be the larger cost.
pub(crate) fn is_mostly_runs(n: &Giant) -> bool {
    /// Up to this length, dense arithmetic takes no longer than a few steps on terms.
    const SHORT_BITS: u64 = 1 << 16;
    /// About how much dearer a stored bit is than a dense one.
    const TERM_OVERHEAD: u64 = 8;
    n.node().is_some_and(|node| {
        n.small_bits().is_none_or(|bits| bits > SHORT_BITS + TERM_OVERHEAD * weight(&node.terms))
    })
}

/// The quotient and remainder, or `None` if the quotient does not compress.
pub(crate) fn div_rem(
    a: &Giant,
    b: &Giant,
    budget: &mut Budget,
) -> Result<Option<(Giant, Giant)>, Error> {
    let divisor = b.terms();
    let mut division = LongDivision::new(a, &divisor, budget);
    // A short quotient is found even if it is dense.
    if a.bits() <= b.bits() + FREE_BITS {
        (division.bits_left, division.passes_left) = (u64::MAX, u64::MAX);
    }
    loop {
        if division.has_endless_quotient(&divisor)? {
            return Ok(None);
        }
        let Some((step, is_last)) = division.estimate(&divisor, None)? else { return Ok(None) };
        if division.take(step, &divisor)?.is_none() {
            return Ok(None);
        }
        if is_last {
            break;
        }
    }
    division.answer = term::normalise(std::mem::take(&mut division.answer));
    let (quotient, remainder) = division.rounded_down(|_| divisor.to_vec());
    Ok(Some((quotient, Giant::from_canonical(remainder))))
}

pub(super) struct LongDivision<'b> {
    pub(super) answer: Vec<Term>,
    /// Canonical, and negative where the answer is too high.
    pub(super) remainder: Vec<Term>,
    /// The bits of the last step, and the position of its lowest.
    last_step: Option<(u64, Giant)>,
    /// What may still be spent on the answer's bits, and on passes over the remainder.
    bits_left: u64,
    passes_left: u64,
    pub(super) budget: &'b mut Budget,
}

impl<'b> LongDivision<'b> {
    pub(super) fn new(n: &Giant, divisor: &[Term], budget: &'b mut Budget) -> Self {
        let remainder = n.terms().into_owned();
        let size = weight(&remainder) + weight(divisor);
        let passes = PASSES_PER_TERM * remainder.len() as u64 + DOUBLINGS;
        let passes_left = size.saturating_mul(passes).saturating_add(FREE_PASSING);
        Self {
            answer: Vec::new(),
            remainder,
            last_step: None,
            bits_left: FREE_BITS + BITS_PER_BIT * size,
            passes_left,
            budget,
        }
    }

    pub(super) fn first_precision(&self) -> u64 {
        self.remainder.last().map_or(0, Term::width) + 2 * GUARD
    }

    /// Whether the highest terms have nothing near them and do not divide, so that their quotient's
    /// digits repeat for longer than the allowance. This finds most refusals in one division.
    fn has_endless_quotient(&mut self, divisor: &[Term]) -> Result<bool, Error> {
        let (Some(top), Some(by)) =
            (self.isolated_top(&self.remainder), self.isolated_top(divisor))
        else {
            return Ok(false);
        };
        if !self.is_beyond_reach(&top.exponent, &by.exponent) {
            return Ok(false);
        }
        self.budget.spend(quotient_work(top.width(), by.width()))?;
        Ok(dense::rem(&top.magnitude(), &by.magnitude()).bits() > 0)
    }

    /// The highest term, if any other is beyond reach below it.
    pub(super) fn isolated_top<'t>(&self, terms: &'t [Term]) -> Option<&'t Term> {
        let (top, others) = terms.split_last()?;
        let is_far = |next: &Term| self.is_beyond_reach(&top.exponent, &next.exponent);
        others.last().is_none_or(is_far).then_some(top)
    }

    /// Whether the allowance would end before repeating digits got from `high` down to `low`. Each
    /// step passes over the divisor, and skips no run that is longer than that.
    pub(super) fn is_beyond_reach(&self, high: &Giant, low: &Giant) -> bool {
        /// No allowance is taken to reach further than a few bit strings.
        const FARTHEST: u64 = 4 * MAX_BITS.0;
        let reach = self.bits_left.saturating_add(self.passes_left).min(FARTHEST);
        high.offset_from(low).adjusted(0, 2 * reach).sign().is_gt()
    }

    /// The next terms of `remainder / divisor`, and whether they reach the units.
    ///
    /// For a step towards a root, `root_length` is its length less the logarithm of the degree.
    pub(super) fn estimate(
        &mut self,
        divisor: &[Term],
        root_length: Option<&Giant>,
    ) -> Result<Option<(Vec<Term>, bool)>, Error> {
        let Ok(length) = (length(&self.remainder) + 2u8).try_sub(&length(divisor)) else {
            return Ok(Some((Vec::new(), true)));
        };
        let mut precision = self.first_precision();
        if let Some((bits, lowest)) = &self.last_step
            && lowest.offset_from(&length).adjusted(0, LONG_RUN).sign().is_lt()
        {
            precision = precision.max(2 * bits);
        }
        // Newton's step is only as accurate as the root so far.
        if let Some(Offset::Near(accurate)) = root_length.map(|root| root.offset_from(&length)) {
            /// Keeps the error of the step well below the half unit that rounding hides.
            const MARGIN: u64 = 8;
            precision = precision.min(accurate.unsigned_abs().saturating_sub(MARGIN).max(GUARD));
        }
        let precision = length.small().map_or(precision, |length| length.min(precision));
        let Some(bits_left) = self.bits_left.checked_sub(precision + TERM_BITS) else {
            return Ok(None);
        };
        self.bits_left = bits_left;

        // The quotient is `top / bottom × 2^(length - 2)`. Its bits below `lowest` are left out.
        let (top, bottom) =
            (leading(&self.remainder, precision + GUARD), leading(divisor, precision + GUARD));
        let zeros = bottom.trailing_zeros().unwrap_or(0);
        self.budget.spend(product_work(precision, bottom.bits() - zeros))?;
        let doubled = div_floor(&(top << precision >> zeros), &(bottom >> zeros << 1u8));
        let (lowest, mut step) = (length - precision, Vec::new());
        term::push_signed(&mut step, (doubled + 1u8) >> 1u8, &lowest);
        let is_last = lowest == Giant::ZERO;
        self.last_step = Some((precision, lowest));
        Ok(Some((step, is_last)))
    }

    /// Adds `step` to the answer and takes `step × factor` from the remainder, if that is allowed.
    pub(super) fn take(&mut self, step: Vec<Term>, factor: &[Term]) -> Result<Option<()>, Error> {
        let Some(work) = sparse_work(&step, factor, MAX_BITS.0) else { return Ok(None) };
        let pass = weight(&self.remainder) + weight(factor) * step.len() as u64;
        let Some(passes_left) = self.passes_left.checked_sub(pass) else { return Ok(None) };
        self.passes_left = passes_left;
        self.budget.spend(work.saturating_add(pass / 2))?;
        self.remainder.extend(partial_products(&step, factor).iter().map(Term::negated));
        self.remainder = term::normalise(std::mem::take(&mut self.remainder));
        self.answer.extend(step);
        Ok(Some(()))
    }

    /// The last step rounded to nearest, so the answer is right or one too high. `unit` gives what
    /// taking one from it returns to the remainder.
    pub(super) fn rounded_down(
        self,
        unit: impl FnOnce(&[Term]) -> Vec<Term>,
    ) -> (Giant, Vec<Term>) {
        if term::is_negative(&self.remainder) {
            let remainder = term::normalise([self.remainder, unit(&self.answer)].concat());
            (Giant::from_canonical(self.answer) - 1u8, remainder)
        } else {
            (Giant::from_canonical(self.answer), self.remainder)
        }
    }
}

/// The divisor must be positive.
fn div_floor(n: &BigInt, divisor: &BigInt) -> BigInt {
    let (quotient, remainder) = dense::div_rem(n.magnitude(), divisor.magnitude());
    let is_rounded_up = n.sign() == Sign::Minus && remainder.bits() > 0;
    BigInt::from_biguint(n.sign(), quotient + u8::from(is_rounded_up))
}

/// The position just above the highest term.
pub(super) fn length(terms: &[Term]) -> Giant {
    terms.last().map(|top| &top.exponent + top.width()).unwrap_or_default()
}

/// A canonical sum, scaled to `bits` bits. It is right to within two units.
fn leading(terms: &[Term], bits: u64) -> BigInt {
    let Some(top) = terms.last() else { return BigInt::ZERO };
    let mut sum = BigInt::ZERO;
    for term in terms.iter().rev() {
        match term.exponent.offset_from(&top.exponent).adjusted(bits, top.width()) {
            Offset::Near(shift @ 0..) => sum += term.signed() << shift,
            Offset::Near(shift) => return sum + (term.signed() >> -shift),
            Offset::Far(_) => break,
        }
    }
    sum
}
