//! How this crate's own shapes are stored, and the work on whole words that depends on that.

use super::{BinaryTree, Catalan, Parens, packed, try_convert};
use crate::Error;
use crate::support::bits::MAX_BITS;

/// What generic code may assume of a shape type `T`. It never changes a result.
///
/// It is public only so that it can stand in a public trait. Users cannot name it.
#[derive(Debug)]
pub enum Storage<T> {
    /// A user's type.
    Unknown,
    /// `to_tree` keeps subtrees shared, and so is quick however long the word is.
    Shared,
    /// The bits of a number.
    Number,
    /// `T` is `Parens`, and this is the identity.
    Parens(fn(Parens) -> T),
}

impl<T> Storage<T> {
    /// Such shapes share nothing, and a tree can take hundreds of times their memory.
    pub(crate) const fn is_bit_string(&self) -> bool {
        matches!(self, Self::Number | Self::Parens(_))
    }
}

/// The shape of a balanced word without its outermost pair.
pub(crate) fn from_brackets<T: Catalan>(brackets: impl Iterator<Item = bool>) -> Result<T, Error> {
    // Most words are short, and so need no buffer and no stacks.
    let mut rest = brackets.fuse();
    let (start, len) = packed::start_of(&mut rest, 128);
    if len < 128 {
        return from_bits(start, packed::has_odd_width(start));
    }
    let brackets = packed::brackets(start, len).chain(rest);
    match T::STORAGE {
        Storage::Parens(same) => Parens::from_brackets(brackets).map(same),
        Storage::Number => try_convert(&Parens::from_brackets(brackets)?),
        Storage::Unknown | Storage::Shared => {
            T::try_from_tree(&BinaryTree::from_brackets(brackets))
        }
    }
}

/// The shape of up to 64 pairs with this [word](packed), and this parity of its children.
#[inline]
pub(crate) fn from_bits<T: Catalan>(word: u128, has_odd_width: bool) -> Result<T, Error> {
    match T::STORAGE {
        // Above 32 pairs, this is four times as fast as building a tree first.
        Storage::Parens(same) => Ok(same(Parens::from_bits(word, has_odd_width))),
        _ => T::try_from_tree(&BinaryTree::from_bits(word, has_odd_width)),
    }
}

/// The length of a shape's word, unless a bit string could not hold that. It builds no word.
pub(crate) fn count_brackets<T: Catalan>(shape: &T) -> Result<u64, Error> {
    match T::STORAGE {
        Storage::Shared => MAX_BITS.admit(shape.to_tree().root().count_brackets()),
        _ => shape.brackets().try_fold(0, |count, _| MAX_BITS.admit(count + 1)),
    }
}
