//! Tree and graph measures beside a hand-written early exit, and beside a full traversal. Least
//! derivations beside plain iteration.

mod support;
#[path = "support/tree.rs"]
mod tree;

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use supernatural::measure::{self, Least, Walk};
use supernatural::meter;
use support::{quick, side_by_side};
use tree::Tree;

impl Tree {
    fn size(&self) -> u64 {
        1 + self.0.iter().map(Self::size).sum::<u64>()
    }

    fn height(&self, pick: fn(u64, u64) -> u64) -> u64 {
        self.0.iter().map(|child| 1 + child.height(pick)).reduce(pick).unwrap_or(0)
    }

    /// Whether `stop` holds at the depth of some node. Like the measures, it does not recurse.
    fn any_depth_first(&self, mut stop: impl FnMut(u64) -> bool) -> bool {
        let mut path = vec![std::slice::from_ref(self).iter()];
        while let Some(siblings) = path.last_mut() {
            match siblings.next() {
                Some(_) if stop(path.len() as u64 - 1) => return true,
                Some(node) => path.push(node.0.iter()),
                None => drop(path.pop()),
            }
        }
        false
    }

    fn nearest_leaf(&self) -> u64 {
        let (mut level, mut depth) = (vec![self], 0);
        while level.iter().all(|node| !node.0.is_empty()) {
            (level, depth) = (level.iter().flat_map(|node| &node.0).collect(), depth + 1);
        }
        depth
    }
}

fn trees(c: &mut Criterion) {
    for nodes in [100_000, 1_000_000] {
        let tree = Tree::grow(nodes);
        let (tenth, height) = (nodes / 10, tree.height(u64::max));
        side_by_side(
            c,
            &format!("size over a tenth of {nodes}"),
            &[
                ("measure", &|| measure::size(&tree, |node| &node.0) > tenth),
                ("early exit", &|| {
                    let mut seen = 0;
                    tree.any_depth_first(|_| (seen += 1, seen > tenth).1)
                }),
                ("full recursion", &|| tree.size() > tenth),
            ],
        );
        // The guard holds, so all three must visit every node.
        side_by_side(
            c,
            &format!("height guard on {nodes}"),
            &[
                ("measure", &|| measure::max_height(&tree, |node| &node.0) > height),
                ("early exit", &|| tree.any_depth_first(|depth| depth > height)),
                ("full recursion", &|| tree.height(u64::max) > height),
            ],
        );
        side_by_side(
            c,
            &format!("nearest leaf of {nodes}"),
            &[
                ("measure", &|| measure::min_height(&tree, |node| &node.0).value()),
                ("early exit", &|| tree.nearest_leaf()),
                ("full recursion", &|| tree.height(u64::min)),
            ],
        );
    }
}

fn graphs(c: &mut Criterion) {
    for nodes in [100_000u64, 1_000_000] {
        let edges = |&n: &u64| [(n + 1) % nodes, n * 7 % nodes];
        let count_up_to = |limit: u64| {
            let (mut seen, mut stack) = (HashSet::from([0]), vec![0]);
            while let Some(node) = stack.pop().filter(|_| seen.len() as u64 <= limit) {
                stack.extend(edges(&node).into_iter().filter(|&next| seen.insert(next)));
            }
            seen.len() as u64
        };
        side_by_side(
            c,
            &format!("reachable over a tenth of {nodes}"),
            &[
                ("measure", &|| measure::graph::reachable(0, edges) > nodes / 10),
                ("early exit", &|| count_up_to(nodes / 10) > nodes / 10),
                ("full traversal", &|| count_up_to(u64::MAX) > nodes / 10),
            ],
        );
    }
}

impl Tree {
    fn weight(&self) -> u64 {
        [3, 0, 5][self.0.len()]
    }

    /// The sum of the weights, where each node with two children doubles those below it.
    fn scaled_total(&self) -> u64 {
        self.weight() + self.0.len() as u64 * self.0.iter().map(Self::scaled_total).sum::<u64>()
    }

    fn total(&self) -> u64 {
        self.weight() + self.0.iter().map(Self::total).sum::<u64>()
    }

    fn heaviest_path(&self) -> u64 {
        self.weight() + self.0.iter().map(Self::heaviest_path).max().unwrap_or(0)
    }
}

