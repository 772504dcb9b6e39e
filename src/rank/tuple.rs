//! Tuples of a known length, by interleaving their bits.
//!
//! Bit `i` of member `j` is bit `i * length + j` of the rank. So the rank is a matrix with a row
//! for each bit position, and the members are its columns. For (2, 1, 2), row 0 is `010` and row 1
//! is `101`, so the rank is `101_010`, or 42.

use std::borrow::Borrow;

use num_bigint::BigUint;

use super::MAX_ITEMS;
use crate::Error;
use crate::support::bits;
use crate::support::bits::MAX_BITS;

const NO_MEMBERS: Error = Error::Unencodable("a tuple needs at least one member");
/// Tuples up to this length use a [`Spreader`], which moves `64 / length` bits at a time. Longer
/// ones transpose squares of 64 × 64 bits, whose cost is the same however few columns are used.
const LONGEST_SPREAD: usize = 8;
/// One for each length from 1, built in advance: that takes longer than ranking a short tuple.
static SPREADERS: [Spreader; LONGEST_SPREAD] = {
    let new = Spreader::new;
    [new(1), new(2), new(3), new(4), new(5), new(6), new(7), new(8)]
};

/// The rank of a tuple among those of its length. Linear in the result, a word at a time.
///
/// # Errors
///
/// If there are no members, or if the rank would have over 2^30 bits.
///
/// ```
/// use supernatural::{BigUint, rank::tuple};
///
/// assert_eq!(tuple::rank(&[2u8, 1, 2].map(BigUint::from)), Ok(42u8.into()));
/// ```
#[doc(alias = "from_tuple")]
pub fn rank(members: &[BigUint]) -> Result<BigUint, Error> {
    let rows = members.iter().map(BigUint::bits).max().ok_or(NO_MEMBERS)?;
    let length = MAX_ITEMS.admit(members.len() as u64)?;
    let bits = MAX_BITS.admit(rows.checked_mul(length))?;
    Ok(interleave(members, bits))
}

/// The tuple with `length` members and this rank. Linear in both, a word at a time.
///
/// # Errors
///
/// If `length` is zero, or above 2^25.
///
/// ```
/// use supernatural::{BigUint, rank::tuple};
///
/// assert_eq!(tuple::unrank(3, &42u8.into())?, [2u8, 1, 2].map(BigUint::from));
/// # Ok::<(), supernatural::Error>(())
/// ```
#[doc(alias = "to_tuple")]
pub fn unrank(length: usize, rank: &BigUint) -> Result<Vec<BigUint>, Error> {
    if MAX_ITEMS.admit(length as u64)? == 0 {
        Err(NO_MEMBERS)
    } else {
        Ok(deinterleave(length, rank))
    }
}

/// The rank of at least one member. `bits` is their count times the bit length of the longest.
pub(super) fn interleave(members: &[impl Borrow<BigUint>], bits: u64) -> BigUint {
    let (length, mut rank) = (members.len() as u64, vec![0; bits::word_index(bits) + 1]);
    let rows = bits / length;
    if members.len() <= LONGEST_SPREAD {
        let spreader = &SPREADERS[members.len() - 1];
        for row in (0..rows.div_ceil(spreader.rows)).map(|group| group * spreader.rows) {
            let spread = |(column, member)| {
                spreader.spread(bits::read(member, row, spreader.rows)) << column
            };
            bits::set(
                &mut rank,
                row * length,
                (0u64..).zip(members.iter().map(Borrow::borrow)).map(spread).sum(),
            );
        }
    } else {
        for (column, members) in (0..).step_by(64).zip(members.chunks(64)) {
            for row in (0..rows).step_by(64) {
                let block =
                    transposed(members.iter().map(|member| bits::read(member.borrow(), row, 64)));
                (row..rows)
                    .zip(block)
                    .for_each(|(row, word)| bits::set(&mut rank, row * length + column, word));
            }
        }
    }
    bits::from_words(rank)
}

/// The inverse of [`interleave`]: bit `i` of `rank` goes to member `i % members`.
pub(super) fn deinterleave(members: usize, rank: &BigUint) -> Vec<BigUint> {
    let length = members as u64;
    let rows = rank.bits().div_ceil(length);
    // One buffer holds all the members, at `stride` words each.
    let stride = bits::word_index(rows) + 1;
    let mut columns = vec![0; members * stride];
    if members <= LONGEST_SPREAD {
        let spreader = &SPREADERS[members - 1];
        for row in (0..rows.div_ceil(spreader.rows)).map(|group| group * spreader.rows) {
            let group = bits::read(rank, row * length, spreader.rows * length);
            for (column, member) in columns.chunks_mut(stride).enumerate() {
                bits::set(member, row, spreader.gather(group >> column));
            }
        }
    } else {
        for (column, members) in (0..).step_by(64).zip(columns.chunks_mut(64 * stride)) {
            for row in (0..rows).step_by(64) {
                let read = |row| bits::read(rank, row * length + column, (length - column).min(64));
                let block = transposed((row..rows).map(read));
                members
                    .chunks_mut(stride)
                    .zip(block)
                    .for_each(|(member, word)| bits::set(member, row, word));
            }
        }
    }
    columns.chunks(stride).map(bits::from_words).collect()
}

/// Moves bit `i` of a word to position `i × length`, and back.
///
/// Each step halves every block of bits, and shifts the upper half up. With a length of 2, `dcba`
/// becomes `00dc00ba` and then `0d0c0b0a`.
pub(super) struct Spreader {
    length: u64,
    /// `64 / length`: how many bits fit a word once they are spread.
    rows: u64,
    /// `masks[level]` has ones where the bits are when the blocks have `2^level` bits.
    masks: [u64; 7],
    /// The level at which one block holds all the bits.
    top: usize,
}

impl Spreader {
    pub(super) const fn new(length: u64) -> Self {
        let rows = 64 / length;
        let (mut masks, top) = ([0; 7], rows.next_power_of_two().ilog2() as usize);
        let mut level = 0;
        while level <= top {
            let (block, mut bit) = (1 << level, 0);
            while bit < rows {
                masks[level] |= 1 << (bit / block * block * length + bit % block);
                bit += 1;
            }
            level += 1;
        }
        Self { length, rows, masks, top }
    }

    #[inline]
    pub(super) fn spread(&self, word: u64) -> u64 {
        let levels = self.masks[..self.top].iter().enumerate().rev();
        levels
            .fold(word, |word, (level, mask)| (word | word << ((self.length - 1) << level)) & mask)
    }

    #[inline]
    pub(super) fn gather(&self, word: u64) -> u64 {
        let levels = self.masks[1..=self.top].iter().enumerate();
        levels.fold(word & self.masks[0], |word, (level, mask)| {
            (word | word >> ((self.length - 1) << level)) & mask
        })
    }
}

/// The transpose of the square of bits whose rows are the first 64 words, padded with zeros.
fn transposed(words: impl Iterator<Item = u64>) -> [u64; 64] {
    let mut block = [0; 64];
    block.iter_mut().zip(words).for_each(|(row, word)| *row = word);
    // Swap the off-diagonal quarters, then do the same within each quarter.
    let mut mask = u64::MAX;
    for half in [32, 16, 8, 4, 2, 1] {
        mask ^= mask << half;
        for square in block.chunks_mut(2 * half) {
            let (upper, lower) = square.split_at_mut(half);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let differing = (*upper >> half ^ *lower) & mask;
                *upper ^= differing << half;
                *lower ^= differing;
            }
        }
    }
    block
}
