//! `Formula` as text. `docs/formula.md` has the grammar.

use std::collections::HashMap;
use std::convert::Infallible;
use std::fmt::{self, Debug, Display, Formatter, Write};
use std::str::FromStr;

use num_bigint::BigUint;

use super::Formula;
use super::convert::{from_giant, to_giant, written};
use super::expr::{Expr, Form};
use super::question::Inquiry;
use super::residue::{Powering, residue};
use super::settings::Settings;
use super::size::Size;
use super::work::{Answer, MAX_WORK, STEP};
use crate::expression::{
    Arithmetic, Grammar, MAX_DECIMAL_BITS, NAMED_BITS, NAMED_EVERY, Operator, Outcome, Value,
    evaluate,
};
use crate::support::error::Limit;
use crate::support::{newer_std, pad};
use crate::text::{abbreviated, digits};
use crate::work::WorkBudget;
use crate::{Error, ParseError, dense};

const MAX_DIVISOR: Limit = Limit(1 << 30, "bits in a divisor, unless both operands fit a `Giant`");

/// Reads the expressions that [`Giant`](crate::Giant) does, and also `^^` for
/// [tetration](Formula::tetrate), with `↑` and `↑↑` for `^` and `^^`. All four group to the right.
/// It also reads `2.5e7`, `2¹⁰⁰`, `⋅` and `mod`. People differ on how tightly `mod` binds, so where
/// that matters it needs brackets.
///
/// A divisor has to be written out, unless both operands fit a `Giant`. The limits are those of
/// `Giant`'s parser, which give a short text about a second. But whatever can be built has to read
/// back, so each `-` and `/` may also take what [`try_sub`](Formula::try_sub) may. To bound the
/// time for a text that you do not trust, bound how many of those it has.
///
/// ```
/// use supernatural::Formula;
///
/// assert_eq!("3↑↑100 % 10^10".parse::<Formula>()?.to_string(), "2464195387");
/// assert_eq!("(2¹⁰⁰ + 2.5e7) mod 1000".parse::<Formula>()?.to_string(), "376");
/// assert!("3^^5 - 3^^6".parse::<Formula>().unwrap_err().cause().contains("below zero"));
/// # Ok::<(), supernatural::ParseError>(())
/// ```
impl FromStr for Formula {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        evaluate(text).map(Self)
    }
}

impl Arithmetic for Expr {
    /// The sum of what is added, and the sum of what is subtracted.
    type Sum = [Self; 2];
    const GRAMMAR: Grammar = Grammar::Extended;

    fn numeral(value: BigUint) -> Self {
        Self::number(value)
    }

    fn into_sum(self, _: &mut WorkBudget) -> Answer<[Self; 2]> {
        Ok([self, Self::number(0u8)])
    }

    fn extend(sum: &mut [Self; 2], more: [Self; 2], is_subtracted: bool) {
        *sum = [0, 1].map(|side| sum[side].plus(&more[side ^ usize::from(is_subtracted)]));
    }

    fn total([plus, minus]: [Self; 2], budget: &mut WorkBudget) -> Answer<Self> {
        checked(&plus, Operator::Sub, &minus, budget, |question| question.subtract(&plus, &minus))
    }

    fn apply(&self, operator: Operator, right: &Self, budget: &mut WorkBudget) -> Outcome<Self> {
        budget.spend(10 * STEP)?;
        // `Giant` can divide by a number that is too long to write out.
        if matches!(operator, Operator::Div | Operator::Rem)
            && right.as_number().is_none()
            && let Ok(right) = to_giant(right, budget)
            && let Ok(left) = to_giant(self, budget)
        {
            let result = left.apply(operator, &right, budget)?.total(budget)?;
            return Ok(Value::Number(from_giant(&result)));
        }
        let divisor = |budget: &mut _| match written(right, budget) {
            Err(Error::TooLarge { limit, .. }) if limit == MAX_DIVISOR.0 => {
                Err(MAX_DIVISOR.exceeded())
            }
            divisor => divisor,
        };
        Ok(Value::Number(match operator {
            Operator::Mul => self.times(right),
            Operator::Pow => self.pow(right),
            Operator::Tetrate => {
                Inquiry { settings: &Settings::SHIPPED, budget }.tetrate(self, right)?
            }
            Operator::Div => checked(self, operator, right, budget, |question| {
                let divisor = divisor(question.budget)?;
                question.divide(self, &divisor)
            })?,
            _ => Self::number(residue(self, &divisor(budget)?, Powering::OnBudget, budget)?),
        }))
    }
}

