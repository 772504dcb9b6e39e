//! A tree of `+`, of `min` or of `max`, as one flat list of its leaves.
//!
//! A recursive measure grows such a tree, with an operation for every node that it has opened. Held
//! as a list, the *frontier*, it has none of them, and a part is one pass over the list: a *round*.
//! On a million nodes that is several times as fast. It also stays so, where the freed nodes of a
//! tree scatter the heap for the next question.
//!
//! The parts and the demand are those of the tree. A sum has the same parts however it is nested.
//! So have `min` and `max` while every leaf gives the same part, as they do in a height. At the first
//! part that differs the tree is built again, and the ordinary operations go on from there.

use std::collections::VecDeque;
use std::mem;

use super::{add, many, min};
use crate::lazy::engine::{Context, Kind, Pull, Reader, Rest, Run, Source, Stop, Want};
use crate::{MAX_DEPTH, Natural};

/// Makes the deferred calls that the next part of `first` needs, and tells whether they gave an
/// operation of this `kind`. That is the sign of a recursion.
#[inline(always)]
pub(super) fn recurs<'a, N: Natural + 'a>(
    kind: Kind,
    first: &mut Reader<'a, N>,
    cx: Context<'_>,
) -> Result<bool, Stop> {
    Ok(!N::LAZY && first.is_deferred() && make_calls(first, cx)?.streams(kind))
}

#[inline(never)]
fn make_calls<'r, 'a, N: Natural + 'a>(
    reader: &'r mut Reader<'a, N>,
    cx: Context<'_>,
) -> Result<&'r Reader<'a, N>, Stop> {
    while reader.is_deferred() {
        reader.call_deferred(cx)?;
        reader.unshare();
    }
    Ok(reader)
}

/// The operation of this `kind` on `operands`, which come the last one first.
#[inline(never)]
pub(super) fn flatten<'a, N: Natural + 'a>(
    kind: Kind,
    operands: Vec<Reader<'a, N>>,
) -> Reader<'a, N> {
    let mut frontier = Frontier {
        kind,
        leaves: VecDeque::new(),
        waiting: 0,
        leaf: Reader::default(),
        place: None,
        opened: operands,
        places: Vec::new(),
        part: None,
        forks: 0,
        vacated: u64::MAX,
        has_called: true,
        has_last_part: false,
    };
    frontier.place_operands(Place { fork: 0, depth: 0 });
    frontier.take_next_leaf();
    Reader::from_source(frontier)
}

struct Frontier<'a, N> {
    kind: Kind,
    /// The leaves with their forks: first those that are `waiting` for this round, then those that
    /// it has read. A `Rest` is half the size of a `Reader`.
    leaves: VecDeque<(Rest<'a, N>, u64)>,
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
    /// The highest fork of the leaves that have ended since one gave a part. The next takes it.
    vacated: u64,
    /// Whether this round has made a deferred call.
    has_called: bool,
    /// Whether this is a minimum with a leaf that has given its last part.
    has_last_part: bool,
}

