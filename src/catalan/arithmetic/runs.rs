//! Arithmetic a run at a time, after Tarau, "A Generic Numbering System based on Catalan Families
//! of Combinatorial Objects".
//!
//! `pair(code, rest)` is `rest` above a run of `code + 1` equal bits. Runs alternate, and the
//! highest is of ones, so a number is odd just if it has an odd number of them.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::numbering::Numbering;
use crate::shape::{Catalan, try_convert};
use crate::support::stack;
use crate::{Error, Giant};

/// The numbering of a [`RunLength`](super::RunLength).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Runs;

impl Numbering for Runs {
    fn from_big<T: Catalan>(n: BigUint) -> Result<T, Error> {
        try_convert(&n)
    }

    fn to_big<T: Catalan>(x: &T) -> Result<BigUint, Error> {
        try_convert(x)
    }

    fn from_giant<T: Catalan>(n: &Giant) -> Result<T, Error> {
        try_convert(n)
    }

    fn to_giant<T: Catalan>(x: &T) -> Result<Giant, Error> {
        try_convert(x)
    }

    fn to_small<T: Catalan>(x: &T, depth: u8) -> Option<u128> {
        let (mut value, mut position, mut bit) = (0u128, 0, x.has_odd_width());
        for code in x.children() {
            let code = u32::try_from(Self::to_small(&code, depth.checked_sub(1)?)?).ok()?;
            let highest = code.checked_add(position).filter(|&highest| highest < 128)?;
            value |= if bit { u128::MAX >> (127 - code) << position } else { 0 };
            (position, bit) = (highest + 1, !bit);
        }
        Some(value)
    }

    fn is_odd<T: Catalan>(x: &T) -> bool {
        x.has_odd_width()
    }

    /// A carry turns the lowest run of ones into zeros, and flips the bit above it.
    fn succ<T: Catalan>(x: &T) -> Result<T, Error> {
        flip_through(true, x)
    }

    /// A borrow turns the lowest run of zeros into ones, and flips the bit above it.
    fn pred<T: Catalan>(x: &T) -> Result<T, Error> {
        if x.is_empty() { Err(Error::Underflow) } else { flip_through(false, x) }
    }

    fn add<T: Catalan>(x: &T, y: &T) -> Result<T, Error> {
        let Aligned { spans, tops: [x, y] } = align(x, y)?;
        let top = if x.is_empty() { y } else { x };
        spans.into_iter().rev().try_fold(top, |above, Span { bits, code }| match bits {
            [true, true] => Self::pred(&append_run(true, code, Self::succ(&above)?)?),
            [a, b] => append_run(a || b, code, above),
        })
    }

    fn sub<T: Catalan>(x: &T, y: &T) -> Result<T, Error> {
        let (order, difference) = distance(x, y)?;
        if order.is_lt() { Err(Error::Underflow) } else { Ok(difference) }
    }

    /// Horner's rule over the runs. A run of `k` ones is `2^k - 1`.
    fn mul_by_children<T: Catalan>(codes: Vec<T>, y: &T) -> Result<T, Error> {
        let mut runs = codes.into_iter().rev().zip([true, false].into_iter().cycle());
        runs.try_fold(T::empty(), |above, (code, bit)| match bit {
            false => append_run(false, code, above),
            true if code.is_empty() => Self::add(&append_run(false, code, above)?, y),
            true => Self::sub(&append_run(false, code, Self::add(&above, y)?)?, y),
        })
    }

    fn cmp<T: Catalan>(x: &T, y: &T) -> Result<Ordering, Error> {
        Ok(if x == y { Ordering::Equal } else { align(x, y)?.order() })
    }

    fn shl<T: Catalan>(x: &T, count: &T) -> Result<T, Error> {
        append_bits(false, count, x)
    }

    fn shr<T: Catalan>(x: &T, count: &T) -> Result<T, Error> {
        let (mut x, mut count) = (x.clone(), count.clone());
        while let Some((code, above)) = x.split().filter(|_| !count.is_empty()) {
            (x, count) = match distance(&code, &count)? {
                (Ordering::Less, left_over) => (above, Self::pred(&left_over)?),
                (_, shorter) => return T::try_pair(shorter, above),
            };
        }
        Ok(x)
    }

    fn ilog2<T: Catalan>(x: &T) -> Result<T, Error> {
        Self::pred(&Self::bit_length(x)?)
    }

    fn bit_length<T: Catalan>(x: &T) -> Result<T, Error> {
        x.children().try_fold(T::empty(), |length, code| Self::succ(&Self::add(&length, &code)?))
    }

    fn exact_log2<T: Catalan>(x: &T) -> Result<Option<T>, Error> {
        match x.children().take(3).collect::<Vec<_>>().as_slice() {
            [ones] if ones.is_empty() => Ok(Some(T::empty())),
            [zeros, ones] if ones.is_empty() => Self::succ(zeros).map(Some),
            _ => Ok(None),
        }
    }
}

/// `x` above `count` copies of `bit`.
pub(super) fn append_bits<T: Catalan>(bit: bool, count: &T, x: &T) -> Result<T, Error> {
    if count.is_empty() { Ok(x.clone()) } else { append_run(bit, Runs::pred(count)?, x.clone()) }
}

/// `above`, above a run of `code + 1` copies of `bit`.
fn append_run<T: Catalan>(bit: bool, code: T, above: T) -> Result<T, Error> {
    if bit != above.has_odd_width() {
        return T::try_pair(code, above);
    }
    let Some((lowest, rest)) = above.split() else { return Ok(above) };
    T::try_pair(stack::grow(|| Runs::succ(&Runs::add(&code, &lowest)?))?, rest)
}

