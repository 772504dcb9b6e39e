//! Counting the shapes of one size.

use std::iter;

use itertools::Itertools;
use num_bigint::BigUint;

use super::table;
use crate::support::error::{Limit, OrPanic};
use crate::{Error, dense};

const MAX_COUNTED: Limit = Limit(1 << 22, "pairs in the shapes that are counted");

/// The `n`th Catalan number: how many shapes have `n` pairs.
///
/// O(1) up to 36, which is as far as a `u64` goes. Beyond that it multiplies out the prime factors,
/// at about the cost of one product of `n`-bit numbers.
///
/// # Panics
///
/// Where [`try_number`] returns an error.
///
/// ```
/// assert_eq!(supernatural::catalan::number(10).to_string(), "16796");
/// ```
#[must_use]
#[track_caller]
pub fn number(n: usize) -> BigUint {
    try_number(n).or_panic()
}

/// The checked form of [`number`], at the same cost.
///
/// # Errors
///
/// If `n` is above 2^22.
///
/// ```
/// assert!(supernatural::catalan::try_number(usize::MAX).is_err());
/// ```
pub fn try_number(n: usize) -> Result<BigUint, Error> {
    if let Some(count) = table::count(n) {
        return Ok(count.into());
    }
    MAX_COUNTED.admit(n as u64)?;
    let mut is_prime = vec![true; 2 * n + 1];
    let factors = (2..=2 * n).filter_map(|p| {
        is_prime[p].then_some(())?;
        is_prime.iter_mut().step_by(p).skip(2).for_each(|multiple| *multiple = false);
        // Legendre's formula, applied to (2n)! / (n! (n + 1)!).
        let in_factorial =
            |m: usize| iter::successors(Some(m / p), |m| (*m >= p).then(|| m / p)).sum::<usize>();
        let exponent = in_factorial(2 * n) - in_factorial(n) - in_factorial(n + 1);
        Some(iter::repeat_n(BigUint::from(p), exponent))
    });
    Ok(factors.flatten().tree_reduce(|a, b| dense::mul(&a, &b)).unwrap_or(BigUint::ONE))
}
