//! Other crates' trees and graphs take one line each.

use ego_tree::tree;
use supernatural::measure::{self, Walk};
use supernatural::{LazyMeasure, Super, meter};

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

#[test]
fn syn() {
    use syn::visit::{self, Visit};

    /// Collects the expressions directly below one.
    struct Operands<'o, 'ast>(&'o mut Vec<&'ast syn::Expr>);

    impl<'ast> Visit<'ast> for Operands<'_, 'ast> {
        fn visit_expr(&mut self, operand: &'ast syn::Expr) {
            self.0.push(operand);
        }
    }

    let root: syn::Expr = syn::parse_str("if a { f(if b { 1 } else { 2 }) } else { 3 }").unwrap();
    let walk = Walk::visit(&root, |expr, out| visit::visit_expr(&mut Operands(out), expr));
    assert_eq!(walk.heaviest_path(|expr| matches!(expr, syn::Expr::If(_)).into()), 2);
}

#[cfg(unix)]
#[test]
fn a_directory_with_a_followed_link_to_itself() -> std::io::Result<()> {
    use std::os::unix::fs::{MetadataExt, symlink};
    use std::{fs, io, path::PathBuf};

    let root = tempfile::tempdir()?;
    fs::create_dir(root.path().join("empty"))?;
    fs::write(root.path().join("file"), [0; 500])?;
    fs::hard_link(root.path().join("file"), root.path().join("twin"))?;
    symlink(root.path(), root.path().join("loop"))?;

    let node = |path: PathBuf| fs::metadata(&path).map(|metadata| (path, metadata));
    let walk = Walk::try_new(node(root.path().into())?, |(path, metadata)| {
        let listing = metadata.is_dir().then(|| fs::read_dir(path)).transpose()?;
        io::Result::Ok(listing.into_iter().flatten().map(|entry| node(entry?.path())))
    });
    let distinct = walk.clone().distinct_by(|(_, metadata)| metadata.ino());
    assert_eq!(distinct.clone().size().try_value()?, 3);
    assert_eq!(
        distinct.total(|(_, file)| if file.is_file() { file.len() } else { 0 }).try_value()?,
        500
    );
    assert!(walk.shared_by(|(_, metadata)| metadata.ino()).size().try_gt(u64::MAX)?);
    Ok(())
}
