//! The paper's first minimum and maximum, which merge the running sums of their operands.
//!
//! ```text
//! merge(p :+ a, q :+ b) = min(p, q) :+ merge((p ∸ q) :+ a, (q ∸ p) :+ b)
//! min_merge(a, O) = min_merge(O, a) = O
//! max_merge(a, O) = max_merge(O, a) = a
//! ```

use std::cmp::Ordering;

use super::pair::Pair;
use crate::lazy::engine::{Context, Handover, Pull, Reader, Run, Source, Stop, Want};
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// The minimum, with a part boundary wherever either operand has one.
    ///
    /// Each part forces the side that is behind, or both on a tie. O(1) per part. The result can
    /// be nearly as wide as both operands together, so prefer `min`.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let (a, b) = (Super::from_parts([1u64, 2, 2]), Super::from_parts([2, 2]));
    /// assert!(a.min_merge(b).into_parts().eq([1, 1, 1, 1]));
    /// ```
    pub fn min_merge(self, other: Self) -> Self {
        self.merge(other, false)
    }

    /// The maximum, with a part boundary wherever either operand has one.
    ///
    /// Each part forces the side that is behind, or both on a tie. O(1) per part. Unlike `max` it
    /// is strongly associative, but the result can be as wide as both operands together.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let (a, b) = (Super::from_parts([1u64, 2, 2]), Super::from_parts([2, 2]));
    /// assert!(a.max_merge(b).into_parts().eq([1, 1, 1, 1, 1]));
    /// ```
    pub fn max_merge(self, other: Self) -> Self {
        self.merge(other, true)
    }

    fn merge(self, other: Self, to_the_last: bool) -> Self {
        Self::from_source(Merge {
            pair: self.pair_with(other),
            left: None,
            right: None,
            to_the_last,
        })
    }
}

struct Merge<'a, N> {
    pair: Pair<'a, N>,
    /// What is left of each side's current part.
    left: Option<N>,
    right: Option<N>,
    /// Whether to go on once one side has ended.
    to_the_last: bool,
}

impl<'a, N: Natural + 'a> Merge<'a, N> {
    fn parts(&mut self, cx: Context<'_>) -> Result<(N, N), Stop> {
        let left = match self.left.take() {
            Some(left) => left,
            None => self.pair.left.next_part(Want::ONE, cx)?,
        };
        match self.right.take().map_or_else(|| self.pair.right.next_part(Want::ONE, cx), Ok) {
            Ok(right) => Ok((left, right)),
            Err(stop) => {
                self.left = Some(left);
                Err(stop)
            }
        }
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for Merge<'a, N> {
    #[inline(always)]
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        if self.to_the_last && self.pair.right.is_at_end() && self.right.is_none() {
            return self.left.take().map(Run::single).ok_or(Stop::End);
        }
        let (left, right) = match self.parts(cx) {
            Err(Stop::End) if self.to_the_last => {
                return self.left.take().or(self.right.take()).map(Run::single).ok_or(Stop::End);
            }
            parts => parts.map_err(Stop::unbounded)?,
        };
        Ok(Run::single(match left.cmp(&right) {
            Ordering::Less => {
                self.right = Some(right.monus(&left));
                left
            }
            Ordering::Equal => left,
            Ordering::Greater => {
                self.left = Some(left.monus(&right));
                right
            }
        }))
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        if self.to_the_last { self.pair.into_remaining().1 } else { Reader::default() }
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        if self.to_the_last {
            self.pair.is_either_infinite()
        } else {
            self.pair.are_both_infinite()
        }
    }
}
