//! `counted` and `written`: how far each run goes, and what its outcome is taken for.

use std::cell::Cell;
use std::fmt::{self, Display, Formatter, Write as _};
use std::io::{self, BufWriter, Write as _};

use proptest::prelude::*;
use supernatural::meter::{self, Meter, Source};
use supernatural::{Error, LazyMeasure};

use crate::support::{Counter, panic_message, seeded};

/// The number `len`, counted one at a time. Each call of the counter is a tick of `calls`.
fn ones(len: u64, calls: &Counter) -> Meter<impl Source> {
    meter::counted(move |count| {
        (0..len).try_for_each(|_| {
            calls.tick();
            count.add(1)
        })
    })
}

/// The calls that `question` makes.
fn calls_of(question: impl FnOnce(&Counter) -> bool) -> u64 {
    let calls = Counter::default();
    assert!(question(&calls));
    calls.get()
}

#[test]
fn a_first_question_stops_at_the_call_that_decides() {
    assert_eq!(calls_of(|calls| ones(99, calls) >= 0), 0);
    assert_eq!(calls_of(|calls| ones(99, calls) > 10), 11);
    assert_eq!(calls_of(|calls| ones(99, calls) >= 10), 10);
    assert_eq!(calls_of(|calls| ones(99, calls) != 10), 11);
    assert_eq!(calls_of(|calls| ones(99, calls) == 99), 99);
    assert_eq!(calls_of(|calls| ones(99, calls).value() == 99), 99);
    assert_eq!(calls_of(|calls| (ones(99, calls) + 2) * 3 / 2 - 1 > 17), 11);
    assert_eq!(calls_of(|calls| ones(99, calls).min(7) == 7), 7);
    assert_eq!(calls_of(|calls| meter::sum_of([5, 99].map(|n| ones(n, calls))) > 10), 11);
    assert_eq!(calls_of(|calls| meter::max_of([5, 99].map(|n| ones(n, calls))) > 10), 16);
}

#[test]
fn all_runs_together_cost_a_constant_factor() {
    const N: u64 = 5000;
    let questions: [fn(&Counter) -> bool; 6] = [
        |calls| {
            let number = ones(u64::MAX, calls);
            (0..N).all(|limit| number > limit)
        },
        |calls| ones(u64::MAX, calls) > meter::len(0..N),
        |calls| ones(u64::MAX, calls).into_super() > N,
        |calls| ones(u64::MAX, calls) + meter::len(0..) > N,
        |calls| meter::chars(&"a".repeat(5000)) - ones(u64::MAX, calls) == 0,
        |calls| {
            let number = ones(u64::MAX, calls);
            (0..4 * N).any(|_| number.cmp_within(N, 1).is_some())
        },
    ];
    for question in questions {
        assert!(calls_of(question) <= 4 * N);
    }
}

#[test]
fn the_parts_are_those_of_squeeze() {
    let calls = Counter::default();
    for len in 0..70 {
        assert!(ones(len, &calls).into_super().strong_eq(&(0..len).lazy_len().squeeze()), "{len}");
    }
}

#[test]
fn a_later_question_ends_even_if_the_total_never_doubles() {
    let height = meter::counted(|count| (0..).try_for_each(|n: u64| count.reach(n.min(10))));
    assert!([5, 8].iter().all(|limit| height > limit) && height > meter::len(0..9));
}

#[test]
fn a_later_question_goes_no_more_than_twice_as_deep() {
    let wide_then_deep = meter::counted(|count| {
        (0..1000).try_for_each(|_| count.reach(1))?;
        (0..).try_for_each(|depth| count.reach(depth))
    });
    assert!([16, 17].iter().all(|limit| wide_then_deep > limit));
    assert_eq!(wide_then_deep.lower_bound(), 35);
}

