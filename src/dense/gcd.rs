//! The greatest common divisor, by Lehmer's method: the leading words of two numbers decide the
//! next quotients of Euclid's algorithm, so many of its steps take one pass over the whole.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Leaves an `i64` room for a sign, and for adding a multiplier.
const LEADING_BITS: u64 = 62;

pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let [mut a, mut b] = [a.max(b), a.min(b)].map(|n| BigInt::from(n.clone()));
    loop {
        if let Some(word) = b.to_u64() {
            let remainder = (word > 0).then(|| &a % word).and_then(|remainder| remainder.to_u64());
            return remainder.map_or_else(|| a.into_parts().1, |rest| word.gcd(&rest).into());
        }
        let dropped = a.bits() - LEADING_BITS;
        let leading = |n: &BigInt| (n >> dropped).to_i64().expect("`a` is the longer");
        (a, b) = match certain_steps(leading(&a), leading(&b)) {
            [[_, 0], _] => {
                let remainder = super::rem(a.magnitude(), b.magnitude());
                (b, remainder.into())
            }
            [[p, q], [r, s]] => (&a * p + &b * q, a * r + b * s),
        };
    }
}

/// The matrix of those steps of Euclid's algorithm that any numbers which start with `x` and `y`
/// take. A step is certain if the least and the greatest such ratio give the same quotient.
fn certain_steps(mut x: i64, mut y: i64) -> [[i64; 2]; 2] {
    let [[mut p, mut q], [mut r, mut s]] = [[1, 0], [0, 1]];
    while let Some(quotient) = (x + p).checked_div(y + r)
        && (x + q).checked_div(y + s) == Some(quotient)
    {
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    [[p, q], [r, s]]
}
