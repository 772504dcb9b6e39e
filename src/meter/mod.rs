//! Lazy numbers for checking a limit.
//!
//! A [`Meter`] reads only what decides a comparison, and cannot overflow. It keeps just its source
//! and a running total, so it costs about what a loop written by hand does.
//!
//! | To measure | Take |
//! |---|---|
//! | the depth or size of any `Serialize` value | `nesting`, `values`, with the feature `serde` |
//! | the bytes that code writes, such as JSON or a `Debug` text | [`written`] |
//! | anything that plain recursion can count | [`counted`] |
//! | the characters of a text | [`chars`] |
//! | the items of an iterator | [`len`], or [`hinted_len`] to trust its `size_hint` |
//! | the sum of integers, or of other meters | [`sum`], [`sum_of`] |
//! | the greatest of them | [`max_of`] |
//! | a tree | [`size`], [`leaves`], [`max_height`], [`min_height`] |
//! | a [`Walk`](crate::measure::Walk): a tree or graph with weights, shared nodes or cycles | [`total`], [`scaled_total`], [`heaviest_path`] |
//!
//! ```
//! use supernatural::meter;
//!
//! // Stops at the first list or object that lies inside 16 others.
//! let value = serde_json::json!({"tags": ["red", {"shade": [1, 2]}]});
//! # #[cfg(feature = "serde")]
//! assert!(meter::nesting(&value) <= 16);
//!
//! // Eleven bytes cannot be more than 280 characters, so this counts none.
//! assert!(meter::chars("a long line") <= 280);
//!
//! // Reads three words.
//! assert!(meter::len("a very long line".split(' ')) > 2);
//!
//! // Do the words fit a line of 12, with a space between each two? Stops at the fourth.
//! let words = ["so", "many", "words", "in", "this", "list"];
//! let width = meter::sum(words.iter().map(|word| word.len())) + meter::len(words) - 1;
//! assert!(width > 12);
//!
//! // Takes a thousand steps down an infinite binary tree.
//! assert!(meter::max_height((), |_| [(), ()]) >= 1000);
//! ```
//!
//! Take a `Super` instead to use one number in several expressions, to choose or build an
//! expression at run time, or to see its parts. [`Meter::into_super`] converts.
//!
//! The other types here are the sources of meters, for [naming one](Meter#naming-the-type).

// Without the forced inlining in these files, a short `a < b` takes 2.3 times the instructions.

mod compare;
mod convert;
mod count;
mod fault;
mod hinted;
mod in_turn;
mod items;
mod iter;
mod operand;
mod operations;
mod print;
mod protocol;
mod pushed;
mod question;
mod relation;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod walk;
mod weighed;

use std::cell::{Cell, RefCell};
use std::fmt;

pub use hinted::{HintedLen, hinted_len};
pub use in_turn::{MaxOf, SumOf, max_of, sum_of};
pub use iter::{Addend, Len, Sum, len, sum};
pub use operand::{Comparand, Operand, Plain};
pub use operations::{Add, Div, Max, Min, Mul, Sub};
use protocol::Bounds;
pub use protocol::Source;
pub use pushed::{Counted, Counter, Enough, counted, written};
#[cfg(feature = "serde")]
pub use pushed::{Nesting, Values, nesting, values};
pub use text::{Chars, chars};
pub use tree::{Leaves, MaxHeight, MinHeight, Size, leaves, max_height, min_height, size};
pub use walk::{Unfolding, Weighable, heaviest_path, scaled_total, total};
use weighed::{OnGraph, OnPath};

