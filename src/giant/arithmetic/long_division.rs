//! Long division of sparse numbers, which finds a quotient from the top, a few terms at a time.
//! Roots take the same steps.
//!
//! Each step divides the leading bits of the remainder, and rounds to nearest. Where the true
//! answer has a long run, that rounding is exact and the next step starts below the run. Where it
//! has none, the steps double in length until the *allowance* is spent, and the division gives up.
//!
//! The allowance limits the bits of the answer, and the bits that are read to update the remainder.
//! Each limit is a fixed amount plus a multiple of the operands' memory, and all are round figures.

use num_bigint::{BigInt, Sign};

use super::mul::{partial_products, sparse_work};
use crate::giant::Giant;
use crate::giant::repr::compare::Offset;
use crate::giant::repr::cost::{TERM_BITS, memory_of};
use crate::giant::repr::term;
use crate::giant::repr::term::{LONG_RUN, Term};
use crate::support::bits::MAX_BITS;
use crate::work::{WorkBudget, product_work, quotient_work};
use crate::{Error, dense};

/// The bits that a step reads beyond those that it finds, so that cutting the operands short moves
/// its result by far less than a unit.
pub(super) const GUARD_BITS: u64 = 64;
/// The dense bits that any answer may have. Finding this many takes some tens of milliseconds.
const FREE_ANSWER_BITS: u64 = 1 << 20;
/// The further bits that it may have, so that large operands can have a large answer.
const ANSWER_BITS_PER_OPERAND_BIT: u64 = 4;
/// The bits that any division may read to update its remainder, in about the same time.
const FREE_READ_BITS: u64 = 1 << 25;
/// The steps that each term of the dividend may add. A step is one more pass over the operands.
const PASSES_PER_TERM: u64 = 4;
/// Further steps for a dense answer. From 2^7 bits, 13 doublings reach [`FREE_ANSWER_BITS`].
const DOUBLINGS: u64 = 16;

/// Whether a number is so much longer than its terms that expanding it would be the larger cost.
pub(crate) fn is_mostly_runs(n: &Giant) -> bool {
    /// Up to this length, dense arithmetic takes no longer than a few steps on terms.
    const SHORT_BITS: u64 = 1 << 16;
    /// About how much more work a bit of a term's memory takes than a bit of a dense number.
    const TERM_OVERHEAD: u64 = 8;
    n.node().is_some_and(|node| {
        n.small_bits().is_none_or(|bits| bits > SHORT_BITS + TERM_OVERHEAD * memory_of(&node.terms))
    })
}

