//! `Super` beside hand-written loops, and beside a plain list with one thunk per part.

#[path = "../tests/it/lazy/reference.rs"]
#[expect(dead_code, reason = "only some of the operations are timed")]
mod reference;
mod support;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use reference::{List, plain, whole};
use supernatural::{LazyMeasure, Super, measure};
use support::{quick, side_by_side};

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
                ("thunk list", &|| whole(items().map(|_| 1)).compare(plain(n.into())).is_gt()),
            ],
        );
    }
}

fn arithmetic(c: &mut Criterion) {
    for n in SIZES {
        let ours = |seed| Super::from_parts(noise(seed, n));
        let list = |seed| whole(noise(seed, n).map(u128::from));
        let sum = |list: List| u64::try_from(list.parts().sum::<u128>()).unwrap();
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
                ("thunk list", &|| sum(list(1).add(list(2)).add(list(3)).add(list(4)))),
                ("strict sums", &|| (1..=4).map(strict).sum()),
            ],
        );
        side_by_side(
            c,
            &format!("min and max {n} parts"),
            &[
                ("Super", &|| ours(1).min(ours(2)).max(ours(3)).into_value()),
                ("thunk list", &|| sum(list(1).min_acc(0, list(2), 0).max_acc(0, list(3), 0))),
            ],
        );
        side_by_side(
            c,
            &format!("divide {n} parts"),
            &[
                ("Super", &|| ours(1).dot_div(3).into_value()),
                ("thunk list", &|| sum(list(1).dot_div(3))),
            ],
        );
    }
    for n in [100, 1000] {
        let list = |seed| whole(noise(seed, n).map(u128::from));
        let ours = |seed| Super::from_parts(noise(seed, n));
        side_by_side(
            c,
            &format!("multiply {n} parts"),
            &[
                ("Super", &|| u128::from((ours(1) * ours(2)).into_value())),
                ("thunk list", &|| list(1).mul(list(2)).parts().sum()),
            ],
        );
    }
}

/// The paper's own definitions, beside the measures that give the same numbers.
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
            ],
        );
        side_by_side(
            c,
            &format!("recursive depth of leaf {n}"),
            &[
                ("cons", &|| fold(0, n, Ord::min).into_value()),
                ("measure", &|| measure::min_height(0, children).into_value()),
            ],
        );
    }
}

criterion_group!(name = benches; config = quick(); targets = lengths, arithmetic, recursion);
criterion_main!(benches);