/// Flips the lowest run if it is of `bit`, and then one more bit.
fn flip_through<T: Catalan>(bit: bool, x: &T) -> Result<T, Error> {
    #[cfg(test)]
    tests::CALLS.set(tests::CALLS.get() + 1);
    // Flipping a bit changes the number of runs by one, which flips every run below it as well.
    match x.split() {
        Some((code, above)) if x.has_odd_width() == bit => {
            T::try_pair(code, flip_lowest(above.split())?)
        }
        lowest => flip_lowest(lowest),
    }
}

/// Flips the lowest bit of the number that splits as `x`.
fn flip_lowest<T: Catalan>(x: Option<(T, T)>) -> Result<T, Error> {
    let Some((code, above)) = x else { return T::try_pair(T::empty(), T::empty()) };
    if !code.is_empty() {
        // The bit leaves its run, and becomes a run of its own.
        return T::try_pair(T::empty(), T::try_pair(stack::grow(|| Runs::pred(&code))?, above)?);
    }
    // The bit was a run of its own, and joins the next.
    let Some((next, rest)) = above.split() else { return Ok(above) };
    T::try_pair(stack::grow(|| Runs::succ(&next))?, rest)
}

/// Two numbers, cut wherever either starts a new run, until one of them has no bits left.
struct Aligned<T> {
    /// From the lowest.
    spans: Vec<Span<T>>,
    /// What lies above them in each number.
    tops: [T; 2],
}

/// `code + 1` positions, in which each of two numbers repeats one bit.
struct Span<T> {
    bits: [bool; 2],
    code: T,
}

fn align<T: Catalan>(x: &T, y: &T) -> Result<Aligned<T>, Error> {
    let (mut spans, mut tops) = (Vec::new(), [x.clone(), y.clone()]);
    while let [Some((a, above_a)), Some((b, above_b))] = tops.each_ref().map(T::split) {
        let bits = [tops[0].has_odd_width(), tops[1].has_odd_width()];
        let code;
        (code, tops) = match distance(&a, &b)? {
            (Ordering::Equal, _) => (a, [above_a, above_b]),
            (Ordering::Less, more) => (a, [above_a, T::try_pair(Runs::pred(&more)?, above_b)?]),
            (Ordering::Greater, more) => (b, [T::try_pair(Runs::pred(&more)?, above_a)?, above_b]),
        };
        spans.push(Span { bits, code });
    }
    Ok(Aligned { spans, tops })
}

impl<T: Catalan> Aligned<T> {
    /// The highest difference decides.
    fn order(&self) -> Ordering {
        let tops = self.tops.each_ref().map(|top| !top.is_empty());
        let from_highest = self.spans.iter().rev().map(|span| span.bits);
        let mut orders = [tops].into_iter().chain(from_highest).map(|[x, y]| x.cmp(&y));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// The order of two numbers, and the larger less the smaller.
///
/// Both come from one alignment. Comparing and then subtracting would align twice at every level
/// of a tower, which is exponential in its height.
fn distance<T: Catalan>(x: &T, y: &T) -> Result<(Ordering, T), Error> {
    if x == y {
        return Ok((Ordering::Equal, T::empty()));
    }
    let aligned = stack::grow(|| align(x, y))?;
    let order = aligned.order();
    let (larger, smaller) = if order.is_gt() { (0, 1) } else { (1, 0) };
    let top = aligned.tops[larger].clone();
    let difference = aligned.spans.into_iter().rev().try_fold(top, |above, Span { bits, code }| {
        match (bits[larger], bits[smaller]) {
            (false, true) => Runs::succ(&append_run(false, code, Runs::pred(&above)?)?),
            (a, b) => append_run(a != b, code, above),
        }
    });
    Ok((order, difference?))
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use itertools::Itertools;

    use crate::catalan::{BinaryTree, RunLength};

    thread_local! {
        /// Calls of the successor and the predecessor.
        pub(super) static CALLS: Cell<u32> = const { Cell::new(0) };
    }

    const COUNT: u32 = 1 << 18;

    /// The calls for the successor of `n` by the paper's six rules, on the runs of its binary
    /// digits or of its bijective base-2 digits. A predecessor costs what the successor that it
    /// undoes does.
    fn calls_by_the_rules(n: u32, is_bijective: bool) -> u32 {
        let n = n + u32::from(is_bijective);
        let digits =
            (0..u32::BITS - n.leading_zeros() - u32::from(is_bijective)).map(|at| n >> at & 1);
        let codes: Vec<u32> =
            digits.dedup_with_count().map(|(run, _)| u32::try_from(run).unwrap() - 1).collect();
        let is_carry = n % 2 == 1 && !codes.is_empty();
        1 + match codes[usize::from(is_carry)..] {
            [] if is_carry && is_bijective => calls_by_the_rules(codes[0], true),
            [] | [0] => 0,
            [0, next, ..] => calls_by_the_rules(next, is_bijective),
            [code, ..] => calls_by_the_rules(code - 1, is_bijective),
        }
    }

    /// The paper proves a bound of 2.25, and reports an average of 2.2183 over 2^30 numbers. Its
    /// rules give that on runs of bijective base-2 digits, and a little less on binary ones.
    #[test]
    fn a_successor_takes_about_2_2_calls() {
        let last = (0..COUNT).fold(RunLength::<BinaryTree>::default(), |x, _| x.succ());
        let [binary, bijective] =
            [false, true].map(|kind| (0..COUNT).map(|n| calls_by_the_rules(n, kind)).sum::<u32>());
        assert_eq!(CALLS.get(), binary);
        let averages =
            [binary, bijective].map(|calls| format!("{:.4}", f64::from(calls) / f64::from(COUNT)));
        assert_eq!(averages, ["2.1835", "2.2182"]);
        assert_eq!(last, COUNT.into());
    }
}
