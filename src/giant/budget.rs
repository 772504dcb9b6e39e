//! Estimates of size and work, so that an operation can be refused before it starts.

use super::Giant;
use super::term::{LONG_RUN, Term};
use crate::Error;
use crate::support::error::Limit;

/// The memory of a term besides its digits, in bits.
pub(super) const TERM_BITS: u64 = 384;
/// The work of making and sorting a term.
pub(super) const TERM_WORK: u64 = 400;

/// The memory of a number's own allocations, besides its digits and terms, in bits.
const HEADER_BITS: u64 = 1024;
/// Under a second.
pub(crate) const BRIEF_WORK: u64 = 1 << 28;

/// The work that may still be done, in operations on words.
pub(crate) struct Budget {
    left: u64,
    limit: Limit,
}

impl Budget {
    pub(crate) fn new(limit: Limit) -> Self {
        Self { left: limit.0, limit }
    }

    /// For calls from code, which only the limits on size bound.
    pub(super) fn unlimited() -> Self {
        Self::new(Limit::NONE)
    }

    pub(super) fn left(&self) -> u64 {
        self.left
    }

    pub(crate) fn afford(&self, work: u64) -> Result<(), Error> {
        if work <= self.left { Ok(()) } else { Err(self.limit.exceeded()) }
    }

    pub(crate) fn spend(&mut self, work: u64) -> Result<(), Error> {
        self.afford(work)?;
        self.left -= work;
        Ok(())
    }

    /// Lets `task` spend up to `allowance` of what is left. Past that, it fails with `limit`.
    pub(super) fn within<R>(
        &mut self,
        allowance: u64,
        limit: Limit,
        task: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        if self.left <= allowance {
            return task(self);
        }
        let mut share = Self { left: allowance, limit };
        let result = task(&mut share);
        self.left -= allowance - share.left;
        result
    }

    /// Tries a `task` that is quick or hopeless. It gets a moment, and what some products of
    /// numbers like `operand` take. `unit` names the limit.
    pub(super) fn briefly<R>(
        &mut self,
        operand: &Giant,
        unit: &'static str,
        task: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let (digits, descent) =
            (operand.dense_bits(), operand.node().map_or(0, |node| node.descent));
        let product = product_work(digits, digits).saturating_add(descent.saturating_mul(16));
        let allowance = product.saturating_mul(16).saturating_add(BRIEF_WORK);
        self.within(allowance, Limit(allowance, unit), task)
    }
}

/// The work of multiplying bit strings of these lengths, or of dividing to get one from the other.
/// Memory counts too, which keeps what a budget can allocate below a byte for each operation.
pub(crate) fn product_work(a_bits: u64, b_bits: u64) -> u64 {
    let (short, long) = (a_bits.min(b_bits) / 64 + 1, a_bits.max(b_bits) / 64 + 1);
    let per_word = if short <= 36 { short } else { 6 * short.isqrt() };
    long.saturating_mul(per_word + 16)
}

/// The work of dividing a bit string of the first length by one of the second.
pub(crate) fn quotient_work(a_bits: u64, b_bits: u64) -> u64 {
    product_work(a_bits.saturating_sub(b_bits), b_bits).saturating_mul(3)
}

/// The work of a product of two residues, and its remainder by a modulus of this length.
pub(crate) fn modular_product_work(bits: u64) -> u64 {
    (bits / 64 + 4)
        .saturating_pow(2)
        .saturating_mul(3)
        .min(product_work(bits, bits).saturating_mul(4))
}

/// The most work that comparing a number with these terms can take: a walk down its exponents.
pub(super) fn descent(terms: &[Term]) -> u64 {
    let own: u64 = terms.iter().map(|term| 16 + term.width() / 16).sum();
    let below = terms.iter().map(|term| comparison_work(&term.exponent)).max();
    below.unwrap_or(0).saturating_add(own + 128)
}

pub(super) fn comparison_work(n: &Giant) -> u64 {
    n.node().map_or_else(|| n.small_bits().unwrap_or(0) / 8, |node| node.descent)
}

/// The memory of these terms and of their exponents' own terms, in bits.
pub(super) fn weight(terms: &[Term]) -> u64 {
    let of_exponent = |exponent: &Giant| match exponent.node() {
        Some(node) => node.terms.iter().map(|term| term.width() + TERM_BITS).sum(),
        None => exponent.small_bits().unwrap_or(0),
    };
    terms.iter().map(|term| term.width() + TERM_BITS + of_exponent(&term.exponent)).sum()
}

impl Giant {
    /// The bits of the number that are stored as digits, which leaves out its long runs.
    pub(crate) fn dense_bits(&self) -> u64 {
        match self.node() {
            Some(node) => node.terms.iter().map(Term::width).sum(),
            None => self.small_bits().unwrap_or(0),
        }
    }

    /// The memory that adding a word to this number takes, in bits. Far terms keep their digits.
    pub(crate) fn footprint(&self) -> u64 {
        let own = |term: &Term| {
            let is_near = term.exponent.small().is_some_and(|exponent| exponent < 2 * LONG_RUN);
            TERM_BITS + if is_near { term.width() } else { 0 }
        };
        match (self.small(), self.node()) {
            (Some(_), _) => 0,
            (_, Some(node)) => HEADER_BITS + node.terms.iter().map(own).sum::<u64>(),
            _ => HEADER_BITS + self.dense_bits(),
        }
    }
}
