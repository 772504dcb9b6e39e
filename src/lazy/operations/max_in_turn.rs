//! The maximum that reads one candidate after another.
//!
//! ```text
//! max_in_turn([])        = O
//! max_in_turn([a, rest]) = concat(a, max_in_turn(rest) − a)
//! ```
//!
//! To run that as it stands would pass each part through one subtraction for every earlier
//! candidate, and in a recursive measure through one maximum for every level. But the operation is
//! strongly associative. So one [`InTurn`] takes over each [`Choice`] that it comes to, however
//! they are nested, and keeps the second halves on a stack: a depth-first search.

use std::mem;

use super::sub;
use crate::lazy::engine::{
    Context, Handover, Kind, Pull, Reach, Reader, Run, Source, Stop, Tally, Want,
};
use crate::{Natural, Super};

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
    /// `next` is a step of a [budget](Self::cmp_within). O(1) per candidate and per part read, however
    /// the calls are nested, while no inner result is shared or partly read.
    ///
    /// It overflows only where a candidate's part does, and is [known to be infinite](Self#infinity)
    /// once it has come to a candidate that is. A question cannot end if it needs more than any of
    /// endlessly many candidates has. To read them side by side, take [`max_of`](Self::max_of).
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
    pub fn max_in_turn<I>(candidates: I) -> Self
    where
        I: IntoIterator<Item = Self, IntoIter: 'a>,
    {
        from_next(candidates.into_iter())
    }
}

fn from_next<'a, N: Natural>(
    mut candidates: impl Iterator<Item = Super<'a, N>> + 'a,
) -> Super<'a, N> {
    Super::defer(move || match candidates.next() {
        Some(first) => choice(first, from_next(candidates)),
        None => Super::zero(),
    })
}

fn choice<'a, N: Natural>(first: Super<'a, N>, rest: Super<'a, N>) -> Super<'a, N> {
    Super::from_source(Choice { first: first.into_reader(), rest: rest.into_reader() })
}

/// A candidate and the maximum of those after it, neither of them read.
struct Choice<'a, N> {
    first: Reader<'a, N>,
    rest: Reader<'a, N>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Choice<'a, N> {
    const KIND: Kind = Kind::MaxInTurn;

    /// It is read only if no `InTurn` has taken it over, and then starts one.
    fn next(&mut self, _: Want, _: Context<'_>) -> Pull<N> {
        Err(Stop::HandOver(Handover::Reshape))
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        let waiting = vec![Waiting { rest: self.rest, lag: Tally::zero(), gained: Tally::zero() }];
        let (current, lag, halves) = (self.first, Tally::zero(), Vec::new());
        Reader::from_source(InTurn { current, lag, waiting, halves })
    }

    fn split(&mut self, mut push: impl FnMut(Reader<'a, N>)) -> bool {
        push(mem::take(&mut self.rest));
        push(mem::take(&mut self.first));
        true
    }
}

struct InTurn<'a, N> {
    current: Reader<'a, N>,
    /// How much of `current` has to be passed before it adds to the result.
    lag: Tally<N>,
    /// What is to be read after `current`, the last first.
    waiting: Vec<Waiting<'a, N>>,
    /// Where a `Choice` puts its halves. It is empty between calls.
    halves: Vec<Reader<'a, N>>,
}

struct Waiting<'a, N> {
    rest: Reader<'a, N>,
    /// Its lag when it began to wait.
    lag: Tally<N>,
    /// What the result has gained since then, but for the gains of those that wait above it.
    gained: Tally<N>,
}

impl<'a, N: Natural + 'a> InTurn<'a, N> {
    /// If `current` has come to a `Choice`, goes on with its first half. Tells whether it did.
    fn take_over(&mut self) -> bool {
        self.current.unshare();
        self.current.split(Kind::MaxInTurn, &mut self.halves);
        let Some((first, rest)) = self.halves.pop().zip(self.halves.pop()) else { return false };
        self.waiting.push(Waiting { rest, lag: self.lag.clone(), gained: Tally::zero() });
        self.current = first;
        true
    }

    /// Goes on from a candidate that has ended.
    fn take_next(&mut self) -> Result<(), Stop> {
        let Waiting { rest, mut lag, gained } = self.waiting.pop().ok_or(Stop::End)?;
        lag.add(&gained);
        if let Some(below) = self.waiting.last_mut() {
            below.gained.add(&gained);
        }
        (self.current, self.lag) = (rest, lag);
        Ok(())
    }

    /// Reads `current` once, and gives what that adds to the result, if anything.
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
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        loop {
            if self.current.is_known_infinite() {
                return Err(Stop::HandOver(Handover::Reshape));
            }
            if self.take_over() {
                continue;
            }
            match self.read(want, cx) {
                Ok(Some(run)) => {
                    if let Some(next) = self.waiting.last_mut() {
                        next.gained.add_run(&run);
                    }
                    return Ok(run);
                }
                Ok(None) | Err(Stop::Moved) => {}
                Err(Stop::End) => self.take_next()?,
                Err(stop) => return Err(stop),
            }
        }
    }

    /// No candidate comes after an infinite one, so the result is what is left of that.
    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        sub::skip(self.current, self.lag)
    }
}
