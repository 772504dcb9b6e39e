//! What the parser pays for sums and shifts.
//!
//! Those have no limit of their own, and take no budget. But a short text can repeat them on long
//! operands, so the parser estimates their work here. The rates are round figures.

use itertools::Itertools;

use crate::Error;
use crate::giant::Giant;
use crate::giant::repr::cost::{TERM_WORK, comparison_work, memory_of};
use crate::giant::repr::term;
use crate::giant::repr::term::{LONG_RUN, Term};
use crate::work::WorkBudget;

/// Copying digits a few times costs an operation for this many bits, or 16 for each word.
const COPIED_BITS_PER_OPERATION: u64 = 4;
/// Hashing digits costs an operation for each word.
const HASHED_BITS_PER_OPERATION: u64 = 64;
/// About how often a sum compares two neighbouring exponents, to order them and to find clusters.
const COMPARISONS_PER_NEIGHBOUR: u64 = 4;

/// Pays for adding up these terms: for comparing neighbours, for sorting, and for merging digits.
/// Estimating one stage takes the work of those before it, so each is paid for before the next.
pub(super) fn for_sum(terms: &[Term], budget: &mut WorkBudget) -> Result<(), Error> {
    // Printed terms are in order, and then only neighbours are compared.
    let mut is_ordered = true;
    for (a, b) in terms.iter().map(|term| &term.exponent).tuple_windows() {
        if a.order_by_scale(b).is_none() {
            let comparison = comparison_work(a).min(comparison_work(b));
            budget.spend(comparison.saturating_mul(COMPARISONS_PER_NEIGHBOUR))?;
        }
        is_ordered &= a > b;
    }
    if !is_ordered {
        // A merge sort has about log₂ n rounds. A comparison costs what its cheaper side does, so a
        // round is charged for every exponent but the costliest.
        let each = || terms.iter().map(|term| comparison_work(&term.exponent));
        let round = each().fold(0, u64::saturating_add) - each().max().unwrap_or(0);
        budget.spend(round.saturating_mul(u64::from(terms.len().ilog2() + 2)))?;
    }
    // A term that lies far from the others is only hashed. The rest are copied several times.
    let mut work = 0;
    term::for_each_cluster(
        terms.iter().collect(),
        |term| term,
        |cluster| {
            for (_, term) in cluster {
                let is_copied =
                    cluster.len() > 1 || (terms.len() == 1 && term.exponent < LONG_RUN.into());
                let dense_exponent = term.exponent.dense().map_or(0, |exponent| exponent.bits());
                let bits_per_operation =
                    if is_copied { COPIED_BITS_PER_OPERATION } else { HASHED_BITS_PER_OPERATION };
                work += (term.width() + dense_exponent) / bits_per_operation;
            }
        },
    );
    budget.spend(work)
}

/// The work of listing the terms of a number.
pub(super) fn of_terms(number: &Giant) -> u64 {
    // An even dense number is copied, to shift it down to its odd part.
    let copied = number.dense().filter(|n| !n.bit(0)).map_or(0, |n| n.bits());
    copied / COPIED_BITS_PER_OPERATION + number.term_count() * TERM_WORK
}

/// The work of two to this power, which hashes a dense exponent.
pub(super) fn of_exp2(exponent: &Giant) -> u64 {
    exponent.dense().map_or(0, |exponent| exponent.bits() / HASHED_BITS_PER_OPERATION)
}

/// The work of taking factors of two out of the operands of `*`, `/`, `%` or `^`, and putting them
/// back. For each term of the longer operand, that copies and compares an average term of each.
pub(super) fn of_shifts(operands: [&Giant; 2]) -> u64 {
    let per_term = |n: &Giant| match n.node() {
        Some(node) => (memory_of(&node.terms) / COPIED_BITS_PER_OPERATION / n.term_count())
            .saturating_add(node.comparison_work),
        None => n.dense_bits() / COPIED_BITS_PER_OPERATION,
    };
    let [a, b] = operands;
    per_term(a)
        .saturating_add(per_term(b))
        .saturating_mul(a.term_count().max(b.term_count()).max(1))
}
