//! A `Giant` as a shape under the run-length pairing.
//!
//! `pair(first, rest)` is `rest` with one more run below it, which has `first + 1` bits. So
//! the children of a number are the lengths of its runs, each less one: 0b11000 has 2 and 1.

use std::collections::HashMap;

use crate::giant::Giant;
use crate::shape::{BinaryTree, Catalan, Memo, Storage, Subtree};
use crate::support::error::Limit;
use crate::support::stack;
use crate::{Error, shape};

impl Giant {
    /// The number of pairs in the number's run-length tree: Tarau's measure of how much it takes to
    /// write it down. A step for each run of each distinct subtree. It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let mersenne = Giant::from(82_589_933u64).exp2() - 1u8;
    /// assert_eq!(mersenne.tree_size(), Giant::from(27u8));
    /// ```
    #[must_use]
    pub fn tree_size(&self) -> Self {
        self.fold(&mut HashMap::new(), &|sizes| {
            sizes.into_iter().fold(Self::ZERO, |sum, size: Self| sum + size + 1u8)
        })
    }

    /// The number whose run-length tree has the two sides of every pair swapped, which trades width
    /// for height. A step for each run of each distinct subtree of either. It cannot fail.
    ///
    /// ```
    /// use supernatural::Giant;
    ///
    /// let dual = Giant::from(0b101010u8).dual();
    /// assert_eq!(dual.to_string(), "2^2^65536 - 1");
    /// assert_eq!(dual.dual(), Giant::from(42u8));
    /// ```
    #[must_use]
    pub fn dual(&self) -> Self {
        fn mirror(tree: Subtree<'_>, memo: &mut Memo<BinaryTree>) -> BinaryTree {
            let Some((first, rest)) = tree.sides() else { return BinaryTree::empty() };
            memo.get(tree, |memo| BinaryTree::pair(mirror(rest, memo), mirror(first, memo)))
        }
        shape::convert(&mirror(self.to_tree().root(), &mut Memo::default()))
    }

    /// Combines the results for the children, once for each distinct number.
    fn fold<R: Clone>(&self, known: &mut HashMap<Self, R>, node: &impl Fn(Vec<R>) -> R) -> R {
        if let Some(result) = known.get(self) {
            return result.clone();
        }
        let result =
            node(stack::grow(|| self.children().map(|child| child.fold(known, node)).collect()));
        known.insert(self.clone(), result.clone());
        result
    }
}

/// The same pairing as that of `BigUint`, with no limit. `pair` and `split` are each a shift.
impl Catalan for Giant {
    const STORAGE: Storage<Self> = Storage::Shared;

    fn empty() -> Self {
        Self::ZERO
    }

    fn pair(first: Self, rest: Self) -> Self {
        if rest.bit(0) { rest << (first + 1u8) } else { ((rest + 1u8) << (first + 1u8)) - 1u8 }
    }

    fn split(&self) -> Option<(Self, Self)> {
        // Adding one to an odd number turns its lowest run into zeros.
        let run = (self + u8::from(self.bit(0))).trailing_zeros()?;
        Some((&run - 1u8, self >> run))
    }

    fn has_odd_width(&self) -> bool {
        self.bit(0)
    }

    fn children(&self) -> impl Iterator<Item = Self> + use<> {
        self.runs().map(|run| run - 1u8)
    }

    fn try_from_children(children: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        Self::from_run_codes(&Vec::from_iter(children), Limit::NONE)
    }

    fn to_tree(&self) -> BinaryTree {
        self.fold(&mut HashMap::new(), &|children| BinaryTree::from_list(children.into_iter()))
    }
}
