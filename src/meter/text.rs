//! The meter of a text's characters.

use super::Meter;
use super::protocol::{Advance, Bounds, Budget, Halt};
use crate::support::newer_std::floor_char_boundary;

/// The bytes that one step counts. `bytecount` adds up its vector of counters after this many in
/// any case, so a longer block would gain nothing.
const BLOCK: usize = 8160;

/// The number of `char`s in `text`: the value of `text.chars().count()`.
///
/// A `char` takes one to four bytes, so the length in bytes settles many questions in O(1). Any
/// other counts blocks of about 8 kB with vector instructions, until the bytes that are left cannot
/// change the answer. A block is one step of a budget. It never allocates, and cannot fail.
///
/// A `char` is a Unicode scalar value, so a letter with a combining accent counts as two, and one
/// emoji may count as several.
///
/// ```
/// use supernatural::meter;
///
/// let len = meter::chars("naïve café");
/// assert_eq!((len.lower_bound(), len.upper_bound()), (3, Some(12)));
/// assert!(len <= 280); // counts nothing
/// assert!(len == 10);
/// ```
///
/// A limit may be of any integer type, but must stand on the right. So neither `3 <= len` nor
/// `(3..=20).contains(&len)` compiles. Printing the meter counts the rest of the text.
///
/// ```
/// use supernatural::meter;
///
/// fn check(name: &str, min: usize, max: u32) -> Result<(), String> {
///     let len = meter::chars(name);
///     if len >= min && len <= max { Ok(()) } else { Err(format!("has {len} characters")) }
/// }
/// assert_eq!(check("Zoë", 3, 20), Ok(()));
/// assert_eq!(check("Zoë", 4, 20), Err("has 3 characters".into()));
/// ```
#[inline]
pub fn chars(text: &str) -> Meter<Chars<'_>> {
    Meter::new(Chars { counted: 0, rest: text })
}

/// The source of [`chars`].
///
/// ```
/// use supernatural::meter::{self, Chars, Meter};
///
/// let len: Meter<Chars<'static>> = meter::chars("né");
/// assert_eq!(len, 2);
/// ```
pub struct Chars<'t> {
    counted: usize,
    rest: &'t str,
}

impl Advance for Chars<'_> {
    const HAS_BOUNDS: bool = true;

    #[inline(always)]
    #[expect(
        clippy::manual_div_ceil,
        reason = "a length cannot overflow, and this is shorter code"
    )]
    fn total(&self) -> u64 {
        // A `char` takes at most four bytes.
        (self.counted + (self.rest.len() + 3) / 4) as u64
    }

    #[inline(always)]
    fn bounds(&self) -> Result<Bounds, Halt> {
        Ok(Bounds { lower: self.total(), upper: Some((self.counted + self.rest.len()) as u64) })
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    #[inline(always)]
    fn advance(&mut self, _: u64, budget: &mut impl Budget) -> Result<(), Halt> {
        budget.spend()?;
        let (block, rest) = self.rest.split_at(floor_char_boundary(self.rest, BLOCK));
        self.counted += bytecount::num_chars(block.as_bytes());
        self.rest = rest;
        budget.bounds_moved();
        Ok(())
    }
}
