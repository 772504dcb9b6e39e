//! Two operands read in step.

use std::mem;

use crate::Natural;
use crate::lazy::engine::{Context, Reader, Run, Side, Stop, Want};

/// The operands of a zip-like operation.
pub(crate) struct Pair<'a, N> {
    pub(crate) left: Reader<'a, N>,
    pub(crate) right: Reader<'a, N>,
}

impl<'a, N: Natural + 'a> Pair<'a, N> {
    /// The next parts of both sides, as a run of the left and the part that faces each of them.
    /// There are at most `limit` pairs. The right side is not forced if the left has ended.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        limit: u64,
        want: Want,
        cx: Context<'_>,
    ) -> Result<(Run<N>, N), Stop> {
        let mut left = self.left.next(want, cx)?;
        let mut right = match self.right.next(want, cx) {
            Ok(right) => right,
            Err(stop) => {
                self.left.restore(left);
                return Err(stop);
            }
        };
        if left.count() > 1 || right.count() > 1 {
            let count = left.count().min(right.count()).min(limit);
            self.left.trim(&mut left, count);
            self.right.trim(&mut right, count);
        }
        Ok((left, right.part))
    }

    /// Whether it is known that both sides have only ones left, for ever.
    #[inline]
    pub(crate) fn is_all_ones(&self) -> bool {
        self.left.is_all_ones() && self.right.is_all_ones()
    }

    #[inline]
    pub(crate) fn is_either_infinite(&self) -> bool {
        self.left.is_known_infinite() || self.right.is_known_infinite()
    }

    #[inline]
    pub(crate) fn are_both_infinite(&self) -> bool {
        self.left.is_known_infinite() && self.right.is_known_infinite()
    }

    /// The side that made [`next`](Self::next) stop.
    pub(crate) fn stopped_side(&self) -> Side {
        if self.left.head().is_some() { Side::Right } else { Side::Left }
    }

    /// `Source::split`, for an operation that has no other state.
    #[inline(always)]
    pub(crate) fn split(&mut self, mut push: impl FnMut(Reader<'a, N>)) -> bool {
        push(mem::take(&mut self.right));
        push(mem::take(&mut self.left));
        true
    }

    /// Once [`next`](Self::next) has met the end of one side, the other.
    pub(crate) fn remaining(&mut self) -> &mut Reader<'a, N> {
        if self.left.is_at_end() { &mut self.right } else { &mut self.left }
    }

    /// Once [`next`](Self::next) has met the end of one side, gives up the other.
    #[inline]
    pub(crate) fn into_remaining(self) -> (Side, Reader<'a, N>) {
        debug_assert!(self.left.is_at_end() || self.right.is_at_end(), "a side has ended");
        if self.left.is_at_end() { (Side::Right, self.right) } else { (Side::Left, self.left) }
    }
}
