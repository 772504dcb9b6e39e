//! What a traversal needs of a structure.

use std::collections::HashSet;
use std::hash::Hash;

use crate::Error;
use crate::lazy::feed::EarlyEnd;

/// A source of children, whether or not it can fail.
///
/// A traversal names these associated types again, as parameters of its own. With a field of type
/// `T::Children`, the compiler could not show a future that holds it to be `Send` if nodes borrow.
pub(crate) trait Structure<Node> {
    type Error: Into<EarlyEnd>;
    /// The unread children of one node.
    type Children;

    fn children(&mut self, node: &Node) -> Result<Self::Children, Self::Error>;

    fn next_child(&mut self, children: &mut Self::Children) -> Option<Result<Node, Self::Error>>;

    /// Whether `node` is met for the first time. In a tree, every node is.
    #[inline]
    fn is_new(&mut self, _node: &Node) -> bool {
        true
    }

    /// What it means that every node has been met, and none was a leaf.
    fn leafless(&self) -> Self::Error {
        unreachable!("in a tree, a level without a leaf has a level below it")
    }
}

/// A closure that lists a node's children, or fails with an [`Error`], which a `Super` can return.
pub(crate) struct Checked<F>(pub(crate) F);

impl<Node, F: FnMut(&Node) -> Result<I, Error>, I: Iterator<Item = Node>> Structure<Node>
    for Checked<F>
{
    type Error = Error;
    type Children = I;

    fn children(&mut self, node: &Node) -> Result<I, Error> {
        self.0(node)
    }

    fn next_child(&mut self, children: &mut I) -> Option<Result<Node, Error>> {
        children.next().map(Ok)
    }
}

/// A graph as a tree in which each node counts only where its key is first met.
pub struct Once<G, F, K> {
    graph: G,
    key: F,
    seen: HashSet<K>,
}

impl<G, F, K> Once<G, F, K> {
    pub(crate) fn new(graph: G, key: F) -> Self {
        Self { graph, key, seen: HashSet::new() }
    }
}

impl<Node, G: Structure<Node>, F: FnMut(&Node) -> K, K: Eq + Hash> Structure<Node>
    for Once<G, F, K>
{
    type Error = EarlyEnd;
    type Children = G::Children;

    #[inline]
    fn children(&mut self, node: &Node) -> Result<G::Children, EarlyEnd> {
        self.graph.children(node).map_err(Into::into)
    }

    #[inline]
    fn next_child(&mut self, children: &mut G::Children) -> Option<Result<Node, EarlyEnd>> {
        Some(self.graph.next_child(children)?.map_err(Into::into))
    }

    #[inline]
    fn is_new(&mut self, node: &Node) -> bool {
        self.seen.insert((self.key)(node))
    }

    fn leafless(&self) -> EarlyEnd {
        EarlyEnd::Infinite
    }
}
