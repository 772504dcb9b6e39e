//! Shallow work stays on the caller's stack, however small that is.

use std::cell::Cell;
use std::hint::black_box;

use supernatural::catalan::{BinaryTree, RunLength};
use supernatural::{Giant, LazyMeasure, Super};

use crate::support::{Counter, on_small_stack};

fn on_tiny_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(48 << 10).spawn(work).unwrap().join().unwrap();
}

fn address() -> usize {
    let local = 0u8;
    std::ptr::from_ref(black_box(&local)).addr()
}

#[test]
fn a_shallow_question_runs_on_the_callers_stack() {
    on_tiny_stack(|| {
        let (top, deepest) = (address(), Cell::new(0));
        let len = || {
            (0..9).inspect(|_| deepest.update(|most| top.abs_diff(address()).max(most))).lazy_len()
        };
        let nested = Super::defer(|| len().value().into());
        assert_eq!((len() + len()).min(len() * nested), 18);
        assert!((1..48 << 10).contains(&deepest.get()), "{}", deepest.get());
    });
}

#[test]
fn deep_work_still_leaves_it() {
    on_tiny_stack(|| {
        let nested = (0..50_000).fold(Super::from(0u64), |sum, _| sum + Super::defer(|| 1.into()));
        assert_eq!(nested.value(), 50_000);
        assert!(Giant::tower(20_000) + 1u8 > Giant::tower(19_999));
    });
}

#[test]
#[expect(clippy::large_stack_arrays, reason = "the large frame is the test")]
fn deep_work_leaves_room_for_a_closure() {
    let eat = || u64::from(black_box([1u8; 30_000])[7]).into();
    let work = move || {
        for depth in (0..1200).step_by(7) {
            let nested =
                (0..depth).fold(Super::defer(eat), |sum, _| sum + Super::defer(|| 1.into()));
            assert_eq!(nested.value(), depth + 1);
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn large_closures_are_not_copied_down_the_stack() {
    on_small_stack(|| {
        let mut chain = vec![Super::from(1u64)];
        for _ in 0..2000 {
            let table = [1; 2048];
            chain.push(
                chain.last().unwrap().clone().map_parts(move |part| part * black_box(&table)[7]),
            );
        }
        assert_eq!(chain.last().unwrap().value(), 1);
    });
}

/// A sum of 300 lengths of 2,000, which is too deep for a tiny stack, and the count of its pulls.
fn deep_sum() -> (Super<'static>, Counter) {
    let counter = Counter::default();
    let lengths = (0..300).map(|_| counter.watch(0..2000).lazy_len());
    (lengths.fold(Super::zero(), |sum, len| sum + len), counter)
}

#[test]
fn a_question_that_moves_to_a_segment_loses_nothing() {
    fn answers() -> Vec<(bool, u64)> {
        let questions: [fn(Super<'static>) -> bool; 8] = [
            |sum| sum > 1000,
            |sum| sum.value() == 600_000,
            |sum| sum.into_value() == 600_000,
            |sum| sum.width() == 2000,
            |sum| sum.value_up_to(900).is_none(),
            |sum| sum.strong_eq(&Super::from_parts([300, 300, 1])),
            |sum| Super::from(7).concat(sum).compare((0..900).lazy_len()).is_gt(),
            |sum| Super::argmin([sum, 5000.into()]) == Some(1),
        ];
        let ask = |question: fn(Super<'static>) -> bool| {
            let (sum, counter) = deep_sum();
            (question(sum), counter.get())
        };
        questions.map(ask).into()
    }
    let with_room = answers();
    on_tiny_stack(move || assert_eq!(answers(), with_room));
}

/// A fresh segment takes at least one page fault, which Linux counts for each thread.
#[cfg(target_os = "linux")]
fn assert_maps_few_segments(work: fn()) {
    fn page_faults() -> u64 {
        let stat = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
        stat.rsplit_once(") ").unwrap().1.split(' ').nth(7).unwrap().parse().unwrap()
    }
    on_tiny_stack(move || {
        let before = page_faults();
        work();
        let faults = page_faults() - before;
        assert!(faults < 500, "{faults}");
    });
}

#[cfg(target_os = "linux")]
#[test]
fn shallow_towers_and_shapes_map_no_segments() {
    assert_maps_few_segments(|| {
        for n in 0..2000u32 {
            let tower = Giant::tower(7) + n;
            assert!(tower > Giant::tower(6) && tower.to_string().contains('^'));
            let shape = RunLength::<BinaryTree>::from(n);
            assert_eq!(&shape + &shape, RunLength::from(2 * n));
        }
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_deeper_question_maps_one_segment_and_not_one_for_each_part() {
    assert_maps_few_segments(|| assert!(deep_sum().0 >= 600_000));
}
