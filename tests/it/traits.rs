//! Auto traits and variance are part of the interface, though no signature shows them. These tests
//! fail by not compiling. The negatives are `compile_fail` examples in the types' own docs.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use supernatural::catalan::{
    self, BinaryTree, Catalan, Dyadic, MultiwayTree, Parens, RunLength, SystemT,
};
use supernatural::measure::{Mismatch, Route, Walk, kinds};
use supernatural::meter::Enough;
use supernatural::rank::{Hereditary, Sets, Tree};
use supernatural::{Error, Failure, Fallible, Giant, LazyMeasure, ParseError, Parts, Super};

const fn is_plain_data<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Eq + Debug>() {
}
const fn is_plain_without_eq<
    T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug,
>() {
}
const fn is_an_error<T: std::error::Error + Send + Sync + 'static>() {}

const _: () = {
    is_plain_data::<Giant>();
    is_plain_data::<(BinaryTree, MultiwayTree, Parens, Dyadic)>();
    is_plain_data::<(RunLength<BinaryTree>, SystemT<Parens>)>();
    is_plain_data::<(Tree, Hereditary<Sets>)>();
    is_plain_data::<(Error, ParseError, Enough)>();
    is_plain_without_eq::<Walk<u8, kinds::Listed<fn()>>>();
    is_plain_without_eq::<Walk<u8, kinds::Failing<fn()>, kinds::Shared<fn()>>>();
    is_plain_without_eq::<Walk<u8, kinds::Visitor<u8, fn()>, kinds::Distinct<fn()>>>();
    #[cfg(feature = "formula")]
    is_plain_without_eq::<supernatural::Formula>();
    is_an_error::<Error>();
    is_an_error::<ParseError>();
    is_an_error::<Enough>();
    assert!(!std::mem::needs_drop::<Error>());
    is_an_error::<Failure<std::io::Error>>();
    #[cfg(feature = "proptest")]
    is_an_error::<supernatural::laws::Violation>();
};

#[test]
fn lazy_numbers_are_covariant_in_their_lifetime() {
    type All<'a> = (Super<'a>, Parts<'a>, Fallible<'a, ()>);
    fn shorten<'a>(all: All<'static>) -> All<'a> {
        all
    }
    fn shorten_route<'a>(route: Route<'static, u8>) -> Route<'a, u8> {
        route
    }
    fn shorten_mismatch<'a>(mismatch: Mismatch<'static>) -> Mismatch<'a> {
        mismatch
    }
    let leaf = Walk::new((), |()| None);
    assert_eq!(shorten_mismatch(leaf.mismatch(leaf, |(), ()| false)).depth(), 0);
    assert_eq!(shorten_route(Route::new(0, |_| None, |_| true)).cost(), 0);
    let text = String::from("héllo");
    let (two, mut parts, four) = shorten((2.into(), Super::from(3).into_parts(), 4.into()));
    assert_eq!(((text.chars().lazy_len() + two).value(), parts.next()), (7, Some(3)));
    assert_eq!(four.try_gt(text.chars().lazy_len()), Ok(false));
}

#[test]
fn a_listing_of_shapes_is_thread_safe_even_if_they_are_not() {
    fn check<T: Catalan>() -> usize {
        fn count(items: impl Iterator + Send + Sync + Unpin + UnwindSafe) -> usize {
            items.count()
        }
        count(catalan::shapes::<T>(3))
    }
    assert_eq!(check::<Parens>(), 5);
}
