//! What an operation implements.

use super::Reader;
use crate::lazy::engine::protocol::{Context, Handover, Pull, Want};
use crate::lazy::engine::storage::Memo;

/// The state of one operation or iterator, which computes its parts on demand.
///
/// `docs/architecture.md` has the rules for writing one.
pub(crate) trait Source<'a, N>: Sized + 'a {
    const KIND: Kind = Kind::Operation;

    /// Computes at least the next part, forcing nothing that `want` does not cover. Parts that
    /// cost no forcing may come along.
    ///
    /// After a stop that has a [`Handover`], the source is spent. After an overflow, an operation is
    /// dropped. After any other stop its state must be whole, since a later call takes up from there.
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N>;

    /// The parts that follow this source's own, given the reason that `next` gave.
    ///
    /// An operation with one side left becomes that side. Otherwise every part of a thin tree's
    /// measure would pass through all the operations above it, in quadratic time.
    #[inline]
    fn hand_over(self, why: Handover) -> Reader<'a, N> {
        if why == Handover::OnlyOnes { Reader::ones() } else { Reader::default() }
    }

    /// Whether it is certain that the parts never end. It is asked before each `next`, so it must
    /// take O(1): look only at [`Reader::is_known_infinite`], and at what has been read.
    ///
    /// An operand that turns out to be infinite interrupts `next` by itself. If anything else makes
    /// this true, `next` should stop with `Stop::Moved`.
    #[inline]
    fn is_infinite(&self) -> bool {
        false
    }

    /// Gives up its operands, the last one first, if they are all the state that it has. Tells
    /// whether it did. It lets an operation take over the work of others of its [`Kind`].
    #[inline]
    fn split(&mut self, _push: impl FnMut(Reader<'a, N>)) -> bool {
        false
    }

    /// Whether its parts are those of a variable of `fix`, which does not own its definition.
    #[inline]
    fn is_variable(&self) -> bool {
        false
    }

    #[inline]
    fn fast_path(&mut self) -> impl FastPath<N> {}
}

/// What a reader can know of a source without calling it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    // These read operands, so each is a level of a recursion. The named ones can be split.
    Operation,
    Sum,
    Min,
    Max,
    Concat,
    MaxInTurn,
    /// It makes parts from something other than numbers, such as an iterator.
    Feed,
    /// A feed that gives many parts to a call wherever it can.
    BulkFeed,
    /// It is only a reader, which [`hand_over`](Source::hand_over) gives back at any time.
    Relay,
    /// It has no parts of its own, and [`hand_over`](Source::hand_over) is a call of user code.
    Deferred,
}

impl Kind {
    #[inline]
    pub(super) fn has_operands(self) -> bool {
        !matches!(self, Self::Feed | Self::BulkFeed | Self::Relay | Self::Deferred)
    }
}

/// Quicker ways for an iterator to fill its memo. Each may decline, and leave the work and the
/// reason to [`Source::next`].
pub(crate) trait FastPath<N>: Sized {
    /// Computes the next part of a length, outside any budget. See `reading/counting.rs`.
    #[inline]
    fn count_one(self) -> bool {
        false
    }

    /// Appends parts that sum to less than `headroom`, and returns what is left of that. See
    /// `lazy/feed/batched.rs`.
    #[inline]
    fn append_batch(self, _memo: &Memo<N>, headroom: u64, _cx: Context<'_>) -> u64 {
        headroom
    }
}

impl<N> FastPath<N> for () {}

/// A source above this size gets a box of its own. A node keeps its source's room for as long as it
/// lives, and a source moves from node to node by way of the stack.
pub(super) const MAX_INLINE_SOURCE: usize = 256;

impl<'a, N, S: Source<'a, N>> Source<'a, N> for Box<S> {
    const KIND: Kind = S::KIND;

    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        S::next(self, want, cx)
    }

    fn hand_over(self, why: Handover) -> Reader<'a, N> {
        S::hand_over(*self, why)
    }

    fn is_infinite(&self) -> bool {
        S::is_infinite(self)
    }

    fn split(&mut self, push: impl FnMut(Reader<'a, N>)) -> bool {
        S::split(self, push)
    }

    fn is_variable(&self) -> bool {
        S::is_variable(self)
    }

    fn fast_path(&mut self) -> impl FastPath<N> {
        S::fast_path(self)
    }
}
