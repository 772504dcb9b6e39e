//! The crate's laws of demand, and the checks and probes that test them.

use std::cell::RefCell;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{TestError, TestRunner};
use supernatural::laws::{Probe, Violation, check_as_lazy, check_demand, enumerate};
use supernatural::{LazyMeasure, Super, meter};

use crate::support::{all, of, panic_message, seeded};

#[track_caller]
fn report(verdict: Result<(), Violation>) -> String {
    verdict.unwrap_err().to_string()
}

#[test]
fn the_bounds_in_the_manual_hold_and_are_tight() {
    for op in [|a, b| a + b, |a, b| a * b, Ord::min, Super::min_merge, Super::max_merge] {
        check_demand(|[a, b]| op(a, b), |k| k).unwrap();
        check_demand(|[a, b]| op(a, b), |k| k - 1).unwrap_err();
    }
    check_demand(|[a]| a.compress(), |k| 2 * k).unwrap();
    check_demand(|[a]| a.compress(), |k| 2 * k - 1).unwrap_err();
    check_demand(|[a]| a.squeeze(), |k| (1 << k) - 1).unwrap();
    check_demand(|[a]| a.squeeze(), |k| (1 << k) - 2).unwrap_err();
    check_demand(|[a]| a.succ(), |k| k - 1).unwrap();
}

