//! Evaluating an expression as it is read, without recursion and within a budget.

use std::collections::HashMap;
use std::str::FromStr;

use super::charges;
use super::token::{Operator, Token, Tokens};
use crate::error::Limit;
use crate::giant::budget::{BRIEF_WORK, Budget};
use crate::giant::term::{LONG_RUN, Term};
use crate::giant::{Giant, div, intern, mul, rem};
use crate::text::MAX_LENGTH;
use crate::{Error, ParseError};

/// Above the deepest text that `Display` prints, at about 100 bytes of memory for each level.
const MAX_NESTING: Limit = Limit(1 << 20, "open brackets and unfinished operators");
/// What any text may take: under a second, and enough for a power of a few million bits.
const BASE_WORK: u64 = BRIEF_WORK;
/// A printed term such as ` + 2^t1` has a few bytes, and takes a few thousand operations to add.
const WORK_PER_BYTE: u64 = 1024;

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
        let length = MAX_LENGTH.admit(text.len() as u64);
        let length = length.map_err(|error| ParseError::of_whole(text, &error))?;
        let tokens = Tokens::new(text);
        let budget = Budget::new(Limit(
            BASE_WORK + WORK_PER_BYTE * length,
            "operations on words to evaluate this text",
        ));
        // What other callers on this thread lost is not charged to this text.
        intern::take_collision_work();
        let mut machine = Machine { tokens, names: HashMap::new(), pending: Vec::new(), budget };
        while let Some(name) = machine.tokens.definition() {
            let value = machine.expression(&Token::Semicolon)?;
            if machine.names.insert(name, value).is_some() {
                return Err(machine.tokens.fault(name, "this name is already defined"));
            }
        }
        machine.expression(&Token::End)
    }
}

enum Value<'t> {
    Number(Giant),
    /// The terms so far, and where the last operator is. Adding them once keeps a long sum linear.
    Sum(Vec<Term>, &'t str),
}

/// What waits for the operand that is being read, and where it stands in the text.
enum Pending<'t> {
    Bracket(char, &'t str),
    Operation(Value<'t>, Operator, &'t str),
}

struct Machine<'t> {
    tokens: Tokens<'t>,
    names: HashMap<&'t str, Giant>,
    pending: Vec<Pending<'t>>,
    budget: Budget,
}

fn precedence(operator: Operator) -> u8 {
    match operator {
        Operator::Add | Operator::Sub => 1,
        Operator::Mul | Operator::Div | Operator::Rem => 2,
        Operator::Pow => 3,
    }
}

impl<'t> Machine<'t> {
    fn expression(&mut self, end: &Token<'t>) -> Result<Giant, ParseError> {
        let mut value = Value::Number(self.operand()?);
        loop {
            let (token, at) = self.tokens.next()?;
            let cause = match token {
                Token::Operator(operator) => {
                    // Only `^` leaves others of its own precedence waiting.
                    let left = self.reduce(
                        value,
                        precedence(operator) + u8::from(operator == Operator::Pow),
                    )?;
                    self.wait(Pending::Operation(left, operator, at), at)?;
                    value = Value::Number(self.operand()?);
                    continue;
                }
                Token::Number(_) | Token::Name(_) | Token::Open(_) | Token::Equals => {
                    "expected an operator".to_owned()
                }
                Token::Close(_) | Token::Semicolon | Token::End => {
                    let whole = self.reduce(value, 0)?;
                    let whole = self.settle(whole)?;
                    match (self.pending.pop(), &token) {
                        (Some(Pending::Bracket(closer, _)), Token::Close(found))
                            if closer == *found =>
                        {
                            value = Value::Number(whole);
                            continue;
                        }
                        (Some(Pending::Bracket(closer, _)), Token::Close(_)) => {
                            format!("expected {closer:?}")
                        }
                        (Some(Pending::Bracket(_, open)), _) => {
                            return Err(self.tokens.fault(open, "unclosed bracket"));
                        }
                        _ if token == *end => return Ok(whole),
                        (_, Token::Close(found)) => format!("unmatched {found:?}"),
                        (_, Token::End) => {
                            "expected `;` and an expression after a definition".to_owned()
                        }
                        _ => "`;` may only end a definition".to_owned(),
                    }
                }
            };
            return Err(self.tokens.fault(at, cause));
        }
    }

