//! The graph of an expression: nodes hold [`Source`]s, whose operands are [`Reader`]s of other
//! nodes.

mod cell;
mod chunk;
mod node;
mod overflowed;
mod reader;
mod relay;
mod slot;
mod source;
mod thunk;

pub(crate) use node::{Cursor, End, Handle, Rest, Supplier};
pub(crate) use reader::Reader;
pub(crate) use source::{FastPath, Kind, Source};
