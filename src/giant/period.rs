//! The chain of periods below a modulus.
//!
//! The powers of a number modulo `m` repeat, from the exponent `log₂ m` on. A period is the least
//! common multiple of `p^(k-1) (p - 1)` over the prime powers `p^k` of `m` that share nothing with
//! the base, as in Carmichael's function λ. So an exponent matters only modulo that period, its own
//! exponent modulo the next, and so on. The chain reaches 1 within `log₂ m` steps.

use std::mem;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::budget::Budget;
use super::factor::{self, Factors, MAX_FACTORING};
use crate::{Error, dense};

/// The work of factoring the hardest word.
const WORD_FACTORING_WORK: u64 = 1 << 20;

pub(super) struct Periods {
    /// The modulus, its period, the period of that, and so on as far as has been needed.
    moduli: Vec<BigUint>,
    /// The last is the least common multiple of these prime powers and these numbers. Factoring
    /// the numbers one by one is far easier than factoring it.
    factored: Factors,
    unfactored: Vec<BigUint>,
    /// The work that factoring may still take, or `None` once it has failed.
    allowance: Option<u64>,
}

impl Periods {
    /// The modulus must not be zero. Factoring gets no more than `allowance`, nor than its limit.
    pub(super) fn new(modulus: BigUint, allowance: u64) -> Self {
        Self {
            moduli: vec![modulus.clone()],
            factored: Factors::new(),
            unfactored: vec![modulus],
            allowance: Some(allowance.min(MAX_FACTORING.0)),
        }
    }

    /// The modulus at a level that has been reached.
    pub(super) fn modulus(&self, level: usize) -> &BigUint {
        &self.moduli[level]
    }

    /// Reaches the level below `level`, unless factoring takes too long. The base of a level must
    /// be the same at every call.
    pub(super) fn descend(
        &mut self,
        level: usize,
        base: &BigUint,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        if level + 1 == self.moduli.len()
            && let Some(allowance) = self.allowance.take()
        {
            if let Some(word) = self.moduli[level].to_u64() {
                budget.spend(WORD_FACTORING_WORK.min(word.isqrt()))?;
            }
            let before = budget.left();
            match budget.within(allowance, MAX_FACTORING, |budget| self.period(base, budget)) {
                Ok(period) => {
                    self.moduli.push(period);
                    self.allowance = Some(allowance - (before - budget.left()));
                }
                Err(error) if error != MAX_FACTORING.exceeded() => return Err(error),
                Err(_) => {}
            }
        }
        Ok(level + 1 < self.moduli.len())
    }

    fn period(&mut self, base: &BigUint, budget: &mut Budget) -> Result<BigUint, Error> {
        let mut primes = mem::take(&mut self.factored);
        for number in mem::take(&mut self.unfactored) {
            for (prime, count) in factor::factors(number, budget)? {
                primes.entry(prime).and_modify(|most| *most = count.max(*most)).or_insert(count);
            }
        }
        for (prime, &count) in &primes {
            let residue = dense::rem(base, prime);
            if prime.bits() > 64 {
                check_acts_as_prime(prime, &residue, &primes, budget)?;
            }
            if residue != BigUint::ZERO {
                self.factored.extend((count > 1).then(|| (prime.clone(), count - 1)));
                self.unfactored.push(prime - 1u8);
            }
        }
        let powers = self.factored.iter().map(|(prime, &count)| dense::pow(prime, count));
        let lcm = |a: BigUint, b: &BigUint| b / dense::gcd(&a, b) * a;
        Ok(self.unfactored.iter().fold(powers.product(), lcm))
    }
}

/// A period is right, whether or not a long factor is prime, if that factor shares no divisor with
/// the others and Fermat's little theorem holds for it and the base. So no answer rests on chance.
fn check_acts_as_prime(
    factor: &BigUint,
    base: &BigUint,
    factors: &Factors,
    budget: &mut Budget,
) -> Result<(), Error> {
    // The factor has passed to the base 2 already.
    let is_known = *base <= BigUint::from(2u8);
    budget.spend(if is_known { 0 } else { factor::primality_work(factor) })?;
    let is_apart = |other| other == factor || dense::gcd(factor, other) == BigUint::ONE;
    let holds = factors.keys().all(is_apart)
        && (is_known || dense::modpow(base, &(factor - 1u8), factor) == BigUint::ONE);
    if holds { Ok(()) } else { Err(MAX_FACTORING.exceeded()) }
}
