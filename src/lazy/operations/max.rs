//! The maximum that reads its operands in step: the paper's *newmax*.
//!
//! ```text
//! R(k) = max(A(k), B(k), …)
//! ```
//!
//! Any side's next part could take the lead, so each part forces them all. Once one side is left,
//! the rest is what it has beyond the result so far.

use itertools::Itertools;

use super::frontier::{self, Trigger};
use super::pair::Pair;
use super::sub;
use crate::lazy::engine::{
    Context, Handover, Kind, Pull, Reader, Run, Side, Source, Stop, Tally, Want,
};
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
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

pub(in crate::lazy) fn max<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    if a.is_plain_zero() {
        b
    } else if b.is_plain_zero() {
        a
    } else if let Some(greatest) = a.plain_result(&b, |a, b| Some(a.max(b).clone())) {
        greatest
    } else {
        Super::from_source(Max::new(a.into_reader(), b.into_reader()))
    }
}

/// Yields the differences of the greater running sum.
struct Max<'a, N> {
    pair: Pair<'a, N>,
    /// Pairs of parts that have been read but not used.
    unused: Option<(Run<N>, N)>,
    /// How far each side's running sum is below the result's. At least one of them is zero.
    left_lag: Tally<N>,
    right_lag: Tally<N>,
    trigger: Trigger,
}

impl<'a, N: Natural + 'a> Max<'a, N> {
    #[inline(always)]
    fn new(left: Reader<'a, N>, right: Reader<'a, N>) -> Self {
        let (left_lag, right_lag) = (Tally::zero(), Tally::zero());
        Self {
            pair: Pair { left, right },
            unused: None,
            left_lag,
            right_lag,
            trigger: Trigger::default(),
        }
    }

    /// Whether both sides have the same running sum, and nothing is read ahead.
    #[inline]
    fn is_level(&self) -> bool {
        !N::LAZY && self.unused.is_none() && self.left_lag.is_zero() && self.right_lag.is_zero()
    }

    fn lag(&self, side: Side) -> &Tally<N> {
        if side == Side::Left { &self.left_lag } else { &self.right_lag }
    }

    /// The result for a whole run of pairs, if one side stays ahead throughout.
    fn steady(&mut self, left: &Run<N>, right: &N) -> Option<Run<N>> {
        let (larger, smaller, lag) = if self.left_lag.is_zero() && left.part >= *right {
            (&left.part, right, &mut self.right_lag)
        } else if self.right_lag.is_zero() && *right >= left.part {
            (right, &left.part, &mut self.left_lag)
        } else {
            return None;
        };
        lag.add_run(&left.with_part(larger.monus(smaller)));
        Some(left.with_part(larger.clone()))
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for Max<'a, N> {
    const KIND: Kind = Kind::Max;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.unused.is_some() {
            cx.step()?;
        } else if self.pair.is_all_ones() {
            return Err(Stop::HandOver(Handover::OnlyOnes));
        } else if self.trigger.is_due(Kind::Max, &mut self.pair.left, cx)? && self.is_level() {
            return Err(Stop::HandOver(Handover::Reshape));
        }
        let (mut left, right) = match self.unused.take() {
            Some(pairs) => pairs,
            None => self
                .pair
                .next(u64::MAX, want.in_step(), cx)
                .map_err(|stop| cx.lessened(stop, self.lag(self.pair.stopped_side())))?,
        };
        if left.count() > 1 {
            if let Some(run) = self.steady(&left, &right) {
                return Ok(run);
            }
            self.unused = left.split_off(1).map(|rest| (rest, right.clone()));
        }
        let part = self.left_lag.taken_from(&left.part).max(self.right_lag.taken_from(&right));
        self.left_lag.add_part(&right);
        self.right_lag.add_part(&left.part);
        (self.left_lag, self.right_lag) =
            (self.left_lag.monus(&self.right_lag), self.right_lag.monus(&self.left_lag));
        Ok(Run::single(part))
    }

    fn hand_over(self, why: Handover) -> Reader<'a, N> {
        match why {
            Handover::OnlyOnes => Reader::infinity_if(true),
            Handover::Reshape => frontier::flatten(
                Kind::Max,
                |parts| max_of_readers(parts),
                vec![self.pair.right, self.pair.left],
            ),
            _ => match self.pair.into_remaining() {
                (Side::Left, parts) => sub::skip(parts, self.left_lag),
                (Side::Right, parts) => sub::skip(parts, self.right_lag),
            },
        }
    }

    #[inline]
    fn split(&mut self, push: impl FnMut(Reader<'a, N>)) -> bool {
        self.is_level() && !self.pair.is_all_ones() && self.pair.split(push)
    }
}

#[inline]
fn max_of_readers<'a, N: Natural + 'a>(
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
            return frontier::flatten(Kind::Max, |parts| max_of_readers(parts), operands.collect());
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
