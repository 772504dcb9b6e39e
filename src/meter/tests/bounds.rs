//! The two bounds: that they hold, only tighten, and end a question as soon as they can.

use num_bigint::BigUint;
use proptest::prelude::*;

use super::expression::{Expression, Pulls, bounded, huge, operations_on, pushed, small};
use crate::meter::protocol::{Advance, CAPPED, Unlimited, bounds_of_total};
use crate::meter::relation::Relation;
use crate::seed::seeded;

/// Every source is like a `filter`: its hint promises nothing, and falls with each item.
fn filters() -> impl Strategy<Value = Expression> {
    let filter =
        (0..14u8, 1..9u8).prop_map(|(len, over)| Expression::Hinted { len, under: len, over });
    operations_on(filter, 0..13u128)
}

/// The range of an expression of `filters` by plain interval arithmetic, after these `pulls`.
/// `u64::MAX` stands for no upper bound.
fn range(expression: &Expression, pulls: &mut impl Iterator<Item = u64>) -> [u64; 2] {
    let unless_unbounded = |a: u64, result: u64| if a == u64::MAX { a } else { result };
    match expression {
        Expression::Plain(n) => [u64::try_from(*n).unwrap(); 2],
        &Expression::Hinted { len, over, .. } => match pulls.next().unwrap() {
            pulled if pulled > u64::from(len) => [len.into(); 2],
            pulled => [pulled, (len + over).into()],
        },
        Expression::Binary(op, a, b) => match (op, range(a, pulls), range(b, pulls)) {
            (0, [a, x], [b, y]) => [a + b, x.saturating_add(y)],
            (1, [a, x], [b, y]) => [a.saturating_sub(y), unless_unbounded(x, x.saturating_sub(b))],
            (2, [a, x], [b, y]) => [a * b, x.saturating_mul(y)],
            (3, _, [0, _]) => [0, u64::MAX],
            (3, [a, x], [b, y]) => [a / y, unless_unbounded(x, x / b)],
            (4, [a, x], [b, y]) => [a.min(b), x.min(y)],
            (_, [a, x], [b, y]) => [a.max(b), x.max(y)],
        },
        _ => unreachable!("not among the filters"),
    }
}

#[test]
fn a_stop_beside_a_capped_total_does_not_end_the_step() {
    let binary = |op, a, b| Expression::Binary(op, Box::new(a), Box::new(b));
    let capped = |len| binary(5, Expression::Len(len), Expression::Plain(u64::MAX.into()));
    let product = binary(2, Expression::Len(1), binary(1, capped(2), capped(0)));
    let mut pulls = Pulls::default();
    assert!(product.meter(&mut pulls, 0) <= 0);
    assert_eq!(pulls.counts(), [1, 3, 1]);
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn bounds_hold_and_only_tighten(a in prop_oneof![1 => small(), 1 => huge(), 2 => bounded(), 2 => pushed()], head_start in 0..9u8) {
        let Some(value) = a.value() else { return Ok(()) };
        let meter = a.meter(&mut Pulls::default(), head_start);
        let same = a.meter(&mut Pulls::default(), 0);
        let (mut lower, mut upper) = (0, None);
        let mut is_settled = false;
        loop {
            prop_assert!(meter.lower_bound() >= lower);
            prop_assert!(upper.is_none_or(|upper| meter.upper_bound().is_some_and(|now| now <= upper)));
            (lower, upper) = (meter.lower_bound(), meter.upper_bound());
            prop_assert!(value >= BigUint::from(lower) && upper.is_none_or(|upper| value <= BigUint::from(upper)));
            if is_settled {
                break;
            }
            is_settled = meter.cmp_within(&same, 1).is_some();
        }
        prop_assert_eq!(upper.map(BigUint::from), (value.bits() <= 64).then_some(value.clone()));
        prop_assert_eq!(same.to_string(), value.to_string());
    }

    /// Hints that promise items are left out: how many of those a step skips depends on its goal.
    #[test]
    fn bounds_only_spare_pulls(
        a in prop_oneof![small(), huge(), filters()],
        b in prop_oneof![small(), huge(), filters()],
        relations in prop::collection::vec(prop::sample::select(&[Relation::Greater, Relation::Less, Relation::Any]), 1..3),
    ) {
        let (mut ours, mut theirs) = (Pulls::default(), Pulls::default());
        let sources = |pulls: &mut Pulls| [&a, &b].map(|side| side.meter(pulls, 0).source.into_inner());
        let ([mut m, mut n], [mut x, mut y]) = (sources(&mut ours), sources(&mut theirs));
        for relation in relations {
            let Ok(expected) = relation.by_reading(&mut x, &mut y, &mut Unlimited) else { break };
            prop_assert_eq!(relation.decide(&mut m, &mut n, &mut Unlimited), Ok(expected));
            prop_assert!(ours.is_within(&theirs), "{:?} > {:?}", ours.counts(), theirs.counts());
        }
    }

    /// A question looks at the bounds of such a source only once.
    #[test]
    fn without_has_bounds_a_step_shows_nothing_beyond_the_total(
        a in prop_oneof![small(), bounded(), pushed()],
    ) {
        for part in a.parts().into_iter().filter(|part| !part.has_bounds() && part.value().is_some()) {
            let mut source = part.meter(&mut Pulls::default(), 0).source.into_inner();
            let first = source.bounds().unwrap();
            while !source.is_done() && source.advance(0, &mut Unlimited).is_ok() {
                let (now, shown) = (source.bounds().unwrap(), bounds_of_total(&source));
                let expected = (shown.lower.max(first.lower), shown.upper.or(first.upper));
                // A total at the cap does not show whether the value is beyond it.
                prop_assert!((now.lower, now.upper) == expected || now.lower == CAPPED, "{part:?}");
            }
        }
    }

    #[test]
    fn no_pull_follows_the_one_that_settles_it(a in filters(), limit in 0..30u64) {
        let Some(value) = a.value() else { return Ok(()) };
        let (mut at_once, mut singly) = (Pulls::default(), Pulls::default());
        prop_assert_eq!(a.meter(&mut at_once, 0).try_cmp(limit), Ok(value.cmp(&limit.into())));
        let meter = a.meter(&mut singly, 0);
        loop {
            let [lower, upper] = range(&a, &mut singly.counts().into_iter());
            prop_assert_eq!((meter.lower_bound(), meter.upper_bound().unwrap_or(u64::MAX)), (lower, upper));
            if lower > limit || upper < limit || lower == upper {
                break;
            }
            _ = meter.cmp_within(limit, 1);
        }
        prop_assert_eq!(at_once.counts(), singly.counts());
    }
}
