//! Bytes, digits and numerals in any radix, under the names that `BigUint` has for them.

use std::borrow::Cow;

use num_bigint::BigUint;
use num_traits::{FromBytes, Num, ToBytes};

use crate::dense;
use crate::giant::Giant;
use crate::support::error::OrPanic;
use crate::text::digits;

/// Reading. Each takes linear time if the radix is a power of two, and otherwise a few products of
/// the number's own size. Leading zeros are allowed, and no digits make zero.
impl Giant {
    /// The number with these digits in base 2^32, the least significant first. It cannot fail.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::new(vec![5, 1]), ((1u64 << 32) + 5).into());
    /// ```
    #[must_use]
    pub fn new(digits: Vec<u32>) -> Self {
        BigUint::new(digits).into()
    }

    /// [`new`](Self::new) for borrowed digits. It cannot fail.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from_slice(&[0, 1, 0]), (1u64 << 32).into());
    /// ```
    #[must_use]
    pub fn from_slice(digits: &[u32]) -> Self {
        BigUint::from_slice(digits).into()
    }

    /// Replaces the number by that of [`from_slice`](Self::from_slice). It cannot fail.
    ///
    /// ```
    /// let mut n = supernatural::Giant::tower(9);
    /// n.assign_from_slice(&[7]);
    /// assert_eq!(n, 7u8.into());
    /// ```
    pub fn assign_from_slice(&mut self, digits: &[u32]) {
        *self = Self::from_slice(digits);
    }

    /// The number with these bytes, the most significant first. It cannot fail.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from_bytes_be(&[1, 2]), 258u32.into());
    /// ```
    #[must_use]
    pub fn from_bytes_be(bytes: &[u8]) -> Self {
        BigUint::from_bytes_be(bytes).into()
    }

    /// The number with these bytes, the least significant first. It cannot fail.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from_bytes_le(&[1, 2]), 513u32.into());
    /// ```
    #[must_use]
    pub fn from_bytes_le(bytes: &[u8]) -> Self {
        BigUint::from_bytes_le(bytes).into()
    }

    /// The number with these digit values, the most significant first, or `None` if one is not
    /// below `radix`.
    ///
    /// # Panics
    ///
    /// If `radix` is not from 2 to 256. That is a fault of the program, and has no checked form.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from_radix_be(&[1, 59], 60), Some(119u8.into()));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn from_radix_be(digits: &[u8], radix: u32) -> Option<Self> {
        assert!((2..=256).contains(&radix), "the radix must be from 2 to 256");
        digits::value(digits, radix).map(Self::from)
    }

    /// [`from_radix_be`](Self::from_radix_be) with the least significant digit first.
    ///
    /// # Panics
    ///
    /// If `radix` is not from 2 to 256.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from_radix_le(&[1, 60], 60), None);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn from_radix_le(digits: &[u8], radix: u32) -> Option<Self> {
        Self::from_radix_be(&digits.iter().rev().copied().collect::<Vec<_>>(), radix)
    }

    /// The number of an ASCII numeral, or `None` if it is empty or malformed. It may have a `+` in
    /// front, and `_` after any digit. [`Num::from_str_radix`] tells what is wrong instead.
    ///
    /// # Panics
    ///
    /// If `radix` is not from 2 to 36. That is a fault of the program, and has no checked form.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::parse_bytes(b"Zz", 36), Some(1295u32.into()));
    /// ```
    #[must_use]
    pub fn parse_bytes(numeral: &[u8], radix: u32) -> Option<Self> {
        Self::from_str_radix(str::from_utf8(numeral).ok()?, radix).ok()
    }
}

/// Writing. Each takes linear time if the radix is a power of two, and otherwise a few divisions of
/// the number's own size.
///
/// # Panics
///
/// Each of these panics if the number has a long run and over 2^30 bits. The checked form of them
/// all is [`to_biguint`](Self::to_biguint), whose result has the same methods.
impl Giant {
    /// The bytes, the most significant first. Zero is `[0]`. Panics beyond 2^30 bits.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(258u32).to_bytes_be(), [1, 2]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_bytes_be(&self) -> Vec<u8> {
        self.written_out().to_bytes_be()
    }

    /// The bytes, the least significant first. Zero is `[0]`. Panics beyond 2^30 bits.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(258u32).to_bytes_le(), [2, 1]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_bytes_le(&self) -> Vec<u8> {
        self.written_out().to_bytes_le()
    }

    /// The digits in base 2^32, the least significant first. Zero has none. Panics beyond 2^30
    /// bits.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(1u64 << 33).to_u32_digits(), [0, 2]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_u32_digits(&self) -> Vec<u32> {
        self.written_out().to_u32_digits()
    }

    /// The digits in base 2^64, the least significant first. Zero has none. Panics beyond 2^30
    /// bits.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(1u128 << 65).to_u64_digits(), [0, 2]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_u64_digits(&self) -> Vec<u64> {
        self.written_out().to_u64_digits()
    }

    /// The items of [`to_u32_digits`](Self::to_u32_digits), which it calls. Panics as that does.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::tower(5).iter_u32_digits().len(), 2049);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn iter_u32_digits(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        self.to_u32_digits().into_iter()
    }

    /// The items of [`to_u64_digits`](Self::to_u64_digits), which it calls. Panics as that does.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::tower(5).iter_u64_digits().next_back(), Some(1));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn iter_u64_digits(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        self.to_u64_digits().into_iter()
    }

    /// The digit values, the most significant first. Zero is `[0]`.
    ///
    /// # Panics
    ///
    /// Beyond 2^30 bits, or if `radix` is not from 2 to 256.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(119u8).to_radix_be(60), [1, 59]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_radix_be(&self, radix: u32) -> Vec<u8> {
        assert!((2..=256).contains(&radix), "the radix must be from 2 to 256");
        match radix {
            10 => self.to_str_radix(10).bytes().map(|digit| digit - b'0').collect(),
            _ => self.written_out().to_radix_be(radix),
        }
    }

    /// [`to_radix_be`](Self::to_radix_be) with the least significant digit first.
    ///
    /// # Panics
    ///
    /// Beyond 2^30 bits, or if `radix` is not from 2 to 256.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(119u8).to_radix_le(60), [59, 1]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_radix_le(&self, radix: u32) -> Vec<u8> {
        let mut digits = self.to_radix_be(radix);
        digits.reverse();
        digits
    }

    /// The numeral, in lower case. Unlike `Display`, it is never an expression.
    ///
    /// # Panics
    ///
    /// Beyond 2^30 bits, or if `radix` is not from 2 to 36.
    ///
    /// ```
    /// assert_eq!(supernatural::Giant::from(1295u32).to_str_radix(36), "zz");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_str_radix(&self, radix: u32) -> String {
        let n = self.written_out();
        if radix == 10 { dense::to_decimal(&n) } else { n.to_str_radix(radix) }
    }

    #[track_caller]
    fn written_out(&self) -> Cow<'_, BigUint> {
        self.expanded().or_panic()
    }
}

impl FromBytes for Giant {
    type Bytes = [u8];

    fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_bytes_be(bytes)
    }

    fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_bytes_le(bytes)
    }
}

/// These panic beyond 2^30 bits, as [`to_bytes_be`](Giant::to_bytes_be) does.
impl ToBytes for Giant {
    type Bytes = Vec<u8>;

    fn to_be_bytes(&self) -> Vec<u8> {
        self.to_bytes_be()
    }

    fn to_le_bytes(&self) -> Vec<u8> {
        self.to_bytes_le()
    }
}
