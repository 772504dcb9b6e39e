//! A meter as a `Super`.

use super::protocol::{CAPPED, Exact, Halt, Steps, capped, is_infinite};
use super::{Meter, Source};
use crate::Super;
use crate::lazy::feed::{self, EarlyEnd};

impl<S: Source> Meter<S> {
    /// The same number as a [`Super`], which can be cloned, stored beside others, and taken apart.
    ///
    /// Pulls nothing, and loses nothing that was pulled: the total so far is the first part. An
    /// unread meter gives the parts of the same expression as a `Super`, at O(1) per pull, except
    /// that one beyond `u64` comes as several, and that once it is known to be infinite the rest is
    /// [`Super::infinity`]. Do not rely on how [`chars`](super::chars),
    /// [`hinted_len`](super::hinted_len) and code that [runs again](super::counted#running-again)
    /// divide into parts. A `Super` has no upper bound, and a [fault](Self#faults) shows when it is
    /// reached.
    ///
    /// ```
    /// use supernatural::meter;
    ///
    /// let len = meter::len(0..10);
    /// assert!(len > 3);
    /// let shared = len.into_super();
    /// assert!(shared.lower_bound() == 4 && &shared * &shared == 100);
    /// ```
    pub fn into_super<'a>(self) -> Super<'a>
    where
        S: 'a,
    {
        let mut source = self.source.into_inner();
        if let Err(stop) = source.bounds() {
            return feed::parts(std::iter::once(Err(stop.into_error())));
        }
        if is_infinite(&source) {
            return Super::infinity();
        }
        let known = source.total();
        let mut given = u128::from(known);
        // Each item is one step of a budget, so each may pull only once.
        let parts = std::iter::from_fn(move || {
            if not_given(&source, given) == 0 && !source.is_done() {
                match source.advance(0, &mut Steps(1)) {
                    Ok(()) | Err(Halt::Paused) => {}
                    Err(stop) => return Some(Err(stop.into_error().into())),
                }
            }
            if is_infinite(&source) {
                return Some(Err(EarlyEnd::Infinite));
            }
            let part = not_given(&source, given);
            given += u128::from(part);
            (part > 0 || !source.is_done()).then_some(Ok(part))
        });
        let rest = if S::COUNTS {
            feed::ones(parts.map(|part| part.map(|one| one > 0)))
        } else {
            feed::parts(parts)
        };
        if known == 0 { rest } else { Super::cons(known, || rest) }
    }
}

/// As much of the total beyond `given` as one part can hold.
#[inline]
fn not_given(source: &impl Source, given: u128) -> u64 {
    match source.total() {
        CAPPED => source.exact()().monus(Exact::Small(given)).capped(),
        total => total - capped(given),
    }
}
