//! The node that memoises: a chunk of forced parts, and whatever gives the next ones.
//!
//! A cell whose memo is full moves its source into a new cell, and links to that. So the parts
//! that every reader has passed are freed.

use std::convert::Infallible;
use std::mem;
use std::rc::Rc;

use super::chunk::Chunk;
use super::node::{Contents, Node, Shortcut, in_place};
use super::reader::Mode;
use super::source::MAX_INLINE_SOURCE;
use super::{Handle, Reader, Rest, Source};
use crate::lazy::engine::protocol::{Context, Packed, Pull, Request, Run, Stop, Want};
use crate::lazy::engine::storage::{Guarded, Memo, Position, Summary};
use crate::{Natural, stack};

/// Enough parts to dwarf the cost of starting a batch, and quick to clear.
const BATCH_BYTES: usize = 256;

pub(super) struct Cell<'a, N, S> {
    chunk: Chunk<'a, N>,
    supply: Guarded<Supply<'a, N, S>>,
}

/// Where a cell's next parts come from.
#[derive(Default)]
enum Supply<'a, N, S> {
    Source(S),
    /// What the source handed over.
    Reader(Reader<'a, N>),
    /// Nowhere: they lie beyond the link.
    #[default]
    Linked,
}

impl<'a, N: Natural + 'a> Handle<'a, N> {
    /// A node for `source` that has a memo from the start, which holds `head`.
    #[inline]
    pub(crate) fn cell<S: Source<'a, N>>(head: Option<Run<N>>, source: S) -> Self {
        if const { size_of::<S>() <= MAX_INLINE_SOURCE } {
            Self(Cell::with_source(head, source))
        } else {
            Self(Cell::with_source(head, Box::new(source)))
        }
    }

    /// A node that holds `head`, and memoises `reader` after it.
    pub(super) fn relaying(head: Option<Run<N>>, reader: Reader<'a, N>) -> Self {
        Self(Cell::<N, Infallible>::new(head, Supply::Reader(reader)))
    }

    /// A node that holds `head`, and links to `rest`.
    pub(super) fn before(head: Run<N>, rest: Rest<'a, N>) -> Self {
        let cell = Cell::<N, Infallible>::new(Some(head), Supply::Linked);
        cell.chunk.set_link(rest);
        Self(cell)
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Cell<'a, N, S> {
    #[inline]
    fn new(head: Option<Run<N>>, supply: Supply<'a, N, S>) -> Rc<Self> {
        let cell = in_place(|| Self { chunk: Chunk::new(), supply: Guarded::new(supply) });
        head.inspect(|run| _ = cell.chunk.memo.push(run));
        cell
    }

    #[inline]
    pub(super) fn with_source(head: Option<Run<N>>, source: S) -> Rc<Self> {
        Self::new(head, Supply::Source(source))
    }

    /// Forces and memoises parts, until there is one that `request` does not pass.
    #[inline(always)]
    fn force(
        &self,
        supply: &mut Supply<'a, N, S>,
        at: &mut Position,
        request: &mut Request,
        cx: Context<'_>,
    ) -> Pull<N> {
        let Supply::Source(source) = supply else {
            return cx.unpack(self.relay(supply, at, request, cx));
        };
        // A local copy lets the compiler drop the updates of `want` for a source that never reads
        // it.
        let mut local = Request::new(request.want, request.headroom);
        let pulled = loop {
            match source.next(local.want, cx) {
                Ok(run) if !self.chunk.record(&run, at) => {
                    self.start_next_cell(supply);
                    break Ok(run);
                }
                Ok(run) if local.passes(&run) => {
                    if S::IS_BATCHED && self.chunk.memo.ends_in_lone_byte() {
                        local.lower_to(self.force_bytes(source, at, local.headroom, cx));
                    }
                }
                Err(Stop::End) => break Err(self.retire_source(supply)),
                pulled => break pulled,
            }
        };
        request.headroom = local.headroom;
        pulled
    }

    /// Forces and memoises small parts below `headroom` in bulk, and returns what is left of that.
    #[inline(never)]
    fn force_bytes(
        &self,
        source: &mut S,
        at: &mut Position,
        mut headroom: u64,
        cx: Context<'_>,
    ) -> u64 {
        let (memo, mut batch) = (&self.chunk.memo, [0; BATCH_BYTES]);
        let room = memo.room_for_bytes().min(BATCH_BYTES);
        let len = source.next_bytes(&mut batch[..room], &mut headroom, cx);
        memo.extend(&batch[..len]);
        *at = memo.end();
        headroom
    }

    /// The same as `force`, once the source is spent.
    #[inline(never)]
    fn relay(
        &self,
        supply: &mut Supply<'a, N, S>,
        at: &mut Position,
        request: &mut Request,
        cx: Context<'_>,
    ) -> Packed<N> {
        let Supply::Reader(reader) = supply else { return cx.pack(Err(Stop::End)) };
        let pulled = self.chunk.relay(std::ptr::from_ref(self).cast(), reader, at, request, cx);
        if self.chunk.link().is_some() {
            *supply = Supply::Linked;
        }
        cx.pack(pulled)
    }

    #[inline(never)]
    fn retire_source(&self, supply: &mut Supply<'a, N, S>) -> Stop {
        let Supply::Source(source) = mem::take(supply) else { unreachable!("no source to retire") };
        let reader = source.hand_over();
        if let Some(end) = reader.known_end() {
            self.chunk.set_link(Rest::Known(end));
            return Stop::End;
        }
        *supply = Supply::Reader(reader);
        Stop::Moved
    }

    #[cold]
    fn start_next_cell(&self, supply: &mut Supply<'a, N, S>) {
        let Supply::Source(source) = mem::take(supply) else { unreachable!("no source to move") };
        self.chunk.set_link(Handle(Self::with_source(None, source)).into());
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Node<N> for Cell<'a, N, S> {
    fn read(&self, at: &mut Position, request: &mut Request, cx: Context<'_>) -> Packed<N> {
        if *at != self.chunk.memo.end() {
            return self.chunk.read_memo(at, cx);
        }
        let Some(inner) = cx.enter(S::HAS_OPERANDS) else {
            return cx.with_more_stack(move |cx| self.read(at, request, cx));
        };
        cx.pack(self.supply.lend(
            #[inline(always)]
            |supply| self.force(supply, at, request, inner),
        ))
    }

    fn start_counting(&self, at: Position) -> bool {
        self.chunk.memo.open_ones(at)
    }

    fn count_one(&self, at: &mut Position) -> bool {
        let memo = &self.chunk.memo;
        let count = |supply: &mut _| {
            Ok(if let Supply::<N, S>::Source(source) = supply { source.count_one() } else { false })
        };
        let has_counted = *at == memo.end() && self.supply.lend(count) == Ok(true);
        if has_counted {
            *at = memo.lengthen(1);
        }
        has_counted
    }

    fn read_known(&self, at: &mut Position) -> Option<Run<N>> {
        self.chunk.memo.read(at)
    }

    fn summarise(&self, at: &mut Position, known: &mut Summary<N>) -> bool {
        self.chunk.memo.summarise(at, known);
        self.chunk.link().is_some()
    }

    fn link<'b>(&self) -> Option<Rest<'b, N>>
    where
        Self: 'b,
    {
        self.chunk.link().cloned()
    }

    fn shortcut<'b>(&self, extend: bool) -> Option<Shortcut<'b, N>>
    where
        Self: 'b,
    {
        self.chunk.shortcut(extend)
    }

    fn awaits_variable(&self) -> bool {
        self.supply.is_idle_and(|supply| match supply {
            Supply::Source(_) => S::IS_VARIABLE,
            Supply::Reader(reader) => reader.streams_variable(),
            Supply::Linked => false,
        })
    }

    fn start_memo(&self, head: Run<N>) {
        let memo = &self.chunk.memo;
        if memo.is_empty() {
            memo.push(&head);
        }
    }

    fn unread_mode(&mut self) -> Option<Mode> {
        self.chunk.memo.is_empty().then_some(Mode::of::<N, S>())
    }

    fn open<'b>(&mut self, mut at: Position, head: &mut Option<Run<N>>) -> Option<Contents<'b, N>>
    where
        Self: 'b,
    {
        let memo = &mut self.chunk.memo;
        let unread = memo.read(&mut at);
        if at != memo.end()
            || self.supply.has_failed()
            || matches!(self.supply.get_mut(), Supply::Reader(reader) if reader.has_head())
        {
            return None;
        }
        *head = unread;
        *memo = Memo::new();
        Some(match self.supply.get_mut() {
            Supply::Source(_) => Contents::Source(Mode::of::<N, S>()),
            Supply::Reader(reader) => Contents::Reader(mem::take(reader)),
            Supply::Linked => Contents::Reader(Reader::at(self.chunk.take_link()?)),
        })
    }

    fn unlink<'b>(&mut self) -> Option<Rest<'b, N>>
    where
        Self: 'b,
    {
        self.chunk.take_link()
    }

    fn stream(&mut self, want: Want, cx: Context<'_>) -> Packed<N> {
        let Some(inner) = cx.enter(S::HAS_OPERANDS) else {
            return cx.with_more_stack(move |cx| self.stream(want, cx));
        };
        let Supply::Source(source) = self.supply.get_mut() else {
            unreachable!("no source to stream")
        };
        cx.pack(source.next(want, inner))
    }

    fn hand_over<'b>(mut self: Rc<Self>, to: &mut Reader<'b, N>)
    where
        Self: 'b,
    {
        let supply = Rc::get_mut(&mut self).map(|cell| mem::take(cell.supply.get_mut()));
        if let Some(Supply::Source(source)) = supply {
            *to = source.hand_over();
        }
    }

    fn halves<'b>(&mut self) -> Option<[Reader<'b, N>; 2]>
    where
        Self: 'b,
    {
        if let Supply::Source(source) = self.supply.get_mut() { source.halves() } else { None }
    }
}

impl<N, S> Drop for Cell<'_, N, S> {
    /// A source may own other numbers, as operands or inside a closure, to any depth.
    #[inline]
    fn drop(&mut self) {
        let supply = self.supply.get_mut();
        if !matches!(supply, Supply::Linked) {
            stack::grow(|| *supply = Supply::Linked);
        }
    }
}

/// The source of a cell that never had one.
impl<N> Source<'_, N> for Infallible {
    const HAS_OPERANDS: bool = false;

    fn next(&mut self, _: Want, _: Context<'_>) -> Pull<N> {
        match *self {}
    }
}
