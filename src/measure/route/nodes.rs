//! The nodes that a search has met, found by their number or by their value.
//!
//! The hash table holds only numbers, so that no node is stored twice. The standard maps cannot do
//! that without a key for each number: a search on them ran 8 to 19% more instructions, and a
//! large one took a sixth more memory.

use std::hash::{BuildHasher, Hash};
use std::ops::{Index, IndexMut};

use foldhash::SharedSeed;
use foldhash::fast::SeedableRandomState;

use super::queue::{Outlook, U96};
use crate::Error;
use crate::support::error::Limit;

/// The index of no node. The start has it for the one before it, and so has an empty slot.
pub(super) const NOWHERE: u32 = u32::MAX;
const MAX_NODES: Limit = Limit(NOWHERE as u64, "nodes in the search for a route");

pub(super) struct Met<T> {
    pub(super) node: T,
    /// That of the cheapest path so far.
    pub(super) cost: U96,
    /// The node before this one on that path.
    pub(super) before: u32,
    pub(super) estimate: u64,
}

/// The nodes that have been met, other than goals, numbered in that order.
pub(super) struct Nodes<T> {
    list: Vec<Met<T>>,
    /// A hash table of 2^k slots, at most half of them in use. The low k bits of a slot are an
    /// index in `list`. The rest are a *tag* taken from the node's hash, which rules out most other
    /// nodes without a look at the list. No index has k ones, so no slot in use equals `NOWHERE`.
    slots: Vec<u32>,
    hasher: SeedableRandomState,
}

/// Where a new node belongs, until another one is added.
#[derive(Clone, Copy)]
pub(super) struct Vacancy {
    place: usize,
    tag: u32,
}

impl<T: Eq + Hash> Nodes<T> {
    pub(super) fn new() -> Self {
        // One random seed for the process is enough, since no table shows its order.
        let hasher = SeedableRandomState::with_seed(0, SharedSeed::global_random());
        Self { list: Vec::new(), slots: vec![NOWHERE; 32], hasher }
    }

    /// The index of a node that has been met, or else where to add it.
    #[inline(always)]
    pub(super) fn find(&self, node: &T) -> Result<u32, Vacancy> {
        self.probe(self.hasher.hash_one(node), |index| self[index].node == *node)
    }

    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "these pick bits of a hash and of a mask")]
    fn probe(&self, hash: u64, is_wanted: impl Fn(u32) -> bool) -> Result<u32, Vacancy> {
        let mask = self.slots.len() - 1;
        let index_bits = mask as u32;
        let tag = (hash >> 32) as u32 & !index_bits;
        let (mut place, mut stride) = (hash as usize & mask, 0);
        while self.slots[place] != NOWHERE {
            // Equal tags cancel, and leave the index.
            let index = self.slots[place] ^ tag;
            if index <= index_bits && is_wanted(index) {
                return Ok(index);
            }
            // Strides of 1, 2, 3, … leave a crowded stretch quickly, and reach all 2^k slots.
            stride += 1;
            place = (place + stride) & mask;
        }
        Err(Vacancy { place, tag })
    }

    #[inline(always)]
    pub(super) fn add(&mut self, vacancy: Vacancy, met: Met<T>) -> Result<u32, Error> {
        let count = MAX_NODES.admit(self.list.len() as u64 + 1)?;
        let index = u32::try_from(count - 1).expect("the limit fits a `u32`");
        self.list.push(met);
        self.slots[vacancy.place] = vacancy.tag | index;
        if self.list.len() > self.slots.len() / 2 {
            self.grow();
        }
        Ok(index)
    }

    /// Growing fourfold files a third as many nodes anew as doubling does.
    #[cold]
    fn grow(&mut self) {
        self.slots = vec![NOWHERE; 4 * self.slots.len()];
        for (met, index) in self.list.iter().zip(0..NOWHERE) {
            let hash = self.hasher.hash_one(&met.node);
            let vacancy = self.probe(hash, |_| false).expect_err("no node is wanted");
            self.slots[vacancy.place] = vacancy.tag | index;
        }
    }
}

impl<T> Nodes<T> {
    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// The node that `met` was reached from, unless it is the start.
    pub(super) fn before(&self, met: &Met<T>) -> Option<&Met<T>> {
        self.list.get(met.before as usize)
    }

    #[inline]
    pub(super) fn outlook(&self, index: u32) -> Outlook {
        Outlook { cost: self[index].cost.get(), estimate: self[index].estimate }
    }
}

impl<T> Index<u32> for Nodes<T> {
    type Output = Met<T>;

    fn index(&self, index: u32) -> &Met<T> {
        &self.list[index as usize]
    }
}

impl<T> IndexMut<u32> for Nodes<T> {
    fn index_mut(&mut self, index: u32) -> &mut Met<T> {
        &mut self.list[index as usize]
    }
}
