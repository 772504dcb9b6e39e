//! What passes between a meter and its source.
//!
//! A source shows a running total, tells whether that is final, and advances towards a goal. An
//! operation's total is a formula on those of its operands. It takes one step for each part that
//! the same expression would have as a `Super`, and forces no more, which `meter/tests` checks.
//! Once one operand is final, the goal passes to the other, which reaches it in one loop.
//!
//! A source also has a lower and an upper *bound* (`bounds.rs`). They never choose what is pulled,
//! so they can only end a question sooner. A question looks at them before it starts. Some sources
//! can move them in other ways than by raising the total: by ending, or by counting a block of
//! text. Those tell the question's `Watch` (`budget.rs`), which stops the next pull so that the
//! question can look again.
//!
//! Totals are `u64`s that stop at the largest. Only where that hides an answer, as between two such
//! totals, is the exact one computed (`exact.rs`). The speed depends on a whole question inlining
//! into its caller, so run `cargo bench --bench everyday` after any change.

mod bounds;
mod budget;
mod exact;
mod halt;
mod source;

pub(super) use bounds::{Bounds, CAPPED};
pub(super) use budget::{Budget, Steps, Unlimited, Watch};
pub(super) use exact::{Exact, capped};
pub(super) use halt::Halt;
pub use source::Source;
pub(super) use source::{
    Advance, are_infinite, bounds_of_total, compute, forward_advance, is_ahead, is_greater,
    is_infinite, reach,
};
