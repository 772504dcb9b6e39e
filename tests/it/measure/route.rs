//! `Route` in endless spaces, at its edges, and when its closures misbehave.

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::iter;
use std::rc::Rc;

use supernatural::measure::Route;
use supernatural::{BigUint, Error, Super};

use crate::support::{Counter, all, on_small_stack, panic_message};

type Point = (i64, i64);

/// Steps of one on an endless plane, counting the expansions.
fn steps(expanded: &Counter) -> impl Fn(&Point) -> [(Point, u64); 4] + use<> {
    let expanded = expanded.clone();
    move |&(x, y)| {
        expanded.tick();
        [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)].map(|next| (next, 1))
    }
}

#[test]
fn nothing_is_called_before_a_question() {
    let moves = |_: &u8| -> Option<(u8, u64)> { panic!("moves") };
    let route = Route::guided(0, moves, |_| panic!("is_goal"), |_| panic!("estimate"));
    assert_eq!((route.clone().cost() + 1).lower_bound(), 0);
    assert_eq!(format!("{route:?}"), "Route { cost: ?, .. }");

    let at_the_goal = Route::guided(0, moves, |_| true, |_| panic!("estimate"));
    assert!(at_the_goal.cost() == 0 && at_the_goal.path() == Some(vec![0]));
    assert!(Route::guided(0, moves, |_| false, |_| 10).cost() > 9);
}

#[test]
fn all_questions_share_one_search() {
    let expanded = Counter::default();
    let route = Route::new((0, 0), steps(&expanded), |&at| at == (-6, 6));
    let points_within = |radius: u64| 2 * radius * (radius + 1) + 1;
    assert!(route.cost() > 10 && route.clone().cost() >= 11);
    assert_eq!(expanded.get(), points_within(10));
    assert_eq!(route.clone().path().map(|path| path.len()), Some(13));
    assert!(route.path().is_some() && all(route.cost()) == [1; 12]);
    assert_eq!(expanded.get(), points_within(11));
}

#[test]
fn an_exact_estimate_expands_only_the_path() {
    let (expanded, estimated) = (Counter::default(), Counter::default());
    let estimate = |&(x, y): &Point| {
        estimated.tick();
        x.abs_diff(500) + y.abs_diff(0)
    };
    let route = Route::guided((0, 0), steps(&expanded), |&at| at == (500, 0), estimate);
    assert_eq!(route.path(), Some((0..=500).map(|x| (x, 0)).collect()));
    // The path, the points on both sides of it, and the one behind the start.
    assert_eq!((expanded.get(), estimated.get()), (500, 3 * 500 + 1));
}

#[test]
fn one_expansion_is_one_step_of_a_budget() {
    let expanded = Counter::default();
    let cost = Route::new((0, 0), steps(&expanded), |_| false).cost();
    for budget in [1, 1, 2, 7, 1000] {
        let before = expanded.get();
        assert_eq!(cost.cmp_within(&Super::infinity(), budget), None);
        assert_eq!(expanded.get() - before, budget);
    }
}

#[test]
fn a_budget_stops_endless_moves() {
    let read = Counter::default();
    let to_new_nodes = Route::new(0u64, |_| read.watch((1..).map(|n| (n, n))), |&n| n == 1);
    let to_one_node = Route::new(0u64, |_| read.watch(iter::repeat((0, 0))), |_| false);
    for route in [to_new_nodes, to_one_node] {
        let before = read.get();
        assert_eq!(route.cost().cmp_within(&1.into(), 10), None);
        assert_eq!(read.get() - before, 10 * 256);
    }
}

#[test]
fn every_move_of_a_wide_node_is_read() {
    for width in [255, 256, 257, 512, 1000u64] {
        let moves = |&n: &u64| (1..=if n == 0 { width } else { 0 }).map(|to| (to, 2000 - to));
        let route = Route::new(0, moves, |&n| n > 0);
        assert!(route.cost() == 2000 - width && route.path() == Some(vec![0, width]));
    }
}

#[test]
fn nodes_with_equal_hashes_are_told_apart() {
    /// Its hash is that of its remainder by the second number.
    #[derive(Clone, PartialEq, Eq)]
    struct Town(u64, u64);
    impl Hash for Town {
        fn hash<H: Hasher>(&self, state: &mut H) {
            (self.0 % self.1).hash(state);
        }
    }
    for hashes in [1, 7, 1000] {
        let expanded = Counter::default();
        // The way back to the start and the way halfway back look up old nodes as the table grows.
        let moves = |&Town(n, _): &Town| {
            expanded.tick();
            [n + 1, n / 2, 0].map(|to| (Town(to, hashes), 1))
        };
        let route = Route::new(Town(0, hashes), moves, |town| town.0 == 1000);
        assert_eq!((route.cost().value(), expanded.get()), (1000, 1000));
    }
}

