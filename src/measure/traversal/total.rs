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
    feed::parts(depth::gains(root, tree, Total::new(weight, factor)))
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
    // The root's one is known without a step.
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

struct Total<W, F> {
    weight: W,
    factor: F,
    counts_leaves: bool,
    scale: Scale,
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
        let (scale, path) = (Scale::one(), Vec::new());
        Self { weight, factor, counts_leaves: false, scale, path, weighted: 0, cycle: None }
    }

    /// The gain from finding `amount` at the end of the path.
    #[inline]
    fn gain(&mut self, amount: BigUint) -> BigUint {
        if !amount.is_zero() {
            self.weighted = self.path.len();
        }
        self.scale.times(amount)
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
    fn enter(&mut self, node: &Node, depth: usize) -> BigUint {
        self.path.truncate(depth);
        while self.scale.pop(depth).is_some() {}
        let weight = (self.weight)(node);
        self.path.push(Frame { weight, below: BigUint::ZERO });
        self.gain(weight.into())
    }

    #[inline]
    fn expands(&mut self, node: &Node) -> bool {
        let factor = (self.factor)(node);
        self.scale.push(self.path.len() - 1, factor);
        factor > 0
    }

    #[inline]
    fn leaf(&mut self) -> Option<BigUint> {
        self.path.last_mut().filter(|_| self.counts_leaves)?.weight = 1;
        Some(self.gain(BigUint::ONE))
    }
}

impl<Node, W: FnMut(&Node) -> u64, F: FnMut(&Node) -> u64> Fold<Node> for Total<W, F> {
    type Value = BigUint;

    #[inline]
    fn meet_again(&mut self, total: &BigUint) -> BigUint {
        self.add_child(total);
        self.gain(total.clone())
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
        if let Some(factor) = self.scale.pop(depth) {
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
