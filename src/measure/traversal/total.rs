//! Sums of weights, which can outgrow any word if nodes are shared or scaled.
//!
//! ```text
//! total(node) = weight(node) + factor(node) × Σ total(child)
//! ```
//!
//! Each weight is a gain as soon as it is met, multiplied by its *scale*: the product of the
//! factors above it. Every lap of a cycle adds all that can be reached from it again, so that must
//! be nothing, or the total is infinite.

use std::hash::Hash;

use num_bigint::BigUint;

use super::amount::Amount;
use super::capped::{Capped, exactly};
use super::depth::{FromRoot, Scorer};
use super::scale::LargeScale;
use super::search::{Fold, Search};
use super::structure::Structure;
use crate::Super;
use crate::lazy::feed;
use crate::support::newer_std::cold_path;

pub(crate) fn unscaled<'a, Node: 'a>(
    root: Node,
    tree: impl Structure<Node> + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a> {
    feed::batched(FromRoot::<_, _, _, _, _, 0>::new(root, tree, Weights(weight)))
}

pub(crate) fn of_tree<'a, Node: 'a>(
    root: Node,
    tree: impl Structure<Node> + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
    factor: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a, BigUint> {
    feed::batched(exactly(FromRoot::<_, _, _, _, _, 0>::new(
        root,
        tree,
        Scaled::new(weight, factor),
    )))
}

pub(crate) fn of_graph<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Structure<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
    factor: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a, BigUint> {
    feed::parts(exactly(Search::new(root, graph, key, Total::new(weight, factor))))
}

pub(crate) fn size<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Structure<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
) -> Super<'a, BigUint> {
    // The first step gives the root's one. `succ` gives it instead, and forces nothing for it.
    feed::parts(exactly(Search::new(root, graph, key, Total::new(one, one))).skip(1)).succ()
}

pub(crate) fn leaves<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Structure<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
) -> Super<'a, BigUint> {
    let total = Total { counts_leaves: true, ..Total::new(|_: &Node| 0, one) };
    feed::parts(exactly(Search::new(root, graph, key, total)))
}

pub(crate) fn one<Node>(_: &Node) -> u64 {
    1
}

/// The gains of a tree that has no factors.
pub struct Weights<W>(pub(crate) W);

impl<Node, W: FnMut(&Node) -> u64> Scorer<Node> for Weights<W> {
    type Gain = u64;

    #[inline(always)]
    fn enter(&mut self, node: &Node, _: usize, (): ()) -> u64 {
        self.0(node)
    }
}

impl<W> Capped for Weights<W> {}

/// The gains of new nodes, which are all that a tree has.
pub struct Scaled<W, F> {
    weight: W,
    factor: F,
    /// The latest gain that was capped.
    capped: Product,
    /// The true scale of any node whose `Scale` is capped.
    large: Option<LargeScale>,
}

/// A node's scale, up to `u64::MAX`.
#[derive(Clone, Copy)]
pub struct Scale(u64);

impl Default for Scale {
    #[inline]
    fn default() -> Self {
        Self(1)
    }
}

/// An amount, times the scale of a node at `depth`.
#[derive(Clone, Copy, Default)]
struct Product {
    amount: u64,
    scale: Scale,
    depth: usize,
}

impl<W, F> Scaled<W, F> {
    #[inline(always)]
    pub(crate) fn new(weight: W, factor: F) -> Self {
        Self { weight, factor, capped: Product::default(), large: None }
    }

    #[inline(always)]
    fn gain(&mut self, amount: u64, depth: usize, scale: Scale) -> u64 {
        let gain = amount.saturating_mul(scale.0);
        if gain == u64::MAX {
            cold_path();
            self.capped = Product { amount, scale, depth };
        }
        gain
    }

    /// The scale below a node that has this `factor`, or `None` if nothing there counts.
    #[inline(always)]
    fn descend(&mut self, factor: u64, depth: usize, scale: Scale) -> Option<Scale> {
        let below = factor.saturating_mul(scale.0);
        if below == u64::MAX {
            self.descend_exactly(factor, depth, scale);
        }
        (factor > 0).then_some(Scale(below))
    }

    #[cold]
    #[inline(never)]
    fn descend_exactly(&mut self, factor: u64, depth: usize, scale: Scale) {
        match &mut self.large {
            Some(large) if scale.0 == u64::MAX => large,
            large => large.insert(LargeScale::new(scale.0, depth)),
        }
        .set_factor(depth, factor);
    }

    /// `amount`, times the true scale of the latest gain that was capped.
    fn scale_exactly(&mut self, amount: BigUint) -> BigUint {
        let Product { scale, depth, .. } = self.capped;
        match &mut self.large {
            Some(large) if scale.0 == u64::MAX => amount * large.at(depth),
            _ => amount * scale.0,
        }
    }
}

