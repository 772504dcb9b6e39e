//! The hash by which the table of nodes finds a sparse value.
//!
//! Each process draws a random key for it, so that nobody can prepare a text whose numbers collide.

use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::sync::LazyLock;

use num_bigint::BigUint;

use super::term::Term;
use crate::giant::Repr;

struct Key {
    hasher: RandomState,
    /// A random word to add to each of the 32 words of a block in [`of_dense`].
    salts: [[u64; 2]; 16],
}

static KEY: LazyLock<Key> = LazyLock::new(|| {
    let hasher = RandomState::new();
    let salts = std::array::from_fn(|pair| [0, 1].map(|side| hasher.hash_one((pair, side))));
    Key { hasher, salts }
});

pub(super) fn of(terms: &[Term]) -> u64 {
    let mut hasher = KEY.hasher.build_hasher();
    for term in terms {
        for part in [&term.odd, &term.exponent] {
            // The tags are even, which leaves their lowest bit for the sign.
            let (form, word): (u8, _) = match &part.0 {
                Repr::Small(word) => (0, *word),
                Repr::Sparse(node) => (2, node.digest),
                Repr::Dense(n) => (4, of_dense(n)),
            };
            (form + u8::from(term.is_negative), word).hash(&mut hasher);
        }
    }
    hasher.finish()
}

/// Hashes a dense number at about the speed of an addition. Each block of words `w` first shrinks
/// to `Σ (w[2i] + salt[2i]) × (w[2i + 1] + salt[2i + 1])`, which is the hash NH of UMAC.
///
/// It is not cached. That would take interior mutability, and Clippy would then warn everyone who
/// uses a `Giant` as a key.
fn of_dense(n: &BigUint) -> u64 {
    let (Key { hasher, salts }, mut words) = (&*KEY, n.iter_u64_digits());
    let mut hasher = hasher.build_hasher();
    while words.len() > 0 {
        let mut salted = |salt: u64| u128::from(words.next().unwrap_or(0).wrapping_add(salt));
        let products = salts.iter().map(|&[a, b]| salted(a) * salted(b));
        hasher.write_u128(products.fold(0, u128::wrapping_add));
    }
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::KEY;
    use crate::Giant;
    use crate::support::bits;

    /// Powers of two with one digest: the salted first word of each exponent is zero.
    fn colliding(count: u64) -> impl Iterator<Item = String> {
        let exponent = |index| bits::from_words([KEY.salts[0][0].wrapping_neg(), index]);
        (1..=count).map(move |index| format!("2^{}", exponent(index)))
    }

    #[test]
    fn values_with_one_digest_stay_apart() {
        let parse = || colliding(50).map(|text| text.parse::<Giant>().unwrap()).collect_vec();
        let mut first = parse();
        assert!(first.iter().map(|n| n.node().unwrap().digest).all_equal());
        assert!(first.iter().all_unique() && first == parse());
        first.drain(..25);
        assert_eq!(first, parse()[25..]);
    }

    /// As on a target that has no source of randomness.
    #[test]
    fn a_known_key_does_not_get_round_the_limit_on_work() {
        let names = colliding(5000).enumerate().map(|(index, text)| format!("x{index} = {text};"));
        let error = (names.collect::<String>() + "0").parse::<Giant>().unwrap_err();
        assert!(error.cause().contains("to evaluate this text"), "{error}");
    }
}
