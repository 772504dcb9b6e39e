//! Laziness as a property: how much of its operands a function forces for each part of its result.

use std::panic::{self, AssertUnwindSafe};
use std::{array, fmt, iter};

use itertools::{Itertools, izip};

use super::cases::{self, Operand, names, on_operands};
use super::violation::{Verdict, Violation};
use super::{Probe, strategy};
use crate::{Error, Natural, Super};

/// How many of the least cases are tried, and how many seeded ones after those.
const LEAST_CASES: usize = 4096;
const SEEDED_CASES: u32 = 500;
/// A result may be endless, though its operands are not.
const MOST_PARTS: usize = 256;

/// Checks that asking for the `k`th part of what `function` returns, or for its end, forces no more
/// than `allowed(k)` of each operand. An operand's end counts as one more part.
///
/// `|k| k` is the paper's *bounded demand*, which `+`, `*` and `min` have. `k` starts at 1, and
/// what `function` forces before it returns counts towards that first part.
///
/// It tries the 4,096 least cases, in order of the sum of their values. That is every number up to
/// 12, every pair that sums to at most 9, or every triple that sums to at most 8. Then it tries 500
/// seeded cases of up to 40 parts. All are finite, so a function that compares them fails here,
/// instead of hanging. It reads up to 256 parts of each result, and checks none from the first that
/// overflows. Two operands take under a second in a debug build, or two if the results are endless.
///
/// # Errors
///
/// With the least case that forces too much, panics, or gives an [`Error`] other than an overflow. A
/// seeded case is shrunk. An operand can be zero, so `a / b` fails, where `a / b.succ()` does not.
///
/// # Panics
///
/// If `allowed` does. It is called with `k` up to 256.
///
/// ```
/// use supernatural::laws::check_demand;
///
/// assert!(check_demand(|[a]| a.compress(), |k| 2 * k).is_ok());
///
/// let report = check_demand(|[a, b]| if a < b { a } else { b }, |k| k).unwrap_err();
/// assert_eq!(
///     report.to_string(),
///     "broken law: the demand is within its bound
/// asking for part 1 may force 1 of each operand, and forced
///   of a: 1 part
///   of b: 1 part and the end
/// a = 1 :+ O
/// b = 1 :+ O"
/// );
/// ```
pub fn check_demand<const OPERANDS: usize>(
    function: impl Fn([Super<'static>; OPERANDS]) -> Super<'static>,
    allowed: impl Fn(usize) -> usize,
) -> Result<(), Violation> {
    on_every_case(&|operands| {
        let readings = checked_trace("the function", &function, operands)?;
        is_bounded("the demand is within its bound", readings, &allowed)
    })
}

/// Checks that `mine` has the parts of `reference`, and has never forced more of an operand by the
/// time that it gives the same part, or its end. It may force less.
///
/// It counts, tries and reads what [`check_demand`] does, for both functions.
///
/// # Errors
///
/// With the least case in which the parts differ, `mine` forces more, or either panics. A seeded
/// case is shrunk. The same [`Error`] in place of the same part is no difference, and a case ends
/// where `reference` overflows.
///
/// ```
/// use supernatural::laws::check_as_lazy;
///
/// assert!(check_as_lazy(|[a, b]| &a + &a + b, |[a, b]| a * 2 + b).is_ok());
///
/// // The parts are the same, but it compares first.
/// let report = check_as_lazy(|[a, b]| if a > b { a + b } else { b + a }, |[a, b]| a + b);
/// assert!(report.unwrap_err().to_string().contains("has forced more by part 1"));
/// ```
pub fn check_as_lazy<const OPERANDS: usize>(
    mine: impl Fn([Super<'static>; OPERANDS]) -> Super<'static>,
    reference: impl Fn([Super<'static>; OPERANDS]) -> Super<'static>,
) -> Result<(), Violation> {
    on_every_case(&|operands| {
        let expected = checked_trace("the reference", &reference, operands)?;
        is_as_lazy(&checked_trace("the function", &mine, operands)?, &expected)
    })
}

fn on_every_case<const OPERANDS: usize>(
    law: &dyn Fn([&Super<'static>; OPERANDS]) -> Verdict,
) -> Verdict {
    let on_case = |numbers: [Super<'static>; OPERANDS]| {
        let operands = numbers.map(Operand::finite);
        on_operands(&operands.each_ref(), || law(operands.each_ref().map(|it| &it.number)))
    };
    strategy::least_first().take(LEAST_CASES).try_for_each(on_case)?;
    cases::run(SEEDED_CASES, &[(); OPERANDS].map(|()| strategy::wide()), on_case)
}

/// One read of a result, and what has been forced of each operand by then.
pub(super) struct Reading<N, const OPERANDS: usize> {
    part: Result<Option<N>, Error>,
    forced: [Forced; OPERANDS],
}

/// Reads what `function` returns, up to its end or its first error.
pub(super) fn trace<N: Natural, const OPERANDS: usize>(
    function: impl FnOnce([Super<'static, N>; OPERANDS]) -> Super<'static, N>,
    operands: [&Super<'static, N>; OPERANDS],
) -> impl Iterator<Item = Reading<N, OPERANDS>> {
    let probes = operands.map(|_| Probe::new());
    let watched = array::from_fn(|index| probes[index].watch(operands[index].clone()));
    let mut parts = function(watched).into_parts();
    let read =
        move || Reading { part: parts.try_next(), forced: probes.each_ref().map(Forced::of) };
    iter::repeat_with(read).take_while_inclusive(|reading| matches!(reading.part, Ok(Some(_))))
}

/// The trace of a user's function, or the report of its panic.
fn checked_trace<const OPERANDS: usize>(
    name: &str,
    function: &dyn Fn([Super<'static>; OPERANDS]) -> Super<'static>,
    operands: [&Super<'static>; OPERANDS],
) -> Result<Vec<Reading<u64, OPERANDS>>, Violation> {
    let read = || trace(function, operands).take(MOST_PARTS).collect();
    panic::catch_unwind(AssertUnwindSafe(read)).map_err(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or_else(|| panic.downcast_ref().copied());
        Violation::new(&format!("{name} does not panic"), message.unwrap_or_default())
    })
}

/// [`check_demand`] on one case, of any part type.
pub(super) fn is_bounded<N, const OPERANDS: usize>(
    law: &str,
    readings: impl IntoIterator<Item = Reading<N, OPERANDS>>,
    allowed: impl Fn(usize) -> usize,
) -> Verdict {
    for (k, Reading { part, forced }) in (1..).zip(readings) {
        match part {
            Ok(_) => {}
            // It may have read on, in search of a bound for the part.
            Err(Error::Overflow) => break,
            Err(error) => {
                return Err(Violation::new("nothing fails", format!("part {k}: {error}")));
            }
        }
        let allowed = allowed(k);
        if forced.iter().any(|forced| forced.count() > allowed) {
            let lines = names().zip(forced).map(|(name, forced)| format!("  of {name}: {forced}"));
            let detail = format!(
                "asking for part {k} may force {allowed} of each operand, and forced\n{}",
                lines.format("\n")
            );
            return Err(Violation::new(law, detail));
        }
    }
    Ok(())
}

/// [`check_as_lazy`] on one case.
fn is_as_lazy<const OPERANDS: usize>(
    mine: &[Reading<u64, OPERANDS>],
    reference: &[Reading<u64, OPERANDS>],
) -> Verdict {
    let reference = reference.iter().take_while(|reading| reading.part != Err(Error::Overflow));
    for (k, mine, reference) in izip!(1.., mine, reference) {
        if mine.part != reference.part {
            let [part, expected] = [mine, reference].map(|reading| match &reading.part {
                Ok(Some(part)) => part.to_string(),
                Ok(None) => "the end".to_owned(),
                Err(error) => format!("an error ({error})"),
            });
            let detail = format!("part {k} is {part}, where the reference has {expected}");
            return Err(Violation::new("the function has the reference's parts", detail));
        }
        let forced = izip!(names(), &mine.forced, &reference.forced);
        if forced.clone().any(|(_, forced, allowed)| forced.count() > allowed.count()) {
            let line =
                |(name, it, allowed)| format!("  of {name}: {it} (the reference: {allowed})");
            let detail =
                format!("it has forced more by part {k}\n{}", forced.map(line).format("\n"));
            return Err(Violation::new("the function is as lazy as the reference", detail));
        }
    }
    Ok(())
}

/// How much of one operand has been forced.
struct Forced {
    parts: usize,
    end: bool,
}

impl Forced {
    fn of(probe: &Probe) -> Self {
        Self { parts: probe.parts(), end: probe.saw_end() }
    }

    fn count(&self) -> usize {
        self.parts + usize::from(self.end)
    }
}

impl fmt::Display for Forced {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let and_the_end = if self.end { " and the end" } else { "" };
        match self.parts {
            0 => f.write_str(if self.end { "the end" } else { "nothing" }),
            1 => write!(f, "1 part{and_the_end}"),
            parts => write!(f, "{parts} parts{and_the_end}"),
        }
    }
}
