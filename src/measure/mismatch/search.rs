//! The breadth-first comparison of two structures.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::rc::Weak;

use super::trail::Trail;
use crate::Error;
use crate::lazy::feed::EarlyEnd;
use crate::measure::traversal::structure::Structure;

/// Yields whether each step finished a level that agrees, and ends at a pair that differs.
pub(super) struct Search<T, U, L: Structure<T>, R: Structure<U>, IsNew, Agree> {
    left: L,
    right: R,
    is_new: IsNew,
    agree: Agree,
    /// The pairs of this level that are still to be compared, and then those found of the next.
    queue: VecDeque<(T, U)>,
    /// How many pairs of this level are unfinished.
    unfinished: usize,
    /// The other children of a pair that has too many for one step.
    unread: Option<(L::Children, R::Children)>,
    trail: Trail,
    path: Weak<OnceCell<Vec<usize>>>,
}

impl<T, U, L: Structure<T>, R: Structure<U>, IsNew, Agree> Search<T, U, L, R, IsNew, Agree>
where
    IsNew: FnMut(&T, &U) -> Result<bool, Error>,
    Agree: FnMut(&T, &U) -> bool,
{
    pub(super) fn new(
        roots: (T, U),
        (left, right): (L, R),
        is_new: IsNew,
        agree: Agree,
        path: Weak<OnceCell<Vec<usize>>>,
    ) -> Self {
        let (mut queue, trail) = (VecDeque::with_capacity(8), Trail::new());
        queue.push_back(roots);
        Self { left, right, is_new, agree, queue, unfinished: 1, unread: None, trail, path }
    }

    /// Compares the next pair, or more of its children. `None` means that it differs.
    #[inline]
    fn step(&mut self) -> Result<Option<bool>, EarlyEnd> {
        let (mut left, mut right) = if let Some(unread) = self.unread.take() {
            unread
        } else {
            let (a, b) = self.queue.pop_front().expect("the level is unfinished");
            if !(self.is_new)(&a, &b)? {
                return self.finish_pair(0).map(Some);
            }
            if !(self.agree)(&a, &b) {
                return Ok(None);
            }
            (
                self.left.children(&a).map_err(Into::into)?,
                self.right.children(&b).map_err(Into::into)?,
            )
        };
        for count in 0..Trail::FULL {
            let a = self.left.next_child(&mut left).transpose().map_err(Into::into)?;
            let b = self.right.next_child(&mut right).transpose().map_err(Into::into)?;
            match (a, b) {
                (Some(a), Some(b)) => self.queue.push_back((a, b)),
                (None, None) => return self.finish_pair(count).map(Some),
                _ => return Ok(None),
            }
        }
        self.trail.push(Trail::FULL);
        self.unread = Some((left, right));
        Ok(Some(false))
    }

    /// Tells whether that finished a level.
    #[inline]
    fn finish_pair(&mut self, children: u8) -> Result<bool, EarlyEnd> {
        self.trail.push(children);
        self.unfinished -= 1;
        if self.unfinished > 0 {
            return Ok(false);
        }
        self.unfinished = self.queue.len();
        if self.unfinished == 0 { Err(EarlyEnd::Infinite) } else { Ok(true) }
    }
}

impl<T, U, L: Structure<T>, R: Structure<U>, IsNew, Agree> Iterator
    for Search<T, U, L, R, IsNew, Agree>
where
    IsNew: FnMut(&T, &U) -> Result<bool, Error>,
    Agree: FnMut(&T, &U) -> bool,
{
    type Item = Result<bool, EarlyEnd>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let step = self.step().transpose();
        if step.is_none()
            && let Some(path) = self.path.upgrade()
        {
            path.get_or_init(|| self.trail.path_to_next());
        }
        step
    }
}
