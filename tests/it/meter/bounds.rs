//! Upper bounds, and the two sources that have one from the start.

use std::cmp::Ordering;
use std::iter::{from_fn, repeat};

use proptest::prelude::*;
use supernatural::Error;
use supernatural::meter::{self, Meter, Source};

use crate::support::{Counter, panic_message, seeded};

fn never() -> Meter<impl Source> {
    meter::len(from_fn(|| -> Option<()> { panic!("forced too far") }))
}

fn range(meter: &Meter<impl Source>) -> (u64, Option<u64>) {
    (meter.lower_bound(), meter.upper_bound())
}

#[test]
fn every_operation_passes_both_bounds_on() {
    let (a, b) = (|| never().min(10) + 20, || never().min(3) + 2);
    assert_eq!([range(&a()), range(&b())], [(20, Some(30)), (2, Some(5))]);
    assert_eq!([range(&(a() + b())), range(&(a() * b()))], [(22, Some(35)), (40, Some(150))]);
    assert_eq!([range(&(a() - b())), range(&(a() / b()))], [(15, Some(28)), (4, Some(15))]);
    assert_eq!([range(&a().min(b())), range(&a().max(b()))], [(2, Some(5)), (20, Some(30))]);
    assert_eq!([range(&(a() - never())), range(&(a() + never()))], [(0, Some(30)), (20, None)]);
    assert!(a() > b() && a() != 31 && a() >= 20 && a() <= 30 && a().value_up_to(19).is_none());
    assert_eq!((b() - a()).value(), 0);
}

#[test]
fn a_bound_is_no_value() {
    let len = meter::len(0..7).min(192);
    assert!(len <= 300 && range(&len) == (0, Some(192)));
    assert_eq!((len.value_up_to(300), range(&len)), (Some(7), (7, Some(7))));
}

#[test]
fn only_greater_than_on_a_length_cut_at_an_integer_reads_past_a_bound() {
    let counter = Counter::default();
    let cut = || meter::len(counter.watch(0..)).min(9);
    let is_more = [cut() >= 100, cut() == 100, cut() + 0 > 100, cut() > meter::hinted_len(0..100)];
    assert_eq!((is_more, counter.get()), ([false; 4], 0));
    assert_eq!((cut() > 100, counter.get()), (false, 9));
}

#[test]
fn bounds_at_the_edge_of_a_word() {
    assert_eq!(never().min(u64::MAX).upper_bound(), Some(u64::MAX));
    assert_eq!((never().min(u64::MAX) + 1).upper_bound(), None);
    assert_eq!((never().min(1u64 << 32) * (1u64 << 32)).upper_bound(), None);
    let (most, more) = (meter::sum([u64::MAX]), meter::sum([u64::MAX, 1]));
    assert!(most == u64::MAX && more == 1u128 << 64);
    assert_eq!([range(&most), range(&more)], [(u64::MAX, Some(u64::MAX)), (u64::MAX, None)]);
    assert_eq!(range(&(more - most)), (1, Some(1)));
}

#[test]
fn a_limit_just_beyond_a_word_pulls_nothing() {
    const BEYOND: u128 = 1 << 64;
    let at_most_a_word = || never().min(u64::MAX);
    assert!(at_most_a_word() < BEYOND && at_most_a_word() != BEYOND);
    assert_eq!(at_most_a_word().try_cmp(BEYOND), Ok(Ordering::Less));
    assert!(never() + BEYOND > at_most_a_word());
    // The largest word itself is still within the bounds.
    assert_eq!(meter::len(0..).min(u64::MAX).cmp_within(u64::MAX, 10), None);
}

#[test]
fn a_bound_hides_no_fault() {
    assert_eq!((meter::chars("abc") / meter::len(0..0)).try_cmp(9), Err(Error::DivisionByZero));
    let negative = meter::chars("abc").min(-1);
    assert_eq!((negative.try_cmp(9), range(&negative)), (Err(Error::Negative), (0, None)));
}

