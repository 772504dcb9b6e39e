//! Shifts, and the powers and logarithms of two.

use num_bigint::{BigInt, Sign};

use crate::Error;
use crate::giant::repr::compare::Offset;
use crate::giant::repr::term;
use crate::giant::repr::term::{LONG_RUN, Term};
use crate::giant::{Giant, Repr};
use crate::support::error::{Limit, OrPanic};

/// A level takes about 200 bytes, so the tallest tower takes about 3 GiB.
const MAX_HEIGHT: Limit = Limit(1 << 24, "levels in a tower");

impl Giant {
    /// Two to this power. O(1), besides hashing a dense exponent. It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!(Giant::from(10u8).exp2(), Giant::from(1024u32));
    /// ```
    #[must_use]
    pub fn exp2(&self) -> Self {
        shl(&Self::ONE, self)
    }

    /// A tower of `height` twos: 1, 2, 4, 16, 65536, 2^65536, …. O(`height`).
    ///
    /// # Panics
    ///
    /// Where [`try_tower`](Self::try_tower) returns an error.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::tower(7).to_string(), "2^2^2^65536");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn tower(height: u32) -> Self {
        Self::try_tower(height).or_panic()
    }

    /// The checked form of [`tower`](Self::tower), at the same cost.
    ///
    /// # Errors
    ///
    /// If `height` is above 2^24.
    ///
    /// ```
    /// assert!(supernatural::Giant::try_tower(u32::MAX).is_err());
    /// ```
    pub fn try_tower(height: u32) -> Result<Self, Error> {
        Ok((0..MAX_HEIGHT.admit(u64::from(height))?).fold(Self::ONE, |tower, _| tower.exp2()))
    }

    /// The bit length, which is 0 for zero. One addition to the highest exponent. It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!(Giant::tower(6).bits(), Giant::tower(5) + 1u8);
    /// ```
    #[doc(alias = "bitsize")]
    #[must_use]
    pub fn bits(&self) -> Self {
        let (exponent, width) = self.top();
        exponent + width
    }

    /// The bit length, if it fits a word.
    #[inline]
    pub(in crate::giant) fn small_bits(&self) -> Option<u64> {
        let (exponent, width) = self.top();
        exponent.small()?.checked_add(width)
    }

    /// The bit length, as two addends: the highest exponent, and the bits from there up.
    #[inline]
    fn top(&self) -> (&Self, u64) {
        static ZERO: Giant = Giant::ZERO;
        match &self.0 {
            Repr::Small(word) => (&ZERO, (u64::BITS - word.leading_zeros()).into()),
            Repr::Dense(n) => (&ZERO, n.bits()),
            Repr::Sparse(node) => match &*node.terms {
                // A borrow shortens only a power of two: 2^e - 1 has e bits, and 2^e has e + 1.
                [.., below, top] if below.is_negative && top.odd == Self::ONE => (&top.exponent, 0),
                [.., top] => (&top.exponent, top.width()),
                [] => (&ZERO, 0),
            },
        }
    }

    /// The binary logarithm, rounded down. It costs what [`bits`](Self::bits) does.
    ///
    /// # Panics
    ///
    /// For zero, where [`checked_ilog2`](Self::checked_ilog2) returns `None`.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!((Giant::tower(9) + 5u8).ilog2(), Giant::tower(8));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn ilog2(&self) -> Self {
        self.checked_ilog2().ok_or("zero has no logarithm").or_panic()
    }

    /// The binary logarithm, rounded down, or `None` for zero. It costs what [`bits`](Self::bits)
    /// does.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::ZERO.checked_ilog2(), None);
    /// ```
    #[must_use]
    pub fn checked_ilog2(&self) -> Option<Self> {
        match self.top() {
            (exponent, 0) => exponent.try_sub(&Self::ONE).ok(),
            (exponent, width) => Some(exponent + (width - 1)),
        }
    }

    /// How many times [`ilog2`](Self::ilog2) must be applied to get to 1 or less, at that cost.
    /// This is the height of the tallest [`tower`](Self::tower) that is no larger. It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!(Giant::tower(1000).iterated_log2(), 1000);
    /// assert_eq!((Giant::tower(1000) - 1u8).iterated_log2(), 999);
    /// ```
    #[must_use]
    pub fn iterated_log2(&self) -> u64 {
        let logs = std::iter::successors(Some(self.clone()), Self::checked_ilog2);
        logs.take_while(|log| *log > Self::ONE).count() as u64
    }

    /// The number of zeros below the lowest one, or `None` for zero. O(1).
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!((Giant::tower(6) * 12u8).trailing_zeros(), Some(Giant::tower(5) + 2u8));
    /// ```
    #[must_use]
    pub fn trailing_zeros(&self) -> Option<Self> {
        match self.node() {
            Some(node) => Some(node.terms.first()?.exponent.clone()),
            None => self.dense()?.trailing_zeros().map(Self::from),
        }
    }

    /// The lowest `count` bits.
    pub(in crate::giant) fn low_bits(&self, count: &Self) -> Self {
        self - (self >> count << count)
    }
}

pub(crate) fn shl(n: &Giant, count: &Giant) -> Giant {
    match (&n.0, count.small()) {
        (Repr::Small(0), _) | (_, Some(0)) => n.clone(),
        (Repr::Small(word), Some(count)) if count <= u64::from(word.leading_zeros()) => {
            (word << count).into()
        }
        (Repr::Dense(n), Some(count @ ..LONG_RUN)) => (&**n << count).into(),
        _ => {
            let shifted = |term: &Term| Term {
                exponent: &term.exponent + count,
                odd: term.odd.clone(),
                ..*term
            };
            Giant::from_canonical(n.terms().iter().map(shifted).collect())
        }
    }
}

pub(crate) fn shr(n: &Giant, count: &Giant) -> Giant {
    let terms = match (&n.0, count.small()) {
        (_, Some(0)) => return n.clone(),
        (Repr::Small(word), Some(count @ ..64)) => return (word >> count).into(),
        (Repr::Dense(n), Some(count)) => return (&**n >> count).into(),
        (Repr::Small(_) | Repr::Dense(_), _) => return Giant::ZERO,
        (Repr::Sparse(node), _) => &node.terms,
    };
    // Of the terms that start below `count`, only the highest has a field that reaches past it.
    let below = terms.partition_point(|term| term.exponent < *count);
    let mut result = Vec::new();
    if let Some(highest) = below.checked_sub(1) {
        term::push_signed(&mut result, field_from(terms, highest, count), &Giant::ZERO);
    }
    let shifted =
        |term: &Term| Term { exponent: &term.exponent - count, odd: term.odd.clone(), ..*term };
    result.extend(terms[below..].iter().map(shifted));
    Giant::from_terms(result).expect("a quotient is not negative")
}

/// The [field](term::field) of `terms[index]`, without its bits below `position`. That must not be
/// below the term's exponent. Far above it, only the run is left: -1 for ones, and 0 for zeros.
fn field_from(terms: &[Term], index: usize, position: &Giant) -> BigInt {
    let field = term::field(terms, index);
    match position.offset_from(&terms[index].exponent) {
        Offset::Near(offset) => field >> offset,
        Offset::Far(_) => -BigInt::from(field.sign() == Sign::Minus),
    }
}
