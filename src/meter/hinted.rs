//! The meter of a length that trusts `size_hint`.

use super::Meter;
use super::items::Items;
use super::protocol::{Advance, Bounds, Budget, Exact, Halt};

/// The most items that one step of a budget skips. `nth` may well visit each of them.
const SKIPPED_PER_STEP: usize = 4096;

/// The number of items, on the word of [`Iterator::size_hint`].
///
/// The value lies between the items pulled plus each side of the hint, and a question ends as soon
/// as that settles it. So a slice or a range takes O(1), and a `filter` stops once the limit is out
/// of reach. It takes the first hint at once, and never allocates.
///
/// Compared by itself, it gets past the items that the hint promises with one call of `nth`. In
/// arithmetic with another meter, or as a `Super`, it may pull them singly, as `len` would.
///
/// An item that is not needed is not pulled, so **its side effects do not happen**. Take
/// [`len`](super::len) if they must, or if the hint comes from untrusted input, such as a header.
///
/// Once a hint is seen to be wrong, every question is an
/// [`Error::WrongSizeHint`](crate::Error::WrongSizeHint). A wrong hint that settles a question
/// cannot be seen. Otherwise it fails as `len` does.
///
/// ```
/// use supernatural::meter;
///
/// assert!(meter::hinted_len(0..1_000_000_000) > 1000); // pulls nothing
///
/// // After the first aye there are too few voters left for a majority.
/// let mut votes = [false, false, false, true, true].into_iter();
/// assert!(meter::hinted_len(votes.by_ref().filter(|&aye| aye)) < 3);
/// assert_eq!(votes.len(), 1);
/// ```
#[inline]
pub fn hinted_len<I: IntoIterator>(items: I) -> Meter<HintedLen<I::IntoIter>> {
    let items = items.into_iter();
    let rest = Hint::of(&items);
    Meter::new(HintedLen {
        items: Items::new(items),
        pulled: 0,
        rest,
        is_wrong: rest.is_impossible(),
    })
}

/// The source of [`hinted_len`].
///
/// ```
/// use supernatural::meter::{self, HintedLen, Meter};
///
/// let len: Meter<HintedLen<std::ops::Range<u8>>> = meter::hinted_len(0..3);
/// assert_eq!(len.upper_bound(), Some(3));
/// ```
pub struct HintedLen<I> {
    items: Items<I>,
    pulled: u64,
    /// What all the hints so far say together. A later one may be looser than an earlier one.
    rest: Hint,
    is_wrong: bool,
}

/// How many items are left.
#[derive(Clone, Copy)]
struct Hint {
    least: usize,
    most: Option<usize>,
}

impl Hint {
    const ENDED: Self = Self { least: 0, most: Some(0) };

    #[inline]
    fn of(items: &impl Iterator) -> Self {
        let (least, most) = items.size_hint();
        Self { least, most }
    }

    #[inline]
    fn is_impossible(self) -> bool {
        self.most.is_some_and(|most| most < self.least)
    }

    /// This hint, `pulled` items later, together with a `later` one. `None` if they disagree.
    #[inline]
    fn and(self, pulled: usize, later: Self) -> Option<Self> {
        let most = match self.most {
            Some(most) => Some(most.checked_sub(pulled)?.min(later.most.unwrap_or(usize::MAX))),
            None => later.most,
        };
        let both = Self { least: self.least.saturating_sub(pulled).max(later.least), most };
        (!both.is_impossible()).then_some(both)
    }
}

impl<I: Iterator> Advance for HintedLen<I> {
    const HAS_BOUNDS: bool = true;

    #[inline]
    fn total(&self) -> u64 {
        self.pulled.saturating_add(self.rest.least as u64)
    }

    #[inline(always)]
    fn exact(&self) -> impl FnOnce() -> Exact {
        let (pulled, least) = (self.pulled, self.rest.least);
        move || Exact::Small(u128::from(pulled) + least as u128)
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Halt> {
        if self.is_wrong {
            return Err(Halt::WrongSizeHint);
        }
        let upper = self.rest.most.and_then(|most| self.pulled.checked_add(most as u64));
        Ok(Bounds { lower: self.total(), upper })
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.rest.most == Some(self.rest.least)
    }

    #[inline(always)]
    fn advance(&mut self, goal: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        let skippable = if budget.steps_left().is_some() { SKIPPED_PER_STEP } else { usize::MAX };
        // Only a goal beyond the promised items justifies passing them all.
        let count = if goal > self.total() { self.rest.least.clamp(1, skippable) } else { 1 };
        let pulled = self.pulled.checked_add(count as u64).ok_or(Halt::Overflow)?;
        let later = self.items.call(
            budget,
            #[inline(always)]
            |items, _| {
                let last = if count == 1 { items.next() } else { items.nth(count - 1) };
                last.map(|_| Hint::of(items))
            },
        )?;
        budget.bounds_moved();
        let (pulled, rest) = match later {
            Some(later) => (pulled, self.rest.and(count, later)),
            None => (self.pulled, self.rest.and(0, Hint::ENDED)),
        };
        self.is_wrong = rest.is_none();
        (self.rest, self.pulled) = (rest.ok_or(Halt::WrongSizeHint)?, pulled);
        Ok(())
    }
}
