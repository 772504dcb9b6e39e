//! The sum and the maximum of any number of meters, which are read in turn.

use super::items::Items;
use super::operand::sealed::Private;
use super::protocol::{
    Advance, Bounds, Budget, CAPPED, Exact, Halt, bounds_of_total, compute, forward_advance,
};
use super::{Meter, Operand, Source};

/// The sum of any number of meters, which are read one after another.
///
/// It takes the next meter only when the value of the one before it is known and a question needs
/// more, and that is one step of a budget. So it holds one at a time, there may be no end of them,
/// and it has no upper bound before their end. O(1) per pull. It fails where the meter that it has
/// reached does.
///
/// ```
/// use supernatural::meter;
///
/// struct Node(Vec<Node>);
/// let forest = [Node(vec![Node(vec![])]), Node(vec![])];
/// let nodes = meter::sum_of(forest.iter().map(|root| meter::size(root, |node| &node.0)));
/// assert!(nodes <= 128 && nodes == 3);
/// ```
#[inline]
pub fn sum_of<I: IntoIterator<Item = Meter<S>>, S: Source>(
    meters: I,
) -> Meter<SumOf<I::IntoIter, S>> {
    Meter::new(SumOf(InTurn::new(meters.into_iter(), Adding)))
}

/// The greatest of any number of integers or meters, which are read one after another. It is zero
/// if there are none.
///
/// `max_of > n` stops at the first item that passes `n`, and reads that only until it does. It
/// passes over a meter whose upper bound is no greater than the maximum so far. Otherwise it pulls,
/// costs and fails as [`sum_of`] does, and a negative integer is a fault once it is reached.
///
/// A meter that neither ends nor passes `n` keeps it from those that follow. To read two side by
/// side, take [`Meter::max`], and for many, [`Super::max_of`](crate::Super::max_of).
///
/// ```
/// use supernatural::meter;
///
/// let longest_line = meter::max_of("a\nlong line\nend".lines().map(meter::chars));
/// assert_eq!(longest_line, 9); // "end" has too few bytes to be worth counting
///
/// let mut depths = 0u64..;
/// assert!(meter::max_of(&mut depths) > 16);
/// assert_eq!(depths.next(), Some(18));
/// ```
#[inline]
pub fn max_of<I: IntoIterator<Item: Operand<Source = S>>, S: Source>(
    items: I,
) -> Meter<MaxOf<I::IntoIter, S>> {
    Meter::new(MaxOf(InTurn::new(items.into_iter(), Greatest)))
}

/// The source of [`sum_of`], for an iterator `I` of meters with the source `S`.
///
/// ```
/// use supernatural::meter::{self, Chars, Meter, SumOf};
///
/// let len: Meter<SumOf<_, Chars<'_>>> = meter::sum_of(["né", "e"].map(meter::chars));
/// assert_eq!(len, 3);
/// ```
pub struct SumOf<I, S>(InTurn<I, S, Adding>);

/// The source of [`max_of`], for an iterator `I` of meters with the source `S`. For integers that is
/// [`Plain`](super::Plain).
///
/// ```
/// use supernatural::meter::{self, MaxOf, Meter, Plain};
///
/// let greatest: Meter<MaxOf<_, Plain>> = meter::max_of([3, 9, 4]);
/// assert_eq!(greatest, 9);
/// ```
pub struct MaxOf<I, S>(InTurn<I, S, Greatest>);

/// How the result so far, `before`, is joined with one more operand.
trait Join: Copy {
    /// On capped totals.
    fn words(self, before: u64, operand: u64) -> u64;

    fn exactly(self, before: Exact, operand: Exact) -> Exact;

    /// What the operand must reach for the result to reach `goal`.
    fn goal_of_operand(self, before: u64, goal: u64) -> u64;

    /// Whether an operand in this range can change the result no further.
    fn is_settled(self, before: u64, operand: Bounds) -> bool;
}

#[derive(Clone, Copy)]
struct Adding;

impl Join for Adding {
    #[inline]
    fn words(self, before: u64, operand: u64) -> u64 {
        before.saturating_add(operand)
    }

    fn exactly(self, before: Exact, operand: Exact) -> Exact {
        before.plus(operand)
    }

    #[inline]
    fn goal_of_operand(self, before: u64, goal: u64) -> u64 {
        goal - before
    }

    #[inline]
    fn is_settled(self, _: u64, operand: Bounds) -> bool {
        operand.is_exact()
    }
}

#[derive(Clone, Copy)]
struct Greatest;

impl Join for Greatest {
    #[inline]
    fn words(self, before: u64, operand: u64) -> u64 {
        before.max(operand)
    }

