//! Exactly what each question pulls.

use std::cmp::Ordering;
use std::hint::black_box;
use std::iter::{from_fn, repeat};
use std::rc::Rc;

use supernatural::measure::Walk;
use supernatural::meter::{self, Len, Meter};
use supernatural::{LazyMeasure, Super};

use crate::support::Counter;

type Endless = Meter<Len<Box<dyn Iterator<Item = ()>>>>;

/// The pulls that `question` makes on an endless length.
fn pulls(question: impl FnOnce(Endless) -> bool) -> u64 {
    let counter = Counter::default();
    assert!(question(meter::len(
        Box::new(counter.watch(repeat(()))) as Box<dyn Iterator<Item = _>>
    )));
    counter.get()
}

#[test]
fn each_operator_pulls_the_least() {
    for n in [0u64, 1, 2, 1000] {
        assert_eq!(pulls(|len| len > n), n + 1);
        assert_eq!(pulls(|len| len != n), n + 1);
        assert_eq!(pulls(|len| len >= n), n);
        assert_eq!(pulls(|len| len.value_up_to(n).is_none()), n + 1);
        assert_eq!(pulls(|len| len >= meter::len(0..n)), n);
        assert_eq!(pulls(|len| meter::len(0..n) < len), n + 1);
        assert_eq!(pulls(|len| len.min(n).value() == n), n);
        assert_eq!(pulls(|len| len - 7 > n), n + 8);
        assert_eq!(pulls(|len| len + 7 > n + 7), n + 1);
        assert_eq!(pulls(|len| len * 7 > n), n / 7 + 1);
        assert_eq!(pulls(|len| len / 7 > n), (n + 1) * 7);
        assert_eq!(pulls(|len| len + meter::len(0..) > n), n / 2 + 1);
    }
    assert_eq!(pulls(|len| len > -1 && len * 0 == 0), 0);
    assert_eq!(pulls(|len| meter::len(0..0) * len == 0), 0);
}

#[test]
fn two_lengths_pull_what_two_supers_do() {
    macro_rules! same_pulls {
        ($a:expr, $b:expr, $read:expr; $($op:tt)*) => {$(
            let counters: [Counter; 4] = Default::default();
            let (m, n) = (meter::len(counters[0].watch(0..$a)), meter::len(counters[1].watch(0..$b)));
            let (x, y) = (counters[2].watch(0..$a).lazy_len(), counters[3].watch(0..$b).lazy_len());
            assert_eq!(m >= $read, x >= $read);
            assert_eq!((m $op n, x $op y), ($a $op $b, $a $op $b));
            let [m, n, x, y] = counters.map(|counter| counter.get());
            assert_eq!((m, n), (x, y), "{} {} {}", $a, stringify!($op), $b);
        )*};
    }
    for (a, b, read) in itertools::iproduct!(0..5, 0..5, 0..6u64) {
        same_pulls!(a, b, read; < <= == >= >);
    }
}

