//! Numbers whose sources can fail.

mod big;
mod failure;

use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;

use super::Super;
use super::engine::{Comparison, Context, Question, Stop};
use super::questions::value::Summation;
use crate::support::error::OrPanic;
use crate::support::operators::{plain_arithmetic, reduction, wrapped_arithmetic};
use crate::{Error, Natural};
pub use big::BigFallible;
pub use failure::Failure;

/// A [`Super`] whose source can fail with an `E`, such as the size of a directory.
///
/// It comes from [`try_lazy_len`](crate::LazyMeasure::try_lazy_len),
/// [`try_lazy_sum`](crate::LazyMeasure::try_lazy_sum) or
/// [`Walk::try_new`](crate::measure::Walk::try_new). It has the arithmetic operators of `Super`,
/// and every question returns a `Result`. Each forces and costs what its counterpart on `Super`
/// does.
///
/// An error is neither an item nor the end. A question that needs to go past it returns it, each
/// time it is asked, and one that the earlier parts can answer still gets its answer. So the error
/// comes shared, in a [`Failure`]. [`into_answer`](Self::into_answer) gives it by value.
///
/// ```
/// use supernatural::LazyMeasure;
///
/// let sum = |text: &'static str| text.split(' ').map(str::parse::<u64>).try_lazy_sum();
/// let total = sum("1 2 3") + sum("10 20 oops");
/// assert_eq!(total.try_ge(33), Ok(true));
/// assert_eq!(total.try_gt(33).unwrap_err().to_string(), "invalid digit found in string");
/// ```
///
/// It is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn check(_: impl Send) {}
/// check(supernatural::Fallible::<()>::from(1));
/// ```
/// ```compile_fail,E0277
/// fn check(_: impl Sync) {}
/// check(supernatural::Fallible::<()>::from(1));
/// ```
#[must_use = "a lazy number does nothing until a question is asked of it"]
pub struct Fallible<'a, E, N: 'a = u64>(Super<'a, N>, PhantomData<fn(E) -> E>);

impl<'a, E: 'static, N: Natural> Fallible<'a, E, N> {
    /// Every source of `number` must fail with an `E`, or not at all.
    pub(crate) fn new(number: Super<'a, N>) -> Self {
        Self(number, PhantomData)
    }

    /// Whether `self > other`, for a plain number, a `Super` or another `Fallible`.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert!(std::fs::read_dir("src")?.try_lazy_len().try_gt(2)?);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn try_gt(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
        let mut comparison = Comparison::from_known(self.0.reader(), other.into().0.into_reader());
        answer(&Question::default(), |cx| comparison.left_exceeds(cx))
    }

    /// Whether `self >= other`, for a plain number, a `Super` or another `Fallible`.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert_eq!([Ok(()), Err(())].into_iter().try_lazy_len().try_ge(1), Ok(true));
    /// ```
    pub fn try_ge(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
        Ok(!other.into().try_gt(self)?)
    }

    /// Whether `self < other`, for a plain number, a `Super` or another `Fallible`.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert_eq!([Ok(()), Err(())].into_iter().try_lazy_len().try_lt(1), Ok(false));
    /// ```
    pub fn try_lt(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
        other.into().try_gt(self)
    }

    /// Whether `self <= other`, for a plain number, a `Super` or another `Fallible`.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert_eq!([Ok(()), Err(())].into_iter().try_lazy_len().try_le(0), Ok(false));
    /// ```
    pub fn try_le(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
        Ok(!self.try_gt(other)?)
    }

    /// The order by value, as for [`Super::try_cmp`].
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// let len = |items: Vec<Result<(), ()>>| items.into_iter().try_lazy_len();
    /// assert!(len(vec![]).try_cmp(len(vec![Ok(()), Err(())])).unwrap().is_lt());
    /// ```
    pub fn try_cmp(&self, other: impl Into<Self>) -> Result<Ordering, Failure<E>> {
        let mut comparison = Comparison::from_known(self.0.reader(), other.into().0.into_reader());
        answer(&Question::default(), |cx| comparison.order(cx))
    }

    /// The order by value, or `None` after `steps` steps, as for [`Super::cmp_within`].
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// let endless = || (0..).map(Ok::<_, ()>).try_lazy_len();
    /// assert_eq!(endless().try_cmp_within(endless(), 100), Ok(None));
    /// ```
    pub fn try_cmp_within(
        &self,
        other: impl Into<Self>,
        steps: u64,
    ) -> Result<Option<Ordering>, Failure<E>> {
        let other = other.into().0;
        answer(&Question::with_budget(steps), |cx| self.0.order_unless_paused(&other, cx))
    }

    /// The value. Forces every part.
    ///
    /// # Errors
    ///
    /// If the source fails, or as for [`Super::try_value`].
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert_eq!(["2", "3"].map(str::parse::<u8>).into_iter().try_lazy_sum().try_value(), Ok(5));
    /// ```
    pub fn try_value(&self) -> Result<N, Failure<E>> {
        answer(&Question::default(), |cx| Summation::of(self.0.reader()).value(cx))
    }

    /// The value, or `None` if it is more than `cap`, as for [`Super::value_up_to`].
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert_eq!((0..).map(Ok::<_, ()>).try_lazy_len().try_value_up_to(999), Ok(None));
    /// ```
    pub fn try_value_up_to(&self, cap: N) -> Result<Option<N>, Failure<E>> {
        let cap = Super::from(cap);
        answer(&Question::default(), |cx| self.0.capped_value(&cap, cx))
    }

    /// Asks one last `question`, and gives up the number so that the source's own error can come
    /// back by value. Then `?` works as it does on the source. It forces what `question` does.
    ///
    /// # Errors
    ///
    /// If a source that the question needs has failed.
    ///
    /// # Panics
    ///
    /// If the arithmetic fails, as the value of an infinite number does, or if something else still
    /// holds the error. So move other operands into `question`, and keep no clone of them.
    /// [`try_into_answer`](Self::try_into_answer) is the checked form.
    ///
    /// ```
    /// use std::num::ParseIntError;
    /// use supernatural::LazyMeasure;
    ///
    /// fn is_over(limit: u64, text: &str) -> Result<bool, ParseIntError> {
    ///     let sum = text.split(' ').map(str::parse::<u64>).try_lazy_sum();
    ///     sum.into_answer(|sum| sum.try_gt(limit))
    /// }
    /// assert_eq!(is_over(5, "3 4 oops"), Ok(true));
    /// assert_eq!(is_over(9, "3 4 oops"), Err("oops".parse::<u64>().unwrap_err()));
    /// ```
    #[track_caller]
    pub fn into_answer<T>(
        self,
        question: impl FnOnce(&Self) -> Result<T, Failure<E>>,
    ) -> Result<T, E> {
        Ok(self.try_into_answer(question)?.or_panic())
    }

    /// The checked form of [`into_answer`](Self::into_answer), which forces and costs the same.
    ///
    /// # Errors
    ///
    /// The outer error is the source's. The inner one is the arithmetic's, or
    /// [`Error::StillShared`] if a clone, a borrowed operand or an earlier [`Failure`] holds the
    /// source's.
    ///
    /// ```
    /// use std::error::Error;
    /// use supernatural::{Fallible, LazyMeasure};
    ///
    /// fn sum(text: &str) -> Result<u8, Box<dyn Error>> {
    ///     let numbers = text.split(' ').map(|word| Ok::<u8, Box<dyn Error>>(word.parse()?));
    ///     Ok(numbers.try_lazy_sum().try_into_answer(Fallible::try_value)??)
    /// }
    /// assert!(sum("1 oops").unwrap_err().is::<std::num::ParseIntError>());
    /// assert!(sum("200 200").unwrap_err().is::<supernatural::Error>());
    /// ```
    pub fn try_into_answer<T>(
        self,
        question: impl FnOnce(&Self) -> Result<T, Failure<E>>,
    ) -> Result<Result<T, Error>, E> {
        let answer = question(&self);
        drop(self);
        failure::with_own_error(answer)
    }

    /// The sum of the parts forced so far, as for [`Super::lower_bound`]. Forces nothing.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// let len = [Ok(()), Ok(()), Err(())].into_iter().try_lazy_len();
    /// assert!(len.try_value().is_err() && len.lower_bound() == 2);
    /// ```
    #[must_use]
    pub fn lower_bound(&self) -> N {
        self.0.lower_bound()
    }

    /// The lazy minimum, as for `Ord::min` on `Super`. Forces nothing.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert_eq!([Ok(()), Err(())].into_iter().try_lazy_len().min(1).try_value(), Ok(1));
    /// ```
    pub fn min(self, other: impl Into<Self>) -> Self {
        Self::new(self.0.min(other.into().0))
    }

    /// The lazy maximum, as for `Ord::max` on `Super`. Forces nothing.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert_eq!([Ok(()), Err(())].into_iter().try_lazy_len().max(5).try_ge(5), Ok(true));
    /// ```
    pub fn max(self, other: impl Into<Self>) -> Self {
        Self::new(self.0.max(other.into().0))
    }
}

