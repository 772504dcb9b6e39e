//! Union-find over the nodes of two structures, for comparing them: graphs in a `Mismatch`, and trees
//! that share nodes.
//!
//! A comparison that has met `a = b`, `c = b` and `c = d` need not look at `a = d`: if those two
//! differ, so does one of the earlier pairs. So it looks at fewer pairs than there are nodes, where
//! with a set of pairs it may look at their product. The idea is that of Hopcroft and Karp's "A
//! Linear Algorithm for Testing Equivalence of Finite Automata".

use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::hash::Hash;

use foldhash::HashMap;

use super::error::{Error, Limit};

/// An index into a [`Forest`]. With a `usize`, automata of 100,000 states take 1.3 times as long.
type Class = u32;
const MAX_CLASSES: Limit = Limit(Class::MAX as u64, "distinct nodes in each of two structures");

/// Classes of nodes that are taken to be equal. Those on the left have keys `A`, and those on the
/// right `B`.
pub(crate) struct Classes<A, B> {
    /// The class that each node first joined.
    left: HashMap<A, Class>,
    right: HashMap<B, Class>,
    forest: Forest,
}

impl<A: Eq + Hash, B: Eq + Hash> Classes<A, B> {
    pub(crate) fn new() -> Self {
        Self { left: HashMap::default(), right: HashMap::default(), forest: Forest::default() }
    }

    /// Puts two nodes in one class, and tells whether they were apart. In practice it takes
    /// amortised O(1).
    #[inline]
    pub(crate) fn join(&mut self, a: A, b: B) -> Result<bool, Error> {
        match (self.left.entry(a), self.right.entry(b)) {
            (Occupied(a), Occupied(b)) => return Ok(self.forest.join(*a.get(), *b.get())),
            (Occupied(a), Vacant(b)) => b.insert(*a.get()),
            (Vacant(a), Occupied(b)) => a.insert(*b.get()),
            (Vacant(a), Vacant(b)) => a.insert(*b.insert(self.forest.add()?)),
        };
        Ok(true)
    }
}

/// A tree for each set of classes that have been joined.
#[derive(Default)]
struct Forest {
    /// A root is its own parent.
    parents: Vec<Class>,
    /// A bound on the height below each root. It is at most the logarithm of the tree's size.
    ranks: Vec<u8>,
}

impl Forest {
    #[inline]
    fn add(&mut self) -> Result<Class, Error> {
        let count = MAX_CLASSES.admit(self.parents.len() as u64 + 1)?;
        let class = Class::try_from(count - 1).expect("the limit fits");
        self.parents.push(class);
        self.ranks.push(0);
        Ok(class)
    }

    /// Halves the path on the way, so that the next search is shorter.
    #[inline]
    fn root(&mut self, mut class: Class) -> Class {
        loop {
            let parent = self.parents[class as usize];
            if parent == class {
                return class;
            }
            let grandparent = self.parents[parent as usize];
            (self.parents[class as usize], class) = (grandparent, grandparent);
        }
    }

    #[inline]
    fn join(&mut self, a: Class, b: Class) -> bool {
        // The first test spares most pairs of like graphs a miss of the cache.
        if a == b {
            return false;
        }
        let (a, b) = (self.root(a), self.root(b));
        if a == b {
            return false;
        }
        let rank = |class| self.ranks[class as usize];
        let (lower, higher) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        self.ranks[higher as usize] = rank(higher).max(rank(lower) + 1);
        self.parents[lower as usize] = higher;
        true
    }
}
