//! The methods and operators that advance a meter, in order to give a plain answer.

use std::cell::RefMut;
use std::cmp::Ordering;

use super::operand::sealed::Private;
use super::protocol::{Advance, Bounds, Budget, CAPPED, Halt, Steps, Unlimited, is_infinite};
use super::relation::Relation;
use super::{Comparand, Meter, Source};
use crate::Error;

impl<S: Source> Meter<S> {
    /// The value. Pulls until the two bounds meet, unless it fails first. O(1) per new pull.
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
        self.or_panic(&u64::MAX, self.try_value())
    }

    /// The checked form of [`value`](Self::value), which pulls and costs the same.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] as soon as the total passes `u64::MAX`, [`Error::Infinite`] if it meets
    /// a cycle that adds weight before that, or any other [fault](Self#faults).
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
        match self.try_value_up_to(u64::MAX)? {
            Some(value) => Ok(value),
            None if is_infinite(&*self.source.borrow()) => Err(Error::Infinite),
            None => Err(Error::Overflow),
        }
    }

    /// The value, or `None` if it is more than `cap`. Pulls until the lower bound passes `cap` or
    /// meets the upper one. O(1) per new pull.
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
        self.or_panic(&cap, self.try_value_up_to(cap))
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
        let is_more = self.ask(&cap, Relation::GreaterOrValue)?.is_gt();
        Ok((!is_more).then(|| self.lower_bound()))
    }

    /// What the value is known to reach, or `u64::MAX` if more is known. Pulls nothing, in O(1),
    /// and cannot fail. It never falls, except to zero once a negative operand or a wrong hint is
    /// met.
    ///
    /// ```
    /// let len = supernatural::meter::len(0..);
    /// assert!(len.lower_bound() == 0 && len > 10 && len.lower_bound() == 11);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn lower_bound(&self) -> u64 {
        self.bounds().lower
    }

    /// What the value is known not to pass, if any `u64` is. Pulls nothing, in O(1), and cannot
    /// fail. It never rises, except to `None` once a negative operand or a wrong hint is met.
    ///
    /// See [Bounds](Self#bounds) for which meters have one.
    ///
    /// ```
    /// use supernatural::meter;
    ///
    /// assert_eq!(meter::len(0..9).upper_bound(), None);
    /// assert_eq!((meter::len(0..9).min(5) * 2 + meter::chars("né")).upper_bound(), Some(13));
    /// ```
    #[inline]
    #[must_use]
    pub fn upper_bound(&self) -> Option<u64> {
        let Bounds { lower, upper } = self.bounds();
        // A capped total that is final may be exactly the cap.
        let is_cap = |source: &S| source.is_done() && source.exact()() == CAPPED.into();
        upper.or_else(|| {
            (lower == CAPPED && is_cap(&*self.source.try_borrow().ok()?)).then_some(CAPPED)
        })
    }

    /// The checked form of the comparison operators.
    ///
    /// Pulls the smaller side in full, and the other until it is larger, unless the
    /// [bounds](Self#bounds) settle it sooner. O(1) per new pull.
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
    /// [`Super::cmp_within`](crate::Super::cmp_within). It is one block for
    /// [`chars`](super::chars), and for [`hinted_len`](super::hinted_len) up to 4,096 of the items
    /// that the hint promises. Asking again takes up where it stopped, and any positive budget makes
    /// progress. It pulls no more than [`try_cmp`](Self::try_cmp), at the same cost. But code that
    /// has to [run again](super::counted#running-again) saves its steps up, and repeats some.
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
        self.or_panic(&other, self.try_cmp_within(&other, steps))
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
            Err(Halt::Paused) => Ok(None),
            Err(stop) => Err(stop.into_error()),
        }
    }

    #[inline(always)]
    #[track_caller]
    fn answer(&self, other: &impl Comparand, relation: Relation) -> Ordering {
        self.or_panic(other, self.ask(other, relation))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn ask(&self, other: &impl Comparand, relation: Relation) -> Result<Ordering, Error> {
        match self.compare(other, relation, &mut Unlimited) {
            Ok(order) => Ok(order),
            Err(stop) => Err(stop.into_error()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare(
        &self,
        other: &impl Comparand,
        relation: Relation,
        budget: &mut impl Budget,
    ) -> Result<Ordering, Halt> {
        other.with_meter(
            Private,
            #[inline(always)]
            |other| {
                let a = &mut *self.lend()?;
                let Some(other) = other else { return Ok(Ordering::Greater) };
                if std::ptr::eq(&raw const self.bounds_before, &raw const other.bounds_before) {
                    return Ok(Ordering::Equal);
                }
                relation.decide(a, &mut *other.lend()?, budget)
            },
        )
    }

    /// The source, for the length of one question.
    #[inline(always)]
    pub(super) fn lend(&self) -> Result<RefMut<'_, S>, Halt> {
        let source = self.source.try_borrow_mut().map_err(|_| Halt::SelfDemand)?;
        self.bounds_before.set(source.bounds()?);
        Ok(source)
    }

    #[inline(always)]
    pub(super) fn bounds(&self) -> Bounds {
        match self.source.try_borrow() {
            Ok(source) => source.bounds().unwrap_or(Bounds::UNKNOWN),
            Err(_) => self.bounds_before.get(),
        }
    }
}

/// Panics where [`Meter::try_cmp`] returns an error.
impl<S: Source, R: Comparand> PartialEq<R> for Meter<S> {
    #[inline(always)]
    #[track_caller]
    fn eq(&self, other: &R) -> bool {
        self.answer(other, Relation::Any).is_eq()
    }
}

/// Panics where [`Meter::try_cmp`] returns an error. The order is total.
impl<S: Source, R: Comparand> PartialOrd<R> for Meter<S> {
    #[inline(always)]
    #[track_caller]
    fn partial_cmp(&self, other: &R) -> Option<Ordering> {
        Some(self.answer(other, Relation::Any))
    }

    #[inline(always)]
    #[track_caller]
    fn lt(&self, other: &R) -> bool {
        self.answer(other, Relation::Less).is_lt()
    }

    #[inline(always)]
    #[track_caller]
    fn le(&self, other: &R) -> bool {
        self.answer(other, Relation::Greater).is_le()
    }

    #[inline(always)]
    #[track_caller]
    fn gt(&self, other: &R) -> bool {
        let must_read = S::IS_LEN_MIN_INTEGER && R::Compared::IS_CONSTANT;
        let relation = if must_read { Relation::GreaterOrValue } else { Relation::Greater };
        self.answer(other, relation).is_gt()
    }

    #[inline(always)]
    #[track_caller]
    fn ge(&self, other: &R) -> bool {
        self.answer(other, Relation::Less).is_ge()
    }
}
