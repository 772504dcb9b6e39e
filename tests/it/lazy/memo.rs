//! Forced parts, read back from every place and while they are still being forced.

use std::cell::{OnceCell, RefCell};
use std::iter::{repeat, repeat_n};
use std::rc::Rc;

use proptest::prelude::*;
use supernatural::{LazyMeasure, Super};

use crate::support::{Counter, all, seeded};

/// Enough runs to fill several cells, on both sides of each size at which the storage changes.
fn long_lists() -> impl Strategy<Value = Vec<u64>> {
    let part = prop_oneof![6 => 1..4u64, 1 => 254..258u64, 1 => Just(1 << 40)];
    let count = prop_oneof![8 => Just(1), 1 => 2..4usize, 1 => 15..19usize];
    let run = prop_oneof![(part.clone(), count.clone()), (1..4u64, count)];
    let runs = prop_oneof![
        prop::collection::vec(run, 0..1500),
        prop::collection::vec((1..256u64, Just(1)), 0..4000)
    ];
    runs.prop_map(|runs| runs.into_iter().flat_map(|(part, count)| repeat_n(part, count)).collect())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_suffix_reads_back(parts in long_lists(), lead in 0..3000u64, stride in 1..200usize) {
        let number = Super::from_parts(parts.clone());
        let mut suffix = number.clone();
        for (index, &part) in parts.iter().enumerate() {
            // The suffix is sometimes at the end of the memo, and sometimes behind it.
            if index % stride == 0 {
                let ahead = suffix.value_up_to(lead).unwrap_or(suffix.lower_bound());
                let mut sums = parts[index..].iter().scan(0, |sum, part| {
                    *sum += part;
                    Some(*sum)
                });
                prop_assert!(sums.any(|sum| sum == ahead));
            }
            if index == parts.len() / 2 {
                let rest = &parts[index..];
                let expected = (rest.iter().sum(), rest.len(), rest.iter().copied().max().unwrap());
                prop_assert_eq!((suffix.value(), suffix.width(), suffix.height()), expected);
            }
            let (first, rest) = suffix.uncons().unwrap();
            prop_assert_eq!(first, part);
            suffix = rest;
        }
        prop_assert_eq!(number.value(), parts.iter().sum::<u64>());
        prop_assert_eq!(all(number), parts);
    }
}

#[test]
fn runs_too_long_to_stay_open() {
    for count in [(1 << 52) - 2, (1 << 52) - 1, 1 << 52, 1 << 60] {
        let ones = |count| Super::<u64>::infinity().dot_min(count);
        let number = ones(1).concat(ones(count)).concat(ones(3)).concat(7.into());
        let early = number.clone().uncons().unwrap().1;
        assert_eq!((number.value(), early.value()), (count + 11, count + 10));
        assert_eq!(all(number.clone().dot_sub(count + 2)), [1, 1, 7]);
    }
}

#[test]
fn a_source_sees_every_earlier_part_of_its_own_number() {
    let questions: [fn(&Super) -> bool; 3] =
        [|n| *n > 9000, |n| n.value() > 9000, |n| *n > Super::from_parts(repeat_n(3, 3000))];
    for question in questions {
        let (slot, sum) = (Rc::new(RefCell::new(Super::zero())), Rc::new(RefCell::new(0)));
        let own = Rc::clone(&slot);
        let number = Super::from_parts((0..4000).map(move |n| {
            assert_eq!(own.borrow().lower_bound(), *sum.borrow());
            assert!(*own.borrow() >= *sum.borrow());
            *sum.borrow_mut() += n % 5 + 1;
            n % 5 + 1
        }));
        _ = slot.replace(number.clone());
        assert!(question(&number));
        _ = slot.take();
    }
}

#[test]
fn each_length_of_a_comparison_may_force_the_other() {
    let counter = Counter::default();
    let base = counter.watch(0..100).lazy_len();
    let double = (0..).take_while(|k| base > k / 2).lazy_len();
    let ahead = (0..).take_while(|k| base > k + 5).lazy_len();
    assert!(ahead < base && base < double && double == 200);
    assert_eq!(counter.get(), 101);

    let slot = Rc::new(OnceCell::<Super>::new());
    let own = Rc::downgrade(&slot);
    let knot =
        (0..50).inspect(move |&k| assert!(*own.upgrade().unwrap().get().unwrap() >= k)).lazy_len();
    assert!(*slot.get_or_init(|| knot) < repeat(()).lazy_len());
}
