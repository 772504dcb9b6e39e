//! The laws of super-naturals, by the number of their operands. `docs/laws.md` tabulates them.
//!
//! A law says nothing about a case in which one of its sides overflows. Each applies to endless
//! operands too, unless it stands under a condition on which of them end.

use std::cmp::Ordering;

use super::cases::{Operand, TO_THE_END};
use super::difference::partition;
use super::violation::{Verdict, Violation};
use super::{Probe, demand, difference_within};
use crate::{Error, Natural, Super};

type Number<N> = Super<'static, N>;

/// For how many steps two endless values must stay level.
const STEPS: u64 = 200;

/// Both sides have the same parts, as far as the horizon.
macro_rules! strong {
    ($horizon:ident: $left:expr, $right:expr) => {
        judge(
            concat!(stringify!($left), " has the parts of ", stringify!($right)),
            same_parts($left, $right, $horizon),
            || {
                let difference = difference_within(&$left, &$right, $horizon);
                difference.map(|report| report.to_string()).unwrap_or_default()
            },
        )?
    };
}

/// Both sides have the same value.
macro_rules! by_value {
    ($horizon:ident: $left:expr, $right:expr) => {
        let equal = same_value(&$left, &$right, $horizon);
        judge(concat!(stringify!($left), " equals ", stringify!($right)), equal, || {
            format!("  left: {}\n right: {}", partition(&$left, 200), partition(&$right, 200))
        })?
    };
}

/// The condition holds. It may use `?` on an overflow.
macro_rules! holds {
    ($law:literal, $condition:expr) => {
        judge($law, attempt(|| Ok($condition)), String::new)?
    };
}

fn attempt(condition: impl FnOnce() -> Result<bool, Error>) -> Result<bool, Error> {
    condition()
}

fn judge(law: &str, outcome: Result<bool, Error>, detail: impl FnOnce() -> String) -> Verdict {
    match outcome {
        Ok(true) | Err(Error::Overflow) => Ok(()),
        Ok(false) => Err(Violation::new(law, detail())),
        Err(error) => Err(Violation::new(law, error.to_string())),
    }
}

fn same_parts<N: Natural>(
    left: Number<N>,
    right: Number<N>,
    horizon: usize,
) -> Result<bool, Error> {
    let (mut left, mut right) = (left.into_parts(), right.into_parts());
    for _ in 0..horizon {
        match (left.try_next()?, right.try_next()?) {
            (None, None) => break,
            (left, right) if left != right => return Ok(false),
            _ => {}
        }
    }
    Ok(true)
}

/// Of two endless values, all that can be seen is that neither ends.
fn same_value<N: Natural>(
    left: &Number<N>,
    right: &Number<N>,
    horizon: usize,
) -> Result<bool, Error> {
    if horizon != TO_THE_END {
        return Ok(left.try_cmp_within(right, STEPS)?.is_none_or(Ordering::is_eq));
    }
    left.try_cmp(right).map(Ordering::is_eq)
}

/// A number's dimensions, found from its parts alone.
struct Shape<N> {
    width: usize,
    height: N,
    value: Result<N, Error>,
}

fn shape<N: Natural>(number: Number<N>) -> Result<Shape<N>, Error> {
    let mut shape = Shape { width: 0, height: N::zero(), value: Ok(N::zero()) };
    let mut parts = number.into_parts();
    while let Some(part) = parts.try_next()? {
        let value = shape.value.and_then(|value| fit(value.plus(&part)));
        shape = Shape { width: shape.width + 1, height: shape.height.max(part), value };
    }
    Ok(shape)
}

fn fit<N>(n: Option<N>) -> Result<N, Error> {
    n.ok_or(Error::Overflow)
}

fn min<N: Natural>(a: &Number<N>, b: &Number<N>) -> Number<N> {
    a.clone().min(b.clone())
}

fn max<N: Natural>(a: &Number<N>, b: &Number<N>) -> Number<N> {
    a.clone().max(b.clone())
}

fn min_merge<N: Natural>(a: &Number<N>, b: &Number<N>) -> Number<N> {
    a.clone().min_merge(b.clone())
}

fn max_merge<N: Natural>(a: &Number<N>, b: &Number<N>) -> Number<N> {
    a.clone().max_merge(b.clone())
}

fn max_of<N: Natural, const COUNT: usize>(candidates: [&Number<N>; COUNT]) -> Number<N> {
    Super::max_of(candidates.map(Clone::clone)).unwrap_or_default()
}

fn in_turn<N: Natural>(a: &Number<N>, b: &Number<N>) -> Number<N> {
    Super::max_in_turn([a.clone(), b.clone()])
}

