//! Meters from outside. Random expressions are tested in `src/meter/tests`.

mod bounds;
mod demand;
mod faults;
mod in_turn;
mod manners;
mod pushed;
mod tree;
#[cfg(feature = "serde")]
mod values;
mod walk;
