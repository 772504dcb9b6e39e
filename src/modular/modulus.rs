//! A modulus, its primes, and the period of the powers modulo it.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::factor::{self, Composites, Factors};
use crate::work::WorkBudget;
use crate::{Error, dense};

/// A positive number, with what is known of its primes from the way that it was made.
#[derive(Clone)]
pub(crate) struct Modulus {
    pub(crate) value: BigUint,
    /// These prime powers and these numbers divide it, and between them have all its primes.
    /// Factoring the numbers one by one is far easier than factoring their product.
    factored: Factors,
    unfactored: BTreeSet<BigUint>,
}

impl Modulus {
    pub(crate) fn new(value: BigUint) -> Self {
        Self { unfactored: [value.clone()].into(), factored: Factors::new(), value }
    }

    /// The product with `factor`, which divides `other`. The product must be a multiple of `other`,
    /// since it takes over what is known of that one's primes.
    #[cfg(feature = "formula")]
    pub(crate) fn times(
        &self,
        factor: &BigUint,
        other: &Self,
        budget: &mut WorkBudget,
    ) -> Result<Self, Error> {
        /// The work of copying one known factor into a map.
        const COPY_WORK: u64 = 64;
        let known = |modulus: &Self| (modulus.factored.len() + modulus.unfactored.len()) as u64;
        budget.spend(COPY_WORK * (known(self) + known(other)))?;
        let mut product = Self { value: dense::mul(&self.value, factor), ..self.clone() };
        merge(&mut product.factored, other.factored.clone());
        product.unfactored.extend(other.unfactored.iter().cloned());
        Ok(product)
    }

    /// Its primes, each with how often it divides. Those beyond a word are only probable.
    pub(super) fn primes(
        &self,
        composites: &Composites,
        budget: &mut WorkBudget,
    ) -> Result<Factors, Error> {
        let mut primes = self.factored.clone();
        for number in &self.unfactored {
            merge(&mut primes, factor::factors(number.clone(), composites, budget)?);
        }
        // A prime may divide the whole more often than it divides any one of those numbers.
        let mut rest = dense::div_rem(&self.value, &product(&primes)).0;
        for (prime, count) in &mut primes {
            // The rest can be zero if a probable prime is composite, which the caller finds out.
            if rest > BigUint::ONE {
                *count += factor::divide_out(&mut rest, prime, budget)?;
            }
        }
        Ok(primes)
    }

    /// A period of the powers of any base that none of these primes divides, modulo their product.
    /// By Euler's theorem, that is the least common multiple of `p^(k-1) (p - 1)` over each `p^k`.
    pub(super) fn period<'p>(primes: impl Iterator<Item = (&'p BigUint, &'p u64)>) -> Self {
        let (mut factored, mut unfactored) = (Factors::new(), BTreeSet::new());
        for (prime, &count) in primes {
            factored.extend((count > 1).then(|| (prime.clone(), count - 1)));
            unfactored.insert(prime - 1u8);
        }
        let lcm = |a: BigUint, b: &BigUint| b / dense::gcd(&a, b) * a;
        Self { value: unfactored.iter().fold(product(&factored), lcm), factored, unfactored }
    }
}

fn product(primes: &Factors) -> BigUint {
    // A modulus may have millions of twos, and a shift makes their power without any product.
    let power = |(prime, &count): (&BigUint, &u64)| {
        if prime.bit(0) { dense::pow(prime, count) } else { BigUint::ONE << count }
    };
    primes.iter().map(power).product()
}

/// Makes `primes` those of a least common multiple.
fn merge(primes: &mut Factors, more: Factors) {
    for (prime, count) in more {
        primes.entry(prime).and_modify(|most| *most = count.max(*most)).or_insert(count);
    }
}
