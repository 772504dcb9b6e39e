//! The product of the factors along a path.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

/// Beyond a word, it is brought up to date only when something is multiplied by it. So a long
/// chain of nodes that weigh nothing costs no arithmetic on ever longer numbers.
pub(super) struct Scale {
    /// Those that are above one.
    factors: Vec<Factor>,
    /// The product of the first `included` factors, and of those in `removed`.
    product: BigUint,
    included: usize,
    removed: Vec<u64>,
}

struct Factor {
    depth: usize,
    value: u64,
    /// Its product with those before it, if that fits.
    scale: Option<u64>,
}

impl Scale {
    pub(super) fn one() -> Self {
        Self { factors: Vec::new(), product: BigUint::ONE, included: 0, removed: Vec::new() }
    }

    #[inline]
    fn as_word(&self) -> Option<u64> {
        self.factors.last().map_or(Some(1), |last| last.scale)
    }

    /// Adds the factor of the node at `depth`.
    #[inline]
    pub(super) fn push(&mut self, depth: usize, value: u64) {
        if value > 1 {
            let scale = self.as_word().and_then(|scale| scale.checked_mul(value));
            self.factors.push(Factor { depth, value, scale });
        }
    }

    /// Removes the last factor, if its node is at `depth` or deeper.
    #[inline]
    pub(super) fn pop(&mut self, depth: usize) -> Option<u64> {
        let factor = self.factors.pop_if(|last| last.depth >= depth)?.value;
        if self.included > self.factors.len() {
            self.included -= 1;
            self.removed.push(factor);
        }
        Some(factor)
    }

    #[inline]
    pub(super) fn times_word(&mut self, amount: u64) -> BigUint {
        match self.as_word().and_then(|scale| scale.checked_mul(amount)) {
            Some(scaled) => scaled.into(),
            None => self.times(&amount.into()),
        }
    }

    pub(super) fn times(&mut self, amount: &BigUint) -> BigUint {
        match self.as_word() {
            _ if amount.is_zero() => BigUint::ZERO,
            Some(1) => amount.clone(),
            Some(scale) => amount * scale,
            None => amount * self.updated_product(),
        }
    }

    fn updated_product(&mut self) -> &BigUint {
        if let Some(removed) = product(self.removed.drain(..)) {
            self.product /= removed;
        }
        if let Some(added) = product(self.factors[self.included..].iter().map(|added| added.value))
        {
            self.product *= added;
            self.included = self.factors.len();
        }
        &self.product
    }
}

/// Multiplying as a balanced tree is less than quadratic.
fn product(factors: impl Iterator<Item = u64>) -> Option<BigUint> {
    factors.map(BigUint::from).tree_reduce(|a, b| a * b)
}
