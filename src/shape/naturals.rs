//! The natural numbers as shapes, under each of the two pairings.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Catalan, Storage};
use crate::Error;
use crate::support::bits;
use crate::support::bits::{MAX_BITS, Writer};
use crate::support::error::OrPanic;

/// One more than `code`, if that many bits can go on top of `used`.
fn length_of(code: &BigUint, used: u64) -> Result<u64, Error> {
    Ok(MAX_BITS.admit(code.to_u64().and_then(|code| code.checked_add(used + 1)))? - used)
}

/// The run-length pairing: `pair(i, j)` is `j` above a run of `i + 1` bits that differ from its
/// lowest. So the children of a number are the lengths of its runs, each less one.
///
/// `pair` and `split` are linear in the bit length, which may be up to 2^30.
impl Catalan for BigUint {
    const STORAGE: Storage<Self> = Storage::Number;

    fn empty() -> Self {
        Self::ZERO
    }

    #[track_caller]
    fn pair(first: Self, rest: Self) -> Self {
        Self::try_pair(first, rest).or_panic()
    }

    fn try_pair(first: Self, rest: Self) -> Result<Self, Error> {
        let run = length_of(&first, rest.bits())?;
        Ok(if rest.bit(0) { rest << run } else { ((rest + 1u8) << run) - 1u8 })
    }

    fn split(&self) -> Option<(Self, Self)> {
        let run = if self.bit(0) { self.trailing_ones() } else { self.trailing_zeros()? };
        Some(((run - 1).into(), self >> run))
    }

    fn has_odd_width(&self) -> bool {
        self.bit(0)
    }

    fn children(&self) -> impl Iterator<Item = Self> + use<> {
        bits::runs(self).map(|run| (run - 1).into())
    }

    fn try_from_children(children: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        let (mut number, mut bit) = (Writer::default(), false);
        for child in children {
            bit = !bit;
            number.push_run(bit, length_of(&child, number.len())?);
        }
        // Only now is it known whether the lowest run was of ones, as the highest must be.
        if !bit {
            number.invert();
        }
        Ok(number.finish())
    }
}

/// A natural number as a shape under the pairing `pair(x, y) = 2^x (2y + 1)`.
///
/// Its children are the lengths of the gaps below its one bits. `pair`, `split` and parity are
/// linear in the bit length, which may be up to 2^30.
///
/// ```
/// use supernatural::catalan::{Catalan, Dyadic};
///
/// let dyadic = |n: u8| Dyadic(n.into());
/// assert_eq!(dyadic(40).split(), Some((dyadic(3), dyadic(2))));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dyadic(
    /// The number.
    pub BigUint,
);

impl Catalan for Dyadic {
    const STORAGE: Storage<Self> = Storage::Number;

    fn empty() -> Self {
        Self::default()
    }

    #[track_caller]
    fn pair(first: Self, rest: Self) -> Self {
        Self::try_pair(first, rest).or_panic()
    }

    fn try_pair(first: Self, rest: Self) -> Result<Self, Error> {
        let shift = length_of(&first.0, rest.0.bits())?;
        let mut number = rest.0 << shift;
        number.set_bit(shift - 1, true);
        Ok(Self(number))
    }

    fn split(&self) -> Option<(Self, Self)> {
        let gap = self.0.trailing_zeros()?;
        Some((Self(gap.into()), Self(&self.0 >> (gap + 1))))
    }

    fn has_odd_width(&self) -> bool {
        self.0.count_ones() % 2 == 1
    }

    fn children(&self) -> impl Iterator<Item = Self> + use<> {
        let mut next = 0;
        bits::ones(&self.0)
            .map(move |one| Self((one - std::mem::replace(&mut next, one + 1)).into()))
    }

    fn try_from_children(children: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        let mut number = Writer::default();
        for child in children {
            number.push_run(false, length_of(&child.0, number.len())? - 1);
            number.push_word(1, 1);
        }
        Ok(Self(number.finish()))
    }
}
