//! Taking a number apart.

use std::iter::FusedIterator;
use std::{fmt, mem};

use crate::lazy::engine::{Reader, Stop, Want, ask};
use crate::support::error::OrPanic;
use crate::{Error, Natural, Super};

impl<'a, N: Natural> Super<'a, N> {
    /// The first part and the number made of the others, or `None` for zero. Forces one part. O(1).
    ///
    /// # Panics
    ///
    /// If that part cannot be computed. [`Parts::try_next`] is the checked form.
    ///
    /// ```
    /// let (first, rest) = supernatural::Super::from_parts([2u64, 5, 3]).uncons().unwrap();
    /// assert_eq!((first, rest.value()), (2, 8));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn uncons(self) -> Option<(N, Self)> {
        let mut parts = self.into_parts();
        let first = parts.try_next().or_panic()?;
        Some((first, Self::from_reader(parts.reader)))
    }

    /// An iterator that forces one part at a time, and leaves them in `self`. O(1) per part.
    ///
    /// ```
    /// let number = supernatural::Super::from_parts(1u64..);
    /// assert!(number.parts().take(3).eq([1, 2, 3]));
    /// assert_eq!(format!("{number:?}"), "1 :+ 2 :+ 3 :+ ?");
    /// ```
    pub fn parts(&self) -> Parts<'a, N> {
        Parts { reader: self.reader(), is_poisoned: false }
    }

    /// Each run of equal parts with its length, for a caller that needs them all and stops at an
    /// error. Where they turn out to be infinite, there is an error in their place.
    pub(crate) fn finite_runs(&self) -> impl Iterator<Item = Result<(N, u64), Error>> {
        let mut reader = self.reader();
        let runs = std::iter::from_fn(move || ask(|cx| reader.next_of_all(cx)).transpose());
        runs.map(|run| run.map(|run| (run.part.clone(), run.count())))
    }

    /// An iterator that forces one part at a time, in constant memory if the number has no clones.
    /// O(1) per part.
    ///
    /// ```
    /// assert_eq!(supernatural::Super::from_parts(1u64..).into_parts().nth(999), Some(1000));
    /// ```
    pub fn into_parts(self) -> Parts<'a, N> {
        Parts { reader: self.into_reader(), is_poisoned: false }
    }
}

/// An iterator over the parts of a [`Super`], from [`parts`](Super::parts) or
/// [`into_parts`](Super::into_parts).
///
/// Each call forces at most one part. `next` panics where [`try_next`](Self::try_next) returns an
/// error.
///
/// ```
/// let parts: Vec<u64> = supernatural::Super::from_parts([2, 0, 3]).into_iter().collect();
/// assert_eq!(parts, [2, 3]);
/// ```
///
/// It is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn check(_: impl Send) {}
/// check(supernatural::Super::from(1u64).into_parts());
/// ```
/// ```compile_fail,E0277
/// fn check(_: impl Sync) {}
/// check(supernatural::Super::from(1u64).into_parts());
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Parts<'a, N: 'a = u64> {
    reader: Reader<'a, N>,
    /// Whether a panic has left the reader unusable, which must never look like the end.
    is_poisoned: bool,
}

impl<N: Natural> Parts<'_, N> {
    /// The next part, or `None` at the end. Forces at most that part. O(1).
    ///
    /// # Errors
    ///
    /// If the part cannot be computed. Asking again gives the same error.
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// let mut parts = (Super::from_parts([1u8, 200]) * 2).into_parts();
    /// assert_eq!(parts.try_next(), Ok(Some(2)));
    /// assert_eq!(parts.try_next(), Err(Error::Overflow));
    /// ```
    #[inline]
    #[track_caller]
    pub fn try_next(&mut self) -> Result<Option<N>, Error> {
        ask(|cx| {
            // If reading unwinds, this mark stays.
            if mem::replace(&mut self.is_poisoned, true) {
                return Err(Stop::Poisoned);
            }
            let part = self.reader.next_part(Want::ONE, cx);
            self.is_poisoned = false;
            match part {
                Err(Stop::End) => Ok(None),
                part => part.map(Some),
            }
        })
    }
}

impl<N: Natural> Iterator for Parts<'_, N> {
    type Item = N;

    #[inline]
    fn next(&mut self) -> Option<N> {
        self.try_next().or_panic()
    }
}

impl<N: Natural> FusedIterator for Parts<'_, N> {}

impl<N> fmt::Debug for Parts<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts").finish_non_exhaustive()
    }
}

impl<'a, N: Natural> IntoIterator for Super<'a, N> {
    type Item = N;
    type IntoIter = Parts<'a, N>;

    fn into_iter(self) -> Parts<'a, N> {
        self.into_parts()
    }
}

#[expect(clippy::into_iter_without_iter, reason = "the method is called `parts`")]
impl<'a, N: Natural> IntoIterator for &Super<'a, N> {
    type Item = N;
    type IntoIter = Parts<'a, N>;

    fn into_iter(self) -> Parts<'a, N> {
        self.parts()
    }
}
