//! The minimum of lazy parts, where even finding out which side is ahead could force too much.

use super::cap::Cap;
use crate::Natural;
use crate::lazy::engine::{Context, Handover, Pull, Reader, Run, Side, Source, Stop, Want};
use crate::lazy::operations::pair::Pair;

pub(super) struct LazyPartMin<'a, N> {
    pub(super) pair: Pair<'a, N>,
    pub(super) leads: (N, N),
}

impl<'a, N: Natural + 'a> Source<'a, N> for LazyPartMin<'a, N> {
    #[inline(always)]
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        let (left, right) = self.pair.next(1, Want::ONE, cx)?;
        let left = left.part.plus(&self.leads.0).ok_or(Stop::Overflow)?;
        let right = right.plus(&self.leads.1).ok_or(Stop::Overflow)?;
        self.leads = (left.monus(&right), right.monus(&left));
        Ok(Run::single(left.min(right)))
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        // If the side that ended has a lead, the other has none to add to its next part.
        let (side, parts) = self.pair.into_remaining();
        let room = if side == Side::Left { self.leads.1 } else { self.leads.0 };
        Reader::from_source(Cap { parts, room })
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.pair.are_both_infinite()
    }
}
