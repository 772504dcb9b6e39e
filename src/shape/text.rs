//! Shapes as text and as pictures.

use std::fmt::{self, Debug, Display, Formatter, Write};
use std::str::FromStr;

use super::words::inside_outer_pair;
use super::{
    BinaryTree, Catalan, Dyadic, Memo, MultiwayTree, Parens, Subtree, from_brackets, size,
};
use crate::ParseError;
use crate::support::{newer_std, pad};
use crate::text::graphviz::Dag;
use crate::text::{abbreviated, digits};

/// A shape in the Graphviz language, as a binary tree whose equal subtrees are merged.
///
/// The edges to the two sides of a pair are marked 0 and 1, and small subtrees are labelled with
/// their words. Linear in the nodes in memory. It cannot fail. For numbers as labels, see
/// [`RunLength::graphviz`](crate::catalan::RunLength::graphviz).
///
/// ```
/// use supernatural::catalan::{self, Parens};
///
/// let picture = catalan::graphviz(&"((())())".parse::<Parens>().unwrap());
/// assert!(picture.contains("n2 -> n1 [label=\"0\"];\n  n2 -> n1 [label=\"1\"];"));
/// ```
pub fn graphviz<T: Catalan>(shape: &T) -> String {
    draw(&shape.to_tree(), |tree| (size(tree) <= 8).then(|| tree.to_string()))
}

pub(crate) fn draw(tree: &BinaryTree, label: fn(&BinaryTree) -> Option<String>) -> String {
    fn add(
        tree: Subtree<'_>,
        label: fn(&BinaryTree) -> Option<String>,
        dag: &mut Dag,
        memo: &mut Memo<usize>,
    ) -> usize {
        memo.get(tree, |memo| {
            let sides = tree.sides().into_iter().flat_map(<[_; 2]>::from);
            let sides = sides.map(|side| add(side, label, dag, memo)).collect();
            dag.node(None, sides, || label(&BinaryTree::from_subtree(tree)).unwrap_or_default())
        })
    }
    let mut dag = Dag::default();
    add(tree.root(), label, &mut dag, &mut Memo::default());
    dag.finish()
}

/// The balanced word of a shape, in time linear in its length.
pub(crate) fn word<T: Catalan>(shape: &T) -> impl Display {
    newer_std::from_fn(|f| {
        let mut word = [true].into_iter().chain(shape.brackets()).chain([false]);
        word.try_for_each(|opens| f.write_char(if opens { '(' } else { ')' }))
    })
}

/// The shape of a balanced word inside its outer pair.
pub(crate) fn read_word<T: Catalan>(text: &str) -> Result<T, ParseError> {
    from_brackets(inside_outer_pair(text)?).map_err(|error| ParseError::of_whole(text, &error))
}

macro_rules! as_words {
    ($($Shape:ty),*) => {$(
        /// Prints the balanced word inside one more pair, in time linear in its length. For the
        /// word alone, use [`to_word`](super::to_word).
        impl Display for $Shape {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                pad::as_text(f, word(self))
            }
        }

        /// Reads a balanced word inside one more pair, in linear time. White space and a byte-order
        /// mark are ignored. For the word alone, use [`from_word`](super::from_word).
        impl FromStr for $Shape {
            type Err = ParseError;

            fn from_str(text: &str) -> Result<Self, ParseError> {
                read_word(text)
            }
        }
    )*};
}
as_words!(BinaryTree, MultiwayTree, Parens);

// Each level of these two recursions writes something first, so `abbreviated` bounds their depth.

impl Debug for BinaryTree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fn term(tree: Subtree<'_>, [open, close]: [&str; 2], f: &mut Formatter<'_>) -> fmt::Result {
            let Some((first, rest)) = tree.sides() else { return f.write_char('E') };
            write!(f, "{open}C ")?;
            term(first, ["(", ")"], f)?;
            f.write_char(' ')?;
            term(rest, ["(", ")"], f)?;
            f.write_str(close)
        }
        pad::as_text(f, abbreviated(newer_std::from_fn(|f| term(self.root(), ["", ""], f))))
    }
}

impl Debug for MultiwayTree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fn term(tree: Subtree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str("F [")?;
            for (index, child) in tree.children().enumerate() {
                f.write_str(if index > 0 { "," } else { "" })?;
                term(child, f)?;
            }
            f.write_char(']')
        }
        pad::as_text(f, abbreviated(newer_std::from_fn(|f| term(self.0.root(), f))))
    }
}

impl Debug for Parens {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad::as_text(f, abbreviated(self))
    }
}

/// Prints the number in decimal.
impl Display for Dyadic {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        digits::write_decimal(&self.0, f)
    }
}

/// Reads a numeral as [`Giant`](crate::Giant) does, such as `+12`, `1_000` or `0x1F`. A decimal one
/// may have 2^22 digits. Surrounding white space and a byte-order mark are ignored.
impl FromStr for Dyadic {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        digits::parse(text).map(Self)
    }
}
