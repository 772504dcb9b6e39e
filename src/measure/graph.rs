//! Shorthands for the measures of a graph, whose nodes may be shared, or form cycles.
//!
//! [`Walk::shared`] and [`Walk::distinct`] have them all, and also weights, keys and sources that
//! fail.
//!
//! ```
//! use supernatural::measure::graph;
//!
//! // A query of 100 fragments, each of which uses the one before it twice.
//! let uses = |&fragment: &u32| fragment.checked_sub(1).into_iter().flat_map(|used| [used, used]);
//! assert!(graph::size(100, uses) > 1_000_000);
//! assert_eq!(graph::size(100, uses).to_string(), ((1u128 << 101) - 1).to_string());
//! assert_eq!(graph::max_height(100, uses).value(), 100);
//! ```

use std::hash::Hash;

use num_bigint::BigUint;

use super::Walk;
use crate::Super;

/// Short for `Walk::new(root, children).shared().size()`, and forces, costs and fails as
/// [that](Walk#measures-after-shared) does.
///
/// ```
/// use supernatural::{Super, measure::graph};
///
/// let diamond = |&n: &usize| [&[1, 2][..], &[3], &[3], &[]][n].iter().copied();
/// assert_eq!(graph::size(0, diamond), 5);
/// assert_eq!(graph::size(0, |&n| [(n + 1) % 5]), Super::infinity());
/// ```
pub fn size<'a, T, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a, BigUint>
where
    T: Eq + Hash + Clone + 'a,
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).shared().size()
}

/// Short for `Walk::new(root, children).shared().max_height()`, and forces, costs and fails as
/// [that](Walk#measures-after-shared) does.
///
/// ```
/// use supernatural::measure::graph;
///
/// assert_eq!(graph::max_height(30u32, |&n| 0..n).value(), 30);
/// assert!(graph::max_height(0, |&n| [(n + 1) % 5]) > u64::MAX);
/// ```
pub fn max_height<'a, T, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    T: Eq + Hash + Clone + 'a,
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).shared().max_height()
}

/// Short for `Walk::new(root, children).shared().min_height()`, and forces, costs and fails as
/// [that](Walk#measures-after-shared) does.
///
/// ```
/// use supernatural::measure::graph;
///
/// // The fewest moves from 1 to 100, by adding one or doubling.
/// let moves = |&n: &u64| if n == 100 { vec![] } else { vec![n + 1, 2 * n] };
/// assert_eq!(graph::min_height(1, moves).value(), 8);
/// ```
pub fn min_height<'a, T, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    T: Eq + Hash + Clone + 'a,
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).shared().min_height()
}

/// Short for `Walk::new(root, children).distinct().size()`, and forces, costs and fails as
/// [that](Walk#measures-after-distinct) does.
///
/// ```
/// use supernatural::measure::graph;
///
/// assert_eq!(graph::reachable(0, |&n| [(n + 2) % 10]).value(), 5);
/// ```
pub fn reachable<'a, T, I>(root: T, children: impl FnMut(&T) -> I + 'a) -> Super<'a>
where
    T: Eq + Hash + Clone + 'a,
    I: IntoIterator<Item = T> + 'a,
{
    Walk::new(root, children).distinct().size()
}
