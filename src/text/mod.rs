//! What the crate's parsers and printers share.

pub(crate) mod digits;
pub(crate) mod graphviz;

use std::fmt::{self, Write};

use crate::Error;
use crate::support::error::Limit;
use crate::support::newer_std::floor_char_boundary;
use crate::support::pad;

/// The longest expression that is read, and the longest text that is stored.
pub(crate) const MAX_LENGTH: Limit = Limit(1 << 30, "bytes of text");

/// Why a text could not be read, and where.
///
/// # Examples
///
/// ```
/// use supernatural::Super;
///
/// let error = "1 :+ 0 :+ O".parse::<Super>().unwrap_err();
/// assert_eq!(error.position(), 5);
/// assert_eq!(error.to_string(), "at byte 5: a part cannot be zero");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    position: usize,
    cause: String,
}

impl ParseError {
    /// An error at the start of `rest`, which is a slice of `text`.
    pub(crate) fn at(text: &str, rest: &str, cause: impl Into<String>) -> Self {
        Self { position: rest.as_ptr().addr() - text.as_ptr().addr(), cause: cause.into() }
    }

    /// The error of a text that is well formed, but whose value cannot be had.
    pub(crate) fn of_whole(text: &str, error: &Error) -> Self {
        Self::at(text, text, error.to_string())
    }

    /// The offset of the fault, in bytes from the start of the text. It is on a character boundary.
    ///
    /// ```
    /// let error = " 1 :+ x :+ O".parse::<supernatural::Super>().unwrap_err();
    /// assert_eq!(error.position(), 6);
    /// ```
    #[must_use]
    pub fn position(&self) -> usize {
        self.position
    }

    /// What is wrong, for a person to read. The wording may change between releases.
    ///
    /// ```
    /// let error = "".parse::<supernatural::Super>().unwrap_err();
    /// assert_eq!(error.cause(), "expected a number");
    /// ```
    #[must_use]
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad::as_text(f, format_args!("at byte {}: {}", self.position, self.cause))
    }
}

impl std::error::Error for ParseError {}

/// `text` without a byte-order mark or surrounding white space.
pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_start().trim_start_matches('\u{feff}').trim()
}

/// As much of `text` as suits a `Debug` line, and `…` if there is more.
///
/// It stops `text` early, so that one may be of any length.
pub(crate) fn abbreviated(text: impl fmt::Display) -> String {
    const LIMIT: usize = 160;
    struct Prefix(String);

    impl Write for Prefix {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            let fitting = floor_char_boundary(more, LIMIT - self.0.len());
            self.0.push_str(&more[..fitting]);
            if fitting == more.len() { Ok(()) } else { Err(fmt::Error) }
        }
    }

    let mut prefix = Prefix(String::new());
    let is_whole = write!(prefix, "{text}").is_ok();
    prefix.0 + if is_whole { "" } else { "…" }
}
