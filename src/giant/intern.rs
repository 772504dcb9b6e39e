//! The table that gives each sparse value one node, for as long as it has a user.

use std::cell::Cell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::mem;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError, Weak};

use super::compare::Scale;
use super::term::Term;
use super::{Repr, budget, digest};

pub(super) struct Node {
    /// In canonical form, from the lowest.
    pub(super) terms: Box<[Term]>,
    pub(super) scale: Scale,
    /// The most work that comparing it can take.
    pub(super) descent: u64,
    pub(super) digest: u64,
}

/// Nodes by digest. Few share one, so those are kept apart and the rest need no list each.
#[derive(Default)]
struct Shard {
    first: HashMap<u64, Weak<Node>>,
    further: HashMap<u64, Vec<Weak<Node>>>,
}

/// Several locks, so that threads seldom wait for each other.
static SHARDS: LazyLock<[Mutex<Shard>; 16]> = LazyLock::new(Default::default);

thread_local! {
    static COLLISION_WORK: Cell<u64> = const { Cell::new(0) };
}

fn shard(digest: u64) -> MutexGuard<'static, Shard> {
    // No panic can leave a shard half changed.
    SHARDS[(digest >> 60) as usize].lock().unwrap_or_else(PoisonError::into_inner)
}

/// The work that this thread has lost to other values with the same digest, since it last asked.
pub(super) fn take_collision_work() -> u64 {
    COLLISION_WORK.take()
}

pub(super) fn intern(terms: Vec<Term>) -> Arc<Node> {
    let digest = digest::of(&terms);
    let (scale, descent) = (Scale::of_terms(&terms), budget::descent(&terms));

    // Dropping a node takes a lock, so these must outlive the guard, as `terms` does.
    let mut others = Vec::new();
    let Shard { first, further } = &mut *shard(digest);
    let first = first.entry(digest);
    let known = if let Entry::Occupied(known) = &first { Some(known.get()) } else { None };
    let candidates = known.into_iter().chain(further.get(&digest).into_iter().flatten());
    for node in candidates.filter_map(Weak::upgrade) {
        if *node.terms == *terms {
            return node;
        }
        COLLISION_WORK.set(COLLISION_WORK.get().saturating_add(budget::weight(&terms) / 8));
        others.push(node);
    }
    let node = Arc::new(Node { terms: terms.into(), scale, descent, digest });
    if known.is_some_and(is_alive) {
        further.entry(digest).or_default().push(Arc::downgrade(&node));
    } else {
        first.insert_entry(Arc::downgrade(&node));
    }
    node
}

fn is_alive(node: &Weak<Node>) -> bool {
    node.strong_count() > 0
}

/// Removes the nodes with this digest that have no user left.
fn forget(digest: u64) {
    let Shard { first, further } = &mut *shard(digest);
    if let Entry::Occupied(known) = first.entry(digest)
        && !is_alive(known.get())
    {
        known.remove();
    }
    if let Some(nodes) = further.get_mut(&digest) {
        nodes.retain(is_alive);
        if nodes.is_empty() {
            further.remove(&digest);
        }
    }
    if first.capacity() > 64.max(8 * first.len()) {
        first.shrink_to_fit();
    }
}

/// A loop, so that a tower takes no stack on any platform.
impl Drop for Node {
    fn drop(&mut self) {
        forget(self.digest);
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
