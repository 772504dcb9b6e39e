//! The entries that a permutation has not used yet, by value and by how many are smaller.

use std::array;

pub(super) trait Unused {
    /// Removes `entry` and tells how many smaller ones remain, unless it is gone already.
    fn take(&mut self, entry: usize) -> Option<usize>;
    /// Removes the entry that has `smaller` smaller ones.
    fn take_nth(&mut self, smaller: usize) -> usize;
}

/// A bit for each entry.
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
        let entry = (0..smaller).fold(self.0, |bits, _| bits & (bits - 1)).trailing_zeros();
        self.0 ^= 1 << entry;
        entry as usize
    }
}

/// The children of a node, whose counts fill one cache line.
const FAN: usize = 16;
const FAN_BITS: u32 = FAN.ilog2();

/// For each child of a node, the unused entries up to and including it. They are signed because
/// every x86-64 compares those four at a time.
type Node = [i32; FAN];

/// `ONES_FROM[child]` is what an entry below that child adds to a node.
const ONES_FROM: [Node; FAN] = {
    let (mut table, mut index) = ([[0; FAN]; FAN], 0);
    while index < FAN * FAN {
        table[index / FAN][index % FAN] = (index % FAN >= index / FAN) as i32;
        index += 1;
    }
    table
};

/// A tree of counts. It is wide, since each level waits for the one above, while the counts of one
/// node are compared or changed all at once.
pub(super) struct CountTree {
    /// From the root. The last nodes are padded with entries that are never asked for.
    levels: Vec<Vec<Node>>,
}

impl CountTree {
    /// The size must be within the limit on items, so that the counts fit.
    pub(super) fn full(size: usize) -> Self {
        let height = size.max(2).next_power_of_two().ilog2().div_ceil(FAN_BITS);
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
            let child = node.iter().map(|&through| u32::from(through <= smaller)).sum::<u32>();
            smaller -= take_from(node, child as usize % FAN);
            index * FAN + child as usize
        })
    }
}
