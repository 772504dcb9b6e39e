//! The questions that people write, as a meter, as a `Super`, and in each ordinary way.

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
            ("meter::chars", &|| batch(|i| meter::chars(word(i)) > 3)),
            ("by hand", &|| batch(|i| word(i).chars().take(4).count() > 3)),
            ("nth", &|| batch(|i| word(i).chars().nth(3).is_some())),
            ("count", &|| batch(|i| word(i).chars().count() > 3)),
        ],
    );
    side_by_side(
        c,
        "short a < b",
        &[
            ("meter", &|| batch(|i| meter::len(word(i).chars()) < meter::len(word(i + 5).chars()))),
            ("Super", &|| batch(|i| word(i).chars().lazy_len() < word(i + 5).chars().lazy_len())),
            ("meter::chars", &|| batch(|i| meter::chars(word(i)) < meter::chars(word(i + 5)))),
            ("by hand", &|| batch(|i| is_shorter(word(i), word(i + 5)))),
            ("count", &|| batch(|i| word(i).chars().count() < word(i + 5).chars().count())),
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
            ("strict", &|| batch(|i| widths(i).sum::<u64>() + line(i).len() as u64 - 1 <= 50)),
        ],
    );
}

/// Limits that are known only at run time, on texts near them and well under them.
fn posts(c: &mut Criterion) {
    let line = "Grüße aus Köln, ".repeat(100);
    for (task, lengths, limit) in
        [("names > 20", 5..45, 20), ("names > 64", 5..45, 64), ("posts > 1000", 850..1100, 1000)]
    {
        let texts: Vec<String> = lengths
            .cycle()
            .step_by(7)
            .take(BATCH)
            .map(|len| line.chars().take(len).collect())
            .collect();
        let (text, limit) = (|i: usize| black_box(texts[i].as_str()), black_box(limit));
        side_by_side(
            c,
            task,
            &[
                ("meter::chars", &|| batch(|i| meter::chars(text(i)) > limit)),
                ("Super", &|| batch(|i| text(i).chars().lazy_len() > limit as u64)),
                ("nth", &|| batch(|i| text(i).chars().nth(limit).is_some())),
                ("count", &|| batch(|i| text(i).chars().count() > limit)),
            ],
        );
    }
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
            ("meter::chars", &|| meter::chars(a()) > 900_000),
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
            ("meter::chars", &|| meter::chars(a()) < meter::chars(b())),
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
            ("meter::chars", &|| meter::chars(a()) + meter::chars(b()) > 1_500_000),
            ("by hand", &|| are_longer_together(a(), b(), 1_500_000)),
            ("count", &|| a().chars().count() + b().chars().count() > 1_500_000),
        ],
    );
    side_by_side(
        c,
        "long min(a, b)",
        &[
            ("meter", &|| meter::len(a().chars()).min(meter::len(b().chars())).value()),
            ("Super", &|| a().chars().lazy_len().min(b().chars().lazy_len()).value()),
            ("meter::chars", &|| meter::chars(a()).min(meter::chars(b())).value()),
            ("by hand", &|| a().chars().zip(b().chars()).count() as u64),
            ("count", &|| a().chars().count().min(b().chars().count()) as u64),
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
            ("meter::hinted_len", &|| meter::hinted_len(items()) > 900_000),
            ("by hand", &|| items().len() > 900_000),
        ],
    );
    // Half the items pass, so the first limit takes nearly all of them, and the second a fifth.
    for limit in [490_000, 900_000] {
        let (large, limit) = (|| items().iter().filter(|&&item| item > 3), black_box(limit));
        side_by_side(
            c,
            &format!("filter len > {limit}"),
            &[
                ("meter", &|| meter::len(large()) > limit),
                ("Super", &|| large().lazy_len() > limit as u64),
                ("meter::hinted_len", &|| meter::hinted_len(large()) > limit),
                ("nth", &|| large().nth(limit).is_some()),
                ("count", &|| large().count() > limit),
            ],
        );
    }
    side_by_side(
        c,
        "sum > n",
        &[
            ("meter", &|| meter::sum(items()) > limit),
            ("Super", &|| items().iter().lazy_sum() > limit),
            ("by hand", &|| passes(items().iter().copied(), limit)),
            ("strict", &|| items().iter().sum::<u64>() > limit),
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
            ("strict", &|| a().iter().sum::<u64>() < b().iter().sum::<u64>()),
        ],
    );
    side_by_side(
        c,
        "min(sum, sum)",
        &[
            ("meter", &|| meter::sum(a()).min(meter::sum(b())).value()),
            ("Super", &|| a().iter().lazy_sum::<u64>().min(b().iter().lazy_sum()).value()),
            ("strict", &|| a().iter().sum::<u64>().min(b().iter().sum())),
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
        let sizes = || root().0.iter().map(|tree| meter::size(tree, |node| &node.0));
        side_by_side(
            c,
            &format!("forest of {} nodes", size - 1),
            &[
                ("meter", &|| batch(|_| meter::sum_of(sizes()) > 1000)),
                ("by hand", &|| batch(|_| root().room_left(1001).is_none())),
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

criterion_group!(name = benches; config = quick(); targets = short_texts, posts, long_texts, slices, small_trees);
criterion_main!(benches);
