//! The protocol between an operation and whoever reads it.

use super::{Context, Reader, Run, Stop};
use crate::Natural;

/// The next parts, or why there are none just now.
pub(crate) type Pull<N> = Result<Run<N>, Stop>;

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

/// How much the reader is certain to need, so that a source can work in bulk and still be exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Want {
    /// Parts until their sum reaches this.
    Amount(u64),
    /// This many parts, whatever their size.
    Parts(u64),
    /// Every part.
    All,
    /// Every part, but only for the sum: the source may regroup them. A reader that asks this once
    /// asks nothing else afterwards.
    Total,
}

impl Want {
    pub(crate) const ONE: Self = Self::Parts(1);

    /// Parts until their sum reaches `amount`.
    #[inline]
    pub(crate) fn amount<N: Natural>(amount: &N) -> Self {
        if N::LAZY { Self::ONE } else { Self::Amount(amount.to_word().unwrap_or(u64::MAX)) }
    }

    /// Every part, for the sake of the sum. Regrouping lazy parts would change the sum's own parts.
    #[inline]
    pub(crate) fn total<N: Natural>() -> Self {
        if N::LAZY { Self::All } else { Self::Total }
    }

    #[inline]
    pub(crate) fn is_exhaustive(self) -> bool {
        matches!(self, Self::All | Self::Total)
    }

    /// How many parts are needed if they are all ones.
    #[inline]
    pub(crate) fn ones(self) -> u64 {
        match self {
            Self::Amount(count) | Self::Parts(count) => count.max(1),
            Self::All | Self::Total => u64::MAX,
        }
    }

    /// The demand on an operand that gives one part to each part of the result.
    #[inline]
    pub(crate) fn in_step(self) -> Self {
        if let Self::Amount(_) = self { Self::ONE } else { self }
    }

    /// The same demand, from a reader that needs the true parts.
    #[inline]
    pub(crate) fn ungrouped(self) -> Self {
        if self == Self::Total { Self::All } else { self }
    }

    /// The demand on an operand of which no more than `limit` will be used.
    #[inline]
    pub(crate) fn up_to<N: Natural>(self, limit: &N) -> Self {
        Self::Amount(self.ones().min(Self::amount(limit).ones()))
    }
}

/// A demand on a cell.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub(super) want: Want,
    /// An amount below which the reader needs only the sum of the parts. It lets a cell force and
    /// memoise them in one loop, rather than in one virtual call each.
    pub(super) headroom: u64,
}

impl Request {
    /// A memo holds the true parts, whatever the reader would settle for.
    #[inline]
    pub(super) fn new(want: Want, headroom: u64) -> Self {
        Self { want: want.ungrouped(), headroom }
    }

    /// Counts `run` as read if it is a single part below the headroom, and tells whether it did.
    #[inline]
    pub(super) fn passes<N: Natural>(&mut self, run: &Run<N>) -> bool {
        if N::LAZY || run.count() > 1 {
            return false;
        }
        let Some(part) = run.part.to_word().filter(|&part| part < self.headroom) else {
            return false;
        };
        self.lower_to(self.headroom - part);
        true
    }

    #[inline]
    pub(super) fn lower_to(&mut self, headroom: u64) {
        self.headroom = headroom;
        if let Want::Amount(amount) = &mut self.want {
            *amount = headroom;
        }
    }
}
