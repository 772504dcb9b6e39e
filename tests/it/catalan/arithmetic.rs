//! Both numberings on every shape, against `BigUint`.

use num_integer::Integer;
use num_traits::{CheckedDiv, CheckedSub, ToPrimitive, Zero};
use proptest::prelude::*;
use supernatural::catalan::{
    BinaryTree, Catalan, Dyadic, MultiwayTree, Parens, RunLength, SystemT,
};
use supernatural::{BigUint, Error, Giant};

use crate::support::{on_small_stack, panic_message, seeded};

/// Numbers made of a few runs, short or long.
fn numbers() -> impl Strategy<Value = BigUint> {
    let run = prop_oneof![4 => 0..3u8, 1 => 0..70u8].prop_map(BigUint::from);
    prop::collection::vec(run, 0..10).prop_map(|runs| BigUint::try_from_children(runs).unwrap())
}

#[test]
fn a_float_is_none_from_2_to_the_1024() {
    let edge = BigUint::ONE << 1024u32;
    let floats = |n: &dyn ToPrimitive| (n.to_f64(), n.to_f32());
    let infinite = (Some(f64::INFINITY), Some(f32::INFINITY));
    assert_eq!([floats(&edge), floats(&Giant::from(&edge))], [infinite; 2]);
    assert_eq!(floats(&RunLength::<BinaryTree>::from(&edge - 1u8)), infinite);
    assert_eq!(floats(&RunLength::<BinaryTree>::from(edge.clone())), (None, None));
    assert_eq!(floats(&SystemT::<BinaryTree>::from(edge)), (None, None));
}

macro_rules! agrees {
    ($Number:ty, $a:expr, $b:expr, $k:expr) => {{
        let (a, b, k): (&BigUint, &BigUint, u32) = ($a, $b, $k);
        let n = |n: BigUint| <$Number>::from(n);
        let (x, y) = (n(a.clone()), n(b.clone()));
        assert_eq!(
            (x.to_biguint().as_ref(), x.to_u128(), x.to_f64()),
            (Some(a), a.to_u128(), a.to_f64())
        );
        assert_eq!((x.cmp(&y), x.is_odd(), x.to_string()), (a.cmp(b), a.is_odd(), a.to_string()));
        assert_eq!(
            (x.succ(), x.try_pred().ok()),
            (n(a + 1u8), a.checked_sub(&BigUint::ONE).map(n))
        );
        assert_eq!((x.double(), x.half()), (n(a * 2u8), n(a / 2u8)));
        assert_eq!(
            (&x + &y, &x * &y, x.checked_sub(&y)),
            (n(a + b), n(a * b), a.checked_sub(b).map(n))
        );
        assert_eq!(x.checked_div(&y), a.checked_div(b).map(n));
        assert!(b.is_zero() || &x % &y == n(a % b));
        assert_eq!(x.pow(&(k % 4).into()), n(a.pow(k % 4)));
        assert_eq!(x.div_rem(&<$Number>::from(k).exp2()), (n(a >> k), n(a % (BigUint::ONE << k))));
        assert_eq!(a.to_string().parse::<$Number>().as_ref(), Ok(&x));
        (x, n)
    }};
}

fn run_length<T: Catalan>(a: &BigUint, b: &BigUint, k: u32) {
    let (x, n) = agrees!(RunLength<T>, a, b, k);
    let count = RunLength::from(k);
    assert_eq!((&x << &count, &x >> &count), (n(a << k), n(a >> k)));
    assert_eq!(x.shl_ones(&count), n(((a + 1u8) << k) - 1u8));
    assert_eq!(x.shl_twos(&count), n(((a + 2u8) << k) - 2u8));
    assert_eq!((x.bits(), x.lazy_bits::<u64>().value()), (a.bits().into(), a.bits()));
    assert_eq!(x.trailing_zeros(), a.trailing_zeros().map(Into::into));
    assert_eq!(x.checked_ilog2(), a.bits().checked_sub(1).map(Into::into));
    assert_eq!(x.checked_log2().is_some(), a.count_ones() == 1);
}

