//! Tree measures, against strict recursion and by what they expand.

use std::cell::Cell;
use std::iter::{once, repeat};
use std::rc::Rc;

use proptest::prelude::*;
use supernatural::{Super, measure, meter};

use crate::support::{Counter, all, on_small_stack, seeded};

/// Neither `Clone` nor `Hash`.
#[derive(Debug)]
pub(crate) struct Rose(pub(crate) Vec<Rose>);

impl Rose {
    /// The depth of every node, and whether it is a leaf.
    fn nodes(&self) -> Vec<(u64, bool)> {
        let below = self.0.iter().flat_map(Self::nodes).map(|(depth, leaf)| (depth + 1, leaf));
        once((0, self.0.is_empty())).chain(below).collect()
    }
}

pub(crate) fn roses() -> impl Strategy<Value = Rose> {
    let leaf = Just(()).prop_map(|()| Rose(Vec::new()));
    leaf.prop_recursive(6, 200, 3, |child| prop::collection::vec(child, 1..5).prop_map(Rose))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn measures_agree_with_recursion(tree in roses()) {
        let nodes = tree.nodes();
        let leaves = || nodes.iter().filter(|node| node.1).map(|node| node.0);
        let level = |depth| nodes.iter().filter(|node| node.0 == depth).count() as u64;
        let levels: Vec<u64> = (0..=leaves().max().unwrap()).map(level).collect();
        prop_assert_eq!(measure::size(&tree, |n| &n.0).value(), nodes.len() as u64);
        prop_assert_eq!(measure::leaves(&tree, |n| &n.0).value(), leaves().count() as u64);
        prop_assert_eq!(measure::min_height(&tree, |n| &n.0).value(), leaves().min().unwrap());
        prop_assert_eq!(measure::max_height(&tree, |n| &n.0).value(), leaves().max().unwrap());
        prop_assert_eq!(all(measure::level_sizes(&tree, |n| &n.0)), levels);
    }
}

type Children = Box<dyn FnMut(&()) -> [(); 2]>;

/// How many nodes of the infinite binary tree `measure > n` expands.
fn expansions(measure: fn((), Children) -> Super<'static>, n: u64) -> u64 {
    let counter = Counter::default();
    let ticking = counter.clone();
    assert!(measure((), Box::new(move |()| [ticking.tick(), ()])) > n);
    counter.get()
}

#[test]
fn questions_expand_the_least() {
    assert_eq!(expansions(measure::size, 0), 0);
    assert_eq!(expansions(measure::size, 1000), 1000);
    assert_eq!(expansions(measure::max_height, 1_000_000), 1_000_001);
    assert_eq!(expansions(measure::min_height, 9), 1023);
    assert_eq!(expansions(measure::level_sizes, 0), 0);
    assert_eq!(expansions(measure::level_sizes, 7), 7);
}

#[test]
fn endless_children() {
    assert!(measure::size((), |()| repeat(())) > 1000);
    assert!(measure::leaves(true, |&root| repeat(false).take_while(move |_| root)) > 1000);
    // Only node 40 is a leaf, and every other node has endlessly many children.
    let children = |&n: &u64| (n * 1000 + 1..).take_while(move |_| n != 40);
    assert_eq!(measure::min_height(0, children).value(), 1);
    // The only leaf is the second child of the second child, behind its sibling's endless brood.
    let hidden = |&n: &u64| match n {
        0 => 1..3,
        1 => 100..u64::MAX,
        2 => 3..5,
        4 => 0..0,
        _ => 50..51,
    };
    assert_eq!(measure::min_height(0, hidden).value(), 2);
}

#[test]
fn reading_ahead_is_linear_in_the_level() {
    let counter = Counter::default();
    let children = |&is_root: &bool| {
        counter.watch(std::iter::repeat_n(false, if is_root { 2000 } else { usize::MAX }))
    };
    assert!(measure::min_height(true, children) > 1);
    assert!(counter.get() < 2000 * 350, "{}", counter.get());
}

#[test]
fn few_iterators_are_open_at_once() {
    let (handle, most_open) = (Rc::new(()), Cell::new(0));
    // The root is too wide to be read ahead, and the nodes below it are not.
    let children = |&depth: &usize| {
        let held = Rc::clone(&handle);
        most_open.update(|most| most.max(Rc::strong_count(&handle) - 1));
        (0..[5000, 3, 2, 0][depth]).map(move |_| depth + usize::from(Rc::strong_count(&held) > 0))
    };
    assert_eq!((measure::min_height(0, children).value(), most_open.take()), (3, 5));
    assert_eq!((meter::min_height(0, children).value(), most_open.take()), (3, 5));
    assert_eq!((measure::level_sizes(0, children).value(), most_open.take()), (50_001, 1));
    assert_eq!((measure::size(0, children).value(), most_open.take()), (50_001, 4));
}

#[test]
fn a_million_deep() {
    on_small_stack(|| {
        let chain = |&n: &u32| n.checked_sub(1);
        assert_eq!(measure::size(1_000_000, chain).value(), 1_000_001);
        assert_eq!(measure::level_sizes(1_000_000, chain).value(), 1_000_001);
        assert_eq!(measure::min_height(1_000_000, chain), measure::max_height(1_000_000, chain));
        assert_eq!(measure::leaves(1_000_000, chain).value(), 1);
    });
}
