//! Least derivations, against plain iteration.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use proptest::collection::vec;
use proptest::prelude::*;
use supernatural::measure::Least;
use supernatural::{BigUint, Error, Super};

use crate::support::{Counter, on_small_stack, panic_message, seeded};

const RULES: usize = 8;

type Alternative = (u64, Vec<usize>);

fn systems() -> impl Strategy<Value = Vec<Vec<Alternative>>> {
    let weight = prop_oneof![3 => Just(0), 4 => 1..6u64, 1 => Just(u64::MAX)];
    vec(vec((weight, vec(0..RULES, 0..3)), 0..4), RULES)
}

fn cost(
    (weight, uses): &Alternative,
    known: &[Option<BigUint>],
    is_depth: bool,
) -> Option<BigUint> {
    let costs =
        uses.iter().map(|&rule| known[rule].clone()).collect::<Option<Vec<_>>>()?.into_iter();
    Some(if is_depth { costs.max().unwrap_or_default() } else { costs.sum() } + weight)
}

/// Some least derivation repeats no rule on a path, so `RULES` rounds find it.
fn by_iteration(system: &[Vec<Alternative>], is_depth: bool) -> Vec<Option<BigUint>> {
    (0..RULES).fold(vec![None; RULES], |known, _| {
        let least = |rule: &Vec<_>| rule.iter().filter_map(|a| cost(a, &known, is_depth)).min();
        system.iter().map(least).collect()
    })
}

fn choices_end(
    least: &Least<usize>,
    system: &[Vec<Alternative>],
    rule: usize,
    room: usize,
) -> bool {
    let uses = || system[rule][least.choice(rule).unwrap()].1.iter();
    room > 0 && uses().all(|&used| choices_end(least, system, used, room - 1))
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn costs_and_choices_agree_with_iteration(
        system in systems(),
        is_depth: bool,
        earlier in vec((0..RULES, 0..12u64, 0..20u64), 0..6),
    ) {
        let expansions = [const { Cell::new(0) }; RULES];
        let alternatives = |&rule: &usize| {
            expansions[rule].update(|count| count + 1);
            system[rule].clone()
        };
        let least = if is_depth { Least::depth(alternatives) } else { Least::total(alternatives) };
        let expected = by_iteration(&system, is_depth);
        let number = |rule: usize| expected[rule].clone().map_or(Super::infinity(), Super::from);

        // Unfinished questions leave rules half expanded or half settled for the next.
        let unfinished: Vec<_> = earlier.iter().map(|&(rule, ..)| least.of(rule)).collect();
        for (&(rule, limit, steps), cost) in earlier.iter().zip(&unfinished) {
            let limit = BigUint::from(limit).into();
            prop_assert!(cost.cmp_within(&limit, steps).is_none_or(|o| o == number(rule).cmp(&limit)));
        }
        for rule in 0..RULES {
            prop_assert_eq!(least.of(rule), number(rule));
            let costs = system[rule].iter().map(|alternative| cost(alternative, &expected, is_depth));
            let Some(choice) = least.choice(rule) else {
                prop_assert!(expected[rule].is_none());
                continue;
            };
            prop_assert_eq!(costs.clone().nth(choice), Some(expected[rule].clone()));
            prop_assert!(choices_end(&least, &system, rule, RULES));
            for (passed_over, (_, uses)) in costs.zip(&system[rule]).take(choice) {
                let uses_an_equal = uses.iter().any(|&used| expected[used] == expected[rule]);
                prop_assert!(passed_over != expected[rule] || uses_an_equal);
            }
        }
        prop_assert!(earlier.iter().zip(unfinished).all(|(&(rule, ..), cost)| cost == number(rule)));
        prop_assert!(expansions.iter().all(|count| count.get() == 1));
    }
}

