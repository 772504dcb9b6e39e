//! The node that memoises: a chunk of forced parts, and whatever gives the next ones.
//!
//! A cell whose memo is full moves its source into a new cell, and links to that. So the parts
//! that every reader has passed are freed.

use std::convert::Infallible;
use std::mem;
use std::rc::Rc;

use super::chunk::Chunk;
use super::memo::{Memo, Position};
use super::node::{Contents, Handle, Node, Rest, Shortcut};
use super::question::Packed;
use super::reach::Headroom;
use super::{Context, Guarded, Pull, Reader, Run, Source, Stop, Summary, Want};
use crate::{Natural, stack};

struct Cell<'a, N, S> {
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

/// A spent cell keeps its source's room, so a source above this size gets a node of its own rather
/// than moving from cell to cell. That keeps a small part within two bytes.
const MAX_MOVING_SOURCE: usize = 192;

impl<'a, N: Natural + 'a> Handle<'a, N> {
    /// A node with a memo from the start, which holds `head`.
    #[inline(always)]
    pub(crate) fn cell(head: Option<Run<N>>, source: impl Source<'a, N>) -> Self {
        Self(Cell::new(head, Supply::Source(source)))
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
    #[inline(always)]
    fn new(head: Option<Run<N>>, supply: Supply<'a, N, S>) -> Rc<Self> {
        Rc::new(Self { chunk: Chunk::new(head), supply: Guarded::new(supply) })
    }

    /// The parts at `at`, after moving past the new ones that fit into `headroom`, if there is any.
    #[inline(always)]
    fn force(
        &self,
        at: &mut Position,
        want: Want,
        mut headroom: Option<&mut Headroom>,
        cx: Context<'_>,
    ) -> Packed<N> {
        if *at != self.chunk.memo.borrow().end() {
            return read_memo(&self.chunk, at, cx);
        }
        cx.pack(self.supply.lend(
            #[inline(always)]
            |supply| {
                let Supply::Source(source) = supply else {
                    return cx.unpack(self.relay(supply, at, want, headroom, cx));
                };
                loop {
                    let want = headroom.as_deref().map_or(want, Headroom::want);
                    match source.next(want, cx) {
                        Ok(run) if !self.chunk.record(&run, at) => {
                            self.start_next_cell(supply);
                            return Ok(run);
                        }
                        Ok(run) if headroom.as_mut().is_some_and(|room| room.take(&run)) => {}
                        Err(Stop::End) => return Err(self.retire_source(supply)),
                        pulled => return pulled,
                    }
                }
            },
        ))
    }

    /// The same as `force`, once the source is spent.
    #[inline(never)]
    fn relay(
        &self,
        supply: &mut Supply<'a, N, S>,
        at: &mut Position,
        want: Want,
        headroom: Option<&mut Headroom>,
        cx: Context<'_>,
    ) -> Packed<N> {
        let Supply::Reader(reader) = supply else { return cx.pack(Err(Stop::End)) };
        let address = std::ptr::from_ref(self).cast();
        let pulled = relay(&self.chunk, address, reader, at, want, headroom, cx);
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
        let next = if const { size_of::<S>() <= MAX_MOVING_SOURCE } {
            Handle::cell(None, source)
        } else {
            Handle::relaying(None, Reader::from_source(source))
        };
        self.chunk.set_link(next.into());
    }
}

#[inline(never)]
fn read_memo<N: Natural>(chunk: &Chunk<'_, N>, at: &mut Position, cx: Context<'_>) -> Packed<N> {
    cx.pack(chunk.memo.borrow().read(at).ok_or(Stop::Moved))
}

/// Copies parts from `reader` into the chunk of the cell at `address`, or links to them if they are
/// memoised elsewhere.
#[inline(never)]
fn relay<'a, N: Natural + 'a>(
    chunk: &Chunk<'a, N>,
    address: *const (),
    reader: &mut Reader<'a, N>,
    at: &mut Position,
    want: Want,
    mut headroom: Option<&mut Headroom>,
    cx: Context<'_>,
) -> Pull<N> {
    loop {
        // A link to parts that lead back here would close a loop.
        if let Some(rest) = reader.as_shared()
            && rest.frontier().is_none_or(|node| node.address() != address)
        {
            chunk.set_link(rest.clone());
            return Err(Stop::End);
        }
        match reader.step(headroom.as_deref().map_or(want, Headroom::want), cx) {
            Ok(run) if !chunk.record(&run, at) => {
                chunk.set_link(Handle::relaying(None, mem::take(reader)).into());
                return Ok(run);
            }
            Ok(run) if headroom.as_mut().is_some_and(|room| room.take(&run)) => {}
            Err(Stop::Moved) => {}
            pulled => return pulled,
        }
    }
}

impl<'a, N: Natural + 'a, S: Source<'a, N>> Node<N> for Cell<'a, N, S> {
    fn read(&self, at: &mut Position, want: Want, cx: Context<'_>) -> Packed<N> {
        match cx.enter(S::HAS_OPERANDS) {
            Some(cx) => self.force(at, want.ungrouped(), None, cx),
            None => cx.with_more_stack(move |cx| self.read(at, want, cx)),
        }
    }

    fn read_past(&self, at: &mut Position, headroom: &mut Headroom, cx: Context<'_>) -> Packed<N> {
        match cx.enter(S::HAS_OPERANDS) {
            Some(cx) => self.force(at, headroom.want(), Some(headroom), cx),
            None => cx.with_more_stack(move |cx| self.read_past(at, headroom, cx)),
        }
    }

    fn read_known(&self, at: &mut Position) -> Option<Run<N>> {
        self.chunk.memo.borrow().read(at)
    }

    fn summarise(&self, at: &mut Position, known: &mut Summary<N>) -> bool {
        self.chunk.memo.borrow_mut().summarise(at, known);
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
        let mut memo = self.chunk.memo.borrow_mut();
        if memo.is_empty() {
            memo.push(&head);
        }
    }

    fn is_unread(&mut self) -> bool {
        self.chunk.memo.get_mut().is_empty()
    }

    fn open<'b>(&mut self, mut at: Position, head: &mut Option<Run<N>>) -> Option<Contents<'b, N>>
    where
        Self: 'b,
    {
        let memo = self.chunk.memo.get_mut();
        let unread = memo.read(&mut at);
        if at != memo.end()
            || self.supply.is_poisoned()
            || matches!(self.supply.get_mut(), Supply::Reader(reader) if reader.has_head())
        {
            return None;
        }
        *head = unread;
        *memo = Memo::new();
        Some(match self.supply.get_mut() {
            Supply::Source(_) => Contents::Source,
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
impl<'a, N> Source<'a, N> for Infallible {
    const HAS_OPERANDS: bool = false;

    fn next(&mut self, _: Want, _: Context<'_>) -> Pull<N> {
        match *self {}
    }
}
