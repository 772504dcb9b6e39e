//! Pulling from an iterator or a walk, within a budget.

use super::source::{Budget, CAPPED, Stop};

/// An iterator that is dropped at its first `None`, and never looks like its end after a fault.
pub(super) struct Feed<I> {
    items: Items<I>,
    fault: Option<Stop>,
}

/// An `Option` whose tag is a byte of its own. Hidden in a pointer of the iterator's, the compiler
/// would lose track of it, and test it at every step.
#[repr(u8)]
enum Items<I> {
    Open(I),
    Ended,
}

impl<I: Iterator> Feed<I> {
    #[inline]
    pub(super) fn new(items: I) -> Self {
        Self { items: Items::Open(items), fault: None }
    }

    #[inline(always)]
    pub(super) fn is_done(&self) -> bool {
        matches!(self.items, Items::Ended)
    }

    /// Gives items to `take`, until it says that they suffice or they end.
    #[inline(always)]
    pub(super) fn pull(
        &mut self,
        budget: &mut impl Budget,
        take: impl FnMut(I::Item) -> Result<bool, Stop>,
    ) -> Result<(), Stop> {
        if !self.pull_until_end(budget, take)? {
            self.items = Items::Ended;
        }
        Ok(())
    }

    /// `pull`, except that it returns `false` at the end, and leaves it to the caller to record
    /// that.
    #[inline(always)]
    fn pull_until_end(
        &mut self,
        budget: &mut impl Budget,
        mut take: impl FnMut(I::Item) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        self.fault.map_or(Ok(()), Err)?;
        let Items::Open(items) = &mut self.items else { return Ok(false) };
        budget.spend()?;
        // If a pull unwinds, this mark stays.
        self.fault = Some(Stop::Poisoned);
        let outcome = items.find_map(
            #[inline(always)]
            |item| match take(item) {
                Ok(false) => budget.spend().err().map(Err),
                outcome => Some(outcome.map(drop)),
            },
        );
        // An item that overflowed is lost.
        self.fault = (outcome == Some(Err(Stop::Overflow))).then_some(Stop::Overflow);
        outcome.map_or(Ok(false), |outcome| outcome.map(|()| true))
    }
}

/// The number of items that count, of an iterator or of a walk.
pub(super) struct Count<I> {
    pub(super) feed: Feed<I>,
    pub(super) total: u64,
}

impl<I: Iterator> Count<I> {
    #[inline]
    pub(super) fn new(items: I) -> Self {
        Self { feed: Feed::new(items), total: 0 }
    }

    /// `Advance::count_one`. With no test for overflow, a total that nobody reads costs nothing.
    #[inline(always)]
    pub(super) fn count_one(&mut self, budget: &mut impl Budget) -> Result<bool, Stop> {
        self.feed.pull_until_end(budget, |_| {
            self.total = self.total.saturating_add(1);
            Ok(true)
        })
    }

    /// `Advance::finish_counting`. A count at the cap may have lost items, so it is never final.
    #[inline(always)]
    pub(super) fn finish_counting(&mut self, has_ended: bool) {
        if self.total == CAPPED {
            self.feed.fault = Some(Stop::Overflow);
        } else if has_ended {
            self.feed.items = Items::Ended;
        }
    }

    /// `Advance::advance`, for the items that pass `counts`.
    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        goal: u64,
        budget: &mut impl Budget,
        counts: impl Fn(I::Item) -> bool,
    ) -> Result<(), Stop> {
        let total = &mut self.total;
        self.feed.pull(
            budget,
            #[inline(always)]
            |item| {
                if !counts(item) {
                    return Ok(false);
                }
                *total = total.checked_add(1).ok_or(Stop::Overflow)?;
                Ok(*total >= goal)
            },
        )
    }
}
