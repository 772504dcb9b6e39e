//! The strategies, assertions and instruments themselves.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};
use supernatural::Super;
use supernatural::laws::{
    assert_strong_eq, bottom, endless, enumerate, prop_assert_strong_eq, same_value, unary,
};

use crate::support::{all, of, panic_message, seeded, then_bottom};

/// The report of a property that must fail, with its white space evened out.
fn failure<S: Strategy>(
    config: Config,
    inputs: &S,
    property: impl Fn(S::Value) -> TestCaseResult,
) -> String {
    let report = TestRunner::new(config).run(inputs, property).unwrap_err().to_string();
    report.split_whitespace().join(" ")
}

#[test]
fn failures_shrink_to_minimal_partitions_and_print_them() {
    let narrow = failure(seeded(500), &any::<Super>(), |n| {
        prop_assert!(n.width() < 3);
        Ok(())
    });
    assert!(narrow.ends_with("input: 1 :+ 1 :+ 1 :+ O"), "{narrow}");

    // Where this one stops depends on the seed: a cut is a fraction, and shrinks after the value.
    let pinned = Config { rng_seed: RngSeed::Fixed(4711), ..seeded(500) };
    let same = failure(pinned, &same_value::<u64, 2>(0..1000u64), |[a, b]| {
        prop_assert_strong_eq!(a, b);
        Ok(())
    });
    assert!(same.contains("`a` and `b`: part 1 differs, though the values agree"), "{same}");
    assert!(same.contains(" 2 :+ O") && same.contains(" 1 :+ 1 :+ O"), "{same}");

    let long = failure(seeded(500), &unary::<u64>(0..100), |n| {
        prop_assert!(n < 40);
        Ok(())
    });
    assert!(long.ends_with("input: 1 (×40) :+ O"), "{long}");
}

#[test]
fn an_assertion_shows_both_sides_and_the_first_difference() {
    assert_eq!(
        panic_message(|| assert_strong_eq!(of(&[1, 2]), of(&[1, 2, 4]), "case {}", 7)),
        "not strongly equal: case 7: part 3 differs, and so do the values\n  \
         left: 1 :+ 2 :+ O\n right: 1 :+ 2 :+ 4 :+ O"
    );
    let endless =
        panic_message(|| assert_strong_eq!(Super::from_parts(1u64..), Super::from_parts(2..)));
    assert!(endless.contains("not read to the end") && endless.ends_with("201 :+ …"), "{endless}");
}

#[test]
fn assertions_on_endless_numbers_take_a_number_of_parts() {
    let (rising, repeating) = (Super::from_parts(1u64..), Super::from_parts((1..=5).cycle()));
    assert_strong_eq!(rising, repeating, within = 5,);
    let report = panic_message(|| assert_strong_eq!(rising, repeating, within = 6));
    assert!(report.contains("`rising` and `repeating`: part 6 differs"), "{report}");
    let report = panic_message(|| assert_strong_eq!(rising, repeating, within = 9, "case {}", 7));
    assert!(report.contains("case 7: part 6 differs"), "{report}");

    let shrunk = failure(seeded(500), &endless::<u64>(), |n| {
        prop_assert_strong_eq!(n, n.clone().compress(), within = 50);
        Ok(())
    });
    assert!(
        shrunk.contains("left: 1 :+ 1 :+ 1 :+ ") && shrunk.contains("right: 2 :+ 2"),
        "{shrunk}"
    );
}

#[test]
fn a_bounded_comparison_of_parts_reads_no_further() {
    assert!(then_bottom(&[1, 2]).strong_eq_within(&then_bottom(&[1, 2]), 2));
    assert!(then_bottom(&[]).strong_eq_within(&then_bottom(&[]), 0));
    // Runs are compared whole, and so are the ones of `infinity()`.
    let ones_then_two: Super = [1; 1000].into_iter().chain([2]).collect();
    assert!(ones_then_two.strong_eq_within(&Super::infinity(), 1000));
    assert!(!ones_then_two.strong_eq_within(&Super::infinity(), 1001));
    assert!(Super::<u64>::infinity().succ().strong_eq_within(&Super::infinity(), usize::MAX));
}

#[test]
fn a_report_survives_a_bottom_beyond_the_difference() {
    let report = panic_message(|| assert_strong_eq!(of(&[1]).concat(bottom()), of(&[2])));
    assert!(report.contains("part 1 differs") && report.contains("1 :+ ⊥"), "{report}");
}

#[test]
fn bottom_names_its_place() {
    assert!(panic_message(|| bottom::<u64>() > 0).contains(file!()));
}

#[test]
fn the_enumeration_lists_each_partition_once_in_order_of_value() {
    let numbers = enumerate::<u8>().take(1 << 12).collect_vec();
    assert!(numbers.is_sorted() && numbers.iter().all(|n| *n <= 12));
    assert!(numbers.into_iter().map(all).all_unique());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_bounded_comparison_of_parts_is_that_of_prefixes(
        [a, b] in [0..9, 0..9].map(|width| prop::collection::vec(1..3u64, width)),
        parts in 0..10usize,
    ) {
        let expected = a.iter().take(parts).eq(b.iter().take(parts));
        prop_assert_eq!(of(&a).strong_eq_within(&of(&b), parts), expected);
        prop_assert_eq!(Super::from_iter(a).strong_eq_within(&Super::from_iter(b), parts), expected);
    }

    #[test]
    fn partitions_of_one_value_are_exact(
        [a, b, c] in same_value::<u8, 3>(Just(5000)),
        [d] in same_value::<u64, 1>(Just(u64::MAX)),
    ) {
        prop_assert!([a, b, c].iter().all(|n| n.parts().map(u64::from).sum::<u64>() == 5000));
        prop_assert_eq!(d, u64::MAX);
    }
}
