//! The algorithm of Donald Knuth's "A generalization of Dijkstra's algorithm".
//!
//! An alternative has a cost once all the rules that it uses are *settled*. It costs no less than
//! any of them, so the cheapest such alternative of any *open* rule cannot be beaten, and settles
//! that rule. This holds as long as an open rule uses only open and settled ones. So each question
//! expands all that it can reach, opens those rules together, and goes on with the same queue. One
//! that never gets so far holds up no other.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::hash::Hash;
use std::mem;
use std::ops::Range;

use num_bigint::BigUint;

/// How an alternative's cost takes in that of one rule that it uses.
pub(super) type Combine = fn(&mut BigUint, &BigUint);

/// What is known of one rule.
pub(super) enum Knowledge<'s> {
    /// Its question has yet to [explore](System::explore) further.
    Nothing,
    AtLeast(&'s BigUint),
    Settled(&'s Offer),
    Unproductive,
}

/// What an alternative costs. The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Offer {
    pub(super) cost: BigUint,
    /// Which of its rule's alternatives it is.
    pub(super) position: usize,
}

/// Rules `R`, numbered in the order in which they are first met.
pub(super) struct System<R> {
    combine: Combine,
    indices: HashMap<R, usize>,
    rules: Vec<Rule<R>>,
    alternatives: Vec<Alternative>,
    /// The rules that the alternatives use, one alternative after another.
    uses: Vec<usize>,
    /// Each open rule that has an offer, after the cost of its best.
    queue: BTreeSet<(BigUint, usize)>,
    questions: u64,
}

enum Rule<R> {
    Unexpanded(R, FirstReached),
    /// With the indices of its alternatives.
    Expanded(Range<usize>, FirstReached),
    /// Its `users` are the alternatives that wait for it, once for each use.
    Open {
        best: Option<Offer>,
        users: Vec<usize>,
    },
    Settled(Offer),
}

/// The number of the question that reached a rule first, if any has.
type FirstReached = Option<u64>;

struct Alternative {
    rule: usize,
    position: usize,
    weight: u64,
    uses: Range<usize>,
    unsettled_uses: usize,
}

/// A question about one rule, and how far it has got towards opening it.
pub(super) struct RuleQuestion {
    number: u64,
    rule: usize,
    /// The rules that it has reached and that were not open. The first `explored` have been
    /// followed.
    reached: Vec<usize>,
    explored: usize,
    /// Those of them that an unfinished question reached first. The others bear this one's number.
    reached_later: HashSet<usize>,
}

impl RuleQuestion {
    fn reach<R>(&mut self, index: usize, rule: &mut Rule<R>) {
        let (Rule::Unexpanded(_, first) | Rule::Expanded(_, first)) = rule else { return };
        let is_new =
            first.is_none_or(|first| first != self.number && self.reached_later.insert(index));
        first.get_or_insert(self.number);
        self.reached.extend(is_new.then_some(index));
    }
}

impl<R: Eq + Hash + Clone> System<R> {
    pub(super) fn new(combine: Combine) -> Self {
        Self {
            combine,
            indices: HashMap::new(),
            rules: Vec::new(),
            alternatives: Vec::new(),
            uses: Vec::new(),
            queue: BTreeSet::new(),
            questions: 0,
        }
    }

    pub(super) fn ask(&mut self, rule: R) -> RuleQuestion {
        self.questions += 1;
        let (number, rule) = (self.questions, self.index(rule));
        let (reached, reached_later) = (Vec::new(), HashSet::new());
        let mut question = RuleQuestion { number, rule, reached, explored: 0, reached_later };
        question.reach(rule, &mut self.rules[rule]);
        question
    }

