//! Numbers under the run-length pairing.

use super::number::{ShapeNumber, example};
use super::numbering::Numbering;
use super::runs::{self, Runs};
use crate::lazy::feed;
use crate::shape::Catalan;
use crate::support::error::OrPanic;
use crate::{Natural, Super};

/// A natural number whose shape lists its runs of equal bits, each length again such a number.
///
/// The children of the shape are the lengths of the runs, less one, from the lowest. A number with
/// few runs is small however many bits it has, so towers of exponents are exact.
///
/// ```
/// use supernatural::catalan::{BinaryTree, RunLength};
///
/// let x = RunLength::<BinaryTree>::from(100_000u64).exp2() + 1;
/// assert_eq!((&x * &x).bits(), 200_001u64.into());
/// ```
///
/// # Costs
///
/// Costs are stated for a shape whose `pair`, `split` and parity are O(1), as a tree's are. `+`,
/// `-` and comparison take a step for each run, which recurses on the two runs' lengths. `*` takes
/// up to two such operations for each run of the narrower factor. If both factors have many runs,
/// it costs what it does for a [`Giant`](crate::Giant), besides converting there and back.
///
/// # Limits
///
/// They are those of [`ShapeNumber`](ShapeNumber#limits), which has most of the methods. On a tree,
/// only an underflow, a quotient or a power can fail.
pub type RunLength<T> = ShapeNumber<Runs, T>;

impl<T: Catalan> RunLength<T> {
    /// The exponent of a power of two. O(1) on average.
    ///
    /// # Panics
    ///
    /// Where [`checked_log2`](Self::checked_log2) returns `None`.
    #[doc = example!(RunLength: "assert_eq!(n(1024).log2(), n(10));")]
    #[must_use]
    #[track_caller]
    pub fn log2(&self) -> Self {
        self.checked_log2().ok_or("`log2` needs a power of two; `ilog2` rounds down").or_panic()
    }

    /// The exponent, or `None` if this is not a power of two. O(1) on average.
    #[doc = example!(RunLength: "assert_eq!((n(8).checked_log2(), n(9).checked_log2()), (Some(n(3)), None));")]
    pub fn checked_log2(&self) -> Option<Self> {
        Runs::exact_log2(&self.0).or_panic().map(Self::from_shape)
    }

    /// The bit length as a lazy number, whose parts are the lengths of the runs from the lowest.
    ///
    /// Each part takes one step. Forcing a run whose length `N` cannot hold, or whose length has
    /// over 2^20 bits, is an [`Error::Overflow`](crate::Error::Overflow).
    #[doc = example!(RunLength: "assert!(n(0b1110_0001).lazy_bits::<u64>().into_parts().eq([1, 4, 3]));")]
    pub fn lazy_bits<'a, N: Natural>(&self) -> Super<'a, N>
    where
        T: 'a,
    {
        feed::parts(self.0.children().map(|code| {
            let length = natural::<N>(&code).and_then(|code| code.plus(&N::one()));
            length.ok_or_else(feed::EarlyEnd::overflow::<N>)
        }))
    }

    /// The number of zeros below the lowest one, or `None` for zero. O(1) on average.
    #[doc = example!(RunLength: "assert_eq!(n(40).trailing_zeros(), Some(n(3)));")]
    #[doc(alias = "trailingZeros")]
    pub fn trailing_zeros(&self) -> Option<Self> {
        let (code, _) = self.0.split()?;
        Some(if self.is_odd() { Self::default() } else { Self::from_shape(code).succ() })
    }

    /// Applies `x ↦ 2x + 1` `count` times, as `<<` applies `x ↦ 2x`. At most one addition of run
    /// lengths. Panics past a [limit](ShapeNumber#limits).
    #[doc = example!(RunLength: "assert_eq!(n(0b10).shl_ones(&n(3)), n(0b10111));")]
    #[doc(alias = "leftshiftBy")]
    #[must_use]
    #[track_caller]
    pub fn shl_ones(&self, count: &Self) -> Self {
        Self::from_shape(runs::append_bits(true, &count.0, &self.0).or_panic())
    }

    /// Applies `x ↦ 2x + 2` `count` times. At most one addition of run lengths. Panics past a
    /// [limit](ShapeNumber#limits).
    #[doc = example!(RunLength: "assert_eq!(n(1).shl_twos(&n(2)), n(10));")]
    #[doc(alias = "leftshiftBy")]
    #[must_use]
    #[track_caller]
    pub fn shl_twos(&self, count: &Self) -> Self {
        self.succ().shl_ones(count).pred()
    }
}

/// The number that `shape` stands for, if `N` can hold it.
fn natural<N: Natural>(shape: &impl Catalan) -> Option<N> {
    if let Some(word) = Runs::to_u64(shape) {
        return N::from_word(word);
    }
    let base = N::from_word(1 << 32)?;
    let digits = Runs::to_big_within(shape, 1 << 20)?.to_u32_digits();
    digits
        .iter()
        .rev()
        .try_fold(N::zero(), |n, &digit| n.times(&base)?.plus(&N::from_word(digit.into())?))
}
