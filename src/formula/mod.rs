//! `Formula`: the type and its methods here, its nodes in `expr`, and the ways to an answer in
//! `question`.
//!
//! Nothing is normalised until a question is asked. This is how `(7^10 + 1) * 7^x` is compared with
//! `7^(x + 10)`, for a tower `x`:
//!
//! | | What happens | Where |
//! |---|---|---|
//! | 1 | Each node has coarse bounds, of the form `2^2^…^k`. Here they overlap | `size.rs` |
//! | 2 | Three methods take turns, with growing allowances of work: multiplying out, writing out, and judging by operands. Here the first answers | `question.rs` |
//! | 3 | The difference is multiplied out into two terms: 282475250 times the atom `7^x`, and −1 times `7^(x + 10)` | `estimator/expand.rs` |
//! | 4 | To add them takes the ratio of the atoms. That is 7 to the power `x - (x + 10)` | `estimator/powers.rs` |
//! | 5 | The exponent is a difference one level lower, so steps 3 to 6 find it. The `x`s cancel whole, and leave −10 | `estimator/ratio.rs` |
//! | 6 | The ratio is short, so it is written out. One term is left, and its coefficient is positive | `estimator/total.rs` |
//!
//! Had the exponent been large, the ratio would only have been bounded, and the smaller term would
//! have widened the other's coefficient into an interval. With several bases, the logarithm of the
//! ratio is a sum with intervals for coefficients, and the same steps apply. If the last interval
//! holds zero, the question is asked again with more precision. Myasnikov, Ushakov and Won show for
//! base 2 that such graphs can be ordered in polynomial time, in "Power Circuits, Exponential
//! Algebra, and Time Complexity".

mod convert;
mod estimator;
mod expr;
mod question;
mod residue;
mod settings;
mod size;
#[cfg(test)]
mod tests;
mod text;
mod work;

use std::cmp::Ordering;

use expr::Expr;
use num_bigint::BigUint;
use question::Inquiry;
use residue::Powering;
use settings::Settings;
use work::budget;

use crate::natural::for_each_unsigned;
use crate::support::error::OrPanic;
use crate::support::operators::{operator, reduction};
use crate::{Error, Giant};

/// A natural number that is kept as an expression, and so can be a tower in any base. It answers
/// each question exactly, or refuses. It needs the feature `formula`.
///
/// ```
/// use supernatural::{BigUint, Formula};
///
/// let x: Formula = "9^9^9".parse()?;
/// assert_eq!(x.decimal_len()?, BigUint::from(369_693_100u32));
/// assert_eq!(x.leading_digits(6)?, "428124");
/// assert_eq!(x.trailing_digits(3)?, "289");
///
/// let tower = Formula::from(3u8).tetrate(&x);
/// assert!((&tower + 1).try_cmp(&tower)?.is_gt());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Building
///
/// Take one `From` an unsigned integer, a [`BigUint`] or a [`Giant`], or parse one. `+` and `*`
/// take a `Formula` or a `u64` on the right. They, [`pow`](Self::pow) and `clone` are O(1) and
/// cannot fail. Any result of up to 4,096 bits is computed at once, and one of over twice that is
/// kept as its operands. Subexpressions that are alike are one node in memory, and a question
/// answers each once.
///
/// The other methods take their operands by reference, so write a literal as `&3u64.into()`.
///
/// Equality can be undecided, so there is no `==`, `<` or `Hash`: use [`try_cmp`](Self::try_cmp).
///
/// # Limits
///
/// A question is tried in three ways, and each may take 2^28 operations on words. That is up to
/// about three seconds in all, and it then fails with [`Error::TooLarge`]. Only the modular powers
/// of a [residue](Self::residue) may take longer. Depth has no limit of its own.
#[derive(Clone)]
pub struct Formula(Expr);

