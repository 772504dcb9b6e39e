//! Numbers to and from text.

mod parse;
mod print;
