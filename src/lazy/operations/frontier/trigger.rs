//! When a tree of operations is worth flattening.

use crate::Natural;
use crate::lazy::engine::{Context, Kind, Reader, Stop};

/// Tells an operation when to become a frontier: a few rounds after a deferred call has turned its
/// first operand into another of its kind, which is the sign of a recursion.
#[derive(Default)]
pub(crate) struct Trigger {
    /// Zero until that sign.
    rounds_left: u8,
}

impl Trigger {
    /// A tree that ends sooner is not worth setting up a list for: that takes 1.6 times as long.
    const ROUNDS: u8 = 4;

    /// To be asked just before `first` is read, since it makes the calls that this needs.
    #[inline(always)]
    pub(crate) fn is_due<'a, N: Natural + 'a>(
        &mut self,
        kind: Kind,
        first: &mut Reader<'a, N>,
        cx: Context<'_>,
    ) -> Result<bool, Stop> {
        if self.rounds_left > 0 {
            self.rounds_left -= 1;
            return Ok(self.rounds_left == 0 && first.streams(kind));
        }
        if !N::LAZY && first.is_deferred() {
            make_calls(first, cx)?;
            if first.streams(kind) {
                self.rounds_left = Self::ROUNDS;
            }
        }
        Ok(false)
    }
}

#[inline(never)]
pub(super) fn make_calls<'a, N: Natural + 'a>(
    reader: &mut Reader<'a, N>,
    cx: Context<'_>,
) -> Result<(), Stop> {
    while reader.is_deferred() {
        reader.call_deferred(cx)?;
        reader.unshare();
    }
    Ok(())
}
