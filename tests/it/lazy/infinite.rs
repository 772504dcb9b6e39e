//! A number that is infinite because of `infinity()` or a cycle is known to be so.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::hash::{BuildHasher, RandomState};
use std::iter::{repeat, repeat_with};

use num_traits::ToPrimitive;
use proptest::prelude::*;
use proptest::sample::select;
use supernatural::measure::Walk;
use supernatural::{BigUint, Error, Failure, Fallible, LazyMeasure, Super, meter};

use super::expression::{Calls, Expr, Join, Unary, leaves};
use super::reference;
use crate::support::{Counter, first, late, of, on_small_stack, seeded, then_bottom};

type Number = Super<'static>;

/// The naturals with infinity. The derived order is the numeric one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Finite(u128),
    Infinite,
}
use Value::{Finite, Infinite};

/// `None` if any operation has no result, or one too large for the reference to read.
fn value(expr: &Expr) -> Option<Value> {
    let by_parts = || Finite(expr.paper(&Calls::default()).value());
    let value = match expr {
        Expr::Plain(_) | Expr::Parts(_) | Expr::Ones(_) => by_parts(),
        Expr::Infinity => Infinite,
        Expr::Cons(part, rest) => join(Join::Sum, Finite((*part).into()), value(rest)?)?,
        Expr::Unary(op, operand) => match (op, value(operand)?) {
            (_, Finite(_)) => by_parts(),
            (&Unary::Cap(cap), Infinite) => Finite(cap.into()),
            (Unary::Times(0), Infinite) => Finite(0),
            (Unary::Halves, Infinite) => return None,
            (_, Infinite) => Infinite,
        },
        Expr::Join(op, operands) => {
            operands.iter().map(value).reduce(|a, b| join(*op, a?, b?)).unwrap()?
        }
        Expr::Twice(op, operand) => value(operand).and_then(|a| join(*op, a, a))?,
    };
    (value == Infinite || value < Finite(200)).then_some(value)
}

fn join(op: Join, a: Value, b: Value) -> Option<Value> {
    Some(match (op, a, b) {
        (Join::Min | Join::MinMerge, ..) => a.min(b),
        (Join::Max | Join::MaxOf | Join::MaxInTurn | Join::MaxMerge, ..) => a.max(b),
        (Join::Sum | Join::Concat, Finite(a), Finite(b)) => Finite(a + b),
        (Join::Product, Finite(a), Finite(b)) => Finite(a * b),
        (Join::Monus, Finite(a), Finite(b)) => Finite(a.saturating_sub(b)),
        (Join::Quotient, Finite(a), Finite(b)) => Finite(a / (b + 1)),
        (Join::Remainder, Finite(a), Finite(b)) => Finite(a % (b + 1)),
        (Join::Monus | Join::Quotient, Infinite, Infinite) | (Join::Remainder, Infinite, _) => {
            return None;
        }
        (Join::Remainder, ..) => a,
        (Join::Product, Finite(0), _)
        | (Join::Product, _, Finite(0))
        | (Join::Monus | Join::Quotient, _, Infinite) => Finite(0),
        _ => Infinite,
    })
}

