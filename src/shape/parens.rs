//! Balanced words, packed into bits.

use std::cmp::Ordering;
use std::convert::identity;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{BinaryTree, Catalan, Storage, Subtree, count_brackets, packed};
use crate::Error;
use crate::support::bits;
use crate::support::bits::{MAX_BITS, Writer};
use crate::support::error::OrPanic;

/// A word of balanced parentheses, packed at one bit each. It holds up to 2^30 of them.
///
/// This is the smallest shape in memory, and the slowest to take apart: `pair`, `split`, `clone`,
/// `==`, `<` and `Hash` are linear in the length of the word. Parity is O(1). `<` is the
/// [structural order](crate::catalan#order), and **not** the order of numbers.
///
/// `Display` and `FromStr` use the word inside **one more pair**, which stands for the root. For a
/// Dyck word as the books write it, use [`from_word`](super::from_word) and
/// [`to_word`](super::to_word).
///
/// ```
/// use supernatural::catalan::{Catalan, Parens};
///
/// let (first, rest) = "((())())".parse::<Parens>()?.split().unwrap();
/// assert_eq!(format!("{first} {rest}"), "(()) (())");
/// # Ok::<(), supernatural::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Parens {
    /// The bits that [`packed`] describes, at any length.
    word: BigUint,
    has_odd_width: bool,
}

impl Parens {
    fn new(word: BigUint) -> Self {
        let mut shape = Self { word, has_odd_width: false };
        let mut start = 0;
        while start < shape.word.bits() {
            (start, shape.has_odd_width) = (shape.closing(start) + 1, !shape.has_odd_width);
        }
        shape
    }

    #[inline]
    pub(super) fn from_bits(word: u128, has_odd_width: bool) -> Self {
        Self { word: bits::from_u128(word), has_odd_width }
    }

    /// The shape of a balanced word, without its outermost pair.
    pub(super) fn from_brackets(brackets: impl Iterator<Item = bool>) -> Result<Self, Error> {
        let mut word = Writer::default();
        for opens in brackets {
            MAX_BITS.admit(word.len() + 1)?;
            word.push_word((!opens).into(), 1);
        }
        Ok(Self::new(word.finish()))
    }

    /// A tree that is too large to be packed.
    fn from_nodes(tree: &BinaryTree) -> Result<Self, Error> {
        // Sharing can make the word exponentially longer than the tree, so it is measured first.
        let mut word = Writer::with_capacity(count_brackets(tree)?);
        tree.brackets().for_each(|opens| word.push_word((!opens).into(), 1));
        Ok(Self { word: word.finish(), has_odd_width: tree.has_odd_width() })
    }

    /// The position of the bracket that closes the one at `start`.
    fn closing(&self, start: u64) -> u64 {
        let (mut at, mut depth) = (start + 1, 1);
        for word in (bits::word_index(at)..).map_while(|index| bits::word(&self.word, index)) {
            let (mut word, unread) = (word >> (at % 64), 64 - at % 64);
            let closes = u64::from(word.count_ones());
            if closes < depth {
                (at, depth) = (at + unread, depth + unread - 2 * closes);
                continue;
            }
            for _ in 0..unread {
                depth = if word & 1 == 1 { depth - 1 } else { depth + 1 };
                if depth == 0 {
                    return at;
                }
                (at, word) = (at + 1, word >> 1);
            }
        }
        unreachable!("the word is balanced")
    }

    /// The shape inside the bracket at `start`, and the position after its closing bracket.
    fn child_at(&self, start: u64) -> Option<(Self, u64)> {
        let end = (start < self.word.bits()).then(|| self.closing(start))?;
        Some((Self::new(bits::slice(&self.word, start + 1, end - start - 1)), end + 1))
    }
}

impl Catalan for Parens {
    const STORAGE: Storage<Self> = Storage::Parens(identity);

    fn empty() -> Self {
        Self::default()
    }

    #[track_caller]
    fn pair(first: Self, rest: Self) -> Self {
        Self::try_pair(first, rest).or_panic()
    }

    fn try_pair(first: Self, rest: Self) -> Result<Self, Error> {
        let length = first.word.bits() + 2;
        MAX_BITS.admit(length + rest.word.bits())?;
        let mut word = (rest.word << length) | (first.word << 1u8);
        word.set_bit(length - 1, true);
        Ok(Self { word, has_odd_width: !rest.has_odd_width })
    }

    fn split(&self) -> Option<(Self, Self)> {
        let (first, after) = self.child_at(0)?;
        Some((first, Self { word: &self.word >> after, has_odd_width: !self.has_odd_width }))
    }

    fn has_odd_width(&self) -> bool {
        self.has_odd_width
    }

    fn children(&self) -> impl Iterator<Item = Self> + use<> {
        let (shape, mut start) = (self.clone(), 0);
        std::iter::from_fn(move || {
            let child;
            (child, start) = shape.child_at(start)?;
            Some(child)
        })
    }

    fn try_from_children(children: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        let mut word = Writer::default();
        for child in children {
            MAX_BITS.admit(word.len() + child.word.bits() + 2)?;
            word.push_word(0, 1);
            word.push_number(&child.word, child.word.bits());
            word.push_word(1, 1);
        }
        Ok(Self::new(word.finish()))
    }

    #[inline]
    fn brackets(&self) -> impl Iterator<Item = bool> {
        let (mut words, mut word) = (self.word.iter_u64_digits(), 0);
        (0..self.word.bits()).map(move |at| {
            word = if at % 64 == 0 { words.next().unwrap_or(0) } else { word >> 1 };
            word & 1 == 0
        })
    }

    #[inline]
    fn to_tree(&self) -> BinaryTree {
        match self.word.to_u128() {
            Some(word) => BinaryTree::from_bits(word, self.has_odd_width),
            None => BinaryTree::from_brackets(self.brackets()),
        }
    }

    #[inline]
    fn try_from_tree(tree: &BinaryTree) -> Result<Self, Error> {
        let Subtree::Packed(packed) = tree.root() else { return Self::from_nodes(tree) };
        Ok(Self::from_bits(packed.word().into(), packed.has_odd_width()))
    }
}

impl Ord for Parens {
    fn cmp(&self, other: &Self) -> Ordering {
        let words = self.word.iter_u64_digits().zip(other.word.iter_u64_digits());
        let difference = (0..).step_by(64).zip(words).find(|(_, (a, b))| a != b);
        let (start, words) = difference.unwrap_or_default();
        packed::order(words.into(), [self, other].map(|shape| shape.word.bits() - start))
    }
}

impl PartialOrd for Parens {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
