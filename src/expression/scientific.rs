//! Scientific notation for whole numbers, such as `2.5e7`.

use num_bigint::{BigInt, BigUint};

use crate::ParseError;
use crate::text::digits;

/// `significand × 10^exponent`.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Scientific {
    pub(super) significand: BigUint,
    pub(super) exponent: BigUint,
}

/// The number at the start of `at`, which is a slice of `text`, and what follows it. It is `None`
/// if that is not in this notation.
pub(super) fn read<'t>(
    text: &str,
    at: &'t str,
) -> Result<Option<(Scientific, &'t str)>, ParseError> {
    let Some((whole, rest)) = split_digits(at) else { return Ok(None) };
    let (fraction, rest) = rest.strip_prefix('.').and_then(split_digits).unwrap_or(("", rest));
    let Some(signed) = rest.strip_prefix(['e', 'E']) else { return Ok(None) };
    let unsigned = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
    let Some((exponent, rest)) = split_digits(unsigned) else { return Ok(None) };

    // The point and the last zeros go from the significand into the exponent.
    let [whole, fraction] = [whole, fraction].map(|part| part.replace('_', ""));
    let all = [whole.as_str(), &fraction].concat();
    let kept = all.trim_end_matches('0');
    if kept.is_empty() {
        return Ok(Some((Scientific::default(), rest)));
    }
    let fault = |cause: &str| ParseError::at(text, at, cause);
    let significand = digits::numeral(kept, kept).map_err(|error| fault(error.cause()))?;
    let exponent = BigInt::from(digits::numeral(text, exponent)?);
    let exponent = if signed.starts_with(['-', '−']) { -exponent } else { exponent };
    let exponent = (exponent + whole.len() - kept.len()).to_biguint();
    let exponent = exponent.ok_or_else(|| fault("this is not a whole number"))?;
    Ok(Some((Scientific { significand, exponent }, rest)))
}

/// Splits after the leading decimal digits and underscores, if `text` starts with a digit.
fn split_digits(text: &str) -> Option<(&str, &str)> {
    let length = text.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'_').count();
    text.starts_with(|first: char| first.is_ascii_digit()).then(|| text.split_at(length))
}
