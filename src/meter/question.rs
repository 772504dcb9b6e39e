//! The methods and operators that advance a meter, in order to give a plain answer.

use std::cell::RefMut;
use std::cmp::Ordering;
use std::fmt;

use super::compare::{exceeds, order};
use super::operand::sealed::Private;
use super::source::{Budget, CAPPED, Steps, Stop, Unlimited};
use super::{Comparand, Meter, Source};
use crate::Error;
use crate::error::{OrPanic, lost_to_a_panic};

impl<S: Source> Meter<S> {
    /// The value. Pulls everything, unless it fails first. O(1) per new pull.
    ///
    /// # Panics
    ///
    /// Where [`try_value`](Self::try_value) returns an error.
    ///
    /// ```
    /// assert_eq!(supernatural::meter::len(0..).min(80).value(), 80);
    /// ```
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub fn value(&self) -> u64 {
        self.try_value().or_panic()
    }

    /// The checked form of [`value`](Self::value), which pulls and costs the same.
    ///
    /// # Errors
    ///
    /// As soon as the total passes `u64::MAX`, or on any other [fault](Self#faults).
    ///
    /// ```
    /// use supernatural::{Error, meter};
    ///
    /// assert_eq!(meter::sum([200u8, 100]).try_value(), Ok(300));
    /// assert_eq!(meter::sum([u64::MAX, 1]).try_value(), Err(Error::Overflow));
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn try_value(&self) -> Result<u64, Error> {
        self.try_value_up_to(u64::MAX)?.ok_or(Error::Overflow)
    }

    /// The value, or `None` if it is more than `cap`. Pulls and costs what `self > cap` does.
    ///
    /// # Panics
    ///
    /// Where [`try_value_up_to`](Self::try_value_up_to) returns an error.
    ///
    /// ```
    /// use supernatural::meter;
    ///
    /// let badge = |n| meter::len(0..n).value_up_to(999).map_or(">999".into(), |n| n.to_string());
    /// assert_eq!([badge(42), badge(u64::MAX)], ["42", ">999"]);
    /// ```
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub fn value_up_to(&self, cap: u64) -> Option<u64> {
        self.try_value_up_to(cap).or_panic()
    }

    /// The checked form of [`value_up_to`](Self::value_up_to), which pulls and costs the same.
    ///
    /// # Errors
    ///
    /// On a [fault](Self#faults).
    ///
    /// ```
    /// use supernatural::{Error, meter};
    ///
    /// assert_eq!((meter::len(0..3) / 0).try_value_up_to(9), Err(Error::DivisionByZero));
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn try_value_up_to(&self, cap: u64) -> Result<Option<u64>, Error> {
        let is_more = self.ask(&cap, Relation::Greater)?.is_gt();
        Ok((!is_more).then(|| self.lower_bound()))
    }

