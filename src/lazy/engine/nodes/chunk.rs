//! The half of a [cell](super::cell) that does not depend on the type of its source.

use std::cell::{OnceCell, RefCell};
use std::mem;

use super::node::{Node, Shortcut};
use super::{Cursor, Handle, Reader, Rest};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Packed, Pull, Request, Run, Stop};
use crate::lazy::engine::storage::{Memo, Position, Summary};

/// Some forced parts and, once no more will be added, a link to those that follow.
pub(super) struct Chunk<'a, N> {
    pub(super) memo: Memo<N>,
    link: OnceCell<Rest<'a, N>>,
    shortcut: RefCell<Option<Box<Shortcut<'a, N>>>>,
}

impl<'a, N: Natural + 'a> Chunk<'a, N> {
    #[inline]
    pub(super) fn new() -> Self {
        Self { memo: Memo::new(), link: OnceCell::new(), shortcut: RefCell::new(None) }
    }

    /// Appends `run`, moves `at` past it, and tells whether there is room for another.
    // Unoptimised, its locals would be on the stack at every level of a deep number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn record(&self, run: &Run<N>, at: &mut Position) -> bool {
        let has_room = self.memo.push(run);
        *at = self.memo.end();
        has_room
    }

    #[inline(never)]
    pub(super) fn read_memo(&self, at: &mut Position, cx: Context<'_>) -> Packed<N> {
        cx.pack(self.memo.read(at).ok_or(Stop::Moved))
    }

    /// Memoises parts from `reader` until there is one that `request` does not pass, or links to
    /// them if they are memoised elsewhere. `address` is that of this chunk's node.
    #[inline(never)]
    pub(super) fn relay(
        &self,
        address: *const (),
        reader: &mut Reader<'a, N>,
        at: &mut Position,
        request: &mut Request,
        cx: Context<'_>,
    ) -> Pull<N> {
        loop {
            while reader.is_deferred() {
                if let Some(run) = reader.step_deferred(cx)?
                    && !self.copy(&run, reader, at, request)
                {
                    return Ok(run);
                }
            }
            // A link to parts that lead back here would close a loop.
            if let Some(rest) = reader.as_shared()
                && rest.frontier().is_none_or(|node| node.address() != address)
            {
                self.set_link(rest.clone());
                return Err(Stop::End);
            }
            match reader.step(request.want, cx) {
                Ok(run) if self.copy(&run, reader, at, request) => {}
                Err(Stop::Moved) => {}
                pulled => return pulled,
            }
        }
    }

    /// Memoises a run that came from `reader`, and tells whether to go on.
    #[inline(always)]
    fn copy(
        &self,
        run: &Run<N>,
        reader: &mut Reader<'a, N>,
        at: &mut Position,
        request: &mut Request,
    ) -> bool {
        if self.record(run, at) {
            return request.passes(run);
        }
        self.set_link(Handle::relaying(None, mem::take(reader)).into());
        false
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
            next = cursor.node.get_mut().and_then(Node::unlink);
        }
    }
}