fn answer<T, E: 'static>(
    question: &Question,
    work: impl FnMut(Context<'_>) -> Result<T, Stop>,
) -> Result<T, Failure<E>> {
    let failure = |stop| {
        question.failure().map_or_else(|| Failure::Number(question.error(stop)), Failure::Source)
    };
    question.ask(work).map_err(failure)
}

impl<E, N: Clone> Clone for Fallible<'_, E, N> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

/// Prints the parts that are already forced, as `Super` does.
impl<E, N: Natural> fmt::Debug for Fallible<'_, E, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'a, E: 'static, N: Natural> From<Super<'a, N>> for Fallible<'a, E, N> {
    fn from(number: Super<'a, N>) -> Self {
        Self::new(number)
    }
}

impl<'a, E: 'static, N: Natural> From<&Super<'a, N>> for Fallible<'a, E, N> {
    fn from(number: &Super<'a, N>) -> Self {
        Self::new(number.clone())
    }
}

impl<E: 'static, N: Natural> From<N> for Fallible<'_, E, N> {
    fn from(n: N) -> Self {
        Self::new(n.into())
    }
}

impl<E, N: Clone> From<&Self> for Fallible<'_, E, N> {
    fn from(number: &Self) -> Self {
        number.clone()
    }
}

wrapped_arithmetic!(impl['a, E: 'static, N: Natural] for Fallible<'a, E, N> = Self::new);
plain_arithmetic!(
    impl['a, E: 'static, N: Natural] for Fallible<'a, E, N>, right N = Fallible::<E, N>::from
);
plain_arithmetic!(
    impl['a, E: 'static, N: Natural] for Fallible<'a, E, N>, right Super<'a, N> = Fallible::<E, N>::new
);
reduction!(impl['a, E: 'static, N: Natural] Sum::sum for Fallible<'a, E, N> = +, || N::zero().into());
