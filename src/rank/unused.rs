//! The entries that a permutation has not used yet, by value and by how many are smaller.

use std::array;

pub(super) trait Unused {
    /// Removes `entry` and tells how many smaller ones remain, unless it is gone already.
    fn take(&mut self, entry: usize) -> Option<usize>;
    /// Removes the entry that has `smaller` smaller ones.
    fn take_nth(&mut self, smaller: usize) -> usize;
}

/// A one bit for each unused entry, for sizes below 32.
pub(super) struct InWord(u32);

impl InWord {
    pub(super) fn full(size: usize) -> Self {
        Self((1 << size) - 1)
    }
}

impl Unused for InWord {
    fn take(&mut self, entry: usize) -> Option<usize> {
        let bit = 1 << entry;
        self.0 ^= bit;
        (self.0 & bit == 0).then(|| (self.0 & (bit - 1)).count_ones() as usize)
    }

    fn take_nth(&mut self, smaller: usize) -> usize {
        // `bits & (bits - 1)` clears the lowest one.
        let entry = (0..smaller).fold(self.0, |bits, _| bits & (bits - 1)).trailing_zeros();
        self.0 ^= 1 << entry;
        entry as usize
    }
}

/// The children of a node. Their 16 counts of 4 bytes fill one cache line.
const FAN: usize = 16;
const FAN_BITS: u32 = FAN.ilog2();

/// Running totals: `node[i]` counts the unused entries below the children `0..=i`. They are signed
/// because SSE2, which every x86-64 has, compares only signed integers four at a time.
type Node = [i32; FAN];

/// `ONES_FROM[child][i]` is 1 if `i ≥ child`: what one entry below `child` adds to each total.
const ONES_FROM: [Node; FAN] = {
    let (mut table, mut index) = ([[0; FAN]; FAN], 0);
    while index < FAN * FAN {
        table[index / FAN][index % FAN] = (index % FAN >= index / FAN) as i32;
        index += 1;
    }
    table
};

/// A tree of counts, whose leaves are the entries. It is wide and shallow, because a search reads
/// the levels one after another, but compares or updates the counts of a node all at once.
pub(super) struct CountTree {
    /// From the root. The last nodes are padded with entries that are never asked for.
    levels: Vec<Vec<Node>>,
}

impl CountTree {
    /// The size must be at most 2^25. Padded to a power of 16, that is 2^28, which fits an `i32`.
    pub(super) fn full(size: usize) -> Self {
        let height = size.max(2).next_power_of_two().ilog2().div_ceil(FAN_BITS);
        // With `below` levels under a node, each of its children has 16^below entries.
        let level = |below: u32| {
            let mut through = 0;
            let node = array::from_fn(|_| {
                through += 1 << (FAN_BITS * below);
                through
            });
            vec![node; size.div_ceil(FAN << (FAN_BITS * below))]
        };
        Self { levels: (0..height).rev().map(level).collect() }
    }
}

/// The unused entries below the children that come before `child`.
#[inline]
fn count_before(node: &Node, child: usize) -> i32 {
    child.checked_sub(1).map_or(0, |last| node[last])
}

/// Takes one entry from below `child`, and tells how many lie below the children before it.
#[inline]
fn take_from(node: &mut Node, child: usize) -> i32 {
    let before = count_before(node, child);
    *node = array::from_fn(|index| node[index] - ONES_FROM[child][index]);
    before
}

impl Unused for CountTree {
    fn take(&mut self, entry: usize) -> Option<usize> {
        let (leaf, child) = (&self.levels.last()?[entry / FAN], entry % FAN);
        if leaf[child] == count_before(leaf, child) {
            return None;
        }
        let (mut smaller, mut index) = (0, entry);
        for level in self.levels.iter_mut().rev() {
            smaller += take_from(&mut level[index / FAN], index % FAN);
            index /= FAN;
        }
        smaller.try_into().ok()
    }

    fn take_nth(&mut self, smaller: usize) -> usize {
        let mut smaller = i32::try_from(smaller).expect("the size is within the limit on items");
        self.levels.iter_mut().fold(0, |index, level| {
            let node = &mut level[index];
            // The entry is below the first child whose total exceeds `smaller`. Counting the others
            // finds it without a branch.
            let child = node.iter().map(|&through| u32::from(through <= smaller)).sum::<u32>();
            smaller -= take_from(node, child as usize % FAN);
            index * FAN + child as usize
        })
    }
}
