//! A tree of `+`, of `min` or of `max`, as one flat list of its leaves.
//!
//! A recursive measure grows such a tree, with an operation for every node that it has opened. Held
//! as a list, the *frontier*, it has none of them, and a part is one pass over the list: a *round*.
//! This fast path gains about 5 times on a million nodes, once a process has asked a few such
//! questions: the freed nodes of a tree scatter the heap, and slow down the next.
//!
//! The parts and the demand are those of the tree. A sum has the same parts however it is nested.
//! So have `min` and `max` while every leaf gives the same part, as they do in a height. At the
//! first part that differs the tree is built again, and the ordinary operations go on from there.
//!
//! For that, each leaf keeps its *fork*: the operation at which its path from the root leaves that
//! of the leaf before it. Operations are numbered as they are taken apart, so of two on one path,
//! the one nearer the root has the lesser number. The first leaf has the fork 0.

mod queue;
mod rebuild;
mod trigger;

use std::mem;

use queue::LeafQueue;
use rebuild::{Join, tree_of};
pub(super) use trigger::Trigger;
use trigger::make_calls;

use crate::lazy::engine::{Context, Handover, Kind, Pull, Reader, Run, Source, Stop, Want};
use crate::{MAX_DEPTH, Natural};

/// The operation of this `kind` on `operands`, which come the last one first. `join` builds one
/// such operation, for when the tree is needed again.
#[inline(never)]
pub(super) fn flatten<'a, N: Natural + 'a>(
    kind: Kind,
    join: Join<'a, N>,
    operands: Vec<Reader<'a, N>>,
) -> Reader<'a, N> {
    let mut frontier = Frontier {
        kind,
        join,
        leaves: LeafQueue::new(),
        waiting: 0,
        leaf: Reader::default(),
        place: None,
        opened: operands,
        places: Vec::new(),
        part: None,
        forks: 0,
        vacated: u64::MAX,
        worth: RUNS_PER_CALL,
        has_last_part: false,
        is_infinite: false,
    };
    frontier.place_operands(Place::default());
    frontier.take_next_leaf();
    Reader::from_source(frontier)
}

struct Frontier<'a, N> {
    kind: Kind,
    join: Join<'a, N>,
    /// First the leaves that are `waiting` for this round, then those that it has read.
    leaves: LeafQueue<'a, N>,
    waiting: usize,
    /// The leaf that is being read. Between rounds there is none, and so no place.
    leaf: Reader<'a, N>,
    place: Option<Place>,
    /// The operands of what has just been taken apart, the next one last, and their places.
    opened: Vec<Reader<'a, N>>,
    places: Vec<Place>,
    /// The result of this round so far.
    part: Option<N>,
    /// How many operations have been taken apart.
    forks: u64,
    /// The least fork of the leaves that have ended since one gave a part. The next takes it over.
    vacated: u64,
    /// What the list has been worth in this round: `RUNS_PER_CALL` for each deferred call, less one
    /// for each part that was taken off a run.
    worth: i64,
    /// Whether this is a minimum with a leaf that has given its last part.
    has_last_part: bool,
    is_infinite: bool,
}

/// A tree adds long runs of equal parts in bulk, and a list only one part at a time. So the list is
/// given up when it splits more than this many runs for each call.
const RUNS_PER_CALL: i64 = 8;

/// Has the tree take over from here.
const GIVE_UP: Stop = Stop::HandOver(Handover::Reshape);

