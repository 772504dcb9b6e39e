//! `max_in_turn`, beyond the random expressions that check it against the reference.

use std::iter::{from_fn, repeat, repeat_with};
use std::rc::Rc;

use proptest::prelude::*;
use supernatural::{BigUint, Error, LazyMeasure, Super};

use crate::support::{Counter, all, first, of, on_small_stack, panic_message, seeded, then_bottom};

type Number = Super<'static>;

#[test]
fn a_candidate_is_taken_only_after_the_one_before_has_ended() {
    let taken = Counter::default();
    let max = Super::max_in_turn(taken.watch([of(&[2, 1]), of(&[3]), then_bottom(&[1, 4])]));
    assert_eq!(taken.get(), 0);
    assert!(max >= 3 && taken.get() == 1);
    assert!(max > 4 && taken.get() == 3);
    assert_eq!(first(3, max), [2, 1, 2]);
    assert_eq!(Number::max_in_turn([]), 0);
}

#[test]
fn the_iterator_is_dropped_at_its_first_none() {
    let alive = Rc::new(7);
    let (held, mut calls) = (Rc::clone(&alive), 0);
    let max = Number::max_in_turn(from_fn(move || {
        calls += 1;
        (calls != 3).then(|| (calls * *held).into())
    }));
    assert!(max == 14 && Rc::strong_count(&alive) == 1);
}

#[test]
fn each_candidate_is_a_step() {
    let taken = Counter::default();
    let max = Super::max_in_turn(taken.watch(repeat_with(|| Number::from(5))));
    for attempts in 1..4 {
        assert_eq!((max.cmp_within(&6.into(), 100), taken.get()), (None, 100 * attempts));
    }
}

#[test]
fn it_is_known_to_be_infinite_once_it_comes_to_an_infinite_candidate() {
    let max = Super::max_in_turn([of(&[5]), Number::infinity() * 2, then_bottom(&[])]);
    assert_eq!(max.try_value(), Err(Error::Infinite));
    assert_eq!(first(4, max), [5, 1, 2, 2]);
    assert!(Number::max_in_turn([Super::infinity()]).strong_eq(&Super::infinity()));

    let huge = Super::from(BigUint::ONE << 200u8);
    assert_eq!(Super::max_in_turn([huge, Super::infinity()]).parts().take(3).count(), 3);

    let hidden = Super::max_in_turn([repeat(()).lazy_len(), Super::infinity()]);
    assert_eq!(hidden.cmp_within(&Super::infinity(), 1000), None);
}

#[test]
fn only_a_candidates_own_part_overflows() {
    let bytes = |parts: &[u8]| Super::from_parts(parts.to_vec());
    let beyond_a_byte = Super::max_in_turn([bytes(&[255; 3]), bytes(&[200; 4])]);
    assert_eq!(all(beyond_a_byte), [255, 255, 255, 35]);

    let max = Super::max_in_turn([bytes(&[250]), bytes(&[255]) + 1]);
    assert!(max > 255 && max.try_value() == Err(Error::Overflow));
    // The second candidate may be as little as 256, which is less than the first.
    let unsure = Super::max_in_turn([bytes(&[200, 100]), bytes(&[255]) + 1]);
    assert_eq!(unsure.try_cmp(&bytes(&[200, 100])), Err(Error::Overflow));
}

#[test]
fn an_infinite_lazy_part_is_never_exceeded() {
    let nested = |parts: [Number; 2]| Super::from_parts(parts);
    let inner = Super::max_in_turn([nested([1.into(), 1.into()]), nested([2.into(), 3.into()])]);
    let candidates = [Super::cons(Super::infinity(), || inner), nested([9.into(), 9.into()])];
    let parts = all(Super::max_in_turn(candidates));
    assert_eq!(parts, [Super::infinity(), 1.into(), 1.into(), 3.into()]);
}

#[test]
fn a_panic_in_the_iterator_loses_no_part_and_makes_up_none() {
    let candidates = (1..).map(|n| if n < 3 { Number::from(n) } else { panic!("no third") });
    let max = Super::max_in_turn(candidates);
    assert_eq!(panic_message(|| max > 2), "no third");
    assert!(max >= 2 && panic_message(|| max > 2).contains("panicked earlier"));
}

/// If each part passed through every maximum above it, these would take 10^10 steps.
#[test]
fn nesting_costs_nothing_for_each_part() {
    const DEPTH: u64 = 150_000;
    fn height(below: u64) -> Number {
        let children = [Some(0), below.checked_sub(1), Some(0)].into_iter().flatten();
        let heights = move || Super::max_in_turn(children.map(height));
        if below == 0 { Super::zero() } else { Super::cons(1, heights) }
    }
    // Here each maximum is read for a while before the one above it can take it over.
    fn plus_one(below: u64) -> Number {
        let children = [Some(0), below.checked_sub(1), Some(0)].into_iter().flatten();
        if below == 0 { 1.into() } else { Super::max_in_turn(children.map(plus_one)) + 1 }
    }
    on_small_stack(|| {
        assert_eq!(height(DEPTH), DEPTH);
        assert_eq!(plus_one(DEPTH), DEPTH + 1);
        // All of this one is read behind the first candidate.
        assert_eq!(Super::max_in_turn([(DEPTH - 1).into(), height(DEPTH)]).width(), 2);
        let fold = || (1..=DEPTH).fold(Super::zero(), |max, n| Super::max_in_turn([max, n.into()]));
        assert_eq!(fold().into_value(), DEPTH);
        drop(fold());
        assert_eq!(Super::max_in_turn((1..=DEPTH).map(Number::from)).into_value(), DEPTH);
    });
}

/// A position of a game: its value if it has no moves, and those.
#[derive(Clone, Debug)]
struct Position(u64, Vec<Position>);

fn games() -> impl Strategy<Value = Position> {
    (0..6u64).prop_map(|value| Position(value, vec![])).prop_recursive(6, 300, 3, |next| {
        prop::collection::vec(next, 1..4).prop_map(|moves| Position(0, moves))
    })
}

fn minimax<'a>(position: &'a Position, maximises: bool, visits: &'a Counter) -> Super<'a> {
    Super::defer(move || {
        visits.tick();
        let moves = position.1.iter().map(move |next| minimax(next, !maximises, visits));
        match (position.1.is_empty(), maximises) {
            (true, _) => position.0.into(),
            (false, true) => Super::max_in_turn(moves),
            (false, false) => Super::min_of(moves).unwrap(),
        }
    })
}

/// Alpha-beta with the narrowest window.
fn reaches(position: &Position, maximises: bool, limit: u64, visits: &Counter) -> bool {
    visits.tick();
    let mut moves = position.1.iter().map(|next| reaches(next, !maximises, limit, visits));
    match (position.1.is_empty(), maximises) {
        (true, _) => position.0 >= limit,
        (false, true) => moves.any(|wins| wins),
        (false, false) => moves.all(|wins| wins),
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn minimax_agrees_with_alpha_beta(game in games(), limit in 1..7u64) {
        let (ours, theirs) = (Counter::default(), Counter::default());
        prop_assert_eq!(minimax(&game, true, &ours) >= limit, reaches(&game, true, limit, &theirs));
        prop_assert!(limit > 1 || ours.get() == theirs.get());
    }
}
