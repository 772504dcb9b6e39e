//! The operations that need the whole of their right side, or else to know that it is the larger.
//! Their first step is thus a comparison, and the others advance the left side alone.

use crate::meter::compare::exceeds;
use crate::meter::protocol::{
    Advance, Bounds, Budget, CAPPED, Exact, Halt, Steps, are_infinite, bounds_of_total, compute,
    is_ahead, reach,
};

/// The source of `a - b`, which stops at zero. It pulls the smaller side in full, and then more of
/// `a`. O(1) per pull. Two infinite sides are an [`Error::NeverEnds`](crate::Error::NeverEnds).
///
/// ```
/// use supernatural::meter::{self, Meter, Sub};
///
/// let nothing: Meter<Sub<_, _>> = meter::len(0..5) - meter::len(0..);
/// assert_eq!(nothing, 0);
/// ```
pub struct Sub<A, B>(A, B, FirstStep);

impl<A: Advance, B: Advance> Sub<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        Self(left, right, FirstStep::default())
    }
}

impl<A: Advance, B: Advance> Advance for Sub<A, B> {
    const HAS_BOUNDS: bool = A::HAS_BOUNDS || !B::IS_CONSTANT;

    #[inline]
    fn total(&self) -> u64 {
        match self.0.total() {
            _ if !self.1.is_done() => 0,
            CAPPED => compute(self.exact()).capped(),
            left => left.saturating_sub(self.1.total()),
        }
    }

    #[inline]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (left, right, is_known) = (self.0.exact(), self.1.exact(), self.1.is_done());
        move || if is_known { left().monus(right()) } else { Exact::ZERO }
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Halt> {
        crosswise(self, (&self.0, &self.1), Bounds::monus)
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.0.is_done()
            && (self.1.is_done() || !is_ahead(&self.0, &self.1))
            && !are_infinite(&self.0, &self.1)
    }

    #[inline]
    fn failure(&self) -> Option<&str> {
        self.0.failure().or(self.1.failure())
    }

    #[inline]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        let Self(left, right, first_step) = self;
        if are_infinite(left, right) {
            return Err(Halt::NeverEnds);
        }
        if right.is_done() && !first_step.must_resume(right) {
            reach(left, goal.max(1).saturating_add(right.total()), budget)
        } else {
            first_step.take(left, right, budget)
        }
    }
}

/// The source of `a / b`, which rounds down. It pulls the smaller side in full, and then more of
/// `a`. O(1) per pull. A `b` of zero is an [`Error::DivisionByZero`](crate::Error::DivisionByZero),
/// so it has no bounds while `b` may be zero. Two infinite sides fail as in [`Sub`].
///
/// ```
/// use supernatural::meter::{self, Div, Meter};
///
/// let dozens: Meter<Div<_, _>> = meter::len(0..) / 12;
/// assert!(dozens >= 2); // 24 items
/// ```
pub struct Div<A, B>(A, B, FirstStep);

impl<A: Advance, B: Advance> Div<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        Self(left, right, FirstStep::default())
    }

    #[inline]
    fn has_divisor(&self) -> bool {
        self.1.is_done() && self.1.total() > 0
    }
}

impl<A: Advance, B: Advance> Advance for Div<A, B> {
    const HAS_BOUNDS: bool = A::HAS_BOUNDS || !B::IS_CONSTANT;

    #[inline]
    fn total(&self) -> u64 {
        match self.0.total() {
            _ if !self.has_divisor() => 0,
            CAPPED => compute(self.exact()).capped(),
            left => left / self.1.total(),
        }
    }

    #[inline]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (left, right, is_known) = (self.0.exact(), self.1.exact(), self.has_divisor());
        move || if is_known { left().over(right()) } else { Exact::ZERO }
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Halt> {
        crosswise(self, (&self.0, &self.1), Bounds::over)
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.0.is_done()
            && (self.has_divisor() || is_ahead(&self.1, &self.0))
            && !are_infinite(&self.0, &self.1)
    }

    #[inline]
    fn failure(&self) -> Option<&str> {
        self.0.failure().or(self.1.failure())
    }

    #[inline]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        if are_infinite(&self.0, &self.1) {
            return Err(Halt::NeverEnds);
        }
        if self.has_divisor() && !self.2.must_resume(&self.1) {
            let next = goal.max(self.total().saturating_add(1));
            return reach(&mut self.0, next.saturating_mul(self.1.total()), budget);
        }
        self.2.take(&mut self.1, &mut self.0, budget)?;
        if self.1.total() == 0 { Err(Halt::DivisionByZero) } else { Ok(()) }
    }
}

/// The bounds of `result`, from those of its operands.
#[inline(always)]
fn crosswise(
    result: &impl Advance,
    (left, right): (&impl Advance, &impl Advance),
    formula: impl FnOnce(Bounds, Bounds) -> Bounds,
) -> Result<Bounds, Halt> {
    let left = left.bounds()?;
    let bounds = formula(left, right.bounds()?);
    // A result can be small though its left side is capped. Only the running total shows that.
    Ok(if left.lower == CAPPED { bounds.intersect(bounds_of_total(result)) } else { bounds })
}

/// The comparison that either operation starts with.
#[derive(Default)]
struct FirstStep {
    was_stopped: bool,
}

impl FirstStep {
    #[inline(always)]
    fn take(
        &mut self,
        a: &mut impl Advance,
        b: &mut impl Advance,
        budget: &mut impl Budget,
    ) -> Result<(), Halt> {
        let outcome = first_step(a, b, budget);
        self.was_stopped = outcome.is_err();
        outcome
    }

    /// Once `right` is final, a goal beyond it finishes the step as well. But no goal is beyond a
    /// capped total, and a step that ended early would let an outer operation pull more.
    #[inline]
    fn must_resume<B: Advance>(&self, right: &B) -> bool {
        !B::IS_CONSTANT && self.was_stopped && right.total() == CAPPED
    }
}

/// `exceeds`, as the first step of either operation.
///
/// The result's total stays at zero until that is over. But if one side has an upper bound, each
/// pull of the other tightens a bound of the result. So then it stops after each.
#[inline(always)]
fn first_step(
    a: &mut impl Advance,
    b: &mut impl Advance,
    budget: &mut impl Budget,
) -> Result<(), Halt> {
    if !budget.is_watching() || (a.bounds()?.upper.is_none() && b.bounds()?.upper.is_none()) {
        return exceeds(a, b, budget).map(drop);
    }
    // The one pull is paid for here, and a budget of one step then stops the comparison after it.
    budget.spend()?;
    budget.bounds_moved();
    match exceeds(a, b, &mut Steps(1)) {
        Err(Halt::Paused) => Err(Halt::BoundsMoved),
        outcome => outcome.map(drop),
    }
}
