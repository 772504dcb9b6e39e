//! `Formula`, as it is built for users. `src/formula/tests` checks it on random formulas in mixed
//! bases.

mod against_giant;
mod chains;
mod limits;
mod order;
mod published;
mod text;
mod written_out;

use supernatural::{BigUint, Formula, Giant};

#[track_caller]
pub(crate) fn f(text: &str) -> Formula {
    text.parse().unwrap()
}

#[track_caller]
fn big(text: &str) -> BigUint {
    text.parse::<Giant>().unwrap().to_biguint().unwrap()
}