fn expressions() -> impl Strategy<Value = (Expr, Value)> {
    use Join::{
        Concat, Max, MaxInTurn, MaxMerge, MaxOf, Min, MinMerge, Monus, Product, Quotient,
        Remainder, Sum,
    };
    use Unary::{Cap, Compress, Evens, Halves, Rest, Skip, Succ, Times};
    const JOINS: &[Join] = &[
        Sum, Min, Min, Max, MaxOf, MaxInTurn, Concat, Product, Monus, Quotient, Remainder,
        MinMerge, MaxMerge,
    ];
    const UNARY: &[Unary] =
        &[Succ, Cap(20), Compress, Skip(7), Evens, Halves, Times(0), Times(2), Rest];
    let leaf = prop_oneof![Just(Expr::Infinity), leaves((0..4u8).boxed())];
    let trees = leaf.prop_recursive(5, 24, 2, |child| {
        prop_oneof![
            3 => (0..3u8, child.clone()).prop_map(|(part, rest)| Expr::Cons(part, rest.into())),
            2 => (select(UNARY), child.clone()).prop_map(|(op, e)| Expr::Unary(op, e.into())),
            1 => (select(JOINS), child.clone()).prop_map(|(op, e)| Expr::Twice(op, e.into())),
            4 => (select(JOINS), prop::collection::vec(child, 2..4))
                .prop_map(|(op, operands)| Expr::Join(op, operands)),
        ]
    });
    trees.prop_filter_map("undefined", |expr| value(&expr).map(|value| (expr, value)))
}

const BUDGET: u64 = 20_000;

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn answers_are_those_of_plain_arithmetic(
        (a, a_value) in expressions(),
        (b, b_value) in expressions(),
        read in 0..4usize,
    ) {
        let calls = Calls::default();
        let ours = |expr: &Expr| {
            let number = expr.ours::<BigUint>(&calls);
            number.parts().take(read).for_each(drop);
            number
        };
        // A budget comes first, so that a failure is no hang.
        let limit = Super::from(BigUint::ONE << 200u8);
        let beside_limit = if a_value == Infinite { Greater } else { Less };
        prop_assert_eq!(ours(&a).cmp_within(&limit, BUDGET), Some(beside_limit));
        prop_assert_eq!(ours(&a).cmp_within(&ours(&b), BUDGET), Some(a_value.cmp(&b_value)));
        let (x, y) = (ours(&a), ours(&b));
        let in_steps = repeat_with(|| x.cmp_within(&y, 1)).take(100_000).flatten().next();
        prop_assert_eq!(in_steps, Some(a_value.cmp(&b_value)));

        let expected = if let Finite(n) = a_value { Ok(n.into()) } else { Err(Error::Infinite) };
        for answer in [x.try_value(), ours(&a).try_value(), ours(&a).try_into_value()] {
            prop_assert_eq!(&answer, &expected);
        }
        prop_assert_eq!(ours(&a).compare(ours(&b)), a_value.cmp(&b_value));
        prop_assert_eq!(Super::argmin([ours(&a), ours(&b)]), Some(usize::from(b_value < a_value)));
        prop_assert_eq!(Super::argmax([x, y]), Some(usize::from(b_value > a_value)));
    }

    #[test]
    fn the_parts_are_the_papers_whatever_is_known((expr, _) in expressions(), is_asked: bool) {
        let (our_calls, paper_calls) = (Calls::default(), Calls::default());
        let number = expr.ours::<BigUint>(&our_calls);
        if is_asked {
            prop_assert!(number.cmp_within(&Super::infinity(), BUDGET).is_some());
        }
        let mut ours = number.into_parts();
        for part in expr.paper(&paper_calls).parts().map(Some).chain([None]).take(3) {
            prop_assert_eq!(ours.next(), part.map(BigUint::from));
            prop_assert!(is_asked || our_calls.are_within(&paper_calls));
        }
    }

    #[test]
    fn a_plain_limit_forces_no_more_than_the_paper((expr, _) in expressions(), limit in 0..8u8) {
        let (our_calls, paper_calls) = (Calls::default(), Calls::default());
        let order = expr.paper(&paper_calls).compare(reference::plain(limit.into()));
        prop_assert_eq!(expr.ours::<BigUint>(&our_calls).cmp(&BigUint::from(limit).into()), order);
        prop_assert!(our_calls.are_within(&paper_calls));
    }

    #[test]
    fn bytes_are_right_or_overflow((expr, value) in expressions()) {
        let order = expr.ours::<u8>(&Calls::default()).try_cmp_within(&Super::infinity(), BUDGET);
        prop_assert!([Ok(Some(value.cmp(&Infinite))), Err(Error::Overflow)].contains(&order));
    }
}

