//! The canonical form: a sum of signed terms.
//!
//! Read a number from its lowest one upwards. The first run of at least [`LONG_RUN`] equal bits
//! above that one is a *cut*. What lies below the cut is a term: positive if the run is of zeros,
//! and negative if it is of ones, since a run of ones is `2^b - 2^a`. Take the term away and
//! repeat.
//!
//! For example, take the bits 101, then zeros up to position 2000, then ones up to 5000. The zeros
//! cut off the term 5. The ones cut off `-2^2000`, and taking that away leaves the term `2^5000`.
//!
//! So each term is odd times a power of two, has no cut of its own, and ends at least `LONG_RUN`
//! bits below the next. The form is unique, and the highest terms that differ decide a comparison.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{ToPrimitive, Zero};

use super::compare::Offset;
use super::node;
use crate::Error;
use crate::giant::{Giant, Repr};
use crate::support::bits;
use crate::support::bits::{MAX_BITS, Writer};

/// The shortest run that is not stored as digits. It is chosen to be about where the fixed cost of
/// one more term equals that of the 16 words which it saves.
pub(crate) const LONG_RUN: u64 = 1024;

/// However it is aligned, a long run covers 15 whole words in a row. So reading every 15th word
/// cannot miss one.
const STRIDE: u64 = LONG_RUN / 64 - 1;

/// `±odd × 2^exponent`.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Term {
    pub(crate) is_negative: bool,
    /// Odd, and without a long run.
    pub(crate) odd: Giant,
    pub(crate) exponent: Giant,
}

impl Term {
    pub(crate) fn power_of_two(exponent: Giant) -> Self {
        Self { is_negative: false, odd: Giant::ONE, exponent }
    }

    pub(crate) fn negated(&self) -> Self {
        Self { is_negative: !self.is_negative, ..self.clone() }
    }

    pub(crate) fn magnitude(&self) -> Cow<'_, BigUint> {
        self.odd.dense().expect("a term has no long run")
    }

    pub(crate) fn signed(&self) -> BigInt {
        let sign = if self.is_negative { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, self.magnitude().into_owned())
    }

    /// The bit length of `odd`.
    pub(crate) fn width(&self) -> u64 {
        self.magnitude().bits()
    }
}

/// The *field* of a term: the number's bits from that term's exponent up to the next term's.
///
/// It is in two's complement, so a negative field ends in a run of ones. It equals `±odd`, less one
/// if the term below is negative and so borrows. For `2^5000 - 3`, the fields are `-3 = …11101` and
/// `1 - 1 = 0`.
pub(crate) fn field(terms: &[Term], index: usize) -> BigInt {
    let borrows = index.checked_sub(1).is_some_and(|below| terms[below].is_negative);
    terms[index].signed() - u8::from(borrows)
}