pub(super) fn of_one<N: Natural>(operand: &Operand<N>) -> Verdict {
    let (a, horizon) = (&operand.number, operand.horizon());
    let (zero, one) = (|| Super::from_parts([]), || Super::from_parts([N::one()]));
    strong!(horizon: a + zero(), a.clone());
    strong!(horizon: a * one(), a.clone());
    strong!(horizon: min(a, a), a.clone());
    strong!(horizon: max(a, a), a.clone());
    strong!(horizon: min_merge(a, a), a.clone());
    strong!(horizon: max_merge(a, a), a.clone());
    strong!(horizon: in_turn(a, a), a.clone());
    strong!(horizon: a.clone().compress(), a.clone().odds() + a.clone().evens());
    holds!("clones of an unforced number see the same parts, each computed once", {
        let probe = Probe::new();
        let unforced = probe.watch(a.clone());
        same_parts(unforced.clone(), unforced.clone(), horizon)?
            && same_parts(unforced, a.clone(), horizon)?
            && probe.parts() == a.parts().take(horizon).count()
    });
    holds!("joining or splitting the first part keeps the value", {
        let Some((p, ps)) = a.clone().uncons() else { return Ok(true) };
        let (q, qs) = ps.clone().uncons().unwrap_or_else(|| (N::zero(), Super::zero()));
        let joined = Super::cons(fit(p.plus(&q))?, || qs);
        let split = Super::from_parts([N::one(), p.monus(&N::one())]).concat(ps);
        same_value(&joined, a, horizon)? && same_value(&split, a, horizon)?
    });
    by_value!(horizon: a.clone().compress(), a.clone());
    by_value!(horizon: a.clone().squeeze(), a.clone());
    if operand.ends { dimensions_of_one(a) } else { Ok(()) }
}

/// How the value, width and height of a finite number are related.
fn dimensions_of_one<N: Natural>(a: &Number<N>) -> Verdict {
    holds!("value, width and height describe the parts", {
        let Shape { width, height, value } = shape(a.clone())?;
        (a.width(), a.height(), a.try_value()) == (width, height, value)
    });
    holds!(
        "a compact number is as high as its value",
        a.width() > 1 || a.height() == a.try_value()?
    );
    holds!("a number as wide as its value is made of ones", {
        a.try_value()?.to_word() != Some(a.width() as u64) || a.height() <= N::one()
    });
    holds!("compress halves the width and keeps the value", {
        let compressed = shape(a.clone().compress())?;
        compressed.width == a.width().div_ceil(2) && compressed.value == a.try_value()
    });
    holds!("squeeze leaves a logarithmic width and keeps the value", {
        let squeezed = shape(a.clone().squeeze())?;
        (1 << squeezed.width) == (a.width() + 1).next_power_of_two()
            && squeezed.value == a.try_value()
    });
    Ok(())
}

pub(super) fn of_two<N: Natural>(x: &Operand<N>, y: &Operand<N>) -> Verdict {
    let (a, b, horizon) = (&x.number, &y.number, x.horizon().min(y.horizon()));
    strong!(horizon: a + b, b + a);
    strong!(horizon: a * b, b * a);
    strong!(horizon: min(a, b), min(b, a));
    strong!(horizon: max(a, b), max(b, a));
    strong!(horizon: min_merge(a, b), min_merge(b, a));
    strong!(horizon: max_merge(a, b), max_merge(b, a));
    strong!(horizon: max_of([a, b]), max(a, b));
    by_value!(horizon: a.clone().concat(b.clone()), a + b);
    let bounded = |law, op: fn(Number<N>, Number<N>) -> Number<N>| {
        demand::is_bounded(law, demand::trace(|[a, b]| op(a, b), [a, b]).take(horizon), |k| k)
    };
    bounded("+ has bounded demand", |a, b| a + b)?;
    bounded("* has bounded demand", |a, b| a * b)?;
    bounded("min has bounded demand", Ord::min)?;
    bounded("min_merge has bounded demand", Super::min_merge)?;
    bounded("max_merge has bounded demand", Super::max_merge)?;
    // These read the smaller side in full.
    if x.ends || y.ends {
        by_value!(horizon: (a - b) + b, max(a, b));
        strong!(horizon: in_turn(a, b), a.clone().concat(b - a));
        holds!("a <= b just where a - b is zero", (a <= b) == (a - b).is_zero());
        holds!("a < b just where a / b is zero", b.is_zero() || (a < b) == (a / b).is_zero());
    }
    if x.ends && y.ends { dimensions_of_two(a, b) } else { Ok(()) }
}

