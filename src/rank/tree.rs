//! Rose trees with numbered atoms, and their text.

use std::fmt::{self, Debug, Display, Formatter, Write};
use std::str::FromStr;

use num_traits::ToPrimitive;

use crate::catalan::RunLength;
use crate::shape::{BinaryTree, Catalan, Memo};
use crate::text::brackets::{self, Syntax};
use crate::text::{abbreviated, trimmed};
use crate::{ParseError, pad, stack};

/// A tree of ordered lists, whose leaves are empty lists or numbered *atoms*.
///
/// Subtrees are shared, so `clone` and `Hash` are O(1), and `==` is linear in the nodes in memory.
/// No depth overflows the stack. `Display` prints `(0 (1 2) ())`, in time linear in the text, and
/// `FromStr` reads that or `{0,{1,2},{}}`. `Debug` prints the paper's constructors, cut short.
///
/// ```
/// use supernatural::rank::Tree;
///
/// let tree = Tree::list([Tree::atom(7), Tree::list([])]);
/// assert_eq!(format!("{tree} is {tree:?}"), "(7 ()) is F [A 7,F []]");
/// assert_eq!("{7, {}}".parse(), Ok(tree));
/// ```
// It is stored as the pair of a tag and the children. The tag of a list is empty, and that of an
// atom is the pair of its number and an empty shape.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tree(BinaryTree);

/// The atom's number if `tree` stores an atom, and its children.
fn parts(tree: &BinaryTree) -> (Option<u64>, impl Iterator<Item = &BinaryTree>) {
    let (tag, children) = tree.sides().expect("a tree is stored as a pair");
    let atom = tag.sides().and_then(|(number, _)| RunLength::from_shape(number.clone()).to_u64());
    (atom, children.subtrees())
}

impl Tree {
    /// The atom with this number. O(1).
    ///
    /// ```
    /// assert_eq!(supernatural::rank::Tree::atom(7).to_string(), "7");
    /// ```
    #[must_use]
    pub fn atom(number: u64) -> Self {
        let tag = BinaryTree::pair(RunLength::from(number).into_shape(), BinaryTree::empty());
        Self(BinaryTree::pair(tag, BinaryTree::empty()))
    }

    /// The list of these children. O(1) per child.
    ///
    /// ```
    /// assert_eq!(supernatural::rank::Tree::list([]).to_string(), "()");
    /// ```
    pub fn list(children: impl IntoIterator<Item = Self>) -> Self {
        let children = Vec::from_iter(children).into_iter().map(|child| child.0);
        Self(BinaryTree::pair(BinaryTree::empty(), BinaryTree::from_list(children)))
    }

    /// The number of an atom, or `None` for a list. O(1).
    ///
    /// ```
    /// assert_eq!(supernatural::rank::Tree::atom(7).as_atom(), Some(7));
    /// ```
    #[must_use]
    pub fn as_atom(&self) -> Option<u64> {
        parts(&self.0).0
    }

    /// The children, of which an atom has none. O(1) each.
    ///
    /// ```
    /// use supernatural::{measure, rank::Tree};
    ///
    /// assert_eq!(measure::size("(0 (1 2))".parse().unwrap(), Tree::children), 5);
    /// ```
    pub fn children(&self) -> impl Iterator<Item = Self> + use<> {
        self.0.children().skip(1).map(Self)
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
            tree: &BinaryTree,
            memo: &mut Memo<R>,
            combine: &mut impl FnMut(Option<u64>, Vec<R>) -> R,
        ) -> R {
            memo.get(tree, |memo| {
                let (atom, children) = parts(tree);
                let results = children.map(|child| fold(child, memo, combine)).collect();
                combine(atom, results)
            })
        }
        fold(&self.0, &mut Memo::default(), &mut |number, results| {
            number.map_or_else(|| list(results), &mut atom)
        })
    }

    pub(super) fn write(&self, style: &Style, f: &mut Formatter<'_>) -> fmt::Result {
        fn write(tree: &BinaryTree, style: &Style, f: &mut Formatter<'_>) -> fmt::Result {
            let (atom, children) = parts(tree);
            if let Some(atom) = atom {
                return write!(f, "{}{atom}", style.atom_prefix);
            }
            write!(f, "{}{}", style.list_prefix, style.brackets[0])?;
            for (index, child) in children.enumerate() {
                if index > 0 {
                    f.write_char(style.separator)?;
                }
                stack::grow(|| write(child, style, f))?;
            }
            f.write_char(style.brackets[1])
        }
        write(&self.0, style, f)
    }
}

pub(super) struct Style {
    brackets: [char; 2],
    separator: char,
    atom_prefix: &'static str,
    list_prefix: &'static str,
}

impl Style {
    pub(super) const LIST: Self =
        Self { brackets: ['(', ')'], separator: ' ', atom_prefix: "", list_prefix: "" };
    pub(super) const SET: Self = Self { brackets: ['{', '}'], separator: ',', ..Self::LIST };
    const CONSTRUCTORS: Self =
        Self { brackets: ['[', ']'], separator: ',', atom_prefix: "A ", list_prefix: "F " };

    pub(super) fn of(text: &str) -> Self {
        if trimmed(text).starts_with('{') { Self::SET } else { Self::LIST }
    }

    /// Reads a text in this style, with these two as its constructors.
    pub(super) fn parse<T>(
        &self,
        text: &str,
        atom: impl FnMut(u64) -> Result<T, String>,
        list: impl FnMut(Vec<T>) -> Result<T, String>,
    ) -> Result<T, ParseError> {
        brackets::parse(text, Reader { style: self, atom, list })
    }
}

struct Reader<'s, A, L> {
    style: &'s Style,
    atom: A,
    list: L,
}

impl<T, A, L> Syntax for Reader<'_, A, L>
where
    A: FnMut(u64) -> Result<T, String>,
    L: FnMut(Vec<T>) -> Result<T, String>,
{
    type Tree = T;

    fn brackets(&self) -> [char; 2] {
        self.style.brackets
    }

    fn separator(&self) -> Option<char> {
        Some(self.style.separator).filter(|separator| !separator.is_whitespace())
    }

    fn atom(&mut self, digits: &str) -> Result<T, String> {
        (self.atom)(digits.parse().map_err(|_| "an atom must be below 2^64")?)
    }

    fn node(&mut self, children: std::vec::Drain<'_, T>) -> Result<T, String> {
        (self.list)(children.collect())
    }
}

impl FromIterator<Self> for Tree {
    /// The list of these children.
    fn from_iter<I: IntoIterator<Item = Self>>(children: I) -> Self {
        Self::list(children)
    }
}

impl Display for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad::as_text(f, fmt::from_fn(|f| self.write(&Style::LIST, f)))
    }
}

impl Debug for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad::as_text(f, abbreviated(fmt::from_fn(|f| self.write(&Style::CONSTRUCTORS, f))))
    }
}

/// Reads either notation in linear time, and keeps the children in the order written. White space
/// and a byte-order mark are ignored.
impl FromStr for Tree {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Style::of(text).parse(
            text,
            |number| Ok(Self::atom(number)),
            |children| Ok(Self::list(children)),
        )
    }
}
