//! Measures that recurse through `cons`, which are held as a flat list and not as a tree.

use std::iter::repeat_with;
use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::select;
use supernatural::{Error, Super};

use super::expression::{Calls, Expr, Join, Unary, leaves};
use super::reference;
use crate::support::{Counter, all, late, of, seeded};

type Number = Super<'static>;
type Combine = fn(Number, Number) -> Number;

/// Trees that mostly have one operation, and whose parts are all ones but for a few of `odd_part`.
fn measures(odd_part: &'static [u8]) -> impl Strategy<Value = Expr> {
    const JOINS: &[Join] = &[Join::Sum, Join::Min, Join::Max, Join::MaxOf, Join::MaxInTurn];
    (select(JOINS), select(&[1u32, 8, 60][..])).prop_flat_map(move |(usual, ones)| {
        let part = prop_oneof![ones => Just(1), 1 => select(odd_part)].boxed();
        let join = prop_oneof![12 => Just(usual), 1 => select(JOINS)];
        let trees = leaves(part.clone()).prop_recursive(5, 200, 2, move |child| {
            let below = (join.clone(), prop::collection::vec(child.clone(), 1..4))
                .prop_map(|(join, children)| Expr::Join(join, children));
            prop_oneof![
                12 => (part.clone(), below.clone()).prop_map(|(p, e)| Expr::Cons(p, e.into())),
                1 => below.prop_map(|e| Expr::Cons(0, Expr::Unary(Unary::Succ, e.into()).into())),
                1 => child.prop_map(move |e| Expr::Twice(usual, e.into())),
            ]
        });
        (trees.clone(), trees, 3..7usize)
            .prop_map(move |(a, b, delay)| joined_late(usual, [a, b], delay))
    })
}

/// Joins `trees` after `delay` ones each, in a recursion. That is flattened only after some rounds,
/// so this way it is in time to meet them.
fn joined_late(join: Join, trees: [Expr; 2], delay: usize) -> Expr {
    let ones = |count, tree| (0..count).fold(tree, |rest, _| Expr::Cons(1, Rc::new(rest)));
    let [a, b] = trees;
    let first =
        Expr::Cons(0, Expr::Join(join, vec![ones(delay, a), ones(9, Expr::Plain(0))]).into());
    Expr::Join(join, vec![first, ones(delay, b)])
}

