//! The questions, and the order in which the methods of answering one are tried.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::convert::{from_giant, to_giant, written};
use super::estimator::{self, Search};
use super::expr::Expr;
use super::residue::{Powering, residue};
use super::settings::Settings;
use super::work::{Answer, MAX_WORK, is_refusal, on_trial};
use crate::expression::{Operator, Value};
use crate::work::{WorkBudget, quotient_work};
use crate::{Error, dense};

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Estimate,
    /// Estimates that first try to [judge a node by its operands](estimator).
    ByOperands,
    WriteOut,
}

/// Each method is far quicker than the others on some formulas, and which one is hard to foresee.
/// So each gets a turn with a small allowance of work before any gets the whole budget.
const TURNS: [(Method, u64); 7] = [
    (Method::Estimate, 1 << 21),
    (Method::WriteOut, 1 << 25),
    (Method::ByOperands, 1 << 25),
    (Method::Estimate, 1 << 25),
    (Method::ByOperands, u64::MAX),
    (Method::Estimate, u64::MAX),
    (Method::WriteOut, u64::MAX),
];

/// One question. Only the method that answers it is paid for from the budget, so all the turns
/// together can take 3.4 times that.
pub(super) struct Inquiry<'q> {
    pub(super) settings: &'q Settings,
    pub(super) budget: &'q mut WorkBudget,
}

impl Inquiry<'_> {
    fn ask<R>(
        &mut self,
        operands: &[&Expr],
        estimate: impl Fn(&mut Search<'_>) -> Answer<R>,
        write_out: impl Fn(&mut WorkBudget) -> Answer<R>,
    ) -> Answer<R> {
        let settings = self.settings;
        let may_write = settings.writes_out && operands.iter().all(|n| n.may_fit_giant());
        let mut refusal = MAX_WORK.exceeded();
        for (method, allowance) in
            TURNS.into_iter().filter(|turn| may_write || turn.0 != Method::WriteOut)
        {
            let answer = on_trial(self.budget, allowance, |budget| match method {
                Method::WriteOut => write_out(budget),
                _ => estimate(&mut Search {
                    settings,
                    by_operands: method != Method::Estimate,
                    budget,
                }),
            });
            if !is_refusal(&answer) {
                return answer;
            } else if let (Method::Estimate, Err(error)) = (method, answer) {
                refusal = error;
            }
        }
        Err(refusal)
    }

    pub(super) fn compare(&mut self, a: &Expr, b: &Expr) -> Answer<Ordering> {
        let [a, b] = estimator::without_common_steps([a, b], self.budget)?;
        if let Some(order) = estimator::plain_order(a, b) {
            return Ok(order);
        }
        self.ask(
            &[a, b],
            |search| search.decide(0, |estimator| estimator.compare(a, b)),
            |budget| Ok(to_giant(a, budget)?.cmp(&to_giant(b, budget)?)),
        )
    }

    pub(super) fn subtract(&mut self, a: &Expr, b: &Expr) -> Answer<Expr> {
        if let Some(difference) = estimator::plain_difference(a, b, self.settings, self.budget)? {
            return Ok(difference);
        }
        let difference = self.ask(
            &[a, b],
            |search| search.decide(0, |estimator| estimator.subtract(a, b)),
            |budget| by_giants(a, Operator::Sub, b, budget),
        );
        // The sign of a difference can be known where its size is not.
        if matches!(difference, Err(Error::Undecided)) && self.compare(a, b)?.is_lt() {
            return Err(Error::Underflow);
        }
        difference
    }

    pub(super) fn divide(&mut self, a: &Expr, divisor: &BigUint) -> Answer<Expr> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        self.ask(
            &[a],
            |search| search.decide(0, |estimator| estimator.divide(a, divisor)),
            |budget| by_giants(a, Operator::Div, &Expr::number(divisor.clone()), budget),
        )
    }

    pub(super) fn tetrate(&mut self, base: &Expr, height: &Expr) -> Answer<Expr> {
        if base.as_word() != Some(0) {
            return Ok(base.apply(Operator::Tetrate, height, self.settings));
        }
        // 0^0 is 1 and 0^1 is 0, so the levels alternate.
        let parity = residue(height, &2u8.into(), Powering::OnBudget, self.budget)?;
        Ok(Expr::number(parity.is_zero()))
    }

    /// The number of decimal digits, and the first `count` of them.
    pub(super) fn leading_digits(&mut self, x: &Expr, count: usize) -> Answer<(BigUint, String)> {
        let digits_of = |[skipped, rest]: [BigUint; 2], budget: &mut WorkBudget| {
            budget.spend(decimal_work(rest.bits()))?;
            let mut digits = dense::to_decimal(&rest);
            let length = skipped + digits.len();
            digits.truncate(count);
            Ok((length, digits))
        };
        let write_out = |budget: &mut WorkBudget| {
            // This spares expanding a long run of bits, only to find that it is too long to print.
            let n = to_giant(x, budget)?;
            budget.afford(decimal_work(n.bits().to_u64().unwrap_or(u64::MAX)))?;
            digits_of([BigUint::ZERO, n.try_into()?], budget)
        };
        let estimate =
            |search: &mut Search<'_>| match search.without_last_digits(x, count as u64)? {
                Some(cut) => digits_of(cut, search.budget),
                None => write_out(search.budget),
            };
        self.ask(&[x], estimate, write_out)
    }

    /// The last `count` decimal digits, or all of them if there are fewer.
    pub(super) fn trailing_digits(&mut self, x: &Expr, count: usize) -> Answer<String> {
        let modulus = Expr::number(10u8).pow(&Expr::number(count));
        if count == 0 {
            return Ok(String::new());
        } else if self.compare(x, &modulus)?.is_lt() {
            return Ok(self.leading_digits(x, count)?.1);
        }
        let modulus = written(&modulus, self.budget)?;
        let digits = dense::to_decimal(&residue(x, &modulus, Powering::OwnLimit, self.budget)?);
        Ok("0".repeat(count - digits.len()) + &digits)
    }

    pub(super) fn rough_size(&mut self, x: &Expr) -> Answer<String> {
        let settings = self.settings;
        self.ask(
            &[x],
            |search| search.rough_size(x),
            |budget| {
                let terms = from_giant(&to_giant(x, budget)?);
                Search { settings, by_operands: false, budget }.rough_size(&terms)
            },
        )
    }
}

fn by_giants(a: &Expr, operator: Operator, b: &Expr, budget: &mut WorkBudget) -> Answer<Expr> {
    let [a, b] = [to_giant(a, budget)?, to_giant(b, budget)?].map(Value::Number);
    Ok(from_giant(&a.apply(operator, b, budget)?.total(budget)?))
}

/// The work of printing this many bits in decimal, which halves them again and again by division.
fn decimal_work(bits: u64) -> u64 {
    quotient_work(bits.saturating_mul(2), bits)
}
