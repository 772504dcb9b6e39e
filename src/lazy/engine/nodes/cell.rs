//! The node that memoises: a chunk of forced parts, and whatever gives the next ones.
//!
//! A cell whose memo is full moves its source into a new cell, and links to that. So the parts
//! that every reader has passed are freed.

use std::mem::{self, ManuallyDrop};
use std::rc::Rc;

use super::chunk::Chunk;
use super::node::{Distance, Link, Node, Supplier};
use super::relay::Relay;
use super::source::MAX_INLINE_SOURCE;
use super::{FastPath, Handle, Kind, Reader, Rest, Source};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Handover, Packed, Request, Run, Stop, Want};
use crate::lazy::engine::storage::{Guarded, Memo, Position};
use crate::support::stack;

pub(super) struct Cell<'a, N, S: ?Sized> {
    chunk: Chunk<'a, N>,
    slot: Guarded<S>,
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
    pub(super) fn before(head: &Run<N>, rest: Rest<'a, N>, is_infinite: bool) -> Self {
        let cell = Cell::<N, Slot<Relay<N>>>::new(None);
        cell.chunk.memo.start(head);
        cell.chunk.is_infinite.set(is_infinite);
        cell.chunk.set_link(rest);
        Self(cell)
    }
}

impl<'a, N: Natural + 'a, S> Cell<'a, N, Slot<S>> {
    #[inline]
    pub(super) fn new(source: Option<S>) -> Rc<Self> {
        // This allocates first, and has nothing to drop if that fails. With `Rc::new`, each use of
        // `lazy_len` takes an eighth more code.
        let source = ManuallyDrop::new(source);
        Rc::new_cyclic(|_| Self { chunk: Chunk::new(), slot: Slot(source).into() })
    }
}

impl<'a, N: Natural + 'a, S: Supply<'a, N> + ?Sized> Cell<'a, N, S> {
    /// [`Node::read`]: forces and memoises parts, until there is one that `request` does not pass.
    #[inline(never)]
    fn force<const HAS_OPERANDS: bool>(
        &self,
        at: &mut Position,
        request: &mut Request,
        cx: Context<'_>,
    ) -> Packed<N> {
        let Chunk { memo, .. } = &self.chunk;
        if *at != memo.end() {
            return self.chunk.read_memo(at, cx);
        }
        let Some(cx) = cx.enter(HAS_OPERANDS) else {
            return cx.with_more_stack(&mut move |cx| self.force::<HAS_OPERANDS>(at, request, cx));
        };
        // A local copy lets the compiler drop the updates of `want` where no source reads it.
        let mut local = Request::new(request.want, request.headroom, false);
        let pulled = self.slot.lend(
            #[inline(always)]
            |slot| loop {
                let run = match cx.unpack(slot.next(local.want, cx)) {
                    Ok(run) => run,
                    Err(stop) if HAS_OPERANDS && stop.is_overflow() => {
                        // The operation has lost that part's operands, so it is dropped.
                        let overflowed = Reader::overflowed(stop, self.chunk.is_infinite.get(), cx);
                        drop(slot.move_to_new_cell());
                        return Err(self.chunk.go_on_with(Some(overflowed)));
                    }
                    Err(stop) => {
                        let Some(why) = stop.handover() else { return Err(stop) };
                        return Err(self.chunk.go_on_with(slot.hand_over(why)));
                    }
                };
                let has_room = self.chunk.record(&run, at);
                if !has_room {
                    self.chunk.set_link(slot.move_to_new_cell().into());
                }
                if !has_room || !local.passes(&run) {
                    return Ok(run);
                }
                local.lower_to(slot.append_batch(memo, local.headroom, cx));
                *at = memo.end();
            },
        );
        request.headroom = local.headroom;
        cx.pack(pulled)
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Node<N> for Cell<'a, N, Slot<S>> {
    fn memo(&self) -> Option<&Memo<N>> {
        Some(&self.chunk.memo)
    }

    fn start_memo(&self, head: Run<N>) {
        self.chunk.memo.start(&head);
    }

    fn read(&self, at: &mut Position, request: &mut Request, cx: Context<'_>) -> Packed<N> {
        // Unlike the arms of a `match`, a branch that a `const` rules out is never compiled.
        if const { matches!(S::KIND, Kind::BulkFeed | Kind::Deferred) } {
            // These take few calls, and there is one type of them for each use in a program.
            let shared: &Cell<N, dyn Supply<N>> = self;
            shared.force::<false>(at, request, cx)
        } else if self.is_infinite() && request.wants_news {
            cx.pack(Err(Stop::Infinite))
        } else if const { matches!(S::KIND, Kind::Feed | Kind::Relay) } {
            self.force::<false>(at, request, cx)
        } else {
            self.force::<true>(at, request, cx)
        }
    }

    fn count_one(&self) -> bool {
        let count = |source: &mut S| source.fast_path().count_one();
        self.slot.lend(|slot| Ok(slot.0.as_mut().is_some_and(count))) == Ok(true)
    }

    fn link<'b>(&self, how_far: Distance) -> Option<Link<'b, N>>
    where
        Self: 'b,
    {
        self.chunk.link(how_far)
    }

    fn supplier(&self) -> Supplier {
        match self.slot.lend(|slot| Ok(slot.0.as_ref().is_some_and(S::is_variable))) {
            Ok(true) => Supplier::Variable,
            Ok(false) => Supplier::Other,
            Err(_) => Supplier::Busy,
        }
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        if self.slot.passes(|slot| slot.0.as_ref().is_some_and(S::is_infinite)) {
            self.chunk.is_infinite.set(true);
        }
        self.chunk.is_infinite.get()
    }

    fn unread(&mut self) -> Option<Kind> {
        let has_source = self.slot.is_whole() && self.slot.get_mut().0.is_some();
        (self.chunk.memo.is_empty() && has_source).then_some(S::KIND)
    }

    fn stream(&mut self, want: Want, wants_news: bool, cx: Context<'_>) -> Packed<N> {
        let Some(inner) = cx.enter(S::KIND.has_operands()) else {
            return cx.with_more_stack(&mut move |cx| self.stream(want, wants_news, cx));
        };
        let slot = self.slot.get_mut();
        if slot.0.as_ref().is_some_and(S::is_infinite) && wants_news {
            return cx.pack(Err(Stop::Infinite));
        }
        slot.next(want, inner)
    }

    fn hand_over<'b>(self: Rc<Self>, why: Handover, to: &mut Reader<'b, N>)
    where
        Self: 'b,
    {
        hand_over(self, why, to);
    }

