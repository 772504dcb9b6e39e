//! A stack and a queue whose first `INLINE` items need no allocation.
//!
//! A meter lives on the caller's stack, and wants room inline. A `Super` is on the heap already,
//! and takes none.

use std::mem;

use crate::support::newer_std::cold_path;

/// A stack whose owner keeps its length, and so can keep that in a register.
pub(super) struct Stack<T, const INLINE: usize> {
    inline: [Option<T>; INLINE],
    spilled: Vec<T>,
}

impl<T, const INLINE: usize> Stack<T, INLINE> {
    #[inline]
    pub(super) fn new() -> Self {
        // A constant array would be zeroed whole by a call of `memset`. This writes only the tags.
        Self { inline: std::array::from_fn(|_| None), spilled: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, len: &mut usize, item: T) {
        if let Some(slot) = self.inline.get_mut(*len) {
            *slot = Some(item);
        } else {
            Self::mark_spill();
            self.spilled.push(item);
        }
        *len += 1;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, len: &mut usize) -> Option<T> {
        *len = len.checked_sub(1)?;
        if let Some(slot) = self.inline.get_mut(*len) {
            return slot.take();
        }
        Self::mark_spill();
        self.spilled.pop()
    }

    /// Keeps the vector out of the registers of a loop that seldom needs it.
    #[inline(always)]
    fn mark_spill() {
        if INLINE > 0 {
            cold_path();
        }
    }
}

pub(super) struct Queue<T, const INLINE: usize> {
    /// The oldest items: `inline_len` of them, in a ring that starts at `front`.
    inline: [Option<T>; INLINE],
    front: usize,
    inline_len: usize,
    /// The items after those, with the oldest last, and then the newest, in order. Two stacks are
    /// quicker than a `VecDeque`.
    older: Vec<T>,
    newer: Vec<T>,
}

impl<T, const INLINE: usize> Queue<T, INLINE> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            inline: [const { None }; INLINE],
            front: 0,
            inline_len: 0,
            older: Vec::new(),
            newer: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.inline_len + self.older.len() + self.newer.len()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, item: T) {
        if self.inline_len < INLINE && self.len() == self.inline_len {
            self.inline[(self.front + self.inline_len) % INLINE] = Some(item);
            self.inline_len += 1;
        } else {
            self.newer.push(item);
        }
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<T> {
        if INLINE == 0 || self.inline_len == 0 {
            if self.older.is_empty() {
                mem::swap(&mut self.older, &mut self.newer);
                self.older.reverse();
            }
            return self.older.pop();
        }
        let item = self.inline[self.front].take();
        (self.front, self.inline_len) = ((self.front + 1) % INLINE, self.inline_len - 1);
        item
    }
}
