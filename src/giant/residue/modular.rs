//! Residues of numbers that are too long to divide, and so the last digits of a tower.
//!
//! A term's residue is that of its odd part, times a modular power of two. A long exponent is first
//! reduced by the [period](crate::modular) of those powers. Where the modulus cannot be factored to
//! find that, an exponent that can be written out is used as it is.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use num_bigint::BigUint;

use crate::giant::Giant;
use crate::giant::repr::cost::TERM_WORK;
use crate::modular::{MAX_FACTORING, Modulus, Power, PowerPlan, factoring_share};
use crate::support::bits::MAX_BITS;
use crate::support::error::Limit;
use crate::support::stack;
use crate::work::{WorkBudget, power_work, product_work};
use crate::{Error, dense};

/// About an hour.
pub(super) const MAX_POWERING: Limit =
    Limit(1 << 42, "operations on words in the modular powers for one answer");

/// `n` modulo a positive number.
pub(super) fn residue(n: &Giant, modulus: &Giant, budget: &mut WorkBudget) -> Result<Giant, Error> {
    if let (Some(n), Some(word)) = (n.dense(), modulus.small()) {
        budget.spend(TERM_WORK + n.bits() / 8)?;
        return Ok((&*n % word).into());
    }
    Residues::answer(
        modulus,
        direct_work(n, modulus),
        budget,
        |residues, modulus| residues.plan_terms(n, modulus),
        |residues, modulus| residues.of(n, modulus),
    )
}

/// `base^exponent` modulo a number that is above the base.
pub(super) fn power(
    base: &Giant,
    exponent: &Giant,
    modulus: &Giant,
    budget: &mut WorkBudget,
) -> Result<Giant, Error> {
    let base = base.expanded()?;
    Residues::answer(
        modulus,
        direct_power_work(exponent, modulus),
        budget,
        |residues, modulus| residues.plan_power(&base, exponent, modulus),
        |residues, modulus| residues.power(&base, exponent, modulus),
    )
}

/// The work of a residue if the modulus is not factored, or `u64::MAX` if it has to be.
pub(super) fn direct_work(n: &Giant, modulus: &Giant) -> u64 {
    let terms = n.terms();
    terms.iter().map(|term| direct_power_work(&term.exponent, modulus)).fold(0, u64::saturating_add)
}

fn direct_power_work(exponent: &Giant, modulus: &Giant) -> u64 {
    let [exponent, modulus] = [exponent, modulus].map(|n| MAX_BITS.admit(n.small_bits()).ok());
    exponent.zip(modulus).map_or(u64::MAX, |(exponent, modulus)| power_work(exponent, modulus))
}

/// A sparse number and a modulus. The plan keeps each modulus alive, so its address identifies it.
type Key = (Giant, *const Modulus);

struct Residues<'r> {
    plan: &'r mut PowerPlan,
    factoring_share: u64,
    /// Exponents are often shared, and each is planned once and reduced once.
    planned: HashSet<Key>,
    known: HashMap<Key, BigUint>,
    budget: &'r mut WorkBudget,
}

impl Residues<'_> {
    /// Powers modulo a long number are all planned first, so that too much work is refused before
    /// any is done.
    fn answer(
        modulus: &Giant,
        direct_work: u64,
        budget: &mut WorkBudget,
        plan_all: impl Fn(&mut Residues<'_>, &Modulus) -> Result<(), Error>,
        compute: impl Fn(&mut Residues<'_>, &Modulus) -> Result<BigUint, Error>,
    ) -> Result<Giant, Error> {
        let modulus = Modulus::new(modulus.expanded()?.into_owned());
        PowerPlan::answer(|plan| {
            let mut residues = Residues {
                plan,
                factoring_share: factoring_share(direct_work),
                planned: HashSet::new(),
                known: HashMap::new(),
                budget,
            };
            if modulus.value.bits() > 64 {
                plan_all(&mut residues, &modulus)?;
                residues.budget.spend(residues.plan.work())?;
            }
            compute(&mut residues, &modulus).map(Giant::from)
        })
    }

    /// The period by which to reduce the exponent, or `None` if it is to be written out.
    fn period(
        &mut self,
        base: &BigUint,
        exponent: &Giant,
        modulus: &Modulus,
    ) -> Result<Option<Rc<Modulus>>, Error> {
        let (exponent_bits, factoring_share) = (exponent.small_bits(), self.factoring_share);
        let power = Power { modulus, base: Some(base), exponent_bits, factoring_share };
        let period = self.plan.add_reduced(power, self.budget)?;
        if period.is_none() {
            let bits = MAX_BITS.admit(exponent_bits).map_err(|_| MAX_FACTORING.exceeded())?;
            self.plan.add_whole(bits, modulus);
        }
        Ok(period)
    }

    fn plan_terms(&mut self, n: &Giant, modulus: &Modulus) -> Result<(), Error> {
        let Some(node) = n.node() else { return Ok(()) };
        if modulus.value != BigUint::ONE && self.planned.insert((n.clone(), modulus)) {
            for term in &node.terms {
                stack::grow(|| self.plan_power(&2u8.into(), &term.exponent, modulus))?;
            }
        }
        Ok(())
    }

    fn plan_power(
        &mut self,
        base: &BigUint,
        exponent: &Giant,
        modulus: &Modulus,
    ) -> Result<(), Error> {
        let period = self.period(base, exponent, modulus)?;
        // The limit is checked before going on, since each further level has a long period to find.
        self.budget.afford(MAX_POWERING.admit(self.plan.work())?)?;
        period.map_or(Ok(()), |period| self.plan_terms(exponent, &period))
    }

    fn of(&mut self, n: &Giant, modulus: &Modulus) -> Result<BigUint, Error> {
        let m = &modulus.value;
        if *m == BigUint::ONE {
            return Ok(BigUint::ZERO);
        }
        if let Some(n) = n.dense() {
            let work = if m.bits() <= 64 { n.bits() / 8 } else { product_work(n.bits(), m.bits()) };
            self.budget.spend(TERM_WORK + work)?;
            return Ok(dense::rem(&n, m));
        }
        let key: Key = (n.clone(), modulus);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let mut sum = BigUint::ZERO;
        for term in n.terms().iter() {
            let power = stack::grow(|| self.power(&2u8.into(), &term.exponent, modulus))?;
            let magnitude = dense::mul_mod(&self.of(&term.odd, modulus)?, &power, m);
            sum += if term.is_negative { m - magnitude } else { magnitude };
        }
        let residue = dense::rem(&sum, m);
        self.known.insert(key, residue.clone());
        Ok(residue)
    }

    fn power(
        &mut self,
        base: &BigUint,
        exponent: &Giant,
        modulus: &Modulus,
    ) -> Result<BigUint, Error> {
        let Some(period) = self.period(base, exponent, modulus)? else {
            return Ok(dense::modpow(base, &*exponent.expanded()?, &modulus.value));
        };
        let reduced = self.of(exponent, &period)?;
        self.plan.raise(base, [&reduced, &period.value], &modulus.value)
    }
}
