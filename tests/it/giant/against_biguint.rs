//! `Giant` against `BigUint`, with runs on both sides of every threshold: the word, and the long
//! run.

use num_integer::Integer;
use num_traits::{CheckedSub, ToPrimitive, Zero};
use proptest::prelude::*;
use supernatural::catalan::{self, BinaryTree, Catalan};
use supernatural::{BigUint, Giant};

use crate::catalan::shapes::{agrees_with_plain, plains};
use crate::support::seeded;

fn from_runs(runs: Vec<u32>) -> BigUint {
    let bits = runs.into_iter().zip([true, false].into_iter().cycle());
    bits.fold(BigUint::ZERO, |n, (run, bit)| if bit { ((n + 1u8) << run) - 1u8 } else { n << run })
}

pub(super) fn numbers() -> impl Strategy<Value = BigUint> {
    let run = prop_oneof![6 => 1..4u32, 2 => 60..68u32, 6 => 1022..1028u32, 1 => 900..1200u32, 1 => 2040..2056u32];
    prop::collection::vec(run, 0..10).prop_map(from_runs)
}

/// Numbers that are long enough for division and roots to go term by term.
pub(super) fn sparse_numbers() -> impl Strategy<Value = BigUint> {
    let run =
        prop_oneof![6 => 1..4u32, 2 => 60..200u32, 1 => 1022..1028u32, 3 => 40_000..70_000u32];
    prop::collection::vec(run, 1..8).prop_map(from_runs)
}

/// Equality is structural, so this also checks that `ours` is in canonical form.
#[track_caller]
pub(super) fn assert_is(ours: &Giant, expected: &BigUint) {
    assert!(
        ours.to_biguint().as_ref() == Some(expected),
        "{ours:?} is not {:?}",
        Giant::from(expected)
    );
    assert!(*ours == Giant::from(expected), "{ours:?} is not canonical");
}

fn check_division(a: &BigUint, b: &BigUint) {
    let (x, y) = (Giant::from(a), Giant::from(b));
    let (quotient, remainder) = a.div_rem(b);
    assert_is(&(&x / &y), &quotient);
    assert_is(&x.div_rem(&y).1, &remainder);
    assert_is(&(&x % &y), &remainder);
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn arithmetic(a in numbers(), b in numbers()) {
        let (x, y) = (Giant::from(&a), Giant::from(&b));
        assert_is(&x, &a);
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_is(&(&x + &y), &(&a + &b));
        assert_is(&(&x * &y), &(&a * &b));
        prop_assert_eq!(x.checked_sub(&y), a.checked_sub(&b).map(Giant::from));
        assert_is(&(&x & &y), &(&a & &b));
        assert_is(&(&x | &y), &(&a | &b));
        assert_is(&(&x ^ &y), &(&a ^ &b));
        if !b.is_zero() {
            check_division(&a, &b);
        }
    }

    #[test]
    fn neighbours(a in numbers(), step in 1..5u8, shift in 0..3000u32) {
        // Adding a little can move every cut above it.
        let b = &a + (BigUint::from(step) << shift);
        let (x, y) = (Giant::from(&a), Giant::from(&b));
        prop_assert!(x < y && x.exp2() < y.exp2());
        let next = &x + step;
        assert_is(&next, &(&a + step));
        prop_assert_eq!(next.exp2() + x.exp2(), Giant::from((1u8 << step) + 1) << &x);
        prop_assert_eq!(next.exp2() - x.exp2(), Giant::from((1u8 << step) - 1) << &x);
    }

    #[test]
    fn bits_and_shifts(a in numbers(), k in prop_oneof![0..70u64, 1020..1030u64, 0..6000u64]) {
        let x = Giant::from(&a);
        assert_is(&(&x << k), &(&a << k));
        assert_is(&(&x >> k), &(&a >> k));
        prop_assert_eq!((x.bit(k), x.bits(), x.count_ones()), (a.bit(k), a.bits().into(), a.count_ones().into()));
        prop_assert_eq!(x.trailing_zeros(), a.trailing_zeros().map(Giant::from));
        prop_assert_eq!(x.checked_ilog2(), a.bits().checked_sub(1).map(Giant::from));
        prop_assert!(x.runs().eq(a.children().map(|code| Giant::from(code + 1u8))));
        prop_assert_eq!((x.to_u128(), x.to_f64(), x.is_odd()), (a.to_u128(), a.to_f64(), a.is_odd()));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn number_theory(a in numbers(), b in numbers(), m in prop_oneof![1..100u64, any::<u64>()], e in 0..5u32) {
        let (x, y, m) = (Giant::from(&a), Giant::from(&b), m.max(1));
        assert_is(&x.pow(e), &a.pow(e));
        assert_is(&(&x % m), &(&a % m));
        assert_is(&x.modpow(&y, &m.into()), &a.modpow(&b, &m.into()));
        assert_is(&x.modpow(&m.into(), &(&y + 1u8)), &a.modpow(&m.into(), &(&b + 1u8)));
        assert_is(&x.gcd(&y), &a.gcd(&b));
        assert_is(&x.isqrt(), &a.sqrt());
    }

    #[test]
    fn shapes(a in numbers(), plain in plains(5, 4)) {
        let x = Giant::from(&a);
        let tree: BinaryTree = catalan::convert(&a);
        prop_assert_eq!((x.to_tree(), x.tree_size()), (tree.clone(), catalan::size(&tree).value().into()));
        prop_assert_eq!((&catalan::convert::<_, Giant>(&tree), &x.dual().dual()), (&x, &x));
        agrees_with_plain::<Giant>(&plain);
    }

    #[test]
    fn text(a in numbers()) {
        let x = Giant::from(&a);
        prop_assert_eq!(format!("{x} {x:#x} {x:b} {x:+012} {x:_^9}"), format!("{a} {a:#x} {a:b} {a:+012} {a:_^9}"));
        prop_assert_eq!((x.to_string().parse(), format!("{x:#o}").parse()), (Ok(x.clone()), Ok(x)));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn term_by_term(a in sparse_numbers(), b in sparse_numbers(), r in numbers()) {
        check_division(&a, &b);
        check_division(&(&a * &b + &r), &b);
        check_division(&a, &(&r + 1u8));
        assert_is(&Giant::from(&a).isqrt(), &a.sqrt());
    }
}
