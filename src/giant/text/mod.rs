//! `Giant` as text. `docs/giant.md` has the grammar.

mod charges;
mod print;
mod read;
