//! Arithmetic on Catalan families, generic over the shape.
//!
//! A *shape* is either empty or a pair of shapes. Binary trees, multiway trees and balanced words
//! are all shapes, and so are the natural numbers once a pairing function is chosen. Going the
//! other way, a pairing function makes every shape a number, and a tower of exponents a small one.
//!
//! | | |
//! |---|---|
//! | Shapes | [`Catalan`]: [`BinaryTree`], [`MultiwayTree`], [`Parens`], [`BigUint`](crate::BigUint), [`Dyadic`] |
//! | Numbers over any shape | [`RunLength`], [`SystemT`], and what they share: [`ShapeNumber`] |
//! | Between shapes | [`convert`], [`try_convert`], [`graphviz`] |
//! | Counting | [`number`], [`shapes`], [`rank`], [`unrank`] |
//! | Lazy measures | [`size`], [`depth`] |
//!
//! This is the clear, generic form of Tarau's algorithms. Nothing here is lazy unless it returns a
//! [`Super`](crate::Super) or an iterator.
//!
//! ```
//! use supernatural::catalan::{BinaryTree, RunLength};
//!
//! let tower = (0..7).fold(RunLength::<BinaryTree>::from(0u64), |x, _| x.exp2());
//! assert_eq!(tower.shape().to_string(), "((((((())))))())"); // 2^2^65536
//! assert_eq!((&tower * &tower).log2(), tower.log2() * 2);
//! ```

mod arithmetic;
mod count;

pub use arithmetic::{RunLength, ShapeNumber, SystemT};
pub use count::{number, rank, shapes, try_number, unrank};

pub use crate::shape::{
    BinaryTree, Catalan, Dyadic, MultiwayTree, Parens, convert, depth, graphviz, size, try_convert,
};
