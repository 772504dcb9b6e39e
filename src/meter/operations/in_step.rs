//! The operations that advance both operands at every step, until one of them is done.

use crate::meter::protocol::{Advance, Bounds, Budget, CAPPED, Exact, Halt, reach};

struct InStep<A, B> {
    left: A,
    right: B,
    /// The result's total, while one side has taken its half of a step and the other has not.
    half_step: Option<u64>,
    /// Whether a side was final from the start. Like the one part of a plain `Super`, it then shows
    /// only with the other side's first step.
    has_constant: bool,
}

impl<A: Advance, B: Advance> InStep<A, B> {
    #[inline]
    fn new(left: A, right: B) -> Self {
        let has_constant = left.is_done() || right.is_done();
        Self { left, right, half_step: None, has_constant }
    }

    #[inline]
    fn total(&self, formula: impl FnOnce(u64, u64) -> u64) -> u64 {
        let (left, right) = (self.left.total(), self.right.total());
        if self.has_constant
            && ((left == 0 && !self.left.is_done()) || (right == 0 && !self.right.is_done()))
        {
            return 0;
        }
        self.half_step.unwrap_or(formula(left, right))
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.half_step.is_none() && self.left.is_done() && self.right.is_done()
    }

    /// Whether the next step involves both sides.
    #[inline]
    fn is_in_step(&self) -> bool {
        !(self.left.is_done() || self.right.is_done())
    }

    /// Advances both sides in step, until `formula` reaches `goal` or a side is done. A left side
    /// that `decides` the result spares the right its half of the step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_both(
        &mut self,
        goal: u64,
        formula: impl Fn(u64, u64) -> u64,
        decides: impl Fn(&A) -> bool,
        budget: &mut impl Budget,
    ) -> Result<(), Halt> {
        loop {
            if self.half_step.is_none() {
                let total = self.total(&formula);
                self.left.advance(0, budget)?;
                if decides(&self.left) {
                    return Ok(());
                }
                self.half_step = Some(total);
            }
            self.right.advance(0, budget)?;
            self.half_step = None;
            if !self.is_in_step() || self.total(&formula) >= goal {
                return Ok(());
            }
        }
    }

    /// Advances the only side that is not done, to a goal that depends on the other's value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_alone(
        &mut self,
        goal: impl FnOnce(u64) -> u64,
        budget: &mut impl Budget,
    ) -> Result<(), Halt> {
        let goal = |other| if self.half_step.is_some() { 0 } else { goal(other) };
        if !self.left.is_done() {
            reach(&mut self.left, goal(self.right.total()), budget)?;
        } else if !self.right.is_done() {
            reach(&mut self.right, goal(self.left.total()), budget)?;
        }
        self.half_step = None;
        Ok(())
    }
}

/// The items of `Advance` that follow from an operation on words, on exact totals and on bounds.
macro_rules! formula {
    ($words:path, $exactly:path, $bounds:path) => {
        const HAS_BOUNDS: bool = A::HAS_BOUNDS || B::HAS_BOUNDS;

        #[inline]
        fn total(&self) -> u64 {
            self.0.total($words)
        }

        #[inline]
        fn exact(&self) -> impl FnOnce() -> Exact {
            let (left, right) = (self.0.left.exact(), self.0.right.exact());
            || $exactly(left(), right())
        }

        #[inline(always)]
        fn bounds(&self) -> Result<Bounds, Halt> {
            Ok($bounds(self.0.left.bounds()?, self.0.right.bounds()?))
        }

        #[inline]
        fn failure(&self) -> Option<&str> {
            self.0.left.failure().or(self.0.right.failure())
        }
    };
}

/// The source of `a + b`. Each step pulls from both sides, in O(1). It has no fault of its own.
///
/// ```
/// use supernatural::meter::{self, Add, Meter};
///
/// let both: Meter<Add<_, _>> = meter::len(0..) + meter::len(0..);
/// assert!(both > 9 && both.lower_bound() == 10); // five items of each
/// ```
pub struct Add<A, B>(InStep<A, B>);

impl<A: Advance, B: Advance> Add<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        Self(InStep::new(left, right))
    }
}

impl<A: Advance, B: Advance> Advance for Add<A, B> {
    formula!(u64::saturating_add, Exact::plus, Bounds::plus);

    #[inline]
    fn is_done(&self) -> bool {
        self.0.is_done()
    }

    #[inline]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        if self.0.is_in_step() {
            return self.0.advance_both(goal, u64::saturating_add, |_| false, budget);
        }
        self.0.advance_alone(|other| goal.saturating_sub(other), budget)
    }
}

/// The source of `a * b`. Each step pulls from both sides, in O(1), and a side that turns out to be
/// zero spares the other. It has no fault of its own.
///
/// ```
/// use supernatural::meter::{self, Meter, Mul};
///
/// let pairs: Meter<Mul<_, _>> = meter::len(0..) * meter::len(0..);
/// assert!(pairs > 99 && pairs.lower_bound() == 100); // ten items of each
/// ```
pub struct Mul<A, B>(InStep<A, B>);

impl<A: Advance, B: Advance> Mul<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        // Beside a side at zero, a constant factor does not show anyway.
        Self(InStep { has_constant: false, ..InStep::new(left, right) })
    }
}

impl<A: Advance, B: Advance> Advance for Mul<A, B> {
    formula!(u64::saturating_mul, Exact::times, Bounds::times);

    #[inline]
    fn is_done(&self) -> bool {
        // Asking a side twice would take time that is exponential in the number of factors.
        let InStep { left, right, half_step, .. } = &self.0;
        match (left.is_done(), right.is_done()) {
            (true, _) if left.total() == 0 => true,
            (_, true) if right.total() == 0 => true,
            (left, right) => left && right && half_step.is_none(),
        }
    }

    #[inline]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        if self.0.is_in_step() {
            let is_zero = |left: &A| left.is_done() && left.total() == 0;
            return self.0.advance_both(goal, u64::saturating_mul, is_zero, budget);
        }
        self.0.advance_alone(|factor| goal.div_ceil(factor), budget)
    }
}

/// The source of [`Meter::max`](crate::meter::Meter::max). Each step pulls from both sides, and
/// once one has ended, from the other until it is ahead. O(1) per pull. It has no fault of its own.
///
/// ```
/// use supernatural::meter::{self, Max, Meter};
///
/// let at_least_five: Meter<Max<_, _>> = meter::len(0..3).max(5);
/// assert_eq!(at_least_five, 5);
/// ```
pub struct Max<A, B>(InStep<A, B>);

impl<A: Advance, B: Advance> Max<A, B> {
    #[inline]
    pub(super) fn new(left: A, right: B) -> Self {
        Self(InStep::new(left, right))
    }
}

impl<A: Advance, B: Advance> Advance for Max<A, B> {
    formula!(u64::max, Exact::max, Bounds::max);

    #[inline]
    fn is_done(&self) -> bool {
        self.0.is_done()
    }

    #[inline]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        let before = self.total();
        if self.0.is_in_step() {
            self.0.advance_both(goal, u64::max, |_| false, budget)?;
        } else if self.0.half_step.is_some() {
            self.0.advance_alone(|_| 0, budget)?;
        } else {
            // A constant that has not shown yet may reach the goal by itself.
            let goal = goal.max(before.saturating_add(1));
            return self.0.advance_alone(|other| if other >= goal { 0 } else { goal }, budget);
        }
        if self.total() > before || before == CAPPED || self.0.is_in_step() {
            return Ok(());
        }
        // The side that was ahead has ended, and the step is over only when the other passes it.
        self.0.advance_alone(|_| before + 1, budget)
    }
}
