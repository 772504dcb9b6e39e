//! The order in which a search expands its nodes.
//!
//! A node's *priority* is the cost of the path to it, plus its estimate. The *bound* is the
//! greatest priority that has been taken, so it only rises.
//!
//! Entries above the bound wait in a radix heap. An entry's bucket is named by the highest base-64
//! digit in which its priority differs from the bound. So the lowest bucket has the least priority,
//! and only that bucket is filed anew when the bound rises. Equal priorities always share a bucket,
//! in their order of arrival.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::mem;

const DIGIT_BITS: u32 = 6;
const RADIX: usize = 1 << DIGIT_BITS;
/// The digits of a priority, which is below 2^96.
const PLACES: usize = 16;

/// A cost or a priority as it is stored. A path has fewer than 2^32 moves, so 96 bits hold it. With
/// a node's index it takes 16 bytes, where a `u128` would take 32.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(Rust, packed(4))]
pub(super) struct U96 {
    high: u32,
    low: u64,
}

impl U96 {
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "the two fields hold all 96 bits")]
    pub(super) fn new(value: u128) -> Self {
        Self { high: (value >> 64) as u32, low: value as u64 }
    }

    #[inline]
    pub(super) fn get(self) -> u128 {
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
pub(super) struct Agenda {
    bound: u128,
    /// The priority and index of each entry above the bound, in bucket `place * RADIX + digit`.
    buckets: Vec<Vec<(U96, u32)>>,
    /// The memory of emptied buckets. To use it again makes a search of 900 nodes 15% faster.
    spare: Vec<Vec<(U96, u32)>>,
    /// For each place, a bit for each bucket that may have entries.
    occupied: [u64; PLACES],
    /// The entries that the bound rose to, sorted.
    ties: Vec<Turn>,
    /// The entries that were pushed at the bound.
    late_ties: BinaryHeap<Turn>,
    /// How many ties there have been at this bound. That is at most one for each node.
    arrivals: u32,
    /// The cost and index of each entry that an inconsistent estimate put below the bound. To take
    /// the cheapest first expands no node twice before the next tie, where to take the least
    /// priority can need exponential time. See Martelli's "On the Complexity of Admissible Search
    /// Algorithms".
    below: BinaryHeap<Reverse<(U96, u32)>>,
}

impl Agenda {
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
        match outlook.priority().cmp(&self.bound) {
            Ordering::Greater => self.file(outlook.priority(), index),
            Ordering::Equal => {
                let turn = self.next_turn(index, outlook);
                self.late_ties.push(turn);
            }
            Ordering::Less => self.below.push(Reverse((U96::new(outlook.cost), index))),
        }
    }

    /// Takes the next node that is not stale, and raises the bound to its priority if that is more.
    #[inline(always)]
    pub(super) fn pop(&mut self, outlook: impl Fn(u32) -> Outlook) -> Option<u32> {
        while let Some(&Reverse((cost, index))) = self.below.peek() {
            self.below.pop();
            if outlook(index).cost == cost.get() {
                return Some(index);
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

    /// Frees the stale entries, except among the ties, where no node has two.
    #[cold]
    pub(super) fn purge(&mut self, outlook: impl Fn(u32) -> Outlook) {
        self.below.retain(|&Reverse((cost, index))| outlook(index).cost == cost.get());
        for bucket in &mut self.buckets {
            bucket.retain(|&(priority, index)| outlook(index).priority() == priority.get());
            bucket.shrink_to_fit();
        }
        self.spare.clear();
    }

    /// Empties the lowest bucket, and raises the bound to its least priority. `None` means that
    /// there is no bucket left.
    #[inline(never)]
    fn rise(&mut self, outlook: impl Fn(u32) -> Outlook) -> Option<()> {
        let place = self.occupied.iter().position(|&digits| digits != 0)?;
        let digit = self.occupied[place].trailing_zeros() as usize;
        self.occupied[place] ^= 1 << digit;
        let mut bucket = mem::take(&mut self.buckets[place * RADIX + digit]);
        self.bound = bucket.iter().map(|(priority, _)| priority.get()).min().unwrap_or(self.bound);
        self.arrivals = 0;
        for &(priority, index) in &bucket {
            if priority.get() > self.bound {
                self.file(priority.get(), index);
            } else {
                let turn = self.next_turn(index, outlook(index));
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
    fn file(&mut self, priority: u128, index: u32) {
        let difference = priority ^ self.bound;
        // Small weights seldom get past the last digit, and a logarithm of 128 bits is slow.
        let place = if difference < RADIX as u128 { 0 } else { difference.ilog2() / DIGIT_BITS };
        let digit = ((priority >> (place * DIGIT_BITS)) % RADIX as u128) as usize;
        let bucket = place as usize * RADIX + digit;
        if self.occupied[place as usize] & 1 << digit == 0 {
            self.occupied[place as usize] |= 1 << digit;
            if bucket >= self.buckets.len() {
                self.buckets.resize_with(bucket + 1, Vec::new);
            }
            self.buckets[bucket] = self.spare.pop().unwrap_or_default();
        }
        self.buckets[bucket].push((U96::new(priority), index));
    }

    #[inline]
    fn next_turn(&mut self, index: u32, outlook: Outlook) -> Turn {
        self.arrivals += 1;
        Turn::new(outlook.estimate, self.arrivals, index)
    }
}
