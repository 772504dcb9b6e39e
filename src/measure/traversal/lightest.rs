//! The lightest path to a leaf, by Dijkstra's algorithm.
//!
//! Nodes are expanded in order of their distance from the root, until one is a leaf. No leaf can be
//! nearer than the next node in that order, so those distances are the running sums. The weights
//! are on nodes, not edges, so the first path that meets a node is the lightest one to it.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::structure::Structure;
use crate::Super;
use crate::lazy::feed;

pub(crate) fn lightest_path<'a, Node: 'a>(
    root: Node,
    tree: impl Structure<Node> + 'a,
    weight: impl FnMut(&Node) -> u64 + 'a,
) -> Super<'a> {
    let queue = BinaryHeap::new();
    let mut search = Lightest { tree, weight, queue, queued: 0, reached: 0, open: None, parked: 0 };
    let mut root = Some(root);
    feed::parts(std::iter::from_fn(move || {
        if let Some(root) = root.take() {
            search.meet(root);
        }
        search.step().transpose()
    }))
}

/// A node may have endless children, and must not starve the others at its distance. So after this
/// many, its iterator goes to the back of the queue. The turns grow with the number parked there,
/// since each may hold a handle such as an open directory.
const CHILDREN_PER_TURN: usize = 256;

struct Lightest<Node, T: Structure<Node>, W> {
    tree: T,
    weight: W,
    queue: BinaryHeap<Entry<Task<Node, T::Children>>>,
    /// How many entries there have been.
    queued: u64,
    /// The distance of the nodes that are being expanded, and so the sum of the parts so far.
    reached: u128,
    /// The children that are being read, and how many more their turn allows.
    open: Option<(T::Children, usize)>,
    parked: usize,
}

enum Task<Node, Children> {
    Expand(Node),
    /// The box keeps every other entry small.
    Resume(Box<Children>),
}

impl<Node, T: Structure<Node>, W: FnMut(&Node) -> u64> Lightest<Node, T, W> {
    /// Reads one child or moves on to a greater distance, and gives the gain. `None` means a leaf.
    #[inline]
    fn step(&mut self) -> Result<Option<u64>, T::Error> {
        let (mut children, turn, is_first_child) = if let Some((children, turn)) = self.open.take()
        {
            (children, turn, false)
        } else {
            let distance = self.queue.peek().ok_or_else(|| self.tree.leafless())?.distance;
            if distance > self.reached {
                let gain = u64::try_from(distance - self.reached).expect("at most one weight");
                self.reached = distance;
                return Ok(Some(gain));
            }
            let turn = CHILDREN_PER_TURN.saturating_mul(self.parked + 1);
            match self.queue.pop().expect("it was just seen").task {
                Task::Expand(node) => (self.tree.children(&node)?, turn, true),
                Task::Resume(children) => {
                    self.parked -= 1;
                    (*children, turn, false)
                }
            }
        };
        let Some(child) = self.tree.next_child(&mut children) else {
            return Ok((!is_first_child).then_some(0));
        };
        self.meet(child?);
        if turn > 1 {
            self.open = Some((children, turn - 1));
        } else {
            self.parked += 1;
            self.enqueue(0, Task::Resume(Box::new(children)));
        }
        Ok(Some(0))
    }

    #[inline]
    fn meet(&mut self, node: Node) {
        if self.tree.is_new(&node) {
            let weight = (self.weight)(&node);
            self.enqueue(weight, Task::Expand(node));
        }
    }

    #[inline]
    fn enqueue(&mut self, further: u64, task: Task<Node, T::Children>) {
        self.queued += 1;
        let distance = self.reached + u128::from(further);
        self.queue.push(Entry { distance, arrival: self.queued, task });
    }
}

/// The greatest is the nearest, and of those the first to arrive. So an endless weightless path
/// cannot starve a leaf beside it.
struct Entry<Task> {
    distance: u128,
    arrival: u64,
    task: Task,
}

impl<Task> Ord for Entry<Task> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let priority = |entry: &Self| Reverse((entry.distance, entry.arrival));
        priority(self).cmp(&priority(other))
    }
}

impl<Task> PartialOrd for Entry<Task> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Task> PartialEq for Entry<Task> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<Task> Eq for Entry<Task> {}
