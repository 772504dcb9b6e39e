//! Subtraction that stops at zero.
//!
//! ```text
//! (p :+ a) − (q :+ b) = ((p ∸ q) :+ a) − ((q ∸ p) :+ b)        R(k) = A(k) ∸ B(∞)
//!        O − b        = O
//!        a − O        = a
//! ```
//!
//! The first part is thus a comparison of the two sides, and the others are `a`'s own.

use std::mem;

use crate::lazy::engine::{
    Comparison, Context, Handover, Outcome, Pull, Reach, Reader, Run, Source, Stop, Tally, Want,
};
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// Takes `n` off the front, or gives zero if there is not that much.
    ///
    /// The first part forces `self` until it passes `n`; the rest are `self`'s own. O(1) per part.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts([2u64, 3, 4]).dot_sub(3).into_parts().eq([2, 4]));
    /// ```
    #[doc(alias = "monus")]
    pub fn dot_sub(self, n: N) -> Self {
        Self::from_reader(skip(self.into_reader(), n.into()))
    }

    /// The difference, or `None` where `-` would stop at zero because `other` is larger.
    ///
    /// Forces what `self >= other` does, at the same cost.
    ///
    /// # Panics
    ///
    /// Where `self >= other` does. [`try_cmp`](Self::try_cmp) checks for that.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let (two, five) = (Super::from(2u64), Super::from(5));
    /// assert_eq!(five.checked_sub(&two), Some(3.into()));
    /// assert_eq!(two.checked_sub(&five), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| self - other)
    }
}

pub(in crate::lazy) fn sub<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    if a.is_plain_zero() || b.is_plain_zero() {
        a
    } else if let Some(difference) = a.plain_result(&b, |a, b| Some(a.monus(b))) {
        difference
    } else {
        let comparison = Comparison::new(a.into_reader(), b.into_reader());
        Super::from_source(Monus { comparison, rest: Reader::default() })
    }
}

/// What is left of `parts` after `amount`.
pub(super) fn skip<'a, N: Natural + 'a>(parts: Reader<'a, N>, amount: Tally<N>) -> Reader<'a, N> {
    if !N::LAZY && amount.is_zero() {
        return parts;
    }
    Reader::from_source(Skip { parts, amount })
}

struct Monus<'a, N> {
    comparison: Comparison<'a, N>,
    /// The parts after the first, once that is known.
    rest: Reader<'a, N>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Monus<'a, N> {
    #[inline(always)]
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        match self.comparison.run::<true>(cx)? {
            Outcome::Ahead => {
                let lead = mem::replace(&mut self.comparison.left_lead, Tally::zero());
                self.rest = mem::take(&mut self.comparison.left);
                Ok(Run::single(lead.into_fit()?))
            }
            Outcome::Behind | Outcome::Level => Err(Stop::End),
            Outcome::Same => Err(Stop::NeverEnds),
        }
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        self.rest
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.comparison.has_infinite_lead()
    }
}

struct Skip<'a, N> {
    parts: Reader<'a, N>,
    amount: Tally<N>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Skip<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.amount.is_zero() {
            return Err(Stop::End);
        }
        let reach = self.parts.reach(&mut self.amount, want, cx);
        match reach.map_err(|stop| cx.lessened(stop, &self.amount))? {
            Reach::Reached(excess) if !excess.is_zero() => Ok(Run::single(excess)),
            Reach::Reached(_) | Reach::Ended => Err(Stop::End),
            Reach::Infinite => Err(Stop::NeverEnds),
        }
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        self.parts
    }

    /// A lazy amount may be infinite too.
    #[inline]
    fn is_infinite(&self) -> bool {
        !N::LAZY && self.parts.is_known_infinite()
    }
}
