//! Iterators that skip and count without walking, because an item can be found from its index.

/// Items that are numbered from 0. A closure from an index to its item is an endless sequence.
pub(crate) trait Sequence {
    type Item;

    /// The item at `index`. The indices that a listing asks for only rise.
    fn item(&mut self, index: u128) -> Self::Item;

    /// The number of items, or `None` if no program can come within a `usize` of the end.
    fn len(&self) -> Option<u128> {
        None
    }

    /// The last item, of at least one.
    fn last(&mut self) -> Self::Item {
        self.item(self.len().expect("the listing is endless, so it has no last item") - 1)
    }
}

impl<T, F: FnMut(u128) -> T> Sequence for F {
    type Item = T;

    fn item(&mut self, index: u128) -> T {
        self(index)
    }
}

/// The items of a sequence, in order.
pub(crate) struct Listing<S> {
    sequence: S,
    /// It would take 2^64 calls of `nth` to overflow.
    next: u128,
}

impl<S: Sequence> Listing<S> {
    pub(crate) fn new(sequence: S) -> Self {
        Self { sequence, next: 0 }
    }

    /// How many items are left, if a `usize` can count them.
    fn left(&self) -> Option<usize> {
        self.sequence.len()?.saturating_sub(self.next).try_into().ok()
    }
}

impl<S: Sequence> Iterator for Listing<S> {
    type Item = S::Item;

    #[inline]
    fn next(&mut self) -> Option<S::Item> {
        let index = self.next;
        if self.sequence.len().is_some_and(|len| index >= len) {
            return None;
        }
        self.next += 1;
        Some(self.sequence.item(index))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<S::Item> {
        self.next += skipped as u128;
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left().unwrap_or(usize::MAX), self.left())
    }

    #[track_caller]
    fn count(self) -> usize {
        self.left().expect("overflow: the listing is endless, or too long for a `usize` to count")
    }

    fn last(mut self) -> Option<S::Item> {
        (self.left() != Some(0)).then(|| self.sequence.last())
    }
}
