//! Comparisons that an overflow settles, and those that it does not.

use std::cmp::Ordering;
use std::iter::repeat_with;

use num_traits::ToPrimitive;
use proptest::prelude::*;
use proptest::sample::select;
use supernatural::catalan::{BinaryTree, RunLength};
use supernatural::measure::Walk;
use supernatural::{BigUint, Error, Fallible, Giant, Super, rank};

use super::expression::{Calls, Expr, Join, Unary, leaves};
use super::reference::LARGEST_PART;
use crate::support::{all, of, on_small_stack, panic_message, seeded, then_bottom};

const MAX: u64 = u64::MAX;

/// Expressions of these operations, whose parts often overflow a byte and never a `u128`.
fn expressions(joins: &'static [Join], unary: BoxedStrategy<Unary>) -> impl Strategy<Value = Expr> {
    let part = prop_oneof![0..4u8, Just(127), 200..=255u8].boxed();
    leaves(part.clone()).prop_recursive(3, 24, 2, move |e| {
        prop_oneof![
            6 => (select(joins), e.clone(), e.clone()).prop_map(|(op, a, b)| Expr::Join(op, vec![a, b])),
            1 => prop::collection::vec(e.clone(), 3).prop_map(|all| Expr::Join(Join::MaxOf, all)),
            1 => (select(joins), e.clone()).prop_map(|(op, a)| Expr::Twice(op, a.into())),
            1 => (part.clone(), e.clone()).prop_map(|(part, a)| Expr::Cons(part, a.into())),
            2 => (unary.clone(), e).prop_map(|(op, a)| Expr::Unary(op, a.into())),
        ]
    })
}

/// Expressions whose value is at least that of any part that overflows, unless `min` hides it.
fn growing() -> impl Strategy<Value = Expr> {
    use Join::{Concat, Max, MaxInTurn, Min, Product, Sum};
    let unary =
        prop_oneof![Just(Unary::Succ), Just(Unary::Compress), any::<u8>().prop_map(Unary::Cap)];
    expressions(&[Sum, Sum, Min, Min, Max, MaxInTurn, Concat, Product], unary.boxed())
}

fn any_expression() -> impl Strategy<Value = Expr> {
    use Join::{
        Concat, Max, MaxInTurn, MaxMerge, Min, MinMerge, Monus, Product, Quotient, Remainder, Sum,
    };
    let others = select(&[Unary::Evens, Unary::Halves, Unary::Compress, Unary::Cap(220)][..]);
    let joins = &[
        Sum, Sum, Sum, Min, Max, MaxInTurn, Concat, Product, Monus, Quotient, Remainder, MinMerge,
        MaxMerge,
    ];
    expressions(joins, prop_oneof![others, any::<u8>().prop_map(Unary::Skip)].boxed())
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn a_growing_expression_meets_every_limit(
        expression in growing(),
        limit in prop_oneof![any::<u8>(), Just(255)],
    ) {
        let (our_calls, paper_calls) = (Calls::default(), Calls::default());
        let ours = expression.ours::<u8>(&our_calls);
        let paper = expression.paper(&paper_calls);
        let order = paper.clone().compare(super::reference::plain(limit.into()));
        prop_assert_eq!(ours.partial_cmp(&limit), Some(order));
        prop_assert!(our_calls.are_within(&paper_calls));

        let fresh = || expression.ours::<u8>(&Calls::default());
        let lazy_limit = || Super::from_parts([limit / 2, limit - limit / 2]);
        let expected = (order.is_gt(), order.is_ge(), order.is_gt(), order.is_ge());
        let answers =
            (fresh() > limit, fresh() >= limit, lazy_limit() < fresh(), lazy_limit() <= fresh());
        prop_assert_eq!(answers, expected);
        prop_assert_eq!(lazy_limit().compare(fresh()), order.reverse());
        prop_assert_eq!(Fallible::<(), u8>::from(fresh()).try_cmp(limit), Ok(order));
        let value = u8::try_from(paper.value()).ok();
        prop_assert_eq!(fresh().value_up_to(limit), value.filter(|&value| value <= limit));
        prop_assert_eq!(fresh().to_u8(), value);
        let number = fresh();
        let attempts = repeat_with(|| number.cmp_within(&limit.into(), 1));
        prop_assert_eq!(attempts.take(10_000).flatten().next(), Some(order));
    }

    #[test]
    fn no_answer_is_a_guess(a in any_expression(), b in any_expression(), skipped in 0..3usize) {
        let calls = Calls::default();
        // Nor may an answer be withheld, unless the reference has met a part beyond a byte.
        LARGEST_PART.set(0);
        let is_due = |error| error == Error::Overflow && LARGEST_PART.get() > 255;
        // A number that starts later in another one knows less of the sum, and must not claim more.
        let (whole, mut paper) = (a.ours::<u8>(&calls), a.paper(&calls));
        let mut ours = whole.clone();
        for _ in 0..skipped {
            if let Ok(Some(part)) = ours.parts().try_next() {
                let (expected, rest) = paper.force().unwrap();
                prop_assert_eq!(u128::from(part), expected);
                (ours, paper) = (ours.uncons().unwrap().1, rest);
            }
        }
        let mut parts = ours.parts();
        for part in paper.clone().parts().map(Some).chain([None]) {
            match parts.try_next() {
                Ok(ours) => prop_assert_eq!(ours.map(u128::from), part),
                Err(error) => {
                    prop_assert!(is_due(error));
                    break;
                }
            }
        }
        let (value, other) = (paper.value(), b.paper(&calls).value());
        let limits = [value.saturating_sub(1), value, value + 1].map(|n| n.min(2000));
        let ones = |count| Super::from_parts((0..count).map(|_| 1));
        let rivals = limits.map(|n| (ones(n), n)).into_iter().chain([(b.ours(&calls), other)]);
        for (rival, rival_value) in rivals {
            for answer in [ours.try_cmp(&rival), rival.try_cmp(&ours).map(Ordering::reverse)] {
                prop_assert!(answer.map_or_else(is_due, |order| order == value.cmp(&rival_value)));
            }
        }
    }
}

