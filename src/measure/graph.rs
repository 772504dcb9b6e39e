//! Measures of a graph whose nodes may be shared, or form cycles.
//!
//! Sizes and heights are those of the graph's *unfolding*: the tree with a copy of a node for each
//! path to it. That tree can be exponentially large or infinite, but `children` is called at most
//! once for each node. The graph itself may be infinite too. Each measure keeps a hash table of the
//! nodes it has met, and none can fail.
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

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use num_bigint::BigUint;

use super::structure::{Tree, failing};
use super::{breadth, depth};
use crate::Super;
use crate::lazy::feed::{self, EarlyEnd};

/// The number of nodes in the unfolding, which is the number of paths from the root.
///
/// Goes depth-first. A new node adds a part of one, a node met again adds its whole size, and a
/// cycle makes the rest [`Super::infinity`]. One addition per edge.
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
    let search = Search::new(root, children, BigUint::ONE, |size, child| *size += child);
    let parts = search.steps(|step| match step {
        Step::New { .. } => Ok(BigUint::ONE),
        Step::Finished { measure, .. } => Ok(measure.clone()),
        Step::Cycle => Err(EarlyEnd::Infinite),
        Step::Return => Ok(BigUint::ZERO),
    });
    feed::parts(parts).succ()
}

/// The number of edges on the longest path from the root.
///
/// Goes depth-first, and gives a part whenever it finds a longer path. A cycle makes the rest
/// [`Super::infinity`]. O(1) per edge.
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
    let search = Search::new(root, children, 0, |height, child| *height = (child + 1).max(*height));
    let mut longest = 0;
    feed::parts(search.steps(move |step| {
        let path: usize = match step {
            Step::New { depth } => depth,
            Step::Finished { depth, measure } => depth + measure,
            Step::Cycle => return Err(EarlyEnd::Infinite),
            Step::Return => 0,
        };
        let gain = path.saturating_sub(longest);
        longest += gain;
        Ok(gain as u64)
    }))
}

/// The number of edges on the shortest path from the root to a node without children.
///
/// Goes breadth-first, like [`measure::min_height`](super::min_height). If it runs out of nodes
/// without finding a leaf, the rest is [`Super::infinity`]. O(1) per edge.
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
    breadth::min_height(root, once(children, HashSet::new()))
}

/// The number of distinct nodes that can be reached, the root included, with a part of one for
/// each.
///
/// Goes depth-first. `reachable > n` stops at distinct node `n + 1`. O(1) per edge.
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
    let seen = HashSet::from([root.clone()]);
    depth::size(root, once(children, seen))
}

/// A graph as a tree in which each node counts only where it is first met.
fn once<T: Eq + Hash + Clone, I: IntoIterator<Item = T>>(
    mut children: impl FnMut(&T) -> I,
    seen: HashSet<T>,
) -> impl Tree<Node = T, Error = EarlyEnd> {
    Once { tree: failing(move |node: &T| Ok(children(node).into_iter().map(Ok))), seen }
}

struct Once<G: Tree> {
    tree: G,
    seen: HashSet<G::Node>,
}

impl<G: Tree<Node: Eq + Hash + Clone, Error = EarlyEnd>> Tree for Once<G> {
    type Node = G::Node;
    type Error = EarlyEnd;
    type Children = G::Children;

    fn children(&mut self, node: &G::Node) -> Result<G::Children, EarlyEnd> {
        self.tree.children(node)
    }

    fn is_new(&mut self, node: &G::Node) -> bool {
        self.seen.insert(node.clone())
    }

    fn leafless(&self) -> EarlyEnd {
        EarlyEnd::Infinite
    }
}

/// What one `next` of an iterator of children led to.
enum Step<'s, M> {
    New {
        depth: usize,
    },
    /// A node that has been measured already.
    Finished {
        depth: usize,
        measure: &'s M,
    },
    /// A node on the current path.
    Cycle,
    /// The end of the children.
    Return,
}

/// A depth-first search that folds a measure `M` over each node's children.
struct Search<T, F, C, M> {
    children: F,
    /// The measure of a node without children, and how a child's measure changes its parent's.
    leaf: M,
    join: fn(&mut M, &M),
    indices: HashMap<T, usize>,
    /// By index, the measure of each node that is finished.
    measures: Vec<Option<M>>,
    /// The node that was met last, until its children are asked for.
    entered: Option<T>,
    path: Vec<Frame<C, M>>,
}

struct Frame<C, M> {
    index: usize,
    children: C,
    measure: M,
}

impl<T, F, I, M> Search<T, F, I::IntoIter, M>
where
    T: Eq + Hash + Clone,
    F: FnMut(&T) -> I,
    I: IntoIterator<Item = T>,
    M: Clone,
{
    fn new(root: T, children: F, leaf: M, join: fn(&mut M, &M)) -> Self {
        let indices = HashMap::from([(root.clone(), 0)]);
        let (measures, entered, path) = (vec![None], Some(root), Vec::new());
        Self { children, leaf, join, indices, measures, entered, path }
    }

    fn steps<R>(mut self, mut report: impl FnMut(Step<'_, M>) -> R) -> impl Iterator<Item = R> {
        std::iter::from_fn(move || self.step().map(&mut report))
    }

    #[inline]
    fn step(&mut self) -> Option<Step<'_, M>> {
        if let Some(node) = self.entered.take() {
            let (index, children) = (self.measures.len() - 1, (self.children)(&node).into_iter());
            self.path.push(Frame { index, children, measure: self.leaf.clone() });
        }
        let depth = self.path.len();
        let parent = self.path.last_mut()?;
        let Some(child) = parent.children.next() else {
            let finished = self.path.pop()?;
            (self.join)(&mut self.path.last_mut()?.measure, &finished.measure);
            self.measures[finished.index] = Some(finished.measure);
            return Some(Step::Return);
        };
        Some(match self.indices.entry(child) {
            Entry::Vacant(entry) => {
                self.entered = Some(entry.key().clone());
                entry.insert(self.measures.len());
                self.measures.push(None);
                Step::New { depth }
            }
            Entry::Occupied(entry) => {
                self.measures[*entry.get()].as_ref().map_or(Step::Cycle, |measure| {
                    (self.join)(&mut parent.measure, measure);
                    Step::Finished { depth, measure }
                })
            }
        })
    }
}
