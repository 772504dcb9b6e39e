//! The nodes that a search has met, found by their number or by their value.
//!
//! The hash table holds only numbers, so that no node is stored twice. The standard maps cannot do
//! that without a key for each number: a search on them ran 8 to 19% more instructions, and a
//! large one took a sixth more memory.

use std::hash::{BuildHasher, Hash};
use std::ops::{Index, IndexMut};

use foldhash::SharedSeed;
use foldhash::fast::SeedableRandomState;
use hashbrown::HashTable;

use super::queue::{Outlook, U96};
use crate::Error;
use crate::support::error::Limit;

/// The index of no node. The start has it for the one before it.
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
    indices: HashTable<u32>,
    hasher: SeedableRandomState,
}

/// The hash of a node that has not been met.
#[derive(Clone, Copy)]
pub(super) struct Vacancy(u64);

impl<T: Eq + Hash> Nodes<T> {
    pub(super) fn new() -> Self {
        // One random seed for the process is enough, since no table shows its order.
        let hasher = SeedableRandomState::with_seed(0, SharedSeed::global_random());
        Self { list: Vec::new(), indices: HashTable::with_capacity(14), hasher }
    }

    /// The index of a node that has been met, or else where to add it.
    #[inline(always)]
    pub(super) fn find(&self, node: &T) -> Result<u32, Vacancy> {
        let hash = self.hasher.hash_one(node);
        self.indices.find(hash, |&index| self[index].node == *node).copied().ok_or(Vacancy(hash))
    }

    #[inline(always)]
    pub(super) fn add(&mut self, vacancy: Vacancy, met: Met<T>) -> Result<u32, Error> {
        let count = MAX_NODES.admit(self.list.len() as u64 + 1)?;
        let index = u32::try_from(count - 1).expect("the limit fits a `u32`");
        if self.indices.len() == self.indices.capacity() {
            self.grow();
        }
        self.list.push(met);
        let hash_of = |&index: &u32| self.hasher.hash_one(&self.list[index as usize].node);
        self.indices.insert_unique(vacancy.0, index, hash_of);
        Ok(index)
    }

    /// Left to itself, the table would only double, and would read the list out of order.
    #[cold]
    fn grow(&mut self) {
        self.indices = HashTable::with_capacity(4 * self.list.len());
        let hash_of = |&index: &u32| self.hasher.hash_one(&self.list[index as usize].node);
        for index in (0..NOWHERE).take(self.list.len()) {
            self.indices.insert_unique(hash_of(&index), index, hash_of);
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