#[test]
fn a_goal_does_not_starve_among_its_equals() {
    let among_endless_moves = Route::new(0u64, |_| (1..).map(|n| (n, 0)), |&n| n == 1000);
    assert_eq!(among_endless_moves.path(), Some(vec![0, 1000]));

    let in_a_weightless_tree = Route::new(1u64, |&n| [(2 * n, 0), (2 * n + 1, 0)], |&n| n == 13);
    assert_eq!(in_a_weightless_tree.path(), Some(vec![1, 3, 6, 13]));

    // The endless weightless path has a priority below that of the start.
    let moves = |&n: &i64| iter::once((n + 1, 0)).chain((n == 0).then_some((-1, 10)));
    let estimate = |&n: &i64| if n == 0 { 10 } else { 0 };
    assert_eq!(Route::guided(0, moves, |&n| n < 0, estimate).cost(), 10);
}

#[test]
fn a_cost_may_be_far_beyond_a_word() {
    let moves = |&n: &u32| [(n + 1, u64::MAX)];
    let estimate = |&n: &u32| if n % 2 == 1 { u64::MAX } else { 0 };
    let route = Route::guided(0, moves, |&n| n == 5000, estimate);
    assert_eq!(route.path(), Some((0..=5000).collect()));
    assert!(route.cost() > u64::MAX && route.cost().try_value() == Err(Error::Overflow));
    assert_eq!(route.cost().widen().value(), BigUint::from(u64::MAX) * 5000u32);
}

#[test]
fn a_cost_without_a_goal_is_infinite_after_its_finite_parts() {
    let route = Route::new(0, |&n| [((n + 1) % 3, u64::MAX)], |_| false);
    assert_eq!(route.path(), None);
    assert!(route.cost() == Super::infinity() && route.cost().try_value().is_err());
}

#[test]
fn an_inconsistent_estimate_does_not_take_exponential_time() {
    // A row of diamonds, whose long sides look better for as long as there is a later diamond to
    // try. In order of priority, the search would go through them in 2^40 ways.
    const DIAMONDS: u64 = 40;
    let (expanded, size) = (Counter::default(), |n: u64| 1u64 << (DIAMONDS - n / 2));
    let moves = |&n: &u64| {
        expanded.tick();
        assert!(expanded.get() < 4 * DIAMONDS * DIAMONDS);
        match n {
            _ if n == 2 * DIAMONDS => vec![(u64::MAX, 1 << 50)],
            _ if n % 2 == 0 => vec![(n + 2, size(n)), (n + 1, 0)],
            _ => vec![(n + 1, 0)],
        }
    };
    let estimate = |&n: &u64| if n % 2 == 1 { 2 * size(n) } else { 0 };
    assert_eq!(Route::guided(0, moves, |&n| n == u64::MAX, estimate).cost(), 1 << 50);
}

#[test]
fn a_panic_in_any_call_leaves_no_wrong_answer() {
    let roads: [&[(usize, u64)]; 4] = [&[(3, 9), (1, 1), (2, 5)], &[(2, 1)], &[(3, 1)], &[]];
    // Three expansions with eight reads of their moves, five tests for a goal and three estimates.
    for fatal_call in 1..=19 {
        let calls = Counter::default();
        let call = || {
            calls.tick();
            assert!(calls.get() != fatal_call, "interrupted");
        };
        let moves = |&town: &usize| {
            call();
            let mut roads = roads[town].iter().copied();
            iter::from_fn(move || (call(), roads.next()).1)
        };
        let route = Route::guided(0, moves, |&town| (call(), town == 3).1, |_| (call(), 0).1);
        assert_eq!(panic_message(|| route.path()), "interrupted");
        let known = route.cost().lower_bound();
        assert!(known < 3 && route.cost() >= known);
        assert!(panic_message(|| route.cost() > 2).contains("panicked earlier"));
        assert!(panic_message(|| route.path()).contains("panicked earlier"));
        assert!(
            panic_message(move || (route.cost(), drop(route)).0.into_value()).contains("earlier")
        );
    }
}

#[test]
fn asking_from_inside_a_closure_is_an_error() {
    let slot = Rc::new(OnceCell::<Route<u8>>::new());
    let itself = Rc::downgrade(&slot);
    let moves = move |&n: &u8| {
        let route = itself.upgrade().unwrap().get().unwrap().clone();
        assert_eq!(route.cost().try_value(), Err(Error::SelfDemand));
        assert_eq!(panic_message(|| route.path()), Error::SelfDemand.to_string());
        [(n + 1, 5)]
    };
    assert_eq!(slot.get_or_init(|| Route::new(0, moves, |&n| n == 2)).cost(), 10);
}

#[test]
fn long_paths_and_nested_routes_take_no_stack() {
    /// Its one move weighs one more than the route below it costs.
    fn nested(depth: u64) -> Route<'static, bool> {
        let weight =
            move || depth.checked_sub(1).map_or(0, |below| nested(below).cost().value() + 1);
        Route::new(false, move |_| [(true, weight())], |&is_goal| is_goal)
    }
    on_small_stack(|| {
        let chain = || Route::new(0u32, |&n| [(n + 1, 1)], |&n| n == 300_000);
        assert_eq!(chain().path().map(|path| path.len()), Some(300_001));
        assert!(chain().cost() > 200_000);
        assert_eq!(nested(10_000).cost(), 10_000);
    });
}
