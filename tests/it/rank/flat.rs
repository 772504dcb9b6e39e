//! Pairs, tuples, lists and permutations: round trips, plain references, and bad input.

use itertools::Itertools;
use proptest::prelude::*;
use supernatural::rank::{
    Differences, Encoding, Permutations, RunLengths, Sets, Tuples, factoradic, pairing, parts,
    permutation, tuple,
};
use supernatural::{BigUint, Error, Giant, Super};

use super::reference;
use crate::giant::towers::giants;
use crate::support::{all, seeded};

fn numbers(most_bytes: usize) -> impl Strategy<Value = BigUint> {
    prop::collection::vec(any::<u8>(), 0..=most_bytes)
        .prop_map(|bytes| BigUint::from_bytes_le(&bytes))
}

fn permutations() -> impl Strategy<Value = Vec<usize>> {
    prop_oneof![0..24usize, 0..400usize]
        .prop_flat_map(|size| Just((0..size).collect_vec()).prop_shuffle())
}

fn round_trips(encoding: &impl Encoding, rank: &BigUint) {
    let items = encoding.unrank(rank).unwrap();
    assert!(items.iter().all(|item| item < rank));
    assert!(encoding.decode_lazily(&rank.into()).unwrap().eq(items.iter().map(Giant::from)));
    assert_eq!(encoding.rank(items).as_ref(), Ok(rank));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn pairings(x in numbers(60), y in numbers(60), small in 0..500u32) {
        let pair = (x.clone(), y.clone());
        prop_assert_eq!(&pairing::cantor_inverse(&pairing::cantor(&x, &y)), &pair);
        prop_assert_eq!(&pairing::interleave_inverse(&pairing::interleave(&x, &y)), &pair);
        prop_assert_eq!(pairing::pepis_inverse(&pairing::pepis(&small.into(), &y)?), (small.into(), y));
        let [a, b, c] = [pairing::cantor_inverse, pairing::interleave_inverse, pairing::pepis_inverse].map(|f| f(&x));
        let back = [pairing::cantor(&a.0, &a.1), pairing::interleave(&b.0, &b.1), pairing::pepis(&c.0, &c.1)?];
        prop_assert!(back.iter().all(|n| *n == x));
    }

    #[test]
    fn tuples_agree_with_dealing_single_bits(rank in numbers(2000), length in prop_oneof![1..12usize, 1..200usize]) {
        let mut members = vec![BigUint::ZERO; length];
        for (position, member) in (0..rank.bits()).zip((0..length).cycle()) {
            members[member].set_bit(position / length as u64, rank.bit(position));
        }
        prop_assert_eq!(&tuple::unrank(length, &rank)?, &members);
        prop_assert_eq!(tuple::rank(&members)?, rank);
    }

    #[test]
    fn every_number_is_a_list(rank in numbers(80)) {
        round_trips(&Sets, &rank);
        round_trips(&Differences, &rank);
        round_trips(&RunLengths, &rank);
        round_trips(&Tuples, &rank);
        round_trips(&Permutations, &rank);
        prop_assert_eq!(factoradic::from_digits_le(&factoradic::to_digits_le(&rank)?)?, rank);
    }

    #[test]
    fn lists_of_giants_have_ranks(items in prop::collection::vec(giants(), 0..5)) {
        prop_assert_eq!(&Differences.unrank(&Differences.rank(items.clone())?)?, &items);
        prop_assert_eq!(&RunLengths.unrank(&RunLengths.rank(items.clone())?)?, &items);
        let set = items.into_iter().unique().collect_vec();
        prop_assert_eq!(Sets.unrank(&Sets.rank(set.clone())?)?, set.into_iter().sorted().collect_vec());
    }

    #[test]
    fn lists_have_ranks_as_tuples(items in prop::collection::vec(numbers(12), 2..20)) {
        prop_assert_eq!(Tuples.unrank(&Tuples.rank(items.clone())?)?, items);
    }

    #[test]
    fn permutations_agree_with_the_plain_method(entries in permutations()) {
        let rank = reference::rank(&entries);
        prop_assert_eq!(&permutation::rank(&entries)?, &rank);
        prop_assert_eq!(&permutation::unrank(entries.len(), &rank)?, &reference::unrank(entries.len(), &rank));
        prop_assert_eq!(&permutation::from_lehmer_code(&permutation::to_lehmer_code(&entries)?)?, &entries);
        let items = entries.into_iter().map(BigUint::from).collect_vec();
        prop_assert_eq!(Permutations.unrank(&Permutations.rank(items.clone())?)?, items);
    }
}

#[test]
fn a_long_run_of_elements_is_listed() {
    let elements = (0..3000).chain([3001, 9000]).map(Giant::from as fn(u32) -> Giant).collect_vec();
    assert_eq!(Sets.unrank(&Sets.rank(elements.clone()).unwrap()), Ok(elements));
}

