//! The heaviest path.
//!
//! ```text
//! heaviest(node) = weight(node) + max heaviest(child)
//! ```
//!
//! There is a gain whenever a path outweighs all those before it. A cycle makes the measure
//! infinite only if there is weight on the cycle itself.

use std::hash::Hash;
use std::iter;

use num_traits::PrimInt;

use super::depth::{self, Counter};
use super::search::{self, Fold};
use super::structure::Tree;
use crate::Super;
use crate::lazy::feed::{self, EarlyEnd};

pub(crate) fn of_tree<'a, Node: 'a>(
    root: Node,
    tree: impl Tree<Node> + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a> {
    in_words(depth::gains(root, tree, Heaviest::<_, u128>::new(weight)))
}

pub(crate) fn of_graph<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Tree<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a> {
    in_words(search::gains(root, graph, key, Heaviest::<_, u128>::new(weight)))
}

pub(crate) fn max_height<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Tree<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
) -> Super<'a> {
    // The first step gives the root's one, and a path has an edge only for each other node.
    in_words(search::gains(root, graph, key, Heaviest::<_, u64>::new(|_: &Node| 1)).skip(1))
}

/// The sum of the gains, with several parts for one that does not fit a word.
fn in_words<'a, S: Sum, E: Into<EarlyEnd>>(
    mut gains: impl Iterator<Item = Result<S, E>> + 'a,
) -> Super<'a> {
    let mut owed = 0;
    feed::parts(iter::from_fn(move || {
        let gain = if owed > 0 { Ok(owed) } else { gains.next()?.map(S::into) };
        Some(gain.map(|gain| {
            let part = u64::try_from(gain).unwrap_or(u64::MAX);
            owed = gain - u128::from(part);
            part
        }))
    }))
}

/// A type that the weight of any path fits. A path has fewer than 2^64 nodes, so that is `u128`, or
/// `u64` if each node weighs one.
trait Sum: PrimInt + Default + From<u64> + Into<u128> {}

impl Sum for u64 {}
impl Sum for u128 {}

struct Heaviest<W, S> {
    weight: W,
    path: Vec<Frame<S>>,
    /// The weight of the heaviest path so far.
    record: S,
    is_infinite: bool,
}

struct Frame<S> {
    /// The weight of the path down to this node, and with it.
    reached: S,
    /// The heaviest path from any of its children so far.
    below: S,
}

impl<W, S: Sum> Heaviest<W, S> {
    fn new(weight: W) -> Self {
        Self { weight, path: Vec::new(), record: S::zero(), is_infinite: false }
    }

    /// The weight of the first `nodes` nodes of the path.
    #[inline]
    fn weight_of_first(&self, nodes: usize) -> S {
        self.path[..nodes].last().map_or(S::zero(), |frame| frame.reached)
    }

    #[inline]
    fn weight_of_path(&self) -> S {
        self.weight_of_first(self.path.len())
    }

    #[inline]
    fn gain(&mut self, path_weight: S) -> S {
        let gain = path_weight.saturating_sub(self.record);
        self.record = self.record + gain;
        gain
    }

    #[inline]
    fn add_child(&mut self, heaviest: S) {
        if let Some(parent) = self.path.last_mut() {
            parent.below = parent.below.max(heaviest);
        }
    }
}

impl<Node, W: FnMut(&Node) -> u64, S: Sum> Counter<Node> for Heaviest<W, S> {
    type Gain = S;

    #[inline]
    fn enter(&mut self, node: &Node, depth: usize) -> S {
        self.path.truncate(depth);
        let reached = self.weight_of_path() + (self.weight)(node).into();
        self.path.push(Frame { reached, below: S::zero() });
        self.gain(reached)
    }
}

impl<Node, W: FnMut(&Node) -> u64, S: Sum> Fold<Node> for Heaviest<W, S> {
    type Value = S;

    #[inline]
    fn meet_again(&mut self, &heaviest: &S) -> S {
        self.add_child(heaviest);
        self.gain(self.weight_of_path() + heaviest)
    }

    fn close_cycle(&mut self, depth: usize) {
        self.is_infinite |= self.weight_of_path() > self.weight_of_first(depth);
    }

    #[inline]
    fn leave(&mut self) -> S {
        let Frame { reached, below } = self.path.pop().expect("a node was entered");
        let heaviest = reached - self.weight_of_path() + below;
        self.add_child(heaviest);
        heaviest
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.is_infinite
    }
}
