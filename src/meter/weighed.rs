//! The sources that add up the gains of a weighted traversal.

use std::hash::Hash;

use super::bounds::CAPPED;
use super::budget::{Budget, Unlimited};
use super::exact::{Exact, Excess};
use super::halt::Halt;
use super::items::{Items, Unfit};
use super::source::Advance;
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
    excess: Excess,
    /// Whether the latest gain was capped, so that the sum may lack some of it. The rest can be a
    /// product of many factors, so it is a step of its own, which few questions need.
    is_owed: bool,
}

impl<G: Iterator> Gains<G> {
    #[inline(always)]
    fn new(traversal: G) -> Self {
        Self { items: Items::new(traversal), total: 0, excess: Excess::default(), is_owed: false }
    }

    #[inline(always)]
    fn advance<E>(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt>
    where
        G: Iterator<Item = Result<u64, E>> + Capped,
    {
        if self.is_owed {
            return self.add_what_is_owed();
        }
        let word = |gain: &Result<u64, E>| gain.as_ref().ok().copied();
        match self.items.add_below(goal, &mut self.total, budget, word)? {
            None => {}
            Some(Unfit::Word { word, not_added }) => {
                self.is_owed = word == CAPPED;
                self.excess.add_to(&mut self.total, not_added);
            }
            Some(Unfit::NoWord(_infinite)) => {
                self.total = CAPPED;
                self.excess.add(Exact::Infinite);
                self.items.end();
                budget.bounds_moved();
            }
        }
        Ok(())
    }

    #[cold]
    fn add_what_is_owed(&mut self) -> Result<(), Halt>
    where
        G: Capped,
    {
        let gain = self.items.call(&mut Unlimited, |walk, _| Some(walk.exact_gain()))?;
        self.excess.add(gain.map_or(Exact::ZERO, Exact::from).monus(CAPPED.into()));
        self.is_owed = false;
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

macro_rules! advance_by_gains {
    () => {
        #[inline(always)]
        fn total(&self) -> u64 {
            self.0.total
        }

        #[inline(always)]
        fn exact(&self) -> impl FnOnce() -> Exact {
            let (total, excess) = (self.0.total, self.0.excess.clone());
            move || excess.above(total)
        }

        #[inline(always)]
        fn is_done(&self) -> bool {
            self.0.items.is_done()
        }

        #[inline(always)]
        fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
            self.0.advance(goal, budget)
        }
    };
}

impl<T, C, I, M, H> Advance for OnPath<T, C, I, M, H>
where
    C: Structure<T, Children = I>,
    M: Scorer<T, H, Gain = u64> + Capped,
    H: Copy + Default,
{
    advance_by_gains!();
}

impl<T, C, I, F, K, M, V> Advance for OnGraph<T, C, I, F, K, M, V>
where
    C: Structure<T, Children = I>,
    F: FnMut(&T) -> K,
    K: Eq + Hash,
    M: Fold<T, Value = V>,
{
    advance_by_gains!();
}
