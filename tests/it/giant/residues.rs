//! Small answers about numbers that cannot be written out: remainders, modular powers and divisors.

use num_integer::Integer;
use proptest::prelude::*;
use supernatural::{BigUint, Error, Giant};

use super::against_biguint::{assert_is, numbers};
use super::published::g;
use crate::support::seeded;

fn big(text: &str) -> BigUint {
    g(text).to_biguint().unwrap()
}

/// Prime powers that take each way of finding a factor. Composites that pass as primes follow.
const MODULI: [&[(&str, u32)]; 13] = [
    &[("2", 30), ("5", 30)],
    &[("3", 41)],
    &[("2", 64)],
    &[("2", 200), ("3", 100), ("1021", 3), ("1031", 4)],
    &[("4294967291", 1), ("4294967279", 1)],
    &[("10^9 + 7", 1), ("10^9 + 9", 1), ("2^61 - 1", 1)],
    &[("65537", 2), ("10^6 + 3", 1), ("2^127 - 1", 1)],
    &[("2^89 - 1", 3)],
    &[("316912650057057350374175801344000001", 1)],
    // 2^67 - 1 and 2^64 + 1 pass to the base 2, and this word to every prime base up to 23.
    &[("193707721", 1), ("761838257287", 1)],
    &[("274177", 1), ("67280421310721", 1)],
    &[("149491", 1), ("747451", 1), ("34233211", 1)],
    // This passes to every base below 43, and has to be factored further when that one fails.
    &[("1287836182261", 1), ("2575672364521", 1)],
];

#[test]
fn towers_modulo_what_factors_follow_eulers_theorem() {
    for primes in MODULI {
        let powers = || primes.iter().map(|&(prime, count)| (big(prime), count));
        let modulus: BigUint = powers().map(|(p, count)| p.pow(count)).product();
        let totient: BigUint = powers().map(|(p, count)| p.pow(count - 1) * (p - 1u8)).product();
        // The exponent 2^2^100 cannot be written out, but its own exponent can.
        let exponent = BigUint::from(2u8).modpow(&big("2^100"), &totient) + &totient * 1000u32;
        for base in [2u8, 3, 10, 43] {
            let power = Giant::from(base).modpow(&g("2^2^100"), &Giant::from(&modulus));
            assert_is(&power, &BigUint::from(base).modpow(&exponent, &modulus));
        }
        let residue = BigUint::from(2u8).modpow(&exponent, &modulus) * 7u8 + &modulus - 1u8;
        assert_is(&(g("7*2^2^2^100 - 1") % &modulus), &(residue % &modulus));
    }
}

/// Euler's theorem at every level, for a modulus with no prime above 5.
fn tower_modulo(height: u32, modulus: &BigUint) -> BigUint {
    if height <= 5 || *modulus == BigUint::ONE {
        return Giant::tower(height.min(5)).to_biguint().unwrap() % modulus;
    }
    let primes = [2u8, 3, 5].into_iter().filter(|&p| modulus.is_multiple_of(&p.into()));
    let totient = primes.fold(modulus.clone(), |totient, p| totient / p * (p - 1));
    BigUint::from(2u8).modpow(&(tower_modulo(height - 1, &totient) + totient * 1000u32), modulus)
}

#[test]
fn tall_towers_go_down_the_whole_chain() {
    for modulus in ["10^30", "3^41", "2^64 * 15^50"].map(big) {
        for height in [6, 7, 20, 300] {
            assert_is(&(Giant::tower(height) % &modulus), &tower_modulo(height, &modulus));
        }
    }
}

#[test]
fn a_modulus_that_does_not_factor_needs_exponents_that_can_be_written_out() {
    assert_eq!(g("(2^2^1945 + 1) % (5*2^1947 + 1)"), Giant::ZERO);
    let hard = big("(2^89 - 1) * (2^107 - 1)");
    assert_is(&(Giant::tower(6) % &hard), &BigUint::from(2u8).modpow(&big("2^65536"), &hard));
    let cause = |result: Result<Giant, Error>| result.unwrap_err().to_string();
    assert!(cause(Giant::tower(7).try_rem(&hard.into())).contains("to factor a modulus"));
    assert!(cause(Giant::tower(1000).try_rem(&g("3^1000000"))).contains("modular powers"));
    assert!(cause(g("2^2^2^24").try_rem(&g("3^200000 + 2"))).contains("modular powers"));
}

