//! The grammar, and what is printed.

use itertools::Itertools;
use supernatural::{BigUint, Formula, Giant};

use super::f;

#[test]
fn what_is_printed_reads_back_as_itself() {
    for (text, printed) in [
        ("\u{feff} 3 ↑↑ 4\r\n", "3^^4"),
        ("3↑3↑3↑3", "3^7625597484987"),
        ("3^^2^2", "3^^4"),
        ("2**3^^4", "2^3^^4"),
        ("(2^3^^4)^^9", "(2^3^^4)^^9"),
        ("3^^10^100", "3^^(10^100)"),
        ("(10^100)^3^^4", "(10^100)^3^^4"),
        ("1 - 2 + 3^^4", "1 + 3^^4 - 2"),
        ("(3^^4 - 2) + 1", "(3^^4 - 2) + 1"),
        ("3^^4 - (5^^3 - 1)", "3^^4 - (5^^3 - 1)"),
        ("3^^4 * (5^^4 / 2) / 7", "3^^4*(5^^4/2)/7"),
        ("3^^4 + 3^^4", "t1 = 3^^4; t1 + t1"),
        ("0 * 3^^4 + 1^3^^4 + 3^^4^0", "4"),
        ("2^2^100 / 2^2^99", "2^2^99"),
        ("(3^^4 + 5) % 3^3000", "5"),
    ] {
        assert_eq!(
            (f(text).to_string().as_str(), f(printed).to_string().as_str()),
            (printed, printed)
        );
    }
}

#[test]
fn each_close_subtraction_may_take_a_whole_budget() {
    let gap = |n: u32| f(&format!("x = 10^{n}; (x + 1)^(2*x) - (x + 2)^x * x^x"));
    let sum: Formula = [2000, 2001, 2002].map(gap).into_iter().sum();
    let printed = sum.to_string();
    assert_eq!(f(&printed).to_string(), printed);
}

#[test]
fn subtractions_that_compute_something_share_one_budget() {
    let names = (1..5000).map(|n| format!("y{n} = x - {n};")).join(" ");
    let text = format!("x = 0x{}; {names} 0", "9".repeat(1 << 18));
    assert!(text.parse::<Formula>().unwrap_err().cause().contains("to evaluate this text"));
}

#[test]
fn ordinary_spellings() {
    for (typed, plain) in [
        ("1e100", "10^100"),
        ("2.5E7", "25000000"),
        ("1_000.000_1e+4", "10000001"),
        ("1200e-2 + 0.0e-9 + 0.05e2 + 10e−1", "18"),
        ("2e3^2", "4000000"),
        ("3e100000000000000000000", "3*10^100000000000000000000"),
        ("0x1e5 + 1", "486"),
        ("2¹⁰⁰ + 3⁰ + 1²³⁴⁵⁶⁷⁸⁹", "2^100 + 2"),
        ("2^3² + 2²^3 + (1 + 2)² + 3^^2²", "512 + 64 + 9 + 3^^4"),
        ("7^^3 mod 10", "3"),
        ("6 * 7 mod 2^4 mod 7", "3"),
        ("((2^10 + 1) mod (10^3 + 7)) + 1", "19"),
        ("mod = 7; mod mod 4", "3"),
        ("2⋅3", "6"),
    ] {
        assert_eq!(f(typed).to_string(), f(plain).to_string(), "{typed}");
    }
}

#[test]
fn small_values_fold_and_long_numerals_stay() {
    for n in [BigUint::from(3u8).pow(2584), BigUint::from(10u8).pow(5000)] {
        assert_eq!(f(&n.to_string()).to_string(), n.to_string());
    }
    assert_eq!(f("3^2584").to_string(), BigUint::from(3u8).pow(2584).to_string());
    assert_eq!(f("2^4096").to_string(), "2^4096");
    assert_eq!(format!("{:?}", f("3^^4 + 3^1000")), "3^^4 + (1585 bits)");
    assert_eq!(format!("{:>6}|{:<6}|{:+04}", f("3^^4"), f("3^^4"), f("7")), "  3^^4|3^^4  |+007");
}

#[test]
fn operators_take_owned_borrowed_and_plain_operands() {
    let (x, mut y) = (f("3^^4"), Formula::default());
    y += &x;
    y *= 2;
    let total: Formula = [&y, &(x.clone() * &x), &(&x + 1)].into_iter().sum();
    let product: Formula = [&x + 1, x + 2].into_iter().product();
    assert!((total + 1).try_cmp(&product).unwrap().is_eq());
}

#[test]
fn an_error_has_a_place_and_a_cause() {
    for (text, position, cause) in [
        ("3^^^4", 1, "at most two arrows"),
        ("3↑↑↑4", 1, "at most two arrows"),
        ("3^ ^4", 3, "expected a number"),
        ("3^^", 3, "expected a number"),
        ("100!", 3, "factorial"),
        ("1 + 1.25e1", 4, "not a whole number"),
        ("1e-1", 0, "not a whole number"),
        ("2.5 * 10^7", 1, "such as `2.5e7`"),
        ("1.000", 1, "such as `2.5e7`"),
        ("1e", 1, "not a digit"),
        ("1 000 000", 2, "`_`"),
        ("10⁻³", 2, "negative"),
        ("2² ³", 4, "space"),
        ("²3", 0, "expected a number"),
        ("2^100 + 1 mod 7", 10, "add brackets"),
        ("2^100 mod 10^9 + 7", 6, "add brackets"),
        ("2^100 mod 2 * 5", 6, "add brackets"),
        ("3^^4 - 3^^5", 5, "below zero"),
        ("3^^4 / 0", 5, "division by zero"),
        ("3^^5 % 3^^4", 5, "bits in a divisor"),
        ("3^^9 % 2^2^29", 5, "to evaluate this text"),
        ("3^^9999 % 10^1000", 8, "to evaluate this text"),
    ] {
        let error = text.parse::<Formula>().unwrap_err();
        assert!(error.position() == position && error.cause().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_giant_has_none_of_the_further_spellings() {
    for text in ["1e3", "2.5e7", "2²", "7 mod 4", "2⋅3"] {
        assert!(text.parse::<Giant>().is_err(), "{text}");
    }
    assert_eq!("2^^3".parse::<Giant>().unwrap_err().to_string(), "at byte 2: expected a number");
    assert!("2↑3".parse::<Giant>().unwrap_err().cause().contains("unexpected character"));
}
