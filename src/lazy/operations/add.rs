//! Addition, which zips parts together.
//!
//! ```text
//! (p :+ a) + (q :+ b) = (p + q) :+ (a + b)        R(k) = A(k) + B(k)
//!        O + b        = b
//!        a + O        = a
//! ```

use super::frontier::{self, Trigger};
use super::pair::Pair;
use crate::lazy::engine::{Context, Handover, Kind, Pull, Reader, Run, Source, Stop, Want};
use crate::{Natural, Super};

#[inline]
pub(in crate::lazy) fn add<'a, N: Natural>(a: Super<'a, N>, b: Super<'a, N>) -> Super<'a, N> {
    if a.is_plain_zero() {
        b
    } else if b.is_plain_zero() {
        a
    } else if let Some(sum) = a.plain_result(&b, N::plus) {
        sum
    } else {
        Super::from_source(Add::new(a.into_reader(), b.into_reader()))
    }
}

struct Add<'a, N> {
    pair: Pair<'a, N>,
    /// A subtotal of the right side that did not fit together with the left's.
    carried: Option<Run<N>>,
    trigger: Trigger,
}

impl<'a, N: Natural + 'a> Add<'a, N> {
    #[inline(always)]
    fn new(left: Reader<'a, N>, right: Reader<'a, N>) -> Self {
        Self { pair: Pair { left, right }, carried: None, trigger: Trigger::default() }
    }

    fn join(operands: &mut dyn Iterator<Item = Reader<'a, N>>) -> Option<Reader<'a, N>> {
        operands.reduce(|a, b| Reader::from_source(Self::new(a, b)))
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for Add<'a, N> {
    const KIND: Kind = Kind::Sum;

    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if let Some(run) = self.carried.take() {
            return Ok(run);
        }
        if self.trigger.is_due(Kind::Sum, &mut self.pair.left, cx)? {
            return Err(Stop::HandOver(Handover::Reshape));
        }
        let (left, right) = self.pair.next(u64::MAX, want.in_step(), cx)?;
        match left.part.plus(&right) {
            Some(sum) => Ok(left.with_part(sum)),
            None if want == Want::Total => {
                self.carried = Some(left.with_part(right));
                Ok(left)
            }
            None => Err(cx.part_overflows::<N>()),
        }
    }

    fn hand_over(self, why: Handover) -> Reader<'a, N> {
        if why == Handover::Reshape {
            return frontier::flatten(Kind::Sum, Self::join, vec![self.pair.right, self.pair.left]);
        }
        self.pair.into_remaining().1
    }

    #[inline]
    fn split(&mut self, push: impl FnMut(Reader<'a, N>)) -> bool {
        self.carried.is_none() && self.pair.split(push)
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.pair.is_either_infinite()
    }
}
