//! The breadth-first measures. They queue nodes, not iterators, since an iterator of children may
//! hold a handle such as an open directory.

use std::collections::VecDeque;
use std::mem;

use super::buffer::Queue;
use super::structure::Structure;
use crate::Super;
use crate::lazy::feed;

pub(crate) fn level_sizes<'a, Node: 'a>(root: Node, tree: impl Structure<Node> + 'a) -> Super<'a> {
    feed::parts(levels(root, tree).map(|step| step.map(Option::unwrap_or_default))).succ()
}

pub(crate) fn min_height<'a, Node: 'a>(root: Node, tree: impl Structure<Node> + 'a) -> Super<'a> {
    feed::ones(LeafSearch::<_, _, _, _, 0, 0>::new(root, tree))
}

/// Each step reads one child. One that finishes a level gives the size of the level below.
pub(super) fn levels<Node, T: Structure<Node>>(
    root: Node,
    mut tree: T,
) -> impl Iterator<Item = Result<Option<u64>, T::Error>> {
    // A link back to the root must find it met.
    tree.is_new(&root);
    let mut queue = VecDeque::from([root]);
    let mut unexpanded = 1;
    let mut open: Option<T::Children> = None;
    std::iter::from_fn(move || {
        let children = match &mut open {
            Some(children) => children,
            None => match tree.children(&queue.pop_front()?) {
                Ok(children) => open.insert(children),
                Err(error) => return Some(Err(error)),
            },
        };
        match tree.next_child(children) {
            Some(Ok(child)) if tree.is_new(&child) => queue.push_back(child),
            Some(Ok(_)) => {}
            Some(Err(error)) => return Some(Err(error)),
            None => (open, unexpanded) = (None, unexpanded - 1),
        }
        if unexpanded > 0 {
            return Some(Ok(None));
        }
        unexpanded = queue.len();
        Some(Ok(Some(unexpanded as u64)))
    })
}

/// How many iterators of one level are parked before any is read ahead.
pub(crate) const PARKED_UNREAD: usize = 2;

/// What may still give nodes of one level.
struct Unread<Children, E, const PARKED: usize> {
    parked: Queue<Children, PARKED>,
    /// An error that was met while reading ahead. It matters only if the level has no leaf.
    failure: Option<E>,
}

impl<Children, E, const PARKED: usize> Default for Unread<Children, E, PARKED> {
    fn default() -> Self {
        Self { parked: Queue::new(), failure: None }
    }
}

/// Yields `true` for each level that has no leaf, and ends at the first leaf.
///
/// One child shows that a node is no leaf. Leaving each iterator there would hold a whole level's
/// worth open, and draining each would hang on endless children. So a few are parked unread, and
/// any other only if it outlasts a read-ahead that grows with the number parked.
///
/// It has room inline for `NODES` nodes, and for `PARKED` iterators of each level.
pub(crate) struct LeafSearch<T, Node, Children, E, const NODES: usize, const PARKED: usize> {
    tree: T,
    /// The `unchecked` nodes of this level, and then those found so far of the next.
    nodes: Queue<Node, NODES>,
    unchecked: usize,
    this: Unread<Children, E, PARKED>,
    next: Unread<Children, E, PARKED>,
    /// The other children of the node that was checked last, and how many of them to read ahead.
    open: Option<Children>,
    read_ahead: usize,
}

impl<Node, T: Structure<Node>, const NODES: usize, const PARKED: usize>
    LeafSearch<T, Node, T::Children, T::Error, NODES, PARKED>
{
    const READ_AHEAD_PER_PARKED: usize = 256;
    const GROWS_FOR: usize = 32;
    const READ_PER_STEP: usize = 4;

    #[inline]
    pub(crate) fn new(root: Node, tree: T) -> Self {
        let (mut nodes, this, next) = (Queue::new(), Unread::default(), Unread::default());
        nodes.push(root);
        Self { tree, nodes, unchecked: 1, this, next, open: None, read_ahead: 0 }
    }

    /// Reads a few more children of the node that was checked last, or parks their iterator.
    #[inline(always)]
    fn read_ahead(&mut self, mut children: T::Children) {
        if self.read_ahead == 0 {
            return self.next.parked.push(children);
        }
        self.read_ahead -= Self::READ_PER_STEP;
        for _ in 0..Self::READ_PER_STEP {
            match self.tree.next_child(&mut children) {
                Some(Ok(child)) => self.nodes.push(child),
                Some(Err(error)) => {
                    self.next.failure.get_or_insert(error);
                    return;
                }
                None => return,
            }
        }
        self.open = Some(children);
    }

    /// Takes one step, and tells whether it completed a level. `None` means a leaf.
    #[inline(always)]
    fn step(&mut self) -> Result<Option<bool>, T::Error> {
        if let Some(children) = self.open.take() {
            self.read_ahead(children);
            return Ok(Some(false));
        }
        let node = match self.next_unchecked() {
            Some(node) => node,
            None if self.this.parked.len() == 0 => return self.descend().map(|()| Some(true)),
            None => match self.unpark()? {
                Some(node) => node,
                None => return Ok(Some(false)),
            },
        };
        if self.tree.is_new(&node) {
            let mut children = self.tree.children(&node)?;
            let Some(first) = self.tree.next_child(&mut children) else { return Ok(None) };
            self.nodes.push(first?);
            let beyond_free = self.next.parked.len().saturating_sub(PARKED_UNREAD - 1);
            // Once growing has plainly not helped, the read-ahead is constant, and so linear in
            // all.
            let factor = if beyond_free <= Self::GROWS_FOR { beyond_free } else { 1 };
            self.read_ahead = factor * Self::READ_AHEAD_PER_PARKED;
            self.read_ahead(children);
        }
        Ok(Some(false))
    }

    #[inline(always)]
    fn next_unchecked(&mut self) -> Option<Node> {
        self.unchecked = self.unchecked.checked_sub(1)?;
        self.nodes.pop()
    }

    /// Asks the parked iterators in turn, which finds a leaf even behind a sibling's endless
    /// children.
    #[inline(never)]
    fn unpark(&mut self) -> Result<Option<Node>, T::Error> {
        let Some(mut children) = self.this.parked.pop() else { return Ok(None) };
        let child = self.tree.next_child(&mut children);
        child.inspect(|_| self.this.parked.push(children)).transpose()
    }

    /// Goes on to the next level.
    #[inline(never)]
    fn descend(&mut self) -> Result<(), T::Error> {
        if let Some(error) = self.this.failure.take() {
            return Err(error);
        }
        self.unchecked = self.nodes.len();
        if self.unchecked == 0 {
            return Err(self.tree.leafless());
        }
        mem::swap(&mut self.this, &mut self.next);
        Ok(())
    }
}

impl<Node, T: Structure<Node>, const NODES: usize, const PARKED: usize> Iterator
    for LeafSearch<T, Node, T::Children, T::Error, NODES, PARKED>
{
    type Item = Result<bool, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.step().transpose()
    }
}
