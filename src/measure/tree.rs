//! Shorthands for the measures of a tree whose `children` cannot fail.

use super::Walk;
use crate::Super;

/// The number of nodes, with a part of one for each.
///
/// Goes depth-first. `size > n` finds `n + 1` nodes and expands at most `n`. O(1) per node, holding
/// one iterator for each level of the current path.
///
/// ```
/// use supernatural::measure;
///
/// struct Dir(Vec<Dir>);
/// let root = Dir(vec![Dir(vec![]), Dir(vec![Dir(vec![])])]);
/// assert_eq!(measure::size(&root, |dir| &dir.0).value(), 4);
/// ```
pub fn size<'a, T: 'a, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).size()
}

/// The number of nodes, with one part for each level.
///
/// Hinze and Runciman's *size* also has a part for each level. But it counts the keys of a search
/// tree, and so no leaves. To get that, leave the leaves out of `children`.
///
/// Goes breadth-first. A part expands the whole level above it, so it never comes if that level has
/// endless children. O(1) per node, holding one level of nodes and one iterator.
///
/// ```
/// use supernatural::measure;
///
/// assert!(measure::level_sizes((), |_| [(); 3]).into_parts().take(4).eq([1, 3, 9, 27]));
/// ```
pub fn level_sizes<'a, T: 'a, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).level_sizes()
}

/// The number of nodes that have no children, with a part of one for each.
///
/// Goes depth-first, so it finds no leaf that lies after an endless path. `leaves > n` stops at
/// leaf `n + 1`. O(1) per node, holding one iterator for each level of the current path.
///
/// ```
/// use supernatural::measure;
///
/// // The ways to climb ten stairs, one or two at a time.
/// let steps = |&left: &u32| [1, 2].into_iter().filter_map(move |step| left.checked_sub(step));
/// assert_eq!(measure::leaves(10, steps).value(), 89);
/// ```
pub fn leaves<'a, T: 'a, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).leaves()
}

/// The number of edges from the root to the nearest leaf, with a part of one for each.
///
/// Goes breadth-first. `min_height > n` expands the nodes down to depth `n`, and stops at the first
/// leaf. O(1) per node, holding one level of nodes. It keeps only a few iterators open, so it may
/// read a node's other children before it needs them: at most 8,192, and 256 on average over many.
///
/// ```
/// use supernatural::measure;
///
/// // An infinite tree whose only leaf is node 4711.
/// let children = |&k: &u64| if k == 4711 { vec![] } else { vec![2 * k + 1, 2 * k + 2] };
/// assert_eq!(measure::min_height(0, children).value(), 12);
/// ```
pub fn min_height<'a, T: 'a, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).min_height()
}

/// The number of edges from the root to the farthest leaf, with a part of one for each.
///
/// Goes depth-first. `max_height > n` stops at the first node of depth `n + 1`. O(1) per node,
/// holding one iterator for each level of the current path.
///
/// ```
/// use supernatural::measure;
///
/// let collatz = |&n: &u64| (n > 1).then(|| if n % 2 == 0 { n / 2 } else { 3 * n + 1 });
/// assert_eq!(measure::max_height(27, collatz).value(), 111);
/// ```
pub fn max_height<'a, T: 'a, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).max_height()
}
