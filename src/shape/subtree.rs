//! Walking a [`BinaryTree`](super::BinaryTree) by reference, and visiting what it shares only once.

use std::cmp::Ordering;
use std::iter;
use std::sync::Arc;

use foldhash::HashMap;

use super::packed::Packed;
use super::tree::Node;
use crate::support::classes::Classes;
use crate::support::stack;

/// A borrowed tree. The sides of a packed tree are stored nowhere, so no reference can reach them.
#[derive(Clone, Copy)]
pub(crate) enum Subtree<'t> {
    Packed(Packed),
    Node(&'t Arc<Node>),
}

impl Subtree<'_> {
    #[inline]
    pub(crate) fn sides(self) -> Option<(Self, Self)> {
        match self {
            Self::Packed(packed) => {
                packed.split().map(|(first, rest)| (Self::Packed(first), Self::Packed(rest)))
            }
            Self::Node(node) => Some((node.first.root(), node.rest.root())),
        }
    }

    /// The list view.
    #[inline]
    pub(crate) fn children(mut self) -> impl Iterator<Item = Self> {
        iter::from_fn(move || {
            let first;
            (first, self) = self.sides()?;
            Some(first)
        })
    }

    /// The balanced word, without its outermost pair, with `true` for an opening bracket.
    pub(super) fn brackets(self) -> impl Iterator<Item = bool> {
        // Each open bracket of a node, as the subtree that follows its closing one.
        let (mut after_closing, mut next, mut word) = (Vec::new(), Some(self), 0);
        iter::from_fn(move || {
            match next.take() {
                Some(Self::Node(node)) => {
                    after_closing.push(node.rest.root());
                    next = Some(node.first.root());
                    return Some(true);
                }
                Some(Self::Packed(packed)) => word = packed.word(),
                None => {}
            }
            if word == 0 {
                next = Some(after_closing.pop()?);
                return Some(false);
            }
            let opens = word & 1 == 0;
            word >>= 1;
            Some(opens)
        })
    }

    /// The length of the word, if that fits a `u64`. Linear in the nodes in memory.
    pub(super) fn count_brackets(self) -> Option<u64> {
        fn count(tree: Subtree<'_>, memo: &mut Memo<Option<u64>>) -> Option<u64> {
            match tree {
                Subtree::Packed(packed) => Some(packed.len().into()),
                Subtree::Node(node) => memo.get(tree, |memo| {
                    let first = count(node.first.root(), memo)?;
                    first.checked_add(count(node.rest.root(), memo)?)?.checked_add(2)
                }),
            }
        }
        count(self, &mut Memo::default())
    }

    /// The order of two trees: the empty one is least, then the first sides decide, then the rests.
    ///
    /// It passes over two nodes of one [class](Classes). A pair is joined before it is known to be
    /// equal, and that is safe. The unproved pairs lie above the current one, and so are larger on
    /// each side. If they linked its two nodes, each of those would be larger than the other.
    pub(super) fn compare(self, other: Self) -> Ordering {
        /// Where nothing is shared, a table only costs time. So the start, and each join of two
        /// unshared nodes, is followed by this many steps without it. There are fewer joins than
        /// nodes, so the walk stays linear.
        const UNRECORDED: u32 = 64;
        let may_differ = |(a, b): &(Self, Self)| !a.is_identical_to(*b);
        let (mut next, mut pending) = (Some((self, other)).filter(may_differ), Vec::new());
        let (mut classes, mut steps_left) = (None, UNRECORDED);
        while let Some((left, right)) = next.take().or_else(|| pending.pop()) {
            match (left, right) {
                (Self::Packed(a), Self::Packed(b)) => return a.compare(b),
                (Self::Node(a), Self::Node(b)) if steps_left == 0 => {
                    let classes = classes.get_or_insert_with(Classes::new);
                    // If the table is full, the pair is compared as if it were new.
                    if classes.join(Arc::as_ptr(a), Arc::as_ptr(b)) == Ok(false) {
                        continue;
                    }
                    steps_left = if is_shared(a) || is_shared(b) { 0 } else { UNRECORDED };
                }
                _ => steps_left = steps_left.saturating_sub(1),
            }
            let (Some(left), Some(right)) = (left.sides(), right.sides()) else {
                return left.sides().is_some().cmp(&right.sides().is_some());
            };
            next = Some((left.1, right.1)).filter(may_differ);
            if may_differ(&(left.0, right.0)) {
                pending.extend(next.replace((left.0, right.0)));
            }
        }
        Ordering::Equal
    }

    /// Whether two trees are the same word or the same node.
    #[inline]
    fn is_identical_to(self, other: Self) -> bool {
        match (self, other) {
            (Self::Packed(a), Self::Packed(b)) => a == b,
            (Self::Node(a), Self::Node(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// Whether a walk could meet the node again by another path.
fn is_shared(node: &Arc<Node>) -> bool {
    Arc::strong_count(node) > 1
}

/// Makes a recursion over one tree visit each shared node once, and safe at any depth. Equal packed
/// subtrees count as shared.
pub(crate) struct Memo<R>(HashMap<Key, R>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Packed(Packed),
    Address(usize),
}

impl<R> Default for Memo<R> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<R: Clone> Memo<R> {
    /// The result for `tree`, which must outlive the memo so that its address is not reused.
    pub(crate) fn get(&mut self, tree: Subtree<'_>, compute: impl FnOnce(&mut Self) -> R) -> R {
        let key = match tree {
            Subtree::Packed(packed) => (packed != Packed::EMPTY).then_some(Key::Packed(packed)),
            Subtree::Node(node) => is_shared(node).then(|| Key::Address(Arc::as_ptr(node).addr())),
        };
        if let Some(known) = key.and_then(|key| self.0.get(&key)) {
            return known.clone();
        }
        let result = stack::grow(|| compute(self));
        self.0.extend(key.map(|key| (key, result.clone())));
        result
    }
}
