//! Whether two structures are equal, against the ordinary ways that also end on that input.

mod support;
#[path = "support/tree.rs"]
mod tree;

use std::collections::{HashSet, VecDeque};
use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use supernatural::measure::Walk;
use support::{quick, side_by_side};
use tree::Tree;

fn by_queue(a: &Tree, b: &Tree) -> bool {
    let mut pairs = VecDeque::from([(a, b)]);
    while let Some((Tree(a), Tree(b))) = pairs.pop_front() {
        if a.len() != b.len() {
            return false;
        }
        pairs.extend(a.iter().zip(b));
    }
    true
}

/// What `#[derive(PartialEq)]` does. It overflows the stack on a deep tree.
fn by_recursion(a: &Tree, b: &Tree) -> bool {
    a.0.len() == b.0.len() && a.0.iter().zip(&b.0).all(|(a, b)| by_recursion(a, b))
}

fn trees(c: &mut Criterion) {
    for nodes in [10, 1000, 200_000] {
        let (a, b) = (Tree::grow(nodes), Tree::grow(nodes));
        let walk = |root| Walk::new(black_box(root), |tree: &&Tree| &tree.0);
        let visit = |root| Walk::visit(black_box(root), |tree: &&Tree, out| out.extend(&tree.0));
        side_by_side(
            c,
            &format!("equal trees {nodes}"),
            &[
                ("walk", &|| walk(&a).mismatch(walk(&b), |_, _| true).path().is_none()),
                ("visit", &|| visit(&a).mismatch(visit(&b), |_, _| true).path().is_none()),
                ("queue", &|| by_queue(black_box(&a), black_box(&b))),
                ("recursion", &|| by_recursion(black_box(&a), black_box(&b))),
            ],
        );
    }
}

/// Two endless streams that first differ after a million items.
fn streams(c: &mut Criterion) {
    let next = |&n: &u64| Some(black_box(n + 1));
    let agree = |a: &u64, b: &u64| a % 1_000_000 == *b;
    let ours = || Walk::new(0, next).mismatch(Walk::new(0, next), agree).depth().value();
    let stream = || std::iter::successors(Some(0), next);
    let zip = || stream().zip(stream()).take_while(|(a, b)| agree(a, b)).count() as u64;
    side_by_side(c, "streams", &[("walk", &ours), ("zip", &zip)]);
}

/// A state of the automaton that reads binary digits, and keeps their value modulo `modulus`.
#[derive(Clone, Copy)]
struct State {
    rest: u32,
    modulus: u32,
    /// Keeps `graph_safe_compare` from taking two like automata for the same one.
    is_left: bool,
}

impl State {
    fn moves(self) -> [Self; 2] {
        [0, 1].map(|bit| Self { rest: (2 * self.rest + bit) % self.modulus, ..self })
    }

    /// Each accepts the multiples of three.
    fn agrees(self, other: Self) -> bool {
        self.rest.is_multiple_of(3) == other.rest.is_multiple_of(3)
    }
}

impl graph_safe_compare::Node for State {
    type Cmp = bool;
    type Id = (u32, bool);
    type Index = usize;

    fn id(&self) -> Self::Id {
        (self.rest, self.is_left)
    }

    fn get_edge(&self, bit: &usize) -> Option<Self> {
        self.moves().get(*bit).copied()
    }

    fn equiv_modulo_edges(&self, other: &Self) -> bool {
        self.agrees(*other)
    }
}

fn by_set_of_pairs(a: State, b: State) -> bool {
    let (mut seen, mut pairs) = (HashSet::from([(a.rest, b.rest)]), VecDeque::from([(a, b)]));
    while let Some((a, b)) = pairs.pop_front() {
        if !a.agrees(b) {
            return false;
        }
        let moves = a.moves().into_iter().zip(b.moves());
        pairs.extend(moves.filter(|(a, b)| seen.insert((a.rest, b.rest))));
    }
    true
}

fn automata(c: &mut Criterion) {
    let start = |modulus, is_left| black_box(State { rest: 0, modulus, is_left });
    let walk = |start: State| Walk::new(start, |at| at.moves()).shared_by(|at| at.rest);
    // With one modulus there are as many pairs as states. The last two automata have 3 × 10^9.
    for (m, n) in [(9, 9), (99_999, 99_999), (1203, 1227), (99_993, 100_029)] {
        let (a, b) = (start(m, true), start(n, false));
        let ways: [(_, &dyn Fn() -> bool); 3] = [
            ("walk", &|| walk(a).mismatch(walk(b), |a, b| a.agrees(*b)).path().is_none()),
            ("graph_safe_compare", &|| graph_safe_compare::robust::equiv(a, b)),
            ("pairs", &|| by_set_of_pairs(a, b)),
        ];
        let feasible = if m == n || m < 10_000 { &ways[..] } else { &ways[..2] };
        side_by_side(c, &format!("automata {m} and {n}"), feasible);
    }
}

criterion_group! {
    name = benches;
    config = quick();
    targets = trees, streams, automata
}
criterion_main!(benches);
