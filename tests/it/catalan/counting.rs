//! Catalan numbers, and listing, ranking and drawing shapes.

use std::fmt::Debug;

use itertools::Itertools;
use num_traits::ToPrimitive;
use proptest::prelude::*;
use supernatural::catalan::{
    self, BinaryTree, Catalan, Dyadic, Parens, RunLength, SystemT, from_word, to_word,
};
use supernatural::rank::{Hereditary, Sets};
use supernatural::{BigUint, Error};

use super::shapes::Plain;
use crate::support::{panic_message, seeded};

/// Each side of where a word, a rank or a count outgrows 64 or 128 bits.
const EDGES: [usize; 13] = [1, 12, 31, 32, 33, 36, 37, 63, 64, 65, 69, 70, 200];

/// The word with this rank, from a table of how many ways there are to finish from each depth.
fn plain_word(pairs: usize, mut rank: BigUint) -> String {
    let mut ways = vec![vec![BigUint::ZERO; pairs + 3]; 2 * pairs + 1];
    // Depth `d` is at index `d + 1`, so that there is no way from below depth 0.
    ways[0][1] = BigUint::ONE;
    for (left, at) in itertools::iproduct!(1..=2 * pairs, 1..=pairs + 1) {
        ways[left][at] = &ways[left - 1][at - 1] + &ways[left - 1][at + 1];
    }
    let (mut word, mut at) = (String::new(), 1);
    for row in ways[..2 * pairs].iter().rev() {
        if rank < row[at - 1] {
            (word, at) = (word + ")", at - 1);
        } else {
            (rank, word, at) = (rank - &row[at - 1], word + "(", at + 1);
        }
    }
    word
}

/// Checks the parity too, which is stored beside the brackets.
#[track_caller]
fn assert_is<T: Catalan + Debug>(shape: &T, word: &str) {
    assert_eq!(to_word(shape), word);
    assert_eq!(shape.has_odd_width(), from_word::<Plain>(word).unwrap().has_odd_width(), "{word}");
    assert_eq!(from_word(word).as_ref(), Ok(shape));
}

#[test]
fn catalan_numbers_follow_their_recurrence() {
    let mut expected = BigUint::ONE;
    for n in 0..400usize {
        assert_eq!(catalan::number(n), expected);
        expected = expected * (4 * n + 2) / (n + 2);
    }
}

#[test]
fn the_order_is_oeis_a014486() {
    let code = |shape: Parens| shape.brackets().fold(0, |code, opens| 2 * code + u32::from(opens));
    let codes = (0..).flat_map(catalan::shapes).map(code).take(10);
    assert_eq!(codes.collect_vec(), [0, 2, 10, 12, 42, 44, 50, 52, 56, 170]);
}

#[test]
fn listing_and_ranking_agree() {
    for pairs in 0..9 {
        let shapes = catalan::shapes::<BinaryTree>(pairs).collect_vec();
        assert!(
            shapes.is_sorted_by(|a, b| a < b)
                && catalan::number(pairs) == BigUint::from(shapes.len())
        );
        for (rank, shape) in shapes.iter().enumerate() {
            assert_is(shape, &plain_word(pairs, rank.into()));
            assert_eq!(catalan::rank(shape), Ok(rank.into()));
            assert_eq!(catalan::unrank(pairs, &rank.into()).as_ref(), Ok(shape));
        }
    }
    assert!(
        catalan::shapes::<Dyadic>(4).eq(catalan::shapes::<Plain>(4).map(|x| catalan::convert(&x)))
    );
}

fn ranks_as_the_table_does(pairs: usize, rank: &BigUint) {
    fn on<T: Catalan + Debug>(pairs: usize, rank: &BigUint, word: &str) {
        let shape: T = catalan::unrank(pairs, rank).unwrap();
        assert_is(&shape, word);
        assert_eq!(catalan::rank(&shape).as_ref(), Ok(rank));
    }
    let word = plain_word(pairs, rank.clone());
    on::<Parens>(pairs, rank, &word);
    on::<BinaryTree>(pairs, rank, &word);
    on::<Plain>(pairs, rank, &word);
}