/// For finite operands, each result's value, and the bounds on its width and height.
fn dimensions_of_two<N: Natural>(a: &Number<N>, b: &Number<N>) -> Verdict {
    let (widest, narrowest) = (a.width().max(b.width()), a.width().min(b.width()));
    let (heights, both_widths) = ([a.height(), b.height()], a.width() + b.width());
    let highest = heights[0].clone().max(heights[1].clone());
    let values = || Ok::<_, Error>((a.try_value()?, b.try_value()?));

    holds!("comparison is that of the values", a.cmp(b) == values().map(|(x, y)| x.cmp(&y))?);
    holds!("a + b has the sum as its value, the larger width, and at most the summed heights", {
        let sum = shape(a + b)?;
        sum.width == widest
            && heights[0].plus(&heights[1]).is_none_or(|bound| sum.height <= bound)
            && values().map(|(x, y)| fit(x.plus(&y)) == sum.value)?
    });
    holds!("a * b has the product as its value, and bounded width and height", {
        let product = shape(a * b)?;
        let bound = N::from_word(2 * narrowest as u64)
            .and_then(|factor| factor.times(&heights[0])?.times(&heights[1]));
        product.width <= widest
            && bound.is_none_or(|bound| product.height <= bound)
            && values().map(|(x, y)| fit(x.times(&y)) == product.value)?
    });
    let within = |result: Number<N>, width: usize, height: &N, value: fn(N, N) -> N| {
        let result = shape(result)?;
        let is_bounded = result.width <= width && result.height <= *height;
        Ok::<_, Error>(is_bounded && values().map(|(x, y)| Ok(value(x, y)) == result.value)?)
    };
    holds!("a - b is the monus, and no wider or higher than a", {
        within(a - b, a.width(), &heights[0], |x, y| x.monus(&y))?
    });
    holds!(
        "min is the least, and no wider or higher than both",
        within(min(a, b), widest, &highest, N::min)?
    );
    holds!(
        "max is the greatest, and no wider or higher than both",
        within(max(a, b), widest, &highest, N::max)?
    );
    holds!("min_merge is the least, and narrower than both together", {
        within(min_merge(a, b), both_widths.saturating_sub(1), &highest, N::min)?
    });
    holds!("max_merge is the greatest, and no wider than both together", {
        within(max_merge(a, b), both_widths, &highest, N::max)?
    });
    holds!("max_in_turn is the greatest, and no wider than both together", {
        within(in_turn(a, b), both_widths, &highest, N::max)?
    });
    if !b.is_zero() {
        holds!("a / b is the quotient, and no wider or higher than a", {
            within(a / b, a.width(), &heights[0], |x, y| x.quot_rem(&y).0)?
        });
        holds!("a % b is the remainder, compact, and lower than b", {
            within(a % b, 1, &b.try_value()?.monus(&N::one()), |x, y| x.quot_rem(&y).1)?
        });
    }
    Ok(())
}

pub(super) fn of_three<N: Natural>(x: &Operand<N>, y: &Operand<N>, z: &Operand<N>) -> Verdict {
    let (a, b, c) = (&x.number, &y.number, &z.number);
    let horizon = x.horizon().min(y.horizon()).min(z.horizon());
    strong!(horizon: (a + b) + c, a + (b + c));
    strong!(horizon: (a * b) * c, a * (b * c));
    strong!(horizon: a * (b + c), a * b + a * c);
    strong!(horizon: min(&min(a, b), c), min(a, &min(b, c)));
    strong!(horizon: a + min(b, c), min(&(a + b), &(a + c)));
    strong!(horizon: a * min(b, c), min(&(a * b), &(a * c)));
    strong!(horizon: min_merge(&min_merge(a, b), c), min_merge(a, &min_merge(b, c)));
    strong!(horizon: max_merge(&max_merge(a, b), c), max_merge(a, &max_merge(b, c)));
    strong!(horizon: in_turn(&in_turn(a, b), c), in_turn(a, &in_turn(b, c)));
    strong!(horizon: max_of([a, b, c]), max_of([c, a, b]));
    by_value!(horizon: max(&max(a, b), c), max(a, &max(b, c)));
    by_value!(horizon: a + max(b, c), max(&(a + b), &(a + c)));
    by_value!(horizon: a * max(b, c), max(&(a * b), &(a * c)));
    holds!("max_of is no wider than the widest", {
        !(x.ends && y.ends && z.ends)
            || shape(max_of([a, b, c]))?.width <= a.width().max(b.width()).max(c.width())
    });
    if x.ends || (y.ends && z.ends) {
        strong!(horizon: (a - b) - c, (a - c) - b);
        strong!(horizon: (a - b) - c, a - (b + c));
        if !b.is_zero() && !c.is_zero() {
            strong!(horizon: (a / b) / c, (a / c) / b);
            strong!(horizon: (a / b) / c, a / (b * c));
        }
    }
    if x.ends && y.ends && !c.is_zero() {
        strong!(horizon: (a + b) % c, (a % c + b % c) % c);
    }
    Ok(())
}
