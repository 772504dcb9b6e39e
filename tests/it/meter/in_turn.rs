//! The sum and the maximum of many meters.

use supernatural::measure::Walk;
use supernatural::{Error, meter};

use crate::support::{Counter, on_small_stack};

#[test]
fn meters_are_taken_and_read_one_after_another() {
    let (taken, pulled) = (Counter::default(), Counter::default());
    let sum = meter::sum_of(taken.watch(0..).map(|len| meter::len(pulled.watch(0..len))));
    assert_eq!((taken.get(), sum.upper_bound()), (0, None));
    // 0 + 1 + 2 + 3, where the end of the last is not looked for.
    assert!(sum >= 6 && (taken.get(), pulled.get()) == (4, 9));
    assert!(sum > 6 && (taken.get(), pulled.get()) == (5, 11));
}

#[test]
fn the_bounds_of_the_current_meter_count() {
    let never = || meter::len(std::iter::from_fn(|| -> Option<()> { panic!("forced too far") }));
    assert!(meter::sum_of([never() + 5]) >= 5);
    assert_eq!(meter::sum_of([never().min(500) - 600]), 0);
}

#[test]
fn sums_are_exact_and_faults_are_met_in_turn() {
    assert_eq!(meter::sum_of([u128::MAX; 3].map(|n| meter::sum([n, n]))) / u128::MAX, 6);
    let sum = meter::sum_of([2, -1].map(|n| meter::hinted_len(0..3) + n));
    assert!(sum >= 5);
    assert_eq!([sum.try_value(), sum.try_value()], [const { Err(Error::Negative) }; 2]);
}

#[test]
fn a_million_meters_take_no_stack() {
    on_small_stack(|| {
        assert_eq!(meter::sum_of((0..1_000_000).map(|n| meter::len(0..n % 2))), 500_000);
    });
}

#[test]
fn a_maximum_stops_at_the_item_that_decides() {
    let (taken, pulled) = (Counter::default(), Counter::default());
    let lengths = taken.watch([3, 1, u64::MAX, 9]).map(|len| meter::len(pulled.watch(0..len)));
    let max = meter::max_of(lengths);
    assert!(max >= 3 && (taken.get(), pulled.get()) == (1, 3));
    // The end of the first, all of the second, and six of the third.
    assert!(max > 5 && (taken.get(), pulled.get()) == (3, 4 + 2 + 6));
    assert_eq!((max.lower_bound(), max.upper_bound()), (6, None));
}

#[test]
fn a_maximum_passes_over_what_cannot_raise_it() {
    let pulled = Counter::default();
    let capped = |cap| meter::len(pulled.watch(0..)).min(cap);
    assert_eq!(meter::max_of([5, 3, 5, 0].map(capped)), 5);
    assert_eq!(pulled.get(), 5);
}

#[test]
fn a_maximum_takes_integers_of_any_type() {
    assert!(meter::max_of([0u8; 0]) == 0 && meter::max_of([3, 9, 4]) == 9);
    assert!(meter::max_of([1usize, 0].iter()) == 1 && meter::max_of(0u64..) > 1000);
    assert_eq!(meter::max_of([1 << 70, u128::MAX, 1 << 80, 0]), u128::MAX);
    assert_eq!(meter::max_of([u64::MAX, 1]).try_value(), Ok(u64::MAX));
    assert!(meter::max_of([2u8, 1, 2, 7]).into_super().into_parts().eq([2, 5]));
}

#[test]
fn a_maximum_meets_faults_and_infinity_in_turn() {
    let max = meter::max_of([4, -1, 9]);
    assert!(max >= 4);
    assert_eq!([max.try_value(), max.try_value()], [const { Err(Error::Negative) }; 2]);
    let cycle = |weight| meter::total(Walk::new(0, |&n| [n]).shared(), move |_| weight);
    assert_eq!(meter::max_of([0, 1, 0].map(cycle)).try_value(), Err(Error::Infinite));
    assert_eq!(meter::max_of(std::iter::repeat(0)).cmp_within(1, 1000), None);
}
