//! Comparison, as one walk down the highest terms that differ.
//!
//! It finds the *offset* between two exponents without subtracting them: exact if they are near,
//! and otherwise only a sign.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::term;
use super::term::Term;
use crate::giant::{Giant, Repr};
use crate::support::stack;

/// The difference of two numbers: exact if it is small, and otherwise only its sign.
#[derive(Clone, Copy)]
pub(crate) enum Offset {
    Near(i64),
    /// The difference has this sign, and exceeds the length of any bit string.
    Far(Ordering),
}

impl Offset {
    /// Above the length of any bit string in memory, and leaves an `i64` room for sums of offsets.
    const FARTHEST: u64 = 1 << 60;

    fn of(difference: i128) -> Self {
        let near =
            i64::try_from(difference).ok().filter(|near| near.unsigned_abs() <= Self::FARTHEST);
        near.map_or(Self::Far(difference.cmp(&0)), Self::Near)
    }

    fn of_big(difference: &BigInt) -> Self {
        difference.to_i128().map_or_else(|| Self::Far(difference.cmp(&BigInt::ZERO)), Self::of)
    }

    /// From `a - b`, the offset `(a + first) - (b + second)`.
    pub(crate) fn adjusted(self, first: u64, second: u64) -> Self {
        match self {
            Self::Near(near) => Self::of(i128::from(near) + i128::from(first) - i128::from(second)),
            far @ Self::Far(_) => far,
        }
    }

    pub(crate) fn sign(self) -> Ordering {
        match self {
            Self::Near(near) => near.cmp(&0),
            Self::Far(sign) => sign,
        }
    }
}

/// A number's rough size, which tells most towers apart in O(1), however tall they are.
///
/// Replace the number by its highest exponent until its bit length fits a word. That takes `levels`
/// steps, and leaves a number of `bits` bits. For `2^2^2^100`, two steps leave 101 bits.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    levels: u64,
    bits: u64,
}

impl Scale {
    fn of(n: &Giant) -> Self {
        n.node().map_or_else(
            || Self { levels: 0, bits: n.small_bits().unwrap_or(0) },
            |node| node.scale,
        )
    }

    pub(super) fn of_terms(terms: &[Term]) -> Self {
        let Some(top) = terms.last() else { return Self::of(&Giant::ZERO) };
        match top.exponent.small().and_then(|exponent| exponent.checked_add(top.width())) {
            Some(bits) => Self { levels: 0, bits },
            None => Self { levels: Self::of(&top.exponent).levels + 1, ..Self::of(&top.exponent) },
        }
    }

    /// Whether every `x` of this scale is [far](Offset::Far) above every `y` of the other.
    ///
    /// Go down `other.levels` steps in both. A lead of 2^64 there is enough, since exponents that
    /// far apart outweigh any odd part, and so the lead only grows on the way back up. There
    /// `y < 2^other.bits`, and `x` depends on how many levels it has left:
    ///
    /// - With none, `x ≥ 2^(bits - 2)`, as a borrow may take one bit. Four more bits than both `y`
    ///   and a word have make it at least `4 × max(y, 2^64)`.
    /// - With one, `x` has at least about 2^64 bits, so it is enough that `y` has under 2^62.
    /// - With more, the length of `x` is itself far beyond a word, and that of `y` is not.
    fn is_far_above(self, other: Self) -> bool {
        match self.levels.checked_sub(other.levels) {
            None => false,
            Some(0) => self.bits >= other.bits.max(64).saturating_add(4) && other.bits < 1 << 62,
            Some(1) => other.bits < 1 << 62,
            Some(_) => true,
        }
    }
}

impl Giant {
    /// The order of two numbers that are so far apart that their scales show it.
    pub(in crate::giant) fn order_by_scale(&self, other: &Self) -> Option<Ordering> {
        let (a, b) = (Scale::of(self), Scale::of(other));
        Some(a.is_far_above(b).cmp(&b.is_far_above(a))).filter(|order| order.is_ne())
    }

    /// `self - other`, without subtracting exponents.
    #[inline]
    pub(in crate::giant) fn offset_from(&self, other: &Self) -> Offset {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => Offset::of(i128::from(*a) - i128::from(*b)),
            (Repr::Sparse(_), Repr::Small(_)) => Offset::Far(Ordering::Greater),
            (Repr::Small(_), Repr::Sparse(_)) => Offset::Far(Ordering::Less),
            _ => self.wide_offset_from(other),
        }
    }

    fn wide_offset_from(&self, other: &Self) -> Offset {
        if let Some(order) = self.order_by_scale(other) {
            return Offset::Far(order);
        }
        if self == other {
            return Offset::Near(0);
        }
        if let (Some(a), Some(b)) = (self.dense(), other.dense()) {
            return Offset::of_big(&(BigInt::from(a.into_owned()) - BigInt::from(b.into_owned())));
        }
        let (a, b) = (self.terms(), other.terms());
        let (a, b) = without_common_top(&a, &b);
        // Adding a small difference changes only the lowest cluster, whose exponents fit words. So
        // numbers that differ in a term with a larger exponent are far apart.
        let is_low = |terms: &[Term]| terms.last().is_none_or(|top| top.exponent.small().is_some());
        if !is_low(a) || !is_low(b) {
            return Offset::Far(order(a, b));
        }
        let difference =
            term::normalise(a.iter().cloned().chain(b.iter().map(Term::negated)).collect());
        if let [only] = difference.as_slice()
            && let Some(zeros @ ..64) = only.exponent.small()
        {
            return Offset::of_big(&(only.signed() << zeros));
        }
        Offset::Far(order(&difference, &[]))
    }
}

fn without_common_top<'t>(a: &'t [Term], b: &'t [Term]) -> (&'t [Term], &'t [Term]) {
    let common = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    (&a[..a.len() - common], &b[..b.len() - common])
}

/// The order of two canonical sums whose highest terms differ.
fn order(a: &[Term], b: &[Term]) -> Ordering {
    let sign = |terms: &[Term]| terms.last().map_or(0, |top| if top.is_negative { -1 } else { 1 });
    match (a.last(), b.last()) {
        (Some(a), Some(b)) if a.is_negative && b.is_negative => order_of_magnitudes(b, a),
        (Some(a), Some(b)) if a.is_negative == b.is_negative => order_of_magnitudes(a, b),
        _ => sign(a).cmp(&sign(b)),
    }
}

/// Compares the bit lengths, `exponent + width`, and if those are equal the aligned odd parts.
fn order_of_magnitudes(a: &Term, b: &Term) -> Ordering {
    let offset = stack::grow(|| a.exponent.offset_from(&b.exponent));
    offset.adjusted(a.width(), b.width()).sign().then_with(|| match offset {
        Offset::Near(shift @ 0..) => (&*a.magnitude() << shift).cmp(&b.magnitude()),
        Offset::Near(shift) => (*a.magnitude()).cmp(&(&*b.magnitude() << -shift)),
        Offset::Far(sign) => sign,
    })
}

impl Ord for Giant {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            (Repr::Small(_), _) => Ordering::Less,
            (_, Repr::Small(_)) => Ordering::Greater,
            (Repr::Dense(a), Repr::Dense(b)) => a.cmp(b),
            _ if self == other => Ordering::Equal,
            _ => self.order_by_scale(other).unwrap_or_else(|| {
                let (a, b) = (self.terms(), other.terms());
                let (a, b) = without_common_top(&a, &b);
                order(a, b)
            }),
        }
    }
}

impl PartialOrd for Giant {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
