//! What the parser pays for the work that takes no budget when it is called from code.

use crate::Error;
use crate::giant::Giant;
use crate::giant::repr::cost::{TERM_WORK, comparison_work, weight};
use crate::giant::repr::term;
use crate::giant::repr::term::{LONG_RUN, Term};
use crate::work::Budget;

/// Pays for adding up these terms, each stage before it is begun.
pub(super) fn for_sum(terms: &[Term], budget: &mut Budget) -> Result<(), Error> {
    // Printed terms are in order, and then only neighbours are compared.
    let mut is_ordered = true;
    for [a, b] in terms.array_windows().map(|pair| pair.each_ref().map(|term| &term.exponent)) {
        if a.order_by_scale(b).is_none() {
            budget.spend(comparison_work(a).min(comparison_work(b)).saturating_mul(4))?;
        }
        is_ordered &= a > b;
    }
    if !is_ordered {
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
                work += (term.width() + dense_exponent) / if is_copied { 4 } else { 64 };
            }
        },
    );
    budget.spend(work)
}

/// The work of listing the terms of a number.
pub(super) fn of_terms(number: &Giant) -> u64 {
    // Taking out its twos copies a dense number.
    let copied = number.dense().filter(|n| !n.bit(0)).map_or(0, |n| n.bits() / 4);
    copied + number.term_count() * TERM_WORK
}

/// The work of two to this power, which hashes a dense exponent.
pub(super) fn of_exp2(exponent: &Giant) -> u64 {
    exponent.dense().map_or(0, |exponent| exponent.bits() / 64)
}

/// The work of the shifts around a product, quotient or power. Each adds or subtracts an exponent
/// for every term.
pub(super) fn of_shifts(operands: [&Giant; 2]) -> u64 {
    let per_term = |n: &Giant| match n.node() {
        Some(node) => (weight(&node.terms) / 4 / n.term_count()).saturating_add(node.descent),
        None => n.dense_bits() / 4,
    };
    let [a, b] = operands;
    per_term(a)
        .saturating_add(per_term(b))
        .saturating_mul(a.term_count().max(b.term_count()).max(1))
}
