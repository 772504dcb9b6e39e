//! The laws of a part type itself.

use super::violation::{Verdict, Violation};
use crate::Natural;

/// Checks the methods of [`Natural`] on two values, against machine arithmetic and each other.
pub(super) fn laws<N: Natural>(x: &N, y: &N) -> Verdict {
    let require = |law: &str, holds: bool| {
        holds.then_some(()).ok_or_else(|| Violation::new(law, format!("x = {x:?}\ny = {y:?}")))
    };
    let (sum, product) = (x.plus(y), x.times(y));
    let word = |n: &N| n.to_word().map(u128::from);

    require("zero and one are 0 and 1", (word(&N::zero()), word(&N::one())) == (Some(0), Some(1)))?;
    require("is_zero holds of zero alone", x.is_zero() == (*x == N::zero()))?;
    require("no value exceeds largest", N::largest().is_none_or(|largest| *x <= largest))?;
    require("is_finite holds of finite values", x.is_finite())?;
    let round_trip = x.to_word().map(N::from_word);
    require("from_word undoes to_word", round_trip.is_none_or(|back| back.as_ref() == Some(x)))?;

    if let (Some(a), Some(b)) = (word(x), word(y)) {
        // The exact result if it fits, and otherwise nothing. Beyond a word, either can be right.
        let is_exact = |result: Option<&N>, exact: u128| match u64::try_from(exact) {
            Ok(small)
                if N::largest().and_then(|largest| word(&largest)).is_none_or(|l| exact <= l) =>
            {
                result.and_then(N::to_word) == Some(small)
            }
            _ => result.and_then(N::to_word).is_none(),
        };
        require("cmp is the order of the values", x.cmp(y) == a.cmp(&b))?;
        require("plus is the exact sum, or None", is_exact(sum.as_ref(), a + b))?;
        require("times is the exact product, or None", is_exact(product.as_ref(), a * b))?;
        require(
            "monus is the difference, or zero",
            word(&x.monus(y)) == Some(a.saturating_sub(b)),
        )?;
        let beyond = u64::try_from(a + b).ok().map(N::from_word);
        require("from_word is exact, or None", beyond.is_none_or(|n| is_exact(n.as_ref(), a + b)))?;
    }

    let fits = N::largest().is_none_or(|largest| *x <= largest.monus(y));
    require("plus fails just where the sum exceeds largest", sum.is_some() == fits)?;
    require("plus and times commute", sum == y.plus(x) && product == y.times(x))?;
    require("monus undoes plus", sum.is_none_or(|sum| sum.monus(y) == *x))?;
    require("monus is zero just where x <= y", x.monus(y).is_zero() == (x <= y))?;
    if !y.is_zero() {
        let (quotient, remainder) = x.quot_rem(y);
        let back = quotient.times(y).and_then(|multiple| multiple.plus(&remainder));
        require(
            "quot_rem gives x = q * y + r with r < y",
            remainder < *y && back.as_ref() == Some(x),
        )?;
        let undone = product.map(|product| product.quot_rem(y));
        require("quot_rem undoes times", undone.is_none_or(|(q, r)| q == *x && r.is_zero()))?;
    }
    Ok(())
}
