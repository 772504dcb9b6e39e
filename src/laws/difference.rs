//! Where two numbers' parts differ.

use std::fmt::{self, Write};

use crate::support::pad;
use crate::{Natural, Super};

/// A report on two numbers whose parts differ, from [`difference`].
///
/// It prints both partitions, the first place where they differ, and whether the values agree.
///
/// ```
/// use supernatural::{Super, laws::difference};
///
/// let report = difference(&Super::from_parts([1u64, 2, 3]), &Super::from_parts([1, 5])).unwrap();
/// assert_eq!(
///     report.to_string(),
///     "part 2 differs, though the values agree\n  left: 1 :+ 2 :+ 3 :+ O\n right: 1 :+ 5 :+ O",
/// );
/// ```
#[derive(Clone, Debug)]
pub struct Difference {
    index: usize,
    values_agree: Option<bool>,
    partitions: [String; 2],
}

/// How many parts past the difference a report reads, so that it ends on endless numbers too.
const PARTS_BEYOND: usize = 200;

/// Compares two numbers part by part, and reports the first difference if there is one.
///
/// Forces what [`Super::strong_eq`] does, at the same cost. After a difference it forces up to 200
/// more parts of each for the report, and shows one that panics as `⊥`.
///
/// # Panics
///
/// Where `strong_eq` does: in a test, that is a failure too.
///
/// ```
/// use supernatural::{Super, laws::difference};
///
/// assert!(difference(&Super::from(3u64), &Super::from_parts([3])).is_none());
/// ```
#[must_use]
#[track_caller]
pub fn difference<N: Natural>(left: &Super<'_, N>, right: &Super<'_, N>) -> Option<Difference> {
    (!left.strong_eq(right)).then(|| report(left, right))
}

/// Like [`difference`], for the first `parts` parts, so that it returns on endless numbers.
///
/// Forces what [`Super::strong_eq_within`] does, and after a difference what `difference` does.
///
/// # Panics
///
/// Where `strong_eq_within` does.
///
/// ```
/// use supernatural::{Super, laws::difference_within};
///
/// let (rising, repeating) = (Super::from_parts(1u64..), Super::from_parts((1..=5).cycle()));
/// assert!(difference_within(&rising, &repeating, 5).is_none());
/// assert_eq!(difference_within(&rising, &repeating, 100).unwrap().index(), 5);
/// ```
#[must_use]
#[track_caller]
pub fn difference_within<N: Natural>(
    left: &Super<'_, N>,
    right: &Super<'_, N>,
    parts: usize,
) -> Option<Difference> {
    (!left.strong_eq_within(right, parts)).then(|| report(left, right))
}

/// The report on two numbers that are known to differ.
fn report<N: Natural>(left: &Super<'_, N>, right: &Super<'_, N>) -> Difference {
    let index = left.parts().zip(right).take_while(|(left, right)| left == right).count();
    let partitions =
        [partition(left, index + PARTS_BEYOND), partition(right, index + PARTS_BEYOND)];
    let order =
        unless_it_panics(|| left.try_cmp_within(right, PARTS_BEYOND as u64).ok()?).flatten();
    Difference { index, values_agree: order.map(std::cmp::Ordering::is_eq), partitions }
}

/// Reading beyond a difference must not hide it behind a panic, as from a `bottom()`.
fn unless_it_panics<T>(read: impl FnOnce() -> T) -> Option<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(read)).ok()
}

/// The first `limit` parts, in the paper's notation.
pub(super) fn partition<N: Natural>(number: &Super<'_, N>, limit: usize) -> String {
    let (mut parts, mut text) = (number.parts(), String::new());
    for _ in 0..limit {
        let Some(next) = unless_it_panics(|| parts.try_next()) else { return text + "⊥" };
        match next {
            Ok(Some(part)) if N::LAZY => _ = write!(text, "({part:?}) :+ "),
            Ok(Some(part)) => _ = write!(text, "{part:?} :+ "),
            Ok(None) => return text + "O",
            Err(error) => return format!("{text}({error})"),
        }
    }
    text + "…"
}

impl Difference {
    /// How many parts the numbers have in common at the start.
    ///
    /// ```
    /// use supernatural::{Super, laws::difference};
    ///
    /// let report = difference(&Super::from_parts([7u64, 1]), &Super::from(7)).unwrap();
    /// assert_eq!(report.index(), 1);
    /// ```
    #[must_use]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Whether the values are equal, or `None` if the parts that were read do not tell.
    ///
    /// ```
    /// use supernatural::{Super, laws::difference};
    ///
    /// let report = difference(&Super::from_parts(1u64..), &Super::from_parts(2..)).unwrap();
    /// assert_eq!(report.values_agree(), None);
    /// ```
    #[must_use]
    pub fn values_agree(&self) -> Option<bool> {
        self.values_agree
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = match self.values_agree {
            Some(true) => "though the values agree",
            Some(false) => "and so do the values",
            None => "and the values were not read to the end",
        };
        let [left, right] = &self.partitions;
        let part = self.index + 1;
        pad::as_text(
            f,
            format_args!("part {part} differs, {values}\n  left: {left}\n right: {right}"),
        )
    }
}
