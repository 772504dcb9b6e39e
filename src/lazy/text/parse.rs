//! Reading a number from text.

use std::fmt::Display;
use std::str::FromStr;

use crate::text::digits::{self, MAX_DECIMAL_DIGITS};
use crate::text::trimmed;
use crate::{Natural, ParseError, Super};

/// Reads a plain number, `∞`, or parts in the paper's notation: `1 :+ 3 :+ O`.
///
/// The notation may stand in brackets and may end in `0` or `∞`. White space and a byte-order mark
/// are ignored. Each number is read by `N`, and may have 2^22 digits; the rest takes linear time.
///
/// ```
/// use supernatural::Super;
///
/// assert!("1 :+ 3 :+ O".parse::<Super>()?.into_parts().eq([1, 3]));
/// assert!("4".parse::<Super>()?.into_parts().eq([4]));
/// assert!("1 :+ 3".parse::<Super>().is_err());
/// # Ok::<(), supernatural::ParseError>(())
/// ```
impl<N: Natural + FromStr<Err: Display>> FromStr for Super<'_, N> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let body = trimmed(text);
        let bracketed = body.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        let Some((parts, end)) = bracketed.unwrap_or(body).rsplit_once(":+") else {
            return ending(body).map_or_else(|| number::<N>(text, body).map(Self::from), Ok);
        };
        let parts = parts.split(":+").map(str::trim).map(|token| match number::<N>(text, token)? {
            part if part.is_zero() => Err(ParseError::at(text, token, "a part cannot be zero")),
            part => Ok(part),
        });
        let parts: Self = parts.collect::<Result<_, _>>()?;
        match ending(end.trim()) {
            Some(end) if end.is_plain_zero() => Ok(parts),
            Some(end) => Ok(parts.concat(end)),
            None => Err(ParseError::at(text, end.trim_start(), "expected `O` after the last part")),
        }
    }
}

fn ending<'a, N: Natural>(token: &str) -> Option<Super<'a, N>> {
    match token {
        "O" | "0" => Some(Super::zero()),
        "∞" => Some(Super::infinity()),
        _ => None,
    }
}

fn number<N: Natural + FromStr<Err: Display>>(text: &str, token: &str) -> Result<N, ParseError> {
    let is_long =
        token.len() > digits::LONGEST_WHOLE && token.bytes().all(|byte| byte.is_ascii_digit());
    if is_long && !N::LAZY && N::largest().is_none() {
        let length = MAX_DECIMAL_DIGITS.admit(token.len() as u64);
        length.map_err(|error| ParseError::at(text, token, error.to_string()))?;
        let direct = |digits: &[u8]| str::from_utf8(digits).ok()?.parse().ok();
        if let Some(number) = digits::by_halves(token.as_bytes(), *b"10", direct) {
            return Ok(number);
        }
    }
    token.parse::<N>().map_err(|error| {
        let stray = token.char_indices().find(|(_, c)| !c.is_ascii_digit());
        match (stray, N::largest()) {
            _ if token.is_empty() => ParseError::at(text, token, "expected a number"),
            (Some((at, c)), Some(_)) => {
                ParseError::at(text, &token[at..], format!("expected a digit, found {c:?}"))
            }
            (None, Some(_)) => {
                ParseError::at(text, token, "the number does not fit the part type; use `BigUint`")
            }
            (_, None) => ParseError::at(text, token, error.to_string()),
        }
    })
}
