//! What a reader asks of a source or a cell.

use super::Run;
use crate::Natural;

/// How much the reader is certain to need, so that a source can work in bulk and still be exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Want {
    /// Parts until their sum reaches this.
    Amount(u64),
    /// This many parts, whatever their size.
    Parts(u64),
    /// Every part.
    All,
    /// Every part, but only for the sum: the source may regroup them. A reader that asks this once
    /// never sees the true parts again.
    Total,
}

impl Want {
    pub(crate) const ONE: Self = Self::Parts(1);

    /// Parts until their sum reaches `amount`.
    #[inline]
    pub(crate) fn amount<N: Natural>(amount: &N) -> Self {
        if N::LAZY { Self::ONE } else { Self::Amount(amount.to_word().unwrap_or(u64::MAX)) }
    }

    /// Every part, for the sake of the sum. Regrouping lazy parts would change the sum's own parts.
    #[inline]
    pub(crate) fn total<N: Natural>() -> Self {
        if N::LAZY { Self::All } else { Self::Total }
    }

    #[inline]
    pub(crate) fn is_exhaustive(self) -> bool {
        matches!(self, Self::All | Self::Total)
    }

    /// How many parts are needed if they are all ones.
    #[inline]
    pub(crate) fn ones(self) -> u64 {
        match self {
            Self::Amount(count) | Self::Parts(count) => count.max(1),
            Self::All | Self::Total => u64::MAX,
        }
    }

    /// The demand on an operand that gives one part to each part of the result.
    #[inline]
    pub(crate) fn in_step(self) -> Self {
        if let Self::Amount(_) = self { Self::ONE } else { self }
    }

    /// The same demand, from a reader that needs the true parts.
    #[inline]
    pub(crate) fn ungrouped(self) -> Self {
        if self == Self::Total { Self::All } else { self }
    }

    /// The demand on an operand of which no more than `limit` will be used.
    #[inline]
    pub(crate) fn up_to<N: Natural>(self, limit: &N) -> Self {
        Self::Amount(self.ones().min(Self::amount(limit).ones()))
    }
}

/// A demand on a cell.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub(crate) want: Want,
    /// An amount below which the reader needs only the sum of the parts. It lets a cell force and
    /// memoise them in one loop, rather than in one virtual call each.
    pub(crate) headroom: u64,
    /// Whether the reader has yet to be told that the number is infinite, if it is.
    pub(crate) wants_news: bool,
}

impl Request {
    /// A memo holds the true parts, whatever the reader would settle for.
    #[inline]
    pub(crate) fn new(want: Want, headroom: u64, wants_news: bool) -> Self {
        Self { want: want.ungrouped(), headroom, wants_news }
    }

    /// Counts `run` as read if it is a single part below the headroom, and tells whether it did.
    #[inline]
    pub(crate) fn passes<N: Natural>(&mut self, run: &Run<N>) -> bool {
        if N::LAZY || run.count() > 1 {
            return false;
        }
        let Some(part) = run.part.to_word().filter(|&part| part < self.headroom) else {
            return false;
        };
        self.lower_to(self.headroom - part);
        true
    }

    #[inline]
    pub(crate) fn lower_to(&mut self, headroom: u64) {
        self.headroom = headroom;
        if let Want::Amount(amount) = &mut self.want {
            *amount = headroom;
        }
    }
}
