//! Building a number from its runs, its gaps or its one bits, in memory that fits the result.

use std::mem;

use super::term;
use super::term::{LONG_RUN, Term};
use crate::Error;
use crate::giant::Giant;
use crate::support::bits::Writer;
use crate::support::error::Limit;

impl Giant {
    /// The number whose runs have these lengths less one, from the lowest. The last is of ones.
    ///
    /// Each long run adds an exponent, which may be as large as all the lengths below it. `room`
    /// bounds the memory of those.
    pub(crate) fn from_run_codes(codes: &[Self], room: Limit) -> Result<Self, Error> {
        let bits = (0..codes.len()).rev().map(|above| above % 2 == 0);
        from_runs(bits.zip(codes).map(|(bit, code)| (bit, code + 1u8)), room)
    }

    /// The number with these [`gaps`](Self::gaps), and exponents that fit in `room`.
    pub(crate) fn from_gaps(gaps: &[Self], room: Limit) -> Result<Self, Error> {
        from_runs(gaps.iter().flat_map(|gap| [(false, gap.clone()), (true, Self::ONE)]), room)
    }

    /// The number with these words, each after its index. The indices ascend, and are below 2^58.
    pub(crate) fn from_indexed_words(words: impl IntoIterator<Item = (u64, u64)>) -> Self {
        let (mut number, mut next) = (Assembler::default(), 0);
        for (index, word) in words {
            number.push_run(false, &(64 * (index - mem::replace(&mut next, index + 1))).into());
            number.bits.push_word(word, 64);
        }
        number.finish()
    }

    /// The sum of two to each of these powers.
    pub(crate) fn from_ones(positions: impl IntoIterator<Item = Self>) -> Self {
        Self::from_terms(positions.into_iter().map(Term::power_of_two).collect())
            .expect("a sum is not negative")
    }
}

fn from_runs(
    runs: impl Iterator<Item = (bool, Giant)> + Clone,
    room: Limit,
) -> Result<Giant, Error> {
    let is_long = |length: &Giant| *length >= LONG_RUN.into();
    let (mut long_left, mut wide_left) = runs.clone().fold((0, 0), |(long, wide), (_, length)| {
        (long + u64::from(is_long(&length)), wide + u64::from(length.small().is_none()))
    });
    let (mut number, mut used) = (Assembler::default(), 0u64);
    for (bit, length) in runs {
        number.push_run(bit, &length);
        if is_long(&length) {
            // A length beyond a word may copy any digits of the exponent, or cancel them.
            let is_wide = length.small().is_none();
            let unshared = number.start.footprint();
            let size = unshared.max(if is_wide { number.start.dense_bits() } else { 0 });
            (long_left, wide_left) = (long_left - 1, wide_left - u64::from(is_wide));
            used = used.saturating_add(size);
            // Once only words are left, each exponent is about like this one, so a refusal is
            // early.
            let to_come = if wide_left == 0 { unshared.saturating_mul(long_left) } else { 0 };
            room.admit(used.saturating_add(to_come))?;
        }
    }
    Ok(number.finish())
}

/// Builds a number run by run, from the lowest.
#[derive(Default)]
struct Assembler {
    /// In canonical form, and too far below the rest to be changed by it.
    settled: Vec<Term>,
    terms: Vec<Term>,
    /// The short runs since the last long one, and the position where they start.
    bits: Writer,
    start: Giant,
}

impl Assembler {
    fn push_run(&mut self, bit: bool, length: &Giant) {
        if let Some(length @ ..LONG_RUN) = length.small() {
            return self.bits.push_run(bit, length);
        }
        let from = &self.start + self.bits.len();
        self.flush();
        self.start = &from + length;
        if bit {
            self.terms.extend([
                Term::power_of_two(from).negated(),
                Term::power_of_two(self.start.clone()),
            ]);
        } else if *length > LONG_RUN.into() {
            // A carry out of the ones below takes at most one of these zeros.
            self.settle();
        }
    }

    /// Turns the short runs into terms.
    fn flush(&mut self) {
        term::push_terms(&mut self.terms, false, mem::take(&mut self.bits).finish(), &self.start);
    }

    fn settle(&mut self) {
        self.settled.extend(term::normalise(mem::take(&mut self.terms)));
    }

    fn finish(mut self) -> Giant {
        if self.start == Giant::ZERO {
            return self.bits.finish().into();
        }
        self.flush();
        self.settle();
        Giant::from_canonical(self.settled)
    }
}