fn file(bytes: u64) -> Super<'static> {
    Walk::new(bytes, |_| None).total(|&bytes| bytes)
}

#[test]
fn sizes_from_an_archive_header_cannot_cause_a_panic() {
    assert!(file(MAX) + 4 > 80 && file(MAX) + 4 > MAX && 80 != file(MAX) + 4);
    assert!(file(5) <= file(MAX / 2) * 100 && !(file(MAX) + 4).is_zero());
    assert!((file(MAX) + 4).widen() > 80 && (file(MAX) + 4).to_u64().is_none());
    assert!(file(MAX) + 4 - 10 > 80 && file(5) - (file(MAX) + 4) == 0);
    assert_eq!(all((file(MAX) + 1).min(of(&[3, 4]))), [3, 4]);
    assert_eq!(((file(MAX) + 1) * file(0)).value(), 0);
}

#[test]
fn a_minimum_has_its_true_parts_past_an_overflow() {
    // The right side is ahead, and has skipped a part, when the left overflows.
    let overflowing = || of(&[1, 1]).concat(file(MAX) + 1);
    assert_eq!(all(overflowing().min(of(&[5, 1, 1, 9]))), [1, 1, 5, 9]);
    assert_eq!(all(of(&[1, 1, 5, 9]).min(overflowing())), [1, 1, 5, 9]);
}

#[test]
fn the_other_side_is_not_read_past_the_bound() {
    let huge = || file(MAX) + 1;
    assert_eq!(huge().try_cmp(&then_bottom(&[MAX, 1])), Err(Error::Overflow));
    assert_eq!(then_bottom(&[MAX, 1]).try_cmp(&huge()), Err(Error::Overflow));
    assert_eq!(huge().try_cmp(&Super::infinity()), Err(Error::Overflow));
}

#[test]
fn what_the_bound_does_not_settle_is_still_an_error() {
    let huge = || file(MAX) + 5;
    for unknown in [huge() / 2, huge() % 7, huge().map_parts(|part| part % 2), huge() - file(MAX)] {
        assert!(panic_message(|| unknown > 3).contains("overflow"));
        assert_eq!(unknown.try_cmp(&3.into()), Err(Error::Overflow));
    }
    assert_eq!(huge().try_cmp(&huge()), Err(Error::Overflow));
    assert_eq!(huge().parts().try_next(), Err(Error::Overflow));
}

#[test]
fn a_bound_that_just_reaches_a_limit_does_not_pass_it() {
    let bounded = file(MAX) + 1 - 10;
    assert!(bounded >= MAX - 9);
    assert_eq!(bounded.try_cmp(&(MAX - 9).into()), Err(Error::Overflow));
}

#[test]
fn a_tower_before_an_overflow_is_not_written_out() {
    let towers = || Super::from(1).concat(file(MAX) + 4).map_parts(|_| Giant::tower(10));
    let rival = Super::from_parts([Giant::ONE, Giant::tower(11)]);
    assert_eq!(towers().compress().try_value(), Err(Error::Overflow));
    assert_eq!(rival.min(towers()).try_value(), Err(Error::Overflow));
}

#[test]
fn only_try_cmp_refuses_the_largest_limit() {
    let (huge, largest) = (file(MAX) + 1, Super::from(MAX));
    assert_eq!(huge.try_cmp(&largest), Err(Error::Overflow));
    assert!(huge.cmp(&largest).is_gt() && huge.try_cmp(&(MAX - 1).into()).unwrap().is_gt());
    for plainly_more in [of(&[MAX, 1]), Super::infinity()] {
        assert_eq!(plainly_more.try_cmp(&largest), Ok(Ordering::Greater));
    }
}

#[test]
fn an_overflow_is_found_once_however_often_it_is_shared() {
    on_small_stack(|| {
        assert!(of(&[2]).pow(u32::MAX) > 1000);
        let squared = (0..100_000).fold(of(&[2]), |n, _| &n * &n);
        assert!((0..100_000).all(|limit| squared > limit));
    });
}

#[test]
fn a_part_that_is_decoded_too_large_passes_a_limit() {
    let bits = RunLength::<BinaryTree>::from(BigUint::from(1u8) << 300);
    assert!(bits.lazy_bits::<u8>() > 255);
    let unranked: Super<u8> = rank::parts::unrank(&Giant::tower(5));
    assert!(unranked > 255 && unranked.try_value() == Err(Error::Overflow));
}

#[test]
fn only_a_streamed_value_can_do_without_a_part_that_overflows() {
    let wide = || (of(&[MAX]) + 1).widen();
    assert_eq!(wide().try_value(), Err(Error::Overflow));
    assert_eq!(wide().try_into_value(), Ok(BigUint::from(MAX) + 1u8));
}

#[test]
fn an_overflow_that_was_widened_is_still_an_error_under_min() {
    let wide = (of(&[MAX]) + 1).widen();
    let larger = Super::from_parts([BigUint::ONE << 80u8]);
    assert_eq!(wide.min(larger).try_value(), Err(Error::Overflow));
}
