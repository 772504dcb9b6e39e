//! The meters of a [`Walk`], and which traversal each kind of walk takes for them.

use std::convert::Infallible;
use std::hash::Hash;

use super::operand::sealed::{Private, Sealed};
use super::weighed::{OnGraph, OnPath};
use super::{Meter, Source};
use crate::measure::Walk;
use crate::measure::kinds::{Distinct, Shared};
use crate::measure::traversal::amount::Amount;
use crate::measure::traversal::heaviest::{Heaviest, Paths};
use crate::measure::traversal::structure::{Once, Structure};
use crate::measure::traversal::total::{Scale, Scaled, Total, Weights, one};

/// The sum of the weights of a walk's nodes: the meter of [`Walk::total`](Walk#method.total).
///
/// Goes depth-first. `total > n` stops at the node whose weight passes `n`, and does not expand it.
/// O(1) per edge, at any depth. A tree from [`Walk::new`] allocates nothing up to 16 levels. After
/// `shared` or `distinct`, it keeps each node's key.
///
/// After `shared`, a [cycle](Walk#cycles) that adds weight makes it
/// [infinite](Meter#infinity). Otherwise it fails only as any [`Meter`] can.
///
/// ```
/// use supernatural::{measure::Walk, meter};
///
/// // Definition 0 is three bytes, and each other is ten uses of the one before it.
/// let uses = |&n: &u32| n.checked_sub(1).into_iter().flat_map(|used| [used; 10]);
/// let own_bytes = |&n: &u32| if n == 0 { 3 } else { 0 };
/// let walk = Walk::new(30, uses);
///
/// assert!(meter::total(walk, own_bytes) > 1000);
/// assert!(meter::total(walk.shared(), own_bytes) == 3 * 10u128.pow(30));
/// assert!(meter::total(walk.distinct(), own_bytes) == 3);
/// ```
///
/// **Printing the meter walks everything that is left**, as [`value`](Meter::value) does. To report
/// a limit that was passed, print its [`lower_bound`](Meter::lower_bound).
///
/// If nodes are references or `Rc`s, tell them apart by address, with
/// [`shared_by`](Walk::shared_by) or [`distinct_by`](Walk::distinct_by). Plain `shared` and
/// `distinct` hash the node, and a derived `Hash` reads everything below it, once for each path.
///
/// ```
/// use std::rc::Rc;
/// use supernatural::{measure::Walk, meter};
///
/// struct Task { cost: u32, needs: Vec<Rc<Task>> }
/// let task = |needs| Rc::new(Task { cost: 10, needs });
/// let root = (0..100).fold(task(vec![]), |last, _| task(vec![last; 2]));
///
/// // A node is a `&Rc<Task>`, and each closure receives a reference to that.
/// let walk = Walk::new(&root, |task| &task.needs).shared_by(|task| Rc::as_ptr(task));
/// let cost = meter::total(walk, |task| task.cost.into());
/// assert!(cost > 25 && cost.lower_bound() == 30);
/// ```
///
/// # Does it fit the line?
///
/// A pretty-printer asks that of every group. Measuring each in full is quadratic in their nesting,
/// but a meter stops at the margin. Count the text after the group too, up to the next place where
/// the line may break, or a closing bracket overruns.
///
/// ```
/// use supernatural::{measure::Walk, meter};
///
/// enum Doc { Word(&'static str), List(Vec<Doc>) }
///
/// fn fits(doc: &Doc, after: &str, columns: usize) -> bool {
///     let walk = Walk::new(doc, |doc| if let Doc::List(items) = doc { &items[..] } else { &[] });
///     let own_width = |doc: &&Doc| match doc {
///         Doc::Word(word) => meter::chars(word).value(),
///         Doc::List(items) => 2 + items.len().saturating_sub(1) as u64, // brackets and spaces
///     };
///     meter::total(walk, own_width) + meter::chars(after) <= columns
/// }
///
/// // (abs x), at the end of two enclosing lists.
/// let doc = Doc::List(vec![Doc::Word("abs"), Doc::Word("x")]);
/// assert!(fits(&doc, "))", 9) && !fits(&doc, "))", 8));
/// ```
#[inline]
pub fn total<G: Weighable, W: FnMut(&G::Node) -> u64>(walk: G, weight: W) -> Meter<G::Total<W>> {
    Meter::new(walk.total_source(Private, weight))
}