impl<Node, W: FnMut(&Node) -> u64, F: FnMut(&Node) -> u64> Scorer<Node, Scale> for Scaled<W, F> {
    type Gain = u64;

    #[inline(always)]
    fn enter(&mut self, node: &Node, depth: usize, scale: Scale) -> u64 {
        let weight = (self.weight)(node);
        self.gain(weight, depth, scale)
    }

    #[inline(always)]
    fn expand(&mut self, node: &Node, depth: usize, scale: Scale) -> Option<Scale> {
        let factor = (self.factor)(node);
        self.descend(factor, depth, scale)
    }
}

impl<W, F> Capped for Scaled<W, F> {
    fn exact_gain(&mut self) -> BigUint {
        self.scale_exactly(self.capped.amount.into())
    }
}

/// The same gains, and the total at each node of a graph.
pub struct Total<W, F> {
    scaled: Scaled<W, F>,
    counts_leaves: bool,
    path: Vec<Frame>,
    /// How many nodes of the path, from the root, have some weight at or below them.
    weighted: usize,
    /// The depth of the first node of the path that is known to lie on a cycle.
    cycle: Option<usize>,
    /// The total of the node that was just met again, if that does not fit a word.
    met_again: Option<BigUint>,
}

struct Frame {
    weight: u64,
    factor: u64,
    scale_below: Scale,
    /// The totals of its children so far.
    below: Amount,
}

impl<W, F> Total<W, F> {
    pub(crate) fn new(weight: W, factor: F) -> Self {
        let scaled = Scaled::new(weight, factor);
        Self {
            scaled,
            counts_leaves: false,
            path: Vec::new(),
            weighted: 0,
            cycle: None,
            met_again: None,
        }
    }

    /// The scale of a child of the path's last node.
    #[inline]
    fn scale(&self) -> Scale {
        self.path.last().map_or_else(Scale::default, |last| last.scale_below)
    }

    /// Notes a gain that was found at the end of the path.
    #[inline]
    fn found(&mut self, gain: u64) -> u64 {
        if gain > 0 {
            self.weighted = self.path.len();
        }
        gain
    }

    #[inline(always)]
    fn add_child(&mut self, total: &Amount) {
        if let Some(parent) = self.path.last_mut() {
            parent.below.add(total);
        }
    }
}

impl<W, F> Capped for Total<W, F> {
    fn exact_gain(&mut self) -> BigUint {
        match self.met_again.take() {
            Some(total) => self.scaled.scale_exactly(total),
            None => self.scaled.exact_gain(),
        }
    }
}

impl<Node, W: FnMut(&Node) -> u64, F: FnMut(&Node) -> u64> Fold<Node> for Total<W, F> {
    type Value = Amount;

    #[inline(always)]
    fn enter(&mut self, node: &Node) -> u64 {
        let (weight, scale) = ((self.scaled.weight)(node), self.scale());
        let gain = self.scaled.gain(weight, self.path.len(), scale);
        self.path.push(Frame { weight, factor: 1, scale_below: scale, below: Amount::Word(0) });
        self.found(gain)
    }

    #[inline(always)]
    fn expands(&mut self, node: &Node) -> bool {
        let depth = self.path.len() - 1;
        let frame = &mut self.path[depth];
        frame.factor = (self.scaled.factor)(node);
        let below = self.scaled.descend(frame.factor, depth, frame.scale_below);
        below.inspect(|&below| frame.scale_below = below).is_some()
    }

    #[inline]
    fn leaf(&mut self) -> Option<u64> {
        self.path.last_mut().filter(|_| self.counts_leaves)?.weight = 1;
        Some(self.found(1))
    }

    #[inline(always)]
    fn meet_again(&mut self, total: &Amount) -> u64 {
        self.add_child(total);
        let capped = match total {
            Amount::Word(total) => *total,
            Amount::Big(total) => {
                self.met_again = Some(BigUint::clone(total));
                u64::MAX
            }
        };
        let gain = self.scaled.gain(capped, self.path.len(), self.scale());
        self.found(gain)
    }

    fn close_cycle(&mut self, depth: usize) {
        self.cycle = Some(self.cycle.map_or(depth, |first| first.min(depth)));
    }

    #[inline(always)]
    fn leave(&mut self) -> Amount {
        let Frame { weight, factor, below: mut total, .. } =
            self.path.pop().expect("a node was entered");
        let depth = self.path.len();
        self.weighted = self.weighted.min(depth);
        self.cycle.take_if(|first| *first == depth);
        total.multiply(factor);
        total.add(&Amount::Word(weight));
        self.add_child(&total);
        total
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.cycle.is_some_and(|first| first < self.weighted)
    }
}
