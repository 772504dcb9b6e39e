//! Lists that are long, or whose items are.

use std::iter::{once, repeat_n};

use proptest::prelude::*;
use supernatural::rank::{Differences, Encoding, Hereditary, RunLengths, Sets, parts};
use supernatural::{BigUint, Error, Giant, Super};

use crate::support::seeded;

fn g(text: &str) -> Giant {
    text.parse().unwrap()
}

#[track_caller]
fn assert_past<T>(result: Result<T, Error>, limit: &str) {
    let error = result.err().expect("it is past the limit").to_string();
    assert!(error.contains(limit), "{error}");
}

#[test]
fn the_size_of_the_items_counts() {
    const MEMORY: &str = "17179869184 bits of memory";
    assert_past(Sets.decode(&g("(2^2^18 - 1) * 2^3^100000")), MEMORY);
    assert_past(Sets.decode(&g("(2^2^25 - 1) * 2^2^2^100")), MEMORY);
    let long_then_many = || once(g("3^100000")).chain(repeat_n(g("5000"), 1 << 18));
    assert_past(Differences.rank(long_then_many()), MEMORY);
    assert_past(RunLengths.rank(long_then_many()), MEMORY);

    // Here the second gap cancels the digits of the first.
    let cancelling = [g("3^600000"), g("2^1000000 - 3^600000")];
    let rank = Differences.rank(cancelling.into_iter().chain(repeat_n(g("2000"), 20_000)));
    assert_eq!(rank.map(|rank| rank.count_ones()), Ok(g("20002")));

    // The gaps between such elements are small.
    let gaps = Differences.decode(&g("(2^2^18 - 1) * 2^3^100000")).unwrap();
    assert!(gaps.into_iter().eq(once(g("3^100000")).chain(repeat_n(Giant::ZERO, (1 << 18) - 1))));
}

#[test]
fn too_many_items_are_refused_before_they_are_built() {
    const ITEMS: &str = "33554432 items";
    assert_past(Sets.rank(0u64..), ITEMS);
    assert_past(Sets.rank(std::iter::repeat(0u64)), ITEMS);
    assert_past(Hereditary::new(Sets).unrank(&g("2^2^22 - 1")), ITEMS);
    assert_past(RunLengths.decode(&Giant::new(vec![0x5555_5555; (1 << 20) + 1])), ITEMS);
    assert_past(parts::rank::<_, Giant>(&Super::<u64>::infinity().min(u64::MAX.into())), ITEMS);
}

#[test]
fn a_long_set_within_the_limit_comes_back() {
    for sets in [Hereditary::new(Sets), Hereditary::with_urelements(Sets, 1500)] {
        let rank = g("2^2^70 + 2^2^40 + 2^3000 - 1");
        assert_eq!(sets.rank(&sets.unrank(&rank).unwrap()), Ok(rank));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Gaps around the length of a long run decide where a rank's terms are cut.
    #[test]
    fn ranks_are_built_in_canonical_form(
        pieces in prop::collection::vec((prop_oneof![0..3u64, 1020..1160u64], prop_oneof![1..3u64, 1022..1027u64]), 0..6),
    ) {
        let gaps: Vec<u64> = pieces.iter().flat_map(|&(zeros, ones)| once(zeros).chain((1..ones).map(|_| 0))).collect();
        let mut plain = BigUint::ZERO;
        let elements: Vec<Giant> = gaps.iter().map(|gap| {
            plain.set_bit(plain.bits() + gap, true);
            (plain.bits() - 1).into()
        }).collect();
        let (gaps, rank): (Vec<Giant>, _) = (gaps.into_iter().map(Giant::from).collect(), Giant::from(plain));
        prop_assert_eq!(&Sets.rank(elements.iter().rev().cloned()).unwrap(), &rank);
        prop_assert_eq!(&Differences.rank(gaps.clone()).unwrap(), &rank);
        prop_assert_eq!(&RunLengths.rank(RunLengths.unrank(&rank).unwrap()).unwrap(), &rank);
        prop_assert!(Sets.unrank(&rank) == Ok(elements) && Differences.unrank(&rank) == Ok(gaps));
    }
}