/// The sum of the weights, each multiplied by the factors of all the nodes above it: the meter of
/// [`Walk::scaled_total`](Walk#method.scaled_total).
///
/// It asks for a node's factor just before it would expand it, and a factor of zero expands
/// nothing. Otherwise it forces, costs and fails as [`total`] does. A product beyond `u64` is
/// multiplied out, which may allocate, only for a question that is about such numbers.
///
/// ```
/// use supernatural::{measure::Walk, meter};
///
/// // A query for 100 items, each with 100 items, and so on to a depth of 50.
/// let query = Walk::new(50u32, |depth| depth.checked_sub(1));
/// assert!(meter::scaled_total(query, |_| 1, |_| 100) > 5000); // weighs three nodes
/// ```
#[inline(always)]
pub fn scaled_total<G: Unfolding, W: FnMut(&G::Node) -> u64, F: FnMut(&G::Node) -> u64>(
    walk: G,
    weight: W,
    factor: F,
) -> Meter<G::ScaledTotal<W, F>> {
    Meter::new(walk.scaled_total_source(Private, weight, factor))
}

/// The greatest sum of the weights on a path from the root: the meter of
/// [`Walk::heaviest_path`](Walk#method.heaviest_path).
///
/// Goes depth-first. `heaviest_path > n` stops at the node whose path passes `n`. It costs and
/// fails as [`total`] does, but only a weight on a cycle itself makes it infinite.
///
/// ```
/// use supernatural::{measure::Walk, meter};
///
/// // How deeply the odd numbers nest.
/// assert_eq!(meter::heaviest_path(Walk::new(100u64, |&n| 0..n).shared(), |n| n % 2), 50);
/// ```
#[inline(always)]
pub fn heaviest_path<G: Unfolding, W: FnMut(&G::Node) -> u64>(
    walk: G,
    weight: W,
) -> Meter<G::HeaviestPath<W>> {
    Meter::new(walk.heaviest_path_source(Private, weight))
}

/// A [`Walk`] that cannot fail, and so has a [`total`]: one from `new` or `visit`, whether it is a
/// tree, `shared` or `distinct`.
///
/// This trait is sealed.
///
/// ```
/// use supernatural::measure::Walk;
/// use supernatural::meter::{self, Weighable};
///
/// fn is_large(walk: impl Weighable) -> bool {
///     meter::total(walk, |_| 1) > 1000
/// }
/// let walk = Walk::new(20u8, |&n| 0..n);
/// assert!(is_large(walk) && !is_large(walk.distinct()));
/// ```
/// ```compile_fail,E0277
/// use supernatural::{measure::Walk, meter};
///
/// _ = meter::total(Walk::try_new(0u8, |_| Ok::<_, ()>([Ok(0); 0])), |_| 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no meter",
    note = "a meter takes a `Walk` by value, from `new` or `visit`"
)]
pub trait Weighable: Sealed + Sized {
    /// The type of its nodes.
    type Node;
    /// The source of [`total`]. It is `Send` if the nodes, keys, closures and iterators are.
    type Total<W: FnMut(&Self::Node) -> u64>: Source;

    #[doc(hidden)]
    fn total_source<W: FnMut(&Self::Node) -> u64>(self, _: Private, weight: W) -> Self::Total<W>;
}

/// A [`Weighable`] walk in which a node counts once for each path to it, and which so has a
/// [`scaled_total`] and a [`heaviest_path`]: a tree, or a walk after `shared`.
///
/// This trait is sealed.
///
/// ```
/// use supernatural::measure::Walk;
/// use supernatural::meter::{self, Unfolding};
///
/// fn is_deep(walk: impl Unfolding) -> bool {
///     meter::heaviest_path(walk, |_| 1) > 16
/// }
/// assert!(is_deep(Walk::new(20u8, |&n| 0..n).shared()));
/// ```
/// ```compile_fail,E0277
/// use supernatural::{measure::Walk, meter};
///
/// _ = meter::heaviest_path(Walk::new(3u8, |&n| 0..n).distinct(), |_| 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no meter of its paths",
    note = "it takes a `Walk` from `new` or `visit`, as a tree or after `shared`, but not after `distinct`"
)]
pub trait Unfolding: Weighable {
    /// The source of [`scaled_total`].
    type ScaledTotal<W: FnMut(&Self::Node) -> u64, F: FnMut(&Self::Node) -> u64>: Source;
    /// The source of [`heaviest_path`].
    type HeaviestPath<W: FnMut(&Self::Node) -> u64>: Source;

    #[doc(hidden)]
    fn scaled_total_source<W: FnMut(&Self::Node) -> u64, F: FnMut(&Self::Node) -> u64>(
        self,
        _: Private,
        weight: W,
        factor: F,
    ) -> Self::ScaledTotal<W, F>;

