//! Trees of lists.

use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};

use proptest::prelude::*;
use supernatural::rank::{
    Differences, Encoding, Hereditary, Permutations, RunLengths, Sets, Tree, Tuples,
};
use supernatural::{BigUint, Error, Giant, measure};

use crate::support::{on_small_stack, seeded};

fn round_trips<E: Encoding + Copy>(encoding: E, urelements: u64, rank: &BigUint) {
    let trees = Hereditary::with_urelements(encoding, urelements);
    let tree = trees.unrank(rank).unwrap();
    assert_eq!(trees.rank(&tree).as_ref(), Ok(rank));
    assert_eq!(trees.parse(&trees.notation(&tree).to_string()).as_ref(), Ok(&tree));
    assert_eq!(trees.size(rank), measure::size(tree.clone(), Tree::children));
    assert_eq!(trees.height(rank), measure::max_height(tree, Tree::children));
}

fn trees() -> impl Strategy<Value = Tree> {
    (0..3u64)
        .prop_map(Tree::atom)
        .prop_recursive(5, 40, 3, |child| prop::collection::vec(child, 0..4).prop_map(Tree::list))
}

/// The paper's type, with its derived order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Derived {
    Atom(u64),
    List(Vec<Derived>),
}

#[test]
fn atoms_keep_their_numbers_and_their_order() {
    let numbers = (0..64).flat_map(|bit| [(1 << bit) - 1, 1 << bit]).chain([u64::MAX]);
    for (a, b) in itertools::iproduct!(numbers.clone(), numbers) {
        assert_eq!(Tree::atom(a).cmp(&Tree::atom(b)), a.cmp(&b));
    }
    for (number, atom) in [0, 1 << 32, u64::MAX].map(|number| (number, Tree::atom(number))) {
        assert!(atom.as_atom() == Some(number) && atom.children().next().is_none());
        assert!(atom < Tree::list([]));
    }
}

#[test]
fn deep_and_shared_trees_are_ordered() {
    on_small_stack(|| {
        let deep = |leaf| (0..200_000).fold(Tree::atom(leaf), |tree, _| Tree::list([tree]));
        let doubled = || (0..300).fold(Tree::atom(0), |tree, _| Tree::list([tree.clone(), tree]));
        assert!(Tree::list([doubled(), deep(1)]) < Tree::list([doubled(), deep(2)]));
    });
}

