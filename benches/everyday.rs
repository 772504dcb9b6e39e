//! The questions that people write, as a meter, as a `Super`, and by hand.

mod support;
#[path = "support/tree.rs"]
mod tree;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use supernatural::{LazyMeasure, Super, measure, meter};
use support::{quick, side_by_side};
use tree::Tree;

/// Short questions are timed in batches of this many, on inputs that vary.
const BATCH: usize = 1000;

fn batch(test: impl Fn(usize) -> bool) -> usize {
    (0..BATCH).filter(|&i| test(i)).count()
}

fn is_shorter(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.chars(), b.chars());
    while b.next().is_some() {
        if a.next().is_none() {
            return true;
        }
    }
    false
}

fn are_longer_together(a: &str, b: &str, limit: usize) -> bool {
    let (mut a, mut b, mut read) = (a.chars(), b.chars(), 0);
    loop {
        let before = read;
        read += usize::from(a.next().is_some());
        read += usize::from(b.next().is_some());
        if read > limit || read == before {
            return read > limit;
        }
    }
}

fn short_texts(c: &mut Criterion) {
    let prefix = |len| "naïvetéfully".chars().take(len).collect::<String>();
    let words: Vec<_> = (0..BATCH + 9).map(|i| prefix(i * 5 % 13)).collect();
    let word = |i: usize| black_box(words[i].as_str());
    side_by_side(
        c,
        "short len > 3",
        &[
            ("meter", &|| batch(|i| meter::len(word(i).chars()) > 3)),
            ("Super", &|| batch(|i| word(i).chars().lazy_len() > 3)),
            ("by hand", &|| batch(|i| word(i).chars().take(4).count() > 3)),
        ],
    );
    side_by_side(
        c,
        "short a < b",
        &[
            ("meter", &|| batch(|i| meter::len(word(i).chars()) < meter::len(word(i + 5).chars()))),
            ("Super", &|| batch(|i| word(i).chars().lazy_len() < word(i + 5).chars().lazy_len())),
            ("by hand", &|| batch(|i| is_shorter(word(i), word(i + 5)))),
        ],
    );
    let line = |i: usize| black_box(&words[i..i + 9]);
    let widths = |i| line(i).iter().map(|word| word.len() as u64);
    side_by_side(
        c,
        "nine words fit a line",
        &[
            ("meter", &|| batch(|i| meter::sum(widths(i)) + meter::len(line(i)) - 1 <= 50)),
            ("Super", &|| batch(|i| widths(i).lazy_sum() + line(i).iter().lazy_len() - 1 <= 50u64)),
            ("by hand", &|| batch(|i| !passes(widths(i).map(|width| width + 1), 51))),
        ],
    );
}

fn long_texts(c: &mut Criterion) {
    let (long, longer) = ("aé".repeat(500_000), "aé".repeat(500_001));
    let (a, b) = (|| black_box(long.as_str()), || black_box(longer.as_str()));
    side_by_side(
        c,
        "long len > n",
        &[
            ("meter", &|| meter::len(a().chars()) > 900_000),
            ("Super", &|| a().chars().lazy_len() > 900_000),
            ("by hand", &|| a().chars().take(900_001).count() > 900_000),
            ("nth", &|| a().chars().nth(900_000).is_some()),
            ("count", &|| a().chars().count() > 900_000),
        ],
    );
    side_by_side(
        c,
        "long a < b",
        &[
            ("meter", &|| meter::len(a().chars()) < meter::len(b().chars())),
            ("Super", &|| a().chars().lazy_len() < b().chars().lazy_len()),
            ("by hand", &|| is_shorter(a(), b())),
            ("count", &|| a().chars().count() < b().chars().count()),
        ],
    );
    side_by_side(
        c,
        "long a + b > n",
        &[
            ("meter", &|| meter::len(a().chars()) + meter::len(b().chars()) > 1_500_000),
            ("Super", &|| a().chars().lazy_len() + b().chars().lazy_len() > 1_500_000),
            ("by hand", &|| are_longer_together(a(), b(), 1_500_000)),
        ],
    );
    side_by_side(
        c,
        "long min(a, b)",
        &[
            ("meter", &|| meter::len(a().chars()).min(meter::len(b().chars())).value()),
            ("Super", &|| a().chars().lazy_len().min(b().chars().lazy_len()).value()),
            ("by hand", &|| a().chars().zip(b().chars()).count() as u64),
        ],
    );
    side_by_side(
        c,
        "len > k for each k",
        &[
            ("meter", &|| {
                let len = meter::len(a().chars());
                (0..900_000).all(|k| len > k)
            }),
            ("Super", &|| {
                let len = a().chars().lazy_len();
                (0..900_000).all(|k| len > k)
            }),
            ("by hand", &|| {
                let mut chars = a().chars();
                (0..900_000).all(|_| chars.next().is_some())
            }),
        ],
    );
}

