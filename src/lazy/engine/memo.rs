//! Storage for parts that have been forced.
//!
//! The newest run is *open*: it is stored inline and may still grow, so a length never allocates.
//! The *closed* runs before it are a string of bytes:
//!
//! ```text
//! parts   3 3 7 1000 1 (×500) 2
//! bytes   3 3 7 0 0  0 1          a small part is itself; a zero is followed by an index into
//! large   [1000, 1 (×500)]        the runs that have a large part, or are long
//! open    2
//! ```

use super::summary::from_byte;
use super::{Run, Summary};
use crate::Natural;

/// A place in a [`Memo`]: the byte at which a run starts, and how many of its parts have been read.
/// It stays valid as the memo grows.
///
/// It is one word so that readers are small, and find the end with one comparison.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Position(u64);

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

/// Large enough to dwarf a cell's own size, small enough to sum from the middle.
const MAX_BYTES: usize = 1024;
/// As many as one byte can index.
const MAX_LARGE_RUNS: usize = 256;
/// The longest run that is spelled out in bytes. A longer one takes about as much room as a `Run`.
const MAX_SPELLED_OUT: usize = 16;
const ESCAPE: u8 = 0;

/// A bounded list of forced parts.
pub(super) struct Memo<N> {
    /// The part of the open run, or zero if there is none.
    open: N,
    /// Its `parts` are the length of the open run.
    end: Position,
    closed: Option<Box<Closed<N>>>,
}

struct Closed<N> {
    bytes: Vec<u8>,
    large: Vec<Run<N>>,
    /// The summary of the first `summarised` bytes. It catches up only when a question needs it.
    summary: Summary<N>,
    summarised: usize,
}

impl<N: Natural> Memo<N> {
    #[inline]
    pub(super) fn new() -> Self {
        Self { open: N::zero(), end: Position::default(), closed: None }
    }

    #[inline]
    pub(super) fn end(&self) -> Position {
        self.end
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.end == Position::default()
    }

    /// Appends `run`, and tells whether there is room for another.
    #[inline(always)]
    pub(super) fn push(&mut self, run: &Run<N>) -> bool {
        let count = run.count();
        if !N::LAZY && self.open == run.part && count <= Position::MAX_PARTS - self.end.parts() {
            self.end.0 += count;
            return true;
        }
        // The usual case for parts that vary, kept free of calls.
        if let (1, 1, Some(byte)) = (count, self.end.parts(), to_byte(&self.open))
            && let Some(closed) = &mut self.closed
            && closed.bytes.len() < closed.bytes.capacity()
            && closed.has_room_after(1)
        {
            closed.bytes.push(byte);
            self.end.0 += Position::new(1, 0).0;
            self.open = run.part.clone();
            return true;
        }
        self.open_run(run.clone())
    }

    #[inline(never)]
    fn open_run(&mut self, mut run: Run<N>) -> bool {
        let part = std::mem::replace(&mut self.open, N::zero());
        if let Some(previous) = Run::of(part, self.end.parts())
            && !run.merge(&previous)
        {
            self.close(previous);
        }
        if run.count() <= Position::MAX_PARTS {
            self.end = Position::new(self.end.byte(), run.count());
            self.open = run.part;
        } else {
            self.close(run);
        }
        self.closed.as_ref().is_none_or(|closed| closed.has_room_after(0))
    }

    #[inline]
    fn close(&mut self, run: Run<N>) {
        let closed = self.closed.get_or_insert_with(|| Box::new(Closed::new()));
        closed.push(run);
        self.end = Position::new(closed.bytes.len(), 0);
    }

