//! [Periods](super::period) where the moduli form no single chain, and the bases are mixed.

use std::collections::HashMap;
use std::rc::Rc;

use num_bigint::BigUint;

use super::factor::{Factors, MAX_FACTORING};
use super::period::Modulus;
use crate::Error;
use crate::work::{Budget, modular_product_work, quotient_work};

/// The periods for any moduli and bases of one question, each found once.
#[derive(Default)]
pub(crate) struct KnownPeriods {
    primes: HashMap<BigUint, Factors>,
    of_any_base: HashMap<BigUint, Period>,
    factoring_work: u64,
}

/// A period, and whether it is certain. If not, it rests on a probable prime, and has to be
/// checked.
pub(crate) type Period = (Rc<Modulus>, bool);

impl KnownPeriods {
    /// The period of the powers of `base`, or else of any base. It is `None` if factoring takes
    /// more than `share`, or more than its limit in all.
    pub(crate) fn of(
        &mut self,
        modulus: &Modulus,
        base: Option<&BigUint>,
        share: u64,
        budget: &mut Budget,
    ) -> Result<Option<Period>, Error> {
        let value = &modulus.value;
        if let (None, Some(known)) = (base, self.of_any_base.get(value)) {
            return Ok(Some(known.clone()));
        }
        if !self.primes.contains_key(value) {
            let share = share.min(MAX_FACTORING.0 - self.factoring_work);
            let mut left = share;
            let Some(primes) = modulus.primes(&mut left, budget)? else {
                self.factoring_work += share;
                return Ok(None);
            };
            self.factoring_work += share - left;
            self.primes.insert(value.clone(), primes);
        }
        let primes = &self.primes[value];
        let each =
            quotient_work(base.map_or(0, BigUint::bits), 64) + modular_product_work(value.bits());
        budget.spend(each.saturating_mul(primes.len() as u64))?;
        let is_certain = primes.keys().all(|prime| prime.bits() <= 64);
        let period = (Modulus::period(primes, base).into(), is_certain);
        self.of_any_base.extend(base.is_none().then(|| (value.clone(), Period::clone(&period))));
        Ok(Some(period))
    }
}
