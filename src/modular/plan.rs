//! How each modular power of one answer is taken, and the work of them all.

use std::collections::HashMap;
use std::rc::Rc;

use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::factor::{Composites, Factors, MAX_FACTORING, primality_work};
use super::modulus::Modulus;
use crate::work::{WorkBudget, modular_product_work, power_work, quotient_work};
use crate::{Error, dense};

/// The work of factoring the hardest word: about 2^16 steps of the rho method, at 16 each.
const WORD_FACTORING_WORK: u64 = 1 << 20;

/// The work to risk on factoring, if the powers take `direct_work` without it. Factoring may fail,
/// and then this much was wasted.
pub(crate) fn factoring_share(direct_work: u64) -> u64 {
    direct_work / 16
}

/// What is known of a power before the residues of its base and exponent are.
#[derive(Clone, Copy)]
pub(crate) struct Power<'p> {
    pub(crate) modulus: &'p Modulus,
    /// The base, if it is a plain number. Its primes then need no period.
    pub(crate) base: Option<&'p BigUint>,
    /// An upper bound on the length of the exponent, if a `u64` has one.
    pub(crate) exponent_bits: Option<u64>,
    /// The most work to spend on factoring the modulus.
    pub(crate) factoring_share: u64,
}

impl Power<'_> {
    /// Whether reducing the exponent, which leaves it about as long as the modulus, saves a word.
    pub(crate) fn is_long(&self) -> bool {
        self.exponent_bits.is_none_or(|bits| bits > self.modulus.value.bits() + 64)
    }
}

/// The periods of one answer, each found once.
#[derive(Default)]
pub(crate) struct PowerPlan {
    /// By modulus.
    factored: HashMap<BigUint, Factored>,
    /// The moduli that did not factor, each with the work that it was given.
    resisted: HashMap<BigUint, u64>,
    factoring_work: u64,
    composites: Composites,
    /// A probable prime that has just failed a check, which voids the plan.
    false_prime: Option<BigUint>,
    /// The work of the powers that have been planned.
    work: u64,
}

struct Factored {
    primes: Factors,
    /// By which of the primes divide the base.
    periods: HashMap<Vec<bool>, Rc<Modulus>>,
}

