//! Other crates' trees and graphs take one line each.

use ego_tree::tree;
use supernatural::{LazyMeasure, Super, measure, meter};

#[test]
fn petgraph() {
    let mut graph = petgraph::Graph::<(), ()>::from_edges([(0, 1), (0, 2), (1, 3), (2, 3)]);
    assert_eq!(measure::graph::size(0.into(), |&n| graph.neighbors(n)), 5);
    graph.extend_with_edges([(3, 0)]);
    assert_eq!(measure::graph::max_height(0.into(), |&n| graph.neighbors(n)), Super::infinity());
}

#[test]
fn ego_tree() {
    let tree = tree!('a' => { 'b', 'c' => { 'd', 'e' } });
    assert_eq!(meter::max_height(tree.root(), ego_tree::NodeRef::children), 2);
    assert_eq!(measure::leaves(tree.root(), ego_tree::NodeRef::children), 3);
}

#[test]
fn walkdir() {
    let root = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(root.path().join("a/b")).unwrap();
    let entries = |path| walkdir::WalkDir::new(root.path().join(path)).into_iter().try_lazy_len();
    assert_eq!(entries("").try_value().unwrap(), 3);
    assert!(entries("missing").try_gt(0).is_err());
}
