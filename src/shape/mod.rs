//! The `Catalan` trait, and what can be done with any shape.

mod naturals;
pub(crate) mod packed;
mod parens;
mod storage;
mod subtree;
mod text;
mod tree;
mod words;

use std::convert::Infallible;
use std::iter;

use itertools::process_results;
pub use naturals::Dyadic;
pub use parens::Parens;
pub(crate) use storage::{Storage, count_brackets, from_bits, from_brackets};
pub(crate) use subtree::{Memo, Subtree};
pub use text::graphviz;
pub(crate) use text::{draw, read_word, word};
pub use tree::{BinaryTree, MultiwayTree};
pub use words::{from_word, to_word};

use crate::lazy::feed;
use crate::support::error::OrPanic;
use crate::{Error, Super};

/// A family of shapes, each of which is [`empty`](Self::empty) or one [`pair`](Self::pair).
///
/// `split` must undo `pair`, and `==` must hold just of shapes that are built alike. The other
/// methods follow from those three. Override one to make it faster, never to change its result.
///
/// In the *list view*, `pair(first, rest)` is `rest` with `first` as a new first child. That makes
/// a shape a multiway tree, and a word of balanced brackets.
///
/// # Costs
///
/// Arithmetic calls `split` and `clone` at every step, and its stated costs assume that **both are
/// O(1)**. So share the two sides, as `Rc` does below. With a `Box`, each call would copy a whole
/// subtree, and one sum of 1,000 bits would take seconds. For long numbers, keep
/// [`has_odd_width`](Self::has_odd_width) at hand too. With the feature `proptest`,
/// `laws::check_shape` tests an implementation.
///
/// ```
/// use std::rc::Rc;
///
/// use supernatural::BigUint;
/// use supernatural::catalan::{Catalan, RunLength};
///
/// #[derive(Clone, PartialEq, Eq)]
/// enum Type {
///     Base,
///     Arrow(Rc<(Type, Type)>),
/// }
///
/// impl Catalan for Type {
///     fn empty() -> Self {
///         Type::Base
///     }
///     fn pair(from: Self, to: Self) -> Self {
///         Type::Arrow(Rc::new((from, to)))
///     }
///     fn split(&self) -> Option<(Self, Self)> {
///         let Type::Arrow(sides) = self else { return None };
///         Some((sides.0.clone(), sides.1.clone()))
///     }
/// }
///
/// let [a, b] = [3u8, 5].map(|base| BigUint::from(base).pow(500));
/// let sum = RunLength::<Type>::from(a.clone()) + RunLength::from(b.clone());
/// assert_eq!(sum.to_biguint(), Some(a + b));
/// ```
pub trait Catalan: Clone + Eq {
    /// Not part of the interface.
    #[doc(hidden)]
    const STORAGE: Storage<Self> = Storage::Unknown;

    /// The shape with no pairs.
    ///
    /// ```
    /// use supernatural::catalan::{Catalan, Parens};
    /// assert_eq!(Parens::empty().to_string(), "()");
    /// ```
    fn empty() -> Self;

    /// The shape made of `first` and `rest`.
    ///
    /// # Panics
    ///
    /// Where [`try_pair`](Self::try_pair) returns an error.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert_eq!(BigUint::pair(2u8.into(), 1u8.into()), BigUint::from(8u8));
    /// ```
    #[doc(alias = "arrow")]
    fn pair(first: Self, rest: Self) -> Self;

    /// The two sides of a pair, or `None` for the empty shape.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert_eq!(BigUint::from(8u8).split(), Some((2u8.into(), 1u8.into())));
    /// ```
    fn split(&self) -> Option<(Self, Self)>;

    /// The checked form of [`pair`](Self::pair), at the same cost.
    ///
    /// # Errors
    ///
    /// If this type cannot hold the result. Trees always can; bit strings stop at 2^30 bits.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert!(BigUint::try_pair(u64::MAX.into(), BigUint::ZERO).is_err());
    /// ```
    fn try_pair(first: Self, rest: Self) -> Result<Self, Error> {
        Ok(Self::pair(first, rest))
    }

    /// Whether this is the empty shape. By default, one `==`.
    ///
    /// ```
    /// use supernatural::catalan::{BinaryTree, Catalan};
    /// assert!(BinaryTree::empty().is_empty());
    /// ```
    fn is_empty(&self) -> bool {
        *self == Self::empty()
    }

    /// Whether the number of children is odd, which is the parity of a
    /// [`RunLength`](crate::catalan::RunLength).
    ///
    /// By default, one `split` per child. Arithmetic asks at every step, so keep it at hand.
    ///
    /// ```
    /// use supernatural::catalan::{Catalan, Parens};
    /// assert!("(()()())".parse::<Parens>().unwrap().has_odd_width());
    /// ```
    fn has_odd_width(&self) -> bool {
        self.children().count() % 2 == 1
    }

    /// The list view, lazily. By default, one `split` per child.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert!(BigUint::from(2014u32).children().eq([0u8, 3, 0, 4].map(BigUint::from)));
    /// ```
    #[doc(alias = "to_list")]
    fn children(&self) -> impl Iterator<Item = Self> + use<Self> {
        let mut rest = self.clone();
        iter::from_fn(move || {
            let first;
            (first, rest) = rest.split()?;
            Some(first)
        })
    }

