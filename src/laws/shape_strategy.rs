//! Random shapes that shrink.

use std::fmt::Debug;
use std::marker::PhantomData;

use proptest::collection::SizeRange;
use proptest::prelude::*;
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

use crate::catalan::{self, Catalan, Parens};
use crate::shape::from_brackets;

/// Shapes whose number of pairs is drawn evenly from `sizes`. Each shape of a size is equally
/// likely, and takes linear time.
///
/// A shape shrinks by losing pairs of brackets, while what was inside them stays. At the least size
/// it gets flatter instead, towards `()()…`.
///
/// A shape that `T` cannot hold is drawn again, and counts as a rejected case. So does a size that
/// is past the limit of [`catalan::random`]. A `BigUint` or a `Dyadic` holds few shapes of over a
/// dozen pairs, and those can be huge numbers, so keep their sizes below that.
///
/// # Panics
///
/// When it is run, if `sizes` is empty, as the strategies of `proptest` do.
///
/// ```
/// use proptest::prelude::*;
/// use supernatural::catalan::{self, BinaryTree};
/// use supernatural::laws::shapes;
///
/// proptest!(|(tree in shapes::<BinaryTree>(1..100))| {
///     prop_assert!(catalan::depth(&tree) <= catalan::size(&tree) && catalan::size(&tree) < 100);
/// });
/// ```
///
/// To test a lazy measure, check its value against plain recursion, and count what a question
/// forces:
///
/// ```
/// use std::cell::Cell;
///
/// use proptest::prelude::*;
/// use supernatural::catalan::{Catalan, MultiwayTree};
/// use supernatural::{Super, laws, measure::Walk};
///
/// // The code under test. It counts the nodes whose children it asks for.
/// fn height(tree: MultiwayTree, opened: &Cell<u64>) -> Super<'_> {
///     let children = |node: &MultiwayTree| {
///         opened.set(opened.get() + 1);
///         node.children()
///     };
///     Walk::new(tree, children).max_height()
/// }
///
/// fn plain_height(tree: &MultiwayTree) -> u64 {
///     tree.children().map(|child| 1 + plain_height(&child)).max().unwrap_or(0)
/// }
///
/// proptest!(|(tree in laws::shapes::<MultiwayTree>(0..200), limit in 0..20u64)| {
///     let opened = Cell::new(0);
///     prop_assert_eq!(height(tree.clone(), &opened) > limit, plain_height(&tree) > limit);
///
///     // In the word, each `(` is a step down to a new node. No node past the one that decides is opened.
///     let depths = tree.brackets().scan(0, |depth, opens| {
///         *depth = if opens { *depth + 1 } else { *depth - 1 };
///         (*depth <= limit).then_some(opens)
///     });
///     prop_assert_eq!(opened.get(), 1 + depths.filter(|&opens| opens).count() as u64);
/// });
/// ```
pub fn shapes<T: Catalan + Debug>(sizes: impl Into<SizeRange>) -> impl Strategy<Value = T> + Clone {
    Shapes { sizes: sizes.into(), shape: PhantomData }
}

#[derive(Clone, Debug)]
struct Shapes<T> {
    sizes: SizeRange,
    shape: PhantomData<fn() -> T>,
}

impl<T: Catalan + Debug> Strategy for Shapes<T> {
    type Tree = Shrinking<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let least = self.sizes.start();
        assert!(least < self.sizes.end_excl(), "the range of sizes is empty");
        loop {
            let pairs = runner.rng().random_range(least..self.sizes.end_excl());
            let drawn = catalan::random::<Parens>(pairs, |n| runner.rng().random_range(0..n));
            match drawn.and_then(|word| Case::new(word.brackets().collect())) {
                Ok(case) => return Ok(Shrinking::new(case, least)),
                Err(error) => runner.reject_local(error.to_string())?,
            }
        }
    }
}

/// A shape, and its brackets.
struct Case<T> {
    shape: T,
    word: Vec<bool>,
}

impl<T: Catalan> Case<T> {
    fn new(word: Vec<bool>) -> Result<Self, crate::Error> {
        Ok(Self { shape: from_brackets(word.iter().copied())?, word })
    }
}

/// Tries to remove each block of pairs in turn, with ever shorter blocks. It goes on with single
/// pairs until none can be removed.
struct Shrinking<T> {
    /// The least case that is known to fail.
    failing: Case<T>,
    on_trial: Option<Case<T>>,
    least_pairs: usize,
    /// The next block to remove, by the order in which the pairs open.
    block_start: usize,
    block_len: usize,
    has_shrunk_in_this_pass: bool,
}

impl<T: Catalan> Shrinking<T> {
    fn new(failing: Case<T>, least_pairs: usize) -> Self {
        let block_len = (failing.word.len() / 2).next_power_of_two();
        let has_shrunk_in_this_pass = false;
        Self {
            failing,
            on_trial: None,
            least_pairs,
            block_start: 0,
            block_len,
            has_shrunk_in_this_pass,
        }
    }

    /// Puts the next smaller case on trial, if there is one.
    fn try_next(&mut self) -> bool {
        // At the least size a pair that is removed comes back as `()` in front, which would change
        // nothing for the `()` that are there already. Any other makes the word flatter.
        let (pairs, mut settled) = (self.failing.word.len() / 2, 0);
        if pairs == self.least_pairs {
            settled = self.failing.word.chunks(2).take_while(|two| *two == [true, false]).count();
        }
        while self.on_trial.is_none() {
            self.block_start = self.block_start.max(settled);
            if self.block_start < pairs {
                self.on_trial = Case::new(self.without_block()).ok();
                self.block_start += self.block_len;
            } else if self.block_len > 1 || self.has_shrunk_in_this_pass {
                (self.block_start, self.block_len) = (0, self.block_len.div_ceil(2));
                self.has_shrunk_in_this_pass = false;
            } else {
                return false;
            }
        }
        true
    }

    /// The failing word without the block, after as many `()` as the least size needs.
    fn without_block(&self) -> Vec<bool> {
        let block = self.block_start..self.block_start + self.block_len;
        let (mut opened, mut open_are_kept) = (0.., Vec::new());
        let mut kept = self.failing.word.clone();
        kept.retain(|&opens| {
            if !opens {
                return open_are_kept.pop() == Some(true);
            }
            let is_kept = opened.next().is_some_and(|pair| !block.contains(&pair));
            open_are_kept.push(is_kept);
            is_kept
        });
        [[true, false].repeat(self.least_pairs.saturating_sub(kept.len() / 2)), kept].concat()
    }
}

impl<T: Catalan + Debug> ValueTree for Shrinking<T> {
    type Value = T;

    fn current(&self) -> T {
        self.on_trial.as_ref().unwrap_or(&self.failing).shape.clone()
    }

    /// The case on trial failed too.
    fn simplify(&mut self) -> bool {
        if let Some(smaller) = self.on_trial.take() {
            // Other pairs have moved into the block's place.
            self.block_start -= self.block_len;
            (self.failing, self.has_shrunk_in_this_pass) = (smaller, true);
        }
        self.try_next()
    }

    /// The case on trial passed, so the failing one is current again.
    fn complicate(&mut self) -> bool {
        self.on_trial.take().is_some()
    }
}
