//! What may stand to the right of a meter.

use super::protocol::{Advance, Bounds, Budget, Exact, Halt, capped};
use super::{Meter, Source};

/// What a meter's arithmetic takes: another [`Meter`], any primitive integer, or a reference to an
/// integer.
///
/// This trait is sealed. The signed types are there so that a bare literal works; a value below
/// zero makes every question an [`Error::Negative`](crate::Error::Negative).
///
/// ```
/// use supernatural::{Error, meter};
///
/// assert_eq!(meter::len(0..3) * 2usize + meter::len(0..4) - 1, 9);
/// assert_eq!((meter::len(0..3) + -1).try_value(), Err(Error::Negative));
/// ```
#[diagnostic::on_unimplemented(
    message = "a meter cannot be combined with `{Self}`",
    note = "it takes a meter by value, or a primitive integer; to use a number twice, call `into_super`"
)]
pub trait Operand: sealed::Sealed {
    /// The operand's place in the type of the result: a meter's own source, or [`Plain`].
    type Source: Source;

    #[doc(hidden)]
    fn into_meter(self, _: sealed::Private) -> Meter<Self::Source>;
}

/// What a meter can be compared with: another [`Meter`], any primitive integer, or a reference to
/// either.
///
/// This trait is sealed. Comparing with an integer costs nothing beyond the meter's own pulls, and
/// every meter is greater than a negative one.
///
/// ```
/// use supernatural::meter;
///
/// let len = meter::len(0..3);
/// assert!(len > -1 && len == 3usize && len < u128::MAX && len < meter::len(0..));
/// ```
pub trait Comparand: sealed::Comparand {}

impl<T: sealed::Comparand> Comparand for T {}

pub(super) mod sealed {
    use super::{Meter, Source};

    pub trait Sealed {}

    /// An argument that only this crate can give.
    #[derive(Debug)]
    pub struct Private;

    #[diagnostic::on_unimplemented(
        message = "a meter cannot be compared with `{Self}`",
        note = "it takes a meter or a primitive integer; for a `Super`, call `into_super` first"
    )]
    pub trait Comparand {
        #[doc(hidden)]
        type Compared: Source;

        /// Gives `work` the number as a meter, or `None` if it is below zero.
        #[doc(hidden)]
        fn with_meter<R>(
            &self,
            _: Private,
            work: impl FnOnce(Option<&Meter<Self::Compared>>) -> R,
        ) -> R;
    }
}

use sealed::Private;

impl<S> sealed::Sealed for Meter<S> {}

impl<S: Source> Operand for Meter<S> {
    type Source = S;

    #[inline]
    fn into_meter(self, _: Private) -> Self {
        self
    }
}

impl<S: Source> sealed::Comparand for Meter<S> {
    type Compared = S;

    #[inline(always)]
    fn with_meter<R>(&self, _: Private, work: impl FnOnce(Option<&Self>) -> R) -> R {
        work(Some(self))
    }
}

impl<T: sealed::Comparand> sealed::Comparand for &T {
    type Compared = T::Compared;

    #[inline(always)]
    fn with_meter<R>(&self, _: Private, work: impl FnOnce(Option<&Meter<T::Compared>>) -> R) -> R {
        T::with_meter(self, Private, work)
    }
}

macro_rules! integers {
    ($($T:ty),*) => {$(
        impl sealed::Sealed for $T {}

        impl Operand for $T {
            type Source = Plain;

            #[inline]
            fn into_meter(self, _: Private) -> Meter<Plain> {
                let value = u128::try_from(self).ok();
                Meter::new(Plain { value: value.unwrap_or(0), is_negative: value.is_none() })
            }
        }

        impl sealed::Sealed for &$T {}

        impl Operand for &$T {
            type Source = Plain;

            #[inline]
            fn into_meter(self, _: Private) -> Meter<Plain> {
                (*self).into_meter(Private)
            }
        }

        impl sealed::Comparand for $T {
            type Compared = Plain;

            #[inline(always)]
            fn with_meter<R>(&self, _: Private, work: impl FnOnce(Option<&Meter<Plain>>) -> R) -> R {
                let plain = |value| Meter::new(Plain { value, is_negative: false });
                work(u128::try_from(*self).ok().map(plain).as_ref())
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

/// The source that stands for an integer [`Operand`]. It pulls nothing, and cannot fail.
///
/// ```
/// use supernatural::meter::{self, Meter, Mul, Plain};
///
/// let double: Meter<Mul<_, Plain>> = meter::len(0..3) * 2;
/// assert_eq!(double, 6);
/// ```
pub struct Plain {
    value: u128,
    is_negative: bool,
}

impl Advance for Plain {
    const IS_CONSTANT: bool = true;

    #[inline]
    fn total(&self) -> u64 {
        capped(self.value)
    }

    #[inline(always)]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let value = self.value;
        move || Exact::Small(value)
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Halt> {
        if self.is_negative {
            return Err(Halt::Negative);
        }
        Ok(Bounds { lower: self.total(), upper: self.value.try_into().ok() })
    }

    #[inline]
    fn is_done(&self) -> bool {
        true
    }

    #[inline(always)]
    fn advance(&mut self, _: u64, _: &mut impl Budget) -> Result<(), Halt> {
        Ok(())
    }
}
