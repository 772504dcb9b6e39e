//! The factorial number system, in which the digit of weight `k!` is at most `k`.
//!
//! The digit of weight `0!` is always 0, and is written. Each conversion divides and conquers, so
//! it costs a few products of the number's own size.
//!
//! Place `k` has the *radix* `k + 1`, and its weight `k!` is the product of the radices below it.
//! So 42 is `1 × 4! + 3 × 3!`, with the digits 1 3 0 0 0.

use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::MAX_ITEMS;
use crate::{Error, dense};

/// Up to this many digits are converted a word at a time, and more are halved. A round figure.
const LEAF_DIGITS: usize = 48;

/// The digits of `n`, least significant first. Zero is `[0]`.
///
/// # Errors
///
/// If there would be over 2^25 digits.
///
/// ```
/// assert_eq!(supernatural::rank::factoradic::to_digits_le(&42u8.into()), Ok(vec![0, 0, 0, 3, 1]));
/// ```
#[doc(alias = "fr")]
pub fn to_digits_le(n: &BigUint) -> Result<Vec<usize>, Error> {
    let mut digits = vec![0; enough_digits(n.bits())?];
    let divisors = Divisors::new(0..digits.len(), false).0;
    divisors.split(n.clone(), &mut digits, 0);
    digits.truncate(significant(&digits).len().max(1));
    MAX_ITEMS.admit(digits.len() as u64).map(|_| digits)
}

/// The digits of `n`, most significant first. Zero is `[0]`.
///
/// # Errors
///
/// If there would be over 2^25 digits.
///
/// ```
/// assert_eq!(supernatural::rank::factoradic::to_digits_be(&42u8.into()), Ok(vec![1, 3, 0, 0, 0]));
/// ```
#[doc(alias = "fl")]
pub fn to_digits_be(n: &BigUint) -> Result<Vec<usize>, Error> {
    to_digits_le(n).map(|digits| digits.into_iter().rev().collect())
}

/// The number with these digits, least significant first.
///
/// # Errors
///
/// If a digit is too large for its place, or if there are over 2^25.
///
/// ```
/// use supernatural::rank::factoradic::from_digits_le;
///
/// assert_eq!(from_digits_le(&[0, 0, 0, 3, 1]), Ok(42u8.into()));
/// assert!(from_digits_le(&[0, 2]).is_err());
/// ```
#[doc(alias = "rf")]
pub fn from_digits_le(digits: &[usize]) -> Result<BigUint, Error> {
    check(digits, |index| index + 1)?;
    Ok(value(digits))
}

/// The number with these digits, most significant first.
///
/// # Errors
///
/// If a digit is too large for its place, or if there are over 2^25.
///
/// ```
/// assert_eq!(supernatural::rank::factoradic::from_digits_be(&[1, 3, 0, 0, 0]), Ok(42u8.into()));
/// ```
#[doc(alias = "lf")]
pub fn from_digits_be(digits: &[usize]) -> Result<BigUint, Error> {
    check(digits, |index| digits.len() - index)?;
    Ok(value(&digits.iter().rev().copied().collect::<Vec<_>>()))
}

/// Checks that each item is below the bound for its index.
pub(super) fn check(items: &[usize], bound: impl Fn(usize) -> usize) -> Result<(), Error> {
    MAX_ITEMS.admit(items.len() as u64)?;
    let fault = items.iter().enumerate().position(|(index, &item)| item >= bound(index));
    fault.map_or(Ok(()), |index| Err(Error::ItemOutOfRange { index, bound: bound(index) }))
}

/// A `count` with `count! ≥ 2^bits`, so that so many digits hold any number of `bits` bits.
///
/// It is at most one too many. If such a number has `d ≥ 2` digits, then `d! > 2^(bits - 1)`, and
/// the next factorial is at least three times that. Rounding loses under a thousandth of it.
pub(super) fn enough_digits(bits: u64) -> Result<usize, Error> {
    /// Times a count of up to 2^25 + 1, this many bits still fit a word.
    const MANTISSA_BITS: u32 = 38;
    // count! ≥ mantissa × 2^exponent
    let (mut mantissa, mut exponent, mut count) = (1u64, 0, 1);
    while exponent + u64::from(mantissa.ilog2()) < bits {
        // The last count may be the one too many, so the limit is on the one before.
        mantissa *= MAX_ITEMS.admit(count as u64)? + 1;
        count += 1;
        let excess = mantissa.ilog2().saturating_sub(MANTISSA_BITS - 1);
        (mantissa, exponent) = (mantissa >> excess, exponent + u64::from(excess));
    }
    Ok(count)
}

