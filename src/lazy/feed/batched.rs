//! A fast path for the total of a tree, which memoises small parts many at a time.
//!
//! Storing each part between two nodes keeps the traversal out of registers, and leaves the
//! processor few loads in flight. Batches are 1.75 times as fast on a tree that fits the cache.

use std::ops::ControlFlow;

use super::{Addends, EarlyEnd};
use crate::lazy::engine::{Context, FastPath, Kind, Memo, Pull, Source, Want};
use crate::{Natural, Super};

/// Like [`parts`](super::parts), but a step that looks at its own number may not see the latest of
/// them.
#[inline]
pub(crate) fn batched<'a, N: Natural, E: Into<EarlyEnd>>(
    steps: impl Iterator<Item = Result<N, E>> + 'a,
) -> Super<'a, N> {
    Super::memoising(Batched(Addends::new(steps)))
}

struct Batched<I, N>(Addends<I, N>);

impl<'a, N: Natural + 'a, E: Into<EarlyEnd>, I: Iterator<Item = Result<N, E>> + 'a> Source<'a, N>
    for Batched<I, N>
{
    const KIND: Kind = Kind::BulkFeed;

    #[inline]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        self.0.next(want, cx)
    }

    #[inline]
    fn fast_path(&mut self) -> impl FastPath<N> {
        self
    }
}

impl<N: Natural, E: Into<EarlyEnd>, I: Iterator<Item = Result<N, E>>> FastPath<N>
    for &mut Batched<I, N>
{
    #[inline]
    fn append_batch(self, memo: &Memo<N>, mut headroom: u64, cx: Context<'_>) -> u64 {
        memo.push_bytes(&mut |bytes| self.fill(bytes, &mut headroom, cx));
        headroom
    }
}

impl<N: Natural, E: Into<EarlyEnd>, I: Iterator<Item = Result<N, E>>> Batched<I, N> {
    /// Fills `bytes` with the next parts, for as long as each fits one and is less than `headroom`,
    /// from which it is taken. Returns how many.
    #[inline]
    fn fill(&mut self, bytes: &mut [u8], headroom: &mut u64, cx: Context<'_>) -> usize {
        let (Addends { feed, carried }, mut len, mut left) = (&mut self.0, 0, *headroom);
        // A stop takes no item, and `next` meets it again.
        _ = feed.steps(u64::MAX, cx, |part| {
            let word = part.to_word().filter(|&word| word < left);
            let Some(byte) = word.and_then(|word| u8::try_from(word).ok()) else {
                *carried = Some(part);
                return ControlFlow::Break(());
            };
            // A zero is written over. That needs no branch, which could not be predicted.
            bytes[len] = byte;
            len += usize::from(byte > 0);
            left -= u64::from(byte);
            if len < bytes.len() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        *headroom = left;
        len
    }
}
