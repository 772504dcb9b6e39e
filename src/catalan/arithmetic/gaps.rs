//! Arithmetic under the pairing `pair(gap, rest) = 2^gap (2 rest + 1)`, after Haraburda and Tarau,
//! "Binary trees as a computational framework".
//!
//! The paper adds, subtracts and compares a bit at a time. These go a gap of zeros at a time, which
//! gives the same numbers and keeps sparse ones cheap. Only zeros compress, so a borrow across a
//! long gap has a limit.

use std::cmp::Ordering;
use std::collections::HashMap;

use itertools::process_results;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::numbering::{Numbering, one};
use super::runs::{self, Runs};
use crate::shape::{BinaryTree, Catalan, Dyadic, Memo, Subtree, try_convert};
use crate::support::error::Limit;
use crate::support::stack;
use crate::{Error, Giant};

const MAX_BORROW: Limit = Limit(1 << 22, "ones in a row from one borrow");

/// The numbering of a [`SystemT`](super::SystemT).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gaps;

impl Numbering for Gaps {
    fn from_big<T: Catalan>(n: BigUint) -> Result<T, Error> {
        try_convert(&Dyadic(n))
    }

    fn to_big<T: Catalan>(x: &T) -> Result<BigUint, Error> {
        try_convert(x).map(|Dyadic(n)| n)
    }

    fn from_giant<T: Catalan>(n: &Giant) -> Result<T, Error> {
        fn shape<T: Catalan>(n: Giant, known: &mut HashMap<Giant, T>) -> Result<T, Error> {
            if let Some(shape) = known.get(&n) {
                return Ok(shape.clone());
            }
            for ones in n.runs().skip(usize::from(!n.bit(0))).step_by(2) {
                MAX_BORROW.admit(ones.to_u64())?;
            }
            let gaps = n.gaps().map(|gap| stack::grow(|| shape(gap, known)));
            let shape = process_results(gaps, |gaps| T::try_from_children(gaps))??;
            known.insert(n, shape.clone());
            Ok(shape)
        }
        shape(n.clone(), &mut HashMap::new())
    }

    fn to_giant<T: Catalan>(x: &T) -> Result<Giant, Error> {
        fn number(
            tree: Subtree<'_>,
            memo: &mut Memo<Result<Giant, Error>>,
        ) -> Result<Giant, Error> {
            memo.get(tree, |memo| {
                let gaps: Result<Vec<_>, _> =
                    tree.children().map(|gap| number(gap, memo)).collect();
                Giant::from_gaps(&gaps?, Limit::NONE)
            })
        }
        number(x.to_tree().root(), &mut Memo::default())
    }

    fn to_small<T: Catalan>(x: &T, depth: u8) -> Option<u128> {
        let (mut value, mut next) = (0u128, 0u32);
        for gap in x.children() {
            let position =
                next.checked_add(Self::to_small(&gap, depth.checked_sub(1)?)?.try_into().ok()?)?;
            value |= 1u128.checked_shl(position)?;
            next = position + 1;
        }
        Some(value)
    }

    fn is_odd<T: Catalan>(x: &T) -> bool {
        x.split().is_some_and(|(gap, _)| gap.is_empty())
    }

    fn succ<T: Catalan>(x: &T) -> Result<T, Error> {
        // A carry passes the trailing ones, and sets the lowest bit of the even number above them.
        let (mut passed, mut even) = (T::empty(), x.split());
        while let Some((_, above)) = even.take_if(|(gap, _)| gap.is_empty()) {
            (passed, even) = (Self::succ(&passed)?, above.split());
        }
        let Some((gap, above)) = even else { return T::try_pair(passed, T::empty()) };
        T::try_pair(passed, T::try_pair(stack::grow(|| Self::pred(&gap))?, above)?)
    }

    fn pred<T: Catalan>(x: &T) -> Result<T, Error> {
        // A borrow clears the lowest one, and fills the gap below it with ones.
        let (gap, above) = x.split().ok_or(Error::Underflow)?;
        let ones = MAX_BORROW.admit(Self::to_u64(&gap))?;
        let above = double(&above)?;
        if T::STORAGE.is_bit_string() && ones > 1 {
            // Each `pair` would copy the whole.
            return T::try_from_children((0..ones).map(|_| T::empty()).chain(above.children()));
        }
        (0..ones).try_fold(above, |above, _| T::try_pair(T::empty(), above))
    }

    fn add<T: Catalan>(x: &T, y: &T) -> Result<T, Error> {
        let (columns, [x, y]) = align(x, y)?;
        columns.into_iter().rev().try_fold(
            if x.is_empty() { y } else { x },
            |above, (gap, order)| match order {
                Ordering::Equal => Self::shl(&Self::succ(&above)?, &Self::succ(&gap)?),
                _ => T::try_pair(gap, above),
            },
        )
    }

    fn sub<T: Catalan>(x: &T, y: &T) -> Result<T, Error> {
        let (columns, [top, left_over]) = align(x, y)?;
        if !left_over.is_empty() {
            return Err(Error::Underflow);
        }
        columns.into_iter().rev().try_fold(top, |above, (gap, order)| match order {
            Ordering::Equal if above.is_empty() => Ok(above),
            Ordering::Equal => Self::shl(&above, &Self::succ(&gap)?),
            Ordering::Less => T::try_pair(gap, above),
            Ordering::Greater => T::try_pair(gap, Self::pred(&above)?),
        })
    }

