//! Drawing a shape at random.

use super::{Catalan, MAX_BUILT};
use crate::Error;
use crate::shape::from_brackets;

/// One of the shapes with `pairs` pairs, each with equal chance. Linear in time and memory.
///
/// As a binary tree it has `pairs` inner nodes and `pairs + 1` leaves, which
/// [`split`](Catalan::split) reads. As a multiway tree it has `pairs + 1` nodes, which
/// [`children`](Catalan::children) reads. Its depth is usually a few times √`pairs`.
///
/// `below(n)` must give each number of `0..n` with equal chance. Pass `|n| rng.random_range(0..n)`
/// with the crate `rand`, or `|n| rng.usize(..n)` with `fastrand`. It is called at most `2 * pairs`
/// times, and `n` is at least 2 and at most `2 * pairs + 1`. The same draws give the same shape, in
/// every type and in every release.
///
/// # Errors
///
/// If `pairs` is above 2^28, or if `T` cannot hold the shape. If `below` gives a number that is too
/// large, [`Error::ItemOutOfRange`] says at which call.
///
/// ```
/// use supernatural::catalan::{self, BinaryTree};
///
/// let mut state = 1u64;
/// let mut below = |n: usize| {
///     state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
///     ((u128::from(state) * n as u128) >> 64) as usize
/// };
/// let tree: BinaryTree = catalan::random(1000, &mut below)?;
/// assert_eq!(catalan::size(&tree), 1000);
/// assert_ne!(catalan::random(1000, &mut below), Ok(tree));
/// # Ok::<(), supernatural::Error>(())
/// ```
pub fn random<T: Catalan>(pairs: usize, mut below: impl FnMut(usize) -> usize) -> Result<T, Error> {
    MAX_BUILT.admit(pairs as u64)?;
    // Shuffle the brackets of the word with one more closing bracket. Just one of the rotations of
    // that is a balanced word followed by `)`, so each shape comes from equally many shuffles. It
    // is the rotation that starts where the depth is first at its lowest.
    let len = 2 * pairs + 1;
    let (mut shuffled, mut opens_left) = (Vec::with_capacity(len), pairs);
    let (mut depth, mut lowest, mut start) = (0isize, 0, 0);
    for (index, bound) in (1..=len).rev().enumerate() {
        let draw = if bound > 1 { below(bound) } else { 0 };
        if draw >= bound {
            return Err(Error::ItemOutOfRange { index, bound });
        }
        let opens = draw < opens_left;
        shuffled.push(opens);
        opens_left -= usize::from(opens);
        depth += if opens { 1 } else { -1 };
        if depth < lowest {
            (lowest, start) = (depth, index + 1);
        }
    }
    from_brackets(shuffled[start..].iter().chain(&shuffled[..start - 1]).copied())
}
