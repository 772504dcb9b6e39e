//! The graph of an expression: nodes hold [`Source`]s, whose operands are [`Reader`]s of other
//! nodes. The type is recursive, so unlike those of other folders, these files import one another.

// Without the forced inlining in this folder, `a + b > n` takes 1.4 times the instructions.

mod cell;
mod chunk;
mod infinite;
mod node;
mod overflowed;
mod reader;
mod relay;
mod source;
mod thunk;

pub(crate) use node::{Cursor, End, Handle, Rest, Supplier};
pub(crate) use reader::Reader;
pub(crate) use source::{FastPath, Kind, Source};
