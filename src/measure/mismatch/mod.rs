//! `Mismatch`: the questions here, the comparison in `search`, and the way back up in `trail`.

mod search;
mod trail;

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use super::traversal::structure::Structure;
use crate::lazy::feed;
use crate::support::error::OrPanic;
use crate::{Error, Super};
use search::Search;

/// Where two structures first differ, if they do, searched only as far as a question needs. They
/// may be infinite, or have cycles. Make one with [`Walk::mismatch`](super::Walk#method.mismatch).
///
/// Two nodes *differ* if your closure says so, or if one has more children than the other. Children
/// are paired in order. The *first* pair that differs is the shallowest, and of those the leftmost.
///
/// ```
/// use supernatural::measure::Walk;
///
/// // Two infinite binary trees, numbered level by level. The second skips a number at 11.
/// let plain = Walk::new(1u64, |&n| [2 * n, 2 * n + 1]);
/// let skipping = Walk::new(1u64, |&n| [2 * n, 2 * n + 1 + u64::from(n == 5)]);
///
/// let mismatch = plain.mismatch(skipping, |a, b| a == b);
/// assert!(mismatch.depth() >= 2); // the top two levels agree, which takes three pairs to tell
/// assert_eq!(mismatch.path(), Some(vec![0, 1, 1])); // left, right, right
/// ```
///
/// | To | Write |
/// |---|---|
/// | tell whether they are equal, if they are finite, or `shared` with finitely many nodes | `mismatch.path().is_none()` |
/// | tell whether the top `n` levels agree | `mismatch.depth() >= n` |
/// | find where they differ, if it is in those levels | `mismatch.path()`, but only if `mismatch.depth() < n` |
/// | search for some steps, and go on later | `mismatch.depth().cmp_within(&Super::infinity(), steps)`: `Less` if they differ, `Equal` if they do not, and `None` until that is known |
/// | find which of several comparisons differs nearest the root | [`Super::argmin`] of their depths |
///
/// # What is forced
///
/// Pairs of nodes are compared level by level, from the left. The closure is asked first. Only if
/// it agrees are both nodes expanded, and their children read in step until either side ends. So
/// `depth() >= n` compares the pairs above depth `n`, or up to the first that differs. All questions
/// and all clones share one search.
///
/// A question cannot end if it needs all of two equal infinite trees, or of two nodes that both have
/// endless children. A [budget](Super::cmp_within) stops it: one step is one pair, or the next 255
/// children of a wider one. But [`Walk::visit`](super::Walk::visit) lists all the children of a node
/// when it is expanded.
///
/// A pair takes amortised O(1), and nothing recurses. The search holds the nodes of two levels, a
/// byte for each pair that it has passed, and after `shared` the key of each node. Once it has ended,
/// only the depth and the path are kept.
///
/// # Faults
///
/// If a closure of yours panics, the panic reaches the caller. What was known of the depth stays
/// readable, and a question that needs more panics again. If a closure asks its own mismatch for
/// more than is known, that fails with [`Error::SelfDemand`]. After `shared`, a search that meets
/// more than 2^32 − 1 nodes on each side may fail with [`Error::TooLarge`].
///
/// It is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn check<T: Send>() {}
/// check::<supernatural::measure::Mismatch>();
/// ```
/// ```compile_fail,E0277
/// fn check<T: Sync>() {}
/// check::<supernatural::measure::Mismatch>();
/// ```
#[derive(Clone)]
#[must_use = "it does nothing until a question is asked of it"]
pub struct Mismatch<'a> {
    /// It owns the search.
    depth: Super<'a>,
    /// The search fills it in at a pair that differs.
    path: Rc<OnceCell<Vec<usize>>>,
}

impl<'a> Mismatch<'a> {
    /// Pairs are passed over, with all that lies below them, unless `is_new` holds of them.
    pub(super) fn new<T: 'a, U: 'a>(
        roots: (T, U),
        structures: (impl Structure<T> + 'a, impl Structure<U> + 'a),
        is_new: impl FnMut(&T, &U) -> Result<bool, Error> + 'a,
        agree: impl FnMut(&T, &U) -> bool + 'a,
    ) -> Self {
        let path = Rc::default();
        let search = Search::new(roots, structures, is_new, agree, Rc::downgrade(&path));
        Self { depth: feed::ones(search), path }
    }

    /// The number of edges from the roots down to the first pair that differs, or
    /// [`Super::infinity`] once the search has found that there is none.
    ///
    /// Forces nothing until it is read, takes O(1), and may outlive `self`. It has a part of one for
    /// each level that agrees.
    ///
    /// ```
    /// use supernatural::{Super, measure::Walk};
    ///
    /// // A text is a chain of its suffixes.
    /// let chain = |text| Walk::new(text, |rest: &&str| rest.get(1..));
    /// let common = |a, b| chain(a).mismatch(chain(b), |a, b| a.get(..1) == b.get(..1)).depth();
    /// assert_eq!(common("natural", "nature"), 5);
    /// assert_eq!(common("nature", "nature"), Super::infinity());
    /// ```
    pub fn depth(&self) -> Super<'a> {
        self.depth.clone()
    }

    /// The way from the roots to the first pair that differs, or `None` if the structures are equal.
    /// It has the index of the child to take at each level, from zero.
    ///
    /// Forces the whole search, so on infinite trees call it only if `depth() < limit`. Once the
    /// search has ended it takes O(depth).
    ///
    /// # Panics
    ///
    /// On a [fault](Self#faults). To get that as an error, first call
    /// `self.depth().try_cmp(&Super::infinity())`.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// // The roots differ, since one has three children and the other four.
    /// let below = |root: u8| Walk::new(root, |&n| 0..n);
    /// assert_eq!(below(3).mismatch(below(4), |_, _| true).path(), Some(vec![]));
    /// assert_eq!(below(3).mismatch(below(3), |_, _| true).path(), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn path(&self) -> Option<Vec<usize>> {
        self.depth.try_cmp(&Super::infinity()).or_panic();
        self.path.get().cloned()
    }
}

/// Shows what is known of the depth, and forces nothing.
impl fmt::Debug for Mismatch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mismatch").field("depth", &self.depth).finish_non_exhaustive()
    }
}