#[test]
fn small_powers_under_a_giant_modulus() {
    for (base, exponent, modulus, power) in [
        ("0", "2^2^2^40", "3^50", "0"),
        ("1", "2^2^31", "2^64", "1"),
        ("2^2^2^40", "0", "(2^89 - 1) * (2^107 - 1)", "1"),
        ("5", "0", "1", "0"),
        ("3", "2", "2^2^31", "9"),
        ("3", "10000", "2^2^29 + 1", "3^10000"),
        ("6", "2^2^40", "2^2^31", "0"),
        ("6", "2^2^40", "7 * 2^2^31", "2 * 2^2^31"),
        ("2^2^100", "2^2^40 + 1", "2^2^100 + 1", "2^2^100"),
        ("4", "2^2^200 + 3", "2^2^100 - 1", "64"),
        ("3", "2^2^100 + 2", "2^2^40", "9"),
        ("2^2^100 + 1", "2^2^50", "2^(2^100 + 5)", "1"),
        ("2^2^99 + 1", "1000", "2^2^100", "1000 * 2^2^99 + 1"),
    ] {
        assert_eq!(g(base).try_modpow(&g(exponent), &g(modulus)), Ok(g(power)), "{base} {modulus}");
    }
    let error = g("3").try_modpow(&g("2^100"), &g("2^2^31")).unwrap_err();
    assert!(error.to_string().contains("modulo a number of over 2^30 bits"));
}

#[test]
fn neighbours_of_powers_of_two_have_the_known_divisors() {
    for (a, b, divisor) in [
        ("2^2^200 + 1", "2^2^100 + 1", "1"),
        ("2^2^40 + 1", "2^2^12 + 1", "1"),
        ("2^2^2^2^2^100 + 1", "2^2^2^2^100 + 1", "1"),
        ("2^2^200 - 1", "2^2^100 + 1", "2^2^100 + 1"),
        ("2^(3^90) - 1", "2^(3^40 * 2^70) - 1", "2^3^40 - 1"),
        ("2^(3^90) + 1", "2^(3^40 * 5^20) + 1", "2^3^40 + 1"),
    ] {
        assert_eq!([g(a).try_gcd(&g(b)), g(b).try_gcd(&g(a))], [Ok(g(divisor)), Ok(g(divisor))]);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn divisors_of_sparse_numbers(a in numbers(), b in numbers(), shared in numbers()) {
        let [x, y] = [&a, &b].map(|n| Giant::from(n * &shared));
        assert_is(&x.gcd(&y), &(a.gcd(&b) * shared));
    }

    #[test]
    fn long_exponents(base in numbers(), exponent in numbers(), words: [u32; 3], count in 1..4usize) {
        let modulus = words[..count].iter().map(|&word| BigUint::from(word) + 1u8).product();
        let ours = Giant::from(&base).modpow(&Giant::from(&exponent), &Giant::from(&modulus));
        assert_is(&ours, &base.modpow(&exponent, &modulus));
    }

    #[test]
    fn remainders_next_to_a_power_of_two(exponent: u128, k in 1030..1100u32, odd in numbers()) {
        // The high exponent is too long to write out, and a multiple of the period `2k`.
        let giant = (Giant::from(&odd) << (Giant::tower(6) * (2 * k) + exponent)) + 5u8;
        for modulus in [(BigUint::ONE << k) + 1u8, (BigUint::ONE << k) - 1u8] {
            let power = BigUint::from(2u8).modpow(&exponent.into(), &modulus);
            assert_is(&(&giant % &modulus), &((&odd * power + 5u8) % &modulus));
        }
    }
}
