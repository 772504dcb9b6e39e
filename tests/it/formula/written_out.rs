//! Numbers that estimates cannot tell apart, but that can be written out.

use std::cmp::Ordering::{Equal, Greater, Less};

use supernatural::{BigUint, Formula, Giant};

use super::{big, f};

const X: &str = "x = 5^5^5 + 7^2000 + 11^2000;";

#[test]
fn order_differences_and_quotients() {
    let with_tower = |text: &str| f(&format!("x = 5^^3 + 7^2000 + 11^2000; {text}"));
    for power in [8, 50] {
        let (ours, plain) = (with_tower(&format!("x^{power}")), big(&format!("{X} x^{power}")));
        assert_eq!(ours.try_cmp(&(&plain).into()), Ok(Equal));
        assert_eq!((&ours + 1).try_cmp(&with_tower(&format!("x^{} * x", power - 1))), Ok(Greater));
        assert_eq!(ours.try_sub(&(&plain - 5u8).into()).unwrap().to_string(), "5");
        assert_eq!(ours.try_div(&(&plain / 3u8)).unwrap().to_string(), "3");
    }
    // Only the heights, and then only the exponents, can be written out here.
    let exponent = Formula::from(big(&format!("{X} x^8")));
    assert_eq!(with_tower("2^^(x^8 + 2)").try_cmp(&f("3").tetrate(&exponent)), Ok(Greater));
    assert_eq!(with_tower("2^^(x^8 + 2)").try_cmp(&f("100").tetrate(&exponent)), Ok(Less));
    assert_eq!(with_tower("3 * 2^x^8").try_cmp(&f("2").pow(&(&exponent + 1))), Ok(Greater));
    assert_eq!(with_tower("3 * 2^x^8").try_cmp(&f("2").pow(&(&exponent + 2))), Ok(Less));
}

#[test]
fn digits_and_sizes() {
    for text in ["(10^1000 + 1)^100 - 10^100000", "(7^9000 + 3^9000)^9 - 7^81000 + 10^20"] {
        let (formula, digits) = (f(text), big(text).to_string());
        assert_eq!(formula.decimal_len(), Ok(digits.len().into()));
        assert_eq!(formula.leading_digits(1200).unwrap(), digits[..1200]);
        assert!(formula.rough_size().unwrap().ends_with(&format!("*10^{}", digits.len() - 1)));
    }
}

#[test]
fn a_residue_by_a_modulus_that_is_longer_than_the_number() {
    let (mut formula, mut plain) = (f("3^3000"), big("3^3000"));
    for _ in 0..2000 {
        (formula, plain) = (formula * 3, plain * 3u8);
    }
    assert_eq!(formula.residue(&(BigUint::ONE << 1_000_000u32)), Ok(plain));
}

/// These differ only 30,000 levels down, which is past the limit of an estimate.
#[test]
fn a_giant_reads_back() {
    let tower = |top: u8| (0..30_000).fold(Giant::from(100u8).exp2() + top, |n, _| n.exp2());
    let difference = tower(1) - tower(0);
    assert_eq!(f(&Formula::from(&difference).to_string()).to_giant(), Ok(difference));
}
