//! `Walk`: how to make one here, its measures in a file for each way of treating shared nodes, and
//! `mismatch` in `compare`.

mod compare;
mod distinct;
mod shared;
mod unshared;

use std::fmt;
use std::hash::Hash;

use super::kinds::{Distinct, Failing, Itself, Listed, Shared, Unshared, Visitor};

/// A tree or a graph, described once, with every measure of it.
///
/// Say where children come from, then what to do with a node that is met again, then what to
/// measure. To check a limit, pass the walk to a [`meter`](crate::meter), which is cheaper than
/// these methods. To compare two walks node by node, take [`mismatch`](Self#method.mismatch).
///
/// ```
/// use supernatural::measure::Walk;
///
/// // Definition 0 is three bytes, and each other is ten uses of the one before it.
/// let uses = |&n: &u32| n.checked_sub(1).into_iter().flat_map(|used| [used; 10]);
/// let own_bytes = |&n: &u32| if n == 0 { 3 } else { 0 };
/// let walk = Walk::new(19, uses);
///
/// assert!(walk.total(own_bytes) > 1000); // stops at the 334th copy of definition 0
/// assert_eq!(walk.shared().total(own_bytes).to_string(), "30000000000000000000");
/// assert_eq!(walk.distinct().size(), 20);
/// ```
///
/// | Children come from | A measure is |
/// |---|---|
/// | [`new`](Self::new): a closure that returns them | a [`Super`](crate::Super) |
/// | [`visit`](Self::visit): a closure that pushes them | a `Super` |
/// | [`try_new`](Self::try_new): a closure that can fail | a [`Fallible`](crate::Fallible) |
///
/// | A node that is met again | Is expanded | Counts |
/// |---|---|---|
/// | in a tree | again | again |
/// | after [`shared`](Self::shared) or [`shared_by`](Self::shared_by) | only once | again |
/// | after [`distinct`](Self::distinct) or [`distinct_by`](Self::distinct_by) | only once | only once |
///
/// # Measures
///
/// This table has each one's value at a node, and the type of its parts. No part overflows, and
/// neither does a comparison. A measure with `u64` parts can still be too large for its `value`,
/// which is then an error. [`widen`](crate::Super::widen) it first. After `try_new`, one with
/// `BigUint` parts is a [`BigFallible`](crate::BigFallible).
///
/// | Measure | At a node | Tree | Shared | Distinct |
/// |---|---|---|---|---|
/// | `size`, `level_sizes` | one, plus its children's | `u64` | `BigUint` | `u64` |
/// | `leaves` | its children's, or one if it has none | `u64` | `BigUint` | `u64` |
/// | `total` | its weight, plus its children's | `u64` | `BigUint` | `u64` |
/// | `scaled_total` | its weight, plus its factor times its children's | `BigUint` | `BigUint` | |
/// | `max_height` | one more than its children's greatest, or zero | `u64` | `u64` | |
/// | `heaviest_path` | its weight, plus its children's greatest | `u64` | `u64` | |
/// | `min_height` | one more than its children's least, or zero | `u64` | `u64` | `u64` |
/// | `lightest_path` | its weight, plus its children's least | `u64` | `u64` | `u64` |
///
/// So heights count edges, while a path whose weights are all one counts its nodes, and is one more.
///
/// Where the table has no type, the answer would depend on which path meets a node first. Those do
/// not compile.
///
/// ```compile_fail,E0599
/// supernatural::measure::Walk::new(3u8, |&n| 0..n).distinct().max_height();
/// ```
/// ```compile_fail,E0599
/// supernatural::measure::Walk::new(3u8, |&n| 0..n).distinct().shared();
/// ```
///
/// A measure expands and weighs no node until a question needs it to, and none recurses. It fails
/// only as its source does, or as any `Super` can. It takes the walk, so `clone` that for a second
/// one, or write a function that returns it: see [`kinds`](super::kinds).
///
/// # What is forced
///
/// | Question | Forces | Cannot end when |
/// |---|---|---|
/// | `size > n` | `n + 1` nodes, depth-first | |
/// | `leaves > n` | nodes up to leaf `n + 1`, depth-first | an endless path comes first |
/// | `max_height > n` | nodes up to the first of depth `n + 1`, depth-first | endless shallow subtrees come first |
/// | `min_height > n` | nodes down to depth `n`, or up to the first leaf | one of those levels is endless and has no leaf |
/// | `level_sizes > n` | whole levels | one of those levels is endless |
/// | `total > n`, `scaled_total > n` | nodes until their weights pass `n`, depth-first | endless weightless nodes come first |
/// | `heaviest_path > n` | nodes up to the first whose path passes `n`, depth-first | endless lighter paths come first |
/// | `lightest_path > n` | nodes whose paths weigh at most `n`, lightest first, or up to the first leaf | endlessly many of those nodes are lighter than every leaf, or one such node has endless children |
/// | any of these after `shared` or `distinct` | as for a tree, but each node once | as for a tree, or a node repeats children for ever |
///
/// No question ends if one call of your closure or iterator does not.
///
/// # Cycles
///
/// A tree measure cannot tell a cycle from an endless path. After `shared`, a cycle that adds
/// weight makes the rest of the measure [`infinity`](crate::Super::infinity) as soon as that is
/// seen.
///
/// | Measure | A cycle makes it infinite | Otherwise the cycle |
/// |---|---|---|
/// | `size`, `max_height` | always | |
/// | `level_sizes` | always, but it keeps its true parts, so a comparison finds it merely endless | |
/// | `total`, `scaled_total`, `leaves` | if a weight, or a leaf, is on it or can be reached from it | adds nothing |
/// | `heaviest_path` | if a weight is on it | adds nothing, and the paths out of it count |
/// | `min_height`, `lightest_path` | never, though they are infinite if no leaf can be reached | is no leaf, even if it weighs nothing |
#[derive(Clone, Copy)]
#[must_use = "a walk does nothing until it is measured"]
pub struct Walk<T, C, S = Unshared> {
    pub(crate) root: T,
    pub(crate) children: C,
    pub(crate) sharing: S,
}

