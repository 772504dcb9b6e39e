//! From a `Giant`, and to one.

use std::collections::HashMap;
use std::sync::LazyLock;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::expr::{Expr, Form};
use super::settings::Settings;
use super::work::{Answer, STEP};
use crate::Giant;
use crate::expression::{Operator, Value};
use crate::support::bits::MAX_BITS;
use crate::support::stack;
use crate::work::WorkBudget;

const FOLDED_BITS: u64 = Settings::SHIPPED.folded_bits;

static LARGE: LazyLock<Giant> = LazyLock::new(|| Giant::from(FOLDED_BITS).exp2());

/// The sum of the terms, in time that is linear in the number's size in memory.
pub(super) fn from_giant(n: &Giant) -> Expr {
    fn convert<'g>(n: &'g Giant, known: &mut HashMap<&'g Giant, Expr>) -> Expr {
        if let Some(known) = known.get(n) {
            return known.clone();
        }
        let expr = match n.sparse_terms().filter(|_| *n >= *LARGE) {
            None => Expr::number(n.to_biguint().expect("it is dense or short")),
            Some(terms) => {
                let mut sums = [0u8; 2].map(Expr::number);
                for (is_negative, odd, exponent) in terms {
                    let power = Expr::number(2u8).pow(&stack::grow(|| convert(exponent, known)));
                    let sum = &mut sums[usize::from(is_negative)];
                    *sum = sum.plus(&convert(odd, known).times(&power));
                }
                let [plus, minus] = sums;
                if minus.as_word() == Some(0) {
                    plus
                } else {
                    plus.unfolded(Operator::Sub, &minus, FOLDED_BITS)
                }
            }
        };
        known.insert(n, expr.clone());
        expr
    }
    convert(n, &mut HashMap::new())
}

/// Evaluates as `Giant`'s parser would.
pub(super) fn to_giant(expr: &Expr, budget: &mut WorkBudget) -> Answer<Giant> {
    let (nodes, uses) = expr.nodes(|| budget.spend(2 * STEP))?;
    // A sum that has one use stays a list of terms, so that a long chain of `+` is added up once.
    let (mut open, mut shared) = (HashMap::new(), HashMap::<_, Giant>::new());
    for node in nodes {
        let mut take = |operand| {
            open.remove(operand).unwrap_or_else(|| Value::Number(shared[operand].clone()))
        };
        let value = match node.form() {
            Form::Number(n) => {
                budget.spend(n.bits() / 64)?;
                Value::Number(Giant::from(n))
            }
            Form::Apply(base, Operator::Tetrate, height) => {
                let (base, height) = (take(base).total(budget)?, take(height).total(budget)?);
                let levels = height.to_u64().unwrap_or(u64::MAX);
                budget.spend(levels.saturating_mul(2 * STEP))?;
                let taller =
                    |tower, _| Value::Number(base.clone()).apply(Operator::Pow, tower, budget);
                (0..levels).try_fold(Value::Number(Giant::ONE), taller)?
            }
            Form::Apply(left, operator, right) => {
                take(left).apply(*operator, take(right), budget)?
            }
        };
        if uses[node] == 1 && node != expr {
            open.insert(node, value);
        } else {
            shared.insert(node, value.total(budget)?);
        }
    }
    Ok(shared[expr].clone())
}

/// The number as a bit string.
pub(super) fn written(expr: &Expr, budget: &mut WorkBudget) -> Answer<BigUint> {
    if let Some(n) = expr.as_number() {
        return budget.spend(n.bits() / 8).map(|()| n.clone());
    }
    let n = to_giant(expr, budget)?;
    budget.spend(MAX_BITS.admit(n.bits().to_u64())? / 8)?;
    n.try_into()
}
