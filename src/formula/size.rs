//! Coarse bounds that each node gets as it is built. They tell numbers of very different sizes
//! apart at once, however tall they are.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::expression::Operator;

#[derive(Clone, Copy, PartialEq)]
enum Round {
    Down,
    Up,
}
use Round::{Down, Up};

/// `2^2^…^top`, with `levels` twos. Above level 0, `top` is at least 64, so that `2^top` is beyond
/// any `top` of the level below, and the derived order is that of the values. As an upper bound,
/// `u64::MAX` levels stand for infinity.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bound {
    pub(super) levels: u64,
    pub(super) top: u64,
}

impl Bound {
    pub(super) const fn word(top: u64) -> Self {
        Self { levels: 0, top }
    }

    pub(super) fn power_of_two(exponent: u64) -> Self {
        Self::word(exponent).raised(1)
    }

    /// `2^2^…^self`, with `count` twos.
    pub(super) fn raised(mut self, mut count: u64) -> Self {
        while count > 0 && self < Self::word(64) {
            (self.top, count) = (1 << self.top, count - 1);
        }
        match self.levels.saturating_add(count) {
            u64::MAX => Self { levels: u64::MAX, top: 64 },
            levels => Self { levels, ..self },
        }
    }

    fn log2(self, round: Round) -> Self {
        match (self.levels, round) {
            (0, Down) => Self::word(self.top.max(1).ilog2().into()),
            (0, Up) => Self::word((64 - self.top.saturating_sub(1).leading_zeros()).into()),
            (u64::MAX, Up) => self,
            (levels, _) => Self { levels: levels - 1, ..self },
        }
    }

    fn plus(self, other: Self, round: Round) -> Self {
        let larger = self.max(other);
        let top = match (larger.levels, round) {
            (0, _) => self.top.checked_add(other.top),
            (_, Down) => Some(larger.top),
            // A sum is at most twice the larger, and adding 1 to the top at least doubles a tower.
            (_, Up) => larger.top.checked_add(1),
        };
        // A top that overflows is from 2^64 to 2^65.
        let carried = Self::word(64 + u64::from(round == Up)).raised(1).raised(larger.levels);
        top.map_or(carried, |top| Self { top, ..larger })
    }

    /// Both must be positive.
    fn times(self, other: Self, round: Round) -> Self {
        match self.top.checked_mul(other.top) {
            Some(product) if self.max(other).levels == 0 => Self::word(product),
            _ => self.log2(round).plus(other.log2(round), round).raised(1),
        }
    }

    /// A lower bound on the difference.
    fn minus(self, other: Self) -> Self {
        if self.max(other).levels == 0 {
            return Self::word(self.top.saturating_sub(other.top));
        }
        // Taking 1 from the top at least halves a tower, and if `b ≤ a/2`, then `a - b ≥ a/2`.
        let half = Self::word(self.top.saturating_sub(1)).raised(self.levels);
        if half >= other { half } else { Self::word(0) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) least: Bound,
    pub(super) most: Bound,
}

impl Size {
    pub(super) fn word(word: u64) -> Self {
        Self { least: Bound::word(word), most: Bound::word(word) }
    }

    pub(super) fn of(n: &BigUint) -> Self {
        let power = Bound::power_of_two;
        n.to_u64()
            .map_or_else(|| Self { least: power(n.bits() - 1), most: power(n.bits()) }, Self::word)
    }

    /// The size of a result that is positive, as the operands are.
    pub(super) fn apply(self, operator: Operator, right: Self) -> Self {
        let both = |bound: fn(Bound, Bound, Round) -> Bound| Self {
            least: bound(self.least, right.least, Down),
            most: bound(self.most, right.most, Up),
        };
        match operator {
            Operator::Add => both(Bound::plus),
            Operator::Mul => both(Bound::times),
            Operator::Pow => both(|a, b, round| a.log2(round).times(b, round).raised(1)),
            Operator::Sub => Self { least: self.least.minus(right.most), ..self },
            Operator::Div => {
                Self { least: self.least.log2(Down).minus(right.most.log2(Up)).raised(1), ..self }
            }
            Operator::Rem => Self { least: Bound::word(0), ..self },
            // A tower of `b`s is at least one of twos with `b` on top, and at most one of twos with
            // `b^3` on top. For if `u ≥ 2 t log b`, then `2^u ≥ (b^t)^2 ≥ 2 b^t log b`, so the same
            // holds one level up; and it holds for `t = b` and `u = b^3`.
            Operator::Tetrate => both(|b, height, round| {
                let more = if height.levels == 0 { height.top - 1 } else { u64::MAX };
                match round {
                    Down => b.raised(more),
                    Up if height.levels == 0 => b.times(b, Up).times(b, Up).raised(more),
                    Up => Bound::word(64).raised(more),
                }
            }),
        }
    }

    /// The size of the binary logarithm.
    pub(super) fn log2(self) -> Self {
        Self { least: self.least.log2(Down), most: self.most.log2(Up) }
    }

    /// Whether the number is certain to be at least 2^`bits`.
    pub(super) fn is_beyond_bits(self, bits: u64) -> bool {
        self.least >= Bound::power_of_two(bits)
    }

    /// An upper bound on the length in bits, if a `u64` has one.
    pub(super) fn most_bits(self) -> Option<u64> {
        let log = self.most.log2(Up);
        log.top.checked_add(1).filter(|_| log.levels == 0)
    }

    /// Whether the number is certain to be over 2^`bits` times the other.
    pub(super) fn is_above(self, other: Self, bits: u64) -> bool {
        self.least.log2(Down) > other.most.log2(Up).plus(Bound::word(bits), Up)
    }
}
