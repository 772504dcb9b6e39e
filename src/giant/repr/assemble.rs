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
    /// Each long run adds an exponent, which is the sum of all the lengths below it. So `n` lengths
    /// can take O(`n`²) memory as exponents, and `max_memory` limits that.
    pub(crate) fn from_run_codes(codes: &[Self], max_memory: Limit) -> Result<Self, Error> {
        let bits = (0..codes.len()).rev().map(|above| above % 2 == 0);
        from_runs(bits.zip(codes).map(|(bit, code)| (bit, code + 1u8)), max_memory)
    }

    /// The number with these [`gaps`](Self::gaps), if its exponents fit in `max_memory`.
    pub(crate) fn from_gaps(gaps: &[Self], max_memory: Limit) -> Result<Self, Error> {
        from_runs(gaps.iter().flat_map(|gap| [(false, gap.clone()), (true, Self::ONE)]), max_memory)
    }

    /// `Σ word × 2^(64 × index)`, over pairs `(index, word)`. The indices must ascend, and be below
    /// 2^58 so that `64 × index` fits a word.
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

/// The number with these runs, each a bit and a length, from the lowest.
fn from_runs(
    runs: impl Iterator<Item = (bool, Giant)> + Clone,
    max_memory: Limit,
) -> Result<Giant, Error> {
    let is_long = |length: &Giant| *length >= LONG_RUN.into();
    // The runs to come that are long, and those that are *wide*: their length does not fit a word.
    let (mut long_left, mut wide_left) = runs.clone().fold((0, 0), |(long, wide), (_, length)| {
        (long + u64::from(is_long(&length)), wide + u64::from(length.small().is_none()))
    });
    let (mut number, mut used) = (Assembler::default(), 0u64);
    for (bit, length) in runs {
        number.push_run(bit, &length);
        if is_long(&length) {
            // Adding a wide length may rewrite any digits of the exponent, so all of them count.
            let is_wide = length.small().is_none();
            let unshared = number.start.unshared_memory();
            let size = unshared.max(if is_wide { number.start.dense_bits() } else { 0 });
            (long_left, wide_left) = (long_left - 1, wide_left - u64::from(is_wide));
            used = used.saturating_add(size);
            // With no wide length to come, each later exponent takes about what this one does.
            // Counting those now refuses a number before it has used the memory.
            let to_come = if wide_left == 0 { unshared.saturating_mul(long_left) } else { 0 };
            max_memory.admit(used.saturating_add(to_come))?;
        }
    }
    Ok(number.finish())
}

/// Builds a number run by run, from the lowest.
#[derive(Default)]
struct Assembler {
    /// In canonical form, and too far below the rest to be changed by it.
    settled: Vec<Term>,
    /// The terms above those, which may still merge.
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
            // The ones from position `a` up to `b` are `2^b - 2^a`.
            self.terms.extend([
                Term::power_of_two(from).negated(),
                Term::power_of_two(self.start.clone()),
            ]);
        } else if *length > LONG_RUN.into() {
            // A carry from below takes at most one of these zeros, which still leaves a long run.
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
