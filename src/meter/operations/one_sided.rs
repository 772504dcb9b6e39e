//! The operations that need the whole of their right side, or else to know that it is the larger.
//! Their first step is thus a comparison, and the others advance the left side alone.

use crate::meter::compare::exceeds;
use crate::meter::exact::Exact;
use crate::meter::source::{Advance, Budget, CAPPED, Stop, cap, is_ahead, reach};

/// The source of `a - b`, which stops at zero. It pulls the smaller side in full, and then more of
/// `a`. O(1) per pull. It has no fault of its own.
///
/// ```
/// use supernatural::meter::{self, Meter, Sub};
///
/// let nothing: Meter<Sub<_, _>> = meter::len(0..5) - meter::len(0..);
/// assert_eq!(nothing, 0);
/// ```
pub struct Sub<A, B>(A, B);

impl<A: Advance, B: Advance> Sub<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        Self(left, right)
    }
}

impl<A: Advance, B: Advance> Advance for Sub<A, B> {
    #[inline]
    fn total(&self) -> u64 {
        match self.0.total() {
            _ if !self.1.is_done() => 0,
            CAPPED => cap(self.exact()),
            left => left.saturating_sub(self.1.total()),
        }
    }

    #[inline]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (left, right, is_known) = (self.0.exact(), self.1.exact(), self.1.is_done());
        move || if is_known { left().monus(right()) } else { Exact::ZERO }
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.0.is_done() && (self.1.is_done() || !is_ahead(&self.0, &self.1))
    }

    #[inline]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Stop> {
        let Self(left, right) = self;
        if right.is_done() {
            reach(left, goal.max(1).saturating_add(right.total()), budget)
        } else {
            exceeds(left, right, budget).map(drop)
        }
    }
}

/// The source of `a / b`, which rounds down. It pulls the smaller side in full, and then more of
/// `a`. O(1) per pull. A `b` of zero is an [`Error::DivisionByZero`](crate::Error::DivisionByZero).
///
/// ```
/// use supernatural::meter::{self, Div, Meter};
///
/// let dozens: Meter<Div<_, _>> = meter::len(0..) / 12;
/// assert!(dozens >= 2); // 24 items
/// ```
pub struct Div<A, B>(A, B);

impl<A: Advance, B: Advance> Div<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        Self(left, right)
    }

    #[inline(always)]
    fn has_divisor(&self) -> bool {
        self.1.is_done() && self.1.total() > 0
    }
}

impl<A: Advance, B: Advance> Advance for Div<A, B> {
    #[inline]
    fn total(&self) -> u64 {
        match self.0.total() {
            _ if !self.has_divisor() => 0,
            CAPPED => cap(self.exact()),
            left => left / self.1.total(),
        }
    }

    #[inline]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (left, right, is_known) = (self.0.exact(), self.1.exact(), self.has_divisor());
        move || if is_known { left().over(right()) } else { Exact::ZERO }
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.0.is_done() && (self.has_divisor() || is_ahead(&self.1, &self.0))
    }

    #[inline]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Stop> {
        if self.has_divisor() {
            let next = goal.max(self.total().saturating_add(1));
            return reach(&mut self.0, next.saturating_mul(self.1.total()), budget);
        }
        exceeds(&mut self.1, &mut self.0, budget)?;
        if self.1.total() == 0 { Err(Stop::DivisionByZero) } else { Ok(()) }
    }
}
