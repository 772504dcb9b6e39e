//! The meters of a tree, against the measures of the same name.

use proptest::prelude::*;
use supernatural::{measure, meter};

use crate::measure::tree::{Rose, roses};
use crate::support::{Counter, on_small_stack, seeded};

/// `tree` at the end of a chain, so that walks cross the end of their inline room.
fn lowered(tree: Rose, levels: usize) -> Rose {
    (0..levels).fold(tree, |below, _| Rose(vec![below]))
}

fn watched<'t>(
    counter: &Counter,
) -> impl FnMut(&&'t Rose) -> Box<dyn Iterator<Item = &'t Rose> + 't> + use<'t> {
    let counter = counter.clone();
    move |node| {
        counter.tick();
        Box::new(counter.watch(&node.0))
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn answers_and_calls_are_those_of_the_measure(
        branches in prop::collection::vec((roses(), 0..20usize), 0..40),
        limits in prop::collection::vec(0..40u64, 0..4),
    ) {
        let tree = Rose(branches.into_iter().map(|(tree, levels)| lowered(tree, levels)).collect());
        macro_rules! each {
            ($($name:ident)*) => {$(
                let (ours, theirs) = (Counter::default(), Counter::default());
                let (m, x) = (meter::$name(&tree, watched(&ours)), measure::$name(&tree, watched(&theirs)));
                for &limit in &limits {
                    prop_assert_eq!((m > limit, ours.get()), (x > limit, theirs.get()));
                }
                prop_assert_eq!((m.value(), ours.get()), (x.value(), theirs.get()));
            )*};
        }
        each!(size leaves max_height min_height);
    }
}

#[test]
fn a_million_deep() {
    on_small_stack(|| {
        let chain = |&n: &u32| n.checked_sub(1);
        assert_eq!(meter::size(1_000_000, chain) - meter::leaves(1_000_000, chain), 1_000_000);
        assert_eq!(meter::min_height(1_000_000, chain), meter::max_height(1_000_000, chain));
        assert!(meter::max_height((), |()| [(), ()]) > 1_000_000);
    });
}