/// Skips to `rank`, and goes on by steps and by short skips.
fn lists_as_the_table_does(pairs: usize, rank: usize) {
    let (mut words, mut trees) = (catalan::shapes::<Parens>(pairs), catalan::shapes(pairs));
    let mut next = BigUint::ZERO;
    for skip in [rank, 0, 0, 1, 15, 16, 0] {
        next += skip + BigUint::ONE;
        let (word, tree): (_, Option<BinaryTree>) = (words.nth(skip), trees.nth(skip));
        if next > catalan::number(pairs) {
            return assert!(word.is_none() && tree.is_none());
        }
        let expected = plain_word(pairs, &next - 1u8);
        assert_is(&word.unwrap(), &expected);
        assert_is(&tree.unwrap(), &expected);
    }
}

#[test]
fn the_first_and_last_shapes_at_each_edge() {
    for pairs in EDGES {
        let count = catalan::number(pairs);
        ranks_as_the_table_does(pairs, &BigUint::ZERO);
        ranks_as_the_table_does(pairs, &(&count - 1u8));
        assert_eq!(catalan::unrank::<Parens>(pairs, &count), Err(Error::RankOutOfRange));
        let (listing, nested) = (catalan::shapes::<Parens>(pairs), plain_word(pairs, &count - 1u8));
        assert_eq!(listing.size_hint(), (count.to_usize().unwrap_or(usize::MAX), count.to_usize()));
        assert_is(&listing.last().unwrap(), &nested);
    }
}

/// After the last shape whose tail has `k` pairs, one step changes `2k + 2` brackets.
#[test]
fn the_longest_steps() {
    for (pairs, k) in itertools::iproduct!([32, 33, 36, 37, 65], [30, 31, 32, 33, 36]) {
        if let Some(count) = catalan::number(k).to_usize() {
            lists_as_the_table_does(pairs, count - 2);
        }
    }
    let mut beyond_a_word = catalan::shapes::<Parens>(40);
    let ranks = [usize::MAX; 2].map(|skip| catalan::rank(&beyond_a_word.nth(skip).unwrap()));
    assert_eq!(ranks[1], Ok(BigUint::from(usize::MAX) * 2u8 + 1u8));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn ranks_at_each_edge(pairs in prop::sample::select(&EDGES[..12]), bits: [u32; 5]) {
        let rank = BigUint::from_slice(&bits) % catalan::number(pairs);
        ranks_as_the_table_does(pairs, &rank);
        lists_as_the_table_does(pairs, (rank % usize::MAX).to_usize().unwrap());
    }
}

/// `items` without any of its own shortcuts.
fn stepped<I: Iterator>(mut items: I) -> impl Iterator<Item = I::Item> {
    std::iter::from_fn(move || items.next())
}

#[test]
fn shortcuts_agree_with_stepping() {
    for (pairs, read, skip) in
        itertools::iproduct!([0, 1, 5], [0, 1, 20, 41, 42, 43], [0, 1, 20, 42])
    {
        let started = || {
            let mut shapes = catalan::shapes::<BinaryTree>(pairs);
            stepped(&mut shapes).take(read).for_each(drop);
            shapes
        };
        let left = stepped(started()).count();
        assert_eq!((started().count(), started().size_hint()), (left, (left, Some(left))));
        assert_eq!(started().last(), stepped(started()).last());
        assert!(started().skip(skip).eq(stepped(started()).skip(skip)));
        assert!(started().step_by(skip + 1).eq(stepped(started()).step_by(skip + 1)));
    }
}

