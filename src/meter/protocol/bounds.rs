//! The range in which a value is known to lie, and arithmetic on such ranges.

/// A running total that is too large to show. The true one is at least this.
pub(crate) const CAPPED: u64 = u64::MAX;

/// `lower ≤ value ≤ upper`. A bound that does not fit a word is loosened: the lower one to
/// [`CAPPED`], and the upper one to `None`.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub(crate) lower: u64,
    pub(crate) upper: Option<u64>,
}

impl Bounds {
    pub(crate) const UNKNOWN: Self = Self { lower: 0, upper: None };

    /// Whether only one value is left.
    #[inline]
    pub(crate) fn is_exact(self) -> bool {
        self.upper == Some(self.lower)
    }

    /// Whether no value in this range is greater than any in the other.
    #[inline]
    pub(crate) fn is_at_most(self, other: Self) -> bool {
        self.upper.is_some_and(|upper| upper <= other.lower)
    }

    /// What two ranges for the same value show together.
    #[inline]
    pub(crate) fn intersect(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), ..self.min(other) }
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        let upper = self.upper.zip(other.upper).and_then(|(a, b)| a.checked_add(b));
        Self { lower: self.lower.saturating_add(other.lower), upper }
    }

    #[inline]
    pub(crate) fn times(self, other: Self) -> Self {
        let upper = match (self.upper, other.upper) {
            (Some(a), Some(b)) => a.checked_mul(b),
            (Some(0), None) | (None, Some(0)) => Some(0),
            _ => None,
        };
        Self { lower: self.lower.saturating_mul(other.lower), upper }
    }

    #[inline]
    pub(crate) fn min(self, other: Self) -> Self {
        let upper = match (self.upper, other.upper) {
            (Some(a), Some(b)) => Some(a.min(b)),
            (a, b) => a.or(b),
        };
        Self { lower: self.lower.min(other.lower), upper }
    }

    #[inline]
    pub(crate) fn max(self, other: Self) -> Self {
        let upper = self.upper.zip(other.upper).map(|(a, b)| a.max(b));
        Self { lower: self.lower.max(other.lower), upper }
    }

    /// A difference is least where `other` is greatest, so the bounds combine crosswise.
    #[inline]
    pub(crate) fn monus(self, other: Self) -> Self {
        Self {
            lower: other.upper.map_or(0, |most| self.lower.saturating_sub(most)),
            upper: self.upper.map(|upper| upper.saturating_sub(other.lower)),
        }
    }

    /// Crosswise, like `monus`. While the divisor may be zero there may be no quotient at all, and
    /// a bound would hide that error.
    #[inline]
    pub(crate) fn over(self, divisor: Self) -> Self {
        if divisor.lower == 0 {
            return Self::UNKNOWN;
        }
        Self {
            lower: divisor.upper.map_or(0, |most| self.lower / most),
            upper: self.upper.map(|upper| upper / divisor.lower),
        }
    }
}
