//! One run of a user's code: what it counts on, and where that stops it.

use std::fmt::{self, Debug, Display, Formatter};
use std::io;

use crate::meter::protocol::capped;
use crate::support::newer_std::cold_path;
use crate::support::pad;

/// What the closures of [`counted`](crate::meter::counted) and [`written`](crate::meter::written)
/// count on.
///
/// It keeps a total, and answers [`Enough`] once a question has what it needs. From then on it
/// counts nothing, and refuses every call. Each call takes O(1), allocates nothing, and is one step
/// of a budget. The total is exact beyond `u64`.
///
/// It is also an [`io::Write`] and a [`fmt::Write`], which add the number of bytes and keep none.
///
/// ```
/// use std::io::Write;
/// use supernatural::meter::{self, Counter};
///
/// fn frame(body: &str, out: &mut Counter) -> std::io::Result<()> {
///     out.write_all(&[0; 4])?;
///     out.write_all(body.as_bytes())
/// }
/// assert_eq!(meter::written(|out| frame("né", out)), 7);
/// ```
pub struct Counter {
    /// What can be added without stopping is `laps × 2^64 + room`. Counting down takes one test for
    /// each call, and keeps the usual one to the low word.
    room: u64,
    laps: u64,
    /// The calls up to the one that stops, that one included.
    calls_left: u64,
    /// Where the run will be once `room` and `calls_left` are used up.
    mark: Progress,
    /// The greatest amount that `reach` has had. Most of its calls need no more than this.
    reached: u64,
    cutoff: Option<Cutoff>,
}

/// How far a run has got, or is to go.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// No program makes 2^64 calls, so this cannot overflow.
    pub(super) total: u128,
    pub(super) calls: u64,
}

const LAP: u128 = 1 << 64;

/// Why a counter refuses to go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cutoff {
    Enough,
    #[cfg_attr(not(feature = "serde"), expect(dead_code, reason = "only a value has a depth"))]
    TooDeep,
}

impl Counter {
    /// A counter that stops at the call that reaches `end.total`, or else at call `end.calls`.
    /// Neither may be zero.
    #[inline]
    pub(super) fn until(end: Progress) -> Self {
        debug_assert!(end.calls > 0);
        let (laps, room) = ((end.total - 1) / LAP, (end.total - 1) % LAP);
        let mark = Progress { total: room, calls: end.calls };
        Self {
            room: capped(room),
            laps: capped(laps),
            calls_left: end.calls,
            mark,
            reached: 0,
            cutoff: None,
        }
    }

    /// Adds `amount` to the total.
    ///
    /// # Errors
    ///
    /// [`Enough`], if the question needs no more. Pass it on with `?`.
    ///
    /// ```
    /// use supernatural::meter;
    ///
    /// assert!(meter::counted(|count| loop { count.add("abc".len() as u64)? }) > 1000);
    /// ```
    #[inline]
    pub fn add(&mut self, amount: u64) -> Result<(), Enough> {
        let (room, passes) = self.room.overflowing_sub(amount);
        self.room = room;
        if passes {
            // A lap is taken in place. A call that went on would cost JSON a sixth more instructions.
            cold_path();
            if self.laps == 0 {
                return Err(self.overrun());
            }
            self.laps -= 1;
            self.mark.total += LAP;
        }
        self.step()
    }

    /// Raises the total to `amount`, unless it is there already. So it finds a maximum, such as a
    /// height.
    ///
    /// # Errors
    ///
    /// [`Enough`], if the question needs no more. Pass it on with `?`.
    ///
    /// ```
    /// use supernatural::meter::{self, Counter, Enough};
    ///
    /// fn descend(depth: u64, count: &mut Counter) -> Result<(), Enough> {
    ///     count.reach(depth)?;
    ///     (0..2).try_for_each(|_| descend(depth + 1, count))
    /// }
    /// assert!(meter::counted(|count| descend(0, count)) > 100); // an infinite binary tree
    /// ```
    #[inline]
    pub fn reach(&mut self, amount: u64) -> Result<(), Enough> {
        if amount <= self.reached {
            return self.step();
        }
        self.reached = amount;
        self.add(amount.saturating_sub(capped(self.progress().total)))
    }