#[test]
fn a_budget_is_never_overspent() {
    let calls = Counter::default();
    assert_eq!(ones(99, &calls).cmp_within(10, 10), None);
    assert!(ones(99, &calls).cmp_within(10, 11).unwrap().is_gt() && calls.get() == 21);
    for steps in [1, 3, 100] {
        let calls = Counter::default();
        let (a, b) = (ones(300, &calls), ones(u64::MAX, &calls));
        let order = (1..5000).find_map(|round| {
            let order = a.cmp_within(&b, steps);
            assert!(calls.get() <= round * steps);
            order
        });
        assert!(order.unwrap().is_lt());
    }
    assert!(ones(5, &calls).cmp_within(9, u64::MAX).unwrap().is_lt());
    let weightless = meter::counted(|count| (0..).try_for_each(|_: u64| count.add(0)));
    assert_eq!(weightless.cmp_within(1, 1000), None);
}

#[test]
fn totals_beyond_a_word_are_exact_and_take_few_runs() {
    let runs = Counter::default();
    let huge = meter::counted(|count| {
        runs.tick();
        (0..10_000).try_for_each(|_| count.add(u64::MAX))
    });
    assert_eq!(huge.try_value(), Err(Error::Overflow));
    assert!(huge == 10_000 * u128::from(u64::MAX) && runs.get() < 16);
    assert_eq!(meter::counted(|count| count.reach(u64::MAX)).try_value(), Ok(u64::MAX));
}

#[test]
fn nothing_counts_after_a_refusal() {
    let fallback = meter::written(|out| {
        if out.write_all(b"12345").is_err() {
            assert!(out.add(0).is_err() && out.reach(900).is_err() && out.add(u64::MAX).is_err());
            assert_eq!(format!("{out:?}"), "Counter(5)");
        }
        Ok::<_, Error>(())
    });
    assert!(fallback > 2 && fallback.upper_bound().is_none() && fallback == 5);
    // Dropping a `BufWriter` ignores the error of its last write.
    let buffered = meter::written(|out| BufWriter::new(out).write_all(&[0; 100]));
    assert!(buffered > 10 && buffered == 100);
}

#[test]
fn every_way_to_write_counts_bytes() {
    let bytes = meter::written(|out| -> Result<(), Box<dyn std::error::Error>> {
        writeln!(out, "{:>3}", 'é')?;
        out.write_str("€")?;
        out.write_char('é')?;
        assert_eq!(out.write(&[0; 10])?, 10);
        out.add(100)?;
        Ok(out.flush()?)
    });
    assert!((0..120).all(|limit| bytes > limit) && bytes == 120);
    assert!(meter::written(|out| io::copy(&mut io::repeat(0), out)) > 1 << 20);
}

struct Unprintable;

impl Display for Unprintable {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("four").and(Err(fmt::Error))
    }
}

#[test]
fn an_error_of_the_codes_own_is_neither_the_end_nor_a_stop() {
    let bytes = meter::written(|out| write!(out, "{Unprintable}"));
    assert!(bytes >= 4 && bytes.failure().is_none());
    assert_eq!([bytes.try_value(), bytes.try_value()], [const { Err(Error::SourceFailed) }; 2]);
    assert_eq!((bytes.failure(), bytes.upper_bound()), (Some(fmt::Error.to_string()), None));
    assert!(bytes > 3);
    assert_eq!(bytes.into_super().try_value(), Err(Error::SourceFailed));
}

/// Ten bytes, one at a time, and then an error.
fn full_disk() -> Meter<impl Source> {
    meter::written(|out| {
        (0..10).try_for_each(|_| out.write_all(b"x"))?;
        Err::<(), _>(io::Error::other("the disk is full"))
    })
}

#[test]
fn an_error_beyond_what_a_question_needs_waits_for_one_that_needs_it() {
    let bytes = full_disk();
    assert!([6, 7].iter().all(|limit| bytes > limit));
    assert_eq!((bytes.lower_bound(), bytes.failure()), (10, None));
    assert_eq!(bytes.try_cmp(10), Err(Error::SourceFailed));
    assert_eq!(bytes.failure().unwrap(), "the disk is full");
}

