//! Binary and multiway trees.
//!
//! A tree of up to 32 pairs is its balanced word, in one `u64` (`packed.rs`). A larger one is a
//! shared node with two such trees as its sides. So each tree has one form, and the trees that
//! people list and rank need no allocation. Walks borrow a `Subtree`, since no reference can point
//! into a word. A comparison merges the nodes that it has compared into classes
//! (`support/classes.rs`), so it is linear however the two trees share.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::mem;
use std::sync::{Arc, LazyLock};

use foldhash::SharedSeed;
use foldhash::quality::SeedableRandomState;

use super::packed::{self, Packed};
use super::subtree::Subtree;
use super::{Catalan, Storage};
use crate::Error;

/// A binary tree with empty leaves.
///
/// A tree or subtree of up to 32 pairs is packed into a `u64`, with no allocation. Each pair above
/// those is a shared node of 56 bytes. `pair`, `split`, `clone`, parity and `Hash` are O(1). `==`
/// and `<` are linear in the nodes in memory, at any depth. `Display` and `FromStr` use the
/// balanced word inside one more pair, unlike [`to_word`](super::to_word). `Debug` prints the
/// paper's constructors, cut short.
///
/// `<` is the [structural order](crate::catalan#order), and **not** the order of numbers. `Hash`
/// has a random key, and so differs between runs.
///
/// ```
/// use supernatural::catalan::{BinaryTree, Catalan};
///
/// let one = BinaryTree::pair(BinaryTree::empty(), BinaryTree::empty());
/// let tree = BinaryTree::pair(one.clone(), one);
/// assert_eq!(format!("{tree} is {tree:?}"), "((())()) is C (C E E) (C E E)");
/// ```
#[derive(Clone, Default)]
pub struct BinaryTree(Repr);

/// A tree is packed just if it fits, so each has one form. Packing makes listing trees over 50
/// times as fast, and counting on them 6 times.
#[derive(Clone)]
enum Repr {
    Packed(Packed),
    Node(Arc<Node>),
}

impl Default for Repr {
    fn default() -> Self {
        Self::Packed(Packed::EMPTY)
    }
}

pub(crate) struct Node {
    pub(super) first: BinaryTree,
    pub(super) rest: BinaryTree,
    /// A hash of the sides. Its lowest bit says whether the number of children is odd, which saves
    /// a node 16 bytes.
    digest: u64,
}

/// The hasher of digests. Each process draws its key, so that nobody can prepare trees that
/// collide. With the standard hasher, a node takes twice as long to build.
static KEY: LazyLock<SeedableRandomState> = LazyLock::new(|| {
    // The keys that `foldhash` draws by itself come only from addresses and the clock.
    fn random() -> u64 {
        RandomState::new().hash_one(())
    }
    static SHARED: LazyLock<SharedSeed> = LazyLock::new(|| SharedSeed::from_u64(random()));
    SeedableRandomState::with_seed(random(), &SHARED)
});

/// A tree whose nodes have any number of children, in order.
///
/// Its children are a persistent list, which makes it a [`BinaryTree`] seen sideways, with the same
/// costs, text and [order](crate::catalan#order). `Debug` prints the paper's constructors, cut
/// short.
///
/// ```
/// use supernatural::catalan::{Catalan, MultiwayTree};
///
/// let tree: MultiwayTree = "(()(()))".parse()?;
/// assert_eq!(format!("{tree:?}"), "F [F [],F [F []]]");
/// assert_eq!(tree.children().count(), 2);
/// # Ok::<(), supernatural::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MultiwayTree(pub(super) BinaryTree);

impl BinaryTree {
    #[inline]
    pub(crate) const fn packed(packed: Packed) -> Self {
        Self(Repr::Packed(packed))
    }

