//! Sources that draw on an iterator.

use std::any::Any;
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::Arc;

use super::Super;
use super::engine::{Context, Pull, Reader, Run, Source, Stop, Want};
use crate::{Error, Natural};

/// Why an iterator of steps has no next step, other than its end.
pub(crate) enum EarlyEnd {
    /// The number is infinite.
    Infinite,
    /// A step failed, with an [`Error`] or with the error of a `Fallible`.
    Failed(Rc<dyn Any>),
    /// A step panicked while earlier parts were still to be delivered.
    Panicked(Box<dyn Any + Send>),
}

impl From<Error> for EarlyEnd {
    fn from(error: Error) -> Self {
        Self::Failed(Rc::new(error))
    }
}

impl From<Infallible> for EarlyEnd {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl EarlyEnd {
    /// The error is in an `Arc` because every later question must be able to return it too.
    pub(crate) fn failed<E: 'static>(error: E) -> Self {
        Self::Failed(Rc::new(Arc::new(error)))
    }
}

/// The number with a one for every `true`. Each item is one step of a budget.
#[inline]
pub(crate) fn ones<'a, E: Into<EarlyEnd>>(
    steps: impl Iterator<Item = Result<bool, E>> + 'a,
) -> Super<'a> {
    Super::memoising(Ones(Feed::new(steps)))
}

/// The number whose parts are the non-zero items. Each item is one step of a budget.
#[inline]
pub(crate) fn parts<'a, N: Natural, E: Into<EarlyEnd>>(
    steps: impl Iterator<Item = Result<N, E>> + 'a,
) -> Super<'a, N> {
    Super::memoising(Addends::<_, _, false> { feed: Feed::new(steps), carried: None })
}

/// Like [`parts`], but small parts that are sure to be needed are memoised in batches, which is
/// quicker. A step that looks at its own number may then not see the latest of them.
#[inline]
pub(crate) fn batched<'a, N: Natural, E: Into<EarlyEnd>>(
    steps: impl Iterator<Item = Result<N, E>> + 'a,
) -> Super<'a, N> {
    Super::memoising(Addends::<_, _, true> { feed: Feed::new(steps), carried: None })
}

/// The number whose parts come from `next_part` for ever, and are never zero. Each is one step of
/// a budget. A question that needs them all is told that the number is infinite.
pub(crate) fn endless<'a, N: Natural>(next_part: impl FnMut() -> N + 'a) -> Super<'a, N> {
    Super::from_source(Endless(next_part))
}

/// An iterator that is dropped at its first `None` or early end.
struct Feed<I> {
    steps: Option<I>,
    /// It is rare, and the box keeps a feed quick to set up.
    early_end: Option<Box<EarlyEnd>>,
}

impl<T, E: Into<EarlyEnd>, I: Iterator<Item = Result<T, E>>> Feed<I> {
    #[inline]
    fn new(steps: I) -> Self {
        Self { steps: Some(steps), early_end: None }
    }

    #[inline(always)]
    fn step(&mut self, cx: Context<'_>) -> Result<T, Stop> {
        if self.steps.is_some() {
            cx.step()?;
        }
        self.next().ok_or_else(|| self.stop(cx))
    }

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        match self.steps.as_mut()?.next() {
            Some(Ok(item)) => return Some(item),
            last => self.finish(last.and_then(Result::err).map(E::into)),
        }
        None
    }

    /// Feeds `take` a batch of items, or until it breaks.
    ///
    /// Whatever ends the iterator, even a panic, is held for the next call, so that the items
    /// before it are not lost.
    #[inline]
    fn steps(
        &mut self,
        cx: Context<'_>,
        mut take: impl FnMut(T) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        if self.steps.is_none() {
            return Err(self.stop(cx));
        }
        let allowance = cx.allowance()?;
        let mut left = allowance;
        let slot = &mut self.steps;
        let early_end = panic::catch_unwind(AssertUnwindSafe(|| {
            // As a local, the iterator can live in registers.
            let mut steps = slot.take()?;
            let stopped = steps.find_map(
                #[inline(always)]
                |item| {
                    left -= 1;
                    match item.map(&mut take) {
                        Ok(ControlFlow::Continue(())) if left > 0 => None,
                        outcome => Some(outcome.err()),
                    }
                },
            );
            match stopped {
                Some(None) => *slot = Some(steps),
                Some(Some(error)) => return Some(error.into()),
                None => left -= 1,
            }
            None
        }));
        self.early_end =
            early_end.unwrap_or_else(|payload| Some(EarlyEnd::Panicked(payload))).map(Box::new);
        cx.spend(allowance - left);
        Ok(())
    }

    fn has_ended(&self) -> bool {
        self.steps.is_none() && self.early_end.is_none()
    }

    #[cold]
    fn finish(&mut self, early_end: Option<EarlyEnd>) {
        self.steps = None;
        self.early_end = early_end.map(Box::new);
    }

    #[cold]
    fn stop(&mut self, cx: Context<'_>) -> Stop {
        match self.early_end.as_deref_mut() {
            None | Some(EarlyEnd::Infinite) => Stop::End,
            Some(EarlyEnd::Failed(error)) => cx.fail(Rc::clone(error)),
            Some(EarlyEnd::Panicked(payload)) => {
                panic::resume_unwind(std::mem::replace(payload, Box::new(())))
            }
        }
    }

    fn rest<'b, N>(&self) -> Reader<'b, N> {
        Reader::infinity_if(matches!(self.early_end.as_deref(), Some(EarlyEnd::Infinite)))
    }
}

