//! What the printers of expressions agree on, so that the parser can read all that they write.

/// Beyond this a bit string prints in hexadecimal, which takes linear time to write and to read.
pub(crate) const MAX_DECIMAL_BITS: u64 = 1 << 23;
/// A dense number is named, if it repeats, from this length.
pub(crate) const NAMED_BITS: u64 = 256;
/// Exponents nested this deep get a name, so that any text is within the parser's limit.
pub(crate) const NAMED_EVERY: u64 = 1 << 17;
