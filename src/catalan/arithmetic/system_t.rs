//! Numbers under the pairing `2^x (2y + 1)`.

use super::gaps::Gaps;
use super::number::{ShapeNumber, example};
use super::numbering::{Numbering, one};
use crate::Error;
use crate::shape::Catalan;
use crate::support::error::OrPanic;

/// A natural number whose shape lists the gaps below its one bits, each length again such a number.
///
/// `pair(x, y)` stands for `2^x (2y + 1)`. Read as `x → y`, the shapes are the types of Gödel's
/// System T. The same shape is a different number as a [`RunLength`](super::RunLength).
///
/// ```
/// use supernatural::catalan::{Parens, SystemT};
///
/// let [three, two] = ["(()())", "((()))"].map(|word| word.parse::<SystemT<Parens>>().unwrap());
/// assert_eq!((three + two).shape().to_string(), "(()(()))");
/// ```
///
/// # Costs
///
/// Costs are stated for a shape whose `pair` and `split` are O(1), as a tree's are. `+`, `-` and
/// comparison take a step for each one bit, which recurses on the gaps. `*` takes an addition for
/// each one bit of the sparser factor. If both factors have many, it costs what it does for a
/// [`Giant`](crate::Giant), besides converting there and back.
///
/// # Limits
///
/// Only zeros compress, so `2^n - 1` takes `n` pairs. An operation fails if it needs a borrow
/// across more than 2^22 zeros, in the number or in the length of one of its gaps: `2^2^100 + 1`
/// can be found, but `2^2^2^100 + 1` cannot. Comparison never fails. Otherwise the limits are those
/// of [`ShapeNumber`](ShapeNumber#limits), which has most of the methods. The `try_` methods return
/// them as errors.
pub type SystemT<T> = ShapeNumber<Gaps, T>;

impl<T: Catalan> SystemT<T> {
    /// [`ilog2`](Self::ilog2) by its name in the paper. One addition per one bit.
    ///
    /// # Panics
    ///
    /// Where [`try_log2`](Self::try_log2) returns an error.
    #[doc = example!(SystemT: "assert_eq!((n(1023).log2(), n(1024).log2()), (n(9), n(10)));")]
    #[must_use]
    #[track_caller]
    pub fn log2(&self) -> Self {
        self.try_log2().or_panic()
    }

    /// The checked form of [`log2`](Self::log2), at the same cost.
    ///
    /// # Errors
    ///
    /// For zero, or past a [limit](ShapeNumber#limits).
    #[doc = example!(SystemT: "assert!(n(0).try_log2().is_err());")]
    pub fn try_log2(&self) -> Result<Self, Error> {
        Gaps::ilog2(&self.0).map(Self::from_shape)
    }

    /// `2 * self + 1`. O(1). Panics past a [limit](ShapeNumber#limits).
    #[doc = example!(SystemT: "assert_eq!(n(3).make_odd(), n(7));")]
    #[doc(alias = "makeOdd")]
    #[must_use]
    pub fn make_odd(&self) -> Self {
        Self::from_shape(T::pair(T::empty(), self.0.clone()))
    }

    /// `2 * self + 2`. O(1) on average. Panics past a [limit](ShapeNumber#limits).
    #[doc = example!(SystemT: "assert_eq!(n(3).make_even(), n(8));")]
    #[doc(alias = "makeEven")]
    #[must_use]
    pub fn make_even(&self) -> Self {
        self.make_odd().succ()
    }

    /// Undoes [`make_odd`](Self::make_odd) or [`make_even`](Self::make_even), or gives `None` for
    /// zero. O(1) on average. Panics past a [limit](ShapeNumber#limits).
    #[doc = example!(SystemT: "assert_eq!((n(7).trim(), n(8).trim(), n(0).trim()), (Some(n(3)), Some(n(3)), None));")]
    pub fn trim(&self) -> Option<Self> {
        let (gap, above) = self.0.split()?;
        Some(if gap.is_empty() { Self::from_shape(above) } else { self.half().pred() })
    }

    /// Gödel's recursor: `step(self - 1, … step(1, step(0, base)))`.
    ///
    /// It calls `step` `self` times, in a loop, and fails only if `step` does.
    #[doc = example!(SystemT: "let factorial = n(5).recurse(n(1), |k, product| k.succ() * product);\nassert_eq!(factorial, n(120));")]
    #[doc(alias = "recursor")]
    pub fn recurse<R>(&self, base: R, mut step: impl FnMut(&Self, R) -> R) -> R {
        Self::default().onwards().take_while(|k| k != self).fold(base, |result, k| step(&k, result))
    }

    /// Gödel's iterator: applies `step` to `base`, `self` times. It fails only if `step` does.
    #[doc = example!(SystemT: "assert_eq!(n(3).iterate(String::new(), |text| text + \"ha\"), \"hahaha\");")]
    #[doc(alias = "itr")]
    pub fn iterate<R>(&self, base: R, mut step: impl FnMut(R) -> R) -> R {
        self.recurse(base, |_, result| step(result))
    }

    /// Addition as the iterator specifies it, in `self` successors. It fails as those do.
    #[doc = example!(SystemT: "assert_eq!(n(1).rec_add(&n(3)), n(4));")]
    #[doc(alias = "recAdd")]
    #[must_use]
    pub fn rec_add(&self, other: &Self) -> Self {
        self.iterate(other.clone(), |sum| sum.succ())
    }

    /// Multiplication as the iterator specifies it, in as many successors as the product.
    #[doc = example!(SystemT: "assert_eq!(n(5).rec_mul(&n(10)), n(50));")]
    #[doc(alias = "recMul")]
    #[must_use]
    pub fn rec_mul(&self, other: &Self) -> Self {
        other.iterate(Self::default(), |product| self.rec_add(&product))
    }

    /// Exponentiation as the iterator specifies it, in about as many successors as the power.
    #[doc = example!(SystemT: "assert_eq!(n(5).rec_pow(&n(3)), n(125));")]
    #[doc(alias = "recPow")]
    #[must_use]
    pub fn rec_pow(&self, exponent: &Self) -> Self {
        exponent.iterate(Self::from_shape(one()), |power| self.rec_mul(&power))
    }
}
