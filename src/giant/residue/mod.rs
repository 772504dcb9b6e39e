//! Remainders, modular powers and greatest common divisors, which need no quotient.

mod gcd;
mod modpow;
mod modular;
pub(super) mod rem;
