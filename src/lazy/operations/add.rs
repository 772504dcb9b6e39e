//! Addition, which zips parts together.
//!
//! ```text
//! (p :+ a) + (q :+ b) = (p + q) :+ (a + b)        R(k) = A(k) + B(k)
//!        O + b        = b
//!        a + O        = a
//! ```

use crate::lazy::engine::{Context, Pair, Pull, Reader, Run, Source, Stop, Want};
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
        Super::from_source(Add { pair: a.pair_with(b), carried: None })
    }
}

struct Add<'a, N> {
    pair: Pair<'a, N>,
    /// A subtotal of the right side that did not fit together with the left's. That is rare, and
    /// the box keeps a tree of sums small.
    carried: Option<Box<Run<N>>>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Add<'a, N> {
    #[inline(always)]
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if let Some(run) = self.carried.take() {
            return Ok(*run);
        }
        let (left, right) = self.pair.next(u64::MAX, want.in_step(), cx)?;
        match left.part.plus(&right) {
            Some(sum) => Ok(left.with_part(sum)),
            None if want == Want::Total => {
                self.carried = Some(Box::new(left.with_part(right)));
                Ok(left)
            }
            None => Err(Stop::Overflow),
        }
    }

    fn hand_over(self) -> Reader<'a, N> {
        self.pair.into_remaining().1
    }
}
