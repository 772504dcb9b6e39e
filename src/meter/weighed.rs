//! The sources that add up the gains of a weighted traversal.

use std::hash::Hash;

use super::items::{Items, Unfit};
use super::protocol::{
    Advance, Bounds, Budget, CAPPED, Exact, Halt, Unlimited, compute, forward_advance,
};
use super::tree::INLINE_LEVELS;
use crate::measure::Walk;
use crate::measure::kinds::Shared;
use crate::measure::traversal::capped::Capped;
use crate::measure::traversal::depth::{FromRoot, Scorer};
use crate::measure::traversal::search::{Fold, Search};
use crate::measure::traversal::structure::Structure;

/// The sum of the gains of `G`, a traversal whose only early end is to find that it is infinite.
struct Gains<G> {
    items: Items<G>,
    total: u64,
    /// The same in full, once it has passed the cap. Writing a zero here at the start would slow a
    /// question about ten nodes by a sixth.
    past_cap: Option<Exact>,
    /// Whether the latest gain was capped, so that the sum may lack some of it. The rest can be a
    /// product of many factors, so it is a step of its own, which few questions need.
    is_owed: bool,
}

impl<G: Iterator> Gains<G> {
    #[inline(always)]
    fn new(traversal: G) -> Self {
        Self { items: Items::new(traversal), total: 0, past_cap: None, is_owed: false }
    }

    #[cold]
    fn add_what_is_owed(&mut self) -> Result<(), Halt>
    where
        G: Capped,
    {
        let gain = self.items.call(&mut Unlimited, |walk, _| Some(walk.exact_gain()))?;
        let owed = gain.map_or(Exact::ZERO, Exact::from).monus(CAPPED.into());
        (self.past_cap, self.is_owed) =
            (Some(self.past_cap.take().unwrap_or(CAPPED.into()).plus(owed)), false);
        Ok(())
    }
}

impl<E, G: Iterator<Item = Result<u64, E>> + Capped> Advance for Gains<G> {
    #[inline]
    fn total(&self) -> u64 {
        self.total
    }

    #[inline(always)]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (past_cap, total) = (self.past_cap.clone(), self.total);
        move || past_cap.unwrap_or(total.into())
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.items.is_done()
    }

    #[inline(always)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        if self.is_owed {
            return self.add_what_is_owed();
        }
        let word = |gain: &Result<u64, E>| gain.as_ref().ok().copied();
        match self.items.add_below(goal, &mut self.total, budget, word)? {
            None => {}
            Some(Unfit::Word { word, not_added }) => {
                self.is_owed = word == CAPPED;
                if self.total.checked_add(not_added).is_none() {
                    self.past_cap = Some(compute(self.exact()).plus(not_added.into()));
                }
                self.total = self.total.saturating_add(not_added);
            }
            Some(Unfit::NoWord(_infinite)) => {
                (self.total, self.past_cap) = (CAPPED, Some(Exact::Infinite));
                self.items.end();
                budget.bounds_moved();
            }
        }
        Ok(())
    }
}

/// The source of a measure that keeps only the current path: nodes `T`, whose children come from
/// `C` through iterators `I`, and are counted by `M`, which hands each an `H`.
///
/// Like `OnGraph`, it is `pub` but has no public path, and spells out its associated types so that
/// a future that holds it is `Send`.
pub struct OnPath<T, C, I, M, H>(Gains<FromRoot<C, T, I, M, H, INLINE_LEVELS>>);

/// The source of a measure that keeps a value `V` for each key `K` that `F` gives a node.
pub struct OnGraph<T, C, I, F, K, M, V>(Gains<Search<C, T, I, F, K, M, V>>);

impl<T, C, I, M, H> OnPath<T, C, I, M, H> {
    #[inline(always)]
    pub(super) fn new(root: T, tree: C, scorer: M) -> Self
    where
        C: Structure<T, Children = I>,
        M: Scorer<T, H>,
        H: Copy + Default,
    {
        Self(Gains::new(FromRoot::new(root, tree, scorer)))
    }
}

impl<T, C, I, F: FnMut(&T) -> K, K: Eq + Hash, M, V> OnGraph<T, C, I, F, K, M, V> {
    #[inline]
    pub(super) fn new(walk: Walk<T, C, Shared<F>>, fold: M) -> Self
    where
        C: Structure<T, Children = I>,
        M: Fold<T, Value = V>,
    {
        Self(Gains::new(Search::new(walk.root, walk.children, walk.sharing.0, fold)))
    }
}

impl<T, C, I, M, H> Advance for OnPath<T, C, I, M, H>
where
    C: Structure<T, Children = I>,
    M: Scorer<T, H, Gain = u64> + Capped,
    H: Copy + Default,
{
    forward_advance!(HAS_BOUNDS = false);
}

impl<T, C, I, F, K, M, V> Advance for OnGraph<T, C, I, F, K, M, V>
where
    C: Structure<T, Children = I>,
    F: FnMut(&T) -> K,
    K: Eq + Hash,
    M: Fold<T, Value = V>,
{
    forward_advance!(HAS_BOUNDS = false);
}
