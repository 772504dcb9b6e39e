//! Reading lengths one item at a time, with the fewest tests for each.
//!
//! Comparing two lengths may read neither ahead, and a short length is not worth a bulk read. Both
//! come down to [`Node::count_one`](super::node::Node::count_one), which ignores budgets. When it
//! gives nothing, the general path finds out why.

use crate::lazy::engine::nodes::{Cursor, Reader};
use crate::lazy::engine::storage::MAX_COUNTED;

impl<N> Reader<'_, N> {
    /// Reads up to `most` ones, if they are new parts of a shared length, and returns how many.
    #[inline(always)]
    pub(crate) fn count_ones(&mut self, most: u64) -> u64 {
        let Some(Cursor { node, at }) = self.as_shared_cursor() else { return 0 };
        let (node, mut count) = (&*node.0, 0);
        if node.start_counting(*at) {
            while count < most.min(MAX_COUNTED) && node.count_one(at) {
                count += 1;
            }
        }
        count
    }
}

/// Reads a one from each side in turn for as long as both give one, and tells whether the left has
/// given one more than the right.
#[inline(always)]
pub(super) fn count_in_turn<N>(left: &mut Cursor<'_, N>, right: &mut Cursor<'_, N>) -> bool {
    let (a, b) = (&*left.node.0, &*right.node.0);
    if !a.start_counting(left.at) || !b.start_counting(right.at) {
        return false;
    }
    let mut rounds = (0..MAX_COUNTED).take_while(|_| a.count_one(&mut left.at));
    rounds.any(|_| !b.count_one(&mut right.at))
}
