//! `Formula`, as it is built for users. `src/formula/tests` checks it on random formulas in mixed
//! bases.

mod against_giant;
mod chains;
mod limits;
mod order;
mod promises;
mod published;
mod text;
mod written_out;

use std::cmp::Ordering;
use std::fmt::Display;

use itertools::Itertools;
use supernatural::{BigUint, Formula, Giant};

#[track_caller]
pub(crate) fn f(text: &str) -> Formula {
    text.parse().unwrap()
}

#[track_caller]
fn big(text: &str) -> BigUint {
    text.parse::<Giant>().unwrap().to_biguint().unwrap()
}

/// `start` after these steps, in which `@` stands for the number so far.
#[track_caller]
fn chain_of(start: &str, steps: impl IntoIterator<Item: Display>) -> Formula {
    let steps = steps.into_iter().map(|step| step.to_string()).collect_vec();
    let define = |n: usize| format!("x{} = {};", n + 1, steps[n].replace('@', &format!("x{n}")));
    f(&format!("x0 = {start}; {} x{}", (0..steps.len()).map(define).join(""), steps.len()))
}

#[track_caller]
fn check(a: &Formula, order: Ordering, b: &Formula) {
    assert_eq!((a.try_cmp(b), b.try_cmp(a)), (Ok(order), Ok(order.reverse())));
}
