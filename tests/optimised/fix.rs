//! Recursive definitions.

use std::iter::repeat;
use std::rc::Rc;

use proptest::prelude::*;
use supernatural::{Error, LazyMeasure, Super};

use crate::support::{first, of, on_small_stack, panic_message, seeded};

type Number = Super<'static>;

#[test]
fn least_solutions() {
    assert_eq!(Number::fix(|y| y.succ().min(2.into())).value(), 2);
    assert_eq!(Number::fix(|nat| nat.succ().min(1.into())).value(), 1);
    assert_eq!(Number::fix(|nat| Super::from(1).min(nat.succ())).value(), 1);
    let fibonacci = Number::fix(|f| of(&[1, 1]).concat(&f + f.clone().dot_sub(1)));
    assert_eq!(first(7, fibonacci), [1, 1, 2, 3, 5, 8, 13]);
    assert!(Number::fix(|x| x.into_parts().lazy_len().succ()) > 1000);
}

#[test]
fn a_rule_with_no_base_case_is_infinite_and_harmless_in_a_minimum() {
    let tree = || Number::fix(|tree| (&tree + &tree).succ());
    assert!(tree() > 1 << 62);
    assert_eq!(tree().min((0..5000).lazy_len()).value(), 5000);
    assert_eq!((0..5000).lazy_len().min(tree()).value(), 5000);
}

#[test]
fn unproductive_definitions_name_the_cause() {
    assert!(panic_message(|| Number::fix(|x| x) > 0).contains("demands itself"));
    assert!(panic_message(|| Number::fix(|x| x.value().into())).contains("demands itself"));
    for number in Number::fix_all(2, |v| vec![v[1].clone(), v[0].clone()]) {
        assert_eq!(number.try_value(), Err(Error::SelfDemand));
    }
    assert!(
        panic_message(|| Number::fix_all(2, |_| Vec::new())).contains("one definition for each")
    );
    let too_many = || Number::fix_all(usize::MAX / 64 + 2, <[_]>::to_vec);
    assert!(panic_message(too_many).contains("67108864 definitions"));
}

#[test]
fn an_escaped_variable_never_looks_like_zero() {
    let mut escaped = None;
    drop(Number::fix(|x| escaped.insert(x).clone().succ()));
    assert!(panic_message(|| escaped.unwrap() > 5).contains("outlived"));
}

#[test]
fn ten_thousand_rules() {
    const RULES: usize = 10_000;
    on_small_stack(|| {
        let chain = Number::fix_all(RULES, |v| {
            v[1..].iter().map(|next| next.clone().succ()).chain([0.into()]).collect()
        });
        assert!(chain.iter().zip((0..RULES as u64).rev()).all(|(rule, depth)| *rule == depth));
        let ring = Number::fix_all(RULES, |v| {
            (0..RULES).map(|i| v[(i + 1) % RULES].clone().succ()).collect()
        });
        assert!(ring[0] > 100_000);
        let halving = Number::fix_all(RULES, |v| {
            let rule = |i: usize| v[i / 2].clone().min(v[(i + 1) % RULES].clone()).succ();
            (0..RULES).map(|i| if i == 0 { 0.into() } else { rule(i) }).collect()
        });
        assert_eq!((halving[4096].value(), halving[RULES - 1].value()), (13, 1));
    });
}

/// For each rule, its alternatives; for each of those, the rules that it uses.
fn grammars() -> impl Strategy<Value = Vec<Vec<Vec<usize>>>> {
    (1..6usize).prop_flat_map(|rules| {
        let alternatives = prop::collection::vec(prop::collection::vec(0..rules, 0..3), 1..3);
        prop::collection::vec(alternatives, rules)
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn least_sizes_agree_with_iteration_and_are_freed(grammar in grammars(), kept in 0..6usize) {
        const CAP: u64 = 40;
        let mut least = vec![CAP + 1; grammar.len()];
        for _ in 0..grammar.len() {
            for (rule, alternatives) in grammar.iter().enumerate() {
                let size = |uses: &Vec<usize>| 1 + uses.iter().map(|&u| least[u]).sum::<u64>();
                least[rule] = alternatives.iter().map(size).min().unwrap().min(CAP + 1);
            }
        }
        let token = Rc::new(());
        let mut sizes = Number::fix_all(grammar.len(), |v| {
            let size = |uses: &Vec<usize>| uses.iter().map(|&u| &v[u]).sum::<Number>().succ();
            // An endless alternative that holds the token shows whether the rule is freed.
            let held = || repeat(Rc::clone(&token)).map(|_| 1000).lazy_sum();
            let rule = |(index, alternatives): (usize, &Vec<Vec<usize>>)| {
                Super::min_of(alternatives.iter().map(size).chain((index % 2 == 1).then(held))).unwrap()
            };
            grammar.iter().enumerate().map(rule).collect()
        });
        sizes.drain(..kept.min(grammar.len() - 1));
        for (size, least) in sizes.iter().rev().zip(least.into_iter().rev()) {
            prop_assert_eq!(size.value_up_to(CAP), (least <= CAP).then_some(least));
        }
        drop(sizes);
        prop_assert_eq!(Rc::strong_count(&token), 1);
    }
}
