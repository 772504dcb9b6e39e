//! Expressions as they were built, with one node for all that are alike.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::mem;
use std::sync::{Arc, LazyLock};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::settings::Settings;
use super::size::{Bound, Size};
use crate::dense;
use crate::expression::Operator;
use crate::support::bits::MAX_BITS;
use crate::support::intern::Table;

/// The table of nodes, and a random key for its hash, so that no text can cause collisions.
static NODES: LazyLock<(Table<Node>, RandomState)> =
    LazyLock::new(|| (Table::new(), RandomState::new()));

/// `==` and `Hash` go by the node, and not by the value. The order puts operands before their
/// results, and is the same in every run.
#[derive(Clone)]
pub(super) struct Expr(Arc<Node>);

struct Node {
    form: Form,
    size: Size,
    /// The longest chain of operations below it.
    depth: u64,
    may_fit_giant: bool,
    /// A hash of the whole expression that is the same in every run, to order it by.
    fingerprint: u64,
    /// Its key in the table.
    digest: u64,
}

#[derive(PartialEq, Hash)]
pub(super) enum Form {
    Number(BigUint),
    /// An operation whose result is too large to [fold](Settings::folded_bits), and so at least 4.
    /// No operand is zero, and only that of a sum or a difference can be one. A divisor is a
    /// `Number`, and a remainder is never kept.
    Apply(Expr, Operator, Expr),
}

impl Expr {
    /// The node of a form whose value is known to be at least `least`.
    fn intern(form: Form, least: Bound) -> Self {
        let digest = NODES.1.hash_one(&form);
        let make = |form: Form| {
            let mut hasher = DefaultHasher::new();
            let (size, depth, may_fit_giant) = match &form {
                Form::Number(n) => {
                    n.hash(&mut hasher);
                    (Size::of(n), 0, true)
                }
                Form::Apply(left, operator, right) => {
                    (left.0.fingerprint, operator, right.0.fingerprint).hash(&mut hasher);
                    let mut size = left.size().apply(*operator, right.size());
                    size.least = size.least.max(least);
                    let is_long_and_dense = operator.groups_right()
                        && size.is_beyond_bits(MAX_BITS.0)
                        && left.as_number().is_some_and(|base| base.count_ones() > 1);
                    let may_fit = left.may_fit_giant() && right.may_fit_giant();
                    (size, 1 + left.depth().max(right.depth()), may_fit && !is_long_and_dense)
                }
            };
            Node { form, size, depth, may_fit_giant, fingerprint: hasher.finish(), digest }
        };
        Self(NODES.0.intern(digest, form, |node, form| node.form == *form, make))
    }

    pub(super) fn number(n: impl Into<BigUint>) -> Self {
        Self::intern(Form::Number(n.into()), Bound::word(0))
    }

    /// An operation as it stands. The caller knows that its result is at least 2^`bits`.
    pub(super) fn unfolded(&self, operator: Operator, right: &Self, bits: u64) -> Self {
        Self::intern(Form::Apply(self.clone(), operator, right.clone()), Bound::power_of_two(bits))
    }

    pub(super) fn depth(&self) -> u64 {
        self.0.depth
    }

    /// False if it holds a power that is certain to be too long to write out.
    pub(super) fn may_fit_giant(&self) -> bool {
        self.0.may_fit_giant
    }

    pub(super) fn form(&self) -> &Form {
        &self.0.form
    }

    pub(super) fn size(&self) -> Size {
        self.0.size
    }

    pub(super) fn as_number(&self) -> Option<&BigUint> {
        if let Form::Number(n) = self.form() { Some(n) } else { None }
    }

    /// The value of the right operand of a quotient, which is always a `Number`.
    pub(super) fn as_divisor(&self) -> &BigUint {
        self.as_number().expect("a divisor is written out")
    }

    pub(super) fn as_word(&self) -> Option<u64> {
        self.as_number()?.to_u64()
    }

