//! The order and size of numbers that cannot be written out.
//!
//! An [`Estimator`] reduces a sum to one [`Term`]: a coefficient, times a product of large powers.
//! To add two terms, it needs the ratio of their powers. The logarithm of that ratio is a sum of
//! exponents, which it reduces in turn. So the steps below call each other, one level of exponents
//! lower each time, and each of these files adds methods to the one struct.
//!
//! | File | Step |
//! |---|---|
//! | `expand` | multiplies an expression out into terms |
//! | `total` | adds terms up into one |
//! | `ratio` | finds the ratio of two products of powers, from its logarithm |
//! | `powers`, `sums` | take such a product apart into powers of plain numbers |
//! | `towers` | compares towers that are too tall to take apart |
//! | `operands`, `levels` | judge a long chain of operations without taking it apart |
//! | `order`, `digits` | answer the questions |

mod digits;
mod effort;
mod expand;
mod levels;
mod monomial;
mod operands;
mod order;
mod powers;
mod ratio;
mod real;
mod sums;
mod total;
mod towers;

use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;

use effort::{Effort, efforts};
use expand::Polynomial;
use levels::Gap;
use monomial::{Monomial, Term};
pub(super) use order::{plain_difference, plain_order, without_common_steps};
use ratio::Ratio;
use real::Reals;

use super::expr::Expr;
use super::settings::Settings;
use super::work::{Answer, if_decided};
use crate::Error;
use crate::support::stack;
use crate::work::WorkBudget;

/// All the attempts at one question.
pub(super) struct Search<'s> {
    pub(super) settings: &'s Settings,
    /// Whether to try the rules of `operands` and `levels` before anything is multiplied out.
    pub(super) by_operands: bool,
    pub(super) budget: &'s mut WorkBudget,
}

impl Search<'_> {
    /// Asks with more and more effort, for as long as the answer is undecided. Each attempt has
    /// `more_precision` bits beyond its own.
    pub(super) fn decide<R>(
        &mut self,
        more_precision: u64,
        mut question: impl FnMut(&mut Estimator<'_>) -> Answer<R>,
    ) -> Answer<R> {
        let (settings, by_operands) = (self.settings, self.by_operands);
        for effort in efforts(settings, by_operands) {
            let reals = Reals::new(effort.precision + more_precision, self.budget);
            let (is_checking_gap, known) = (false, Known::default());
            let mut attempt =
                Estimator { settings, by_operands, is_checking_gap, effort, reals, known };
            if let Some(answer) = if_decided(stack::grow(|| question(&mut attempt)))? {
                return Ok(answer);
            }
        }
        Err(Error::Undecided)
    }
}

/// One attempt at a question.
pub(super) struct Estimator<'e> {
    settings: &'e Settings,
    /// As for [`Search`].
    by_operands: bool,
    /// Whether `levels` is taking a closer look at two numbers, and so must not start another.
    is_checking_gap: bool,
    effort: Effort,
    reals: Reals<'e>,
    known: Known,
}

/// The results of one step, by its operands. One that was undecided is not tried again.
type Memo<K, V> = HashMap<K, Answer<V>>;

/// What an attempt has found so far. Without it, the work could multiply with each level.
#[derive(Default)]
struct Known {
    expansions: Memo<Expr, Rc<Polynomial>>,
    differences: Memo<[Expr; 2], Term>,
    ratios: Memo<Monomial, Rc<Ratio>>,
    orders: Memo<[Expr; 2], Ordering>,
    logs: Memo<Expr, Term>,
    rough_logs: Memo<Expr, Expr>,
    gaps: Memo<[Expr; 2], Gap>,
}

impl Estimator<'_> {
    /// Looks a result up, or else computes and keeps it. Every recursion goes through here.
    fn once<K: Eq + Hash, V: Clone>(
        &mut self,
        memo: fn(&mut Known) -> &mut Memo<K, V>,
        key: K,
        compute: impl FnOnce(&mut Self, &K) -> Answer<V>,
    ) -> Answer<V> {
        if let Some(known) = memo(&mut self.known).get(&key) {
            return known.clone();
        }
        let result = stack::grow(|| compute(self, &key));
        memo(&mut self.known).insert(key, result.clone());
        result
    }

    fn spend(&mut self, work: u64) -> Answer<()> {
        self.reals.budget.spend(work)
    }
}
