//! The least and greatest of many numbers.

use std::iter::repeat;

use itertools::Itertools;
use proptest::prelude::*;
use supernatural::{Error, LazyMeasure, Super};

use crate::support::{Counter, all, of, on_small_stack, panic_message, seeded, then_bottom};

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn extremes_agree_with_running_sums(
        candidates in prop::collection::vec(prop::collection::vec(1..4u64, 0..6), 1..7),
    ) {
        let numbers = || candidates.iter().map(|parts| of(parts));
        let sums = |k| candidates.iter().map(move |parts| parts.iter().take(k).sum::<u64>());
        let parts = |pick: &dyn Fn(usize) -> Option<u64>| -> Vec<u64> {
            (0..7).filter_map(pick).dedup().tuple_windows().map(|(a, b)| b - a).collect()
        };
        prop_assert_eq!(all(Super::min_of(numbers()).unwrap()), parts(&|k| sums(k).min()));
        prop_assert_eq!(all(Super::max_of(numbers()).unwrap()), parts(&|k| sums(k).max()));
        let first = |value: Option<u64>| sums(7).position(|sum| Some(sum) == value);
        prop_assert_eq!(Super::argmin(numbers()), first(sums(7).min()));
        prop_assert_eq!(Super::argmax(numbers()), first(sums(7).max()));
        let sorted = sums(7).enumerate().sorted_by_key(|&(_, sum)| sum).map(|(index, _)| index);
        prop_assert!(Super::ascending(numbers()).eq(sorted));
    }
}

#[test]
fn none_of_nothing_and_no_forcing_of_one() {
    let none = || Vec::<Super>::new();
    assert!(Super::min_of(none()).is_none() && Super::max_of(none()).is_none());
    assert_eq!((Super::argmin(none()), Super::argmax(none())), (None, None));
    assert_eq!(Super::argmin([then_bottom(&[])]), Some(0));
    assert_eq!(Super::argmax([of(&[2]), then_bottom(&[3])]), Some(1));
}

#[test]
fn infinite_candidates() {
    let (endless, infinity) = (|| repeat(()).lazy_len(), Super::infinity);
    assert_eq!(Super::argmin([endless(), infinity(), endless(), of(&[9, 9])]), Some(3));
    assert_eq!(Super::argmax([of(&[9, 9]), endless(), of(&[50])]), Some(1));
    assert_eq!(Super::argmin([infinity(), infinity().succ()]), Some(0));
    assert_eq!(Super::argmax([of(&[u64::MAX; 3]), infinity() + 1, infinity()]), Some(1));
}

#[test]
fn many_candidates_cost_the_parts_read() {
    const COUNT: u64 = 100_000;
    on_small_stack(|| {
        let counter = Counter::default();
        // One candidate has a million ones. The others have a single part, large or small.
        let with_others = |other: u64| {
            let parts = move |i| if i == 77 { vec![1; 1_000_000] } else { vec![other] };
            (0..COUNT).map(|i| counter.watch(parts(i)).lazy_sum()).collect_vec()
        };
        assert_eq!(Super::min_of(with_others(2_000_000)).unwrap().value(), 1_000_000);
        assert_eq!(Super::argmin(with_others(2_000_000)), Some(77));
        assert_eq!(counter.get(), 2 * (COUNT + 1_000_000));
        assert_eq!(Super::max_of(with_others(3)).unwrap().value(), 1_000_000);
        assert_eq!(Super::argmax(with_others(3)), Some(77));
    });
}

#[test]
fn the_least_few_read_no_candidate_much_further() {
    let counter = Counter::default();
    let lengths = [900_000, 7, u64::MAX, 2, 800_000, 4, u64::MAX];
    let mut order = Super::ascending(lengths.map(|len| counter.watch(0..len).lazy_len()));
    assert_eq!((counter.get(), order.len()), (0, 7));
    assert!(order.by_ref().take(3).eq([3, 5, 1]));
    // Those three to their ends, the first until it is past 7, and the later ones until they reach
    // it.
    assert_eq!((counter.get(), order.len()), (3 + 5 + 8 + 8 + 3 * 7, 4));
}

#[test]
fn infinite_candidates_come_last_and_the_very_last_is_not_read() {
    let infinity = Super::infinity;
    assert!(Super::ascending([infinity(), of(&[9]), infinity() + 1, of(&[])]).eq([3, 1, 0, 2]));
    assert!(Super::ascending([then_bottom(&[3]), of(&[2])]).eq([1, 0]));
}

#[test]
fn a_candidate_that_fails_is_never_passed_over() {
    let mut order = Super::ascending([of(&[1, u64::MAX]) * 2, of(&[1]), of(&[5])]);
    let answers = [order.try_next(), order.try_next(), order.try_next()];
    assert_eq!(answers, [Ok(Some(1)), Err(Error::Overflow), Err(Error::Overflow)]);

    let mut order = Super::ascending([then_bottom(&[1]), of(&[5])]);
    assert_eq!(panic_message(|| order.next()), "forced too far");
    assert!(panic_message(|| order.next()).contains("panicked earlier"));
}
