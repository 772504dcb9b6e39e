//! `Super` beside hand-written loops, and beside a plain list with one thunk per part.

#[path = "support/list.rs"]
mod list;
mod support;
#[path = "support/tree.rs"]
mod tree;

use std::hint::black_box;
use std::iter::once;

use criterion::{Criterion, criterion_group, criterion_main};
use list::{List, lazy, whole};
use supernatural::{LazyMeasure, Super, measure};
use support::{quick, side_by_side};
use tree::Tree;

const SIZES: [u64; 2] = [100_000, 1_000_000];

fn odd_numbers() -> impl Iterator<Item = u64> {
    (0u64..).filter(|n| black_box(*n) % 2 == 1)
}

/// Parts from 1 to 8, in no simple order.
fn noise(seed: u64, count: u64) -> impl Iterator<Item = u64> {
    (0..black_box(count)).map(move |i| 1 + (i + seed) * 2_654_435_761 / 4096 % 8)
}

fn lengths(c: &mut Criterion) {
    for n in SIZES {
        let (items, limit) =
            (|| odd_numbers().take_while(move |&k| k < 20 * n), usize::try_from(n).unwrap());
        side_by_side(
            c,
            &format!("length over {n} of ten times that"),
            &[
                ("lazy_len", &|| items().lazy_len() > n),
                ("take and count", &|| items().take(limit + 1).count() > limit),
                ("count", &|| items().count() > limit),
                ("thunk list", &|| whole(items().map(|_| 1)).compare(whole(once(n))).is_gt()),
            ],
        );
    }
}

fn arithmetic(c: &mut Criterion) {
    for n in SIZES {
        let ours = |seed| Super::from_parts(noise(seed, n));
        let list = |seed| whole(noise(seed, n));
        let strict = |seed| noise(seed, n).sum::<u64>();
        side_by_side(
            c,
            &format!("compare {n} parts"),
            &[
                ("Super", &|| ours(1).compare(ours(2))),
                ("Super, retained", &|| ours(1).cmp(&ours(2))),
                ("thunk list", &|| list(1).compare(list(2))),
                ("strict sums", &|| strict(1).cmp(&strict(2))),
            ],
        );
        side_by_side(
            c,
            &format!("add {n} parts"),
            &[
                ("Super", &|| (ours(1) + ours(2) + ours(3) + ours(4)).into_value()),
                ("Super, retained", &|| (ours(1) + ours(2) + ours(3) + ours(4)).value()),
                ("thunk list", &|| list(1).add(list(2)).add(list(3)).add(list(4)).value()),
                ("strict sums", &|| (1..=4).map(strict).sum()),
            ],
        );
        side_by_side(
            c,
            &format!("min and max {n} parts"),
            &[
                ("Super", &|| ours(1).min(ours(2)).max(ours(3)).into_value()),
                ("thunk list", &|| {
                    list(1)
                        .extreme(list(2), [0; 2], u64::min)
                        .extreme(list(3), [0; 2], u64::max)
                        .value()
                }),
            ],
        );
        side_by_side(
            c,
            &format!("divide {n} parts"),
            &[
                ("Super", &|| ours(1).dot_div(3).into_value()),
                ("thunk list", &|| list(1).div(3, 0).value()),
            ],
        );
    }
    for n in [100, 1000] {
        let list = |seed| whole(noise(seed, n));
        let ours = |seed| Super::from_parts(noise(seed, n));
        side_by_side(
            c,
            &format!("multiply {n} parts"),
            &[
                ("Super", &|| (ours(1) * ours(2)).into_value()),
                ("thunk list", &|| list(1).mul(list(2)).value()),
            ],
        );
    }
}

