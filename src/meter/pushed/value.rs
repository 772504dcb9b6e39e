//! The meters of any value that implements `Serialize`.

use serde::Serialize;

use super::path::Path;
use super::runs::{Runs, advance_by_runs};
use super::serializer::{EveryValue, GreatestDepth, Metric, measure};
use crate::Error;
use crate::meter::Meter;
use crate::meter::protocol::{Advance, Halt};

/// The number of values in `value`, itself included. Needs the feature `serde`.
///
/// Pass a reference, unless the meter is to own the value.
///
/// What counts is serde's data model, as a human-readable format sees it:
///
/// | Kind | Values | Levels of [`nesting`] |
/// |---|---|---|
/// | a number, `bool`, `char`, string, bytes, `None`, unit or unit variant | one | none |
/// | a sequence, tuple, map, struct, newtype, `Some` or variant with data | one, plus its contents | one, plus the most of any in it |
/// | the name of a field, or a map's key of the first kind | none | none |
///
/// So every cycle adds to both, and no key can hide a large value. A `Box` or an `Rc` adds nothing.
/// A `serde_json::Value` counts as its JSON does, except that `serde_json`'s feature
/// `arbitrary_precision` makes each number a struct.
///
/// The first `values > n` serializes until it meets value `n + 1`. O(1) per value, however long a
/// string is, with no allocation. A later question [runs it again](crate::meter::counted#running-again),
/// so the value must serialize the same each time, and may be read up to twice as far as needed.
///
/// Any depth is safe on any thread's stack, since deep values continue on the heap. That takes
/// memory in proportion to the depth: for a cycle that is read up to the limit, about 100 MB, or up
/// to 2 GiB in an unoptimised build.
///
/// It can neither stop nor move a recursion that does not call the serializer at each level. Serde
/// derives two such kinds:
///
/// - a chain of `untagged` newtype variants, or of `transparent` structs, which only forward;
/// - an enum under `#[serde(flatten)]`, whose tuple and struct variants serde first copies in full.
///
/// # Faults
///
/// A question that needs more than lies before a fault is an [`Error::SourceFailed`] if the value's
/// `serialize` fails, with the message in [`failure`](Meter::failure), or an [`Error::TooDeep`]
/// past [`MAX_DEPTH`](crate::MAX_DEPTH) levels. Otherwise it fails as any [`Meter`] can.
///
/// ```
/// use supernatural::meter;
///
/// assert_eq!(meter::values(&("id", [1, 2], None::<u8>)), 6);
/// assert!(meter::values(&vec![0; 1_000_000]) > 100); // visits a hundred items
/// ```
#[inline]
pub fn values<T: Serialize>(value: T) -> Meter<Values<T>> {
    Meter::new(Values { input: value, runs: Runs::default() })
}

/// The most values with contents that lie inside one another. Needs the feature `serde`.
///
/// A number has the nesting 0, and `[]` and `[1]` both have 1. The first `nesting > n` serializes
/// until it meets a value with contents that lies inside `n` others. See [`values`] for what has
/// contents. It costs, runs again and fails as that does, and is as safe at any depth.
///
/// ```
/// use supernatural::meter;
///
/// let request = serde_json::json!({"query": {"ids": [1, 2, 3]}});
/// assert!(meter::nesting(&request) <= 16);
/// assert_eq!(meter::nesting(&Some(vec![(1, 2)])), 3);
/// ```
#[inline]
pub fn nesting<T: Serialize>(value: T) -> Meter<Nesting<T>> {
    Meter::new(Nesting { input: value, runs: Runs::default() })
}

/// The source of [`values`], for a `T` that is usually a reference.
///
/// ```
/// use supernatural::meter::{self, Meter, Values};
///
/// let size: Meter<Values<&[u8; 2]>> = meter::values(&[1, 2]);
/// assert_eq!(size, 3);
/// ```
pub struct Values<T> {
    input: T,
    runs: Runs<true>,
}

/// The source of [`nesting`], for a `T` that is usually a reference.
///
/// ```
/// use supernatural::meter::{self, Meter, Nesting};
///
/// let depth: Meter<Nesting<&[u8; 2]>> = meter::nesting(&[1, 2]);
/// assert_eq!(depth, 1);
/// ```
pub struct Nesting<T> {
    input: T,
    runs: Runs,
}

impl<T: Serialize> Advance for Values<T> {
    advance_by_runs!(|value: &T, counter| measure(value, counter, EveryValue, ()));
}

impl<T: Serialize> Advance for Nesting<T> {
    advance_by_runs!(|value: &T, counter| measure(value, counter, GreatestDepth, ()));
}

impl<T: Serialize> Meter<Values<T>> {
    /// The place of the first value that passes `limit`, as in `a[1].b`, or `None` if none does.
    ///
    /// A place is for a person to read. It has the fields, keys and indices that lead to the value,
    /// and is `.` for the whole. A `Some`, a newtype or a variant adds nothing to it. A key with no
    /// text of its own is `?`, and a value inside a key has the place of its map.
    ///
    /// This is a run of its own, up to that value, so other questions pay nothing for it. O(1) per
    /// value, plus the length of each key. It holds the current path.
    ///
    /// # Errors
    ///
    /// On a [fault](values#faults) before that value.
    ///
    /// ```
    /// let body = serde_json::json!({"ids": [7, 8, 9], "name": "x"});
    /// let size = supernatural::meter::values(&body);
    /// assert_eq!(size.path_past(4)?.unwrap(), "ids[2]");
    /// assert_eq!(size.path_past(6)?, None);
    /// # Ok::<(), supernatural::Error>(())
    /// ```
    pub fn path_past(&self, limit: u64) -> Result<Option<String>, Error> {
        let Values { input, runs } = &mut *self.lend().map_err(Halt::into_error)?;
        path_past(input, runs, EveryValue, limit)
    }
}

impl<T: Serialize> Meter<Nesting<T>> {
    /// The place of the first value with contents that lies inside `limit` others, or `None` if
    /// none does. It reads, costs and spells the place as the method of the same name on
    /// [`values`] does.
    ///
    /// # Errors
    ///
    /// On a [fault](values#faults) before that value.
    ///
    /// ```
    /// let body = serde_json::json!({"a": [1, {"b": []}]});
    /// assert_eq!(supernatural::meter::nesting(&body).path_past(3)?.unwrap(), "a[1].b");
    /// # Ok::<(), supernatural::Error>(())
    /// ```
    pub fn path_past(&self, limit: u64) -> Result<Option<String>, Error> {
        let Nesting { input, runs } = &mut *self.lend().map_err(Halt::into_error)?;
        path_past(input, runs, GreatestDepth, limit)
    }
}

fn path_past<const COUNTS_CALLS: bool>(
    value: &impl Serialize,
    runs: &mut Runs<COUNTS_CALLS>,
    metric: impl Metric,
    limit: u64,
) -> Result<Option<String>, Error> {
    let path = Path::default();
    let passes = runs.passes(limit, |counter| measure(value, counter, metric, &path));
    Ok(passes.map_err(Halt::into_error)?.then(|| path.to_string()))
}