/// Each limit holds, so that every node is visited.
fn weights(c: &mut Criterion) {
    for nodes in [10, 1000, 100_000] {
        let tree = Tree::grow(nodes);
        let (root, limit) = (|| black_box(&tree), black_box(u64::MAX - 1));
        let walk = || Walk::new(root(), |node| &node.0);
        let visit = || Walk::visit(root(), |node, out| out.extend(&node.0));
        let factor = |node: &&Tree| node.0.len() as u64;
        side_by_side(
            c,
            &format!("total of {nodes}"),
            &[
                ("walk", &|| walk().total(|node| node.weight()) <= limit),
                ("visit", &|| visit().total(|node| node.weight()) <= limit),
                ("meter", &|| meter::total(walk(), |node| node.weight()) <= limit),
                ("meter of visit", &|| meter::total(visit(), |node| node.weight()) <= limit),
                ("by hand", &|| root().total() <= limit),
            ],
        );
        side_by_side(
            c,
            &format!("scaled total of {nodes}"),
            &[
                ("walk", &|| walk().scaled_total(|node| node.weight(), factor) <= limit),
                ("meter", &|| meter::scaled_total(walk(), |node| node.weight(), factor) <= limit),
                ("by hand", &|| root().scaled_total() <= limit),
            ],
        );
        side_by_side(
            c,
            &format!("heaviest path of {nodes}"),
            &[
                ("walk", &|| walk().heaviest_path(|node| node.weight()) <= limit),
                ("meter", &|| meter::heaviest_path(walk(), |node| node.weight()) <= limit),
                ("by hand", &|| root().heaviest_path() <= limit),
            ],
        );
    }
}

/// Paths through a square grid, from one corner to the opposite one by steps right and down.
fn grids(c: &mut Criterion) {
    type Cell = (u64, u64);

    fn toll(&(x, y): &Cell) -> u64 {
        (x * 31 + y * 17) % 7
    }

    fn steps(&(x, y): &Cell) -> impl Iterator<Item = Cell> + use<> {
        [x.checked_sub(1).map(|x| (x, y)), y.checked_sub(1).map(|y| (x, y))].into_iter().flatten()
    }

    fn heaviest(from: Cell, known: &mut HashMap<Cell, u64>) -> u64 {
        known.get(&from).copied().unwrap_or_else(|| {
            let below = steps(&from).map(|next| heaviest(next, known)).max().unwrap_or(0);
            *known.entry(from).or_insert(toll(&from) + below)
        })
    }

    fn lightest(from: Cell) -> u64 {
        let mut queue = BinaryHeap::from([Reverse((toll(&from), from))]);
        let mut seen = HashSet::new();
        loop {
            let Reverse((paid, cell)) = queue.pop().expect("the corner can be reached");
            if cell == (0, 0) {
                return paid;
            }
            let new = steps(&cell).filter(|&next| seen.insert(next));
            queue.extend(new.map(|next| Reverse((paid + toll(&next), next))));
        }
    }

    for side in [10, 316] {
        let start = (side - 1, side - 1);
        let walk = Walk::new(start, steps).shared();
        side_by_side(
            c,
            &format!("heaviest path of a grid of side {side}"),
            &[
                ("walk", &|| walk.heaviest_path(toll).value()),
                ("meter", &|| meter::heaviest_path(walk, toll).value()),
                ("by hand", &|| heaviest(start, &mut HashMap::new())),
            ],
        );
        side_by_side(
            c,
            &format!("lightest path of a grid of side {side}"),
            &[("walk", &|| walk.lightest_path(toll).value()), ("by hand", &|| lightest(start))],
        );
    }
}

/// Levels of operators: each rule is a list of the next, and the last is a token or the first in
/// brackets.
fn grammars(c: &mut Criterion) {
    for rules in [100, 1000, 10_000, 100_000] {
        let level = |rule| vec![(1, vec![rule + 1, rule]), (1, vec![rule + 1])];
        let atom = vec![(2, vec![0]), (1, vec![])];
        let grammar: Vec<Vec<(u64, Vec<usize>)>> =
            (0..rules - 1).map(level).chain([atom]).collect();
        let by_least = || {
            let alternatives = |&rule: &usize| {
                grammar[rule].iter().map(|(weight, uses)| (*weight, uses.iter().copied()))
            };
            Least::total(alternatives).of(0) == rules as u64
        };
        let by_iteration = || {
            let (mut costs, mut is_stable) = (vec![None; rules], false);
            while !std::mem::replace(&mut is_stable, true) {
                for (rule, alternatives) in grammar.iter().enumerate() {
                    let cost = |(weight, uses): &(u64, Vec<usize>)| {
                        uses.iter().try_fold(*weight, |sum, &used| Some(sum + costs[used]?))
                    };
                    let least = alternatives.iter().filter_map(cost).min();
                    is_stable &= std::mem::replace(&mut costs[rule], least) == least;
                }
            }
            costs[0] == Some(rules as u64)
        };
        let ways: [(&str, &dyn Fn() -> bool); 2] =
            [("least", &by_least), ("iteration", &by_iteration)];
        // Iteration is quadratic here.
        side_by_side(c, &format!("{rules} rules"), &ways[..if rules <= 1000 { 2 } else { 1 }]);
    }
}

criterion_group!(name = benches; config = quick(); targets = trees, graphs, weights, grids, grammars);
criterion_main!(benches);
