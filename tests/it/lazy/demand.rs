//! Exactly what each question forces.

use std::iter::{from_fn, repeat};
use std::rc::Rc;

use supernatural::{BigUint, Error, LazyMeasure, Super};

use crate::support::{Counter, all, first, of, then_bottom};

/// The pulls that `question` makes on an endless length.
fn pulls(question: impl FnOnce(Super<'static>) -> bool) -> u64 {
    let counter = Counter::default();
    assert!(question(counter.watch(repeat(())).lazy_len()));
    counter.get()
}

#[test]
fn each_operator_pulls_the_least() {
    for n in [0, 1, 2, 1000, 200_000] {
        assert_eq!(pulls(|len| len > n), n + 1);
        assert_eq!(pulls(|len| n < len), n + 1);
        assert_eq!(pulls(|len| len != n), n + 1);
        assert_eq!(pulls(|len| len >= n), n);
        assert_eq!(pulls(|len| n <= len), n);
        assert_eq!(pulls(|len| len >= (0..n).lazy_len()), n);
        assert_eq!(pulls(|len| len.compare((0..n).lazy_len()).is_gt()), n + 1);
        assert_eq!(pulls(|len| len.min(n.into()).value() == n), n);
        assert_eq!(pulls(|len| len.dot_min(n).into_value() == n), n);
        assert_eq!(pulls(|len| len - 7 > n), n + 8);
        assert_eq!(pulls(|len| len * 7 > n), n / 7 + 1);
        assert_eq!(pulls(|len| len / 7 > n), (n + 1) * 7);
        assert_eq!(pulls(|len| &len + &len > n), n / 2 + 1);
    }
}

#[test]
fn clones_share_work_and_later_questions_pull_only_what_is_new() {
    let counter = Counter::default();
    let len = counter.watch(repeat(())).lazy_len();
    let clone = len.clone();
    assert!(len > 100 && clone > 50 && clone > 100);
    assert_eq!(counter.get(), 101);
    assert!(clone.uncons().unwrap().1 > 199 && len > 200);
    assert_eq!(counter.get(), 201);
}

#[test]
fn building_forces_nothing() {
    let x = || then_bottom(&[]);
    let sum: Super =
        [x() - x(), x() / x(), x() % x(), x().pow(5), x().clamp(x(), x())].iter().sum();
    let built = sum.min(x()).max(x()).min_merge(x()).max_merge(x()).dot_sub(1).dot_div(2).squeeze();
    assert_eq!(format!("{:?}", built.odds().evens().compress().succ()), "1 :+ ?");
}

#[test]
fn a_side_that_is_ahead_stays_unforced() {
    assert_eq!(all(then_bottom(&[100]).min(of(&[1; 99]))), [1; 99]);
    assert_eq!(all(of(&[1; 50]).min(then_bottom(&[30, 30]))), [1; 50]);
}

#[test]
fn min_leaves_a_side_unforced_on_an_exact_tie() {
    // The right side skips a part, and then catches up exactly with the first of the two it may
    // read.
    assert_eq!(first(3, of(&[1, 1, 4]).min(then_bottom(&[3, 3]))), [1, 1, 4]);
    assert_eq!(first(2, of(&[2, 3]).min(then_bottom(&[5]))), [2, 3]);
}

#[test]
fn the_trace_in_the_docs_of_min() {
    let (a, b) = (Counter::default(), Counter::default());
    let right = Super::from_parts(b.watch([5, 1, 1, 1, 9])).concat(then_bottom(&[]));
    let parts = Super::from_parts(a.watch([1u64, 1, 3, 4])).min(right).into_parts();
    let trace: Vec<_> = parts.map(|part| (part, a.get(), b.get())).collect();
    assert_eq!(trace, [(1, 1, 1), (1, 2, 1), (3, 3, 1), (3, 4, 4), (1, 5, 5)]);
}

#[test]
fn division_needs_no_look_ahead() {
    assert_eq!(first(1, then_bottom(&[7]).dot_div(2)), [3]);
    assert_eq!((of(&[5]) / then_bottom(&[6])).value(), 0);
    assert_eq!((of(&[5]) % then_bottom(&[3, 3])).value(), 5);
}

#[test]
fn size_hints_are_not_trusted() {
    struct Liar(u32, usize);
    impl Iterator for Liar {
        type Item = ();
        fn next(&mut self) -> Option<()> {
            self.0.checked_sub(1).map(|left| self.0 = left)
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.1, Some(self.1))
        }
    }
    assert_eq!(Liar(5, 0).lazy_len().value(), 5);
    assert!(Liar(5, 1000).lazy_len() < 6);
}

#[test]
fn an_iterator_is_dropped_at_its_first_none() {
    let questions: [fn(&Super) -> bool; 3] =
        [|n| *n < 100, |n| *n == 3, |n| n.parts().count() == 3];
    for (question, sums) in questions.into_iter().flat_map(|q| [(q, false), (q, true)]) {
        let alive = Rc::new(1u64);
        let (held, mut calls) = (Rc::clone(&alive), 0);
        let unfused = from_fn(move || {
            calls += 1;
            (calls != 4).then_some(*held)
        });
        let number = if sums { unfused.lazy_sum() } else { unfused.lazy_len() };
        assert!(question(&number));
        assert_eq!(Rc::strong_count(&alive), 1);
        assert_eq!(number.value(), 3);
    }
}

#[test]
fn items_are_not_kept() {
    let item = Rc::new(());
    let len = from_fn(|| Some(Rc::clone(&item))).lazy_len();
    assert!(len > 1000);
    assert_eq!(Rc::strong_count(&item), 1);
}

#[test]
fn a_number_equals_its_clone_without_being_read() {
    let endless = repeat(()).lazy_len();
    assert!(endless == endless.clone() && endless.strong_eq(&endless.clone()));
    assert!(endless > 500 && endless >= endless.clone());
    assert_eq!(endless.clone().succ(), endless.clone().succ());
    assert_eq!(endless.clone().uncons(), endless.uncons());
    let bottom = then_bottom(&[]);
    assert!(bottom.clone().compare(bottom).is_eq());
}

#[test]
fn infinity_is_known_to_be_infinite() {
    let infinity = Super::<u64>::infinity;
    assert!(infinity() > u64::MAX && infinity() > of(&[u64::MAX; 5]));
    assert!(Super::<BigUint>::infinity() > BigUint::from(10u8).pow(500));
    for same in [
        infinity().succ(),
        infinity() + 9,
        infinity() - u64::MAX,
        Super::defer(infinity),
        Super::fix(|_| infinity()),
    ] {
        assert_eq!(same, infinity());
        assert_eq!(same.try_value(), Err(Error::Infinite));
    }
    assert!(infinity().succ().strong_eq(&infinity()) && !(infinity() + 1).strong_eq(&infinity()));
    let late = || of(&[3, 1]).concat(infinity());
    assert!(late().min(infinity()) == infinity() && infinity().max(late()) == infinity());
    assert_eq!((infinity() % 7).try_value(), Err(Error::NeverEnds));
    assert_eq!((infinity() / 7).try_into_value(), Err(Error::Infinite));
    assert_eq!((infinity() * infinity()).try_value(), Err(Error::Infinite));
    assert_eq!(infinity().min((1 << 60).into()).value(), 1 << 60);
    assert_eq!((of(&[5]).div_rem(infinity())), (0.into(), 5.into()));
}
