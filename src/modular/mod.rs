//! Factoring, and the periods that reduce an exponent which is too long to write out.

pub(crate) mod factor;
#[cfg(feature = "formula")]
pub(crate) mod known_periods;
pub(crate) mod period;