    pub(super) fn operands(&self) -> Option<[&Self; 2]> {
        if let Form::Apply(left, _, right) = self.form() { Some([left, right]) } else { None }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        self.apply(Operator::Add, other, &Settings::SHIPPED)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        self.apply(Operator::Mul, other, &Settings::SHIPPED)
    }

    pub(super) fn pow(&self, exponent: &Self) -> Self {
        self.apply(Operator::Pow, exponent, &Settings::SHIPPED)
    }

    /// One of the operations that cannot fail: a sum, a product, a power, or a tower of a positive
    /// number.
    pub(super) fn apply(&self, operator: Operator, right: &Self, settings: &Settings) -> Self {
        use Operator::{Add, Mul, Pow, Tetrate};
        match (self.as_word(), operator, right.as_word()) {
            (_, Pow | Tetrate, Some(0)) => return Self::number(1u8),
            (Some(0), Add, _) | (Some(1), Mul, _) | (_, Mul, Some(0)) => return right.clone(),
            (Some(0), Mul, _)
            | (Some(0 | 1), Pow | Tetrate, _)
            | (_, Add, Some(0))
            | (_, Mul | Pow | Tetrate, Some(1)) => return self.clone(),
            (_, Tetrate, Some(height)) => return self.tower(height, settings),
            _ => {}
        }
        // Sizes are right within a factor of two in the length, so no result here is very long.
        let is_small =
            || !self.size().apply(operator, right.size()).is_beyond_bits(settings.folded_bits);
        let folded = match (self.as_number(), operator, right.as_number()) {
            (Some(a), Add, Some(b)) if is_small() => Some(a + b),
            (Some(a), Mul, Some(b)) if is_small() => Some(a * b),
            (Some(a), Pow, Some(b)) if is_small() => b.to_u64().map(|b| dense::pow(a, b)),
            _ => None,
        };
        folded.map_or_else(|| self.unfolded(operator, right, 2), Self::number)
    }

    /// A tower of `height` copies, where both are at least two.
    fn tower(&self, height: u64, settings: &Settings) -> Self {
        // At most five levels fold, since even 2^^6 is too long. Those give a close lower bound.
        let (mut lower, mut levels) = (self.clone(), 1);
        while levels < height && lower.as_number().is_some() {
            (lower, levels) = (self.apply(Operator::Pow, &lower, settings), levels + 1);
        }
        if lower.as_number().is_some() {
            return lower;
        }
        let form = Form::Apply(self.clone(), Operator::Tetrate, Self::number(height));
        Self::intern(form, lower.size().least.raised(height - levels))
    }

    /// Each distinct node after its operands, and how often each is used. `visit` is called once
    /// for each, and may stop the walk.
    pub(super) fn nodes<E>(
        &self,
        mut visit: impl FnMut() -> Result<(), E>,
    ) -> Result<(Vec<&Self>, HashMap<&Self, u64>), E> {
        let (mut order, mut uses, mut pending) = (Vec::new(), HashMap::new(), vec![(self, false)]);
        while let Some((expr, is_done)) = pending.pop() {
            if is_done {
                order.push(expr);
            } else if *uses.entry(expr).and_modify(|count| *count += 1).or_insert(1) == 1 {
                visit()?;
                pending.push((expr, true));
                pending.extend(expr.operands().into_iter().flatten().rev().map(|e| (e, false)));
            }
        }
        Ok((order, uses))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |expr: &Self| (expr.0.depth, expr.0.fingerprint, Arc::as_ptr(&expr.0));
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A loop, so that a tower takes no stack on any platform.
impl Drop for Node {
    fn drop(&mut self) {
        NODES.0.forget(self.digest);
        let take = |node: &mut Self| mem::replace(&mut node.form, Form::Number(BigUint::ZERO));
        let (mut next, mut later) = (Some(take(self)), Vec::new());
        while let Some(form) = next.take().or_else(|| later.pop()) {
            if let Form::Apply(left, _, right) = form {
                let last_use = |expr: Expr| Some(take(&mut Arc::into_inner(expr.0)?));
                later.extend(last_use(left));
                next = last_use(right);
            }
        }
    }
}
