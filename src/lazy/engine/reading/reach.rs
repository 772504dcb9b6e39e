//! Reading parts until they reach an amount: the step behind comparison, monus and division.

use std::cmp::Ordering;
use std::mem;

use crate::Natural;
use crate::lazy::engine::nodes::Reader;
use crate::lazy::engine::protocol::{Context, Pull, Request, Run, Stop, Tally, Want};

/// How far the parts went towards an amount.
pub(crate) enum Reach<N> {
    /// All the way, with this much of the last part left over.
    Reached(N),
    /// The parts ended first.
    Ended,
    /// The amount and the parts are both infinite. Only a lazy part can make an amount so.
    Infinite,
}

impl<'a, N: Natural + 'a> Reader<'a, N> {
    /// Reads the fewest parts that reach a positive `gap`, which keeps what is still missing.
    ///
    /// `want` is the demand on the calling operation; only an exhaustive one is passed on.
    #[inline(always)]
    pub(crate) fn reach(
        &mut self,
        gap: &mut Tally<N>,
        want: Want,
        cx: Context<'_>,
    ) -> Result<Reach<N>, Stop> {
        loop {
            match self.step_towards(gap, want, cx) {
                Ok(None) | Err(Stop::Moved) => {}
                Ok(Some(reach)) => return Ok(reach),
                Err(stop) => return Err(stop),
            }
        }
    }

    /// One [`step`](Self::step) of [`reach`](Self::reach). `None` means that its parts fell short.
    #[inline(always)]
    pub(crate) fn step_towards(
        &mut self,
        gap: &mut Tally<N>,
        want: Want,
        cx: Context<'_>,
    ) -> Result<Option<Reach<N>>, Stop> {
        debug_assert!(N::LAZY || !gap.is_zero(), "a gap is positive");
        if self.ends_in_ones() && self.head().is_none() && !self.wants_news() {
            cx.step()?;
            return Ok(Some(close(gap)));
        }
        let amount = gap.want();
        let want = if want.is_exhaustive() { want } else { amount };
        let (passed, pulled) = self.step_past(amount.ones(), want, cx);
        if passed > 0 {
            *gap = gap.monus(&Tally::of_word(passed));
        }
        let run = match pulled {
            Ok(run) => run,
            Err(Stop::End) => return Ok(Some(Reach::Ended)),
            Err(stop) => return Err(stop),
        };
        match gap.fit() {
            Some(missing) if run.count() == 1 => match run.part.cmp(missing) {
                Ordering::Less => *gap = missing.monus(&run.part).into(),
                Ordering::Equal => return Ok(Some(close(gap))),
                Ordering::Greater => {
                    let excess = run.part.monus(missing);
                    *gap = Tally::zero();
                    return Ok(Some(Reach::Reached(excess)));
                }
            },
            missing => match missing.and_then(|missing| Some((missing, run.sum()?))) {
                // The usual case for a length: a run that stops short of the gap.
                Some((missing, sum)) if !N::LAZY && sum < *missing => {
                    *gap = missing.monus(&sum).into();
                }
                _ => return Ok(self.reach_with_run(gap, run).map(Reach::Reached)),
            },
        }
        Ok(None)
    }

    /// Adds the next parts to `total`: one run, and before it perhaps parts that sum to less than
    /// `headroom`. Tells whether there may be more.
    #[inline(always)]
    pub(crate) fn add_to(
        &mut self,
        total: &mut Tally<N>,
        headroom: u64,
        cx: Context<'_>,
    ) -> Result<bool, Stop> {
        let (passed, pulled) = self.step_past(headroom, Want::total::<N>(), cx);
        if passed > 0 {
            total.add_word(passed);
        }
        match pulled {
            Ok(run) => total.add_run(&run),
            Err(Stop::Moved) => {}
            Err(Stop::End) => return Ok(false),
            Err(stop) => return Err(stop),
        }
        Ok(true)
    }

    /// Like `step`, but may first pass parts that sum to less than `room`, and returns their sum
    /// too.
    #[inline(always)]
    fn step_past(&mut self, room: u64, want: Want, cx: Context<'_>) -> (u64, Pull<N>) {
        let mut request = Request::new(want, room, self.wants_news());
        let Some(cursor) = self.as_shared_cursor() else { return (0, self.step(want, cx)) };
        let pulled = cx.unpack(cursor.node.0.read(&mut cursor.at, &mut request, cx));
        (room - request.headroom, pulled.map_err(|stop| self.after(stop, cx)))
    }

    /// Puts `run` towards `gap`, and returns the excess if that closes it.
    #[inline(never)]
    fn reach_with_run(&mut self, gap: &mut Tally<N>, mut run: Run<N>) -> Option<N> {
        let whole_parts = gap.parts_within(&run);
        self.trim(&mut run, whole_parts);
        if whole_parts == 0 {
            return Some(mem::replace(gap, Tally::zero()).taken_from(&run.part));
        }
        *gap = gap.monus(&Tally::of_run(&run));
        gap.is_zero().then(N::zero)
    }
}

/// Closes a gap that the parts are known to match.
#[inline]
fn close<N: Natural>(gap: &mut Tally<N>) -> Reach<N> {
    if N::LAZY && !gap.fit().is_none_or(N::is_finite) {
        return Reach::Infinite;
    }
    *gap = Tally::zero();
    Reach::Reached(N::zero())
}
