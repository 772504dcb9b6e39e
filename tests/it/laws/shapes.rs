//! The strategy for shapes, and the check of a shape type.

use std::cell::Cell;
use std::ops::Range;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, TestError, TestRunner};
use supernatural::catalan::{
    self, BinaryTree, Catalan, Dyadic, MultiwayTree, Parens, convert, to_word,
};
use supernatural::{BigUint, Error, Giant, laws};

use crate::support::{panic_message, seeded};

fn least_failing(sizes: Range<usize>, fails: impl Fn(&Parens) -> bool) -> String {
    let outcome = TestRunner::new(seeded(256)).run(&laws::shapes(sizes.clone()), |shape| {
        assert!(sizes.contains(&(to_word(&shape).len() / 2)));
        if fails(&shape) { Err(TestCaseError::fail("as it should")) } else { Ok(()) }
    });
    let Err(TestError::Fail(reason, shape)) = outcome else { panic!("nothing failed") };
    assert_eq!(reason.message(), "as it should");
    to_word(&shape)
}

#[test]
fn a_shape_shrinks_to_the_least_that_fails() {
    assert_eq!(least_failing(0..2000, |_| true), "");
    assert_eq!(least_failing(0..2000, |shape| catalan::depth(shape) > 3), "(((())))");
    assert_eq!(least_failing(0..2000, |shape| shape.children().count() > 2), "()()()");
    assert_eq!(least_failing(0..100, |shape| catalan::size(shape) > 9).len(), 20);
    assert_eq!(least_failing(5..100, |_| true), "()()()()()");
    assert_eq!(least_failing(5..6, |shape| catalan::depth(shape) > 2), "()()((()))");
}

/// `proptest` calls `complicate` until it fails, once it has run out of iterations.
#[test]
fn shrinking_can_be_given_up_at_once() {
    let mut case =
        laws::shapes::<Parens>(100..200).new_tree(&mut TestRunner::new(seeded(1))).unwrap();
    let failing = case.current();
    assert!(case.simplify() && case.current() != failing);
    assert!(case.complicate() && !case.complicate() && case.current() == failing);
}

#[test]
fn shapes_shrink_inside_other_strategies() {
    let deep = laws::shapes::<Parens>(0..50).prop_filter("deep", |shape| catalan::depth(shape) > 1);
    let outcome = TestRunner::new(seeded(256)).run(&(deep.clone(), deep), |(a, b)| {
        prop_assert!(catalan::depth(&a) < 3 || catalan::depth(&b) < 4);
        Ok(())
    });
    let Err(TestError::Fail(_, (a, b))) = outcome else { panic!("nothing failed") };
    assert_eq!([to_word(&a), to_word(&b)], ["((()))", "(((())))"]);
}

#[test]
fn each_size_and_each_shape_is_about_as_likely() {
    let (mut runner, shapes) = (TestRunner::new(seeded(1)), laws::shapes::<Parens>(3..=4));
    let counts = (0..14_000).map(|_| shapes.new_tree(&mut runner).unwrap().current()).counts();
    for (pairs, likely) in [(3, 1250..1550), (4, 400..600)] {
        assert!(catalan::shapes(pairs).all(|shape| likely.contains(&counts[&shape])), "{counts:?}");
    }
}

#[test]
fn what_cannot_be_drawn_is_rejected() {
    let mut runner = TestRunner::new(Config { max_local_rejects: 200, ..seeded(1) });
    for _ in 0..50 {
        let number = laws::shapes::<BigUint>(6).new_tree(&mut runner).unwrap().current();
        assert_eq!(catalan::size(&number), 6);
    }
    assert!(laws::shapes::<Parens>(usize::MAX / 2).new_tree(&mut runner).is_err());
    assert!(runner.to_string().contains("pairs in a shape"));
    let empty = || laws::shapes::<Parens>(3..3).new_tree(&mut runner).is_ok();
    assert!(panic_message(empty).contains("empty"));
}

#[test]
fn the_crates_own_shapes_keep_the_laws() {
    use laws::check_shape as check;
    let checks = [check::<BinaryTree>, check::<MultiwayTree>, check::<Parens>, check::<Giant>];
    for check in checks.into_iter().chain([check::<BigUint>, check::<Dyadic>]) {
        check().unwrap();
    }
}

