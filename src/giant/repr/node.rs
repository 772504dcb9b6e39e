//! The nodes of sparse values. A global table gives equal values the same node.

use std::mem;
use std::sync::{Arc, LazyLock};

use super::compare::Scale;
use super::term::Term;
use super::{cost, digest};
use crate::giant::Repr;
use crate::support::intern::{Table, add_collision_work};

pub(crate) struct Node {
    /// In canonical form, from the lowest.
    pub(crate) terms: Box<[Term]>,
    pub(super) scale: Scale,
    /// The most work that comparing this number with another can take.
    pub(crate) comparison_work: u64,
    pub(crate) digest: u64,
}

static NODES: LazyLock<Table<Node>> = LazyLock::new(Table::new);

pub(super) fn intern(terms: Vec<Term>) -> Arc<Node> {
    let digest = digest::of(&terms);
    let scale = Scale::of_terms(&terms);
    let comparison_work = cost::comparison_work_of_terms(&terms);
    let holds = |node: &Node, terms: &Vec<Term>| {
        let is_same = *node.terms == **terms;
        if !is_same {
            // The digests collide. The parser pays for that, at an operation for each byte.
            add_collision_work(cost::memory_of(terms) / 8);
        }
        is_same
    };
    let make = |terms: Vec<Term>| Node { terms: terms.into(), scale, comparison_work, digest };
    NODES.intern(digest, terms, holds, make)
}

/// Frees the exponents in a loop, since recursion would overflow the stack on a tall tower.
impl Drop for Node {
    fn drop(&mut self) {
        NODES.forget(self.digest);
        let mut terms = mem::take(&mut self.terms).into_vec();
        while let Some(term) = terms.pop() {
            if let Repr::Sparse(exponent) = term.exponent.0
                && let Some(mut last_use) = Arc::into_inner(exponent)
            {
                terms.extend(mem::take(&mut last_use.terms));
            }
        }
    }
}
