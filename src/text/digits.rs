//! Reading a long numeral in less than quadratic time, and writing one.

use std::fmt::{self, Formatter};

use num_bigint::{BigUint, ParseBigIntError};
use num_traits::Num;

use super::{ParseError, trimmed};
use crate::support::error::Limit;
use crate::{Natural, dense};

/// Over ten million bits, which takes a second or so to read.
pub(crate) const MAX_DECIMAL_DIGITS: Limit = Limit(1 << 22, "digits in a decimal numeral");

/// The digits that a quadratic reader is given at a time.
const CHUNK: usize = 4096;
/// Up to here it is faster to read the whole, since joining chunks first has to read their weight.
pub(crate) const LONGEST_WHOLE: usize = 2 * CHUNK;

/// The number with these digit values, the most significant first, unless one is not below `radix`.
pub(crate) fn value(digits: &[u8], radix: u32) -> Option<BigUint> {
    let direct = |digits: &[u8]| BigUint::from_radix_be(digits, radix);
    if radix.is_power_of_two() {
        return direct(digits);
    }
    let faster = if radix == 10 { dense::from_decimal(digits) } else { None };
    faster.or_else(|| by_halves(digits, [1, 0], direct))
}

/// The value of digits and letters in a radix of up to 36, if there are any. Underscores are
/// passed over.
pub(crate) fn read(numeral: &str, radix: u32) -> Option<BigUint> {
    // Written without a table or an early exit, so that it takes many bytes at a time.
    let digit = |byte: u8| match byte {
        b'0'..=b'9' => byte - b'0',
        _ if byte.is_ascii_alphabetic() => (byte | 0x20) - (b'a' - 10),
        _ => u8::MAX,
    };
    let digits: Vec<u8> = if numeral.contains('_') {
        numeral.bytes().filter(|&byte| byte != b'_').map(digit).collect()
    } else {
        numeral.bytes().map(digit).collect()
    };
    value(&digits, radix).filter(|_| !digits.is_empty())
}

/// Reads what `BigUint` does, with the same errors and panics.
pub(crate) fn from_str_radix(text: &str, radix: u32) -> Result<BigUint, ParseBigIntError> {
    let numeral = text.strip_prefix('+').unwrap_or(text);
    let is_plain = (2..=36).contains(&radix) && !numeral.starts_with('_');
    let number = if is_plain { read(numeral, radix) } else { None };
    number.map_or_else(|| BigUint::from_str_radix(text, radix), Ok)
}

/// The error of an invalid digit, which has no constructor.
pub(crate) fn invalid_numeral() -> ParseBigIntError {
    BigUint::from_str_radix("?", 10).expect_err("a question mark is no digit")
}

/// Reads chunks of a numeral with `direct`, and joins neighbours until one number is left.
pub(crate) fn by_halves<N: Natural>(
    digits: &[u8],
    [one, zero]: [u8; 2],
    direct: impl Fn(&[u8]) -> Option<N>,
) -> Option<N> {
    if digits.len() <= LONGEST_WHOLE {
        return direct(digits);
    }
    let mut values: Vec<N> = digits.rchunks(CHUNK).map(&direct).collect::<Option<_>>()?;
    let mut weight: Option<N> = None;
    while values.len() > 1 {
        let next = match &weight {
            Some(weight) => weight.times(weight)?,
            None => direct(&[&[one][..], &[zero; CHUNK]].concat())?,
        };
        let join = |pair: &[N]| {
            pair.get(1).map_or(Some(N::zero()), |high| high.times(&next))?.plus(&pair[0])
        };
        values = values.chunks(2).map(join).collect::<Option<_>>()?;
        weight = Some(next);
    }
    values.pop()
}

/// The value of a text that is one [`numeral`], which may have a `+`.
pub(crate) fn parse(text: &str) -> Result<BigUint, ParseError> {
    let signed = trimmed(text);
    let word = signed.strip_prefix('+').unwrap_or(signed);
    match word.chars().next() {
        Some('0'..='9') => numeral(text, word),
        Some(stray) => {
            Err(ParseError::at(text, word, format!("expected a digit, found {stray:?}")))
        }
        None => Err(ParseError::at(text, word, "expected a number")),
    }
}

/// The value of `word`, which is a slice of `text` that starts with a digit. It is decimal unless
/// it starts with `0x`, `0o` or `0b`, and may have underscores.
#[inline]
pub(crate) fn numeral(text: &str, word: &str) -> Result<BigUint, ParseError> {
    let (radix, body) = match word.get(..2) {
        Some("0x" | "0X") => (16, &word[2..]),
        Some("0o" | "0O") => (8, &word[2..]),
        Some("0b" | "0B") => (2, &word[2..]),
        _ => (10, word),
    };
    if let (false, Ok(small)) = (body.starts_with('+'), u64::from_str_radix(body, radix)) {
        return Ok(small.into());
    }
    let fault = |at: &str, cause: String| ParseError::at(text, at, cause);
    if radix == 10 && body.len() as u64 > MAX_DECIMAL_DIGITS.0 {
        let count = body.bytes().filter(u8::is_ascii_digit).count();
        MAX_DECIMAL_DIGITS.admit(count as u64).map_err(|error| fault(word, error.to_string()))?;
    }
    read(body, radix).ok_or_else(|| {
        match body.char_indices().find(|(_, c)| *c != '_' && !c.is_digit(radix)) {
            Some((at, c)) => fault(&body[at..], format!("{c:?} is not a digit in base {radix}")),
            None => fault(body, format!("expected a digit in base {radix}")),
        }
    })
}

/// Prints what `BigUint` does, with the same flags.
pub(crate) fn write_decimal(n: &BigUint, f: &mut Formatter<'_>) -> fmt::Result {
    f.pad_integral(true, "", &dense::to_decimal(n))
}
