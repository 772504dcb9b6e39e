//! The total at one node of a graph.

use num_bigint::BigUint;

/// A natural number that is usually a word. There is one for each node: with a meter's `Exact` in
/// its place, a total takes a fifth more memory and 7% more instructions.
#[derive(Clone)]
pub enum Amount {
    Word(u64),
    Big(Box<BigUint>),
}

impl Amount {
    #[inline(always)]
    pub(super) fn add(&mut self, other: &Self) {
        if let (Self::Word(a), Self::Word(b)) = (&mut *self, other)
            && let Some(sum) = a.checked_add(*b)
        {
            *a = sum;
            return;
        }
        match other {
            Self::Word(b) => self.widen(|big| *big += *b),
            Self::Big(b) => self.widen(|big| *big += &**b),
        }
    }

    /// The factor may be zero only if the amount is.
    #[inline(always)]
    pub(super) fn multiply(&mut self, factor: u64) {
        if let Self::Word(a) = self
            && let Some(product) = a.checked_mul(factor)
        {
            *a = product;
        } else {
            self.widen(|big| *big *= factor);
        }
    }

    /// Makes a `change` whose result is beyond a word.
    #[cold]
    fn widen(&mut self, change: impl FnOnce(&mut BigUint)) {
        if let Self::Word(word) = *self {
            *self = Self::Big(Box::new(word.into()));
        }
        if let Self::Big(big) = self {
            change(big);
        }
    }
}
