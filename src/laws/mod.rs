//! Property tests of strong equivalence and of laziness. Needs the feature `proptest`.
//!
//! Two numbers are *strongly* equal if they have the same parts. That says nothing of how much was
//! forced to compute those parts, so laziness has checks of its own. This module has the tools with
//! which the crate tests both, for testing your code:
//!
//! | To | Use |
//! |---|---|
//! | test the laziness of a function of numbers | [`check_demand`], [`check_as_lazy`] |
//! | count what any other code forces, or forbid it | [`Probe`], [`bottom`] |
//! | generate numbers | `any::<Super>()`, [`compact`], [`unary`], [`mixed`], [`endless`], [`same_value`], [`enumerate`] |
//! | generate trees and Dyck words | [`shapes`] |
//! | compare parts | [`assert_strong_eq!`], [`prop_assert_strong_eq!`], [`difference`], [`difference_within`] |
//! | test a part type | [`check`], [`check_with`], [`check_exhaustively`] |
//! | test a shape type | [`check_shape`] |
//!
//! ```
//! use proptest::prelude::*;
//! use supernatural::Super;
//! use supernatural::laws::{check_demand, prop_assert_strong_eq};
//!
//! // The first k parts of the result need only the first k of each operand.
//! check_demand(|[a, b]| a * b + 1, |k| k).unwrap();
//!
//! proptest!(|(a: Super, b: Super, c: Super)| {
//!     prop_assert_strong_eq!(&a * (&b + &c), &a * &b + &a * &c);
//! });
//! ```
//!
//! # Why the laws hold
//!
//! Write *P*(*k*) for the sum of the first *k* parts of `a`, constant once they end, and *Q*(*k*)
//! for those of `b`. A number is determined by its running sums, and the operations act on them
//! point by point:
//!
//! | Operation | *k*th running sum |
//! |---|---|
//! | `a + b`, `a * b` | *P*(*k*) + *Q*(*k*), *P*(*k*) · *Q*(*k*) |
//! | `a.min(b)`, `a.max(b)` | the lesser or greater of *P*(*k*) and *Q*(*k*) |
//! | `a - b`, `a / b` | *P*(*k*) less, or divided by, the value of `b` |
//! | `max_in_turn` | the sums of `a`, then those of `b` that are greater than all of those |
//! | `max_merge` | the sums of both operands, as one sorted set |
//!
//! Equal neighbours among the sums would make a zero part, and are dropped. So a law of ordinary
//! numbers is strong whenever dropping shifts nothing. With `+`, `*` and `min`, the sums rise at
//! every step until they stop for good, so nothing shifts. With `max` they can pause and rise
//! again, and each pause that is dropped moves the later parts out of step with a third operand.

mod assert;
mod cases;
mod catalogue;
mod check;
mod demand;
mod difference;
mod part_type;
mod probe;
mod shape_laws;
mod shape_strategy;
mod strategy;
mod violation;

pub use check::{check, check_exhaustively, check_with};
pub use demand::{check_as_lazy, check_demand};
pub use difference::{Difference, difference, difference_within};
pub use probe::{Probe, ProbedItems, bottom};
pub use shape_laws::check_shape;
pub use shape_strategy::shapes;
pub use strategy::{compact, endless, enumerate, mixed, same_value, unary};
pub use violation::Violation;

#[doc(inline)]
pub use crate::{assert_strong_eq, prop_assert_strong_eq};

/// For the macros, so that they work without `proptest` in the caller's manifest under that name.
#[doc(hidden)]
pub use proptest::test_runner::TestCaseError as __TestCaseError;
