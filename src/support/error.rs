//! Why a number could not be computed.

use std::fmt::{self, Display, Formatter};

use super::pad;
use super::stack::MAX_DEPTH;

/// Why a number could not be computed.
///
/// A `try_` method returns this; its plain form panics with the same message.
///
/// # Examples
///
/// ```
/// use supernatural::{Error, Super};
///
/// assert_eq!(Super::from_parts([200u8, 100]).try_value(), Err(Error::Overflow));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A demanded part, a total or a converted number does not fit its type.
    Overflow,
    /// The number is known to be infinite, so it has no value.
    Infinite,
    /// The answer needs the end of an infinite operand, as its remainder does.
    NeverEnds,
    /// The divisor is zero.
    DivisionByZero,
    /// Computing a part needs that very part, as in `x = x`.
    SelfDemand,
    /// Forcing one part went through more than [`MAX_DEPTH`] nested operations, or a value that a
    /// meter reads is nested deeper than that.
    TooDeep,
    /// The result would be below zero.
    Underflow,
    /// A rank is not below the number of things that are ranked.
    RankOutOfRange,
    /// An element of a set, or an entry of a permutation, occurs twice.
    #[non_exhaustive]
    Repeated {
        /// Where it occurs the second time.
        index: usize,
    },
    /// An entry of a permutation, a digit of a factoradic or Lehmer code, or a draw for a random
    /// shape is too large.
    #[non_exhaustive]
    ItemOutOfRange {
        /// Where it stands.
        index: usize,
        /// The least value that is too large there.
        bound: usize,
    },
    /// A tree has an atom that is not one of its urelements.
    #[non_exhaustive]
    AtomOutOfRange {
        /// The atom.
        atom: u64,
        /// How many atoms there are.
        urelements: u64,
    },
    /// An encoding has no rank for this input. Your own encodings may return this too.
    Unencodable(
        /// Why not, for a person to read.
        &'static str,
    ),
    /// The result, or the work to find it, is beyond a stated limit.
    #[non_exhaustive]
    TooLarge {
        /// The most that is allowed.
        limit: u64,
        /// What the limit counts, for a person to read.
        unit: &'static str,
    },
    /// A [meter](crate::meter) was combined with an integer below zero.
    Negative,
    /// A source failed, but something else holds its error, so
    /// [`into_answer`](crate::Fallible::into_answer) cannot give that by value.
    StillShared,
    /// Bounds on a `Formula` did not settle the question, at any precision within the limit.
    Undecided,
    /// [`meter::hinted_len`](crate::meter::hinted_len) found more or fewer items than an iterator's
    /// `size_hint` allowed.
    WrongSizeHint,
    /// The code that a meter runs returned an error of its own, or counted less than in an earlier
    /// run. [`Meter::failure`](crate::meter::Meter::failure) has the message.
    SourceFailed,
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let message: &dyn Display = match self {
            Self::Overflow => {
                &"overflow: a number does not fit its type; a wider one, such as `BigUint`, may \
                  hold it"
            }
            Self::Infinite => &"the number is infinite, so it has no end to read",
            Self::NeverEnds => &"the answer needs the end of an infinite number",
            Self::DivisionByZero => &"division by zero",
            Self::SelfDemand => {
                &"a value demands itself: its next part is needed to compute that same part"
            }
            Self::TooDeep => &format!(
                "values or operations are nested too deep: the limit is {MAX_DEPTH} levels, or 2 \
                 GiB of stack"
            ),
            Self::Underflow => &"underflow: the result would be below zero",
            Self::RankOutOfRange => {
                &"the rank is out of range: it must be below the number of things of that size"
            }
            Self::Repeated { index } => {
                &format!("the item at index {index} repeats an earlier one")
            }
            Self::ItemOutOfRange { index, bound } => {
                &format!("the item at index {index} is out of range: it must be below {bound}")
            }
            Self::AtomOutOfRange { atom, urelements } => {
                &format!("the atom {atom} is out of range: there are {urelements} urelements")
            }
            Self::Unencodable(cause) => cause,
            Self::TooLarge { limit, unit } => &format!("too large: the limit is {limit} {unit}"),
            Self::Negative => {
                &"an operand is negative, and a meter's arithmetic is on natural numbers"
            }
            Self::StillShared => {
                &"a source failed, but a clone, an operand or an earlier failure still holds its \
                  error"
            }
            Self::Undecided => {
                &"undecided: the numbers are too close for bounds on their logarithms, and not \
                  exactly related"
            }
            Self::WrongSizeHint => {
                &"an iterator's `size_hint` was wrong, and `hinted_len` trusts it; `meter::len` \
                  does not"
            }
            Self::SourceFailed => &"the code that a meter measures has failed",
        };
        pad::as_text(f, message)
    }
}

impl std::error::Error for Error {}

/// A stated limit on size or work.
#[derive(Clone, Copy)]
pub(crate) struct Limit(pub(crate) u64, pub(crate) &'static str);

impl Limit {
    pub(crate) const NONE: Self = Self(u64::MAX, "of anything that a `u64` counts");

    /// `size`, if it is within the limit. `None` stands for a size beyond any `u64`.
    #[inline]
    pub(crate) fn admit(self, size: impl Into<Option<u64>>) -> Result<u64, Error> {
        size.into().filter(|&size| size <= self.0).ok_or(self.exceeded())
    }

    pub(crate) fn exceeded(self) -> Error {
        Error::TooLarge { limit: self.0, unit: self.1 }
    }
}

/// Fails a question that needs more of a source than it gave before it panicked.
#[cold]
#[track_caller]
pub(crate) fn lost_to_a_panic() -> ! {
    panic!("the next part is lost: computing it panicked earlier")
}

/// Turns the checked form of an operation into its plain form.
pub(crate) trait OrPanic<T> {
    /// The value, or a panic whose message is the error's own.
    fn or_panic(self) -> T;
}

impl<T, E: Display> OrPanic<T> for Result<T, E> {
    #[inline]
    #[track_caller]
    fn or_panic(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => panic_with(error),
        }
    }
}

/// Out of line, or its code would be repeated at each comparison in a user's program.
#[cold]
#[inline(never)]
#[track_caller]
pub(crate) fn panic_with(error: impl Display) -> ! {
    panic!("{error}")
}