    /// The unread parts of the run at `at`, which moves past them.
    #[inline]
    pub(super) fn read(&self, at: &mut Position) -> Option<Run<N>> {
        while at.byte() < self.end.byte() {
            let (run, next) = self.closed.as_ref()?.run_at(at.byte());
            let (count, read) = (run.count(), at.parts());
            let stays = read < count && count <= Position::MAX_PARTS;
            // Readers of the same parts must have equal positions, whether they read the run open
            // or closed, so each stays at its end until it needs the next.
            *at = if stays { Position::new(at.byte(), count) } else { Position::new(next, 0) };
            if read < count {
                return Run::of(run.part, count - read);
            }
        }
        let unread = self.end.parts() - std::mem::replace(at, self.end).parts();
        (unread > 0).then(|| Run::of(self.open.clone(), unread))?
    }

    /// Adds the parts from `at` onwards to `summary`, and moves `at` past them.
    #[inline]
    pub(super) fn summarise(&mut self, at: &mut Position, summary: &mut Summary<N>) {
        if let Some(closed) = &mut self.closed
            && at.byte() < self.end.byte()
        {
            closed.summarise(*at, summary);
            *at = Position::new(self.end.byte(), 0);
        }
        if let Some(run) = self.read(at) {
            summary.add_run(&run);
        }
    }
}

impl<N: Natural> Closed<N> {
    fn new() -> Self {
        Self { bytes: Vec::new(), large: Vec::new(), summary: Summary::empty(), summarised: 0 }
    }

    /// Whether, after `more` bytes, the two runs that one push may close would fit.
    #[inline(always)]
    fn has_room_after(&self, more: usize) -> bool {
        self.bytes.len() + more + MAX_SPELLED_OUT + 2 <= MAX_BYTES
            && self.large.len() + 2 <= MAX_LARGE_RUNS
    }

    fn push(&mut self, run: Run<N>) {
        if let (Some(byte), Ok(count @ ..=MAX_SPELLED_OUT)) =
            (to_byte(&run.part), usize::try_from(run.count()))
        {
            let len = self.bytes.len() + count;
            // A capacity that is a power of two never grows past `MAX_BYTES`.
            self.bytes.reserve_exact(len.next_power_of_two().max(64) - self.bytes.len());
            self.bytes.resize(len, byte);
        } else {
            let index = u8::try_from(self.large.len()).expect("a full memo takes no more runs");
            self.bytes.extend([ESCAPE, index]);
            self.large.push(run);
        }
    }

    /// The run that starts at byte `start`, and the byte at which the next one does.
    #[inline]
    fn run_at(&self, start: usize) -> (Run<N>, usize) {
        match self.bytes[start] {
            ESCAPE => (self.large[usize::from(self.bytes[start + 1])].clone(), start + 2),
            byte => {
                let more = self.bytes[start + 1..].iter().take_while(|&&next| next == byte).count();
                (Run::single(from_byte(byte)).lengthened(more as u64), start + 1 + more)
            }
        }
    }

    fn summarise(&mut self, at: Position, summary: &mut Summary<N>) {
        if at == Position::default() {
            let from = std::mem::replace(&mut self.summarised, self.bytes.len());
            add_encoded(&self.bytes[from..], &self.large, &mut self.summary);
            summary.add(&self.summary);
        } else {
            let (run, next) = self.run_at(at.byte());
            let unread = run.count() - at.parts();
            Run::of(run.part, unread).inspect(|unread| summary.add_run(unread));
            add_encoded(&self.bytes[next..], &self.large, summary);
        }
    }
}

fn add_encoded<N: Natural>(mut bytes: &[u8], large: &[Run<N>], summary: &mut Summary<N>) {
    while !large.is_empty()
        && let Some(escape) = bytes.iter().position(|&byte| byte == ESCAPE)
    {
        summary.add_bytes(&bytes[..escape]);
        summary.add_run(&large[usize::from(bytes[escape + 1])]);
        bytes = &bytes[escape + 2..];
    }
    summary.add_bytes(bytes);
}

#[inline(always)]
fn to_byte<N: Natural>(part: &N) -> Option<u8> {
    if N::LAZY { None } else { part.to_word()?.try_into().ok() }
}
