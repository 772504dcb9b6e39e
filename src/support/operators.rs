//! The macros that derive every operand form of an operator from one handwritten body.

/// Implements a binary operator for owned and borrowed operands, with its assigning form.
///
/// The body takes both operands by value, so that it can reuse them, or with `borrowing` by
/// reference, so that no form has to clone.
macro_rules! operator {
    (
        impl[$($generics:tt)*] $Op:ident::$op:ident, $Assign:ident::$assign:ident for $T:ty,
        borrowing $body:expr
    ) => {
        $crate::support::operators::operator!(@impls [$($generics)*] $Op::$op => $T;
            &$T, &$T = $body;
            &$T, $T = |a, b| <&$T as ::std::ops::$Op<&$T>>::$op(a, &b);
            $T, &$T = |a, b| <&$T as ::std::ops::$Op<&$T>>::$op(&a, b);
            $T, $T = |a, b| <&$T as ::std::ops::$Op<&$T>>::$op(&a, &b);
        );
        $crate::support::operators::operator!(
            @assign [$($generics)*] $Assign::$assign, $T, $T
            = |left: &mut $T, right| *left = <&$T as ::std::ops::$Op<$T>>::$op(left, right)
        );
    };

    (
        impl[$($generics:tt)*] $Op:ident::$op:ident, $Assign:ident::$assign:ident for $T:ty
        = $body:expr
    ) => {
        $crate::support::operators::operator!(@forms [$($generics)*] $Op::$op, $T, $T => $T = $body);
        // The left side is cloned, not taken, so that it survives a panic.
        $crate::support::operators::operator!(
            @assign [$($generics)*] $Assign::$assign, $T, $T
            = |left: &mut $T, right| *left = <$T as ::std::ops::$Op>::$op(left.clone(), right)
        );
    };

    // A plain number on the right, made into the type by `$lift`.
    (
        impl[$($generics:tt)*] $Op:ident::$op:ident, $Assign:ident::$assign:ident for $T:ty,
        right $Plain:ty = $lift:expr
    ) => {
        $crate::support::operators::operator!(
            @forms [$($generics)*] $Op::$op, $T, $Plain => $T
            = |left: $T, right| <$T as ::std::ops::$Op>::$op(left, $lift(right))
        );
        $crate::support::operators::operator!(
            @assign [$($generics)*] $Assign::$assign, $T, $Plain
            = |left, right| <$T as ::std::ops::$Assign>::$assign(left, $lift(right))
        );
    };

    // A plain number on the left.
    (
        impl[$($generics:tt)*] $Op:ident::$op:ident, $Assign:ident::$assign:ident for $T:ty,
        left $Plain:ty = $lift:expr
    ) => {
        $crate::support::operators::operator!(
            @forms [$($generics)*] $Op::$op, $Plain, $T => $T
            = |left, right: $T| <$T as ::std::ops::$Op>::$op($lift(left), right)
        );
    };

    (@forms [$($generics:tt)*] $Op:ident::$op:ident, $L:ty, $R:ty => $T:ty = $body:expr) => {
        $crate::support::operators::operator!(@impls [$($generics)*] $Op::$op => $T;
            $L, $R = $body;
            $L, &$R = |a, b: &$R| <$L as ::std::ops::$Op<$R>>::$op(a, b.clone());
            &$L, $R = |a: &$L, b| <$L as ::std::ops::$Op<$R>>::$op(a.clone(), b);
            &$L, &$R = |a: &$L, b: &$R| <$L as ::std::ops::$Op<$R>>::$op(a.clone(), b.clone());
        );
    };

    (@impls $generics:tt $Op:ident::$op:ident => $T:ty; $($L:ty, $R:ty = $body:expr;)*) => {
        $($crate::support::operators::operator!(@impl $generics $Op::$op => $T, $L, $R = $body);)*
    };

    (@impl [$($generics:tt)*] $Op:ident::$op:ident => $T:ty, $L:ty, $R:ty = $body:expr) => {
        impl<$($generics)*> ::std::ops::$Op<$R> for $L {
            type Output = $T;

            #[inline]
            #[track_caller]
            fn $op(self, other: $R) -> $T {
                $body(self, other)
            }
        }
    };

    (@assign [$($generics:tt)*] $Assign:ident::$assign:ident, $T:ty, $R:ty = $body:expr) => {
        impl<$($generics)*> ::std::ops::$Assign<$R> for $T {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $R) {
                $body(self, other);
            }
        }

        impl<$($generics)*> ::std::ops::$Assign<&$R> for $T {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &$R) {
                <$T as ::std::ops::$Assign<$R>>::$assign(self, other.clone());
            }
        }
    };
}

/// Lets a plain number stand on one side of `+`, `-`, `*`, `/` and `%`.
macro_rules! plain_arithmetic {
    (impl[$($generics:tt)*] $($rest:tt)*) => {
        $crate::support::operators::operator!(impl[$($generics)*] Add::add, AddAssign::add_assign $($rest)*);
        $crate::support::operators::operator!(impl[$($generics)*] Sub::sub, SubAssign::sub_assign $($rest)*);
        $crate::support::operators::operator!(impl[$($generics)*] Mul::mul, MulAssign::mul_assign $($rest)*);
        $crate::support::operators::operator!(impl[$($generics)*] Div::div, DivAssign::div_assign $($rest)*);
        $crate::support::operators::operator!(impl[$($generics)*] Rem::rem, RemAssign::rem_assign $($rest)*);
    };
}

