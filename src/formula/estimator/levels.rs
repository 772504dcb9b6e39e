//! A shortcut for chains in which each step is a large power, such as `m ↦ m^m`. It is 3 to 25
//! times as quick there as [bounding the logarithms](super::operands), and so admits more levels.
//!
//! The *rough logarithm* of `x` is its largest exponent: for `m^m` it is `m`. If it is `r`, and `x`
//! is `d ≥ 1` operations deep, then `r / 2^(64 d) ≤ log₂ x ≤ r^(64 + d)`. As `d` is below 2^64,
//! neither error matters beside a 2^128th power. So `x` [dwarfs](super::towers) `y` if its rough
//! logarithm dwarfs that of `y`, and it is enough to go down both chains in step and find a gap
//! near their ends.

use std::cmp::Ordering;

use super::Estimator;
use super::monomial::Term;
use crate::Error;
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::work::{Answer, STEP, if_decided};

/// One number dwarfs another if its logarithm is this many bits longer.
const DWARFING_BITS: u64 = 128;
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
    /// The order of two numbers, if one is seen to dwarf the other.
    pub(super) fn order_by_levels(&mut self, x: &Expr, y: &Expr) -> Answer<Option<Ordering>> {
        let gap = if self.is_checking_gap { Gap::Unseen(0) } else { self.gap(x, y)? };
        Ok(if let Gap::Wide(order) = gap { Some(order) } else { None })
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
                    _ if right.as_number().is_some()
                        || this.bits_ahead(&Term::atom(left), &Term::atom(right))?[0] >= 1 =>
                    {
                        return this.rough_log(left);
                    }
                    _ => return Err(Error::Undecided),
                };
                let of_left = this.rough_log(left)?;
                Ok(if this.compare(&of_left, &other)?.is_ge() { of_left } else { other })
            },
        )
    }

    /// Looks for a gap between two numbers. It is undecided only where more precision may help.
    fn gap(&mut self, x: &Expr, y: &Expr) -> Answer<Gap> {
        let [log_x, log_y] = [x, y].map(|n| n.size().log2());
        if log_x.is_above(log_y, DWARFING_BITS) || log_y.is_above(log_x, DWARFING_BITS) {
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
        // A closer look makes new nodes, which would each start a new search for gaps.
        self.is_checking_gap = true;
        let side = self.compare(x, y).and_then(|order| match order {
            Ordering::Less => Ok(self.dwarfs(y, x)?.then_some(order)),
            Ordering::Greater => Ok(self.dwarfs(x, y)?.then_some(order)),
            Ordering::Equal => Ok(None),
        });
        self.is_checking_gap = false;
        Ok(side?.map_or(Gap::Unseen(levels), Gap::Wide))
    }
}
