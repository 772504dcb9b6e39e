//! The assertions of strong equality.

/// Asserts that two numbers have the same parts. A format string and arguments may follow.
///
/// Two endless numbers need `within = parts`, which compares only that many. It forces what
/// [`difference`](crate::laws::difference()) or
/// [`difference_within`](crate::laws::difference_within) does, and panics with the
/// [`Difference`](crate::laws::Difference).
///
/// ```
/// use supernatural::{Super, laws::assert_strong_eq};
///
/// let (a, b) = (Super::from_parts([1u64, 2]), Super::from(5));
/// assert_strong_eq!(&a * &b, &b * &a, "with b = {b}");
///
/// let endless = Super::from_parts(1..);
/// assert_strong_eq!(&endless * &b, &b * &endless, within = 1000, "with b = {b}");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! assert_strong_eq {
    ($left:expr, $right:expr $(, $($options:tt)*)?) => {
        $crate::__on_difference!(panic, $left, $right, $($($options)*)?)
    };
}

/// Like [`assert_strong_eq!`](crate::laws::assert_strong_eq), but fails the current proptest case
/// and does not panic.
///
/// ```
/// use proptest::prelude::*;
/// use supernatural::Super;
/// use supernatural::laws::{endless, prop_assert_strong_eq};
///
/// proptest!(|(a: Super, b: Super)| prop_assert_strong_eq!(&a + &b, &b + &a));
/// proptest!(|(a in endless::<u64>())| prop_assert_strong_eq!(&a + &a, &a * 2, within = 100));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! prop_assert_strong_eq {
    ($left:expr, $right:expr $(, $($options:tt)*)?) => {
        $crate::__on_difference!(fail_case, $left, $right, $($($options)*)?)
    };
}

/// Reads the options of both assertions, and does their `$action` if the parts differ.
#[doc(hidden)]
#[macro_export]
macro_rules! __on_difference {
    (@find $action:ident, $left:expr, $right:expr, $find:expr,) => {
        $crate::__on_difference!(
            @find $action, $left, $right, $find,
            "`{}` and `{}`", ::core::stringify!($left), ::core::stringify!($right)
        )
    };
    (@find $action:ident, $left:expr, $right:expr, $find:expr, $($context:tt)+) => {
        if let ::core::option::Option::Some(difference) = $find {
            $crate::__on_difference!(@$action ::core::format_args!($($context)+), difference);
        }
    };
    (@panic $context:expr, $difference:expr) => {
        ::core::panic!("not strongly equal: {}: {}", $context, $difference)
    };
    (@fail_case $context:expr, $difference:expr) => {
        return ::core::result::Result::Err($crate::laws::__TestCaseError::fail(::std::format!(
            "not strongly equal at {}:{}: {}: {}",
            ::core::file!(), ::core::line!(), $context, $difference
        )))
    };
    ($action:ident, $left:expr, $right:expr, within = $parts:expr $(, $($context:tt)*)?) => {
        $crate::__on_difference!(
            @find $action, $left, $right, $crate::laws::difference_within(&$left, &$right, $parts),
            $($($context)*)?
        )
    };
    ($action:ident, $left:expr, $right:expr, $($context:tt)*) => {
        $crate::__on_difference!(
            @find $action, $left, $right, $crate::laws::difference(&$left, &$right), $($context)*
        )
    };
}
