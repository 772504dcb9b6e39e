//! Counting work, so that an operation can be refused before it starts.

mod budget;
mod cost;

pub(crate) use budget::{BRIEF_WORK, WorkBudget};
#[cfg(feature = "formula")]
pub(crate) use cost::gcd_work;
pub(crate) use cost::{modular_product_work, power_work, product_work, quotient_work};