impl Formula {
    /// Raises to a power, in O(1). Zero to the zeroth is one.
    ///
    /// ```
    /// use supernatural::Formula;
    ///
    /// let ten = Formula::from(10u8);
    /// assert_eq!(ten.pow(&ten.pow(&100u8.into())).to_string(), "10^10^100");
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: &Self) -> Self {
        Self(self.0.pow(&exponent.0))
    }

    /// A tower of `height` copies of this number, written `a^^height`. A tower of none is one. It
    /// is O(1), unless the base is zero.
    ///
    /// # Panics
    ///
    /// Where [`try_tetrate`](Self::try_tetrate) returns an error, which needs a base of zero.
    ///
    /// ```
    /// use supernatural::Formula;
    ///
    /// let three = Formula::from(3u8);
    /// assert_eq!(three.tetrate(&three).to_string(), "7625597484987");
    /// assert_eq!(three.tetrate(&100u8.into()).to_string(), "3^^100");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn tetrate(&self, height: &Self) -> Self {
        self.try_tetrate(height).or_panic()
    }

    /// The checked form of [`tetrate`](Self::tetrate), at the same cost.
    ///
    /// # Errors
    ///
    /// A tower of zeros is one or zero as its height is even or odd. So it fails if the height's
    /// [residue](Self::residue) modulo two is past the [limit](Self#limits).
    ///
    /// ```
    /// use supernatural::Formula;
    ///
    /// let odd: Formula = "3^^100".parse()?;
    /// assert_eq!(Formula::from(0u8).try_tetrate(&odd)?.to_string(), "0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_tetrate(&self, height: &Self) -> Result<Self, Error> {
        ask(|question| question.tetrate(&self.0, &height.0)).map(Self)
    }

    /// Subtracts. That is O(1) if `other` is far smaller, and otherwise costs a
    /// [comparison](Self::try_cmp). Where nearly everything cancels, only the rest is kept.
    ///
    /// # Errors
    ///
    /// [`Error::Underflow`] if `other` is greater. [`Error::Undecided`] if the sign or the size of
    /// the difference is. [`Error::TooLarge`] past the [limit](Self#limits).
    ///
    /// ```
    /// use supernatural::{Error, Formula};
    ///
    /// let tower: Formula = "3^^100".parse()?;
    /// assert_eq!((&tower + 7).try_sub(&tower)?.to_string(), "7");
    /// assert_eq!(tower.try_sub(&(&tower + 1)).unwrap_err(), Error::Underflow);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        ask(|question| question.subtract(&self.0, &other.0)).map(Self)
    }

    /// Divides, rounding down. That is O(1) in the formula if the quotient is plainly large, and
    /// otherwise costs a [comparison](Self::try_cmp). A small quotient is computed.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`], or [`Error::TooLarge`] past the [limit](Self#limits).
    /// [`Error::Undecided`] if the size of this number is.
    ///
    /// ```
    /// use supernatural::{BigUint, Formula};
    ///
    /// let ones = "10^10^100 - 1".parse::<Formula>()?.try_div(&9u8.into())?;
    /// assert_eq!(ones.residue(&100_000u32.into())?, BigUint::from(11_111u32));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_div(&self, divisor: &BigUint) -> Result<Self, Error> {
        ask(|question| question.divide(&self.0, divisor)).map(Self)
    }

    /// The remainder by `modulus`. It takes a modular product or power for each node that matters,
    /// and of a tower no more levels matter than the modulus has bits.
    ///
    /// It works for a modulus that factors quickly, as any `u64` and any power of one does. For any
    /// other, the exponents have to be written out. A quotient multiplies the modulus by its
    /// divisor.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`]. [`Error::TooLarge`] if factoring is needed and takes over 2^27
    /// operations on words, or past the [limit](Self#limits). The modular powers may take 2^35
    /// more, about half a minute, and are counted before any is done.
    ///
    /// ```
    /// use supernatural::{BigUint, Formula};
    ///
    /// let factor: BigUint = "316912650057057350374175801344000001".parse()?;
    /// assert_eq!("10^10^100 + 1".parse::<Formula>()?.residue(&factor)?, BigUint::ZERO);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[doc(alias("rem", "try_rem", "modulo"))]
    pub fn residue(&self, modulus: &BigUint) -> Result<BigUint, Error> {
        residue::residue(&self.0, modulus, Powering::OwnLimit, &mut budget())
    }

    /// Compares the values. That is O(1) if their sizes are far apart, and otherwise takes a few
    /// microseconds for each pair of levels or terms that has to be told apart.
    ///
    /// Two results of one operation are ordered by their operands, if those agree, and common
    /// terms and factors cancel exactly. The rest is decided by bounds on logarithms, which are
    /// rounded outwards, to as many as 2^15 bits, or else by writing both numbers out. The manual
    /// lists what is always decided. Anything else may be refused.
    ///
    /// # Errors
    ///
    /// [`Error::Undecided`] if those bounds still overlap. [`Error::TooLarge`] past the
    /// [limit](Self#limits).
    ///
    /// ```
    /// use supernatural::{Error, Formula};
    ///
    /// let order = |a: &str, b: &str| a.parse::<Formula>().unwrap().try_cmp(&b.parse().unwrap());
    /// assert!(order("(7^10 + 1) * 7^7^7^7", "7^(7^7^7 + 10)")?.is_gt());
    /// assert!(order("3^^100", "2^^102")?.is_lt());
    /// // These agree to as many digits as `x` has.
    /// let refused = order("x = 3^^9; (x + 1)^(2 * x)", "x = 3^^9; (x + 2)^x * x^x");
    /// assert_eq!(refused, Err(Error::Undecided));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_cmp(&self, other: &Self) -> Result<Ordering, Error> {
        ask(|question| question.compare(&self.0, &other.0))
    }

    /// How many decimal digits the number has. Zero has one. It takes a logarithm of each base, to
    /// as many bits as the answer has.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the answer has over 2^20 bits, or past the [limit](Self#limits),
    /// which in a base other than ten is at about 24,000 digits. [`Error::Undecided`] if a
    /// [comparison](Self::try_cmp) with a nearby power of ten is.
    ///
    /// ```
    /// use supernatural::{BigUint, Formula};
    ///
    /// let nines: Formula = "10^10^100 - 1".parse()?;
    /// assert_eq!(nines.decimal_len()?, BigUint::from(10u8).pow(100));
    /// assert!("3^^5".parse::<Formula>()?.decimal_len().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn decimal_len(&self) -> Result<BigUint, Error> {
        Ok(ask(|question| question.leading_digits(&self.0, 0))?.0)
    }

    /// The first `count` decimal digits, not rounded, or all of them if there are fewer. It costs
    /// what [`decimal_len`](Self::decimal_len) does, at that many more digits of precision.
    ///
    /// # Errors
    ///
    /// As for `decimal_len`. The limit on work admits about 15,000 digits of a number that is too
    /// long to write out.
    ///
    /// ```
    /// use supernatural::Formula;
    ///
    /// assert_eq!("2^136279841 - 1".parse::<Formula>()?.leading_digits(8)?, "88169432");
    /// assert_eq!(Formula::from(42u8).leading_digits(8)?, "42");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn leading_digits(&self, count: usize) -> Result<String, Error> {
        Ok(ask(|question| question.leading_digits(&self.0, count))?.1)
    }

    /// The last `count` decimal digits with their zeros, or all of them if there are fewer. It is a
    /// [`residue`](Self::residue), at the same cost.
    ///
    /// # Errors
    ///
    /// As for `residue`, whose limit admits about 1,400 digits of a tall tower.
    ///
    /// ```
    /// let x: supernatural::Formula = "10^^100 + 7".parse()?;
    /// assert_eq!(x.trailing_digits(4)?, "0007");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn trailing_digits(&self, count: usize) -> Result<String, Error> {
        ask(|question| question.trailing_digits(&self.0, count))
    }

    /// The size for a person to read. It is approximate, so it starts with `≈` and does not parse,
    /// and its form may change between releases. `≈10^^15` is about a tower of 15 tens or more, and
    /// less than one of 16. It takes a logarithm for each level, unless the tower is tall.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past the [limit](Self#limits), or [`Error::Undecided`] if the size is.
    ///
    /// ```
    /// let size = |text: &str| text.parse::<supernatural::Formula>().unwrap().rough_size();
    /// assert_eq!(size("9^9^9")?, "≈4.28*10^369693099");
    /// assert_eq!(size("3^^4")?, "≈10^10^12.56");
    /// assert_eq!(size("3^^16")?, "≈10^^15");
    /// # Ok::<(), supernatural::Error>(())
    /// ```
    pub fn rough_size(&self) -> Result<String, Error> {
        ask(|question| question.rough_size(&self.0))
    }

    /// The same number as a [`Giant`], at the cost of the same operations on those. From there,
    /// `try_from` gives a `BigUint` or a primitive.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if it or a subexpression does not fit a `Giant`, or past the
    /// [limit](Self#limits), which admits a tower of a million twos or a few million dense bits.
    ///
    /// ```
    /// use supernatural::{Formula, Giant};
    ///
    /// assert_eq!("2^^100 - 1".parse::<Formula>()?.to_giant()?, Giant::tower(100) - 1u8);
    /// assert_eq!(u64::try_from("2^^4".parse::<Formula>()?.to_giant()?)?, 65536);
    /// assert!("3^^4".parse::<Formula>()?.to_giant().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_giant(&self) -> Result<Giant, Error> {
        convert::to_giant(&self.0, &mut budget())
    }
}

