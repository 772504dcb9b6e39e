//! The half of a [cell](super::cell) that depends on the type of its source.

use std::mem::{self, ManuallyDrop};

use super::cell::Cell;
use super::{FastPath, Handle, Kind, Reader, Source};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Handover, Packed, Stop, Want};
use crate::lazy::engine::storage::Memo;
use crate::support::stack;

/// A source, until its cell has a link. Its `Drop` empties it, so that no second copy of the code
/// that drops a source is needed.
pub(super) struct Slot<S>(pub(super) ManuallyDrop<Option<S>>);

/// What a cell needs of a slot. Through `dyn`, one copy of the cell's code serves many sources.
pub(super) trait Supply<'a, N> {
    /// An empty slot gives `Stop::End`.
    fn next(&mut self, want: Want, cx: Context<'_>) -> Packed<N>;

    fn append_batch(&mut self, memo: &Memo<N>, headroom: u64, cx: Context<'_>) -> u64;

    /// Empties the slot, and returns the parts that follow the source's own.
    fn hand_over(&mut self, why: Handover) -> Option<Reader<'a, N>>;

    /// Empties the slot into a new cell.
    fn move_to_new_cell(&mut self) -> Handle<'a, N>;
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Supply<'a, N> for Slot<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Packed<N> {
        match &mut *self.0 {
            slot if const { matches!(S::KIND, Kind::BulkFeed) } => pull(slot, want, cx),
            Some(source) => cx.pack(source.next(want, cx)),
            None => cx.pack(Err(Stop::End)),
        }
    }

    #[inline(always)]
    fn append_batch(&mut self, memo: &Memo<N>, headroom: u64, cx: Context<'_>) -> u64 {
        let Some(source) = &mut *self.0 else { return headroom };
        source.fast_path().append_batch(memo, headroom, cx)
    }

    #[inline(never)]
    fn hand_over(&mut self, why: Handover) -> Option<Reader<'a, N>> {
        self.0.take().map(|source| source.hand_over(why))
    }

    #[cold]
    fn move_to_new_cell(&mut self) -> Handle<'a, N> {
        Handle(Cell::new(self.0.take()))
    }
}

/// Keeps a user's iterator to one copy for both reading and streaming.
#[inline(never)]
fn pull<'a, N: Natural, S: Source<'a, N>>(
    slot: &mut Option<S>,
    want: Want,
    cx: Context<'_>,
) -> Packed<N> {
    cx.pack(slot.as_mut().map_or(Err(Stop::End), |source| source.next(want, cx)))
}

impl<S> Drop for Slot<S> {
    /// A source may own other numbers, as operands or inside a closure, to any depth.
    #[inline]
    fn drop(&mut self) {
        if mem::needs_drop::<S>() && self.0.is_some() {
            stack::grow_for_drop(&mut || *self.0 = None);
        }
    }
}
