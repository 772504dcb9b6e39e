//! Towers `b^^h` that are too tall to take apart level by level.
//!
//! Two of them are equal, or else one *dwarfs* the other: it is above the other's 2^128th power.
//! For if `x ≥ y²`, then `b^x ≥ (b^y)^y`, so a gap grows at each level. An atom that dwarfs every
//! atom on the other side of a quotient outweighs them all, as there are fewer than 2^128.

use std::cmp::Ordering;

use itertools::iproduct;

use super::Estimator;
use super::monomial::Monomial;
use super::ratio::FAR;
use crate::Error;
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::size::Bound;
use crate::formula::work::{Answer, STEP, if_decided};

/// The tallest tower that is taken apart. Even `2^^6` is above 2^2^128.
pub(super) const SHORT: u64 = 6;

/// The base and the height of a tall tower.
pub(super) fn tall(atom: &Expr) -> Option<[&Expr; 2]> {
    let Form::Apply(base, Operator::Tetrate, height) = atom.form() else { return None };
    (height.size().least > Bound::word(SHORT)).then_some([base, height])
}

impl Estimator<'_> {
    pub(super) fn tower(&self, base: &Expr, height: &Expr) -> Expr {
        base.apply(Operator::Tetrate, height, self.settings)
    }

    /// The exponent of `base^^height`, which is `base^^(height - 1)`.
    pub(super) fn lower_tower(&mut self, base: &Expr, height: &Expr) -> Answer<Expr> {
        // This makes about four nodes.
        self.spend(12 * STEP)?;
        let one = Expr::number(1u8);
        let lower = match height.form() {
            // `h - 3` is quicker to compare than `h - 1 - 1 - 1`.
            Form::Apply(whole, Operator::Sub, taken) if taken.as_word().is_some() => {
                self.subtract(whole, &taken.plus(&one))?
            }
            _ => self.subtract(height, &one)?,
        };
        Ok(self.tower(base, &lower))
    }

    /// If both sides of a quotient have tall towers, taking levels off them would never end. This
    /// cancels those that are equal, and tells the side of one that dwarfs all of the other side.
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

    pub(super) fn dwarfs(&mut self, tower: &Expr, atom: &Expr) -> Answer<bool> {
        if let Some(order) = self.order_of_towers(tower, atom)? {
            return Ok(order.is_gt());
        }
        let [tower, power] =
            [tower.clone(), atom.pow(&Expr::number(u128::MAX))].map(Monomial::atom);
        Ok(self.ratio(&tower, &power, FAR)?.bits[0] >= FAR)
    }

    /// The order of two atoms, if both are tall towers.
    pub(super) fn order_of_towers(&mut self, x: &Expr, y: &Expr) -> Answer<Option<Ordering>> {
        tall(x).and(tall(y)).map(|_| self.compare(x, y)).transpose()
    }

    /// `b^^h` against `c^^g`, where one has the greater base and the other the greater height; say
    /// `b < c` and `h > g`. Both lose levels until the second is short. If one is then at least the
    /// square of the other, it stays so at every further level: `y ≥ 2 log c` makes
    /// `b^(y²) ≥ (c^y)²`, and `b < c` makes `c^(x²) ≥ (b^x)²`.
    pub(super) fn order_of_crossed(
        &mut self,
        [b, h]: [&Expr; 2],
        [c, g]: [&Expr; 2],
    ) -> Answer<Ordering> {
        if self.compare(b, c)?.is_gt() {
            return self.order_of_crossed([c, g], [b, h]).map(Ordering::reverse);
        }
        let (short, excess) = (Expr::number(SHORT), self.subtract(h, g)?);
        let (x, y) = (self.tower(b, &excess.plus(&short)), self.tower(c, &short));
        for (side, larger, smaller) in [(Ordering::Greater, &x, &y), (Ordering::Less, &y, &x)] {
            if self.compare(larger, &smaller.times(smaller))?.is_ge() {
                return Ok(side);
            }
        }
        Err(Error::Undecided)
    }
}
