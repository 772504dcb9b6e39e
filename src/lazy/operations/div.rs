//! Division and remainder.
//!
//! ```text
//! a / b:  R(k) = ⌊A(k) / B(∞)⌋
//! a % b = (A(∞) mod B(∞)) :+ O
//! ```
//!
//! Neither needs `B(∞)` once `b` has passed all of `a`, so `b` is read no further than that.

use std::borrow::Borrow;

use crate::lazy::engine::{Context, Pull, Reach, Reader, Run, Source, Stop, Tally, Want};
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// Divides by a plain number, rounding down. The same as `self / divisor`.
    ///
    /// Gives a part whenever the parts read so far reach a new multiple of `divisor`, with no
    /// look-ahead. O(1) per part read. Forcing a quotient by zero is an
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero).
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts([7u64, 1, 1]).dot_div(3).into_parts().eq([2, 1]));
    /// ```
    #[doc(alias = "dotDiv")]
    pub fn dot_div(self, divisor: N) -> Self {
        self / Super::from(divisor)
    }

    /// The quotient and the remainder, `self / divisor` and `self % divisor`.
    ///
    /// Forces nothing until either is read. Both read `divisor` only until it passes `self`, so it
    /// may be infinite. The remainder has at most one part, and needs all of `self`. O(1) per part
    /// read. With a zero divisor, forcing either is an
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero).
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let (quotient, remainder) = Super::from_parts([10u64, 7]).div_rem(&Super::from(5));
    /// assert_eq!((quotient.value(), remainder.value()), (3, 2));
    /// ```
    #[doc(alias = "divMod")]
    pub fn div_rem(&self, divisor: impl Borrow<Self>) -> (Self, Self) {
        (self / divisor.borrow(), self % divisor.borrow())
    }

    /// `self / divisor`, or `None` if `divisor` is zero. Forces the first part of `divisor`.
    ///
    /// # Panics
    ///
    /// Where [`is_zero`](Self::is_zero) does.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let seven = Super::from(7u64);
    /// assert_eq!(seven.checked_div(&2.into()), Some(3.into()));
    /// assert_eq!(seven.checked_div(&0.into()), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self / divisor)
    }

    /// `self % divisor`, or `None` if `divisor` is zero. Forces the first part of `divisor`.
    ///
    /// # Panics
    ///
    /// Where [`is_zero`](Self::is_zero) does.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let seven = Super::from(7u64);
    /// assert_eq!(seven.checked_rem(&2.into()), Some(1.into()));
    /// assert_eq!(seven.checked_rem(&0.into()), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self % divisor)
    }
}

pub(in crate::lazy) fn div<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    a.plain_result(&b, |a, b| Some(a.quot_rem(b).0))
        .unwrap_or_else(|| Super::from_source(Quotient::new(a, b)))
}

pub(in crate::lazy) fn rem<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    a.plain_result(&b, |a, b| Some(a.quot_rem(b).1))
        .unwrap_or_else(|| Super::from_source(Remainder(Some(Quotient::new(a, b)))))
}

struct Quotient<'a, N> {
    dividend: Reader<'a, N>,
    /// The divisor's unread parts, until they end.
    unread: Option<Reader<'a, N>>,
    /// The sum of the divisor's parts so far.
    divisor: Tally<N>,
    /// How far the dividend is short of the next multiple, unless it has reached it.
    gap: Tally<N>,
    /// How far the dividend is past that multiple, if it has reached it.
    excess: Option<N>,
}

impl<'a, N: Natural + 'a> Quotient<'a, N> {
    fn new(dividend: Super<'a, N>, divisor: Super<'a, N>) -> Self {
        Self {
            dividend: dividend.into_reader(),
            unread: Some(divisor.into_reader()),
            divisor: Tally::zero(),
            gap: Tally::zero(),
            excess: Some(N::zero()),
        }
    }

    /// Reads the dividend up to the next multiple, and returns how far past it that went.
    #[inline]
    fn close_gap(&mut self, want: Want, cx: Context<'_>) -> Result<N, Stop> {
        if let Some(excess) = self.excess.take() {
            return Ok(excess);
        }
        match self.dividend.reach(&mut self.gap, want, cx).map_err(Stop::unbounded)? {
            Reach::Reached(excess) => Ok(excess),
            Reach::Ended => Err(Stop::End),
            Reach::Infinite => Err(Stop::NeverEnds),
        }
    }

    /// Reads the divisor to its end, but never further than the dividend reaches.
    #[inline(never)]
    fn read_divisor(&mut self, cx: Context<'_>) -> Result<(), Stop> {
        let is_infinite = self.dividend.is_known_infinite();
        loop {
            // An infinite dividend reaches any finite divisor, so it need not be read to show that.
            if N::LAZY || !is_infinite {
                self.excess = Some(self.close_gap(Want::ONE, cx)?);
            }
            let Some(unread) = &mut self.unread else {
                return if is_infinite { Err(Stop::Moved) } else { Ok(()) };
            };
            if is_infinite && unread.is_known_infinite() {
                return Err(cx.undefined());
            }
            unread.simplify_if_infinite();
            let want = self.excess.as_ref().map_or(Want::ONE, Want::amount);
            match unread.next_or_end(want, cx).map_err(Stop::unbounded)? {
                Some(run) => {
                    let (more, excess) =
                        (Tally::of_run(&run), self.excess.take().unwrap_or_else(N::zero));
                    self.divisor.add(&more);
                    self.gap.add(&more.monus(&excess.clone().into()));
                    self.excess = self.gap.is_zero().then(|| more.taken_from(&excess));
                }
                None if self.divisor.is_zero() => return Err(Stop::DivisionByZero),
                None => self.unread = None,
            }
        }
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for Quotient<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.unread.is_some() {
            self.read_divisor(cx)?;
        }
        let excess = self.close_gap(want, cx)?;
        let (further, remainder) = match self.divisor.fit() {
            Some(divisor) => excess.quot_rem(divisor),
            None => (N::zero(), excess),
        };
        self.gap = self.divisor.monus(&remainder.into());
        Ok(Run::single(further.plus(&N::one()).ok_or_else(|| cx.part_overflows::<N>())?))
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        let is_plain = |divisor: &Reader<N>| divisor.is_known_finite() && divisor.head().is_some();
        self.dividend.is_known_infinite() && self.unread.as_ref().is_none_or(is_plain)
    }
}

struct Remainder<'a, N>(Option<Quotient<'a, N>>);

impl<'a, N: Natural + 'a> Source<'a, N> for Remainder<'a, N> {
    #[inline(always)]
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        let quotient = self.0.as_mut().ok_or(Stop::End)?;
        loop {
            if quotient.is_infinite() {
                return Err(Stop::NeverEnds);
            }
            match quotient.next(Want::total::<N>(), cx) {
                Ok(_) => {}
                Err(Stop::End) => break,
                Err(stop) => return Err(stop),
            }
        }
        let remainder = quotient.divisor.monus(&quotient.gap).into_fit()?;
        self.0 = None;
        if remainder.is_zero() { Err(Stop::End) } else { Ok(Run::single(remainder)) }
    }
}
