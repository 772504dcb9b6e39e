//! `Route` on random graphs, against plain relaxation and against its documented order.

use std::cell::RefCell;
use std::cmp::Reverse;

use proptest::collection::vec;
use proptest::prelude::*;
use supernatural::Super;
use supernatural::measure::Route;

use crate::support::{all, seeded};

/// The start is node 0.
#[derive(Clone, Debug)]
struct Graph {
    moves: Vec<Vec<(usize, u64)>>,
    is_goal: Vec<bool>,
}

/// Each graph has one kind of weights: with many ties, with few, or with sums beyond a word.
fn graphs() -> impl Strategy<Value = Graph> {
    let near_a_power =
        (0..64u32, 0..3u64).prop_map(|(shift, less)| (u64::MAX >> shift).saturating_sub(less));
    let huge = prop_oneof![0..2u64, u64::MAX - 1..];
    let kinds = [(0..3u64).boxed(), (0..200u64).boxed(), near_a_power.boxed(), huge.boxed()];
    (1..30usize, 0..4usize, 2..12usize).prop_flat_map(move |(nodes, kind, width)| {
        let moves = vec(vec((0..nodes, kinds[kind].clone()), 0..width), nodes);
        (moves, vec(prop::bool::weighted(0.07), nodes))
            .prop_map(|(moves, is_goal)| Graph { moves, is_goal })
    })
}

impl Graph {
    /// The least cost from `start` to each node, by relaxing every move until nothing changes.
    fn distances(&self, start: usize) -> Vec<Option<u128>> {
        let mut distances = vec![None; self.moves.len()];
        distances[start] = Some(0);
        loop {
            let before = distances.clone();
            for (from, moves) in self.moves.iter().enumerate() {
                for &(to, weight) in moves {
                    let offer = distances[from].map(|cost| cost + u128::from(weight));
                    distances[to] = distances[to].into_iter().chain(offer).min();
                }
            }
            if distances == before {
                return distances;
            }
        }
    }

    fn least_cost(&self, start: usize) -> Option<u128> {
        let distances = self.distances(start).into_iter().zip(&self.is_goal);
        distances.filter_map(|(distance, &is_goal)| distance.filter(|_| is_goal)).min()
    }

    /// So many quarters of each node's true cost, which is seldom consistent.
    fn estimates(&self, quarters: &[u128]) -> Vec<u64> {
        let estimate = |node| {
            let share = self.least_cost(node).unwrap_or(100) * quarters[node] / 4;
            u64::try_from(share).unwrap_or(u64::MAX)
        };
        (0..self.moves.len()).map(estimate).collect()
    }

    /// The cost of `path`, which must lead from the start to a goal.
    fn weigh(&self, path: &[usize]) -> u128 {
        assert!(path[0] == 0 && self.is_goal[path[path.len() - 1]]);
        let weight = |pair: &[usize]| {
            let moves = self.moves[pair[0]].iter().filter(|&&(to, _)| to == pair[1]);
            moves.map(|&(_, weight)| u128::from(weight)).min().expect("a move joins them")
        };
        path.windows(2).map(weight).sum()
    }

