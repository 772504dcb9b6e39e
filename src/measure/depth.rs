//! The depth-first walk, and the measures made from it.

use std::mem;

use super::buffer::Stack;
use super::structure::Tree;
use crate::Super;
use crate::lazy::feed::{self, EarlyEnd};

pub(crate) fn size<'a, T: Tree<Error: Into<EarlyEnd>> + 'a>(root: T::Node, tree: T) -> Super<'a> {
    feed::ones(DepthFirst::<_, _, _, Descendants, 0>::new(root, tree)).succ()
}

pub(super) fn leaves<'a, T: Tree<Error: Into<EarlyEnd>> + 'a>(root: T::Node, tree: T) -> Super<'a> {
    feed::ones(DepthFirst::<_, _, _, Leaves, 0>::new(root, tree))
}

pub(crate) fn max_height<'a, T: Tree<Error: Into<EarlyEnd>> + 'a>(
    root: T::Node,
    tree: T,
) -> Super<'a> {
    feed::ones(DepthFirst::<_, _, _, NewDepths, 0>::new(root, tree))
}

/// Which events of a walk add one to a measure.
pub(crate) trait Counter: Default {
    /// For a node below the root.
    #[inline(always)]
    fn counts_node(&mut self, _depth: usize) -> bool {
        false
    }

    #[inline(always)]
    fn counts_leaf(&self) -> bool {
        false
    }
}

#[derive(Default)]
pub(crate) struct Descendants;

impl Counter for Descendants {
    #[inline(always)]
    fn counts_node(&mut self, _: usize) -> bool {
        true
    }
}

#[derive(Default)]
pub(crate) struct Leaves;

impl Counter for Leaves {
    #[inline(always)]
    fn counts_leaf(&self) -> bool {
        true
    }
}

/// Counts the first node at each depth.
#[derive(Default)]
pub(crate) struct NewDepths {
    height: usize,
}

impl Counter for NewDepths {
    #[inline(always)]
    fn counts_node(&mut self, depth: usize) -> bool {
        let is_deeper = depth > self.height;
        self.height += usize::from(is_deeper);
        is_deeper
    }
}

/// Each step goes as far as the next node, or the next leaf if those count, and tells whether it
/// counts.
pub(crate) struct DepthFirst<T, Node, Children, C, const INLINE: usize> {
    tree: T,
    /// The unvisited children of the ancestors above the current node's parent.
    path: Stack<Children, INLINE>,
    place: Place<Node, Children, C>,
}

/// What changes at every step.
struct Place<Node, Children, C> {
    /// The node that was entered last, until its children are asked for.
    entered: Option<Node>,
    /// The unvisited children of its parent. Keeping them off the path means that a leaf is never
    /// pushed.
    siblings: Option<Children>,
    path_len: usize,
    counter: C,
}

impl<Node, Children, C: Counter> Place<Node, Children, C> {
    #[inline(always)]
    fn at(root: Option<Node>) -> Self {
        Self { entered: root, siblings: None, path_len: 0, counter: C::default() }
    }

    #[inline(always)]
    fn step<T: Tree<Node = Node, Children = Children>, const INLINE: usize>(
        &mut self,
        tree: &mut T,
        path: &mut Stack<Children, INLINE>,
    ) -> Option<Result<bool, T::Error>>
    where
        Children: Iterator<Item = Result<Node, T::Error>>,
    {
        if let Some(node) = self.entered.take() {
            let mut children = match tree.children(&node) {
                Ok(children) => children,
                Err(error) => return Some(Err(error)),
            };
            if let Some(child) = children.next() {
                if let Some(siblings) = self.siblings.replace(children) {
                    path.push(&mut self.path_len, siblings);
                }
                return Some(self.enter(tree, child));
            }
            drop(children);
            if self.counter.counts_leaf() {
                return Some(Ok(true));
            }
        }
        loop {
            if let Some(child) = self.siblings.as_mut()?.next() {
                return Some(self.enter(tree, child));
            }
            self.siblings = path.pop(&mut self.path_len);
        }
    }

    #[inline(always)]
    fn enter<T: Tree<Node = Node>>(
        &mut self,
        tree: &mut T,
        child: Result<Node, T::Error>,
    ) -> Result<bool, T::Error> {
        let child = child?;
        if !tree.is_new(&child) {
            return Ok(false);
        }
        self.entered = Some(child);
        Ok(self.counter.counts_node(self.path_len + 1))
    }
}

impl<T: Tree, C: Counter, const INLINE: usize> DepthFirst<T, T::Node, T::Children, C, INLINE> {
    #[inline]
    pub(crate) fn new(root: T::Node, tree: T) -> Self {
        Self { tree, path: Stack::new(), place: Place::at(Some(root)) }
    }
}

impl<T: Tree, C: Counter, const INLINE: usize> Iterator
    for DepthFirst<T, T::Node, T::Children, C, INLINE>
{
    type Item = Result<bool, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.place.step(&mut self.tree, &mut self.path)
    }

    /// Bulk reads come through here. As a local, the place can live in registers.
    #[inline(always)]
    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut test: F) -> Option<B> {
        let mut place = mem::replace(&mut self.place, Place::at(None));
        let found = loop {
            let Some(step) = place.step(&mut self.tree, &mut self.path) else { break None };
            if let Some(found) = test(step) {
                break Some(found);
            }
        };
        self.place = place;
        found
    }
}
