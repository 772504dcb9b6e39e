//! Comparison, by value and by parts.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::lazy::engine::{Comparison, Reach, Reader, Stop, Tally, Want, ask};
use crate::lazy::operations::{max, min};
use crate::support::error::OrPanic;
use crate::{Error, Natural, Super};

impl<'a, N: Natural> Super<'a, N> {
    /// Compares by value, like `cmp`, but streams operands that have no clones in constant memory.
    ///
    /// Forces the smaller side in full, and the other until it is larger. O(1) per part read.
    ///
    /// # Panics
    ///
    /// If a part that it needs cannot be computed. [`try_cmp`](Self::try_cmp) is the checked form.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts(1u64..).compare(Super::from_parts(1..1000)).is_gt());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn compare(self, other: Self) -> Ordering {
        let mut comparison = Comparison::from_known(self.into_reader(), other.into_reader());
        ask(|cx| comparison.order(cx)).or_panic()
    }

    /// The checked form of `cmp` and of the comparison operators.
    ///
    /// Forces the smaller side in full, and the other until it is larger. O(1) per new part.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed. The totals themselves may exceed `N`, and so may
    /// a part, if [that settles the order](Super#faults). But against the largest plain `N`, a part
    /// that overflows is always an error here, though not for `cmp` or the operators.
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// let wide = Super::from_parts([200u8, 200]);
    /// assert!(wide.try_cmp(&255.into())?.is_gt());
    /// assert!((&wide * 2).try_cmp(&254.into())?.is_gt());
    /// assert_eq!((wide * 2).try_cmp(&255.into()), Err(Error::Overflow));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        let order = self.order(other)?;
        // The order rests on an overflow if the parts that were forced do not show it.
        if order.is_gt() && N::largest().is_some_and(|largest| other.plain_part() == Some(&largest))
        {
            let mut reader = self.reader();
            if reader.skip_known().total.fit().is_some() && !reader.look_for_infinity() {
                return Err(Error::Overflow);
            }
        }
        Ok(order)
    }

    #[track_caller]
    fn order(&self, other: &Self) -> Result<Ordering, Error> {
        match other.plain_value() {
            Some(n) => order_with_plain(self.reader(), &n, true),
            None => ask(|cx| self.beside(other).order(cx)),
        }
    }

    /// Whether both numbers have the same parts in the same order.
    ///
    /// Forces both up to their first difference, and nothing if they are clones. O(1) per part.
    ///
    /// # Panics
    ///
    /// If a part cannot be computed. To check, walk both with [`try_next`](crate::Parts::try_next).
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let (a, b) = (Super::from_parts([2u64, 3]), Super::from_parts([4, 1]));
    /// assert!(a == b && !a.strong_eq(&b));
    /// assert!((&a + &b).strong_eq(&(&b + &a)));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn strong_eq(&self, other: &Self) -> bool {
        self.same_parts(other, None)
    }

    /// Whether the first `parts` parts of both numbers are the same, or all of them if there are
    /// fewer. Unlike [`strong_eq`](Self::strong_eq), it returns on endless numbers.
    ///
    /// Forces at most `parts` parts of each, and none past their first difference. O(1) per part.
    ///
    /// # Panics
    ///
    /// As `strong_eq` does.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let (rising, repeating) = (Super::from_parts(1u64..), Super::from_parts((1..=5).cycle()));
    /// assert!(rising.strong_eq_within(&repeating, 5) && !rising.strong_eq_within(&repeating, 6));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn strong_eq_within(&self, other: &Self, parts: usize) -> bool {
        self.same_parts(other, Some(parts as u64))
    }

    /// Whether the parts are the same, up to a `limit` on their number if there is one.
    #[track_caller]
    fn same_parts(&self, other: &Self, mut limit: Option<u64>) -> bool {
        let mut pair = self.clone().pair_with(other.clone());
        let same = ask(|cx| {
            while limit != Some(0) && !pair.left.is_same_place(&pair.right) {
                match pair.next(limit.unwrap_or(u64::MAX), Want::ONE, cx) {
                    Ok((left, right)) if left.part == right => {
                        limit = limit.map(|limit| limit - left.count());
                    }
                    Ok(_) => return Ok(false),
                    Err(Stop::End) => {
                        return Ok(pair.remaining().next_or_end(Want::ONE, cx)?.is_none());
                    }
                    Err(stop) => return Err(stop),
                }
                // Runs out of `infinity()` can be out of phase for ever.
                if pair.is_all_ones() {
                    break;
                }
            }
            Ok(true)
        });
        same.or_panic()
    }

    /// `self > other`, which needs less than their full order: on a tie, only `self` is read.
    #[inline]
    #[track_caller]
    fn exceeds(&self, other: &Self) -> bool {
        match (self.plain_value(), other.plain_value()) {
            (_, Some(n)) => order_with_plain(self.reader(), &n, true).or_panic().is_gt(),
            (Some(n), _) => order_with_plain(other.reader(), &n, false).or_panic().is_lt(),
            (None, None) => self.exceeds_lazy(other),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn exceeds_lazy(&self, other: &Self) -> bool {
        ask(|cx| self.beside(other).left_exceeds(cx)).or_panic()
    }

    /// A comparison of borrowed numbers. It starts after their forced parts, so making it again
    /// loses nothing.
    #[inline]
    pub(in crate::lazy) fn beside(&self, other: &Self) -> Comparison<'a, N> {
        Comparison::from_known(self.reader(), other.reader())
    }

    /// The value of a number that was made from a plain one.
    #[inline]
    fn plain_value(&self) -> Option<Cow<'_, N>> {
        let zero = || (!N::LAZY && self.is_plain_zero()).then(|| Cow::Owned(N::zero()));
        self.plain_part().map(Cow::Borrowed).or_else(zero)
    }
}