/// A lazy natural number that keeps only its [`Source`] and a running total.
///
/// ```
/// use supernatural::meter;
///
/// let mut numbers = 0..100;
/// let len = meter::len(&mut numbers);
/// assert!(len >= 10 && len > 3 && len > 10); // pulls ten items, then none, then one
/// assert_eq!(numbers.next(), Some(11));
/// ```
///
/// # Operators
///
/// `+`, `-`, `*`, `/`, [`min`](Self::min) and [`max`](Self::max) take another meter or any
/// primitive integer, and force nothing. `-` stops at zero, and `/` rounds down. The comparison
/// operators take the same, and borrow both sides. An integer always stands on the right.
///
/// Since any integer type will do, Rust takes a bare literal for an `i32`. **Give a large limit a
/// suffix:** `4u64 << 30` is four gibibytes, but `4 << 30` overflows to zero without a warning.
///
/// # Bounds
///
/// The value lies between [`lower_bound`](Self::lower_bound) and
/// [`upper_bound`](Self::upper_bound), and a question ends once they settle it. [`chars`],
/// [`hinted_len`], an integer and a source that has ended have an upper bound. Every operation
/// passes both bounds on, so `len.min(192) <= 300` pulls nothing.
///
/// But `+`, `*`, `min` and `max` pull from their sides in rounds, and may complete a round after the
/// bounds have settled the question. And [`min`](Self::min) has one exception of its own.
///
/// # What is forced
///
/// A question pulls no more from any iterator or tree than it would of the same expression as a
/// [`Super`](crate::Super), where there is one, and a later question pulls only what is new.
/// `m > n` reads until the total passes `n`, and `m >= n` until it reaches `n`. Of two meters, the
/// one that is behind is read. The cost of a pull depends only on the size of the expression.
///
/// An integer, or a meter that has ended, joins a sum or maximum with the other side's first step.
/// Any other operand that has been asked about keeps its total, but not the steps that led there.
/// So it goes on in step with the other operand at once, where a `Super` would first replay its
/// parts. Nested operations on totals beyond `u64` may also share their pulls out differently.
///
/// Code cannot be paused, so [`counted`] and its kin [run it again](counted#running-again) for a
/// later question, up to twice as far as that needs.
///
/// A question about two endless meters never returns, unless they are the same meter.
/// [`cmp_within`](Self::cmp_within) always does.
///
/// # Infinity
///
/// The meter of a [`shared`](crate::measure::Walk::shared) walk is infinite once it meets a cycle
/// that adds weight. It is then greater than every integer, equals any other infinite meter, prints
/// as `∞`, and has [`Error::Infinite`](crate::Error::Infinite) for its
/// [`try_value`](Self::try_value). Infinity times zero is zero.
///
/// # Faults
///
/// Totals are exact at any size, so a comparison cannot overflow. Only a question about numbers
/// beyond `u128`, or beyond `u64` in a walk, allocates for them. A question panics with an
/// [`Error`](crate::Error) message, or returns it in its `try_` form, on:
///
/// - a quotient by zero, or a difference or quotient of two infinities, if the answer needs it;
/// - a negative integer anywhere in the arithmetic, though in a [`sum_of`] or a [`max_of`] only
///   once it is reached;
/// - a `size_hint` that [`hinted_len`] has found to be wrong;
/// - an error of the code that [`counted`] and its kin run: see [`failure`](Self::failure);
/// - a value that is nested more than [`MAX_DEPTH`](crate::MAX_DEPTH) deep;
/// - a [`value`](Self::value) that is infinite or beyond `u64`;
/// - a count of `u64::MAX` items or more from one source;
/// - being asked by an iterator or closure, while a question about it is still in progress.
///
/// If your iterator or closure panics, the panic reaches the caller. The total so far still answers
/// what it can, and a question that needs more of that source panics again.
///
/// # Naming the type
///
/// A meter's type spells out its expression, as an iterator's does. Write it in full, or hide it
/// behind [`Source`], as you must for the meter of a walk:
///
/// ```
/// use std::str::Chars;
/// use supernatural::meter::{self, Add, Len, Meter, Plain, Source};
///
/// fn quoted(text: &str) -> Meter<Add<Len<Chars<'_>>, Plain>> {
///     meter::len(text.chars()) + 2
/// }
/// fn words(text: &str) -> Meter<impl Source> {
///     meter::len(text.split(' '))
/// }
/// assert!(quoted("to be") == 7 && words("to be") < quoted("or"));
/// ```
///
/// # Threads
///
/// A meter is `Send` if its source is, so a spawned task can hold one across an `.await`. Questions
/// change it through `&self`, so it is not `Sync`.
///
/// ```compile_fail,E0277
/// fn share(_: impl Sync) {}
/// share(supernatural::meter::len(0..3));
/// ```
#[must_use = "a lazy number does nothing until a question is asked of it"]
pub struct Meter<S> {
    source: RefCell<S>,
    /// The bounds when the latest question began, for while that has the source.
    bounds_before: Cell<Bounds>,
}

impl<S> Meter<S> {
    #[inline]
    fn new(source: S) -> Self {
        Self { source: source.into(), bounds_before: Bounds::UNKNOWN.into() }
    }
}

/// A source is never seen outside its meter, but a `derive` on a type that holds one asks for this.
macro_rules! opaque_debug {
    ($($Name:ident [$($parameter:tt),*];)*) => {$(
        impl<$($parameter),*> fmt::Debug for $Name<$($parameter),*> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($Name)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_debug! {
    Len[I]; HintedLen[I]; Chars['t]; Sum[I]; SumOf[I, S]; MaxOf[I, S]; Plain[];
    OnPath[T, C, I, M, H]; OnGraph[T, C, I, F, K, M, V];
    Size[T, F, C]; Leaves[T, F, C]; MaxHeight[T, F, C]; MinHeight[T, F, C];
    Add[A, B]; Sub[A, B]; Mul[A, B]; Div[A, B]; Min[A, B]; Max[A, B];
    Counted[F];
}
#[cfg(feature = "serde")]
opaque_debug! { Values[T]; Nesting[T]; }
