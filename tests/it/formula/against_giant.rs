//! Random towers of twos, against `Giant`.

use itertools::iproduct;
use proptest::prelude::*;
use supernatural::{BigUint, Error, Formula, Giant};

use crate::support::seeded;

/// Every result of a program, both ways. Each step has an operation and two earlier results.
fn run(program: &[(u8, usize, usize, u8)]) -> Vec<(Formula, Giant)> {
    let mut values = vec![(Formula::from(5000u32), Giant::from(5000u32))];
    for &(operation, i, j, small) in program {
        let [(f, a), (g, b)] = [i, j].map(|back| &values[values.len() - 1 - back % values.len()]);
        let shift = small % 3 + 1;
        values.push(match operation {
            0 => (f + g, a + b),
            1 if a.tree_size().max(b.tree_size()) < 2000u32.into() => (f * g, a * b),
            2 if a < b => (g.try_sub(f).unwrap(), b - a),
            2 => (f.try_sub(g).unwrap(), a - b),
            3 => (f.try_div(&(BigUint::ONE << small)).unwrap(), a >> small),
            4 => (Formula::from(2u8).tetrate(&small.into()), Giant::tower(small.into())),
            5 => (f * u64::from(small) + 1, a * small + 1u8),
            _ => (Formula::from(1u8 << shift).pow(f), (a * shift).exp2()),
        });
    }
    values
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_answer_agrees(
        program in prop::collection::vec((0..8u8, 0..4usize, 0..16usize, 0..12u8), 1..14),
        modulus in 1..1u64 << 40,
    ) {
        let values = run(&program);
        for (formula, giant) in &values {
            prop_assert_eq!(&formula.to_giant().unwrap(), giant, "{}", formula);
            prop_assert_eq!(Giant::from(formula.residue(&modulus.into()).unwrap()), giant % modulus);
            prop_assert!(formula.rough_size().is_ok(), "{}", formula);
            for same in [giant.into(), formula.to_string().parse::<Formula>().unwrap()] {
                prop_assert!(formula.try_cmp(&same).unwrap().is_eq(), "{}", formula);
                prop_assert_eq!(formula.try_sub(&(same + 1)).unwrap_err(), Error::Underflow);
            }
        }
        for ((f, a), (g, b)) in iproduct!(&values, &values) {
            prop_assert_eq!(f.try_cmp(g), Ok(a.cmp(b)), "{} against {}", f, g);
        }
    }
}
