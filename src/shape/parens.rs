//! Balanced words, packed into bits.

use num_bigint::BigUint;

use super::{BinaryTree, Catalan, Memo};
use crate::Error;
use crate::bits::{self, MAX_BITS, Writer};
use crate::error::OrPanic;

/// A word of balanced parentheses, packed at one bit each. It holds up to 2^30 of them.
///
/// This is the smallest shape in memory, and the slowest to take apart: `pair`, `split`, `clone`,
/// `==` and `Hash` are linear in the length of the word. Parity is O(1). `Display` and `FromStr`
/// use the word itself.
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
    /// The word inside the outermost pair, from the lowest bit, with a one for each closing
    /// bracket. It ends with one, so the number's length is the word's.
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

    /// The shape of a text, unless that is not one balanced word with white space.
    pub(super) fn read(text: &str) -> Result<Option<Self>, Error> {
        let Some(inside) = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) else {
            return Ok(None);
        };
        if inside.len() as u64 > MAX_BITS.0 {
            MAX_BITS.admit(2 * inside.bytes().filter(|&byte| byte == b'(').count() as u64)?;
        }
        let (mut word, mut depth) = (Writer::default(), 0u64);
        for bracket in inside.chars().filter(|c| !c.is_whitespace()) {
            match bracket {
                '(' => depth += 1,
                ')' if depth > 0 => depth -= 1,
                _ => return Ok(None),
            }
            word.push_word((bracket == ')').into(), 1);
        }
        Ok((depth == 0).then(|| Self::new(word.finish())))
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
    const IS_BIT_STRING: bool = true;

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

    fn brackets(&self) -> impl Iterator<Item = bool> {
        (0..self.word.bits()).map(|at| !self.word.bit(at))
    }

    fn try_from_tree(tree: &BinaryTree) -> Result<Self, Error> {
        // Sharing can make the word exponentially longer than the tree, so it is measured first.
        fn length(tree: &BinaryTree, memo: &mut Memo<Option<u64>>) -> Option<u64> {
            let Some((first, rest)) = tree.sides() else { return Some(0) };
            memo.get(tree, |memo| {
                length(first, memo)?.checked_add(length(rest, memo)?)?.checked_add(2)
            })
        }
        MAX_BITS.admit(length(tree, &mut Memo::default()))?;
        let mut word = Writer::default();
        tree.brackets().for_each(|opens| word.push_word((!opens).into(), 1));
        Ok(Self { word: word.finish(), has_odd_width: tree.has_odd_width() })
    }
}
