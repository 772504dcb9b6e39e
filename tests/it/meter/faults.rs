//! Huge totals, division by zero, negative operands, panics and self-demand.

use std::cell::{Cell, RefCell};

use supernatural::measure::Walk;
use supernatural::{BigUint, Error, meter};

use crate::support::panic_message;

#[test]
fn comparisons_are_exact_at_any_size() {
    let huge = || meter::sum([u64::MAX; 4]);
    let cube = || huge() * huge() * huge();
    assert!(huge() == 4 * u128::from(u64::MAX) && cube() > u128::MAX && cube() - 1 > u128::MAX);
    assert!(cube() - cube() == 0 && cube() + 1 > cube() && cube() / (huge() * huge()) == huge());
    assert!(meter::sum([u128::MAX]) == u128::MAX && meter::sum([u128::MAX, 1]) > u128::MAX);
    assert_eq!(meter::sum([u128::MAX; 3]) / u128::MAX, 3);
    let sum = huge();
    assert_eq!((sum.try_value(), sum.lower_bound()), (Err(Error::Overflow), u64::MAX));
    assert!(panic_message(|| sum.value()).contains("overflow"));
    assert_eq!(sum.into_super().map_parts(BigUint::from).value(), BigUint::from(u64::MAX) * 4u8);
}

#[test]
fn division_by_zero() {
    let quotient = meter::len(0..4) / meter::sum([0u8, 0]);
    for _ in 0..2 {
        assert_eq!(quotient.try_value(), Err(Error::DivisionByZero));
    }
    assert_eq!(panic_message(|| quotient > 0), "division by zero");
    assert_eq!(quotient.into_super().try_value(), Err(Error::DivisionByZero));
    assert_eq!((meter::len(0..0) / 0).try_cmp(0), Err(Error::DivisionByZero));
}

#[test]
fn a_negative_operand_fails_every_question() {
    // As integers these are 1 and -1, and neither right side would have to be read.
    let (difference, least) = (meter::len(0..0) - -1, meter::len(0..).min(-1i8));
    assert_eq!(difference.try_value(), Err(Error::Negative));
    assert_eq!(meter::len(0..3).try_cmp(&least), Err(Error::Negative));
    assert!(panic_message(|| least >= 0).contains("negative"));
    assert_eq!((meter::len(0..3) + least).into_super().try_value(), Err(Error::Negative));
}

#[test]
fn a_panic_keeps_the_total_and_never_looks_like_the_end() {
    macro_rules! five_then_panic {
        ($($meter:expr),*) => {$(
            let number = $meter;
            assert_eq!(panic_message(|| number > 100), "forced too far");
            assert!(number >= 5 && number.lower_bound() == 5);
            assert!(panic_message(|| number > 5).contains("panicked earlier"));
            assert!(panic_message(|| number.try_value()).contains("panicked earlier"));
            let shared = (number + 0).into_super();
            assert!(shared >= 5 && panic_message(|| shared.value()).contains("panicked earlier"));
        )*};
    }
    let items = || (0..).map(|n| if n < 5 { 1u8 } else { panic!("forced too far") });
    let chain = |&n: &u8| if n < 4 { [n + 1] } else { panic!("forced too far") };
    five_then_panic!(
        meter::len(items()),
        meter::sum(items()),
        meter::len(items()).min(9),
        meter::len(0..0) + meter::len(items()),
        meter::hinted_len(items().filter(|_| true)),
        meter::len(items()).min(meter::len(0..)),
        meter::sum_of(items().map(|one| meter::sum([one]))),
        meter::max_of(items().zip(1..).map(|(_, n)| n)),
        meter::counted(|count| items().try_for_each(|one| count.add(one.into()))),
        meter::total(Walk::new(0, chain), |_| 1),
        meter::scaled_total(Walk::new(0, chain).shared(), |_| 1, |_| 1),
        meter::size(0, chain)
    );
}

#[test]
fn the_other_side_of_a_panic_loses_nothing() {
    let healthy = meter::len(0..10);
    let broken = meter::len((0..).inspect(|n| assert!(*n < 3, "forced too far")));
    assert_eq!(panic_message(|| healthy > broken), "forced too far");
    assert_eq!(healthy, 10);
}

#[test]
fn a_meter_in_use_can_be_looked_at_but_not_asked() {
    let (answer, bound) = (RefCell::new(Ok(0)), Cell::new(0));
    let left = meter::len(0..10);
    let right = meter::len((0..5).inspect(|_| {
        _ = answer.replace(left.try_value());
        bound.set(left.lower_bound());
        assert_eq!(format!("{left:?}"), "Meter(≥ 2)");
    }));
    assert!(left >= 2 && left > right);
    assert_eq!((answer.borrow().clone(), bound.get()), (Err(Error::SelfDemand), 2));
    assert_eq!(left, 10);
}
