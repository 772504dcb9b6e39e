//! Peak heap memory, at two sizes. This counts bytes and times nothing.

use std::hint::black_box;

use supernatural::catalan::{BinaryTree, Parens, RunLength};
use supernatural::rank::permutation;
use supernatural::{BigUint, Giant, LazyMeasure, Super, measure, meter};

/// That of the infinite binary tree.
fn size() -> Super<'static> {
    Super::cons(1, || size() + size())
}

fn main() {
    let dense = |bits| BigUint::from(3u8).pow(bits) % (BigUint::ONE << bits);
    let distinct = |n: u32| Super::from_parts(1..=u64::from(n));
    let tasks: [(&str, &dyn Fn(u32)); 14] = [
        ("meter::sum > n", &|n| assert!(meter::sum((0..black_box(9u8)).cycle()) > n)),
        ("size by cons > n", &|n| assert!(size() > u64::from(n))),
        ("lazy_len() > n", &|n| assert!((0..).lazy_len() > u64::from(n))),
        ("into_value of a sum of n parts", &|n| {
            assert!((distinct(n) + distinct(n)).into_value() > 0);
        }),
        ("value of n distinct parts", &|n| assert!(distinct(n).value() > 0)),
        ("value of n parts below 256", &|n| {
            assert!(Super::from_parts((1..256u64).cycle().take(n as usize)).value() > 0);
        }),
        ("max_height > n on a binary tree", &|n| {
            assert!(measure::max_height((), |()| [(); 2]) > u64::from(n));
        }),
        ("graph::size of a chain of n", &|n| {
            assert!(measure::graph::size(n, |n| n.checked_sub(1)) > u64::from(n));
        }),
        ("Route along a chain of n", &|n| {
            let moves = |n: &u32| n.checked_sub(1).map(|next| (next, 1));
            assert!(measure::Route::new(n, moves, |&n| n == 0).cost() == u64::from(n));
        }),
        ("Mismatch of two shared rings of n", &|n| {
            let ring = measure::Walk::new(0, |at| [(at + 1) % n]).shared();
            assert!(ring.mismatch(ring, |a, b| a == b).path().is_none());
        }),
        ("Giant::tower(n)", &|n| drop(black_box(Giant::tower(n)))),
        ("n bits as RunLength<BinaryTree>", &|n| {
            drop(black_box(RunLength::<BinaryTree>::from(dense(n))));
        }),
        ("n bits as RunLength<Parens>", &|n| drop(black_box(RunLength::<Parens>::from(dense(n))))),
        ("rank n entries", &|n| {
            drop(black_box(permutation::rank(&(0..n as usize).rev().collect::<Vec<_>>())));
        }),
    ];
    println!("{:36}{:>14}{:>14}", "peak bytes", "n = 100,000", "1,000,000");
    for (name, task) in tasks {
        let [small, large] =
            [100_000, 1_000_000].map(|n| allocation_counter::measure(|| task(n)).bytes_max);
        println!("{name:36}{small:14}{large:14}");
    }
}