#[test]
fn only_the_merging_maximum_has_bounded_demand() {
    let maxima: [fn([Super<'static>; 2]) -> Super<'static>; 3] =
        [|[a, b]| a.max(b), |both| Super::max_of(both).unwrap(), Super::max_in_turn];
    for max in maxima {
        assert!(report(check_demand(max, |k| k + 20)).contains("the demand is within its bound"));
    }
    assert_eq!(
        report(check_demand(|[a, b]| a.max(b), |k| k)),
        "broken law: the demand is within its bound\n\
         asking for part 2 may force 2 of each operand, and forced\n  \
         of a: 1 part and the end\n  of b: 2 parts and the end\n\
         a = 2 :+ O\nb = 1 :+ 1 :+ O"
    );
}

#[test]
fn a_maximum_in_turn_is_as_lazy_as_its_definition_in_any_grouping() {
    let pair = |a, b| Super::max_in_turn([a, b]);
    check_as_lazy(Super::max_in_turn, |[a, b]| a.clone().concat(b - a)).unwrap();
    check_as_lazy(|[a, b, c]| pair(pair(a, b), c), Super::max_in_turn).unwrap();
    check_as_lazy(Super::max_in_turn, |[a, b, c]| pair(a, pair(b, c))).unwrap();
}

#[test]
fn a_report_on_two_functions_says_what_differs() {
    let compares = |[a, b]: [Super<'static>; 2]| if a > b { a + b } else { b + a };
    check_as_lazy(|[a, b]| a + b, compares).unwrap();
    assert_eq!(
        report(check_as_lazy(compares, |[a, b]| a + b)),
        "broken law: the function is as lazy as the reference\nit has forced more by part 1\n  \
         of a: 1 part and the end (the reference: 1 part)\n  of b: 1 part (the reference: 1 part)\n\
         a = 1 :+ O\nb = 1 :+ O"
    );
    assert_eq!(
        report(check_as_lazy(|[a]| a.odds(), |[a]| a)),
        "broken law: the function has the reference's parts\n\
         part 2 is the end, where the reference has 1\na = 1 :+ 1 :+ O"
    );
    // One operand cannot make up for another.
    let left_first = |[a, b]: [Super<'static>; 2]| a * b;
    assert!(report(check_as_lazy(left_first, |[a, b]| b * a)).ends_with("a = O\nb = O"));
}

#[test]
fn the_least_cases_come_first_and_none_is_missed() {
    let cases = RefCell::new(Vec::new());
    let record = |operands: [Super<'static>; 2]| {
        cases.borrow_mut().push(operands.map(all));
        Super::zero()
    };
    check_demand(record, |_| usize::MAX).unwrap();
    let (cases, sum) = (cases.take(), |case: &[Vec<u64>; 2]| case.concat().iter().sum::<u64>());

    let numbers = enumerate().take(1 << 9).map(all).collect_vec();
    let pairs = itertools::iproduct!(&numbers, &numbers).map(|(a, b)| [a.clone(), b.clone()]);
    let expected = pairs.filter(|case| sum(case) <= 9).sorted().collect_vec();
    assert!(cases[..expected.len()].iter().sorted().eq(&expected));
    assert!(cases[..4096].is_sorted_by_key(sum));
    assert_eq!(cases.iter().flatten().map(Vec::len).max(), Some(40));
}

#[test]
fn a_fault_that_needs_a_wide_or_a_large_operand_is_found_and_shrunk() {
    let wide = report(check_demand(|[a, b]| a + b, |k| k.min(30)));
    assert!(wide.contains("part 31 may force 30") && wide.matches(":+").count() == 30, "{wide}");
    let large = report(check_as_lazy(|[a]| a.map_parts(|part| part.min(99)), |[a]| a));
    assert!(large.ends_with("part 1 is 99, where the reference has 100\na = 100 :+ O"), "{large}");
}

#[test]
fn a_panic_is_reported_with_its_operands() {
    let when_built = |[a, b]: [Super<'static>; 2]| if a == 2 { panic!("{a} is two") } else { b };
    let expected = "broken law: the function does not panic\n2 is two\na = 2 :+ O\nb = O";
    assert_eq!(report(check_demand(when_built, |_| 99)), expected);
    assert_eq!(
        report(check_as_lazy(|[_, b]| b, when_built)),
        expected.replace("function", "reference")
    );
    assert_eq!(report(check_as_lazy(when_built, |[a, b]| if a == 2 { a } else { b })), expected);
    let when_read = |[a]: [Super<'static>; 1]| a.map_parts(|_| panic!("a part"));
    assert_eq!(
        report(check_demand(when_read, |k| k)),
        "broken law: the function does not panic\na part\na = 1 :+ O"
    );
}

#[test]
fn errors_are_reported_unless_the_reference_has_them_too() {
    let expected = "broken law: nothing fails\npart 1: division by zero\na = O\nb = O";
    assert_eq!(report(check_demand(|[a, b]| a / b, |_| 99)), expected);
    check_as_lazy(|[a, b]| a / b, |[a, b]| a / b).unwrap();
    check_demand(|[a]| a * u64::MAX, |k| k).unwrap();

    let roundabout = |[a]: [Super<'static>; 1]| a.dot_mul(u64::MAX).dot_div(u64::MAX);
    check_as_lazy(|[a]| a, roundabout).unwrap();
    assert!(report(check_as_lazy(roundabout, |[a]| a)).contains("part 1 is an error (overflow"));
}

#[test]
fn a_result_may_be_endless_and_there_may_be_no_operand_or_many() {
    check_as_lazy(|[]| Super::infinity(), |[]| (0..).lazy_len()).unwrap();
    check_as_lazy(|[]| Super::infinity(), |[]| (0..255).lazy_len()).unwrap_err();
    check_demand(|[a]| a.concat(Super::infinity()), |k| k).unwrap();
    let last = report(check_demand(|[_, _, _, _, _, f]| f.compress(), |k| k));
    assert!(last.contains("of e: nothing") && last.ends_with("e = O\nf = 1 :+ O"), "{last}");
}

#[test]
fn a_probe_counts_items_and_keeps_their_hint() {
    let probe = Probe::new();
    assert!(meter::hinted_len(probe.items(0..50)) == 50 && probe.parts() == 0);
    assert_eq!((probe.items(0..50).nth(9), probe.parts(), probe.saw_end()), (Some(9), 10, false));
    assert!(probe.watch(of(&[4])) >= 4 && probe.items("ab".chars()).lazy_len() == 2);
    assert_eq!((probe.parts(), probe.saw_end()), (13, true));
}

#[test]
fn a_probe_counts_items_from_both_ends_and_from_clones() {
    let probe = Probe::new();
    let mut items = probe.items(0..5);
    assert_eq!((items.next_back(), items.next(), items.len()), (Some(4), Some(0), 3));
    assert_eq!((probe.parts(), probe.saw_end()), (2, false));
    assert!(items.clone().rev().eq([3, 2, 1]) && items.len() == 3);
    assert_eq!((probe.parts(), probe.saw_end()), (5, true));
}

#[test]
fn a_limit_allows_that_many_parts_in_all() {
    let probe = Probe::limited(3);
    assert!(probe.items(0..2).count() == 2 && probe.watch(of(&[5])) == 5);
    let message = panic_message(|| probe.clone().items(0..).next());
    assert!(message.contains("the 3 parts") && message.contains(file!()), "{message}");
    assert!(panic_message(|| probe.watch(of(&[1])) > 0).contains("the 3 parts"));
    assert_eq!(probe.parts(), 3);
}

#[test]
fn a_limit_lets_proptest_shrink_a_hang() {
    let outcome = TestRunner::new(seeded(100)).run(&(0..1000u64), |wanted| {
        let mut remainders = Probe::limited(1000).items((0..70).cycle());
        prop_assert!(remainders.contains(&wanted));
        Ok(())
    });
    assert!(matches!(outcome, Err(TestError::Fail(_, 70))), "{outcome:?}");
}
