//! Estimates of the work of arithmetic on bit strings, in operations on words.
//!
//! They follow how each algorithm grows. Their constant factors are round figures, not derived.

/// The work of a product: `long × (min(short, 6√short) + 16)`, for the factors' lengths in words.
///
/// Long multiplication takes `short` operations for each word of the longer factor. `6√short` takes
/// over where the two meet, at 36 words. It makes a square cost n^1.5, which is between Karatsuba's
/// n^1.58 and Toom-3's n^1.46.
///
/// The 16 pays for memory. The product has at most `2 × long` words, or `16 × long` bytes, so a
/// budget buys at most a byte of products for each operation.
pub(crate) fn product_work(a_bits: u64, b_bits: u64) -> u64 {
    let (short, long) = (a_bits.min(b_bits) / 64 + 1, a_bits.max(b_bits) / 64 + 1);
    let per_word = if short <= 36 { short } else { 6 * short.isqrt() };
    long.saturating_mul(per_word + 16)
}

/// The work of `a / b`: three times that of multiplying the quotient by `b`.
pub(crate) fn quotient_work(a_bits: u64, b_bits: u64) -> u64 {
    product_work(a_bits.saturating_sub(b_bits), b_bits).saturating_mul(3)
}

/// The work of `x × y mod m`, where `m` has `bits` bits, or `n` words.
///
/// It is the lesser of `3(n + 4)²`, for the quadratic methods and the overhead of a call, and four
/// products: one for `x × y`, and three for the division.
pub(crate) fn modular_product_work(bits: u64) -> u64 {
    (bits / 64 + 4)
        .saturating_pow(2)
        .saturating_mul(3)
        .min(product_work(bits, bits).saturating_mul(4))
}

/// The work of a modular power: about one modular product for each bit of the exponent.
pub(crate) fn power_work(exponent_bits: u64, modulus_bits: u64) -> u64 {
    modular_product_work(modulus_bits).saturating_mul(exponent_bits + 1)
}

/// The work of a `gcd`: one division, which leaves two numbers of the shorter one's `n` words, and
/// then `4(n + 4)²` for Lehmer's method.
#[cfg(feature = "formula")]
pub(crate) fn gcd_work(a: &num_bigint::BigUint, b: &num_bigint::BigUint) -> u64 {
    let (short, long) = (a.bits().min(b.bits()), a.bits().max(b.bits()));
    quotient_work(long, short).saturating_add((short / 64 + 4).saturating_pow(2).saturating_mul(4))
}
