//! The least and greatest of many numbers.
//!
//! ```text
//! min_of(a, b, …):  R(k) = min(A(k), B(k), …)
//! max_of(a, b, …):  R(k) = max(A(k), B(k), …)
//! ```

use itertools::Itertools;

use super::frontier::{self, Trigger};
use super::max::Max;
use super::sub;
use crate::lazy::engine::{Context, Handover, Kind, Pull, Reader, Run, Source, Stop, Tally, Want};
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// The least of the candidates, or `None` if there are none. It forces no part, but drains the
    /// iterator at once, so that must end.
    ///
    /// It has the parts of `min` over the candidates in any order, and leaves unforced those that
    /// are ahead. O(log candidates) per part read.
    ///
    /// `Iterator::min` is no substitute: it compares the candidates in full, two at a time.
    ///
    /// ```
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// let lengths = [(0..).lazy_len(), (0..).lazy_len(), (0..3).lazy_len()];
    /// assert_eq!(Super::min_of(lengths).unwrap().value(), 3);
    /// ```
    pub fn min_of(candidates: impl IntoIterator<Item = Self>) -> Option<Self> {
        candidates.into_iter().tree_reduce(Ord::min)
    }

    /// The greatest of the candidates, or `None` if there are none. It forces no part, but drains
    /// the iterator at once, so that must end. For a stream, take
    /// [`meter::max_of`](crate::meter::max_of).
    ///
    /// Its running sums are the greatest of the candidates' running sums. So it is no wider than
    /// the widest, and its parts do not depend on their order, as those of repeated `max` do. Each
    /// round forces one part of every candidate that has not ended. O(1) per part read.
    ///
    /// `Iterator::max` is no substitute: it compares the candidates in full, two at a time, and so
    /// never returns if two are endless.
    ///
    /// ```
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// let lengths = [(0..).lazy_len(), (0..).lazy_len(), (0..3).lazy_len()];
    /// assert!(Super::max_of(lengths).unwrap() > 1000);
    /// ```
    pub fn max_of(candidates: impl IntoIterator<Item = Self>) -> Option<Self> {
        let max = max_of_readers(candidates.into_iter().map(Self::into_reader))?;
        Some(Self::from_reader(max))
    }
}

#[inline]
pub(super) fn max_of_readers<'a, N: Natural + 'a>(
    candidates: impl Iterator<Item = Reader<'a, N>>,
) -> Option<Reader<'a, N>> {
    let mut candidates = candidates.fuse();
    match [candidates.next(), candidates.next(), candidates.next()] {
        [None, ..] => None,
        // `Max` takes one allocation, not three. It would give lazy parts other parts of their own.
        [Some(a), Some(b), None] if !N::LAZY => Some(Reader::from_source(Max::new(a, b))),
        first => {
            let entry = |parts| Entry { parts, lag: Tally::zero() };
            let entries = first.into_iter().flatten().chain(candidates).map(entry).collect();
            Some(Reader::from_source(MaxOf {
                entries,
                round: Vec::new(),
                trigger: Trigger::default(),
            }))
        }
    }
}

struct MaxOf<'a, N> {
    /// The candidates that have not ended.
    entries: Vec<Entry<'a, N>>,
    /// The parts read so far in this round, one for each of the first entries.
    round: Vec<N>,
    trigger: Trigger,
}

struct Entry<'a, N> {
    parts: Reader<'a, N>,
    /// How far its running sum is below the result's.
    lag: Tally<N>,
}

impl<N: Natural> MaxOf<'_, N> {
    /// Whether all candidates have the same running sum, and nothing is read ahead.
    fn is_level(&self) -> bool {
        !N::LAZY && self.round.is_empty() && self.entries.iter().all(|entry| entry.lag.is_zero())
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for MaxOf<'a, N> {
    const KIND: Kind = Kind::Max;

    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.entries.len() > 1
            && self.round.is_empty()
            && self.trigger.is_due(Kind::Max, &mut self.entries[0].parts, cx)?
            && self.is_level()
        {
            return Err(Stop::HandOver(Handover::Reshape));
        }
        while self.entries.len() > 1 || !self.round.is_empty() {
            while let Some(entry) = self.entries.get_mut(self.round.len()) {
                match entry.parts.next_part(want.in_step(), cx) {
                    Ok(part) => self.round.push(part),
                    Err(Stop::End) => drop(self.entries.swap_remove(self.round.len())),
                    Err(stop) => return Err(cx.lessened(stop, &entry.lag)),
                }
            }
            let gains = self.entries.iter().zip(&self.round);
            let gains = gains.map(|(entry, part)| entry.lag.taken_from(part));
            let gain = gains.tree_reduce(Ord::max).ok_or(Stop::End)?;
            for (entry, part) in self.entries.iter_mut().zip(self.round.drain(..)) {
                entry.lag.add_part(&gain);
                entry.lag = entry.lag.monus(&part.into());
            }
            if !gain.is_zero() {
                return Ok(Run::single(gain));
            }
        }
        Err(Stop::End)
    }

    fn hand_over(mut self, why: Handover) -> Reader<'a, N> {
        if why == Handover::Reshape {
            let operands = self.entries.into_iter().rev().map(|entry| entry.parts);
            return frontier::flatten(Kind::Max, operands.collect());
        }
        self.entries.pop().map(|last| sub::skip(last.parts, last.lag)).unwrap_or_default()
    }

    fn split(&mut self, push: impl FnMut(Reader<'a, N>)) -> bool {
        let can_split = !self.entries.is_empty() && self.is_level();
        if can_split {
            self.entries.drain(..).rev().map(|entry| entry.parts).for_each(push);
        }
        can_split
    }
}
