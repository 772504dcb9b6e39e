//! The methods that force parts, in order to give a plain answer.

mod budget;
mod compare;
mod dimensions;
pub(super) mod parts;
pub(super) mod select;
pub(super) mod value;
