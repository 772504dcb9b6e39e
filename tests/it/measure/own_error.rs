//! Getting a source's error back by value.

use std::error::Error as StdError;
use std::{fs, io};

use supernatural::measure::Walk;
use supernatural::{Error, Fallible, LazyMeasure, Super};

use crate::support::panic_message;

/// Neither `Clone`, nor an `Error`.
#[derive(Debug, PartialEq)]
struct Lost(u8);

fn two_then<E: 'static>(error: E) -> Fallible<'static, E> {
    [Ok(()), Ok(()), Err(error)].into_iter().try_lazy_len()
}

#[test]
fn the_question_mark_works_with_any_error() {
    fn own() -> Result<bool, Lost> {
        Ok(!two_then(Lost(1)).into_answer(|len| len.try_gt(2))?)
    }
    fn boxed() -> Result<u64, Box<dyn StdError>> {
        Ok(two_then::<Box<dyn StdError>>(std::fmt::Error.into())
            .try_into_answer(Fallible::try_value)??)
    }
    fn any() -> anyhow::Result<bool> {
        Ok(!two_then(anyhow::Error::new(std::fmt::Error)).into_answer(|len| len.try_ge(3))?)
    }
    assert_eq!(own(), Err(Lost(1)));
    assert!(
        boxed().unwrap_err().is::<std::fmt::Error>() && any().unwrap_err().is::<std::fmt::Error>()
    );
}

#[test]
fn it_comes_through_arithmetic_operands_and_earlier_questions() {
    let sum = two_then(Lost(1)) * 2 + 1;
    assert!(sum.try_value().is_err());
    assert_eq!(sum.into_answer(Fallible::try_value), Err(Lost(1)));
    assert_eq!(two_then(Lost(1)).into_answer(|len| len.try_ge(2)), Ok(true));

    let other = two_then(Lost(2));
    assert_eq!(Fallible::from(9).into_answer(|nine| nine.try_gt(other)), Err(Lost(2)));
    let size = Walk::try_new(0u8, |_| Err::<[_; 0], _>(Lost(3))).shared().size();
    assert_eq!(size.into_answer(|size| size.try_gt(1000)), Err(Lost(3)));
}

#[test]
fn an_error_that_is_still_shared_is_not_lost() {
    let len = two_then(Lost(1));
    assert_eq!(len.clone().try_into_answer(Fallible::try_value), Ok(Err(Error::StillShared)));
    let message = panic_message(|| len.clone().into_answer(Fallible::try_value));
    assert_eq!(message, Error::StillShared.to_string());
    assert_eq!(len.into_answer(Fallible::try_value), Err(Lost(1)));
}

#[test]
fn a_fault_of_arithmetic_is_not_the_sources() {
    let infinity: Fallible<Lost> = Super::<u64>::infinity().into();
    assert_eq!(infinity.try_into_answer(Fallible::try_value), Ok(Err(Error::Infinite)));
}

#[test]
fn an_io_error_keeps_its_code() {
    let missing = || fs::read("no such file").unwrap_err();
    let own = two_then(missing()).into_answer(Fallible::try_value).unwrap_err();
    let converted = io::Error::from(two_then(missing()).try_value().unwrap_err());
    assert!(missing().raw_os_error().is_some());
    assert_eq!([own.raw_os_error(), converted.raw_os_error()], [missing().raw_os_error(); 2]);
}

/// This is why `BigFallible` is a type of its own. It fails by not compiling.
#[test]
fn a_literal_alone_decides_the_part_type() {
    assert_eq!(Fallible::<(), _>::from((0..9).lazy_len()).try_gt(5), Ok(true));
}
