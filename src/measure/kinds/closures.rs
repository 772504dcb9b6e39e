//! Closures that return a node's children.

use std::convert::Infallible;

use num_bigint::BigUint;

use super::Children;
use crate::lazy::feed::EarlyEnd;
use crate::measure::traversal::structure::Structure;
use crate::{BigFallible, Fallible, Super};

/// The closure `F` of [`Walk::new`](crate::measure::Walk::new).
///
/// ```
/// use supernatural::measure::{Walk, kinds::Listed};
///
/// fn countdown(from: u8) -> Walk<u8, Listed<impl FnMut(&u8) -> Option<u8>>> {
///     Walk::new(from, |n| n.checked_sub(1))
/// }
/// assert_eq!(countdown(3).size(), 4);
/// ```
#[derive(Clone, Copy)]
pub struct Listed<F>(pub(crate) F);

impl<T, F: FnMut(&T) -> I, I: IntoIterator<Item = T>> Children<T> for Listed<F> {
    type Number<'a> = Super<'a>;
    type BigNumber<'a> = Super<'a, BigUint>;
}

impl<T, F: FnMut(&T) -> I, I: IntoIterator<Item = T>> Structure<T> for Listed<F> {
    type Error = Infallible;
    type Children = I::IntoIter;

    #[inline]
    fn children(&mut self, node: &T) -> Result<I::IntoIter, Infallible> {
        Ok(self.0(node).into_iter())
    }

    #[inline]
    fn next_child(&mut self, children: &mut I::IntoIter) -> Option<Result<T, Infallible>> {
        children.next().map(Ok)
    }
}

/// The closure `F` of [`Walk::try_new`](crate::measure::Walk::try_new).
///
/// ```
/// use supernatural::measure::{Walk, kinds::Failing};
///
/// type Next = Result<Option<Result<u8, ()>>, ()>;
///
/// fn countdown(from: u8) -> Walk<u8, Failing<impl FnMut(&u8) -> Next>> {
///     Walk::try_new(from, |n| Ok(n.checked_sub(1).map(Ok)))
/// }
/// assert_eq!(countdown(3).size().try_value(), Ok(4));
/// ```
#[derive(Clone, Copy)]
pub struct Failing<F>(pub(in crate::measure) F);

impl<T, F, I, E: 'static> Children<T> for Failing<F>
where
    F: FnMut(&T) -> Result<I, E>,
    I: IntoIterator<Item = Result<T, E>>,
{
    type Number<'a> = Fallible<'a, E>;
    type BigNumber<'a> = BigFallible<'a, E>;
}

impl<T, F, I, E: 'static> Structure<T> for Failing<F>
where
    F: FnMut(&T) -> Result<I, E>,
    I: IntoIterator<Item = Result<T, E>>,
{
    type Error = EarlyEnd;
    type Children = I::IntoIter;

    #[inline]
    fn children(&mut self, node: &T) -> Result<I::IntoIter, EarlyEnd> {
        self.0(node).map(I::into_iter).map_err(EarlyEnd::failed)
    }

    #[inline]
    fn next_child(&mut self, children: &mut I::IntoIter) -> Option<Result<T, EarlyEnd>> {
        Some(children.next()?.map_err(EarlyEnd::failed))
    }
}
