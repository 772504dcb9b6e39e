//! What the measures of `Walk` force, and that they stay linear and off the stack.

use std::cell::Cell;
use std::iter::{once, repeat_n};
use std::rc::Rc;
use std::sync::Arc;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use supernatural::measure::Walk;
use supernatural::{BigUint, Failure, Super};

use crate::support::{Counter, on_small_stack, panic_message, seeded};

#[test]
fn a_measure_calls_nothing_until_it_is_asked() {
    let children = |_: &u8| -> [u8; 1] { panic!("expanded") };
    let weight = |_: &u8| -> u64 { panic!("weighed") };
    let walk = Walk::new(0, children);
    drop((walk.total(weight), walk.scaled_total(weight, weight), walk.heaviest_path(weight)));
    drop((walk.lightest_path(weight), walk.distinct().total(weight), walk.shared().total(weight)));
    assert!(walk.shared().size() > 0 && walk.shared().level_sizes() > 0);
    // The root's weight is enough, so neither its factor nor its children are needed.
    assert!(
        walk.scaled_total(|_| 5, weight) >= 5 && walk.shared().scaled_total(|_| 5, weight) >= 5
    );
    assert!(walk.total(|_| 5) >= 5 && walk.shared().heaviest_path(|_| 5) >= 5);
    assert!(walk.lightest_path(|_| 5) >= 5 && walk.scaled_total(|_| 5, |_| 0) == 5);
}

#[test]
fn an_infinite_graph_is_expanded_only_until_the_limit() {
    let counter = Counter::default();
    let grid =
        Walk::new((0, 0), |&(x, y): &(u32, u32)| (counter.tick(), [(x + 1, y), (x, y + 1)]).1);
    let mut before = 0;
    let mut expansions = |answer: bool| {
        assert!(answer);
        counter.get() - std::mem::replace(&mut before, counter.get())
    };
    // Every other node of the first path weighs ten, so its 21st node passes 100.
    let weight = |&(x, y): &(u32, u32)| if (x + y) % 2 == 0 { 10 } else { 0 };
    assert_eq!(expansions(grid.total(weight) > 100), 20);
    assert_eq!(expansions(grid.shared().total(weight) > 100), 20);
    assert_eq!(expansions(grid.distinct().total(weight) > 100), 20);
    assert_eq!(expansions(grid.heaviest_path(weight) > 100), 20);
    assert_eq!(expansions(grid.shared().heaviest_path(weight) > 100), 20);
    assert_eq!(expansions(grid.scaled_total(weight, |_| 2) > 100), 4);
    assert_eq!(expansions(grid.shared().scaled_total(weight, |_| 2) > 100), 4);
    // These expand every node of the first 20, or 6, diagonals.
    assert_eq!(expansions(grid.shared().lightest_path(weight) > 100), 210);
    assert_eq!(expansions(grid.shared().level_sizes() > 100), 21);
}

#[test]
fn a_budget_reaches_into_an_endless_weightless_path() {
    let walk = Walk::new(0u64, |n| [n + 1]);
    let words = [walk.total(|_| 0), walk.heaviest_path(|_| 0), walk.lightest_path(|_| 0)];
    assert!(words.iter().all(|number| number.cmp_within(&1.into(), 1000).is_none()));
    let big = [walk.scaled_total(|_| 0, |_| 9), walk.shared().total(|_| 0), walk.shared().leaves()];
    assert!(big.iter().all(|number| number.cmp_within(&BigUint::ONE.into(), 1000).is_none()));
}

#[test]
fn a_leaf_is_found_beside_endless_weightless_paths_and_children() {
    // Node 1 starts an endless path, 2 has endless children, and the 1000th of those is a leaf.
    let children = |&n: &u64| -> Box<dyn Iterator<Item = u64>> {
        match n {
            0 => Box::new(1..=2),
            2 => Box::new(3..),
            1002 => Box::new(None.into_iter()),
            _ => Box::new(once(1)),
        }
    };
    assert_eq!(Walk::new(0, children).lightest_path(|&n| if n == 0 { 7 } else { 0 }), 7);
}

#[test]
fn the_lightest_path_keeps_few_iterators_open() {
    let handle = Rc::new(());
    let children = |&depth: &u8| {
        assert!(Rc::strong_count(&handle) <= 6, "too many iterators are open");
        let held = Rc::clone(&handle);
        repeat_n(depth + 1, [200, 600, 0][usize::from(depth)]).inspect(move |_| _ = &held)
    };
    assert_eq!(Walk::new(0, children).lightest_path(|_| 1), 3);
}

#[test]
fn no_comparison_overflows() {
    let walk = Walk::new(3u8, |&n| 0..n);
    let most = |_: &u8| u64::MAX;
    let words = [
        walk.total(most),
        walk.distinct().total(most),
        walk.heaviest_path(most),
        walk.shared().heaviest_path(most),
        walk.lightest_path(most),
    ];
    assert!(words.iter().all(|number| *number > u64::MAX));
    assert!(walk.scaled_total(most, most) > u64::MAX && walk.shared().total(most) > u64::MAX);
}

