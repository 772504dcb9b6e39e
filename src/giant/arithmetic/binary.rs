//! The number as a string of bits: tests, counts, runs and logic.

use std::iter;

use itertools::{Either, Itertools};
use num_bigint::{BigInt, BigUint, Sign};

use crate::giant::repr::compare::Offset;
use crate::giant::repr::term;
use crate::giant::repr::term::Term;
use crate::giant::{Giant, GiantOr};
use crate::support::bits;

impl Giant {
    /// The bit at `position`, which is a `u64` or a `Giant`. A binary search of the terms. It
    /// cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let ones = Giant::tower(7) - 2u8;
    /// assert!(!ones.bit(0) && ones.bit(Giant::tower(5)) && !ones.bit(Giant::tower(6)));
    /// ```
    #[must_use]
    pub fn bit(&self, position: impl GiantOr<u64>) -> bool {
        let position = position.into_giant();
        if let Some(n) = self.dense() {
            return position.small().is_some_and(|position| n.bit(position));
        }
        let terms = self.terms();
        let within = terms.partition_point(|term| term.exponent <= position).checked_sub(1);
        // In two's complement, negating an odd number flips every bit but the lowest, and a borrow
        // from below flips only that one.
        within.is_some_and(|index| match position.offset_from(&terms[index].exponent) {
            Offset::Near(0) => index == 0 || !terms[index - 1].is_negative,
            Offset::Near(offset) => {
                terms[index].magnitude().bit(offset.unsigned_abs()) != terms[index].is_negative
            }
            Offset::Far(_) => terms[index].is_negative,
        })
    }

    /// Sets or clears the bit at `position`, which is a `u64` or a `Giant`. At most one addition.
    /// It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let mut n = Giant::ONE;
    /// n.set_bit(Giant::tower(8), true);
    /// n.set_bit(0, false);
    /// assert_eq!(n, Giant::tower(9));
    /// ```
    pub fn set_bit(&mut self, position: impl GiantOr<u64>, value: bool) {
        let position = position.into_giant();
        match (self.bit(&position), value) {
            (false, true) => *self += position.exp2(),
            (true, false) => *self -= position.exp2(),
            _ => {}
        }
    }

    /// The number of ones below the lowest zero. One addition. It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!((Giant::tower(9) * 5u8 - 1u8).trailing_ones(), Giant::tower(8));
    /// ```
    #[must_use]
    pub fn trailing_ones(&self) -> Self {
        (self + 1u8).trailing_zeros().unwrap_or_default()
    }

    /// The number of one bits. Linear in the terms and their digits. It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!((Giant::tower(7) - 1u8).count_ones(), Giant::tower(6));
    /// ```
    #[must_use]
    pub fn count_ones(&self) -> Self {
        if let Some(n) = self.dense() {
            return n.count_ones().into();
        }
        let terms = self.terms();
        (0..terms.len()).map(|index| ones_in_field(&terms, index)).sum()
    }

    /// The lengths of the runs of equal bits, from the lowest up to the leading one.
    ///
    /// Each is found when it is asked for: a long one takes a subtraction of exponents. It cannot
    /// fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let runs: Vec<_> = (Giant::tower(7) - 4u8).runs().map(|run| run.to_string()).collect();
    /// assert_eq!(runs, ["2", "2^2^65536 - 2"]);
    /// ```
    pub fn runs(&self) -> impl Iterator<Item = Self> + use<> {
        if let Some(n) = self.dense() {
            return Either::Left(bits::runs(&n).map(Self::from));
        }
        let (number, zeros) =
            (self.clone(), self.trailing_zeros().filter(|zeros| *zeros != Self::ZERO));
        let fields = (0..self.terms().len()).flat_map(move |index| {
            let terms = number.terms();
            let flips = fill_and_flips(&terms, index).1;
            let (start, width) = (terms[index].exponent.clone(), flips.bits());
            let long_run = terms.get(index + 1).map(|next| next.exponent.clone());
            bits::runs(&flips)
                .map(Self::from)
                .chain(long_run.into_iter().map(move |end| end - &start - width))
        });
        Either::Right(zeros.into_iter().chain(fields))
    }

