//! What does not hold, each by a counter-example, and the claims that are not about one operation.

use itertools::{Itertools, iproduct};
use supernatural::Super;
use supernatural::laws::{Probe, assert_strong_eq, difference, enumerate};

use crate::support::{all, first, of, panic_message, then_bottom};

#[track_caller]
fn assert_equal_but_not_strongly(left: &Super, right: &Super) {
    assert_eq!(difference(left, right).expect("the parts differ").values_agree(), Some(true));
}

#[test]
fn subtraction_and_division_neither_commute_nor_associate() {
    let [a, b, c] = [8, 4, 2].map(Super::<u64>::from);
    assert_ne!(&a - &b, &b - &a);
    assert_ne!((&a - &b) - &c, &a - (&b - &c));
    assert_ne!(&a / &b, &b / &a);
    assert_ne!((&a / &b) / &c, &a / (&b / &c));
    assert_ne!((&c - &b) + &b, c);
    assert_ne!(of(&[2, 3]) - of(&[4, 1]), (of(&[2]) - 4) + (of(&[3]) - 1));
}

#[test]
fn the_bounds_cannot_be_tightened() {
    assert!((of(&[1, 5]) + of(&[5, 1])).height() < 10);
    assert!(of(&[1, 1]).min(of(&[2])).width() > 1);
    assert!(of(&[1, 3]).min(of(&[2, 2])).height() > 2);
    assert_eq!(of(&[1; 6]).pow(2).height(), 2 * 6 - 1);
}

#[test]
fn max_does_not_associate_strongly() {
    let [a, b, c] = [of(&[2]), of(&[1, 1, 1]), of(&[1, 1, 2])];
    assert_equal_but_not_strongly(&a.clone().max(b.clone()).max(c.clone()), &a.max(b.max(c)));
}

#[test]
fn max_in_turn_neither_commutes_strongly_nor_is_narrow() {
    let [a, b] = [of(&[1]), of(&[2])];
    let rising = Super::max_in_turn([a.clone(), b.clone()]);
    assert_equal_but_not_strongly(&rising, &Super::max_in_turn([b, a]));
    assert_eq!(rising.width(), 2);
}

#[test]
fn nothing_distributes_strongly_over_max() {
    let [a, b, c] = [of(&[1, 1]), of(&[2]), of(&[1, 1, 1])];
    let larger = b.clone().max(c.clone());
    assert_equal_but_not_strongly(&(&a + &larger), &(&a + &b).max(&a + &c));
    assert_equal_but_not_strongly(&(&a * &larger), &(&a * &b).max(&a * &c));
}

#[test]
fn max_has_unbounded_demand_and_max_merge_is_slower_to_answer() {
    let max = of(&[3]).max(then_bottom(&[1, 1]));
    assert!(max > 2);
    assert_eq!(panic_message(|| first(2, max)), "forced too far");
    assert_eq!(panic_message(|| of(&[3]).max_merge(then_bottom(&[1, 1])) > 2), "forced too far");
}

#[test]
fn subtraction_reads_one_side_to_its_end_and_a_remainder_all_of_the_dividend() {
    for (a, b) in iproduct!(0..32, 1..32) {
        let [a, b] = [a, b].map(|index| enumerate::<u64>().nth(index).unwrap());
        let (left, right, dividend) = (Probe::new(), Probe::new(), Probe::new());
        assert_eq!((left.watch(a.clone()) - right.watch(b.clone())).is_zero(), a <= b);
        assert!(left.saw_end() || right.saw_end());
        assert!(dividend.watch(a) % &b < b && dividend.saw_end());
    }
}

#[test]
fn operations_act_on_running_sums() {
    let sums = |n: &Super| (0..9).map(|k| n.parts().take(k).sum::<u64>()).collect_vec();
    let numbers = enumerate::<u64>().take(128).collect_vec();
    for (a, b) in iproduct!(&numbers, &numbers) {
        let pointwise = |op: &dyn Fn(u64, u64) -> u64| {
            let results = sums(a).into_iter().zip(sums(b)).map(|(p, q)| op(p, q));
            of(&results.tuple_windows().map(|(before, after)| after - before).collect_vec())
        };
        assert_strong_eq!(a + b, pointwise(&|p, q| p + q));
        assert_strong_eq!(a * b, pointwise(&|p, q| p * q));
        assert_strong_eq!(a.clone().min(b.clone()), pointwise(&u64::min));
        assert_strong_eq!(a.clone().max(b.clone()), pointwise(&u64::max));
        assert_strong_eq!(a - b, pointwise(&|p, _| p.saturating_sub(b.value())));
        assert_strong_eq!(a / b.clone().succ(), pointwise(&|p, _| p / (b.value() + 1)));
        let union = sums(a).into_iter().chain(sums(b)).sorted().dedup().tuple_windows();
        assert_eq!(all(a.clone().max_merge(b.clone())), union.map(|(p, q)| q - p).collect_vec());
    }
}
