//! The methods that force parts, in order to give a plain answer.

mod budget;
mod compare;
mod dimensions;
pub(super) mod parts;
mod select;
pub(super) mod value;
