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
//! | check a limit on a value of your own, a text, an iterator or a graph, reading only what decides it | [`meter`] |
//! | do the same for an iterator, with a number that can be cloned and taken apart | [`LazyMeasure`] |
//! | have such a number for a tree, a graph or JSON, with or without weights | [`measure`], [`measure::Walk`] |
//! | tell whether two cyclic or infinite structures are equal, and where they differ | [`measure::Mismatch`] |
//! | find a cheapest path, with a cap on its cost or a budget | [`measure::Route`] |
//! | find the least derivations of a grammar | [`measure::Least`] |
//! | compute with such numbers, or define your own | [`Super`] |
//! | measure something that can fail, such as a directory | [`Fallible`] |
//! | compute exactly with towers of twos | [`Giant`] |
//! | ask for the order, digits or residues of towers in any base | `Formula`, with the feature `formula` |
//! | list, rank or draw trees and Dyck words, or do arithmetic on them | [`catalan`] |
//! | number sets, lists, permutations and trees | [`rank`] |
//! | test the laws and the laziness of your own measures | `laws`, with the feature `proptest` |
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
//! A `try_` method gives a `Result` where its plain form would panic, and a `checked_` method gives
//! an `Option`, as its namesake on the primitive integers does. A `Formula` may refuse any
//! question, so those give a `Result` and have no plain form. An `into_` method consumes a number,
//! and so can stream it. Arithmetic fails with an [`Error`], and text with a
//! [`ParseError`].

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
