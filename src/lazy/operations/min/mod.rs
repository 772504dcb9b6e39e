//! The minimum that reads its operands in step: the paper's *newmin*.
//!
//! ```text
//! R(k) = min(A(k), B(k), …)
//! ```
//!
//! The side that is ahead need not be read to its `k`th part: once its known parts reach the
//! other's running sum, more of them cannot lower the minimum. So only the side that is behind is
//! read at every step, and the other catches up on the parts it has skipped when it is overtaken.
//!
//! For `a = 1 :+ 1 :+ 3 :+ 4 :+ O` and `b = 5 :+ 1 :+ 1 :+ 1 :+ 9 :+ ?`:
//!
//! | `k` | Reads | Known of `a`, `b` | `R(k)` | Part | Because |
//! |---|---|---|---|---|---|
//! | 1 | 1 of `a`; 5 of `b` | 1, 5 | 1 | 1 | `a` passed what was known of `b` |
//! | 2 | 1 of `a` | 2, 5 | 2 | 1 | `b` is ahead, and skips a part |
//! | 3 | 3 of `a` | 5, 5 | 5 | 3 | a tie is enough, so `b` skips another |
//! | 4 | 1 of `b`; 4 of `a`; 1, 1 of `b` | 9, 8 | 8 | 3 | `b` catches up, and is now the one behind |
//! | 5 | 9 of `b`; the end of `a` | 9, 17 | 9 | 1 | `a` has ended, so `?` is never forced |

mod cap;
mod lazy_parts;
mod overflow;

use std::mem;

use cap::take_within;
use itertools::Itertools;
use lazy_parts::LazyPartMin;
use num_bigint::BigUint;
use overflow::MinPastOverflow;

use super::frontier::{self, Trigger};
use crate::lazy::engine::{Context, Handover, Kind, Pull, Reader, Run, Source, Stop, Tally, Want};
use crate::{Natural, Super, natural};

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
}

#[inline]
pub(in crate::lazy) fn min<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    if a.is_plain_zero() || b.is_plain_zero() {
        Super::zero()
    } else if let Some(least) = a.plain_result(&b, |a, b| Some(a.min(b).clone())) {
        least
    } else if N::LAZY {
        Super::from_source(LazyPartMin { pair: a.pair_with(b), leads: (N::zero(), N::zero()) })
    } else {
        Super::from_source(Min::new(a.into_reader(), b.into_reader()))
    }
}

/// Up to this many equal parts are quicker to take one at a time.
const FEW: u64 = 4;

/// Yields the differences of the lesser running sum.
struct Min<'a, N> {
    behind: Reader<'a, N>,
    ahead: Reader<'a, N>,
    /// How far the parts read of `ahead` exceed those of `behind`. It is below a part, so it fits.
    lead: N,
    /// How many fewer parts have been read of `ahead`.
    skipped: u128,
    trigger: Trigger,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Min<'a, N> {
    const KIND: Kind = Kind::Min;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.is_all_ones() {
            return Err(Stop::HandOver(Handover::OnlyOnes));
        }
        // On a tie either side may be at its end. Try first the one that has given fewer parts.
        if self.lead.is_zero() && (self.skipped > 0 || self.ahead.is_at_end()) {
            let lead = self.ahead.next_part(Want::ONE, cx);
            self.lead = lead.map_err(|stop| self.ahead_stopped(stop, cx))?;
            self.skipped -= 1;
        }
        if self.trigger.is_due(Kind::Min, &mut self.behind, cx)? && self.is_level() {
            return Err(Stop::HandOver(Handover::Reshape));
        }
        let run = self.behind.next(want.up_to(&self.lead), cx);
        let mut run = run.map_err(|stop| self.behind_stopped(stop, cx))?;
        if run.count() > FEW && self.catch_up_in_bulk(&mut run) {
            return Ok(run);
        }
        if run.part <= self.lead {
            let run = take_within(run, &mut self.lead, &mut self.behind);
            self.skipped += u128::from(run.count());
            return Ok(run);
        }
        // This part would take the lead, so the other side has to catch up on its parts.
        let part = loop {
            if self.ahead.head().is_some()
                && self.skipped > u128::from(FEW)
                && self.catch_up_in_bulk(&mut run)
            {
                return Ok(run);
            }
            let short = run.part.monus(&self.lead);
            match self.ahead.next_part(Want::ONE, cx) {
                Ok(more) if more >= short => {
                    self.lead = more.monus(&short);
                    self.behind.trim(&mut run, 1);
                    return Ok(run);
                }
                Ok(more) => {
                    let lead = self.lead.plus(&more).expect("it is less than `run.part`");
                    if self.skipped == 0 {
                        break lead;
                    }
                    (self.lead, self.skipped) = (lead, self.skipped - 1);
                }
                Err(Stop::End) if !self.lead.is_zero() => break self.lead.clone(),
                Err(stop) => {
                    self.behind.restore(run);
                    return Err(self.ahead_stopped(stop, cx));
                }
            }
        };
        self.behind.trim(&mut run, 1);
        self.lead = run.part.monus(&part);
        mem::swap(&mut self.behind, &mut self.ahead);
        Ok(Run::single(part))
    }

    fn hand_over(self, why: Handover) -> Reader<'a, N> {
        match why {
            Handover::Finished => Reader::default(),
            Handover::OnlyOnes => Reader::ones(),
            Handover::Reshape => {
                frontier::flatten(Kind::Min, Self::join, vec![self.ahead, self.behind])
            }
            Handover::OperandOverflowed => self.behind,
        }
    }

    #[inline]
    fn split(&mut self, mut push: impl FnMut(Reader<'a, N>)) -> bool {
        // A known end spares this operation a read, which a flat list would have to make.
        let can_split = self.is_level() && !self.ahead.is_at_end() && !self.is_all_ones();
        if can_split {
            push(mem::take(&mut self.ahead));
            push(mem::take(&mut self.behind));
        }
        can_split
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.behind.is_known_infinite() && self.ahead.is_known_infinite()
    }
}

