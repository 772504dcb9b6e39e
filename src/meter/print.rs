//! A meter as text.

use std::fmt::{self, Debug, Display, Formatter};

use super::protocol::{CAPPED, Exact, Halt, Unlimited, is_infinite};
use super::{Meter, Source};
use crate::Error;
use crate::support::pad;

impl<S: Source> Meter<S> {
    /// The value, whatever its size.
    #[track_caller]
    fn exact_value(&self) -> Result<Exact, Error> {
        if let Some(word) = self.try_value_up_to(u64::MAX)? {
            return Ok(word.into());
        }
        let source = &mut *self.lend().map_err(Halt::into_error)?;
        while !source.is_done() && !is_infinite(source) {
            source.advance(CAPPED, &mut Unlimited).map_err(Halt::into_error)?;
        }
        Ok(source.exact()())
    }
}

/// Prints the value as an integer does, even beyond `u64`, or `∞` if it is known to be infinite.
///
/// Pulls until the value is known, and panics on a [fault](Meter#faults).
/// [`try_value`](Meter::try_value) is the checked form.
///
/// ```
/// use supernatural::meter;
///
/// assert_eq!(format!("{:>3}", meter::chars("né")), "  2");
/// assert_eq!(meter::sum([u64::MAX, 1]).to_string(), "18446744073709551616");
/// ```
impl<S: Source> Display for Meter<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.or_panic(&u64::MAX, self.exact_value()), f)
    }
}

/// Prints what is known, and pulls nothing: `Meter(7)` for a known value, or else `Meter(≥ 7)`.
impl<S: Source> Debug for Meter<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let bounds = self.bounds();
        let (lower, is_known) = match self.source.try_borrow() {
            Ok(source) if bounds.lower == CAPPED => {
                (source.exact()().max(CAPPED.into()), bounds.is_exact() || source.is_done())
            }
            _ => (bounds.lower.into(), bounds.is_exact()),
        };
        let at_least = if is_known { "" } else { "≥ " };
        pad::as_text(f, format_args!("Meter({at_least}{lower})"))
    }
}
