//! The minimum with a plain number, which keeps the parts of the other side.

use std::mem;

use crate::lazy::engine::{Context, Pull, Reader, Run, Source, Stop, Want};
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// The parts of `self`, cut off where their sum reaches `cap`.
    ///
    /// Forces one part for each part, and none beyond the cap. O(1) per part.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts(1u64..).dot_min(5).into_parts().eq([1, 2, 2]));
    /// ```
    #[doc(alias = "dotMin")]
    pub fn dot_min(self, cap: N) -> Self {
        Self::from_source(Cap { parts: self.into_reader(), room: cap })
    }
}

pub(super) struct Cap<'a, N> {
    pub(super) parts: Reader<'a, N>,
    pub(super) room: N,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Cap<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.room.is_zero() {
            return Err(Stop::End);
        }
        let run = match self.parts.next(want.up_to(&self.room), cx) {
            // A part that overflows is cut off like any other, if it is known to fill the room.
            Err(stop @ Stop::TooLarge(_)) if cx.least_tally(stop) >= self.room.clone().into() => {
                Run::single(self.room.clone())
            }
            run => run?,
        };
        Ok(if run.part < self.room {
            take_within(run, &mut self.room, &mut self.parts)
        } else {
            Run::single(mem::replace(&mut self.room, N::zero()))
        })
    }
}

/// Takes as much of `run` as `room` covers, in whole parts, and puts the rest back. The first part
/// must be covered.
#[inline]
pub(super) fn take_within<'a, N: Natural + 'a>(
    mut run: Run<N>,
    room: &mut N,
    from: &mut Reader<'a, N>,
) -> Run<N> {
    if run.count() > 1 {
        let within = run.parts_within(room);
        from.trim(&mut run, within);
    }
    *room = room.monus(&run.sum().expect("the parts sum to at most `room`"));
    run
}
