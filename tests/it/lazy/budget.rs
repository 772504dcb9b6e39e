//! Questions that always end.

use std::cmp::Ordering;
use std::iter::repeat;

use num_integer::Integer;
use supernatural::{LazyMeasure, Super, measure};

use crate::support::{Counter, of, then_bottom};

fn endless() -> Super<'static> {
    repeat(()).lazy_len()
}

#[test]
fn a_budget_reaches_inside_everything() {
    fn stalling() -> Super<'static> {
        Super::defer(stalling)
    }
    for source in [endless, Super::infinity] {
        let stuck = [
            source() - source(),
            source() / source(),
            source() * source() - source() * source(),
            source().min(source()) - source().max(source()),
            source().min_merge(source()).evens().compress() - source(),
            Super::max_of([source(), source(), source()]).unwrap() - source(),
            source().map_parts(|_| 0),
            endless() % 7,
            endless().gcd(&6.into()),
            endless().lcm(&6.into()),
            endless().extended_gcd(&6.into()).x,
            Super::from(6).extended_gcd(&endless()).y,
            Integer::div_ceil(&of(&[5]), &(source() - source())),
            of(&[5]).next_multiple_of(&(source() - source())),
            of(&[5]).prev_multiple_of(&(source() - source())),
            of(&[5]).clamp(endless(), endless()),
            Super::from_parts(repeat(0)),
            stalling(),
            Super::<u64>::fix(Super::succ) - Super::fix(Super::succ),
            measure::leaves((), |()| [()]),
            measure::level_sizes((), |()| repeat(())) - 1,
            measure::min_height((), |()| repeat(())) - 1,
            measure::graph::reachable((), |()| repeat(())) - 1,
        ];
        for (index, number) in stuck.iter().enumerate() {
            assert_eq!(number.cmp_within(&1.into(), 1000), None, "case {index}");
        }
    }
}

#[test]
fn each_pull_is_a_step_and_none_is_repeated() {
    let counter = Counter::default();
    let (len, target) = (counter.watch(repeat(())).lazy_len(), Super::from(2500));
    for (steps, pulls, answer) in
        [(0, 0, None), (1000, 1000, None), (1500, 2500, None), (1, 2501, Some(Ordering::Greater))]
    {
        assert_eq!((len.cmp_within(&target, steps), counter.get()), (answer, pulls));
        assert_eq!(len.lower_bound(), pulls);
    }
    assert_eq!(len.cmp_within(&target, 0), Some(Ordering::Greater));
}

#[test]
fn one_step_at_a_time_gets_through_any_depth() {
    let known = endless();
    assert!(known > 100);
    let deep = (0..200).fold(of(&[1, 1]), |sum, _| known.clone().dot_min(5) + sum);
    let rules = Super::<u64>::fix_all(50, |v| {
        v[1..].iter().map(|next| next + 1).chain([of(&[1, 1])]).collect()
    });
    for (number, value) in [(&deep, 1002), (&rules[0], 51)] {
        let answer = (0..10_000).find_map(|_| number.cmp_within(&value.into(), 1));
        assert_eq!(answer, Some(Ordering::Equal));
    }
}

#[test]
fn one_step_at_a_time_decides_against_infinity() {
    let decide = |a: &Super, b: &Super| (0..20).find_map(|_| a.cmp_within(b, 1));
    assert_eq!(decide(&Super::infinity(), &(0..10).lazy_len()), Some(Ordering::Greater));
    assert_eq!(decide(&(0..10).lazy_len(), &Super::infinity()), Some(Ordering::Less));
}

#[test]
fn a_capped_value_reads_just_past_the_cap() {
    assert_eq!(then_bottom(&[600, 400]).value_up_to(999), None);
    assert_eq!(of(&[600, 399]).value_up_to(999), Some(999));
    assert_eq!(of(&[u64::MAX, 1]).value_up_to(u64::MAX), None);
    assert_eq!(Super::infinity().value_up_to(u64::MAX), None);
}

#[test]
fn the_lower_bound_forces_nothing() {
    let number = then_bottom(&[4, u64::MAX]);
    assert_eq!((number.lower_bound(), number.clone().succ().lower_bound()), (0, 1));
    assert!(number > 1 && number.lower_bound() == 4);
    assert!(number > 4 && number.lower_bound() == u64::MAX);
    assert_eq!(Super::<u8>::infinity().lower_bound(), 255);
}
