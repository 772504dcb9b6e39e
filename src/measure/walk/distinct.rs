//! The measures of a graph's distinct nodes.

use std::hash::Hash;

use super::Walk;
use crate::measure::kinds::{Children, Distinct, Shared};
use crate::measure::traversal::structure::Once;
use crate::measure::traversal::{breadth, depth, total};

/// # Measures after `distinct`
impl<'a, T: 'a, C: Children<T> + 'a, F, K> Walk<T, C, Distinct<F>>
where
    F: FnMut(&T) -> K + 'a,
    K: Eq + Hash + 'a,
{
    /// The number of distinct nodes that can be reached, the root included, with a part of one for
    /// each.
    ///
    /// Goes depth-first. `size > n` stops at distinct node `n + 1`. O(1) per edge.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(0, |&n| [(n + 2) % 10]).distinct().size(), 5);
    /// ```
    pub fn size(self) -> C::Number<'a> {
        depth::size(self.root, Once::new(self.children, self.sharing.0)).into()
    }

    /// The number of nodes, with one part for each distance from the root.
    ///
    /// Goes breadth-first, and a part expands all the nodes at the distance before it. O(1) per
    /// edge.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// let ring = Walk::new(0, |&n| [(n + 1) % 6, (n + 5) % 6]).distinct();
    /// assert!(ring.level_sizes().into_parts().eq([1, 2, 2, 1]));
    /// ```
    pub fn level_sizes(self) -> C::Number<'a> {
        breadth::level_sizes(self.root, Once::new(self.children, self.sharing.0)).into()
    }

    /// The number of nodes that have no children, with a part of one for each.
    ///
    /// Goes depth-first, and `leaves > n` stops at leaf `n + 1`. O(1) per edge.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u8, |&n| 0..n).distinct().leaves(), 1);
    /// ```
    pub fn leaves(self) -> C::Number<'a> {
        depth::leaves(self.root, Once::new(self.children, self.sharing.0)).into()
    }

    /// The sum of the weights, with a part for each that is not zero.
    ///
    /// Goes depth-first, and `total > n` stops at the node whose weight passes `n`. O(1) per edge.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(100u64, |&n| 0..n).distinct().total(|&n| n), 5050);
    /// ```
    pub fn total(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::Number<'a> {
        total::unscaled(self.root, Once::new(self.children, self.sharing.0), weight).into()
    }

    /// The number of edges from the root to the nearest leaf: the same as after `shared`.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u8, |&n| 0..n).distinct().min_height(), 1);
    /// ```
    pub fn min_height(self) -> C::Number<'a> {
        self.into_shared().min_height()
    }

    /// The least sum of the weights on a path from the root to a leaf: the same as after `shared`.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u64, |&n| 0..n).distinct().lightest_path(|n| n + 1), 42);
    /// ```
    pub fn lightest_path(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::Number<'a> {
        self.into_shared().lightest_path(weight)
    }

    /// A least path meets no node twice, so for those it makes no difference.
    fn into_shared(self) -> Walk<T, C, Shared<F>> {
        Walk { root: self.root, children: self.children, sharing: Shared(self.sharing.0) }
    }
}
