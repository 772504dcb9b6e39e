//! Shorthands for the measures of a tree whose `children` cannot fail.

use super::Walk;
use crate::Super;

/// Short for `Walk::new(root, children).size()`, and forces, costs and fails as
/// [that](Walk#method.size) does.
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

/// Short for `Walk::new(root, children).level_sizes()`, and forces, costs and fails as
/// [that](Walk#method.level_sizes) does.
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

/// Short for `Walk::new(root, children).leaves()`, and forces, costs and fails as
/// [that](Walk#method.leaves) does.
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

/// Short for `Walk::new(root, children).min_height()`, and forces, costs and fails as
/// [that](Walk#method.min_height) does.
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

/// Short for `Walk::new(root, children).max_height()`, and forces, costs and fails as
/// [that](Walk#method.max_height) does.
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