#[test]
fn a_question_expands_only_what_it_reaches() {
    let counter = Counter::default();
    let least = Least::total(|&n: &u64| (counter.tick(), [(1, n.checked_sub(1))]).1);
    let (unread, ten) = (least.of(u64::MAX), least.of(9));
    assert_eq!(counter.get(), 0);
    assert!(ten > 3 && ten.lower_bound() == BigUint::from(4u8) && counter.get() == 10);
    assert!(least.of(4) == 5 && least.choice(11) == Some(0) && counter.get() == 12);
    // What is settled by now comes as one part, and the number outlives its maker.
    drop((least, unread));
    assert!(ten.into_parts().eq([1u8, 1, 1, 1, 6].map(BigUint::from)));
}

#[test]
fn an_unfinished_question_holds_up_no_other() {
    // Rule 0 uses nothing, 1 uses it, 2 panics, and the others lead on for ever.
    let least = Least::total(|&n: &u64| {
        assert!(n != 2, "unreadable");
        [(1, [None, Some(0)].get(usize::try_from(n).unwrap()).copied().unwrap_or(Some(n + 1)))]
    });
    assert_eq!(least.of(3).cmp_within(&Super::zero(), 1000), None);
    assert_eq!(panic_message(|| least.choice(2)), "unreadable");
    assert!(least.of(1) == 2 && least.choice(0) == Some(0));
}

#[test]
fn two_questions_can_take_turns_on_one_ring() {
    let ring = |&n: &u64| [(1, Some((n + 1) % 50)), (100 + n, None)];
    let least = Least::total(ring);
    let costs = [least.of(0), least.of(25)];
    let is_known = |cost: &Super<BigUint>| cost.cmp_within(&Super::infinity(), 3).is_some();
    assert!((0..100).any(|_| costs.iter().filter(|cost| is_known(cost)).count() == 2));
    assert!(costs[0] == 100 && costs[1] == 125);
}

#[test]
fn numbers_that_are_read_side_by_side_have_few_parts() {
    const COUNT: usize = 2000;
    let least = Least::total(|&n: &usize| [(1, n.checked_sub(1))]);
    let costs: Vec<_> = (0..COUNT).rev().map(|rule| least.of(rule)).collect();
    assert!(Super::ascending(costs.clone()).eq((0..COUNT).rev()));
    assert!(costs.iter().map(Super::width).sum::<usize>() <= 3 * COUNT);
}

#[test]
fn the_work_does_not_grow_with_the_costs() {
    // R(i) -> R(i+1) R(i+1) | R(i) x, down to one token.
    let doubling = |&i: &u32| match i {
        5000 => vec![(1, vec![])],
        _ => vec![(0, vec![i + 1; 2]), (1, vec![i])],
    };
    assert_eq!(Least::total(doubling).of(0), BigUint::ONE << 5000);
}

#[test]
fn a_long_ring_of_rules_takes_no_stack_and_is_solved_once() {
    const COUNT: u64 = 100_000;
    on_small_stack(|| {
        let ring = |&i: &u64| {
            [(1, Some((i + 1) % COUNT))].into_iter().chain((i == 0).then_some((0, None)))
        };
        let least = Least::depth(ring);
        assert!((1..COUNT).all(|i| least.of(i) == COUNT - i));
    });
}

#[test]
fn a_panic_loses_no_alternative() {
    let has_panicked = Cell::new(false);
    let least = Least::total(|&rule: &u8| {
        let alternatives =
            if rule == 0 { vec![(9, vec![]), (1, vec![1, 1])] } else { vec![(2, vec![])] };
        let check =
            |&weight: &u64| assert!(weight != 1 || has_panicked.replace(true), "interrupted");
        alternatives.into_iter().inspect(move |(weight, _)| check(weight))
    });
    assert_eq!(panic_message(|| least.choice(0)), "interrupted");
    assert!(least.of(0) == 5 && least.choice(0) == Some(1));
}

#[test]
fn asking_from_inside_the_closure_is_an_error() {
    let slot = Rc::new(OnceCell::<Least<()>>::new());
    let itself = Rc::downgrade(&slot);
    let least = slot.get_or_init(|| {
        Least::total(move |()| {
            let inner = itself.upgrade().unwrap().get().unwrap().of(()).try_value();
            [(u64::from(inner == Err(Error::SelfDemand)), None)]
        })
    });
    assert_eq!(least.of(()), 1);
}
