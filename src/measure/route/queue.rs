//! The order in which a search expands its nodes.
//!
//! A node's *priority* is the cost of the path to it, plus its estimate. The *bound* is the
//! greatest priority that has been taken, so it only rises.
//!
//! Entries above the bound wait in a radix heap. An entry's bucket is named by the highest base-64
//! digit in which its priority differs from the bound. So the lowest bucket has the least priority,
//! and only that bucket is filed anew when the bound rises. Equal priorities always share a bucket,
//! in their order of arrival.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;

const DIGIT_BITS: u32 = 6;
const RADIX: usize = 1 << DIGIT_BITS;
/// The digits of a priority, which is below 2^96.
const PLACES: usize = 16;

/// An amount and a node's index, in 16 bytes. A path has fewer than 2^32 moves, so its cost and
/// its priority fit 96 bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Priced {
    high: u32,
    low: u64,
    pub(super) index: u32,
}

impl Priced {
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "the two fields hold all 96 bits")]
    pub(super) fn new(amount: u128, index: u32) -> Self {
        Self { high: (amount >> 64) as u32, low: amount as u64, index }
    }

    #[inline]
    pub(super) fn amount(self) -> u128 {
        u128::from(self.high) << 64 | u128::from(self.low)
    }
}

/// What is known of a node now. An entry that disagrees is stale: a cheaper path was found since.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    pub(super) cost: u128,
    pub(super) estimate: u64,
}

impl Outlook {
    #[inline]
    fn priority(self) -> u128 {
        self.cost + u128::from(self.estimate)
    }
}

/// A place among the entries at the bound. The greatest goes first: it has the least estimate, and
/// so the costliest path, and of those it arrived first. As one integer, it sorts without branches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Turn(Reverse<u128>);

impl Turn {
    #[inline]
    fn new(estimate: u64, arrival: u32, index: u32) -> Self {
        Self(Reverse(u128::from(estimate) << 64 | u128::from(arrival) << 32 | u128::from(index)))
    }

    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "the low bits are the index")]
    fn index(self) -> u32 {
        self.0.0 as u32
    }
}

#[derive(Default)]
pub(super) struct Queue {
    bound: u128,
    /// The priorities above the bound, in bucket `place * RADIX + digit`.
    buckets: Vec<Vec<Priced>>,
    /// Emptied buckets, whose memory the next ones take over while it is in the cache.
    spare: Vec<Vec<Priced>>,
    /// For each place, a bit for each bucket that may have entries.
    occupied: [u64; PLACES],
    /// The entries that the bound rose to, sorted.
    ties: Vec<Turn>,
    /// The entries that were pushed at the bound.
    late_ties: BinaryHeap<Turn>,
    /// How many ties there have been at this bound. That is at most one for each node.
    arrivals: u32,
    /// The entries that an inconsistent estimate put below the bound, by the cost of their paths.
    /// That order expands no node twice before the next tie, where the order of their priorities
    /// can take exponential time. See Martelli's "On the Complexity of Admissible Search
    /// Algorithms".
    below: BinaryHeap<Reverse<Priced>>,
}

impl Queue {
    #[inline]
    pub(super) fn with_bound(bound: u128) -> Self {
        Self { bound, ..Self::default() }
    }

    #[inline]
    pub(super) fn bound(&self) -> u128 {
        self.bound
    }

    #[inline(always)]
    pub(super) fn push(&mut self, index: u32, outlook: Outlook) {
        let priority = outlook.priority();
        if priority > self.bound {
            self.file(Priced::new(priority, index));
        } else if priority == self.bound {
            let turn = self.next_turn(index, outlook);
            self.late_ties.push(turn);
        } else {
            self.below.push(Reverse(Priced::new(outlook.cost, index)));
        }
    }

    /// Takes the next node that is not stale, and raises the bound to its priority if that is more.
    #[inline(always)]
    pub(super) fn pop(&mut self, outlook: impl Fn(u32) -> Outlook) -> Option<u32> {
        while let Some(&Reverse(entry)) = self.below.peek() {
            self.below.pop();
            if outlook(entry.index).cost == entry.amount() {
                return Some(entry.index);
            }
        }
        loop {
            let is_late = self.late_ties.peek() > self.ties.last();
            match if is_late { self.late_ties.pop() } else { self.ties.pop() }.map(Turn::index) {
                Some(index) if outlook(index).priority() == self.bound => return Some(index),
                Some(_) => {}
                None => self.rise(&outlook)?,
            }
        }
    }

    /// Drops the stale entries, except among the ties, where no node has two.
    #[cold]
    pub(super) fn purge(&mut self, outlook: impl Fn(u32) -> Outlook) {
        self.below.retain(|Reverse(entry)| outlook(entry.index).cost == entry.amount());
        for bucket in &mut self.buckets {
            bucket.retain(|entry| outlook(entry.index).priority() == entry.amount());
        }
    }

    /// Empties the lowest bucket, and raises the bound to its least priority. `None` means that
    /// there is no bucket left.
    #[inline(never)]
    fn rise(&mut self, outlook: impl Fn(u32) -> Outlook) -> Option<()> {
        let place = self.occupied.iter().position(|&digits| digits != 0)?;
        let digit = self.occupied[place].trailing_zeros() as usize;
        self.occupied[place] ^= 1 << digit;
        let mut bucket = mem::take(&mut self.buckets[place * RADIX + digit]);
        self.bound = bucket.iter().map(|entry| entry.amount()).min().unwrap_or(self.bound);
        self.arrivals = 0;
        for &entry in &bucket {
            if entry.amount() > self.bound {
                self.file(entry);
            } else {
                let turn = self.next_turn(entry.index, outlook(entry.index));
                self.ties.push(turn);
            }
        }
        self.ties.sort_unstable();
        bucket.clear();
        self.spare.push(bucket);
        Some(())
    }

    /// Puts an entry that is above the bound into its bucket.
    #[inline(always)]
    fn file(&mut self, entry: Priced) {
        let difference = entry.amount() ^ self.bound;
        let place = if difference < RADIX as u128 { 0 } else { difference.ilog2() / DIGIT_BITS };
        let digit = ((entry.amount() >> (place * DIGIT_BITS)) % RADIX as u128) as usize;
        let bucket = place as usize * RADIX + digit;
        if self.occupied[place as usize] & 1 << digit == 0 {
            self.occupied[place as usize] |= 1 << digit;
            if bucket >= self.buckets.len() {
                self.buckets.resize_with(bucket + 1, Vec::new);
            }
            self.buckets[bucket] = self.spare.pop().unwrap_or_default();
        }
        self.buckets[bucket].push(entry);
    }

    #[inline]
    fn next_turn(&mut self, index: u32, outlook: Outlook) -> Turn {
        self.arrivals += 1;
        Turn::new(outlook.estimate, self.arrivals, index)
    }
}
