//! Evaluating an expression as it is read, without recursion and within a budget.

use std::collections::HashMap;
use std::mem;

use num_bigint::BigUint;

use super::Operator;
use super::scientific::Scientific;
use super::token::{Grammar, Token, Tokens};
use crate::support::error::Limit;
use crate::support::intern;
use crate::text::MAX_LENGTH;
use crate::work::{BRIEF_WORK, WorkBudget};
use crate::{Error, ParseError};

/// Above the deepest text that `Display` prints, at about 100 bytes of memory for each level.
const MAX_NESTING: Limit = Limit(1 << 20, "open brackets and unfinished operators");
/// What any text may take: under a second, and enough for a power of a few million bits.
const BASE_WORK: u64 = BRIEF_WORK;
/// A printed term such as ` + 2^t1` has a few bytes, and takes a few thousand operations to add.
const WORK_PER_BYTE: u64 = 1024;

const MOD: &str = "mod";

/// A kind of number that expressions are evaluated in.
pub(crate) trait Arithmetic: Clone {
    /// A sum that is not added up yet. That keeps a long one linear, and lets it dip below zero.
    type Sum;
    const GRAMMAR: Grammar;

    fn numeral(value: BigUint) -> Self;
    fn into_sum(self, budget: &mut WorkBudget) -> Result<Self::Sum, Error>;
    fn extend(sum: &mut Self::Sum, more: Self::Sum, is_subtracted: bool);
    fn total(sum: Self::Sum, budget: &mut WorkBudget) -> Result<Self, Error>;
    /// Any operator but `+` and `-`.
    fn apply(&self, operator: Operator, right: &Self, budget: &mut WorkBudget) -> Outcome<Self>;
}

/// A number, or a sum that may still get more terms.
pub(crate) enum Value<A: Arithmetic> {
    Number(A),
    Sum(A::Sum),
}

pub(crate) type Outcome<A> = Result<Value<A>, Error>;

impl<A: Arithmetic> Value<A> {
    pub(crate) fn apply(
        self,
        operator: Operator,
        right: Self,
        budget: &mut WorkBudget,
    ) -> Outcome<A> {
        if !operator.is_additive() {
            return self.total(budget)?.apply(operator, &right.total(budget)?, budget);
        }
        let mut sum = self.into_sum(budget)?;
        A::extend(&mut sum, right.into_sum(budget)?, operator == Operator::Sub);
        Ok(Self::Sum(sum))
    }

    pub(crate) fn total(self, budget: &mut WorkBudget) -> Result<A, Error> {
        match self {
            Self::Number(number) => Ok(number),
            Self::Sum(sum) => A::total(sum, budget),
        }
    }

    fn into_sum(self, budget: &mut WorkBudget) -> Result<A::Sum, Error> {
        match self {
            Self::Number(number) => number.into_sum(budget),
            Self::Sum(sum) => Ok(sum),
        }
    }
}

pub(crate) fn evaluate<A: Arithmetic>(text: &str) -> Result<A, ParseError> {
    let length = MAX_LENGTH.admit(text.len() as u64);
    let length = length.map_err(|error| ParseError::of_whole(text, &error))?;
    let tokens = Tokens::new(text, A::GRAMMAR);
    let budget = WorkBudget::new(Limit(
        BASE_WORK + WORK_PER_BYTE * length,
        "operations on words to evaluate this text",
    ));
    // Earlier collisions on this thread are not charged to this text.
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

/// A value, and where in the text it was made.
type Placed<'t, A> = (Value<A>, &'t str);

/// What waits for the operand that is being read, and where it stands in the text.
enum Pending<'t, A: Arithmetic> {
    Bracket(char, &'t str),
    Operation(Placed<'t, A>, Operator, &'t str),
}

/// The shunting-yard algorithm: an operation waits until one that binds no tighter follows it.
struct Machine<'t, A: Arithmetic> {
    tokens: Tokens<'t>,
    names: HashMap<&'t str, A>,
    pending: Vec<Pending<'t, A>>,
    budget: WorkBudget,
}

