//! The maximum that reads its operands in step: the paper's *newmax*.
//!
//! ```text
//! R(k) = max(A(k), B(k))
//! ```
//!
//! Either side's next part could take the lead, so each part forces both. Once one side has ended,
//! the rest is what the other has beyond the result so far.

use super::frontier::{self, Trigger};
use super::pair::Pair;
use super::sub;
use crate::lazy::engine::{
    Context, Handover, Kind, Pull, Reader, Run, Side, Source, Stop, Tally, Want,
};
use crate::{Natural, Super};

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
pub(super) struct Max<'a, N> {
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
    pub(super) fn new(left: Reader<'a, N>, right: Reader<'a, N>) -> Self {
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
            Handover::Reshape => {
                frontier::flatten(Kind::Max, vec![self.pair.right, self.pair.left])
            }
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
