//! The depth-first walk, and the measures made from it.

use super::tree::Tree;
use crate::Super;
use crate::lazy::feed::{self, EarlyEnd};

pub(crate) fn size<'a, T: Tree + 'a>(root: T::Node, tree: T) -> Super<'a> {
    count(root, tree, |event| matches!(event, Event::Enter { .. })).succ()
}

pub(super) fn leaves<'a, T: Tree + 'a>(root: T::Node, tree: T) -> Super<'a> {
    count(root, tree, |event| matches!(event, Event::Leaf))
}

pub(crate) fn max_height<'a, T: Tree + 'a>(root: T::Node, tree: T) -> Super<'a> {
    let mut height = 0;
    count(root, tree, move |event| {
        let is_deeper = matches!(event, Event::Enter { depth } if depth > height);
        height += usize::from(is_deeper);
        is_deeper
    })
}

/// Counts the events that follow the root's entry.
fn count<'a, T: Tree + 'a>(
    root: T::Node,
    tree: T,
    counts: impl FnMut(Event) -> bool + 'a,
) -> Super<'a> {
    feed::ones(Walk { tree, entered: Some(root), path: Vec::new(), counts })
}

#[derive(Clone, Copy)]
enum Event {
    Enter { depth: usize },
    Leaf,
}

/// Each step goes as far as the next node, or the next event that counts, and tells whether it
/// does.
struct Walk<T: Tree, F> {
    tree: T,
    /// The node that was entered last, until its children are asked for.
    entered: Option<T::Node>,
    /// The unvisited children of each of its ancestors.
    path: Vec<T::Children>,
    counts: F,
}

impl<T: Tree, F: FnMut(Event) -> bool> Iterator for Walk<T, F> {
    type Item = Result<bool, EarlyEnd>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(node) = self.entered.take() {
            let children = match self.tree.children(&node) {
                Ok(children) => self.path.push_mut(children),
                Err(early_end) => return Some(Err(early_end)),
            };
            if let Some(child) = children.next() {
                return Some(self.enter(child));
            }
            self.path.pop();
            if (self.counts)(Event::Leaf) {
                return Some(Ok(true));
            }
        }
        loop {
            if let Some(child) = self.path.last_mut()?.next() {
                return Some(self.enter(child));
            }
            self.path.pop();
        }
    }
}

impl<T: Tree, F: FnMut(Event) -> bool> Walk<T, F> {
    #[inline(always)]
    fn enter(&mut self, child: Result<T::Node, EarlyEnd>) -> Result<bool, EarlyEnd> {
        let child = child?;
        if !self.tree.is_new(&child) {
            return Ok(false);
        }
        self.entered = Some(child);
        Ok((self.counts)(Event::Enter { depth: self.path.len() }))
    }
}
