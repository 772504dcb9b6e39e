//! Why a source could not advance.

use crate::Error;
use crate::support::error::lost_to_a_panic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The question's budget ran out.
    Paused,
    /// The bounds may settle the question by now.
    BoundsMoved,
    /// An earlier pull panicked.
    Poisoned,
    Overflow,
    DivisionByZero,
    Negative,
    NeverEnds,
    SelfDemand,
    WrongSizeHint,
    SourceFailed,
    TooDeep,
}

impl Halt {
    #[cold]
    #[track_caller]
    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Overflow => Error::Overflow,
            Self::DivisionByZero => Error::DivisionByZero,
            Self::Negative => Error::Negative,
            Self::NeverEnds => Error::NeverEnds,
            Self::SelfDemand => Error::SelfDemand,
            Self::WrongSizeHint => Error::WrongSizeHint,
            Self::SourceFailed => Error::SourceFailed,
            Self::TooDeep => Error::TooDeep,
            Self::Poisoned => lost_to_a_panic(),
            Self::Paused | Self::BoundsMoved => unreachable!("a pause is not an error"),
        }
    }
}