#[test]
fn the_fast_paths_pull_what_supers_do() {
    let lists: [&[u64]; 5] = [&[], &[0, 3, 0], &[1, 1, 1, 1], &[2, 0, 1, 9], &[3]];
    for (a, b, limit) in itertools::iproduct!(lists, lists, 0..6u64) {
        macro_rules! same_pulls {
            ($($meter:ident $lazy:ident |$m:ident, $n:ident| $question:expr;)*) => {$(
                let [w, x, y, z]: [Counter; 4] = Default::default();
                let ($m, $n) = (meter::$meter(w.watch(a)), meter::$meter(x.watch(b)));
                let answer = $question;
                let [$m, $n]: [Super<'_>; 2] = [y.watch(a).$lazy(), z.watch(b).$lazy()];
                assert_eq!((answer, w.get(), x.get()), ($question, y.get(), z.get()), "{a:?}, {b:?}");
            )*};
        }
        same_pulls! {
            sum lazy_sum |m, n| m < n;
            sum lazy_sum |m, n| (m > limit, m >= n, m == n);
            len lazy_len |m, n| m.min(n) > limit;
            len lazy_len |m, n| (m > limit, m >= limit, n < limit, n <= limit);
        }
    }
}

#[test]
fn a_later_question_pulls_only_what_is_new() {
    let counter = Counter::default();
    let len = meter::len(counter.watch(0..));
    assert!(len > 100);
    assert!(len > 50 && len >= meter::len(0..101));
    assert_eq!(format!("{len:?}"), "Meter(≥ 101)");
    let longer = len + 5;
    assert!(longer >= 106 && counter.get() == 101);
    let shared = longer.into_super();
    assert!(shared.lower_bound() == 106 && shared >= 106 && counter.get() == 101);
    assert!(shared > 106 && counter.get() == 102);
}

#[test]
fn building_and_looking_pull_nothing() {
    let never = || meter::sum(from_fn(|| -> Option<u8> { panic!("forced too far") }));
    let built = ((never() + never() - never()) * never() / never()).min(never()).max(never());
    assert_eq!((format!("{built:?}"), built.lower_bound()), ("Meter(≥ 0)".into(), 0));
    assert_eq!(built.try_cmp(&built), Ok(Ordering::Equal));
    assert_eq!(format!("{:?}", built.into_super()), "?");
}

#[test]
fn min_leaves_a_side_unforced_on_an_exact_tie() {
    let then_panic =
        |item: u8| meter::sum([item].into_iter().chain(from_fn(|| panic!("forced too far"))));
    assert!(meter::sum([2u8, 3]).min(then_panic(5)) >= 5);
    assert_eq!(meter::sum([1u8, 1, 1]).min(then_panic(5)), 3);
}

#[test]
fn size_hints_are_not_trusted() {
    struct Liar(u32, usize);
    impl Iterator for Liar {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            self.0 = self.0.checked_sub(1)?;
            Some(2)
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.1, Some(self.1))
        }
    }
    assert!(meter::len(Liar(5, 0)) == 5 && meter::len(Liar(5, 1000)) < 6);
    assert_eq!(meter::sum(Liar(5, 0)), 10);
}

#[test]
fn an_iterator_is_dropped_at_its_first_none() {
    let alive = Rc::new(1u64);
    let unfused = || {
        let (held, mut calls) = (Rc::clone(&alive), 0);
        from_fn(move || {
            calls += 1;
            (calls != 4).then_some(*held)
        })
    };
    let (len, sum) = (meter::len(unfused()), meter::sum(unfused()));
    assert!(len < 100 && sum == len && Rc::strong_count(&alive) == 1);
    assert_eq!(format!("{len:?}"), "Meter(3)");
    assert_eq!((len + sum).into_super().value(), 6);
}

#[test]
fn each_pull_is_a_step_and_none_is_repeated() {
    let counter = Counter::default();
    let len = meter::len(counter.watch(0..)) + 1;
    for (steps, pulls, answer) in
        [(0, 0, None), (1000, 1000, None), (1499, 2499, None), (1, 2500, Some(Ordering::Greater))]
    {
        assert_eq!((len.cmp_within(2500, steps), counter.get()), (answer, pulls));
    }
    assert_eq!((len.cmp_within(2500, 0), len.lower_bound()), (Some(Ordering::Greater), 2501));
}

#[test]
fn two_counts_take_up_where_a_budget_stopped_them() {
    for (len, steps) in itertools::iproduct!(6..11, 1..5) {
        let counter = Counter::default();
        let (len_meter, size) = (meter::len(counter.watch(0..len)), meter::size(3, |&n: &u8| 0..n));
        assert_eq!((0..50).find_map(|_| len_meter.cmp_within(&size, steps)), Some(len.cmp(&8)));
        assert_eq!(counter.get(), len.min(8) + 1);
    }
}

#[test]
fn a_budget_reaches_inside_everything() {
    macro_rules! stuck {
        ($($meter:expr),*) => {$(
            assert_eq!($meter.cmp_within(1, 1000), None);
            assert_eq!($meter.into_super().cmp_within(&Super::from(1), 1000), None);
        )*};
    }
    let endless = || meter::len(repeat(()));
    stuck!(
        meter::sum(repeat(0u8)),
        (endless() - endless()),
        (endless() / endless()),
        (endless().min(endless()) - endless().max(endless()) * endless()),
        meter::sum_of(from_fn(|| Some(meter::chars("")))),
        meter::total(Walk::new((), |()| [()]), |()| 0),
        meter::heaviest_path(Walk::new(0u64, |n| [n + 1]).shared(), |_| 0),
        (meter::hinted_len(repeat(0).map(black_box)) - meter::hinted_len(repeat(0).map(black_box))),
        meter::leaves((), |()| [()]),
        (meter::min_height((), |()| repeat(())) - 1)
    );
}