fn infinity() -> Number {
    Super::infinity()
}

fn later() -> Number {
    Super::cons(2, infinity)
}

fn endless() -> Number {
    repeat(()).lazy_len()
}

#[track_caller]
fn assert_infinite(number: &Number) {
    assert_eq!(number.cmp_within(&infinity(), 1000), Some(Equal));
    assert_eq!(number.try_value(), Err(Error::Infinite));
}

#[test]
fn every_question_knows() {
    let number = || later() * later();
    assert!(number() > u64::MAX && number() == number() && !number().is_zero());
    assert_eq!((number().value_up_to(u64::MAX), number().to_u128()), (None, None));
    assert_eq!((number().to_string(), number().to_f64()), ("∞".into(), None));
    assert_eq!(number().try_cmp(&u64::MAX.into()), Ok(Greater));
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(number()), hasher.hash_one(infinity()));
    assert!(Super::ascending([number(), of(&[9]), infinity()]).eq([1, 0, 2]));
    assert_eq!(number().clamp(5.into(), number()).cmp_within(&infinity(), 100), Some(Equal));

    let asked = number();
    assert_infinite(&asked);
    assert_eq!(asked.lower_bound(), u64::MAX);
    assert_eq!(first(4, asked), [4, 5, 7, 9]);
}

#[test]
fn an_endless_operand_does_not_hide_it() {
    let doubled = later() * 2;
    assert_infinite(&doubled);
    for number in [
        endless() + later(),
        endless() * later(),
        endless().max(later()),
        endless().concat(infinity() * 2 + 1),
        endless().concat(doubled.clone()),
        Super::fix(|x| x.succ() + later()),
    ] {
        assert_infinite(&number);
    }
    for unknown in [endless().min(later()), later() - endless(), doubled.map_parts(|part| part)] {
        assert_eq!(unknown.cmp_within(&infinity(), 1000), None);
    }
}

#[test]
fn what_cannot_change_it_is_not_forced() {
    assert_infinite(&(then_bottom(&[]) + infinity()));
    assert_infinite(&(later() * then_bottom(&[1, 1])));
    assert_eq!(infinity() * Super::defer(Super::zero), 0);
}

#[test]
fn a_large_finite_operand_takes_no_time() {
    let (square, large) = (|| infinity() * infinity(), || Super::defer(|| (1 << 62).into()));
    assert_infinite(&(square() - large()));
    assert_infinite(&(square() / large()));
    assert_eq!((large() - square()).cmp_within(&0.into(), 10), Some(Equal));
    assert_eq!((large() % square()).cmp_within(&large(), 10), Some(Equal));
}

#[test]
fn it_outlasts_a_part_that_overflows() {
    let huge = || of(&[u64::MAX]) + 1;
    let deferred = || Super::defer(infinity);
    for number in
        [deferred() * u64::MAX * 2, huge() * deferred(), (huge() + infinity()).min(later())]
    {
        assert_infinite(&number);
    }
    // Here the overflow comes first, and ends the reading.
    assert_eq!((huge() + deferred()).try_value(), Err(Error::Overflow));
    let cube = Super::<u8>::infinity().pow(3);
    let mut parts = cube.parts();
    assert_eq!(repeat_with(|| parts.try_next()).find_map(Result::err), Some(Error::Overflow));
    assert!(cube == Super::infinity() && cube.try_value() == Err(Error::Infinite));
}

#[test]
fn two_infinities_have_no_difference_or_quotient() {
    for undefined in [later() * 2 - later(), later() / later(), later() % later(), later() * 2 % 7]
    {
        assert_eq!(undefined.try_value(), Err(Error::NeverEnds));
    }
}

#[test]
fn a_reader_that_is_far_behind_is_told_too() {
    let shared = later() * later();
    let behind = shared.clone();
    assert_eq!(shared.parts().take(10_000).count(), 10_000);
    assert_infinite(&Super::defer(|| behind).min(later()));
}