    #[inline]
    pub(crate) fn root(&self) -> Subtree<'_> {
        match &self.0 {
            Repr::Packed(packed) => Subtree::Packed(*packed),
            Repr::Node(node) => Subtree::Node(node),
        }
    }

    #[inline]
    pub(crate) fn from_subtree(tree: Subtree<'_>) -> Self {
        match tree {
            Subtree::Packed(packed) => Self::packed(packed),
            Subtree::Node(node) => Self(Repr::Node(Arc::clone(node))),
        }
    }

    pub(crate) fn from_list(children: impl DoubleEndedIterator<Item = Self>) -> Self {
        children.rfold(Self::empty(), |rest, first| Self::pair(first, rest))
    }

    /// The tree of up to 64 pairs with this [word](packed), and this parity of its children.
    #[inline]
    pub(crate) fn from_bits(word: u128, has_odd_width: bool) -> Self {
        fn from_sides(word: u128, has_odd_width: bool) -> BinaryTree {
            let (first, first_is_odd, rest) = packed::sides(word).expect("the word is not empty");
            let first = BinaryTree::from_bits(first, first_is_odd);
            BinaryTree::node(first, BinaryTree::from_bits(rest, !has_odd_width))
        }
        match u64::try_from(word) {
            Ok(word) => Self::packed(Packed::new(word, has_odd_width)),
            Err(_) => from_sides(word, has_odd_width),
        }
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

    /// A pair that is too large to be packed.
    fn node(first: Self, rest: Self) -> Self {
        let hash = KEY.hash_one((first.digest(), rest.digest()));
        let digest = hash & !1 | u64::from(!rest.has_odd_width());
        Self(Repr::Node(Arc::new(Node { first, rest, digest })))
    }

    /// A word that equal trees have in common, and unequal ones seldom.
    #[inline]
    fn digest(&self) -> u64 {
        match &self.0 {
            Repr::Packed(packed) => packed.word(),
            Repr::Node(node) => node.digest,
        }
    }
}

impl Catalan for BinaryTree {
    const STORAGE: Storage<Self> = Storage::Shared;

    #[inline]
    fn empty() -> Self {
        Self::default()
    }

    #[inline]
    fn pair(first: Self, rest: Self) -> Self {
        if let (Repr::Packed(first), Repr::Packed(rest)) = (&first.0, &rest.0)
            && let Some(pair) = Packed::pair(*first, *rest)
        {
            return Self::packed(pair);
        }
        Self::node(first, rest)
    }

    #[inline]
    fn split(&self) -> Option<(Self, Self)> {
        let (first, rest) = self.root().sides()?;
        Some((Self::from_subtree(first), Self::from_subtree(rest)))
    }

    #[inline]
    fn is_empty(&self) -> bool {
        matches!(self.0, Repr::Packed(Packed::EMPTY))
    }

    #[inline]
    fn has_odd_width(&self) -> bool {
        match &self.0 {
            Repr::Packed(packed) => packed.has_odd_width(),
            Repr::Node(node) => node.digest & 1 == 1,
        }
    }

    fn brackets(&self) -> impl Iterator<Item = bool> {
        self.root().brackets()
    }

    #[inline]
    fn to_tree(&self) -> Self {
        self.clone()
    }

    #[inline]
    fn try_from_tree(tree: &Self) -> Result<Self, Error> {
        Ok(tree.clone())
    }
}

impl PartialEq for BinaryTree {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.digest() == other.digest() && self.cmp(other).is_eq()
    }
}

impl Eq for BinaryTree {}

impl Ord for BinaryTree {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Packed(a), Repr::Packed(b)) => a.compare(*b),
            _ => self.root().compare(other.root()),
        }
    }
}

impl PartialOrd for BinaryTree {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for BinaryTree {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digest().hash(state);
    }
}

impl Node {
    /// Lets go of the two sides, and gives those that are nodes with no other user.
    fn take_sides(&mut self) -> [Option<Self>; 2] {
        [&mut self.first, &mut self.rest].map(|side| match mem::take(&mut side.0) {
            Repr::Packed(_) => None,
            Repr::Node(node) => Arc::into_inner(node),
        })
    }
}

/// A loop, so that a deep or wide tree takes no stack on any platform.
impl Drop for Node {
    fn drop(&mut self) {
        if let (Repr::Packed(_), Repr::Packed(_)) = (&self.first.0, &self.rest.0) {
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
    const STORAGE: Storage<Self> = Storage::Shared;

    #[inline]
    fn empty() -> Self {
        Self::default()
    }

    #[inline]
    fn pair(first: Self, rest: Self) -> Self {
        Self(BinaryTree::pair(first.0, rest.0))
    }

    #[inline]
    fn split(&self) -> Option<(Self, Self)> {
        self.0.split().map(|(first, rest)| (Self(first), Self(rest)))
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn has_odd_width(&self) -> bool {
        self.0.has_odd_width()
    }

    fn brackets(&self) -> impl Iterator<Item = bool> {
        self.0.brackets()
    }

    #[inline]
    fn to_tree(&self) -> BinaryTree {
        self.0.clone()
    }

    #[inline]
    fn try_from_tree(tree: &BinaryTree) -> Result<Self, Error> {
        Ok(Self(tree.clone()))
    }
}
