//! Counting the items of an iterator or a walk.

use super::items::Items;
use super::protocol::{Budget, CAPPED, Halt};

/// The number of items that count, of an iterator or of a walk.
pub(super) struct Count<I> {
    pub(super) items: Items<I>,
    pub(super) total: u64,
}

impl<I: Iterator> Count<I> {
    #[inline]
    pub(super) fn new(items: I) -> Self {
        Self { items: Items::new(items), total: 0 }
    }

    /// `Advance::pull_one`. With no test for overflow, a total that nobody reads costs nothing.
    #[inline(always)]
    pub(super) fn pull_one(&mut self, budget: &mut impl Budget) -> Result<bool, Halt> {
        let item = self.items.next(budget)?;
        if item.is_some() {
            self.total = self.total.saturating_add(1);
        }
        Ok(item.is_some())
    }

    /// `Advance::record_end`. A count at the cap may have lost items, so it is never final.
    #[inline]
    pub(super) fn record_end(&mut self) {
        if self.total < CAPPED {
            self.items.end();
        }
    }

    /// `Advance::advance`, for the items that pass `counts`.
    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        goal: u64,
        budget: &mut impl Budget,
        counts: impl Fn(I::Item) -> bool,
    ) -> Result<(), Halt> {
        let total = &mut self.total;
        if *total == CAPPED {
            return Err(Halt::Overflow);
        }
        let reached = self.items.find(
            budget,
            #[inline(always)]
            |item| {
                if !counts(item) {
                    return None;
                }
                *total += 1;
                (*total >= goal).then_some(())
            },
        );
        reached.map(drop)
    }
}
