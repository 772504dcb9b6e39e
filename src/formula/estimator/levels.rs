//! A shortcut for tall chains of operations, such as `m ↦ m^m` taken thousands of times.
//!
//! Each level of such a chain uses the one below it twice. So its exact logarithm mentions every
//! lower level, and comparing logarithms again and again takes quadratic time. But far less than
//! the exact logarithm tells whether one number [dwarfs](super::towers) another.
//!
//! The *rough logarithm* of `x` is its largest exponent: for `m^m` it is `m`. If it is `r`, and `x`
//! is `d ≥ 1` operations deep, then `r / 2^(64 d) ≤ log₂ x ≤ r^(64 + d)`. As `d` is below 2^64,
//! neither error matters beside a 2^128th power. So `x` dwarfs `y` if its rough logarithm dwarfs
//! that of `y`, and it is enough to go down both chains in step and find a gap near their ends.

use std::cmp::Ordering;

use super::Estimator;
use super::monomial::{Monomial, Term};
use crate::Error;
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::work::{Answer, STEP, if_decided};

/// One number dwarfs another if its logarithm is this many bits longer.
const DWARFING_BITS: i64 = 128;
/// Numbers that differ by 1 dwarf each other about this many levels further up.
const FIRST_CHECK: u64 = 4;

#[derive(Clone, Copy)]
pub(super) enum Gap {
    /// The greater of the two dwarfs the other.
    Wide(Ordering),
    /// No such gap was seen. The count is of the levels down to where the two chains end or join.
    Unseen(u64),
}

impl Estimator<'_> {
    /// The side of a quotient whose largest atom dwarfs that of the other side, if that is seen.
    pub(super) fn settle_by_levels(&mut self, quotient: &Monomial) -> Answer<Option<Ordering>> {
        if self.by_levels
            && let Some(above) = if_decided(self.largest_atom(quotient, 1))?.flatten()
            && let Some(below) = if_decided(self.largest_atom(quotient, -1))?.flatten()
        {
            return self.order_by_levels(&above, &below);
        }
        Ok(None)
    }

    /// The order of two numbers, if one is seen to dwarf the other.
    pub(super) fn order_by_levels(&mut self, x: &Expr, y: &Expr) -> Answer<Option<Ordering>> {
        if self.by_levels
            && let Gap::Wide(order) = self.gap(x, y)?
        {
            return Ok(Some(order));
        }
        Ok(None)
    }

    pub(super) fn largest_atom(&mut self, monomial: &Monomial, sign: i64) -> Answer<Option<Expr>> {
        let mut atoms = monomial.side(sign).map(|(atom, _)| atom.clone());
        atoms.next().map(|first| atoms.try_fold(first, |a, b| self.larger(a, b))).transpose()
    }

    fn larger(&mut self, a: Expr, b: Expr) -> Answer<Expr> {
        Ok(if self.compare(&a, &b)?.is_ge() { a } else { b })
    }

    /// The rough logarithm of `x`. For a plain number it is 2, since the true one is below 2^64.
    /// Each operation adds at most 1 to the power in the upper bound, and only `-` and `/` use the
    /// slack in the lower one.
    pub(super) fn rough_log(&mut self, x: &Expr) -> Answer<Expr> {
        let Form::Apply(left, operator, right) = x.form() else { return Ok(Expr::number(2u8)) };
        self.once(
            |known| &mut known.rough_logs,
            x.clone(),
            |this, _| {
                this.spend(2 * STEP)?;
                let other = match operator {
                    Operator::Tetrate => return this.lower_tower(left, right),
                    Operator::Pow => right.clone(),
                    Operator::Add | Operator::Mul => this.rough_log(right)?,
                    // What is left is at least half of `left`, or lacks only a plain number.
                    _ if right.as_number().is_some() || this.is_twice(left, right)? => {
                        return this.rough_log(left);
                    }
                    _ => return Err(Error::Undecided),
                };
                let of_left = this.rough_log(left)?;
                this.larger(of_left, other)
            },
        )
    }

    fn is_twice(&mut self, a: &Expr, b: &Expr) -> Answer<bool> {
        if let Some(order) = self.order_by_levels(a, b)? {
            return Ok(order.is_gt());
        }
        let [a, b] = [a, b].map(|n| Monomial::atom(n.clone()));
        Ok(self.ratio(&a, &b, 1)?.bits[0] >= 1)
    }

    /// Looks for a gap between two numbers. It is undecided only where more precision may help.
    fn gap(&mut self, x: &Expr, y: &Expr) -> Answer<Gap> {
        let [log_x, log_y] = [x, y].map(|n| n.size().log2());
        let bits = DWARFING_BITS.unsigned_abs();
        if log_x.is_above(log_y, bits) || log_y.is_above(log_x, bits) {
            return Ok(Gap::Wide(log_x.least.cmp(&log_y.least)));
        } else if x == y || x.as_number().is_some() || y.as_number().is_some() {
            return Ok(Gap::Unseen(0));
        }
        self.once(|known| &mut known.gaps, [x.clone(), y.clone()], |this, _| this.new_gap(x, y))
    }

    fn new_gap(&mut self, x: &Expr, y: &Expr) -> Answer<Gap> {
        self.spend(2 * STEP)?;
        if let Some(order) = self.order_of_towers(x, y)? {
            return Ok(if order.is_eq() { Gap::Unseen(0) } else { Gap::Wide(order) });
        }
        let logs = if_decided(self.rough_log(x))?.zip(if_decided(self.rough_log(y))?);
        let Some((log_x, log_y)) = logs else { return Ok(Gap::Unseen(0)) };
        let levels = match self.gap(&log_x, &log_y)? {
            Gap::Unseen(below) => below + 1,
            wide @ Gap::Wide(_) => return Ok(wide),
        };
        // A gap never closes again, so it is enough to look for one at doubling heights.
        let is_due = levels >= FIRST_CHECK && levels.is_power_of_two();
        if !is_due {
            return Ok(Gap::Unseen(levels));
        }
        // Exact logarithms make new nodes, which would each start a new search for gaps.
        self.by_levels = false;
        let side = self.order_by_exact_logs(x, y);
        self.by_levels = true;
        Ok(side?.map_or(Gap::Unseen(levels), Gap::Wide))
    }

    /// The order of two numbers if one dwarfs the other, and `None` if neither plainly does.
    fn order_by_exact_logs(&mut self, x: &Expr, y: &Expr) -> Answer<Option<Ordering>> {
        if self.compare(x, y)?.is_eq() {
            return Ok(None);
        }
        let (log_x, log_y) = (self.log_of(Term::atom(x), 2, 0)?, self.log_of(Term::atom(y), 2, 0)?);
        // Each coefficient is taken at its upper bound, so the margin grows by its uncertainty.
        let mut margin = DWARFING_BITS;
        for log in [&log_x, &log_y] {
            let (least, most) = log.coefficient.magnitude();
            margin += most - least.ok_or(Error::Undecided)?;
        }
        let of_coefficients = log_x.coefficient.magnitude().1 - log_y.coefficient.magnitude().1;
        let ratio = self.ratio(&log_x.monomial, &log_y.monomial, margin + of_coefficients.abs())?;
        match ratio.bits.map(|bits| bits + of_coefficients) {
            [least, _] if least >= margin => Ok(Some(Ordering::Greater)),
            [_, most] if most <= -margin => Ok(Some(Ordering::Less)),
            [least, most] if most - least < DWARFING_BITS => Ok(None),
            _ => Err(Error::Undecided),
        }
    }
}
