//! Equal parts in a row.

use std::num::NonZeroU64;

use crate::Natural;

/// A positive part, repeated. Lazy parts are never compared, so they only come in runs of one.
#[derive(Clone, Debug)]
pub(crate) struct Run<N> {
    pub(crate) part: N,
    count: NonZeroU64,
}

impl<N> Run<N> {
    #[inline]
    pub(crate) fn single(part: N) -> Self {
        Self { part, count: NonZeroU64::MIN }
    }

    /// `None` if `count` is zero.
    #[inline]
    pub(crate) fn of(part: N, count: u64) -> Option<Self> {
        Some(Self { part, count: NonZeroU64::new(count)? })
    }

    #[inline]
    pub(crate) fn count(&self) -> u64 {
        self.count.get()
    }

    #[inline]
    pub(crate) fn lengthened(self, more: u64) -> Self {
        Self { count: self.count.saturating_add(more), ..self }
    }

    /// As many parts as this run has, each equal to `part`.
    #[inline]
    pub(crate) fn with_part<M>(&self, part: M) -> Run<M> {
        Run { part, count: self.count }
    }
}

impl<N: Natural> Run<N> {
    /// Shortens the run to `limit` parts, but at least one, and returns those cut off.
    #[inline]
    #[must_use = "these parts are lost unless they are restored"]
    pub(crate) fn split_off(&mut self, limit: u64) -> Option<Self> {
        let limit = NonZeroU64::new(limit).unwrap_or(NonZeroU64::MIN);
        if self.count <= limit {
            return None;
        }
        let rest = Self::of(self.part.clone(), self.count() - limit.get());
        self.count = limit;
        rest
    }

    /// Lengthens the run by `other` if their parts are equal, and tells whether it did.
    #[inline]
    pub(crate) fn merge(&mut self, other: &Self) -> bool {
        let merged = self.count.checked_add(other.count());
        let merged = merged.filter(|_| !N::LAZY && self.part == other.part);
        self.count = merged.unwrap_or(self.count);
        merged.is_some()
    }

    /// The sum of the parts, if it fits.
    #[inline]
    pub(crate) fn sum(&self) -> Option<N> {
        match self.count() {
            1 => Some(self.part.clone()),
            count => self.part.times(&N::from_word(count)?),
        }
    }

    /// How many of the parts, from the front, sum to at most `room`.
    #[inline]
    pub(crate) fn parts_within(&self, room: &N) -> u64 {
        // Dividing only where the quotient is small keeps it within the limits of any part type.
        if self.sum().is_some_and(|sum| sum <= *room) {
            return self.count();
        }
        let fitting = room.quot_rem(&self.part).0.to_word();
        fitting.map_or(self.count(), |fitting| fitting.min(self.count()))
    }
}
