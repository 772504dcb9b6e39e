//! The maximum that reads one candidate after another.
//!
//! ```text
//! max_in_turn([])        = O
//! max_in_turn([a, rest]) = concat(a, max_in_turn(rest) − a)
//! ```
//!
//! To run that as it stands would pass each part through one subtraction for every earlier
//! candidate, and in a recursive measure through one maximum for every level. But the operation is
//! strongly associative. So when one [`InTurn`] finds that it is reading another, it splits that
//! into a first candidate and the rest, and keeps the rest on a stack: a depth-first search.

use std::mem;

use super::sub;
use crate::lazy::engine::{
    Context, Handover, Kind, Pull, Reach, Reader, Run, Source, Stop, Tally, Want,
};
use crate::{MAX_DEPTH, Natural, Super};

impl<'a, N: Natural> Super<'a, N> {
    /// The greatest of the candidates, or zero if there are none, reading each only after the one
    /// before it has ended. So a candidate that settles a question leaves the later ones alone, and
    /// there may be no end of them.
    ///
    /// It has the parts of the first candidate, then those by which the second exceeds that, and so
    /// on. For two, that is `a.concat(b - a)`. So the parts depend on the order of the candidates,
    /// but not on their grouping. With [`min_of`](Self::min_of) it makes plain minimax prune.
    ///
    /// Calls nothing until a part is needed, and drops the iterator at its first `None`. Each call of
    /// `next` is a step of a [budget](Self::cmp_within). O(1) per candidate and per part read, also in
    /// a recursion or a fold. An inner result adds a step per part while it is shared, or while it is
    /// an operand of another operation.
    ///
    /// It overflows only where a candidate's part does, and is [known to be infinite](Self#infinity)
    /// once it has come to a candidate that is. A question cannot end if it needs more than any of
    /// endlessly many candidates has. To read them side by side, take [`max_of`](Self::max_of). A
    /// recursion that goes [`MAX_DEPTH`] levels down without a part fails with
    /// [`Error::TooDeep`](crate::Error::TooDeep).
    ///
    /// ```
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// let candidates = [vec![2u64, 1], vec![1], vec![1, 4, 2]].map(Super::from_parts);
    /// assert!(Super::max_in_turn(candidates).into_parts().eq([2, 1, 2, 2]));
    ///
    /// // Takes the lengths 0 to 17, of endlessly many.
    /// assert!(Super::max_in_turn((0..).map(|n| (0..n).lazy_len())) > 16);
    /// ```
    ///
    /// # Searching a game
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// /// Two players take one to three stones in turn. This is 1 if the first takes the last, or else 0.
    /// fn value(stones: u64, first_moves: bool) -> Super<'static> {
    ///     Super::defer(move || {
    ///         let moves = (1..=stones.min(3)).map(move |taken| value(stones - taken, !first_moves));
    ///         if first_moves { Super::max_in_turn(moves) } else { Super::min_of(moves).unwrap_or(1.into()) }
    ///     })
    /// }
    /// assert!(value(21, true) >= 1 && value(20, true) == 0);
    /// ```
    ///
    /// This is tens of times slower than alpha-beta for each position, so take it for its brevity,
    /// or for a search that a budget can stop and resume. Only for `>= 1` does it visit the same
    /// positions. For the value it visits a few times as many. A limit above the value costs as
    /// much as the value, where alpha-beta needs far less.
    pub fn max_in_turn<I>(candidates: I) -> Self
    where
        I: IntoIterator<Item = Self, IntoIter: 'a>,
    {
        deferred_max(candidates.into_iter())
    }
}

fn deferred_max<'a, N: Natural>(
    mut candidates: impl Iterator<Item = Super<'a, N>> + 'a,
) -> Super<'a, N> {
    Super::defer(move || match candidates.next() {
        Some(first) => Super::from_source(InTurn::new(first, deferred_max(candidates))),
        None => Super::zero(),
    })
}

struct InTurn<'a, N> {
    current: Reader<'a, N>,
    /// How much of `current` has to be passed before it adds to the result.
    lag: Tally<N>,
    /// What is to be read after `current`, with the next on top.
    waiting: Vec<Waiting<'a, N>>,
    /// How many of those were added since a part was last read. Each is a level of a recursion,
    /// which may have no base case.
    descent: usize,
    /// Where an inner maximum puts its two halves. It is empty between calls.
    halves: Vec<Reader<'a, N>>,
}