impl Giant {
    /// The terms in canonical form, from the lowest. Zero has none, and a dense number has one.
    pub(in crate::giant) fn terms(&self) -> Cow<'_, [Term]> {
        let (odd, zeros) = match &self.0 {
            Repr::Sparse(node) => return Cow::Borrowed(&node.terms),
            Repr::Small(0) => return Cow::Borrowed(&[]),
            Repr::Small(word) => {
                ((word >> word.trailing_zeros()).into(), word.trailing_zeros().into())
            }
            Repr::Dense(n) => match n.trailing_zeros().unwrap_or(0) {
                0 => (self.clone(), 0),
                zeros => (small_or_dense(&**n >> zeros), zeros),
            },
        };
        Cow::Owned(vec![Term { is_negative: false, odd, exponent: zeros.into() }])
    }

    /// The length of [`terms`](Self::terms), without building them.
    pub(in crate::giant) fn term_count(&self) -> u64 {
        self.node().map_or((*self != Self::ZERO).into(), |node| node.terms.len() as u64)
    }

    /// The sign, odd part and exponent of each term from the highest, if there is a long run.
    #[cfg(feature = "formula")]
    pub(crate) fn sparse_terms(&self) -> Option<impl Iterator<Item = (bool, &Self, &Self)>> {
        let terms = self.node()?.terms.iter().rev();
        Some(terms.map(|term| (term.is_negative, &term.odd, &term.exponent)))
    }

    /// The number with these terms, which must be in canonical form and not negative in sum.
    pub(in crate::giant) fn from_canonical(mut terms: Vec<Term>) -> Self {
        debug_assert!(!is_negative(&terms));
        let top_exponent = terms.last().and_then(|term| term.exponent.small());
        match (terms.as_mut_slice(), top_exponent) {
            ([], _) => Self::ZERO,
            ([term], Some(0)) => std::mem::take(&mut term.odd),
            ([term], Some(zeros @ ..LONG_RUN)) => small_or_dense(&*term.magnitude() << zeros),
            _ => Self(Repr::Sparse(node::intern(terms))),
        }
    }

    /// The sum of terms in any order, unless it is negative.
    pub(in crate::giant) fn from_terms(terms: Vec<Term>) -> Result<Self, Error> {
        let terms = normalise(terms);
        if is_negative(&terms) { Err(Error::Underflow) } else { Ok(Self::from_canonical(terms)) }
    }

    /// The number as a `BigUint`. Long runs are written out, unless that exceeds [`MAX_BITS`].
    pub(in crate::giant) fn expanded(&self) -> Result<Cow<'_, BigUint>, Error> {
        if let Some(n) = self.dense() {
            return Ok(n);
        }
        let (length, terms) = (MAX_BITS.admit(self.small_bits())?, self.terms());
        let starts = terms.iter().filter_map(|term| term.exponent.small());
        let mut bits = Writer::with_capacity(length);
        for (index, (start, end)) in starts.clone().zip(starts.skip(1).chain([length])).enumerate()
        {
            bits.push_run(false, start - bits.len());
            // A negative field is `width` bits of two's complement, and then ones up to `end`.
            let (low, width) = match field(&terms, index) {
                negative if negative.sign() == Sign::Minus => {
                    let width = negative.bits();
                    (negative + (BigInt::ONE << width), width)
                }
                field => (field, end - start),
            };
            bits.push_number(low.magnitude(), width);
            bits.push_run(true, end - bits.len());
        }
        Ok(Cow::Owned(bits.finish()))
    }
}

impl From<BigUint> for Giant {
    /// Takes over the memory if there is no long run. Finding out reads one word in fifteen.
    fn from(n: BigUint) -> Self {
        if n.bits() <= LONG_RUN || long_runs(&n).next().is_none() {
            return small_or_dense(n);
        }
        let mut terms = Vec::new();
        push_terms(&mut terms, false, n, &Self::ZERO);
        Self::from_canonical(terms)
    }
}

/// Wraps a number that is known to have no long run, without searching it for one.
#[inline]
fn small_or_dense(n: BigUint) -> Giant {
    Giant(n.to_u64().map_or_else(|| Repr::Dense(Arc::new(n)), Repr::Small))
}

/// The sign of a canonical sum is that of its highest term.
pub(crate) fn is_negative(terms: &[Term]) -> bool {
    terms.last().is_some_and(|term| term.is_negative)
}

/// Whether a sum of terms in any order is negative, and its magnitude.
pub(crate) fn sign_and_magnitude(terms: Vec<Term>) -> (bool, Giant) {
    let sum = normalise(terms);
    if is_negative(&sum) {
        (true, Giant::from_canonical(sum.iter().map(Term::negated).collect()))
    } else {
        (false, Giant::from_canonical(sum))
    }
}

/// The start, the end and the bit of each run of at least `LONG_RUN` bits, from the lowest.
fn long_runs(n: &BigUint) -> impl Iterator<Item = (u64, u64, bool)> {
    let word = move |index: u64| bits::word(n, bits::word_index(index * 64));
    let mut probe = STRIDE - 1;
    std::iter::from_fn(move || {
        loop {
            let (at, fill) = (probe, word(probe)?);
            probe += STRIDE;
            if fill != 0 && fill != u64::MAX {
                continue;
            }
            // The word is all zeros or all ones. Find the nearest other bit on each side.
            let changes = |index| {
                Some((index, word(index).unwrap_or(0) ^ fill)).filter(|change| change.1 != 0)
            };
            let below = (0..at).rev().find_map(changes);
            let start =
                below.map_or(0, |(index, word)| 64 * (index + 1) - u64::from(word.leading_zeros()));
            let (last, above) = (at..).find_map(changes)?;
            let end = 64 * last + u64::from(above.trailing_zeros());
            probe = last + STRIDE - 1;
            if end - start >= LONG_RUN {
                return Some((start, end, fill != 0));
            }
        }
    })
}

