//! A closure that pushes a node's children, and the one buffer where they all wait.

use std::convert::Infallible;

use num_bigint::BigUint;

use super::Children;
use crate::Super;
use crate::measure::traversal::structure::Structure;

/// The closure `F` of [`Walk::visit`](crate::measure::Walk::visit), for nodes `T`.
///
/// ```
/// use supernatural::measure::{Walk, kinds::Visitor};
///
/// fn countdown(from: u8) -> Walk<u8, Visitor<u8, impl FnMut(&u8, &mut Vec<u8>)>> {
///     Walk::visit(from, |n, out| out.extend(n.checked_sub(1)))
/// }
/// assert_eq!(countdown(3).size(), 4);
/// ```
#[derive(Clone)]
pub struct Visitor<T, F> {
    visit: F,
    /// What the closure pushes to. It is empty between calls.
    pushed: Vec<T>,
    /// The unread children of each node form a linked list in here, and so do the free slots. A
    /// stack would not do, since a breadth-first traversal reads the lists in any order.
    slots: Vec<Slot<T>>,
    free: Link,
}

#[derive(Clone)]
struct Slot<T> {
    node: Option<T>,
    next: Link,
}

/// The index of a slot.
#[derive(Clone, Copy, Debug)]
#[expect(
    unreachable_pub,
    reason = "it shows in the type of a meter, which a user's code must hold"
)]
pub struct Link(usize);

impl Link {
    /// No slot has this index.
    const END: Self = Self(usize::MAX);
}

impl<T, F> Visitor<T, F> {
    pub(in crate::measure) fn new(visit: F) -> Self {
        Self { visit, pushed: Vec::new(), slots: Vec::new(), free: Link::END }
    }

    #[inline]
    fn prepend(&mut self, node: T, next: Link) -> Link {
        let filled = Slot { node: Some(node), next };
        let Some(slot) = self.slots.get_mut(self.free.0) else {
            self.slots.push(filled);
            return Link(self.slots.len() - 1);
        };
        let taken = self.free;
        self.free = std::mem::replace(slot, filled).next;
        taken
    }
}

impl<T, F: FnMut(&T, &mut Vec<T>)> Children<T> for Visitor<T, F> {
    type Number<'a> = Super<'a>;
    type BigNumber<'a> = Super<'a, BigUint>;
}

impl<T, F: FnMut(&T, &mut Vec<T>)> Structure<T> for Visitor<T, F> {
    type Error = Infallible;
    type Children = Link;

    #[inline]
    fn children(&mut self, node: &T) -> Result<Link, Infallible> {
        (self.visit)(node, &mut self.pushed);
        let mut first = Link::END;
        while let Some(child) = self.pushed.pop() {
            first = self.prepend(child, first);
        }
        Ok(first)
    }

    #[inline]
    fn next_child(&mut self, first: &mut Link) -> Option<Result<T, Infallible>> {
        let slot = self.slots.get_mut(first.0)?;
        (*first, slot.next, self.free) = (slot.next, self.free, *first);
        slot.node.take().map(Ok)
    }
}
