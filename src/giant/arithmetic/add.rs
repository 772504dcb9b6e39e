//! Addition and subtraction.

use std::sync::Arc;

use crate::Error;
use crate::giant::repr::term::Term;
use crate::giant::{Giant, Repr};

impl Giant {
    /// The checked form of `-`, at the same cost.
    ///
    /// # Errors
    ///
    /// If `other` is larger.
    ///
    /// ```
    /// use supernatural::{Error, Giant};
    ///
    /// assert_eq!(Giant::tower(7).try_sub(&Giant::tower(8)), Err(Error::Underflow));
    /// ```
    #[inline]
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        sub(self.clone(), other)
    }

    /// Never fails. It exists for `CheckedAdd`, which `exact_number!` writes in terms of it.
    #[expect(clippy::unnecessary_wraps, reason = "`exact_number!` calls it")]
    pub(in crate::giant) fn try_add(&self, other: &Self) -> Result<Self, Error> {
        Ok(self + other)
    }
}

#[inline]
pub(crate) fn add(a: Giant, b: Giant) -> Giant {
    if let (Some(a), Some(b)) = (a.small(), b.small())
        && let Some(sum) = a.checked_add(b)
    {
        return sum.into();
    }
    wide_add(a, b)
}

#[inline(never)]
fn wide_add(a: Giant, b: Giant) -> Giant {
    if a == Giant::ZERO || b == Giant::ZERO {
        return if a == Giant::ZERO { b } else { a };
    }
    // The sum goes into the memory of the longer operand, or of a copy of it.
    let length = |n: &Giant| n.dense().map(|n| n.bits());
    let (long, short) = if length(&a) >= length(&b) { (a, b) } else { (b, a) };
    match (long.0, short.dense()) {
        (Repr::Small(long), Some(short)) => (short.into_owned() + long).into(),
        (Repr::Dense(long), Some(short)) => (Arc::unwrap_or_clone(long) + &*short).into(),
        (long, _) => {
            let terms = [Giant(long).terms(), short.terms()].concat();
            Giant::from_terms(terms).expect("a sum is not negative")
        }
    }
}

#[inline]
pub(crate) fn sub(a: Giant, b: &Giant) -> Result<Giant, Error> {
    match (a.small(), b.small()) {
        (Some(a), Some(b)) => a.checked_sub(b).map(Giant::from).ok_or(Error::Underflow),
        (_, Some(0)) => Ok(a),
        _ => wide_sub(a, b),
    }
}

#[inline(never)]
fn wide_sub(a: Giant, b: &Giant) -> Result<Giant, Error> {
    match (a.0, b.dense()) {
        (Repr::Dense(a), Some(b)) if *a >= *b => Ok((Arc::unwrap_or_clone(a) - &*b).into()),
        (Repr::Dense(_) | Repr::Small(_), Some(_)) => Err(Error::Underflow),
        (a, _) => {
            let mut terms = Giant(a).terms().into_owned();
            terms.extend(b.terms().iter().map(Term::negated));
            Giant::from_terms(terms)
        }
    }
}
