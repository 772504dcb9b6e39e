//! Residues of numbers that are too long to divide, and so the last digits of a tower.
//!
//! A term's residue is that of its odd part, times a modular power of two. A long exponent is first
//! reduced by the [period](crate::modular::period) of those powers. Where the modulus cannot be factored to
//! find that, an exponent that can be written out is used as it is.

use std::collections::HashMap;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::giant::Giant;
use crate::giant::repr::cost::TERM_WORK;
use crate::modular::factor::MAX_FACTORING;
use crate::modular::period::Periods;
use crate::support::bits::MAX_BITS;
use crate::support::error::Limit;
use crate::support::stack;
use crate::work::{Budget, power_work, product_work};
use crate::{Error, dense};

/// About an hour.
pub(crate) const MAX_POWERING: Limit =
    Limit(1 << 42, "operations on words in the modular powers for one answer");

/// `n` modulo a positive number.
pub(crate) fn residue(n: &Giant, modulus: &Giant, budget: &mut Budget) -> Result<Giant, Error> {
    if let (Some(n), Some(word)) = (n.dense(), modulus.small()) {
        budget.spend(TERM_WORK + n.bits() / 8)?;
        return Ok((&*n % word).into());
    }
    Residues::answer(modulus, direct_work(n, modulus), budget, |residues| residues.of(n, 0))
}

/// `base^exponent` modulo a number that is above the base.
pub(crate) fn power(
    base: &Giant,
    exponent: &Giant,
    modulus: &Giant,
    budget: &mut Budget,
) -> Result<Giant, Error> {
    let (direct_work, base) = (direct_power_work(exponent, modulus), base.expanded()?);
    Residues::answer(modulus, direct_work, budget, |residues| residues.power(&base, exponent, 0))
}

/// The work of a residue if the modulus is not factored, or `u64::MAX` if it has to be.
pub(crate) fn direct_work(n: &Giant, modulus: &Giant) -> u64 {
    let terms = n.terms();
    terms.iter().map(|term| direct_power_work(&term.exponent, modulus)).fold(0, u64::saturating_add)
}

fn direct_power_work(exponent: &Giant, modulus: &Giant) -> u64 {
    let [exponent, modulus] = [exponent, modulus].map(|n| MAX_BITS.admit(n.small_bits()).ok());
    exponent.zip(modulus).map_or(u64::MAX, |(exponent, modulus)| power_work(exponent, modulus))
}

struct Residues<'b> {
    periods: Periods,
    /// By sparse number and level of the modulus, since exponents are often shared.
    known: HashMap<(Giant, usize), BigUint>,
    /// During a rehearsal, which finds the periods but takes no power: the work that those need.
    rehearsed: Option<u64>,
    budget: &'b mut Budget,
}

impl Residues<'_> {
    /// A long modulus gets a rehearsal first, so that too much work is refused before any is done.
    fn answer(
        modulus: &Giant,
        direct_work: u64,
        budget: &mut Budget,
        question: impl Fn(&mut Residues<'_>) -> Result<BigUint, Error>,
    ) -> Result<Giant, Error> {
        // Factoring may fail, so it gets a small share of the work that it could save.
        let periods = Periods::new(modulus.expanded()?.into_owned(), direct_work / 16);
        let mut residues = Residues { periods, known: HashMap::new(), rehearsed: None, budget };
        if modulus.small().is_none() {
            residues.rehearsed = Some(0);
            question(&mut residues)?;
            residues.budget.spend(residues.rehearsed.take().unwrap_or(0))?;
            residues.known.clear();
        }
        question(&mut residues).map(Giant::from)
    }

    fn of(&mut self, n: &Giant, level: usize) -> Result<BigUint, Error> {
        let modulus = self.periods.modulus(level);
        if *modulus == BigUint::ONE || (self.rehearsed.is_some() && n.node().is_none()) {
            return Ok(BigUint::ZERO);
        }
        if let Some(n) = n.dense() {
            let is_word = modulus.bits() <= 64;
            let work = if is_word { n.bits() / 8 } else { product_work(n.bits(), modulus.bits()) };
            self.budget.spend(TERM_WORK + work)?;
            return Ok(dense::rem(&n, modulus));
        }
        if let Some(known) = self.known.get(&(n.clone(), level)) {
            return Ok(known.clone());
        }
        let mut sum = BigUint::ZERO;
        for term in n.terms().iter() {
            let power = stack::grow(|| self.power(&2u8.into(), &term.exponent, level))?;
            let (odd, modulus) = (self.of(&term.odd, level)?, self.periods.modulus(level));
            let magnitude = dense::mul_mod(&odd, &power, modulus);
            sum += if term.is_negative { modulus - magnitude } else { magnitude };
        }
        let residue = dense::rem(&sum, self.periods.modulus(level));
        self.known.insert((n.clone(), level), residue.clone());
        Ok(residue)
    }

    fn power(&mut self, base: &BigUint, exponent: &Giant, level: usize) -> Result<BigUint, Error> {
        let width = self.periods.modulus(level).bits();
        // Reducing an exponent leaves it about as long as the modulus.
        let is_long = exponent.small_bits().is_none_or(|bits| bits > width + 64);
        let is_reduced = is_long && self.periods.descend(level, base, self.budget)?;
        let length = if is_reduced {
            (self.periods.modulus(level + 1) + width).bits()
        } else {
            MAX_BITS.admit(exponent.small_bits()).map_err(|_| MAX_FACTORING.exceeded())?
        };
        // It is counted on the way down, since each further level has a long period to find.
        if let Some(work) = &mut self.rehearsed {
            *work = MAX_POWERING.admit(work.checked_add(power_work(length, width)))?;
            self.budget.afford(*work)?;
        }
        let residue = is_reduced.then(|| self.of(exponent, level + 1)).transpose()?;
        if self.rehearsed.is_some() {
            return Ok(BigUint::ZERO);
        }
        let modulus = self.periods.modulus(level);
        let Some(mut reduced) = residue else {
            return Ok(dense::modpow(base, &*exponent.expanded()?, modulus));
        };
        // If the base shares a prime with the modulus, its powers repeat only from `width` on.
        if dense::gcd(base, modulus) != BigUint::ONE {
            reduced += BigUint::from(width).next_multiple_of(self.periods.modulus(level + 1));
        }
        Ok(dense::modpow(base, &reduced, modulus))
    }
}
