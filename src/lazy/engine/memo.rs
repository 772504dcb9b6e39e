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

use std::cell::{Cell, RefCell};
use std::mem;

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
/// What one push may need: a run that is spelled out, and an escape for a run too long to be open.
const SPARE_BYTES: usize = MAX_SPELLED_OUT + 2;
const ESCAPE: u8 = 0;

/// The most ones that may be counted after one call of [`Memo::open_ones`].
pub(super) const MAX_COUNTED: u64 = 1 << 32;

/// A bounded list of forced parts.
pub(super) struct Memo<N> {
    /// Its `parts` are the length of the open run.
    end: Cell<Position>,
    runs: RefCell<Runs<N>>,
}

struct Runs<N> {
    /// The part of the open run. It means nothing while that run's length is zero.
    open: N,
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
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { end: Cell::default(), runs: Runs { open: N::zero(), closed: None }.into() }
    }

    #[inline(always)]
    pub(super) fn end(&self) -> Position {
        self.end.get()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.end() == Position::default()
    }

    /// Whether `at` is the end, and the open run is one of ones with room for [`MAX_COUNTED`] more.
    #[inline]
    pub(super) fn open_ones(&self, at: Position) -> bool {
        let open = &mut self.runs.borrow_mut().open;
        if self.is_empty() {
            *open = N::one();
        }
        at == self.end() && *open == N::one() && at.parts() <= Position::MAX_PARTS - MAX_COUNTED
    }

    /// Adds parts to the open run, which must have room for them, and returns the new end.
    #[inline(always)]
    pub(super) fn lengthen(&self, count: u64) -> Position {
        self.end.update(|end| Position(end.0 + count));
        self.end()
    }

    /// Appends `run`, and tells whether there is room for another.
    #[inline(always)]
    pub(super) fn push(&self, run: &Run<N>) -> bool {
        let (runs, end) = (&mut *self.runs.borrow_mut(), self.end());
        let fits = run.count() <= Position::MAX_PARTS - end.parts();
        if fits && ((!N::LAZY && runs.open == run.part) || end.parts() == 0) {
            if end.parts() == 0 {
                runs.open = run.part.clone();
            }
            self.lengthen(run.count());
            return true;
        }
        // The usual case for parts that vary, kept free of calls.
        if run.count() == 1
            && let Some(closed) = &mut runs.closed
            && closed.bytes.len() + SPARE_BYTES + MAX_SPELLED_OUT
                <= closed.bytes.capacity().min(MAX_BYTES)
            && closed.spell_out(&runs.open, end.parts())
        {
            self.end.set(Position::new(closed.bytes.len(), 1));
            runs.open = run.part.clone();
            return true;
        }
        self.close_and_push(runs, run.clone())
    }

    #[inline(never)]
    fn close_and_push(&self, runs: &mut Runs<N>, mut run: Run<N>) -> bool {
        let closed = runs.closed.get_or_insert_with(|| Box::new(Closed::new()));
        if let Some(open) = Run::of(mem::replace(&mut runs.open, N::zero()), self.end().parts())
            && !run.merge(&open)
        {
            closed.push(open);
        }
        let mut parts = run.count();
        if parts <= Position::MAX_PARTS {
            runs.open = run.part;
        } else {
            closed.push(run);
            parts = 0;
        }
        self.end.set(Position::new(closed.bytes.len(), parts));
        closed.has_room()
    }

    /// The unread parts of the run at `at`, which moves past them.
    #[inline]
    pub(super) fn read(&self, at: &mut Position) -> Option<Run<N>> {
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

    #[inline(always)]
    fn read_open(&self, at: &mut Position) -> Option<Run<N>> {
        let unread = self.end().parts() - mem::replace(at, self.end()).parts();
        (unread > 0).then(|| Run::of(self.runs.borrow().open.clone(), unread))?
    }

    /// Adds the parts from `at` onwards to `summary`, and moves `at` past them.
    #[inline(always)]
    pub(super) fn summarise(&self, at: &mut Position, summary: &mut Summary<N>) {
        if at.byte() < self.end().byte()
            && let Some(closed) = &mut self.runs.borrow_mut().closed
        {
            closed.summarise(*at, summary);
            *at = Position::new(self.end().byte(), 0);
        }
        if let Some(run) = self.read_open(at) {
            summary.add_run(&run);
        }
    }
}

impl<N: Natural> Closed<N> {
    fn new() -> Self {
        Self { bytes: Vec::new(), large: Vec::new(), summary: Summary::empty(), summarised: 0 }
    }

    /// Whether the two runs that one push may close would fit.
    fn has_room(&self) -> bool {
        self.bytes.len() + SPARE_BYTES <= MAX_BYTES && self.large.len() + 2 <= MAX_LARGE_RUNS
    }

    fn push(&mut self, run: Run<N>) {
        // Growing early leaves `Memo::push` the room that its usual case needs.
        let capacity = (self.bytes.len() + 4 * MAX_SPELLED_OUT).next_power_of_two().min(MAX_BYTES);
        self.bytes.reserve_exact(capacity - self.bytes.len());
        if !self.spell_out(&run.part, run.count()) {
            let index = u8::try_from(self.large.len()).expect("a full memo takes no more runs");
            self.bytes.extend([ESCAPE, index]);
            self.large.push(run);
        }
    }

    /// Appends a run as bytes, if it is short and its part is small. Tells whether it did.
    #[inline(always)]
    fn spell_out(&mut self, part: &N, count: u64) -> bool {
        let (Some(byte), Ok(count @ ..=MAX_SPELLED_OUT)) = (to_byte(part), usize::try_from(count))
        else {
            return false;
        };
        // One wide store, whatever the length.
        let len = self.bytes.len() + count;
        self.bytes.extend_from_slice(&[byte; MAX_SPELLED_OUT]);
        self.bytes.truncate(len);
        true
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

    #[inline(never)]
    fn summarise(&mut self, at: Position, summary: &mut Summary<N>) {
        if at == Position::default() {
            let from = mem::replace(&mut self.summarised, self.bytes.len());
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