    pub(super) fn knowledge(&self, question: &RuleQuestion) -> Knowledge<'_> {
        match &self.rules[question.rule] {
            Rule::Unexpanded(..) | Rule::Expanded(..) => Knowledge::Nothing,
            Rule::Open { .. } => self
                .queue
                .first()
                .map_or(Knowledge::Unproductive, |(cost, _)| Knowledge::AtLeast(cost)),
            Rule::Settled(best) => Knowledge::Settled(best),
        }
    }

    /// Follows the next rule that `question` has reached, or opens them all if none is left.
    pub(super) fn explore<A, U>(
        &mut self,
        question: &mut RuleQuestion,
        alternatives: impl FnOnce(&R) -> A,
    ) where
        A: IntoIterator<Item = (u64, U)>,
        U: IntoIterator<Item = R>,
    {
        let Some(&rule) = question.reached.get(question.explored) else {
            return self.open(&mem::take(&mut question.reached));
        };
        if let Rule::Unexpanded(name, first) = &self.rules[rule] {
            // After a panic it is still unexpanded, and nothing refers to what was stored.
            let (first, alternatives) = (*first, alternatives(name));
            self.rules[rule] = Rule::Expanded(self.store(rule, alternatives), first);
        }
        if let Rule::Expanded(alternatives, _) = &self.rules[rule] {
            for alternative in &self.alternatives[alternatives.clone()] {
                for &used in &self.uses[alternative.uses.clone()] {
                    question.reach(used, &mut self.rules[used]);
                }
            }
        }
        question.explored += 1;
    }

    /// Settles the cheapest open rule.
    pub(super) fn settle(&mut self) {
        let Some((_, rule)) = self.queue.pop_first() else { return };
        let Rule::Open { best, users } = &mut self.rules[rule] else {
            unreachable!("it was queued")
        };
        let users = mem::take(users);
        self.rules[rule] = Rule::Settled(best.take().expect("it was queued"));
        for user in users {
            self.alternatives[user].unsettled_uses -= 1;
            self.offer(user);
        }
    }

    fn index(&mut self, rule: R) -> usize {
        match self.indices.entry(rule) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                self.rules.push(Rule::Unexpanded(entry.key().clone(), None));
                *entry.insert(self.rules.len() - 1)
            }
        }
    }

    /// Stores the alternatives of `rule`, and gives their indices.
    fn store<U: IntoIterator<Item = R>>(
        &mut self,
        rule: usize,
        alternatives: impl IntoIterator<Item = (u64, U)>,
    ) -> Range<usize> {
        let first = self.alternatives.len();
        for (position, (weight, uses)) in alternatives.into_iter().enumerate() {
            let start = self.uses.len();
            for used in uses {
                let used = self.index(used);
                self.uses.push(used);
            }
            let uses = start..self.uses.len();
            self.alternatives.push(Alternative { rule, position, weight, uses, unsettled_uses: 0 });
        }
        first..self.alternatives.len()
    }

    fn open(&mut self, rules: &[usize]) {
        let mut opened = Vec::new();
        for &rule in rules {
            if let Rule::Expanded(alternatives, _) = &self.rules[rule] {
                opened.push(alternatives.clone());
                self.rules[rule] = Rule::Open { best: None, users: Vec::new() };
            }
        }
        for index in opened.into_iter().flatten() {
            let alternative = &mut self.alternatives[index];
            for &used in &self.uses[alternative.uses.clone()] {
                if let Rule::Open { users, .. } = &mut self.rules[used] {
                    users.push(index);
                    alternative.unsettled_uses += 1;
                }
            }
            self.offer(index);
        }
    }

    /// Lets an alternative compete for its rule, if that is open and it has a cost by now.
    fn offer(&mut self, alternative: usize) {
        let Alternative { rule, position, weight, ref uses, unsettled_uses } =
            self.alternatives[alternative];
        if unsettled_uses > 0 || matches!(self.rules[rule], Rule::Settled(_)) {
            return;
        }
        let mut cost = BigUint::ZERO;
        for &used in &self.uses[uses.clone()] {
            let Rule::Settled(used) = &self.rules[used] else { unreachable!("none is unsettled") };
            (self.combine)(&mut cost, &used.cost);
        }
        let offer = Offer { cost: cost + weight, position };
        if let Rule::Open { best, .. } = &mut self.rules[rule]
            && best.as_ref().is_none_or(|best| offer < *best)
        {
            let queued = (offer.cost.clone(), rule);
            if let Some(beaten) = best.replace(offer) {
                self.queue.remove(&(beaten.cost, rule));
            }
            self.queue.insert(queued);
        }
    }
}