fn system_t<T: Catalan>(a: &BigUint, b: &BigUint, k: u32) {
    let (x, n) = agrees!(SystemT<T>, a, b, k);
    assert_eq!(x.try_log2().ok(), a.bits().checked_sub(1).map(Into::into));
    assert_eq!(x.trim(), a.checked_sub(&BigUint::ONE).map(|less| n(less / 2u8)));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn run_length_agrees(a in numbers(), b in numbers(), k in 0..80u32) {
        run_length::<BinaryTree>(&a, &b, k);
        run_length::<MultiwayTree>(&a, &b, k);
        run_length::<Parens>(&a, &b, k);
        run_length::<BigUint>(&a, &b, k);
    }

    #[test]
    fn system_t_agrees(a in numbers(), b in numbers(), k in 0..80u32) {
        system_t::<BinaryTree>(&a, &b, k);
        system_t::<MultiwayTree>(&a, &b, k);
        system_t::<Parens>(&a, &b, k);
        system_t::<Dyadic>(&a, &b, k);
    }
}

#[test]
fn each_numbering_runs_on_the_others_naturals() {
    for (a, b) in itertools::iproduct!(0..8u8, 0..8u8) {
        assert_eq!((RunLength::<Dyadic>::from(a) + u64::from(b)).to_u8(), Some(a + b));
        assert_eq!((SystemT::<BigUint>::from(a) + u64::from(b)).to_u8(), Some(a + b));
    }
}

type Run = RunLength<BinaryTree>;

fn tower(height: u32) -> Run {
    (0..height).fold(Run::default(), |x, _| x.exp2())
}

#[test]
fn giants_multiply_a_run_at_a_time() {
    let exp2 = |n: u32| Run::from(n).exp2();
    assert_eq!((exp2(100_000) + 1).pow(&2u8.into()), exp2(200_000) + exp2(100_001) + 1);
    let (a, b) = (exp2(12345).exp2() - exp2(6789), exp2(123).exp2() + exp2(456_789));
    assert_eq!(&a * &b, &b * &a);
    assert_eq!((&a * &b).bits().bits(), 12346u32.into());
    let sum: Run = (1..=30).map(tower).sum();
    assert_eq!((1..30).map(tower).fold(sum, |sum, term| sum - term), tower(30));
}

#[test]
fn sparse_giants_in_system_t() {
    let giant = SystemT::<BinaryTree>::from(100u8).exp2().exp2();
    assert_eq!((&giant + 1) * (&giant + 1), &giant * &giant + giant.double() + 1);
    assert!(giant.exp2().exp2() > giant.exp2() && giant.exp2().log2() == giant);
    assert!(matches!(giant.try_pred(), Err(Error::TooLarge { .. })));
}

#[test]
fn any_two_system_t_shapes_compare() {
    let shapes = supernatural::catalan::shapes::<BinaryTree>(9).step_by(7).map(SystemT::from_shape);
    let mut numbers: Vec<_> = shapes.collect();
    numbers.sort();
    assert!(numbers.array_windows().all(|[a, b]| a < b && b.cmp(a).is_gt() && *a > 1u8.into()));
}

#[test]
fn tall_towers_are_stack_safe() {
    on_small_stack(|| {
        let tall = tower(2000);
        assert_eq!(tall.pred().succ(), tall);
        assert!(tall.pred() < tall && tall.to_u64().is_none() && tall.to_biguint().is_none());
        assert_eq!(tall.to_string().parse(), Ok(tall));
    });
}

#[test]
fn faults_name_their_cause() {
    assert!(panic_message(|| Run::from(1u8) - 2).contains("underflow"));
    assert!(panic_message(|| SystemT::<Parens>::default().pred()).contains("underflow"));
    assert_eq!(panic_message(|| Run::from(1u8) % 0), "division by zero");
    assert!(panic_message(|| Run::from(6u8).log2()).contains("power of two"));
    assert!(Run::from(3u128.pow(50)).try_pow(&(1u32 << 20).into()).is_err());
    assert!(panic_message(|| tower(8) / 3).contains("the limit is 1048576 bits"));
    assert!(
        panic_message(|| RunLength::<BigUint>::from(u64::MAX).exp2()).contains("1073741824 bits")
    );
}

#[test]
fn the_lazy_bit_length_reads_runs_in_turn() {
    let x = (tower(6).exp2() << 3) + 5;
    assert!(x.lazy_bits::<u64>() >= 3);
    assert_eq!(x.lazy_bits::<u64>().try_value(), Err(Error::Overflow));
    assert_eq!(x.lazy_bits::<BigUint>().value(), (BigUint::ONE << 65536) + 4u8);
}