/// Appends the canonical terms of `±n × 2^exponent`.
pub(crate) fn push_terms(terms: &mut Vec<Term>, is_negative: bool, n: BigUint, exponent: &Giant) {
    let Some(mut start) = n.trailing_zeros() else { return };
    let mut push = |flips: bool, odd: BigUint, start: u64| {
        terms.push(Term {
            is_negative: is_negative != flips,
            odd: small_or_dense(odd),
            exponent: exponent + start,
        });
    };
    // The bit at `start` is a one, or becomes one by the carry out of the run below it.
    let piece = |start: u64, end: u64| bits::slice(&n, start, end - start) | BigUint::ONE;
    let mut is_cut = false;
    for (run_start, run_end, bit) in long_runs(&n) {
        let end = run_start.max(start + 1);
        if run_end >= end + LONG_RUN {
            let low = piece(start, end);
            // Below a run of ones, the term is `low - 2^(end - start)`, which is negative.
            push(bit, if bit { (BigUint::ONE << (end - start)) - low } else { low }, start);
            (start, is_cut) = (run_end, true);
        }
    }
    push(false, if is_cut { piece(start, n.bits()) } else { n >> start }, start);
}

/// Appends the canonical terms of `n × 2^exponent`.
pub(crate) fn push_signed(terms: &mut Vec<Term>, n: BigInt, exponent: &Giant) {
    let (sign, magnitude) = n.into_parts();
    push_terms(terms, sign == Sign::Minus, magnitude, exponent);
}

/// The canonical form of a sum of terms in any order. The sum may be negative.
pub(crate) fn normalise(terms: Vec<Term>) -> Vec<Term> {
    let mut sum = Vec::with_capacity(terms.len());
    for_each_cluster(
        terms,
        |term| term,
        |cluster| {
            if let [(_, alone)] = cluster {
                return sum.push(alone.clone());
            }
            let parts: Vec<_> = cluster.iter().map(|(offset, term)| (*offset, term)).collect();
            push_signed(&mut sum, shifted_sum(&parts, 0), &cluster[0].1.exponent);
        },
    );
    sum
}

/// Sorts terms by exponent, and visits each *cluster*: terms that are too close to stay separate in
/// a sum. Each comes with its exponent's offset from the lowest in the cluster.
///
/// If `k` terms are each below `2^reach`, their sum is below `2^(reach + ⌊log₂ k⌋ + 1)`. A new
/// cluster starts only a long run above that, so the clusters' sums are in canonical form together.
pub(crate) fn for_each_cluster<T>(
    mut items: Vec<T>,
    term: impl Fn(&T) -> &Term,
    mut visit: impl FnMut(&[(u64, T)]),
) {
    items.sort_by(|a, b| term(a).exponent.cmp(&term(b).exponent));
    let (mut cluster, mut reach) = (Vec::<(u64, T)>::new(), 0);
    for item in items {
        let offset = cluster.last().and_then(|(offset, last)| {
            let Offset::Near(step) = term(&item).exponent.offset_from(&term(last).exponent) else {
                return None;
            };
            let carries = u64::from(cluster.len().ilog2() + 1);
            Some(offset + step.unsigned_abs()).filter(|&offset| offset < reach + carries + LONG_RUN)
        });
        if offset.is_none() && !cluster.is_empty() {
            visit(&cluster);
            cluster.clear();
            reach = 0;
        }
        reach = reach.max(offset.unwrap_or(0) + term(&item).width());
        cluster.push((offset.unwrap_or(0), item));
    }
    if !cluster.is_empty() {
        visit(&cluster);
    }
}

/// `Σ ±odd × 2^(offset - base)`, for offsets that ascend.
///
/// It halves the list, so that a long cluster is not quadratic.
pub(crate) fn shifted_sum(parts: &[(u64, &Term)], base: u64) -> BigInt {
    match parts {
        [] => BigInt::zero(),
        [(offset, term)] => term.signed() << (offset - base),
        _ => {
            let (low, high) = parts.split_at(parts.len() / 2);
            shifted_sum(low, base) + (shifted_sum(high, high[0].0) << (high[0].0 - base))
        }
    }
}
