//! Which of many numbers is the least or the greatest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use crate::error::OrPanic;
use crate::lazy::engine::{Context, Reader, Stop, Tally, Want, ask};
use crate::{Error, Natural, Super};

impl<N: Natural> Super<'_, N> {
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
    /// returns if at most one is infinite. O(log candidates) per part read.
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
        let mut remaining = Candidates::new(candidates, |index| index);
        if remaining.queue.len() < 2 {
            return Ok(remaining.furthest_behind());
        }
        ask(|cx| remaining.next_to_end(cx))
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
            Ok(remaining.furthest_behind())
        })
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

    /// The candidate that is furthest behind.
    fn furthest_behind(&self) -> Option<usize> {
        self.queue.peek().map(|progress| progress.0.index)
    }

    /// Removes the least candidate, and returns its index.
    fn next_to_end(&mut self, cx: Context<'_>) -> Result<Option<usize>, Stop> {
        while let Some(mut last) = self.queue.peek_mut() {
            let Progress { known, index, .. } = &mut last.0;
            let reader = &mut self.readers[*index];
            match known {
                Known::AtLeast(_) if reader.is_endless() => *known = Known::Infinite,
                Known::AtLeast(sum) if let Some(run) = reader.next_or_end(Want::ONE, cx)? => {
                    sum.add_run(&run);
                }
                _ => return Ok(Some(PeekMut::pop(last).0.index)),
            }
        }
        Ok(None)
    }
}
