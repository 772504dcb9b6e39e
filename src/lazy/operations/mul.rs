//! Multiplication and powers.
//!
//! ```text
//! R(k) = A(k) × B(k)
//! ```
//!
//! So the next parts `p` and `q` add `p × B(k) + q × A(k − 1)`, which takes O(1) to compute where
//! the paper's recursive form takes O(k). Once one side has ended, its value scales the other's
//! parts.

use super::pair::Pair;
use crate::lazy::engine::{Context, Handover, Pull, Reader, Run, Side, Source, Stop, Want};
use crate::support::power;
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// Multiplies each part by `factor`: the paper's `.*`.
    ///
    /// Forces one part for each part, and none if `factor` is zero. O(1) per part. A demanded part
    /// that does not fit `N` is an [`Error::Overflow`](crate::Error::Overflow).
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts([1u64, 2]).dot_mul(3).into_parts().eq([3, 6]));
    /// ```
    #[doc(alias = ".*")]
    pub fn dot_mul(self, factor: N) -> Self {
        Super::from(factor) * self
    }

    /// Raises to a power, with the parts of `self * self * …`. The zeroth power is one.
    ///
    /// Forces *k* parts for the *k*th, and none for the zeroth power. O(log `exponent`) per part.
    /// A demanded part that does not fit `N` is an [`Error::Overflow`](crate::Error::Overflow).
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::<u64>::infinity().pow(3).into_parts().take(4).eq([1, 7, 19, 37]));
    /// ```
    pub fn pow(self, exponent: u32) -> Self {
        power::of_word(&self, exponent.into(), |a, b| a * b).unwrap_or_else(|| N::one().into())
    }
}

pub(in crate::lazy) fn mul<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    if a.is_plain_zero() || b.is_plain_zero() {
        Super::zero()
    } else if let Some(product) = a.plain_result(&b, N::times) {
        product
    } else {
        let pair = a.pair_with(b);
        let is_positive = |side: &Reader<N>| side.head().is_some() || side.is_known_infinite();
        let are_positive = is_positive(&pair.left) && is_positive(&pair.right);
        Super::from_source(Mul { pair, are_positive, sums: None })
    }
}

/// Yields the differences of the running sums' products, so a part costs O(1).
struct Mul<'a, N> {
    pair: Pair<'a, N>,
    /// Whether both sides are known to be. Infinity times zero is zero.
    are_positive: bool,
    /// The running sums of the left and right sides. Each is at most the last part, so it fits.
    sums: Option<(N, N)>,
}

impl<'a, N: Natural + 'a> Mul<'a, N> {
    /// What a `stop` of one side means for the product. A bound on that side's next part holds for
    /// the product's too, unless the other side is zero.
    #[inline]
    fn stopped(&mut self, stop: Stop, cx: Context<'_>) -> Stop {
        if !stop.is_overflow() || self.sums.is_some() || self.pair.stopped_side() == Side::Right {
            return stop;
        }
        match self.pair.right.has_part(cx) {
            Ok(true) if self.pair.right.is_known_infinite() && !self.are_positive => Stop::Moved,
            Ok(true) => stop,
            Ok(false) => Stop::End,
            Err(stop) => stop,
        }
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for Mul<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if !self.are_positive && self.pair.is_either_infinite() {
            self.are_positive = self.pair.left.has_part(cx)? && self.pair.right.has_part(cx)?;
            return Err(if self.are_positive { Stop::Moved } else { Stop::End });
        }
        // Until both sides are known to be positive, one part of each is all that is needed.
        let want = if self.sums.is_some() { want.in_step().ungrouped() } else { Want::ONE };
        let (Run { part: p, .. }, q) =
            self.pair.next(1, want, cx).map_err(|stop| self.stopped(stop, cx))?;
        let step = || {
            let Some((left, right)) = &self.sums else {
                return Some((p.times(&q)?, (p.clone(), q.clone())));
            };
            let right = right.plus(&q)?;
            let part = p.times(&right)?.plus(&q.times(left)?)?;
            Some((part, (left.plus(&p)?, right)))
        };
        let (part, sums) = step().ok_or_else(|| cx.part_overflows::<N>())?;
        (self.sums, self.are_positive) = (Some(sums), true);
        Ok(Run::single(part))
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        let Some((left, right)) = self.sums else { return Reader::default() };
        let (side, parts) = self.pair.into_remaining();
        let factor = if side == Side::Left { right } else { left };
        if !N::LAZY && factor == N::one() {
            return parts;
        }
        Reader::from_source(Multiple { parts, factor })
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.are_positive && self.pair.is_either_infinite()
    }
}

struct Multiple<'a, N> {
    parts: Reader<'a, N>,
    factor: N,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Multiple<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        let want = match want {
            Want::Amount(_) if N::LAZY => Want::ONE,
            Want::Amount(amount) => {
                Want::Amount(amount.div_ceil(Want::amount(&self.factor).ones()))
            }
            _ => want.ungrouped(),
        };
        let run = self.parts.next(want, cx)?;
        Ok(run.with_part(run.part.times(&self.factor).ok_or_else(|| cx.part_overflows::<N>())?))
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.parts.is_known_infinite()
    }
}
