//! A reader in the role of a source, so that a node can hold it.

use std::mem;

use super::{Handle, Kind, Reader, Source};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Pull, Stop, Want};

/// Gives the parts of a reader, until a link can share them instead.
pub(super) struct Relay<'a, N>(pub(super) Reader<'a, N>);

impl<'a, N: Natural + 'a> Source<'a, N> for Relay<'a, N> {
    const KIND: Kind = Kind::Relay;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        loop {
            if self.0.is_deferred()
                && let Some(run) = self.0.step_deferred(cx)?
            {
                return Ok(run);
            }
            if self.0.as_link().is_some() {
                return Err(Stop::End);
            }
            match self.0.step(want, cx) {
                Err(Stop::Moved) => {}
                pulled => return pulled,
            }
        }
    }

    #[inline]
    fn hand_over(self) -> Reader<'a, N> {
        self.0
    }

    fn is_variable(&self) -> bool {
        self.0.streams_variable()
    }
}

/// A reader at half its size, for a list of millions.
pub(crate) struct Parked<'a, N> {
    node: Handle<'a, N>,
    kind: Kind,
}

impl<'a, N: Natural + 'a> Parked<'a, N> {
    /// Takes the parts out of `reader`. That needs an allocation, unless it only streams.
    #[inline(always)]
    pub(crate) fn take(reader: &mut Reader<'a, N>) -> Self {
        let (node, kind) = reader.take_stream().unwrap_or_else(|| Self::wrap(reader));
        Self { node, kind }
    }

    #[inline(never)]
    fn wrap(reader: &mut Reader<'a, N>) -> (Handle<'a, N>, Kind) {
        (Handle::thunk(Relay(mem::take(reader))), Kind::Relay)
    }

    /// Writes in place, since to copy a reader that was only just built stalls the processor.
    #[inline(always)]
    pub(crate) fn resume(self, reader: &mut Reader<'a, N>) {
        reader.stream(self.node, self.kind);
    }
}
