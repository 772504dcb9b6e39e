//! Concatenation: the paper's delayed addition.
//!
//! ```text
//! concat(p :+ a, b) = p :+ concat(a, b)
//! concat(O, b)      = b
//! ```

use std::mem;

use crate::lazy::engine::{Context, Handover, Kind, Pull, Reader, Source, Want};
use crate::{Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// The parts of `self`, then those of `other`: the paper's delayed addition.
    ///
    /// Leaves `other` unforced until `self` has ended. Amortised O(1) per part, however the calls
    /// are nested, while no inner result is shared or partly read; each that is adds a step per
    /// part.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// let (a, b) = (Super::from_parts([1u64, 2]), Super::from(3));
    /// assert!(a.concat(b).into_parts().eq([1, 2, 3]));
    /// ```
    pub fn concat(self, other: Self) -> Self {
        Self::from_source(Concat([self.into_reader(), other.into_reader()]))
    }
}

struct Concat<'a, N>([Reader<'a, N>; 2]);

impl<'a, N: Natural + 'a> Source<'a, N> for Concat<'a, N> {
    const KIND: Kind = Kind::Concat;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        let [first, second] = &mut self.0;
        first.unshare();
        if first.streams(Kind::Concat) {
            rotate(first, second);
        }
        first.next(want, cx)
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        let [_, second] = self.0;
        second
    }

    fn split(&mut self, push: impl FnMut(Reader<'a, N>)) -> bool {
        mem::take(&mut self.0).into_iter().rev().for_each(push);
        true
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.0.iter().any(Reader::is_known_infinite)
    }
}

/// Turns (a b) c into a (b c), or each part would pass through every concatenation.
#[inline(never)]
fn rotate<'a, N: Natural + 'a>(first: &mut Reader<'a, N>, second: &mut Reader<'a, N>) {
    let mut halves = Vec::new();
    while first.split(Kind::Concat, &mut halves)
        && let Some((front, middle)) = halves.pop().zip(halves.pop())
    {
        *first = front;
        *second = Reader::from_source(Concat([middle, mem::take(second)]));
        first.unshare();
    }
}
