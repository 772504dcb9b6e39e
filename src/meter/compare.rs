//! Comparing two sources, by always advancing the one that is behind.

use std::cmp::Ordering;

use super::protocol::{Advance, Budget, CAPPED, Halt, are_infinite, is_ahead};

/// Whether the value of `a` is larger than that of `b`. On a tie only `a` is read.
///
/// After `true`, `b` is done. After `false`, `a` is, or both are infinite.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn exceeds<A: Advance, B: Advance>(
    a: &mut A,
    b: &mut B,
    budget: &mut impl Budget,
) -> Result<bool, Halt> {
    // Fast paths, chosen by the types of the sides. The loop at the end would do for all.
    if A::IS_SIMPLE && B::IS_CONSTANT && b.total() < CAPPED {
        return reaches(a, b.total() + 1, budget);
    }
    if A::IS_CONSTANT && B::IS_SIMPLE && a.total() < CAPPED {
        return Ok(!reaches(b, a.total(), budget)?);
    }
    if are_level_counts(a, b)
        && let Some(ended) = count_in_turn(a, b, |_| true, budget)?
    {
        return Ok(ended == Ended::Second);
    }
    if A::IS_FLAT
        && B::IS_FLAT
        && !a.is_done()
        && !b.is_done()
        && let Some(ended) = race(a, b, budget)?
    {
        return Ok(ended == Ended::Second);
    }
    loop {
        while !is_ahead(a, b) {
            if a.is_done() || are_infinite(a, b) {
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

/// Whether a [simple](Advance::IS_SIMPLE) source reaches `goal`. With no loop around the call, asking
/// `len > k` for each `k` in turn takes half the instructions.
#[inline(always)]
fn reaches(source: &mut impl Advance, goal: u64, budget: &mut impl Budget) -> Result<bool, Halt> {
    if source.total() >= goal {
        return Ok(true);
    }
    if source.is_done() {
        return Ok(false);
    }
    source.advance(goal, budget)?;
    // Either test would do. With both, the compiler need not keep the total: without the first,
    // `len > k` for each `k` takes 1.9 times the instructions.
    Ok(!source.is_done() && source.total() >= goal)
}

/// Whether [`count_in_turn`] applies.
#[inline]
pub(super) fn are_level_counts<A: Advance, B: Advance>(a: &A, b: &B) -> bool {
    A::COUNTS
        && B::COUNTS
        && a.total() == b.total()
        && a.total() < CAPPED
        && !a.is_done()
        && !b.is_done()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ended {
    First,
    Second,
}

/// Pulls from two level counts in turn, while their total `goes_on`, and tells which has ended.
///
/// With no totals to compare, `min` of two lengths takes a quarter of the instructions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn count_in_turn(
    a: &mut impl Advance,
    b: &mut impl Advance,
    goes_on: impl Fn(u64) -> bool,
    budget: &mut impl Budget,
) -> Result<Option<Ended>, Halt> {
    while goes_on(a.total()) && goes_on(b.total()) {
        if !a.pull_one(budget)? {
            a.record_end();
            return Ok(Some(Ended::First));
        }
        if !b.pull_one(budget)? {
            b.record_end();
            return Ok(Some(Ended::Second));
        }
    }
    Ok(None)
}

/// `exceeds` for two flat sources, until one ends or the cap hides which is behind.
///
/// The lead may change at every item. With no goal to work out each time, it takes under half the
/// instructions.
#[cfg_attr(not(debug_assertions), inline(always))]
fn race(
    a: &mut impl Advance,
    b: &mut impl Advance,
    budget: &mut impl Budget,
) -> Result<Option<Ended>, Halt> {
    while b.total() < CAPPED {
        while a.total() <= b.total() {
            if !a.pull_one(budget)? {
                a.record_end();
                return Ok(Some(Ended::First));
            }
        }
        while a.total() > b.total() {
            if !b.pull_one(budget)? {
                b.record_end();
                return Ok(Some(Ended::Second));
            }
        }
    }
    Ok(None)
}

#[inline(always)]
pub(super) fn order(
    a: &mut impl Advance,
    b: &mut impl Advance,
    budget: &mut impl Budget,
) -> Result<Ordering, Halt> {
    if exceeds(a, b, budget)? {
        return Ok(Ordering::Greater);
    }
    while !is_ahead(b, a) {
        if b.is_done() || are_infinite(a, b) {
            return Ok(Ordering::Equal);
        }
        b.advance(a.total().saturating_add(1), budget)?;
    }
    Ok(Ordering::Less)
}
