//! The operators of a [`ShapeNumber`].

use std::cmp::Ordering;

use super::ShapeNumber;
use super::numbering::{Numbering, one};
use crate::shape::Catalan;
use crate::support::error::OrPanic;
use crate::support::operators::{operator, plain_arithmetic, reduction};

operator!(impl[N: Numbering, T: Catalan] Add::add, AddAssign::add_assign for ShapeNumber<N, T>,
    borrowing |a: &ShapeNumber<N, T>, b| a.try_add(b).or_panic());
operator!(impl[N: Numbering, T: Catalan] Sub::sub, SubAssign::sub_assign for ShapeNumber<N, T>,
    borrowing |a: &ShapeNumber<N, T>, b| a.try_sub(b).or_panic());
operator!(impl[N: Numbering, T: Catalan] Mul::mul, MulAssign::mul_assign for ShapeNumber<N, T>,
    borrowing |a: &ShapeNumber<N, T>, b| a.try_mul(b).or_panic());
operator!(impl[N: Numbering, T: Catalan] Div::div, DivAssign::div_assign for ShapeNumber<N, T>,
    borrowing |a: &ShapeNumber<N, T>, b| a.div_rem(b).0);
operator!(impl[N: Numbering, T: Catalan] Rem::rem, RemAssign::rem_assign for ShapeNumber<N, T>,
    borrowing |a: &ShapeNumber<N, T>, b| a.div_rem(b).1);
plain_arithmetic!(impl[N: Numbering, T: Catalan] for ShapeNumber<N, T>, right u64 = ShapeNumber::<N, T>::from);
plain_arithmetic!(impl[N: Numbering, T: Catalan] for ShapeNumber<N, T>, left u64 = ShapeNumber::<N, T>::from);
reduction!(impl[N: Numbering, T: Catalan] Sum::sum for ShapeNumber<N, T> = +, Self::default);
reduction!(impl[N: Numbering, T: Catalan] Product::product for ShapeNumber<N, T> = *, || Self::from_shape(one()));

macro_rules! shift {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        operator!(impl[N: Numbering, T: Catalan] $Op::$op, $Assign::$assign for ShapeNumber<N, T>,
            borrowing |x: &ShapeNumber<N, T>, count: &ShapeNumber<N, T>| {
                ShapeNumber::from_shape(N::$op(&x.0, &count.0).or_panic())
            });
        operator!(impl[N: Numbering, T: Catalan] $Op::$op, $Assign::$assign for ShapeNumber<N, T>,
            right u64 = ShapeNumber::<N, T>::from);
    };
}
shift!(Shl::shl, ShlAssign::shl_assign);
shift!(Shr::shr, ShrAssign::shr_assign);

impl<N: Numbering, T: Catalan> Ord for ShapeNumber<N, T> {
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        self.try_cmp(other).or_panic()
    }
}

impl<N: Numbering, T: Catalan> PartialOrd for ShapeNumber<N, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
