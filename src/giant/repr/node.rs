//! The nodes of sparse values, of which each value has one.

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
    /// The most work that comparing it can take.
    pub(crate) descent: u64,
    pub(crate) digest: u64,
}

static NODES: LazyLock<Table<Node>> = LazyLock::new(Table::new);

pub(super) fn intern(terms: Vec<Term>) -> Arc<Node> {
    let digest = digest::of(&terms);
    let (scale, descent) = (Scale::of_terms(&terms), cost::descent(&terms));
    let holds = |node: &Node, terms: &Vec<Term>| {
        let is_same = *node.terms == **terms;
        if !is_same {
            add_collision_work(cost::weight(terms) / 8);
        }
        is_same
    };
    NODES.intern(digest, terms, holds, |terms| Node { terms: terms.into(), scale, descent, digest })
}

/// A loop, so that a tower takes no stack on any platform.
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
