//! What the walks need of a tree, and closures in that form.

use std::convert::Infallible;
use std::marker::PhantomData;

/// A source of children, whether or not it can fail.
///
/// A walk names these associated types again, as parameters of its own. With a field of type
/// `T::Node`, the compiler could not show a future that holds it to be `Send` if the nodes borrow.
pub(crate) trait Tree {
    type Node;
    type Error;
    type Children: Iterator<Item = Result<Self::Node, Self::Error>>;

    fn children(&mut self, node: &Self::Node) -> Result<Self::Children, Self::Error>;

    /// Whether `node` is met for the first time. In a tree, every node is.
    #[inline(always)]
    fn is_new(&mut self, _node: &Self::Node) -> bool {
        true
    }

    /// What it means that every node has been met, and none was a leaf.
    fn leafless(&self) -> Self::Error {
        unreachable!("in a tree, a level without a leaf has a level below it")
    }
}

/// A closure that lists a node's children, as a [`Tree`].
pub(crate) struct Listed<T, F>(F, PhantomData<fn(&T)>);

impl<T, F> Listed<T, F> {
    #[inline]
    pub(crate) fn new(children: F) -> Self {
        Self(children, PhantomData)
    }
}

impl<T, F: FnMut(&T) -> I, I: IntoIterator<Item = T>> Tree for Listed<T, F> {
    type Node = T;
    type Error = Infallible;
    type Children = AllOk<I::IntoIter>;

    #[inline(always)]
    fn children(&mut self, node: &T) -> Result<Self::Children, Infallible> {
        Ok(AllOk(self.0(node).into_iter()))
    }
}

/// `map(Ok)`, with a type that can be named.
pub(crate) struct AllOk<I>(I);

impl<I: Iterator> Iterator for AllOk<I> {
    type Item = Result<I::Item, Infallible>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Ok)
    }
}

/// A closure that may fail, as a whole or at any child, as a [`Tree`].
pub(crate) fn failing<T, E, C: Iterator<Item = Result<T, E>>>(
    children: impl FnMut(&T) -> Result<C, E>,
) -> impl Tree<Node = T, Error = E> {
    Failing(children, PhantomData)
}

struct Failing<F, T, C>(F, PhantomData<fn(&T) -> C>);

impl<F, T, E, C> Tree for Failing<F, T, C>
where
    F: FnMut(&T) -> Result<C, E>,
    C: Iterator<Item = Result<T, E>>,
{
    type Node = T;
    type Error = E;
    type Children = C;

    #[inline]
    fn children(&mut self, node: &T) -> Result<C, E> {
        self.0(node)
    }
}
