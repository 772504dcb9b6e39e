//! Ranks that fit a word, from a table. That is 25 times as fast as the general way in `ranking`.
//!
//! A word is in the bits of a `u128`, as in [`packed`](crate::shape::packed).

use std::hint::select_unpredictable;

/// The most pairs whose shapes a `u64` can count.
pub(crate) const MAX_PAIRS: usize = 36;

/// `ENDINGS[left][opens]` counts the ways to finish a word that has `left` more brackets, of which
/// `opens` open. It is 0 if over half of them do.
static ENDINGS: [[u64; MAX_PAIRS + 1]; 2 * MAX_PAIRS + 1] = {
    let mut endings = [[0; MAX_PAIRS + 1]; 2 * MAX_PAIRS + 1];
    let mut left = 0;
    while left <= 2 * MAX_PAIRS {
        endings[left][0] = 1;
        // No word has more closing brackets than `MAX_PAIRS`, and those counts might not fit.
        let mut opens = if left > MAX_PAIRS { left - MAX_PAIRS } else { 1 };
        while 2 * opens <= left {
            endings[left][opens] = endings[left - 1][opens - 1] + endings[left - 1][opens];
            opens += 1;
        }
        left += 1;
    }
    endings
};

/// How many shapes have this many pairs, if the table has them.
#[inline]
pub(super) fn count(pairs: usize) -> Option<u64> {
    (pairs <= MAX_PAIRS).then(|| ENDINGS[2 * pairs][pairs])
}

/// The rank of a word: for each opening bracket, all the words that close there instead.
#[inline]
pub(crate) fn rank(pairs: usize, word: u128) -> u64 {
    let (mut unread_opens, mut rank) = (!word, 0);
    for opens in (1..=pairs).rev() {
        rank += ENDINGS[2 * pairs - 1 - unread_opens.trailing_zeros() as usize][opens];
        unread_opens &= unread_opens - 1;
    }
    rank
}

/// The word with a rank below `count(pairs)`, and whether it has an odd number of children.
#[inline]
pub(crate) fn unrank(pairs: usize, mut rank: u64) -> (u128, bool) {
    let (mut opens, mut word, mut next_bit, mut has_odd_width) = (pairs, 0, 1u128, false);
    for (left, endings) in ENDINGS[..2 * pairs].iter().enumerate().rev() {
        let that_close = endings[opens];
        // A branch here would be guessed wrongly half the time.
        let closes = rank < that_close;
        rank = select_unpredictable(closes, rank, rank.wrapping_sub(that_close));
        word |= select_unpredictable(closes, next_bit, 0);
        (opens, next_bit) = (opens - usize::from(!closes), next_bit + next_bit);
        has_odd_width ^= 2 * opens == left;
    }
    (word, has_odd_width)
}
