//! Gains that may not fit a word.
//!
//! A weighted traversal gives each gain as a `u64` that stops at the largest. That is enough to
//! pass any ordinary limit, so the exact gain is worked out only for a reader that asks.

use std::iter;

use num_bigint::BigUint;

/// A scorer, or its traversal, whose gain of `u64::MAX` means at least that much.
pub(crate) trait Capped {
    /// The latest gain in full. Call it once after each gain of `u64::MAX`, before the next step.
    ///
    /// The default is for gains that always fit.
    fn exact_gain(&mut self) -> BigUint {
        u64::MAX.into()
    }
}

/// Each gain in full.
#[inline]
pub(super) fn exactly<E>(
    mut gains: impl Iterator<Item = Result<u64, E>> + Capped,
) -> impl Iterator<Item = Result<BigUint, E>> {
    iter::from_fn(move || {
        let gain = gains.next()?;
        Some(gain.map(|gain| if gain == u64::MAX { gains.exact_gain() } else { gain.into() }))
    })
}

/// The same sum, with several words for a gain that does not fit one.
#[inline]
pub(super) fn in_words<E>(
    mut gains: impl Iterator<Item = Result<u64, E>> + Capped,
) -> impl Iterator<Item = Result<u64, E>> {
    let mut owed: Option<BigUint> = None;
    iter::from_fn(move || {
        let gain = match owed.take() {
            Some(rest) => rest,
            None => match gains.next()? {
                Ok(u64::MAX) => gains.exact_gain(),
                step => return Some(step),
            },
        };
        Some(Ok(u64::try_from(&gain).unwrap_or_else(|_| {
            owed = Some(gain - u64::MAX);
            u64::MAX
        })))
    })
}
