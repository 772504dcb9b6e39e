//! The meters of an iterator.

use super::Meter;
use super::count::Count;
use super::items::{Items, Unfit};
use super::protocol::{Advance, Budget, CAPPED, Exact, Halt};
use crate::natural::for_each_unsigned;
use crate::support::newer_std::cold_path;

/// The number of items.
///
/// `len > n` pulls `n + 1` items and `len >= n` pulls `n`, less those pulled already. O(1) per
/// item, with no allocation. It keeps no item, never consults `size_hint`, and drops the iterator
/// at its first `None`. It fails only as any [`Meter`] can.
///
/// An iterator that pauses, such as a channel's `try_iter`, has thus ended at its first pause. For
/// a text take [`chars`](super::chars), and for a slice [`hinted_len`](super::hinted_len): both are
/// much faster.
///
/// ```
/// use supernatural::meter;
///
/// let words = ["a", "few", "words"];
/// assert!(meter::len("héllo".chars()) > words.len());
/// assert!(meter::len(words) < meter::len(0..));
/// ```
#[inline]
pub fn len<I: IntoIterator>(items: I) -> Meter<Len<I::IntoIter>> {
    Meter::new(Len(Count::new(items.into_iter())))
}

/// The sum of the items, which are unsigned primitives or references to them.
///
/// `sum > n` pulls items until they pass `n`, and cannot overflow. Otherwise it pulls, costs and
/// fails as [`len`] does. Literals need a suffix, both as items and as a
/// [large limit](Meter#operators).
///
/// ```
/// use supernatural::meter;
///
/// let sizes = [700, 0, 500, u64::MAX];
/// assert!(meter::sum(&sizes) > 4u64 << 30 && meter::sum(&sizes) > u64::MAX);
/// ```
///
/// # Which item crossed the limit?
///
/// A meter keeps no item, but it stops at the one that decides. So record each with `inspect`, and
/// pass `by_ref()` to keep the rest. In a walk, record the node in the weight's closure.
///
/// ```
/// use supernatural::meter;
///
/// let mut files = [("a", 400u64), ("b", 700), ("c", 100)].into_iter();
/// let mut seen = Vec::new();
/// let sizes = files.by_ref().inspect(|&(name, _)| seen.push(name)).map(|(_, size)| size);
/// assert!(meter::sum(sizes) > 1000);
/// assert_eq!((seen.last(), files.next()), (Some(&"b"), Some(("c", 100))));
/// ```
///
/// # A source that pauses
///
/// A meter that is kept over such a source stays at the total of its first pause, and so lets
/// through all that comes later. Take a new meter for each batch, and subtract its value from the
/// limit.
///
/// ```
/// use supernatural::meter;
///
/// let (sender, receiver) = std::sync::mpsc::channel::<&str>();
/// let mut room = Some(10);
/// for chunk in ["four", "more", "bytes"] {
///     sender.send(chunk).unwrap();
///     let arrived = meter::sum(receiver.try_iter().map(str::len));
///     room = room.and_then(|room| Some(room - arrived.value_up_to(room)?));
/// }
/// assert_eq!(room, None); // 13 bytes
/// ```
///
/// # Items that can fail
///
/// Use itertools' `process_results`. The meter takes an error for the end, so act only on the outer
/// `Result`.
///
/// ```
/// use itertools::Itertools;
/// use supernatural::meter;
///
/// let is_over = |limit| "3 4 oops".split(' ').map(str::parse::<u64>).process_results(|numbers| meter::sum(numbers) > limit);
/// assert!(is_over(5) == Ok(true) && is_over(9).is_err());
/// ```
#[inline]
pub fn sum<I: IntoIterator<Item: Addend>>(items: I) -> Meter<Sum<I::IntoIter>> {
    Meter::new(Sum { items: Items::new(items.into_iter()), total: 0, excess: 0, carries: 0 })
}

/// The source of [`len`].
///
/// ```
/// use supernatural::meter::{self, Len, Meter};
///
/// let len: Meter<Len<std::ops::Range<u8>>> = meter::len(0..3);
/// assert_eq!(len, 3);
/// ```
pub struct Len<I>(Count<I>);

impl<I: Iterator> Advance for Len<I> {
    const COUNTS: bool = true;
    const IS_FLAT: bool = true;

    #[inline]
    fn total(&self) -> u64 {
        self.0.total
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.0.items.is_done()
    }

