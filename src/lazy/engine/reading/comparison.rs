//! Finding which of two numbers ends first.

use std::cmp::Ordering;

use super::Reach;
use crate::Natural;
use crate::lazy::engine::nodes::Reader;
use crate::lazy::engine::protocol::{Context, Stop, Tally, Want};

/// Two numbers read in turn, always the one that is behind. At most one lead is positive.
pub(crate) struct Comparison<'a, N> {
    pub(crate) left: Reader<'a, N>,
    pub(super) right: Reader<'a, N>,
    pub(crate) left_lead: Tally<N>,
    pub(super) right_lead: Tally<N>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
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
            Outcome::Level if self.right.has_part(cx)? => Ordering::Less,
            Outcome::Level | Outcome::Same => Ordering::Equal,
        })
    }

    /// Reads until one side ends. With `SUBTRACT`, the left side is never read past the part that
    /// gives it the lead, and two infinite sides are not a tie.
    #[inline(always)]
    pub(crate) fn run<const SUBTRACT: bool>(&mut self, cx: Context<'_>) -> Result<Outcome, Stop> {
        match self.rounds::<SUBTRACT>(cx) {
            Err(stop @ Stop::TooLarge(_)) => {
                self.against_overflow(&cx.least_tally(stop), SUBTRACT, cx)
            }
            outcome => outcome,
        }
    }

    #[inline(always)]
    fn rounds<const SUBTRACT: bool>(&mut self, cx: Context<'_>) -> Result<Outcome, Stop> {
        loop {
            debug_assert!(N::LAZY || self.left_lead.is_zero() || self.right_lead.is_zero());
            if !SUBTRACT && self.is_known_tie() {
                return Ok(Outcome::Same);
            }
            if !SUBTRACT
                && !N::LAZY
                && (self.left.is_known_infinite() || self.right.is_known_infinite())
            {
                return self.against_infinity(cx).map_err(Stop::unbounded);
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
            // The left has only drawn level, and needs another part to be ahead.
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

    /// The side that is behind has met a part of which only a lower bound is known. That decides if
    /// the other side ends with a lead below the bound.
    #[cold]
    fn against_overflow(
        &mut self,
        bound: &Tally<N>,
        subtracts: bool,
        cx: Context<'_>,
    ) -> Result<Outcome, Stop> {
        let (other, lead, if_it_ends) = if self.left_lead.is_zero() {
            (&mut self.right, &mut self.right_lead, Outcome::Ahead)
        } else {
            (&mut self.left, &mut self.left_lead, Outcome::Behind)
        };
        while *lead < *bound && !other.is_known_infinite() {
            match other.next_or_end(bound.monus(lead).want(), cx).map_err(Stop::unbounded)? {
                Some(run) => lead.add_run(&run),
                // A difference needs the size of the left side's lead, which has only a bound too.
                None if subtracts && if_it_ends == Outcome::Ahead => {
                    return Err(cx.too_large(bound.monus(lead).to_big()));
                }
                None => return Ok(if_it_ends),
            }
        }
        Err(Stop::Overflow)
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
