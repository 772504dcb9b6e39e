//! Random formulas in mixed bases, against `BigUint`.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use proptest::prelude::*;

use crate::Error;
use crate::expression::Operator;
use crate::formula::Formula;
use crate::formula::estimator::Search;
use crate::formula::expr::Expr;
use crate::formula::question::Inquiry;
use crate::formula::settings::Settings;
use crate::formula::size::Bound;
use crate::formula::work::budget;
use crate::seed::seeded;

/// Settings, and numbers that are long enough to stay unfolded under them.
#[derive(Clone, Copy)]
struct Trial {
    settings: Settings,
    /// The first three numbers of a program are 2, 3 and 6 to this power.
    first_exponent: u32,
    most_bits: u64,
}

/// Almost nothing folds, the first attempts have a few bits of precision, and nothing is written
/// out. So short numbers take every path.
const TURNED_DOWN: Trial = Trial {
    settings: Settings {
        folded_bits: 2,
        first_level: 0,
        written_digits_bits: 0,
        writes_out: false,
    },
    first_exponent: 1,
    most_bits: 3000,
};
const SHIPPED: Trial =
    Trial { settings: Settings::SHIPPED, first_exponent: 4100, most_bits: 60_000 };

/// An operation, and two earlier results or small numbers as its operands.
type Step = (u8, usize, usize, u8);

fn programs() -> impl Strategy<Value = Vec<Step>> {
    prop::collection::vec((0..13u8, 0..64usize, 0..64usize, 0..13u8), 1..24)
}

