//! A [`Tree`] as text.

use std::fmt::{self, Debug, Display, Formatter, Write};
use std::str::FromStr;

use super::tree::{Tree, atom_and_children};
use crate::ParseError;
use crate::shape::Subtree;
use crate::support::newer_std;
use crate::support::{pad, stack};
use crate::text::{abbreviated, trimmed};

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

    pub(super) fn write(&self, tree: &Tree, f: &mut Formatter<'_>) -> fmt::Result {
        fn write(tree: Subtree<'_>, style: &Style, f: &mut Formatter<'_>) -> fmt::Result {
            let (atom, list) = atom_and_children(tree);
            if let Some(atom) = atom {
                return write!(f, "{}{atom}", style.atom_prefix);
            }
            write!(f, "{}{}", style.list_prefix, style.brackets[0])?;
            for (index, child) in list.children().enumerate() {
                if index > 0 {
                    f.write_char(style.separator)?;
                }
                stack::grow(|| write(child, style, f))?;
            }
            f.write_char(style.brackets[1])
        }
        write(tree.0.root(), self, f)
    }

    /// Reads one tree in this style, in linear time and without recursion. `atom` and `list` build
    /// its nodes, or say why they cannot.
    pub(super) fn parse<T>(
        &self,
        text: &str,
        mut atom: impl FnMut(u64) -> Result<T, String>,
        mut list: impl FnMut(Vec<T>) -> Result<T, String>,
    ) -> Result<T, ParseError> {
        let [open, close] = self.brackets;
        // White space may always stand between siblings, and need not.
        let separator = Some(self.separator).filter(|separator| !separator.is_whitespace());
        let mut trees = Vec::new();
        // For each open bracket, the text from there on, and where its children start in `trees`.
        let mut unclosed: Vec<(&str, usize)> = Vec::new();
        let (mut rest, mut after_tree, mut after_separator) = (trimmed(text), false, false);
        while let Some(next) = rest.chars().next() {
            let fault = |cause: String| ParseError::at(text, rest, cause);
            let mut length = next.len_utf8();
            if after_tree && unclosed.is_empty() {
                return Err(fault(format!("expected the end of the text, found {next:?}")));
            } else if next == close && !after_separator {
                let (start, first) =
                    unclosed.pop().ok_or_else(|| fault(format!("unmatched {close:?}")))?;
                let node = list(trees.drain(first..).collect());
                trees.push(node.map_err(|cause| ParseError::at(text, start, cause))?);
            } else if let Some(separator) = separator.filter(|_| after_tree) {
                if next != separator {
                    let cause = format!("expected {separator:?} or {close:?}, found {next:?}");
                    return Err(fault(cause));
                }
            } else if next == open {
                unclosed.push((rest, trees.len()));
            } else if next.is_ascii_digit() {
                length = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
                let number =
                    rest[..length].parse().map_err(|_| "an atom must be below 2^64".into());
                trees.push(number.and_then(&mut atom).map_err(fault)?);
            } else {
                return Err(fault(self.no_tree_starts_with(next)));
            }
            after_separator = Some(next) == separator;
            after_tree = next != open && !after_separator;
            rest = rest[length..].trim_start();
        }
        match (unclosed.pop(), trees.pop()) {
            (Some((start, _)), _) => Err(ParseError::at(text, start, format!("unclosed {open:?}"))),
            (None, Some(tree)) => Ok(tree),
            (None, None) => Err(ParseError::at(
                text,
                rest,
                format!("expected {open:?} or an atom, found nothing"),
            )),
        }
    }

    fn no_tree_starts_with(&self, found: char) -> String {
        let advice = match found {
            ',' if self.separator == ',' => "",
            ',' => ": separate items with spaces, as in `(0 1)`, or use braces, as in `{0,1}`",
            '(' | '{' => ": a tree has round brackets or braces, but not both",
            _ => "",
        };
        format!("expected {:?} or an atom, found {found:?}{advice}", self.brackets[0])
    }
}

impl Display for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad::view(|f| Style::LIST.write(self, f)).fmt(f)
    }
}

impl Debug for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad::as_text(f, abbreviated(newer_std::from_fn(|f| Style::CONSTRUCTORS.write(self, f))))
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
