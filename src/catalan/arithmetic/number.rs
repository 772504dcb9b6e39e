//! The one type of numbers over a shape, with the methods that both numberings have.

use std::cmp::Ordering;
use std::marker::PhantomData;

use num_bigint::BigUint;

use super::numbering::{Numbering, one};
use crate::Error;
use crate::shape::{self, BinaryTree, Catalan};
use crate::support::error::OrPanic;
use crate::support::listing::Listing;

/// A natural number that is a shape `T`, under the numbering `N`.
///
/// Name it as a [`RunLength`](super::RunLength) or a [`SystemT`](super::SystemT), which state the
/// costs. This page has what they share, and then what each has of its own.
///
/// ```
/// use supernatural::catalan::{Parens, RunLength, SystemT};
///
/// assert_eq!((RunLength::<Parens>::from(5u8) << 3).bits().to_string(), "6");
/// assert_eq!((SystemT::<Parens>::from(5u8) << 3).bits().to_string(), "6");
/// ```
///
/// # Limits
///
/// `-` panics on underflow, and `/` and `%` on a zero divisor. Beyond those:
///
/// - Unless it is by a power of two, a quotient may have up to 2^20 bits.
/// - A power may have up to 2^20 bits outside its runs of 1,024 or more equal ones, and a few
///   hundred such runs, or a few dozen if the base is a tower of thousands of levels.
/// - A shape that is a bit string holds up to 2^30 bits.
/// - In a `SystemT`, a borrow may cross up to 2^22 zeros.
///
/// The `try_` methods return these as errors. Doubling, halving, `exp2` and the shifts fail just
/// where `try_mul`, `try_div_rem` or `try_pow` with a power of two does, and never on a `RunLength`
/// over a tree. The checked form of `From<BigUint>` is `FromPrimitive` or `FromStr`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ShapeNumber<N, T>(pub(super) T, PhantomData<N>);

/// A doc example in which `Number` is the type over a tree, and `n` makes one from a `u64`.
macro_rules! example {
    ($Number:ident: $code:literal) => {
        concat!(
            "\n```\n# use supernatural::catalan::{BinaryTree, ",
            stringify!($Number),
            "};\n",
            "type Number = ",
            stringify!($Number),
            "<BinaryTree>;\n",
            "let n = |n: u64| Number::from(n);\n",
            $code,
            "\n```"
        )
    };
}

pub(super) use example;

impl<N: Numbering, T: Catalan> ShapeNumber<N, T> {
    /// The number that `shape` stands for. O(1).
    #[doc = example!(RunLength: "assert_eq!(Number::from_shape(\"(()())\".parse().unwrap()).shape().to_string(), \"(()())\");")]
    pub const fn from_shape(shape: T) -> Self {
        Self(shape, PhantomData)
    }

    /// The shape that stands for this number. O(1).
    #[doc = example!(RunLength: "assert_eq!(n(1).shape().to_string(), \"(())\");")]
    pub const fn shape(&self) -> &T {
        &self.0
    }

    /// The shape that stands for this number, by value. O(1).
    #[doc = example!(RunLength: "assert_eq!(n(0).into_shape(), BinaryTree::default());")]
    pub fn into_shape(self) -> T {
        self.0
    }

    /// The number as a bit string, or `None` above 2^30 bits. Linear in the result.
    #[doc = example!(RunLength: "assert_eq!(n(100).exp2().to_biguint(), Some((1u128 << 100).into()));")]
    pub fn to_biguint(&self) -> Option<BigUint> {
        N::to_big(&self.0).ok()
    }

    /// The endless stream of numbers from this one up, at one [`succ`](Self::succ) each. `nth`
    /// takes one addition.
    ///
    /// # Panics
    ///
    /// Where `succ` or `+` does. Also in `count` and `last`, since there is no end.
    #[doc = example!(RunLength: "assert!(n(0).onwards().take(3).eq([n(0), n(1), n(2)]));")]
    #[doc(alias("nums", "allFrom", "allOf"))]
    pub fn onwards(self) -> impl Iterator<Item = Self> {
        let (mut number, mut index_of_number) = (self, 0);
        Listing::new(move |index| {
            match index - index_of_number {
                0 => {}
                1 => number = number.succ(),
                steps => number += Self::from(steps),
            }
            index_of_number = index;
            number.clone()
        })
    }

