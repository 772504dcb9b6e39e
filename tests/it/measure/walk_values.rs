//! Every measure of `Walk`, against plain iteration of its equation on small graphs.

use std::cell::RefCell;
use std::collections::HashSet;
use std::iter::successors;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use supernatural::measure::Walk;
use supernatural::{BigFallible, BigUint, Error, Failure, Fallible, Super};

use crate::support::seeded;

const NODES: usize = 7;

#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) weight: u64,
    pub(crate) factor: u64,
    pub(crate) children: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct Graph(pub(crate) Vec<Node>);

/// `None` is infinite.
type Value = Option<BigUint>;

pub(crate) fn graphs(are_acyclic: bool) -> impl Strategy<Value = Graph> {
    // Mostly zeros, or hardly any cycle would be weightless.
    let amount =
        |usual| prop_oneof![10 => Just(usual), 1 => Just(0), 2 => 1..4u64, 1 => Just(u64::MAX)];
    vec((amount(0), amount(1), vec(0..NODES, 0..4)), NODES).prop_map(move |nodes| {
        let node = |(index, (weight, factor, mut children)): (usize, (_, _, Vec<_>))| {
            children.retain(|&child| !are_acyclic || child > index);
            Node { weight, factor, children }
        };
        Graph(nodes.into_iter().enumerate().map(node).collect())
    })
}

impl Graph {
    /// The least solution at the root, unless that of a `watched` node is infinite. A finite one is
    /// reached within `NODES` rounds.
    fn least(&self, watched: &[usize], equation: impl Fn(&Node, Vec<BigUint>) -> BigUint) -> Value {
        let round = |values: &Vec<BigUint>| {
            let below = |node: &Node| node.children.iter().map(|&c| values[c].clone()).collect();
            Some(self.0.iter().map(|node| equation(node, below(node))).collect())
        };
        let rounds = successors(Some(vec![BigUint::ZERO; NODES]), round);
        let [early, late] = rounds.step_by(2 * NODES).skip(1).next_array().unwrap();
        watched.iter().all(|&node| early[node] == late[node]).then(|| early[0].clone())
    }

    fn total(&self, weight: impl Fn(&Node) -> u64, factor: impl Fn(&Node) -> u64) -> Value {
        self.least(&[0], |node, below| below.iter().sum::<BigUint>() * factor(node) + weight(node))
    }

    /// At the root, a heavy path can hide a light cycle's growth for any number of rounds.
    fn heaviest(&self, weight: impl Fn(&Node) -> u64) -> Value {
        let reachable = self.levels().flatten().unique().collect_vec();
        self.least(&reachable, |node, below| {
            below.into_iter().max().unwrap_or_default() + weight(node)
        })
    }

    /// The least weight of a path from `from` to a leaf, of at most `nodes` nodes.
    fn lightest(&self, from: usize, nodes: usize, weight: fn(&Node) -> u64) -> Value {
        let (node, left) = (&self.0[from], nodes.checked_sub(1)?);
        let below = node.children.iter().filter_map(|&child| self.lightest(child, left, weight));
        Some(below.min().or(node.children.is_empty().then_some(BigUint::ZERO))? + weight(node))
    }

    fn levels(&self) -> impl Iterator<Item = Vec<usize>> {
        let below = |level: &Vec<usize>| {
            Some(level.iter().flat_map(|&node| self.0[node].children.clone()).collect())
        };
        successors(Some(vec![0]), below).take_while(|level| !level.is_empty()).take(NODES + 1)
    }

    /// Size, leaves, total, `min_height` and `lightest_path`: those that every walk has.
    fn common_of_unfolding(&self) -> Vec<Value> {
        let weights: [fn(&Node) -> u64; 3] = [|_| 1, is_leaf, |node| node.weight];
        weights.map(|weight| self.total(weight, |_| 1)).into_iter().chain(self.nearest()).collect()
    }

    fn common_of_distinct(&self) -> Vec<Value> {
        let weights: [fn(&Node) -> u64; 3] = [|_| 1, is_leaf, |node| node.weight];
        let distinct = || self.levels().flatten().unique().map(|node| &self.0[node]);
        let totals = weights.map(|weight| Some(distinct().map(weight).sum()));
        totals.into_iter().chain(self.nearest()).collect()
    }

    fn nearest(&self) -> [Value; 2] {
        [self.lightest(0, NODES, is_inner), self.lightest(0, NODES, |node| node.weight)]
    }

    /// `level_sizes`, `scaled_total`, `max_height` and `heaviest_path`.
    fn others_of_unfolding(&self) -> Vec<Value> {
        vec![
            self.total(|_| 1, |_| 1),
            self.total(|node| node.weight, |node| node.factor),
            self.heaviest(is_inner),
            self.heaviest(|node| node.weight),
        ]
    }
}

fn is_leaf(node: &Node) -> u64 {
    node.children.is_empty().into()
}

fn is_inner(node: &Node) -> u64 {
    1 - is_leaf(node)
}

trait Measure {
    fn exact(self) -> Value;
}

impl Measure for Super<'_> {
    fn exact(self) -> Value {
        assert!(
            self.clone().widen().into_parts().take(20).eq(self.parts().take(20).map(BigUint::from))
        );
        self.widen().exact()
    }
}

impl Measure for Super<'_, BigUint> {
    fn exact(self) -> Value {
        Some(self.try_value()).filter(|value| *value != Err(Error::Infinite)).map(Result::unwrap)
    }
}

