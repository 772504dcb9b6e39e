//! The shape of a breadth-first search, from which the path to any of its nodes can be found.
//!
//! Number the nodes in the order of the search. Then the children of each are consecutive, and come
//! right after those of the node before. So it is enough to know how many each has, and no node
//! needs a link to its parent.

/// How many children each node has, for the nodes that have been passed. The root is node 0.
pub(super) struct Trail(
    /// A node's count is the sum of any number of `FULL` bytes, and then one that is less.
    Vec<u8>,
);

impl Trail {
    /// A count after which the same node has more.
    pub(super) const FULL: u8 = u8::MAX;

    pub(super) fn new() -> Self {
        Self(Vec::with_capacity(32))
    }

    #[inline]
    pub(super) fn push(&mut self, children: u8) {
        self.0.push(children);
    }

    /// The index of the child to take at each level, from the root to the first node whose count is
    /// unfinished. It takes O(nodes).
    pub(super) fn path_to_next(&self) -> Vec<usize> {
        let sum = |bytes: &[u8]| bytes.iter().copied().map(u64::from).sum::<u64>();
        let finished = self.0.iter().rposition(|&count| count < Self::FULL).map_or(0, |at| at + 1);
        let counts = &self.0[..finished];
        let mut node = (counts.len() - bytecount::count(counts, Self::FULL)) as u64;

        // Going back, the first node whose children do not start after `node` is its parent.
        let (mut path, mut earlier, mut first_child) = (Vec::new(), node, 1 + sum(counts));
        for count in counts.chunk_by(|&count, _| count == Self::FULL).rev() {
            (earlier, first_child) = (earlier - 1, first_child - sum(count));
            if first_child <= node {
                path.push(usize::try_from(node - first_child).expect("they were all in a queue"));
                node = earlier;
            }
        }
        path.reverse();
        path
    }
}
