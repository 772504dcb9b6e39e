//! The error of a question about a number whose source can fail.

use std::sync::Arc;
use std::{fmt, io};

use crate::Error;

/// Why a question about a [`Fallible`](super::Fallible) has no answer. It prints as the error
/// inside it. To have the source's error itself, ask through
/// [`into_answer`](super::Fallible::into_answer).
///
/// ```
/// use supernatural::{Failure, LazyMeasure};
///
/// let len = [Ok(()), Err("unplugged")].into_iter().try_lazy_len();
/// assert!(matches!(len.try_value(), Err(Failure::Source(error)) if *error == "unplugged"));
/// ```
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure<E> {
    /// The source gave this error. It is shared, since the number keeps it for later questions.
    Source(Arc<E>),
    /// The arithmetic failed.
    Number(Error),
}

/// An answer with the source's error moved out, if nothing else holds that any more.
pub(super) fn with_own_error<T, E>(answer: Result<T, Failure<E>>) -> Result<Result<T, Error>, E> {
    match answer {
        Ok(answer) => Ok(Ok(answer)),
        Err(Failure::Number(error)) => Ok(Err(error)),
        Err(Failure::Source(error)) => {
            Arc::into_inner(error).map_or(Ok(Err(Error::StillShared)), Err)
        }
    }
}

impl<E> Clone for Failure<E> {
    fn clone(&self) -> Self {
        match self {
            Self::Source(error) => Self::Source(Arc::clone(error)),
            Self::Number(error) => Self::Number(error.clone()),
        }
    }
}

impl<E: fmt::Display> fmt::Display for Failure<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Source(error) => error.fmt(f),
            Self::Number(error) => error.fmt(f),
        }
    }
}

impl<E: std::error::Error> std::error::Error for Failure<E> {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Self::Source(error) = self { error.source() } else { None }
    }
}

/// Lets `?` pass a failure on from a function that returns `io::Result`, keeping its kind and its
/// `raw_os_error`.
impl From<Failure<io::Error>> for io::Error {
    fn from(failure: Failure<io::Error>) -> Self {
        match failure {
            Failure::Source(error) => match error.raw_os_error() {
                Some(code) => Self::from_raw_os_error(code),
                None => Self::new(error.kind(), error),
            },
            Failure::Number(error) => Self::other(error),
        }
    }
}
