//! Random formulas against `BigUint`. These tests are inside the crate, where almost nothing folds
//! and the first attempts have a few bits of precision, so that short numbers take every path.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use proptest::prelude::*;

use super::Formula;
use super::size::Bound;
use crate::Error;

const MOST_BITS: u64 = 3000;

/// An operation, and two earlier results or small numbers as its operands.
type Step = (u8, usize, usize, u8);

fn programs() -> impl Strategy<Value = Vec<Step>> {
    prop::collection::vec((0..13u8, 0..64usize, 0..64usize, 0..13u8), 1..24)
}

/// Every result of a program, both ways. Steps that would be too long are passed over.
fn run(program: &[Step]) -> Vec<(Formula, BigUint)> {
    let both = |n: u8| (Formula::from(n), BigUint::from(n));
    let power = |a: &BigUint, b: &BigUint| {
        b.to_u32().filter(|&b| a.bits().max(1) * u64::from(b) <= MOST_BITS).map(|b| a.pow(b))
    };
    let mut values = vec![both(2), both(3), both(6)];
    for &(operation, i, j, small) in program {
        let pick = |index: usize| values[values.len() - 1 - index % values.len()].clone();
        let ((f, a), (g, b)) = match operation {
            ..6 => (pick(i), pick(j)),
            // A power of a sum whose second term is far below its first.
            12 => ((pick(i).0 * (1 << 40) + 1, (pick(i).1 << 40) + 1u8), both(small * 5)),
            6..9 => (pick(i % 3), both(small)),
            _ => (both(small), pick(j)),
        };
        let result = match operation {
            0 | 6 => Some((&f + &g, a + b)),
            1 | 9 => Some((&f * &g, a * b)),
            2 | 7 if a < b => {
                assert_eq!(f.try_sub(&g).unwrap_err(), Error::Underflow, "{f} less {g}");
                Some((g.try_sub(&f).unwrap(), b - a))
            }
            2 | 7 => Some((f.try_sub(&g).unwrap(), a - b)),
            3 | 8 => (b != BigUint::ZERO).then(|| (f.try_div(&b).unwrap(), a / b)),
            4 | 10..=12 => power(&a, &b).map(|power| (f.pow(&g), power)),
            _ => (b.to_u8().filter(|&height| height < 9))
                .and_then(|height| (0..height).try_fold(BigUint::ONE, |top, _| power(&a, &top)))
                .map(|tower| (f.tetrate(&g), tower)),
        };
        values.extend(result.filter(|(_, value)| value.bits() <= MOST_BITS));
    }
    values
}

/// A bound, if it is short enough to write.
fn value_of(bound: Bound) -> Option<BigUint> {
    let raised =
        |top: BigUint, _| top.to_u32().filter(|&top| top < 1 << 20).map(|top| BigUint::ONE << top);
    (0..bound.levels).try_fold(bound.top.into(), raised)
}

proptest! {
    #![proptest_config(crate::seed::seeded(400))]

    #[test]
    fn values_sizes_and_texts(program in programs()) {
        for (formula, value) in run(&program) {
            let read: Formula = formula.to_string().parse().unwrap();
            for each in [&formula, &read] {
                prop_assert_eq!(each.to_giant().unwrap().to_biguint().unwrap(), value.clone(), "{}", each);
            }
            let size = formula.0.size();
            prop_assert!(value_of(size.least).unwrap() <= value, "{}", formula);
            prop_assert!(value_of(size.most).is_none_or(|most| value <= most), "{}", formula);
        }
    }

    #[test]
    fn residues(program in programs(), small in 1..200u64, long in 1..u64::MAX, twos in 0..90u8) {
        for (formula, value) in run(&program) {
            for modulus in [small.into(), (long >> 24).max(1).into(), BigUint::from(small) << twos] {
                prop_assert_eq!(formula.residue(&modulus), Ok(&value % &modulus), "{} by {}", formula, modulus);
            }
        }
    }

    #[test]
    fn order(program in programs()) {
        let values = run(&program);
        for (f, a) in &values[values.len().saturating_sub(6)..] {
            let near = [a + 1u8, a.clone(), a - a.min(&BigUint::ONE)].map(|b| (Formula::from(&b), b));
            for (g, b) in values.iter().chain(&near) {
                prop_assert_eq!(f.try_cmp(g), Ok(a.cmp(b)), "{} against {}", f, g);
            }
        }
    }

    #[test]
    fn digits(program in programs(), count in 0..5usize) {
        for (formula, value) in run(&program) {
            let digits = value.to_string();
            prop_assert_eq!(formula.decimal_len(), Ok(digits.len().into()), "{}", formula);
            let last = &digits[digits.len().saturating_sub(count)..];
            prop_assert_eq!(formula.trailing_digits(count), Ok(last.to_owned()), "{}", formula);
            let first = &digits[..count.min(digits.len())];
            prop_assert_eq!(formula.leading_digits(count), Ok(first.to_owned()), "{}", formula);
        }
    }
}
