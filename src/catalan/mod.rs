//! Trees and Dyck words: listing, ranking and drawing them, and arithmetic on any of them.
//!
//! A *shape* is either empty or a pair of shapes. Binary trees, multiway trees and balanced words
//! are all shapes, and so are the natural numbers once a pairing function is chosen. Going the
//! other way, a pairing function makes every shape a number, and a tower of exponents a small one.
//!
//! | | |
//! |---|---|
//! | Dyck words, as the books write them | [`from_word`], [`to_word`] |
//! | Shapes | [`Catalan`]: [`BinaryTree`], [`MultiwayTree`], [`Parens`], [`BigUint`](crate::BigUint), [`Dyadic`] |
//! | Numbers over any shape | [`RunLength`], [`SystemT`], and what they share: [`ShapeNumber`] |
//! | Between shapes | [`convert`], [`try_convert`], [`graphviz`] |
//! | Shapes of one size | [`number`], [`shapes`], [`rank`], [`unrank`], [`random`] |
//! | Lazy measures | [`size`], [`depth`] |
//!
//! This is the clear, generic form of Tarau's algorithms. Nothing here is lazy unless it returns a
//! [`Super`](crate::Super) or an iterator.
//!
//! ```
//! use supernatural::catalan::{self, BinaryTree, RunLength};
//!
//! let tree: BinaryTree = catalan::from_word("(()())").unwrap();
//! assert_eq!(catalan::shapes(3).nth(3), Some(tree));
//!
//! let tower = (0..7).fold(RunLength::<BinaryTree>::from(0u64), |x, _| x.exp2());
//! assert_eq!(tower.shape().to_string(), "((((((())))))())"); // 2^2^65536
//! assert_eq!((&tower * &tower).log2(), tower.log2() * 2);
//! ```
//!
//! # Order
//!
//! [`BinaryTree`], [`MultiwayTree`] and [`Parens`] are ordered by their structure, as `derive`
//! would order them. The empty shape is least, and two pairs compare by their first sides and then
//! by their rests. That is the order of their words with `)` before `(`, so for shapes of one size
//! it is the order of [`rank`]. It is **not** the order of the numbers that they stand for, which
//! [`RunLength`] and [`SystemT`] have.
//!
//! ```
//! use supernatural::catalan::{BinaryTree, RunLength};
//!
//! let [three, five] = [3u8, 5].map(RunLength::<BinaryTree>::from);
//! assert!(three < five && three.shape() > five.shape());
//! ```

mod arithmetic;
mod count;
mod list;
mod random;
mod ranking;
pub(crate) mod table;

pub use arithmetic::{RunLength, ShapeNumber, SystemT};
pub use count::{number, try_number};
pub use list::shapes;
pub use random::random;
pub use ranking::{rank, unrank};

pub use crate::shape::{
    BinaryTree, Dyadic, MultiwayTree, depth, from_word, graphviz, size, to_word, try_convert,
};

// Rustdoc 1.95 finds an alias of a re-exported item only if it stands on the re-export.
#[doc(alias("Cat", "PureTypes"))]
pub use crate::shape::Catalan;
#[doc(alias = "catShow")]
pub use crate::shape::Parens;
#[doc(alias = "view")]
pub use crate::shape::convert;
use crate::support::error::Limit;

/// A shape at this limit takes 64 MiB as a `Parens`, and up to 16 GiB as a tree.
const MAX_BUILT: Limit = Limit(1 << 28, "pairs in a shape that is listed or drawn at random");
