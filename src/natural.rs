//! What a part type must do.

use std::fmt::Debug;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use crate::dense;

/// A type of natural numbers that can be the parts of a [`Super`](crate::Super).
///
/// It is implemented for every unsigned primitive, for [`BigUint`] and for `Super` itself, and you
/// can implement it for a type of your own. Every method must be exact: a result that the type
/// cannot hold is `None`, never a wrapped or saturated number. The methods have names of their own
/// so that importing this trait beside those of `num-traits` makes no call ambiguous.
///
/// # Examples
///
/// ```
/// use num_traits::{One, Zero};
/// use std::ops::{Add, Mul};
/// use supernatural::{Natural, Super};
///
/// #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
/// struct Bytes(u64);
/// # impl Add for Bytes { type Output = Self; fn add(self, n: Self) -> Self { Self(self.0 + n.0) } }
/// # impl Mul for Bytes { type Output = Self; fn mul(self, n: Self) -> Self { Self(self.0 * n.0) } }
/// # impl Zero for Bytes { fn zero() -> Self { Self(0) } fn is_zero(&self) -> bool { self.0 == 0 } }
/// # impl One for Bytes { fn one() -> Self { Self(1) } }
/// // ... with `Add`, `Mul`, `Zero` and `One`, and then:
///
/// impl Natural for Bytes {
///     fn largest() -> Option<Self> { Some(Self(u64::MAX)) }
///     fn from_word(word: u64) -> Option<Self> { Some(Self(word)) }
///     fn to_word(&self) -> Option<u64> { Some(self.0) }
///     fn plus(&self, n: &Self) -> Option<Self> { self.0.checked_add(n.0).map(Self) }
///     fn times(&self, n: &Self) -> Option<Self> { self.0.checked_mul(n.0).map(Self) }
///     fn monus(&self, n: &Self) -> Self { Self(self.0.saturating_sub(n.0)) }
///     fn quot_rem(&self, n: &Self) -> (Self, Self) { (Self(self.0 / n.0), Self(self.0 % n.0)) }
/// }
///
/// assert!(Super::from_parts(std::iter::repeat(Bytes(512))) > Bytes(4096));
/// ```
pub trait Natural: Clone + Ord + Debug + Zero + One {
    /// Whether looking at a value can force work, or never end, as it can for a `Super`.
    ///
    /// Lazy parts are never merged into runs or added into cached totals.
    ///
    /// ```
    /// use supernatural::{Natural, Super};
    /// assert!(Super::<u64>::LAZY && !u64::LAZY);
    /// ```
    const LAZY: bool = false;

    /// The largest value of the type, or `None` if [`plus`](Self::plus) never fails.
    ///
    /// Comparison counts in multiples of this value when a sum outgrows the type.
    ///
    /// ```
    /// use supernatural::{BigUint, Natural};
    /// assert_eq!((u8::largest(), BigUint::largest()), (Some(255), None));
    /// ```
    fn largest() -> Option<Self>;

    /// The value of `word`, or `None` if the type cannot hold it.
    ///
    /// ```
    /// use supernatural::Natural;
    /// assert_eq!((u8::from_word(255), u8::from_word(256)), (Some(255), None));
    /// ```
    fn from_word(word: u64) -> Option<Self>;

    /// This value as a `u64`, or `None` if it is larger.
    ///
    /// ```
    /// use supernatural::Natural;
    /// assert_eq!((7u128.to_word(), u128::MAX.to_word()), (Some(7), None));
    /// ```
    fn to_word(&self) -> Option<u64>;

    /// The sum, or `None` if it exceeds [`largest`](Self::largest).
    ///
    /// ```
    /// use supernatural::Natural;
    /// assert_eq!((200u8.plus(&55), 200u8.plus(&56)), (Some(255), None));
    /// ```
    fn plus(&self, other: &Self) -> Option<Self>;

    /// The product, or `None` if the type cannot hold it.
    ///
    /// ```
    /// use supernatural::Natural;
    /// assert_eq!((15u8.times(&17), 16u8.times(&16)), (Some(255), None));
    /// ```
    fn times(&self, other: &Self) -> Option<Self>;

    /// The difference, or zero if `other` is larger.
    ///
    /// ```
    /// use supernatural::Natural;
    /// assert_eq!((5u8.monus(&3), 3u8.monus(&5)), (2, 0));
    /// ```
    #[must_use]
    fn monus(&self, other: &Self) -> Self;

    /// The quotient, rounded down, and the remainder.
    ///
    /// # Panics
    ///
    /// May panic if `divisor` is zero. This crate checks before it calls.
    ///
    /// ```
    /// use supernatural::Natural;
    /// assert_eq!(17u8.quot_rem(&5), (3, 2));
    /// ```
    fn quot_rem(&self, divisor: &Self) -> (Self, Self);

    /// Whether this value is finite. Only a [lazy](Self::LAZY) type can say no, and it may force
    /// the whole value to say yes.
    ///
    /// ```
    /// use supernatural::{Natural, Super};
    /// assert!(7u8.is_finite() && !Super::<u64>::infinity().is_finite());
    /// ```
    fn is_finite(&self) -> bool {
        true
    }
}

/// The value of any finite number, half a word at a time.
pub(crate) fn to_big<N: Natural>(n: &N) -> BigUint {
    let (mut high, mut digits) = (n.clone(), Vec::new());
    loop {
        if let Some(word) = high.to_word() {
            return (BigUint::from(word) << (32 * digits.len())) + BigUint::new(digits);
        }
        let low;
        (high, low) = high.quot_rem(&N::from_word(1 << 32).expect("a value is beyond a word"));
        digits.push(low.to_word().and_then(|low| low.to_u32()).expect("it is below its divisor"));
    }
}

/// At most `n`, and all of it if its type has a bound. Without one, it may be a tower.
pub(crate) fn lower_bound<N: Natural>(n: &N) -> BigUint {
    if N::largest().is_some() { to_big(n) } else { n.to_word().unwrap_or(u64::MAX).into() }
}

/// Calls `$action!` once with each unsigned primitive type.
macro_rules! for_each_unsigned {
    ($action:ident) => {
        $action!(u8);
        $action!(u16);
        $action!(u32);
        $action!(u64);
        $action!(u128);
        $action!(usize);
    };
}
pub(crate) use for_each_unsigned;

macro_rules! primitive_natural {
    ($word:ty) => {
        impl Natural for $word {
            #[inline]
            fn largest() -> Option<Self> {
                Some(Self::MAX)
            }

            #[inline]
            fn from_word(word: u64) -> Option<Self> {
                Self::try_from(word).ok()
            }

            #[inline]
            fn to_word(&self) -> Option<u64> {
                u64::try_from(*self).ok()
            }

            #[inline]
            fn plus(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            #[inline]
            fn times(&self, other: &Self) -> Option<Self> {
                self.checked_mul(*other)
            }

            #[inline]
            fn monus(&self, other: &Self) -> Self {
                self.saturating_sub(*other)
            }

            #[inline]
            fn quot_rem(&self, divisor: &Self) -> (Self, Self) {
                (self / divisor, self % divisor)
            }
        }
    };
}
for_each_unsigned!(primitive_natural);

impl Natural for BigUint {
    fn largest() -> Option<Self> {
        None
    }

    fn from_word(word: u64) -> Option<Self> {
        Some(word.into())
    }

    #[inline]
    fn to_word(&self) -> Option<u64> {
        self.to_u64()
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(dense::mul(self, other))
    }

    fn monus(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::ZERO }
    }

    fn quot_rem(&self, divisor: &Self) -> (Self, Self) {
        dense::div_rem(self, divisor)
    }
}
