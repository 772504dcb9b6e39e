//! The depth-first traversal of a tree, and the measures that need no more.

use std::mem;

use super::buffer::Stack;
use super::structure::Tree;
use crate::Super;
use crate::lazy::feed;

pub(crate) fn size<'a, Node: 'a>(root: Node, tree: impl Tree<Node> + 'a) -> Super<'a> {
    count(root, tree, Descendants).succ()
}

pub(crate) fn leaves<'a, Node: 'a>(root: Node, tree: impl Tree<Node> + 'a) -> Super<'a> {
    count(root, tree, Leaves)
}

pub(crate) fn max_height<'a, Node: 'a>(root: Node, tree: impl Tree<Node> + 'a) -> Super<'a> {
    count(root, tree, NewDepths::default())
}

pub(crate) fn total<'a, Node: 'a>(
    root: Node,
    tree: impl Tree<Node> + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a> {
    feed::batched(gains(root, tree, Weights(weight)))
}

#[inline]
fn count<'a, Node: 'a>(
    root: Node,
    mut tree: impl Tree<Node> + 'a,
    counter: impl Counter<Node, Gain = bool> + 'a,
) -> Super<'a> {
    // A link back to the root must find it met.
    tree.is_new(&root);
    feed::ones(DepthFirst::<_, _, _, _, 0>::below(root, tree, counter))
}

/// What `counter` gains at each step, the first of which enters the root.
#[inline]
pub(super) fn gains<Node, T: Tree<Node>, C: Counter<Node>>(
    root: Node,
    tree: T,
    counter: C,
) -> impl Iterator<Item = Result<C::Gain, T::Error>> {
    let walk = DepthFirst { tree, counter, path: Stack::new(), place: Place::at(None) };
    FromRoot { root: Some(root), walk }
}

/// What each event of a depth-first traversal adds to a measure.
pub(crate) trait Counter<Node> {
    /// The default is no gain.
    type Gain: Default;

    /// For a node that is `depth` edges below the root. All others as deep or deeper are finished.
    fn enter(&mut self, node: &Node, depth: usize) -> Self::Gain;

    /// Whether the children of the node that was entered last matter.
    #[inline(always)]
    fn expands(&mut self, _node: &Node, _depth: usize) -> bool {
        true
    }

    /// For that node, if it has no children and leaves count.
    #[inline(always)]
    fn leaf(&mut self) -> Option<Self::Gain> {
        None
    }
}

pub(crate) struct Descendants;

impl<Node> Counter<Node> for Descendants {
    type Gain = bool;

    #[inline(always)]
    fn enter(&mut self, _: &Node, _: usize) -> bool {
        true
    }
}

pub(crate) struct Leaves;

impl<Node> Counter<Node> for Leaves {
    type Gain = bool;

    #[inline(always)]
    fn enter(&mut self, _: &Node, _: usize) -> bool {
        false
    }

    #[inline(always)]
    fn leaf(&mut self) -> Option<bool> {
        Some(true)
    }
}

/// Counts the first node at each depth.
#[derive(Default)]
pub(crate) struct NewDepths {
    height: usize,
}

impl<Node> Counter<Node> for NewDepths {
    type Gain = bool;

    #[inline(always)]
    fn enter(&mut self, _: &Node, depth: usize) -> bool {
        let is_deeper = depth > self.height;
        self.height += usize::from(is_deeper);
        is_deeper
    }
}

struct Weights<W>(W);

impl<Node, W: FnMut(&Node) -> u64> Counter<Node> for Weights<W> {
    type Gain = u64;

    #[inline(always)]
    fn enter(&mut self, node: &Node, _: usize) -> u64 {
        self.0(node)
    }
}

/// Each step goes as far as the next node, or the next leaf if those count, and yields its gain.
pub(crate) struct DepthFirst<T, Node, Children, C, const INLINE: usize> {
    tree: T,
    counter: C,
    /// The unvisited children of the ancestors above the current node's parent.
    path: Stack<Children, INLINE>,
    place: Place<Node, Children>,
}

/// What changes at every step.
struct Place<Node, Children> {
    /// The node that was entered last, until its children are asked for.
    entered: Option<Node>,
    /// The unvisited children of its parent. Keeping them off the path means that a leaf is never
    /// pushed.
    siblings: Option<Children>,
    path_len: usize,
}

impl<Node, Children> Place<Node, Children> {
    #[inline(always)]
    fn at(root: Option<Node>) -> Self {
        Self { entered: root, siblings: None, path_len: 0 }
    }

    #[inline(always)]
    fn step<T: Tree<Node, Children = Children>, C: Counter<Node>, const INLINE: usize>(
        &mut self,
        tree: &mut T,
        counter: &mut C,
        path: &mut Stack<Children, INLINE>,
    ) -> Option<Result<C::Gain, T::Error>> {
        if let Some(node) = self.entered.take()
            && counter.expands(&node, self.path_len + usize::from(self.siblings.is_some()))
        {
            let mut children = match tree.children(&node) {
                Ok(children) => children,
                Err(error) => return Some(Err(error)),
            };
            if let Some(child) = tree.next_child(&mut children) {
                if let Some(siblings) = self.siblings.replace(children) {
                    path.push(&mut self.path_len, siblings);
                }
                return Some(self.enter_child(tree, counter, child));
            }
            drop(children);
            if let Some(gain) = counter.leaf() {
                return Some(Ok(gain));
            }
        }
        loop {
            if let Some(child) = tree.next_child(self.siblings.as_mut()?) {
                return Some(self.enter_child(tree, counter, child));
            }
            self.siblings = path.pop(&mut self.path_len);
        }
    }

    #[inline(always)]
    fn enter_child<T: Tree<Node>, C: Counter<Node>>(
        &mut self,
        tree: &mut T,
        counter: &mut C,
        child: Result<Node, T::Error>,
    ) -> Result<C::Gain, T::Error> {
        Ok(self.enter(tree, counter, child?, self.path_len + 1))
    }

    #[inline(always)]
    fn enter<C: Counter<Node>>(
        &mut self,
        tree: &mut impl Tree<Node>,
        counter: &mut C,
        node: Node,
        depth: usize,
    ) -> C::Gain {
        if !tree.is_new(&node) {
            return C::Gain::default();
        }
        let gain = counter.enter(&node, depth);
        self.entered = Some(node);
        gain
    }
}

impl<T, Node, Children, C, const INLINE: usize> DepthFirst<T, Node, Children, C, INLINE> {
    /// A traversal whose counter does not see the root enter.
    #[inline]
    pub(crate) fn below(root: Node, tree: T, counter: C) -> Self {
        Self { tree, counter, path: Stack::new(), place: Place::at(Some(root)) }
    }
}

impl<Node, T: Tree<Node>, C: Counter<Node>, const INLINE: usize> Iterator
    for DepthFirst<T, Node, T::Children, C, INLINE>
{
    type Item = Result<C::Gain, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.place.step(&mut self.tree, &mut self.counter, &mut self.path)
    }

    /// Bulk reads come through here. As a local, the place can live in registers.
    #[inline(always)]
    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut test: F) -> Option<B> {
        let Self { tree, counter, path, .. } = self;
        let mut place = mem::replace(&mut self.place, Place::at(None));
        let found = loop {
            let Some(step) = place.step(tree, counter, path) else { break None };
            if let Some(found) = test(step) {
                break Some(found);
            }
        };
        self.place = place;
        found
    }
}

/// A traversal whose first step enters the root. `walk` starts out empty, so `next` needs to look
/// for a root only when that has no step.
struct FromRoot<T, Node, Children, C> {
    root: Option<Node>,
    walk: DepthFirst<T, Node, Children, C, 0>,
}

impl<Node, T: Tree<Node>, C: Counter<Node>> Iterator for FromRoot<T, Node, T::Children, C> {
    type Item = Result<C::Gain, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { root, walk } = self;
        walk.next().or_else(|| {
            Some(Ok(walk.place.enter(&mut walk.tree, &mut walk.counter, root.take()?, 0)))
        })
    }

    #[inline(always)]
    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut test: F) -> Option<B> {
        if self.root.is_some()
            && let Some(found) = test(self.next()?)
        {
            return Some(found);
        }
        self.walk.find_map(test)
    }
}
