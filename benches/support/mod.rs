//! What the benchmarks share.

use std::time::Duration;

use criterion::{Criterion, SamplingMode};

/// Short runs: the figures that matter are ratios within a group.
pub(crate) fn quick() -> Criterion {
    let (warm_up, measurement) = (Duration::from_millis(200), Duration::from_millis(600));
    Criterion::default().sample_size(10).warm_up_time(warm_up).measurement_time(measurement)
}

/// A function of its own, so that callgrind can count the instructions of one run.
#[inline(never)]
fn run_once<T>(way: &dyn Fn() -> T) -> T {
    std::hint::black_box(way())
}

/// Times several ways to one answer as a group, after checking that they agree on it.
pub(crate) fn side_by_side<T: PartialEq>(
    criterion: &mut Criterion,
    task: &str,
    ways: &[(&str, &dyn Fn() -> T)],
) {
    let expected = std::cell::LazyCell::new(ways[0].1);
    let mut group = criterion.benchmark_group(task);
    group.sampling_mode(SamplingMode::Flat);
    for (name, way) in ways {
        let mut is_checked = false;
        group.bench_function(*name, |bencher| {
            if !std::mem::replace(&mut is_checked, true) {
                assert!(run_once(way) == *expected, "{task}: {name} gives another answer");
            }
            bencher.iter(way);
        });
    }
}
