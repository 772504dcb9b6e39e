//! Estimates of size and work, so that an operation can be refused before it starts.

use super::term::{LONG_RUN, Term};
use crate::Error;
use crate::giant::Giant;
use crate::support::error::Limit;
use crate::work::{BRIEF_WORK, WorkBudget, product_work};

/// The memory of a term besides its digits, in bits: the 40 bytes of a `Term`, rounded up to 48.
pub(crate) const TERM_BITS: u64 = 384;
/// The work of making and sorting a term. A round figure.
pub(crate) const TERM_WORK: u64 = 400;
/// The memory of a number besides its digits and terms, in bits. A round figure for the counts of
/// its `Arc`, its `Node` or `BigUint`, and its entry in the table of nodes.
const HEADER_BITS: u64 = 1024;

/// Runs `task` on a share of `budget`: [`BRIEF_WORK`], plus the work of 16 products of numbers like
/// `operand`. Past that, it fails with a limit that `unit` names.
///
/// This is for work on terms that either ends soon, or grows until no budget would do.
pub(crate) fn with_capped_work<R>(
    operand: &Giant,
    unit: &'static str,
    budget: &mut WorkBudget,
    task: impl FnOnce(&mut WorkBudget) -> Result<R, Error>,
) -> Result<R, Error> {
    // Both are round figures, so that a large operand alone does not cause a refusal.
    const PRODUCTS: u64 = 16;
    const COMPARISONS_PER_PRODUCT: u64 = 16;
    let digits = operand.dense_bits();
    let comparison = operand.node().map_or(0, |node| node.comparison_work);
    let product = product_work(digits, digits)
        .saturating_add(comparison.saturating_mul(COMPARISONS_PER_PRODUCT));
    let allowance = product.saturating_mul(PRODUCTS).saturating_add(BRIEF_WORK);
    budget.within(allowance, Limit(allowance, unit), task)
}

/// The most work that comparing a number with these terms can take.
///
/// A comparison may read every term, and then goes down into only one exponent. So this is the work
/// of the terms, plus that of the costliest exponent.
pub(super) fn comparison_work_of_terms(terms: &[Term]) -> u64 {
    // Round figures. Digits cost 4 operations for each word.
    const PER_LEVEL: u64 = 128;
    const PER_TERM: u64 = 16;
    let own: u64 = terms.iter().map(|term| PER_TERM + term.width() / 16).sum();
    let below = terms.iter().map(|term| comparison_work(&term.exponent)).max();
    below.unwrap_or(0).saturating_add(own + PER_LEVEL)
}

/// The most work that comparing `n` can take. A dense number costs an operation for each byte.
pub(crate) fn comparison_work(n: &Giant) -> u64 {
    n.node().map_or_else(|| n.small_bits().unwrap_or(0) / 8, |node| node.comparison_work)
}

/// The memory of these terms and of the top level of their exponents, in bits. Adding to an
/// exponent builds that level anew, and shares the deeper ones.
pub(crate) fn memory_of(terms: &[Term]) -> u64 {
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

    /// An estimate of the bits that `self + word` allocates, and does not share with `self`.
    ///
    /// The sum has its own list of terms, but new digits only for those in the word's cluster. They
    /// start within about `64 + LONG_RUN` bits of the units, which `2 × LONG_RUN` covers.
    pub(crate) fn unshared_memory(&self) -> u64 {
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
