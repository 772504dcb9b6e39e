//! Lazy length and sum of an iterator.

use std::convert::Infallible;

use crate::lazy::feed::{self, EarlyEnd};
use crate::{Fallible, Natural, Super};

/// Lazy measures of any iterator.
///
/// The number takes the iterator, pulls items only as a question needs them, and keeps none. It
/// never consults `size_hint`, and drops the iterator at its first `None`. To keep the unread
/// items, measure `iter.by_ref()`. For one number that is not shared, a [`meter`](crate::meter) is
/// cheaper.
///
/// ```
/// use supernatural::LazyMeasure;
///
/// let mut words = "the rest is not read".split(' ');
/// assert!(words.by_ref().lazy_len() > 1);
/// assert_eq!(words.next(), Some("is"));
/// ```
pub trait LazyMeasure: Iterator + Sized + sealed::Iterator {
    /// The number of items, with a part of one for each.
    ///
    /// `len > n` pulls `n + 1` items and `len >= n` pulls `n`, less those pulled already. O(1) per
    /// item, in constant memory.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// let squares = (0u64..).filter(|n| n.isqrt().pow(2) == *n).lazy_len();
    /// assert!(squares > 100);
    /// assert!("short".chars().lazy_len() < squares);
    /// ```
    #[doc(alias = "length")]
    #[inline]
    fn lazy_len<'a>(self) -> Super<'a>
    where
        Self: 'a,
    {
        feed::ones(self.map(|_| Ok::<_, Infallible>(())))
    }

    /// The sum of the items, with a part for each that is not zero.
    ///
    /// `sum > n` pulls items until they pass `n`, and cannot overflow. O(1) per item.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// let sizes = [700u64, 0, 500, u64::MAX];
    /// assert!(sizes.iter().lazy_sum() > 1024);
    /// ```
    fn lazy_sum<'a, N: Natural>(self) -> Super<'a, N>
    where
        Self: 'a,
        Self::Item: Summand<N>,
    {
        Super::from_parts(self.map(sealed::Summand::into_part))
    }

    /// Like [`lazy_len`](Self::lazy_len), and at the same cost, for items that may be errors.
    ///
    /// A question that reaches an `Err` returns it. One that is answered sooner never pulls it.
    ///
    /// ```
    /// use std::io::BufRead;
    /// use supernatural::LazyMeasure;
    ///
    /// let lines = b"one\ntwo\n\xff\n".lines().try_lazy_len();
    /// assert!(lines.try_gt(1)?);
    /// assert!(lines.try_gt(2).is_err()); // the third line is not UTF-8
    /// # Ok::<(), std::io::Error>(())
    /// ```
    fn try_lazy_len<'a, T, E: 'static>(self) -> Fallible<'a, E>
    where
        Self: Iterator<Item = Result<T, E>> + 'a,
    {
        Fallible::new(feed::ones(self.map(|item| item.map(drop).map_err(EarlyEnd::failed))))
    }

    /// Like [`lazy_sum`](Self::lazy_sum), and at the same cost, for items that may be errors.
    ///
    /// A question that reaches an `Err` returns it. One that is answered sooner never pulls it.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// let sum = "700 500 many".split(' ').map(str::parse::<u64>).try_lazy_sum();
    /// assert_eq!(sum.try_gt(1024), Ok(true));
    /// assert!(sum.try_value().is_err());
    /// ```
    fn try_lazy_sum<'a, N: Natural, E: 'static>(self) -> Fallible<'a, E, N>
    where
        Self: Iterator<Item = Result<N, E>> + 'a,
    {
        Fallible::new(feed::parts(self.map(|item| item.map_err(EarlyEnd::failed))))
    }
}

impl<I: Iterator> LazyMeasure for I {}

/// An item that [`lazy_sum`](LazyMeasure::lazy_sum) can add: an `N` or a reference to one.
///
/// This trait is sealed. Implement [`Natural`] to sum a type of your own.
///
/// ```
/// use supernatural::LazyMeasure;
///
/// assert_eq!([1u8, 2].iter().lazy_sum(), [1u8, 2].into_iter().lazy_sum());
/// ```
pub trait Summand<N>: sealed::Summand<N> {}

impl<N: Natural> Summand<N> for N {}
impl<N: Natural> Summand<N> for &N {}

mod sealed {
    pub trait Iterator {}

    impl<I: std::iter::Iterator> Iterator for I {}

    pub trait Summand<N> {
        fn into_part(self) -> N;
    }

    impl<N: crate::Natural> Summand<N> for N {
        fn into_part(self) -> N {
            self
        }
    }

    impl<N: crate::Natural> Summand<N> for &N {
        fn into_part(self) -> N {
            self.clone()
        }
    }
}
