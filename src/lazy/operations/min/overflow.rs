//! The minimum, once one side has overflowed and only a lower bound on its running sum is known.
//!
//! The result has the parts of the other side for as long as they stay within that bound.

use crate::Natural;
use crate::lazy::engine::{Context, Pull, Reader, Run, Source, Stop, Tally, Want};

pub(super) struct MinPastOverflow<'a, N> {
    /// The side that has not overflowed.
    pub(super) parts: Reader<'a, N>,
    pub(super) is_other_infinite: bool,
    /// How far the other side is known to be ahead of the result.
    pub(super) room: Tally<N>,
    /// The result's next part is `gathered`, plus this many more of `parts`. It is more than one
    /// while this side catches up on parts that it skipped when it was ahead.
    pub(super) owed: u128,
    pub(super) gathered: Tally<N>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for MinPastOverflow<'a, N> {
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        while self.owed > 0 && self.gathered <= self.room {
            let mut run = match self.parts.next(Want::ONE, cx) {
                Ok(run) => run,
                Err(Stop::End) if !self.gathered.is_zero() => break,
                Err(stop) if stop.is_overflow() => {
                    let this_side = cx.least_part(stop) + self.gathered.to_big();
                    return Err(cx.too_large(this_side.min(self.room.to_big())));
                }
                Err(stop) => return Err(stop),
            };
            // With nothing to catch up on, a run that stays within the room passes as it is.
            let within = if self.gathered.is_zero() { self.room.parts_within(&run) } else { 0 };
            if self.owed == 1 && within > 0 {
                self.parts.trim(&mut run, within);
                self.room = self.room.monus(&Tally::of_run(&run));
                return Ok(run);
            }
            self.parts.trim(&mut run, self.owed.try_into().unwrap_or(u64::MAX));
            self.owed -= u128::from(run.count());
            self.gathered.add_run(&run);
        }
        let Some(part) = self.gathered.fit().filter(|_| self.gathered <= self.room).cloned() else {
            return Err(cx.too_large((&self.gathered).min(&self.room).to_big()));
        };
        (self.room, self.owed, self.gathered) = (self.room.monus(&self.gathered), 1, Tally::zero());
        Ok(Run::single(part))
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.is_other_infinite && self.parts.is_known_infinite()
    }
}