    /// The shape with this list view. By default, one `pair` per child.
    ///
    /// # Errors
    ///
    /// If this type cannot hold the result.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert_eq!(BigUint::try_from_children([0u8, 3, 0, 4].map(BigUint::from)), Ok(2014u32.into()));
    /// ```
    #[doc(alias = "from_list")]
    fn try_from_children(children: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        let mut last_first = Vec::from_iter(children).into_iter().rev();
        last_first.try_fold(Self::empty(), |rest, first| Self::try_pair(first, rest))
    }

    /// The balanced word, lazily, with `true` for an opening bracket. The outermost pair is left
    /// out. By default, a step of [`children`](Self::children) per bracket.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert!(BigUint::from(3u8).brackets().eq([true, true, false, false]));
    /// ```
    fn brackets(&self) -> impl Iterator<Item = bool> {
        let mut path = vec![self.children()];
        iter::from_fn(move || {
            if let Some(child) = path.last_mut()?.next() {
                path.push(child.children());
                return Some(true);
            }
            path.pop();
            path.last().map(|_| false)
        })
    }

    /// The same shape as a [`BinaryTree`], through which [`convert`] goes. By default, linear in
    /// [`brackets`](Self::brackets); a type that shares subtrees can do better.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert_eq!(format!("{:?}", BigUint::from(2u8).to_tree()), "C E (C E E)");
    /// ```
    fn to_tree(&self) -> BinaryTree {
        BinaryTree::from_brackets(self.brackets())
    }

    /// The same shape as `tree`. By default, one [`try_from_children`](Self::try_from_children) for
    /// each subtree that `tree` does not share.
    ///
    /// # Errors
    ///
    /// If this type cannot hold the result.
    ///
    /// ```
    /// use supernatural::{BigUint, catalan::Catalan};
    /// assert_eq!(BigUint::try_from_tree(&"(()())".parse().unwrap()), Ok(2u8.into()));
    /// ```
    fn try_from_tree(tree: &BinaryTree) -> Result<Self, Error> {
        fn build<T: Catalan>(
            tree: Subtree<'_>,
            memo: &mut Memo<Result<T, Error>>,
        ) -> Result<T, Error> {
            memo.get(tree, |memo| {
                let children = tree.children().map(|child| build(child, memo));
                process_results(children, |children| T::try_from_children(children))?
            })
        }
        build(tree.root(), &mut Memo::default())
    }
}

/// The same shape in another family. Linear in the number of pairs, and between trees O(1).
///
/// # Panics
///
/// Where [`try_convert`] returns an error.
///
/// ```
/// use supernatural::{BigUint, catalan::{MultiwayTree, convert}};
///
/// let tree: MultiwayTree = convert(&BigUint::from(42u8));
/// assert_eq!(format!("{tree:?}"), "F [F [],F [],F [],F [],F [],F []]");
/// ```
#[track_caller]
pub fn convert<A: Catalan, B: Catalan>(shape: &A) -> B {
    try_convert(shape).or_panic()
}

/// The checked form of [`convert`], at the same cost.
///
/// # Errors
///
/// If the target cannot hold the result, as a bit string cannot hold a tower.
///
/// ```
/// use supernatural::{BigUint, catalan::{Parens, try_convert}};
///
/// let tower: Parens = "(((((((())))))))".parse().unwrap();
/// assert!(try_convert::<_, BigUint>(&tower).is_err());
/// ```
pub fn try_convert<A: Catalan, B: Catalan>(shape: &A) -> Result<B, Error> {
    /// A number that fits in memory has fewer. In a word, each level copies what is below it.
    const LEVELS: u8 = 8;
    fn by_children<A: Catalan, B: Catalan>(shape: &A, levels: u8) -> Result<B, Error> {
        if !A::STORAGE.is_bit_string() || levels == 0 {
            return B::try_from_tree(&shape.to_tree());
        }
        if shape.is_empty() {
            return Ok(B::empty());
        }
        let children = shape.children().map(|child| by_children(&child, levels - 1));
        process_results(children, |children| B::try_from_children(children))?
    }
    let is_word_to_tree = matches!(A::STORAGE, Storage::Parens(_)) && !B::STORAGE.is_bit_string();
    by_children(shape, if is_word_to_tree { 0 } else { LEVELS })
}

/// The number of pairs in a shape, with a part of one for each. It cannot fail.
///
/// `size > n` reads the shape's [`brackets`](Catalan::brackets) up to pair `n + 1`, so it is quick
/// on a tree that sharing has made exponentially large.
///
/// ```
/// use supernatural::catalan::{self, BinaryTree, Catalan};
///
/// let huge = (0..200).fold(BinaryTree::empty(), |x, _| BinaryTree::pair(x.clone(), x));
/// assert!(catalan::size(&huge) > 1000);
/// ```
pub fn size<T: Catalan>(shape: &T) -> Super<'_> {
    feed::ones(shape.brackets().map(Ok::<_, Infallible>))
}

/// The height of a shape's list view, with a part of one for each level. It cannot fail.
///
/// `depth > n` reads the shape's [`brackets`](Catalan::brackets) until `n + 1` are open.
///
/// ```
/// use supernatural::catalan::{self, Parens};
///
/// assert_eq!(catalan::depth(&"(()(()))".parse::<Parens>().unwrap()), 2);
/// ```
pub fn depth<T: Catalan>(shape: &T) -> Super<'_> {
    let mut below_deepest = 0u64;
    feed::ones(shape.brackets().map(move |opens| {
        let is_deeper = opens && below_deepest == 0;
        below_deepest = if opens { below_deepest.saturating_sub(1) } else { below_deepest + 1 };
        Ok::<_, Infallible>(is_deeper)
    }))
}
