//! Why a read gave no part.

/// Why no part came back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stop {
    /// There are no more parts. A source passes it on from an operand as [`Handover::Finished`].
    #[default]
    End,
    /// The source has more to give, but in the form that its `hand_over` builds.
    HandOver(Handover),
    /// Something has changed, such as the node that a reader is at. Ask again.
    Moved,
    /// The question's budget ran out.
    Paused,
    /// The question should go on from the start of a new stack segment.
    NeedsStack,
    /// An earlier attempt at this part panicked.
    Poisoned,
    /// A source gave an error, which is now in the question.
    Failed,
    /// A part overflowed, so the next one cannot be computed. It is at least this bound.
    TooLarge(BoundIndex),
    /// The same with no bound: there may even be no next part.
    Overflow,
    /// The number is infinite. A node tells each of its readers once, and a question that needs the
    /// end fails with it.
    Infinite,
    /// A reader has just been told so. Whoever holds it should look at it, and then ask again.
    FoundInfinite,
    NeverEnds,
    DivisionByZero,
    SelfDemand,
    TooDeep,
}

/// Why a source gives way to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Handover {
    /// Its own parts have ended, or those of an operand.
    Finished,
    /// All that is left is `infinity()`.
    OnlyOnes,
    /// A tree of operations should become a flat list of its leaves, or that list a tree again.
    Reshape,
    /// An operand has overflowed, and the result goes on with a bound in its place.
    OperandOverflowed,
}

/// Where the question keeps the lower bound of one overflow. No later read changes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BoundIndex(pub(super) u32);

impl Stop {
    /// Why the source that gave this stop is spent, if it is.
    #[inline]
    pub(crate) fn handover(self) -> Option<Handover> {
        match self {
            Self::End => Some(Handover::Finished),
            Self::HandOver(why) => Some(why),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_overflow(self) -> bool {
        matches!(self, Self::TooLarge(_) | Self::Overflow)
    }

    /// The stop of an operation whose next part may be less than that of its operand.
    #[inline]
    pub(crate) fn unbounded(self) -> Self {
        if self.is_overflow() { Self::Overflow } else { self }
    }
}
