//! Operators, `Natural`, `num-traits` and `num-integer`.

use std::convert::Infallible;
use std::mem;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ConstOne, ConstZero, Pow};

use super::arithmetic::binary::Logic;
use super::arithmetic::{add, shift};
use super::{Giant, GiantOr};
use crate::lazy::integrations::operators::word_operand;
use crate::natural::for_each_unsigned;
use crate::support::error::OrPanic;
use crate::support::operators::{exact_number, operator, plain_arithmetic, reduction};
use crate::{Natural, Super};

operator!(@forms [] Add::add, Giant, Giant => Giant = add::add);
// Addition cannot panic, so the left side can be taken and its memory reused.
operator!(@assign [] AddAssign::add_assign, Giant, Giant
    = |a: &mut Giant, b| *a = add::add(mem::take(a), b));
operator!(impl[] Sub::sub, SubAssign::sub_assign for Giant = |a, b| add::sub(a, &b).or_panic());
operator!(impl[] Mul::mul, MulAssign::mul_assign for Giant,
    borrowing |a: &Giant, b| a.try_mul(b).or_panic());
operator!(impl[] Div::div, DivAssign::div_assign for Giant,
    borrowing |a: &Giant, b| a.div_rem(b).0);
operator!(impl[] Rem::rem, RemAssign::rem_assign for Giant,
    borrowing |a: &Giant, b| a.try_rem(b).or_panic());
operator!(impl[] Shl::shl, ShlAssign::shl_assign for Giant, borrowing shift::shl);
operator!(impl[] Shr::shr, ShrAssign::shr_assign for Giant, borrowing shift::shr);

macro_rules! logic {
    ($($Op:ident::$op:ident, $Assign:ident::$assign:ident = $bitwise:tt;)*) => {$(
        operator!(impl[] $Op::$op, $Assign::$assign for Giant, borrowing |a, b| {
            let logic = Logic {
                words: |a, b| a $bitwise b,
                dense: |a, b| a $bitwise b,
                signed: |a, b| a $bitwise b,
            };
            logic.apply(a, b)
        });
    )*};
}

logic! {
    BitAnd::bitand, BitAndAssign::bitand_assign = &;
    BitOr::bitor, BitOrAssign::bitor_assign = |;
    BitXor::bitxor, BitXorAssign::bitxor_assign = ^;
}

macro_rules! shift_count {
    ($Count:ty = $lift:expr) => {
        operator!(impl[] Shl::shl, ShlAssign::shl_assign for Giant, right $Count = $lift);
        operator!(impl[] Shr::shr, ShrAssign::shr_assign for Giant, right $Count = $lift);
    };
}

macro_rules! plain_operand {
    ($Plain:ty) => {
        plain_arithmetic!(impl[] for Giant, right $Plain = Giant::from);
        plain_arithmetic!(impl[] for Giant, left $Plain = Giant::from);
        shift_count!($Plain = Giant::from);
    };
}

for_each_unsigned!(plain_operand);
plain_operand!(BigUint);
// For `n << 3`. As with `BigUint`, a negative count panics.
shift_count!(
    i32 = |count| Giant::try_from(count).map_err(|_| "a shift cannot be negative").or_panic()
);

reduction!(impl[] Sum::sum for Giant = +, Giant::default);
reduction!(impl[] Product::product for Giant = *, || Giant::ONE);
exact_number!(impl[] for Giant, from |n| Ok::<_, Infallible>(Giant::from(n)));
word_operand!([] Giant);

impl ConstZero for Giant {
    const ZERO: Self = Self::ZERO;
}

impl ConstOne for Giant {
    const ONE: Self = Self::ONE;
}

impl<E: GiantOr<u32>> Pow<E> for &Giant {
    type Output = Giant;

    fn pow(self, exponent: E) -> Giant {
        Giant::pow(self, exponent)
    }
}

impl<E: GiantOr<u32>> Pow<E> for Giant {
    type Output = Self;

    fn pow(self, exponent: E) -> Self {
        Self::pow(&self, exponent)
    }
}

/// A product past the limit counts as an overflow. `quot_rem` panics where
/// [`try_div_rem`](Giant::try_div_rem) returns an error.
impl Natural for Giant {
    fn largest() -> Option<Self> {
        None
    }

    fn from_word(word: u64) -> Option<Self> {
        Some(word.into())
    }

    fn to_word(&self) -> Option<u64> {
        self.small()
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        self.try_mul(other).ok()
    }

    fn monus(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::ZERO }
    }

    fn quot_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }
}

impl num_traits::Euclid for Giant {
    fn div_euclid(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        self % divisor
    }
}

impl num_traits::CheckedEuclid for Giant {
    fn checked_div_euclid(&self, divisor: &Self) -> Option<Self> {
        Some(self.try_div_rem(divisor).ok()?.0)
    }

    fn checked_rem_euclid(&self, divisor: &Self) -> Option<Self> {
        self.try_rem(divisor).ok()
    }
}

impl num_traits::bounds::LowerBounded for Giant {
    fn min_value() -> Self {
        Self::ZERO
    }
}

impl Integer for Giant {
    fn div_floor(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn mod_floor(&self, divisor: &Self) -> Self {
        self % divisor
    }

    fn gcd(&self, other: &Self) -> Self {
        self.gcd(other)
    }

    fn lcm(&self, other: &Self) -> Self {
        let (smaller, larger) = (self.min(other), self.max(other));
        if *smaller == Self::ZERO { Self::ZERO } else { smaller / self.gcd(other) * larger }
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        if *other == Self::ZERO { self == other } else { self % other == Self::ZERO }
    }

    fn is_even(&self) -> bool {
        !self.bit(0)
    }

    fn is_odd(&self) -> bool {
        self.bit(0)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }
}
