//! Instruments for testing laziness.

use std::cell::Cell;
use std::iter::FusedIterator;
use std::panic::Location;
use std::rc::Rc;

use crate::{Natural, Super};

/// Records how much of a number or an iterator has been demanded. Clones share the record.
///
/// ```
/// use supernatural::{Super, laws::Probe};
///
/// let probe = Probe::new();
/// assert!(probe.watch(Super::from_parts(1u64..)) > 5);
/// assert_eq!((probe.parts(), probe.saw_end()), (3, false));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Probe(Rc<Record>);

#[derive(Debug, Default)]
struct Record {
    parts: Cell<usize>,
    saw_end: Cell<bool>,
    /// The most parts, and where that was set.
    limit: Option<(usize, &'static Location<'static>)>,
}

impl Record {
    /// Notes what an iterator gave, and passes it on.
    fn report<T>(&self, item: Option<T>) -> Option<T> {
        match item {
            Some(_) => self.count_part(),
            None => self.saw_end.set(true),
        }
        item
    }

    fn count_part(&self) {
        if let Some((limit, place)) = self.limit.filter(|&(limit, _)| self.parts.get() == limit) {
            panic!("forced too far: more than the {limit} parts that the probe at {place} allows");
        }
        self.parts.update(|parts| parts + 1);
    }
}

impl Probe {
    /// A probe that has seen nothing.
    ///
    /// ```
    /// assert_eq!(supernatural::laws::Probe::new().parts(), 0);
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// A probe that allows only so many `parts`. It turns code that would hang on an endless input
    /// into a failure, which proptest can shrink. O(1).
    ///
    /// # Panics
    ///
    /// What it watches panics in place of giving one part more, with the limit and the place of this
    /// call. That is its purpose, so it has no checked form. Asking for an end does not count.
    ///
    /// ```should_panic
    /// use supernatural::{Super, laws::Probe};
    ///
    /// let endless = Probe::limited(1000).watch(Super::from_parts(1u64..));
    /// assert!(endless > 100);
    /// endless.value();
    /// ```
    /// ```
    /// let probe = supernatural::laws::Probe::limited(3);
    /// assert!(probe.items(0..3).count() == 3 && probe.saw_end());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn limited(parts: usize) -> Self {
        Self(Rc::new(Record { limit: Some((parts, Location::caller())), ..Record::default() }))
    }

    /// A number with the parts of `number`, which reports each as it is first demanded. Forces
    /// nothing, and adds O(1) per part. A probe that watches several numbers adds up their demand.
    ///
    /// ```
    /// use supernatural::{Super, laws::Probe};
    ///
    /// let probe = Probe::new();
    /// let watched = probe.watch(Super::from_parts([4u64, 5]));
    /// assert!((&watched + &watched).value() == 18 && probe.parts() == 2);
    /// ```
    pub fn watch<'a, N: Natural>(&self, number: Super<'a, N>) -> Super<'a, N> {
        let (on_part, on_end) = (Rc::clone(&self.0), Rc::clone(&self.0));
        let parts = number.map_parts(move |part| {
            on_part.count_part();
            part
        });
        parts.concat(Super::defer(move || {
            on_end.saw_end.set(true);
            Super::zero()
        }))
    }

    /// An iterator of the same items, each of which counts as a part. Use it to test code that takes
    /// an iterator, such as a meter.
    ///
    /// Pulls nothing, and adds O(1) per item. An item that is skipped counts too.
    ///
    /// ```
    /// use supernatural::{laws::Probe, meter};
    ///
    /// let probe = Probe::new();
    /// assert!(meter::len(probe.items(0..)) > 9);
    /// assert_eq!((probe.parts(), probe.saw_end()), (10, false));
    /// ```
    pub fn items<I: IntoIterator>(&self, items: I) -> ProbedItems<I::IntoIter> {
        ProbedItems { items: items.into_iter(), record: Rc::clone(&self.0) }
    }

    /// How many parts have been demanded and delivered. Forces nothing.
    ///
    /// ```
    /// let probe = supernatural::laws::Probe::new();
    /// assert!(probe.watch(supernatural::Super::<u64>::infinity()) >= 7 && probe.parts() == 7);
    /// ```
    #[must_use]
    pub fn parts(&self) -> usize {
        self.0.parts.get()
    }

    /// Whether a part beyond the last was demanded. Forces nothing.
    ///
    /// ```
    /// let probe = supernatural::laws::Probe::new();
    /// let five = probe.watch(supernatural::Super::from(5u64));
    /// assert!(five >= 5 && !probe.saw_end());
    /// assert!(five == 5 && probe.saw_end());
    /// ```
    #[must_use]
    pub fn saw_end(&self) -> bool {
        self.0.saw_end.get()
    }
}

/// The iterator of [`Probe::items`].
///
/// It has the `size_hint` of `I`, and can be reversed or cloned if `I` can. Items count from either
/// end, and from every clone. It panics only past the limit of [`Probe::limited`].
///
/// ```
/// let probe = supernatural::laws::Probe::new();
/// assert_eq!(probe.items(0..100).rposition(|n| n == 97), Some(97));
/// assert_eq!(probe.parts(), 3);
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct ProbedItems<I> {
    items: I,
    record: Rc<Record>,
}

impl<I: Iterator> Iterator for ProbedItems<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.record.report(self.items.next())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for ProbedItems<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        self.record.report(self.items.next_back())
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for ProbedItems<I> {}

impl<I: FusedIterator> FusedIterator for ProbedItems<I> {}

/// A number that must not be forced: the paper's ⊥. Put it after the parts that a question may use.
///
/// # Panics
///
/// When it is forced, with the place of this call. That is its purpose, so it has no checked form.
///
/// ```
/// use supernatural::{Super, laws::bottom};
///
/// assert!(Super::from_parts([2u64, 2]).concat(bottom()) > 3);
/// ```
#[track_caller]
pub fn bottom<'a, N: Natural>() -> Super<'a, N> {
    let place = Location::caller();
    Super::defer(move || panic!("forced too far: reached the `bottom()` at {place}"))
}
