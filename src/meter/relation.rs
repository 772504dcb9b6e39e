//! Answering a question: by the bounds if they settle it, and otherwise by reading until they do.

use std::cmp::Ordering;

use super::compare::{exceeds, order};
use super::protocol::{Advance, Bounds, Budget, CAPPED, Halt, Watch, is_greater};

/// What a question has to find out. All but `Any` answer `Equal` for anything that they do not ask
/// about, and so take a pull less on a tie.
#[derive(Clone, Copy, Debug)]
pub(super) enum Relation {
    Greater,
    /// Whether the left side is greater, and if not, its value.
    GreaterOrValue,
    Less,
    Any,
}

impl Relation {
    #[inline(always)]
    pub(super) fn decide<A: Advance, B: Advance>(
        self,
        a: &mut A,
        b: &mut B,
        budget: &mut impl Budget,
    ) -> Result<Ordering, Halt> {
        // Reading these looks at all that the bounds would show.
        let are_simple = A::IS_SIMPLE && (B::IS_SIMPLE || B::IS_CONSTANT);
        loop {
            if !are_simple && let Some(order) = self.by_bounds(a, b)? {
                return Ok(order);
            }
            let outcome = if A::HAS_BOUNDS || B::HAS_BOUNDS {
                self.by_reading(a, b, &mut Watch::new(budget))
            } else {
                self.by_reading(a, b, budget)
            };
            match outcome {
                Err(Halt::BoundsMoved) if A::HAS_BOUNDS || B::HAS_BOUNDS => {}
                // One operand may fail in the very round in which the other settles the question.
                Err(stop @ (Halt::SourceFailed | Halt::TooDeep)) if !are_simple => {
                    return self.by_bounds(a, b)?.ok_or(stop);
                }
                outcome => return outcome,
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_bounds(
        self,
        left: &impl Advance,
        right: &impl Advance,
    ) -> Result<Option<Ordering>, Halt> {
        let (a, b) = (left.bounds()?, right.bounds()?);
        Ok(match self {
            Self::Greater | Self::GreaterOrValue | Self::Any if is_above((left, a), (right, b)) => {
                Some(Ordering::Greater)
            }
            Self::Less | Self::Any if is_above((right, b), (left, a)) => Some(Ordering::Less),
            Self::Greater => a.is_at_most(b).then_some(Ordering::Equal),
            Self::GreaterOrValue => a.is_exact().then_some(Ordering::Equal),
            Self::Less => b.is_at_most(a).then_some(Ordering::Equal),
            Self::Any => (a.is_at_most(b) && b.is_at_most(a)).then_some(Ordering::Equal),
        })
    }

    #[inline(always)]
    pub(super) fn by_reading(
        self,
        a: &mut impl Advance,
        b: &mut impl Advance,
        budget: &mut impl Budget,
    ) -> Result<Ordering, Halt> {
        Ok(match self {
            Self::Any => order(a, b, budget)?,
            Self::Greater | Self::GreaterOrValue if exceeds(a, b, budget)? => Ordering::Greater,
            Self::Less if exceeds(b, a, budget)? => Ordering::Less,
            _ => Ordering::Equal,
        })
    }
}

/// Whether the first source is known to be greater than the second, given the bounds of each.
#[inline(always)]
fn is_above<A: Advance, B: Advance>((source, a): (&A, Bounds), (_, b): (&B, Bounds)) -> bool {
    // A lower bound stops at the cap, so it takes more to pass an upper bound there. Beside a
    // constant, which has nothing to pull, that is left to the reading.
    let is_beyond_a_word = if A::COUNTS || B::IS_CONSTANT {
        false
    } else if A::IS_CONSTANT {
        a.upper.is_none()
    } else {
        a.lower == CAPPED && is_greater(source.exact(), || CAPPED.into())
    };
    b.upper.is_some_and(|most| a.lower > most || is_beyond_a_word)
}