    fn exactly(self, before: Exact, operand: Exact) -> Exact {
        before.max(operand)
    }

    #[inline]
    fn goal_of_operand(self, _: u64, goal: u64) -> u64 {
        goal
    }

    #[inline]
    fn is_settled(self, before: u64, operand: Bounds) -> bool {
        operand.upper.is_some_and(|upper| upper <= before.max(operand.lower))
    }
}

struct InTurn<I, S, J> {
    operands: Items<I>,
    current: Option<S>,
    /// The capped result of the operands before the current one.
    before: u64,
    /// The same in full, once it has reached the cap.
    past_cap: Option<Exact>,
    join: J,
}

impl<I: Iterator<Item: Operand<Source = S>>, S: Source, J: Join> InTurn<I, S, J> {
    #[inline]
    fn new(operands: I, join: J) -> Self {
        Self { operands: Items::new(operands), current: None, before: 0, past_cap: None, join }
    }

    /// The next operand, or `None` at the end. It may join any that leave the total below `goal`.
    #[inline(always)]
    fn next_operand(&mut self, goal: u64, budget: &mut impl Budget) -> Result<Option<S>, Halt> {
        let source = |operand: I::Item| operand.into_meter(Private).source.into_inner();
        if !S::IS_CONSTANT {
            return Ok(self.operands.next(budget)?.map(source));
        }
        // A fast path for integers, which takes a quarter of the instructions.
        let Self { before, join, .. } = self;
        self.operands.find(budget, |operand| {
            let integer = source(operand);
            let joined = join.words(*before, integer.total());
            if joined >= goal || integer.bounds().is_err() {
                return Some(integer);
            }
            *before = joined;
            None
        })
    }

    /// Joins the current operand, which has nothing more to give, and is at least `lower`.
    #[inline(always)]
    fn finish_operand(&mut self, lower: u64) {
        let joined = self.join.words(self.before, lower);
        if joined == CAPPED {
            self.past_cap = Some(compute(self.exact_with(lower)));
        }
        (self.before, self.current) = (joined, None);
    }

    /// The total in full, where the current operand is known to be at least `lower`.
    #[inline(always)]
    fn exact_with(&self, lower: u64) -> impl FnOnce() -> Exact {
        let (before, past_cap, join) = (self.before, self.past_cap.clone(), self.join);
        let current = self.current.as_ref().map(S::exact);
        move || {
            let current = current.map_or(Exact::ZERO, |exact| exact());
            join.exactly(past_cap.unwrap_or(before.into()), current.max(lower.into()))
        }
    }
}

impl<I: Iterator<Item: Operand<Source = S>>, S: Source, J: Join> Advance for InTurn<I, S, J> {
    const HAS_BOUNDS: bool = true;

    #[inline]
    fn total(&self) -> u64 {
        self.join.words(self.before, self.current.as_ref().map_or(0, S::total))
    }

    #[inline(always)]
    fn exact(&self) -> impl FnOnce() -> Exact {
        self.exact_with(0)
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Halt> {
        let Some(current) = &self.current else { return Ok(bounds_of_total(self)) };
        Ok(Bounds { lower: self.join.words(self.before, current.bounds()?.lower), upper: None })
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.operands.is_done()
    }

    #[inline]
    fn failure(&self) -> Option<&str> {
        self.current.as_ref()?.failure()
    }

    #[inline(always)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        // An operand that does not raise the total is no step, whatever the goal.
        let goal = goal.max(self.total().saturating_add(1));
        loop {
            if let Some(current) = &mut self.current {
                // A fault that spoils this operand must stop the rest, even if it has ended.
                let bounds = current.bounds()?;
                if self.join.is_settled(self.before, bounds) || current.is_done() {
                    self.finish_operand(bounds.lower);
                } else {
                    current.advance(self.join.goal_of_operand(self.before, goal), budget)?;
                }
            } else if let Some(next) = self.next_operand(goal, budget)? {
                let next = self.current.insert(next);
                if next.bounds()?.lower > next.total() {
                    budget.bounds_moved();
                }
            } else {
                self.operands.end();
                return Ok(());
            }
            if self.total() >= goal {
                return Ok(());
            }
        }
    }
}

impl<I: Iterator<Item: Operand<Source = S>>, S: Source> Advance for SumOf<I, S> {
    forward_advance!(HAS_BOUNDS = true);
}

impl<I: Iterator<Item: Operand<Source = S>>, S: Source> Advance for MaxOf<I, S> {
    forward_advance!(HAS_BOUNDS = true);
}
