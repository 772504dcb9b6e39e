//! Storing values with `serde`. Each is one string, its text form, so loading checks and limits
//! just what parsing does.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::catalan::{
    BinaryTree, Catalan, Dyadic, MultiwayTree, Parens, RunLength, SystemT, try_convert,
};
use crate::rank::Tree;
use crate::text::MAX_LENGTH;
use crate::text::digits::MAX_DECIMAL_DIGITS;
use crate::{Giant, Natural, Super};

struct Text<T>(PhantomData<T>);

impl<T: FromStr<Err: Display>> de::Visitor<'_> for Text<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

macro_rules! as_text {
    ($(#[$form:meta])* [$($generics:tt)*] $T:ty = $text:expr) => {
        $(#[$form])*
        impl<$($generics)*> Serialize for $T {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let text: Result<String, Refusal> = $text(self);
                serializer.serialize_str(&text.map_err(ser::Error::custom)?)
            }
        }

        /// Loads a string as `FromStr` reads it.
        impl<'de, $($generics)*> Deserialize<'de> for $T {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                // Some formats serve `deserialize_str` only from a small buffer, as `ciborium` does.
                deserializer.deserialize_string(Text(PhantomData))
            }
        }
    };
}

as_text!(
    /// Stores the parts as `1 :+ 3 :+ O`, and so forces them all. It fails if one cannot be
    /// computed, or if the number is infinite.
    ['a, N: Natural + Display + FromStr<Err: Display>] Super<'a, N> = notation
);
as_text!(
    /// Stores the text of `Display`. An expression is evaluated first, and refused if it is past
    /// the limit on work.
    [] Giant = loadable
);
#[cfg(feature = "formula")]
as_text!(
    /// Stores the text of `Display`. That is read first, and refused if it is past a limit.
    [] crate::Formula = loadable
);
as_text!(
    /// Stores the balanced word. It fails beyond 2^30 brackets.
    [] BinaryTree = word
);
as_text!(
    /// Stores the balanced word. It fails beyond 2^30 brackets.
    [] MultiwayTree = word
);
as_text!(
    /// Stores the balanced word.
    [] Parens = |shape: &Parens| Ok(shape.to_string())
);
as_text!(
    /// Stores the number in decimal. It fails beyond 2^22 digits.
    [] Dyadic = |n: &Dyadic| numeral(&n.0)
);
as_text!(
    /// Stores the text of `Display`. It fails if the shape has over 2^30 brackets.
    [T: Catalan] RunLength<T> = |n: &RunLength<T>| number(n, n.shape())
);
as_text!(
    /// Stores the text of `Display`. It fails if the shape has over 2^30 brackets.
    [T: Catalan] SystemT<T> = |n: &SystemT<T>| number(n, n.shape())
);
as_text!(
    /// Stores the text of `Display`, which repeats shared subtrees. It fails beyond 2^30 bytes.
    [] Tree = tree
);

// Each of these refuses to store what could not be loaded again, before the text is long.

type Refusal = Box<dyn std::error::Error>;

fn within_length(text: String) -> Result<String, Refusal> {
    MAX_LENGTH.admit(text.len() as u64)?;
    Ok(text)
}

fn loadable<T: Display + FromStr<Err: Display>>(number: &T) -> Result<String, Refusal> {
    let text = within_length(number.to_string())?;
    if is_decimal(&text) {
        MAX_DECIMAL_DIGITS.admit(text.len() as u64)?;
    } else {
        text.parse::<T>().map_err(|error| format!("its text would not load: {error}"))?;
    }
    Ok(text)
}

/// Like `loadable`, but refuses a numeral that is far too long without the minutes to print it.
fn numeral<N: Natural + Display + FromStr<Err: Display>>(number: &N) -> Result<String, Refusal> {
    /// 2^2^24 has more digits than a numeral may.
    const PAST_THE_LIMIT: usize = 24;
    /// A type that has another notation, as `Giant` does, uses it for 2^2^17.
    const SAMPLE: usize = 17;
    if !N::LAZY && number.to_word().is_none() {
        let powers = std::iter::successors(N::from_word(2), |power| power.times(power));
        let mut below = powers.take_while(|power| power <= number);
        if below.nth(SAMPLE).is_some_and(|sample| is_decimal(&sample.to_string()))
            && below.nth(PAST_THE_LIMIT - SAMPLE - 1).is_some()
        {
            return Err(MAX_DECIMAL_DIGITS.exceeded().into());
        }
    }
    loadable(number)
}

fn is_decimal(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn notation<N: Natural + Display + FromStr<Err: Display>>(
    number: &Super<'_, N>,
) -> Result<String, Refusal> {
    let mut text = String::new();
    for run in number.finite_runs() {
        let (part, count) = run?;
        let part = numeral(&part)? + " :+ ";
        // The closing `O` counts too.
        let more = count.checked_mul(part.len() as u64);
        MAX_LENGTH.admit(more.and_then(|more| more.checked_add(text.len() as u64 + 1)))?;
        (0..count).for_each(|_| text.push_str(&part));
    }
    Ok(text + "O")
}

fn word<T: Catalan>(shape: &T) -> Result<String, Refusal> {
    Ok(try_convert::<_, Parens>(shape)?.to_string())
}

fn number<T: Catalan>(n: &impl Display, shape: &T) -> Result<String, Refusal> {
    try_convert::<_, Parens>(shape)?;
    Ok(n.to_string())
}

fn tree(tree: &Tree) -> Result<String, Refusal> {
    let of_atom = |atom: u64| u64::from(atom.checked_ilog10().unwrap_or(0)) + 1;
    let of_list = |lengths: Vec<u64>| {
        lengths
            .iter()
            .fold(1 + lengths.len().max(1) as u64, |sum, length| sum.saturating_add(*length))
    };
    MAX_LENGTH.admit(tree.fold(of_atom, of_list))?;
    Ok(tree.to_string())
}
