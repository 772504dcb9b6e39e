//! Arithmetic on shapes, beside `BigUint`. Addition is on each shape, at two sizes, to show growth.

mod support;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use supernatural::BigUint;
use supernatural::catalan::{BinaryTree, MultiwayTree, Parens, RunLength, SystemT};
use support::{quick, side_by_side};

fn addition(c: &mut Criterion) {
    for bits in [10_000, 100_000] {
        let dense = |base: u8| BigUint::from(base).pow(bits) % (BigUint::ONE << bits);
        let (a, b) = (dense(3), dense(5));
        macro_rules! on {
            ($Number:ty) => {{
                let (x, y) = (<$Number>::from(a.clone()), <$Number>::from(b.clone()));
                move || (&x + &y).is_even()
            }};
        }
        side_by_side(
            c,
            &format!("add {bits} bits"),
            &[
                ("RunLength on BinaryTree", &on!(RunLength<BinaryTree>)),
                ("RunLength on MultiwayTree", &on!(RunLength<MultiwayTree>)),
                ("RunLength on Parens", &on!(RunLength<Parens>)),
                ("SystemT on BinaryTree", &on!(SystemT<BinaryTree>)),
                ("SystemT on Parens", &on!(SystemT<Parens>)),
                ("BigUint", &|| !(&a + &b).bit(0)),
            ],
        );
    }
}

type Runs = RunLength<BinaryTree>;
type Gaps = SystemT<BinaryTree>;

fn successor(c: &mut Criterion) {
    // The first numbers are trees of one word, and the others are not.
    for (name, start) in [("0", BigUint::ZERO), ("3^100", BigUint::from(3u8).pow(100))] {
        let (runs, gaps) = (Runs::from(start.clone()), Gaps::from(start.clone()));
        let steps = || 0..100_000;
        side_by_side(
            c,
            &format!("count 10^5 from {name}"),
            &[
                ("RunLength", &|| steps().fold(runs.clone(), |n, _| n.succ()).to_biguint()),
                ("SystemT", &|| steps().fold(gaps.clone(), |n, _| n.succ()).to_biguint()),
                ("BigUint", &|| Some(steps().fold(start.clone(), |n, _| n + 1u8))),
            ],
        );
    }
}

fn by_size(c: &mut Criterion) {
    for exponent in [10, 500, 20_000] {
        let [a, b] = [3u8, 5].map(|base| BigUint::from(base).pow(exponent));
        let [runs_a, runs_b] = [&a, &b].map(|n| Runs::from(n.clone()));
        let [gaps_a, gaps_b] = [&a, &b].map(|n| Gaps::from(n.clone()));
        side_by_side(
            c,
            &format!("multiply 3^{exponent} by 5^{exponent}"),
            &[
                ("RunLength", &|| (&runs_a * &runs_b).is_odd()),
                ("SystemT", &|| (&gaps_a * &gaps_b).is_odd()),
                ("BigUint", &|| (&a * &b).bit(0)),
            ],
        );
        side_by_side(
            c,
            &format!("compare 3^{exponent} with 5^{exponent}"),
            &[
                ("RunLength", &|| runs_a < runs_b),
                ("SystemT", &|| gaps_a < gaps_b),
                ("BigUint", &|| black_box(&a) < &b),
            ],
        );
    }
}

criterion_group!(name = benches; config = quick(); targets = addition, successor, by_size);
criterion_main!(benches);
