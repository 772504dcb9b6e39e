//! Judging by operands, against multiplying out, on chains that are short enough for both.

use proptest::prelude::*;

use crate::formula::Formula;
use crate::formula::estimator::Search;
use crate::formula::settings::Settings;
use crate::formula::work::budget;
use crate::seed::seeded;

const STARTS: [&str; 8] = ["3", "4", "256", "257", "10^30", "10^30 + 1", "3^^8", "2^^9"];
/// Each takes a number one level up, or none.
const STEPS: [&str; 12] = [
    "@^@",
    "2^@",
    "3^@ - @",
    "(@ + 1)^@",
    "@^(@ + 1)",
    "2^@ * @",
    "2^@ + @",
    "5^@ / 7",
    "@^^2",
    "3^@ - 2^@",
    "@ * @",
    "@ + 1",
];

fn chains() -> impl Strategy<Value = Formula> {
    let steps = prop::collection::vec(prop::sample::select(&STEPS[..]), 9..12);
    (prop::sample::select(&STARTS[..]), steps).prop_map(|(start, steps)| {
        let define = |(n, step): (usize, &&str)| {
            format!("x{} = {};", n + 1, step.replace('@', &format!("x{n}")))
        };
        let definitions: String = steps.iter().enumerate().map(define).collect();
        format!("x0 = {start}; {definitions} x{}", steps.len()).parse().unwrap()
    })
}

fn both_ways<R>(question: impl Fn(&mut Search<'_>) -> R) -> [R; 2] {
    let settings = &Settings::SHIPPED;
    [false, true]
        .map(|by_operands| question(&mut Search { settings, by_operands, budget: &mut budget() }))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn it_changes_no_answer(a in chains(), b in chains()) {
        let [exact, by_operands] = both_ways(|search| search.decide(0, |estimator| estimator.compare(&a.0, &b.0)));
        prop_assert_eq!(Ok(exact.unwrap()), by_operands, "{} against {}", a, b);
        let [exact, by_operands] = both_ways(|search| search.rough_size(&a.0));
        prop_assert_eq!(Ok(exact.unwrap()), by_operands, "{}", a);
    }
}
