//! The breadth-first measures. They queue nodes, not iterators, since an iterator of children may
//! hold a handle such as an open directory.

use std::collections::VecDeque;
use std::mem;

use super::tree::Tree;
use crate::Super;
use crate::lazy::feed::{self, EarlyEnd};

pub(super) fn level_sizes<'a, T: Tree + 'a>(root: T::Node, mut tree: T) -> Super<'a> {
    let mut queue = VecDeque::from([root]);
    let mut unexpanded = 1;
    let mut open: Option<T::Children> = None;
    let steps = std::iter::from_fn(move || {
        let children = match &mut open {
            Some(children) => children,
            None => match tree.children(&queue.pop_front()?) {
                Ok(children) => open.insert(children),
                Err(early_end) => return Some(Err(early_end)),
            },
        };
        if let Some(child) = children.next() {
            return Some(child.map(|child| queue.push_back(child)).map(|()| 0));
        }
        (open, unexpanded) = (None, unexpanded - 1);
        if unexpanded > 0 {
            return Some(Ok(0));
        }
        unexpanded = queue.len();
        Some(Ok(unexpanded as u64))
    });
    feed::parts(steps).succ()
}

pub(super) fn min_height<'a, T: Tree + 'a>(root: T::Node, tree: T) -> Super<'a> {
    let (nodes, this, next) = (vec![root].into_iter(), Unread::default(), Unread::default());
    feed::ones(LeafSearch { tree, nodes, this, found: Vec::new(), next, open: None, read_ahead: 0 })
}

/// What may still give nodes of one level.
struct Unread<T: Tree> {
    parked: VecDeque<T::Children>,
    /// An error that was met while reading ahead. It matters only if the level has no leaf.
    failure: Option<EarlyEnd>,
}

impl<T: Tree> Default for Unread<T> {
    fn default() -> Self {
        Self { parked: VecDeque::new(), failure: None }
    }
}

/// Yields `true` for each level that has no leaf, and ends at the first leaf.
///
/// One child shows that a node is no leaf. Leaving each iterator there would hold a whole level's
/// worth open, and draining each would hang on endless children. So a few are parked unread, and
/// any other only if it outlasts a read-ahead that grows with the number parked.
struct LeafSearch<T: Tree> {
    tree: T,
    /// The level that is being checked.
    nodes: std::vec::IntoIter<T::Node>,
    this: Unread<T>,
    /// The level below it.
    found: Vec<T::Node>,
    next: Unread<T>,
    /// The other children of the node that was checked last, and how many of them to read ahead.
    open: Option<T::Children>,
    read_ahead: usize,
}

impl<T: Tree> LeafSearch<T> {
    const PARKED_UNREAD: usize = 2;
    const READ_AHEAD_PER_PARKED: usize = 256;
    const GROWS_FOR: usize = 32;
    const READ_PER_STEP: usize = 4;

    /// Reads a few more children of the node that was checked last, or parks their iterator.
    #[inline(always)]
    fn read_ahead(&mut self, mut children: T::Children) {
        if self.read_ahead == 0 {
            return self.next.parked.push_back(children);
        }
        self.read_ahead -= Self::READ_PER_STEP;
        for _ in 0..Self::READ_PER_STEP {
            match children.next() {
                Some(Ok(child)) => self.found.push(child),
                Some(Err(early_end)) => {
                    self.next.failure.get_or_insert(early_end);
                    return;
                }
                None => return,
            }
        }
        self.open = Some(children);
    }

    /// Takes one step, and tells whether it completed a level. `None` means a leaf.
    #[inline(always)]
    fn step(&mut self) -> Result<Option<bool>, EarlyEnd> {
        if let Some(children) = self.open.take() {
            self.read_ahead(children);
            return Ok(Some(false));
        }
        let node = match self.nodes.next() {
            Some(node) => node,
            None if self.this.parked.is_empty() => return self.descend().map(|()| Some(true)),
            None if let Some(node) = self.unpark()? => node,
            None => return Ok(Some(false)),
        };
        if self.tree.is_new(&node) {
            let mut children = self.tree.children(&node)?;
            let Some(first) = children.next() else { return Ok(None) };
            self.found.push(first?);
            let beyond_free = self.next.parked.len().saturating_sub(Self::PARKED_UNREAD - 1);
            // Once growing has plainly not helped, the read-ahead is constant, and so linear in
            // all.
            let factor = if beyond_free <= Self::GROWS_FOR { beyond_free } else { 1 };
            self.read_ahead = factor * Self::READ_AHEAD_PER_PARKED;
            self.read_ahead(children);
        }
        Ok(Some(false))
    }

    /// Asks the parked iterators in turn, which finds a leaf even behind a sibling's endless
    /// children.
    #[inline(never)]
    fn unpark(&mut self) -> Result<Option<T::Node>, EarlyEnd> {
        let Some(mut children) = self.this.parked.pop_front() else { return Ok(None) };
        children.next().inspect(|_| self.this.parked.push_back(children)).transpose()
    }

    /// Goes on to the next level.
    #[inline(never)]
    fn descend(&mut self) -> Result<(), EarlyEnd> {
        if let Some(early_end) = self.this.failure.take() {
            return Err(early_end);
        }
        if self.found.is_empty() {
            // A graph has no nodes left to visit, and none was a leaf.
            return Err(EarlyEnd::Infinite);
        }
        self.nodes = mem::take(&mut self.found).into_iter();
        mem::swap(&mut self.this, &mut self.next);
        Ok(())
    }
}

impl<T: Tree> Iterator for LeafSearch<T> {
    type Item = Result<bool, EarlyEnd>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.step().transpose()
    }
}