impl<T, F> Walk<T, Listed<F>> {
    /// The tree below `root`, where `children` returns those of a node. There may be no end of
    /// them.
    ///
    /// Calls nothing, in O(1), and cannot fail.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// struct Dir(u64, Vec<Dir>);
    /// let root = Dir(1, vec![Dir(20, vec![]), Dir(300, vec![])]);
    /// assert_eq!(Walk::new(&root, |dir| &dir.1).total(|dir| dir.0), 321);
    /// ```
    ///
    /// For an enum, chain an iterator for each kind of child. That has one type, and stays lazy:
    ///
    /// ```
    /// use supernatural::{measure::Walk, meter};
    ///
    /// enum Expr { Number(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Call(Vec<Expr>) }
    ///
    /// fn children(expr: &Expr) -> impl Iterator<Item = &Expr> {
    ///     let (first, rest): (Option<&Expr>, &[Expr]) = match expr {
    ///         Expr::Number(_) => (None, &[]),
    ///         Expr::Neg(inner) => (Some(inner), &[]),
    ///         Expr::Add(a, b) => (Some(a), std::slice::from_ref(b)),
    ///         Expr::Call(arguments) => (None, arguments),
    ///     };
    ///     first.into_iter().chain(rest)
    /// }
    ///
    /// let call = Expr::Call((0..1_000_000).map(Expr::Number).collect());
    /// assert!(meter::total(Walk::new(&call, |expr| children(expr)), |_| 1) > 100); // finds 101 nodes
    /// ```
    #[inline]
    pub fn new<I: IntoIterator<Item = T>>(root: T, children: F) -> Self
    where
        F: FnMut(&T) -> I,
    {
        Self { root, children: Listed(children), sharing: Unshared }
    }
}

impl<T, F> Walk<T, Failing<F>> {
    /// Like [`new`](Self::new), where `children` may fail as a whole, and so may each child.
    ///
    /// Calls nothing, in O(1). A question that needs a failed step returns its error. The measures
    /// that do not go depth-first queue nodes, so a node should hold no handle: use a `PathBuf`,
    /// and not a `DirEntry`, which keeps its directory open.
    ///
    /// If only the listing can fail, end it with `.map(|all| all.into_iter().map(Ok))`. A weight
    /// cannot fail, so read it while listing, and keep it in the node.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// let links = |&page: &u8| if page > 9 { Err("missing") } else { Ok([Ok((page + 1) % 3)]) };
    /// assert_eq!(Walk::try_new(0, links).distinct().size().try_value(), Ok(3));
    /// assert!(Walk::try_new(10, links).distinct().size().try_value().is_err());
    /// ```
    ///
    /// In a walk of directories, each open iterator of children is a file handle.
    ///
    /// | Measure | Open iterators |
    /// |---|---|
    /// | depth-first | one for each level of the current path |
    /// | `level_sizes` | one |
    /// | `min_height` | at most five. It closes others by reading 256 to 8,192 of their children ahead, so only a node with more stays open. An error that it reads ahead is kept until the answer depends on it |
    /// | `lightest_path` | one, and one more for each unfinished node with 256 children or more |
    #[inline]
    pub fn try_new<I, E: 'static>(root: T, children: F) -> Self
    where
        F: FnMut(&T) -> Result<I, E>,
        I: IntoIterator<Item = Result<T, E>>,
    {
        Self { root, children: Failing(children), sharing: Unshared }
    }
}

