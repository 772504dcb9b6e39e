//! Lazy sizes and heights of trees.
//!
//! A tree is a root and a closure that gives a node's children. Nodes need no trait and may borrow,
//! and the tree may be infinite in depth or in breadth. Sizes count nodes and heights count edges.
//! The closure is called at most once for a node, and only when a question needs its children.
//!
//! Use [`graph`] if nodes are shared or form cycles, and [`fallible`] if listing children can fail.
//! For one number that is not shared, its namesake in [`meter`](crate::meter) is cheaper.
//!
//! ```
//! use supernatural::measure;
//!
//! // Every node of this tree has two children.
//! let children = |_: &()| [(), ()];
//! assert!(measure::size((), children) > 1_000_000);
//! assert!(measure::max_height((), children) > 1_000_000);
//! ```

pub(crate) mod breadth;
mod buffer;
pub(crate) mod depth;
pub mod fallible;
pub mod graph;
pub(crate) mod iter;
#[cfg(feature = "serde_json")]
pub mod json;
pub(crate) mod structure;
mod tree;

pub use tree::{leaves, level_sizes, max_height, min_height, size};