    /// Whether the number is odd. O(1).
    #[doc = example!(RunLength: "assert!(n(7).is_odd() && !n(0).is_odd());")]
    #[doc(alias = "isOdd")]
    pub fn is_odd(&self) -> bool {
        N::is_odd(&self.0)
    }

    /// Whether the number is even, as zero is. O(1).
    #[doc = example!(RunLength: "assert!(n(0).is_even() && !n(7).is_even());")]
    #[doc(alias = "isEven")]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// The next number. O(1) on average.
    ///
    /// # Panics
    ///
    /// Where [`try_add`](Self::try_add) of one returns an error.
    #[doc = example!(RunLength: "assert_eq!(n(15).succ(), n(16));")]
    #[must_use]
    #[track_caller]
    pub fn succ(&self) -> Self {
        Self::from_shape(N::succ(&self.0).or_panic())
    }

    /// The previous number. O(1) on average.
    ///
    /// # Panics
    ///
    /// Where [`try_pred`](Self::try_pred) returns an error.
    #[doc = example!(RunLength: "assert_eq!(n(16).pred(), n(15));")]
    #[must_use]
    #[track_caller]
    pub fn pred(&self) -> Self {
        self.try_pred().or_panic()
    }

    /// The checked form of [`pred`](Self::pred), at the same cost.
    ///
    /// # Errors
    ///
    /// For zero, or past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(0).try_pred(), Err(supernatural::Error::Underflow));")]
    pub fn try_pred(&self) -> Result<Self, Error> {
        N::pred(&self.0).map(Self::from_shape)
    }

    /// Twice the number. O(1) on average. Panics past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(21).double(), n(42));")]
    #[doc(alias = "db")]
    #[must_use]
    #[track_caller]
    pub fn double(&self) -> Self {
        Self::from_shape(N::shl(&self.0, &one()).or_panic())
    }

    /// Half the number, rounded down. O(1) on average. Panics past a
    /// [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!((n(42).half(), n(43).half()), (n(21), n(21)));")]
    #[doc(alias = "hf")]
    #[must_use]
    #[track_caller]
    pub fn half(&self) -> Self {
        Self::from_shape(N::shr(&self.0, &one()).or_panic())
    }

    /// Two to this power. O(1) on average. Panics past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(10).exp2(), n(1024));")]
    #[must_use]
    #[track_caller]
    pub fn exp2(&self) -> Self {
        Self::from_shape(N::exp2(&self.0).or_panic())
    }

    /// The binary logarithm, rounded down. One addition per child of the shape.
    ///
    /// # Panics
    ///
    /// For zero, where [`checked_ilog2`](Self::checked_ilog2) returns `None`, and past a
    /// [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(1023).ilog2(), n(9));")]
    #[must_use]
    #[track_caller]
    pub fn ilog2(&self) -> Self {
        self.checked_ilog2().ok_or("zero has no logarithm").or_panic()
    }

    /// The binary logarithm, rounded down, or `None` for zero. One addition per child of the shape.
    /// Panics as `+` does, which [`SystemT::try_log2`](super::SystemT::try_log2) does not.
    #[doc = example!(RunLength: "assert_eq!(n(0).checked_ilog2(), None);")]
    pub fn checked_ilog2(&self) -> Option<Self> {
        (!self.0.is_empty()).then(|| Self::from_shape(N::ilog2(&self.0).or_panic()))
    }

    /// The bit length, which is 0 for zero. One addition per child of the shape. Panics as `+`
    /// does.
    #[doc = example!(RunLength: "assert_eq!(n(12345).bits(), n(14));")]
    #[doc(alias = "bitsize")]
    #[must_use]
    pub fn bits(&self) -> Self {
        Self::from_shape(N::bit_length(&self.0).or_panic())
    }

