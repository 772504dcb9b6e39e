//! `Giant` as text. `docs/giant.md` has the grammar.

mod charges;
mod evaluate;
mod print;
mod token;
