//! A million of everything, on a small stack. A quadratic step would make these take hours.

use std::iter::repeat_with;

use supernatural::{Error, MAX_DEPTH, Super};

use crate::support::{all, late, of, on_small_stack, panic_message};

const DEEP: u64 = 1_000_000;

type Number = Super<'static>;

fn lazy(n: u64) -> Number {
    Super::defer(move || n.into())
}

fn nest(wrap: fn(Number) -> Number, expected: u64) {
    on_small_stack(move || {
        let nested = || (0..DEEP).fold(lazy(1), |inner, _| wrap(inner));
        drop(nested());
        let partly_forced = nested();
        assert!(partly_forced > 0);
        drop(partly_forced);
        assert_eq!(nested().value(), expected);
    });
}

#[test]
fn nested_arithmetic() {
    nest(|x| x + lazy(1), DEEP + 1);
    nest(|x| lazy(1) * x, 1);
    nest(|x| x - lazy(0), 1);
    nest(|x| x / lazy(1), 1);
}

#[test]
fn nested_extremes() {
    nest(|x| x.min(lazy(2)), 1);
    nest(|x| lazy(2).max(x), 2);
}

#[test]
fn nested_constructors() {
    nest(Super::succ, DEEP + 1);
    nest(|x| Super::defer(|| x), 1);
    nest(|x| Super::cons(2, || x).succ(), 3 * DEEP + 1);
    nest(|x| x.concat(lazy(1)), DEEP + 1);
    nest(|x| Super::defer(move || (x.value() + 1).into()), DEEP + 1);
}

#[test]
fn shared_chains() {
    on_small_stack(|| {
        let mut chain = vec![lazy(0)];
        for n in 0..DEEP {
            let previous = chain.last().unwrap().clone();
            chain.push(if n % 2 == 0 { previous.succ() } else { Super::cons(1, || previous) });
        }
        assert!(chain.iter().rev().zip((0..=DEEP).rev()).all(|(number, n)| number.value() == n));
        assert!(format!("{:?}", chain.last()).len() < 200);
    });
}

#[test]
fn recursive_measures_of_a_thin_tree_are_linear() {
    // Each node of the spine has the rest of the spine, and a leaf, as its children.
    fn size(spine: u64) -> Number {
        Super::cons(1, move || if spine == 0 { 0.into() } else { size(spine - 1) + size(0) })
    }
    fn height(spine: u64) -> Number {
        Super::cons(1, move || if spine == 0 { 0.into() } else { height(0).max(height(spine - 1)) })
    }
    on_small_stack(|| {
        assert_eq!(size(DEEP).value(), 2 * DEEP + 1);
        assert_eq!(height(DEEP).into_parts().count() as u64, DEEP + 1);
    });
}

#[test]
fn asking_again_does_not_reread() {
    let [a, b] = [7, 5].map(|modulus| Super::from_parts((0..DEEP).map(move |n| n % modulus + 1)));
    let (total, suffix) = (a.value(), a.clone().uncons().unwrap().1);
    for n in 0..DEEP / 10 {
        assert!(a > n && a > b && suffix == total - 1);
        assert_eq!((a.width() as u64, a.height(), a.value()), (DEEP, 7, total));
    }
}

#[test]
fn runaway_nesting_stops_at_the_limit() {
    fn runaway() -> Number {
        Super::defer(|| runaway() + 1)
    }
    on_small_stack(|| {
        assert!(panic_message(|| runaway() > 0).contains("the limit is 4000000 levels"));
        assert_eq!(runaway().try_value(), Err(Error::TooDeep));
        assert_eq!((of(&[1]) + of(&[1])).value(), 2);
    });
}

#[test]
fn only_operations_that_wait_count_as_nesting() {
    fn count(left: usize) -> Number {
        let nothing = || Number::defer(Super::zero);
        Super::defer(move || if left == 0 { 1.into() } else { nothing() + count(left - 1) })
    }
    fn runaway() -> Number {
        Super::defer(|| Number::defer(Super::zero) + (runaway() + 1))
    }
    let flat = |rest| Super::defer(move || late(rest) + late(1.into())) + late(1.into());
    assert_eq!(flat(count(MAX_DEPTH + 10)).try_value(), Ok(30));
    assert_eq!(flat(runaway()).try_value(), Err(Error::TooDeep));
}

#[test]
fn a_maximum_in_turn_counts_the_levels_that_give_no_part() {
    fn runaway() -> Number {
        Super::max_in_turn(std::iter::once_with(runaway))
    }
    fn endless() -> Number {
        Super::cons(1, || Super::max_in_turn([endless()]))
    }
    assert_eq!(runaway().try_value(), Err(Error::TooDeep));
    let beyond = MAX_DEPTH as u64 + 10;
    assert!(Super::max_in_turn([beyond.into(), endless()]) > beyond);
}

#[test]
fn a_wide_or_deep_tree_needs_no_stack() {
    const NODES: u64 = 300_000;
    fn comb(teeth: u64) -> Number {
        Super::defer(
            move || if teeth == 0 { of(&[1, 2]) } else { comb(teeth - 1).max(of(&[1, 1])) },
        )
    }
    on_small_stack(|| {
        let leaves = || repeat_with(|| Super::cons(1, Super::zero)).take(300_000);
        let bush = Super::defer(move || late(leaves().sum()) + late(1.into())) + late(1.into());
        assert_eq!(all(bush)[9..], [NODES + 2]);
        let flat = Super::defer(move || late(comb(NODES)).max(late(1.into()))).max(late(1.into()));
        assert_eq!(all(flat)[9..], [1, 2]);
    });
}
