//! The depth-first traversal of a graph, which measures its unfolding and expands each node once.
//!
//! A node that is met again adds the value that it had the first time. Nodes that can all reach one
//! another form a *component*. If a measure is finite at all, they have the same value, which is
//! known when the first of them is left. The components are found as in Harold Gabow's "Path-based
//! depth-first search for strong and biconnected components".

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use num_bigint::BigUint;

use super::capped::Capped;
use super::structure::Structure;
use crate::lazy::feed::EarlyEnd;

/// A measure that works out its value at each node, and what each event adds to that of the root.
/// Those gains are [capped](Capped).
pub(crate) trait Fold<Node>: Capped {
    type Value: Clone;

    /// Adds a new node to the path.
    fn enter(&mut self, node: &Node) -> u64;

    /// Whether the children of the node that was entered last matter.
    #[inline(always)]
    fn expands(&mut self, _node: &Node) -> bool {
        true
    }

    /// For that node, if it has no children and leaves count.
    #[inline(always)]
    fn leaf(&mut self) -> Option<u64> {
        None
    }

    /// For a child that has been measured already.
    fn meet_again(&mut self, value: &Self::Value) -> u64;

    /// For a child that leads back to the node at `depth` on the current path.
    fn close_cycle(&mut self, depth: usize);

    /// Finishes the last node of the path, and gives its value.
    fn leave(&mut self) -> Self::Value;

    /// Whether some cycle is now known to add weight.
    fn is_infinite(&self) -> bool;
}

/// Yields what a fold gains at each step. The first enters the root, and each other reads one
/// child.
pub(crate) struct Search<G, Node, Children, KeyOf, K, F, Value> {
    /// The root, until it is entered.
    root: Option<Node>,
    graph: G,
    key: KeyOf,
    fold: F,
    /// Nodes are numbered in the order in which they are first met.
    indices: HashMap<K, usize>,
    /// By index, the value of each node whose component is finished.
    values: Vec<Option<Value>>,
    /// The node that was met last, until its children are asked for.
    entered: Option<Node>,
    path: Vec<Frame<Children>>,
    /// Where on the path each unfinished component starts.
    component_depths: Vec<usize>,
    /// The nodes that have been left, though their component is unfinished.
    waiting: Vec<usize>,
}

struct Frame<Children> {
    index: usize,
    children: Children,
}

impl<Node, G, KeyOf, K, F> Iterator for Search<G, Node, G::Children, KeyOf, K, F, F::Value>
where
    G: Structure<Node>,
    KeyOf: FnMut(&Node) -> K,
    K: Eq + Hash,
    F: Fold<Node>,
{
    type Item = Result<u64, EarlyEnd>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let gain = if let Some(step) = self.step() {
            step.map_err(Into::into)
        } else {
            let root = self.root.take()?;
            Ok(self.meet(root))
        };
        Some(if self.fold.is_infinite() { Err(EarlyEnd::Infinite) } else { gain })
    }
}

impl<G, Node, Children, KeyOf, K, F: Capped, Value> Capped
    for Search<G, Node, Children, KeyOf, K, F, Value>
{
    fn exact_gain(&mut self) -> BigUint {
        self.fold.exact_gain()
    }
}

impl<Node, G, KeyOf, K, F> Search<G, Node, G::Children, KeyOf, K, F, F::Value>
where
    G: Structure<Node>,
    KeyOf: FnMut(&Node) -> K,
    K: Eq + Hash,
    F: Fold<Node>,
{
    pub(crate) fn new(root: Node, graph: G, key: KeyOf, fold: F) -> Self {
        Self {
            root: Some(root),
            graph,
            key,
            fold,
            indices: HashMap::new(),
            values: Vec::new(),
            entered: None,
            path: Vec::new(),
            component_depths: Vec::new(),
            waiting: Vec::new(),
        }
    }

    #[inline(always)]
    fn step(&mut self) -> Option<Result<u64, G::Error>> {
        let is_first_child = self.entered.is_some();
        if let Some(node) = self.entered.take() {
            let index = self.values.len() - 1;
            if !self.fold.expands(&node) {
                self.values[index] = Some(self.fold.leave());
                return Some(Ok(0));
            }
            let children = match self.graph.children(&node) {
                Ok(children) => children,
                Err(error) => return Some(Err(error)),
            };
            self.component_depths.push(self.path.len());
            self.path.push(Frame { index, children });
        }
        if let Some(child) = self.graph.next_child(&mut self.path.last_mut()?.children) {
            return Some(child.map(|child| self.meet(child)));
        }
        let gain = if is_first_child { self.fold.leaf() } else { None };
        let left = self.path.pop()?.index;
        if self.path.is_empty() {
            return gain.map(Ok);
        }
        self.leave(left);
        Some(Ok(gain.unwrap_or_default()))
    }

    /// Keys may be untrusted, so they get the standard library's keyed hash. That is slow, and a
    /// table that grows hashes every key again. So a small one grows fourfold, which saves a fifth
    /// of the time on a thousand nodes. A large one only doubles, to spare memory.
    #[inline(always)]
    fn make_room(&mut self) {
        let len = self.indices.len();
        if len == self.indices.capacity() && len < 1 << 14 {
            self.indices.reserve((3 * len).max(16));
        }
    }

    #[inline(always)]
    fn meet(&mut self, node: Node) -> u64 {
        self.make_room();
        let index = match self.indices.entry((self.key)(&node)) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                entry.insert(self.values.len());
                self.values.push(None);
                return self.fold.enter(self.entered.insert(node));
            }
        };
        if let Some(value) = &self.values[index] {
            return self.fold.meet_again(value);
        }
        // The components that were begun since that node's are now part of it.
        while let Some(depth) = self.component_depths.pop() {
            if self.path[depth].index <= index {
                self.component_depths.push(depth);
                self.fold.close_cycle(depth);
                break;
            }
        }
        0
    }

    #[inline(always)]
    fn leave(&mut self, index: usize) {
        let value = self.fold.leave();
        if self.component_depths.pop_if(|depth| *depth == self.path.len()).is_none() {
            return self.waiting.push(index);
        }
        while let Some(member) = self.waiting.pop_if(|member| *member > index) {
            self.values[member] = Some(value.clone());
        }
        self.values[index] = Some(value);
    }
}
