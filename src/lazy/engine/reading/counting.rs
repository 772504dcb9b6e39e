//! A fast path that reads shared lengths one item at a time, with the fewest tests for each.
//!
//! Comparing two lengths may read neither ahead, and a short length is not worth a bulk read. This
//! makes the first 2.8 times as fast, and `len > 3` 1.3 times. It ignores budgets. When it gives
//! nothing, the general path finds out why.

use crate::Natural;
use crate::lazy::engine::nodes::{Cursor, Reader};
use crate::lazy::engine::storage::MAX_COUNTED;

/// A way to force and memoise the next one at `cursor`, at most [`MAX_COUNTED`] times, if it is at
/// the end of a memo to which ones can be added in place.
#[inline(always)]
fn counter<N: Natural>(Cursor { node, at }: &mut Cursor<'_, N>) -> Option<impl FnMut() -> bool> {
    let (node, memo) = (&*node.0, node.0.memo().filter(|memo| memo.open_ones(*at))?);
    // The other side's iterator may have forced this length, and so moved its end.
    Some(move || (*at == memo.end() && node.count_one()).then(|| *at = memo.lengthen(1)).is_some())
}

impl<N: Natural> Reader<'_, N> {
    /// Reads up to `most` ones, if they are new parts of a shared length, and returns how many.
    #[inline(always)]
    pub(crate) fn count_ones(&mut self, most: u64) -> u64 {
        let Some(mut count_one) = self.as_shared_cursor().and_then(counter) else { return 0 };
        let mut count = 0;
        while count < most.min(MAX_COUNTED) && count_one() {
            count += 1;
        }
        count
    }
}

/// Reads a one from each side in turn for as long as both give one, and tells whether the left has
/// given one more than the right.
#[inline(always)]
pub(super) fn count_in_turn<N: Natural>(a: &mut Cursor<'_, N>, b: &mut Cursor<'_, N>) -> bool {
    let Some((mut left, mut right)) = counter(a).zip(counter(b)) else { return false };
    for _ in 0..MAX_COUNTED {
        let left_has_one = left();
        if !left_has_one || !right() {
            return left_has_one;
        }
    }
    false
}
