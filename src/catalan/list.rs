//! Listing the shapes of one size.

use std::iter;
use std::marker::PhantomData;

use num_traits::ToPrimitive;

use super::{Catalan, MAX_BUILT, number, ranking, table};
use crate::shape::{from_bits, from_brackets, packed};
use crate::support::bits::low_ones;
use crate::support::error::OrPanic;
use crate::support::listing::{Listing, Sequence};

/// Every shape with `pairs` pairs, lazily, in the order of [`rank`](super::rank).
///
/// Up to 32 pairs, a tree or a [`Parens`](super::Parens) takes O(1) and no allocation. Otherwise a
/// shape takes O(`pairs`). `nth` adds an [`unrank`](super::unrank) of at most 64 pairs, and
/// `last` takes O(`pairs`). `count` and `size_hint` build no shape.
///
/// # Panics
///
/// - On reaching a shape that `T` cannot hold, as a bit string cannot hold most shapes of seven
///   levels. To check, list trees and use [`try_convert`](super::try_convert).
/// - On asking for a shape, if `pairs` is above 2^28. To check, compare it with that.
/// - In `count`, if a `usize` cannot hold the answer. Then `size_hint` has no upper bound.
///
/// ```
/// use supernatural::catalan::{Parens, shapes, to_word};
///
/// let words: Vec<_> = shapes::<Parens>(3).map(|shape| to_word(&shape)).collect();
/// assert_eq!(words, ["()()()", "()(())", "(())()", "(()())", "((()))"]);
/// assert_eq!(shapes::<Parens>(19).skip(1_000_000_000).count(), 767_263_190);
/// ```
pub fn shapes<T: Catalan>(pairs: usize) -> impl Iterator<Item = T> {
    let len = if pairs <= MAX_TAIL { number(pairs).to_u128() } else { None };
    Listing::new(Shapes { pairs, len, rank: 0, tail: Word::default(), shape: PhantomData })
}

/// Only this many of a shape's last pairs ever change, and those before them stay `()()…`. To get
/// past the shapes of that kind would take 2^54 calls of `nth`.
const MAX_TAIL: usize = 64;

struct Shapes<T> {
    pairs: usize,
    len: Option<u128>,
    /// The rank of `tail`, and so of the whole shape.
    rank: u128,
    /// At first a blank, which has no next word, so that the first item is always unranked.
    tail: Word,
    /// No shape is kept, so a listing is `Send` and `Sync` for any `T`.
    shape: PhantomData<fn() -> T>,
}

impl<T: Catalan> Sequence for Shapes<T> {
    type Item = T;

    #[inline]
    fn item(&mut self, rank: u128) -> T {
        let tail_pairs = self.pairs.min(MAX_TAIL);
        let stepped = match rank - self.rank {
            1 => self.tail.next(),
            // A few steps are quicker than unranking, as for `step_by(2)`.
            steps @ 2..=16 => (0..steps).try_fold(self.tail, |word, _| word.next()),
            _ => None,
        };
        self.tail = stepped.unwrap_or_else(|| Word::with_rank(tail_pairs, rank));
        self.rank = rank;
        let bits = self.tail.bits(tail_pairs);
        if self.pairs > MAX_TAIL {
            return after_leaves(self.pairs, MAX_TAIL, packed::brackets(bits, u128::BITS));
        }
        from_bits(bits, self.tail.has_odd_width).or_panic()
    }

    #[inline]
    fn len(&self) -> Option<u128> {
        self.len
    }

    fn last(&mut self) -> T {
        let run = |opens| iter::repeat_n(opens, self.pairs);
        after_leaves(self.pairs, self.pairs, run(true).chain(run(false)))
    }
}

/// The shape of `pairs` pairs whose word is `()()…`, and then the `tail_pairs` of `tail`.
#[inline(never)]
fn after_leaves<T: Catalan>(
    pairs: usize,
    tail_pairs: usize,
    tail: impl Iterator<Item = bool>,
) -> T {
    MAX_BUILT.admit(pairs as u64).or_panic();
    let leaves = (0..2 * (pairs - tail_pairs)).map(|at| at % 2 == 0);
    from_brackets(leaves.chain(tail)).or_panic()
}

/// Up to 64 pairs, in the bits that [`packed`] describes, moved up so that the last is the highest.
#[derive(Clone, Copy, Default)]
struct Word {
    /// The last 64 brackets, which are all that nearly any step needs.
    end: u64,
    start: u64,
    has_odd_width: bool,
}

/// The bits of `()()…`.
const LEAVES: u64 = u64::MAX / 3 * 2;

impl Word {
    #[inline(never)]
    #[expect(clippy::cast_possible_truncation, reason = "the word is cut into its halves")]
    fn with_rank(pairs: usize, rank: u128) -> Self {
        let (bits, has_odd_width) =
            if let (Some(rank), ..=table::MAX_PAIRS) = (rank.to_u64(), pairs) {
                table::unrank(pairs, rank)
            } else {
                let brackets = ranking::brackets(pairs, &rank.into()).or_panic();
                let (bits, _) = packed::start_of(brackets, 2 * pairs);
                (bits, packed::has_odd_width(bits))
            };
        let bits = if pairs == 0 { 0 } else { bits << (128 - 2 * pairs) };
        Self { end: (bits >> 64) as u64, start: bits as u64, has_odd_width }
    }

    /// The word, moved back down.
    #[inline]
    fn bits(self, pairs: usize) -> u128 {
        match pairs {
            0 => 0,
            1..=32 => (self.end >> (64 - 2 * pairs)).into(),
            _ => (u128::from(self.end) << 64 | u128::from(self.start)) >> (128 - 2 * pairs),
        }
    }

    /// The next word, if it differs only in the last 64 brackets.
    ///
    /// Each word but the last ends in `)`, then `a` of `(`, then `b` of `)`. The next has `(` in
    /// place of that first `)`, then closes all that is open, and ends in `a - 1` of `()`.
    #[inline]
    fn next(self) -> Option<Self> {
        let below = |position: u32| low_ones(position.into());
        let last_opening = (!self.end).checked_ilog2()?;
        let turn = (self.end & below(last_opening)).checked_ilog2()?;
        let (a, b) = (last_opening - turn, 63 - last_opening);
        // All closing brackets, but for the leaves at the top.
        let ending = u64::MAX >> (2 * (a - 1)) | LEAVES;
        let end = self.end & below(turn) | ending & !below(turn + 1);
        // From the turn on, one child used to end, or two if `a == b`. Now `a` do.
        let has_odd_width = self.has_odd_width ^ (a != b) ^ (a % 2 == 1);
        Some(Self { end, has_odd_width, ..self })
    }
}
