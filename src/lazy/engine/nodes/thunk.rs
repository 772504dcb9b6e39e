//! The node for a source that has not been read through a shared handle.
//!
//! Most sources never are: they become an operand, and are streamed. So a thunk is nothing but its
//! source, and a recursive measure of a million nodes takes the least memory. The first shared read
//! moves the source into a [`Cell`], and leaves a link to it.

use std::rc::Rc;
use std::{cell, mem};

use super::cell::{Cell, Slot};
use super::node::{Distance, Link, Node, Supplier};
use super::source::MAX_INLINE_SOURCE;
use super::{Handle, Kind, Reader, Source};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Handover, Packed, Request, Run, Stop, Want};
use crate::lazy::engine::storage::{Memo, Position, Summary};
use crate::support::stack;

struct Thunk<'a, N, S>(cell::Cell<State<'a, N, S>>);

#[derive(Default)]
enum State<'a, N, S> {
    Source(S),
    Link(Rc<Cell<'a, N, Slot<S>>>),
    #[default]
    Empty,
}

impl<'a, N: Natural + 'a> Handle<'a, N> {
    /// A node for `source` that gets a memo only if it needs one.
    #[inline]
    pub(crate) fn thunk<S: Source<'a, N>>(source: S) -> Self {
        if const { size_of::<S>() <= MAX_INLINE_SOURCE } {
            Thunk::handle(source)
        } else {
            Thunk::handle(Box::new(source))
        }
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Thunk<'a, N, S> {
    #[inline]
    fn handle(source: S) -> Handle<'a, N> {
        // This allocates first, and builds in place. `Rc::new` copies from the stack, with which a
        // chain of `cons` takes 1.3 times as long.
        Handle(Rc::new_cyclic(|_| Self(State::Source(source).into())))
    }

    /// The cell that has the source. With `is_needed`, the source moves into one if it has not yet.
    #[inline(never)]
    fn cell(&self, is_needed: bool) -> Option<Handle<'a, N>> {
        let state = match self.0.take() {
            State::Source(source) if is_needed => State::Link(Cell::new(Some(source))),
            state => state,
        };
        let cell = if let State::Link(cell) = &state { Some(Handle(cell.clone())) } else { None };
        self.0.set(state);
        cell
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Node<N> for Thunk<'a, N, S> {
    fn memo(&self) -> Option<&Memo<N>> {
        None
    }

    fn start_memo(&self, head: Run<N>) {
        self.cell(true).inspect(|cell| cell.0.start_memo(head));
    }

    fn read(&self, _: &mut Position, _: &mut Request, cx: Context<'_>) -> Packed<N> {
        self.cell(true);
        cx.pack(Err(Stop::End))
    }

    fn count_one(&self) -> bool {
        false
    }

    fn link<'b>(&self, _: Distance) -> Option<Link<'b, N>>
    where
        Self: 'b,
    {
        Some((Summary::empty(), self.cell(false)?.into()))
    }

    /// A variable starts in a cell, and a thunk is forced only by its one handle.
    fn supplier(&self) -> Supplier {
        Supplier::Other
    }

    fn is_infinite(&self) -> bool {
        S::KIND != Kind::Deferred && {
            let state = self.0.take();
            let is_infinite = matches!(&state, State::Source(source) if source.is_infinite());
            self.0.set(state);
            is_infinite
        }
    }

    fn unread(&mut self) -> Option<Kind> {
        matches!(self.0.get_mut(), State::Source(_)).then_some(S::KIND)
    }

    fn stream(&mut self, want: Want, wants_news: bool, cx: Context<'_>) -> Packed<N> {
        let Some(inner) = cx.enter(S::KIND.has_operands()) else {
            return cx.with_more_stack(&mut move |cx| self.stream(want, wants_news, cx));
        };
        let State::Source(source) = self.0.get_mut() else { unreachable!("no source to stream") };
        if source.is_infinite() && wants_news {
            return cx.pack(Err(Stop::Infinite));
        }
        cx.pack(source.next(want, inner))
    }

    fn hand_over<'b>(self: Rc<Self>, why: Handover, to: &mut Reader<'b, N>)
    where
        Self: 'b,
    {
        let state = Rc::into_inner(self).map(|thunk| thunk.0.take());
        let Some(State::Source(source)) = state else { unreachable!("no source to hand over") };
        *to = source.hand_over(why);
    }

    fn split<'b>(&mut self, onto: &mut Vec<Reader<'b, N>>) -> bool
    where
        Self: 'b,
    {
        let State::Source(source) = self.0.get_mut() else { return false };
        source.split(|operand| onto.push(operand))
    }
}

impl<N, S> Drop for Thunk<'_, N, S> {
    /// A source may own other numbers, as operands or inside a closure, to any depth.
    #[inline(always)]
    fn drop(&mut self) {
        let state = self.0.get_mut();
        if mem::needs_drop::<S>() && matches!(state, State::Source(_)) {
            stack::grow_for_drop(&mut || *state = State::Empty);
        }
    }
}
