//! Numbers under the run-length pairing.

use super::common::{example, number_type};
use super::numbering::Numbering;
use super::runs::{self, Runs};
use crate::catalan::Catalan;
use crate::error::OrPanic;
use crate::lazy::feed;
use crate::operators::operator;
use crate::{Error, Natural, Super};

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
/// up to two such operations for each run of the narrower factor.
///
/// # Limits
///
/// `-` panics on underflow, and `/` and `%` on a zero divisor. Unless it is by a power of two, a
/// quotient may have up to 2^20 bits; likewise a power. A shape that is a bit string holds up to
/// 2^30 bits. The `try_` methods return these as errors, and those without one never fail on a
/// tree.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RunLength<T>(T);

number_type!(RunLength, Runs);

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
        Runs::exact_log2(&self.0).or_panic().map(Self)
    }

    /// The binary logarithm, rounded down. One addition per run.
    ///
    /// # Panics
    ///
    /// For zero, where [`checked_ilog2`](Self::checked_ilog2) returns `None`.
    #[doc = example!(RunLength: "assert_eq!(n(1023).ilog2(), n(9));")]
    #[must_use]
    #[track_caller]
    pub fn ilog2(&self) -> Self {
        self.checked_ilog2().ok_or("zero has no logarithm").or_panic()
    }

    /// The binary logarithm, rounded down, or `None` for zero. One addition per run.
    #[doc = example!(RunLength: "assert_eq!(n(0).checked_ilog2(), None);")]
    pub fn checked_ilog2(&self) -> Option<Self> {
        self.bits().try_pred().ok()
    }

    /// The bit length, which is 0 for zero. One addition per run.
    #[doc = example!(RunLength: "assert_eq!(n(12345).bits(), n(14));")]
    #[must_use]
    pub fn bits(&self) -> Self {
        Self(runs::bit_length(&self.0).or_panic())
    }

    /// The bit length as a lazy number, whose parts are the lengths of the runs from the lowest.
    ///
    /// Each part takes one step. Forcing a run whose length `N` cannot hold, or whose length has
    /// over 2^20 bits, is an [`Error::Overflow`].
    #[doc = example!(RunLength: "assert!(n(0b1110_0001).lazy_bits::<u64>().into_parts().eq([1, 4, 3]));")]
    pub fn lazy_bits<'a, N: Natural>(&self) -> Super<'a, N>
    where
        T: 'a,
    {
        feed::parts(self.0.children().map(|code| {
            let length = natural::<N>(&code).and_then(|code| code.plus(&N::one()));
            length.ok_or(Error::Overflow)
        }))
    }

    /// The number of zeros below the lowest one, or `None` for zero. O(1) on average.
    #[doc = example!(RunLength: "assert_eq!(n(40).trailing_zeros(), Some(n(3)));")]
    pub fn trailing_zeros(&self) -> Option<Self> {
        let (code, _) = self.0.split()?;
        Some(if self.is_odd() { Self::default() } else { Self(code).succ() })
    }

    /// Applies `x ↦ 2x + 1` `count` times, as `<<` applies `x ↦ 2x`. At most one addition of run
    /// lengths. Panics past a [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(0b10).shl_ones(&n(3)), n(0b10111));")]
    #[must_use]
    #[track_caller]
    pub fn shl_ones(&self, count: &Self) -> Self {
        Self(runs::append_bits(true, &count.0, &self.0).or_panic())
    }

    /// Applies `x ↦ 2x + 2` `count` times. At most one addition of run lengths. Panics past a
    /// [limit](Self#limits).
    #[doc = example!(RunLength: "assert_eq!(n(1).shl_twos(&n(2)), n(10));")]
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

operator!(impl[T: Catalan] Shl::shl, ShlAssign::shl_assign for RunLength<T>,
    borrowing |x: &RunLength<T>, count: &RunLength<T>| RunLength(Runs::shl(&x.0, &count.0).or_panic()));
operator!(impl[T: Catalan] Shr::shr, ShrAssign::shr_assign for RunLength<T>,
    borrowing |x: &RunLength<T>, count: &RunLength<T>| RunLength(Runs::shr(&x.0, &count.0).or_panic()));
operator!(impl[T: Catalan] Shl::shl, ShlAssign::shl_assign for RunLength<T>, right u64 = RunLength::<T>::from);
operator!(impl[T: Catalan] Shr::shr, ShrAssign::shr_assign for RunLength<T>, right u64 = RunLength::<T>::from);