    /// Reads any opening brackets, and the number or name after them.
    fn operand(&mut self) -> Result<Giant, ParseError> {
        loop {
            let (token, at) = self.tokens.next()?;
            let cause = match token {
                Token::Number(number) => return Ok(number),
                Token::Name(name) if let Some(value) = self.names.get(name) => {
                    return Ok(value.clone());
                }
                Token::Open(closer) => {
                    self.wait(Pending::Bracket(closer, at), at)?;
                    continue;
                }
                Token::Operator(Operator::Add)
                    if self.pending.is_empty()
                        && at[1..].starts_with(|c: char| c.is_ascii_digit()) =>
                {
                    continue;
                }
                Token::Name(_) => "this name is not defined",
                Token::Operator(Operator::Sub) => "expected a number, which cannot be negative",
                _ => "expected a number",
            };
            return Err(self.tokens.fault(at, cause));
        }
    }

    fn wait(&mut self, pending: Pending<'t>, at: &str) -> Result<(), ParseError> {
        self.pending.push(pending);
        let nesting = MAX_NESTING.admit(self.pending.len() as u64);
        self.located(nesting, at).map(drop)
    }

    /// Finishes the waiting operations of at least this precedence, with `value` as the last
    /// operand.
    fn reduce(&mut self, mut value: Value<'t>, least: u8) -> Result<Value<'t>, ParseError> {
        let is_due = |pending: &mut Pending| matches!(pending, Pending::Operation(_, op, _) if precedence(*op) >= least);
        while let Some(Pending::Operation(left, operator, at)) = self.pending.pop_if(is_due) {
            value = match operator {
                Operator::Add | Operator::Sub => {
                    let sum = self.extend(left, operator, value);
                    Value::Sum(self.located(sum, at)?, at)
                }
                _ => {
                    let (left, right) = (self.settle(left)?, self.settle(value)?);
                    let result = self.apply(&left, operator, &right, at);
                    self.located(result, at)?
                }
            };
        }
        Ok(value)
    }

    fn extend(
        &mut self,
        left: Value<'t>,
        operator: Operator,
        right: Value<'t>,
    ) -> Result<Vec<Term>, Error> {
        let (mut terms, right) = (self.terms(left)?, self.terms(right)?);
        terms.extend(
            right
                .into_iter()
                .map(|term| if operator == Operator::Sub { term.negated() } else { term }),
        );
        Ok(terms)
    }

    fn terms(&mut self, value: Value<'t>) -> Result<Vec<Term>, Error> {
        match value {
            Value::Sum(terms, _) => Ok(terms),
            Value::Number(number) => {
                self.budget.spend(charges::of_terms(&number))?;
                Ok(number.terms().into_owned())
            }
        }
    }

    fn apply(
        &mut self,
        left: &Giant,
        operator: Operator,
        right: &Giant,
        at: &'t str,
    ) -> Result<Value<'t>, Error> {
        // These two make the terms of a printed number, and share their operands.
        if operator == Operator::Pow && left.small() == Some(2) {
            self.budget.spend(charges::of_exp2(right))?;
            return Ok(Value::Number(right.exp2()));
        }
        // A power of two is dense only below a long run. The length is checked so that no long
        // operand is copied to find its terms.
        if operator == Operator::Mul
            && left.dense().is_some_and(|odd| odd.bit(0))
            && right.dense().is_none_or(|power| power.bits() <= 2 * LONG_RUN)
            && let [power] = &*right.terms()
            && power.odd == Giant::ONE
        {
            return Ok(Value::Sum(vec![Term { odd: left.clone(), ..power.clone() }], at));
        }
        self.budget.spend(charges::of_shifts([left, right]))?;
        Ok(Value::Number(match operator {
            Operator::Pow => mul::pow(left, right, &mut self.budget)?,
            Operator::Div => div::div_rem(left, right, &mut self.budget)?.0,
            Operator::Rem => rem::rem(left, right, &mut self.budget)?,
            _ => mul::mul(left, right, &mut self.budget)?,
        }))
    }

    fn settle(&mut self, value: Value<'t>) -> Result<Giant, ParseError> {
        let (terms, at) = match value {
            Value::Number(number) => return Ok(number),
            Value::Sum(terms, at) => (terms, at),
        };
        let sum =
            charges::for_sum(&terms, &mut self.budget).and_then(|()| Giant::from_terms(terms));
        self.located(sum, at)
    }

    /// Ends a step: charges what it lost in the table of nodes, and gives an error its place.
    fn located<T>(&mut self, result: Result<T, Error>, at: &str) -> Result<T, ParseError> {
        let result = self.budget.spend(intern::take_collision_work()).and(result);
        result.map_err(|error| self.tokens.fault(at, error.to_string()))
    }
}