/// Asks a question with a budget of its own.
fn ask<R>(question: impl FnOnce(&mut Inquiry<'_>) -> R) -> R {
    question(&mut Inquiry { settings: &Settings::SHIPPED, budget: &mut budget() })
}

impl Default for Formula {
    /// Zero.
    fn default() -> Self {
        0u8.into()
    }
}

macro_rules! from_number {
    ($Number:ty) => {
        impl From<$Number> for Formula {
            fn from(n: $Number) -> Self {
                Self(Expr::number(n))
            }
        }
    };
}
for_each_unsigned!(from_number);
from_number!(BigUint);

impl From<&BigUint> for Formula {
    fn from(n: &BigUint) -> Self {
        n.clone().into()
    }
}

/// The sum of its terms. It takes time in proportion to the number's size in memory.
impl From<&Giant> for Formula {
    fn from(n: &Giant) -> Self {
        Self(convert::from_giant(n))
    }
}

impl From<Giant> for Formula {
    fn from(n: Giant) -> Self {
        (&n).into()
    }
}

operator!(impl[] Add::add, AddAssign::add_assign for Formula, borrowing |a: &Formula, b: &Formula| Formula(a.0.plus(&b.0)));
operator!(impl[] Mul::mul, MulAssign::mul_assign for Formula, borrowing |a: &Formula, b: &Formula| Formula(a.0.times(&b.0)));
operator!(impl[] Add::add, AddAssign::add_assign for Formula, right u64 = Formula::from);
operator!(impl[] Mul::mul, MulAssign::mul_assign for Formula, right u64 = Formula::from);
reduction!(impl[] Sum::sum for Formula = +, Self::default);
reduction!(impl[] Product::product for Formula = *, || 1u8.into());