    fn split<'b>(&mut self, onto: &mut Vec<Reader<'b, N>>) -> bool
    where
        Self: 'b,
    {
        let Some(source) = &mut *self.slot.get_mut().0 else { return false };
        source.split(|operand| onto.push(operand))
    }
}

#[inline(never)]
fn hand_over<'a: 'b, 'b, N>(
    mut cell: Rc<Cell<'a, N, dyn Supply<'a, N> + 'a>>,
    why: Handover,
    to: &mut Reader<'b, N>,
) {
    let rest = Rc::get_mut(&mut cell).and_then(|cell| cell.slot.get_mut().hand_over(why));
    *to = rest.expect("no source to hand over");
}

/// A source, until its cell has a link. Its `Drop` empties it, so that no second copy of the code
/// that drops a source is needed.
pub(super) struct Slot<S>(ManuallyDrop<Option<S>>);

impl<S> Drop for Slot<S> {
    /// A source may own other numbers, as operands or inside a closure, to any depth.
    #[inline]
    fn drop(&mut self) {
        if mem::needs_drop::<S>() && self.0.is_some() {
            stack::grow_for_drop(&mut || *self.0 = None);
        }
    }
}

/// What a cell needs of a slot. Through `dyn`, one copy of the cell's code serves many sources.
pub(super) trait Supply<'a, N> {
    /// An empty slot gives `Stop::End`.
    fn next(&mut self, want: Want, cx: Context<'_>) -> Packed<N>;

    fn append_batch(&mut self, memo: &Memo<N>, headroom: u64, cx: Context<'_>) -> u64;

    /// Empties the slot, and returns the parts that follow the source's own.
    fn hand_over(&mut self, why: Handover) -> Option<Reader<'a, N>>;

    /// Empties the slot into a new cell.
    fn move_to_new_cell(&mut self) -> Handle<'a, N>;
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Supply<'a, N> for Slot<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Packed<N> {
        match &mut *self.0 {
            slot if const { matches!(S::KIND, Kind::BulkFeed) } => pull(slot, want, cx),
            Some(source) => cx.pack(source.next(want, cx)),
            None => cx.pack(Err(Stop::End)),
        }
    }

    #[inline(always)]
    fn append_batch(&mut self, memo: &Memo<N>, headroom: u64, cx: Context<'_>) -> u64 {
        let Some(source) = &mut *self.0 else { return headroom };
        source.fast_path().append_batch(memo, headroom, cx)
    }

    #[inline(never)]
    fn hand_over(&mut self, why: Handover) -> Option<Reader<'a, N>> {
        self.0.take().map(|source| source.hand_over(why))
    }

    #[cold]
    fn move_to_new_cell(&mut self) -> Handle<'a, N> {
        Handle(Cell::new(self.0.take()))
    }
}

/// Keeps a user's iterator to one copy for both reading and streaming.
#[inline(never)]
fn pull<'a, N: Natural, S: Source<'a, N>>(
    slot: &mut Option<S>,
    want: Want,
    cx: Context<'_>,
) -> Packed<N> {
    cx.pack(slot.as_mut().map_or(Err(Stop::End), |source| source.next(want, cx)))
}
