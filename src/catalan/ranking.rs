//! Ranking and unranking the shapes of one size.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Catalan, size, table, try_number};
use crate::Error;
use crate::shape::{from_bits, from_brackets, packed};
use crate::support::error::Limit;

const MAX_RANKED: Limit = Limit(1 << 18, "pairs in a shape that is ranked");

/// A shape's place among those of its size, from 0.
///
/// The order is that of the balanced words, with `)` before `(`. Up to 36 pairs, where a rank fits
/// a `u64`, it takes a step for each bracket. Beyond that it takes O(pairs²) bit operations.
///
/// # Errors
///
/// If the shape has more than 2^18 pairs.
///
/// ```
/// use supernatural::catalan::{Parens, from_word, rank};
///
/// assert_eq!(rank(&from_word::<Parens>("(()())").unwrap()), Ok(3u8.into()));
/// ```
pub fn rank<T: Catalan>(shape: &T) -> Result<BigUint, Error> {
    let (word, len) = packed::start_of(shape.brackets(), 2 * table::MAX_PAIRS + 2);
    if let pairs @ ..=table::MAX_PAIRS = len as usize / 2 {
        return Ok(table::rank(pairs, word).into());
    }
    let mut endings = Endings::new(size(shape).value_up_to(MAX_RANKED.0))?;
    let mut rank = BigUint::ZERO;
    for opens in shape.brackets() {
        let earlier = endings.that_close();
        if opens {
            rank += &earlier;
        }
        endings.advance(opens, earlier);
    }
    Ok(rank)
}

/// The shape with `pairs` pairs and this [`rank`], at the same cost.
///
/// # Errors
///
/// If `rank` is not below [`number(pairs)`](super::number), if `pairs` is above 2^18, or if `T`
/// cannot hold the shape.
///
/// ```
/// use supernatural::catalan::{Parens, to_word, unrank};
///
/// assert_eq!(to_word(&unrank::<Parens>(3, &3u8.into())?), "(()())");
/// assert!(unrank::<Parens>(3, &5u8.into()).is_err());
/// # Ok::<(), supernatural::Error>(())
/// ```
pub fn unrank<T: Catalan>(pairs: usize, rank: &BigUint) -> Result<T, Error> {
    let Some(count) = table::count(pairs) else { return from_brackets(brackets(pairs, rank)?) };
    let rank = rank.to_u64().filter(|&rank| rank < count).ok_or(Error::RankOutOfRange)?;
    let (word, has_odd_width) = table::unrank(pairs, rank);
    from_bits(word, has_odd_width)
}

/// The word with this rank, at any size.
pub(super) fn brackets(
    pairs: usize,
    rank: &BigUint,
) -> Result<impl Iterator<Item = bool> + use<>, Error> {
    let mut endings = Endings::new(Some(pairs as u64))?;
    if *rank >= endings.count {
        return Err(Error::RankOutOfRange);
    }
    let mut rank = rank.clone();
    Ok((0..2 * pairs).map(move |_| {
        let earlier = endings.that_close();
        let opens = rank >= earlier;
        if opens {
            rank -= &earlier;
        }
        endings.advance(opens, earlier);
        opens
    }))
}

/// The ways to finish a balanced word.
struct Endings {
    opens: u64,
    closes: u64,
    count: BigUint,
}

impl Endings {
    fn new(pairs: Option<u64>) -> Result<Self, Error> {
        let pairs = MAX_RANKED.admit(pairs)?;
        let count = try_number(usize::try_from(pairs).unwrap_or(usize::MAX))?;
        Ok(Self { opens: pairs, closes: pairs, count })
    }

    /// How many start with a closing bracket. The counts are ballot numbers, whose ratios are
    /// simple.
    fn that_close(&self) -> BigUint {
        let depth = self.closes - self.opens;
        &self.count * (depth * (self.closes + 1)) / ((depth + 1) * (self.opens + self.closes))
    }

    fn advance(&mut self, opens: bool, that_close: BigUint) {
        if opens {
            self.opens -= 1;
            self.count -= that_close;
        } else {
            self.closes -= 1;
            self.count = that_close;
        }
    }
}
