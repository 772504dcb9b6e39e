//! A fast path that reads shared lengths one item at a time, with the fewest tests for each.
//!
//! Comparing two lengths may read neither ahead, and a short length is not worth a bulk read. This
//! makes the first 2.8 times as fast, and `len > 3` 1.3 times. It ignores budgets. When it gives
//! nothing, the general path finds out why.

use crate::Natural;
use crate::lazy::engine::nodes::{Cursor, Node, Reader};
use crate::lazy::engine::storage::{MAX_COUNTED, Memo, Position};

/// A cursor at the end of a memo to which [`MAX_COUNTED`] ones can be added in place.
struct Counter<'c, N> {
    node: &'c dyn Node<N>,
    memo: &'c Memo<N>,
    at: &'c mut Position,
}

impl<'c, N: Natural> Counter<'c, N> {
    #[inline(always)]
    fn new(Cursor { node, at }: &'c mut Cursor<'_, N>) -> Option<Self> {
        let memo = node.0.memo().filter(|memo| memo.open_ones(*at))?;
        Some(Self { node: &*node.0, memo, at })
    }

    #[inline(always)]
    fn count_one(&mut self) -> bool {
        // The other side's iterator may have forced this length, and so moved its end.
        let has_counted = *self.at == self.memo.end() && self.node.count_one();
        if has_counted {
            *self.at = self.memo.lengthen(1);
        }
        has_counted
    }
}

impl<N: Natural> Reader<'_, N> {
    /// Reads up to `most` ones, if they are new parts of a shared length, and returns how many.
    #[inline(always)]
    pub(crate) fn count_ones(&mut self, most: u64) -> u64 {
        let Some(mut counter) = self.as_shared_cursor().and_then(Counter::new) else { return 0 };
        let mut count = 0;
        while count < most.min(MAX_COUNTED) && counter.count_one() {
            count += 1;
        }
        count
    }
}

/// Reads a one from each side in turn for as long as both give one, and tells whether the left has
/// given one more than the right.
#[inline(always)]
pub(super) fn count_in_turn<N: Natural>(a: &mut Cursor<'_, N>, b: &mut Cursor<'_, N>) -> bool {
    let Some((mut a, mut b)) = Counter::new(a).zip(Counter::new(b)) else { return false };
    for _ in 0..MAX_COUNTED {
        if !a.count_one() {
            break;
        }
        if !b.count_one() {
            return true;
        }
    }
    false
}