    /// The total so far, which the value is known to reach, or `u64::MAX` if more is known. Pulls
    /// nothing, in O(1), and cannot fail.
    ///
    /// ```
    /// let len = supernatural::meter::len(0..);
    /// assert!(len.lower_bound() == 0 && len > 10 && len.lower_bound() == 11);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn lower_bound(&self) -> u64 {
        match self.source.try_borrow() {
            _ if self.has_negative => 0,
            Ok(source) => source.total(),
            Err(_) => self.bound_before.get(),
        }
    }

    /// The checked form of the comparison operators.
    ///
    /// Pulls the smaller side in full, and the other until it is larger. O(1) per new pull.
    ///
    /// # Errors
    ///
    /// On a [fault](Self#faults) of either side.
    ///
    /// ```
    /// use supernatural::{Error, meter};
    ///
    /// assert!(meter::len(0..).try_cmp(&meter::len(0..3))?.is_gt());
    /// assert_eq!((meter::len(0..3) / 0).try_cmp(1), Err(Error::DivisionByZero));
    /// # Ok::<(), Error>(())
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn try_cmp(&self, other: impl Comparand) -> Result<Ordering, Error> {
        self.ask(&other, Relation::Any)
    }

    /// Compares by value, or returns `None` if that takes more than `steps` steps.
    ///
    /// A step is one call of an iterator's `next`, or one step of a walk, as for
    /// [`Super::cmp_within`](crate::Super::cmp_within). Asking again takes up where it stopped, and
    /// any positive budget makes progress. It pulls no more than [`try_cmp`](Self::try_cmp), at the
    /// same cost.
    ///
    /// # Panics
    ///
    /// Where [`try_cmp_within`](Self::try_cmp_within) returns an error.
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use supernatural::meter;
    ///
    /// assert_eq!(meter::len(0..).cmp_within(&meter::len(0..), 1000), None);
    ///
    /// let len = meter::len(0..);
    /// assert_eq!(len.cmp_within(1500, 1000), None);
    /// assert_eq!(len.cmp_within(1500, 1000), Some(Ordering::Greater));
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn cmp_within(&self, other: impl Comparand, steps: u64) -> Option<Ordering> {
        self.try_cmp_within(other, steps).or_panic()
    }

    /// The checked form of [`cmp_within`](Self::cmp_within), which pulls and costs the same.
    ///
    /// # Errors
    ///
    /// On a [fault](Self#faults) of either side.
    ///
    /// ```
    /// use supernatural::{Error, meter};
    ///
    /// let quotient = meter::len(0..) / meter::len(0..0);
    /// assert_eq!(quotient.try_cmp_within(1, 10), Err(Error::DivisionByZero));
    /// ```
    #[inline]
    #[track_caller]
    pub fn try_cmp_within(
        &self,
        other: impl Comparand,
        steps: u64,
    ) -> Result<Option<Ordering>, Error> {
        match self.compare(&other, Relation::Any, &mut Steps(steps)) {
            Ok(order) => Ok(Some(order)),
            Err(Stop::Paused) => Ok(None),
            Err(stop) => Err(stop.into_error()),
        }
    }

    #[inline(always)]
    #[track_caller]
    fn ask(&self, other: &impl Comparand, relation: Relation) -> Result<Ordering, Error> {
        match self.compare(other, relation, &mut Unlimited) {
            Ok(order) => Ok(order),
            Err(stop) => Err(stop.into_error()),
        }
    }

    #[inline(always)]
    fn compare(
        &self,
        other: &impl Comparand,
        relation: Relation,
        budget: &mut impl Budget,
    ) -> Result<Ordering, Stop> {
        other.with_meter(
            Private,
            #[inline(always)]
            |other| {
                let a = &mut *self.lend()?;
                let Some(other) = other else { return Ok(Ordering::Greater) };
                if std::ptr::eq(&raw const self.bound_before, &raw const other.bound_before) {
                    return Ok(Ordering::Equal);
                }
                let b = &mut *other.lend()?;
                Ok(match relation {
                    Relation::Any => order(a, b, budget)?,
                    Relation::Greater if exceeds(a, b, budget)? => Ordering::Greater,
                    Relation::Less if exceeds(b, a, budget)? => Ordering::Less,
                    Relation::Greater | Relation::Less => Ordering::Equal,
                })
            },
        )
    }

    #[inline(always)]
    fn lend(&self) -> Result<RefMut<'_, S>, Stop> {
        if self.has_negative {
            return Err(Stop::Negative);
        }
        self.bound_before.set(self.lower_bound());
        self.source.try_borrow_mut().map_err(|_| Stop::SelfDemand)
    }
}

/// What a question has to find out. `Greater` and `Less` answer `Equal` for anything else, and so
/// take a pull less on a tie.
#[derive(Clone, Copy)]
enum Relation {
    Greater,
    Less,
    Any,
}

impl Stop {
    #[cold]
    #[track_caller]
    pub(super) fn into_error(self) -> Error {
        match self {
            Self::Overflow => Error::Overflow,
            Self::DivisionByZero => Error::DivisionByZero,
            Self::Negative => Error::Negative,
            Self::SelfDemand => Error::SelfDemand,
            Self::Poisoned => lost_to_a_panic(),
            Self::Paused => unreachable!("a pause is not an error"),
        }
    }
}

/// Panics where [`Meter::try_cmp`] returns an error.
impl<S: Source, R: Comparand> PartialEq<R> for Meter<S> {
    #[inline(always)]
    #[track_caller]
    fn eq(&self, other: &R) -> bool {
        self.ask(other, Relation::Any).or_panic().is_eq()
    }
}

/// Panics where [`Meter::try_cmp`] returns an error. The order is total.
impl<S: Source, R: Comparand> PartialOrd<R> for Meter<S> {
    #[inline(always)]
    #[track_caller]
    fn partial_cmp(&self, other: &R) -> Option<Ordering> {
        Some(self.ask(other, Relation::Any).or_panic())
    }

    #[inline(always)]
    #[track_caller]
    fn lt(&self, other: &R) -> bool {
        self.ask(other, Relation::Less).or_panic().is_lt()
    }

    #[inline(always)]
    #[track_caller]
    fn le(&self, other: &R) -> bool {
        self.ask(other, Relation::Greater).or_panic().is_le()
    }

    #[inline(always)]
    #[track_caller]
    fn gt(&self, other: &R) -> bool {
        self.ask(other, Relation::Greater).or_panic().is_gt()
    }

    #[inline(always)]
    #[track_caller]
    fn ge(&self, other: &R) -> bool {
        self.ask(other, Relation::Less).or_panic().is_ge()
    }
}

/// Prints what is known, and pulls nothing: `Meter(7)` for a final total, or else `Meter(≥ 7)`.
impl<S: Source> fmt::Debug for Meter<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = self.source.try_borrow().ok().filter(|_| !self.has_negative);
        let at_least =
            if source.as_ref().is_some_and(|source| source.is_done()) { "" } else { "≥ " };
        let total = match source.filter(|source| source.total() == CAPPED) {
            Some(source) => source.exact()().into_big(),
            None => self.lower_bound().into(),
        };
        crate::pad::as_text(f, format_args!("Meter({at_least}{total})"))
    }
}
