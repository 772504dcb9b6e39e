//! Roots of any degree, against their definition.

use proptest::prelude::*;
use supernatural::{BigUint, Error, Giant};

use super::against_biguint::{assert_is, numbers, sparse_numbers};
use super::published::g;
use crate::support::seeded;

fn check(n: &BigUint, degree: u32) {
    let ours = Giant::from(n).nth_root(degree);
    let root = ours.to_biguint().unwrap();
    assert!(root.pow(degree) <= *n && (&root + 1u8).pow(degree) > *n, "{ours:?}, degree {degree}");
    assert_is(&ours, &root);
}

fn check_around(root: &BigUint, degree: u32) {
    let power = root.pow(degree);
    for n in [&power - 1u8, &power + 1u8, power] {
        check(&n, degree);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn of_any_degree(n in numbers(), degree in prop_oneof![1..8u32, 8..3000u32]) {
        check(&n, degree);
    }

    #[test]
    fn next_to_a_dense_power(digits in prop::collection::vec(1..u32::MAX, 1..9), degree in 2..60u32) {
        check_around(&BigUint::new(digits), degree);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn next_to_a_sparse_power(root in sparse_numbers(), degree in 3..5u32) {
        check_around(&root, degree);
    }
}

#[test]
fn roots_of_towers() {
    for root in ["2^2^100", "3*2^2^100 - 1", "2^2^2^70 - 5*2^2^90 + 3^500"].map(g) {
        for degree in [3, 4, 7] {
            let power = root.pow(degree);
            assert_eq!(
                [(&power + &root).nth_root(degree), (power - 1u8).nth_root(degree) + 1u8],
                [(); 2].map(|()| root.clone())
            );
        }
    }
    assert_eq!(g("2^(1000000 * 2^100) - 1").nth_root(1_000_000), g("2^2^100 - 1"));
    assert_eq!([1 << 31, u32::MAX].map(|degree| g("2^2^31").nth_root(degree)), [g("2"), g("1")]);
}

#[test]
fn roots_that_do_not_exist_or_compress_are_refused() {
    assert_eq!(g("8").try_nth_root(0), Err(Error::DivisionByZero));
    for n in ["2^2^100", "3*2^(3*2^100)", "2^(3*2^100) + 2^(3*2^100 - 2000)"] {
        assert!(matches!(g(n).try_nth_root(3), Err(Error::TooLarge { .. })), "{n}");
    }
}
