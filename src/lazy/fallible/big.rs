//! A fallible number with `BigUint` parts that takes integer literals.
//!
//! `Fallible<E, BigUint>` itself cannot. Its methods infer the part type from a literal, as in
//! `Fallible::from(len).try_gt(5)`, and a second type that accepts one would make that ambiguous.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Failure, Fallible};
use crate::support::operators::{plain_arithmetic, reduction, wrapped_arithmetic};
use crate::{Error, Super};

/// A [`Fallible`] with [`BigUint`] parts, whose plain operands are `u64`s.
///
/// It comes from those measures of [`Walk::try_new`](crate::measure::Walk::try_new) that can
/// outgrow any word. It has the operators and methods of `Fallible`, which force, cost and fail the
/// same. It converts to and from that type by `From`, which also widens one with `u64` parts.
///
/// ```
/// use supernatural::measure::Walk;
///
/// let below = |&n: &u8| if n > 100 { Err("lost") } else { Ok((0..n).map(Ok)) };
/// let paths = Walk::try_new(100, below).shared().size();
/// assert_eq!((&paths - 1).try_gt(1000), Ok(true));
/// assert_eq!(paths.try_gt(Walk::try_new(100, below).distinct().size() * 10), Ok(true));
/// assert_eq!(paths.try_value(), Ok((1u128 << 100).into()));
/// ```
///
/// It is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn check(_: impl Send) {}
/// check(supernatural::BigFallible::<()>::from(1));
/// ```
/// ```compile_fail,E0277
/// fn check(_: impl Sync) {}
/// check(supernatural::BigFallible::<()>::from(1));
/// ```
#[must_use = "a lazy number does nothing until a question is asked of it"]
pub struct BigFallible<'a, E>(Fallible<'a, E, BigUint>);

/// Each method, with a call on the number five and its outcome for an example.
macro_rules! like_fallible {
    ($(
        $(#[$attribute:meta])*
        fn $name:ident$(<$T:ident>)?($($parameters:tt)*) -> $Output:ty $body:block
        $call:literal => $outcome:literal;
    )*) => {$(
        #[doc = concat!("Like [`Fallible::", stringify!($name), "`], and fails as that does.")]
        ///
        /// ```
        /// let five = supernatural::BigFallible::<()>::from(5);
        #[doc = concat!("assert_eq!(five.", $call, ", ", $outcome, ");")]
        /// ```
        #[allow(clippy::missing_errors_doc, reason = "the namesake has them")]
        $(#[$attribute])*
        pub fn $name$(<$T>)?($($parameters)*) -> $Output $body
    )*};
}

impl<E: 'static> BigFallible<'_, E> {
    like_fallible! {
        fn try_gt(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
            self.0.try_gt(other.into().0)
        }
        "try_gt(4)" => "Ok(true)";

        fn try_ge(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
            self.0.try_ge(other.into().0)
        }
        "try_ge(5)" => "Ok(true)";

        fn try_lt(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
            self.0.try_lt(other.into().0)
        }
        "try_lt(5)" => "Ok(false)";

        fn try_le(&self, other: impl Into<Self>) -> Result<bool, Failure<E>> {
            self.0.try_le(other.into().0)
        }
        "try_le(5)" => "Ok(true)";

        fn try_cmp(&self, other: impl Into<Self>) -> Result<Ordering, Failure<E>> {
            self.0.try_cmp(other.into().0)
        }
        "try_cmp(6)" => "Ok(std::cmp::Ordering::Less)";

        fn try_cmp_within(
            &self,
            other: impl Into<Self>,
            steps: u64
        ) -> Result<Option<Ordering>, Failure<E>> {
            self.0.try_cmp_within(other.into().0, steps)
        }
        "try_cmp_within(6, 100)" => "Ok(Some(std::cmp::Ordering::Less))";

        fn try_value(&self) -> Result<BigUint, Failure<E>> {
            self.0.try_value()
        }
        "try_value()" => "Ok(5u8.into())";

        fn try_value_up_to(&self, cap: u64) -> Result<Option<u64>, Failure<E>> {
            Ok(self.0.try_value_up_to(cap.into())?.and_then(|value| value.to_u64()))
        }
        "try_value_up_to(9)" => "Ok(Some(5))";

        #[track_caller]
        fn into_answer<T>(
            self,
            question: impl FnOnce(&Self) -> Result<T, Failure<E>>
        ) -> Result<T, E> {
            self.0.into_answer(|number| question(&Self(number.clone())))
        }
        "into_answer(|five| five.try_gt(4))" => "Ok(true)";

        fn try_into_answer<T>(
            self,
            question: impl FnOnce(&Self) -> Result<T, Failure<E>>
        ) -> Result<Result<T, Error>, E> {
            self.0.try_into_answer(|number| question(&Self(number.clone())))
        }
        "try_into_answer(|five| five.try_gt(4))" => "Ok(Ok(true))";

        fn min(self, other: impl Into<Self>) -> Self {
            Self(self.0.min(other.into().0))
        }
        "min(3).try_value_up_to(9)" => "Ok(Some(3))";

        fn max(self, other: impl Into<Self>) -> Self {
            Self(self.0.max(other.into().0))
        }
        "max(3).try_value_up_to(9)" => "Ok(Some(5))";
    }
}

/// For `lower_bound`, and for code that takes any `&Fallible`.
impl<'a, E> Deref for BigFallible<'a, E> {
    type Target = Fallible<'a, E, BigUint>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<E> Clone for BigFallible<'_, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<E> fmt::Debug for BigFallible<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'a, E> From<BigFallible<'a, E>> for Fallible<'a, E, BigUint> {
    fn from(number: BigFallible<'a, E>) -> Self {
        number.0
    }
}

macro_rules! conversions {
    ($($From:ty = |$number:ident| $fallible:expr;)*) => {$(
        impl<'a, E: 'static> From<$From> for BigFallible<'a, E> {
            fn from($number: $From) -> Self {
                Self($fallible)
            }
        }
    )*};
}

conversions! {
    u64 = |n| BigUint::from(n).into();
    BigUint = |n| n.into();
    Super<'a, BigUint> = |number| number.into();
    &Super<'a, BigUint> = |number| number.into();
    &BigFallible<'a, E> = |number| number.0.clone();
    Fallible<'a, E, BigUint> = |number| number;
    Fallible<'a, E> = |number| Fallible::new(number.0.widen());
    &Fallible<'a, E> = |number| Fallible::new(number.0.clone().widen());
}

wrapped_arithmetic!(impl['a, E: 'static] for BigFallible<'a, E> = Self);
plain_arithmetic!(impl['a, E: 'static] for BigFallible<'a, E>, right u64 = BigFallible::<E>::from);
plain_arithmetic!(
    impl['a, E: 'static] for BigFallible<'a, E>, right Super<'a, BigUint> = BigFallible::<E>::from
);
reduction!(impl['a, E: 'static] Sum::sum for BigFallible<'a, E> = +, || 0.into());
