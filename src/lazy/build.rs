//! Constructors.

use std::convert::Infallible;
use std::mem;
use std::rc::Rc;

use super::engine::{
    Context, End, Handle, Handover, Kind, Pull, Reader, Rest, Run, Source, Stop, Want,
};
use super::{Repr, Super, feed};
use crate::Natural;

impl<'a, N: Natural> Super<'a, N> {
    /// Zero, the number with no parts. Does not allocate.
    ///
    /// ```
    /// assert_eq!(supernatural::Super::<u64>::zero().width(), 0);
    /// ```
    pub const fn zero() -> Self {
        Self(Repr::Chain(Rest::Known(End::Zero)))
    }

    /// Ones for ever, and [known to be infinite](Self#infinity). Does not allocate.
    ///
    /// Unlike the length of an endless iterator, it equals any other infinite number, passes a plain
    /// one in O(1), and has an error for a [`try_value`](Self::try_value).
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// let infinity = Super::<u64>::infinity();
    /// assert!(infinity > u64::MAX && infinity == &infinity * 2 + 5);
    /// assert_eq!(infinity.try_value(), Err(Error::Infinite));
    /// ```
    pub const fn infinity() -> Self {
        Self(Repr::Chain(Rest::Known(End::Infinity)))
    }

    /// `part`, then the parts of `rest()`: the paper's `:+`. A zero `part` is left out.
    ///
    /// `rest` is called at most once, when a question goes past `part`. O(1), and one
    /// allocation, unless the parts are lazy or `rest` captures more than 256 bytes.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// fn from(n: u64) -> Super<'static> {
    ///     Super::cons(n, move || from(n + 1))
    /// }
    /// assert!(from(1).into_parts().take(3).eq([1, 2, 3]));
    /// ```
    #[doc(alias(":+", ".+"))]
    #[inline]
    pub fn cons(part: N, rest: impl FnOnce() -> Self + 'a) -> Self {
        if N::LAZY {
            // Even the test for zero would force a lazy part.
            return Self::from(part).concat(Self::defer(rest));
        }
        if part.is_zero() {
            Self::defer(rest)
        } else if mem::needs_drop::<N>() {
            Self(Repr::Chain(Handle::cell(Some(Run::single(part)), Defer(rest)).into()))
        } else {
            Self(Repr::Cons(Run::single(part), Handle::thunk(Defer(rest))))
        }
    }

    /// The number that `make` returns. It is called at most once, when a part is first needed.
    /// O(1).
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let never = Super::<u64>::defer(|| unreachable!());
    /// assert_eq!((Super::from(0) * never).value(), 0);
    /// ```
    #[inline]
    pub fn defer(make: impl FnOnce() -> Self + 'a) -> Self {
        Self::from_source(Defer(make))
    }

    /// Like `defer`, for a closure that asks questions of its own. They count against the budget,
    /// so it may be stopped and called again.
    pub(super) fn decide(choose: impl FnMut(Context<'_>) -> Result<Self, Stop> + 'a) -> Self {
        Self::from_source(Decide { choose, chosen: Self::zero() })
    }

    /// The number whose parts are the non-zero items of `parts`: the paper's *whole*.
    ///
    /// Pulls no item until one is needed, and drops the iterator at its first `None`. O(1) per
    /// item.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts([2u64, 0, 5]).into_parts().eq([2, 5]));
    /// assert!(Super::from_parts(1u64..) > 1_000_000);
    /// ```
    #[doc(alias = "whole")]
    pub fn from_parts<I>(parts: I) -> Self
    where
        I: IntoIterator<Item = N, IntoIter: 'a>,
    {
        feed::parts(parts.into_iter().map(Ok::<_, Infallible>))
    }

    /// A one, then the parts of `self`. Forces nothing. O(1).
    ///
    /// Unlike `self + 1`, it has a first part before `self` does.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from(4u64).succ().into_parts().eq([1, 4]));
    /// assert!(Super::<u64>::defer(|| unreachable!()).succ() > 0);
    /// ```
    pub fn succ(self) -> Self {
        let mut parts = self.into_reader();
        parts.restore(Run::single(N::one()));
        Self::from_reader(parts)
    }
}

impl<N: Natural> Default for Super<'_, N> {
    /// Zero.
    fn default() -> Self {
        Self::zero()
    }
}

impl<N: Natural> From<N> for Super<'_, N> {
    /// The number with one part, or none for zero. Does not allocate for a primitive.
    #[inline]
    fn from(n: N) -> Self {
        if N::LAZY {
            Self::from_parts([n])
        } else if n.is_zero() {
            Self::zero()
        } else if mem::needs_drop::<N>() {
            Self(Repr::Boxed(Rc::new(n)))
        } else {
            Self(Repr::Inline(n))
        }
    }
}

impl<N: Natural> FromIterator<N> for Super<'_, N> {
    /// The number whose parts are the non-zero items, all of them forced.
    ///
    /// This trait cannot keep its iterator; [`Super::from_parts`] is the lazy form.
    fn from_iter<I: IntoIterator<Item = N>>(parts: I) -> Self {
        let number = Self::from_parts(Vec::from_iter(parts));
        if !N::LAZY {
            number.parts().for_each(drop);
        }
        number
    }
}

struct Defer<F>(F);

impl<'a, N: Natural + 'a, F: FnOnce() -> Super<'a, N> + 'a> Source<'a, N> for Defer<F> {
    const KIND: Kind = Kind::Deferred;

    #[inline(always)]
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        cx.step()?;
        Err(Stop::End)
    }

    #[inline(always)]
    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        self.0().into_unopened_reader()
    }
}

struct Decide<'a, N, F> {
    choose: F,
    chosen: Super<'a, N>,
}

impl<'a, N: Natural, F> Source<'a, N> for Decide<'a, N, F>
where
    F: FnMut(Context<'_>) -> Result<Super<'a, N>, Stop> + 'a,
{
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        self.chosen = (self.choose)(cx).map_err(Stop::unbounded)?;
        Err(Stop::End)
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        self.chosen.into_reader()
    }
}
