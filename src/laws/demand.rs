//! Laziness as a property: how much of its operands a function forces for each part of its result.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};

use itertools::{Itertools, izip};

use super::cases::{self, Operand, names, on_operands};
use super::violation::{Verdict, Violation};
use super::{Probe, strategy};
use crate::{Error, Natural, Parts, Super};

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
/// seeded cases of up to 40 parts. All are finite, so a needless comparison is a failure, and no
/// hang. It reads up to 256 parts of each result, and stops early at a part that overflows. Two
/// operands take about a second in a debug build.
///
/// # Errors
///
/// With the least case that forces too much, panics, or gives an [`Error`] other than an overflow. A
/// seeded case is shrunk. Operands can be zero, so divide by `b.succ()`.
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
    let law = "the demand is within its bound";
    on_every_case(&|operands| is_bounded(law, &function, &allowed, operands, MOST_PARTS))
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
        is_as_lazy(Watched::call(&mine, operands), Watched::call(&reference, operands))
    })
}

fn on_every_case<const OPERANDS: usize>(
    law: &dyn Fn([&Super<'static>; OPERANDS]) -> Verdict,
) -> Verdict {
    let on_case = |numbers: [Super<'static>; OPERANDS]| {
        let operands = numbers.map(Operand::finite);
        let numbers = operands.each_ref().map(|operand| &operand.number);
        on_operands(&operands.each_ref(), || without_panic(|| law(numbers)))
    };
    strategy::least_first().take(LEAST_CASES).try_for_each(on_case)?;
    cases::run(SEEDED_CASES, &[(); OPERANDS].map(|()| strategy::wide()), on_case)
}

fn without_panic(law: impl FnOnce() -> Verdict) -> Verdict {
    panic::catch_unwind(AssertUnwindSafe(law)).unwrap_or_else(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or_else(|| panic.downcast_ref().copied());
        Err(Violation::new("nothing panics", message.unwrap_or("a panic that has no message")))
    })
}

/// [`check_demand`] on one case of any part type, for the first `horizon` parts.
pub(super) fn is_bounded<N: Natural, const OPERANDS: usize>(
    law: &str,
    function: impl FnOnce([Super<'static, N>; OPERANDS]) -> Super<'static, N>,
    allowed: impl Fn(usize) -> usize,
    operands: [&Super<'static, N>; OPERANDS],
    horizon: usize,
) -> Verdict {
    let mut result = Watched::call(function, operands);
    for k in 1..=horizon {
        let has_ended = match result.parts.try_next() {
            Ok(part) => part.is_none(),
            Err(Error::Overflow) => break,
            Err(error) => {
                return Err(Violation::new("nothing fails", format!("part {k}: {error}")));
            }
        };
        let allowed = allowed(k);
        if result.forced().any(|forced| forced.count() > allowed) {
            let lines = names().zip(result.forced()).map(|(name, it)| format!("  of {name}: {it}"));
            let detail = format!(
                "asking for part {k} may force {allowed} of each operand, and forced\n{}",
                lines.format("\n")
            );
            return Err(Violation::new(law, detail));
        }
        if has_ended {
            break;
        }
    }
    Ok(())
}

fn is_as_lazy<const OPERANDS: usize>(
    mut mine: Watched<u64, OPERANDS>,
    mut reference: Watched<u64, OPERANDS>,
) -> Verdict {
    for k in 1..=MOST_PARTS {
        let (part, expected) = (mine.parts.try_next(), reference.parts.try_next());
        if expected == Err(Error::Overflow) {
            break;
        }
        if part != expected {
            let [part, expected] = [part, expected].map(|part| match part {
                Ok(Some(part)) => part.to_string(),
                Ok(None) => "the end".to_owned(),
                Err(error) => format!("an error ({error})"),
            });
            let detail = format!("part {k} is {part}, where the reference has {expected}");
            return Err(Violation::new("the function has the reference's parts", detail));
        }
        let forced = || izip!(names(), mine.forced(), reference.forced());
        if forced().any(|(_, forced, allowed)| forced.count() > allowed.count()) {
            let line =
                |(name, it, allowed)| format!("  of {name}: {it} (the reference: {allowed})");
            let detail =
                format!("it has forced more by part {k}\n{}", forced().map(line).format("\n"));
            return Err(Violation::new("the function is as lazy as the reference", detail));
        }
        if !matches!(part, Ok(Some(_))) {
            break;
        }
    }
    Ok(())
}

/// The unread parts of a function's result, and a probe on each of its operands.
struct Watched<N: 'static, const OPERANDS: usize> {
    parts: Parts<'static, N>,
    probes: [Probe; OPERANDS],
}

impl<N: Natural, const OPERANDS: usize> Watched<N, OPERANDS> {
    fn call(
        function: impl FnOnce([Super<'static, N>; OPERANDS]) -> Super<'static, N>,
        operands: [&Super<'static, N>; OPERANDS],
    ) -> Self {
        let probes = operands.map(|_| Probe::new());
        let watched = std::array::from_fn(|index| probes[index].watch(operands[index].clone()));
        Self { parts: function(watched).into_parts(), probes }
    }

    fn forced(&self) -> impl Iterator<Item = Forced> {
        self.probes.iter().map(|probe| Forced { parts: probe.parts(), end: probe.saw_end() })
    }
}

/// How much of one operand has been forced.
struct Forced {
    parts: usize,
    end: bool,
}

impl Forced {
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
