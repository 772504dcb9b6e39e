//! The heaviest path.
//!
//! ```text
//! heaviest(node) = weight(node) + max heaviest(child)
//! ```
//!
//! There is a gain whenever a path outweighs all those before it. A cycle makes the measure
//! infinite only if there is weight on the cycle itself.

use std::hash::Hash;

use num_bigint::BigUint;
use num_traits::PrimInt;

use super::capped::{Capped, in_words};
use super::depth::{FromRoot, Scorer};
use super::search::{Fold, Search};
use super::structure::Structure;
use crate::Super;
use crate::lazy::feed;

pub(crate) fn of_tree<'a, Node: 'a>(
    root: Node,
    tree: impl Structure<Node> + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a> {
    feed::parts(FromRoot::<_, _, _, _, _, 0>::new(root, tree, Paths::new(weight)))
}

pub(crate) fn of_graph<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Structure<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a> {
    feed::parts(in_words(Search::new(root, graph, key, Heaviest::<_, u128>::new(weight))))
}

pub(crate) fn max_height<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Structure<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
) -> Super<'a> {
    // The first step gives the root's one, and a path has an edge only for each other node.
    feed::parts(Search::new(root, graph, key, Heaviest::<_, u64>::new(|_: &Node| 1)).skip(1))
}

/// The gains of a tree. Each node is handed the weight of the path above it.
pub struct Paths<W> {
    weight: W,
    /// The weight of the path down to the node that was entered last, and with it.
    reached: u128,
    /// The weight of the heaviest path so far.
    record: u128,
}

impl<W> Paths<W> {
    #[inline(always)]
    pub(crate) fn new(weight: W) -> Self {
        Self { weight, reached: 0, record: 0 }
    }
}

impl<Node, W: FnMut(&Node) -> u64> Scorer<Node, u128> for Paths<W> {
    type Gain = u64;

    #[inline(always)]
    fn enter(&mut self, node: &Node, _: usize, above: u128) -> u64 {
        self.reached = above + u128::from((self.weight)(node));
        if self.reached <= self.record {
            return 0;
        }
        let gain = self.reached - std::mem::replace(&mut self.record, self.reached);
        u64::try_from(gain).expect("at most one weight")
    }

    #[inline(always)]
    fn expand(&mut self, _: &Node, _: usize, _: u128) -> Option<u128> {
        Some(self.reached)
    }
}

impl<W> Capped for Paths<W> {}

/// A type that the weight of any path fits. A path has fewer than 2^64 nodes, so that is `u128`, or
/// `u64` if each node weighs one.
pub(crate) trait PathWeight: PrimInt + From<u64> + Into<u128> {}

impl PathWeight for u64 {}
impl PathWeight for u128 {}

/// The gains of a graph, and the heaviest path from each of its nodes.
pub struct Heaviest<W, S> {
    weight: W,
    path: Vec<Frame<S>>,
    /// The weight of the heaviest path so far.
    record: S,
    latest_gain: S,
    is_infinite: bool,
}

struct Frame<S> {
    /// The weight of the path down to this node, and with it.
    reached: S,
    /// The heaviest path from any of its children so far.
    below: S,
}

#[expect(private_bounds, reason = "the methods are private too")]
impl<W, S: PathWeight> Heaviest<W, S> {
    pub(crate) fn new(weight: W) -> Self {
        Self {
            weight,
            path: Vec::new(),
            record: S::zero(),
            latest_gain: S::zero(),
            is_infinite: false,
        }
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
    fn gain(&mut self, path_weight: S) -> u64 {
        self.latest_gain = path_weight.saturating_sub(self.record);
        self.record = self.record + self.latest_gain;
        self.latest_gain.to_u64().unwrap_or(u64::MAX)
    }

    #[inline]
    fn add_child(&mut self, heaviest: S) {
        if let Some(parent) = self.path.last_mut() {
            parent.below = parent.below.max(heaviest);
        }
    }
}

impl<W, S: PathWeight> Capped for Heaviest<W, S> {
    fn exact_gain(&mut self) -> BigUint {
        BigUint::from(self.latest_gain.into())
    }
}

impl<Node, W: FnMut(&Node) -> u64, S: PathWeight> Fold<Node> for Heaviest<W, S> {
    type Value = S;

    #[inline]
    fn enter(&mut self, node: &Node) -> u64 {
        let reached = self.weight_of_path() + (self.weight)(node).into();
        self.path.push(Frame { reached, below: S::zero() });
        self.gain(reached)
    }

    #[inline]
    fn meet_again(&mut self, &heaviest: &S) -> u64 {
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
