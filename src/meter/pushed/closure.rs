//! The meters of a closure that counts or writes.

use std::fmt::Display;

use super::counter::{Counter, Enough};
use super::runs::{Runs, advance_by_runs};
use crate::meter::Meter;
use crate::meter::protocol::Advance;

/// What plain code counts, such as a recursion over a type of your own.
///
/// `code` gets a [`Counter`], and passes its [`Enough`] on with `?`. Nothing runs until a question
/// is asked. The first `counted > n` runs `code` once, and stops it at the call that passes `n`.
/// O(1) per call, with no allocation.
///
/// ```
/// use supernatural::meter::{self, Counter, Enough};
///
/// enum Expr { Number(i64), Neg(Box<Expr>), Call(Vec<Expr>) }
///
/// fn nodes(expr: &Expr, count: &mut Counter) -> Result<(), Enough> {
///     count.add(1)?;
///     match expr {
///         Expr::Number(_) => Ok(()),
///         Expr::Neg(inner) => nodes(inner, count),
///         Expr::Call(arguments) => arguments.iter().try_for_each(|expr| nodes(expr, count)),
///     }
/// }
/// let call = Expr::Call((0..1_000_000).map(Expr::Number).collect());
/// assert!(meter::counted(|count| nodes(&call, count)) > 100); // visits 101 nodes
/// ```
///
/// # Running again
///
/// Code can be stopped, but not paused. So a question that needs more runs it again from the start,
/// and a comparison or a sum of two meters runs each several times.
///
/// - **The code must count the same each time.** It must not use up what it measures, as it would a
///   reader. A run that ends below an earlier one is an error, but other changes cannot be seen.
/// - **A later question may read up to twice as far as it needs.** Each run goes on until it has
///   doubled the total or the number of calls. If the calls add like amounts, all runs together
///   make at most four times the calls that are needed. Otherwise, as for a height, there may also
///   be one run for each bit of the total.
/// - **In `+`, `*` and `max`, each round is a run.** So the code's count doubles while an iterator
///   on the other side gives one item, and may grow until it decides the question alone.
/// - **Your recursion runs on your stack.** A limit bounds its depth only if each level counts
///   before it descends. For a structure of any depth, take [`size`](crate::meter::size) and its
///   kin, or `values` and `nesting`.
/// - **A budget is saved up.** A step is one call of the counter, and the code runs again once the
///   steps suffice for twice the calls. So one [`cmp_within`](Meter::cmp_within) may spend the
///   steps of earlier ones too. Code that never calls the counter cannot be stopped.
///
/// # Faults
///
/// If the code returns an error before the counter has refused a call, the total so far answers
/// what it can. A question that needs more is an
/// [`Error::SourceFailed`](crate::Error::SourceFailed), and [`failure`](Meter::failure) has the
/// message. Code with errors of its own goes to [`written`], whose counter is the same. Otherwise it
/// fails as any [`Meter`] can.
#[inline]
pub fn counted<F: FnMut(&mut Counter) -> Result<(), Enough>>(code: F) -> Meter<Counted<F>> {
    written(code)
}

/// The number of bytes that code writes. None of them is kept.
///
/// `code` gets a [`Counter`], which is both an [`io::Write`](std::io::Write) and a
/// [`fmt::Write`](std::fmt::Write). The first `written > n` runs it once, and fails the write that
/// passes `n`. O(1) per write, with no allocation of its own.
///
/// It [runs again](counted#running-again) and [fails](counted#faults) as [`counted`] does. So the
/// code must write the same each time, a later question may read up to twice as far as it needs,
/// and a recursive `Debug` or serializer runs on your stack. An error of the code's own is never
/// taken for the end of its output.
///
/// After a failed write, the standard library's `Debug` of a collection formats no more items, but
/// still **iterates over the rest**. So it is not for an endless one. Serializers stop at once.
///
/// ```
/// use supernatural::meter;
///
/// let rows = vec![[0u8; 16]; 1_000_000];
/// assert!(meter::written(|out| write!(out, "{rows:?}")) > 4096); // formats 82 rows
/// assert!(meter::written(|out| serde_json::to_writer(out, &rows[0])) == 33);
/// ```
///
/// A closure that uses `?` has to name its error. On a `Counter`, that of `write!` is a
/// `fmt::Error`. For an `io::Error`, write a function that takes a `&mut impl io::Write`.
///
/// ```
/// let bytes = supernatural::meter::written(|out| {
///     for row in 1..=10 {
///         writeln!(out, "row {row}")?;
///     }
///     Ok::<_, std::fmt::Error>(())
/// });
/// assert_eq!(bytes, 61);
/// ```
///
/// # A cap on a reader
///
/// A meter keeps no data, and may run its code again. So to cap a reader and still use its bytes,
/// take `Read::take`. Read one byte more than the cap, or a body that is too long looks like one
/// that just fits.
///
/// ```
/// use std::io::{self, Read};
///
/// fn read_at_most(body: impl Read, cap: u64) -> io::Result<Option<Vec<u8>>> {
///     let mut bytes = Vec::new();
///     body.take(cap.saturating_add(1)).read_to_end(&mut bytes)?;
///     Ok((bytes.len() as u64 <= cap).then_some(bytes))
/// }
/// assert_eq!(read_at_most(&b"four"[..], 4)?, Some(b"four".into()));
/// assert_eq!(read_at_most(io::repeat(0), 4)?, None);
/// # Ok::<(), io::Error>(())
/// ```
#[inline]
pub fn written<F: FnMut(&mut Counter) -> Result<T, E>, T, E: Display>(
    code: F,
) -> Meter<Counted<F>> {
    Meter::new(Counted { input: code, runs: Runs::default() })
}

/// The source of [`counted`] and of [`written`], for a closure `F`.
///
/// ```
/// use supernatural::meter::{self, Counted, Counter, Enough, Meter};
///
/// type Code = fn(&mut Counter) -> Result<(), Enough>;
/// let seven: Meter<Counted<Code>> = meter::counted(|count| count.add(7));
/// assert_eq!(seven, 7);
/// ```
pub struct Counted<F> {
    input: F,
    runs: Runs,
}

impl<F: FnMut(&mut Counter) -> Result<T, E>, T, E: Display> Advance for Counted<F> {
    advance_by_runs!(|code: &mut F, counter| code(counter));
}