#[test]
fn every_operation_and_every_panic_shows_the_failure() {
    let len = || meter::len(0..50);
    macro_rules! each {
        ($($meter:expr),*) => {$(
            let number = $meter;
            assert_eq!(number.try_value(), Err(Error::SourceFailed));
            assert_eq!(number.failure().unwrap(), "the disk is full");
        )*};
    }
    each!(
        full_disk() + len(),
        len() * full_disk(),
        len() - full_disk(),
        full_disk() / len(),
        len().min(full_disk()),
        full_disk().max(len()),
        meter::sum_of([full_disk()]),
        meter::max_of([full_disk()])
    );
    for message in [
        panic_message(|| full_disk() > 10),
        panic_message(|| len() == full_disk()),
        panic_message(|| len().cmp_within(full_disk(), 1000)),
        panic_message(|| full_disk().value()),
        panic_message(|| full_disk().value_up_to(99)),
        panic_message(|| full_disk().to_string()),
    ] {
        assert_eq!(message, format!("{}: the disk is full", Error::SourceFailed));
    }
}

#[test]
fn a_failure_does_not_spoil_the_round_that_settles_the_question() {
    let sum = meter::counted(|count| count.add(10)) + meter::written(|_| Err::<(), _>("bad"));
    assert!(sum.try_cmp(5).unwrap().is_gt());
    assert_eq!(sum.try_cmp(10), Err(Error::SourceFailed));
}

#[test]
fn an_earlier_failure_does_not_hide_the_cause_of_a_panic() {
    let (earlier, now) = (full_disk(), meter::written(|_| Err::<(), _>("bad")));
    assert!(earlier.try_value().is_err());
    assert!(panic_message(|| earlier > now).ends_with("bad"));
}

#[test]
fn another_counters_refusal_is_an_error() {
    let kept = Cell::new(Ok(()));
    assert!(meter::counted(|count| kept.replace(count.add(9))) > 1);
    assert_eq!(meter::counted(|_| kept.get()).try_value(), Err(Error::SourceFailed));
}

#[test]
fn code_that_uses_up_its_input_is_an_error() {
    let mut items = 0..15;
    let len = meter::counted(|count| items.try_for_each(|_| count.add(1)));
    assert!(len > 9);
    assert_eq!(len.try_value(), Err(Error::SourceFailed));
    assert!(len.failure().unwrap().contains("ended at 5 after an earlier run had reached 10"));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn each_run_goes_at_most_twice_as_far_as_its_question_needs(
        script in prop::collection::vec((any::<bool>(), prop_oneof![0..3u64, 0..40u64]), 0..60),
        questions in prop::collection::vec((0..4u8, 0..300u64), 1..6),
    ) {
        let totals: Vec<u64> = script.iter().scan(0, |total, &(reaches, n)| {
            *total = if reaches { n.max(*total) } else { *total + n };
            Some(*total)
        }).collect();
        let furthest = Cell::new(0);
        let number = meter::counted(|count| script.iter().zip(1..).try_for_each(|(&(reaches, n), call)| {
            furthest.set(call.max(furthest.get()));
            if reaches { count.reach(n) } else { count.add(n) }
        }));
        for (form, limit) in questions {
            let before = furthest.get();
            let needed = totals.iter().position(|&total| total > limit).map(|index| index + 1);
            let passes = match form {
                0 => number > limit,
                1 => number.ge(&(limit + 1)),
                2 => number.try_cmp(limit).unwrap().is_gt(),
                _ => number.value_up_to(limit).is_none(),
            };
            prop_assert_eq!(passes, needed.is_some());
            let most = needed.unwrap_or(script.len()) * if before == 0 { 1 } else { 2 };
            prop_assert!(furthest.get() <= most.max(before));
            prop_assert_eq!(number.lower_bound(), totals[..furthest.get()].last().copied().unwrap_or(0));
        }
    }
}
