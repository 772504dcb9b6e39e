//! Compares trees that have no end: by their measures, and then node by node.

use supernatural::Super;
use supernatural::measure::Walk;

/// The numbers that reach `n` in one Collatz step, other than by the loop at 1.
fn collatz_sources(&n: &u128) -> Vec<u128> {
    if n % 6 == 4 && n > 4 { vec![2 * n, (n - 1) / 3] } else { vec![2 * n] }
}

/// The same with a slip, which allows a step of 3n + 1 from an even number too.
fn guessed_sources(&n: &u128) -> Vec<u128> {
    if n % 3 == 1 && n > 4 { vec![2 * n, (n - 1) / 3] } else { vec![2 * n] }
}

/// A binary tree numbered level by level, in which only `leaf` has no children.
fn all_but(leaf: u64) -> impl Fn(&u64) -> Vec<u64> {
    move |&k| if k == leaf { vec![] } else { vec![2 * k + 1, 2 * k + 2] }
}

fn main() {
    let levels = Walk::new(1, collatz_sources).level_sizes();
    println!("The Collatz tree, level by level: {}", levels.notation(14));
    println!("{}\n", levels.diagram(16, 8));

    let leaves = [1_000_000, 4711, 90_000];
    let nearest = leaves.map(|leaf| Walk::new(0, all_but(leaf)).min_height());
    let winner = Super::argmin(nearest.clone()).expect("there are candidates");
    println!("Of three infinite trees, the one with leaf {} has it nearest.", leaves[winner]);
    println!("What had to be found out of each depth: {nearest:?}\n");

    // Two infinite sizes have no order. But two infinite trees can be told apart.
    let (collatz, guess) = (Walk::new(1, collatz_sources), Walk::new(1, guessed_sources));
    let mismatch = collatz.mismatch(guess, |a, b| a == b);
    println!("Is a guess at the Collatz tree right for six levels? {}", mismatch.depth() >= 6);
    if mismatch.depth() < 40 {
        let path = mismatch.path().expect("they differ");
        let node = path.iter().fold(1, |node, &child| collatz_sources(&node)[child]);
        let (sources, guessed) = (collatz_sources(&node), guessed_sources(&node));
        println!("It first goes wrong at depth {}, by the path {path:?}.", mismatch.depth());
        println!("There {node} is reached from {sources:?}, and not from {guessed:?}.");
    }
}