    /// Horner's rule over the one bits.
    fn mul_by_children<T: Catalan>(gaps: Vec<T>, y: &T) -> Result<T, Error> {
        let mut from_highest = gaps.iter().rev();
        from_highest
            .try_fold(T::empty(), |above, gap| Self::shl(&Self::add(&double(&above)?, y)?, gap))
    }

    /// Subtracting gaps may be past the limit, so towers are compared as run-length numbers.
    fn cmp<T: Catalan>(x: &T, y: &T) -> Result<Ordering, Error> {
        match (Self::to_u128(x), Self::to_u128(y)) {
            (Some(x), Some(y)) => Ok(x.cmp(&y)),
            (None, None) if x == y => Ok(Ordering::Equal),
            (None, None) => match cmp_by_positions(x, y) {
                Some(order) => Ok(order),
                None => Runs::cmp(&as_runs(x)?, &as_runs(y)?),
            },
            (x, y) => Ok(x.is_none().cmp(&y.is_none())),
        }
    }

    fn shl<T: Catalan>(x: &T, count: &T) -> Result<T, Error> {
        let Some((gap, above)) = x.split() else { return Ok(T::empty()) };
        T::try_pair(stack::grow(|| Self::add(&gap, count))?, above)
    }

    fn shr<T: Catalan>(x: &T, count: &T) -> Result<T, Error> {
        let (mut x, mut count) = (x.clone(), count.clone());
        while let Some((gap, above)) = x.split() {
            if Self::cmp(&gap, &count)?.is_ge() {
                return T::try_pair(Self::sub(&gap, &count)?, above);
            }
            (x, count) = (above, between(&gap, &count)?);
        }
        Ok(x)
    }

    fn ilog2<T: Catalan>(x: &T) -> Result<T, Error> {
        let mut gaps = x.children();
        let lowest = gaps.next().ok_or(Error::Underflow)?;
        gaps.try_fold(lowest, |position, gap| Self::succ(&Self::add(&position, &gap)?))
    }

    fn bit_length<T: Catalan>(x: &T) -> Result<T, Error> {
        if x.is_empty() { Ok(T::empty()) } else { Self::succ(&Self::ilog2(x)?) }
    }

    fn exact_log2<T: Catalan>(x: &T) -> Result<Option<T>, Error> {
        Ok(x.split().filter(|(_, above)| above.is_empty()).map(|(gap, _)| gap))
    }
}

fn double<T: Catalan>(x: &T) -> Result<T, Error> {
    let Some((gap, above)) = x.split() else { return Ok(T::empty()) };
    T::try_pair(stack::grow(|| Gaps::succ(&gap))?, above)
}

/// How many numbers lie strictly between `low` and `high`.
fn between<T: Catalan>(low: &T, high: &T) -> Result<T, Error> {
    stack::grow(|| Gaps::pred(&Gaps::sub(high, low)?))
}

/// The order of two numbers whose gaps all fit words, by the positions of their one bits from the
/// highest. That is 12 times as fast as going through [`as_runs`].
fn cmp_by_positions<T: Catalan>(x: &T, y: &T) -> Option<Ordering> {
    let positions = |number: &T| {
        let mut position = 0u128;
        let after_gap = |gap| {
            position += u128::from(Gaps::to_u64(&gap)?) + 1;
            Some(position)
        };
        number.children().map(after_gap).collect::<Option<Vec<_>>>()
    };
    Some(positions(x)?.iter().rev().cmp(positions(y)?.iter().rev()))
}

/// The same number under the run-length pairing.
///
/// Comparing through [`Gaps::to_giant`] would be quadratic, since a `Giant` stores the position of
/// each one bit, which is the sum of all the gaps below it. For 4,000 gaps that are distinct powers
/// of two, that takes 320 MB where this takes 1.2 MB, and 100 times as long.
fn as_runs<T: Catalan>(x: &T) -> Result<BinaryTree, Error> {
    type Known = Memo<Result<BinaryTree, Error>>;
    fn convert(tree: Subtree<'_>, memo: &mut Known) -> Result<BinaryTree, Error> {
        memo.get(tree, |memo| {
            let mut from_highest = tree.children().collect::<Vec<_>>().into_iter().rev();
            from_highest.try_fold(BinaryTree::empty(), |above, gap| {
                Runs::shl(&runs::append_bits(true, &one(), &above)?, &convert(gap, memo)?)
            })
        })
    }
    convert(x.to_tree().root(), &mut Memo::default())
}

/// For each position at which either number has a one, from the lowest: the gap below it, and how
/// the first number's gap compared with the second's. Then what is left when one of them runs out.
type Columns<T> = (Vec<(T, Ordering)>, [T; 2]);

fn align<T: Catalan>(x: &T, y: &T) -> Result<Columns<T>, Error> {
    let (mut columns, mut tops) = (Vec::new(), [x.clone(), y.clone()]);
    while let [Some((a, above_a)), Some((b, above_b))] = tops.each_ref().map(T::split) {
        let order = Gaps::cmp(&a, &b)?;
        tops = match order {
            Ordering::Equal => [above_a, above_b],
            Ordering::Less => [above_a, T::try_pair(between(&a, &b)?, above_b)?],
            Ordering::Greater => [T::try_pair(between(&b, &a)?, above_a)?, above_b],
        };
        columns.push((if order.is_lt() { a } else { b }, order));
    }
    Ok((columns, tops))
}