    /// Adds the bytes of a formatted text, and so lets `write!` work whichever of the two `Write`
    /// traits are in scope. Each piece that the formatter hands over is one call.
    ///
    /// # Errors
    ///
    /// If the question needs no more, or if formatting an argument fails. The meter knows which.
    ///
    /// ```
    /// assert_eq!(supernatural::meter::written(|out| write!(out, "{:>5}!", 42)), 6);
    /// ```
    #[inline]
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> fmt::Result {
        fmt::Write::write_fmt(self, text)
    }

    /// A call that adds nothing.
    #[inline]
    pub(super) fn step(&mut self) -> Result<(), Enough> {
        self.calls_left -= 1;
        if self.calls_left == 0 { Err(self.stop(Cutoff::Enough)) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn progress(&self) -> Progress {
        let Progress { total, calls } = self.mark;
        Progress { total: total - u128::from(self.room), calls: calls - self.calls_left }
    }

    #[inline]
    pub(super) fn cutoff(&self) -> Option<Cutoff> {
        self.cutoff
    }

    /// Stops at a call that has added more than was left, and so wrapped `room` round.
    #[cold]
    #[inline(never)]
    fn overrun(&mut self) -> Enough {
        if self.cutoff.is_none() {
            self.mark.total += LAP;
            self.calls_left -= 1;
        }
        self.stop(Cutoff::Enough)
    }

    /// Keeps the progress as it is now, and brings every later call back here.
    #[cold]
    #[inline(never)]
    pub(super) fn stop(&mut self, cutoff: Cutoff) -> Enough {
        if self.cutoff.is_none() {
            let Progress { total, calls } = self.progress();
            (self.mark, self.cutoff) = (Progress { total, calls: calls + 1 }, Some(cutoff));
        }
        (self.room, self.laps, self.calls_left) = (0, 0, 1);
        Enough
    }
}

/// Adds the number of bytes. [`Enough`] becomes an [`io::Error`], as it does by `?`.
impl io::Write for Counter {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        Ok(self.add(bytes.len() as u64)?)
    }

    #[inline]
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Adds the number of bytes in UTF-8. [`Enough`] is a [`fmt::Error`].
impl fmt::Write for Counter {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.add(text.len() as u64).map_err(|Enough| fmt::Error)
    }
}

/// Prints the total so far, as in `Counter(7)`.
impl Debug for Counter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Counter").field(&self.progress().total).finish()
    }
}

/// A [`Counter`]'s answer once a question has what it needs.
///
/// Pass it on with `?`, or inside an error of your own. Code that ignores it does needless work,
/// but causes no wrong number: the counter itself knows whether it has refused.
///
/// ```
/// use supernatural::meter;
///
/// let mut answers = Vec::new();
/// let three = meter::counted(|count| Ok(answers.extend([1; 3].map(|n| count.add(n).is_ok()))));
/// assert!(three > 1);
/// drop(three);
/// assert_eq!(answers, [true, false, false]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enough;

impl Display for Enough {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad::as_text(f, "a meter's counter has counted enough")
    }
}

impl std::error::Error for Enough {}

/// An error of the kind [`QuotaExceeded`](io::ErrorKind::QuotaExceeded), so that code that writes
/// can also [`add`](Counter::add). Does not allocate.
///
/// ```
/// use std::io::{self, Write};
/// use supernatural::meter::{self, Counter};
///
/// fn frame(body: &[u8], out: &mut Counter) -> io::Result<()> {
///     out.add(4)?; // a header, whose bytes need not be made
///     out.write_all(body)
/// }
/// let size = meter::written(|out| frame(b"abc", out));
/// assert!(size > 2 && size == 7);
/// ```
impl From<Enough> for io::Error {
    #[inline]
    fn from(_: Enough) -> Self {
        io::ErrorKind::QuotaExceeded.into()
    }
}