    /// The positions of the one bits, from the lowest. There may be more than can ever be read.
    pub(crate) fn ones(&self) -> impl Iterator<Item = Self> + use<> {
        if let Some(n) = self.dense() {
            return Either::Left(bits::ones(&n).map(Self::from));
        }
        let number = self.clone();
        Either::Right((0..self.terms().len()).flat_map(move |index| {
            let terms = number.terms();
            let (start, (fill, flips)) =
                (terms[index].exponent.clone(), fill_and_flips(&terms, index));
            if !fill {
                return Either::Left(bits::ones(&flips).map(move |offset| &start + offset));
            }
            let end = terms[index + 1].exponent.clone();
            let positions =
                (0..).filter(move |&offset| !flips.bit(offset)).map(move |offset| &start + offset);
            Either::Right(positions.take_while(move |position| *position != end))
        }))
    }

    /// The memory of all the items of [`ones`](Self::ones), in bits, or `None` beyond a `u64`.
    pub(crate) fn memory_of_ones(&self) -> Option<u64> {
        let terms = self.node().map_or(&[][..], |node| &node.terms);
        (0..terms.len()).try_fold(0u64, |sum, index| {
            // Each position is the term's exponent plus an offset. The first can be the exponent
            // itself, which is in memory already.
            let further = ones_in_field(terms, index).small()?.saturating_sub(1);
            sum.checked_add(further.checked_mul(terms[index].exponent.unshared_memory())?)
        })
    }

    /// The number of zeros directly below each one bit, from the lowest. There may be more than can
    /// ever be read.
    pub(crate) fn gaps(&self) -> impl Iterator<Item = Self> + use<> {
        // Pair each run of ones with the zeros below it, of which an odd number starts with none.
        let runs = self.bit(0).then_some(Self::ZERO).into_iter().chain(self.runs());
        runs.tuples().flat_map(|(zeros, ones): (Self, Self)| {
            let is_within = move |&index: &u64| ones > index.into();
            iter::once(zeros).chain((1..).take_while(is_within).map(|_| Self::ZERO))
        })
    }
}

fn ones_in_field(terms: &[Term], index: usize) -> Giant {
    match fill_and_flips(terms, index) {
        (false, ones) => ones.count_ones().into(),
        (true, zeros) => &terms[index + 1].exponent - &terms[index].exponent - zeros.count_ones(),
    }
}

/// A term's [field](term::field), as the bit that fills its long run and a mask of the bits that
/// differ from that. The field `…11101` gives `(true, 0b10)`.
fn fill_and_flips(terms: &[Term], index: usize) -> (bool, BigUint) {
    let field = term::field(terms, index);
    let fill = field.sign() == Sign::Minus;
    (fill, if fill { !field } else { field }.into_parts().1)
}

/// One of `&`, `|` and `^`, for each kind of operand. Each takes two zeros to zero, so its result
/// is a natural number.
pub(crate) struct Logic {
    pub(crate) words: fn(u64, u64) -> u64,
    pub(crate) dense: fn(&BigUint, &BigUint) -> BigUint,
    pub(crate) signed: fn(BigInt, BigInt) -> BigInt,
}

impl Logic {
    #[inline]
    pub(crate) fn apply(&self, a: &Giant, b: &Giant) -> Giant {
        if let (Some(a), Some(b)) = (a.small(), b.small()) {
            return (self.words)(a, b).into();
        }
        if let (Some(a), Some(b)) = (a.dense(), b.dense()) {
            return (self.dense)(&a, &b).into();
        }
        self.on_terms(&a.terms(), &b.terms())
    }

    /// Applies the operation to one cluster at a time, in two's complement.
    ///
    /// Between clusters each number repeats one bit, its *fill*. A fill of ones borrows from the
    /// cluster above, so `bits = terms - fill` for an operand, and `terms = bits + fill` for the
    /// result.
    fn on_terms(&self, a: &[Term], b: &[Term]) -> Giant {
        let sided = iter::repeat(0).zip(a).chain(iter::repeat(1).zip(b)).collect();
        let (mut result, mut fills) = (Vec::new(), [0, 0]);
        term::for_each_cluster(
            sided,
            |(_, term)| term,
            |cluster: &[(u64, (usize, &Term))]| {
                let result_fill = (self.words)(fills[0], fills[1]);
                let [a, b] = [0, 1].map(|side| {
                    let own = cluster.iter().filter(|(_, (owner, _))| *owner == side);
                    let parts: Vec<_> = own.map(|&(offset, (_, term))| (offset, term)).collect();
                    let field = term::shifted_sum(&parts, 0) - fills[side];
                    fills[side] = u64::from(field.sign() == Sign::Minus);
                    field
                });
                term::push_signed(
                    &mut result,
                    (self.signed)(a, b) + result_fill,
                    &cluster[0].1.1.exponent,
                );
            },
        );
        Giant::from_terms(result).expect("both numbers end in zeros, and so does the result")
    }
}