struct Ones<I>(Feed<I>);

impl<E: Into<EarlyEnd>, I: Iterator<Item = Result<bool, E>>> Ones<I> {
    #[inline(never)]
    fn count(&mut self, want: Want, cx: Context<'_>) -> Pull<u64> {
        let wanted = want.ones();
        loop {
            let mut count = 0;
            let mut take = |counts: bool, may_suffice: bool| {
                count += u64::from(counts);
                if may_suffice && count == wanted {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            // A batch that cannot be too long runs without the second counter.
            if cx.allowance()? <= wanted {
                self.0.steps(cx, |counts| take(counts, false))?;
            } else {
                self.0.steps(cx, |counts| take(counts, true))?;
            }
            if let Some(run) = Run::of(1, count) {
                // As one part, the last ones pass through the operations above in one go.
                let is_whole = want == Want::Total && self.0.has_ended();
                return Ok(if is_whole { Run::single(count) } else { run });
            }
        }
    }
}

impl<'a, E: Into<EarlyEnd>, I: Iterator<Item = Result<bool, E>> + 'a> Source<'a, u64> for Ones<I> {
    const HAS_OPERANDS: bool = false;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<u64> {
        if want.ones() == 1 && self.0.step(cx)? {
            return Ok(Run::single(1));
        }
        self.count(want, cx)
    }

    #[inline(always)]
    fn count_one(&mut self) -> bool {
        std::iter::from_fn(|| self.0.next()).any(|counts| counts)
    }

    fn hand_over(self) -> Reader<'a, u64> {
        self.0.rest()
    }
}

struct Addends<I, N, const BATCHED: bool> {
    feed: Feed<I>,
    /// The item that did not fit into the last subtotal or batch.
    carried: Option<N>,
}

impl<N: Natural, E: Into<EarlyEnd>, I: Iterator<Item = Result<N, E>>, const BATCHED: bool>
    Addends<I, N, BATCHED>
{
    /// Many parts as one.
    #[inline(never)]
    fn subtotal(&mut self, cx: Context<'_>) -> Pull<N> {
        let mut sum = self.carried.take().unwrap_or_else(N::zero);
        while sum.is_zero() {
            self.feed.steps(cx, |part| {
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

impl<
    'a,
    N: Natural + 'a,
    E: Into<EarlyEnd>,
    I: Iterator<Item = Result<N, E>> + 'a,
    const BATCHED: bool,
> Source<'a, N> for Addends<I, N, BATCHED>
{
    const HAS_OPERANDS: bool = false;
    const IS_BATCHED: bool = BATCHED;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if want == Want::Total {
            return self.subtotal(cx);
        }
        if BATCHED && let Some(part) = self.carried.take() {
            return Ok(Run::single(part));
        }
        loop {
            let part = self.feed.step(cx)?;
            if !part.is_zero() {
                return Ok(Run::single(part));
            }
        }
    }

    #[inline(always)]
    fn next_bytes(&mut self, bytes: &mut [u8], headroom: &mut u64, cx: Context<'_>) -> usize {
        let (mut len, mut left) = (0, *headroom);
        if bytes.is_empty() {
            return 0;
        }
        // A stop takes no item, and `next` meets it again.
        _ = self.feed.steps(
            cx,
            #[inline(always)]
            |part| {
                let word = part.to_word().filter(|&word| word < left);
                let Some(byte) = word.and_then(|word| u8::try_from(word).ok()) else {
                    self.carried = Some(part);
                    return ControlFlow::Break(());
                };
                // A zero is written over. That needs no branch, which could not be predicted.
                bytes[len] = byte;
                len += usize::from(byte > 0);
                left -= u64::from(byte);
                if len < bytes.len() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            },
        );
        *headroom = left;
        len
    }

    fn hand_over(self) -> Reader<'a, N> {
        self.feed.rest()
    }
}

struct Endless<F>(F);

impl<'a, N: Natural + 'a, F: FnMut() -> N + 'a> Source<'a, N> for Endless<F> {
    const HAS_OPERANDS: bool = false;

    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if want.is_exhaustive() {
            return Err(Stop::Infinite);
        }
        cx.step()?;
        Ok(Run::single(self.0()))
    }
}
