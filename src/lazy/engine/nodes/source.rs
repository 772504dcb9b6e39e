//! The protocol between an operation and whoever reads it.

use super::Reader;
use crate::lazy::engine::protocol::{Context, Pull, Want};

/// The state of one operation, which computes its parts on demand.
pub(crate) trait Source<'a, N>: Sized + 'a {
    /// Whether `next` reads other numbers, and so is a level of a recursion.
    const HAS_OPERANDS: bool = true;
    /// Whether this is a variable of a recursive definition, and so holds only a weak reference.
    const IS_VARIABLE: bool = false;
    /// Whether `next` only counts a step, and leaves all the parts to `hand_over`.
    const IS_DEFERRED: bool = false;
    /// Whether it has a [`next_bytes`](Self::next_bytes).
    const IS_BATCHED: bool = false;

    /// Computes at least the next part, forcing nothing that `want` does not cover. Parts that
    /// cost no forcing may come along.
    ///
    /// [`Stop::End`] means that the source is spent, and [`hand_over`](Self::hand_over) has what
    /// remains. After any other stop the state is intact, and a later call takes up from there.
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N>;

    /// The parts that follow this source's own.
    ///
    /// An operation with one side left becomes that side. Otherwise every part of a thin tree's
    /// measure would pass through all the operations above it, in quadratic time.
    #[inline]
    fn hand_over(self) -> Reader<'a, N> {
        Reader::default()
    }

    /// If this is a length, computes its next part outside any budget, and tells whether there was
    /// one. After `false`, [`next`](Self::next) tells why not.
    #[inline]
    fn count_one(&mut self) -> bool {
        false
    }

    /// Fills `bytes` with the next parts, for as long as each fits one and is less than `headroom`,
    /// from which it is taken. Returns how many. [`next`](Self::next) goes on from there, and tells
    /// of any stop.
    #[inline]
    fn next_bytes(&mut self, _bytes: &mut [u8], _headroom: &mut u64, _cx: Context<'_>) -> usize {
        0
    }

    /// If this is a concatenation, gives up its two halves.
    #[inline]
    fn halves(&mut self) -> Option<[Reader<'a, N>; 2]> {
        None
    }
}

/// A source above this size gets a box of its own. A node keeps its source's room for as long as it
/// lives, and a source moves from node to node by way of the stack.
pub(super) const MAX_INLINE_SOURCE: usize = 256;

impl<'a, N, S: Source<'a, N>> Source<'a, N> for Box<S> {
    const HAS_OPERANDS: bool = S::HAS_OPERANDS;
    const IS_VARIABLE: bool = S::IS_VARIABLE;
    const IS_DEFERRED: bool = S::IS_DEFERRED;
    const IS_BATCHED: bool = S::IS_BATCHED;

    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        S::next(self, want, cx)
    }

    fn hand_over(self) -> Reader<'a, N> {
        S::hand_over(*self)
    }

    fn count_one(&mut self) -> bool {
        S::count_one(self)
    }

    fn next_bytes(&mut self, bytes: &mut [u8], headroom: &mut u64, cx: Context<'_>) -> usize {
        S::next_bytes(self, bytes, headroom, cx)
    }

    fn halves(&mut self) -> Option<[Reader<'a, N>; 2]> {
        S::halves(self)
    }
}