/// The quotient and remainder, or `None` if the quotient does not compress.
pub(crate) fn div_rem(
    a: &Giant,
    b: &Giant,
    budget: &mut WorkBudget,
) -> Result<Option<(Giant, Giant)>, Error> {
    let divisor = b.terms();
    let mut division = LongDivision::new(a, &divisor, budget);
    // A short quotient is found even if it is dense.
    if a.bits() <= b.bits() + FREE_ANSWER_BITS {
        (division.answer_bits_left, division.read_bits_left) = (u64::MAX, u64::MAX);
    }
    loop {
        if division.quotient_exceeds_allowance(&divisor)? {
            return Ok(None);
        }
        let Some((step, is_last)) = division.next_step(&divisor, None)? else { return Ok(None) };
        if division.apply_step(step, &divisor)?.is_none() {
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

/// A quotient or root in progress. For a quotient, `dividend = answer × divisor + remainder`.
pub(super) struct LongDivision<'b> {
    pub(super) answer: Vec<Term>,
    /// Canonical, and negative where the answer is too high.
    pub(super) remainder: Vec<Term>,
    /// How many bits the last step found, and the position of the lowest of them.
    last_step: Option<(u64, Giant)>,
    /// What is left of the two parts of the allowance.
    answer_bits_left: u64,
    read_bits_left: u64,
    pub(super) budget: &'b mut WorkBudget,
}

impl<'b> LongDivision<'b> {
    pub(super) fn new(n: &Giant, divisor: &[Term], budget: &'b mut WorkBudget) -> Self {
        let remainder = n.terms().into_owned();
        let size = memory_of(&remainder) + memory_of(divisor);
        let passes = PASSES_PER_TERM * remainder.len() as u64 + DOUBLINGS;
        let read_bits_left = size.saturating_mul(passes).saturating_add(FREE_READ_BITS);
        Self {
            answer: Vec::new(),
            remainder,
            last_step: None,
            answer_bits_left: FREE_ANSWER_BITS + ANSWER_BITS_PER_OPERAND_BIT * size,
            read_bits_left,
            budget,
        }
    }

    /// The bits that a step finds before any doubling: enough to cancel the remainder's top term.
    pub(super) fn first_precision(&self) -> u64 {
        self.remainder.last().map_or(0, Term::width) + 2 * GUARD_BITS
    }

    /// Whether the top terms alone show that the allowance cannot last. This finds most refusals in
    /// one dense division.
    ///
    /// If one odd part does not divide the other, their quotient repeats for ever, as 1/3 is
    /// 0.010101… in binary. Only a lower term or the units end that, so all must be out of reach.
    fn quotient_exceeds_allowance(&mut self, divisor: &[Term]) -> Result<bool, Error> {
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

    /// The highest term, if the next is [beyond reach](Self::is_beyond_reach) or there is none.
    pub(super) fn isolated_top<'t>(&self, terms: &'t [Term]) -> Option<&'t Term> {
        let (top, others) = terms.split_last()?;
        let is_far = |next: &Term| self.is_beyond_reach(&top.exponent, &next.exponent);
        others.last().is_none_or(is_far).then_some(top)
    }

    /// Whether the allowance would end before repeating digits got from position `high` to `low`.
    ///
    /// A step moves down by the bits that it finds, and by a run that it skips. No run in a
    /// fraction is longer than the divisor, which the step reads. So the steps move down by at most
    /// the two parts of the allowance together. Twice that leaves a margin.
    pub(super) fn is_beyond_reach(&self, high: &Giant, low: &Giant) -> bool {
        /// Caps the unlimited allowance of a short quotient, at more than any bit string's length.
        const FARTHEST: u64 = 4 * MAX_BITS.0;
        let reach = self.answer_bits_left.saturating_add(self.read_bits_left).min(FARTHEST);
        high.offset_from(low).adjusted(0, 2 * reach).sign().is_gt()
    }

    /// The next terms of `remainder / divisor`, and whether they reach the units.
    ///
    /// `None` if the allowance is spent. For a step towards a root, `divisor` is the derivative,
    /// and `root_length` is about `log₂(root / degree)`.
    pub(super) fn next_step(
        &mut self,
        divisor: &[Term],
        root_length: Option<&Giant>,
    ) -> Result<Option<(Vec<Term>, bool)>, Error> {
        // The quotient is below about 2^(length - 1). If `length` is negative, it rounds to zero.
        let Ok(length) = (length(&self.remainder) + 2u8).try_sub(&length(divisor)) else {
            return Ok(Some((Vec::new(), true)));
        };
        let mut precision = self.first_precision();
        // If no long run follows the last step, the answer is dense here, so take twice the bits.
        if let Some((bits, lowest)) = &self.last_step
            && lowest.offset_from(&length).adjusted(0, LONG_RUN).sign().is_lt()
        {
            precision = precision.max(2 * bits);
        }
        // A Newton step `s` is off by about `s × (s × degree / root) / 2`, so only its highest
        // `log₂(root / degree) - log₂ s` bits are right.
        if let Some(Offset::Near(accurate)) = root_length.map(|root| root.offset_from(&length)) {
            /// Keeps the error of the step well below the half unit that rounding hides.
            const MARGIN: u64 = 8;
            precision =
                precision.min(accurate.unsigned_abs().saturating_sub(MARGIN).max(GUARD_BITS));
        }
        let precision = length.small().map_or(precision, |length| length.min(precision));
        let Some(left) = self.answer_bits_left.checked_sub(precision + TERM_BITS) else {
            return Ok(None);
        };
        self.answer_bits_left = left;

        // The quotient is `top / bottom × 2^(length - 2)`. Its bits below `lowest` are left out.
        let top = leading(&self.remainder, precision + GUARD_BITS);
        let bottom = leading(divisor, precision + GUARD_BITS);
        let zeros = bottom.trailing_zeros().unwrap_or(0);
        self.budget.spend(product_work(precision, bottom.bits() - zeros))?;
        // ⌊2q⌋, for the quotient q in units of 2^lowest. Then (⌊2q⌋ + 1) >> 1 is q to nearest.
        let doubled = div_floor(&(top << precision >> zeros), &(bottom >> zeros << 1u8));
        let (lowest, mut step) = (length - precision, Vec::new());
        term::push_signed(&mut step, (doubled + 1u8) >> 1u8, &lowest);
        let is_last = lowest == Giant::ZERO;
        self.last_step = Some((precision, lowest));
        Ok(Some((step, is_last)))
    }

    /// Adds `step` to the answer, and takes `step × factor` from the remainder. `None` if that is
    /// past the allowance.
    pub(super) fn apply_step(
        &mut self,
        step: Vec<Term>,
        factor: &[Term],
    ) -> Result<Option<()>, Error> {
        let Some(work) = sparse_work(&step, factor, MAX_BITS.0) else { return Ok(None) };
        let pass = memory_of(&self.remainder) + memory_of(factor) * step.len() as u64;
        let Some(read_bits_left) = self.read_bits_left.checked_sub(pass) else { return Ok(None) };
        self.read_bits_left = read_bits_left;
        self.budget.spend(work.saturating_add(pass / 2))?;
        self.remainder.extend(partial_products(&step, factor).iter().map(Term::negated));
        self.remainder = term::normalise(std::mem::take(&mut self.remainder));
        self.answer.extend(step);
        Ok(Some(()))
    }

    /// The answer rounded down, and its remainder.
    ///
    /// The last step rounded to nearest, so the answer may be one too high. `unit(answer)` is how
    /// much the remainder grows if it is lowered by one: for a quotient, the divisor.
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

/// `exponent + width` of the highest term: the bit length of the sum, or one more after a borrow.
pub(super) fn length(terms: &[Term]) -> Giant {
    terms.last().map(|top| &top.exponent + top.width()).unwrap_or_default()
}

/// The highest `bits` bits of a canonical sum: `sum × 2^(bits - length)`, to within two units.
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
