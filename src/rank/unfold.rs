//! From a rank to its tree. Every list is decoded before any node is built, since decoding alone
//! tells quickly, and in little memory, whether the tree is past a limit.

use std::collections::HashMap;
use std::ops::Range;

use itertools::Either;
use num_traits::ToPrimitive;

use super::{Encoding, MAX_ITEMS, MAX_MEMORY, Tree};
use crate::support::stack;
use crate::{Error, Giant};

/// A distinct subtree, by the order in which it was met. The limit on items keeps it below 2^32.
type Id = u32;

/// In a list this long, the items' own items are counted before any is decoded, so that a tree with
/// too many is refused early. A round figure.
const LONG_LIST: usize = 1024;

/// The atom with this rank, or else `rank - urelements`, which the encoding decodes to a list.
#[inline]
pub(super) fn classify(rank: &Giant, urelements: u64) -> Either<u64, Giant> {
    match rank.to_u64() {
        Some(atom) if atom < urelements => Either::Left(atom),
        _ => Either::Right(rank - urelements),
    }
}

/// The tree with this rank. Each distinct list is decoded once.
pub(super) fn tree(rank: &Giant, encoding: &impl Encoding, urelements: u64) -> Result<Tree, Error> {
    let mut plan = Plan { urelements, ..Plan::default() };
    plan.visit(rank, encoding)?;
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

/// The distinct subtrees of a tree, decoded but not yet built.
#[derive(Default)]
struct Plan {
    urelements: u64,
    /// Ids indexed by rank, since most ranks are small. 0 means absent; the root, whose id is 0, is
    /// never stored here.
    ids_of_small: Vec<Id>,
    /// The ids of all other ranks.
    ids: HashMap<Giant, Id>,
    /// The least key of `ids` that fits a word. A smaller rank need not be hashed to look for it.
    least_hashed: Option<u64>,
    /// By id. A subtree that is met again before it is finished contains itself.
    is_finished: Vec<bool>,
    /// Each subtree after its children: an atom, or where its children start and end in `items`.
    finished: Vec<(Id, Either<u64, Range<u32>>)>,
    /// The children of every list, one list after another.
    items: Vec<Id>,
    /// The memory of the ranks so far, in bits.
    memory: u64,
}

impl Plan {
    fn visit(&mut self, rank: &Giant, encoding: &impl Encoding) -> Result<Id, Error> {
        let id = Id::try_from(self.is_finished.len()).map_err(|_| MAX_ITEMS.exceeded())?;
        self.is_finished.push(false);
        self.insert(rank, id);
        let subtree = match classify(rank, self.urelements) {
            Either::Left(atom) => Either::Left(atom),
            Either::Right(list) => {
                let ranks = encoding.decode(&list)?;
                let list = || self.list(&ranks, encoding);
                Either::Right(stack::descend(1, list).ok_or(Error::TooDeep)??)
            }
        };
        self.is_finished[id as usize] = true;
        self.finished.push((id, subtree));
        Ok(id)
    }

    fn list(&mut self, ranks: &[Giant], encoding: &impl Encoding) -> Result<Range<u32>, Error> {
        let (start, end) = (self.items.len(), self.items.len() + ranks.len());
        let mut least = MAX_ITEMS.admit(end as u64)?;
        if ranks.len() >= LONG_LIST {
            let unmet = ranks.iter().filter(|rank| self.id(rank).is_none());
            let lists = unmet.filter_map(|rank| classify(rank, self.urelements).right());
            for count in lists.map_while(|list| encoding.count_distinct_items(&list)) {
                least = MAX_ITEMS.admit((count + least).to_u64())?;
            }
        }
        let long = ranks.iter().filter(|rank| rank.to_u64().is_none());
        let memory: u64 =
            long.filter(|rank| self.id(rank).is_none()).map(Giant::unshared_memory).sum();
        self.memory = MAX_MEMORY.admit(self.memory + memory)?;
        self.items.resize(end, 0);
        for (index, rank) in (start..).zip(ranks) {
            self.items[index] = match self.id(rank) {
                Some(id) if self.is_finished[id as usize] => id,
                Some(_) => {
                    return Err(Error::Unencodable("the encoding puts a list inside itself"));
                }
                None => self.visit(rank, encoding)?,
            };
        }
        start.to_u32().zip(end.to_u32()).map(|(start, end)| start..end).ok_or(MAX_ITEMS.exceeded())
    }

    #[inline]
    fn id(&self, rank: &Giant) -> Option<Id> {
        match rank.to_usize().and_then(|small| self.ids_of_small.get(small)) {
            Some(&id @ 1..) => Some(id),
            _ if rank
                .to_u64()
                .is_some_and(|word| self.least_hashed.is_none_or(|least| word < least)) =>
            {
                None
            }
            _ => self.ids.get(rank).copied(),
        }
    }

    fn insert(&mut self, rank: &Giant, id: Id) {
        /// `ids_of_small` may be only this much longer than `items`, which bounds its memory.
        const ALWAYS_SMALL: usize = 64;
        let is_small = |&small: &usize| id > 0 && small < ALWAYS_SMALL + self.items.len();
        if let Some(small) = rank.to_usize().filter(is_small) {
            self.ids_of_small.resize(self.ids_of_small.len().max(small + 1), 0);
            self.ids_of_small[small] = id;
        } else {
            self.least_hashed = self.least_hashed.into_iter().chain(rank.to_u64()).min();
            self.ids.insert(rank.clone(), id);
        }
    }
}