/// The same tree, in which the longer runs of ones never end.
fn with_infinite_leaves(tree: &Expr) -> Expr {
    match tree {
        Expr::Ones(3..) => Expr::Cons(1, Expr::Infinity.into()),
        Expr::Cons(part, rest) => Expr::Cons(*part, with_infinite_leaves(rest).into()),
        Expr::Join(join, all) => Expr::Join(*join, all.iter().map(with_infinite_leaves).collect()),
        _ => tree.clone(),
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn each_part_is_the_papers_and_forces_no_more(measure in measures(&[0, 2, 3]), is_kept: bool) {
        let (our_calls, paper_calls) = (Calls::default(), Calls::default());
        let number = measure.ours::<u64>(&our_calls);
        let mut ours = if is_kept { number.parts() } else { number.into_parts() };
        for part in measure.paper(&paper_calls).parts().map(Some).chain([None]) {
            prop_assert_eq!(ours.next().map(u128::from), part);
            prop_assert!(our_calls.are_within(&paper_calls));
        }
    }

    #[test]
    fn infinite_leaves_change_no_part(measure in measures(&[0, 2, 3]), is_kept: bool) {
        let (measure, our_calls, paper_calls) =
            (with_infinite_leaves(&measure), Calls::default(), Calls::default());
        let number = measure.ours::<u64>(&our_calls);
        let mut ours = if is_kept { number.parts() } else { number.into_parts() };
        for part in measure.paper(&paper_calls).parts().map(Some).chain([None]).take(30) {
            prop_assert_eq!(ours.next().map(u128::from), part);
            prop_assert!(our_calls.are_within(&paper_calls));
        }
    }

    #[test]
    fn one_step_at_a_time_loses_nothing(measure in measures(&[0, 2, 3]), limit in 0..40u8) {
        let (our_calls, paper_calls) = (Calls::default(), Calls::default());
        let (ours, paper) = (measure.ours::<u64>(&our_calls), measure.paper(&paper_calls));
        let attempts = repeat_with(|| ours.cmp_within(&u64::from(limit).into(), 1));
        let order = paper.clone().compare(reference::plain(limit.into()));
        prop_assert_eq!(attempts.take(100_000).flatten().next(), Some(order));
        prop_assert!(our_calls.are_within(&paper_calls));
        prop_assert!(ours.into_parts().map(u128::from).eq(paper.parts()));
    }

    #[test]
    fn bytes_are_right_or_overflow(measure in measures(&[2, 100, 200, 255]), limit in 0..255u8) {
        let calls = Calls::default();
        let value = measure.paper(&calls).value();
        let ours = || measure.ours::<u8>(&calls);
        let expected = u8::try_from(value).map_err(|_| Error::Overflow);
        prop_assert_eq!([ours().try_into_value(), ours().try_value()], [expected.clone(), expected]);
        prop_assert_eq!(ours().try_cmp(&limit.into()), Ok(value.cmp(&limit.into())));
    }
}

/// A measure of the infinite binary tree, which counts the nodes that it opens.
fn binary(join: Combine, opened: &Counter) -> Number {
    let opened = opened.clone();
    Super::cons(1, move || {
        opened.tick();
        join(binary(join, &opened), binary(join, &opened))
    })
}

#[test]
fn a_level_opens_only_the_nodes_above_it() {
    let joins: [(Combine, u64); 3] =
        [(|a, b| a + b, (1 << 15) - 1), (Ord::min, 15), (Ord::max, 15)];
    for (join, fifteen_levels) in joins {
        let opened = Counter::default();
        assert!(binary(join, &opened) >= fifteen_levels);
        assert_eq!(opened.get(), (1 << 14) - 1);
    }
}

#[test]
fn a_maximum_that_is_no_longer_level_has_the_parts_of_its_tree() {
    // The inner maximum passes over the ones that follow its 5, so its 9 comes before the outer 7.
    let level = |parts: &[u64]| of(&[1; 4]).concat(of(parts));
    let inner = Super::cons(1, move || level(&[1, 5]).max(level(&[1, 1, 1, 1, 11])));
    let outer = inner.max(level(&[1, 1, 1, 1, 1, 1, 17]));
    assert_eq!(all(outer), [1, 1, 1, 1, 1, 1, 5, 9, 7]);
}

#[test]
fn runs_pass_in_bulk_once_the_recursion_is_over() {
    let ones = || Super::<u64>::infinity().dot_min(1 << 60);
    let pair = move || Super::cons(1, move || late(ones()) + late(ones()));
    assert_eq!((pair() + pair()).value(), (1 << 62) + 38);
    let infinite = || Super::cons(1, || Super::<u64>::infinity().min(Super::infinity()));
    assert_eq!(infinite().min(infinite()), Super::infinity());
}

#[test]
fn one_growing_leaf_does_not_keep_many_long_runs_from_passing_in_bulk() {
    const LEVELS: u32 = 16;
    const LEN: u64 = 1 << LEVELS;
    fn spine(left: u64) -> Number {
        let below = move || spine(left - 1) + Number::defer(Super::zero);
        if left == 0 { Super::zero() } else { Super::cons(1, below) }
    }
    fn runs(levels: u32) -> Number {
        let below = move || runs(levels - 1) + runs(levels - 1);
        if levels == 0 { Super::infinity().dot_min(LEN) } else { Super::cons(1, below) }
    }
    // One part of one run at a time, this would take 2^32 reads.
    assert_eq!((spine(LEN) + runs(LEVELS)).value(), LEN + (LEN - 1) + LEN * LEN);
}
