//! Pulling from an iterator or a walk, within a budget.

use super::protocol::{Budget, Halt};

/// An iterator that is dropped at its first `None`, and never looks like its end after a panic.
pub(super) struct Items<I> {
    items: Iter<I>,
    is_poisoned: bool,
}

/// An `Option` whose tag is a byte of its own. Hidden in a pointer of the iterator's, the compiler
/// would lose track of it, and test it at every step: a filter's `hinted_len` would take 1.16 times
/// the instructions.
#[repr(u8)]
enum Iter<I> {
    Open(I),
    Ended,
}

impl<I: Iterator> Items<I> {
    #[inline]
    pub(super) fn new(items: I) -> Self {
        Self { items: Iter::Open(items), is_poisoned: false }
    }

    #[inline]
    pub(super) fn is_done(&self) -> bool {
        matches!(self.items, Iter::Ended)
    }

    /// Lends the iterator to `work`, as one step of the budget. `None` means the end.
    #[inline(always)]
    pub(super) fn call<B: Budget, R>(
        &mut self,
        budget: &mut B,
        work: impl FnOnce(&mut I, &mut B) -> Option<R>,
    ) -> Result<Option<R>, Halt> {
        if self.is_poisoned {
            return Err(Halt::Poisoned);
        }
        let Iter::Open(items) = &mut self.items else { return Ok(None) };
        budget.spend()?;
        // If a pull unwinds, this mark stays.
        self.is_poisoned = true;
        let found = work(items, budget);
        self.is_poisoned = false;
        if found.is_none() {
            budget.bounds_moved();
        }
        Ok(found)
    }

    #[inline]
    pub(super) fn end(&mut self) {
        self.items = Iter::Ended;
    }

    /// One item. At the end it is for the caller to call `end`, which keeps that out of its loop.
    #[inline(always)]
    pub(super) fn next(&mut self, budget: &mut impl Budget) -> Result<Option<I::Item>, Halt> {
        self.call(
            budget,
            #[inline(always)]
            |items, _| items.next(),
        )
    }

    /// The first thing that `test` finds in an item, or `None` at the end. Each item is a step.
    ///
    /// Keep `test` small. Unless `find_map` inlines, the whole meter has to stay in memory.
    #[inline(always)]
    pub(super) fn find<R>(
        &mut self,
        budget: &mut impl Budget,
        mut test: impl FnMut(I::Item) -> Option<R>,
    ) -> Result<Option<R>, Halt> {
        let found = self.call(
            budget,
            #[inline(always)]
            |items, budget| {
                items.find_map(
                    #[inline(always)]
                    |item| test(item).map(Ok).or_else(|| budget.spend().err().map(Err)),
                )
            },
        )?;
        if found.is_none() {
            self.end();
        }
        found.transpose()
    }

    /// Adds items to `total` while it stays below `goal`, and gives the first that does not fit. A
    /// zero always fits. `None` means the end.
    #[inline(always)]
    pub(super) fn add_below(
        &mut self,
        goal: u64,
        total: &mut u64,
        budget: &mut impl Budget,
        word: impl Fn(&I::Item) -> Option<u64>,
    ) -> Result<Option<Unfit<I::Item>>, Halt> {
        let most = goal.saturating_sub(1).max(*total);
        let mut room = Room { left: most - *total, most, total };
        let left = &mut room.left;
        self.find(
            budget,
            #[inline(always)]
            |item| {
                let Some(word) = word(&item) else { return Some(Unfit::NoWord(item)) };
                let (less, passes) = left.overflowing_sub(word);
                *left = if passes { 0 } else { less };
                passes.then_some(Unfit::Word { word, not_added: less.wrapping_neg() })
            },
        )
    }
}

/// The item at which `add_below` stopped.
pub(super) enum Unfit<T> {
    /// As much of it was added as fitted.
    Word {
        word: u64,
        not_added: u64,
    },
    NoWord(T),
}

/// What is `left` before a total passes `most`. Counting that down takes one test for each item,
/// where adding up would take two. The total is written on drop, so a panic loses nothing.
struct Room<'t> {
    left: u64,
    most: u64,
    total: &'t mut u64,
}

impl Drop for Room<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.total = self.most - self.left;
    }
}