#[derive(Clone, Copy, Default)]
struct Place {
    fork: u64,
    /// How many of the operations that this round has taken apart would be waiting on this leaf.
    depth: usize,
    /// Whether it is the last of several operands of the operation `fork`.
    is_last: bool,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Frontier<'a, N> {
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        let want = if self.kind == Kind::Min { Want::ONE } else { want.in_step() };
        if self.place.is_none() {
            if self.has_last_part {
                return Err(Stop::End);
            }
            if mem::take(&mut self.worth) <= 0 {
                return Err(GIVE_UP);
            }
            (self.waiting, self.vacated) = (self.leaves.len(), u64::MAX);
            self.take_next_leaf();
        }
        while let Some(place) = self.place {
            if place.depth > MAX_DEPTH {
                return Err(Stop::TooDeep);
            }
            // A leaf that is the only one left is the result.
            if self.leaves.len() == 0 && self.opened.is_empty() && !self.leaf.streams(self.kind) {
                return Err(GIVE_UP);
            }
            // A minimum of infinite leaves makes no more calls, and so is left to the tree.
            if self.leaf.is_known_infinite() && self.kind != Kind::Min && !self.is_infinite {
                self.is_infinite = true;
                return Err(Stop::Moved);
            }
            if self.leaf.is_deferred() {
                self.worth += RUNS_PER_CALL;
                make_calls(&mut self.leaf, cx)?;
            }
            if self.leaf.split(self.kind, &mut self.opened) {
                self.place_operands(place);
            } else if !self.read_leaf(place, want, cx)? {
                break;
            }
            self.take_next_leaf();
        }
        // The same goes for a leaf that has outlasted the others in this round.
        if self.place.is_none() && self.leaves.len() == 1 && self.kind != Kind::Min {
            return Err(GIVE_UP);
        }
        self.part.take().map(Run::single).ok_or(Stop::End)
    }

    fn is_infinite(&self) -> bool {
        self.is_infinite
    }

    /// Builds the tree again, from the forks.
    fn hand_over(mut self, why: Handover) -> Reader<'a, N> {
        if why == Handover::Finished {
            return Reader::default();
        }
        let is_subtotal = self.kind == Kind::Sum && self.part.is_some() && self.leaves.len() > 1;
        assert!(!is_subtotal, "a sum cannot give its leaves their parts back");
        let mut unread = Vec::new();
        while let Some(place) = self.place {
            unread.push((mem::take(&mut self.leaf), self.fork_for(place)));
            self.take_next_leaf();
        }
        let (mut read, mut leaf) = (Vec::new(), Reader::default());
        while let Some(fork) = self.leaves.pop(&mut leaf) {
            // If the round is not finished, these leaves get back the part that they all gave.
            if let Some(part) = &self.part {
                leaf.restore(Run::single(part.clone()));
            }
            read.push((mem::take(&mut leaf), fork));
        }
        tree_of(read.into_iter().chain(unread), self.join)
    }
}

impl<'a, N: Natural + 'a> Frontier<'a, N> {
    #[inline(always)]
    fn take_next_leaf(&mut self) {
        self.place = self.places.pop();
        if let Some(operand) = self.opened.last_mut() {
            mem::swap(&mut self.leaf, operand);
            self.opened.truncate(self.places.len());
        } else if self.waiting > 0
            && let Some(fork) = self.leaves.pop(&mut self.leaf)
        {
            (self.waiting, self.place) =
                (self.waiting - 1, Some(Place { fork, ..Place::default() }));
        }
    }

    /// Gives places to the operands of the operation that was at `place`.
    #[inline(always)]
    fn place_operands(&mut self, place: Place) {
        self.forks += 1;
        let operands = self.opened.len() - self.places.len();
        // An operation does not wait on its last operand if the others have ended: it hands over.
        let has_handed_over = place.is_last && self.vacated < place.fork;
        let depth = place.depth + usize::from(operands > 1) - usize::from(has_handed_over);
        for index in 1..operands {
            self.places.push(Place { fork: self.forks, depth, is_last: index == 1 });
        }
        self.places.push(Place { fork: place.fork, depth, is_last: false });
    }

    /// The fork between a leaf and the last one before it that has not ended.
    #[inline]
    fn fork_for(&mut self, place: Place) -> u64 {
        place.fork.min(mem::replace(&mut self.vacated, u64::MAX))
    }

    /// Joins the leaf's next part to the round's, and tells whether the round can go on.
    #[inline(always)]
    fn read_leaf(&mut self, place: Place, want: Want, cx: Context<'_>) -> Result<bool, Stop> {
        let mut run = match self.leaf.next(want, cx) {
            Ok(run) => run,
            Err(Stop::End) if self.kind != Kind::Min => {
                self.vacated = self.vacated.min(place.fork);
                return Ok(true);
            }
            // An operand's bound holds for a sum. `min` and `max` have more to work out.
            Err(stop) if stop.is_overflow() && self.kind != Kind::Sum => return Err(GIVE_UP),
            Err(stop) => return Err(stop),
        };
        let joined = match &self.part {
            Some(sum) if self.kind == Kind::Sum => sum.plus(&run.part),
            Some(part) if *part != run.part => None,
            _ => Some(run.part.clone()),
        };
        if joined.is_none() {
            self.leaf.restore(run);
            return match (self.kind, want) {
                // The sum so far goes out as a part of its own.
                (Kind::Sum, Want::Total) => Ok(false),
                (Kind::Sum, _) => Err(cx.part_overflows::<N>()),
                _ => Err(GIVE_UP),
            };
        }
        self.part = joined;
        // The rest of a run costs no more steps of a budget, since the calls spend enough.
        if let Some(rest) = run.split_off(1) {
            self.leaf.restore(rest);
            self.worth -= 1;
        }
        self.has_last_part |= self.kind == Kind::Min && self.leaf.is_at_end();
        let fork = self.fork_for(place);
        self.leaves.push(&mut self.leaf, fork);
        Ok(true)
    }
}
