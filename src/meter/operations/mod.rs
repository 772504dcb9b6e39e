//! Arithmetic on meters. Each operation is a formula on its operands' running totals, and a rule
//! for which of them to advance; `lazy::operations` has the equations.

// Without the forced inlining in this folder, `sum.min(sum)` takes 1.25 times the instructions.

mod in_step;
mod min;
mod one_sided;

use std::ops;

pub use in_step::{Add, Max, Mul};
pub use min::Min;
pub use one_sided::{Div, Sub};

use super::operand::sealed::Private;
use super::{Meter, Operand, Source};

impl<S: Source> Meter<S> {
    /// The lesser of the two. Pulls nothing until it is asked about; see [`Min`] for what it then
    /// pulls and costs.
    ///
    /// For integers `k` and `n`, **`len(..).min(k) > n` reads up to `k` items** even if `k <= n`,
    /// where the [bounds](Self#bounds) settle it. Ask `<= n` to read none.
    ///
    /// ```
    /// use supernatural::meter;
    ///
    /// assert_eq!(meter::len(0..).min(meter::len(0..7)), 7);
    /// ```
    #[inline]
    pub fn min<R: Operand>(self, other: R) -> Meter<Min<S, R::Source>> {
        self.combine(other, Min::new)
    }

    /// The greater of the two. Pulls nothing until it is asked about; see [`Max`] for what it then
    /// pulls and costs.
    ///
    /// ```
    /// use supernatural::meter;
    ///
    /// assert!(meter::len(0..).max(meter::len(0..)) > 1000);
    /// ```
    #[inline]
    pub fn max<R: Operand>(self, other: R) -> Meter<Max<S, R::Source>> {
        self.combine(other, Max::new)
    }

    #[inline]
    fn combine<R: Operand, T>(
        self,
        other: R,
        operation: impl FnOnce(S, R::Source) -> T,
    ) -> Meter<T> {
        let other = other.into_meter(Private);
        Meter::new(operation(self.source.into_inner(), other.source.into_inner()))
    }
}

macro_rules! operators {
    ($($Op:ident::$op:ident),*) => {$(
        #[doc = concat!("Pulls nothing until it is asked about; see [`", stringify!($Op), "`](crate::meter::", stringify!($Op), ").")]
        impl<S: Source, R: Operand> ops::$Op<R> for Meter<S> {
            type Output = Meter<$Op<S, R::Source>>;

            #[inline]
            fn $op(self, other: R) -> Self::Output {
                self.combine(other, $Op::new)
            }
        }
    )*};
}

operators!(Add::add, Sub::sub, Mul::mul, Div::div);
