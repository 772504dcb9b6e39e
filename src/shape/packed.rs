//! Shapes that fit a machine word.
//!
//! A word has a bit for each bracket, from the lowest, and a one for each closing bracket. It
//! leaves out the outermost pair, so `pair(first, rest)` is `(`, `first`, `)`, `rest`. The last
//! bracket closes, so the number's length is the word's, and the empty shape is 0.

use std::cmp::Ordering;
use std::iter;

use num_traits::PrimInt;

/// A shape of up to 32 pairs. The first bracket always opens, so the lowest bit of the word is free
/// to say whether the number of children is odd.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Packed(u64);

impl Packed {
    pub(crate) const EMPTY: Self = Self(0);

    #[inline]
    pub(crate) const fn new(word: u64, has_odd_width: bool) -> Self {
        Self(word | has_odd_width as u64)
    }

    #[inline]
    pub(crate) fn word(self) -> u64 {
        self.0 & !1
    }

    /// The number of brackets.
    #[inline]
    pub(crate) fn len(self) -> u32 {
        u64::BITS - self.0.leading_zeros()
    }

    #[inline]
    pub(crate) fn has_odd_width(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(super) fn compare(self, other: Self) -> Ordering {
        order([self.word(), other.word()], [self.len().into(), other.len().into()])
    }

    /// The pair, if it fits.
    #[inline]
    pub(crate) fn pair(first: Self, rest: Self) -> Option<Self> {
        (first.len() + rest.len() + 2 <= u64::BITS).then(|| {
            let after_opening = (rest.word() << 1 | 1) << first.len() | first.word();
            Self::new(after_opening << 1, !rest.has_odd_width())
        })
    }

    /// A step for each pair of the first side.
    #[inline]
    pub(crate) fn split(self) -> Option<(Self, Self)> {
        let (first, first_is_odd, rest) = sides(self.word())?;
        Some((Self::new(first, first_is_odd), Self::new(rest, !self.has_odd_width())))
    }
}

/// The order of two words that have these lengths, and differ first within these 64 brackets if at
/// all. At the first difference a closing bracket is less, and so is the end of a word.
#[inline]
pub(super) fn order([a, b]: [u64; 2], [a_len, b_len]: [u64; 2]) -> Ordering {
    let at = u64::from((a ^ b).trailing_zeros());
    if a != b && at < a_len.min(b_len) {
        (b >> at & 1).cmp(&(a >> at & 1))
    } else {
        a_len.cmp(&b_len)
    }
}

/// The word of the first side, whether that has an odd number of children, and the word of the
/// rest.
#[inline]
pub(super) fn sides<W: PrimInt>(word: W) -> Option<(W, bool, W)> {
    let mut first_is_odd = false;
    let mut closes = closes(word).inspect(|close| first_is_odd ^= close.depth == 1);
    let end = closes.find(|close| close.depth == 0)?.position as usize;
    let from_end = word >> end;
    Some(((word ^ from_end << end) >> 1, first_is_odd, from_end >> 1))
}

/// Whether a word has an odd number of children, at a step for each pair.
#[inline]
pub(crate) fn has_odd_width(word: impl PrimInt) -> bool {
    closes(word).fold(false, |is_odd, close| is_odd != (close.depth == 0))
}

struct Close {
    position: u32,
    /// The brackets that are still open after it.
    depth: u32,
}

/// The closing brackets of a word. After the *k*th, at position *p*, `p + 1 - 2k` are open.
#[inline]
fn closes<W: PrimInt>(mut word: W) -> impl Iterator<Item = Close> {
    let mut count = 0;
    iter::from_fn(move || {
        let position = (!word.is_zero()).then(|| word.trailing_zeros())?;
        (word, count) = (word & (word - W::one()), count + 1);
        Some(Close { position, depth: position + 1 - 2 * count })
    })
}

/// The word of the first `limit` brackets, at most 128, and how many it has.
#[inline]
pub(crate) fn start_of(brackets: impl Iterator<Item = bool>, limit: usize) -> (u128, u32) {
    // Doubling is the quickest way to move a `u128` along.
    let push = |(word, len), opens: bool| (word + word + u128::from(!opens), len + 1);
    let (backwards, len) = brackets.take(limit).fold((0u128, 0), push);
    (backwards.reverse_bits().unbounded_shr(u128::BITS - len), len)
}

/// The lowest `len` brackets of a word, with `true` for an opening one.
#[inline]
pub(crate) fn brackets(word: u128, len: u32) -> impl Iterator<Item = bool> {
    (0..len).map(move |at| word >> at & 1 == 0)
}
