//! `Giant` beside `BigUint`, and beside the generic run-length arithmetic on trees.

mod support;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use num_integer::Integer;
use num_traits::ToPrimitive;
use supernatural::catalan::{self, BinaryTree, RunLength};
use supernatural::{BigUint, Giant};
use support::{quick, side_by_side};

type Tree = RunLength<BinaryTree>;

fn successor(c: &mut Criterion) {
    side_by_side(
        c,
        "count to 100000",
        &[
            ("Giant", &|| (0..100_000).fold(Giant::ZERO, |x, _| black_box(x + 1u64)).to_u64()),
            ("BigUint", &|| (0..100_000).fold(BigUint::ZERO, |x, _| black_box(x + 1u64)).to_u64()),
            ("RunLength", &|| (0..100_000).fold(Tree::default(), |x, _| x.succ()).to_u64()),
        ],
    );
}

fn dense(c: &mut Criterion) {
    for exponent in [100, 10_000, 100_000] {
        let [a, b] = [3u8, 5].map(|base| BigUint::from(base).pow(exponent));
        let (x, y) = (Giant::from(&a), Giant::from(&b));
        macro_rules! row {
            ($name:literal, $op:tt) => {
                side_by_side(c, &format!("{} 5^{exponent} and 3^{exponent}", $name), &[
                    ("Giant", &|| black_box(&y $op &x).bit(1)),
                    ("BigUint", &|| black_box(&b $op &a).bit(1)),
                ]);
            };
        }
        row!("add", +);
        row!("multiply", *);
        row!("divide", /);
    }
}

/// The other operations for which a `Giant` stands in for a `BigUint`.
fn in_place(c: &mut Criterion) {
    for bits in [10_000, 1_000_000, 10_000_000] {
        let [a, b] =
            [(3u8, bits * 5 / 8), (5, bits * 3 / 7)].map(|(base, k)| BigUint::from(base).pow(k));
        let square = &a * &a;
        let ([x, y, xx], numeral) = ([&a, &b, &square].map(Giant::from), a.to_string());
        macro_rules! row {
            ($name:literal up to $most:literal: $ours:expr, $plain:expr) => {
                if bits <= $most {
                    let name = format!("{} {bits} bits", $name);
                    side_by_side(c, &name, &[("Giant", &|| $ours), ("BigUint", &|| $plain)]);
                }
            };
        }
        row!("multiply" up to 10_000_000: (&x * &y).bit(9), (&a * &b).bit(9));
        row!("divide a square by" up to 10_000_000: (&xx / &y).bit(9), (&square / &b).bit(9));
        row!("print" up to 1_000_000: x.to_string(), a.to_string());
        row!("parse" up to 1_000_000:
            numeral.parse::<Giant>().unwrap().bit(9), numeral.parse::<BigUint>().unwrap().bit(9));
        row!("square root of" up to 1_000_000: y.sqrt().bit(9), b.sqrt().bit(9));
        row!("gcd of" up to 10_000: x.gcd(&y).bit(0), a.gcd(&b).bit(0));
    }
}

fn compressed(c: &mut Criterion) {
    let ones = (BigUint::ONE << 1_000_000u32) - 1u8;
    let mersenne = Giant::from(&ones);
    side_by_side(
        c,
        "square 2^1000000 - 1",
        &[
            ("Giant", &|| (&mersenne * &mersenne).bits().to_u64()),
            ("BigUint", &|| Some((&ones * &ones).bits())),
        ],
    );
    for count in [30, 300] {
        let tower = |height| (0..=height).fold(Tree::default(), |x, _| x.exp2());
        let ways: [(&str, &dyn Fn() -> usize); 2] = [
            ("Giant", &|| (0..count).map(Giant::tower).sum::<Giant>().runs().count()),
            ("RunLength", &|| {
                catalan::Catalan::children((0..count).map(tower).sum::<Tree>().shape()).count()
            }),
        ];
        side_by_side(c, &format!("sum of {count} towers"), &ways[..if count > 30 { 1 } else { 2 }]);
    }
}

/// Tarau's trial: the tree sizes along 100 Syracuse steps from a tower 100 high.
fn syracuse(c: &mut Criterion) {
    macro_rules! sizes {
        ($Number:ty, $size:expr) => {{
            let start = (0..100).fold(<$Number>::default(), |x, _| (x + 1u64).exp2() - 1u64);
            let step = |n: &$Number| {
                let next = n * 3u64 + 2u64;
                Some(&next >> (next.trailing_zeros()? + 1u64))
            };
            std::iter::successors(Some(start), step).take(100).map($size).collect::<Vec<_>>()
        }};
    }
    side_by_side(
        c,
        "100 Syracuse steps",
        &[
            ("Giant", &|| sizes!(Giant, |n| n.tree_size().to_u64())),
            ("RunLength", &|| sizes!(Tree, |n| Some(catalan::size(n.shape()).value()))),
        ],
    );
}

criterion_group!(name = benches; config = quick(); targets = successor, dense, in_place, compressed, syracuse);
criterion_main!(benches);
