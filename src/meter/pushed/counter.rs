//! One run of a user's code: what it counts on, and where that stops it.

use std::fmt::{self, Debug, Display, Formatter};
use std::io;

use crate::meter::exact::capped;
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
    /// The most that can still be added with no look at the plan.
    room: u64,
    /// The calls up to the next look at the plan, that one included.
    calls_left: u64,
    /// Where the run will be when both are used up.
    mark: Progress,
    plan: Plan,
    halt: Option<Halt>,
}

/// How far a run has got.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// No program makes 2^64 calls, so this cannot overflow.
    pub(super) total: u128,
    pub(super) calls: u64,
}

/// Where a run stops: at the first call that has both the `needed` total and either half of
/// `ample`, or else after `most_calls`.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) needed: u128,
    pub(super) ample: Progress,
    pub(super) most_calls: u64,
}

/// Why a counter refuses to go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Halt {
    AsPlanned,
    #[cfg_attr(not(feature = "serde"), expect(dead_code, reason = "only a value has a depth"))]
    TooDeep,
}

impl Counter {
    #[inline]
    pub(super) fn new(plan: Plan) -> Self {
        let mut counter =
            Self { room: 0, calls_left: 0, mark: Progress::default(), plan, halt: None };
        counter.aim(Progress::default(), Progress { total: plan.needed, calls: plan.most_calls });
        counter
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
    /// assert!(meter::counted(|count| loop { count.add(3)? }) > 1000);
    /// ```
    #[inline]
    pub fn add(&mut self, amount: u64) -> Result<(), Enough> {
        let (room, passes) = self.room.overflowing_sub(amount);
        self.room = room;
        if passes {
            return self.pass_the_mark();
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
        let total = self.progress().total;
        if u128::from(amount) > total { self.add(amount - capped(total)) } else { self.step() }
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
        if self.calls_left == 0 { self.follow_plan(self.progress()) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn progress(&self) -> Progress {
        let Progress { total, calls } = self.mark;
        Progress { total: total - u128::from(self.room), calls: calls - self.calls_left }
    }

    #[inline]
    pub(super) fn halt(&self) -> Option<Halt> {
        self.halt
    }

    #[cfg(feature = "serde")]
    #[cold]
    pub(super) fn halt_too_deep(&mut self) {
        self.stop(self.progress(), Halt::TooDeep);
    }

    /// Completes a call that has added more than there was room for.
    #[cold]
    fn pass_the_mark(&mut self) -> Result<(), Enough> {
        let beyond = self.room.wrapping_neg();
        self.room = 0;
        if self.halt.is_some() {
            return Err(Enough);
        }
        let Progress { total, calls } = self.progress();
        self.follow_plan(Progress { total: total + u128::from(beyond), calls: calls + 1 })
    }

    #[cold]
    fn follow_plan(&mut self, now: Progress) -> Result<(), Enough> {
        if self.halt.is_some() {
            self.calls_left = 1;
            return Err(Enough);
        }
        let Plan { needed, ample, most_calls } = self.plan;
        let end = if now.total < needed {
            Progress { total: needed, calls: most_calls }
        } else {
            Progress { total: ample.total, calls: ample.calls.min(most_calls) }
        };
        if now.total < end.total && now.calls < end.calls {
            self.aim(now, end);
            return Ok(());
        }
        self.stop(now, Halt::AsPlanned);
        Err(Enough)
    }

    /// Lets calls pass with no look at the plan, until one reaches either half of `end`.
    #[inline]
    fn aim(&mut self, now: Progress, end: Progress) {
        self.room = capped(end.total - now.total - 1);
        self.calls_left = end.calls - now.calls;
        self.mark = Progress { total: now.total + u128::from(self.room), calls: end.calls };
    }

    fn stop(&mut self, now: Progress, halt: Halt) {
        self.aim(now, Progress { total: now.total + 1, calls: now.calls + 1 });
        self.halt.get_or_insert(halt);
    }
}

/// Adds the number of bytes. [`Enough`] is an error of the kind
/// [`QuotaExceeded`](io::ErrorKind::QuotaExceeded).
impl io::Write for Counter {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        // An error with a payload would allocate.
        self.add(bytes.len() as u64).map_err(|Enough| io::ErrorKind::QuotaExceeded.into())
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
