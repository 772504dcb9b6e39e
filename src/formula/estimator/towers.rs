//! Towers that are too tall to take apart level by level.
//!
//! Two of them are equal, or else one *dwarfs* the other: it is above the other's 2^128th power.
//! That is because the same level added to both keeps a lead of a square, and soon multiplies it.

use std::cmp::Ordering;

use itertools::iproduct;

use super::estimate::Estimator;
use super::monomial::Monomial;
use super::order;
use super::ratio::FAR;
use crate::Error;
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::size::Bound;
use crate::formula::work::{Answer, if_decided};

/// The tallest tower that is taken apart. Even of twos, it is above 2^2^128.
pub(super) const SHORT: u64 = 6;

/// The base and the height of a tall tower.
pub(super) fn tall(atom: &Expr) -> Option<[&Expr; 2]> {
    let Form::Apply(base, Operator::Tetrate, height) = atom.form() else { return None };
    (height.size().least > Bound::word(SHORT)).then_some([base, height])
}

impl Estimator<'_> {
    /// If both sides of a quotient have tall towers, cancels those that are equal, and tells the
    /// side of one that dwarfs all of the other side.
    pub(super) fn settle_towers(&mut self, quotient: &mut Monomial) -> Answer<Option<Ordering>> {
        let towers = |quotient: &Monomial, sign| -> Vec<Expr> {
            quotient.side(sign).filter_map(|(atom, _)| tall(atom).and(Some(atom.clone()))).collect()
        };
        for (a, b) in iproduct!(towers(quotient, 1), towers(quotient, -1)) {
            if self.order_of_towers(&a, &b)? == Some(Ordering::Equal)
                && let Some(count) = quotient.0.remove(&b)
            {
                *quotient = quotient.times(&Monomial([(a, count)].into()))?;
            }
        }
        if towers(quotient, 1).is_empty() || towers(quotient, -1).is_empty() {
            return Ok(None);
        }
        for sign in [1, -1] {
            'towers: for tower in towers(quotient, sign) {
                for (atom, _) in quotient.side(-sign) {
                    if if_decided(self.dwarfs(&tower, atom))? != Some(true) {
                        continue 'towers;
                    }
                }
                return Ok(Some(sign.cmp(&0)));
            }
        }
        Ok(None)
    }

    fn dwarfs(&mut self, tower: &Expr, atom: &Expr) -> Answer<bool> {
        if let Some(order) = self.order_of_towers(tower, atom)? {
            return Ok(order.is_gt());
        }
        let [tower, power] =
            [tower.clone(), atom.pow(&Expr::number(u128::MAX))].map(Monomial::atom);
        Ok(self.ratio(&tower, &power, FAR)?.bits[0] >= FAR)
    }

    /// The order of two atoms, if both are tall towers.
    fn order_of_towers(&mut self, x: &Expr, y: &Expr) -> Answer<Option<Ordering>> {
        let (Some([b, h]), Some([c, g])) = (tall(x), tall(y)) else { return Ok(None) };
        let (bases, heights) = (self.compare(b, c)?, self.compare(h, g)?);
        if bases.is_eq() || bases != heights.reverse() {
            return Ok(Some(bases.then(heights)));
        }
        if heights.is_lt() {
            return Ok(self.order_of_towers(y, x)?.map(Ordering::reverse));
        }
        // The smaller base has the greater height. Both lose levels until one is short.
        let short = Expr::number(SHORT);
        let x = b.tower(&order::subtract(h, g, self.reals.budget)?.plus(&short));
        let y = c.tower(&short);
        for (side, larger, smaller) in [(Ordering::Greater, &x, &y), (Ordering::Less, &y, &x)] {
            if self.compare(larger, &smaller.times(smaller))?.is_ge() {
                return Ok(Some(side));
            }
        }
        Err(Error::Undecided)
    }
}
