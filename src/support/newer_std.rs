//! What `std` has gained since Rust 1.88, the oldest that the crate supports. Each item has the
//! name and the meaning that it has there, and can go when `rust-version` catches up.

use std::fmt::{self, Display, Formatter};

/// A value that prints what `write` does.
pub(crate) fn from_fn(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    struct FromFn<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for FromFn<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    FromFn(write)
}

/// Tells the compiler that the branch which calls this is seldom taken.
#[cold]
#[inline]
pub(crate) fn cold_path() {}

/// The last position up to `index` at which `text` can be cut.
#[inline]
pub(crate) fn floor_char_boundary(text: &str, index: usize) -> usize {
    if index >= text.len() {
        return text.len();
    }
    // The start of a text is a boundary, so one is always found.
    (0..=index).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// The low and the high half of `a × b`.
#[inline]
pub(crate) fn widening_mul(a: u128, b: u128) -> (u128, u128) {
    let halves = |n: u128| (n & u128::from(u64::MAX), n >> 64);
    let ((a_low, a_high), (b_low, b_high)) = (halves(a), halves(b));
    // A product of two halves, plus two more halves, still fits.
    let (low, carry) = halves(a_low * b_low);
    let (middle, first_carry) = halves(a_high * b_low + carry);
    let (middle, second_carry) = halves(a_low * b_high + middle);
    (middle << 64 | low, a_high * b_high + first_carry + second_carry)
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn a_text_is_cut_between_characters() {
        let cuts = (0..9).map(|index| floor_char_boundary("a𝄞é", index));
        assert!(cuts.eq([0, 1, 1, 1, 1, 5, 5, 7, 7]));
    }

    #[test]
    fn a_wide_product_agrees_with_biguint() {
        let edges = [0, 1, u64::MAX.into(), 1 << 64, 1 << 127, 3u128.pow(80), !1, u128::MAX];
        for (a, b) in iproduct!(edges, edges) {
            let (low, high) = widening_mul(a, b);
            assert_eq!((BigUint::from(high) << 128) + low, BigUint::from(a) * b);
        }
    }
}
