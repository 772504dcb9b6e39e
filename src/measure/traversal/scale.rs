//! The product of the factors along a path.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

/// It is brought up to date only when something is multiplied by it. So a long stretch of nodes
/// that weigh nothing costs no arithmetic on ever longer numbers.
pub(super) struct Scale {
    /// Each factor above one, after the depth of its node.
    factors: Vec<(usize, u64)>,
    /// The product of the first `included` factors, and of those in `removed`.
    product: BigUint,
    included: usize,
    removed: Vec<u64>,
}

impl Scale {
    pub(super) fn one() -> Self {
        Self { factors: Vec::new(), product: BigUint::ONE, included: 0, removed: Vec::new() }
    }

    #[inline]
    pub(super) fn push(&mut self, depth: usize, factor: u64) {
        if factor > 1 {
            self.factors.push((depth, factor));
        }
    }

    /// Removes the last factor, if its node is at `depth` or deeper.
    #[inline]
    pub(super) fn pop(&mut self, depth: usize) -> Option<u64> {
        let (_, factor) = self.factors.pop_if(|(at, _)| *at >= depth)?;
        if self.included > self.factors.len() {
            self.included -= 1;
            self.removed.push(factor);
        }
        Some(factor)
    }

    #[inline]
    pub(super) fn times(&mut self, amount: BigUint) -> BigUint {
        if self.factors.is_empty() || amount.is_zero() {
            return amount;
        }
        if let Some(removed) = product(self.removed.drain(..)) {
            self.product /= removed;
        }
        if let Some(added) = product(self.factors[self.included..].iter().map(|&(_, f)| f)) {
            self.product *= added;
            self.included = self.factors.len();
        }
        amount * &self.product
    }
}

/// Multiplying as a balanced tree is less than quadratic.
#[inline]
fn product(mut factors: impl ExactSizeIterator<Item = u64>) -> Option<BigUint> {
    if factors.len() <= 1 {
        return factors.next().map(BigUint::from);
    }
    factors.map(BigUint::from).tree_reduce(|a, b| a * b)
}
