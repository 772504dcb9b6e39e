//! Totals that can outgrow any word, because nodes are shared or scaled.
//!
//! ```text
//! total(node) = weight(node) + factor(node) × Σ total(child)
//! ```
//!
//! Each weight is a gain as soon as it is met, multiplied by the factors above it. Every lap of a
//! cycle adds all that can be reached from it again, so that must be nothing, or the total is
//! infinite.

use std::hash::Hash;

use num_bigint::BigUint;
use num_traits::Zero;

use super::depth::{self, Counter};
use super::scale::Scale;
use super::search::{self, Fold};
use super::structure::Tree;
use crate::Super;
use crate::lazy::feed;

pub(crate) fn of_tree<'a, Node: 'a>(
    root: Node,
    tree: impl Tree<Node> + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
    factor: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a, BigUint> {
    feed::batched(depth::gains(root, tree, Scaled::new(weight, factor)))
}

pub(crate) fn of_graph<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Tree<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
    factor: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a, BigUint> {
    feed::parts(search::gains(root, graph, key, Total::new(weight, factor)))
}

pub(crate) fn size<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Tree<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
) -> Super<'a, BigUint> {
    // The first step gives the root's one. `succ` gives it instead, and forces nothing for it.
    feed::parts(search::gains(root, graph, key, Total::new(one, one)).skip(1)).succ()
}

pub(crate) fn leaves<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Tree<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
) -> Super<'a, BigUint> {
    let total = Total { counts_leaves: true, ..Total::new(|_: &Node| 0, one) };
    feed::parts(search::gains(root, graph, key, total))
}

fn one<Node>(_: &Node) -> u64 {
    1
}

/// The gains of new nodes, which are all that a tree has.
struct Scaled<W, F> {
    weight: W,
    factor: F,
    scale: Scale,
}

impl<W, F> Scaled<W, F> {
    fn new(weight: W, factor: F) -> Self {
        Self { weight, factor, scale: Scale::one() }
    }
}

impl<Node, W: FnMut(&Node) -> u64, F: FnMut(&Node) -> u64> Counter<Node> for Scaled<W, F> {
    type Gain = BigUint;

    #[inline(always)]
    fn enter(&mut self, node: &Node, depth: usize) -> BigUint {
        while self.scale.pop(depth).is_some() {}
        self.scale.times_word((self.weight)(node))
    }

    #[inline(always)]
    fn expands(&mut self, node: &Node, depth: usize) -> bool {
        let factor = (self.factor)(node);
        self.scale.push(depth, factor);
        factor > 0
    }
}

/// The same gains, and the total at each node of a graph.
struct Total<W, F> {
    scaled: Scaled<W, F>,
    counts_leaves: bool,
    path: Vec<Frame>,
    /// How many nodes of the path, from the root, have some weight at or below them.
    weighted: usize,
    /// The depth of the first node of the path that is known to lie on a cycle.
    cycle: Option<usize>,
}

struct Frame {
    weight: u64,
    /// The totals of its children so far.
    below: BigUint,
}

impl<W, F> Total<W, F> {
    fn new(weight: W, factor: F) -> Self {
        let scaled = Scaled::new(weight, factor);
        Self { scaled, counts_leaves: false, path: Vec::new(), weighted: 0, cycle: None }
    }

    /// Notes a gain that was found at the end of the path.
    #[inline]
    fn found(&mut self, gain: BigUint) -> BigUint {
        if !gain.is_zero() {
            self.weighted = self.path.len();
        }
        gain
    }

    #[inline]
    fn add_child(&mut self, total: &BigUint) {
        if let Some(parent) = self.path.last_mut() {
            parent.below += total;
        }
    }
}

impl<Node, W: FnMut(&Node) -> u64, F: FnMut(&Node) -> u64> Counter<Node> for Total<W, F> {
    type Gain = BigUint;

    #[inline]
    fn enter(&mut self, node: &Node, _: usize) -> BigUint {
        let weight = (self.scaled.weight)(node);
        self.path.push(Frame { weight, below: BigUint::ZERO });
        let gain = self.scaled.scale.times_word(weight);
        self.found(gain)
    }

    #[inline]
    fn expands(&mut self, node: &Node, depth: usize) -> bool {
        self.scaled.expands(node, depth)
    }

    #[inline]
    fn leaf(&mut self) -> Option<BigUint> {
        self.path.last_mut().filter(|_| self.counts_leaves)?.weight = 1;
        Some(self.found(BigUint::ONE))
    }
}

impl<Node, W: FnMut(&Node) -> u64, F: FnMut(&Node) -> u64> Fold<Node> for Total<W, F> {
    type Value = BigUint;

    #[inline]
    fn meet_again(&mut self, total: &BigUint) -> BigUint {
        self.add_child(total);
        let gain = self.scaled.scale.times(total);
        self.found(gain)
    }

    fn close_cycle(&mut self, depth: usize) {
        self.cycle = Some(self.cycle.map_or(depth, |first| first.min(depth)));
    }

    #[inline]
    fn leave(&mut self) -> BigUint {
        let Frame { weight, below: mut total } = self.path.pop().expect("a node was entered");
        let depth = self.path.len();
        self.weighted = self.weighted.min(depth);
        self.cycle.take_if(|first| *first == depth);
        if let Some(factor) = self.scaled.scale.pop(depth) {
            total *= factor;
        }
        total += weight;
        self.add_child(&total);
        total
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.cycle.is_some_and(|first| first < self.weighted)
    }
}
