//! The depth-first traversal of a graph, which measures its unfolding and expands each node once.
//!
//! A node that is met again adds the value that it had the first time. Nodes that can all reach one
//! another form a *component*. If a measure is finite at all, they have the same value, which is
//! known when the first of them is left. The components are found as in Harold Gabow's "Path-based
//! depth-first search for strong and biconnected components".

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use super::depth::Counter;
use super::structure::Tree;
use crate::lazy::feed::EarlyEnd;

/// A counter that can also work out the measure at each node.
pub(super) trait Fold<Node>: Counter<Node> {
    type Value: Clone;

    /// For a child that has been measured already.
    fn meet_again(&mut self, value: &Self::Value) -> Self::Gain;

    /// For a child that leads back to the node at `depth` on the current path.
    fn close_cycle(&mut self, depth: usize);

    /// Finishes the last node of the path, and gives its value.
    fn leave(&mut self) -> Self::Value;

    /// Whether some cycle is now known to add weight.
    fn is_infinite(&self) -> bool;
}

/// What `fold` gains at each step. The first enters the root, and each other reads one child.
pub(super) fn gains<Node, K: Eq + Hash, F: Fold<Node>>(
    root: Node,
    graph: impl Tree<Node>,
    key: impl FnMut(&Node) -> K,
    fold: F,
) -> impl Iterator<Item = Result<F::Gain, EarlyEnd>> {
    let mut search = Search {
        graph,
        key,
        fold,
        indices: HashMap::new(),
        values: Vec::new(),
        entered: None,
        path: Vec::new(),
        component_depths: Vec::new(),
        waiting: Vec::new(),
    };
    let mut root = Some(root);
    std::iter::from_fn(move || {
        let step = search.step().map(|gain| gain.map_err(Into::into));
        let gain = step.or_else(|| Some(Ok(search.meet(root.take()?))))?;
        Some(if search.fold.is_infinite() { Err(EarlyEnd::Infinite) } else { gain })
    })
}

struct Search<Node, G: Tree<Node>, KeyOf, K, F: Fold<Node>> {
    graph: G,
    key: KeyOf,
    fold: F,
    /// Nodes are numbered in the order in which they are first met.
    indices: HashMap<K, usize>,
    /// By index, the value of each node whose component is finished.
    values: Vec<Option<F::Value>>,
    /// The node that was met last, until its children are asked for.
    entered: Option<Node>,
    path: Vec<Frame<G::Children>>,
    /// Where on the path each unfinished component starts.
    component_depths: Vec<usize>,
    /// The nodes that have been left, though their component is unfinished.
    waiting: Vec<usize>,
}

struct Frame<Children> {
    index: usize,
    children: Children,
}

impl<Node, G, KeyOf, K, F> Search<Node, G, KeyOf, K, F>
where
    G: Tree<Node>,
    KeyOf: FnMut(&Node) -> K,
    K: Eq + Hash,
    F: Fold<Node>,
{
    #[inline]
    fn step(&mut self) -> Option<Result<F::Gain, G::Error>> {
        let is_first_child = self.entered.is_some();
        if let Some(node) = self.entered.take() {
            let index = self.values.len() - 1;
            if !self.fold.expands(&node, self.path.len()) {
                self.values[index] = Some(self.fold.leave());
                return Some(Ok(F::Gain::default()));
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

    #[inline]
    fn meet(&mut self, node: Node) -> F::Gain {
        let index = match self.indices.entry((self.key)(&node)) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                entry.insert(self.values.len());
                self.values.push(None);
                return self.fold.enter(self.entered.insert(node), self.path.len());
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
        F::Gain::default()
    }

    #[inline]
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
