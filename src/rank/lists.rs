//! The paper's five encodings of lists.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{
    Encoding, MAX_ITEMS, MAX_MEMORY, Rank, collect_within_limits, factoradic, pairing, permutation,
    tuple, within_item_limit,
};
use crate::shape::Catalan;
use crate::support::bits::MAX_BITS;
use crate::{Error, Giant};

/// Finite sets, by Ackermann's encoding: the elements are the positions of the rank's one bits.
///
/// Elements may come in any order, and come back in increasing order. A repeated element is an
/// [`Error::Repeated`], since dropping it would give two lists one rank. It costs a sort of the
/// elements, and works on compressed [`Giant`]s.
///
/// ```
/// use supernatural::rank::{Encoding, Sets};
///
/// assert_eq!((Sets.rank([5, 1, 3]), Sets.unrank(&42)), (Ok(42), Ok(vec![1, 3, 5])));
/// assert!(Sets.rank([1, 1]).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sets;

impl Encoding for Sets {
    const IS_SET: bool = true;

    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
        rank_of_set(items.into_iter().map(Ok))
    }

    fn rank<N: Rank>(&self, items: impl IntoIterator<Item = N>) -> Result<N, Error> {
        let elements = within_item_limit(items.into_iter().map(|item| Ok(item.into())));
        N::from_giant(rank_of_set(elements)?)
    }

    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
        let count = MAX_ITEMS.admit(rank.count_ones().to_u64())?;
        MAX_MEMORY.admit(rank.memory_of_ones())?;
        let mut elements = Vec::with_capacity(count.to_usize().unwrap_or_default());
        // `for_each` runs the nested iterators as nested loops, where `extend` would call `next`.
        rank.ones().for_each(|element| elements.push(element));
        Ok(elements)
    }

    fn decode_lazily(&self, rank: &Giant) -> Result<impl Iterator<Item = Giant> + use<>, Error> {
        Ok(rank.ones())
    }

    fn count_distinct_items(&self, rank: &Giant) -> Option<Giant> {
        Some(rank.count_ones())
    }
}

/// `Σ 2^element`. An element that fits a `u64` is not kept, but sets its bit in a sparse map of the
/// rank's words. So a dense set takes a few bits for each element.
fn rank_of_set(elements: impl Iterator<Item = Result<Giant, Error>>) -> Result<Giant, Error> {
    let (mut words, mut long, mut first_repeat) =
        (BTreeMap::<u64, u64>::new(), BTreeSet::new(), None);
    for (index, element) in elements.enumerate() {
        let element = element?;
        let is_new = match element.to_u64() {
            Some(position) => {
                // Elements that ascend need no search.
                let word = match words.last_entry() {
                    Some(last) if *last.key() == position / 64 => last.into_mut(),
                    _ => words.entry(position / 64).or_default(),
                };
                mem::replace(word, *word | 1 << (position % 64)) != *word
            }
            None => long.insert(element),
        };
        first_repeat = first_repeat.or((!is_new).then_some(index));
    }
    match first_repeat {
        Some(index) => Err(Error::Repeated { index }),
        None => Ok(Giant::from_indexed_words(words) + Giant::from_ones(long)),
    }
}

/// Finite functions, as the gaps between the elements of a set: the zeros below each one bit.
///
/// It costs an addition for each item, and works on compressed [`Giant`]s.
///
/// ```
/// use supernatural::rank::{Differences, Encoding};
///
/// assert_eq!(Differences.unrank(&0b1001_0110), Ok(vec![1, 0, 1, 2]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Differences;

impl Encoding for Differences {
    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
        Giant::from_gaps(&items, MAX_MEMORY)
    }

    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
        MAX_ITEMS.admit(rank.count_ones().to_u64())?;
        collect_within_limits(rank.gaps())
    }

    fn decode_lazily(&self, rank: &Giant) -> Result<impl Iterator<Item = Giant> + use<>, Error> {
        Ok(rank.gaps())
    }
}

