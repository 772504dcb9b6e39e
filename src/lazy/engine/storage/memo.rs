//! Storage for parts that have been forced.
//!
//! The newest run is *open*: it is stored inline and may still grow, so a length never allocates.
//! The runs before it are [closed](super::closed).

use std::cell::{Cell, RefCell};
use std::mem;

use super::Summary;
use super::closed::{Closed, MAX_BYTES, SPARE_BYTES};
use super::summary::from_byte;
use crate::Natural;
use crate::lazy::engine::protocol::Run;

/// A place in a [`Memo`]: the byte at which a run starts, and how many of its parts have been read.
/// It stays valid as the memo grows.
///
/// It is one word so that readers are small, and find the end with one comparison.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Position(u64);

impl Position {
    const PARTS_BITS: u32 = 52;
    /// The most parts of an open run.
    const MAX_PARTS: u64 = (1 << Self::PARTS_BITS) - 1;

    #[inline]
    fn new(byte: usize, parts: u64) -> Self {
        debug_assert!(byte <= MAX_BYTES && parts <= Self::MAX_PARTS);
        Self((byte as u64) << Self::PARTS_BITS | parts)
    }

    #[inline]
    fn byte(self) -> usize {
        (self.0 >> Self::PARTS_BITS) as usize
    }

    #[inline]
    fn parts(self) -> u64 {
        self.0 & Self::MAX_PARTS
    }
}

/// The most ones that may be counted after one call of [`Memo::open_ones`].
pub(crate) const MAX_COUNTED: u64 = 1 << 32;

/// A bounded list of forced parts.
pub(crate) struct Memo<N> {
    /// Its `parts` are the length of the open run.
    end: Cell<Position>,
    runs: RefCell<Contents<N>>,
}

struct Contents<N> {
    /// The part of the open run. While that run is empty, it is zero or one.
    open: N,
    closed: Option<Box<Closed<N>>>,
}

