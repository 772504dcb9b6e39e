//! The same parts, as `BigUint`s.
//!
//! ```text
//! widen(p :+ a) = p :+ widen(a)
//! widen(O)      = O
//! widen(∞)      = ∞
//! ```

use num_bigint::BigUint;

use crate::Super;
use crate::lazy::engine::{Context, Handover, Pull, Reader, Source, Stop, Want};

impl<'a> Super<'a, u64> {
    /// The same parts as [`BigUint`]s, to go with a number that has those, or to have a value
    /// beyond a word. Forces nothing, cannot fail, and adds O(1) per part. A part of `self` that
    /// overflows is still an error, so widen the operands and not the result.
    ///
    /// Unlike [`map_parts`](Self::map_parts), it keeps a number that is known to be infinite so.
    ///
    /// ```
    /// use supernatural::{BigUint, Super};
    ///
    /// assert_eq!(Super::from_parts([u64::MAX; 2]).widen().value(), BigUint::from(u64::MAX) * 2u8);
    /// assert_eq!(Super::infinity().widen(), Super::infinity());
    /// ```
    pub fn widen(self) -> Super<'a, BigUint> {
        Super::from_source(Widen(self.into_reader()))
    }
}

struct Widen<'a>(Reader<'a, u64>);

impl<'a> Source<'a, BigUint> for Widen<'a> {
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<BigUint> {
        if self.0.is_all_ones() {
            return Err(Stop::HandOver(Handover::OnlyOnes));
        }
        self.0.next(want, cx).map(|run| run.with_part(run.part.into()))
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.0.is_known_infinite()
    }
}
