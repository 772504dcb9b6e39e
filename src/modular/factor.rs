//! Prime factors, found within a budget: by trial division, by roots, and by Pollard's rho method
//! in Brent's form.
//!
//! A word is always factored, and its factors are certain. A longer factor is only a probable
//! prime, so `plan` checks the little that it relies on.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::support::error::Limit;
use crate::support::newer_std::widening_mul;
use crate::work::{WorkBudget, modular_product_work, quotient_work};
use crate::{Error, Natural, dense};

/// A third of a second or so, which finds factors of about 48 bits in a number of up to 128,
/// and of about 34 bits in a longer one.
pub(crate) const MAX_FACTORING: Limit =
    Limit(1 << 27, "operations on words to factor a modulus, as an exponent this large needs");

/// Each prime, with how often it divides.
pub(super) type Factors = BTreeMap<BigUint, u64>;

/// Numbers that pass as probable primes, but are known not to be.
pub(super) type Composites = BTreeSet<BigUint>;

/// Trial division stops here, which is about where the rho method finds a factor sooner.
const LARGEST_TRIED: u64 = 1 << 10;
/// No composite word passes the strong test to all of these bases: Sorenson and Webster, "Strong
/// pseudoprimes to twelve prime bases".
const WITNESSES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// The rho method takes one `gcd` for this many steps.
const BATCH: u64 = 512;
/// The work of one of its steps on a number of up to 128 bits.
const SHORT_STEP_WORK: u64 = 5;
/// The modular products that a step on a longer number is charged as: two, and one for the rest.
const LONG_STEP_PRODUCTS: u64 = 3;

/// The factors of a positive number. Work on a word is not charged.
pub(super) fn factors(
    mut n: BigUint,
    composites: &Composites,
    budget: &mut WorkBudget,
) -> Result<Factors, Error> {
    let mut factors = Factors::new();
    if let Some(twos @ 1..) = n.trailing_zeros() {
        n >>= twos;
        factors.insert(2u8.into(), twos);
    }
    let mut tried = (3..LARGEST_TRIED).step_by(2);
    while n != BigUint::ONE {
        let word = n.to_u64();
        let is_past_root = |divisor: u64| word.is_some_and(|word| divisor * divisor > word);
        let may_divide = |divisor: u64| word.is_none_or(|word| word.is_multiple_of(divisor));
        let divisor = match tried.find(|&divisor| may_divide(divisor) || is_past_root(divisor)) {
            Some(divisor) if is_past_root(divisor) => n.clone(),
            Some(divisor) => divisor.into(),
            None => prime_factor(n.clone(), composites, budget)?,
        };
        if let count @ 1.. = divide_out(&mut n, &divisor, budget)? {
            factors.insert(divisor, count);
        }
    }
    Ok(factors)
}

/// Divides `n` by `divisor` for as long as that is exact, and tells how often it was. Trying the
/// square of the divisor in between takes `2 log k` divisions to remove `k` factors.
pub(crate) fn divide_out(
    n: &mut BigUint,
    divisor: &BigUint,
    budget: &mut WorkBudget,
) -> Result<u64, Error> {
    let divide = |n: &mut BigUint, budget: &mut WorkBudget| {
        if n.bits() > 64 {
            budget.spend(quotient_work(n.bits(), divisor.bits()) / 8)?;
        }
        let (quotient, remainder) = dense::div_rem(n, divisor);
        Ok::<_, Error>((remainder == BigUint::ZERO).then(|| *n = quotient).is_some())
    };
    if !divide(n, budget)? {
        return Ok(0);
    }
    let by_squares = divide_out(n, &dense::mul(divisor, divisor), budget)?;
    Ok(1 + 2 * by_squares + u64::from(divide(n, budget)?))
}

/// Some prime factor of a number that has no small one.
fn prime_factor(
    mut n: BigUint,
    composites: &Composites,
    budget: &mut WorkBudget,
) -> Result<BigUint, Error> {
    loop {
        n = if n.bits() <= 64 {
            if WITNESSES.iter().all(|&witness| passes_strong_test(&n, witness)) {
                return Ok(n);
            }
            proper_divisor(&n, &mut WorkBudget::unlimited())?
        } else if let Some(root) = exact_root(&n, budget)? {
            root
        } else if !composites.contains(&n) && is_probable_prime(&n, budget)? {
            return Ok(n);
        } else {
            proper_divisor(&n, budget)?
        };
    }
}

