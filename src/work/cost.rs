//! Estimates of the work of arithmetic on bit strings.

/// The work of multiplying bit strings of these lengths, or of dividing to get one from the other.
/// Memory counts too, which keeps what a budget can allocate below a byte for each operation.
pub(crate) fn product_work(a_bits: u64, b_bits: u64) -> u64 {
    let (short, long) = (a_bits.min(b_bits) / 64 + 1, a_bits.max(b_bits) / 64 + 1);
    let per_word = if short <= 36 { short } else { 6 * short.isqrt() };
    long.saturating_mul(per_word + 16)
}

/// The work of dividing a bit string of the first length by one of the second.
pub(crate) fn quotient_work(a_bits: u64, b_bits: u64) -> u64 {
    product_work(a_bits.saturating_sub(b_bits), b_bits).saturating_mul(3)
}

/// The work of a product of two residues, and its remainder by a modulus of this length.
pub(crate) fn modular_product_work(bits: u64) -> u64 {
    (bits / 64 + 4)
        .saturating_pow(2)
        .saturating_mul(3)
        .min(product_work(bits, bits).saturating_mul(4))
}

pub(crate) fn power_work(exponent_bits: u64, modulus_bits: u64) -> u64 {
    modular_product_work(modulus_bits).saturating_mul(exponent_bits + 1)
}

/// A division, and then Lehmer's method on numbers as long as the shorter.
#[cfg(feature = "formula")]
pub(crate) fn gcd_work(a: &num_bigint::BigUint, b: &num_bigint::BigUint) -> u64 {
    let (short, long) = (a.bits().min(b.bits()), a.bits().max(b.bits()));
    quotient_work(long, short).saturating_add((short / 64 + 4).saturating_pow(2).saturating_mul(4))
}
