//! Lazy sizes, heights and weights of trees and graphs, costs of routes, least derivations, and
//! where two structures differ.
//!
//! A tree is a root and a closure that gives a node's children. Nodes need no trait and may borrow,
//! and the tree may be infinite in depth or in breadth. Sizes count nodes and heights count edges.
//! The closure is called at most once for a node, and only when a question needs its children.
//!
//! ```
//! use supernatural::measure;
//!
//! // Every node of this tree has two children.
//! let children = |_: &()| [(), ()];
//! assert!(measure::size((), children) > 1_000_000);
//! assert!(measure::max_height((), children) > 1_000_000);
//! ```
//!
//! [`Walk`] has every measure: also with weights, with nodes that are shared or form cycles, and
//! with children that can fail. The functions here, in [`graph`] and in [`fallible`] are its
//! shorthands. To check a limit, their namesakes in [`meter`](crate::meter) are cheaper.
//! [`Route`] is for the cheapest way to a goal, [`Least`] for rules that have alternatives, and
//! [`Mismatch`] for comparing two walks.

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
