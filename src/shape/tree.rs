//! Binary and multiway trees.

use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::iter;
use std::sync::Arc;

use super::Catalan;
use crate::{Error, stack};

/// A binary tree with empty leaves.
///
/// `pair`, `split`, `clone`, parity and `Hash` are O(1), and subtrees are shared. `==` is linear in
/// the nodes in memory. `Display` and `FromStr` use the balanced word, and `Debug` the paper's
/// constructors, cut short.
///
/// ```
/// use supernatural::catalan::{BinaryTree, Catalan};
///
/// let one = BinaryTree::pair(BinaryTree::empty(), BinaryTree::empty());
/// let tree = BinaryTree::pair(one.clone(), one);
/// assert_eq!(format!("{tree} is {tree:?}"), "((())()) is C (C E E) (C E E)");
/// ```
#[derive(Clone, Default)]
pub struct BinaryTree(Option<Arc<Node>>);

struct Node {
    first: BinaryTree,
    rest: BinaryTree,
    has_odd_width: bool,
    digest: u32,
}

/// A tree whose nodes have any number of children, in order.
///
/// Its children are a persistent list, which makes it a [`BinaryTree`] seen sideways, with the same
/// costs and text. `Debug` prints the paper's constructors, cut short.
///
/// ```
/// use supernatural::catalan::{Catalan, MultiwayTree};
///
/// let tree: MultiwayTree = "(()(()))".parse()?;
/// assert_eq!(format!("{tree:?}"), "F [F [],F [F []]]");
/// assert_eq!(tree.children().count(), 2);
/// # Ok::<(), supernatural::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct MultiwayTree(pub(super) BinaryTree);

impl BinaryTree {
    pub(crate) fn sides(&self) -> Option<(&Self, &Self)> {
        self.0.as_deref().map(|node| (&node.first, &node.rest))
    }

    /// The list view, borrowed.
    pub(crate) fn subtrees(&self) -> impl Iterator<Item = &Self> {
        iter::successors(self.sides(), |(_, rest)| rest.sides()).map(|(first, _)| first)
    }

    pub(crate) fn from_list(children: impl DoubleEndedIterator<Item = Self>) -> Self {
        children.rfold(Self::empty(), |rest, first| Self::pair(first, rest))
    }

    /// The tree of a balanced word, without its outermost pair.
    pub(crate) fn from_brackets(brackets: impl Iterator<Item = bool>) -> Self {
        let (mut trees, mut starts) = (Vec::new(), Vec::new());
        for opens in brackets {
            if opens {
                starts.push(trees.len());
            } else {
                let start = starts.pop().expect("the brackets of a shape are balanced");
                let tree = Self::from_list(trees.drain(start..));
                trees.push(tree);
            }
        }
        Self::from_list(trees.into_iter())
    }

    fn digest(&self) -> u32 {
        self.0.as_ref().map_or(0, |node| node.digest)
    }

    /// The node's address, if a walk could meet it again by another path.
    fn shared_address(&self) -> Option<usize> {
        self.0
            .as_ref()
            .filter(|node| Arc::strong_count(node) > 1)
            .map(|node| Arc::as_ptr(node).addr())
    }
}

impl Catalan for BinaryTree {
    fn empty() -> Self {
        Self(None)
    }

    fn pair(first: Self, rest: Self) -> Self {
        let sides = u64::from(first.digest()) << 32 | u64::from(rest.digest());
        let mixed = (sides ^ 0x243f_6a88_85a3_08d3).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let digest = ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32;
        Self(Some(Arc::new(Node { has_odd_width: !rest.has_odd_width(), digest, first, rest })))
    }

    fn split(&self) -> Option<(Self, Self)> {
        self.sides().map(|(first, rest)| (first.clone(), rest.clone()))
    }

    fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    fn has_odd_width(&self) -> bool {
        self.0.as_ref().is_some_and(|node| node.has_odd_width)
    }

    fn to_tree(&self) -> Self {
        self.clone()
    }

    fn try_from_tree(tree: &Self) -> Result<Self, Error> {
        Ok(tree.clone())
    }
}

impl PartialEq for BinaryTree {
    fn eq(&self, other: &Self) -> bool {
        /// Small trees are compared faster without a record of the pairs already seen.
        const UNRECORDED: usize = 64;
        let (mut next, mut pending) = (Some((self, other)), Vec::new());
        let (mut seen, mut steps) = (None::<HashSet<_>>, 0);
        while let Some((left, right)) = next.take().or_else(|| pending.pop()) {
            match (&left.0, &right.0) {
                (None, None) => {}
                (Some(a), Some(b)) if Arc::ptr_eq(a, b) => {}
                (Some(a), Some(b)) if a.digest == b.digest => {
                    steps += 1;
                    let may_recur = left.shared_address().or(right.shared_address()).is_some();
                    let pair = (Arc::as_ptr(a), Arc::as_ptr(b));
                    if steps <= UNRECORDED
                        || !may_recur
                        || seen.get_or_insert_default().insert(pair)
                    {
                        next = Some((&a.rest, &b.rest));
                        if !(a.first.is_empty() && b.first.is_empty()) {
                            pending.push((&a.first, &b.first));
                        }
                    }
                }
                _ => return false,
            }
        }
        true
    }
}

impl Eq for BinaryTree {}

impl Hash for BinaryTree {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digest().hash(state);
    }
}

impl Node {
    /// Lets go of the two sides, and gives those that had no other user and have sides in turn.
    fn take_sides(&mut self) -> [Option<Self>; 2] {
        [&mut self.first, &mut self.rest].map(|side| {
            let node = side.0.take().and_then(Arc::into_inner);
            node.filter(|node| !(node.first.is_empty() && node.rest.is_empty()))
        })
    }
}

/// A loop, so that a deep or wide tree takes no stack on any platform.
impl Drop for Node {
    fn drop(&mut self) {
        if self.first.is_empty() && self.rest.is_empty() {
            return;
        }
        let ([mut first, mut rest], mut waiting) = (self.take_sides(), Vec::new());
        while let Some(mut node) = first.or_else(|| rest.take()).or_else(|| waiting.pop()) {
            waiting.extend(rest);
            [first, rest] = node.take_sides();
        }
    }
}

impl Catalan for MultiwayTree {
    fn empty() -> Self {
        Self::default()
    }

    fn pair(first: Self, rest: Self) -> Self {
        Self(BinaryTree::pair(first.0, rest.0))
    }

    fn split(&self) -> Option<(Self, Self)> {
        self.0.split().map(|(first, rest)| (Self(first), Self(rest)))
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn has_odd_width(&self) -> bool {
        self.0.has_odd_width()
    }

    fn to_tree(&self) -> BinaryTree {
        self.0.clone()
    }

    fn try_from_tree(tree: &BinaryTree) -> Result<Self, Error> {
        Ok(Self(tree.clone()))
    }
}

/// Makes a recursion over one tree visit each shared subtree once, and safe at any depth.
pub(crate) struct Memo<R>(HashMap<usize, R>);

impl<R> Default for Memo<R> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<R: Clone> Memo<R> {
    /// The result for `tree`, which must outlive the memo so that its address is not reused.
    pub(crate) fn get(&mut self, tree: &BinaryTree, compute: impl FnOnce(&mut Self) -> R) -> R {
        let address = tree.shared_address();
        if let Some(known) = address.and_then(|address| self.0.get(&address)) {
            return known.clone();
        }
        let result = stack::grow(|| compute(self));
        self.0.extend(address.map(|address| (address, result.clone())));
        result
    }
}