impl<'a, N: Natural + 'a> Min<'a, N> {
    #[inline(always)]
    fn new(behind: Reader<'a, N>, ahead: Reader<'a, N>) -> Self {
        Self { behind, ahead, lead: N::zero(), skipped: 0, trigger: Trigger::default() }
    }

    fn join(operands: &mut dyn Iterator<Item = Reader<'a, N>>) -> Option<Reader<'a, N>> {
        operands.reduce(|a, b| Reader::from_source(Self::new(a, b)))
    }

    #[inline]
    fn is_all_ones(&self) -> bool {
        self.behind.is_all_ones() && self.ahead.is_all_ones()
    }

    /// Whether both sides have given as many parts, with the same sum.
    #[inline]
    fn is_level(&self) -> bool {
        self.lead.is_zero() && self.skipped == 0
    }

    /// Has a long run at the head of `ahead` cover as much of `run` as it can, and cuts `run` to that.
    /// If it cannot cover even one part, it gives only the parts that were skipped, and `false`.
    #[inline]
    fn catch_up_in_bulk(&mut self, run: &mut Run<N>) -> bool {
        let head = self.ahead.head().filter(|head| head.count() > FEW).cloned();
        head.is_some_and(|head| self.catch_up_with(&head, run))
    }

    #[inline(never)]
    fn catch_up_with(&mut self, head: &Run<N>, run: &mut Run<N>) -> bool {
        let skipped = self.skipped.try_into().unwrap_or(u64::MAX).min(head.count());
        let lead_after = |count| {
            let mut lead = Tally::from(self.lead.clone());
            Run::of(head.part.clone(), count).inspect(|taken| lead.add_run(taken));
            lead
        };
        // Beyond those that it skipped, `ahead` may give only one part for each of `run`.
        let mut covered = lead_after(head.count()).parts_within(run);
        if run.part > head.part {
            let losses = run.with_part(run.part.monus(&head.part));
            covered = covered.min(lead_after(skipped).parts_within(&losses));
        }
        let (taken, lead) = if covered == 0 {
            (skipped, lead_after(skipped))
        } else {
            self.behind.trim(run, covered);
            let sum = Tally::of_run(run);
            // The fewest parts that make up the difference.
            let short = sum.monus(&lead_after(0));
            let taken =
                short.monus(&N::one().into()).parts_within(head) + u64::from(!short.is_zero());
            (taken, lead_after(taken).monus(&sum))
        };
        self.ahead.take_from_head(taken);
        self.lead = lead.into_fit().expect("it is less than a part, or as it was");
        self.skipped = self.skipped + u128::from(covered) - u128::from(taken);
        covered > 0
    }

    /// What a `stop` of the side that is behind means for the minimum.
    #[inline]
    fn behind_stopped(&mut self, stop: Stop, cx: Context<'_>) -> Stop {
        if !stop.is_overflow() {
            return stop;
        }
        mem::swap(&mut self.behind, &mut self.ahead);
        let (owed, gathered) = (self.skipped + 1, self.lead.clone());
        self.go_past_overflow(&cx.least_part(stop), owed, gathered)
    }

    #[inline]
    fn ahead_stopped(&mut self, stop: Stop, cx: Context<'_>) -> Stop {
        if !stop.is_overflow() {
            return stop;
        }
        let room = cx.least_part(stop) + natural::lower_bound(&self.lead);
        self.go_past_overflow(&room, 1, N::zero())
    }

    /// Makes `behind` the minimum of itself and a bound on `ahead`, and hands over to that.
    #[cold]
    fn go_past_overflow(&mut self, room: &BigUint, owed: u128, gathered: N) -> Stop {
        let (parts, room) = (mem::take(&mut self.behind), Tally::of_big(room));
        let is_other_infinite = self.ahead.is_known_infinite();
        let rest =
            MinPastOverflow { parts, is_other_infinite, room, owed, gathered: gathered.into() };
        self.behind = Reader::from_source(rest);
        Stop::HandOver(Handover::OperandOverflowed)
    }
}
