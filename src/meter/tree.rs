//! The meters of a tree, on the walks of [`measure`](crate::measure).

use std::convert::Infallible;

use super::Meter;
use super::count::Count;
use super::protocol::{Advance, Budget, Halt};
use crate::measure::kinds::Listed;
use crate::measure::traversal::breadth::{LeafSearch, PARKED_UNREAD};
use crate::measure::traversal::depth::{self, DepthFirst, Descendants, NewDepths};

/// The levels that a depth-first meter holds without allocating.
pub(super) const INLINE_LEVELS: usize = 16;
/// The nodes that `min_height` holds without allocating: two levels of 16.
const INLINE_NODES: usize = 32;

type Depth<T, F, C, Scorer> = DepthFirst<Listed<F>, T, C, Scorer, (), INLINE_LEVELS>;
type Breadth<T, F, C> = LeafSearch<Listed<F>, T, C, Infallible, INLINE_NODES, PARKED_UNREAD>;

/// The number of nodes.
///
/// Goes depth-first. `size > n` finds `n + 1` nodes and expands at most `n`. O(1) per node. It
/// holds one iterator for each level of the current path, has room inline for 16, and allocates for
/// a deeper tree. So box an iterator of children that is large. It fails only as any [`Meter`] can.
///
/// ```
/// use supernatural::meter;
///
/// struct Dir(Vec<Dir>);
/// let root = Dir(vec![Dir(vec![]), Dir(vec![Dir(vec![])])]);
/// assert!(meter::size(&root, |dir| &dir.0) <= 1000);
/// ```
#[inline]
pub fn size<T, F: FnMut(&T) -> I, I: IntoIterator<Item = T>>(
    root: T,
    children: F,
) -> Meter<Size<T, F, I::IntoIter>> {
    Meter::new(Size(Count::new(DepthFirst::below(root, Listed(children), Descendants))))
}

/// The number of nodes that have no children.
///
/// Goes depth-first, so it finds no leaf that lies after an endless path. `leaves > n` stops at
/// leaf `n + 1`. It costs and fails as [`size`] does.
///
/// ```
/// use supernatural::meter;
///
/// // The ways to climb ten stairs, one or two at a time.
/// let steps = |&left: &u32| [1, 2].into_iter().filter_map(move |step| left.checked_sub(step));
/// assert_eq!(meter::leaves(10, steps), 89);
/// ```
#[inline]
pub fn leaves<T, F: FnMut(&T) -> I, I: IntoIterator<Item = T>>(
    root: T,
    children: F,
) -> Meter<Leaves<T, F, I::IntoIter>> {
    Meter::new(Leaves(Count::new(DepthFirst::below(root, Listed(children), depth::Leaves))))
}

/// The number of edges from the root to the farthest leaf.
///
/// Goes depth-first. `max_height > n` stops at the first node of depth `n + 1`. It costs and fails
/// as [`size`] does.
///
/// ```
/// use supernatural::meter;
///
/// let collatz = |&n: &u64| (n > 1).then(|| if n % 2 == 0 { n / 2 } else { 3 * n + 1 });
/// assert_eq!(meter::max_height(27, collatz), 111);
/// ```
#[inline]
pub fn max_height<T, F: FnMut(&T) -> I, I: IntoIterator<Item = T>>(
    root: T,
    children: F,
) -> Meter<MaxHeight<T, F, I::IntoIter>> {
    let walk = DepthFirst::below(root, Listed(children), NewDepths::default());
    Meter::new(MaxHeight(Count::new(walk)))
}

/// The number of edges from the root to the nearest leaf.
///
/// Goes breadth-first, and expands and reads ahead as
/// [`Walk::min_height`](crate::measure::Walk#method.min_height) does. O(1) per node. It has to hold a level
/// of nodes, so it allocates by width and not by depth: only once it meets a level of more than 16.
/// It fails only as any [`Meter`] can.
///
/// ```
/// use supernatural::meter;
///
/// // An infinite tree whose only leaf is node 4711.
/// let children = |&k: &u64| if k == 4711 { vec![] } else { vec![2 * k + 1, 2 * k + 2] };
/// assert_eq!(meter::min_height(0, children), 12);
/// ```
#[inline]
pub fn min_height<T, F: FnMut(&T) -> I, I: IntoIterator<Item = T>>(
    root: T,
    children: F,
) -> Meter<MinHeight<T, F, I::IntoIter>> {
    Meter::new(MinHeight(Count::new(LeafSearch::new(root, Listed(children)))))
}

macro_rules! tree_source {
    ($($Name:ident, $function:ident = $answer:literal: $Walk:ty, counts_root = $counts_root:literal;)*) => {$(
        #[doc = concat!("The source of [`", stringify!($function), "`], for nodes `T`, and a closure `F` whose children come from an iterator `C`.")]
        ///
        /// ```
        /// use std::ops::Range;
        #[doc = concat!("use supernatural::meter::{self, Meter, ", stringify!($Name), "};")]
        ///
        /// let below: fn(&u8) -> Range<u8> = |&n| 0..n;
        #[doc = concat!("let measure: Meter<", stringify!($Name), "<u8, fn(&u8) -> Range<u8>, Range<u8>>> = meter::", stringify!($function), "(3, below);")]
        #[doc = concat!("assert_eq!(measure, ", $answer, ");")]
        /// ```
        pub struct $Name<T, F, C>(Count<$Walk>);

        impl<T, F, I, C> Advance for $Name<T, F, C>
        where
            F: FnMut(&T) -> I,
            I: IntoIterator<Item = T, IntoIter = C>,
            C: Iterator<Item = T>,
        {
            const COUNTS: bool = true;

            #[inline]
            fn total(&self) -> u64 {
                self.0.total
            }

            #[inline]
            fn is_done(&self) -> bool {
                self.0.items.is_done()
            }

            #[inline(always)]
            fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
                if $counts_root && self.0.total == 0 {
                    self.0.total = 1;
                    if goal <= 1 {
                        return Ok(());
                    }
                }
                self.0.advance(goal, budget, |Ok(counts)| counts)
            }
        }
    )*};
}

tree_source! {
    Size, size = 8: Depth<T, F, C, Descendants>, counts_root = true;
    Leaves, leaves = 4: Depth<T, F, C, depth::Leaves>, counts_root = false;
    MaxHeight, max_height = 3: Depth<T, F, C, NewDepths>, counts_root = false;
    MinHeight, min_height = 1: Breadth<T, F, C>, counts_root = false;
}