    #[doc(hidden)]
    fn heaviest_path_source<W: FnMut(&Self::Node) -> u64>(
        self,
        _: Private,
        weight: W,
    ) -> Self::HeaviestPath<W>;
}

/// The error of a walk that cannot fail. It is a trait only to give the compiler this message.
#[diagnostic::on_unimplemented(
    message = "a walk from `try_new` can fail, so it has no meter",
    note = "call the walk's own method of that name, which gives a `Fallible`"
)]
trait Impossible {}

impl Impossible for Infallible {}

impl<T, C, S> Sealed for Walk<T, C, S> {}

impl<T, C: Structure<T, Children = I, Error: Impossible>, I> Weighable for Walk<T, C> {
    type Node = T;
    type Total<W: FnMut(&T) -> u64> = OnPath<T, C, I, Weights<W>, ()>;

    #[inline(always)]
    fn total_source<W: FnMut(&T) -> u64>(self, _: Private, weight: W) -> Self::Total<W> {
        OnPath::new(self.root, self.children, Weights(weight))
    }
}

impl<T, C: Structure<T, Children = I, Error: Impossible>, I> Unfolding for Walk<T, C> {
    type ScaledTotal<W: FnMut(&T) -> u64, F: FnMut(&T) -> u64> =
        OnPath<T, C, I, Scaled<W, F>, Scale>;
    type HeaviestPath<W: FnMut(&T) -> u64> = OnPath<T, C, I, Paths<W>, u128>;

    #[inline(always)]
    fn scaled_total_source<W: FnMut(&T) -> u64, F: FnMut(&T) -> u64>(
        self,
        _: Private,
        weight: W,
        factor: F,
    ) -> Self::ScaledTotal<W, F> {
        OnPath::new(self.root, self.children, Scaled::new(weight, factor))
    }

    #[inline(always)]
    fn heaviest_path_source<W: FnMut(&T) -> u64>(
        self,
        _: Private,
        weight: W,
    ) -> Self::HeaviestPath<W> {
        OnPath::new(self.root, self.children, Paths::new(weight))
    }
}

impl<T, C, I, KeyOf, K> Weighable for Walk<T, C, Shared<KeyOf>>
where
    C: Structure<T, Children = I, Error: Impossible>,
    KeyOf: FnMut(&T) -> K,
    K: Eq + Hash,
{
    type Node = T;
    type Total<W: FnMut(&T) -> u64> = OnGraph<T, C, I, KeyOf, K, Total<W, fn(&T) -> u64>, Amount>;

    #[inline]
    fn total_source<W: FnMut(&T) -> u64>(self, _: Private, weight: W) -> Self::Total<W> {
        OnGraph::new(self, Total::new(weight, one as _))
    }
}

impl<T, C, I, KeyOf, K> Unfolding for Walk<T, C, Shared<KeyOf>>
where
    C: Structure<T, Children = I, Error: Impossible>,
    KeyOf: FnMut(&T) -> K,
    K: Eq + Hash,
{
    type ScaledTotal<W: FnMut(&T) -> u64, F: FnMut(&T) -> u64> =
        OnGraph<T, C, I, KeyOf, K, Total<W, F>, Amount>;
    type HeaviestPath<W: FnMut(&T) -> u64> = OnGraph<T, C, I, KeyOf, K, Heaviest<W, u128>, u128>;

    #[inline]
    fn scaled_total_source<W: FnMut(&T) -> u64, F: FnMut(&T) -> u64>(
        self,
        _: Private,
        weight: W,
        factor: F,
    ) -> Self::ScaledTotal<W, F> {
        OnGraph::new(self, Total::new(weight, factor))
    }

    #[inline]
    fn heaviest_path_source<W: FnMut(&T) -> u64>(
        self,
        _: Private,
        weight: W,
    ) -> Self::HeaviestPath<W> {
        OnGraph::new(self, Heaviest::new(weight))
    }
}

impl<T, C, I, KeyOf, K> Weighable for Walk<T, C, Distinct<KeyOf>>
where
    C: Structure<T, Children = I, Error: Impossible>,
    KeyOf: FnMut(&T) -> K,
    K: Eq + Hash,
{
    type Node = T;
    type Total<W: FnMut(&T) -> u64> = OnPath<T, Once<C, KeyOf, K>, I, Weights<W>, ()>;

    #[inline]
    fn total_source<W: FnMut(&T) -> u64>(self, _: Private, weight: W) -> Self::Total<W> {
        let nodes = Once::new(self.children, self.sharing.0);
        OnPath::new(self.root, nodes, Weights(weight))
    }
}
