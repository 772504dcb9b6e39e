//! The measures of a graph's unfolding.

use std::hash::Hash;

use super::Walk;
use crate::measure::kinds::{Children, Shared};
use crate::measure::traversal::structure::Once;
use crate::measure::traversal::{breadth, heaviest, levels, lightest, total};

/// # Measures after `shared`
impl<'a, T: 'a, C: Children<T> + 'a, F, K> Walk<T, C, Shared<F>>
where
    F: FnMut(&T) -> K + 'a,
    K: Eq + Hash + 'a,
{
    /// The number of nodes in the unfolding, which is the number of paths from the root.
    ///
    /// Goes depth-first. A new node adds a part of one, a node met again adds its whole size, and a
    /// cycle makes the rest [infinite](crate::Super::infinity). One addition per edge.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u8, |&n| 0..n).shared().size(), 1 << 40);
    /// ```
    pub fn size(self) -> C::BigNumber<'a> {
        total::size(self.root, self.children, self.sharing.0).into()
    }

    /// The number of paths from the root, with one part for each length.
    ///
    /// Goes breadth-first, and a part expands the new nodes of the level above it. It keeps every
    /// edge, and takes one addition for each edge out of each level. A node can lie on many levels,
    /// so for a limit take `size`, which is linear. With a cycle the parts go on, and the value is
    /// infinite.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// let levels = Walk::new(40u8, |&n| 0..n).shared().level_sizes();
    /// assert_eq!(levels.notation(4).to_string(), "1 :+ 40 :+ 780 :+ 9880 :+ …");
    /// ```
    pub fn level_sizes(self) -> C::BigNumber<'a> {
        levels::level_sizes(self.root, self.children, self.sharing.0).into()
    }

    /// The number of paths from the root to a node without children.
    ///
    /// It forces and costs what `total` does, with a weight of one on each leaf.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u8, |&n| 0..n).shared().leaves(), 1 << 39);
    /// ```
    pub fn leaves(self) -> C::BigNumber<'a> {
        total::leaves(self.root, self.children, self.sharing.0).into()
    }

    /// The sum of the weights, each counted once for each path to its node.
    ///
    /// Goes depth-first. A new node adds its weight as a part, and a node met again its whole
    /// total. `total > n` stops at the node that passes `n`. O(1) additions per edge, keeping each
    /// node's key and total.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u8, |&n| 0..n).shared().total(|&n| u64::from(n == 10)), 1 << 29);
    /// assert_eq!(Walk::new(0u8, |&n| [n]).shared().total(|_| 0), 0);
    /// ```
    pub fn total(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::BigNumber<'a> {
        total::of_graph(self.root, self.children, self.sharing.0, weight, |_| 1).into()
    }

    /// Like `total`, with each weight multiplied by the factors of all the nodes above it.
    ///
    /// It asks for a node's factor just before it would expand it. A factor of zero expands
    /// nothing, and so breaks a cycle. O(1) operations per edge, on numbers no larger than the
    /// total.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// let twice = |&n: &u8| n.checked_sub(1).into_iter().flat_map(|m| [m, m]);
    /// let cost = Walk::new(30, twice).shared().scaled_total(|&n| u64::from(n == 0), |_| 5);
    /// assert_eq!(cost.to_string(), 10u128.pow(30).to_string());
    /// ```
    pub fn scaled_total(
        self,
        weight: impl FnMut(&T) -> u64 + 'a,
        factor: impl FnMut(&T) -> u64 + 'a,
    ) -> C::BigNumber<'a> {
        total::of_graph(self.root, self.children, self.sharing.0, weight, factor).into()
    }

    /// The number of edges on the longest path from the root.
    ///
    /// Goes depth-first, and gives a part whenever it finds a longer path. A cycle makes the rest
    /// [infinite](crate::Super::infinity). O(1) per edge.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u8, |&n| 0..n).shared().max_height(), 40);
    /// ```
    pub fn max_height(self) -> C::Number<'a> {
        heaviest::max_height(self.root, self.children, self.sharing.0).into()
    }

    /// The greatest sum of the weights on a path from the root.
    ///
    /// Goes depth-first, and gives a part whenever it finds a heavier path, or several if the gain
    /// does not fit one. `heaviest_path > n` stops at the node that passes `n`. O(1) per edge,
    /// keeping each node's key and heaviest path.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(100u64, |&n| 0..n).shared().heaviest_path(|n| n % 2), 50);
    /// ```
    pub fn heaviest_path(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::Number<'a> {
        heaviest::of_graph(self.root, self.children, self.sharing.0, weight).into()
    }

    /// The number of edges on the shortest path from the root to a node without children.
    ///
    /// Goes breadth-first, as [on a tree](Walk#method.min_height). If it runs out of nodes without
    /// finding a leaf, the rest is [infinite](crate::Super::infinity). O(1) per edge.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(40u8, |&n| 0..n).shared().min_height(), 1);
    /// ```
    pub fn min_height(self) -> C::Number<'a> {
        breadth::min_height(self.root, Once::new(self.children, self.sharing.0)).into()
    }

    /// The least sum of the weights on a path from the root to a leaf, or infinity if there is
    /// none.
    ///
    /// It forces what [that of a tree](Walk#method.lightest_path) does, but each node once. O(1)
    /// per edge and O(log nodes) per node, keeping each node's key.
    ///
    /// Every node without children is a goal, and a key must determine its node's weight. For named
    /// goals, weights on edges or the path itself, take [`Route`](crate::measure::Route).
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// // Round a ring in either direction, to the exit at 3. Only 1 has a toll.
    /// let roads = |&n: &u8| if n == 3 { vec![] } else { vec![(n + 1) % 9, (n + 8) % 9] };
    /// assert_eq!(Walk::new(0, roads).shared().lightest_path(|&n| u64::from(n == 1)), 0);
    /// ```
    pub fn lightest_path(self, weight: impl FnMut(&T) -> u64 + 'a) -> C::Number<'a> {
        lightest::lightest_path(self.root, Once::new(self.children, self.sharing.0), weight).into()
    }
}
