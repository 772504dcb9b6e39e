//! The operators, for every form of operand.

use num_bigint::BigUint;

use crate::lazy::operations::{add, div, mul, sub};
use crate::natural::for_each_unsigned;
use crate::support::operators::{operator, plain_arithmetic, reduction};
use crate::{Natural, Super};

operator!(impl['a, N: Natural] Add::add, AddAssign::add_assign for Super<'a, N> = add::add);
operator!(impl['a, N: Natural] Sub::sub, SubAssign::sub_assign for Super<'a, N> = sub::sub);
operator!(impl['a, N: Natural] Mul::mul, MulAssign::mul_assign for Super<'a, N> = mul::mul);
operator!(impl['a, N: Natural] Div::div, DivAssign::div_assign for Super<'a, N> = div::div);
operator!(impl['a, N: Natural] Rem::rem, RemAssign::rem_assign for Super<'a, N> = div::rem);

reduction!(impl['a, N: Natural] Sum::sum for Super<'a, N> = +, Super::zero);
reduction!(impl['a, N: Natural] Product::product for Super<'a, N> = *, || N::one().into());

/// Compares two types as `Super`s. Each operator is forwarded, since each forces a different
/// amount.
macro_rules! comparison {
    (impl[$($generics:tt)*] $Left:ty, $Right:ty = |$a:ident, $b:ident| $operands:expr) => {
        impl<$($generics)*> PartialEq<$Right> for $Left {
            $crate::lazy::integrations::operators::comparison!(@method eq -> bool, $Right = |$a, $b| $operands);
        }

        impl<$($generics)*> PartialOrd<$Right> for $Left {
            $crate::lazy::integrations::operators::comparison!(@method partial_cmp -> Option<::std::cmp::Ordering>, $Right = |$a, $b| $operands);
            $crate::lazy::integrations::operators::comparison!(@method lt -> bool, $Right = |$a, $b| $operands);
            $crate::lazy::integrations::operators::comparison!(@method le -> bool, $Right = |$a, $b| $operands);
            $crate::lazy::integrations::operators::comparison!(@method gt -> bool, $Right = |$a, $b| $operands);
            $crate::lazy::integrations::operators::comparison!(@method ge -> bool, $Right = |$a, $b| $operands);
        }
    };
    (@method $name:ident -> $Output:ty, $Right:ty = |$a:ident, $b:ident| $operands:expr) => {
        #[inline]
        #[track_caller]
        fn $name(&self, $b: &$Right) -> $Output {
            let $a = self;
            let (left, right): (&Super<'_, _>, &Super<'_, _>) = $operands;
            Super::$name(left, right)
        }
    };
}

/// Lets a plain number stand on one side of every operator.
macro_rules! plain_operand {
    (impl[$($generics:tt)*] $T:ty, right $Plain:ty = $lift:expr) => {
        $crate::support::operators::plain_arithmetic!(impl[$($generics)*] for $T, right $Plain = $lift);
        $crate::lazy::integrations::operators::comparison!(impl[$($generics)*] $T, $Plain = |a, b| (a, &$lift(b.clone())));
    };
    (impl[$($generics:tt)*] $T:ty, left $Plain:ty = $lift:expr) => {
        $crate::support::operators::plain_arithmetic!(impl[$($generics)*] for $T, left $Plain = $lift);
        $crate::lazy::integrations::operators::comparison!(impl[$($generics)*] $Plain, $T = |a, b| (&$lift(a.clone()), b));
    };
}

/// The orphan rule allows no impl that is generic in its left operand.
macro_rules! part_on_the_left {
    ($N:ty) => {
        plain_operand!(impl['a] Super<'a, $N>, left $N = Super::<$N>::from);
    };
}

/// Lets a `u64`, and so an integer literal, stand beside a number whose parts are not primitive.
macro_rules! word_operand {
    ([$($generics:tt)*] $N:ty) => {
        $crate::lazy::integrations::operators::plain_operand!(impl['a, $($generics)*] Super<'a, $N>, right u64 = $crate::lazy::integrations::operators::from_word::<$N>);
        $crate::lazy::integrations::operators::plain_operand!(impl['a, $($generics)*] Super<'a, $N>, left u64 = $crate::lazy::integrations::operators::from_word::<$N>);
    };
}

pub(crate) fn from_word<'a, N: Natural + From<u64>>(word: u64) -> Super<'a, N> {
    N::from(word).into()
}

pub(crate) use comparison;
pub(crate) use plain_operand;
pub(crate) use word_operand;

plain_arithmetic!(impl['a, N: Natural] for Super<'a, N>, right N = Super::<N>::from);
for_each_unsigned!(part_on_the_left);
part_on_the_left!(BigUint);
word_operand!([] BigUint);
word_operand!(['b] Super<'b, u64>);
