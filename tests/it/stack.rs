//! Shallow work stays on the caller's stack, however small that is.

use std::cell::Cell;
use std::hint::black_box;

use supernatural::catalan::{BinaryTree, RunLength};
use supernatural::{Giant, LazyMeasure, Super};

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

/// A fresh segment takes at least one page fault, which Linux counts for each thread.
#[cfg(target_os = "linux")]
#[test]
fn shallow_towers_and_shapes_map_no_segments() {
    fn page_faults() -> u64 {
        let stat = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
        stat.rsplit_once(") ").unwrap().1.split(' ').nth(7).unwrap().parse().unwrap()
    }
    on_tiny_stack(|| {
        let before = page_faults();
        for n in 0..2000u32 {
            let tower = Giant::tower(7) + n;
            assert!(tower > Giant::tower(6) && tower.to_string().contains('^'));
            let shape = RunLength::<BinaryTree>::from(n);
            assert_eq!(&shape + &shape, RunLength::from(2 * n));
        }
        let faults = page_faults() - before;
        assert!(faults < 500, "{faults}");
    });
}
