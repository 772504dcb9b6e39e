//! The chain of periods below a modulus.
//!
//! The powers of a number modulo `m` repeat, from the exponent `log₂ m` on. A period is the least
//! common multiple of `p^(k-1) (p - 1)` over the prime powers `p^k` of `m` that share nothing with
//! the base, as in Carmichael's function λ. So an exponent matters only modulo that period, its own
//! exponent modulo the next, and so on. The chain reaches 1 within `log₂ m` steps.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::factor;
use super::factor::{Factors, MAX_FACTORING};
use crate::work::Budget;
use crate::{Error, dense};

/// The work of factoring the hardest word.
const WORD_FACTORING_WORK: u64 = 1 << 20;

/// A positive number, with what is known of its primes.
#[derive(Clone)]
pub(crate) struct Modulus {
    pub(crate) value: BigUint,
    /// These prime powers and these numbers divide it, and between them have all its primes.
    /// Factoring the numbers one by one is far easier than factoring it.
    factored: Factors,
    unfactored: BTreeSet<BigUint>,
}

impl Modulus {
    pub(crate) fn new(value: BigUint) -> Self {
        Self { unfactored: [value.clone()].into(), factored: Factors::new(), value }
    }

    /// The product with `factor`, or with as much of it as makes this a multiple of `other`.
    #[cfg(feature = "formula")]
    pub(crate) fn times(
        &self,
        factor: &BigUint,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let known = |modulus: &Self| (modulus.factored.len() + modulus.unfactored.len()) as u64;
        budget.spend(64 * (known(self) + known(other)))?;
        let mut product = Self { value: dense::mul(&self.value, factor), ..self.clone() };
        merge(&mut product.factored, other.factored.clone());
        product.unfactored.extend(other.unfactored.iter().cloned());
        Ok(product)
    }

    /// Its primes, unless finding them takes more than `allowance`, which is then used up.
    pub(super) fn primes(
        &self,
        allowance: &mut u64,
        budget: &mut Budget,
    ) -> Result<Option<Factors>, Error> {
        if let Some(word) = self.value.to_u64() {
            budget.spend(WORD_FACTORING_WORK.min(word.isqrt()))?;
        }
        within_allowance(allowance, budget, |budget| {
            let mut primes = self.factored.clone();
            for number in &self.unfactored {
                merge(&mut primes, factor::factors(number.clone(), budget)?);
            }
            let mut rest = dense::div_rem(&self.value, &product(&primes)).0;
            for (prime, count) in &mut primes {
                *count += factor::divide_out(&mut rest, prime, budget)?;
            }
            Ok(primes)
        })
    }

    /// The period of the powers of `base`, or else of any base, modulo a number with these primes.
    pub(super) fn period(primes: &Factors, base: Option<&BigUint>) -> Self {
        let (mut factored, mut unfactored) = (Factors::new(), BTreeSet::new());
        for (prime, &count) in primes {
            if base.is_none_or(|base| dense::rem(base, prime) != BigUint::ZERO) {
                factored.extend((count > 1).then(|| (prime.clone(), count - 1)));
                unfactored.insert(prime - 1u8);
            }
        }
        let lcm = |a: BigUint, b: &BigUint| b / dense::gcd(&a, b) * a;
        Self { value: unfactored.iter().fold(product(&factored), lcm), factored, unfactored }
    }
}

fn product(primes: &Factors) -> BigUint {
    // Twos cost nothing to take out, so they must not cost a power to put back.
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

/// Runs a part of factoring. It gives `None` where that is past its limit.
fn within_allowance<R>(
    allowance: &mut u64,
    budget: &mut Budget,
    task: impl FnOnce(&mut Budget) -> Result<R, Error>,
) -> Result<Option<R>, Error> {
    let before = budget.left();
    let result = budget.within(*allowance, MAX_FACTORING, task);
    *allowance -= before - budget.left();
    match result {
        Err(error) if error == MAX_FACTORING.exceeded() => Ok(None),
        result => result.map(Some),
    }
}

/// The chain for one base at each level.
pub(crate) struct Periods {
    /// The modulus, its period, the period of that, and so on as far as has been needed.
    moduli: Vec<Modulus>,
    /// The work that factoring may still take, or `None` once it has failed.
    allowance: Option<u64>,
}

impl Periods {
    /// The modulus must not be zero. Factoring gets no more than `allowance`, nor than its limit.
    pub(crate) fn new(modulus: BigUint, allowance: u64) -> Self {
        Self {
            moduli: vec![Modulus::new(modulus)],
            allowance: Some(allowance.min(MAX_FACTORING.0)),
        }
    }

    /// The modulus at a level that has been reached.
    pub(crate) fn modulus(&self, level: usize) -> &BigUint {
        &self.moduli[level].value
    }

    /// Reaches the level below `level`, unless factoring takes too long. The base of a level must
    /// be the same at every call.
    pub(crate) fn descend(
        &mut self,
        level: usize,
        base: &BigUint,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        if level + 1 == self.moduli.len()
            && let Some(mut allowance) = self.allowance.take()
            && let Some(primes) = self.moduli[level].primes(&mut allowance, budget)?
            && let Some(()) = within_allowance(&mut allowance, budget, |budget| {
                let mut long = primes.keys().filter(|prime| prime.bits() > 64);
                long.try_for_each(|prime| check_acts_as_prime(prime, base, &primes, budget))
            })?
        {
            self.moduli.push(Modulus::period(&primes, Some(base)));
            self.allowance = Some(allowance);
        }
        Ok(level + 1 < self.moduli.len())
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
    let base = &dense::rem(base, factor);
    // The factor has passed to the base 2 already.
    let is_known = *base <= BigUint::from(2u8);
    budget.spend(if is_known { 0 } else { factor::primality_work(factor) })?;
    let is_apart = |other| other == factor || dense::gcd(factor, other) == BigUint::ONE;
    let holds = factors.keys().all(is_apart)
        && (is_known || dense::modpow(base, &(factor - 1u8), factor) == BigUint::ONE);
    if holds { Ok(()) } else { Err(MAX_FACTORING.exceeded()) }
}
