//! The half of a [cell](super::cell) that does not depend on the type of its source.

use std::cell::{OnceCell, RefCell};

use super::memo::{Memo, Position};
use super::node::{Cursor, Rest, Shortcut};
use super::{Run, Summary};
use crate::Natural;

/// Some forced parts and, once no more will be added, a link to those that follow.
pub(super) struct Chunk<'a, N> {
    pub(super) memo: RefCell<Memo<N>>,
    link: OnceCell<Rest<'a, N>>,
    shortcut: RefCell<Option<Box<Shortcut<'a, N>>>>,
}

impl<'a, N: Natural + 'a> Chunk<'a, N> {
    #[inline(always)]
    pub(super) fn new(head: Option<Run<N>>) -> Self {
        let mut memo = Memo::new();
        head.inspect(|run| _ = memo.push(run));
        Self { memo: memo.into(), link: OnceCell::new(), shortcut: RefCell::new(None) }
    }

    /// Appends `run`, moves `at` past it, and tells whether there is room for another.
    #[inline(always)]
    pub(super) fn record(&self, run: &Run<N>, at: &mut Position) -> bool {
        let mut memo = self.memo.borrow_mut();
        let has_room = memo.push(run);
        *at = memo.end();
        has_room
    }

    #[inline]
    pub(super) fn link(&self) -> Option<&Rest<'a, N>> {
        self.link.get()
    }

    #[inline]
    pub(super) fn set_link(&self, rest: Rest<'a, N>) {
        assert!(self.link.set(rest).is_ok(), "a cell is linked only once");
    }

    /// The farthest point known to follow this chunk.
    ///
    /// Extending it by the next node's shortcut is the path halving of union-find: it makes
    /// crossing a chain cost amortised logarithmic time.
    pub(super) fn shortcut(&self, extend: bool) -> Option<Shortcut<'a, N>> {
        let stored = self.shortcut.borrow().as_deref().cloned();
        let (mut between, mut beyond) =
            stored.or_else(|| Some((Summary::empty(), self.link()?.clone())))?;
        if extend
            && let Rest::At(Cursor { node, at }) = &mut beyond
            && let Some((further, farthest)) = node.0.shortcut(false)
        {
            node.0.summarise(at, &mut between);
            between.add(&further);
            beyond = farthest;
            self.shortcut.replace(Some(Box::new((between.clone(), beyond.clone()))));
        }
        Some((between, beyond))
    }
}

impl<'a, N> Chunk<'a, N> {
    #[inline]
    pub(super) fn take_link(&mut self) -> Option<Rest<'a, N>> {
        // The link keeps the shortcut's target alive, so this frees no node.
        *self.shortcut.get_mut() = None;
        self.link.take()
    }
}

impl<N> Drop for Chunk<'_, N> {
    #[inline]
    fn drop(&mut self) {
        let mut next = self.take_link();
        while let Some(Rest::At(mut cursor)) = next {
            next = cursor.node.get_mut().and_then(|node| node.unlink());
        }
    }
}
