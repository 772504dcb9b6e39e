//! Natural numbers that cost only what you ask of them, after Hinze and Runciman's
//! "Super-naturals". A [`Super`] is a sum of *parts*, each computed only when a question needs it.
//!
//! ```
//! use supernatural::{LazyMeasure, Super};
//!
//! // Reads 1001 items of an endless iterator.
//! assert!((0..).lazy_len() > 1000);
//!
//! // Reads ten levels of an infinite binary tree.
//! fn size() -> Super<'static> {
//!     Super::cons(1, || size() + size())
//! }
//! assert!(size() > 1000);
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | **measure your own data** against a limit: a value, its output, a text or an iterator | [`meter`] |
//! | do so for a tree or a graph, which may have weights, shared nodes or cycles | [`measure::Walk`], and then a [`meter`] of it |
//! | **compare infinite structures**, or cyclic ones, and find where they differ | [`measure::Mismatch`] |
//! | **test the laziness** and the laws of your own code | `laws`, with the feature `proptest` |
//! | compute with lazy numbers, or define your own | [`Super`], [`LazyMeasure`] |
//! | measure something that can fail, such as a directory | [`Fallible`] |
//! | find a cheapest path, or the least derivations of a grammar | [`measure::Route`], [`measure::Least`] |
//! | compute exactly with towers of twos | [`Giant`] |
//! | ask for the order, digits or residues of towers in any base | `Formula`, with the feature `formula` |
//! | list, rank or draw trees and Dyck words, or do arithmetic on them | [`catalan`] |
//! | number sets, lists, permutations and trees | [`rank`] |
//!
//! The feature `serde` adds stored forms, and meters of any `Serialize` value. `serde_json` adds
//! `Super`s of JSON values, and `dashu` speeds up long dense numbers.
//!
//! # Platforms
//!
//! The crate needs `std`, and works on 32-bit and 64-bit targets and in WebAssembly. No input
//! overflows a thread's stack. But the call stack of WebAssembly cannot be moved, and the end of a
//! coroutine's own stack is unknown, so on those, thousands of nested operations can overflow.
//!
//! # Names
//!
//! A `try_` method gives a `Result` where its plain form would panic. The exceptions take a source
//! that can fail: [`try_lazy_len`](LazyMeasure::try_lazy_len),
//! [`try_lazy_sum`](LazyMeasure::try_lazy_sum) and [`Walk::try_new`](measure::Walk::try_new) lead
//! to a [`Fallible`], whose questions give the `Result`. A `Formula` may refuse any question, so
//! those have no plain form.
//!
//! A `checked_` method gives an `Option`, as its namesake on the primitive integers does. An
//! `into_` method consumes a number, and so need not keep its parts. Arithmetic fails with an
//! [`Error`], and text with a [`ParseError`].
//!
//! The search box also knows the names in the papers, such as `newmin`, `bitsize` and `nat2fun`.

pub mod catalan;
mod dense;
mod expression;
#[cfg(feature = "formula")]
mod formula;
mod giant;
#[cfg(feature = "proptest")]
pub mod laws;
mod lazy;
pub mod measure;
pub mod meter;
mod modular;
mod natural;
pub mod rank;
#[cfg(test)]
#[path = "../tests/support/seed.rs"]
mod seed;
#[cfg(feature = "serde")]
mod serde;
mod shape;
mod support;
mod text;
mod work;

#[cfg(feature = "formula")]
pub use formula::Formula;
pub use giant::{Giant, GiantOr};
pub use lazy::{Ascending, BigFallible, Failure, Fallible, Parts, Super};
pub use measure::iter::{LazyMeasure, Summand};
pub use natural::Natural;
pub use num_bigint::BigUint;
pub use support::error::Error;
pub use support::stack::MAX_DEPTH;
pub use text::ParseError;