/// A root of `n`, if that is a perfect power. The rho method cannot split the power of a long prime.
fn exact_root(n: &BigUint, budget: &mut WorkBudget) -> Result<Option<BigUint>, Error> {
    // A root of under 20 bits is found sooner as a factor.
    for degree in (2..=u32::MAX).take_while(|&degree| 20 * u64::from(degree) <= n.bits()) {
        budget.spend(2 * modular_product_work(n.bits()))?;
        let root = dense::root(n, degree);
        if dense::pow(&root, degree.into()) == *n {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// Tests to the bases 2 and 3. Composite Mersenne and Fermat numbers pass to the first alone.
fn is_probable_prime(n: &BigUint, budget: &mut WorkBudget) -> Result<bool, Error> {
    for &witness in &WITNESSES[..2] {
        budget.spend(primality_work(n))?;
        if !passes_strong_test(n, witness) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The work of one test of a probable prime: a squaring for each bit, at half a product each.
pub(super) fn primality_work(n: &BigUint) -> u64 {
    modular_product_work(n.bits()).saturating_mul(n.bits() / 2)
}

/// The test of Miller and Rabin, which every odd prime above the witness passes.
fn passes_strong_test(n: &BigUint, witness: u8) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let first = dense::modpow(&witness.into(), &(&minus_one >> twos), n);
    let is_one = first == BigUint::ONE;
    let squares = std::iter::successors(Some(first), |power| Some(dense::mul_mod(power, power, n)));
    is_one || (0..twos).zip(squares).any(|(_, power)| power == minus_one)
}

/// A divisor of an odd composite number, other than one and itself.
fn proper_divisor(n: &BigUint, budget: &mut WorkBudget) -> Result<BigUint, Error> {
    let Some(n) = n.to_u128() else {
        let work = BATCH * LONG_STEP_PRODUCTS * modular_product_work(n.bits());
        return rho(n, |a, b| dense::mul_mod(a, b, n), || budget.spend(work));
    };
    // Montgomery's product needs no division. It is off by a power of two, which changes no `gcd`.
    // It needs the inverse of `n` modulo 2^128. An odd `n` is its own inverse modulo 2^3, and each
    // of six Newton steps doubles the bits that are right.
    let inverse = (0..6).fold(n, |x, _| x.wrapping_mul(2u128.wrapping_sub(n.wrapping_mul(x))));
    let times = |a: &u128, b: &u128| {
        let (low, high) = widening_mul(*a, *b);
        let (difference, borrows) =
            high.overflowing_sub(widening_mul(low.wrapping_mul(inverse), n).1);
        difference.wrapping_add(if borrows { n } else { 0 })
    };
    rho(&n, times, || budget.spend(BATCH * SHORT_STEP_WORK)).map(BigUint::from)
}

/// The sequence `x² + c` cycles modulo a prime factor `p` of `n` within about `√p` steps. Then two
/// of its members differ by a multiple of `p`. `pay` is called before each batch of steps.
fn rho<N: Natural + Integer + From<u8>>(
    n: &N,
    times: impl Fn(&N, &N) -> N,
    mut pay: impl FnMut() -> Result<(), Error>,
) -> Result<N, Error> {
    let distance = |a: &N, b: &N| a.max(b).monus(a.min(b));
    for constant in (1..=u8::MAX).map(N::from) {
        let wraps_from = n.monus(&constant);
        let step = |x: &N| match times(x, x) {
            square if square < wraps_from => square + constant.clone(),
            square => square.monus(&wraps_from),
        };
        let (mut fixed, mut moving) = (N::from(2), N::from(2));
        for batch in 1u64.. {
            pay()?;
            let (start, mut product) = (moving.clone(), N::one());
            for _ in 0..BATCH {
                moving = step(&moving);
                product = times(&product, &distance(&fixed, &moving));
            }
            let mut divisor = product.gcd(n);
            if divisor == *n {
                // The batch met every factor, so it is walked again up to the first.
                let members = std::iter::successors(Some(step(&start)), |x| Some(step(x)));
                let mut divisors = members.map(|x| distance(&fixed, &x).gcd(n));
                divisor = divisors.find(|divisor| !divisor.is_one()).unwrap_or(divisor);
            }
            if divisor == *n {
                break;
            } else if !divisor.is_one() {
                return Ok(divisor);
            }
            // Brent's form: compare with one member, and move that up at doubling distances.
            if batch.is_power_of_two() {
                fixed = moving.clone();
            }
        }
    }
    Err(MAX_FACTORING.exceeded())
}
