//! `Giant`: the type here, its canonical form in `repr`, and one folder for each family of
//! operations.
//!
//! A `Giant` is a word, a `BigUint`, or a node that lists *terms*, each ±odd × 2^exponent, whose
//! exponents are again `Giant`s. An operation lists the terms of its result in any order, and calls
//! `normalise`. That sorts them, adds each *cluster* of terms that are close enough to change each
//! other, and cuts those sums at their long runs again.
//!
//! For `(2^x + 1) * (2^x - 1)`, with `x` a tower, the product lists `2^2x`, `-2^x`, `2^x` and `-1`.
//! The middle two are one cluster, whose sum is zero. The other two are far apart, and stay as they
//! are.

mod arithmetic;
mod convert;
mod num;
mod repr;
mod residue;
mod text;

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use convert::numbers::GiantOr;
use num_bigint::BigUint;
use repr::node::Node;

/// An exact natural number that can be a tower of exponents, and is as fast as a [`BigUint`] when
/// it is not.
///
/// Runs of 1,024 or more equal bits take no space, and their lengths are again `Giant`s. So a
/// number costs what its dense stretches cost, however far apart they lie. Nothing is lazy.
///
/// ```
/// use supernatural::Giant;
///
/// let tower = Giant::tower(6);
/// assert_eq!((&tower - 1u8).to_string(), "2^2^65536 - 1");
/// assert_eq!((&tower + 1u8) * (&tower - 1u8), &tower * &tower - 1u8);
/// assert_eq!(Giant::tower(100) % 10_000_000_000u64, Giant::from(3_432_948_736u64));
/// ```
///
/// # Costs
///
/// A value below 2^64 is inline and never allocates. A number with no long run is a `BigUint` and
/// costs the same. Any other is a sum of *terms*: a dense stretch, times a power of two. `clone` is
/// O(1), and so are `==` and `Hash` on a number with a long run, whose hash differs between runs of
/// a program. Each value has one form.
///
/// With *t* and *u* terms in the operands, and besides the arithmetic on dense stretches:
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `exp2`, `trailing_zeros` | O(1) |
/// | comparison | O(1) between towers of different sizes; otherwise a walk down the highest terms that differ |
/// | `bits`, `ilog2` | an addition of exponents |
/// | `bit` | log *t* comparisons of exponents |
/// | `+`, `-`, `&`, `\|`, `^` | *t* + *u* comparisons of exponents |
/// | `<<`, `>>`, `count_ones`, `runs`, division by a power of two | *t* additions of exponents |
/// | `*` | *t* × *u* additions of exponents, or one dense product if that is less |
/// | `/`, `isqrt` | a product and a subtraction for each term of the answer, or one dense division |
/// | `nth_root`, `cbrt` | a power for each term of the answer, or a few dense powers |
/// | `%`, `modpow` | a modular power for each term, in at most as many levels as the modulus has bits; or a division if that is less |
/// | `gcd` | a remainder for each step of Euclid's algorithm; Lehmer's method once no long run is left |
/// | `tree_size`, `dual` | a step for each run of each distinct subtree |
///
/// # Limits
///
/// Some results do not compress, such as a tower divided by 3. A product, power, quotient or
/// conversion that would take more than 2^30 bits is refused before it is built, and so is a
/// quotient or root of a longer number that does not compress. The `try_` methods return
/// [`Error::TooLarge`](crate::Error::TooLarge), and the operators panic with its message. `-`
/// panics on underflow, and `/` and `%` on a zero divisor.
///
/// # In place of `BigUint`
///
/// `Giant` has `BigUint`'s operators, and its methods for bytes, digits, numerals, bits, powers and
/// roots, under the same names. It differs in these ways:
///
/// | | `BigUint` | `Giant` |
/// |---|---|---|
/// | `bits`, `count_ones`, `trailing_zeros`, `trailing_ones` | a `u64` | a `Giant`; convert it with `u64::try_from` |
/// | `iter_u32_digits`, `iter_u64_digits` | borrow, and have named types | copy the digits |
/// | An exponent of `Pow` | any unsigned type | a `u32` or a `Giant` |
/// | A shift count | any primitive | any unsigned one, an `i32`, a `BigUint` or a `Giant` |
/// | `Sum`, `Product` | of any operand | of `Giant`s; use `map(Giant::from)` |
/// | `FromStr` | a decimal numeral | an expression, with limits; `from_str_radix` reads what `BigUint` does |
/// | `Display`, `Debug` | decimal | an expression for a long sparse number; `to_str_radix(10)` is always decimal |
/// | `{:x}`, `{:o}`, `{:b}` | every digit | beyond 2^30 bits, what `Display` prints |
/// | A result that is too large | exhausts memory | is [refused](#limits) |
/// | `serde` | a list of digits | a string |
/// | `modinv`, `new_const`, `BigInt`, `rand` | built in | through `to_biguint`, `to_bigint` and `Giant::from` |
///
/// # Text
///
/// `Display` is exact: decimal for an ordinary number, and an expression beyond. `FromStr` reads
/// that, and arithmetic in general. `Debug` is always short.
#[derive(Clone)]
pub struct Giant(Repr);

#[derive(Clone)]
enum Repr {
    Small(u64),
    /// Above `u64::MAX`, and without a long run.
    Dense(Arc<BigUint>),
    /// Interned, so equal values are one node.
    Sparse(Arc<Node>),
}

impl Giant {
    /// Zero.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::ZERO.to_string(), "0");
    /// ```
    pub const ZERO: Self = Self(Repr::Small(0));

    /// One.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::ONE.to_string(), "1");
    /// ```
    pub const ONE: Self = Self(Repr::Small(1));

    #[inline]
    fn small(&self) -> Option<u64> {
        if let Repr::Small(word) = self.0 { Some(word) } else { None }
    }

    #[inline]
    fn node(&self) -> Option<&Node> {
        if let Repr::Sparse(node) = &self.0 { Some(node) } else { None }
    }

    /// The number as a `BigUint`, unless it has a long run. Unlike `expanded`, this takes O(1).
    #[inline]
    fn dense(&self) -> Option<Cow<'_, BigUint>> {
        match &self.0 {
            Repr::Small(word) => Some(Cow::Owned((*word).into())),
            Repr::Dense(n) => Some(Cow::Borrowed(n)),
            Repr::Sparse(_) => None,
        }
    }
}

impl Default for Giant {
    /// Zero.
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Giant {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a == b,
            (Repr::Dense(a), Repr::Dense(b)) => Arc::ptr_eq(a, b) || a == b,
            (Repr::Sparse(a), Repr::Sparse(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Eq for Giant {}

impl Hash for Giant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Repr::Small(word) => word.hash(state),
            Repr::Dense(n) => n.hash(state),
            Repr::Sparse(node) => node.digest.hash(state),
        }
    }
}
