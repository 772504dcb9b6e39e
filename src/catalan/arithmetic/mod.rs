//! Numbers over shapes. `numbering` says what a numbering provides, and `runs` and `gaps` are the
//! two, as algorithms on bare shapes. The `number` files wrap either in the public type, and
//! `run_length` and `system_t` add what only one has.

mod gaps;
mod number;
mod number_conversions;
mod number_operators;
mod numbering;
mod run_length;
mod runs;
mod system_t;

pub use number::ShapeNumber;
pub use run_length::RunLength;
pub use system_t::SystemT;
