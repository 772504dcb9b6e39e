//! The meters of code that pushes: plain recursion, `Debug`, `Write` and `Serialize`.
//!
//! Such code cannot be paused, as an iterator can. But an error stops it, and it can be run again.
//!
//! | File | Job |
//! |---|---|
//! | `counter.rs` | One run: what the code counts on, and where that says "enough" |
//! | `runs.rs` | All the runs of one source: how far the next one goes, and what its outcome means |
//! | `closure.rs` | `counted` and `written` |
//! | `value.rs` | `values` and `nesting` |
//! | `serializer.rs` | The serializer that those two count with |
//! | `path.rs` | The place that it has got to, for `path_past` |
//!
//! Run `cargo bench --bench values --features serde` after any change.

// Without the forced inlining in this folder, counting three nodes takes 1.7 times the instructions.

mod closure;
mod counter;
#[cfg(feature = "serde")]
mod path;
mod runs;
#[cfg(feature = "serde")]
mod serializer;
#[cfg(feature = "serde")]
mod value;

pub use closure::{Counted, counted, written};
pub use counter::{Counter, Enough};
#[cfg(feature = "serde")]
pub use value::{Nesting, Values, nesting, values};
