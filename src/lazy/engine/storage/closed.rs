//! The runs of a memo that can no longer grow, at one byte for a small part.
//!
//! ```text
//! parts   3 3 7 1000 1 (×500)
//! bytes   3 3 7 0 0  0 1          a small part is itself; a zero is followed by an index into
//! large   [1000, 1 (×500)]        the runs that have a large part, or are long
//! ```

use std::mem;

use super::Summary;
use super::summary::from_byte;
use crate::Natural;
use crate::lazy::engine::protocol::Run;

/// Large enough to dwarf a cell's own size, small enough to sum from the middle.
pub(super) const MAX_BYTES: usize = 1024;
/// As many as one byte can index.
const MAX_LARGE_RUNS: usize = 256;
/// The longest run that is spelled out in bytes. A longer one takes about as much room as a `Run`.
const MAX_SPELLED_OUT: usize = 16;
/// What one push on a memo may close: a run that is spelled out, and one too long to be open.
pub(super) const SPARE_BYTES: usize = MAX_SPELLED_OUT + 2;
const ESCAPE: u8 = 0;

pub(super) struct Closed<N> {
    /// The first `len` bytes are in use.
    buffer: Vec<u8>,
    len: usize,
    large: Vec<Run<N>>,
    /// The summary of the first `summarised` bytes. It catches up only when a question needs it.
    summary: Summary<N>,
    summarised: usize,
}

impl<N: Natural> Closed<N> {
    pub(super) fn new() -> Self {
        Self {
            buffer: Vec::new(),
            len: 0,
            large: Vec::new(),
            summary: Summary::empty(),
            summarised: 0,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Whether the two runs that one push on a memo may close would fit.
    pub(super) fn has_room(&self) -> bool {
        self.len + SPARE_BYTES <= MAX_BYTES && self.large.len() + 2 <= MAX_LARGE_RUNS
    }

    /// Appends a run, for which there must be room.
    pub(super) fn push(&mut self, run: Run<N>) {
        if let Some((byte, count)) = spelling(&run.part, run.count()) {
            // Growing early leaves `try_push` the room that it needs.
            self.free_bytes(4 * MAX_SPELLED_OUT)[..count].fill(byte);
            self.len += count;
        } else {
            let index = u8::try_from(self.large.len()).expect("a full memo takes no more runs");
            self.free_bytes(2)[..2].copy_from_slice(&[ESCAPE, index]);
            self.len += 2;
            self.large.push(run);
        }
    }

    /// Appends small parts, for which there must be room.
    pub(super) fn extend(&mut self, bytes: &[u8]) {
        self.free_bytes(bytes.len())[..bytes.len()].copy_from_slice(bytes);
        self.len += bytes.len();
    }

    /// The unused bytes, after growing them to at least `wanted` or as far as the limit allows.
    fn free_bytes(&mut self, wanted: usize) -> &mut [u8] {
        if self.len + wanted > self.buffer.len() {
            self.buffer.resize((self.len + wanted).next_power_of_two().min(MAX_BYTES), 0);
        }
        &mut self.buffer[self.len..]
    }

    /// Appends a run if it can be spelled out with room to spare, and returns the new length.
    #[inline]
    pub(super) fn try_push(&mut self, part: &N, count: u64) -> Option<usize> {
        let (byte, count) = spelling(part, count)?;
        let len = self.len;
        // One wide store, whatever the length.
        self.buffer.get_mut(len..len + MAX_SPELLED_OUT + SPARE_BYTES)?[..MAX_SPELLED_OUT]
            .fill(byte);
        self.len = len + count;
        Some(len + count)
    }

    /// The run that starts at byte `start`, and the byte at which the next one does.
    #[inline]
    pub(super) fn run_at(&self, start: usize) -> (Run<N>, usize) {
        match self.buffer[start..self.len] {
            [ESCAPE, index, ..] => (self.large[usize::from(index)].clone(), start + 2),
            [byte, ref after @ ..] => {
                let more = after.iter().take_while(|&&next| next == byte).count();
                (Run::single(from_byte(byte)).lengthened(more as u64), start + 1 + more)
            }
            [] => unreachable!("no run starts at the end"),
        }
    }

    /// Adds the runs from byte `start` onwards to `summary`, less the first `read` parts.
    #[inline(never)]
    pub(super) fn summarise(&mut self, start: usize, read: u64, summary: &mut Summary<N>) {
        if start == 0 && read == 0 {
            let from = mem::replace(&mut self.summarised, self.len);
            add_encoded(&self.buffer[from..self.len], &self.large, &mut self.summary);
            summary.add(&self.summary);
        } else {
            let (run, next) = self.run_at(start);
            let unread = run.count() - read;
            Run::of(run.part, unread).inspect(|unread| summary.add_run(unread));
            add_encoded(&self.buffer[next..self.len], &self.large, summary);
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

/// The byte and the number of copies that spell out a run, if it is short and its part is small.
#[inline]
fn spelling<N: Natural>(part: &N, count: u64) -> Option<(u8, usize)> {
    let count =
        usize::try_from(count).ok().filter(|&count| !N::LAZY && count <= MAX_SPELLED_OUT)?;
    Some((part.to_word()?.try_into().ok()?, count))
}
