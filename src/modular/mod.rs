//! Modular powers whose exponents are too long to write out, for both `Giant` and `Formula`.
//!
//! The powers of a number modulo `m` repeat, from the exponent `log₂ m` on. So an exponent matters
//! only modulo the *period* of that repetition. If the exponent is a power too, its own exponent
//! matters only modulo the period of the period, and so on. This chain reaches 1 within about
//! `log₂ m` steps, so the top of a tower is never looked at.
//!
//! For example, the powers of 3 modulo 10 are 1, 3, 9, 7, 1, …, with period 4. Modulo 4 they have
//! period 2, and 3 is odd. So any tower of two or more threes ends in 7.
//!
//! `PowerPlan` chooses how each power is taken, finds the periods, counts the work and takes the
//! power. `Giant` and `Formula` only walk their own nodes.
//!
//! The periods need the factors of `m`. We find those ourselves, since factoring must stop at a
//! budget and go past 128 bits. `machine-factor` does neither, and exports C symbols such as
//! `is_prime` that clash with a program's own. `num-prime` brings in 19 crates.

mod factor;
mod modulus;
mod plan;

pub(crate) use factor::MAX_FACTORING;
#[cfg(feature = "formula")]
pub(crate) use factor::divide_out;
pub(crate) use modulus::Modulus;
pub(crate) use plan::{Power, PowerPlan, factoring_share};
