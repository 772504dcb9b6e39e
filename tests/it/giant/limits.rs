//! What is refused, and what is just within reach.

use supernatural::{BigUint, Error, Giant};

use super::published::g;
use crate::support::panic_message;

const LIMIT: &str = "too large: the limit is 1073741824 bits in a bit string";

#[test]
fn refusals_name_the_limit() {
    let many_terms: Giant = (0..3000u32).map(|k| (Giant::tower(5) * (k * k)).exp2()).sum();
    for refusal in [
        g("3").try_pow(g("2^100")),
        g("3").try_pow(1_000_000_000),
        g("2^2^100 + 1").try_pow(1_000_000),
        many_terms.try_mul(&many_terms),
        Giant::tower(6).try_div_rem(&g("3")).map(|(quotient, _)| quotient),
        g("2^2^150").try_rem(&g("2^2^100 + 3")),
        g("2^(2^100 + 1)").try_isqrt(),
        g("3^1000001 * 2^2^100").try_isqrt(),
        g("2^2^100").try_div_rem(&g("3^3000000")).map(|(quotient, _)| quotient),
        BigUint::try_from(g("2^2^30")).map(Giant::from),
    ] {
        assert_eq!(refusal.unwrap_err().to_string(), LIMIT);
    }
    assert_eq!(panic_message(|| Giant::tower(6) / 3u8), LIMIT);
}

#[test]
fn powers_that_compress_are_found() {
    assert_eq!(g("8").pow(Giant::tower(9)), (Giant::tower(9) * 3u8).exp2());
    assert_eq!([g("0"), g("1")].map(|base| base.pow(Giant::tower(9))), [g("0"), g("1")]);
    let power = g("2^2^100 + 1").pow(300);
    assert_eq!(power >> (g("2^100") * 299u32), g("2^2^100 + 300"));
    assert_eq!(g("x = 2^2^100; (x^1500 - 1) / (x - 1)").count_ones(), g("1500"));
    let series = g("x = 2^2^100; (x^10 - 1) / (x - 1)");
    assert_eq!(series.pow(8) % 1_000_003u32, (&series % 1_000_003u32).pow(8) % 1_000_003u32);
}

#[test]
fn a_factor_that_adds_no_digits_has_no_limit() {
    let huge = Giant::new(vec![0x5555_5555; (1 << 25) + 2]);
    assert_eq!(huge.try_mul(&Giant::ZERO), Ok(Giant::ZERO));
    assert!(Giant::ONE.try_mul(&huge) == Ok(huge.clone()));
    assert_eq!(huge.try_mul(&g("3")).unwrap_err().to_string(), LIMIT);
}

#[test]
fn faults_name_their_cause_and_lose_nothing() {
    let mut x = Giant::tower(6);
    assert!(panic_message(|| x -= Giant::tower(7)).contains("underflow"));
    assert_eq!(panic_message(|| x %= 0u8), "division by zero");
    assert!(panic_message(|| x <<= -1).contains("negative"));
    assert_eq!(x, Giant::tower(6));
    assert_eq!(
        (u8::try_from(g("256")), Giant::try_from(-1)),
        (Err(Error::Overflow), Err(Error::Underflow))
    );
}
