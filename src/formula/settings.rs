//! The sizes at which a formula changes its method. None of them can change an answer.

/// Users get [`Settings::SHIPPED`]. Tests also turn these down, so that numbers which are short
/// enough for `BigUint` to check take the paths that are meant for towers.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    /// Any result of up to this many bits is computed at once. It must be at least 2.
    pub(super) folded_bits: u64,
    /// The first attempt at a question has `8 × 4^first_level` bits of precision.
    pub(super) first_level: u32,
    /// Up to this length, writing out all the digits is quicker than taking a logarithm.
    pub(super) written_digits_bits: u64,
    /// Whether numbers are written out where estimates are slow or fail.
    pub(super) writes_out: bool,
}

impl Settings {
    pub(super) const SHIPPED: Self =
        Self { folded_bits: 4096, first_level: 2, written_digits_bits: 1 << 13, writes_out: true };
}
