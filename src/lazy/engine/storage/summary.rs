//! What a question needs to know of parts that are already forced.

use crate::Natural;
use crate::lazy::engine::protocol::{Run, Tally};

/// The value, width and height of consecutive parts. It stays at zero for lazy parts.
#[derive(Clone)]
pub(crate) struct Summary<N> {
    pub(crate) total: Tally<N>,
    pub(crate) width: u128,
    pub(crate) height: N,
}

impl<N: Natural> Summary<N> {
    #[inline]
    pub(crate) fn empty() -> Self {
        Self { total: Tally::zero(), width: 0, height: N::zero() }
    }

    #[inline]
    pub(crate) fn add_run(&mut self, run: &Run<N>) {
        if !N::LAZY {
            self.total.add_run(run);
            self.widen(run.count().into(), &run.part);
        }
    }

    /// Adds parts that are stored as one byte each.
    pub(crate) fn add_bytes(&mut self, parts: &[u8]) {
        if let Some(highest) = parts.iter().copied().max() {
            self.total.add_word(parts.iter().copied().map(u64::from).sum());
            self.widen(parts.len() as u128, &from_byte(highest));
        }
    }

    #[inline]
    pub(crate) fn add(&mut self, other: &Self) {
        if !N::LAZY {
            self.total.add(&other.total);
            self.widen(other.width, &other.height);
        }
    }

    #[inline]
    fn widen(&mut self, width: u128, height: &N) {
        self.width += width;
        if *height > self.height {
            self.height = height.clone();
        }
    }
}

#[inline]
pub(crate) fn from_byte<N: Natural>(part: u8) -> N {
    N::from_word(part.into()).expect("`Natural::from_word` must undo `Natural::to_word`")
}