/// The order of a number and a plain `n`: the commonest question, and one with no rounds to take.
///
/// Unless it is to `break_ties`, it stops at `n`, and more parts may follow an `Equal`.
#[inline(never)]
#[track_caller]
fn order_with_plain<'a, N: Natural + 'a>(
    mut reader: Reader<'a, N>,
    n: &N,
    break_ties: bool,
) -> Result<Ordering, Error> {
    /// Up to this many items, counting them one by one beats setting up a bulk read.
    const FEW: u64 = 8;

    let known = reader.skip_known().total;
    let Some(known) = known.fit().filter(|known| *known <= n) else {
        return Ok(Ordering::Greater);
    };
    let mut gap = Tally::from(n.monus(known));
    ask(|cx| {
        if let Some(few) = gap.fit().and_then(N::to_word).filter(|&gap| gap <= FEW) {
            match few.checked_sub(reader.count_ones(few + u64::from(break_ties))) {
                Some(missing) => gap = Tally::of_word(missing),
                None => return Ok(Ordering::Greater),
            }
        }
        if !gap.is_zero() {
            match reader.reach(&mut gap, Want::ONE, cx) {
                Ok(Reach::Reached(excess)) if excess.is_zero() => {}
                Ok(Reach::Reached(_) | Reach::Infinite) | Err(Stop::FoundInfinite) => {
                    return Ok(Ordering::Greater);
                }
                Ok(Reach::Ended) => return Ok(Ordering::Less),
                // A part that overflows is enough, if its bound covers the gap.
                Err(stop @ Stop::TooLarge(_)) => {
                    let order = cx.least_tally(stop).cmp(&gap);
                    let decides = if break_ties { order.is_gt() } else { order.is_ge() };
                    return if decides { Ok(order) } else { Err(stop) };
                }
                Err(stop) => return Err(stop),
            }
        }
        let has_more = break_ties && reader.has_part(cx)?;
        Ok(if has_more { Ordering::Greater } else { Ordering::Equal })
    })
}

impl<N: Natural> PartialEq for Super<'_, N> {
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<N: Natural> Eq for Super<'_, N> {}

impl<N: Natural> PartialOrd for Super<'_, N> {
    #[track_caller]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    #[inline]
    #[track_caller]
    fn lt(&self, other: &Self) -> bool {
        other.exceeds(self)
    }

    #[inline]
    #[track_caller]
    fn le(&self, other: &Self) -> bool {
        !self.exceeds(other)
    }

    #[inline]
    #[track_caller]
    fn gt(&self, other: &Self) -> bool {
        self.exceeds(other)
    }

    #[inline]
    #[track_caller]
    fn ge(&self, other: &Self) -> bool {
        !other.exceeds(self)
    }
}

impl<N: Natural> PartialEq<N> for Super<'_, N> {
    #[track_caller]
    fn eq(&self, n: &N) -> bool {
        self.cmp(&n.clone().into()).is_eq()
    }
}

/// A limit is the commonest operand, so it does not become a `Super` unless it is itself lazy.
impl<N: Natural> PartialOrd<N> for Super<'_, N> {
    #[track_caller]
    fn partial_cmp(&self, n: &N) -> Option<Ordering> {
        Some(self.cmp(&n.clone().into()))
    }

    #[inline]
    #[track_caller]
    fn lt(&self, n: &N) -> bool {
        if N::LAZY {
            return Self::from(n.clone()).exceeds(self);
        }
        order_with_plain(self.reader(), n, false).or_panic().is_lt()
    }

    #[inline]
    #[track_caller]
    fn le(&self, n: &N) -> bool {
        !self.gt(n)
    }

    #[inline]
    #[track_caller]
    fn gt(&self, n: &N) -> bool {
        if N::LAZY {
            return self.exceeds(&n.clone().into());
        }
        order_with_plain(self.reader(), n, true).or_panic().is_gt()
    }

    #[inline]
    #[track_caller]
    fn ge(&self, n: &N) -> bool {
        !self.lt(n)
    }
}

/// `min`, `max` and `clamp` are lazy: they force nothing until their result is read.
///
/// The functions `std::cmp::min` and `std::cmp::max` call these. `Iterator::min` and
/// `Iterator::max` do not: they compare their items in full.
impl<N: Natural> Ord for Super<'_, N> {
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        self.order(other).or_panic()
    }

    /// The paper's *newmin*. A side that is ahead by enough is left unforced.
    #[doc(alias = "newmin")]
    fn min(self, other: Self) -> Self {
        min::min(self, other)
    }

    /// The paper's *newmax*.
    #[doc(alias = "newmax")]
    fn max(self, other: Self) -> Self {
        max::max(self, other)
    }

    /// Panics when it is forced, if `low > high`.
    fn clamp(self, low: Self, high: Self) -> Self {
        Self::decide(move |cx| {
            let is_empty = low.beside(&high).left_exceeds(cx)?;
            assert!(!is_empty, "the lower bound of a clamp exceeds its upper bound");
            Ok(self.clone().max(low.clone()).min(high.clone()))
        })
    }
}