impl PowerPlan {
    /// Answers a question with a plan. If a probable prime turns out to be composite, the question
    /// starts again with a plan that factors it further. So no answer rests on chance.
    pub(crate) fn answer<R>(
        mut question: impl FnMut(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let mut plan = Self::default();
        loop {
            let answer = question(&mut plan);
            let Some(composite) = plan.false_prime.take() else { return answer };
            let Self { mut composites, factoring_work, .. } = plan;
            composites.insert(composite);
            plan = Self { factoring_work, composites, ..Self::default() };
        }
    }

    /// The work of the powers that have been planned so far. It stops at `u64::MAX`.
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Plans a power that is taken with its whole exponent.
    pub(crate) fn add_whole(&mut self, exponent_bits: u64, modulus: &Modulus) {
        self.work = self.work.saturating_add(power_work(exponent_bits, modulus.value.bits()));
    }

    /// Plans a power that [`raise`](Self::raise) takes, and gives the period by which to reduce its
    /// exponent. It gives `None`, and plans nothing, if the exponent is short or the modulus does
    /// not factor. The exponent must be at least the length of the modulus.
    pub(crate) fn add_reduced(
        &mut self,
        power: Power<'_>,
        budget: &mut WorkBudget,
    ) -> Result<Option<Rc<Modulus>>, Error> {
        let Power { modulus, base, .. } = power;
        if !power.is_long() || !self.factor(modulus, power.factoring_share, budget)? {
            return Ok(None);
        }
        let width = modulus.value.bits();
        let Factored { primes, periods } =
            self.factored.get_mut(&modulus.value).expect("it has just been factored");
        let count = primes.len() as u64;
        budget
            .spend(base.map_or(0, |base| quotient_work(base.bits(), 64).saturating_mul(count)))?;
        // Modulo the power of a prime that divides the base, every high power is zero.
        let divides = |prime| base.is_some_and(|base| dense::rem(base, prime).is_zero());
        let divisors = primes.keys().map(divides).collect_vec();
        let period = if let Some(known) = periods.get(&divisors) {
            known.clone()
        } else {
            budget.spend(modular_product_work(width).saturating_mul(count))?;
            let others = primes.iter().zip(&divisors).filter(|(_, divides)| !**divides);
            let period = Rc::new(Modulus::period(others.map(|(prime, _)| prime)));
            periods.insert(divisors, period.clone());
            period
        };
        if !base.is_some_and(is_witnessed) {
            let checks = probable(primes).map(primality_work);
            self.work = checks.fold(self.work, u64::saturating_add);
        }
        self.add_whole((&period.value + width).bits(), modulus);
        Ok(Some(period))
    }

    /// `base` to a power, of which `exponent` is the residue modulo the `period` that
    /// [`add_reduced`](Self::add_reduced) gave.
    pub(crate) fn raise(
        &mut self,
        base: &BigUint,
        [exponent, period]: [&BigUint; 2],
        modulus: &BigUint,
    ) -> Result<BigUint, Error> {
        // All that a period needs of a factor `p` is Fermat's little theorem for this one base.
        let obeys_fermat = |p: &BigUint| {
            let base = dense::rem(base, p);
            is_witnessed(&base) || dense::modpow(&base, &(p - 1u8), p).is_one()
        };
        let composite =
            probable(&self.factored[modulus].primes).find(|p| !obeys_fermat(p)).cloned();
        if let Some(composite) = composite {
            return Err(self.void(composite));
        }
        // Powers repeat only from `start` on, so this is the least exponent from there that fits.
        let start = BigUint::from(modulus.bits());
        let reduced = (exponent + period - &start % period) % period + start;
        Ok(dense::modpow(base, &reduced, modulus))
    }

    /// Finds the primes of a modulus, and tells whether `share` and the limit allowed that.
    fn factor(
        &mut self,
        modulus: &Modulus,
        share: u64,
        budget: &mut WorkBudget,
    ) -> Result<bool, Error> {
        let (value, share) = (&modulus.value, share.min(MAX_FACTORING.0 - self.factoring_work));
        if self.factored.contains_key(value) {
            return Ok(true);
        } else if self.resisted.get(value).is_some_and(|&given| share <= given) {
            return Ok(false);
        }
        // A word is always factored, so its work is outside the share.
        budget.spend(value.to_u64().map_or(0, |word| WORD_FACTORING_WORK.min(word.isqrt())))?;
        let before = budget.left();
        let primes =
            budget.within(share, MAX_FACTORING, |budget| modulus.primes(&self.composites, budget));
        self.factoring_work += before - budget.left();
        if primes == Err(MAX_FACTORING.exceeded()) {
            self.resisted.insert(value.clone(), share);
            return Ok(false);
        }
        let primes = primes?;
        // Periods modulo the factors give one modulo the product only if no two share a divisor.
        for (p, q) in iproduct!(probable(&primes), primes.keys()).filter(|(p, q)| p != q) {
            let common = dense::gcd(p, q);
            if !common.is_one() && common != *p {
                return Err(self.void(p.clone()));
            }
        }
        self.factored.insert(value.clone(), Factored { primes, periods: HashMap::new() });
        Ok(true)
    }

    /// The error ends the question, which [`answer`](Self::answer) then starts again.
    fn void(&mut self, false_prime: BigUint) -> Error {
        self.false_prime = Some(false_prime);
        MAX_FACTORING.exceeded()
    }
}

/// The factors that are not certain to be prime.
fn probable(primes: &Factors) -> impl Iterator<Item = &BigUint> + Clone {
    primes.keys().filter(|prime| prime.bits() > 64)
}

/// Whether a base needs no check. The powers of 0 and 1 never change, and every probable prime has
/// passed the test to the bases 2 and 3.
fn is_witnessed(base: &BigUint) -> bool {
    base.bits() <= 2
}
