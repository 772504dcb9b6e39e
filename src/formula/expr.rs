//! Expressions as they were built, with one node for all that are alike.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::mem;
use std::sync::{Arc, LazyLock};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::size::{Bound, Size};
use crate::dense;
use crate::expression::Operator;
use crate::support::intern::Table;

/// Any result of up to this many bits is a plain number. The unit tests lower it, so that `BigUint`
/// can check the rest.
pub(super) const FOLDED_BITS: u64 = if cfg!(test) { 2 } else { 4096 };

/// The table, and the key that stops a text from filling one of its places.
static NODES: LazyLock<(Table<Node>, RandomState)> =
    LazyLock::new(|| (Table::new(), RandomState::new()));

/// `==` and `Hash` go by the node, and not by the value. The order puts operands before their
/// results, and is the same in every run.
#[derive(Clone)]
pub(super) struct Expr(Arc<Node>);

struct Node {
    form: Form,
    size: Size,
    depth: u64,
    /// A hash of the whole expression, to order it by.
    fingerprint: u64,
    /// Its place in the table.
    digest: u64,
}

#[derive(PartialEq, Hash)]
pub(super) enum Form {
    Number(BigUint),
    /// At least 2^[`FOLDED_BITS`], with positive operands. Only those of a sum or a difference can
    /// be one. A divisor is a `Number`, and a remainder is never kept.
    Apply(Expr, Operator, Expr),
}

/// Whether a value of this size is certain to be past folding.
pub(super) fn is_large(size: Size) -> bool {
    size.least >= Bound::word(FOLDED_BITS).raised(1)
}

impl Expr {
    fn intern(form: Form) -> Self {
        let digest = NODES.1.hash_one(&form);
        let make = |form: Form| {
            let mut hasher = DefaultHasher::new();
            let (size, depth) = match &form {
                Form::Number(n) => {
                    n.hash(&mut hasher);
                    (Size::of(n), 0)
                }
                Form::Apply(left, operator, right) => {
                    (left.0.fingerprint, operator, right.0.fingerprint).hash(&mut hasher);
                    let mut size = left.size().apply(*operator, right.size());
                    size.least = size.least.max(Bound::word(FOLDED_BITS).raised(1));
                    (size, 1 + left.0.depth.max(right.0.depth))
                }
            };
            Node { form, size, depth, fingerprint: hasher.finish(), digest }
        };
        Self(NODES.0.intern(digest, form, |node, form| node.form == *form, make))
    }

    pub(super) fn number(n: impl Into<BigUint>) -> Self {
        Self::intern(Form::Number(n.into()))
    }

    /// The caller vouches for what [`Form::Apply`] promises.
    pub(super) fn unfolded(&self, operator: Operator, right: &Self) -> Self {
        Self::intern(Form::Apply(self.clone(), operator, right.clone()))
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

    pub(super) fn as_word(&self) -> Option<u64> {
        self.as_number()?.to_u64()
    }

    pub(super) fn operands(&self) -> Option<[&Self; 2]> {
        if let Form::Apply(left, _, right) = self.form() { Some([left, right]) } else { None }
    }

    /// The result as a number if it may be small, which leaves it under twice the folded length.
    fn folded(
        &self,
        operator: Operator,
        right: &Self,
        fold: impl FnOnce(&BigUint, &BigUint) -> Option<BigUint>,
    ) -> Self {
        let numbers = self.as_number().zip(right.as_number());
        let small = numbers.filter(|_| !is_large(self.size().apply(operator, right.size())));
        small
            .and_then(|(a, b)| fold(a, b))
            .map_or_else(|| self.unfolded(operator, right), Self::number)
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        match (self.as_word(), other.as_word()) {
            (Some(0), _) => other.clone(),
            (_, Some(0)) => self.clone(),
            _ => self.folded(Operator::Add, other, |a, b| Some(a + b)),
        }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        match (self.as_word(), other.as_word()) {
            (Some(0), _) | (_, Some(1)) => self.clone(),
            (_, Some(0)) | (Some(1), _) => other.clone(),
            _ => self.folded(Operator::Mul, other, |a, b| Some(a * b)),
        }
    }

    pub(super) fn pow(&self, exponent: &Self) -> Self {
        match (self.as_word(), exponent.as_word()) {
            (_, Some(0)) => Self::number(1u8),
            (Some(0 | 1), _) | (_, Some(1)) => self.clone(),
            _ => self.folded(Operator::Pow, exponent, |a, b| Some(dense::pow(a, b.to_u64()?))),
        }
    }

    /// A tower of `height` copies of a positive number.
    pub(super) fn tower(&self, height: &Self) -> Self {
        match (self.as_word(), height.as_word()) {
            (_, Some(0)) => Self::number(1u8),
            (Some(1), _) | (_, Some(1)) => self.clone(),
            (_, levels) => {
                // Within five levels, a tower is no longer a number.
                let taller =
                    |tower: Self, _| Some(self.pow(&tower)).filter(|n| n.operands().is_none());
                let small = levels.and_then(|levels| (1..levels).try_fold(self.clone(), taller));
                small.unwrap_or_else(|| self.unfolded(Operator::Tetrate, height))
            }
        }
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
