//! Permutations of `0..size`, in lexicographic order.
//!
//! The rank is the Lehmer code, read as a factoradic. For 1 4 0 2 3, the code is 1 3 0 0 0, and the
//! rank is `1 × 4! + 3 × 3!`, or 42.
//!
//! For permutations of all sizes in one sequence, see [`Permutations`](super::Permutations).

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::unused::{CountTree, InWord, Unused};
use super::{MAX_ITEMS, factoradic};
use crate::Error;

/// The largest size whose ranks fit a word: 20! < 2^64 < 21!.
const MAX_SIZE_IN_WORD: usize = 20;

/// A permutation's place among those of its size, from 0.
///
/// O(*n* log *n*), and a few products of the rank's own size. Up to 20 entries take only words.
///
/// # Errors
///
/// If an entry is repeated or is not below the size, or if there are over 2^25.
///
/// ```
/// use supernatural::rank::permutation;
///
/// assert_eq!(permutation::rank(&[1, 4, 0, 2, 3]), Ok(42u8.into()));
/// assert!(permutation::rank(&[0, 0, 1]).is_err());
/// ```
#[doc(alias = "perm2nth")]
pub fn rank(permutation: &[usize]) -> Result<BigUint, Error> {
    let size = permutation.len();
    if size > MAX_SIZE_IN_WORD {
        return factoradic::from_digits_be(&to_lehmer_code(permutation)?);
    }
    let (mut rank, mut radices) = (0u64, (1..=size as u64).rev());
    for_each_code_digit(permutation, InWord::full(size), |digit| {
        rank = rank * radices.next().unwrap_or(1) + digit as u64;
    })?;
    Ok(rank.into())
}

/// The permutation of `0..size` with this [`rank`].
///
/// O(*n* log *n*), and a few divisions of the rank's own size. Up to 20 entries take only words.
///
/// # Errors
///
/// If `rank` is not below the factorial of `size`, or if `size` is above 2^25.
///
/// ```
/// use supernatural::rank::permutation;
///
/// assert_eq!(permutation::unrank(5, &42u8.into()), Ok(vec![1, 4, 0, 2, 3]));
/// assert!(permutation::unrank(3, &6u8.into()).is_err());
/// ```
#[doc(alias = "nth2perm")]
pub fn unrank(size: usize, rank: &BigUint) -> Result<Vec<usize>, Error> {
    MAX_ITEMS.admit(size as u64)?;
    let mut code = vec![0; size];
    if size <= MAX_SIZE_IN_WORD {
        let mut rank = rank.to_u64().ok_or(Error::RankOutOfRange)?;
        for (radix, digit) in (1..).zip(code.iter_mut().rev()) {
            (rank, *digit) = (rank / radix, (rank % radix).to_usize().unwrap_or_default());
        }
        return if rank == 0 {
            Ok(entries_of_code(code, InWord::full(size)))
        } else {
            Err(Error::RankOutOfRange)
        };
    }
    // A rank that is far too long is refused without converting it. A valid one has at most `size`
    // digits, and the count may be one too many.
    factoradic::enough_digits(rank.bits())
        .ok()
        .filter(|&digits| digits <= size + 1)
        .ok_or(Error::RankOutOfRange)?;
    let digits = factoradic::to_digits_be(rank)?;
    let zeros = size.checked_sub(digits.len()).ok_or(Error::RankOutOfRange)?;
    code[zeros..].copy_from_slice(&digits);
    Ok(entries_of_code(code, CountTree::full(size)))
}

/// The Lehmer code: for each entry, how many later ones are smaller. O(*n* log *n*).
///
/// # Errors
///
/// As for [`rank`].
///
/// ```
/// use supernatural::rank::permutation::to_lehmer_code;
///
/// assert_eq!(to_lehmer_code(&[1, 4, 0, 2, 3]), Ok(vec![1, 3, 0, 0, 0]));
/// ```
#[doc(alias = "perm2lehmer")]
pub fn to_lehmer_code(permutation: &[usize]) -> Result<Vec<usize>, Error> {
    MAX_ITEMS.admit(permutation.len() as u64)?;
    let mut code = Vec::with_capacity(permutation.len());
    for_each_code_digit(permutation, CountTree::full(permutation.len()), |digit| code.push(digit))?;
    Ok(code)
}

/// The permutation with this Lehmer code. O(*n* log *n*).
///
/// # Errors
///
/// If a digit exceeds the number of digits after it, or if there are over 2^25.
///
/// ```
/// use supernatural::rank::permutation::from_lehmer_code;
///
/// assert_eq!(from_lehmer_code(&[1, 3, 0, 0, 0]), Ok(vec![1, 4, 0, 2, 3]));
/// ```
#[doc(alias = "lehmer2perm")]
pub fn from_lehmer_code(code: &[usize]) -> Result<Vec<usize>, Error> {
    factoradic::check(code, |index| code.len() - index)?;
    Ok(entries_of_code(code.to_vec(), CountTree::full(code.len())))
}

/// Checks a permutation, and emits its Lehmer code. The later entries are those still unused.
fn for_each_code_digit(
    permutation: &[usize],
    mut unused: impl Unused,
    mut emit: impl FnMut(usize),
) -> Result<(), Error> {
    factoradic::check(permutation, |_| permutation.len())?;
    for (index, &entry) in permutation.iter().enumerate() {
        emit(unused.take(entry).ok_or(Error::Repeated { index })?);
    }
    Ok(())
}

/// Turns a valid Lehmer code into its permutation, in place.
fn entries_of_code(mut code: Vec<usize>, mut unused: impl Unused) -> Vec<usize> {
    for digit in &mut code {
        *digit = unused.take_nth(*digit);
    }
    code
}
