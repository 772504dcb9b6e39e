//! The half of a [cell](super::cell) that does not depend on the type of its source.

use std::cell::{Cell, OnceCell, RefCell};

use super::node::{Distance, Link};
use super::relay::Relay;
use super::{Cursor, Handle, Reader, Rest};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Packed, Run, Stop};
use crate::lazy::engine::storage::{Memo, Position, Summary};

/// Some forced parts and, once no more will be added, a link to those that follow.
pub(super) struct Chunk<'a, N> {
    pub(super) memo: Memo<N>,
    /// It outlasts the source, so that a reader who is far behind is told too.
    pub(super) is_infinite: Cell<bool>,
    link: OnceCell<Rest<'a, N>>,
    shortcut: RefCell<Option<Box<Link<'a, N>>>>,
}

impl<'a, N: Natural + 'a> Chunk<'a, N> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            memo: Memo::new(),
            is_infinite: false.into(),
            link: OnceCell::new(),
            shortcut: RefCell::new(None),
        }
    }

    /// Appends `run`, moves `at` past it, and tells whether there is room for another.
    // Unoptimised, its locals would be on the stack at every level of a deep number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn record(&self, run: &Run<N>, at: &mut Position) -> bool {
        debug_assert!(self.link.get().is_none(), "a linked memo is complete");
        let has_room = self.memo.push(run);
        *at = self.memo.end();
        has_room
    }

    #[inline(never)]
    pub(super) fn read_memo(&self, at: &mut Position, cx: Context<'_>) -> Packed<N> {
        cx.pack(self.memo.read(at).ok_or(Stop::Moved))
    }

    /// Links to the parts of any `rest`, through a cell that memoises them if no other does.
    /// Returns the stop that sends a reader along the link.
    #[inline(never)]
    pub(super) fn go_on_with(&self, rest: Option<Reader<'a, N>>) -> Stop {
        if let Some(mut rest) = rest {
            let can_link = rest.is_at_end() || rest.can_be_linked();
            self.set_link(if can_link {
                rest.into_rest()
            } else {
                Handle::cell(None, Relay(rest)).into()
            });
        }
        Stop::End
    }

    #[inline(never)]
    pub(super) fn set_link(&self, rest: Rest<'a, N>) {
        assert!(self.link.set(rest).is_ok(), "a cell is linked only once");
    }

    #[inline]
    pub(super) fn link(&self, how_far: Distance) -> Option<Link<'a, N>> {
        self.link.get().map(|next| self.follow(next, how_far))
    }

    /// Extending the shortcut by the next node's is the path halving of union-find: it makes
    /// crossing a chain cost amortised logarithmic time.
    #[inline(never)]
    fn follow(&self, next: &Rest<'a, N>, how_far: Distance) -> Link<'a, N> {
        let stored =
            self.shortcut.borrow().as_deref().filter(|_| how_far != Distance::Next).cloned();
        let (mut between, mut beyond) = stored.unwrap_or_else(|| (Summary::empty(), next.clone()));
        if how_far == Distance::Further
            && let Rest::At(Cursor { node, at }) = &mut beyond
            && let Some((further, farthest)) = node.0.link(Distance::Known)
        {
            node.0.memo().inspect(|memo| memo.summarise(at, &mut between));
            between.add(&further);
            beyond = farthest;
            self.shortcut.replace(Some(Box::new((between.clone(), beyond.clone()))));
        }
        (between, beyond)
    }
}

impl<N> Drop for Chunk<'_, N> {
    /// Frees the chain in a loop, as far as a node that has another handle.
    #[inline(never)]
    fn drop(&mut self) {
        // The link keeps the shortcut's target alive, so this frees no node.
        *self.shortcut.get_mut() = None;
        let mut next = self.link.take();
        while let Some(Rest::At(cursor)) = next {
            // While this copy of its link is held, the node's own drop goes no further.
            next = if cursor.node.is_shared() { None } else { cursor.node.next() };
        }
    }
}