macro_rules! for_both_numberings {
    ($($name:ident: $Number:ty;)*) => {$(
        mod $name {
            use super::*;

            fn n(n: impl Into<BigUint>) -> $Number {
                n.into().into()
            }

            #[test]
            fn powers_and_quotients_are_found_up_to_the_limit() {
                for (base, exponent) in [((1u128 << 66) - 1, 1025u32), (3, 661_000)] {
                    let power = BigUint::from(base).pow(exponent);
                    assert!(n(base).pow(&n(exponent)) == n(power.clone()));
                    let (quotient, remainder) = power.div_rem(&1001u32.into());
                    assert!(n(power).div_rem(&n(1001u32)) == (n(quotient), n(remainder)));
                }
                let (giant, factor) = (n(100u8).exp2().exp2() + 7, n(3u8).pow(&n(1000u32)));
                assert_eq!((&giant * &factor + 5).div_rem(&giant), (factor, n(5u8)));
                assert_eq!(giant.pow(&n(3u8)), &giant * &giant * &giant);
            }

            #[test]
            fn powers_past_the_limit_are_refused() {
                for exponent in [662_000u32, 1 << 20, 1 << 29] {
                    let error = n(3u8).try_pow(&n(exponent)).unwrap_err();
                    assert!(error.to_string().contains("1048576 bits"), "{error}");
                }
                assert!((n(100u8).exp2().exp2() + 1).try_pow(&n(100_000u32)).is_err());
            }

            /// With three children in one factor, 21 in the other stay on shapes and 22 do not.
            #[test]
            fn products_on_both_sides_of_the_way_through_giant() {
                let tower = n(100u8).exp2().exp2();
                let alternating = |bits: u32| (BigUint::ONE << (bits + 1)) / 3u8;
                let lengths = ([2, 3, 4, 5, 8, 16], [7, 15, 21, 22, 42, 43, 999]);
                for (a, b) in itertools::iproduct!(lengths.0, lengths.1) {
                    let [a, b] = [a, b].map(alternating);
                    let ([x, y], product) = ([&a, &b].map(|a| n(a.clone())), n(&a * &b));
                    assert_eq!((&x * &y, &y * &x), (product.clone(), product.clone()));
                    assert_eq!((&x * &tower) * (&y * &tower), product * &tower * &tower);
                }
            }

            #[test]
            fn order_by_each_bit_of_a_long_number() {
                let (a, one) = (BigUint::from(3u8).pow(200), BigUint::ONE);
                let far = n(u64::MAX).exp2();
                for b in (0..330u32).map(|bit| &a ^ (&one << bit)) {
                    let (x, y) = (n(a.clone()), n(b.clone()));
                    assert_eq!((x.cmp(&y), y.cmp(&x)), (a.cmp(&b), b.cmp(&a)));
                    assert_eq!((&x * &far).cmp(&(&y * &far)), a.cmp(&b));
                }
                assert!(&far * 2 > &far + n(a) && &far * 2 < &far * 3);
            }

            proptest! {
                #![proptest_config(seeded(300))]

                #[test]
                fn lengths_and_shifts(a in numbers(), count in 0..200u64) {
                    let x = n(a.clone());
                    prop_assert_eq!(x.bits(), n(a.bits()));
                    prop_assert_eq!(x.checked_ilog2(), a.bits().checked_sub(1).map(n));
                    prop_assert_eq!((&x << count, &x >> n(count)), (n(&a << count), n(&a >> count)));
                }
            }
        }
    )*};
}

for_both_numberings! {
    run_length: Run;
    system_t: SystemT<BinaryTree>;
}

#[test]
fn a_short_power_of_a_tall_tower() {
    let base = tower(3000) + 1;
    assert!(base.pow(&30u8.into()) == base.pow(&29u8.into()) * base);
}

#[test]
fn a_long_borrow_in_a_packed_shape() {
    let ones = SystemT::<Parens>::from(1u32 << 20).exp2().pred();
    assert!(ones.to_biguint() == Some((BigUint::ONE << (1 << 20)) - 1u8));
}

#[test]
fn a_shared_subtree_is_compared_once() {
    let two_gaps = |gap: BinaryTree, _| BinaryTree::try_from_children([gap.clone(), gap]).unwrap();
    let [x, y] = [40, 41].map(|levels| (0..levels).fold(BinaryTree::empty(), two_gaps));
    assert!(SystemT::from_shape(x) < SystemT::from_shape(y));
}
