//! A reader in the role of a source, so that a node can hold it.

use super::{Kind, Reader, Source, Supplier};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Handover, Pull, Stop, Want};

/// Gives the parts of a reader, until a link can share them instead.
pub(super) struct Relay<'a, N>(pub(super) Reader<'a, N>);

impl<'a, N: Natural + 'a> Source<'a, N> for Relay<'a, N> {
    const KIND: Kind = Kind::Relay;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        loop {
            if self.0.is_deferred() {
                self.0.call_deferred(cx)?;
            }
            if self.0.can_be_linked() {
                return Err(Stop::End);
            }
            match self.0.step(want, cx) {
                Err(Stop::Moved) => {}
                pulled => return pulled,
            }
        }
    }

    #[inline]
    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        self.0
    }

    fn is_variable(&self) -> bool {
        self.0.streams.is_some() && self.0.supplier() == Some(Supplier::Variable)
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.0.is_known_infinite()
    }
}