#[test]
fn a_source_that_ends_can_settle_a_question() {
    let counter = Counter::default();
    assert!(meter::len(0..3) + meter::len(counter.watch(0..)).min(1000) < 2000);
    assert_eq!(counter.get(), 3);
    assert!(meter::hinted_len(0..1000) - meter::len(counter.watch(0..)) <= 990);
    assert_eq!(counter.get(), 3 + 10);
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Long enough for several blocks, with characters of every width across their edges.
    #[test]
    fn chars_counts_as_the_standard_library_does(
        pieces in prop::collection::vec(("[aé€😀]{1,3}", prop_oneof![0..9usize, 0..3000usize]), 0..5),
    ) {
        let text: String = pieces.iter().map(|(piece, times)| piece.repeat(*times)).collect();
        let count = text.chars().count();
        for limit in [0, count / 2, count.saturating_sub(1), count, count + 1, text.len()] {
            let len = || meter::chars(&text);
            prop_assert_eq!((len().try_cmp(limit), len() > limit, len() < limit), (Ok(count.cmp(&limit)), count > limit, count < limit));
        }
        prop_assert_eq!(meter::chars(&text).into_super().value(), count as u64);
        prop_assert_eq!(meter::hinted_len(text.chars()).value(), count as u64);
    }
}

#[test]
fn chars_stops_at_the_block_that_settles_it() {
    let text = "a".repeat(1_000_000);
    let len = meter::chars(&text);
    assert!(len > 400_000 && len.lower_bound() < 410_000);
    assert_eq!(
        [len.cmp_within(900_000, 1), len.cmp_within(900_000, 100)],
        [None, Some(Ordering::Greater)]
    );
    let text = "😀".repeat(250_000);
    let len = meter::chars(&text);
    assert!(len < 900_000 && len.upper_bound() > Some(890_000));
}

#[test]
fn promised_items_are_skipped_and_not_pulled() {
    let long = || (0..usize::MAX / 2).chain((0..10).filter(|n| n % 2 == 0));
    assert_eq!(meter::hinted_len(long()), usize::MAX / 2 + 5);
    let promised = || meter::hinted_len(0..usize::MAX / 2);
    assert!(promised() != meter::hinted_len(long()) && meter::hinted_len(long()) != promised());
    assert!(meter::hinted_len(repeat(())) > usize::MAX);
    // A side that may not matter gives up one item at a time.
    let counter = Counter::default();
    let endless = meter::hinted_len(repeat(()).inspect(|()| counter.tick()));
    assert!(endless * meter::len(0..0) == 0 && counter.get() == 1);
}

type Hint = fn(usize) -> (usize, Option<usize>);

/// `len` items, whose hint comes from the number that have been taken.
struct Claims {
    taken: usize,
    len: usize,
    hint: Hint,
}

impl Iterator for Claims {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        (self.taken < self.len).then(|| self.taken += 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.hint)(self.taken)
    }
}

#[test]
fn a_wrong_hint_fails_that_question_and_every_later_one() {
    let hints: [Hint; 5] = [
        |_| (3, Some(2)),
        |_| (9, None),
        |taken| (6usize.saturating_sub(taken), Some(9)),
        |taken| if taken == 0 { (0, Some(7)) } else { (8, None) },
        |taken| (usize::from(taken == 5), None),
    ];
    for hint in hints {
        let claims = || meter::hinted_len(Claims { taken: 0, len: 5, hint });
        let len = claims();
        assert_eq!(
            [len.try_value(), claims().into_super().try_value()],
            [const { Err(Error::WrongSizeHint) }; 2]
        );
        assert!(panic_message(|| len >= 0).contains("`size_hint` was wrong"));
        assert_eq!((len + 1).try_cmp(0), Err(Error::WrongSizeHint));
    }
}

#[test]
fn a_hint_that_loosens_is_not_wrong() {
    let hint = |taken| if taken == 0 { (2, Some(8)) } else { (0, None) };
    let len = meter::hinted_len(Claims { taken: 0, len: 5, hint });
    assert!(len > 3 && range(&len) == (4, Some(8)) && len == 5);
}
