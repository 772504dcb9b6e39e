//! The measures of a tree.

use super::Walk;
use crate::measure::kinds::Children;
use crate::measure::traversal::{breadth, depth, heaviest, lightest, total};

/// # Measures of a tree
impl<'a, T: 'a, C: Children<T> + 'a> Walk<T, C> {
    /// The number of nodes, with a part of one for each.
    ///
    /// Goes depth-first. `size > n` finds `n + 1` nodes and expands at most `n`. O(1) per node,
    /// holding one iterator for each level of the current path.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(3u8, |&n| 0..n).size(), 8);
    /// ```
    pub fn size(self) -> C::Number<'a> {
        depth::size(self.root, self.children).into()
    }

    /// The number of nodes, with one part for each level.
    ///
    /// Hinze and Runciman's *size* also has a part for each level. But it counts the keys of a
    /// search tree, and so no leaves. To get that, leave the leaves out of `children`.
    ///
    /// Goes breadth-first. A part expands the whole level above it, so it never comes if that level
    /// has endless children. O(1) per node, holding one level of nodes and one iterator.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert!(Walk::new(3u8, |&n| 0..n).level_sizes().into_parts().eq([1, 3, 3, 1]));
    /// ```
    pub fn level_sizes(self) -> C::Number<'a> {
        breadth::level_sizes(self.root, self.children).into()
    }

    /// The number of nodes that have no children, with a part of one for each.
    ///
    /// Goes depth-first, so it finds no leaf that lies after an endless path. `leaves > n` stops at
    /// leaf `n + 1`. O(1) per node, holding one iterator for each level of the current path.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(3u8, |&n| 0..n).leaves(), 4);
    /// ```
    pub fn leaves(self) -> C::Number<'a> {
        depth::leaves(self.root, self.children).into()
    }

    /// The sum of the weights, with a part for each that is not zero.
    ///
    /// Goes depth-first, so it finds no weight that lies after an endless weightless path. `total >
    /// n` stops at the node whose weight passes `n`, and does not expand it. O(1) per node, holding
    /// one iterator for each level of the current path.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert!(Walk::new(1u64, |&n| [2 * n, 2 * n + 1]).total(|&n| n % 3) > 40);
    /// ```
    pub fn total(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::Number<'a> {
        total::unscaled(self.root, self.children, weight).into()
    }

    /// The sum of the weights, each multiplied by the factors of all the nodes above it.
    ///
    /// It forces what [`total`](Self::total) does, and asks for a node's factor just before it
    /// would expand it. A factor of zero expands nothing. It takes O(1) operations per node, on
    /// numbers no larger than a part.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// // A query for 100 items, each with 100 items, and so on to a depth of 10.
    /// let query = Walk::new(10u32, |depth| depth.checked_sub(1));
    /// assert_eq!(query.scaled_total(|_| 1, |_| 100).to_string(), "101010101010101010101");
    /// ```
    pub fn scaled_total(
        self,
        weight: impl FnMut(&T) -> u64 + 'a,
        factor: impl FnMut(&T) -> u64 + 'a,
    ) -> C::BigNumber<'a> {
        total::of_tree(self.root, self.children, weight, factor).into()
    }

    /// The number of edges from the root to the farthest leaf, with a part of one for each.
    ///
    /// Goes depth-first. `max_height > n` stops at the first node of depth `n + 1`. O(1) per node,
    /// holding one iterator for each level of the current path.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(3u8, |&n| 0..n).max_height(), 3);
    /// ```
    pub fn max_height(self) -> C::Number<'a> {
        depth::max_height(self.root, self.children).into()
    }

    /// The greatest sum of the weights on a path from the root, with a part whenever a heavier path
    /// is found.
    ///
    /// Goes depth-first, so it finds no path that lies after an endless one of bounded weight.
    /// `heaviest_path > n` stops at the node whose path passes `n`. O(1) per node, holding one
    /// iterator for each level of the current path.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// // How deeply the odd numbers nest.
    /// assert_eq!(Walk::new(6u64, |&n| 0..n).heaviest_path(|n| n % 2), 3);
    /// ```
    pub fn heaviest_path(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::Number<'a> {
        heaviest::of_tree(self.root, self.children, weight).into()
    }

    /// The number of edges from the root to the nearest leaf, with a part of one for each.
    ///
    /// Goes breadth-first. `min_height > n` expands the nodes down to depth `n`, and stops at the
    /// first leaf. O(1) per node, holding one level of nodes. It keeps only a few iterators open,
    /// so it may read a node's other children before it needs them: at most 8,192, and 256 on
    /// average over many.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(3u8, |&n| 0..n).min_height(), 1);
    /// ```
    pub fn min_height(self) -> C::Number<'a> {
        breadth::min_height(self.root, self.children).into()
    }

    /// The least sum of the weights on a path from the root to a leaf.
    ///
    /// Expands nodes in order of the weight of their paths, and those weights are the running sums.
    /// So `lightest_path > n` expands the nodes whose paths weigh at most `n`, weighs their
    /// children, and stops at the first leaf. Among equals it takes turns, so it finds a leaf
    /// beside an endless path or endless children, but only one that is no heavier than that path,
    /// or than the parent of those children. O(log nodes) per node, holding those that are not
    /// expanded yet. Only a node with 256 children or more may keep its iterator open while another
    /// is read.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// // From 1 to 10 by adding one or doubling, paying for each number on the way.
    /// let moves = |&n: &u64| if n == 10 { vec![] } else { vec![n + 1, 2 * n] };
    /// assert_eq!(Walk::new(1, moves).lightest_path(|&n| n), 1 + 2 + 4 + 5 + 10);
    /// ```
    pub fn lightest_path(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::Number<'a> {
        lightest::lightest_path(self.root, self.children, weight).into()
    }
}
