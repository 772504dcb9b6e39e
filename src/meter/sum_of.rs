//! The sum of any number of meters.

use super::bounds::Bounds;
use super::budget::Budget;
use super::exact::{Exact, Excess};
use super::feed::Feed;
use super::source::{Advance, CAPPED, Stop};
use super::{Meter, Source};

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
    let meters = Feed::new(meters.into_iter());
    Meter::new(SumOf { meters, current: None, before: 0, excess: Excess::default() })
}

/// The source of [`sum_of`], for an iterator `I` of meters with the source `S`.
///
/// ```
/// use supernatural::meter::{self, Chars, Meter, SumOf};
///
/// let len: Meter<SumOf<_, Chars<'_>>> = meter::sum_of(["né", "e"].map(meter::chars));
/// assert_eq!(len, 3);
/// ```
pub struct SumOf<I, S> {
    meters: Feed<I>,
    current: Option<S>,
    /// The capped sum of the meters before the current one.
    before: u64,
    excess: Excess,
}

impl<I: Iterator<Item = Meter<S>>, S: Source> Advance for SumOf<I, S> {
    const HAS_BOUNDS: bool = true;

    #[inline(always)]
    fn total(&self) -> u64 {
        self.before.saturating_add(self.current.as_ref().map_or(0, S::total))
    }

    #[inline(always)]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (before, excess) = (self.before, self.excess.clone());
        let current = self.current.as_ref().map(S::exact);
        move || excess.above(before).plus(current.map_or(Exact::ZERO, |exact| exact()))
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Stop> {
        let Some(current) = &self.current else { return Ok(Bounds::of_total(self)) };
        Ok(Bounds { lower: self.before.saturating_add(current.bounds()?.lower), upper: None })
    }

    #[inline(always)]
    fn is_done(&self) -> bool {
        self.meters.is_done()
    }

    #[inline(always)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Stop> {
        // Zeros are no step, whatever the goal.
        let goal = goal.max(self.total().saturating_add(1));
        loop {
            if let Some(current) = &mut self.current {
                // A fault that spoils this meter must stop the sum, even if it has ended.
                let bounds = current.bounds()?;
                if bounds.is_exact() || current.is_done() {
                    self.excess.add_to(&mut self.before, bounds.lower);
                    if !bounds.is_exact() {
                        self.excess.add(current.exact()().monus(CAPPED.into()));
                    }
                    self.current = None;
                } else {
                    current.advance(goal - self.before, budget)?;
                }
            } else if let Some(next) = self.meters.next(budget)? {
                let next = self.current.insert(next.source.into_inner());
                if next.bounds()?.lower > next.total() {
                    budget.bounds_moved();
                }
            } else {
                self.meters.end();
                return Ok(());
            }
            if self.total() >= goal {
                return Ok(());
            }
        }
    }
}
