//! Ranking and unranking: bijections between structures and natural numbers.
//!
//! The numbers are those of Tarau's "Ranking Catamorphisms and Unranking Anamorphisms on
//! Hereditarily Finite Datatypes". A rank never changes between releases.
//!
//! | Structure | Use |
//! |---|---|
//! | a pair | [`pairing`] |
//! | a tuple of known length | [`tuple`](mod@tuple) |
//! | a finite set | [`Sets`] |
//! | a finite function, which is a list | [`Differences`], [`RunLengths`], [`Tuples`] |
//! | a permutation of known size | [`permutation`], [`factoradic`] |
//! | a permutation of any size | [`Permutations`] |
//! | a tree of any of these, or of your own [`Encoding`] | [`Hereditary`] |
//! | a finite [`Super`](crate::Super) | [`parts`] |
//!
//! Bad input is an [`Error`] that names the cause, never a rank that belongs to something else. A
//! list may have 2^25 items, which may take 2 GiB, and a rank that does not compress 2^30 bits.
//! Nothing here is lazy unless it returns a `Super` or an iterator.
//!
//! ```
//! use supernatural::rank::{Encoding, Hereditary, Sets};
//!
//! assert_eq!(Sets.rank([1, 3, 5])?, 42u64);
//! let sets = Hereditary::new(Sets);
//! assert_eq!(sets.notation(&sets.unrank(&42)?).to_string(), "{{{}},{{},{{}}},{{},{{{}}}}}");
//! # Ok::<(), supernatural::Error>(())
//! ```

mod encoding;
pub mod factoradic;
mod hereditary;
mod lists;
mod notation;
pub mod pairing;
pub mod parts;
pub mod permutation;
mod tree;
pub mod tuple;
mod unfold;
mod unused;

pub use encoding::{Encoding, Rank};
pub use hereditary::Hereditary;
pub use tree::Tree;

// Rustdoc 1.95 finds an alias of a re-exported item only if it stands on the re-export.
#[doc(alias("fun2nat", "nat2fun"))]
pub use lists::Differences;
#[doc(alias("perm2nat", "nat2perm"))]
pub use lists::Permutations;
#[doc(alias("rle2nat", "nat2rle"))]
pub use lists::RunLengths;
#[doc(alias("set2nat", "nat2set"))]
pub use lists::Sets;
#[doc(alias("ftuple2nat", "nat2ftuple"))]
pub use lists::Tuples;

use crate::support::error::Limit;
use crate::{Error, Giant};

/// The largest power of two whose factorial fits the 2^30 bits of a bit string, as the rank of a
/// permutation must. `n!` has about `n × (log₂ n - 1.44)` bits, here `23.6 × 2^25`.
const MAX_ITEMS: Limit = Limit(1 << 25, "items in a list or a tree");
/// 2 GiB. A count of items does not bound memory: under `Sets`, `(2^k - 1) << x` is stored like
/// `x`, but has `k` items as long as `x`. Under `Differences`, one long item is part of every later
/// exponent.
const MAX_MEMORY: Limit = Limit(1 << 34, "bits of memory in the long numbers of a list or a tree");

/// Stops at the first error, or as soon as there are known to be too many items.
fn within_item_limit<T>(
    items: impl Iterator<Item = Result<T, Error>>,
) -> impl Iterator<Item = Result<T, Error>> {
    let least = items.size_hint().0 as u64;
    (1..).zip(items).map(move |(count, item)| MAX_ITEMS.admit(least.max(count)).and(item))
}

/// Collects decoded items, unless they exceed [`MAX_ITEMS`] or [`MAX_MEMORY`].
fn collect_within_limits(items: impl Iterator<Item = Giant>) -> Result<Vec<Giant>, Error> {
    let mut memory = 0;
    let admit = |item: Giant| {
        memory = MAX_MEMORY.admit(memory + item.unshared_memory())?;
        Ok(item)
    };
    within_item_limit(items.map(admit)).collect()
}
