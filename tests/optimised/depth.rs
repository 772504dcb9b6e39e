//! A million of everything, on a small stack. A quadratic step would make these take hours.

use supernatural::{Error, Super};

use crate::support::{of, on_small_stack, panic_message};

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