/// The digits without the zeros at their most significant end.
fn significant(digits: &[usize]) -> &[usize] {
    &digits[..digits.iter().rposition(|&digit| digit > 0).map_or(0, |last| last + 1)]
}

/// The sum of `digits[k] × k!`.
pub(super) fn value(digits: &[usize]) -> BigUint {
    join(significant(digits), 0, false).0
}

/// The value of the digits from place `start`, in units of `start!`, and the product of their
/// radices: `value = low + high × product(low)`.
///
/// The product is only right if `needs_product`. Nothing uses that of the highest digits.
fn join(digits: &[usize], start: usize, needs_product: bool) -> (BigUint, BigUint) {
    if digits.len() > LEAF_DIGITS {
        let (low, high) = digits.split_at(digits.len() / 2);
        let ((low_value, weight), (high_value, above)) =
            (join(low, start, true), join(high, start + low.len(), needs_product));
        return (
            low_value + dense::mul(&high_value, &weight),
            if needs_product { dense::mul(&weight, &above) } else { above },
        );
    }
    let (mut value, mut weight) = (BigUint::ZERO, BigUint::ONE);
    for (places, radix) in word_groups(start..start + digits.len()) {
        let word = places
            .rev()
            .fold(0, |word, place| word * (place as u64 + 1) + digits[place - start] as u64);
        value += &weight * word;
        weight *= radix;
    }
    (value, weight)
}

/// Cuts places into groups whose radices multiply to below 2^63, each with that product. A group
/// then acts as one digit, and takes one operation on a `BigUint`.
fn word_groups(mut places: Range<usize>) -> impl Iterator<Item = (Range<usize>, u64)> {
    std::iter::from_fn(move || {
        let (start, mut product) = (places.start, 1u64);
        while let Some(larger) =
            product.checked_mul(places.start as u64 + 1).filter(|&p| p < 1 << 63)
            && places.next().is_some()
        {
            product = larger;
        }
        (start < places.start).then_some((start..places.start, product))
    })
}

/// A product tree of radices. Dividing by the product for the lower half of the places leaves that
/// half's digits in the remainder, and the others in the quotient.
enum Divisors {
    Leaf,
    /// The product of the lower half's radices is `odd × 2^zeros`, and a shift divides by the twos.
    Split {
        odd: BigUint,
        zeros: u64,
        halves: Box<[Self; 2]>,
    },
}

impl Divisors {
    /// Also gives the product of all the radices as `odd` and `zeros`, which is only right if
    /// `needs_product`.
    fn new(places: Range<usize>, needs_product: bool) -> (Self, BigUint, u64) {
        if places.len() <= LEAF_DIGITS {
            let product: BigUint = word_groups(places).map(|(_, radix)| radix).product();
            let zeros = product.trailing_zeros().unwrap_or(0);
            return (Self::Leaf, product >> zeros, zeros);
        }
        let middle = places.start + places.len() / 2;
        let (low, odd, zeros) = Self::new(places.start..middle, true);
        let (high, above, more_zeros) = Self::new(middle..places.end, needs_product);
        let product = if needs_product { dense::mul(&odd, &above) } else { above };
        (Self::Split { odd, zeros, halves: Box::new([low, high]) }, product, zeros + more_zeros)
    }

    /// Writes the digits of `n`, which must fit, for the places from `start`.
    fn split(self, mut n: BigUint, digits: &mut [usize], start: usize) {
        if let Self::Split { odd, zeros, halves } = self {
            let (quotient, remainder) = dense::div_rem(&(&n >> zeros), &odd);
            let remainder = remainder << zeros | crate::support::bits::slice(&n, 0, zeros);
            let ((low, high), [low_divisors, high_divisors]) =
                (digits.split_at_mut(digits.len() / 2), *halves);
            low_divisors.split(remainder, low, start);
            return high_divisors.split(quotient, high, start + low.len());
        }
        for (places, radix) in word_groups(start..start + digits.len()) {
            let word;
            (n, word) = n.div_rem(&radix.into());
            let mut word = word.to_u64().expect("a remainder is below its divisor");
            for place in places {
                let digit;
                (word, digit) = word.div_rem(&(place as u64 + 1));
                digits[place - start] = digit.to_usize().expect("a digit is at most its place");
            }
        }
    }
}
