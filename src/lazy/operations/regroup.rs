//! Selecting and joining parts.
//!
//! ```text
//! odds(p :+ a)    = p :+ evens(a)                  compress(a) = odds(a) + evens(a)
//! evens(p :+ a)   = odds(a)
//! squeeze(p :+ a) = p :+ squeeze(compress(a))      and each takes O to O
//! ```

use crate::lazy::engine::{Context, Pull, Reader, Run, Source, Stop, Want};
use crate::{Natural, Super, natural};

impl<N: Natural> Super<'_, N> {
    /// The first, third, fifth, … parts. The *k*th forces 2*k* − 1 parts. O(1) per part.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts(1u64..=5).odds().into_parts().eq([1, 3, 5]));
    /// ```
    pub fn odds(self) -> Self {
        Self::from_source(Alternate { parts: self.into_reader(), skips_next: false })
    }

    /// The second, fourth, sixth, … parts. The *k*th forces 2*k* parts. O(1) per part.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts(1u64..=5).evens().into_parts().eq([2, 4]));
    /// ```
    pub fn evens(self) -> Self {
        Self::from_source(Alternate { parts: self.into_reader(), skips_next: true })
    }

    /// The same value at half the width: `odds + evens`, which joins neighbours in pairs.
    ///
    /// The *k*th part forces 2*k* parts. O(1) per part. A demanded part that does not fit `N` is an
    /// [`Error::Overflow`](crate::Error::Overflow).
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert!(Super::from_parts(1u64..=5).compress().into_parts().eq([3, 7, 5]));
    /// ```
    pub fn compress(self) -> Self {
        self.in_groups(2, 1)
    }

    /// The same value at logarithmic width: joins parts in groups of 1, 2, 4, 8, ….
    ///
    /// The *k*th part forces 2^*k* − 1 parts, so a question may read twice what it needs. O(1) per
    /// part read. A demanded part that does not fit `N` is an
    /// [`Error::Overflow`](crate::Error::Overflow).
    ///
    /// ```
    /// use supernatural::LazyMeasure;
    ///
    /// assert!((0..20).lazy_len().squeeze().into_parts().eq([1, 2, 4, 8, 5]));
    /// ```
    pub fn squeeze(self) -> Self {
        self.in_groups(1, 2)
    }

    fn in_groups(self, size: u128, growth: u128) -> Self {
        let parts = self.into_reader();
        Self::from_source(Groups { parts, size, growth, missing: size, sum: None })
    }
}

struct Alternate<'a, N> {
    parts: Reader<'a, N>,
    skips_next: bool,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Alternate<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        loop {
            let run = self
                .parts
                .next(want.in_step().ungrouped(), cx)
                .map_err(|stop| if self.skips_next { stop.unbounded() } else { stop })?;
            let (count, skipped_first) = (run.count(), self.skips_next);
            self.skips_next ^= count % 2 == 1;
            let kept = if skipped_first { count / 2 } else { count.div_ceil(2) };
            if let Some(run) = Run::of(run.part, kept) {
                return Ok(run);
            }
        }
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.parts.is_known_infinite()
    }
}

struct Groups<'a, N> {
    parts: Reader<'a, N>,
    /// Parts in the current group, and the factor by which the next is larger.
    size: u128,
    growth: u128,
    /// Parts that the current group still lacks, and the sum of those it has.
    missing: u128,
    sum: Option<N>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Groups<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        while self.missing > 0 {
            let missing = u64::try_from(self.missing).unwrap_or(u64::MAX);
            let want = if want.is_exhaustive() { Want::All } else { Want::Parts(missing) };
            let mut run = match (self.parts.next(want, cx), &self.sum) {
                (Err(Stop::End), _) => break,
                (Err(stop), Some(sum)) if stop.is_overflow() && !N::LAZY => {
                    return Err(cx.too_large(cx.least_part(stop) + natural::lower_bound(sum)));
                }
                (run, _) => run?,
            };
            let has_equal_groups = self.growth == 1 && self.sum.is_none();
            let groups = if has_equal_groups { (run.count() / missing).max(1) } else { 1 };
            self.parts.trim(&mut run, groups * missing);
            // The groups are equal, so the first stands for them all.
            _ = run.split_off(missing);
            let more = run.sum().ok_or_else(|| cx.part_overflows::<N>())?;
            if groups > 1 {
                return Run::of(more, groups).ok_or(Stop::End);
            }
            self.missing -= u128::from(run.count());
            self.sum = Some(match self.sum.take() {
                Some(sum) => sum.plus(&more).ok_or_else(|| cx.part_overflows::<N>())?,
                None => more,
            });
        }
        self.size *= self.growth;
        self.missing = self.size;
        self.sum.take().map(Run::single).ok_or(Stop::End)
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.parts.is_known_infinite()
    }
}
