//! Questions that always end.

use std::cmp::Ordering;

use super::value::Summation;
use crate::lazy::engine::{Context, Question, Stop, ask};
use crate::support::error::OrPanic;
use crate::{Error, Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// Compares by value, or returns `None` if that takes more than `steps` steps.
    ///
    /// A step is one call of an iterator or closure of yours, or one part taken from
    /// [`infinity`](Self::infinity), from a recursive definition or from a run of equal parts. A
    /// tree measure may open a node, read up to five children and leave the nodes it has finished,
    /// all in one step. The budget reaches inside every operation. Asking again takes up where it
    /// stopped, and any positive budget makes progress. It forces no more than `cmp`, at the same
    /// cost.
    ///
    /// A budget cannot interrupt a single step: an iterator whose `next` never returns, such as a
    /// `filter` that never matches, holds it up. Arithmetic on one part is a single step too, which
    /// matters only if the parts are themselves lazy. With such parts each attempt also counts those of
    /// `infinity()` from the start, so there a small budget may make no progress.
    ///
    /// # Panics
    ///
    /// Where [`try_cmp_within`](Self::try_cmp_within) returns an error.
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// let endless = || (0..).lazy_len();
    /// assert_eq!((endless() - endless()).cmp_within(&1.into(), 1000), None);
    ///
    /// let (len, target) = (endless(), Super::from(1500));
    /// assert_eq!(len.cmp_within(&target, 1000), None);
    /// assert_eq!(len.cmp_within(&target, 1000), Some(Ordering::Greater));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn cmp_within(&self, other: &Self, steps: u64) -> Option<Ordering> {
        self.try_cmp_within(other, steps).or_panic()
    }

    /// The checked form of [`cmp_within`](Self::cmp_within), which forces and costs the same.
    ///
    /// # Errors
    ///
    /// If a part that it needs cannot be computed.
    ///
    /// ```
    /// use supernatural::{Error, Super};
    ///
    /// let circular = Super::<u64>::fix(|x| x);
    /// assert_eq!(circular.try_cmp_within(&1.into(), 10), Err(Error::SelfDemand));
    /// ```
    pub fn try_cmp_within(&self, other: &Self, steps: u64) -> Result<Option<Ordering>, Error> {
        let question = Question::with_budget(steps);
        question.ask(|cx| self.order_unless_paused(other, cx)).map_err(|stop| question.error(stop))
    }

    /// The value, or `None` if it is more than `cap`. Forces and costs what `self > cap` does.
    ///
    /// # Panics
    ///
    /// Where `self > cap` does. [`try_cmp`](Self::try_cmp) with `cap` checks for that.
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// let badge = |n| (0..n).lazy_len().value_up_to(999).map_or(">999".into(), |n| n.to_string());
    /// assert_eq!([badge(42), badge(u64::MAX)], ["42", ">999"]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn value_up_to(&self, cap: N) -> Option<N> {
        let cap = Self::from(cap);
        ask(|cx| self.capped_value(&cap, cx)).or_panic()
    }

    /// The sum of the parts forced so far, which the value is known to reach. Forces nothing, and
    /// cannot fail. Amortised O(log parts), or O(parts) if they are lazy.
    ///
    /// Where more is known than `N` can hold, as of an infinite number, the bound is the largest `N`.
    ///
    /// ```
    /// use supernatural::{LazyMeasure, Super};
    ///
    /// let (work, done) = ((0..2500).lazy_len(), Super::infinity());
    /// let mut progress = Vec::new();
    /// while work.cmp_within(&done, 1000).is_none() {
    ///     progress.push(work.lower_bound());
    /// }
    /// assert!(progress.len() == 2 && progress[0] < progress[1] && work.lower_bound() == 2500);
    /// ```
    #[must_use]
    pub fn lower_bound(&self) -> N {
        let mut reader = self.reader();
        let mut known = reader.skip_known().total;
        while let Some(run) = reader.next_known() {
            known.add_run(&run);
        }
        match (known.into_fit(), N::largest()) {
            (Ok(_), Some(largest)) if reader.look_for_infinity() => largest,
            (known, largest) => known.ok().or(largest).unwrap_or_else(N::zero),
        }
    }

    pub(in crate::lazy) fn order_unless_paused(
        &self,
        other: &Self,
        cx: Context<'_>,
    ) -> Result<Option<Ordering>, Stop> {
        match self.beside(other).order(cx) {
            Err(Stop::Paused) => Ok(None),
            order => order.map(Some),
        }
    }

    pub(in crate::lazy) fn capped_value(
        &self,
        cap: &Self,
        cx: Context<'_>,
    ) -> Result<Option<N>, Stop> {
        if self.beside(cap).left_exceeds(cx)? {
            return Ok(None);
        }
        Summation::of(self.reader()).value(cx).map(Some)
    }
}
