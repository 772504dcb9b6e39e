//! The shapes: their shortcuts against the plain definitions, their order, and their depth.

use std::cmp::Ordering;
use std::env;
use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, RandomState};
use std::process::Command;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;
use supernatural::catalan::{
    self, BinaryTree, Catalan, Dyadic, MultiwayTree, Parens, convert, try_convert,
};
use supernatural::{BigUint, Error};

use crate::support::seeded;

/// A shape that overrides nothing, with the derived order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Plain(Option<Box<(Plain, Plain)>>);

impl Catalan for Plain {
    fn empty() -> Self {
        Self(None)
    }
    fn pair(first: Self, rest: Self) -> Self {
        Self(Some(Box::new((first, rest))))
    }
    fn split(&self) -> Option<(Self, Self)> {
        self.0.as_deref().cloned()
    }
}

/// Checks each method of `T` on the shape that `pair` alone builds.
pub(crate) fn agrees_with_plain<T: Catalan + Debug>(plain: &Plain) {
    fn by_pairs<T: Catalan>(plain: &Plain) -> Result<T, Error> {
        plain.split().map_or(Ok(T::empty()), |(first, rest)| {
            T::try_pair(by_pairs(&first)?, by_pairs(&rest)?)
        })
    }
    assert_eq!(try_convert::<_, T>(plain), by_pairs(plain));
    let Ok(shape) = by_pairs::<T>(plain) else { return };
    let child = |plain: Plain| by_pairs::<T>(&plain).unwrap();
    assert_eq!(shape.split(), plain.split().map(|(first, rest)| (child(first), child(rest))));
    assert_eq!(
        (shape.is_empty(), shape.has_odd_width()),
        (plain.is_empty(), plain.has_odd_width())
    );
    assert!(
        shape.children().eq(plain.children().map(child)) && shape.brackets().eq(plain.brackets())
    );
    assert_eq!(T::try_from_children(shape.children()).as_ref(), Ok(&shape));
    assert_eq!(&convert::<_, Plain>(&shape), plain);
}

pub(crate) fn plains(depth: u32, width: usize) -> impl Strategy<Value = Plain> {
    Just(Plain(None)).prop_recursive(depth, 300, 3, move |child| {
        prop::collection::vec(child, 0..=width)
            .prop_map(|children| Plain::try_from_children(children).unwrap())
    })
}

/// The shape of these brackets, with as many more at each end as balance them.
fn balanced(brackets: &[bool]) -> Plain {
    let (mut open, mut shape) = (Vec::new(), Plain(None));
    for &opens in brackets.iter().rev() {
        shape = if opens {
            Plain::pair(shape, open.pop().unwrap_or(Plain(None)))
        } else {
            open.push(shape);
            Plain(None)
        };
    }
    open.into_iter().rfold(shape, Plain::pair)
}

fn is_ordered_as<T: Catalan + Ord + Hash>(a: &Plain, b: &Plain) {
    let ([x, y], state) = ([a, b].map(convert::<_, T>), RandomState::new());
    assert_eq!((x.cmp(&y), x == y, x < y), (a.cmp(b), a == b, a < b));
    assert!(a != b || state.hash_one(x) == state.hash_one(y));
}

