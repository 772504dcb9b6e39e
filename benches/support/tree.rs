//! A tree on the heap, for the benchmarks that walk one.

pub(crate) struct Tree(pub(crate) Vec<Tree>);

impl Tree {
    /// A tree of `nodes` nodes, whose subtrees split unevenly.
    pub(crate) fn grow(nodes: u64) -> Self {
        let left = (nodes - 1) * (nodes * 2_654_435_761 / 4096 % 40 + 30) / 100;
        let sizes = [left, nodes - 1 - left].into_iter().filter(|&size| size > 0);
        Self(sizes.map(Self::grow).collect())
    }
}
