//! Meters from outside. Random expressions are compared with `Super` in
//! `src/meter/against_super.rs`.

mod demand;
mod faults;
mod manners;
mod tree;
