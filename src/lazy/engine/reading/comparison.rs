//! Finding which of two numbers ends first.

use std::cmp::Ordering;

use super::counting::count_in_turn;
use super::{Reach, Side};
use crate::Natural;
use crate::lazy::engine::nodes::Reader;
use crate::lazy::engine::protocol::{Context, Packed, Pull, Request, Stop, Tally, Want};

/// Two numbers read in turn, always the one that is behind. At most one lead is positive.
pub(crate) struct Comparison<'a, N> {
    pub(crate) left: Reader<'a, N>,
    right: Reader<'a, N>,
    pub(crate) left_lead: Tally<N>,
    right_lead: Tally<N>,
}

/// How a comparison went for its left side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The right side ended behind it.
    Ahead,
    /// It ended behind the right side.
    Behind,
    /// It ended level with what has been read of the right side.
    Level,
    /// The sides are the same number, or are both infinite.
    Same,
}

impl<'a, N: Natural + 'a> Comparison<'a, N> {
    #[inline]
    pub(crate) fn new(left: Reader<'a, N>, right: Reader<'a, N>) -> Self {
        Self { left, right, left_lead: Tally::zero(), right_lead: Tally::zero() }
    }

    /// A comparison that starts after the parts already forced.
    #[inline]
    pub(crate) fn from_known(mut left: Reader<'a, N>, mut right: Reader<'a, N>) -> Self {
        let (a, b) = (left.skip_known().total, right.skip_known().total);
        Self { left, right, left_lead: a.monus(&b), right_lead: b.monus(&a) }
    }

    /// Whether the left side is the larger. On a tie, only the left is read.
    pub(crate) fn left_exceeds(&mut self, cx: Context<'_>) -> Result<bool, Stop> {
        Ok(self.run::<false>(cx)? == Outcome::Ahead)
    }

    pub(crate) fn order(&mut self, cx: Context<'_>) -> Result<Ordering, Stop> {
        Ok(match self.run::<false>(cx)? {
            Outcome::Ahead => Ordering::Greater,
            Outcome::Behind => Ordering::Less,
            Outcome::Level if self.right.next_or_end(Want::ONE, cx)?.is_some() => Ordering::Less,
            Outcome::Level | Outcome::Same => Ordering::Equal,
        })
    }

    /// Reads until one side ends. With `SUBTRACT`, the left side is never read past the part that
    /// gives it the lead, and two infinite sides are not a tie.
    #[inline(always)]
    pub(crate) fn run<const SUBTRACT: bool>(&mut self, cx: Context<'_>) -> Result<Outcome, Stop> {
        loop {
            if !SUBTRACT && self.is_known_tie() {
                return Ok(Outcome::Same);
            }
            if !SUBTRACT
                && !N::LAZY
                && (self.left.is_known_infinite() || self.right.is_known_infinite())
            {
                return self.against_infinity(cx);
            }
            if !N::LAZY {
                self.run_on_single_parts(cx)?;
            }
            if !self.right_lead.is_zero() {
                match self.left.reach(&mut self.right_lead, Want::ONE, cx)? {
                    Reach::Reached(lead) => self.left_lead = lead.into(),
                    Reach::Ended => return Ok(Outcome::Behind),
                    Reach::Infinite => return Ok(Outcome::Same),
                }
            }
            if self.left_lead.is_zero() {
                match self.left.next_part(Want::ONE, cx) {
                    Ok(lead) => self.left_lead = lead.into(),
                    Err(Stop::End) => return Ok(Outcome::Level),
                    Err(stop) => return Err(stop),
                }
            }
            if !SUBTRACT && let Some(run) = self.left.take_free_run() {
                self.left_lead.add_run(&run);
            }
            match self.right.reach(&mut self.left_lead, Want::ONE, cx)? {
                Reach::Reached(lead) => self.right_lead = lead.into(),
                Reach::Ended => return Ok(Outcome::Ahead),
                Reach::Infinite => return Ok(Outcome::Same),
            }
            if let Some(run) = self.right.take_free_run() {
                self.right_lead.add_run(&run);
            }
        }
    }

    /// The same rounds for as long as two nodes give single parts, with the lead in a register. It
    /// may leave off anywhere in a round.
    #[inline(never)]
    fn run_on_single_parts(&mut self, cx: Context<'_>) -> Result<(), Stop> {
        let (Some(lead), true) = (self.right_lead.fit(), self.left_lead.is_zero()) else {
            return Ok(());
        };
        let lead = lead.clone();
        let is_streaming = self.left.as_stream().is_some();
        let (behind, lead, pulled) = if let Some(left) = self.left.as_stream()
            && let Some(right) = self.right.as_stream()
        {
            alternate(lead, cx, |want| left.stream(want, cx), |want| right.stream(want, cx))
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
            let read_left = |want| a.read(&mut left.at, &mut Request::new(want, 0), cx);
            let read_right = |want| b.read(&mut right.at, &mut Request::new(want, 0), cx);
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
        match pulled.map_err(|stop| reader.after(stop)) {
            // A budget counts a run from a source as a step of its own, but not one from a memo.
            Ok(run) if is_streaming => reader.put_back(Some(run)),
            Ok(run) => reader.restore(run),
            Err(Stop::Moved) => {}
            Err(stop) => return Err(stop),
        }
        Ok(())
    }

    /// Only the other side's end can decide, so none of a budget goes on the infinite one.
    #[cold]
    fn against_infinity(&mut self, cx: Context<'_>) -> Result<Outcome, Stop> {
        let (other, if_it_ends) = if self.left.is_known_infinite() {
            (&mut self.right, Outcome::Ahead)
        } else {
            (&mut self.left, Outcome::Behind)
        };
        other.skip_known();
        while !other.is_known_infinite() {
            if other.next_or_end(Want::Amount(u64::MAX), cx)?.is_none() {
                return Ok(if_it_ends);
            }
        }
        Ok(Outcome::Same)
    }

    #[inline]
    fn is_known_tie(&self) -> bool {
        let is_level = || self.left_lead.is_zero() && self.right_lead.is_zero();
        (self.left.is_known_infinite() && self.right.is_known_infinite())
            || (self.left.is_same_place(&self.right) && is_level())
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
