//! How hard each attempt at a question tries.

use crate::formula::settings::Settings;

/// The kinds of attempt, from the cheapest. A search by operands starts with `Whole` and
/// `Factored`, and any other with `Quick`. Both go on with the last two.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// Multiplies out only short products, and only bounds the remainders of divisions. In all the
    /// others, sums that divide each other cancel, and short exponents may be written out.
    Quick,
    /// Opens a sum only as far as its two operands, so that what is below them cancels whole.
    Whole,
    /// Multiplies no sum out, so that equal products cancel whole. From here on, remainders are
    /// exact.
    Factored,
    /// Multiplies out long products too, and keeps their leading terms.
    Expanded,
    /// Also keeps a second term of a sum that is raised to a power, as `Whole` does:
    /// `(x + 1)^x ≈ e x^x`.
    Refined,
}

#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub(super) stage: Stage,
    /// The bits of a float: from 2^7 to 2^15.
    pub(super) precision: u64,
    /// The bits of a ratio that is written out and not just bounded: from 2^12 to 2^24.
    pub(super) exact_bits: u64,
    /// The terms of a product that are kept exact: from 2 to 512.
    pub(super) terms: usize,
}

/// Each level costs several times the one before, so the last attempt takes most of the work. At
/// level 6, a few logarithms use up the budget.
pub(super) fn efforts(
    settings: &Settings,
    by_operands: bool,
) -> impl Iterator<Item = Effort> + use<> {
    let first = settings.first_level;
    let early: &[_] = if by_operands { &[Stage::Whole, Stage::Factored] } else { &[Stage::Quick] };
    let early = early.iter().map(move |&stage| (stage, first));
    let later = (first + 2..=6).map(|level| (Stage::Refined, level));
    early.chain([(Stage::Expanded, first + 1)]).chain(later).map(|(stage, level)| Effort {
        stage,
        precision: 8 << (2 * level),
        exact_bits: 64 << (3 * level),
        terms: (1usize << (2 * level)).div_ceil(8),
    })
}