/// Its lag is now `lag`, plus the `gained` of itself and of all above it. So a new part of the
/// result has to be added only to the top one.
struct Waiting<'a, N> {
    rest: Reader<'a, N>,
    lag: Tally<N>,
    gained: Tally<N>,
}

impl<'a, N: Natural + 'a> InTurn<'a, N> {
    fn new(first: Super<'a, N>, rest: Super<'a, N>) -> Self {
        let rest = Waiting { rest: rest.into_reader(), lag: Tally::zero(), gained: Tally::zero() };
        Self::of(first.into_reader(), Tally::zero(), vec![rest])
    }

    fn of(current: Reader<'a, N>, lag: Tally<N>, waiting: Vec<Waiting<'a, N>>) -> Self {
        Self { current, lag, waiting, descent: 0, halves: Vec::new() }
    }

    /// If `current` is such a maximum too, goes on with its first half. Tells whether it did.
    fn take_over(&mut self) -> bool {
        self.current.unshare();
        self.current.split(Kind::MaxInTurn, &mut self.halves);
        let Some((first, rest)) = self.halves.pop().zip(self.halves.pop()) else { return false };
        self.waiting.push(Waiting { rest, lag: self.lag.clone(), gained: Tally::zero() });
        (self.current, self.descent) = (first, self.descent + 1);
        true
    }

    /// Takes what is to be read next off the stack, with its lag.
    fn pop(&mut self) -> Option<(Reader<'a, N>, Tally<N>)> {
        let Waiting { rest, mut lag, gained } = self.waiting.pop()?;
        lag.add(&gained);
        if let Some(below) = self.waiting.last_mut() {
            below.gained.add(&gained);
        }
        self.descent = self.descent.saturating_sub(1);
        Some((rest, lag))
    }

    /// Takes one step in `current`, and gives what the parts that it read add to the result.
    #[inline]
    fn read(&mut self, want: Want, cx: Context<'_>) -> Result<Option<Run<N>>, Stop> {
        if self.lag.is_zero() {
            return self.current.step(want, cx).map(Some);
        }
        let reach = self.current.step_towards(&mut self.lag, want, cx);
        match reach.map_err(|stop| cx.lessened(stop, &self.lag))? {
            Some(Reach::Reached(excess)) if !excess.is_zero() => Ok(Some(Run::single(excess))),
            Some(Reach::Reached(_)) | None => Ok(None),
            Some(Reach::Ended) => Err(Stop::End),
            Some(Reach::Infinite) => Err(Stop::NeverEnds),
        }
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for InTurn<'a, N> {
    const KIND: Kind = Kind::MaxInTurn;

    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        loop {
            if self.current.is_known_infinite() {
                return Err(Stop::HandOver(Handover::Reshape));
            }
            if self.descent > MAX_DEPTH {
                return Err(Stop::TooDeep);
            }
            if self.take_over() {
                continue;
            }
            match self.read(want, cx).inspect(|_| self.descent = 0) {
                Ok(Some(run)) => {
                    if let Some(next) = self.waiting.last_mut() {
                        next.gained.add_run(&run);
                    }
                    return Ok(run);
                }
                Ok(None) | Err(Stop::Moved) => {}
                Err(Stop::End) => (self.current, self.lag) = self.pop().ok_or(Stop::End)?,
                Err(stop) => return Err(stop),
            }
        }
    }

    /// No candidate comes after an infinite one, so the result is what is left of that.
    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        sub::skip(self.current, self.lag)
    }

    /// It has no lag at the start, and none after it has given a part.
    fn split(&mut self, mut push: impl FnMut(Reader<'a, N>)) -> bool {
        let Some((rest, lag)) = self.lag.is_zero().then(|| self.pop()).flatten() else {
            return false;
        };
        push(if self.waiting.is_empty() {
            sub::skip(rest, lag)
        } else {
            Reader::from_source(Self::of(rest, lag, mem::take(&mut self.waiting)))
        });
        push(mem::take(&mut self.current));
        true
    }
}
