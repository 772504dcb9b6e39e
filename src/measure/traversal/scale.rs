//! The product of the factors along a path, once it no longer fits a word.

use itertools::Itertools;
use num_bigint::BigUint;

/// A path of 16 nodes has that many factors, and the word that they start from.
const INLINE_FACTORS: usize = 17;

/// It is brought up to date only when something is multiplied by it. So a long chain of nodes that
/// weigh nothing costs no arithmetic on ever longer numbers, and a short one no allocation.
pub(super) struct LargeScale {
    /// The depth of the last node whose own scale fits a word.
    start: usize,
    /// That scale, and then the factor of each node from there down. Nothing is removed on the way
    /// up: a factor is written over on the next way down.
    factors: Factors,
    /// The product of the first `included` factors, and of those in `removed`.
    product: BigUint,
    included: usize,
    removed: Vec<u64>,
}

struct Factors {
    inline: [u64; INLINE_FACTORS],
    spilled: Vec<u64>,
}

impl LargeScale {
    /// The scale of a node at `depth`, which is `word`.
    pub(super) fn new(word: u64, depth: usize) -> Self {
        let mut factors = Factors { inline: [1; INLINE_FACTORS], spilled: Vec::new() };
        factors.inline[0] = word;
        Self { start: depth, factors, product: BigUint::ONE, included: 0, removed: Vec::new() }
    }

    /// How many of the factors make up the scale at `depth`.
    fn count_at(&self, depth: usize) -> usize {
        1 + depth - self.start
    }

    /// Takes in the factor of the node at `depth`, in place of any that were as deep or deeper.
    pub(super) fn set_factor(&mut self, depth: usize, factor: u64) {
        let index = self.count_at(depth);
        self.include_at_most(index);
        if let Some(slot) = self.factors.inline.get_mut(index) {
            *slot = factor;
        } else {
            self.factors.spilled.truncate(index - INLINE_FACTORS);
            self.factors.spilled.push(factor);
        }
    }

    /// The product of the factors above `depth`.
    pub(super) fn at(&mut self, depth: usize) -> &BigUint {
        let count = self.count_at(depth);
        self.include_at_most(count);
        if let Some(removed) = product(self.removed.drain(..)) {
            self.product /= removed;
        }
        if let Some(added) = product(self.factors.between(self.included, count)) {
            self.product *= added;
        }
        self.included = count;
        &self.product
    }

    fn include_at_most(&mut self, count: usize) {
        if self.included > count {
            self.removed.extend(self.factors.between(count, self.included));
            self.included = count;
        }
    }
}

impl Factors {
    /// Those at the indices `from..to` that are not one.
    fn between(&self, from: usize, to: usize) -> impl Iterator<Item = u64> {
        let at = |index| {
            *self.inline.get(index).unwrap_or_else(|| &self.spilled[index - INLINE_FACTORS])
        };
        (from..to).map(at).filter(|&factor| factor > 1)
    }
}

/// Multiplying as a balanced tree is less than quadratic.
fn product(factors: impl Iterator<Item = u64>) -> Option<BigUint> {
    factors.map(BigUint::from).tree_reduce(|a, b| a * b)
}