#[derive(Clone, Copy)]
struct Place {
    /// The operation at which the paths to this leaf and to the one before it part. They are
    /// numbered as they are taken apart, so one that is higher in the tree has a lower number.
    fork: u64,
    /// How many operations above it were taken apart in this round.
    depth: usize,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Frontier<'a, N> {
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        let want = if self.kind == Kind::Min { Want::ONE } else { want.in_step() };
        if self.place.is_none() {
            // Without calls the tree has stopped growing, and can take runs of parts in bulk.
            if !mem::take(&mut self.has_called) || self.has_last_part {
                return Err(Stop::End);
            }
            (self.waiting, self.vacated) = (self.leaves.len(), u64::MAX);
            self.take_next_leaf();
        }
        while let Some(place) = self.place {
            if place.depth > MAX_DEPTH {
                return Err(Stop::TooDeep);
            }
            // A leaf that is the only one left is the result.
            if self.leaves.is_empty() && self.opened.is_empty() && !self.leaf.streams(self.kind) {
                return Err(Stop::End);
            }
            if self.leaf.is_deferred() {
                self.has_called = true;
                make_calls(&mut self.leaf, cx)?;
            }
            if self.leaf.split(self.kind, &mut self.opened) {
                self.place_operands(place);
            } else if !self.read_leaf(place, want, cx)? {
                break;
            }
            self.take_next_leaf();
        }
        // Likewise if all the others have ended since. It gets its part back.
        if self.place.is_none() && self.leaves.len() == 1 && self.kind != Kind::Min {
            return Err(Stop::End);
        }
        self.part.take().map(Run::single).ok_or(Stop::End)
    }

    /// Builds the tree again, from the forks.
    fn hand_over(mut self) -> Reader<'a, N> {
        if self.has_last_part && self.part.is_none() {
            return Reader::default();
        }
        let mut tree = Tree { kind: self.kind, subtrees: Vec::new() };
        for (leaf, fork) in self.leaves.drain(self.waiting..) {
            let mut leaf = Reader::at(leaf);
            leaf.unshare();
            // If the round is not finished, these leaves get back the part that they all gave.
            let head = self.part.clone().map(Run::single);
            tree.push(head.into_iter().fold(leaf, Reader::preceded_by), fork);
        }
        while let Some(place) = self.place {
            let fork = self.fork_for(place);
            tree.push(mem::take(&mut self.leaf), fork);
            self.take_next_leaf();
        }
        tree.join_below(0);
        tree.subtrees.pop().map(|(root, _)| root).unwrap_or_default()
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
            && let Some((leaf, fork)) = self.leaves.pop_front()
        {
            self.leaf = Reader::at(leaf);
            self.leaf.unshare();
            (self.waiting, self.place) = (self.waiting - 1, Some(Place { fork, depth: 0 }));
        }
    }

    /// Gives places to the operands of the operation that was at `place`.
    #[inline(always)]
    fn place_operands(&mut self, place: Place) {
        self.forks += 1;
        let depth = place.depth + 1;
        while self.places.len() + 1 < self.opened.len() {
            self.places.push(Place { fork: self.forks, depth });
        }
        self.places.push(Place { depth, ..place });
    }

    /// The fork between a leaf and the last one before it that has not ended.
    #[inline(always)]
    fn fork_for(&mut self, place: Place) -> u64 {
        place.fork.min(mem::replace(&mut self.vacated, u64::MAX))
    }

    /// Joins the leaf's next part to the round's, and tells whether the round can go on.
    /// `Stop::End` means that the tree has to take over from here.
    #[inline(always)]
    fn read_leaf(&mut self, place: Place, want: Want, cx: Context<'_>) -> Result<bool, Stop> {
        // A run that is at hand costs no step, since each round spends one on a call anyway.
        let at_hand = if self.leaf.is_known_infinite() { None } else { self.leaf.take_free_run() };
        let mut run = match at_hand.map_or_else(|| self.leaf.next(want, cx), Ok) {
            Ok(run) => run,
            Err(Stop::End) if self.kind == Kind::Min => {
                (self.has_last_part, self.part) = (true, None);
                return Ok(false);
            }
            Err(Stop::End) => {
                self.vacated = self.vacated.min(place.fork);
                return Ok(true);
            }
            // An operand's bound holds for a sum. `min` and `max` have more to work out.
            Err(stop) if stop.is_overflow() && self.kind != Kind::Sum => return Err(Stop::End),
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
                _ => Err(Stop::End),
            };
        }
        self.part = joined;
        self.leaf.put_back(run.split_off(1));
        self.has_last_part |= self.kind == Kind::Min && self.leaf.is_at_end();
        let fork = self.fork_for(place);
        self.leaves.push_back((mem::take(&mut self.leaf).into_rest(), fork));
        Ok(true)
    }
}

/// A tree that is being built from left to right.
struct Tree<'a, N> {
    kind: Kind,
    /// Each with the fork before it. Those never get higher from one to the next.
    subtrees: Vec<(Reader<'a, N>, u64)>,
}

impl<'a, N: Natural + 'a> Tree<'a, N> {
    fn push(&mut self, leaf: Reader<'a, N>, fork: u64) {
        self.join_below(fork);
        self.subtrees.push((leaf, fork));
    }

    /// Builds the operations that are lower in the tree than `fork`, since they are complete.
    fn join_below(&mut self, fork: u64) {
        while let Some(&(_, lowest)) = self.subtrees.last().filter(|&&(_, last)| last > fork) {
            let first = self.subtrees.iter().rposition(|&(_, other)| other < lowest);
            let first = first.expect("the first leaf has the fork 0");
            let before = self.subtrees[first].1;
            let operands = self.subtrees.drain(first..).map(|(operand, _)| operand);
            let joined = match self.kind {
                Kind::Sum => operands.reduce(|a, b| Reader::from_source(add::Add::new(a, b))),
                Kind::Min => operands.reduce(|a, b| Reader::from_source(min::Min::new(a, b))),
                _ => many::max_of_readers(operands),
            };
            self.subtrees.extend(joined.map(|joined| (joined, before)));
        }
    }
}
