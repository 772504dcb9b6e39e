//! How the operators of an expression act on `Giant`s.

use std::str::FromStr;

use num_bigint::BigUint;

use super::charges;
use crate::expression::{Arithmetic, Grammar, Operator, Outcome, Value, evaluate};
use crate::giant::Giant;
use crate::giant::arithmetic::{div, mul};
use crate::giant::repr::term::{LONG_RUN, Term};
use crate::giant::residue::rem;
use crate::work::WorkBudget;
use crate::{Error, ParseError};

/// Evaluates an expression: `+ - * / % ^`, brackets, `0x`, `0o` and `0b`, underscores in numerals,
/// and definitions such as `x = 2^100; x*x`.
///
/// `^` associates to the right, and may be written `**`; `×`, `·`, `÷` and `−` work too. White
/// space and a byte-order mark are ignored. A sum may dip below zero on the way, but not end there.
///
/// A text may have 2^30 bytes and nest 2^20 deep. Its evaluation may take 2^28 operations on words,
/// and 1,024 more for each byte, so a short text is accepted or refused within about a second.
///
/// ```
/// use supernatural::Giant;
///
/// assert_eq!("2**2**3 − 0xff".parse(), Ok(Giant::ONE));
/// assert!("9^9^9".parse::<Giant>().is_err());
/// assert!("1,000".parse::<Giant>().unwrap_err().cause().contains("comma"));
/// ```
impl FromStr for Giant {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        evaluate(text)
    }
}

/// Terms in any order.
pub(crate) struct Terms(Vec<Term>);

impl Arithmetic for Giant {
    type Sum = Terms;
    const GRAMMAR: Grammar = Grammar::Plain;

    fn numeral(value: BigUint) -> Self {
        value.into()
    }

    fn into_sum(self, budget: &mut WorkBudget) -> Result<Terms, Error> {
        budget.spend(charges::of_terms(&self))?;
        Ok(Terms(self.terms().into_owned()))
    }

    fn extend(Terms(terms): &mut Terms, Terms(more): Terms, is_subtracted: bool) {
        terms
            .extend(more.into_iter().map(|term| if is_subtracted { term.negated() } else { term }));
    }

    fn total(Terms(terms): Terms, budget: &mut WorkBudget) -> Result<Self, Error> {
        charges::for_sum(&terms, budget)?;
        Self::from_terms(terms)
    }

    fn apply(&self, operator: Operator, right: &Self, budget: &mut WorkBudget) -> Outcome<Self> {
        // `Display` writes a term as `odd*2^exponent`. Both operators have a cheap path that copies
        // no digits, so that the budget is enough to read back what was printed.
        if operator == Operator::Pow && self.small() == Some(2) {
            budget.spend(charges::of_exp2(right))?;
            return Ok(Value::Number(right.exp2()));
        }
        // `terms` may copy a dense number, so rule out a long one first. It cannot be a power of
        // two, whose zeros would be a long run.
        if operator == Operator::Mul
            && self.dense().is_some_and(|odd| odd.bit(0))
            && right.dense().is_none_or(|power| power.bits() <= 2 * LONG_RUN)
            && let [power] = &*right.terms()
            && power.odd == Self::ONE
        {
            return Ok(Value::Sum(Terms(vec![Term { odd: self.clone(), ..power.clone() }])));
        }
        budget.spend(charges::of_shifts([self, right]))?;
        Ok(Value::Number(match operator {
            Operator::Mul => mul::mul(self, right, budget)?,
            Operator::Div => div::div_rem(self, right, budget)?.0,
            Operator::Rem => rem::rem(self, right, budget)?,
            Operator::Pow => mul::pow(self, right, budget)?,
            Operator::Add | Operator::Sub | Operator::Tetrate => unreachable!("see `Arithmetic`"),
        }))
    }
}