/// Finite functions, as the lengths of the rank's runs of equal bits, each less one.
///
/// It costs an addition for each item, and works on compressed [`Giant`]s.
///
/// ```
/// use supernatural::rank::{Encoding, RunLengths};
///
/// assert_eq!(RunLengths.unrank(&0b1110_0001), Ok(vec![0, 3, 2]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RunLengths;

impl Encoding for RunLengths {
    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
        Giant::from_run_codes(&items, MAX_MEMORY)
    }

    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
        if rank.dense_bits() > MAX_ITEMS.0 {
            // There may be too many runs, so count them before any is stored. `n ^ (n >> 1)` has a
            // one at the top of each run.
            MAX_ITEMS.admit((rank ^ (rank >> 1u8)).count_ones().to_u64())?;
        }
        collect_within_limits(rank.children())
    }

    fn decode_lazily(&self, rank: &Giant) -> Result<impl Iterator<Item = Giant> + use<>, Error> {
        Ok(rank.children())
    }
}

/// Finite functions, as the [`pepis`](pairing::pepis) pair of two numbers: the list's length less
/// one, and its rank as a [`tuple`](mod@tuple).
///
/// The list `[0]` has no rank, since the paper gives both it and the empty list the rank 0. It is
/// linear in the rank's bits, which may be up to 2^30.
///
/// ```
/// use supernatural::rank::{Encoding, Tuples};
///
/// assert_eq!(Tuples.rank([1, 0, 2, 1, 3]), Ok(21295));
/// assert!(Tuples.rank([0]).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tuples;

impl Encoding for Tuples {
    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
        match items.as_slice() {
            [] => return Ok(Giant::ZERO),
            [only] if only.is_empty() => {
                return Err(Error::Unencodable(
                    "the list [0] has no rank as a tuple: 0 is that of the empty list",
                ));
            }
            _ => {}
        }
        // Checked before any member is expanded.
        let longest = items.iter().map(Giant::bits).max().unwrap_or_default();
        MAX_BITS.admit((longest * items.len()).to_u64())?;
        let members: Vec<BigUint> = items.into_iter().map(TryInto::try_into).try_collect()?;
        pairing::pepis(&(members.len() - 1).into(), &tuple::rank(&members)?).map(Giant::from)
    }

    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
        if rank.is_empty() {
            return Ok(Vec::new());
        }
        let (last_index, members) = pairing::pepis_inverse(&rank.try_into()?);
        let length = last_index.to_usize().map_or(usize::MAX, |index| index.saturating_add(1));
        Ok(tuple::unrank(length, &members)?.into_iter().map(Giant::from).collect())
    }
}

/// Permutations of all sizes: the smaller first, and those of one size in the order of
/// [`permutation::rank`].
///
/// It costs two or three times what that does, and has the same errors.
///
/// ```
/// use supernatural::rank::{Encoding, Permutations};
///
/// assert_eq!(Permutations.unrank(&2008), Ok(vec![1, 4, 3, 2, 0, 5, 6]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Permutations;

/// How many permutations have fewer than `size` entries: `0! + 1! + … + (size - 1)!`.
fn count_shorter_than(size: usize) -> BigUint {
    factoradic::value(&vec![1; size])
}

impl Encoding for Permutations {
    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
        // An entry beyond `usize` is out of range, and so is its stand-in.
        let entries =
            items.iter().map(|entry| entry.to_usize().unwrap_or(usize::MAX)).collect_vec();
        Ok((permutation::rank(&entries)? + count_shorter_than(entries.len())).into())
    }

    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
        // Here size! > rank, so no longer permutation has this rank. Step down to its own size.
        let mut size = factoradic::enough_digits(MAX_BITS.admit(rank.bits().to_u64())?)?;
        let rank = BigUint::try_from(rank)?;
        let mut smaller = count_shorter_than(size);
        while smaller > rank {
            size -= 1;
            smaller = count_shorter_than(size);
        }
        Ok(permutation::unrank(size, &(rank - smaller))?.into_iter().map(Giant::from).collect())
    }
}