impl<'t, A: Arithmetic> Machine<'t, A> {
    fn expression(&mut self, end: &Token<'t>) -> Result<A, ParseError> {
        let (mut value, mut is_superscript) = (self.operand()?, false);
        loop {
            let (token, at) = self.tokens.next()?;
            let after_superscript =
                mem::replace(&mut is_superscript, matches!(token, Token::Superscript(_)));
            let cause = match token {
                Token::Operator(operator) => {
                    value = self.operation(value, operator, at)?;
                    continue;
                }
                // Where an operand is expected, it is a name like any other.
                Token::Name(MOD) if self.tokens.is_extended() => {
                    value = self.operation(value, Operator::Rem, at)?;
                    continue;
                }
                // A superscript binds tighter than any operator, so `2²^3` is 64.
                Token::Superscript(exponent) if !after_superscript => {
                    let exponent = Value::Number(A::numeral(exponent));
                    let power = value.0.apply(Operator::Pow, exponent, &mut self.budget);
                    value = (self.located(power, at)?, at);
                    continue;
                }
                Token::Superscript(_) => "a space cannot stand in a superscript".to_owned(),
                Token::Number(_) | Token::Scientific(_) if self.tokens.is_extended() => {
                    "expected an operator; to group the digits of one number, use `_`".to_owned()
                }
                Token::Number(_)
                | Token::Scientific(_)
                | Token::Name(_)
                | Token::Open(_)
                | Token::Equals => "expected an operator".to_owned(),
                Token::Close(_) | Token::Semicolon | Token::End => {
                    let whole = self.reduce(value, 0)?;
                    let whole = self.settle(whole)?;
                    match (self.pending.pop(), &token) {
                        (Some(Pending::Bracket(closer, _)), Token::Close(found))
                            if closer == *found =>
                        {
                            value = (Value::Number(whole), at);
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

    /// Finishes what binds tighter than `operator`, lets that wait, and reads its right operand.
    fn operation(
        &mut self,
        mut left: Placed<'t, A>,
        operator: Operator,
        at: &'t str,
    ) -> Result<Placed<'t, A>, ParseError> {
        if !operator.groups_right() {
            // Books let `mod` bind loosest, as in `a + b mod 10^9 + 7`, and programs as `%` does.
            // A text is refused where the two differ.
            const AMBIGUOUS: &str = "`mod` can be read in two ways here; add brackets";
            let is_mod = at.starts_with(MOD);
            left = self.reduce(left, Operator::Pow.precedence())?;
            if !is_mod
                && let Some(Pending::Operation(.., before)) = self.pending.last()
                && before.starts_with(MOD)
            {
                return Err(self.tokens.fault(before, AMBIGUOUS));
            }
            left = self.reduce(left, operator.precedence())?;
            if is_mod && matches!(self.pending.last(), Some(Pending::Operation(..))) {
                return Err(self.tokens.fault(at, AMBIGUOUS));
            }
        }
        self.wait(Pending::Operation(left, operator, at), at)?;
        self.operand()
    }

    /// Reads any opening brackets, and the number or name after them.
    fn operand(&mut self) -> Result<Placed<'t, A>, ParseError> {
        loop {
            let (token, at) = self.tokens.next()?;
            let cause = match token {
                Token::Number(number) => return Ok((Value::Number(A::numeral(number)), at)),
                Token::Scientific(Scientific { significand, exponent }) => {
                    let [significand, ten, exponent] =
                        [significand, 10u8.into(), exponent].map(|n| Value::Number(A::numeral(n)));
                    let power = ten.apply(Operator::Pow, exponent, &mut self.budget);
                    let product = power.and_then(|power| {
                        significand.apply(Operator::Mul, power, &mut self.budget)
                    });
                    return Ok((self.located(product, at)?, at));
                }
                Token::Name(name) => match self.names.get(name) {
                    Some(value) => return Ok((Value::Number(value.clone()), at)),
                    None => "this name is not defined",
                },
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
                Token::Operator(Operator::Sub) => "expected a number, which cannot be negative",
                _ => "expected a number",
            };
            return Err(self.tokens.fault(at, cause));
        }
    }

    fn wait(&mut self, pending: Pending<'t, A>, at: &str) -> Result<(), ParseError> {
        self.pending.push(pending);
        let nesting = MAX_NESTING.admit(self.pending.len() as u64);
        self.located(nesting, at).map(drop)
    }

    /// Finishes the waiting operations of at least this precedence, with `value` as the last
    /// operand.
    fn reduce(&mut self, mut right: Placed<'t, A>, least: u8) -> Result<Placed<'t, A>, ParseError> {
        let is_due = |pending: &mut Pending<A>| matches!(pending, Pending::Operation(_, op, _) if op.precedence() >= least);
        while let Some(Pending::Operation(left, operator, at)) = self.pending.pop_if(is_due) {
            let result = if operator.is_additive() {
                left.0.apply(operator, right.0, &mut self.budget)
            } else {
                self.settle(left)?.apply(operator, &self.settle(right)?, &mut self.budget)
            };
            right = (self.located(result, at)?, at);
        }
        Ok(right)
    }

    fn settle(&mut self, (value, at): Placed<'t, A>) -> Result<A, ParseError> {
        let total = value.total(&mut self.budget);
        self.located(total, at)
    }

    /// Ends a step: pays for any collisions in the table of nodes, and gives an error its place.
    fn located<T>(&mut self, result: Result<T, Error>, at: &str) -> Result<T, ParseError> {
        let result = self.budget.spend(intern::take_collision_work()).and(result);
        result.map_err(|error| self.tokens.fault(at, error.to_string()))
    }
}
