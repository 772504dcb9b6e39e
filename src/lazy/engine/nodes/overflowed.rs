//! What takes the place of an operation that has overflowed.
//!
//! The operation has lost the operands of that part. And to find the overflow anew at each read
//! would take exponential time where operands are shared, as in `x.pow(1 << 30)`.

use num_bigint::BigUint;

use super::{Kind, Reader, Source};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Pull, Stop, Want};

struct Overflowed {
    least_part: BigUint,
    is_infinite: bool,
}

impl<N> Source<'_, N> for Overflowed {
    const KIND: Kind = Kind::Feed;

    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        Err(cx.too_large(self.least_part.clone()))
    }

    fn is_infinite(&self) -> bool {
        self.is_infinite
    }
}

impl<'a, N: Natural + 'a> Reader<'a, N> {
    /// A reader that repeats the overflow `stop` for ever.
    #[cold]
    pub(super) fn overflowed(stop: Stop, is_infinite: bool, cx: Context<'_>) -> Self {
        Self::from_source(Overflowed { least_part: cx.least_part(stop), is_infinite })
    }
}