impl Trial {
    fn ask<R>(&self, question: impl FnOnce(&mut Inquiry<'_>) -> R) -> R {
        question(&mut Inquiry { settings: &self.settings, budget: &mut budget() })
    }

    /// Short numbers are answered in the first turn, so this method has to be asked by itself.
    fn by_operands<R>(&self, question: impl FnOnce(&mut Search<'_>) -> R) -> R {
        question(&mut Search { settings: &self.settings, by_operands: true, budget: &mut budget() })
    }

    /// Every result of a program, both ways. Steps that would be too long are passed over.
    fn run(&self, program: &[Step]) -> Vec<(Formula, BigUint)> {
        use Operator::{Add, Mul, Pow};
        let apply = |f: &Expr, operator, g: &Expr| f.apply(operator, g, &self.settings);
        let both = |n: u64| (Expr::number(n), BigUint::from(n));
        let power = |a: &BigUint, b: &BigUint| {
            let fits = |b: &u32| a.bits().max(1) * u64::from(*b) <= self.most_bits;
            b.to_u32().filter(fits).map(|b| a.pow(b))
        };
        let first = |base: u8| {
            let formula = apply(&Expr::number(base), Pow, &Expr::number(self.first_exponent));
            (formula, BigUint::from(base).pow(self.first_exponent))
        };
        let mut values = vec![first(2), first(3), first(6)];
        for &(operation, i, j, small) in program {
            let pick = |index: usize| values[values.len() - 1 - index % values.len()].clone();
            let ((f, a), (g, b)) = match operation {
                ..6 => (pick(i), pick(j)),
                // A power of a sum whose second term is far below its first.
                12 => {
                    let (f, a) = pick(i);
                    let sum = apply(&apply(&f, Mul, &both(1 << 40).0), Add, &both(1).0);
                    ((sum, (a << 40) + 1u8), both(u64::from(small) * 5))
                }
                6..9 => (pick(i % 3), both(small.into())),
                _ => (both(small.into()), pick(j)),
            };
            let subtract = |f, g| self.ask(|question| question.subtract(f, g));
            let result = match operation {
                0 | 6 => Some((apply(&f, Add, &g), a + b)),
                1 | 9 => Some((apply(&f, Mul, &g), a * b)),
                2 | 7 if a < b => {
                    assert_eq!(subtract(&f, &g).err(), Some(Error::Underflow));
                    Some((subtract(&g, &f).unwrap(), b - a))
                }
                2 | 7 => Some((subtract(&f, &g).unwrap(), a - b)),
                3 | 8 => (b != BigUint::ZERO)
                    .then(|| (self.ask(|question| question.divide(&f, &b)).unwrap(), a / b)),
                4 | 10..=12 => power(&a, &b).map(|power| (apply(&f, Pow, &g), power)),
                _ => (b.to_u8().filter(|&height| height < 9))
                    .and_then(|height| (0..height).try_fold(BigUint::ONE, |top, _| power(&a, &top)))
                    .map(|tower| (self.ask(|question| question.tetrate(&f, &g)).unwrap(), tower)),
            };
            values.extend(result.filter(|(_, value)| value.bits() <= self.most_bits));
        }
        values.into_iter().map(|(expr, value)| (Formula(expr), value)).collect()
    }

    fn check_values_sizes_and_texts(&self, program: &[Step]) {
        for (formula, value) in self.run(program) {
            let read: Formula = formula.to_string().parse().unwrap();
            for each in [&formula, &read] {
                assert_eq!(each.to_giant().unwrap().to_biguint().unwrap(), value, "{each}");
            }
            assert!(formula.rough_size().is_ok(), "{formula}");
            let size = formula.0.size();
            assert!(value_of(size.least).unwrap() <= value, "{formula}");
            assert!(value_of(size.most).is_none_or(|most| value <= most), "{formula}");
        }
    }

    fn check_residues(&self, program: &[Step], (small, long, twos): (u64, u64, u8)) {
        for (formula, value) in self.run(program) {
            for modulus in [small.into(), (long >> 24).max(1).into(), BigUint::from(small) << twos]
            {
                assert_eq!(
                    formula.residue(&modulus),
                    Ok(&value % &modulus),
                    "{formula} by {modulus}"
                );
            }
        }
    }

    fn check_order(&self, program: &[Step]) {
        let values = self.run(program);
        for (f, a) in &values[values.len().saturating_sub(6)..] {
            let near =
                [a + 1u8, a.clone(), a - a.min(&BigUint::ONE)].map(|b| (Formula::from(&b), b));
            for (g, b) in values.iter().chain(&near) {
                let order = self.ask(|question| question.compare(&f.0, &g.0));
                let other =
                    self.by_operands(|search| search.decide(0, |it| it.compare(&f.0, &g.0)));
                assert_eq!((order, other), (Ok(a.cmp(b)), Ok(a.cmp(b))), "{f} against {g}");
            }
        }
    }

    fn check_digits(&self, program: &[Step], count: usize) {
        for (formula, value) in self.run(program) {
            let digits = value.to_string();
            for count in [0, count] {
                let first = digits[..count.min(digits.len())].to_owned();
                let found = self.ask(|question| question.leading_digits(&formula.0, count));
                assert_eq!(found, Ok((digits.len().into(), first)), "{formula}");
            }
            let cut = self.by_operands(|search| search.without_last_digits(&formula.0, 3));
            // This method only bounds what a division drops, which shows in a short quotient.
            if !(cut.is_err() && formula.to_string().contains('/'))
                && let Some([skipped, first]) = cut.unwrap()
            {
                assert_eq!(first.to_string(), digits[..digits.len() - skipped.to_usize().unwrap()]);
            }
            let last = digits[digits.len().saturating_sub(count)..].to_owned();
            let found = self.ask(|question| question.trailing_digits(&formula.0, count));
            assert_eq!(found, Ok(last), "{formula}");
        }
    }
}

/// A bound, if it is short enough to write.
fn value_of(bound: Bound) -> Option<BigUint> {
    let raised =
        |top: BigUint, _| top.to_u32().filter(|&top| top < 1 << 20).map(|top| BigUint::ONE << top);
    (0..bound.levels).try_fold(bound.top.into(), raised)
}

macro_rules! tests {
    ($module:ident: $trial:ident, $cases:literal) => {
        mod $module {
            use super::*;

            proptest! {
                #![proptest_config(seeded($cases))]

                #[test]
                fn values_sizes_and_texts(program in programs()) {
                    $trial.check_values_sizes_and_texts(&program);
                }

                #[test]
                fn residues(program in programs(), moduli in (1..200u64, 1..u64::MAX, 0..90u8)) {
                    $trial.check_residues(&program, moduli);
                }

                #[test]
                fn order(program in programs()) {
                    $trial.check_order(&program);
                }

                #[test]
                fn digits(program in programs(), count in 0..5usize) {
                    $trial.check_digits(&program, count);
                }
            }
        }
    };
}
tests!(turned_down: TURNED_DOWN, 400);
tests!(shipped: SHIPPED, 40);
