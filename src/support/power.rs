//! Square-and-multiply, for anything that has a product.

use std::convert::Infallible;

/// `base` to the power `exponent`, or `None` for the zeroth power, which only the caller knows.
pub(crate) fn of_word<T: Clone>(
    base: &T,
    exponent: u64,
    mut times: impl FnMut(&T, &T) -> T,
) -> Option<T> {
    let times = |a: &T, b: &T| Ok::<_, Infallible>(times(a, b));
    let Ok(power) = of_bits(base, bits_below_leading_one(exponent)?, times);
    Some(power)
}

/// `base` to a positive power, which is given by its bits below the leading one, from the highest.
/// It takes up to two products for each, and stops at the first that fails.
pub(crate) fn of_bits<T: Clone, E>(
    base: &T,
    mut bits: impl Iterator<Item = bool>,
    mut times: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    bits.try_fold(base.clone(), |power, bit| {
        let square = times(&power, &power)?;
        if bit { times(&square, base) } else { Ok(square) }
    })
}

/// An exponent as [`of_bits`] takes it, or `None` for zero.
pub(crate) fn bits_below_leading_one(exponent: u64) -> Option<impl Iterator<Item = bool>> {
    Some((0..exponent.checked_ilog2()?).rev().map(move |place| exponent >> place & 1 == 1))
}
