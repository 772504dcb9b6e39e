//! `Giant` in place of `BigUint`: digits both ways, and lengths on both sides of every threshold at
//! which another algorithm or the feature `dashu` takes over.

use num_bigint::ToBigInt;
use num_integer::Integer;
use num_traits::{FromBytes, Num, ToBytes};
use proptest::prelude::*;
use supernatural::{BigUint, Giant};

use super::against_biguint::{assert_is, numbers};
use crate::support::{panic_message, seeded};

fn dense_numbers() -> impl Strategy<Value = BigUint> {
    let length = prop_oneof![0..8usize, 60..70usize, 90..110usize, 250..260usize, 840..1100usize];
    length
        .prop_flat_map(|length| prop::collection::vec(any::<u32>(), length))
        .prop_map(BigUint::new)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn arithmetic(a in dense_numbers(), b in dense_numbers(), shared in dense_numbers(), exponent: u8) {
        let b = b + 1u8;
        let [x, y, factor] = [&a, &b, &shared].map(Giant::from);
        assert_is(&(&x * &y), &(&a * &b));
        assert_is(&(&x * &x), &(&a * &a));
        prop_assert!(x.div_rem(&y) == ((&a / &b).into(), (&a % &b).into()));
        assert_is(&(&x * &factor).gcd(&(&y * &factor)), &(a.gcd(&b) * &shared));
        let exponent = BigUint::from(exponent % 8);
        assert_is(&x.modpow(&(&exponent).into(), &y), &a.modpow(&exponent, &b));
    }

    #[test]
    fn numerals_and_digits(n in prop_oneof![numbers(), dense_numbers()], letters in 2..=36u32, radix in 2..=256u32) {
        let x = Giant::from(&n);
        for radix in [10, letters] {
            let numeral = n.to_str_radix(radix);
            prop_assert_eq!(&x.to_str_radix(radix), &numeral);
            let written = format!("+0_{}_", numeral.to_uppercase());
            assert_is(&Giant::parse_bytes(written.as_bytes(), radix).unwrap(), &n);
        }
        assert_is(&n.to_string().parse().unwrap(), &n);
        for radix in [10, radix] {
            let (big_end, little_end) = (n.to_radix_be(radix), n.to_radix_le(radix));
            prop_assert!(x.to_radix_be(radix) == big_end && x.to_radix_le(radix) == little_end);
            assert_is(&Giant::from_radix_be(&big_end, radix).unwrap(), &n);
            assert_is(&Giant::from_radix_le(&little_end, radix).unwrap(), &n);
        }
        prop_assert_eq!([x.to_be_bytes(), x.to_le_bytes()], [n.to_bytes_be(), n.to_bytes_le()]);
        assert_is(&Giant::from_be_bytes(&n.to_bytes_be()), &n);
        assert_is(&Giant::from_le_bytes(&n.to_bytes_le()), &n);
        prop_assert!(x.iter_u32_digits().eq(n.iter_u32_digits()) && x.iter_u64_digits().eq(n.iter_u64_digits()));
        assert_is(&Giant::new(n.to_u32_digits()), &n);
        assert_is(&Giant::from_slice(&n.to_u32_digits()), &n);
        prop_assert_eq!(x.to_bigint(), n.to_bigint());
    }
}

#[test]
fn bad_numerals_fail_as_they_do_for_biguint() {
    let long = "7".repeat(9000);
    let strays =
        ["a", "/", ":", "@", "[", "`", "{", " ", "é"].map(|stray| format!("{long}{stray}1"));
    for text in ["", "+", "++1", "-1", "_1", "+_", "1_", "0x1"]
        .into_iter()
        .chain(strays.iter().map(|text| &**text))
    {
        for radix in [10, 36] {
            let expected = BigUint::from_str_radix(text, radix).map(Giant::from);
            assert_eq!(Giant::from_str_radix(text, radix), expected);
        }
    }
    assert_eq!(Giant::parse_bytes(&[0xff], 16), None);
    assert_eq!(Giant::from_radix_be(&[[1; 9000].as_slice(), &[10]].concat(), 10), None);
    assert_eq!(Giant::from_radix_be(&[], 10), Some(Giant::ZERO));
}

#[test]
fn a_bad_radix_or_a_tower_panics_with_the_cause() {
    assert!(panic_message(|| Giant::ONE.to_str_radix(37)).contains("radix"));
    assert!(panic_message(|| Giant::ONE.to_radix_le(1)).contains("radix"));
    assert!(panic_message(|| Giant::from_radix_be(&[], 257)).contains("radix"));
    assert!(panic_message(|| Giant::parse_bytes(b"1", 1)).contains("radix"));
    assert!(panic_message(|| Giant::tower(6).to_bytes_le()).contains("1073741824 bits"));
}
