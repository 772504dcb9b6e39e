//! The algorithm of Donald Knuth's "A generalization of Dijkstra's algorithm".
//!
//! An alternative has a cost once all the rules that it uses are *settled*. It costs no less than
//! any of them, so the cheapest such alternative of any unsettled rule cannot be beaten, and
//! settles that rule. This needs every rule below a known one to be known too, and nothing more. So
//! a later question can add rules, and go on with the same queue.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap, VecDeque};
use std::hash::Hash;
use std::mem;
use std::ops::Range;

use num_bigint::BigUint;

/// How an alternative's cost takes in that of one rule that it uses.
pub(super) type Combine = fn(&mut BigUint, &BigUint);

/// What is known of one rule, once every rule has been expanded.
pub(super) enum Knowledge<'s> {
    Settled { cost: &'s BigUint, choice: usize },
    AtLeast(&'s BigUint),
    Unproductive,
}

/// Rules `R`, numbered in the order in which they are first met, and expanded in that order.
pub(super) struct System<R> {
    combine: Combine,
    indices: HashMap<R, usize>,
    unexpanded: VecDeque<R>,
    rules: Vec<Rule>,
    alternatives: Vec<Alternative>,
    /// The rules that the alternatives use, one alternative after another.
    uses: Vec<usize>,
    /// Each unsettled rule that has a cost so far, after that cost.
    queue: BTreeSet<(BigUint, usize)>,
}

#[derive(Default)]
struct Rule {
    /// The least cost so far, and the position of the alternative that has it.
    best: Option<(BigUint, usize)>,
    is_settled: bool,
    /// The alternatives that wait for it to be settled, once for each use.
    users: Vec<usize>,
}

struct Alternative {
    rule: usize,
    position: usize,
    weight: u64,
    uses: Range<usize>,
    unsettled_uses: usize,
}

impl<R: Eq + Hash + Clone> System<R> {
    pub(super) fn new(combine: Combine) -> Self {
        Self {
            combine,
            indices: HashMap::new(),
            unexpanded: VecDeque::new(),
            rules: Vec::new(),
            alternatives: Vec::new(),
            uses: Vec::new(),
            queue: BTreeSet::new(),
        }
    }

    pub(super) fn index(&mut self, rule: R) -> usize {
        match self.indices.entry(rule) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                self.unexpanded.push_back(entry.key().clone());
                self.rules.push(Rule::default());
                *entry.insert(self.rules.len() - 1)
            }
        }
    }

    /// Expands the next rule, if there is one.
    ///
    /// After a panic that rule is still the next. Adding some of its alternatives twice does no
    /// harm.
    pub(super) fn expand<A, U>(&mut self, alternatives: impl FnOnce(&R) -> A)
    where
        A: IntoIterator<Item = (u64, U)>,
        U: IntoIterator<Item = R>,
    {
        let rule = self.rules.len() - self.unexpanded.len();
        let Some(alternatives) = self.unexpanded.front().map(alternatives) else { return };
        for (position, (weight, uses)) in alternatives.into_iter().enumerate() {
            let start = self.uses.len();
            for used in uses {
                let used = self.index(used);
                self.uses.push(used);
            }
            let uses = start..self.uses.len();
            self.add(Alternative { rule, position, weight, uses, unsettled_uses: 0 });
        }
        self.unexpanded.pop_front();
    }

    fn add(&mut self, mut alternative: Alternative) {
        let index = self.alternatives.len();
        for &used in &self.uses[alternative.uses.clone()] {
            if !self.rules[used].is_settled {
                self.rules[used].users.push(index);
                alternative.unsettled_uses += 1;
            }
        }
        self.alternatives.push(alternative);
        self.offer(index);
    }

    /// Lets an alternative compete for its rule, if it has a cost by now.
    fn offer(&mut self, alternative: usize) {
        let Alternative { rule, position, weight, ref uses, unsettled_uses } =
            self.alternatives[alternative];
        if unsettled_uses > 0 || self.rules[rule].is_settled {
            return;
        }
        let mut cost = BigUint::ZERO;
        for (used, _) in self.uses[uses.clone()].iter().flat_map(|&used| &self.rules[used].best) {
            (self.combine)(&mut cost, used);
        }
        let offer = (cost + weight, position);
        let best = &mut self.rules[rule].best;
        if best.as_ref().is_none_or(|best| offer < *best) {
            if let Some((beaten, _)) = best.take() {
                self.queue.remove(&(beaten, rule));
            }
            self.queue.insert((offer.0.clone(), rule));
            *best = Some(offer);
        }
    }

    /// Settles the cheapest rule that is not settled. Every rule must have been expanded.
    pub(super) fn settle(&mut self) {
        let Some((_, rule)) = self.queue.pop_first() else { return };
        self.rules[rule].is_settled = true;
        for user in mem::take(&mut self.rules[rule].users) {
            self.alternatives[user].unsettled_uses -= 1;
            self.offer(user);
        }
    }

    /// `None` if nothing is known until more rules are expanded.
    pub(super) fn knowledge(&self, rule: usize) -> Option<Knowledge<'_>> {
        Some(match (&self.rules[rule], self.queue.first()) {
            (Rule { best: Some((cost, choice)), is_settled: true, .. }, _) => {
                Knowledge::Settled { cost, choice: *choice }
            }
            _ if !self.unexpanded.is_empty() => return None,
            (_, Some((cheapest, _))) => Knowledge::AtLeast(cheapest),
            (_, None) => Knowledge::Unproductive,
        })
    }
}
