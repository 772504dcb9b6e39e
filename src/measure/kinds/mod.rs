//! The parts of a [`Walk`](super::Walk)'s type, for a function that returns one.
//!
//! | Made by | Children come from | Then by | A node met again is |
//! |---|---|---|---|
//! | `Walk::new` | [`Listed`] | nothing more | a new node: [`Unshared`] |
//! | `Walk::try_new` | [`Failing`] | `shared`, `shared_by` | counted again: [`Shared`] |
//! | `Walk::visit` | [`Visitor`] | `distinct`, `distinct_by` | passed over: [`Distinct`] |
//!
//! ```
//! use supernatural::measure::Walk;
//! use supernatural::measure::kinds::{Itself, Listed, Shared};
//!
//! type Divisors<F> = Walk<u64, Listed<F>, Shared<Itself<u64>>>;
//!
//! fn divisors(of: u64) -> Divisors<impl FnMut(&u64) -> Vec<u64>> {
//!     Walk::new(of, |&n| (1..n).filter(|d| n % d == 0).collect()).shared()
//! }
//! assert!(divisors(12).leaves() == 8 && divisors(12).max_height() == 3);
//! ```

mod closures;
mod visitor;

use num_bigint::BigUint;

use super::traversal::structure::Structure;
use crate::Super;
pub use closures::{Failing, Listed};
pub use visitor::Visitor;

/// A source of the children of nodes `T`. It decides the type of a walk's measures.
///
/// This trait is sealed.
///
/// ```
/// use supernatural::measure::{Walk, kinds::Children};
///
/// fn bytes<'a, C: Children<&'a str> + 'a>(walk: Walk<&'a str, C>) -> C::Number<'a> {
///     walk.total(|text| text.len() as u64)
/// }
/// assert_eq!(bytes(Walk::new("abc", |text| text.get(1..))), 6);
/// ```
#[expect(private_bounds, reason = "the supertrait is the seal")]
pub trait Children<T>: Structure<T> {
    /// A measure with `u64` parts: a [`Super`], or a [`Fallible`](crate::Fallible) if the source
    /// can fail.
    type Number<'a>: From<Super<'a>>;
    /// A measure with [`BigUint`] parts: a [`Super`], or a [`BigFallible`](crate::BigFallible) if
    /// the source can fail.
    type BigNumber<'a>: From<Super<'a, BigUint>>;
}

/// A walk of a tree, in which no node is looked up.
///
/// ```
/// use supernatural::measure::{Walk, kinds::Unshared};
///
/// let walk: Walk<u8, _, Unshared> = Walk::new(3, |&n| 0..n);
/// assert_eq!(walk.size(), 8);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unshared;

/// A walk of a graph's unfolding, whose nodes have their keys from the closure `F`.
///
/// ```
/// use supernatural::measure::{Walk, kinds::Shared};
///
/// let walk: Walk<u8, _, Shared<_>> = Walk::new(3, |&n| 0..n).shared_by(|&n| n);
/// assert_eq!(walk.size(), 8);
/// ```
#[derive(Clone, Copy)]
pub struct Shared<F>(pub(crate) F);

/// A walk of a graph's distinct nodes, which have their keys from the closure `F`.
///
/// ```
/// use supernatural::measure::{Walk, kinds::Distinct};
///
/// let walk: Walk<u8, _, Distinct<_>> = Walk::new(3, |&n| 0..n).distinct_by(|&n| n);
/// assert_eq!(walk.size(), 4);
/// ```
#[derive(Clone, Copy)]
pub struct Distinct<F>(pub(crate) F);

/// The closure of `shared` and `distinct`, by which a node is its own key.
///
/// ```
/// use supernatural::measure::{Walk, kinds::{Distinct, Itself}};
///
/// let walk: Walk<u8, _, Distinct<Itself<u8>>> = Walk::new(3, |&n| 0..n).distinct();
/// assert_eq!(walk.size(), 4);
/// ```
pub type Itself<T> = fn(&T) -> T;

/// A closure has no `Debug`, so these print their names alone.
macro_rules! opaque_debug {
    ($($Name:ident<$($Parameter:ident),*>),*) => {$(
        impl<$($Parameter),*> std::fmt::Debug for $Name<$($Parameter),*> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(stringify!($Name))
            }
        }
    )*};
}

opaque_debug!(Listed<F>, Failing<F>, Visitor<T, F>, Shared<F>, Distinct<F>);
