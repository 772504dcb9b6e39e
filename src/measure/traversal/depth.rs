//! The depth-first traversal of a tree, and the measures that need no more.

use std::mem;

use num_bigint::BigUint;

use super::buffer::Stack;
use super::capped::Capped;
use super::structure::Structure;
use crate::Super;
use crate::lazy::feed;

pub(crate) fn size<'a, Node: 'a>(root: Node, tree: impl Structure<Node> + 'a) -> Super<'a> {
    count(root, tree, Descendants).succ()
}

pub(crate) fn leaves<'a, Node: 'a>(root: Node, tree: impl Structure<Node> + 'a) -> Super<'a> {
    count(root, tree, Leaves)
}

pub(crate) fn max_height<'a, Node: 'a>(root: Node, tree: impl Structure<Node> + 'a) -> Super<'a> {
    count(root, tree, NewDepths::default())
}

#[inline]
fn count<'a, Node: 'a>(
    root: Node,
    mut tree: impl Structure<Node> + 'a,
    scorer: impl Scorer<Node, Gain = bool> + 'a,
) -> Super<'a> {
    // A link back to the root must find it met.
    tree.is_new(&root);
    feed::ones(DepthFirst::<_, _, _, _, _, 0>::below(root, tree, scorer))
}

/// What each event of a depth-first traversal adds to a measure.
///
/// Each node is handed a value by its parent, as an argument is in a recursion. The root is handed
/// the default.
pub(crate) trait Scorer<Node, Handed = ()> {
    /// The default is no gain.
    type Gain: Default;

    /// For a node that is `depth` edges below the root. All others as deep or deeper are finished.
    fn enter(&mut self, node: &Node, depth: usize, handed: Handed) -> Self::Gain;

    /// What the node that was entered last hands its children, or `None` if they do not matter.
    #[inline(always)]
    fn expand(&mut self, _node: &Node, _depth: usize, handed: Handed) -> Option<Handed> {
        Some(handed)
    }

    /// For that node, if it has no children and leaves count.
    #[inline(always)]
    fn leaf(&mut self) -> Option<Self::Gain> {
        None
    }
}

pub(crate) struct Descendants;

impl<Node> Scorer<Node> for Descendants {
    type Gain = bool;

    #[inline(always)]
    fn enter(&mut self, _: &Node, _: usize, (): ()) -> bool {
        true
    }
}

pub(crate) struct Leaves;

impl<Node> Scorer<Node> for Leaves {
    type Gain = bool;

    #[inline(always)]
    fn enter(&mut self, _: &Node, _: usize, (): ()) -> bool {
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

impl<Node> Scorer<Node> for NewDepths {
    type Gain = bool;

    #[inline(always)]
    fn enter(&mut self, _: &Node, depth: usize, (): ()) -> bool {
        let is_deeper = depth > self.height;
        self.height += usize::from(is_deeper);
        is_deeper
    }
}

/// Each step goes as far as the next node, or the next leaf if those count, and yields its gain.
pub(crate) struct DepthFirst<T, Node, Children, C, H, const INLINE: usize> {
    tree: T,
    scorer: C,
    /// The unvisited children of the ancestors above the current node's parent, and what each hands
    /// them.
    path: Stack<(Children, H), INLINE>,
    place: Place<Node, Children, H>,
}

/// What changes at every step.
struct Place<Node, Children, H> {
    /// The node that was entered last, until its children are asked for.
    entered: Option<Node>,
    /// The unvisited children of its parent. Keeping them off the path means that a leaf is never
    /// pushed.
    siblings: Option<Children>,
    /// What that parent hands them.
    handed: H,
    path_len: usize,
}

impl<Node, Children, H: Copy + Default> Place<Node, Children, H> {
    #[inline(always)]
    fn at(root: Option<Node>) -> Self {
        Self { entered: root, siblings: None, handed: H::default(), path_len: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<T: Structure<Node, Children = Children>, C: Scorer<Node, H>, const INLINE: usize>(
        &mut self,
        tree: &mut T,
        scorer: &mut C,
        path: &mut Stack<(Children, H), INLINE>,
    ) -> Option<Result<C::Gain, T::Error>> {
        if let Some(node) = self.entered.take()
            && let Some(handed) = scorer.expand(
                &node,
                self.path_len + usize::from(self.siblings.is_some()),
                self.handed,
            )
        {
            let mut children = match tree.children(&node) {
                Ok(children) => children,
                Err(error) => return Some(Err(error)),
            };
            if let Some(child) = tree.next_child(&mut children) {
                if let Some(siblings) = self.siblings.replace(children) {
                    path.push(&mut self.path_len, (siblings, self.handed));
                }
                self.handed = handed;
                return Some(self.enter_child(tree, scorer, child));
            }
            drop(children);
            if let Some(gain) = scorer.leaf() {
                return Some(Ok(gain));
            }
        }
        loop {
            if let Some(child) = tree.next_child(self.siblings.as_mut()?) {
                return Some(self.enter_child(tree, scorer, child));
            }
            self.siblings = path.pop(&mut self.path_len).map(|(siblings, handed)| {
                self.handed = handed;
                siblings
            });
        }
    }

    #[inline(always)]
    fn enter_child<T: Structure<Node>, C: Scorer<Node, H>>(
        &mut self,
        tree: &mut T,
        scorer: &mut C,
        child: Result<Node, T::Error>,
    ) -> Result<C::Gain, T::Error> {
        Ok(self.enter(tree, scorer, child?, self.path_len + 1))
    }

    #[inline(always)]
    fn enter<C: Scorer<Node, H>>(
        &mut self,
        tree: &mut impl Structure<Node>,
        scorer: &mut C,
        node: Node,
        depth: usize,
    ) -> C::Gain {
        if !tree.is_new(&node) {
            return C::Gain::default();
        }
        let gain = scorer.enter(&node, depth, self.handed);
        self.entered = Some(node);
        gain
    }
}

impl<T, Node, Children, C, const INLINE: usize> DepthFirst<T, Node, Children, C, (), INLINE> {
    /// A traversal whose scorer does not see the root enter.
    #[inline]
    pub(crate) fn below(root: Node, tree: T, scorer: C) -> Self {
        Self { tree, scorer, path: Stack::new(), place: Place::at(Some(root)) }
    }
}

impl<Node, T: Structure<Node>, C: Scorer<Node, H>, H: Copy + Default, const INLINE: usize> Iterator
    for DepthFirst<T, Node, T::Children, C, H, INLINE>
{
    type Item = Result<C::Gain, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.place.step(&mut self.tree, &mut self.scorer, &mut self.path)
    }

    /// Bulk reads come through here. As a local, the place can live in registers.
    #[inline(always)]
    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut test: F) -> Option<B> {
        let Self { tree, scorer, path, .. } = self;
        let mut place = mem::replace(&mut self.place, Place::at(None));
        let found = loop {
            let Some(step) = place.step(tree, scorer, path) else { break None };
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
pub(crate) struct FromRoot<T, Node, Children, C, H, const INLINE: usize> {
    root: Option<Node>,
    walk: DepthFirst<T, Node, Children, C, H, INLINE>,
}

impl<Node, T: Structure<Node>, C: Scorer<Node, H>, H: Copy + Default, const INLINE: usize>
    FromRoot<T, Node, T::Children, C, H, INLINE>
{
    #[inline(always)]
    pub(crate) fn new(root: Node, tree: T, scorer: C) -> Self {
        let walk = DepthFirst { tree, scorer, path: Stack::new(), place: Place::at(None) };
        Self { root: Some(root), walk }
    }

    #[inline(always)]
    fn enter_root(&mut self) -> Option<Result<C::Gain, T::Error>> {
        let DepthFirst { tree, scorer, place, .. } = &mut self.walk;
        Some(Ok(place.enter(tree, scorer, self.root.take()?, 0)))
    }
}

impl<Node, T: Structure<Node>, C: Scorer<Node, H>, H: Copy + Default, const INLINE: usize> Iterator
    for FromRoot<T, Node, T::Children, C, H, INLINE>
{
    type Item = Result<C::Gain, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.walk.next().or_else(|| self.enter_root())
    }

    #[inline(always)]
    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut test: F) -> Option<B> {
        if let Some(found) = self.enter_root().and_then(&mut test) {
            return Some(found);
        }
        self.walk.find_map(test)
    }
}

impl<Node, T, Children, C: Capped, H, const INLINE: usize> Capped
    for FromRoot<T, Node, Children, C, H, INLINE>
{
    fn exact_gain(&mut self) -> BigUint {
        self.walk.scorer.exact_gain()
    }
}
