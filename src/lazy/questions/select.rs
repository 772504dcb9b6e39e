//! Which of many numbers is the least, the next least, or the greatest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::fmt;
use std::iter::FusedIterator;

use crate::lazy::engine::{Context, Guarded, Reader, Stop, Tally, Want, ask};
use crate::support::error::OrPanic;
use crate::{Error, Natural, Super};

impl<'a, N: Natural> Super<'a, N> {
    /// The index of the least candidate, the first on a tie, or `None` if there are none.
    ///
    /// Always reads the candidate that is furthest behind, and stops when one ends, so it returns
    /// if any is finite. O(log candidates) per part read.
    ///
    /// # Panics
    ///
    /// Where [`try_argmin`](Self::try_argmin) returns an error.
    ///
    /// ```
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// assert_eq!(Super::argmin([(0..).lazy_len(), (0..3).lazy_len(), 3.into()]), Some(1));
    /// ```
    #[track_caller]
    pub fn argmin(candidates: impl IntoIterator<Item = Self>) -> Option<usize> {
        Self::try_argmin(candidates).or_panic()
    }

    /// The index of the greatest candidate, the first on a tie, or `None` if there are none.
    ///
    /// Always reads the candidate that is furthest behind, and stops when only one is left, so it
    /// returns if at most one is endless, or if all those are [known to be infinite](Self#infinity).
    /// O(log candidates) per part read.
    ///
    /// # Panics
    ///
    /// Where [`try_argmax`](Self::try_argmax) returns an error.
    ///
    /// ```
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// assert_eq!(Super::argmax([(0..7).lazy_len(), (0..).lazy_len(), 3.into()]), Some(1));
    /// ```
    #[track_caller]
    pub fn argmax(candidates: impl IntoIterator<Item = Self>) -> Option<usize> {
        Self::try_argmax(candidates).or_panic()
    }

    /// The checked form of [`argmin`](Self::argmin), which forces and costs the same.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// let candidates = [Super::from(1u64) / 0, Super::from(2)];
    /// assert_eq!(Super::try_argmin(candidates), Err(Error::DivisionByZero));
    /// ```
    pub fn try_argmin(candidates: impl IntoIterator<Item = Self>) -> Result<Option<usize>, Error> {
        Self::ascending(candidates).try_next()
    }

    /// The checked form of [`argmax`](Self::argmax), which forces and costs the same.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert_eq!(Super::try_argmax([Super::from(1u64), Super::from(2)]), Ok(Some(1)));
    /// ```
    pub fn try_argmax(candidates: impl IntoIterator<Item = Self>) -> Result<Option<usize>, Error> {
        // Among equals the last drops out first.
        let mut remaining = Candidates::new(candidates, |index| usize::MAX - index);
        ask(|cx| {
            while remaining.queue.len() > 1 {
                remaining.next_to_end(cx)?;
            }
            remaining.next_to_end(cx)
        })
    }

    /// The indices of the candidates from the least to the greatest, the first on a tie.
    ///
    /// Drains the iterator at once, but forces no part until an index is asked for. Each then costs
    /// what [`argmin`](Self::argmin) of the others does, less what has been read already. So the *k*
    /// least come without reading any candidate much past the *k*th, where `sort` compares them in
    /// full.
    ///
    /// ```
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// let lengths = [u64::MAX, 7, 3, u64::MAX, 5].map(|n| (0..n).lazy_len());
    /// assert!(Super::ascending(lengths).take(3).eq([2, 4, 1]));
    /// ```
    pub fn ascending(candidates: impl IntoIterator<Item = Self>) -> Ascending<'a, N> {
        let remaining = Candidates::new(candidates, |index| index);
        Ascending { len: remaining.queue.len(), remaining: Guarded::from(remaining) }
    }
}

/// An iterator over the indices of numbers in order of value, from [`Super::ascending`].
///
/// `next` panics where [`try_next`](Self::try_next) returns an error.
///
/// ```
/// use supernatural::Super;
///
/// assert!(Super::ascending([5u64, 0, 5].map(Super::from)).eq([1, 0, 2]));
/// ```
///
/// It is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn check(_: impl Send) {}
/// check(supernatural::Super::<u64>::ascending([]));
/// ```
/// ```compile_fail,E0277
/// fn check(_: impl Sync) {}
/// check(supernatural::Super::<u64>::ascending([]));
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Ascending<'a, N: 'a = u64> {
    remaining: Guarded<Candidates<'a, N>>,
    len: usize,
}

impl<N: Natural> Ascending<'_, N> {
    /// The index of the least candidate that is left, or `None` if none is.
    ///
    /// Reads the one that is furthest behind until one ends, and the last one not at all.
    /// O(log candidates) per part read.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed. Asking again gives the same error.
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// let mut order = Super::ascending([Super::from(0u64), Super::from(1) / 0, Super::from(2)]);
    /// assert_eq!([order.try_next(), order.try_next()], [Ok(Some(0)), Err(Error::DivisionByZero)]);
    /// ```
    #[track_caller]
    pub fn try_next(&mut self) -> Result<Option<usize>, Error> {
        let index = ask(|cx| self.remaining.lend(|remaining| remaining.next_to_end(cx)))?;
        self.len -= usize::from(index.is_some());
        Ok(index)
    }
}

impl<N: Natural> Iterator for Ascending<'_, N> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        self.try_next().or_panic()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<N: Natural> ExactSizeIterator for Ascending<'_, N> {}

impl<N: Natural> FusedIterator for Ascending<'_, N> {}

impl<N> fmt::Debug for Ascending<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ascending").field("len", &self.len).finish_non_exhaustive()
    }
}

/// Candidates that end in increasing order of value.
struct Candidates<'a, N> {
    readers: Vec<Reader<'a, N>>,
    queue: BinaryHeap<Reverse<Progress<N>>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Progress<N> {
    known: Known<N>,
    tie_break: usize,
    index: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Known<N> {
    AtLeast(Tally<N>),
    Infinite,
}

impl<'a, N: Natural + 'a> Candidates<'a, N> {
    fn new(
        candidates: impl IntoIterator<Item = Super<'a, N>>,
        tie_break: impl Fn(usize) -> usize,
    ) -> Self {
        let mut readers: Vec<_> = candidates.into_iter().map(Super::into_reader).collect();
        let progress = |(index, reader): (usize, &mut Reader<'a, N>)| {
            let known = Known::AtLeast(reader.skip_known().total);
            Reverse(Progress { known, tie_break: tie_break(index), index })
        };
        let queue = readers.iter_mut().enumerate().map(progress).collect();
        Self { readers, queue }
    }

    /// Removes the least candidate, and returns its index. The last one need not be read.
    fn next_to_end(&mut self, cx: Context<'_>) -> Result<Option<usize>, Stop> {
        let is_contested = self.queue.len() > 1;
        while is_contested && let Some(mut last) = self.queue.peek_mut() {
            let Progress { known, index, .. } = &mut last.0;
            let reader = &mut self.readers[*index];
            if matches!(known, Known::AtLeast(_)) && reader.is_known_infinite() {
                *known = Known::Infinite;
            } else if let Known::AtLeast(sum) = known
                && let Some(run) = reader.next_or_end(Want::ONE, cx)?
            {
                sum.add_run(&run);
            } else {
                return Ok(Some(PeekMut::pop(last).0.index));
            }
        }
        Ok(self.queue.pop().map(|last| last.0.index))
    }
}
