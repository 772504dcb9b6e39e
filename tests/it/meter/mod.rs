//! Meters from outside. Random expressions are tested in `src/meter/tests`.

mod bounds;
mod demand;
mod faults;
mod manners;
mod sum_of;
mod tree;
mod walk;