#[test]
fn a_flattened_recursion_finds_it() {
    fn tree(levels: u32, join: fn(Number, Number) -> Number, leaf: fn() -> Number) -> Number {
        let below = move || join(tree(levels - 1, join, leaf), tree(levels - 1, join, leaf));
        if levels == 0 { late(leaf()) } else { Super::cons(1, below) }
    }
    for join in [|a, b| a + b, Ord::min, Ord::max] {
        assert_eq!(tree(8, join, || later() * 2).cmp_within(&infinity(), 100_000), Some(Equal));
    }
}

#[test]
fn a_recursion_that_never_ends_finds_it() {
    fn spine(depth: u32) -> Number {
        Super::cons(1, move || {
            spine(depth + 1) + Super::defer(move || if depth == 20 { later() } else { 1.into() })
        })
    }
    assert_infinite(&spine(0));
}

#[test]
fn deep_and_much_shared_expressions_take_linear_work() {
    on_small_stack(|| {
        const DEPTH: u64 = 100_000;
        let calls = Counter::default();
        let start = || {
            let calls = calls.clone();
            Super::defer(move || {
                calls.tick();
                infinity() * infinity()
            })
        };
        let deep = (0..DEPTH).fold(start(), |n, _| n.min(start()));
        let shared = (0..DEPTH).fold(start(), |n, _| n.clone().min(n));
        let wide = Super::max_of(repeat_with(start).take(100_000)).unwrap();
        for number in [deep, shared, wide] {
            assert_eq!(number.cmp_within(&infinity(), 20 * DEPTH), Some(Equal));
        }
        assert_eq!(calls.get(), DEPTH + 3);
    });
}

#[test]
fn lazy_parts_keep_it() {
    type Nested = Super<'static, Number>;
    let doubled = || Nested::infinity() + Nested::infinity();
    assert_eq!(doubled().cmp_within(&(doubled() * doubled()), 1000), Some(Equal));
    let large = Number::from(1 << 60);
    assert!(doubled() == later() * 2 && doubled() > large);
    // A budget cannot stop inside a part, so it takes the true parts in turn, and still gets there.
    let (infinite, finite) = (doubled(), Nested::from_parts((0..100).map(|_| Number::from(2))));
    assert_eq!((0..1000).find_map(|_| infinite.cmp_within(&finite, 1)), Some(Greater));
    assert_eq!(doubled().cmp_within(&Nested::from(endless()), 100), None);
}

#[test]
fn fallible_numbers_keep_it() {
    let sum = [Ok(1), Ok(2), Err("lost")].into_iter().try_lazy_len() * Fallible::from(later() * 2);
    assert_eq!(sum.try_cmp_within(infinity(), 1000), Ok(Some(Equal)));
    assert_eq!(sum.try_value(), Err(Failure::Number(Error::Infinite)));
    let unsure = [Err::<(), _>("lost")].into_iter().try_lazy_len() * Fallible::from(infinity());
    assert!(matches!(unsure.try_value(), Err(Failure::Source(_))));
}

#[test]
fn cycles_keep_it_as_walks_and_as_meters() {
    let ring = || Walk::new(0u8, |&n| [(n + 1) % 3]).shared();
    let total = || meter::total(ring(), |_| 1);
    for number in [
        Super::max_of([(); 3].map(|()| ring().max_height())).unwrap(),
        total().into_super() * 2,
        (total() + meter::len(0..)).into_super().squeeze(),
        (meter::len(0..) * total()).into_super(),
        (total().min(total() * 2) / 3 - 7).into_super() + 1,
        meter::sum_of([total(), total()]).into_super(),
    ] {
        assert_infinite(&number);
    }
    assert_eq!(ring().level_sizes().cmp_within(&ring().size(), 1000), Some(Equal));
}
