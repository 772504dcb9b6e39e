//! Trees and graphs: their lazy sizes, heights and weights, where two differ, and cheapest routes.
//!
//! Describe a structure as a [`Walk`]: a root, and a closure that gives a node's children. Nodes
//! need no trait and may borrow, and the structure may be infinite in depth or in breadth. The
//! closure is called only when a question needs a node's children.
//!
//! ```
//! use supernatural::{measure::Walk, meter};
//!
//! // Every node of this tree has two children.
//! let walk = Walk::new((), |()| [(), ()]);
//! assert!(meter::total(walk, |()| 1) > 1_000_000);
//! assert!(walk.max_height() > 1_000_000);
//! ```
//!
//! | To | Take |
//! |---|---|
//! | check a limit on it | a [`meter`](crate::meter) of the walk, which is cheapest |
//! | have a measure as a [`Super`](crate::Super), or measure children that can fail | a method of the [`Walk`] |
//! | tell whether two are equal, and where they differ | [`Mismatch`] |
//! | find the cheapest way to a goal | [`Route`] |
//! | find the least derivations of rules that have alternatives | [`Least`] |
//!
//! The functions here, in [`graph`] and in [`fallible`] are shorthands for a `Walk`, and [`kinds`]
//! names the parts of its type.

pub mod fallible;
pub mod graph;
pub(crate) mod iter;
#[cfg(feature = "serde_json")]
pub mod json;
pub mod kinds;
mod least;
mod mismatch;
mod route;
pub(crate) mod traversal;
mod tree;
mod walk;

pub use least::Least;
pub use mismatch::Mismatch;
pub use route::Route;
pub use tree::{leaves, level_sizes, max_height, min_height, size};
pub use walk::Walk;
