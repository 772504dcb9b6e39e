//! How a `Giant` is stored: its one form, the table that shares nodes, and its order.

mod assemble;
pub(super) mod compare;
pub(super) mod cost;
mod digest;
pub(super) mod node;
pub(super) mod term;