/// The paper's own definitions, beside the measures that give the same numbers. Each is timed after
/// it has run several times, as a long-lived process would see it.
fn recursion(c: &mut Criterion) {
    type Number = Super<'static>;

    fn length(mut items: impl Iterator + 'static) -> Number {
        items.next().map_or_else(Super::zero, |_| Super::cons(1, || length(items)))
    }
    /// A measure of the binary tree whose only leaf is `leaf`.
    fn fold(
        node: u64,
        leaf: u64,
        join: impl Fn(Number, Number) -> Number + Copy + 'static,
    ) -> Number {
        if node == leaf {
            return Super::zero();
        }
        let subtree = move |side| fold(2 * node + side, leaf, join);
        Super::cons(1, move || join(subtree(1), subtree(2)))
    }
    fn list_fold(
        node: u64,
        leaf: u64,
        join: impl Fn(List, List) -> Option<(u64, List)> + Copy + 'static,
    ) -> List {
        let subtree = move |side| list_fold(2 * node + side, leaf, join);
        lazy(move || (node != leaf).then(|| (1, lazy(move || join(subtree(1), subtree(2))))))
    }

    for n in SIZES {
        let children = move |&node: &u64| {
            (node != n).then(|| black_box([2 * node + 1, 2 * node + 2])).into_iter().flatten()
        };
        side_by_side(
            c,
            &format!("recursive length over {n}"),
            &[
                ("cons", &|| length(odd_numbers()) > n),
                ("measure", &|| odd_numbers().lazy_len() > n),
            ],
        );
        side_by_side(
            c,
            &format!("recursive size over {n}"),
            &[
                ("cons", &|| fold(0, u64::MAX, |a, b| a + b) > n),
                ("measure", &|| measure::level_sizes(0, children) > n),
                ("thunk list", &|| {
                    list_fold(0, u64::MAX, List::add_now).compare(whole(once(n))).is_gt()
                }),
            ],
        );
        side_by_side(
            c,
            &format!("recursive depth of leaf {n}"),
            &[
                ("cons", &|| fold(0, n, Ord::min).into_value()),
                ("measure", &|| measure::min_height(0, children).into_value()),
                ("thunk list", &|| {
                    list_fold(0, n, |a, b| a.extreme_now(b, [0; 2], u64::min)).value()
                }),
            ],
        );
    }
}

/// Measures of a tree on the heap, beside the plain recursions, which are not lazy.
fn heap_trees(c: &mut Criterion) {
    fn size(tree: &Tree) -> Super<'_> {
        Super::cons(1, || tree.0.iter().map(size).sum())
    }
    fn plain_size(tree: &Tree) -> u64 {
        1 + tree.0.iter().map(plain_size).sum::<u64>()
    }
    /// With `UNEVEN` weights the parts differ, so the maximum is a tree and not a flat list.
    fn path<const UNEVEN: bool>(tree: &Tree) -> Super<'_> {
        let below = || Super::max_of(tree.0.iter().map(path::<UNEVEN>)).unwrap_or_default();
        Super::cons(weight::<UNEVEN>(tree), below)
    }
    fn plain_path<const UNEVEN: bool>(tree: &Tree) -> u64 {
        weight::<UNEVEN>(tree) + tree.0.iter().map(plain_path::<UNEVEN>).max().unwrap_or(0)
    }
    fn weight<const UNEVEN: bool>(tree: &Tree) -> u64 {
        let hash = std::ptr::from_ref(tree).addr() as u64 / 8 * 40_503 / 4096;
        if UNEVEN { 1 + hash % 8 } else { 1 }
    }

    for nodes in [10, 100_000, 1_000_000] {
        let tree = &Tree::grow(nodes);
        let mut both = |name, ours: fn(&Tree) -> Super<'_>, plain: fn(&Tree) -> u64| {
            let (ours, plain) = (|| ours(black_box(tree)).value(), || plain(black_box(tree)));
            let task = format!("{name} of {nodes} nodes on the heap");
            side_by_side(c, &task, &[("cons", &ours), ("recursion", &plain)]);
        };
        both("size", size, plain_size);
        both("height", path::<false>, plain_path::<false>);
        both("heaviest path", path::<true>, plain_path::<true>);
    }
}

criterion_group!(name = benches; config = quick(); targets = lengths, arithmetic, recursion, heap_trees);
criterion_main!(benches);
