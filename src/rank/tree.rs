//! Rose trees with numbered atoms.

use crate::catalan::table;
use crate::shape::packed::Packed;
use crate::shape::{BinaryTree, Catalan, Memo, Subtree};

/// A tree of ordered lists, whose leaves are empty lists or numbered *atoms*.
///
/// Subtrees are shared, so `clone` and `Hash` are O(1), and `==` and `<` are linear in the nodes in
/// memory. No depth overflows the stack. `Display` prints `(0 (1 2) ())`, in time linear in the
/// text, and `FromStr` reads that or `{0,{1,2},{}}`. `Debug` prints the paper's constructors, cut
/// short.
///
/// `<` is the structural order that the paper derives: first the atoms, by their numbers, and then
/// the lists, as in a dictionary. It is **not** the order of ranks.
///
/// ```
/// use supernatural::rank::Tree;
///
/// let tree = Tree::list([Tree::atom(7), Tree::list([])]);
/// assert_eq!(format!("{tree} is {tree:?}"), "(7 ()) is F [A 7,F []]");
/// assert!(Tree::atom(9) < Tree::list([]) && Tree::list([]) < tree);
/// assert_eq!("{7, {}}".parse(), Ok(tree));
/// ```
// A list is stored as `pair(LIST, children)`. An atom is stored as `pair(high, low)`, two shapes of
// `HALF_PAIRS` pairs whose ranks are the upper and the lower 32 bits of its number. Shapes of one
// size are ordered by rank, and `LIST` is above them all, so the derived order is the stated one.
// Both kinds have over 32 pairs, so they are nodes, and `fold` can tell which are shared.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tree(pub(super) BinaryTree);

/// 32 nested pairs, the greatest of the packed shapes.
const LIST: Packed = Packed::new(u64::MAX << 32, true);

/// The least size with 2^32 shapes or more: Catalan(19) < 2^32 < Catalan(20) = 6,564,120,420.
const HALF_PAIRS: usize = 20;

/// The number of an atom and no children, or else `None` and the children of a list.
#[inline]
pub(super) fn atom_and_children(tree: Subtree<'_>) -> (Option<u64>, Subtree<'_>) {
    let half = |shape: Packed| table::rank(HALF_PAIRS, shape.word().into());
    match tree.sides().expect("a tree is stored as a pair") {
        (Subtree::Packed(high), Subtree::Packed(low)) if high != LIST => {
            (Some(half(high) << 32 | half(low)), Subtree::Packed(Packed::EMPTY))
        }
        (_, children) => (None, children),
    }
}

impl Tree {
    /// The atom with this number. O(1).
    ///
    /// ```
    /// assert_eq!(supernatural::rank::Tree::atom(7).to_string(), "7");
    /// ```
    #[must_use]
    pub fn atom(number: u64) -> Self {
        let [high, low] = [number >> 32, number & 0xffff_ffff].map(|half| {
            let (word, has_odd_width) = table::unrank(HALF_PAIRS, half);
            BinaryTree::from_bits(word, has_odd_width)
        });
        Self(BinaryTree::pair(high, low))
    }

    /// The list of these children. O(1) per child.
    ///
    /// ```
    /// assert_eq!(supernatural::rank::Tree::list([]).to_string(), "()");
    /// ```
    pub fn list(children: impl IntoIterator<Item = Self>) -> Self {
        let children = Vec::from_iter(children).into_iter().map(|child| child.0);
        Self(BinaryTree::pair(BinaryTree::packed(LIST), BinaryTree::from_list(children)))
    }

    /// The number of an atom, or `None` for a list. O(1).
    ///
    /// ```
    /// assert_eq!(supernatural::rank::Tree::atom(7).as_atom(), Some(7));
    /// ```
    #[must_use]
    pub fn as_atom(&self) -> Option<u64> {
        atom_and_children(self.0.root()).0
    }

    /// The children, of which an atom has none. O(1) each.
    ///
    /// ```
    /// use supernatural::{meter, rank::Tree};
    ///
    /// assert_eq!(meter::size("(0 (1 2))".parse().unwrap(), Tree::children), 5);
    /// ```
    pub fn children(&self) -> impl Iterator<Item = Self> + use<> {
        BinaryTree::from_subtree(atom_and_children(self.0.root()).1).children().map(Self)
    }

    /// Replaces each atom by `atom` of its number, and each list by `list` of its children's
    /// results.
    ///
    /// A shared subtree is folded once. It fails only if the closures do.
    ///
    /// ```
    /// let tree: supernatural::rank::Tree = "(1 (2 3))".parse().unwrap();
    /// assert_eq!(tree.fold(|atom| atom, |sums| sums.iter().sum()), 6);
    /// ```
    pub fn fold<R: Clone>(
        &self,
        mut atom: impl FnMut(u64) -> R,
        mut list: impl FnMut(Vec<R>) -> R,
    ) -> R {
        fn fold<R: Clone>(
            tree: Subtree<'_>,
            memo: &mut Memo<R>,
            combine: &mut impl FnMut(Option<u64>, Vec<R>) -> R,
        ) -> R {
            memo.get(tree, |memo| {
                let (atom, list) = atom_and_children(tree);
                let results = list.children().map(|child| fold(child, memo, combine)).collect();
                combine(atom, results)
            })
        }
        fold(self.0.root(), &mut Memo::default(), &mut |number, results| {
            number.map_or_else(|| list(results), &mut atom)
        })
    }
}

impl FromIterator<Self> for Tree {
    /// The list of these children.
    fn from_iter<I: IntoIterator<Item = Self>>(children: I) -> Self {
        Self::list(children)
    }
}
