//! Values that others have published, or that `BigUint` and mpmath give.

use supernatural::{BigUint, Formula};

use super::{big, f};

#[test]
fn last_digits_and_factors() {
    for (number, modulus, residue) in [
        ("9^9^9", "10^10", "2627177289"),   // OEIS A241298
        ("9^9^9^9", "10^10", "1045865289"), // OEIS A243913
        ("2^136279841 - 1", "10^10", "9486871551"),
        ("3^^13", "10^10", "2464195387"), // as for Graham's number
        ("3^^3^^3^^3", "10^10", "2464195387"),
        ("10^10^100 + 1", "316912650057057350374175801344000001", "0"), // OEIS A341115
        ("2^2^1945 + 1", "5 * 2^1947 + 1", "0"),
    ] {
        assert_eq!(f(number).residue(&big(modulus)), Ok(big(residue)), "{number}");
    }
}

#[test]
fn a_modulus_that_does_not_factor_takes_exponents_that_can_be_written() {
    let (hard, three) = (big("(2^89 - 1) * (2^107 - 1)"), BigUint::from(3u8));
    let expected = (three.modpow(&big("7^5000"), &hard) + 1u8) % &hard;
    assert_eq!(f("3^7^5000 + 1").residue(&hard), Ok(expected));
    assert!(f("3^^9").residue(&hard).unwrap_err().to_string().contains("to factor a modulus"));
}

#[test]
fn long_primes_in_a_modulus() {
    for modulus in ["2^127 - 1", "(2^89 - 1)^2 * 10^5"].map(big) {
        for base in ["6", "2^89 - 1", "7^3000 + 1"] {
            let expected = big(base).modpow(&big("5^4000"), &modulus);
            assert_eq!(f(base).pow(&f("5^4000")).residue(&modulus), Ok(expected), "{base}");
        }
    }
}

/// Sorenson and Webster, "Strong pseudoprimes to twelve prime bases": the product of these passes
/// as a prime to every base below 43.
#[test]
fn a_strong_pseudoprime_is_factored() {
    let [p, q] = ["1287836182261", "2575672364521"].map(big);
    let (modulus, exponent) = (&p * &q, big("7^5000"));
    assert_eq!(f("43^^6").residue(&modulus), Ok(big("2170482167456432416146964")));
    for base in ["43", "2", "6 * 1287836182261", "43^1000 + 43^1001"] {
        // This exponent is too long to write out, but Euler's theorem reduces it.
        let totient = (&p - 1u8) * (&q - 1u8) * &p;
        let reduced = big("5").modpow(&exponent, &totient) + totient;
        let power = f(base).pow(&f("5^7^5000"));
        assert_eq!(power.residue(&modulus), Ok(big(base).modpow(&reduced, &modulus)), "{base}");
        // Here the modulus meets one of its own factors.
        let expected = big(base).modpow(&reduced, &(&modulus * &p)) / &p;
        assert_eq!(power.try_div(&p).unwrap().residue(&modulus), Ok(expected), "{base}");
    }
}

#[test]
fn lengths_and_first_digits() {
    for (number, length, first) in [
        ("0", "1", "0"),
        ("9^9^9", "369693100", "428124773175"), // OEIS A241298
        ("2^136279841 - 1", "41024320", "881694327503"),
        ("3^^4", "3638334640025", "125801429062"),
        ("10^10^100", "10^100 + 1", "100000000000"),
        ("10^10^100 - 1", "10^100", "999999999999"),
        ("10^10^5000 - 1", "10^5000", "999999999999"),
        ("2^10^50 * 5^10^50 - 1", "10^50", "999999999999"),
        ("(10^10^50 - 1) / 7", "10^50", "142857142857"),
        ("(10^10^10 - 1)^10^10", "10^20", "999999999999"),
        ("(10^10^100 + 1)^10^20 * 31", "10^120 + 2", "310000000000"),
        ("(10^10000 - 1)^10^20", "10^24", "999999999999"),
        ("10^10^30000 * 3^5000", "10^30000 + 2386", "403899762978"),
        ("123456789013 * 10^10^20 - 1", "10^20 + 12", "123456789012"),
    ] {
        assert_eq!(f(number).decimal_len(), Ok(big(length)), "{number}");
        assert_eq!(f(number).leading_digits(12).unwrap(), first, "{number}");
    }
}

#[test]
fn any_count_of_digits() {
    let (formula, digits) = (f("7^100000 + 3^170000"), big("7^100000 + 3^170000").to_string());
    for count in [0, 1, 500, 50_000, usize::MAX] {
        assert_eq!(formula.leading_digits(count).unwrap(), digits[..count.min(digits.len())]);
    }
    for count in [0, 1, 500, usize::MAX] {
        let start = digits.len().saturating_sub(count);
        assert_eq!(formula.trailing_digits(count).unwrap(), digits[start..]);
    }
    assert_eq!(f("10^^9 + 70").trailing_digits(5).unwrap(), "00070");
    assert!(f("3^^9").trailing_digits(usize::MAX).is_err());
}

#[test]
fn rough_sizes() {
    for (number, size) in [
        ("999999999", "≈999999999"),
        ("10^20 - 1", "≈1.00*10^20"),
        ("2^136279841 - 1", "≈8.82*10^41024319"),
        ("10^10^100", "≈10^10^100.00"),
        ("9^9^9^9", "≈10^10^369693099.61"),
        ("10^^4", "≈10^10^10^10.00"),
        ("10^^5", "≈10^^5"),
        ("10^^15", "≈10^^15"),
        ("2^^1000000", "≈10^^999997"),
        ("(10^^9)^^50 * 7^^20", "≈10^^58"),
        ("3^^3^^3", "≈10^^(7.63*10^12)"),
        ("10^^10^^100", "≈10^^(10^^100)"),
    ] {
        assert_eq!(f(number).rough_size().unwrap(), size, "{number}");
    }
}

#[test]
fn a_tower_of_threes_lies_between_two_of_twos() {
    let heights = (2..12).map(|n| n.to_string()).chain(["100", "10^100", "5^^5"].map(String::from));
    for n in heights {
        let threes = f(&format!("3^^({n})"));
        assert!(threes.try_cmp(&f(&format!("2^^({n} + 1)"))).unwrap().is_gt(), "{n}");
        assert!(threes.try_cmp(&f(&format!("2^^({n} + 2)"))).unwrap().is_lt(), "{n}");
    }
}

/// Pavel Kropitz's six-state machine, by Shawn Ligocki's rules.
#[test]
fn a_busy_beaver_halts() {
    let (mut tape, mut seen) = (Formula::from(5u8), Vec::new());
    for _ in 0..16 {
        seen.push(tape.residue(&big("4")).unwrap().to_string());
        let last = if seen.last().unwrap() == "3" { "+ 1" } else { "- 11" };
        let next = f(&format!("(3^(({tape}) / 4 + 3) {last}) / 2"));
        assert!(next.try_cmp(&tape).unwrap().is_gt());
        tape = next;
    }
    assert_eq!(seen.concat(), "1323132313132310");
    assert_eq!(tape.rough_size().unwrap(), "≈10^^15");
}
