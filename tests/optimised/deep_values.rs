//! `meter::values` and `meter::nesting` at their limit of depth.

use serde::{Serialize, Serializer};
use supernatural::{Error, MAX_DEPTH, meter};

use crate::support::on_small_stack;

/// A unit inside this many `Some`s.
struct Wrapped(u64);

impl Serialize for Wrapped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.checked_sub(1) {
            Some(levels) => serializer.serialize_some(&Self(levels)),
            None => serializer.serialize_unit(),
        }
    }
}

/// Endlessly deep, and it ignores every error.
struct Deaf;

impl Serialize for Deaf {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeSeq;
        let mut items = serializer.serialize_seq(None)?;
        _ = items.serialize_element(self);
        items.end()
    }
}

#[test]
fn the_limit_is_exact_and_never_looks_like_the_end() {
    on_small_stack(|| {
        let limit = MAX_DEPTH as u64;
        assert_eq!(meter::nesting(Wrapped(limit)).try_value(), Ok(limit));
        let values = meter::values(Wrapped(limit + 1));
        assert_eq!([values.try_value(), values.try_value()], [const { Err(Error::TooDeep) }; 2]);
        assert!(values > limit && values.failure().is_none());
        assert_eq!(meter::nesting(Deaf).path_past(u64::MAX), Err(Error::TooDeep));
    });
}