/// Gives a type the `+`, `-`, `*`, `/` and `%` of its first field. `$wrap` makes it from a result.
macro_rules! wrapped_arithmetic {
    (impl $generics:tt for $T:ty = $wrap:expr) => {
        $crate::support::operators::wrapped_arithmetic!(@each $generics $T = $wrap;
            Add::add, AddAssign::add_assign;
            Sub::sub, SubAssign::sub_assign;
            Mul::mul, MulAssign::mul_assign;
            Div::div, DivAssign::div_assign;
            Rem::rem, RemAssign::rem_assign;
        );
    };
    (@each $generics:tt $T:ty = $wrap:expr; $($Op:ident::$op:ident, $Assign:ident::$assign:ident;)*) => {
        $($crate::support::operators::operator!(
            impl $generics $Op::$op, $Assign::$assign for $T
            = |a: Self, b: Self| $wrap(::std::ops::$Op::$op(a.0, b.0))
        );)*
    };
}

/// Implements `Sum` or `Product`, over owned and borrowed items, from an operator and its unit.
///
/// Items combine as a balanced tree, which keeps lazy results shallow and big operands even.
macro_rules! reduction {
    (impl[$($generics:tt)*] $Trait:ident::$method:ident for $T:ty = $op:tt, $unit:expr) => {
        impl<$($generics)*> ::std::iter::$Trait for $T {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                ::itertools::Itertools::tree_reduce(items, |a, b| a $op b).unwrap_or_else($unit)
            }
        }

        impl<'item, $($generics)*> ::std::iter::$Trait<&'item $T> for $T {
            fn $method<I: Iterator<Item = &'item Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}

/// Implements the `num-traits` traits of an unbounded, exact natural number.
///
/// The type needs `Default` for zero, `From<u8>`, the operators, and `try_add`, `try_sub`,
/// `try_mul`, `try_div_rem` and `try_rem`. `$from_big` makes one from a `BigUint`, or fails.
macro_rules! exact_number {
    (impl[$($generics:tt)*] for $T:ty, from $from_big:expr) => {
        impl<$($generics)*> ::num_traits::Zero for $T {
            fn zero() -> Self {
                Self::default()
            }

            fn is_zero(&self) -> bool {
                *self == Self::default()
            }
        }

        impl<$($generics)*> ::num_traits::One for $T {
            fn one() -> Self {
                1u8.into()
            }
        }

        impl<$($generics)*> ::num_traits::Num for $T {
            type FromStrRadixErr = ::num_bigint::ParseBigIntError;

            /// Reads what `BigUint` does, and like it panics unless `radix` is from 2 to 36.
            ///
            /// A number that the type cannot hold gives the error of an invalid digit, since this
            /// error type has no other. `FromStr` names the cause.
            fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
                let number = $crate::text::digits::from_str_radix(text, radix)?;
                $from_big(number).map_err(|_| $crate::text::digits::invalid_numeral())
            }
        }

        impl<$($generics)*> ::num_traits::Unsigned for $T {}

        impl<$($generics)*> ::num_traits::FromPrimitive for $T {
            $crate::support::operators::exact_number!(
                @from $from_big; from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128, from_f64 f64
            );
        }

        $crate::support::operators::exact_number!(
            @checked [$($generics)*] $T, CheckedAdd::checked_add = |a, b| a.try_add(b).ok()
        );
        $crate::support::operators::exact_number!(
            @checked [$($generics)*] $T, CheckedSub::checked_sub = |a, b| a.try_sub(b).ok()
        );
        $crate::support::operators::exact_number!(
            @checked [$($generics)*] $T, CheckedMul::checked_mul = |a, b| a.try_mul(b).ok()
        );
        $crate::support::operators::exact_number!(
            @checked [$($generics)*] $T, CheckedDiv::checked_div = |a, b| Some(a.try_div_rem(b).ok()?.0)
        );
        $crate::support::operators::exact_number!(
            @checked [$($generics)*] $T, CheckedRem::checked_rem = |a, b| a.try_rem(b).ok()
        );
    };
    (@from $from_big:expr; $($method:ident $Primitive:ty),*) => {$(
        fn $method(n: $Primitive) -> Option<Self> {
            <::num_bigint::BigUint as ::num_traits::FromPrimitive>::$method(n).and_then(|n| $from_big(n).ok())
        }
    )*};
    (@checked [$($generics:tt)*] $T:ty, $Trait:ident::$method:ident = |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> ::num_traits::$Trait for $T {
            fn $method(&self, $b: &Self) -> Option<Self> {
                let $a = self;
                $body
            }
        }
    };
}

pub(crate) use exact_number;
pub(crate) use operator;
pub(crate) use plain_arithmetic;
pub(crate) use reduction;
pub(crate) use wrapped_arithmetic;
