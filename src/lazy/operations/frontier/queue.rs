//! Leaves and their forks, first in and first out.

use std::collections::VecDeque;
use std::mem;

use crate::Natural;
use crate::lazy::engine::{End, Reader, Rest};

pub(super) struct LeafQueue<'a, N> {
    /// Most leaves are a deferred call, which takes half the room as a `Rest`. A zero stands for
    /// the next of the `others`.
    order: VecDeque<(Rest<'a, N>, u64)>,
    others: VecDeque<Reader<'a, N>>,
}

impl<'a, N: Natural + 'a> LeafQueue<'a, N> {
    pub(super) fn new() -> Self {
        Self { order: VecDeque::new(), others: VecDeque::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, leaf: &mut Reader<'a, N>, fork: u64) {
        if !leaf.is_deferred() {
            self.others.push_back(mem::take(leaf));
        }
        self.order.push_back((mem::take(leaf).into_rest(), fork));
    }

    /// Returns the fork. It writes `leaf` in place, since copying a new reader stalls the processor.
    #[inline(always)]
    pub(super) fn pop(&mut self, leaf: &mut Reader<'a, N>) -> Option<u64> {
        let (rest, fork) = self.order.pop_front()?;
        if matches!(rest, Rest::Known(End::Zero)) {
            *leaf = self.others.pop_front()?;
        } else {
            *leaf = Reader::at(rest);
            leaf.unshare();
        }
        Some(fork)
    }
}
