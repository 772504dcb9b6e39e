//! A table that gives each value one node, for as long as that has a user.

use std::cell::Cell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

/// Several locks, so that threads seldom wait for each other.
pub(crate) struct Table<T>([Mutex<Shard<T>>; 16]);

/// Nodes by digest. Few share one, so those are kept apart and the rest need no list each.
struct Shard<T> {
    first: HashMap<u64, Weak<T>>,
    further: HashMap<u64, Vec<Weak<T>>>,
}

impl<T> Table<T> {
    pub(crate) fn new() -> Self {
        let empty = |_| Mutex::new(Shard { first: HashMap::new(), further: HashMap::new() });
        Self(std::array::from_fn(empty))
    }

    fn shard(&self, digest: u64) -> MutexGuard<'_, Shard<T>> {
        // No panic can leave a shard half changed.
        self.0[(digest >> 60) as usize].lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The node with this digest that `holds` the `content`, or else one that is made of it. A node
    /// must call [`forget`](Self::forget) when it is dropped.
    pub(crate) fn intern<C>(
        &self,
        digest: u64,
        content: C,
        holds: impl Fn(&T, &C) -> bool,
        make: impl FnOnce(C) -> T,
    ) -> Arc<T> {
        // Dropping a node takes a lock, so these must outlive the guard, as `content` does.
        let mut others = Vec::new();
        let Shard { first, further } = &mut *self.shard(digest);
        let first = first.entry(digest);
        let known = if let Entry::Occupied(known) = &first { Some(known.get()) } else { None };
        let candidates = known.into_iter().chain(further.get(&digest).into_iter().flatten());
        for other in candidates.filter_map(Weak::upgrade) {
            if holds(&other, &content) {
                return other;
            }
            others.push(other);
        }
        let node = Arc::new(make(content));
        if known.is_some_and(is_alive) {
            further.entry(digest).or_default().push(Arc::downgrade(&node));
        } else {
            first.insert_entry(Arc::downgrade(&node));
        }
        node
    }

    /// Removes the nodes with this digest that have no user left.
    pub(crate) fn forget(&self, digest: u64) {
        let Shard { first, further } = &mut *self.shard(digest);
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
}

thread_local! {
    static COLLISION_WORK: Cell<u64> = const { Cell::new(0) };
}

/// The work that this thread has lost to other values with the same digest, since it last asked.
pub(crate) fn take_collision_work() -> u64 {
    COLLISION_WORK.take()
}

/// Records the work of comparing two values that turned out to share only their digest.
pub(crate) fn add_collision_work(work: u64) {
    COLLISION_WORK.set(COLLISION_WORK.get().saturating_add(work));
}

fn is_alive<T>(node: &Weak<T>) -> bool {
    node.strong_count() > 0
}