#[test]
fn permutations_of_all_sizes_come_in_order() {
    let expected = (0..6).flat_map(|size| (0..size).permutations(usize::try_from(size).unwrap()));
    assert!((0..).zip(expected).all(|(rank, entries)| Permutations.unrank(&rank) == Ok(entries)));
}

#[test]
fn the_last_rank_of_each_size() {
    for size in (0..120).chain([1000]) {
        let count: BigUint = (1..=size).product();
        assert_eq!(permutation::unrank(size, &(&count - 1u8)), Ok((0..size).rev().collect()));
        assert_eq!(permutation::unrank(size, &count), Err(Error::RankOutOfRange));
    }
}

#[test]
fn a_hundred_thousand_entries() {
    let entries = (0..100_000).map(|i| i * 7919 % 100_000).collect_vec();
    assert_eq!(permutation::unrank(100_000, &permutation::rank(&entries).unwrap()), Ok(entries));
}

#[test]
fn bad_input_names_its_cause() {
    let long_repeat = (0..30).chain([7]).collect_vec();
    let huge = BigUint::from(u64::MAX);
    for (outcome, cause) in [
        (permutation::rank(&[0, 2, 0]).map(drop), "index 2 repeats"),
        (permutation::rank(&long_repeat).map(drop), "index 30 repeats"),
        (permutation::rank(&[0, 3, 1]).map(drop), "index 1 is out of range: it must be below 3"),
        (Permutations.rank([Giant::tower(7)]).map(drop), "index 0 is out of range"),
        (permutation::unrank(usize::MAX, &huge).map(drop), "the limit is 33554432 items"),
        (permutation::unrank(30, &(BigUint::ONE << 10_000_000)).map(drop), "rank is out of range"),
        (
            permutation::from_lehmer_code(&[0, 2, 0]).map(drop),
            "index 1 is out of range: it must be below 2",
        ),
        (factoradic::from_digits_le(&[1]).map(drop), "index 0 is out of range: it must be below 1"),
        (
            factoradic::from_digits_be(&[3, 0, 0]).map(drop),
            "index 0 is out of range: it must be below 3",
        ),
        (tuple::rank(&[]).map(drop), "at least one member"),
        (tuple::unrank(0, &huge).map(drop), "at least one member"),
        (Tuples.rank([0]).map(drop), "that of the empty list"),
        (Tuples.rank([Giant::tower(6), Giant::ONE]).map(drop), "1073741824 bits"),
        (Sets.rank([4, 9, 9, 4]).map(drop), "index 2 repeats"),
        (Sets.rank([huge.clone()]).map(drop), "1073741824 bits"),
        (Sets.unrank(&(Giant::tower(6) - 1u8)).map(drop), "33554432 items"),
        (Differences.rank([64]).map(drop), "overflow"),
    ] {
        assert!(outcome.clone().unwrap_err().to_string().contains(cause), "{outcome:?}");
    }
}

#[test]
fn super_naturals_rank_in_order_of_value() {
    for rank in 0..2000u64 {
        let number: Super<u8> = parts::unrank(&rank);
        assert_eq!(u32::from(number.value()), u64::BITS - rank.leading_zeros());
        assert_eq!(parts::rank(&number), Ok(rank));
    }
    let tall = Super::from_parts([Giant::tower(7), Giant::ONE]);
    assert_eq!(all(parts::unrank::<Giant, Giant>(&parts::rank(&tall).unwrap())), all(tall));
    assert_eq!(parts::rank::<u64, Giant>(&Super::infinity().succ()), Err(Error::Infinite));
    assert_eq!(parts::unrank::<u8, _>(&(BigUint::ONE << 255u8)).try_value(), Err(Error::Overflow));
}

/// Each pairing against its definition, on both sides of where a word stops being enough.
#[test]
fn pairings_at_the_edges_of_a_word() {
    let edges = [0u8, 6, 31, 32, 33, 62, 63, 64, 65, 124, 125, 128].into_iter().flat_map(|bits| {
        let power = BigUint::ONE << bits;
        [&power - 1u8, &power + 1u8, power]
    });
    for (x, y) in edges.clone().cartesian_product(edges.clone()) {
        let pair = (x.clone(), y.clone());
        let cantor = (&x + &y) * (&x + &y + 1u8) / 2u8 + &y;
        assert_eq!(
            (pairing::cantor(&x, &y), pairing::cantor_inverse(&cantor)),
            (cantor, pair.clone())
        );
        let mut merged = BigUint::ZERO;
        (0..260).for_each(|at| merged.set_bit(at, [&x, &y][usize::from(at % 2 == 1)].bit(at / 2)));
        assert_eq!(
            (pairing::interleave(&x, &y), pairing::interleave_inverse(&merged)),
            (merged, pair)
        );
        if let Ok(shift) = u8::try_from(&x) {
            assert_eq!(pairing::pepis(&x, &y), Ok(((y * 2u8 + 1u8) << shift) - 1u8));
        }
    }
    for n in edges {
        let (x, y) = pairing::cantor_inverse(&n);
        assert_eq!(pairing::cantor(&x, &y), n);
    }
}