fn passes(mut items: impl Iterator<Item = u64>, limit: u64) -> bool {
    items.try_fold(limit, u64::checked_sub).is_none()
}

fn has_smaller_sum(a: &[u64], b: &[u64]) -> bool {
    let (mut a, mut b, mut x, mut y) = (a.iter(), b.iter(), 0u64, 0u64);
    loop {
        while y <= x {
            let Some(item) = b.next() else { return false };
            y = y.saturating_add(*item);
        }
        while x < y {
            let Some(item) = a.next() else { return true };
            x = x.saturating_add(*item);
        }
    }
}

fn slices(c: &mut Criterion) {
    let numbers: Vec<u64> = (0..1_000_000).map(|i| i * 2_654_435_761 / 4096 % 8).collect();
    let (items, limit) = (|| black_box(numbers.as_slice()), black_box(3_000_000u64));
    side_by_side(
        c,
        "slice len > n",
        &[
            ("meter", &|| meter::len(items()) > 900_000),
            ("Super", &|| items().iter().lazy_len() > 900_000),
            ("by hand", &|| items().iter().take(900_001).count() > 900_000),
        ],
    );
    side_by_side(
        c,
        "sum > n",
        &[
            ("meter", &|| meter::sum(items()) > limit),
            ("Super", &|| items().iter().lazy_sum() > limit),
            ("by hand", &|| passes(items().iter().copied(), limit)),
        ],
    );
    let (a, b) = (|| &items()[..900_000], || &items()[1..]);
    side_by_side(
        c,
        "sum < sum",
        &[
            ("meter", &|| meter::sum(a()) < meter::sum(b())),
            ("Super", &|| a().iter().lazy_sum::<u64>() < b().iter().lazy_sum()),
            ("by hand", &|| has_smaller_sum(a(), b())),
        ],
    );
    let lengths = || (0..50_000u64).map(|i| (0..i % 100).map(black_box));
    side_by_side(
        c,
        "fold of max",
        &[
            ("Super", &|| {
                lengths().map(LazyMeasure::lazy_len).fold(Super::zero(), Ord::max).into_value()
            }),
            ("by hand", &|| lengths().map(|items| items.count() as u64).fold(0, Ord::max)),
        ],
    );
}

impl Tree {
    /// What is left of `room` after one for each node, unless it runs out.
    fn room_left(&self, room: u64) -> Option<u64> {
        self.0.iter().try_fold(room.checked_sub(1)?, |room, child| child.room_left(room))
    }

    fn has_height_within(&self, height: u64) -> bool {
        self.0.is_empty()
            || (height > 0 && self.0.iter().all(|child| child.has_height_within(height - 1)))
    }

    fn has_no_leaf_within(&self, depth: u64) -> bool {
        !self.0.is_empty()
            && (depth == 0 || self.0.iter().all(|child| child.has_no_leaf_within(depth - 1)))
    }
}

fn small_trees(c: &mut Criterion) {
    for size in [10, 100] {
        let tree = Tree::grow(size);
        let root = || black_box(&tree);
        side_by_side(
            c,
            &format!("size of {size} nodes"),
            &[
                ("meter", &|| batch(|_| meter::size(root(), |node| &node.0) > 1000)),
                ("Super", &|| batch(|_| measure::size(root(), |node| &node.0) > 1000)),
                ("by hand", &|| batch(|_| root().room_left(1000).is_none())),
            ],
        );
        side_by_side(
            c,
            &format!("max_height of {size} nodes"),
            &[
                ("meter", &|| batch(|_| meter::max_height(root(), |node| &node.0) > 50)),
                ("Super", &|| batch(|_| measure::max_height(root(), |node| &node.0) > 50)),
                ("by hand", &|| batch(|_| !root().has_height_within(black_box(50)))),
            ],
        );
        side_by_side(
            c,
            &format!("min_height of {size} nodes"),
            &[
                ("meter", &|| batch(|_| meter::min_height(root(), |node| &node.0) > 3)),
                ("Super", &|| batch(|_| measure::min_height(root(), |node| &node.0) > 3)),
                ("by hand", &|| batch(|_| root().has_no_leaf_within(black_box(3)))),
            ],
        );
    }
}

criterion_group!(name = benches; config = quick(); targets = short_texts, long_texts, slices, small_trees);
criterion_main!(benches);
