//! The sum of all the parts.

use std::hash::{Hash, Hasher};
use std::mem;

use crate::lazy::engine::{Context, Reader, Stop, Tally, ask};
use crate::support::error::OrPanic;
use crate::{Error, Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// The sum of the parts. Forces them all. O(1) per new part.
    ///
    /// # Panics
    ///
    /// Where [`try_value`](Self::try_value) returns an error.
    ///
    /// ```
    /// assert_eq!(supernatural::Super::from_parts([2u64, 3]).value(), 5);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn value(&self) -> N {
        self.try_value().or_panic()
    }

    /// The sum of the parts. Forces them all, unless it fails first. O(1) per new part.
    ///
    /// # Errors
    ///
    /// If the sum does not fit `N`, if the number is [known to be infinite](Self#infinity), or if a
    /// part cannot be computed.
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// assert_eq!(Super::from_parts([200u8, 55]).try_value(), Ok(255));
    /// assert_eq!(Super::from_parts([200u8, 56]).try_value(), Err(Error::Overflow));
    /// ```
    pub fn try_value(&self) -> Result<N, Error> {
        ask(|cx| Summation::of(self.reader()).value(cx))
    }

    /// The sum of the parts, in constant memory if the number has no clones. Forces them all, and
    /// is the fastest way to do so. O(1) per new part.
    ///
    /// # Panics
    ///
    /// Where [`try_into_value`](Self::try_into_value) returns an error.
    ///
    /// ```
    /// assert_eq!(supernatural::Super::from_parts(1u64..=1000).into_value(), 500_500);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn into_value(self) -> N {
        self.try_into_value().or_panic()
    }

    /// The checked form of [`into_value`](Self::into_value), which forces and costs the same.
    ///
    /// # Errors
    ///
    /// Only where [`try_value`](Self::try_value) fails too. It may add parts up in any grouping, so
    /// it can do without one that overflows: a sum that is then [widened](Self::widen) may have its
    /// value here, and an overflow there.
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// assert_eq!(Super::from_parts(1u8..).try_into_value(), Err(Error::Overflow));
    /// ```
    pub fn try_into_value(self) -> Result<N, Error> {
        let mut sum = Summation::of(self.into_reader());
        ask(|cx| sum.value(cx))
    }
}

/// The parts of a number, being added up.
pub(in crate::lazy) struct Summation<'a, N> {
    reader: Reader<'a, N>,
    total: Tally<N>,
}

impl<'a, N: Natural + 'a> Summation<'a, N> {
    #[inline]
    pub(in crate::lazy) fn of(mut reader: Reader<'a, N>) -> Self {
        Self { total: reader.skip_known().total, reader }
    }

    /// Adds parts until they end, or until the sum is past a limit.
    ///
    /// `below_limit` tells how much a sum may at least still grow, or `None` if it is past the
    /// limit.
    #[inline]
    pub(in crate::lazy) fn total(
        &mut self,
        below_limit: impl Fn(&Tally<N>) -> Option<u64>,
        cx: Context<'_>,
    ) -> Result<Tally<N>, Stop> {
        let Self { reader, total } = self;
        while let Some(headroom) = below_limit(total).filter(|_| !reader.is_known_infinite()) {
            match reader.add_to(total, headroom, cx) {
                Ok(true) | Err(Stop::FoundInfinite) => {}
                Ok(false) => break,
                // A bound on the next part is enough, if it passes the limit.
                Err(stop @ Stop::TooLarge(_)) => {
                    total.add(&cx.least_tally(stop));
                    below_limit(total).map_or(Ok(()), |_| Err(Stop::Overflow))?;
                }
                Err(stop) => return Err(stop),
            }
        }
        if reader.look_for_infinity() {
            return Err(Stop::Infinite);
        }
        Ok(mem::replace(total, Tally::zero()))
    }

    pub(in crate::lazy) fn value(&mut self, cx: Context<'_>) -> Result<N, Stop> {
        let below_largest = |total: &N| N::largest()?.monus(total).to_word();
        let below_limit = |total: &Tally<N>| Some(below_largest(total.fit()?).unwrap_or(u64::MAX));
        self.total(below_limit, cx)?.into_fit()
    }
}

/// Hashes the value, even one that does not fit `N`, so it forces every part.
impl<N: Natural + Hash> Hash for Super<'_, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match ask(|cx| Summation::of(self.reader()).total(|_| Some(u64::MAX), cx)) {
            Err(Error::Infinite) => None,
            total => Some(total.or_panic()).filter(|total| total.fit().is_none_or(N::is_finite)),
        }
        .hash(state);
    }
}