    #[inline(always)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        self.0.advance(goal, budget, |_| true)
    }

    #[inline(always)]
    fn pull_one(&mut self, budget: &mut impl Budget) -> Result<bool, Halt> {
        self.0.pull_one(budget)
    }

    #[inline]
    fn record_end(&mut self) {
        self.0.record_end();
    }
}

/// The source of [`sum`].
///
/// ```
/// use supernatural::meter::{self, Meter, Sum};
///
/// let sum: Meter<Sum<std::slice::Iter<u8>>> = meter::sum(&[200, 100]);
/// assert_eq!(sum, 300);
/// ```
pub struct Sum<I> {
    items: Items<I>,
    total: u64,
    /// How far the sum is above a capped `total`, as `carries × 2^128 + excess`. An `Exact`
    /// would have to be dropped, and `sum > n` would take 1.4 to 1.7 times the instructions.
    excess: u128,
    carries: u64,
}

impl<I> Sum<I> {
    #[inline(always)]
    fn add(&mut self, item: u128) {
        if let Some(sum) = u64::try_from(item).ok().and_then(|item| self.total.checked_add(item)) {
            self.total = sum;
            return;
        }
        cold_path();
        let (excess, wraps) = self.excess.overflowing_add(item - u128::from(CAPPED - self.total));
        // An item carries at most once, and no program gets through 2^64 of them.
        self.carries += u64::from(wraps);
        (self.total, self.excess) = (CAPPED, excess);
    }
}

impl<I: Iterator<Item: Addend>> Advance for Sum<I> {
    const IS_FLAT: bool = true;

    #[inline]
    fn total(&self) -> u64 {
        self.total
    }

    #[inline(always)]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let [total, excess, carries] = [self.total.into(), self.excess, self.carries.into()];
        move || {
            let high = Exact::Small(carries << 64).times(Exact::Small(1 << 64));
            high.plus(Exact::Small(excess)).plus(Exact::Small(total))
        }
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.items.is_done()
    }

    #[inline(always)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        let word = |item: &I::Item| u64::try_from(item.widen()).ok();
        match self.items.add_below(goal, &mut self.total, budget, word)? {
            Some(Unfit::Word { not_added, .. }) => self.add(not_added.into()),
            Some(Unfit::NoWord(item)) => self.add(item.widen()),
            None => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn pull_one(&mut self, budget: &mut impl Budget) -> Result<bool, Halt> {
        let Some(item) = self.items.next(budget)? else { return Ok(false) };
        self.add(item.widen());
        Ok(true)
    }

    #[inline]
    fn record_end(&mut self) {
        self.items.end();
    }
}

/// An item that [`sum`] can add: an unsigned primitive, or a reference to one.
///
/// This trait is sealed.
///
/// ```
/// use supernatural::meter;
///
/// assert_eq!(meter::sum(&[1u8, 2]), meter::sum([3usize]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`meter::sum` cannot add items of type `{Self}`",
    note = "it takes unsigned primitives; give a literal a suffix, as in `1u64`"
)]
pub trait Addend: sealed::Addend {}

#[diagnostic::do_not_recommend]
impl<T: sealed::Addend> Addend for T {}

use sealed::Addend as _;

mod sealed {
    pub trait Addend {
        #[doc(hidden)]
        fn widen(&self) -> u128;
    }
}

impl<T: sealed::Addend> sealed::Addend for &T {
    #[inline]
    fn widen(&self) -> u128 {
        T::widen(self)
    }
}

impl<T: sealed::Addend> sealed::Addend for &mut T {
    #[inline]
    fn widen(&self) -> u128 {
        T::widen(self)
    }
}

macro_rules! addend {
    ($T:ty) => {
        impl sealed::Addend for $T {
            #[inline]
            #[allow(clippy::cast_lossless, reason = "`usize` has no `From`")]
            fn widen(&self) -> u128 {
                *self as u128
            }
        }
    };
}
for_each_unsigned!(addend);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;

    /// A length that has all but reached the cap, which no test could count up to.
    fn nearly_full(more: u8) -> Meter<Len<std::ops::Range<u8>>> {
        let mut len = len(0..more);
        len.source.get_mut().0.total = CAPPED - 2;
        len
    }

    #[test]
    fn a_count_past_the_cap_is_an_error() {
        assert_eq!(nearly_full(1).try_value(), Ok(u64::MAX - 1));
        assert_eq!(nearly_full(3).try_value(), Err(Error::Overflow));
        let (shorter, longer) = (nearly_full(5), nearly_full(6));
        assert!(shorter < longer);
        assert_eq!([shorter.try_value(), longer.try_value()], [const { Err(Error::Overflow) }; 2]);
    }
}
