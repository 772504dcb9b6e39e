//! From a rank to its tree. Every list is decoded before any node is built, since decoding alone
//! tells quickly, and in little memory, whether the tree is past a limit.

use std::collections::HashMap;
use std::ops::Range;

use itertools::Either;
use num_traits::ToPrimitive;

use super::{MAX_ITEMS, MAX_MEMORY, Tree};
use crate::{Error, Giant, stack};

/// An atom, or the ranks of a list's items.
type Decoded = Either<u64, Vec<Giant>>;

/// A distinct subtree, by the order in which it was met. The limit on items keeps it below 2^32.
type Id = u32;

/// The tree with this rank. `decode` is called once for each distinct subtree.
pub(super) fn tree(
    rank: &Giant,
    decode: impl Fn(&Giant) -> Result<Decoded, Error>,
) -> Result<Tree, Error> {
    let mut plan = Plan::default();
    plan.visit(rank, &decode)?;
    let Plan { is_finished, finished, items, .. } = plan;
    let mut trees = vec![Tree::list([]); is_finished.len()];
    for (id, subtree) in finished {
        trees[id as usize] = subtree.either(Tree::atom, |Range { start, end }| {
            let ids = &items[start as usize..end as usize];
            ids.iter().map(|&id| trees[id as usize].clone()).collect()
        });
    }
    Ok(trees.swap_remove(0))
}

#[derive(Default)]
struct Plan {
    /// Most items are small, and are found by their value. Zero, the root's, stands for none.
    ids_of_small: Vec<Id>,
    ids: HashMap<Giant, Id>,
    is_finished: Vec<bool>,
    /// Each subtree after its children: an atom, or where its children start and end in `items`.
    finished: Vec<(Id, Either<u64, Range<u32>>)>,
    items: Vec<Id>,
    /// The bits that the ranks take.
    memory: u64,
}

impl Plan {
    fn visit(
        &mut self,
        rank: &Giant,
        decode: &impl Fn(&Giant) -> Result<Decoded, Error>,
    ) -> Result<Id, Error> {
        let id = Id::try_from(self.is_finished.len()).map_err(|_| MAX_ITEMS.exceeded())?;
        self.is_finished.push(false);
        self.insert(rank, id);
        let subtree = match decode(rank)? {
            Either::Left(atom) => Either::Left(atom),
            Either::Right(ranks) => {
                let list = || self.list(&ranks, decode);
                Either::Right(stack::descend(1, list).ok_or(Error::TooDeep)??)
            }
        };
        self.is_finished[id as usize] = true;
        self.finished.push((id, subtree));
        Ok(id)
    }

    fn list(
        &mut self,
        ranks: &[Giant],
        decode: &impl Fn(&Giant) -> Result<Decoded, Error>,
    ) -> Result<Range<u32>, Error> {
        let (start, end) = (self.items.len(), self.items.len() + ranks.len());
        MAX_ITEMS.admit(end as u64)?;
        let long = ranks.iter().filter(|rank| rank.to_u64().is_none());
        let memory: u64 = long.filter(|rank| self.id(rank).is_none()).map(Giant::footprint).sum();
        self.memory = MAX_MEMORY.admit(self.memory + memory)?;
        self.items.resize(end, 0);
        for (index, rank) in (start..).zip(ranks) {
            self.items[index] = match self.id(rank) {
                Some(id) if self.is_finished[id as usize] => id,
                Some(_) => {
                    return Err(Error::Unencodable("the encoding puts a list inside itself"));
                }
                None => self.visit(rank, decode)?,
            };
        }
        start.to_u32().zip(end.to_u32()).map(|(start, end)| start..end).ok_or(MAX_ITEMS.exceeded())
    }

    fn id(&self, rank: &Giant) -> Option<Id> {
        match rank.to_usize().and_then(|small| self.ids_of_small.get(small)) {
            Some(&id @ 1..) => Some(id),
            _ => self.ids.get(rank).copied(),
        }
    }

    fn insert(&mut self, rank: &Giant, id: Id) {
        /// The ranks that are always found by value. More are as the items grow, so that the table
        /// takes no more memory than those do.
        const ALWAYS_SMALL: usize = 64;
        match rank.to_usize().filter(|&small| id > 0 && small < ALWAYS_SMALL + self.items.len()) {
            Some(small) => {
                self.ids_of_small.resize(self.ids_of_small.len().max(small + 1), 0);
                self.ids_of_small[small] = id;
            }
            None => _ = self.ids.insert(rank.clone(), id),
        }
    }
}
