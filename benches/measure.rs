//! Tree and graph measures beside a hand-written early exit, and beside a full traversal.

mod support;
#[path = "support/tree.rs"]
mod tree;

use std::collections::HashSet;

use criterion::{Criterion, criterion_group, criterion_main};
use supernatural::measure;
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

criterion_group!(name = benches; config = quick(); targets = trees, graphs);
criterion_main!(benches);
