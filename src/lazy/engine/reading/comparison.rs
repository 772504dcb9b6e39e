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
        loop {
            let outcome = match self.rounds::<SUBTRACT>(cx) {
                Err(stop @ Stop::TooLarge(_)) => {
                    self.against_overflow(&cx.least_tally(stop), SUBTRACT, cx)
                }
                outcome => outcome,
            };
            // A comparison may be made anew for each attempt, and would then lose the news.
            if SUBTRACT || outcome != Err(Stop::FoundInfinite) {
                return outcome;
            }
        }
    }

    /// Whether it is known that the left side is infinite, and the right finite.
    #[inline]
    pub(crate) fn has_infinite_lead(&self) -> bool {
        self.left.is_known_infinite() && self.right.is_known_finite()
    }

    #[inline(always)]
    fn rounds<const SUBTRACT: bool>(&mut self, cx: Context<'_>) -> Result<Outcome, Stop> {
        loop {
            debug_assert!(N::LAZY || self.left_lead.is_zero() || self.right_lead.is_zero());
            if self.left.is_known_infinite() || self.right.is_known_infinite() {
                if let Some(outcome) =
                    self.against_infinity(SUBTRACT, cx).map_err(Stop::unbounded)?
                {
                    return Ok(outcome);
                }
            } else if !SUBTRACT && self.is_known_tie() {
                return Ok(Outcome::Same);
            } else if !N::LAZY {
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

    /// Only the other side's end can decide, so none of a budget goes on the infinite one. `None`
    /// leaves the rest to the rounds.
    #[cold]
    fn against_infinity(
        &mut self,
        subtracts: bool,
        cx: Context<'_>,
    ) -> Result<Option<Outcome>, Stop> {
        const TO_THE_END: Want = Want::Amount(u64::MAX);
        let Self { left, right, left_lead, right_lead } = self;
        let (infinite, other, if_it_ends) =
            match (left.is_known_infinite(), right.is_known_infinite()) {
                (true, true) if subtracts => return Err(cx.undefined()),
                (true, true) => return Ok(Some(Outcome::Same)),
                // A difference has the left side's own parts, once all of the right is taken off.
                (true, false) if subtracts => {
                    if N::LAZY || right.is_at_end() {
                        return Ok(None);
                    }
                    if let Some(run) = right.next_or_end(TO_THE_END, cx)? {
                        right_lead.add_run(&run);
                        (*left_lead, *right_lead) =
                            (left_lead.monus(right_lead), right_lead.monus(left_lead));
                    }
                    return Err(Stop::Moved);
                }
                (true, false) => (left, right, Outcome::Ahead),
                (false, _) => (right, left, Outcome::Behind),
            };
        // A lazy part may itself be infinite, so there an end is not enough. Beside `infinity()`
        // each is read to its own end, which no budget could stop.
        if N::LAZY {
            if !cx.has_budget() {
                infinite.simplify_if_infinite();
            }
            return Ok(None);
        }
        other.skip_known();
        while other.next_or_end(TO_THE_END, cx)?.is_some() {}
        Ok(Some(if_it_ends))
    }

    #[inline]
    fn is_known_tie(&self) -> bool {
        self.left.is_same_place(&self.right)
            && self.left_lead.is_zero()
            && self.right_lead.is_zero()
    }
}
