//! The node that memoises: a chunk of forced parts, and whatever gives the next ones.
//!
//! A cell whose memo is full moves its source into a new cell, and links to that. So the parts
//! that every reader has passed are freed.

use std::mem;
use std::rc::Rc;

use super::chunk::Chunk;
use super::node::{Node, Shortcut, Supplier, in_place};
use super::relay::Relay;
use super::source::MAX_INLINE_SOURCE;
use super::{FastPath, Handle, Kind, Reader, Rest, Source};
use crate::lazy::engine::protocol::{Context, Packed, Pull, Request, Run, Stop, Want};
use crate::lazy::engine::storage::{Guarded, Memo, Position};
use crate::{Natural, stack};

pub(super) struct Cell<'a, N, S> {
    chunk: Chunk<'a, N>,
    /// `None` once the chunk has a link.
    source: Guarded<Option<S>>,
}

impl<'a, N: Natural + 'a> Handle<'a, N> {
    /// A node for `source` that has a memo from the start, which holds `head`.
    #[inline]
    pub(crate) fn cell<S: Source<'a, N>>(head: Option<Run<N>>, source: S) -> Self {
        let cell = if const { size_of::<S>() <= MAX_INLINE_SOURCE } {
            Self(Cell::new(Some(source)))
        } else {
            Self(Cell::new(Some(Box::new(source))))
        };
        if let Some(head) = head {
            cell.0.start_memo(head);
        }
        cell
    }

    /// A node that holds `head`, and links to `rest`.
    pub(super) fn before(head: Run<N>, rest: Rest<'a, N>) -> Self {
        let cell = Cell::<N, Relay<N>>::new(None);
        cell.chunk.memo.start(&head);
        cell.chunk.set_link(rest);
        Self(cell)
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Cell<'a, N, S> {
    #[inline]
    pub(super) fn new(source: Option<S>) -> Rc<Self> {
        in_place(|| Self { chunk: Chunk::new(), source: Guarded::new(source) })
    }

    /// Forces and memoises parts, until there is one that `request` does not pass.
    #[inline(always)]
    fn force(
        &self,
        slot: &mut Option<S>,
        at: &mut Position,
        request: &mut Request,
        cx: Context<'_>,
    ) -> Pull<N> {
        let (source, memo) = (slot.as_mut().ok_or(Stop::End)?, &self.chunk.memo);
        // A local copy lets the compiler drop the updates of `want` for a source that never reads
        // it.
        let mut local = Request::new(request.want, request.headroom);
        let pulled = loop {
            match source.next(local.want, cx) {
                Ok(run) if !self.chunk.record(&run, at) => {
                    self.start_next_cell(slot);
                    break Ok(run);
                }
                Ok(run) if local.passes(&run) => {
                    local.lower_to(source.fast_path().append_batch(memo, local.headroom, cx));
                    *at = memo.end();
                }
                Err(stop) if stop == Stop::End || S::KIND.has_operands() && stop.is_overflow() => {
                    self.retire(slot, stop, cx);
                    break Err(Stop::End);
                }
                pulled => break pulled,
            }
        };
        request.headroom = local.headroom;
        pulled
    }

    /// Drops a source that has ended or overflowed, and links to what follows.
    #[inline(never)]
    fn retire(&self, slot: &mut Option<S>, stop: Stop, cx: Context<'_>) {
        let source = slot.take().expect("it has just stopped");
        self.chunk.go_on_with(if stop == Stop::End {
            source.hand_over()
        } else {
            Reader::overflowed(stop, cx)
        });
    }

    #[cold]
    #[inline(never)]
    fn start_next_cell(&self, slot: &mut Option<S>) {
        self.chunk.set_link(Handle(Self::new(slot.take())).into());
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Node<N> for Cell<'a, N, S> {
    fn memo(&self) -> Option<&Memo<N>> {
        Some(&self.chunk.memo)
    }

    fn start_memo(&self, head: Run<N>) {
        self.chunk.memo.start(&head);
    }

    fn read(&self, at: &mut Position, request: &mut Request, cx: Context<'_>) -> Packed<N> {
        if *at != self.chunk.memo.end() {
            return self.chunk.read_memo(at, cx);
        }
        let Some(inner) = cx.enter(S::KIND.has_operands()) else {
            return cx.with_more_stack(&mut move |cx| self.read(at, request, cx));
        };
        cx.pack(self.source.lend(
            #[inline(always)]
            |slot| self.force(slot, at, request, inner),
        ))
    }

    fn count_one(&self) -> bool {
        let count = |source: &mut S| source.fast_path().count_one();
        self.source.lend(|slot| Ok(slot.as_mut().is_some_and(count))) == Ok(true)
    }

    fn link<'b>(&self) -> Option<Rest<'b, N>>
    where
        Self: 'b,
    {
        self.chunk.link()
    }

    fn shortcut<'b>(&self, extend: bool) -> Option<Shortcut<'b, N>>
    where
        Self: 'b,
    {
        self.chunk.shortcut(extend)
    }

    fn supplier(&self) -> Supplier {
        match self.source.idle().as_deref() {
            None => Supplier::Busy,
            Some(Some(source)) if source.is_variable() => Supplier::Variable,
            Some(_) => Supplier::Other,
        }
    }

    fn unread(&mut self) -> Option<Kind> {
        (self.chunk.memo.is_empty() && self.source.idle()?.is_some()).then_some(S::KIND)
    }

    fn stream(&mut self, want: Want, cx: Context<'_>) -> Packed<N> {
        let Some(inner) = cx.enter(S::KIND.has_operands()) else {
            return cx.with_more_stack(&mut move |cx| self.stream(want, cx));
        };
        let source = self.source.get_mut().as_mut().expect("no source to stream");
        cx.pack(source.next(want, inner))
    }

    fn hand_over<'b>(mut self: Rc<Self>, to: &mut Reader<'b, N>)
    where
        Self: 'b,
    {
        let source = Rc::get_mut(&mut self).and_then(|cell| cell.source.get_mut().take());
        // As a handle, it is freed by code that all nodes share.
        drop(Handle(self));
        if let Some(source) = source {
            *to = source.hand_over();
        }
    }

    fn split<'b>(&mut self, onto: &mut Vec<Reader<'b, N>>) -> bool
    where
        Self: 'b,
    {
        let Some(source) = self.source.get_mut() else { return false };
        source.split(|operand| onto.push(operand))
    }
}

impl<N, S> Drop for Cell<'_, N, S> {
    /// A source may own other numbers, as operands or inside a closure, to any depth.
    #[inline]
    fn drop(&mut self) {
        let slot = self.source.get_mut();
        if mem::needs_drop::<S>() && slot.is_some() {
            stack::grow_for_drop(&mut || *slot = None);
        }
    }
}
