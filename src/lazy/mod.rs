//! `Super`: the type here, what builds it in `build`, `feed`, `fix` and `operations`, what forces
//! it in `questions`, and the machinery under them all in `engine`.

// Without the forced inlining in these files, a chain of `cons` takes 1.13 times the instructions.

mod build;
mod engine;
mod fallible;
pub(crate) mod feed;
mod fix;
pub(crate) mod integrations;
mod operations;
mod questions;
mod text;

use std::mem;
use std::rc::Rc;

use engine::{End, Handle, Reader, Rest, Run, Source};
pub use fallible::{BigFallible, Failure, Fallible};
use operations::pair::Pair;
pub use questions::parts::Parts;
pub use questions::select::Ascending;

use crate::Natural;

/// A lazy natural number: a sum of positive *parts*, computed only as far as a question needs.
///
/// These are the super-naturals of Hinze and Runciman. A number with one part is an ordinary
/// integer, and one made of ones is a Peano numeral. Its *width* is the number of parts, its
/// *height* is the largest part, and there may be no last part. `N` is the type of the parts, and
/// `'a` is the lifetime of whatever the number borrows in order to compute them.
///
/// ```
/// use supernatural::{LazyMeasure, Super};
///
/// let primes = (2u64..).filter(|n| (2..*n).all(|d| n % d != 0)).lazy_len();
/// let pairs = &primes * &primes; // forces nothing
/// assert!(pairs > 99); // finds ten primes
///
/// let six = Super::from_parts([1u64; 6]);
/// assert_eq!((&six * &six).notation(9).to_string(), "1 :+ 3 :+ 5 :+ 7 :+ 9 :+ 11 :+ O");
/// ```
///
/// Where nothing else fixes the part type, name it: `Super::<u64>::infinity()`,
/// `Super::from(5u64)`.
///
/// # What is forced
///
/// Building an expression forces nothing. Each part is computed at most once, and clones share it.
///
/// | Expression | To give its *k*th part, it forces | Cost |
/// |---|---|---|
/// | `a + b`, `a * b` | *k* parts of each side | O(1) per part |
/// | `a.min(b)` | at most *k* parts of each side, fewer of one that is ahead | O(1) per part read |
/// | `a.max(b)` | *k* parts of each side; once one ends, the other until it is ahead | O(1) per part read |
/// | `a - b` (zero if `b` is larger), `a / b` | the smaller side in full, then more of `a` | O(1) per part read |
/// | `a % b` | all of `a`, and `b` until it is larger | O(1) per part read |
///
/// A comparison reads the side that is behind, until the answer is certain: `a > n` reads until the
/// parts pass `n`, and `a >= n` until they reach it. Equality, order and `Hash` go by value;
/// [`strong_eq`](Self::strong_eq) compares parts. Asking again about forced parts takes amortised
/// O(log parts) time.
///
/// A question about two endless numbers never returns, unless they are clones or both are known to
/// be infinite. Neither does one that needs the end of an endless number, such as
/// [`value`](Self::value), `Display` or `Hash`. [`cmp_within`](Self::cmp_within) always returns.
///
/// # Infinity
///
/// [`infinity`](Self::infinity), the measure of a cycle and the cost of an unreachable goal are
/// *known* to be infinite. So is any result that is infinite because of them, from the moment that
/// reading meets them. It then equals every other such number, passes any limit at once, and has
/// [`Error::Infinite`](crate::Error::Infinite) for its [`try_value`](Self::try_value). Its parts
/// stay what they are.
///
/// ```
/// # use supernatural::Super;
/// let double = Super::<u64>::cons(5, Super::infinity) * 2;
/// assert!(double == Super::infinity() && double > 1 << 60);
/// assert!(double.parts().take(3).eq([10, 2, 2]));
/// ```
///
/// Infinity times zero is zero. The remainder of an infinite number, and the difference or quotient
/// of two, are an [`Error::NeverEnds`](crate::Error::NeverEnds), though under a budget the last two
/// just never finish. After [`map_parts`](Self::map_parts), which may leave parts out, a number is
/// only endless. A fault that is met before the infinity is still a fault.
///
/// # Memory
///
/// Methods that take `&self` remember the parts they force, at under 2 bytes for a part below 256
/// and under 24 for a larger `u64`. A long run of equal parts is stored as one. Methods that take
/// `self` stream a number that has no clones, in constant memory. `clone` is O(1).
///
/// A recursion over a graph can keep a number for each node in a table, so that it visits none
/// twice. Each keeps its own parts, so time and memory can be the nodes times their values. And
/// **on a cycle the numbers hold each other, and are never freed**.
///
/// ```
/// use supernatural::Super;
///
/// // T(k) = 1 + max(T(k − 1), 1 + T(k − 1)). Without the table, T(60) would take 2^60 calls.
/// let mut table = vec![Super::<u64>::zero()];
/// for k in 1..=60 {
///     let before = table[k - 1].clone();
///     table.push(Super::cons(1, move || before.clone().max(before.succ())));
/// }
/// assert_eq!(table[60], 120);
/// ```
///
/// # Faults
///
/// Nothing wraps. A question panics with an [`Error`](crate::Error) message if it demands a part or
/// total that does not fit `N`, a quotient by zero, a part that needs itself, or nesting beyond
/// [`MAX_DEPTH`](crate::MAX_DEPTH). [`try_value`](Self::try_value), [`try_cmp`](Self::try_cmp) and
/// [`Parts::try_next`] return the error instead.
///
/// Comparison itself never overflows, and a part that does still counts as more than any `N`.
///
/// | After the overflow comes | A comparison with a plain number |
/// |---|---|
/// | `+`, `*`, `pow`, `min`, `max`, `max_in_turn`, `cons`, `concat`, `compress`, `squeeze` | always has its answer |
/// | `-`, `odds`, `evens`, `widen` | has its answer if the result's lower bound is still above the number |
/// | `/`, `%`, `map_parts`, `min_merge`, `max_merge` | loses the bound, and may be an `Error::Overflow`. Take `BigUint` parts, or `widen` the operands first |
///
/// That holds for the operators, `cmp`, `cmp_within`, `value_up_to`, `is_zero`, `to_u64` and the
/// questions of a `Fallible`, and for [`try_cmp`](Self::try_cmp) but for one case. `argmin`,
/// `argmax` and `ascending` report every overflow that they meet.
///
/// If the other operand of a comparison, `min` or `-` is lazy too, it is read until it ends, or
/// until it reaches the least that the overflowed part can be. In the second case the result is an
/// error. `infinity()` gets there at once in a comparison, but an endless length would take 2^64
/// items, so ask with [`cmp_within`](Self::cmp_within).
///
/// ```
/// # use supernatural::Super;
/// let huge = Super::from_parts([u64::MAX]) + 4;
/// assert!(huge > 80 && huge.try_value().is_err());
/// ```
///
/// If your iterator or closure panics, the panic reaches the caller. The parts before it stay
/// readable, and forcing further panics again.
///
/// # Threads
///
/// A `Super` holds unsynchronised cells, so it is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn send(_: impl Send) {}
/// send(supernatural::Super::from(1u64));
/// ```
/// ```compile_fail,E0277
/// fn share(_: impl Sync) {}
/// share(supernatural::Super::from(1u64));
/// ```
#[derive(Clone)]
#[must_use = "a lazy number does nothing until a question is asked of it"]
pub struct Super<'a, N: 'a = u64>(Repr<'a, N>);

#[derive(Clone)]
enum Repr<'a, N> {
    /// One part, of a type that owns no memory.
    Inline(N),
    /// One part that would cost more than O(1) to clone.
    Boxed(Rc<N>),
    /// A run of a type that owns no memory, then a source. The run joins the node's memo only if
    /// that is ever needed.
    Cons(Run<N>, Handle<'a, N>),
    Chain(Rest<'a, N>),
}

impl<'a, N: Natural> Super<'a, N> {
    #[inline]
    fn from_reader(reader: Reader<'a, N>) -> Self {
        let cons = if mem::needs_drop::<N>() { Err(reader) } else { reader.into_cons() };
        Self(match cons {
            Ok((head, node)) => Repr::Cons(head, node),
            Err(reader) => Repr::Chain(reader.into_rest()),
        })
    }

    /// For a source that is likely to become an operand, and so never to need a memo.
    #[inline]
    fn from_source(source: impl Source<'a, N>) -> Self {
        Self(Repr::Chain(Handle::thunk(source).into()))
    }

    /// For a source that is likely to be asked about as it is.
    #[inline]
    fn memoising(source: impl Source<'a, N>) -> Self {
        Self(Repr::Chain(Handle::cell(None, source).into()))
    }

    /// A reader that streams whatever no other handle can see.
    #[inline(always)]
    fn into_reader(self) -> Reader<'a, N> {
        let mut reader = self.into_unopened_reader();
        reader.unshare();
        reader.look_for_infinity();
        reader
    }

    /// A reader that finds out only when it is read whether it can stream.
    #[inline(always)]
    fn into_unopened_reader(self) -> Reader<'a, N> {
        let part = match self.0 {
            Repr::Inline(part) => part,
            Repr::Boxed(part) => Rc::unwrap_or_clone(part),
            Repr::Cons(head, node) => return Reader::cons(head, node),
            Repr::Chain(rest) => return Reader::at(rest),
        };
        Reader::of_run(Run::single(part))
    }

    #[inline(always)]
    fn reader(&self) -> Reader<'a, N> {
        match &self.0 {
            Repr::Chain(rest) => Reader::at(rest.clone()),
            _ => self.reader_with_head(),
        }
    }

    #[inline(never)]
    fn reader_with_head(&self) -> Reader<'a, N> {
        self.clone().into_unopened_reader()
    }

    /// The only part of a number that was made from a plain one.
    #[inline]
    fn plain_part(&self) -> Option<&N> {
        match &self.0 {
            Repr::Inline(part) => Some(part),
            Repr::Boxed(part) => Some(part),
            Repr::Cons(..) | Repr::Chain(_) => None,
        }
    }

    #[inline]
    fn is_plain_zero(&self) -> bool {
        matches!(self.0, Repr::Chain(Rest::Known(End::Zero)))
    }

    /// Computes with two plain numbers at once, so that a loop of them builds no deep expression.
    #[inline]
    fn plain_result(&self, other: &Self, op: impl FnOnce(&N, &N) -> Option<N>) -> Option<Self> {
        op(self.plain_part()?, other.plain_part()?).map(Self::from)
    }

    #[inline(always)]
    fn pair_with(self, other: Self) -> Pair<'a, N> {
        Pair { left: self.into_reader(), right: other.into_reader() }
    }
}
