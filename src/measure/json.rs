//! Lazy measures of a JSON value. Needs the feature `serde_json`.
//!
//! These are `Super`s. To check a limit, `meter::values` and `meter::nesting` give the same numbers
//! with no allocation, for any `Serialize` value.
//!
//! ```
//! use supernatural::measure::json;
//!
//! let request = serde_json::json!({"query": {"ids": [1, 2, 3]}});
//! assert!(json::depth(&request) <= 8 && json::size(&request) <= 1000);
//! ```

use itertools::Either;
use serde_json::{Value, map};

use crate::Super;

/// The number of values in `value`, itself included. Keys are not counted.
///
/// `size > n` visits `n + 1` values, at O(1) each. It cannot fail.
///
/// ```
/// let value = serde_json::json!({"a": [1, 2], "b": null});
/// assert_eq!(supernatural::measure::json::size(&value).value(), 5);
/// ```
pub fn size(value: &Value) -> Super<'_> {
    super::size(value, |value| members(value))
}

/// The most arrays and objects that lie inside one another. A scalar has depth 0.
///
/// `depth > n` stops at the first array or object that lies inside `n` others. O(1) per value
/// visited. It cannot fail.
///
/// ```
/// use serde_json::json;
/// use supernatural::measure::json::depth;
///
/// assert!(depth(&json!(1)) == 0 && depth(&json!([[1]])) == 2 && depth(&json!([[]])) == 2);
/// ```
pub fn depth(value: &Value) -> Super<'_> {
    // An empty container is as deep as one that holds a scalar.
    static SCALAR: [Value; 1] = [Value::Null];
    super::max_height(value, |value| match members(value) {
        none if none.len() == 0 && (value.is_array() || value.is_object()) => {
            Either::Left(SCALAR.iter())
        }
        members => members,
    })
}

fn members(value: &Value) -> Either<std::slice::Iter<'_, Value>, map::Values<'_>> {
    match value {
        Value::Array(items) => Either::Left(items.iter()),
        Value::Object(fields) => Either::Right(fields.values()),
        _ => Either::Left([].iter()),
    }
}