/// Runs the question behind a `-` or a `/`.
///
/// Building a formula may take a whole budget for each of these, so reading it back has to be
/// allowed as much. So the text is not charged for that much, if the operation stays as it is
/// written. It is charged for any that computes something, which bounds the memory that it takes.
fn checked(
    left: &Expr,
    operator: Operator,
    right: &Expr,
    budget: &mut WorkBudget,
    ask: impl FnOnce(&mut Inquiry<'_>) -> Answer<Expr>,
) -> Answer<Expr> {
    let mut own = budget.at_least(MAX_WORK.0);
    let before = own.left();
    let result = ask(&mut Inquiry { settings: &Settings::SHIPPED, budget: &mut own })?;
    let is_as_written = *result.form() == Form::Apply(left.clone(), operator, right.clone());
    let free = if is_as_written { MAX_WORK.0 } else { 0 };
    budget.spend((before - own.left()).saturating_sub(free))?;
    Ok(result)
}

/// Prints the expression, in a form that `FromStr` reads back with the same value. A subexpression
/// that repeats is named once, as in `t1 = 3^^9; t1*t1 + 1`, so the text and the time grow with the
/// formula's size in memory.
impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(n) = self.0.as_number().filter(|n| n.bits() <= MAX_DECIMAL_BITS) {
            return digits::write_decimal(n, f);
        }
        let Ok((nodes, uses)) = self.0.nodes(|| Ok::<_, Infallible>(()));
        let mut printer = Printer { names: HashMap::new(), is_brief: false };
        // For each node without a name, how deep its text nests.
        let (mut text, mut depths) = (String::new(), HashMap::new());
        for node in nodes.into_iter().filter(|node| **node != self.0) {
            let operands = node.operands().into_iter().flatten();
            let depth = 1 + operands.filter_map(|operand| depths.get(operand)).max().unwrap_or(&0);
            let is_long = node.as_number().is_none_or(|n| n.bits() >= NAMED_BITS);
            if (is_long && uses[node] > 1) || depth == NAMED_EVERY {
                write!(text, "t{} = ", printer.names.len() + 1)?;
                printer.write(&mut text, node)?;
                text.push_str("; ");
                printer.names.insert(node, printer.names.len() + 1);
            } else {
                depths.insert(node, depth);
            }
        }
        printer.write(&mut text, &self.0)?;
        pad::as_number(f, text)
    }
}

/// Prints at most 160 bytes of the expression and an ellipsis, with long numerals left out.
impl Debug for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let printer = Printer { names: HashMap::new(), is_brief: true };
        pad::as_number(f, abbreviated(newer_std::from_fn(|f| printer.write(f, &self.0))))
    }
}

struct Printer<'e> {
    names: HashMap<&'e Expr, usize>,
    is_brief: bool,
}

/// What is still to be written.
enum Piece<'e> {
    Mark(&'static str),
    /// In brackets, unless its precedence is at least this.
    Operand(&'e Expr, u8),
}

impl Printer<'_> {
    fn write(&self, out: &mut dyn Write, expr: &Expr) -> fmt::Result {
        let mut pending = vec![Piece::Operand(expr, 0)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Mark(mark) => out.write_str(mark)?,
                Piece::Operand(expr, _) if self.names.contains_key(expr) => {
                    write!(out, "t{}", self.names[expr])?;
                }
                Piece::Operand(expr, least) => match expr.form() {
                    Form::Number(n) => self.numeral(out, n, least)?,
                    Form::Apply(left, operator, right) => {
                        let own = operator.precedence();
                        if own < least {
                            out.write_char('(')?;
                            pending.push(Piece::Mark(")"));
                        }
                        // The parser reads `a - b + c` as `(a + c) - b`, which is another node. So a
                        // difference on the left of a sum gets brackets.
                        let is_difference = matches!(left.form(), Form::Apply(_, Operator::Sub, _));
                        let left_least = own
                            + u8::from(
                                operator.groups_right()
                                    || (operator.is_additive() && is_difference),
                            );
                        pending.extend([
                            Piece::Operand(right, own + u8::from(*operator != Operator::Pow)),
                            Piece::Mark(mark(*operator)),
                            Piece::Operand(left, left_least),
                        ]);
                    }
                },
            }
        }
        Ok(())
    }

    fn numeral(&self, out: &mut dyn Write, n: &BigUint, least: u8) -> fmt::Result {
        // A power of 2 or 10 is written as one, if it is short enough to be computed when it is read.
        let zeros = n.trailing_zeros().filter(|_| {
            n.bits() > 64 && !Size::of(n).is_beyond_bits(Settings::SHIPPED.folded_bits)
        });
        let is_power = |&(base, zeros): &(u8, u64)| dense::pow(&base.into(), zeros) == *n;
        match zeros.and_then(|zeros| [(2, zeros), (10, zeros)].into_iter().find(is_power)) {
            Some((base, zeros)) if least > Operator::Pow.precedence() => {
                write!(out, "({base}^{zeros})")
            }
            Some((base, zeros)) => write!(out, "{base}^{zeros}"),
            None if self.is_brief && n.bits() > 128 => write!(out, "({} bits)", n.bits()),
            None if n.bits() > MAX_DECIMAL_BITS => write!(out, "{n:#x}"),
            None => out.write_str(&dense::to_decimal(n)),
        }
    }
}

fn mark(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => " + ",
        Operator::Sub => " - ",
        Operator::Mul => "*",
        Operator::Div => "/",
        Operator::Rem => " % ",
        Operator::Pow => "^",
        Operator::Tetrate => "^^",
    }
}