    /// The checked form of `+`, at the same cost.
    ///
    /// # Errors
    ///
    /// Past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(3).try_add(&n(4)), Ok(n(7)));")]
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        N::add(&self.0, &other.0).map(Self::from_shape)
    }

    /// The checked form of `-`, at the same cost.
    ///
    /// # Errors
    ///
    /// If `other` is larger, or past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(3).try_sub(&n(4)), Err(supernatural::Error::Underflow));")]
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        N::sub(&self.0, &other.0).map(Self::from_shape)
    }

    /// The checked form of `*`, at the same cost.
    ///
    /// # Errors
    ///
    /// Past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(3).try_mul(&n(4)), Ok(n(12)));")]
    #[doc(alias = "multiply")]
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        N::mul(&self.0, &other.0).map(Self::from_shape)
    }

    /// The checked form of `cmp`, at the same cost.
    ///
    /// # Errors
    ///
    /// Past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert!(n(5).try_cmp(&n(10)).unwrap().is_lt());")]
    pub fn try_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        N::cmp(&self.0, &other.0)
    }

    /// The quotient and the remainder. A power of two divides by a shift. A quotient that fits a
    /// word takes a subtraction for each one bit. A longer one costs what it does for a
    /// [`Giant`](crate::Giant), besides converting there and back.
    ///
    /// # Panics
    ///
    /// Where [`try_div_rem`](Self::try_div_rem) returns an error.
    #[doc = example!(RunLength: "assert_eq!(n(17).div_rem(&n(5)), (n(3), n(2)));")]
    #[doc(alias = "div_and_rem")]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.try_div_rem(divisor).or_panic()
    }

    /// The checked form of [`div_rem`](Self::div_rem), `/` and `%`, at the same cost.
    ///
    /// # Errors
    ///
    /// If `divisor` is zero, or past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert!(n(17).try_div_rem(&n(0)).is_err() && n(99).exp2().exp2().try_div_rem(&n(3)).is_err());")]
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (quotient, remainder) = N::div_rem(&self.0, &divisor.0)?;
        Ok((Self::from_shape(quotient), Self::from_shape(remainder)))
    }

    /// Raises to a power. A power of two takes one product. Any other base costs what it does
    /// for a [`Giant`](crate::Giant), besides converting there and back.
    ///
    /// # Panics
    ///
    /// Where [`try_pow`](Self::try_pow) returns an error.
    #[doc = example!(RunLength: "assert_eq!(n(3).pow(&n(4)), n(81));")]
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: &Self) -> Self {
        self.try_pow(exponent).or_panic()
    }

    /// The checked form of [`pow`](Self::pow), at the same cost.
    ///
    /// # Errors
    ///
    /// Past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert!(n(4).try_pow(&n(99).exp2()).is_ok() && n(3).try_pow(&n(99).exp2()).is_err());")]
    pub fn try_pow(&self, exponent: &Self) -> Result<Self, Error> {
        N::pow(&self.0, &exponent.0).map(Self::from_shape)
    }

    /// The shape as for [`graphviz`](crate::catalan::graphviz), with each subtree that
    /// is below 2^64 labelled by its number. It cannot fail.
    #[doc = example!(RunLength: "assert!(n(2014).graphviz().contains(\"[label=\\\"2014\\\"]\"));")]
    pub fn graphviz(&self) -> String {
        let label = |tree: &BinaryTree| Some(N::to_u64(tree)?.to_string());
        shape::draw(&self.0.to_tree(), label)
    }

    pub(super) fn try_rem(&self, divisor: &Self) -> Result<Self, Error> {
        Ok(self.try_div_rem(divisor)?.1)
    }

    pub(super) fn try_from_big(n: BigUint) -> Result<Self, Error> {
        N::from_big(n).map(Self::from_shape)
    }
}