    fn route<'a>(&'a self, estimates: &'a [u64], log: &'a RefCell<Vec<usize>>) -> Route<'a, usize> {
        let moves = |&node: &usize| {
            log.borrow_mut().push(node);
            self.moves[node].iter().copied()
        };
        Route::guided(0, moves, |&node| self.is_goal[node], |&node| estimates[node])
    }

    /// The nodes that the documented order expands, each with the bound at that time.
    fn expansions(&self, estimates: &[u64]) -> Vec<(usize, u128)> {
        let mut costs = vec![u128::MAX; self.moves.len()];
        costs[0] = 0;
        let (mut met, mut open, mut expanded, mut bound) = (vec![0], vec![0], Vec::new(), 0);
        loop {
            let estimate = |node: usize| if self.is_goal[node] { 0 } else { estimates[node] };
            let priority = |node: usize| costs[node] + u128::from(estimate(node));
            let Some(least) = open.iter().map(|&node| priority(node)).min() else { break };
            bound = least.max(bound);
            let due = || open.iter().copied().filter(|&node| priority(node) <= bound);
            if due().any(|node| self.is_goal[node]) {
                break;
            }
            let below =
                met.iter().copied().filter(|&node| open.contains(&node) && priority(node) < bound);
            let below = below.min_by_key(|&node| costs[node]);
            let node = below.or_else(|| due().min_by_key(|&node| Reverse(costs[node]))).unwrap();
            open.retain(|&other| other != node);
            expanded.push((node, bound));
            for &(to, weight) in &self.moves[node] {
                if costs[node] + u128::from(weight) < costs[to] {
                    met.extend((costs[to] == u128::MAX).then_some(to));
                    costs[to] = costs[node] + u128::from(weight);
                    open.retain(|&other| other != to);
                    open.push(to);
                }
            }
        }
        expanded
    }
}

fn value(cost: Super<'_>) -> Option<u128> {
    (cost != Super::infinity()).then(|| all(cost).into_iter().map(u128::from).sum())
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn cost_and_path_are_the_least(graph in graphs(), quarters in vec(0..=4u128, 30)) {
        for estimates in [vec![0; 30], graph.estimates(&quarters)] {
            let log = RefCell::default();
            let route = graph.route(&estimates, &log);
            prop_assert_eq!(route.path().map(|path| graph.weigh(&path)), graph.least_cost(0));
            prop_assert_eq!(value(route.cost()), graph.least_cost(0));
        }
    }

    #[test]
    fn a_limit_expands_each_node_within_it_once(graph in graphs(), limit in 0..200u64) {
        let log = RefCell::default();
        let (least, distances) = (graph.least_cost(0).unwrap_or(u128::MAX), graph.distances(0));
        prop_assert_eq!(graph.route(&[0; 30], &log).cost() > limit, least > u128::from(limit));
        for (node, distance) in distances.into_iter().enumerate() {
            let count = log.borrow().iter().filter(|&&expanded| expanded == node).count();
            match distance.filter(|&distance| distance <= least.min(limit.into())) {
                Some(distance) if distance < least => prop_assert_eq!(count, 1),
                // It may lead to the goal by moves that weigh nothing.
                Some(_) => prop_assert!(count <= 1),
                None => prop_assert_eq!(count, 0),
            }
        }
    }

    #[test]
    fn each_limit_expands_in_the_documented_order(
        graph in graphs(),
        quarters in prop_oneof![vec(0..=4u128, 30), Just(vec![0; 30]), Just(vec![2; 30])],
    ) {
        let (estimates, log) = (graph.estimates(&quarters), RefCell::default());
        let (expected, route) = (graph.expansions(&estimates), graph.route(&estimates, &log));
        for limit in expected.iter().filter_map(|&(_, bound)| u64::try_from(bound).ok()) {
            _ = route.cost() > limit;
            let within = expected.iter().filter(|&&(_, bound)| bound <= u128::from(limit));
            prop_assert_eq!(&*log.borrow(), &within.map(|&(node, _)| node).collect::<Vec<_>>());
        }
        _ = route.path();
        prop_assert_eq!(log.take(), expected.iter().map(|&(node, _)| node).collect::<Vec<_>>());
    }

    #[test]
    fn a_high_estimate_errs_by_no_more_than_its_excess(
        graph in graphs(),
        quarters in vec(0..12u128, 30),
    ) {
        let (estimates, log) = (graph.estimates(&quarters), RefCell::default());
        let route = graph.route(&estimates, &log);
        let excess = |node: usize| u128::from(estimates[node]).checked_sub(graph.least_cost(node)?);
        let worst = (0..estimates.len()).filter_map(excess).max().unwrap_or(0);
        let (of_path, cost) = (route.path().map(|path| graph.weigh(&path)), value(route.cost()));
        let least = graph.least_cost(0);
        prop_assert!([least, of_path, cost, least.map(|least| least + worst)].is_sorted());
    }
}
