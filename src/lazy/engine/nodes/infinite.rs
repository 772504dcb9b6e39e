//! How a number comes to be known infinite, while its parts stay what they are.
//!
//! Each reader has a flag, and [`Source::is_infinite`](super::Source::is_infinite) is a formula on
//! the flags of its operands. News travels up an expression like this:
//!
//! 1. A node whose source is infinite answers a read with `Stop::Infinite`. So does `infinity()`.
//! 2. The reader sets its flag, and stops whoever holds it with `Stop::FoundInfinite`.
//! 3. If that is an operation, the stop reaches its own reader, which just reads again: step 1.
//!    If it is a question, that starts again, and sees the flag.
//!
//! A reader is told only once, and nothing recurses, so all of it costs O(1) for each reader. A
//! new reader of a shared number also follows its links once, in amortised logarithmic time.

use super::node::Distance;
use super::{Cursor, End, Kind, Reader, Rest};
use crate::Natural;

/// Whether a reader's parts are known never to end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Infinity {
    Unknown,
    /// It was seen outside a read, so an operation that holds the reader may not have noticed.
    Known,
    /// A read has stopped with `Stop::FoundInfinite`.
    Reported,
}

impl<'a, N: Natural + 'a> Reader<'a, N> {
    /// Whether it has been found that the parts never end.
    #[inline]
    pub(crate) fn is_known_infinite(&self) -> bool {
        self.infinity != Infinity::Unknown
    }

    /// Whether a node should tell it that the number is infinite, if it is.
    #[inline]
    pub(crate) fn wants_news(&self) -> bool {
        self.infinity != Infinity::Reported
    }

    /// The same as `is_known_infinite`, after asking the nodes. It forces nothing.
    #[inline]
    pub(crate) fn look_for_infinity(&mut self) -> bool {
        let is_found = match &self.tail {
            Rest::Known(end) => *end == End::Infinity,
            Rest::At(_) if self.streams(Kind::Deferred) => false,
            Rest::At(Cursor { node, .. }) => {
                node.0.is_infinite() || (self.streams.is_none() && self.links_to_infinity())
            }
        };
        if is_found {
            self.infinity = self.infinity.max(Infinity::Known);
        }
        self.is_known_infinite()
    }

    #[inline(never)]
    fn links_to_infinity(&self) -> bool {
        let mut rest = self.tail.clone();
        while let Rest::At(Cursor { node, .. }) = &rest {
            match node.0.link(Distance::Further) {
                Some((_, beyond)) => rest = beyond,
                None => return node.0.is_infinite(),
            }
        }
        matches!(rest, Rest::Known(End::Infinity))
    }

    /// Becomes `infinity()` if it is known to be infinite, for a holder that needs only the value.
    pub(crate) fn simplify_if_infinite(&mut self) {
        if self.is_known_infinite() {
            *self = Self::ones();
            self.infinity = Infinity::Reported;
        }
    }
}
