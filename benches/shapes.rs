//! Listing, ranking and drawing shapes, beside plain code on bytes and words.

mod support;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use num_traits::ToPrimitive;
use supernatural::catalan::{self, BinaryTree, Catalan, Parens};
use support::{quick, side_by_side};

/// Steps to the next word in place, from the last opening bracket that can be closed instead.
fn step(word: &mut [u8]) -> bool {
    let mut depth = 0;
    for at in (0..word.len()).rev() {
        depth += if word[at] == b')' { 1 } else { -1 };
        if word[at] == b'(' && depth > 0 {
            let opens = (word.len() - at - depth.to_usize().unwrap()) / 2;
            word[at..].fill(b')');
            word[at + 1..=at + opens].fill(b'(');
            return true;
        }
    }
    false
}

fn listing(c: &mut Criterion) {
    /// As many as have 12 pairs.
    const COUNT: usize = 208_012;
    fn listed<T: Catalan>(pairs: usize) -> usize {
        catalan::shapes::<T>(pairs).take(COUNT).map(black_box).fold(0, |count, _| count + 1)
    }
    for pairs in [12, 32, 35] {
        let by_loop = || {
            let mut word = [vec![b'('; pairs], vec![b')'; pairs]].concat();
            1 + (1..COUNT).take_while(|_| step(black_box(&mut word))).count()
        };
        side_by_side(
            c,
            &format!("list {pairs} pairs"),
            &[
                ("Parens", &|| listed::<Parens>(black_box(pairs))),
                ("BinaryTree", &|| listed::<BinaryTree>(black_box(pairs))),
                ("a loop on bytes", &by_loop),
            ],
        );
    }
}

/// `self.0[left][depth]` counts the ways to finish a word with `left` more brackets after closing
/// one at `depth`.
struct Table(Vec<[u64; 40]>);

impl Table {
    fn new(pairs: usize) -> Self {
        let mut rows = vec![[0u64; 40]; 2 * pairs];
        rows[0][1] = 1;
        for (left, depth) in itertools::iproduct!(1..2 * pairs, 1..39) {
            // The entries that wrap belong to no word.
            rows[left][depth] = rows[left - 1][depth - 1].wrapping_add(rows[left - 1][depth + 1]);
        }
        Self(rows)
    }

    fn unrank(&self, mut rank: u64) -> u128 {
        let (mut word, mut depth) = (0, 0);
        for row in self.0.iter().rev() {
            let opens = rank >= row[depth];
            rank -= if opens { row[depth] } else { 0 };
            (word, depth) = (2 * word + u128::from(opens), depth + 2 * usize::from(opens) - 1);
        }
        word
    }

    fn rank(&self, word: u128) -> u64 {
        let (mut word, mut rank, mut depth) = (word << (128 - self.0.len()), 0, 0);
        for row in self.0.iter().rev() {
            let opens = word >> 127 == 1;
            rank += row[depth] * u64::from(opens);
            (word, depth) = (word << 1, depth + 2 * usize::from(opens) - 1);
        }
        rank
    }
}

fn ranking(c: &mut Criterion) {
    fn round_trip<T: Catalan>(pairs: usize, rank: u64) -> u64 {
        let shape: T = catalan::unrank(pairs, &rank.into()).unwrap();
        catalan::rank(&black_box(shape)).unwrap().to_u64().unwrap()
    }
    for pairs in [10, 20, 32, 35] {
        let (table, count) = (Table::new(pairs), catalan::number(pairs).to_u64().unwrap());
        let ranks = (0..10_000u64).map(|n| n.wrapping_mul(0x9e37_79b9_7f4a_7c15) % count);
        let ranks: Vec<u64> = ranks.collect();
        let all = |way: &dyn Fn(u64) -> u64| ranks.iter().all(|&rank| way(rank) == rank);
        side_by_side(
            c,
            &format!("unrank and rank {pairs} pairs, 10^4 times"),
            &[
                ("Parens", &|| all(&|rank| round_trip::<Parens>(pairs, rank))),
                ("BinaryTree", &|| all(&|rank| round_trip::<BinaryTree>(pairs, rank))),
                ("a table", &|| all(&|rank| table.rank(black_box(table.unrank(rank))))),
            ],
        );
    }
}

fn drawing(c: &mut Criterion) {
    fn drawn<T: Catalan>(pairs: usize) -> bool {
        let mut state = 1u64;
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (((state >> 32) * bound as u64) >> 32).to_usize().unwrap()
        };
        let mut shapes = (0..1_000_000 / pairs).map(|_| catalan::random::<T>(pairs, &mut below));
        shapes.all(|shape| black_box(shape).is_ok())
    }
    for pairs in [20, 1000, 1_000_000] {
        side_by_side(
            c,
            &format!("draw 10^6 pairs, in shapes of {pairs}"),
            &[
                ("Parens", &|| drawn::<Parens>(pairs)),
                ("BinaryTree", &|| drawn::<BinaryTree>(pairs)),
            ],
        );
    }
}

criterion_group!(name = benches; config = quick(); targets = listing, ranking, drawing);
criterion_main!(benches);