impl<T, F: FnMut(&T, &mut Vec<T>)> Walk<T, Visitor<T, F>> {
    /// The tree below `root`, where `visitor` pushes a node's children to an empty vector.
    ///
    /// Use it where no one iterator can be returned: for children that borrow from an owned node or
    /// a `RefCell`, for the arms of a `match`, or with callbacks such as those of `syn::visit`.
    ///
    /// Calls nothing, in O(1), and cannot fail. **Expanding a node lists all its children**, however
    /// few a question needs, so they must be finite. They wait in one buffer, and no node costs an
    /// allocation of its own. For a wide node, take [`meter::counted`](crate::meter::counted).
    ///
    /// ```
    /// use std::rc::Rc;
    /// use supernatural::measure::Walk;
    ///
    /// enum Term { Name, Call(Rc<Term>, Vec<Rc<Term>>) }
    /// let x = Rc::new(Term::Name);
    /// let walk = Walk::visit(Rc::new(Term::Call(x.clone(), vec![x; 2])), |term, out| {
    ///     if let Term::Call(function, arguments) = &**term {
    ///         out.push(function.clone());
    ///         out.extend_from_slice(arguments);
    ///     }
    /// });
    /// assert!(walk.clone().size() == 4 && walk.distinct_by(Rc::as_ptr).size() == 2);
    /// ```
    #[inline]
    pub fn visit(root: T, visitor: F) -> Self {
        Self { root, children: Visitor::new(visitor), sharing: Unshared }
    }
}

impl<T, C> Walk<T, C> {
    /// Measures the *unfolding*, the tree with a copy of a node for each path to it, but expands
    /// and weighs equal nodes only once. That tree can be exponentially larger than the work.
    ///
    /// Calls nothing, in O(1), and cannot fail. A measure clones and hashes a node each time it
    /// meets it, and keeps one clone. If that is costly, take [`shared_by`](Self::shared_by).
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(100u8, |&n| 0..n).shared().size().value().bits(), 101);
    /// ```
    pub fn shared(self) -> Walk<T, C, Shared<Itself<T>>>
    where
        T: Eq + Hash + Clone,
    {
        self.shared_by(T::clone)
    }

    /// Like [`shared`](Self::shared), where nodes are the same if they have the same `key`.
    ///
    /// The first node with a key stands for all, so the key must determine its children and its
    /// weight. A measure calls `key` each time it meets a node, perhaps on the root at once, and
    /// keeps only the keys. So an address will do only if no node is allocated after another has
    /// been freed.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// struct Part<'p>(Vec<&'p Part<'p>>);
    /// let spoke = Part(vec![]);
    /// let wheel = Part(vec![&spoke; 32]);
    /// let bicycle = Part(vec![&wheel; 2]);
    /// let walk = Walk::new(&bicycle, |part| part.0.iter().copied());
    /// assert_eq!(walk.shared_by(|&part| std::ptr::from_ref(part)).leaves(), 64);
    /// ```
    pub fn shared_by<K: Eq + Hash, F: FnMut(&T) -> K>(self, key: F) -> Walk<T, C, Shared<F>> {
        Walk { root: self.root, children: self.children, sharing: Shared(key) }
    }

    /// Measures the nodes that can be reached, and counts equal ones once.
    ///
    /// It calls, clones and keeps what [`shared`](Self::shared) does.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// assert_eq!(Walk::new(100u8, |&n| 0..n).distinct().size(), 101);
    /// ```
    pub fn distinct(self) -> Walk<T, C, Distinct<Itself<T>>>
    where
        T: Eq + Hash + Clone,
    {
        self.distinct_by(T::clone)
    }

    /// Like [`distinct`](Self::distinct), with a `key` as for [`shared_by`](Self::shared_by).
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// // An inode and its bytes. Directory 1 holds two links to file 2, and one to itself.
    /// let entries = |&(inode, _): &(u32, u64)| match inode {
    ///     1 => vec![(2, 500), (2, 500), (1, 64)],
    ///     _ => vec![],
    /// };
    /// let files = Walk::new((1, 64), entries).distinct_by(|&(inode, _)| inode);
    /// assert_eq!(files.total(|&(_, bytes)| bytes), 564);
    /// ```
    pub fn distinct_by<K: Eq + Hash, F: FnMut(&T) -> K>(self, key: F) -> Walk<T, C, Distinct<F>> {
        Walk { root: self.root, children: self.children, sharing: Distinct(key) }
    }
}

/// Prints the kind of walk. The root is left out, since printing it may walk the whole structure.
impl<T, C: fmt::Debug, S: fmt::Debug> fmt::Debug for Walk<T, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Walk").field(&self.children).field(&self.sharing).finish_non_exhaustive()
    }
}