impl Measure for Fallible<'_, ()> {
    fn exact(self) -> Value {
        BigFallible::from(self).exact()
    }
}

impl Measure for BigFallible<'_, ()> {
    fn exact(self) -> Value {
        Some(self.try_value()).filter(|v| *v != Err(Failure::Number(Error::Infinite)))?.ok()
    }
}

/// Notes calls by their kind and node, and tells whether any was repeated.
#[derive(Default)]
struct Calls(RefCell<Vec<(&'static str, usize)>>);

impl Calls {
    fn note<T>(&self, kind: &'static str, node: usize, result: T) -> T {
        self.0.borrow_mut().push((kind, node));
        result
    }

    fn take_are_unique(&self) -> bool {
        self.0.take().into_iter().all_unique()
    }
}

/// Checks the measures of a walk from each of the three sources, made what it is by `$sharing`.
macro_rules! check {
    ($graph:ident$(.$sharing:ident($($key:expr)?))? => $expected:expr, |$weight:ident, $factor:ident| $measures:tt) => {{
        let (nodes, calls, expected) = (&$graph.0, Calls::default(), $expected);
        let children = |&n: &usize| calls.note("children", n, nodes[n].children.iter().copied());
        let $weight = |&n: &usize| calls.note("weight", n, nodes[n].weight);
        let $factor = |&n: &usize| calls.note("factor", n, nodes[n].factor);
        let is_graph = !stringify!($($sharing)?).is_empty();
        let exact = |value| (assert!(calls.take_are_unique() || !is_graph), value).1;
        let listed = Walk::new(0, children)$(.$sharing($($key)?))?;
        let visited = Walk::visit(0, |n, out| out.extend(children(n)))$(.$sharing($($key)?))?;
        let failing = Walk::try_new(0, |n| Ok::<_, ()>(children(n).map(Ok)))$(.$sharing($($key)?))?;
        prop_assert_eq!(&check!(@each exact, listed, $measures), &expected);
        prop_assert_eq!(&check!(@each exact, visited.clone(), $measures), &expected);
        prop_assert_eq!(&check!(@each exact, failing, $measures), &expected);
    }};
    (@each $exact:ident, $walk:expr, [$($measure:ident($($argument:ident),*)),*]) => {
        vec![$($exact($walk.$measure($($argument),*).exact())),*]
    };
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn of_trees(graph in graphs(true)) {
        check!(graph => graph.common_of_unfolding(), |weight, _factor| [
            size(), leaves(), total(weight), min_height(), lightest_path(weight)
        ]);
        check!(graph => graph.others_of_unfolding(), |weight, factor| [
            level_sizes(), scaled_total(weight, factor), max_height(), heaviest_path(weight)
        ]);
    }

    #[test]
    fn of_unfoldings(graph in prop_oneof![1 => graphs(true), 4 => graphs(false)]) {
        check!(graph.shared() => graph.common_of_unfolding(), |weight, _factor| [
            size(), leaves(), total(weight), min_height(), lightest_path(weight)
        ]);
        check!(graph.shared_by(|n| n + 1) => graph.others_of_unfolding(), |weight, factor| [
            level_sizes(), scaled_total(weight, factor), max_height(), heaviest_path(weight)
        ]);
    }

    #[test]
    fn of_distinct_nodes(graph in graphs(false)) {
        check!(graph.distinct() => graph.common_of_distinct(), |weight, _factor| [
            size(), leaves(), total(weight), min_height(), lightest_path(weight)
        ]);
    }

    #[test]
    fn levels_are_parts(graph in graphs(false)) {
        let walk = Walk::new(0, |&n: &usize| graph.0[n].children.iter().copied());
        let sizes = graph.levels().map(|level| level.len() as u64).collect_vec();
        prop_assert!(walk.level_sizes().into_parts().take(NODES + 1).eq(sizes.clone()));
        let shared = walk.shared().level_sizes().into_parts().take(NODES + 1);
        prop_assert!(shared.eq(sizes.into_iter().map(BigUint::from)));

        let mut seen = HashSet::new();
        let new = graph.levels().map(|level| level.into_iter().filter(|&n| seen.insert(n)).count());
        let distinct = walk.distinct().level_sizes().into_parts();
        prop_assert!(distinct.eq(new.filter(|&count| count > 0).map(|count| count as u64)));
    }
}

#[test]
fn a_weightless_cycle_is_infinite_only_where_each_lap_adds_something() {
    // 0 leads to the ring of 1 and 2, whose one exit is the leaf 3.
    let walk = Walk::new(0, |&n: &usize| [&[1][..], &[2], &[1, 3], &[]][n].to_vec()).shared();
    let only = |heavy| move |&n: &usize| if n == heavy { 5 } else { 0 };
    let infinity = Super::<BigUint>::infinity;
    assert!(walk.total(only(0)) == 5 && walk.total(only(3)) == infinity());
    assert!(walk.heaviest_path(only(3)) == 5 && walk.heaviest_path(only(2)) == Super::infinity());
    assert!(walk.lightest_path(only(3)) == 5 && walk.lightest_path(only(2)) == 5);
    assert!(walk.scaled_total(|_| 1, |&n| u64::from(n != 2)) == 3 && walk.leaves() == infinity());

    let ring = Walk::new((), |()| [()]).shared();
    assert_eq!(ring.heaviest_path(|()| 1).widen(), ring.size());
    assert!(ring.total(|()| 0) == 0 && ring.leaves() == 0 && ring.heaviest_path(|()| 0) == 0);
    assert_eq!(ring.lightest_path(|()| 0), Super::infinity());
}
