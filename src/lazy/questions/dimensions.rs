//! How many parts a number has, and how large they are.

use std::mem;

use crate::lazy::engine::{Summary, ask};
use crate::support::error::OrPanic;
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// Whether there are no parts. Forces the first. O(1).
    ///
    /// # Panics
    ///
    /// If that part cannot be computed. [`try_next`](crate::Parts::try_next) is the checked form.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts([0u64, 0]).is_zero() && !Super::from_parts(0u64..).is_zero());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn is_zero(&self) -> bool {
        if self.plain_part().is_some() {
            return false;
        }
        let mut reader = self.reader();
        reader.skip_known().width == 0 && !ask(|cx| reader.has_part(cx)).or_panic()
    }

    /// The number of parts. Forces them all. O(1) per new part.
    ///
    /// # Panics
    ///
    /// If the number is known to be infinite, if it has more than `usize::MAX` parts, or if a part
    /// cannot be computed. To check, count with [`try_next`](crate::Parts::try_next).
    ///
    /// ```
    /// assert_eq!(supernatural::Super::from_parts([2u64, 5, 3]).width(), 3);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn width(&self) -> usize {
        let width =
            self.dimension(|known| known.width, |width, _, count| *width += u128::from(count));
        usize::try_from(width).map_err(|_| "the width exceeds `usize::MAX`").or_panic()
    }

    /// The largest part, or zero if there is none. Forces them all. O(1) per new part.
    ///
    /// # Panics
    ///
    /// If the number is known to be infinite, or if a part cannot be computed. To check, walk the
    /// parts with [`try_next`](crate::Parts::try_next).
    ///
    /// ```
    /// assert_eq!(supernatural::Super::from_parts([2u64, 5, 3]).height(), 5);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn height(&self) -> N {
        self.dimension(
            |known| known.height,
            |height, part, _| *height = mem::replace(height, N::zero()).max(part),
        )
    }

    #[track_caller]
    fn dimension<T>(&self, known: fn(Summary<N>) -> T, extend: impl Fn(&mut T, N, u64)) -> T {
        let mut reader = self.reader();
        let mut dimension = known(reader.skip_known());
        let read = ask(|cx| {
            while let Some(run) = reader.next_of_all(cx)? {
                let count = run.count();
                extend(&mut dimension, run.part, count);
            }
            Ok(())
        });
        read.or_panic();
        dimension
    }
}
