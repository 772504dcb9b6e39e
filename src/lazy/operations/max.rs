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
    /// the iterator at once, so that must end. For a stream, or to leave later candidates alone,
    /// take [`max_in_turn`](Self::max_in_turn) or [`meter::max_of`](crate::meter::max_of).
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
    /// How far each side's running sum is below the result's. At least one of them is zero.
    left_lag: Tally<N>,
    right_lag: Tally<N>,
    trigger: Trigger,
}

impl<'a, N: Natural + 'a> Max<'a, N> {
    #[inline(always)]
    fn new(left: Reader<'a, N>, right: Reader<'a, N>) -> Self {
        let (left_lag, right_lag) = (Tally::zero(), Tally::zero());
        Self { pair: Pair { left, right }, left_lag, right_lag, trigger: Trigger::default() }
    }

    /// Whether both sides have the same running sum.
    #[inline]
    fn is_level(&self) -> bool {
        !N::LAZY && self.left_lag.is_zero() && self.right_lag.is_zero()
    }

    fn lag(&self, side: Side) -> &Tally<N> {
        if side == Side::Left { &self.left_lag } else { &self.right_lag }
    }

    /// Repeats the latest round as often as it can, and tells how often.
    #[inline(never)]
    fn repeat_round(&mut self, gain: &N) -> u64 {
        let Self { pair: Pair { left, right }, left_lag, right_lag, .. } = self;
        let count = repeats(left, left_lag, gain).min(repeats(right, right_lag, gain));
        repeat(left, left_lag, gain, count);
        repeat(right, right_lag, gain, count);
        count
    }
}

/// How many more rounds a side can go through on what is left of its run, without passing a result
/// that has this `gain` in each.
fn repeats<N: Natural>(parts: &Reader<N>, lag: &Tally<N>, gain: &N) -> u64 {
    match parts.head().filter(|_| !N::LAZY) {
        Some(run) if run.part > *gain => lag.parts_within(&run.with_part(run.part.monus(gain))),
        run => run.map_or(0, Run::count),
    }
}

/// Takes a side through `count` of those rounds.
fn repeat<'a, N: Natural + 'a>(
    parts: &mut Reader<'a, N>,
    lag: &mut Tally<N>,
    gain: &N,
    count: u64,
) {
    if let Some(run) = parts.take_from_head(count) {
        lag.add_run(&run.with_part(gain.clone()));
        *lag = lag.monus(&Tally::of_run(&run));
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for Max<'a, N> {
    const KIND: Kind = Kind::Max;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.pair.is_all_ones() {
            return Err(Stop::HandOver(Handover::OnlyOnes));
        }
        if self.trigger.is_due(Kind::Max, &mut self.pair.left, cx)? && self.is_level() {
            return Err(Stop::HandOver(Handover::Reshape));
        }
        let pair = self.pair.next(1, want.in_step(), cx);
        let (left, right) =
            pair.map_err(|stop| cx.lessened(stop, self.lag(self.pair.stopped_side())))?;
        let part = self.left_lag.taken_from(&left.part).max(self.right_lag.taken_from(&right));
        self.left_lag.add_part(&right);
        self.right_lag.add_part(&left.part);
        (self.left_lag, self.right_lag) =
            (self.left_lag.monus(&self.right_lag), self.right_lag.monus(&self.left_lag));
        let has_runs = self.pair.left.head().is_some() && self.pair.right.head().is_some();
        let more = if has_runs { self.repeat_round(&part) } else { 0 };
        Ok(Run::single(part).lengthened(more))
    }

    fn hand_over(self, why: Handover) -> Reader<'a, N> {
        match why {
            Handover::OnlyOnes => Reader::ones(),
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

    #[inline]
    fn is_infinite(&self) -> bool {
        self.pair.is_either_infinite()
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
            let entries: Vec<_> =
                first.into_iter().flatten().chain(candidates).map(entry).collect();
            Some(Reader::from_source(MaxOf {
                has_infinite_entry: entries.iter().any(|entry| entry.parts.is_known_infinite()),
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
    has_infinite_entry: bool,
    trigger: Trigger,
}

struct Entry<'a, N> {
    parts: Reader<'a, N>,
    /// How far its running sum is below the result's.
    lag: Tally<N>,
}

impl<'a, N: Natural + 'a> MaxOf<'a, N> {
    /// Whether all candidates have the same running sum, and nothing is read ahead.
    fn is_level(&self) -> bool {
        !N::LAZY && self.round.is_empty() && self.entries.iter().all(|entry| entry.lag.is_zero())
    }

    /// Repeats the latest round as often as it can, and tells how often.
    fn repeat_round(&mut self, gain: &N) -> u64 {
        let mut counts = self.entries.iter().map(|entry| repeats(&entry.parts, &entry.lag, gain));
        let least = counts.try_fold(u64::MAX, |least, count| (count > 0).then(|| count.min(least)));
        let Some(count) = least else { return 0 };
        for entry in &mut self.entries {
            repeat(&mut entry.parts, &mut entry.lag, gain, count);
        }
        count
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
                    Err(stop) => {
                        self.has_infinite_entry |= entry.parts.is_known_infinite();
                        return Err(cx.lessened(stop, &entry.lag));
                    }
                }
            }
            let gains = self.entries.iter().zip(&self.round);
            let gains = gains.map(|(entry, part)| entry.lag.taken_from(part));
            let gain = gains.tree_reduce(Ord::max).ok_or(Stop::End)?;
            for (entry, part) in self.entries.iter_mut().zip(self.round.drain(..)) {
                entry.lag.add_part(&gain);
                entry.lag = entry.lag.monus(&part.into());
            }
            let more = self.repeat_round(&gain);
            if !gain.is_zero() {
                return Ok(Run::single(gain).lengthened(more));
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

    #[inline]
    fn is_infinite(&self) -> bool {
        self.has_infinite_entry
    }
}
