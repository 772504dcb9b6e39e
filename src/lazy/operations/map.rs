//! A function applied to each part.
//!
//! ```text
//! map(f, p :+ a) = f(p) :+ map(f, a)
//! map(f, O)      = O
//! ```

use crate::lazy::engine::{Context, Pull, Reader, Run, Source, Stop, Want};
use crate::{Natural, Super};

impl<'a, N: Natural> Super<'a, N> {
    /// Applies `f` to each part as it is needed, and leaves out zero results. O(1) per part.
    ///
    /// ```
    /// use supernatural::{BigUint, Super};
    ///
    /// let wide = Super::from_parts([u64::MAX; 2]).map_parts(BigUint::from);
    /// assert_eq!(wide.value(), BigUint::from(u64::MAX) * 2u8);
    /// ```
    #[doc(alias = "fmap")]
    pub fn map_parts<M: Natural>(self, f: impl FnMut(N) -> M + 'a) -> Super<'a, M> {
        Super::from_source(Map { parts: self.into_reader(), f })
    }
}

struct Map<'a, N, F> {
    parts: Reader<'a, N>,
    f: F,
}

impl<'a, N: Natural + 'a, M: Natural, F: FnMut(N) -> M + 'a> Source<'a, M> for Map<'a, N, F> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<M> {
        loop {
            // `f` may give zeros, so an infinite operand does not show that the result is.
            if want.is_exhaustive() && self.parts.is_known_infinite() {
                return Err(Stop::NeverEnds);
            }
            let mut run =
                self.parts.next(want.in_step().ungrouped(), cx).map_err(Stop::unbounded)?;
            if let Err(stop) = cx.step() {
                self.parts.restore(run);
                return Err(stop);
            }
            self.parts.trim(&mut run, 1);
            let part = (self.f)(run.part);
            if !part.is_zero() {
                return Ok(Run::single(part));
            }
        }
    }
}
