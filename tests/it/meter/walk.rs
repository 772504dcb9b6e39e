//! The meters of a walk, against the measures of the same name.

use std::cell::RefCell;

use proptest::collection::vec;
use proptest::prelude::*;
use supernatural::measure::Walk;
use supernatural::meter::{self, Meter, Source};
use supernatural::{BigUint, Error, Super};

use crate::measure::walk_values::graphs;
use crate::support::{on_small_stack, seeded};

/// Asks both kinds of number about each limit, and then for their text. The answers must be the
/// same, and so must the calls of every closure.
macro_rules! check {
    ($graph:ident $(.$sharing:ident())?, $limits:ident, |$weight:ident, $factor:ident| $($measure:ident($($argument:ident),*)),*) => {{
        let (nodes, calls) = (&$graph.0, RefCell::new(Vec::new()));
        let note = |kind: &'static str, node: usize| calls.borrow_mut().push((kind, node));
        let children = |&n: &usize| {
            note("children", n);
            nodes[n].children.iter().copied().inspect(|&child| note("child", child))
        };
        let $weight = |&n: &usize| (note("weight", n), nodes[n].weight).1;
        let $factor = |&n: &usize| (note("factor", n), nodes[n].factor).1;
        let listed = Walk::new(0, children)$(.$sharing())?;
        let visited = Walk::visit(0, |n, out| out.extend(children(n)))$(.$sharing())?;
        $(
            check!(@one calls, $limits, meter::$measure(listed, $($argument),*), listed.$measure($($argument),*));
            check!(@one calls, $limits, meter::$measure(visited.clone(), $($argument),*), visited.clone().$measure($($argument),*));
        )*
    }};
    (@one $calls:ident, $limits:ident, $meter:expr, $number:expr) => {
        let (meter, number) = ($meter, $number.widened());
        for &limit in &$limits {
            prop_assert_eq!((meter > limit, $calls.take()), (number > limit, $calls.take()));
        }
        prop_assert_eq!((meter.to_string(), $calls.take()), (number.to_string(), $calls.take()));
    };
}

trait Widened<'a> {
    fn widened(self) -> Super<'a, BigUint>;
}

impl<'a> Widened<'a> for Super<'a> {
    fn widened(self) -> Super<'a, BigUint> {
        self.widen()
    }
}

impl<'a> Widened<'a> for Super<'a, BigUint> {
    fn widened(self) -> Self {
        self
    }
}

fn limits() -> impl Strategy<Value = Vec<u64>> {
    vec(prop_oneof![4 => 0..12u64, 1 => u64::MAX - 1..], 0..4)
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn of_trees(graph in graphs(true), limits in limits()) {
        check!(graph, limits, |weight, factor| total(weight), scaled_total(weight, factor), heaviest_path(weight));
    }

    #[test]
    fn of_graphs(graph in prop_oneof![graphs(true), graphs(false)], limits in limits()) {
        check!(graph.shared(), limits, |weight, factor| total(weight), scaled_total(weight, factor), heaviest_path(weight));
        check!(graph.distinct(), limits, |weight, _factor| total(weight));
    }

    /// Paths that cross the end of the inline room, with products that pass a word and come back.
    #[test]
    fn deep_products_are_exact(
        levels in vec((0..3u64, prop_oneof![6 => 1..4u64, 3 => any::<u64>(), 1 => Just(u64::MAX)]), 1..50),
    ) {
        // Each level has a node that goes on, between two that each have one leaf.
        let children = |&(depth, kind): &(usize, u8)| match kind {
            0 if depth + 1 < levels.len() => vec![(depth + 1, 1), (depth + 1, 0), (depth + 1, 1)],
            1 => vec![(depth, 2)],
            _ => vec![],
        };
        let weight = |&(depth, _): &(usize, u8)| levels[depth].0;
        let factor = |&(depth, kind): &(usize, u8)| levels[depth].1 / u64::from(1 + kind);
        let mut expected = BigUint::ZERO;
        let mut pending = vec![((0, 0), BigUint::ONE)];
        while let Some((node, scale)) = pending.pop() {
            expected += &scale * weight(&node);
            pending.extend(children(&node).into_iter().map(|child| (child, &scale * factor(&node))));
        }
        let walk = Walk::new((0, 0), children);
        prop_assert_eq!(meter::scaled_total(walk, weight, factor).to_string(), expected.to_string());
        prop_assert_eq!(meter::scaled_total(walk.shared(), weight, factor).to_string(), expected.to_string());
    }
}

fn ring() -> Meter<impl Source> {
    meter::total(Walk::new(0u8, |&n| [(n + 1) % 3]).shared(), |_| 1)
}

#[test]
fn an_infinite_total_in_arithmetic() {
    let five = || meter::len(0..5);
    assert!(ring() > u128::MAX && ring() == ring() && ring() > meter::sum([u128::MAX; 3]));
    assert!(ring() + five() == ring() && ring() * five() == ring() && five().max(ring()) == ring());
    assert!(ring() - five() == ring() && ring() / five() == ring() && ring().min(five()) == 5);
    assert!(five() - ring() == 0 && five() / ring() == 0 && ring() * meter::len(0..0) == 0);
    assert!(meter::sum_of([ring(), ring()]) == ring());
    let unending = || ring() + meter::len(0u64..);
    assert!(unending() == ring() && ring() == unending() && unending() <= unending());
    assert_eq!((ring() / unending()).try_value(), Err(Error::NeverEnds));
    assert_eq!(
        [(ring() - ring()).try_cmp(0), (ring() / (ring() + five())).try_cmp(0)],
        [const { Err(Error::NeverEnds) }; 2]
    );
}

#[test]
fn an_infinite_total_has_no_value() {
    let total = ring();
    assert_eq!((total.try_value(), total.value_up_to(9)), (Err(Error::Infinite), None));
    assert_eq!((total.lower_bound(), total.upper_bound()), (u64::MAX, None));
    assert_eq!(format!("{total:>2} {total:?} {}", ring() + meter::len(0..)), " ∞ Meter(∞) ∞");
    assert_eq!(
        [total.into_super().try_value(), ring().into_super().try_value()],
        [const { Err(Error::Infinite) }; 2]
    );
}

#[test]
fn long_paths_take_no_stack_and_no_long_products() {
    on_small_stack(|| {
        let chain = Walk::new(1_000_000u32, |n| n.checked_sub(1));
        let last = |&n: &u32| u64::from(n == 0);
        assert!(meter::total(chain, |_| 1) == meter::heaviest_path(chain.shared(), |_| 1));
        assert!(meter::total(chain.distinct(), last) == meter::heaviest_path(chain, last));
        // In full, these have 64 million bits.
        assert!(meter::scaled_total(chain, last, |_| u64::MAX) > 1000);
        assert!(meter::scaled_total(chain.shared(), last, |_| u64::MAX) > 1000);
    });
}
