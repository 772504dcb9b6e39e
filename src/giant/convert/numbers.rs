//! Conversions to and from other numbers.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::Error;
use crate::giant::{Giant, Repr};
use crate::natural::for_each_unsigned;

impl Giant {
    /// The number as a bit string, or `None` if it has a long run and over 2^30 bits. Linear in the
    /// result. `BigUint::try_from` gives an error that names the limit instead.
    ///
    /// ```
    /// use supernatural::{BigUint, Giant};
    ///
    /// assert_eq!(Giant::tower(5).to_biguint(), Some(BigUint::ONE << 65536));
    /// assert_eq!(Giant::tower(6).to_biguint(), None);
    /// ```
    #[must_use]
    pub fn to_biguint(&self) -> Option<BigUint> {
        self.try_into().ok()
    }
}

/// An argument that is a `P` where `BigUint` takes one, or else a [`Giant`], owned or borrowed.
///
/// This trait is sealed.
///
/// ```
/// use supernatural::Giant;
///
/// let two = Giant::from(2u8);
/// assert_eq!(two.pow(2), two.pow(&two));
/// ```
#[diagnostic::on_unimplemented(
    message = "expected a `{P}` or a `Giant`, found `{Self}`",
    label = "convert it with `Giant::from`"
)]
pub trait GiantOr<P>: sealed::IntoGiant {}

impl GiantOr<u32> for u32 {}
impl GiantOr<u64> for u64 {}
impl<P> GiantOr<P> for Giant {}
impl<P> GiantOr<P> for &Giant {}

mod sealed {
    use super::Giant;

    pub trait IntoGiant {
        fn into_giant(self) -> Giant;
    }

    impl<T: Into<Giant>> IntoGiant for T {
        #[inline]
        fn into_giant(self) -> Giant {
            self.into()
        }
    }
}

impl From<&Self> for Giant {
    #[inline]
    fn from(n: &Self) -> Self {
        n.clone()
    }
}

impl From<&BigUint> for Giant {
    fn from(n: &BigUint) -> Self {
        n.clone().into()
    }
}

impl From<bool> for Giant {
    fn from(bit: bool) -> Self {
        u8::from(bit).into()
    }
}

impl num_bigint::ToBigUint for Giant {
    fn to_biguint(&self) -> Option<BigUint> {
        self.to_biguint()
    }
}

impl num_bigint::ToBigInt for Giant {
    fn to_bigint(&self) -> Option<num_bigint::BigInt> {
        self.to_biguint().map(Into::into)
    }
}

impl TryFrom<&Giant> for BigUint {
    type Error = Error;

    fn try_from(n: &Giant) -> Result<Self, Error> {
        n.expanded().map(std::borrow::Cow::into_owned)
    }
}

impl TryFrom<Giant> for BigUint {
    type Error = Error;

    fn try_from(n: Giant) -> Result<Self, Error> {
        match n.0 {
            Repr::Dense(n) => Ok(std::sync::Arc::unwrap_or_clone(n)),
            _ => (&n).try_into(),
        }
    }
}

macro_rules! to_primitive {
    ($Primitive:ty) => {
        impl TryFrom<&Giant> for $Primitive {
            type Error = Error;

            #[inline]
            fn try_from(n: &Giant) -> Result<Self, Error> {
                n.to_u128().and_then(num_traits::cast).ok_or(Error::Overflow)
            }
        }

        impl TryFrom<Giant> for $Primitive {
            type Error = Error;

            #[inline]
            fn try_from(n: Giant) -> Result<Self, Error> {
                (&n).try_into()
            }
        }
    };
}

macro_rules! unsigned {
    ($Unsigned:ty) => {
        impl From<$Unsigned> for Giant {
            #[inline]
            fn from(n: $Unsigned) -> Self {
                n.to_u64().map_or_else(|| BigUint::from(n).into(), |word| Self(Repr::Small(word)))
            }
        }

        to_primitive!($Unsigned);
    };
}
for_each_unsigned!(unsigned);

macro_rules! signed {
    ($($Signed:ty),*) => {$(
        impl TryFrom<$Signed> for Giant {
            type Error = Error;

            fn try_from(n: $Signed) -> Result<Self, Error> {
                n.to_u128().map(Self::from).ok_or(Error::Underflow)
            }
        }

        to_primitive!($Signed);
    )*};
}
signed!(i8, i16, i32, i64, i128, isize);

impl ToPrimitive for Giant {
    fn to_i64(&self) -> Option<i64> {
        self.small()?.to_i64()
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.small()
    }

    fn to_i128(&self) -> Option<i128> {
        self.dense()?.to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.dense()?.to_u128()
    }

    /// The nearest float. As for `BigUint`, that is infinity beyond the largest.
    fn to_f64(&self) -> Option<f64> {
        self.dense().map_or(Some(f64::INFINITY), |n| n.to_f64())
    }

    fn to_f32(&self) -> Option<f32> {
        self.dense().map_or(Some(f32::INFINITY), |n| n.to_f32())
    }
}