thread_local! {
    /// The method of `Faulty` that goes wrong, and from how many pairs on.
    static FAULT: Cell<(&'static str, u64)> = const { Cell::new(("", 0)) };
}

/// It has no `Debug`, which the check must not need.
#[derive(Clone, Eq)]
struct Faulty(BinaryTree);

fn is_wrong(method: &str, tree: &BinaryTree) -> bool {
    FAULT.get().0 == method && catalan::size(tree) >= FAULT.get().1
}

impl Faulty {
    /// The tree, with a child too many if `method` goes wrong.
    fn seen_by(method: &str, tree: BinaryTree) -> BinaryTree {
        if is_wrong(method, &tree) { BinaryTree::pair(BinaryTree::empty(), tree) } else { tree }
    }
}

impl PartialEq for Faulty {
    fn eq(&self, other: &Self) -> bool {
        let both = |method| is_wrong(method, &self.0) && is_wrong(method, &other.0);
        (self.0 == other.0 || both("differ")) && !both("equal")
    }
}

impl Catalan for Faulty {
    fn empty() -> Self {
        Self(BinaryTree::empty())
    }
    fn pair(first: Self, rest: Self) -> Self {
        Self(Self::seen_by("`pair` undoes", BinaryTree::pair(first.0, rest.0)))
    }
    fn try_pair(first: Self, rest: Self) -> Result<Self, Error> {
        let pair = BinaryTree::pair(first.0, rest.0);
        assert!(!is_wrong("panics", &pair));
        if is_wrong("`try_pair`", &pair) { Err(Error::Overflow) } else { Ok(Self(pair)) }
    }
    fn split(&self) -> Option<(Self, Self)> {
        let (first, rest) = Self::seen_by("`split` undoes", self.0.clone()).split()?;
        Some((Self(first), Self(rest)))
    }
    fn is_empty(&self) -> bool {
        self.0.is_empty() != is_wrong("is_empty", &self.0)
    }
    fn has_odd_width(&self) -> bool {
        Self::seen_by("has_odd_width", self.0.clone()).has_odd_width()
    }
    fn children(&self) -> impl Iterator<Item = Self> + use<> {
        Self::seen_by("`children`", self.0.clone()).children().map(Self)
    }
    fn try_from_children(children: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        let tree = BinaryTree::try_from_children(children.into_iter().map(|child| child.0))?;
        Ok(Self(Self::seen_by("try_from_children", tree)))
    }
    fn brackets(&self) -> impl Iterator<Item = bool> {
        let endless = is_wrong("brackets", &self.0).then_some(true).into_iter().cycle();
        self.0.brackets().chain(endless)
    }
    fn to_tree(&self) -> BinaryTree {
        Self::seen_by("to_tree", self.0.clone())
    }
    fn try_from_tree(tree: &BinaryTree) -> Result<Self, Error> {
        Ok(Self(Self::seen_by("try_from_tree", convert(tree))))
    }
}

#[test]
fn each_fault_is_named() {
    laws::check_shape::<Faulty>().unwrap();
    let methods = [
        "equal",
        "`pair` undoes",
        "`split` undoes",
        "is_empty",
        "has_odd_width",
        "`children`",
        "try_from_children",
        "brackets",
        "to_tree",
        "try_from_tree",
        "panics",
    ];
    let small_or_large = itertools::iproduct!(methods, [2, 40]);
    for (method, pairs) in small_or_large.chain([("differ", 2), ("`try_pair`", 1)]) {
        FAULT.set((method, pairs));
        let report = laws::check_shape::<Faulty>().unwrap_err().to_string();
        assert!(report.lines().next().unwrap().contains(method), "{method}: {report}");
        if report.contains("\nx = ") {
            let shown = report.matches('(').count() as u64;
            assert_eq!(shown, pairs, "the case is not the least: {report}");
        }
    }
}

#[test]
fn the_listing_of_finite_numbers_skips_and_ends() {
    let (mut stepped, numbers) = (laws::enumerate::<u8>(), laws::enumerate::<u8>);
    assert!((0..40).all(|index| numbers().nth(index).unwrap().strong_eq(&stepped.next().unwrap())));
    assert!(numbers().last().unwrap().into_parts().eq([1; 64]));
    assert!(panic_message(|| numbers().count()).contains("overflow"));
    if let Ok(left) = usize::try_from(u64::MAX - 39) {
        assert_eq!(stepped.size_hint(), (left, Some(left)));
        assert!(stepped.nth(left - 1).unwrap() == 64 && stepped.next().is_none());
    }
}
