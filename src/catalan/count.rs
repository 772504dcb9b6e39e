//! Counting, listing and ranking the shapes of one size.

use std::iter;

use itertools::Itertools;
use num_bigint::BigUint;

use super::{BinaryTree, Catalan, size};
use crate::error::{Limit, OrPanic};
use crate::{Error, dense};

const MAX_COUNTED: Limit = Limit(1 << 22, "pairs in the shapes that are counted");
const MAX_RANKED: Limit = Limit(1 << 18, "pairs in a shape that is ranked");

/// The `n`th Catalan number: how many shapes have `n` pairs.
///
/// It multiplies out the prime factors, at about the cost of one product of `n`-bit numbers.
///
/// # Panics
///
/// Where [`try_number`] returns an error.
///
/// ```
/// assert_eq!(supernatural::catalan::number(10).to_string(), "16796");
/// ```
#[must_use]
#[track_caller]
pub fn number(n: usize) -> BigUint {
    try_number(n).or_panic()
}

/// The checked form of [`number`], at the same cost.
///
/// # Errors
///
/// If `n` is above 2^22.
///
/// ```
/// assert!(supernatural::catalan::try_number(usize::MAX).is_err());
/// ```
pub fn try_number(n: usize) -> Result<BigUint, Error> {
    MAX_COUNTED.admit(n as u64)?;
    let mut is_prime = vec![true; 2 * n + 1];
    let factors = (2..=2 * n).filter_map(|p| {
        is_prime[p].then_some(())?;
        is_prime.iter_mut().step_by(p).skip(2).for_each(|multiple| *multiple = false);
        // Legendre's formula, applied to (2n)! / (n! (n + 1)!).
        let in_factorial =
            |m: usize| iter::successors(Some(m / p), |m| (*m >= p).then(|| m / p)).sum::<usize>();
        let exponent = in_factorial(2 * n) - in_factorial(n) - in_factorial(n + 1);
        Some(iter::repeat_n(BigUint::from(p), exponent))
    });
    Ok(factors.flatten().tree_reduce(|a, b| dense::mul(&a, &b)).unwrap_or(BigUint::ONE))
}

/// Every shape with `pairs` pairs, lazily, in the order of [`rank`]. O(`pairs`) per shape.
///
/// # Panics
///
/// On reaching a shape that `T` cannot hold, as a bit string cannot hold most shapes of seven
/// levels. To check, list trees and use [`try_convert`](super::try_convert).
///
/// ```
/// use supernatural::catalan::{Parens, shapes};
///
/// let words: Vec<_> = shapes::<Parens>(3).map(|shape| shape.to_string()).collect();
/// assert_eq!(words, ["(()()())", "(()(()))", "((())())", "((()()))", "(((())))"]);
/// ```
pub fn shapes<T: Catalan>(pairs: usize) -> impl Iterator<Item = T> {
    let words = iter::once_with(move || [true, false].repeat(pairs))
        .flat_map(|first| iter::successors(Some(first), |word| next_word(word)));
    words.map(|word| T::try_from_tree(&BinaryTree::from_brackets(word.into_iter())).or_panic())
}

/// Opens the last closing bracket that has an opening one after it, then closes as early as it can.
fn next_word(word: &[bool]) -> Option<Vec<bool>> {
    let turn = word.windows(2).rposition(|pair| pair == [false, true])?;
    let opened = word[..turn].iter().filter(|&&opens| opens).count() + 1;
    let closing = iter::repeat_n(false, 2 * opened - (turn + 1));
    let rest = iter::once(true).chain(closing).chain([true, false].into_iter().cycle());
    Some(word[..turn].iter().copied().chain(rest).take(word.len()).collect())
}

/// A shape's place among those of its size, from 0.
///
/// The order is that of the balanced words, with `)` before `(`. O(pairs²) bit operations.
///
/// # Errors
///
/// If the shape has more than 2^18 pairs.
///
/// ```
/// use supernatural::catalan::{Parens, rank};
///
/// assert_eq!(rank(&"((()()))".parse::<Parens>().unwrap()), Ok(3u8.into()));
/// ```
pub fn rank<T: Catalan>(shape: &T) -> Result<BigUint, Error> {
    let mut endings = Endings::new(size(shape).value_up_to(MAX_RANKED.0))?;
    let mut rank = BigUint::ZERO;
    for opens in shape.brackets() {
        let earlier = endings.that_close();
        if opens {
            rank += &earlier;
        }
        endings.advance(opens, earlier);
    }
    Ok(rank)
}

/// The shape with `pairs` pairs and this [`rank`]. O(`pairs`²) bit operations.
///
/// # Errors
///
/// If `rank` is not below [`number(pairs)`](number), if `pairs` is above 2^18, or if `T` cannot
/// hold the shape.
///
/// ```
/// use supernatural::catalan::{Parens, unrank};
///
/// assert_eq!(unrank::<Parens>(3, &3u8.into())?.to_string(), "((()()))");
/// assert!(unrank::<Parens>(3, &5u8.into()).is_err());
/// # Ok::<(), supernatural::Error>(())
/// ```
pub fn unrank<T: Catalan>(pairs: usize, rank: &BigUint) -> Result<T, Error> {
    let mut endings = Endings::new(Some(pairs as u64))?;
    if *rank >= endings.count {
        return Err(Error::RankOutOfRange);
    }
    let mut rank = rank.clone();
    let word = (0..2 * pairs).map(|_| {
        let earlier = endings.that_close();
        let opens = rank >= earlier;
        if opens {
            rank -= &earlier;
        }
        endings.advance(opens, earlier);
        opens
    });
    T::try_from_tree(&BinaryTree::from_brackets(word))
}

/// The ways to finish a balanced word.
struct Endings {
    opens: u64,
    closes: u64,
    count: BigUint,
}

impl Endings {
    fn new(pairs: Option<u64>) -> Result<Self, Error> {
        let pairs = MAX_RANKED.admit(pairs)?;
        let count = try_number(usize::try_from(pairs).unwrap_or(usize::MAX))?;
        Ok(Self { opens: pairs, closes: pairs, count })
    }

    /// How many start with a closing bracket. The counts are ballot numbers, whose ratios are
    /// simple.
    fn that_close(&self) -> BigUint {
        let depth = self.closes - self.opens;
        &self.count * (depth * (self.closes + 1)) / ((depth + 1) * (self.opens + self.closes))
    }

    fn advance(&mut self, opens: bool, that_close: BigUint) {
        if opens {
            self.opens -= 1;
            self.count -= that_close;
        } else {
            self.closes -= 1;
            self.count = that_close;
        }
    }
}
