//! Meters and `Super`s side by side. Answers and parts must agree, and the meter may pull no source
//! further.

use num_bigint::BigUint;
use proptest::prelude::*;

use super::expression::{Expression, Pulls, bounded, huge, pushed, small};
use crate::Error;
use crate::seed::seeded;

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn answers_agree_and_no_source_is_pulled_further(
        a in small(),
        b in small(),
        questions in prop::collection::vec((0..9u8, 0..30u64), 1..6),
    ) {
        let (mut ours, mut theirs) = (Pulls::default(), Pulls::default());
        let (m, n) = (a.meter(&mut ours, 0), b.meter(&mut ours, 0));
        let (x, y) = (a.number(&mut theirs), b.number(&mut theirs));
        let can_fail = a.value().and(b.value()).is_none();
        for (question, k) in questions {
            let (answer, expected) = match question {
                0 => (m.try_cmp(k).map(|order| order as u64), x.try_cmp(&k.into()).map(|order| order as u64)),
                1 => (m.try_cmp(&n).map(|order| order as u64), x.try_cmp(&y).map(|order| order as u64)),
                2 => (n.try_value(), y.try_value()),
                _ if can_fail => continue,
                3 => (Ok((m > k).into()), Ok((x > k).into())),
                4 => (Ok((m >= k).into()), Ok((x >= k).into())),
                5 => (Ok((n < k).into()), Ok((y < k).into())),
                6 => (Ok((m > n).into()), Ok((x > y).into())),
                7 => (Ok((m >= n).into()), Ok((x >= y).into())),
                _ => (Ok(m.value_up_to(k).unwrap_or(99)), Ok(x.value_up_to(k).unwrap_or(99))),
            };
            if expected == Err(Error::Overflow) {
                break;
            }
            // A meter may know enough without meeting a zero divisor that a `Super` meets.
            prop_assert!(answer == expected || (answer.is_ok() && expected.is_err()), "{answer:?}, not {expected:?}");
            prop_assert!(expected.is_err() || ours.is_within(&theirs), "{:?} > {:?}", ours.counts(), theirs.counts());
            if expected.is_err() {
                break;
            }
        }
    }

    #[test]
    fn into_super_has_the_same_parts_for_no_more_pulls(a in small()) {
        let (mut ours, mut theirs) = (Pulls::default(), Pulls::default());
        let (mut parts, mut expected) = (a.meter(&mut ours, 0).into_super().into_parts(), a.number(&mut theirs).into_parts());
        while let Ok(part) = expected.try_next() {
            prop_assert_eq!(parts.try_next(), Ok(part));
            prop_assert!(ours.is_within(&theirs), "{:?} > {:?}", ours.counts(), theirs.counts());
            if part.is_none() {
                break;
            }
        }
    }

    #[test]
    fn small_budgets_add_up_to_no_more_pulls(a in small(), b in small(), steps in 1..4u64) {
        let (mut ours, mut theirs) = (Pulls::default(), Pulls::default());
        let (m, n) = (a.meter(&mut ours, 0), b.meter(&mut ours, 0));
        let expected = a.meter(&mut theirs, 0).try_cmp(b.meter(&mut theirs, 0));
        let answer = (0..1000).find_map(|_| m.try_cmp_within(&n, steps).transpose());
        // Taking up again looks at the bounds, which may settle it halfway through a step.
        prop_assert!(answer == Some(expected.clone()) || expected.is_err(), "{answer:?}, not {expected:?}");
        prop_assert!(ours.is_within(&theirs), "{:?} > {:?}", ours.counts(), theirs.counts());
    }

    #[test]
    fn answers_are_exact_at_any_size_and_after_any_reading(
        a in prop_oneof![small(), huge(), bounded(), pushed()],
        b in prop_oneof![small(), huge(), bounded(), pushed()],
        head_start in 0..9u8,
        limit in prop_oneof![0..30u128, Just(u64::MAX.into()), Just(u128::MAX)],
    ) {
        let (Some(x), Some(y)) = (a.value(), b.value()) else { return Ok(()) };
        let meter = |expression: &Expression| expression.meter(&mut Pulls::default(), head_start);
        let (m, n) = (meter(&a), meter(&b));
        prop_assert_eq!(m.try_cmp(limit), Ok(x.cmp(&limit.into())));
        let order = (0..1000).find_map(|_| {
            assert!(x >= BigUint::from(m.lower_bound()) && y >= BigUint::from(n.lower_bound()));
            m.cmp_within(&n, 1)
        });
        prop_assert_eq!(order, Some(x.cmp(&y)));
        prop_assert_eq!(meter(&a).try_cmp(meter(&b)), Ok(x.cmp(&y)));
        prop_assert_eq!(n.try_value(), u64::try_from(&y).map_err(|_| Error::Overflow));
        prop_assert_eq!(m.try_cmp(meter(&a)), Ok(std::cmp::Ordering::Equal));
        if x < BigUint::ONE << 70u8 {
            prop_assert_eq!(meter(&a).into_super().map_parts(BigUint::from).value(), x);
        }
    }
}
