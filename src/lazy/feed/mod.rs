//! Sources that draw on an iterator.
//!
//! All of this is compiled anew for each iterator in a user's program, so it is kept small.

mod batched;
mod steps;

use std::iter;
use std::ops::ControlFlow;

pub(crate) use batched::batched;
pub(crate) use steps::EarlyEnd;
use steps::Feed;

use super::Super;
use super::engine::{Context, FastPath, Kind, Pull, Run, Source, Stop, Want};
use crate::Natural;

/// The number with a one for every [`Tick`] that counts. Each item is one step of a budget.
#[inline]
pub(crate) fn ones<'a, E: Into<EarlyEnd>>(
    steps: impl Iterator<Item = Result<impl Tick, E>> + 'a,
) -> Super<'a> {
    Super::memoising(Ones(Feed::new(steps)))
}

/// The number whose parts are the non-zero items. Each item is one step of a budget.
#[inline]
pub(crate) fn parts<'a, N: Natural, E: Into<EarlyEnd>>(
    steps: impl Iterator<Item = Result<N, E>> + 'a,
) -> Super<'a, N> {
    Super::memoising(Addends::new(steps))
}

/// The number whose parts come from `next_part` for ever, and are never zero. Each is one step of
/// a budget. It is known to be infinite.
pub(crate) fn endless<'a, N: Natural>(next_part: impl FnMut() -> N + 'a) -> Super<'a, N> {
    Super::from_source(Endless(next_part))
}

/// What a step of a length gives: `()` if each counts, and otherwise whether it does.
pub(crate) trait Tick {
    const ALWAYS_COUNTS: bool;

    fn counts(self) -> bool;
}

impl Tick for () {
    const ALWAYS_COUNTS: bool = true;

    #[inline]
    fn counts(self) -> bool {
        true
    }
}

impl Tick for bool {
    const ALWAYS_COUNTS: bool = false;

    #[inline]
    fn counts(self) -> bool {
        self
    }
}

struct Ones<I>(Feed<I>);

impl<T: Tick, E: Into<EarlyEnd>, I: Iterator<Item = Result<T, E>>> Ones<I> {
    #[inline(never)]
    fn count(&mut self, want: Want, cx: Context<'_>) -> Pull<u64> {
        let (wanted, mut count) = (want.ones(), 0);
        while count == 0 {
            // Where steps and ones are the same, one counter is enough to stop in time.
            self.0.steps(if T::ALWAYS_COUNTS { wanted } else { u64::MAX }, cx, |tick| {
                count += u64::from(tick.counts());
                let suffices = !T::ALWAYS_COUNTS && count == wanted;
                if suffices { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?;
        }
        // As one part, the last ones pass through the operations above in one go.
        let is_whole = want == Want::Total && self.0.has_ended();
        Run::of(if is_whole { count } else { 1 }, if is_whole { 1 } else { count }).ok_or(Stop::End)
    }
}

impl<'a, T: Tick, E: Into<EarlyEnd>, I: Iterator<Item = Result<T, E>> + 'a> Source<'a, u64>
    for Ones<I>
{
    const KIND: Kind = Kind::BulkFeed;

    #[inline]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<u64> {
        if want.ones() == 1 && self.0.step(cx)?.counts() {
            return Ok(Run::single(1));
        }
        self.count(want, cx)
    }

    #[inline]
    fn fast_path(&mut self) -> impl FastPath<u64> {
        self
    }
}

impl<T: Tick, E: Into<EarlyEnd>, I: Iterator<Item = Result<T, E>>> FastPath<u64> for &mut Ones<I> {
    #[inline]
    fn count_one(self) -> bool {
        iter::from_fn(|| self.0.next()).any(Tick::counts)
    }
}

struct Addends<I, N> {
    feed: Feed<I>,
    /// The item that did not fit into the last subtotal or batch.
    carried: Option<N>,
}

impl<N: Natural, E: Into<EarlyEnd>, I: Iterator<Item = Result<N, E>>> Addends<I, N> {
    #[inline]
    fn new(steps: I) -> Self {
        Self { feed: Feed::new(steps), carried: None }
    }

    /// Many parts as one.
    #[inline(never)]
    fn subtotal(&mut self, cx: Context<'_>) -> Pull<N> {
        let mut sum = self.carried.take().unwrap_or_else(N::zero);
        while sum.is_zero() {
            self.feed.steps(u64::MAX, cx, |part| {
                let Some(larger) = sum.plus(&part) else {
                    self.carried = Some(part);
                    return ControlFlow::Break(());
                };
                sum = larger;
                ControlFlow::Continue(())
            })?;
        }
        Ok(Run::single(sum))
    }
}

impl<'a, N: Natural + 'a, E: Into<EarlyEnd>, I: Iterator<Item = Result<N, E>> + 'a> Source<'a, N>
    for Addends<I, N>
{
    const KIND: Kind = Kind::Feed;

    #[inline]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if want == Want::Total {
            return self.subtotal(cx);
        }
        if let Some(part) = self.carried.take() {
            return Ok(Run::single(part));
        }
        loop {
            let part = self.feed.step(cx)?;
            if !part.is_zero() {
                return Ok(Run::single(part));
            }
        }
    }
}

struct Endless<F>(F);

impl<'a, N: Natural + 'a, F: FnMut() -> N + 'a> Source<'a, N> for Endless<F> {
    const KIND: Kind = Kind::Feed;

    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        cx.step()?;
        Ok(Run::single(self.0()))
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        true
    }
}
