//! The greatest common divisor.

use num_integer::Integer;

use crate::giant::Giant;
use crate::giant::repr::cost::memory_of;
use crate::support::bits::MAX_BITS;
use crate::support::error::{Limit, OrPanic};
use crate::work::WorkBudget;
use crate::{Error, dense};

/// With long runs, a smaller remainder can have more terms, and the steps can be as many as the
/// bits. So this limits the memory of the operands, summed over the steps. A round figure.
const MAX_EUCLID: Limit = Limit(1 << 26, "bits of terms in the remainders of one `gcd`");

impl Giant {
    /// The greatest common divisor. That of zero and `n` is `n`.
    ///
    /// It takes a remainder for each step of Euclid's algorithm while an operand has long runs, and
    /// is quadratic in the length from there on.
    ///
    /// # Panics
    ///
    /// Where [`try_gcd`](Self::try_gcd) returns an error.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert_eq!((Giant::tower(9) - 1u8).gcd(&1000u32.into()), Giant::from(5u8));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn gcd(&self, other: &Self) -> Self {
        self.try_gcd(other).or_panic()
    }

    /// The checked form of [`gcd`](Self::gcd), at the same cost.
    ///
    /// # Errors
    ///
    /// If an odd part has over 2^30 bits, and a remainder on the way cannot be found or there are
    /// too many of them.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// assert!((Giant::tower(9) + 3u8).try_gcd(&(Giant::tower(8) + 5u8)).is_err());
    /// ```
    pub fn try_gcd(&self, other: &Self) -> Result<Self, Error> {
        if let Some(divisor) = dense_gcd(self, other) {
            return Ok(divisor);
        }
        let (Some(a_zeros), Some(b_zeros)) = (self.trailing_zeros(), other.trailing_zeros()) else {
            return Ok(self + other);
        };
        let (mut a, mut b) = (self >> &a_zeros, other >> &b_zeros);
        let mut allowance = WorkBudget::new(MAX_EUCLID);
        while b != Self::ZERO {
            if let Some(divisor) = dense_gcd(&a, &b) {
                return Ok(divisor << a_zeros.min(b_zeros));
            }
            if [&a, &b].iter().all(|n| MAX_BITS.admit(n.small_bits()).is_err()) {
                allowance.spend(memory_of(&a.terms()) + memory_of(&b.terms()))?;
            }
            let remainder = a.try_rem(&b)?;
            // gcd(b, r) = gcd(b, b - r). Take b - r if it has fewer terms, which keeps numbers like
            // 2^k + 1 in that form. It must be smaller too, so that the steps still shrink quickly.
            let is_simpler =
                |other: &Self| *other < remainder && other.terms().len() < remainder.terms().len();
            let remainder =
                remainder.node().map(|_| &b - &remainder).filter(is_simpler).unwrap_or(remainder);
            // The gcd of two odd parts is odd, so dropping factors of two does not change it.
            (a, b) = (b, &remainder >> remainder.trailing_zeros().unwrap_or_default());
        }
        Ok(a << a_zeros.min(b_zeros))
    }
}

/// `None` if either number has a long run.
fn dense_gcd(a: &Giant, b: &Giant) -> Option<Giant> {
    Some(match a.small().zip(b.small()) {
        Some((a, b)) => a.gcd(&b).into(),
        None => dense::gcd(&*a.dense()?, &*b.dense()?).into(),
    })
}