#[test]
fn the_shapes_that_just_fit_a_word_and_those_that_do_not() {
    let flat = |pairs| balanced(&[true, false].repeat(pairs));
    let nested = |pairs| balanced(&vec![true; pairs]);
    let sides =
        [0, 1, 15, 16, 30, 31, 32, 33, 63, 64].into_iter().flat_map(|n| [flat(n), nested(n)]);
    for (first, rest) in sides.clone().cartesian_product(sides) {
        is_ordered_as::<BinaryTree>(&first, &rest);
        is_ordered_as::<Parens>(&first, &rest);
        agrees_with_plain::<BinaryTree>(&Plain::pair(first.clone(), rest.clone()));
        agrees_with_plain::<Parens>(&Plain::pair(first, rest));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_order_is_the_derived_one(
        start in prop::collection::vec(any::<bool>(), 0..150),
        ends in prop::array::uniform2(prop::collection::vec(any::<bool>(), 0..4)),
    ) {
        let [a, b] = ends.map(|end| balanced(&[start.clone(), end].concat()));
        agrees_with_plain::<BinaryTree>(&a);
        is_ordered_as::<BinaryTree>(&a, &b);
        is_ordered_as::<MultiwayTree>(&a, &b);
        is_ordered_as::<Parens>(&a, &b);
    }

    #[test]
    fn trees_and_words_agree_with_the_definitions(plain in plains(6, 5)) {
        fn height(plain: &Plain) -> u64 {
            plain.children().map(|child| 1 + height(&child)).max().unwrap_or(0)
        }
        agrees_with_plain::<BinaryTree>(&plain);
        agrees_with_plain::<MultiwayTree>(&plain);
        agrees_with_plain::<Parens>(&plain);
        prop_assert_eq!(catalan::depth(&plain), height(&plain));
    }

    #[test]
    fn naturals_agree_with_the_definitions(plain in plains(2, 9)) {
        agrees_with_plain::<BigUint>(&plain);
        agrees_with_plain::<Dyadic>(&plain);
    }
}

/// A short hash that is fed back into itself would repeat within 100,000 levels.
#[test]
fn the_levels_of_a_deep_tree_have_distinct_hashes() {
    let deeper = |tree: &BinaryTree| Some(BinaryTree::pair(tree.clone(), BinaryTree::empty()));
    let (levels, state) =
        (std::iter::successors(Some(BinaryTree::empty()), deeper), RandomState::new());
    assert!(levels.take(300_000).map(|tree| state.hash_one(tree)).all_unique());
}

/// If it were the same in every process, texts could be prepared whose trees all collide.
#[test]
fn the_hash_of_a_large_tree_has_a_key() {
    let tree: BinaryTree = catalan::shapes(33).next().unwrap();
    let hash = format!("hash {}.", BuildHasherDefault::<DefaultHasher>::new().hash_one(&tree));
    if env::var_os("PRINT_HASH").is_some() {
        return println!("{hash}");
    }
    let mut again = Command::new(env::current_exe().unwrap());
    again.args(["the_hash_of_a_large_tree", "--nocapture"]).env("PRINT_HASH", "1");
    let printed = String::from_utf8(again.output().unwrap().stdout).unwrap();
    assert!(printed.contains("hash ") && !printed.contains(&hash), "{printed}");
}

/// The order of two trees in a table of `sides` that has each tree once, the empty one first.
fn order_in_table(sides: &[[usize; 2]], a: usize, b: usize) -> Ordering {
    if a == b || a == 0 || b == 0 {
        return a.cmp(&b);
    }
    let side = usize::from(sides[a][0] == sides[b][0]);
    order_in_table(sides, sides[a][side], sides[b][side])
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Each tree is built three times, from any copies of its sides.
    #[test]
    fn sharing_changes_no_order(
        steps in prop::collection::vec((1..4usize, 1..4usize, any::<[[Index; 2]; 3]>()), 20..150),
    ) {
        let (mut sides, mut copies) = (vec![[0, 0]], vec![[(); 3].map(|()| BinaryTree::empty())]);
        for (first, rest, picks) in steps {
            let pair = [first, rest].map(|back| sides.len().saturating_sub(back));
            if !sides[1..].contains(&pair) {
                let any = |side: usize, picks: [Index; 2]| picks[side].get(&copies[pair[side]]).clone();
                copies.push(picks.map(|picks| BinaryTree::pair(any(0, picks), any(1, picks))));
                sides.push(pair);
            }
        }
        // The others are dropped, so that some nodes have only one user.
        let last = copies.into_iter().enumerate().rev().take(4).collect_vec();
        for ((a, [x, _, _]), (b, others)) in last.iter().cartesian_product(&last) {
            for y in others {
                prop_assert_eq!((x.cmp(y), x == y), (order_in_table(&sides, *a, *b), a == b));
            }
        }
    }
}

#[test]
fn sharing_is_never_unfolded() {
    let doubled = || (0..300).fold(BinaryTree::empty(), |x, _| BinaryTree::pair(x.clone(), x));
    assert_eq!(doubled(), doubled());
    assert!(
        BinaryTree::pair(doubled(), BinaryTree::empty()) < BinaryTree::pair(doubled(), doubled())
    );
    assert_eq!(
        catalan::graphviz(&doubled())
            .lines()
            .filter(|line| line.contains("->"))
            .collect_vec()
            .len(),
        600
    );
    assert!(matches!(try_convert::<_, Parens>(&doubled()), Err(Error::TooLarge { .. })));
    assert!(catalan::rank(&doubled()).is_err() && catalan::depth(&doubled()) >= 300);
}