#[test]
fn an_error_is_met_only_by_a_question_that_needs_it() {
    let walk = Walk::try_new(0u8, |&n| Ok([if n < 2 { Ok(n + 1) } else { Err("lost") }]));
    let expected = (Ok(true), Err(Failure::Source(Arc::new("lost"))));
    let shared = walk.shared();
    for number in [
        walk.total(|_| 1),
        walk.heaviest_path(|_| 1),
        walk.lightest_path(|_| 1),
        walk.distinct().level_sizes(),
        shared.heaviest_path(|_| 1),
        shared.max_height() + 1,
    ] {
        assert_eq!((number.try_ge(3), number.try_gt(3)), expected);
    }
    for number in [walk.scaled_total(|_| 1, |_| 1), shared.size(), shared.level_sizes()] {
        assert_eq!((number.try_ge(3), number.try_gt(3)), expected);
        assert_eq!(((&number + &number - 1).try_ge(5), (number * 2).try_gt(6)), expected);
    }
}

/// A weight and how often it repeats, on both sides of what one byte holds.
fn run_of_weights() -> impl Strategy<Value = (u64, usize)> {
    let weight = prop_oneof![200 => 0..4u64, 1 => 254..258u64];
    (weight, prop_oneof![100 => 1..3usize, 1 => 15..300usize])
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A total stores small weights in batches, and that must not show.
    #[test]
    fn a_total_is_the_lazy_sum_of_its_weights(
        runs in vec(run_of_weights(), 1..1500),
        questions in vec((0..3000u64, 1..2000u64), 1..8),
    ) {
        let weights = runs.iter().flat_map(|&(weight, n)| repeat_n(weight, n)).collect_vec();
        let (walked, summed) = (Cell::new(0), Cell::new(0));
        let weigh = |calls: &Cell<u32>, node: usize| (calls.update(|n| n + 1), weights[node]).1;
        let chain = Walk::new(0, |&node| Some(node + 1).filter(|&next| next < weights.len()));
        let total = chain.total(|&node| weigh(&walked, node));
        let sum = Super::from_parts((0..weights.len()).map(|node| weigh(&summed, node)));
        for (further, steps) in questions {
            let limit = Super::from(sum.lower_bound() + further);
            prop_assert_eq!(total.cmp_within(&limit, steps), sum.cmp_within(&limit, steps));
            prop_assert_eq!((walked.get(), total.lower_bound()), (summed.get(), sum.lower_bound()));
        }
        prop_assert!(total.value() == sum.value() && total.strong_eq(&sum));
    }
}

#[test]
fn a_panic_loses_no_earlier_weight() {
    let weight = |&n: &u64| if n < 100 { n % 3 } else { panic!("unweighable") };
    let total = Walk::new(0, |n| [n + 1]).total(weight);
    assert_eq!(panic_message(|| total > 1000), "unweighable");
    assert!(total.lower_bound() == 99 && panic_message(|| total > 99).contains("panicked earlier"));
}

const LONG: u64 = 200_000;

#[test]
fn long_paths_take_no_stack() {
    on_small_stack(|| {
        let chain = Walk::visit(LONG, |n, out| out.extend(n.checked_sub(1)));
        let (odd, walk) = (|n: &u64| n % 2, || chain.clone());
        for number in [
            walk().total(odd),
            walk().heaviest_path(odd),
            walk().lightest_path(odd),
            walk().shared().heaviest_path(odd),
            walk().shared().lightest_path(odd),
        ] {
            assert_eq!(number, LONG / 2);
        }
        assert!(
            walk().scaled_total(odd, |_| 1) == LONG / 2 && walk().shared().total(odd) == LONG / 2
        );
        assert_eq!(walk().shared().level_sizes(), LONG + 1);
    });
}

/// None of these would end if it were quadratic.
#[test]
fn many_weightless_cycles_and_factors_are_linear() {
    // Each node links to the next, and back to the first and to the one half as far.
    let links = |&n: &u64| if n > LONG { vec![] } else { vec![n + 1, 0, n / 2] };
    let last = |&n: &u64| u64::from(n > LONG);
    let walk = Walk::new(0, links).shared();
    assert!(walk.total(|_| 0) == 0 && walk.heaviest_path(last) == 1);
    assert!(walk.total(last) == Super::<BigUint>::infinity() && walk.lightest_path(last) == 1);

    let chain = Walk::new(LONG, |n| n.checked_sub(1));
    assert!(chain.scaled_total(|_| 0, |_| u64::MAX) == 0);
    assert!(chain.shared().scaled_total(|_| 0, |_| u64::MAX) == 0);
}

#[test]
fn a_visitor_keeps_the_order_of_children() {
    let walk =
        Walk::visit(1u64, |&n, out| out.extend([2 * n, 2 * n + 1].iter().filter(|&&c| c < 8)));
    assert_eq!(walk.total(|&n| n).into_parts().collect_vec(), [1, 2, 4, 5, 3, 6, 7]);
}
