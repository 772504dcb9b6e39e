//! Finite super-naturals, by their parts.
//!
//! Bit `k - 1` of the rank is set just if `k` is a running sum. So ranks go in order of value, and
//! a number's value is the bit length of its rank. The parts 2, 2, 2 have the running sums 2, 4, 6,
//! and so the rank `0b101010`.

use super::{Differences, Encoding, MAX_ITEMS, Rank};
use crate::lazy::feed::{self, EarlyEnd};
use crate::{Error, Giant, Natural, Super};

/// The rank of a number's parts. Forces them all, at an addition each.
///
/// # Errors
///
/// If the number is infinite or has over 2^25 parts, if a part cannot be computed, or if `R` cannot
/// hold the rank.
///
/// ```
/// use supernatural::{Super, rank::parts};
///
/// assert_eq!(parts::rank(&Super::from_parts([2u8, 2, 2])), Ok(0b101010u64));
/// ```
pub fn rank<N: Natural + Into<Giant>, R: Rank>(number: &Super<'_, N>) -> Result<R, Error> {
    let mut gaps = Vec::new();
    for run in number.finite_runs() {
        let (part, count) = run?;
        MAX_ITEMS.admit(count.checked_add(gaps.len() as u64))?;
        let gap = part.into() - 1u8;
        gaps.extend((0..count).map(|_| gap.clone()));
    }
    R::from_giant(Differences.encode(gaps)?)
}

/// The number with this rank. Each part is found when it is forced, at most at a subtraction each.
///
/// Forcing a part that does not fit `N` is an [`Error::Overflow`].
///
/// ```
/// use supernatural::{Super, rank::parts};
///
/// let number: Super = parts::unrank(&0b101010u64);
/// assert!(number.into_parts().eq([2, 2, 2]));
/// ```
pub fn unrank<N: Natural + TryFrom<Giant> + 'static, R: Rank>(rank: &R) -> Super<'static, N> {
    let part = |gap: Giant| N::try_from(gap + 1u8).map_err(|_| EarlyEnd::overflow::<N>());
    feed::parts(rank.clone().into().gaps().map(part))
}
