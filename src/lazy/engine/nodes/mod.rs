//! The graph of an expression: nodes hold [`Source`]s, whose operands are [`Reader`]s of other
//! nodes.

mod cell;
mod chunk;
mod node;
mod reader;
mod source;
mod thunk;

pub(crate) use node::{Cursor, End, Handle, Rest};
pub(crate) use reader::Reader;
pub(crate) use source::Source;
