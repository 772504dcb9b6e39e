//! Running the laws on a part type.

use proptest::prelude::*;

use super::cases::{Operand, on_operands, run};
use super::violation::{Verdict, Violation};
use super::{catalogue, mixed, part_type, strategy};
use crate::Natural;

/// Checks every law for the part type `N`: its own arithmetic, and then that of `Super<N>`.
///
/// It draws small parts, parts near [`Natural::largest`], and parts beyond a word if there is no
/// largest. Each law that needs no operand's end is checked on endless numbers too, for their first
/// parts. The cases are the same on every run, a few hundred of each kind.
///
/// A lazy part overflows only later, when it is forced, which shows as a panic. So check parts that
/// are `Super`s with at least `u64` inside them.
///
/// # Errors
///
/// With the first law that fails or panics, and a shrunken case.
///
/// ```
/// assert!(supernatural::laws::check::<u8>().is_ok());
/// ```
pub fn check<N: Natural + 'static>() -> Result<(), Violation> {
    let word = |word: u64| N::from_word(word).or_else(N::largest).unwrap_or_else(N::one);
    let large = (0..6u64, any::<u64>(), 0..64u32).prop_map(move |(below, bits, shift)| {
        match (N::largest(), word(bits >> shift)) {
            (Some(largest), _) if bits % 2 == 0 => largest.monus(&word(below)),
            // A lazy part that overflows fails later, where it cannot be told from a broken law.
            (None, _) if N::LAZY => word(bits % 1000),
            (None, large) if bits % 2 == 0 => large.times(&large).unwrap_or(large),
            (_, large) => large,
        }
    });
    check_with(prop_oneof![4 => (0..8u64).prop_map(word), 1 => large])
}

/// Like [`check`], with finite parts drawn from `part`. Endless operands keep their small parts.
///
/// # Errors
///
/// With the first law that fails or panics, and a shrunken case.
///
/// ```
/// assert!(supernatural::laws::check_with(250..=255u8).is_ok());
/// ```
pub fn check_with<N: Natural + 'static>(part: impl Strategy<Value = N>) -> Result<(), Violation> {
    run(2000, &(&part, &part), |(x, y)| part_type::laws(&x, &y))?;
    let every_law = |[a, b, c]: [Operand<N>; 3]| {
        on_operands(&[&a], || catalogue::of_one(&a))?;
        on_operands(&[&a, &b], || catalogue::of_two(&a, &b))?;
        on_operands(&[&a, &b, &c], || catalogue::of_three(&a, &b, &c))
    };
    run(500, &[(); 3].map(|()| mixed(&part, 0..7).prop_map(Operand::finite)), every_law)?;
    run(200, &[(); 3].map(|()| strategy::finite_or_not()), every_law)
}

/// Checks each law of `Super<N>` on at least its first `cases` cases, in the order of
/// [`enumerate`](super::enumerate).
///
/// A million cases are the first million numbers, all pairs of the first thousand, and all triples
/// of the first hundred. The work is linear in `cases`, and is spread over the available cores.
///
/// # Errors
///
/// With a law that fails, and an early case that shows it.
///
/// # Panics
///
/// If a method of `N` does. [`check`] reports that as an error.
///
/// ```
/// assert!(supernatural::laws::check_exhaustively::<u64>(1000).is_ok());
/// ```
pub fn check_exhaustively<N: Natural + 'static>(cases: u32) -> Result<(), Violation> {
    let threads = std::thread::available_parallelism().map_or(1, std::num::NonZero::get);
    std::thread::scope(|scope| {
        let start = |share| scope.spawn(move || check_share::<N>(cases.into(), share, threads));
        let workers: Vec<_> = (0..threads).map(start).collect();
        workers.into_iter().try_for_each(|worker| {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    })
}

/// The cases whose first operand has an index of `share`, modulo `shares`.
fn check_share<N: Natural + 'static>(cases: u64, share: usize, shares: usize) -> Verdict {
    let nth = |index| Operand::finite(strategy::nth::<N>(index));
    let first = |arity: u32| -> Vec<Operand<N>> {
        (0..=cases).take_while(|n| n.pow(arity) < cases).map(nth).collect()
    };
    let (for_pairs, for_triples) = (first(2), first(3));
    for a in (0..cases).skip(share).step_by(shares).map(nth) {
        on_operands(&[&a], || catalogue::of_one(&a))?;
    }
    for (a, b) in itertools::iproduct!(for_pairs.iter().skip(share).step_by(shares), &for_pairs) {
        on_operands(&[a, b], || catalogue::of_two(a, b))?;
    }
    let firsts = for_triples.iter().skip(share).step_by(shares);
    itertools::iproduct!(firsts, &for_triples, &for_triples)
        .try_for_each(|(a, b, c)| on_operands(&[a, b, c], || catalogue::of_three(a, b, c)))
}