#[test]
fn endless_listings_skip_and_refuse_to_end() {
    fn check<I: Iterator<Item: PartialEq + Debug>>(listing: impl Fn() -> I, far: &I::Item) {
        assert!(listing().step_by(7).take(9).eq(stepped(listing()).step_by(7).take(9)));
        let mut items = listing();
        items.nth(usize::MAX);
        assert_eq!((items.next().as_ref(), items.size_hint()), (Some(far), (usize::MAX, None)));
        assert!(panic_message(|| listing().count()).contains("overflow"));
        assert!(panic_message(|| listing().last()).contains("endless"));
    }
    let (sets, far) = (Hereditary::new(Sets), BigUint::from(usize::MAX) + 1u8);
    check(|| sets.trees(), &sets.unrank(&far).unwrap());
    check(|| RunLength::<BinaryTree>::from(5u8).onwards(), &(&far + 5u8).into());
    check(|| SystemT::<BinaryTree>::from(5u8).onwards(), &(&far + 5u8).into());
}

#[test]
fn large_sizes() {
    let rank = catalan::number(3000) / 7u8;
    assert_eq!(catalan::rank(&catalan::unrank::<Parens>(3000, &rank).unwrap()), Ok(rank));
    let second = catalan::shapes::<Parens>(1_000_000).nth(1).unwrap();
    assert!(to_word(&second) == "()".repeat(999_998) + "(())");
    assert!(catalan::unrank::<Parens>(usize::MAX, &BigUint::ZERO).is_err());
    assert!(panic_message(|| catalan::shapes::<Parens>(37).count()).contains("overflow"));
    for pairs in [(1 << 28) + 1, usize::MAX] {
        let too_many = || catalan::shapes::<BinaryTree>(pairs);
        assert_eq!(too_many().size_hint(), (usize::MAX, None));
        let drawn = catalan::random::<Parens>(pairs, |_| 0).unwrap_err().to_string();
        assert!(drawn.contains("268435456 pairs"));
        assert_eq!(panic_message(|| too_many().next()), drawn);
        assert_eq!(panic_message(|| too_many().last()), drawn);
    }
}

/// Over every sequence of draws, each shape comes up equally often.
#[test]
fn a_random_shape_is_exactly_uniform() {
    for pairs in 0..=4 {
        let sequences: usize = (1..=2 * pairs + 1).product();
        let drawn = (0..sequences).map(|mut sequence| {
            let digit = |bound| {
                let draw = sequence % bound;
                sequence /= bound;
                draw
            };
            catalan::random::<BinaryTree>(pairs, digit).unwrap()
        });
        let each = sequences / catalan::shapes::<BinaryTree>(pairs).count();
        assert_eq!(drawn.counts(), catalan::shapes(pairs).map(|shape| (shape, each)).collect());
    }
}

/// Users store seeds. These draws shuffle the brackets to `)()(())`, which is then rotated.
#[test]
fn the_same_draws_give_the_same_shape_in_every_release() {
    let mut draws = [(7, 6), (6, 0), (5, 4), (4, 0), (3, 0), (2, 1)].into_iter();
    let below = |n| draws.next().filter(|&(bound, _)| bound == n).unwrap().1;
    assert_eq!(to_word(&catalan::random::<Parens>(3, below).unwrap()), "()(())");
}

#[test]
fn a_random_shape_is_the_same_in_every_type() {
    let below = |bound: usize| bound * bound / 7 % bound.min(1009) * bound / bound.min(1009);
    for pairs in EDGES {
        let word = to_word(&catalan::random::<Plain>(pairs, below).unwrap());
        assert_eq!(word.len(), 2 * pairs);
        assert_is(&catalan::random::<Parens>(pairs, below).unwrap(), &word);
        assert_is(&catalan::random::<BinaryTree>(pairs, below).unwrap(), &word);
    }
    let deep = catalan::random::<BigUint>(20, |_| 0);
    assert!(matches!(deep, Err(Error::TooLarge { .. })));
    let bad_draw = catalan::random::<Parens>(3, |_| 5);
    assert!(matches!(bad_draw, Err(Error::ItemOutOfRange { index: 2, bound: 5, .. })));
}
