//! A fast path for comparing two nodes that give single parts, with the lead in a register.
//!
//! It makes `compare` 2.3 times as fast on varied parts, and `cmp`, which keeps them, 1.4 times.

use super::counting::count_in_turn;
use super::{Comparison, Side};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Packed, Pull, Request, Stop, Tally, Want};

impl<'a, N: Natural + 'a> Comparison<'a, N> {
    /// The rounds of [`run`](Self::run). It may leave off anywhere in one, or not start at all.
    /// No side may be known to be infinite.
    #[inline(never)]
    pub(super) fn run_on_single_parts(&mut self, cx: Context<'_>) -> Result<(), Stop> {
        let (Some(lead), true) = (self.right_lead.fit(), self.left_lead.is_zero()) else {
            return Ok(());
        };
        let lead = lead.clone();
        let (behind, lead, pulled) = if let Some(left) = self.left.as_stream()
            && let Some(right) = self.right.as_stream()
        {
            alternate(
                lead,
                cx,
                |want| left.stream(want, true, cx),
                |want| right.stream(want, true, cx),
            )
        } else if let Some(left) = self.left.as_shared_cursor()
            && let Some(right) = self.right.as_shared_cursor()
            // Within one node, the sides could meet.
            && left.node.address() != right.node.address()
        {
            if lead.is_zero() && !cx.has_budget() && count_in_turn(left, right) {
                self.left_lead = N::one().into();
                return Ok(());
            }
            let (a, b) = (&*left.node.0, &*right.node.0);
            let read_left = |want| a.read(&mut left.at, &mut Request::new(want, 0, true), cx);
            let read_right = |want| b.read(&mut right.at, &mut Request::new(want, 0, true), cx);
            alternate(lead, cx, read_left, read_right)
        } else {
            return Ok(());
        };
        self.right_lead = Tally::zero();
        let (reader, other_lead) = match behind {
            Side::Left => (&mut self.left, &mut self.right_lead),
            Side::Right => (&mut self.right, &mut self.left_lead),
        };
        *other_lead = lead.into();
        match pulled.map_err(|stop| reader.after(stop, cx)) {
            Ok(run) => reader.restore(run),
            Err(Stop::Moved) => {}
            Err(stop) => return Err(stop),
        }
        Ok(())
    }
}

/// Reads the left side until it is ahead and the right until it has caught up, over and over. It
/// starts with the right side's `lead`, and ends when a side gives anything but a single part.
/// Returns that side, the other's lead, and what was given.
#[inline(always)]
fn alternate<N: Natural>(
    mut lead: N,
    cx: Context<'_>,
    mut left: impl FnMut(Want) -> Packed<N>,
    mut right: impl FnMut(Want) -> Packed<N>,
) -> (Side, N, Pull<N>) {
    loop {
        lead = loop {
            match cx.unpack(left(Want::amount(&lead))) {
                Ok(run) if run.count() == 1 && run.part > lead => break run.part.monus(&lead),
                Ok(run) if run.count() == 1 => lead = lead.monus(&run.part),
                pulled => return (Side::Left, lead, pulled),
            }
        };
        lead = loop {
            match cx.unpack(right(Want::amount(&lead))) {
                Ok(run) if run.count() == 1 && run.part >= lead => break run.part.monus(&lead),
                Ok(run) if run.count() == 1 => lead = lead.monus(&run.part),
                pulled => return (Side::Right, lead, pulled),
            }
        };
    }
}
