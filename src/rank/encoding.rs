//! Bijections between lists of natural numbers and natural numbers.

use num_bigint::BigUint;

use crate::{Error, Giant};

/// A type for ranks and their items: `u64`, [`BigUint`] or [`Giant`].
///
/// A result that the type cannot hold is an error. This trait is sealed.
///
/// ```
/// use supernatural::rank::{Encoding, Sets};
/// use supernatural::{Error, Giant};
///
/// assert_eq!(Sets.rank([64u64]), Err(Error::Overflow));
/// assert_eq!(Sets.rank([Giant::tower(9)]), Ok(Giant::tower(10)));
/// ```
pub trait Rank: Clone + Into<Giant> + sealed::FromGiant {}

impl Rank for u64 {}
impl Rank for BigUint {}
impl Rank for Giant {}

mod sealed {
    use super::{BigUint, Error, Giant};

    pub trait FromGiant: Sized {
        fn from_giant(n: Giant) -> Result<Self, Error>;
    }

    impl FromGiant for u64 {
        fn from_giant(n: Giant) -> Result<Self, Error> {
            n.try_into()
        }
    }

    impl FromGiant for BigUint {
        fn from_giant(n: Giant) -> Result<Self, Error> {
            n.try_into()
        }
    }

    impl FromGiant for Giant {
        fn from_giant(n: Giant) -> Result<Self, Error> {
            Ok(n)
        }
    }
}

/// A bijection between some lists of natural numbers and all natural numbers.
///
/// Call [`rank`](Self::rank) and [`unrank`](Self::unrank). To add an encoding, implement
/// [`encode`](Self::encode) and [`decode`](Self::decode). For use in a
/// [`Hereditary`](super::Hereditary), each item of a list must be below the list's rank.
///
/// ```
/// use supernatural::rank::{Differences, Encoding, Hereditary};
/// use supernatural::{Error, Giant};
///
/// /// Lists, with the last item in the lowest bits.
/// struct Backwards;
///
/// impl Encoding for Backwards {
///     fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
///         Differences.rank(items.into_iter().rev())
///     }
///     fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
///         Ok(Differences.decode(rank)?.into_iter().rev().collect())
///     }
/// }
///
/// assert_eq!(Hereditary::new(Backwards).unrank(&5)?.to_string(), "((()) ())");
/// # Ok::<(), Error>(())
/// ```
pub trait Encoding {
    /// Whether the order of the items makes no difference. Such lists are written `{a,b}`, and
    /// others `(a b)`.
    ///
    /// ```
    /// use supernatural::rank::{Encoding, Permutations, Sets};
    /// assert!(Sets::IS_SET && !Permutations::IS_SET);
    /// ```
    const IS_SET: bool = false;

    /// The rank of a list. Each encoding states its cost.
    ///
    /// # Errors
    ///
    /// If the list has no rank, or if that is past a limit.
    ///
    /// ```
    /// use supernatural::{Giant, rank::{Encoding, Sets}};
    /// assert_eq!(Sets.encode(vec![Giant::ZERO]), Ok(Giant::ONE));
    /// ```
    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error>;

    /// The list with this rank. Each encoding states its cost.
    ///
    /// # Errors
    ///
    /// If the list is past a limit.
    ///
    /// ```
    /// use supernatural::{Giant, rank::{Encoding, Sets}};
    /// assert_eq!(Sets.decode(&Giant::ONE), Ok(vec![Giant::ZERO]));
    /// ```
    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error>;

    /// The items of [`decode`](Self::decode), one at a time where the encoding allows. By default
    /// it decodes them all first.
    ///
    /// # Errors
    ///
    /// If the items cannot be found one at a time, and the list is past a limit.
    ///
    /// ```
    /// use supernatural::{Giant, rank::{Encoding, Sets}};
    ///
    /// let mut elements = Sets.decode_lazily(&(Giant::tower(9) - 2u8))?;
    /// assert_eq!(elements.nth(6), Some(7u8.into()));
    /// # Ok::<(), supernatural::Error>(())
    /// ```
    fn decode_lazily(
        &self,
        rank: &Giant,
    ) -> Result<impl Iterator<Item = Giant> + use<Self>, Error> {
        Ok(self.decode(rank)?.into_iter())
    }

    /// Not part of the interface. For an encoding whose items never repeat, how many a rank has, if
    /// that is quick to tell.
    #[doc(hidden)]
    fn count_distinct_items(&self, _rank: &Giant) -> Option<Giant> {
        None
    }

    /// [`encode`](Self::encode), for any type of [`Rank`].
    ///
    /// # Errors
    ///
    /// As for `encode`, or if `N` cannot hold the rank.
    ///
    /// ```
    /// use supernatural::rank::{Differences, Encoding};
    /// assert_eq!(Differences.rank([3, 0, 1, 0, 0, 0, 0]), Ok(2008));
    /// ```
    fn rank<N: Rank>(&self, items: impl IntoIterator<Item = N>) -> Result<N, Error> {
        let items = super::within_item_limit(items.into_iter().map(|item| Ok(item.into())));
        N::from_giant(self.encode(items.collect::<Result<_, _>>()?)?)
    }

    /// [`decode`](Self::decode), for any type of [`Rank`].
    ///
    /// # Errors
    ///
    /// As for `decode`, or if `N` cannot hold an item.
    ///
    /// ```
    /// use supernatural::rank::{Differences, Encoding};
    /// assert_eq!(Differences.unrank(&2008), Ok(vec![3, 0, 1, 0, 0, 0, 0]));
    /// ```
    fn unrank<N: Rank>(&self, rank: &N) -> Result<Vec<N>, Error> {
        self.decode(&rank.clone().into())?.into_iter().map(N::from_giant).collect()
    }
}

impl<'e, E: Encoding> Encoding for &'e E {
    const IS_SET: bool = E::IS_SET;

    fn encode(&self, items: Vec<Giant>) -> Result<Giant, Error> {
        E::encode(self, items)
    }

    fn decode(&self, rank: &Giant) -> Result<Vec<Giant>, Error> {
        E::decode(self, rank)
    }

    fn count_distinct_items(&self, rank: &Giant) -> Option<Giant> {
        E::count_distinct_items(self, rank)
    }

    fn decode_lazily(
        &self,
        rank: &Giant,
    ) -> Result<impl Iterator<Item = Giant> + use<'e, E>, Error> {
        E::decode_lazily(self, rank)
    }
}
