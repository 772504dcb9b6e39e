//! Comparing two sources, by always advancing the one that is behind.

use std::cmp::Ordering;

use super::source::{Advance, Budget, Stop, is_ahead};

/// Whether the value of `a` is larger than that of `b`. On a tie only `a` is read.
///
/// After `true`, `b` is done. After `false`, `a` is.
#[inline(always)]
pub(super) fn exceeds<A: Advance, B: Advance>(
    a: &mut A,
    b: &mut B,
    budget: &mut impl Budget,
) -> Result<bool, Stop> {
    if A::COUNTS && B::COUNTS && a.total() == b.total() && !a.is_done() && !b.is_done() {
        let exceeds = count_in_turn(a, b, budget);
        a.finish_counting(exceeds == Ok(false));
        b.finish_counting(exceeds == Ok(true));
        return exceeds;
    }
    loop {
        while !is_ahead(a, b) {
            if a.is_done() {
                return Ok(false);
            }
            a.advance(b.total().saturating_add(1), budget)?;
        }
        while is_ahead(a, b) {
            if b.is_done() {
                return Ok(true);
            }
            b.advance(a.total(), budget)?;
        }
    }
}

/// `exceeds` for two counts that are level. They simply take turns, with no totals to compare.
#[inline(always)]
fn count_in_turn(
    a: &mut impl Advance,
    b: &mut impl Advance,
    budget: &mut impl Budget,
) -> Result<bool, Stop> {
    while a.count_one(budget)? {
        if !b.count_one(budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

#[inline(always)]
pub(super) fn order(
    a: &mut impl Advance,
    b: &mut impl Advance,
    budget: &mut impl Budget,
) -> Result<Ordering, Stop> {
    if exceeds(a, b, budget)? {
        return Ok(Ordering::Greater);
    }
    while !is_ahead(b, a) {
        if b.is_done() {
            return Ok(Ordering::Equal);
        }
        b.advance(0, budget)?;
    }
    Ok(Ordering::Less)
}
