//! A [`ShapeNumber`] to and from other numbers and text.

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::ShapeNumber;
use super::numbering::Numbering;
use crate::ParseError;
use crate::natural::for_each_unsigned;
use crate::shape::{self, Catalan};
use crate::support::error::OrPanic;
use crate::support::operators::exact_number;
use crate::support::pad;
use crate::text::{abbreviated, digits, trimmed};

/// Numbers of up to this many bits print in decimal.
const MAX_DECIMAL_BITS: u64 = 1 << 20;

impl<N: Numbering, T: Catalan> Default for ShapeNumber<N, T> {
    /// Zero.
    fn default() -> Self {
        Self::from_shape(T::empty())
    }
}

macro_rules! from_unsigned {
    ($Unsigned:ty) => {
        impl<N: Numbering, T: Catalan> From<$Unsigned> for ShapeNumber<N, T> {
            #[track_caller]
            fn from(n: $Unsigned) -> Self {
                Self::try_from_big(n.into()).or_panic()
            }
        }
    };
}
for_each_unsigned!(from_unsigned);
from_unsigned!(BigUint);

/// Prints the number in decimal up to 2^20 bits, and its balanced word beyond.
impl<N: Numbering, T: Catalan> fmt::Display for ShapeNumber<N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match N::to_big_within(&self.0, MAX_DECIMAL_BITS) {
            Some(n) => digits::write_decimal(&n, f),
            None => pad::as_number(f, shape::word(&self.0)),
        }
    }
}

/// Prints the number in decimal up to 128 bits, and the start of its word beyond.
impl<N: Numbering, T: Catalan> fmt::Debug for ShapeNumber<N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match N::to_u128(&self.0) {
            Some(n) => n.fmt(f),
            None => pad::as_number(f, abbreviated(shape::word(&self.0))),
        }
    }
}

/// Reads the text of a shape, or a numeral as [`Giant`](crate::Giant) does, such as `+12`, `1_000`
/// or `0x1F`. A decimal one may have 2^22 digits.
impl<N: Numbering, T: Catalan> std::str::FromStr for ShapeNumber<N, T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        if trimmed(text).starts_with('(') {
            return shape::read_word(text).map(Self::from_shape);
        }
        Self::try_from_big(digits::parse(text)?).map_err(|error| ParseError::of_whole(text, &error))
    }
}

impl<N: Numbering, T: Catalan> ToPrimitive for ShapeNumber<N, T> {
    fn to_i64(&self) -> Option<i64> {
        self.to_u128()?.to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.to_u128()?.to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        N::to_u128(&self.0)
    }

    /// The nearest float. From 2^1024 on it is `None`, where `Giant` and `BigUint` give infinity.
    fn to_f64(&self) -> Option<f64> {
        N::to_big_within(&self.0, 1024)?.to_f64()
    }

    fn to_f32(&self) -> Option<f32> {
        N::to_big_within(&self.0, 1024)?.to_f32()
    }
}

exact_number!(impl[N: Numbering, T: Catalan] for ShapeNumber<N, T>, from Self::try_from_big);
