//! Terms. A *term* is a coefficient times a monomial, and a *monomial* is a product of atoms. An
//! *atom* is a node that is not multiplied out: a power, a tower, or a product of long sums. Some
//! attempts also keep a sum as an atom.

use std::collections::BTreeMap;

use super::real::Real;
use crate::Error;
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::size::Size;
use crate::formula::work::Answer;

#[derive(Clone)]
pub(super) struct Term {
    pub(super) coefficient: Real,
    pub(super) monomial: Monomial,
}

impl Term {
    pub(super) fn constant(coefficient: Real) -> Self {
        Self { coefficient, monomial: Monomial::default() }
    }

    pub(super) fn one() -> Self {
        Self::constant(Real::whole(1))
    }

    pub(super) fn atom(atom: &Expr) -> Self {
        Self { coefficient: Real::whole(1), monomial: Monomial::atom(atom.clone()) }
    }

    /// A plain number as a coefficient, and any other node as an atom.
    pub(super) fn whole(node: &Expr) -> Self {
        node.as_number()
            .map_or_else(|| Self::atom(node), |n| Self::constant(Real::whole(n.clone())))
    }

    /// A sum, a difference or a quotient as two terms, with its operands whole.
    pub(super) fn summands(sum: &Expr) -> Answer<[Self; 2]> {
        match sum.form() {
            Form::Apply(a, Operator::Add, b) => Ok([Self::whole(a), Self::whole(b)]),
            Form::Apply(a, Operator::Sub, b) => Ok([Self::whole(a), Self::whole(b).negated()]),
            Form::Apply(a, Operator::Div, b) => {
                let coefficient = Real::Exact(1.into(), b.as_divisor().clone());
                let dropped = Self::constant(Real::up_to(&1u8.into()));
                Ok([Self { coefficient, ..Self::atom(a) }, dropped.negated()])
            }
            _ => Err(Error::Undecided),
        }
    }

    pub(super) fn negated(self) -> Self {
        Self { coefficient: self.coefficient.negated(), ..self }
    }
}

/// Each atom with how often it is a factor. That is below zero for one that divides.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial(pub(super) BTreeMap<Expr, i64>);

impl Monomial {
    pub(super) fn atom(atom: Expr) -> Self {
        Self([(atom, 1)].into())
    }

    pub(super) fn times(&self, other: &Self) -> Answer<Self> {
        let mut product = self.0.clone();
        for (atom, more) in &other.0 {
            let count = product.remove(atom).unwrap_or(0).checked_add(*more);
            let count = count.filter(|&count| count > i64::MIN).ok_or(Error::Undecided)?;
            product.extend((count != 0).then(|| (atom.clone(), count)));
        }
        Ok(Self(product))
    }

    pub(super) fn over(&self, other: &Self) -> Answer<Self> {
        self.times(&Self(other.0.iter().map(|(atom, count)| (atom.clone(), -count)).collect()))
    }

    /// The atoms of the numerator for a `sign` of 1, and those of the denominator for -1.
    pub(super) fn side(&self, sign: i64) -> impl Iterator<Item = (&Expr, u64)> + Clone {
        self.0.iter().filter_map(move |(atom, count)| Some((atom, (count * sign).try_into().ok()?)))
    }

    /// One [side](Self::side) as a node.
    pub(super) fn product(&self, sign: i64) -> Expr {
        let powers = self.side(sign).map(|(atom, count)| atom.pow(&Expr::number(count)));
        powers.reduce(|a, b| a.times(&b)).unwrap_or_else(|| Expr::number(1u8))
    }

    pub(super) fn size_of_side(&self, sign: i64) -> Size {
        let sizes = self.side(sign).map(|(atom, count)| match count {
            1 => atom.size(),
            _ => atom.size().apply(Operator::Pow, Size::word(count)),
        });
        sizes.reduce(|a, b| a.apply(Operator::Mul, b)).unwrap_or(Size::word(1))
    }
}
