//! How a fault reaches the user: as an error, a message or a panic.

use super::operand::sealed::Private;
use super::{Comparand, Meter, Source};
use crate::Error;
use crate::support::error::panic_with;

impl<S: Source> Meter<S> {
    /// The message behind an [`Error::SourceFailed`], once a question has met one in this meter or
    /// in any of its operands, of which the leftmost counts. A question that panics instead shows it
    /// too, but a [`Super`](Self::into_super) has only the error.
    ///
    /// Pulls nothing, takes the time to copy the message, and cannot fail.
    ///
    /// ```
    /// use supernatural::{Error, meter};
    ///
    /// let grid = std::collections::BTreeMap::from([((0, 0), "origin")]);
    /// let bytes = meter::written(|out| serde_json::to_writer(out, &grid)) + 1;
    /// assert_eq!(bytes.try_value(), Err(Error::SourceFailed));
    /// assert_eq!(bytes.failure().unwrap(), "key must be a string");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn failure(&self) -> Option<String> {
        self.source.try_borrow().ok()?.failure().map(String::from)
    }

    /// The answer to a question about this meter and `other`, or else a panic.
    ///
    /// All of it has to inline. A call that could reach the source would keep that in memory rather
    /// than in registers, and a question about three nodes would take 1.7 times the instructions.
    #[inline(always)]
    #[track_caller]
    pub(super) fn or_panic<T>(&self, other: &impl Comparand, answer: Result<T, Error>) -> T {
        let error = match answer {
            Ok(answer) => return answer,
            Err(error) => error,
        };
        let theirs = other.with_meter(
            Private,
            #[inline(always)]
            |other| other?.failure(),
        );
        match (error, self.failure(), theirs) {
            // Either may be left from an earlier question.
            (error @ Error::SourceFailed, Some(ours), Some(theirs)) => {
                panic_with(format_args!("{error}: {ours}; {theirs}"))
            }
            (error @ Error::SourceFailed, Some(cause), None)
            | (error @ Error::SourceFailed, None, Some(cause)) => {
                panic_with(format_args!("{error}: {cause}"))
            }
            (error, ..) => panic_with(error),
        }
    }
}
