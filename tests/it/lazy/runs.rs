//! Runs of equal parts, which pass through `min` and `max` in bulk.

use std::cmp::Ordering::Equal;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use supernatural::{BigUint, Super};

use super::expression::{Calls, Expr, Join, Unary};
use crate::support::{first, seeded};

/// Runs in a row, each behind a call.
fn runs() -> impl Strategy<Value = Expr> {
    let run = (select(&[1u8, 1, 2, 3, 5, 60, 250][..]), 0..40u8).prop_map(|(part, count)| {
        Expr::Cons(0, Expr::Unary(Unary::Times(part), Expr::Ones(count).into()).into())
    });
    vec(run, 1..4).prop_map(|runs| Expr::Join(Join::Concat, runs))
}

fn extremes() -> impl Strategy<Value = Expr> {
    runs().prop_recursive(2, 8, 3, |child| {
        (select(&[Join::Min, Join::Max, Join::MaxOf][..]), vec(child, 2..4))
            .prop_map(|(join, operands)| Expr::Join(join, operands))
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn each_part_is_the_papers_and_forces_no_more(expr in extremes()) {
        let (our_calls, paper_calls) = (Calls::default(), Calls::default());
        let mut ours = expr.ours::<u64>(&our_calls).into_parts();
        for part in expr.paper(&paper_calls).parts().map(Some).chain([None]) {
            prop_assert_eq!(ours.next().map(u128::from), part);
            prop_assert!(our_calls.are_within(&paper_calls));
        }
        // Sums of bytes overflow all the time, but no part of these results does.
        let parts = expr.ours::<u8>(&Calls::default()).into_parts().map(u128::from);
        prop_assert!(parts.eq(expr.paper(&Calls::default()).parts()));
    }

    #[test]
    fn long_runs_take_few_steps(
        operands in vec(vec((1..1000u64, 0..1u64 << 50), 1..4), 2..5),
    ) {
        let number = |runs: &Vec<(u64, u64)>| {
            let runs = runs.iter().map(|&(part, count)| Super::infinity().dot_min(count) * part);
            runs.reduce(Super::concat).unwrap()
        };
        let values = operands.iter().map(|runs| runs.iter().map(|(part, count)| part * count).sum());
        let numbers = || operands.iter().map(number);
        let (least, greatest): (Option<u64>, _) = (values.clone().min(), values.max());
        for (result, value) in [
            (Super::min_of(numbers()), least),
            (Super::max_of(numbers()), greatest),
            (numbers().reduce(Ord::max), greatest),
        ] {
            prop_assert_eq!(result.unwrap().cmp_within(&value.unwrap().into(), 2000), Some(Equal));
        }
    }
}

#[test]
fn the_nearest_goal_is_found_among_unreachable_ones() {
    let far = 1u64 << 60;
    let goals = [far.into(), Super::infinity(), (far + 1).into(), Super::infinity()];
    assert_eq!(Super::min_of(goals).unwrap().value(), far);
}

#[test]
fn a_side_catches_up_on_more_parts_than_a_word_counts() {
    let power = |exponent: u8| BigUint::ONE << exponent;
    let ones = |exponent| Super::infinity().dot_min(power(exponent));
    // The right side skips 2^66 parts, and then needs them all to cover the left's last.
    let left = ones(66).concat(power(66).into());
    let least = left.min(Super::from(power(66)).concat(ones(67)));
    assert_eq!(first(3, least - Super::from(power(66))), [power(66)]);
}
