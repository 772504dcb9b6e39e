//! The sum of many meters.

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
