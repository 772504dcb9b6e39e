//! Ranking a permutation, beside the plain quadratic method; interleaving, beside single bits; and
//! pairing words, beside plain code.

#[path = "../tests/it/rank/reference.rs"]
mod reference;
mod support;

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use num_traits::ToPrimitive;
use supernatural::BigUint;
use supernatural::rank::{pairing, permutation, tuple};
use support::{quick, side_by_side};

fn permutations(c: &mut Criterion) {
    for size in [20, 10_000, 50_000, 100_000] {
        let entries: Vec<usize> = (0..size).map(|i| (i * 7919 + size / 2) % size).collect();
        let rank = permutation::rank(&entries).unwrap();
        side_by_side(
            c,
            &format!("rank {size} entries"),
            &[
                ("ours", &|| permutation::rank(&entries).unwrap()),
                ("quadratic", &|| reference::rank(&entries)),
            ],
        );
        side_by_side(
            c,
            &format!("unrank {size} entries"),
            &[
                ("ours", &|| permutation::unrank(size, &rank).unwrap()),
                ("quadratic", &|| reference::unrank(size, &rank)),
            ],
        );
    }
}

fn interleaving(c: &mut Criterion) {
    let rank = BigUint::from(3u8).pow(600_000);
    for length in [2, 100] {
        let members = tuple::unrank(length, &rank).unwrap();
        side_by_side(
            c,
            &format!("interleave {length} members"),
            &[
                ("ours", &|| tuple::rank(&members).unwrap()),
                ("single bits", &|| {
                    let mut merged = BigUint::ZERO;
                    for (position, member) in (0..rank.bits()).zip(members.iter().cycle()) {
                        merged.set_bit(position, member.bit(position / length as u64));
                    }
                    merged
                }),
            ],
        );
    }
}

/// The low half of a word, with a zero above each bit.
fn spread(word: u64) -> u64 {
    let word = (word | word << 16) & 0x0000_ffff_0000_ffff;
    let word = (word | word << 8) & 0x00ff_00ff_00ff_00ff;
    let word = (word | word << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    let word = (word | word << 2) & 0x3333_3333_3333_3333;
    (word | word << 1) & 0x5555_5555_5555_5555
}

fn pairings(c: &mut Criterion) {
    fn total(pair: impl Fn(u64, u64) -> u64) -> u64 {
        let pairs = (0..10_000u64).map(|n| (black_box(n * 40_503 % (1 << 24)), n * 1_597));
        pairs.fold(0, |total, (x, y)| total ^ pair(x, y))
    }
    let word = |n: BigUint| n.to_u64().unwrap();
    side_by_side(
        c,
        "cantor, 10^4 times",
        &[
            ("ours", &|| total(|x, y| word(pairing::cantor(&x.into(), &y.into())))),
            ("plain", &|| total(|x, y| (x + y) * (x + y + 1) / 2 + y)),
        ],
    );
    side_by_side(
        c,
        "cantor_inverse, 10^4 times",
        &[
            ("ours", &|| total(|x, y| word(pairing::cantor_inverse(&(x * y).into()).1))),
            ("plain", &|| {
                total(|x, y| {
                    let diagonal = ((8 * x * y + 1).isqrt() - 1) / 2;
                    x * y - diagonal * (diagonal + 1) / 2
                })
            }),
        ],
    );
    side_by_side(
        c,
        "interleave, 10^4 times",
        &[
            ("ours", &|| total(|x, y| word(pairing::interleave(&x.into(), &y.into())))),
            ("plain", &|| total(|x, y| spread(x) | spread(y) << 1)),
        ],
    );
    side_by_side(
        c,
        "pepis, 10^4 times",
        &[
            ("ours", &|| total(|x, y| word(pairing::pepis(&(x % 32).into(), &y.into()).unwrap()))),
            ("plain", &|| total(|x, y| ((2 * y + 1) << (x % 32)) - 1)),
        ],
    );
}

criterion_group!(name = benches; config = quick(); targets = permutations, interleaving, pairings);
criterion_main!(benches);
