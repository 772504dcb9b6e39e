//! Questions about a `Formula`, each from its text, and beside `Giant` where that can answer.

mod support;

use criterion::{Criterion, criterion_group, criterion_main};
use supernatural::{BigUint, Formula, Giant};
use support::{quick, side_by_side};

fn f(text: &str) -> Formula {
    text.parse().unwrap()
}

fn g(text: &str) -> Giant {
    text.parse().unwrap()
}

fn residues(c: &mut Criterion) {
    for (text, modulus) in [
        ("3^^3^^3", "10^10"),
        ("10^10^100 + 1", "316912650057057350374175801344000001"),
        ("3^^1000", "10^100"),
    ] {
        let value = g(modulus).to_biguint().unwrap();
        let residue = || f(text).residue(&value).unwrap();
        side_by_side(c, &format!("{text} modulo {modulus}"), &[("Formula", &residue)]);
    }
    let (tower, modulus) = ("2^2^2^2^2^2^2", BigUint::from(10u8).pow(30));
    side_by_side(
        c,
        "seven twos modulo 10^30",
        &[
            ("Formula", &|| Giant::from(f(tower).residue(&modulus).unwrap())),
            ("Giant", &|| g(tower) % Giant::from(&modulus)),
        ],
    );
}

fn digits(c: &mut Criterion) {
    for (text, count) in [("9^9^9", 12), ("10^10^9 - 1", 12), ("9^9^9", 1000)] {
        let first = || f(text).leading_digits(count).unwrap();
        side_by_side(c, &format!("{count} first digits of {text}"), &[("Formula", &first)]);
    }
}

fn order(c: &mut Criterion) {
    for (a, b) in [("(7^10 + 1) * 7^7^7^7", "7^(7^7^7 + 10)"), ("3^^100", "2^^101")] {
        let order = || f(a).try_cmp(&f(b)).unwrap();
        side_by_side(c, &format!("{a} against {b}"), &[("Formula", &order)]);
    }
    let mega = || (0..256).fold(f("256"), |m, _| m.pow(&m));
    let bound = || (0..255).fold(f("2e619"), |top, _| Formula::from(10u8).pow(&top));
    side_by_side(c, "Steinhaus's mega", &[("Formula", &|| mega().try_cmp(&bound()).unwrap())]);
    let squares = |start| (0..1000).fold(f(start), |m, _| &m * &m + &m);
    let order = || squares("3").try_cmp(&squares("1000")).unwrap();
    side_by_side(c, "two chains of m*m + m", &[("Formula", &order)]);
    let first = || squares("3").leading_digits(12).unwrap();
    side_by_side(c, "12 first digits of a chain of m*m + m", &[("Formula", &first)]);
    let (a, b) = ("1025 * 2^2^2^100", "2^(2^2^100 + 10)");
    side_by_side(
        c,
        "close towers of twos",
        &[("Formula", &|| f(a).try_cmp(&f(b)).unwrap()), ("Giant", &|| g(a).cmp(&g(b)))],
    );
}

fn towers(c: &mut Criterion) {
    for levels in [10_000, 100_000] {
        let two = Formula::from(2u8);
        let tower = || (0..levels).fold(f("1"), |top, _| two.pow(&top));
        side_by_side(
            c,
            &format!("build, reduce and drop {levels} levels"),
            &[
                ("Formula", &|| Giant::from(tower().residue(&1000u32.into()).unwrap())),
                ("Giant", &|| Giant::tower(levels) % 1000u32),
            ],
        );
    }
}

criterion_group! { name = benches; config = quick(); targets = residues, digits, order, towers }
criterion_main!(benches);
