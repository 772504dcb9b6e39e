//! The minimum that reads its operands in step: the paper's *newmin*.
//!
//! ```text
//! R(k) = min(A(k), B(k))
//! ```
//!
//! The side that is ahead need not be read to its `k`th part: once its known parts reach the
//! other's running sum, more of them cannot lower the minimum. So only the side that is behind is
//! read at every step, and the other catches up on the parts it has skipped when it is overtaken.
//!
//! For `a = 1 :+ 1 :+ 3 :+ 4 :+ O` and `b = 5 :+ 1 :+ 1 :+ 1 :+ 9 :+ ?`:
//!
//! | `k` | Reads | Known of `a`, `b` | `R(k)` | Part | Because |
//! |---|---|---|---|---|---|
//! | 1 | 1 of `a`; 5 of `b` | 1, 5 | 1 | 1 | `a` passed what was known of `b` |
//! | 2 | 1 of `a` | 2, 5 | 2 | 1 | `b` is ahead, and skips a part |
//! | 3 | 3 of `a` | 5, 5 | 5 | 3 | a tie is enough, so `b` skips another |
//! | 4 | 1 of `b`; 4 of `a`; 1, 1 of `b` | 9, 8 | 8 | 3 | `b` catches up, and is now the one behind |
//! | 5 | 9 of `b`; the end of `a` | 9, 17 | 9 | 1 | `a` has ended, so `?` is never forced |

use std::mem;

use crate::lazy::engine::{Context, Pair, Pull, Reader, Run, Side, Source, Stop, Want};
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
    pub fn dot_min(self, cap: N) -> Self {
        Self::from_source(Cap { parts: self.into_reader(), room: cap })
    }
}

#[inline]
pub(in crate::lazy) fn min<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    if a.is_plain_zero() || b.is_plain_zero() {
        Super::zero()
    } else if let Some(least) = a.plain_result(&b, |a, b| Some(a.min(b).clone())) {
        least
    } else if N::LAZY {
        Super::from_source(LazyPartMin { pair: a.pair_with(b), leads: (N::zero(), N::zero()) })
    } else {
        let (behind, ahead) = (a.into_reader(), b.into_reader());
        Super::from_source(Min { behind, ahead, lead: N::zero(), skipped: 0, carried: None })
    }
}

/// Takes as much of `run` as `room` covers, in whole parts, and puts the rest back. The first part
/// must be covered.
#[inline]
fn take_within<'a, N: Natural + 'a>(
    mut run: Run<N>,
    room: &mut N,
    from: &mut Reader<'a, N>,
) -> Run<N> {
    if run.count() > 1 {
        from.put_back(run.split_off(run.parts_within(room)));
    }
    *room = room.monus(&run.sum().expect("the parts sum to at most `room`"));
    run
}

/// Yields the differences of the lesser running sum.
struct Min<'a, N> {
    behind: Reader<'a, N>,
    ahead: Reader<'a, N>,
    /// How far the parts read of `ahead` exceed those of `behind`. It is below a part, so it fits.
    lead: N,
    /// How many fewer parts have been read of `ahead`. It only comes down one part at a time, so
    /// beyond the largest `u64` the exact count can never matter.
    skipped: u64,
    /// The run that did not fit into the last subtotal.
    carried: Option<Box<Run<N>>>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Min<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if want == Want::Total { self.subtotal(cx) } else { self.parts(want, cx) }
    }

    fn hand_over(self) -> Reader<'a, N> {
        Reader::infinity_if(self.is_all_ones())
    }
}

impl<'a, N: Natural + 'a> Min<'a, N> {
    #[inline]
    fn is_all_ones(&self) -> bool {
        self.behind.is_all_ones() && self.ahead.is_all_ones()
    }

    /// Many parts as one, which spares each of them the way through the operations above.
    #[inline(never)]
    fn subtotal(&mut self, cx: Context<'_>) -> Pull<N> {
        const BATCH: usize = 1024;
        let mut sum = N::zero();
        for _ in 0..BATCH {
            match self.carried.take().map_or_else(|| self.parts(Want::Total, cx), |run| Ok(*run)) {
                Ok(run) if let Some(larger) = run.sum().and_then(|more| sum.plus(&more)) => {
                    sum = larger;
                }
                Ok(run) if sum.is_zero() => return Ok(run),
                Ok(run) => {
                    self.carried = Some(Box::new(run));
                    break;
                }
                // Any other stop comes again at the next call.
                Err(stop) if sum.is_zero() || stop == Stop::Overflow => return Err(stop),
                Err(_) => break,
            }
        }
        Ok(Run::single(sum))
    }

    #[inline(always)]
    fn parts(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.is_all_ones() {
            return Err(Stop::End);
        }
        // On a tie either side may be at its end. Try first the one that has given fewer parts.
        if self.lead.is_zero() && (self.skipped > 0 || self.ahead.is_at_end()) {
            self.lead = self.ahead.next_part(Want::ONE, cx)?;
            self.skipped -= 1;
        }
        let mut run = self.behind.next(want.up_to(&self.lead), cx)?;
        if run.part <= self.lead {
            let run = take_within(run, &mut self.lead, &mut self.behind);
            self.skipped = self.skipped.saturating_add(run.count());
            return Ok(run);
        }
        // This part would take the lead, so the other side has to catch up on its parts.
        let part = loop {
            let short = run.part.monus(&self.lead);
            match self.ahead.next_part(Want::ONE, cx) {
                Ok(more) if more >= short => {
                    self.lead = more.monus(&short);
                    self.behind.put_back(run.split_off(1));
                    return Ok(run);
                }
                Ok(more) => {
                    let lead = self.lead.plus(&more).ok_or(Stop::Overflow)?;
                    if self.skipped == 0 {
                        break lead;
                    }
                    (self.lead, self.skipped) = (lead, self.skipped - 1);
                }
                Err(Stop::End) if !self.lead.is_zero() => break self.lead.clone(),
                Err(stop) => {
                    self.behind.restore(run);
                    return Err(stop);
                }
            }
        };
        self.behind.put_back(run.split_off(1));
        self.lead = run.part.monus(&part);
        mem::swap(&mut self.behind, &mut self.ahead);
        Ok(Run::single(part))
    }
}

/// The same for lazy parts, where even finding out which side is ahead could force too much.
struct LazyPartMin<'a, N> {
    pair: Pair<'a, N>,
    leads: (N, N),
}

impl<'a, N: Natural + 'a> Source<'a, N> for LazyPartMin<'a, N> {
    #[inline(always)]
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        let (left, right) = self.pair.next(1, Want::ONE, cx)?;
        let left = left.part.plus(&self.leads.0).ok_or(Stop::Overflow)?;
        let right = right.plus(&self.leads.1).ok_or(Stop::Overflow)?;
        self.leads = (left.monus(&right), right.monus(&left));
        Ok(Run::single(left.min(right)))
    }

    fn hand_over(self) -> Reader<'a, N> {
        // If the side that ended has a lead, the other has none to add to its next part.
        let (side, parts) = self.pair.into_remaining();
        let room = if side == Side::Left { self.leads.1 } else { self.leads.0 };
        Reader::from_source(Cap { parts, room })
    }
}

struct Cap<'a, N> {
    parts: Reader<'a, N>,
    room: N,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Cap<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if self.room.is_zero() {
            return Err(Stop::End);
        }
        let run = self.parts.next(want.up_to(&self.room), cx)?;
        Ok(if run.part < self.room {
            take_within(run, &mut self.room, &mut self.parts)
        } else {
            Run::single(mem::replace(&mut self.room, N::zero()))
        })
    }
}