#[test]
fn a_fold_skips_what_is_shared_and_not_what_is_only_equal() {
    let calls = |children: [Tree; 2]| {
        let count = Cell::new(0);
        Tree::list(children).fold(|_| count.set(count.get() + 1), |_| count.set(count.get() + 1));
        count.get()
    };
    for leaf in [|| Tree::atom(0), || Tree::list([])] {
        let shared = leaf();
        assert_eq!((calls([shared.clone(), shared]), calls([leaf(), leaf()])), (2, 3));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_order_is_the_derived_one(common in trees(), a in trees(), b in trees(), number: u64) {
        let derived = |tree: &Tree| tree.fold(Derived::Atom, Derived::List);
        let [a, b] = [a, b].map(|last| Tree::list([common.clone(), last]));
        prop_assert_eq!(a.cmp(&b), derived(&a).cmp(&derived(&b)));
        prop_assert_eq!(derived(&Tree::atom(number)), Derived::Atom(number));
    }

    #[test]
    fn every_number_is_a_tree(rank in any::<u128>(), shift in 0..128u8, urelements in 0..12u64) {
        let rank = BigUint::from(rank >> shift);
        round_trips(Sets, urelements, &rank);
        round_trips(Differences, urelements, &rank);
        round_trips(RunLengths, urelements, &rank);
        round_trips(Tuples, urelements, &rank);
        round_trips(Permutations, urelements, &rank);
    }

    #[test]
    fn every_tree_is_a_function(tree in trees()) {
        let (gaps, runs) = (Hereditary::with_urelements(Differences, 3), Hereditary::with_urelements(RunLengths, 3));
        prop_assert_eq!(&gaps.unrank(&gaps.rank::<Giant>(&tree)?)?, &tree);
        prop_assert_eq!(&runs.unrank(&runs.rank::<Giant>(&tree)?)?, &tree);
        prop_assert_eq!(tree.to_string().parse(), Ok(tree));
    }
}

#[test]
fn ranks_that_no_bit_string_can_hold() {
    let sets = Hereditary::new(Sets);
    let nested = sets.parse(&("{".repeat(11) + &"}".repeat(11))).unwrap();
    assert_eq!(
        (sets.rank(&nested), sets.unrank(&Giant::tower(9))),
        (Ok(Giant::tower(9)), Ok(nested.clone()))
    );
    assert!(matches!(sets.rank::<BigUint>(&nested), Err(Error::TooLarge { .. })));

    let rank = (0..100).fold(Giant::ZERO, |x, _| x.exp2() + x);
    let ordinal = sets.unrank(&rank).unwrap();
    assert_eq!((ordinal.children().count(), sets.rank(&ordinal)), (100, Ok(rank.clone())));
    assert_eq!(sets.graphviz(&ordinal).matches("->").count(), 5050);
    assert!(sets.size(&rank) > 10_000);
}

#[test]
fn deep_trees_on_a_small_stack() {
    on_small_stack(|| {
        let (sets, state) = (Hereditary::new(Sets), RandomState::new());
        let text = "{".repeat(100_002) + &"}".repeat(100_002);
        let (tree, rank) = (sets.parse(&text).unwrap(), Giant::tower(100_000));
        let again = sets.unrank(&rank).unwrap();
        assert!(tree == again && state.hash_one(&tree) == state.hash_one(&again));
        assert!(sets.notation(&tree).to_string() == text && format!("{tree:?}").len() < 200);
        assert!(sets.height(&rank) == 100_001 && sets.rank(&tree) == Ok(rank));
        assert_eq!(sets.graphviz(&tree).matches("->").count(), 100_001);
    });
}

#[test]
fn bad_trees_and_texts_name_their_cause() {
    let sets = Hereditary::with_urelements(Sets, 2);
    for (text, position, cause) in [
        ("{0,{2}}", 4, "the atom 2 is out of range: there are 2 urelements"),
        ("{1,{{0,1},{1,0}}}", 3, "index 1 repeats"),
        ("{0 1}", 3, "expected ',' or '}'"),
        ("{0,}", 3, "found '}'"),
        ("{,0}", 1, "found ','"),
        ("{(0)}", 1, "expected '{'"),
        ("(0, 1)", 2, "separate items with spaces, as in `(0 1)`, or use braces"),
        ("(0 {})", 3, "round brackets or braces, but not both"),
        ("{99999999999999999999}", 1, "below 2^64"),
    ] {
        let error = sets.parse(text).unwrap_err();
        assert!(error.position() == position && error.cause().contains(cause), "{text}: {error}");
    }
    assert!(matches!(
        sets.rank::<Giant>(&Tree::atom(2)),
        Err(Error::AtomOutOfRange { atom: 2, .. })
    ));
    assert!(Hereditary::new(Tuples).rank::<Giant>(&"(())".parse().unwrap()).is_err());
    assert!(matches!(
        Hereditary::new(Tuples).size(&Giant::tower(7)).try_value(),
        Err(Error::TooLarge { .. })
    ));
}

/// Sets that count their decodings. If `is_circular`, each also contains itself.
struct Watched<'a> {
    decodings: &'a Cell<u32>,
    is_circular: bool,
}

impl Encoding for Watched<'_> {
    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
        Sets.encode(items)
    }

    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
        self.decodings.update(|count| count + 1);
        Ok(Sets.decode(rank)?.into_iter().chain(self.is_circular.then(|| rank.clone())).collect())
    }
}

#[test]
fn an_encoding_of_ones_own_is_decoded_only_as_far_as_asked() {
    let decodings = &Cell::new(0);
    assert!(Hereditary::new(Watched { decodings, is_circular: false }).size(&u64::MAX) > 10);
    assert_eq!(decodings.get(), 10);
    let circular = Hereditary::new(Watched { decodings, is_circular: true }).unrank(&5);
    assert!(circular.unwrap_err().to_string().contains("inside itself"));
}
