//! What passes between a meter and its source.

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
