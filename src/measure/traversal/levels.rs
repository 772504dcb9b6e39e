//! The sizes of the levels of a graph's unfolding.
//!
//! Level *k* has a copy of a node for each path of *k* edges to it. A node can be on many levels
//! but is expanded only once, on the first of them, so its edges are recorded.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;
use std::{iter, mem};

use num_bigint::BigUint;
use num_traits::Zero;

use super::structure::{Checked, Structure};
use super::{breadth, heaviest};
use crate::lazy::feed;
use crate::{Error, Super};

pub(crate) fn level_sizes<'a, Node: 'a, K: Eq + Hash + 'a>(
    root: Node,
    graph: impl Structure<Node> + 'a,
    key: impl FnMut(&Node) -> K + 'a,
) -> Super<'a, BigUint> {
    let start = Levels { level: vec![(0, BigUint::ONE)], ..Levels::default() };
    let levels = Rc::new(RefCell::new(start));
    let recorder = Recorder { graph, key, indices: HashMap::new(), levels: Rc::clone(&levels) };
    let at_the_end = Rc::clone(&levels);
    let size =
        move |step: Option<u64>| step.map_or(BigUint::ZERO, |_| levels.borrow_mut().descend());
    feed::parts(breadth::levels(root, recorder).map(move |step| step.map(&size)))
        .concat(Super::defer(move || at_the_end.take().into_remaining()))
        .succ()
}

/// A graph as a tree of its distinct nodes, which numbers them and records every edge. Breadth
/// first, they are expanded in the order of their numbers.
struct Recorder<G, F, K> {
    graph: G,
    key: F,
    indices: HashMap<K, usize>,
    levels: Rc<RefCell<Levels>>,
}

impl<Node, G: Structure<Node>, F: FnMut(&Node) -> K, K: Eq + Hash> Structure<Node>
    for Recorder<G, F, K>
{
    type Error = G::Error;
    type Children = G::Children;

    fn children(&mut self, node: &Node) -> Result<G::Children, G::Error> {
        self.levels.borrow_mut().edges.start_node();
        self.graph.children(node)
    }

    fn next_child(&mut self, children: &mut G::Children) -> Option<Result<Node, G::Error>> {
        self.graph.next_child(children)
    }

    fn is_new(&mut self, node: &Node) -> bool {
        let new = self.indices.len();
        let index = *self.indices.entry((self.key)(node)).or_insert(new);
        let mut levels = self.levels.borrow_mut();
        levels.edges.targets.push(index);
        levels.copies.resize(self.indices.len(), BigUint::ZERO);
        index == new
    }
}

#[derive(Default)]
struct Levels {
    edges: Edges,
    /// The nodes of the current level, each with its number of copies.
    level: Vec<(usize, BigUint)>,
    /// By index, the copies on the level below. All are zero between descents.
    copies: Vec<BigUint>,
}

impl Levels {
    /// Goes down one level, and gives its size.
    fn descend(&mut self) -> BigUint {
        let mut below = Vec::new();
        for (parent, copies) in &self.level {
            for &child in self.edges.from(*parent) {
                below.extend(self.copies[child].is_zero().then_some(child));
                self.copies[child] += copies;
            }
        }
        self.level = below.into_iter().map(|n| (n, mem::take(&mut self.copies[n]))).collect();
        self.level.iter().map(|(_, copies)| copies).sum()
    }

    /// The sizes of the levels below, once every node has been expanded.
    fn into_remaining<'a>(mut self) -> Super<'a, BigUint> {
        if self.edges.has_cycle() {
            return feed::endless(move || self.descend());
        }
        let sizes = iter::repeat_with(move || self.descend());
        Super::from_parts(sizes.take_while(|size| !size.is_zero()))
    }
}

#[derive(Default)]
struct Edges {
    /// The root, and then the children of each node that has been expanded.
    targets: Vec<usize>,
    /// Where each node's children start.
    starts: Vec<usize>,
}

impl Edges {
    fn start_node(&mut self) {
        self.starts.push(self.targets.len());
    }

    fn from(&self, node: usize) -> &[usize] {
        let end = self.starts.get(node + 1).copied().unwrap_or(self.targets.len());
        &self.targets[self.starts[node]..end]
    }

    fn has_cycle(&self) -> bool {
        let graph = Checked(|&node: &usize| Ok(self.from(node).iter().copied()));
        heaviest::max_height(0, graph, |&node| node).try_value() == Err(Error::Infinite)
    }
}
