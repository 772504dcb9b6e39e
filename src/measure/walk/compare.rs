//! Comparing two walks.

use std::hash::Hash;

use super::Walk;
use crate::Super;
use crate::measure::Mismatch;
use crate::measure::kinds::{Children, Shared};
use crate::support::classes::Classes;

/// # Comparing two trees
impl<'a, T: 'a, C: Children<T, Number<'a> = Super<'a>> + 'a> Walk<T, C> {
    /// Where this tree and `other` first differ. `agree` compares two nodes without their children.
    ///
    /// The nodes may be of two types. Both walks must come from [`new`](Self::new) or
    /// [`visit`](Self::visit). A cycle counts as an endless path, unless both are
    /// [`shared`](Walk#method.mismatch-1).
    ///
    /// Calls nothing, in O(1), and cannot fail. [`Mismatch`] says what its questions force.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// struct Tag(&'static str, Vec<Tag>);
    /// let page = |last| Tag("ul", vec![Tag("li", vec![]), Tag("li", vec![Tag(last, vec![])])]);
    /// let (old, new) = (page("b"), page("em"));
    ///
    /// let walk = |root| Walk::new(root, |tag: &&Tag| &tag.1);
    /// assert_eq!(walk(&old).mismatch(walk(&new), |a, b| a.0 == b.0).path(), Some(vec![1, 0]));
    /// ```
    /// ```compile_fail,E0599
    /// let failing = supernatural::measure::Walk::try_new(0, |_| Ok::<_, ()>(None));
    /// failing.mismatch(failing, |_, _| true);
    /// ```
    pub fn mismatch<U: 'a, D: Children<U, Number<'a> = Super<'a>> + 'a>(
        self,
        other: Walk<U, D>,
        agree: impl FnMut(&T, &U) -> bool + 'a,
    ) -> Mismatch<'a> {
        let is_new = |_: &T, _: &U| Ok(true);
        Mismatch::new((self.root, other.root), (self.children, other.children), is_new, agree)
    }
}

/// # Comparing two graphs after `shared`
impl<'a, T: 'a, C: Children<T, Number<'a> = Super<'a>> + 'a, F, K> Walk<T, C, Shared<F>>
where
    F: FnMut(&T) -> K + 'a,
    K: Eq + Hash + 'a,
{
    /// Where the unfoldings of this graph and `other` first differ. It has the answers that
    /// [two trees](Walk#method.mismatch) would give, but also ends on cycles.
    ///
    /// **`agree` must be an equality of labels**, such as `a.name == b.name`, and a node's key must
    /// determine its label. A pair is passed over if its nodes are already linked by a chain of pairs
    /// that agree. So with a looser test, such as `a.x.abs_diff(b.x) < 3`, a mismatch can be missed,
    /// though a path that is found still leads to one.
    ///
    /// That is Hopcroft and Karp's test of automata. It compares fewer pairs than both graphs have
    /// nodes together, and reads no more pairs of children than they have edges. One node can be in
    /// several of those pairs, and is expanded for each. Keys are never compared across the graphs.
    ///
    /// Calls nothing, in O(1), and cannot fail.
    ///
    /// ```
    /// use supernatural::measure::Walk;
    ///
    /// // A word that repeats for ever, as a ring of its positions.
    /// let ring = |word: &'static [u8]| Walk::new(0, |&at| [(at + 1) % word.len()]).shared();
    /// let against = |a, b| ring(a).mismatch(ring(b), move |&i, &j| a[i] == b[j]);
    /// assert_eq!(against(b"abab", b"ababab").path(), None);
    /// assert_eq!(against(b"ab", b"aba").depth(), 3);
    /// ```
    pub fn mismatch<U: 'a, D, G, L>(
        self,
        other: Walk<U, D, Shared<G>>,
        agree: impl FnMut(&T, &U) -> bool + 'a,
    ) -> Mismatch<'a>
    where
        D: Children<U, Number<'a> = Super<'a>> + 'a,
        G: FnMut(&U) -> L + 'a,
        L: Eq + Hash + 'a,
    {
        let (Shared(mut left_key), Shared(mut right_key)) = (self.sharing, other.sharing);
        let mut classes = Classes::new();
        let is_new = move |a: &T, b: &U| classes.join(left_key(a), right_key(b));
        Mismatch::new((self.root, other.root), (self.children, other.children), is_new, agree)
    }
}