impl<N: Natural> Memo<N> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { end: Cell::default(), runs: Contents { open: N::zero(), closed: None }.into() }
    }

    #[inline]
    pub(crate) fn end(&self) -> Position {
        self.end.get()
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.end() == Position::default()
    }

    /// Makes `head` the first run, unless there is one.
    #[inline(never)]
    pub(crate) fn start(&self, head: &Run<N>) {
        if self.is_empty() {
            self.push(head);
        }
    }

    pub(crate) fn clear(&self) {
        self.end.take();
        self.runs.replace(Contents { open: N::zero(), closed: None });
    }

    /// Makes the open run one of ones if the memo is empty. Then tells whether `at` is the end of
    /// such a run, with room for [`MAX_COUNTED`] more.
    #[inline]
    pub(crate) fn open_ones(&self, at: Position) -> bool {
        let open = &mut self.runs.borrow_mut().open;
        if self.is_empty() {
            *open = N::one();
        }
        at == self.end() && *open == N::one() && at.parts() <= Position::MAX_PARTS - MAX_COUNTED
    }

    /// Adds parts to the open run, which must have room for them, and returns the new end.
    #[inline]
    pub(crate) fn lengthen(&self, count: u64) -> Position {
        debug_assert!(count <= Position::MAX_PARTS - self.end().parts());
        self.end.update(|end| Position(end.0 + count));
        self.end()
    }

    /// Appends `run`, and tells whether there is room for another.
    #[inline]
    pub(crate) fn push(&self, run: &Run<N>) -> bool {
        let (runs, end) = (&mut *self.runs.borrow_mut(), self.end());
        if !N::LAZY && runs.open == run.part {
            if run.count() <= Position::MAX_PARTS - end.parts() {
                self.lengthen(run.count());
                return true;
            }
        } else if run.count() == 1
            && let Some(closed) = &mut runs.closed
            && let Some(len) = closed.try_push(&runs.open, end.parts())
        {
            // The usual case for parts that vary, kept free of calls.
            self.end.set(Position::new(len, 1));
            runs.open = run.part.clone();
            return true;
        }
        self.push_slowly(runs, run.clone())
    }

    #[inline(never)]
    fn push_slowly(&self, runs: &mut Contents<N>, mut run: Run<N>) -> bool {
        let mut close = |run| runs.closed.get_or_insert_with(|| Box::new(Closed::new())).push(run);
        if let Some(open) = Run::of(mem::replace(&mut runs.open, N::zero()), self.end().parts())
            && !run.merge(&open)
        {
            close(open);
        }
        let mut parts = run.count();
        if parts <= Position::MAX_PARTS {
            runs.open = run.part;
        } else {
            close(run);
            parts = 0;
        }
        self.end.set(Position::new(runs.closed.as_ref().map_or(0, |closed| closed.len()), parts));
        runs.closed.as_ref().is_none_or(|closed| closed.has_room())
    }

    /// Appends the small parts that `fill` writes to the start of a buffer, and counts. It does so
    /// only after a single small part, when more such are likely to follow.
    #[inline]
    pub(crate) fn push_bytes(&self, fill: &mut dyn FnMut(&mut [u8]) -> usize) {
        let is_small = |part: u64| part < 256;
        if self.end().parts() == 1 && self.runs.borrow().open.to_word().is_some_and(is_small) {
            self.push_batch(fill);
        }
    }

    #[inline(never)]
    fn push_batch(&self, fill: &mut dyn FnMut(&mut [u8]) -> usize) {
        /// Enough parts to dwarf the cost of starting a batch, and quick to clear.
        const BATCH: usize = 256;
        // Like any push, it must leave room for another run.
        let room = (MAX_BYTES - SPARE_BYTES).saturating_sub(self.end().byte() + 1).min(BATCH);
        let mut batch = [0; BATCH];
        let len = if room > 0 { fill(&mut batch[..room]) } else { 0 };
        let bytes = &batch[..len];
        // The last part, with its equals before it, becomes the open run.
        let Some(&last) = bytes.last() else { return };
        let body = bytes.iter().rposition(|&byte| byte != last).map_or(0, |index| index + 1);
        let tail = Run::single(from_byte(last)).lengthened((bytes.len() - body - 1) as u64);
        if body == 0 {
            self.push(&tail);
            return;
        }
        let (parts, runs) = (tail.count(), &mut *self.runs.borrow_mut());
        let closed = runs.closed.get_or_insert_with(|| Box::new(Closed::new()));
        closed.push(Run::single(mem::replace(&mut runs.open, tail.part)));
        closed.extend(&bytes[..body]);
        self.end.set(Position::new(closed.len(), parts));
    }

    /// The unread parts of the run at `at`, which moves past them.
    #[inline]
    pub(crate) fn read(&self, at: &mut Position) -> Option<Run<N>> {
        while at.byte() < self.end().byte() {
            let (run, next) = self.runs.borrow().closed.as_ref()?.run_at(at.byte());
            let (count, read) = (run.count(), at.parts());
            let stays = read < count && count <= Position::MAX_PARTS;
            // Readers of the same parts must have equal positions, whether they read the run open
            // or closed, so each stays at its end until it needs the next.
            *at = if stays { Position::new(at.byte(), count) } else { Position::new(next, 0) };
            if read < count {
                return Run::of(run.part, count - read);
            }
        }
        self.read_open(at)
    }

    #[inline]
    fn read_open(&self, at: &mut Position) -> Option<Run<N>> {
        let unread = self.end().parts() - mem::replace(at, self.end()).parts();
        (unread > 0).then(|| Run::of(self.runs.borrow().open.clone(), unread))?
    }

    /// Adds the parts from `at` onwards to `summary`, and moves `at` past them.
    #[inline]
    pub(crate) fn summarise(&self, at: &mut Position, summary: &mut Summary<N>) {
        if at.byte() < self.end().byte()
            && let Some(closed) = &mut self.runs.borrow_mut().closed
        {
            closed.summarise(at.byte(), at.parts(), summary);
            *at = Position::new(self.end().byte(), 0);
        }
        if let Some(run) = self.read_open(at) {
            summary.add_run(&run);
        }
    }
}
