//! The chains and sums that the manual says are always decided, drawn at random.

use std::cmp::Ordering::{Equal, Less};
use std::collections::BTreeMap;
use std::fmt::{self, Display};

use itertools::Itertools;
use num_traits::ToPrimitive;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use supernatural::BigUint;

use super::{chain_of, check, f};
use crate::support::seeded;

/// One step of a chain.
#[derive(Clone, Debug)]
enum Step {
    SoFar,
    Constant(u32),
    Apply(Box<Self>, &'static str, Box<Self>),
}
use Step::{Constant, SoFar};

impl Step {
    fn then(self, operator: &'static str, right: Self) -> Self {
        Self::Apply(self.into(), operator, right.into())
    }

    /// Up to three operations that use the number so far.
    fn of(operators: &'static [&'static str]) -> impl Strategy<Value = Self> + Clone {
        let other = prop_oneof![Just(SoFar), (2..10u32).prop_map(Constant)];
        vec((select(operators), other, any::<bool>()), 1..=3).prop_map(|operations| {
            operations.into_iter().fold(SoFar, |step, (operator, other, is_left)| match operator {
                "^k" => step.then("^", Constant(2 + u32::from(is_left))),
                "+" | "*" | "^" | "^^" if is_left => other.then(operator, step),
                "*@-@" => step.then("*", other).then("-", SoFar),
                "*@/2" => step.then("*", other).then("/", Constant(2)),
                _ => step.then(operator, other),
            })
        })
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SoFar => f.write_str("@"),
            Constant(n) => write!(f, "{n}"),
            Self::Apply(a, operator, b) => write!(f, "({a} {operator} {b})"),
        }
    }
}

/// A few steps, which are repeated to some length. One in eight has the `most`.
fn chains<T: Clone + fmt::Debug>(
    step: impl Strategy<Value = T>,
    most: usize,
) -> impl Strategy<Value = Vec<T>> {
    let length = prop_oneof![7 => 1..40usize, 1 => Just(most)];
    (vec(step, 1..6), length).prop_map(|(steps, n)| steps.into_iter().cycle().take(n).collect())
}

/// About `digits × 10^zeros`. It is exact while it is short.
#[derive(Clone)]
struct Decimal {
    digits: BigUint,
    zeros: BigUint,
}

impl Decimal {
    /// A step at most multiplies the relative error by 27, which is under five bits.
    fn of_chain(start: u64, steps: &[Step]) -> Self {
        let start = Self { digits: start.into(), zeros: BigUint::ZERO };
        steps.iter().fold(start, |m, step| m.after(step, 5 * steps.len() as u64 + 200))
    }

    fn after(&self, step: &Step, bits: u64) -> Self {
        let (a, operator, b) = match step {
            SoFar => return self.clone(),
            Constant(n) => return Self { digits: (*n).into(), zeros: BigUint::ZERO },
            Step::Apply(a, operator, b) => (self.after(a, bits), *operator, self.after(b, bits)),
        };
        let most = a.zeros.clone().max(b.zeros.clone());
        let (digits, zeros) = match operator {
            "+" => (a.over(&most) + b.over(&most), most),
            "-" => (a.over(&most) - b.over(&most), most),
            "*" => (a.digits * b.digits, a.zeros + b.zeros),
            "/" => (a.digits / b.digits, a.zeros),
            _ => (a.digits.pow(b.digits.to_u32().unwrap()), a.zeros * b.digits),
        };
        let zeros_after = &zeros + digits.bits().saturating_sub(bits) * 3 / 10;
        Self { digits: Self { digits, zeros }.over(&zeros_after), zeros: zeros_after }
    }

    /// The number over `10^zeros`.
    fn over(&self, zeros: &BigUint) -> BigUint {
        let cut = (zeros - &self.zeros).to_u32().filter(|&cut| u64::from(cut) < self.digits.bits());
        cut.map_or(BigUint::ZERO, |cut| &self.digits / BigUint::from(10u8).pow(cut))
    }

    fn len(&self) -> BigUint {
        &self.zeros + self.digits.to_string().len()
    }
}

/// A number in base three whose exponents are in base three too, from the highest term down. The
/// derived order is that of the values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Ternary(Vec<(Ternary, usize)>);

impl Ternary {
    fn new(digits: BTreeMap<Self, usize>) -> Self {
        Self(digits.into_iter().rev().collect())
    }

    fn any(depth: u8) -> BoxedStrategy<Self> {
        let Some(lower) = depth.checked_sub(1) else { return Just(Self(Vec::new())).boxed() };
        btree_map(Self::any(lower), 1..3usize, 0..4).prop_map(Self::new).boxed()
    }

    fn plainly(&self) -> String {
        self.0.iter().map(|(e, digit)| format!("{digit} * 3^({}) + ", e.plainly())).join("") + "0"
    }

    /// From the lowest term, with a digit as a sum, and a power as a product.
    fn otherwise(&self) -> String {
        let factor =
            |(e, digit): &(Self, usize)| format!("{}^3^({}) * ", [3, 9][digit - 1], e.otherwise());
        let term =
            |(e, digit): &(Self, usize)| (e.0.iter().map(factor).join("") + "1 + ").repeat(*digit);
        self.0.iter().rev().map(term).join("") + "0"
    }
}

/// In rising order.
const STARTS: [&str; 10] = [
    "2",
    "3",
    "1000",
    "10^30",
    "10^30 + 1",
    "3^5000",
    "3^^9",
    "3^^9 + 1",
    "3^^3^^9",
    "3^^3^^9 + 1",
];
/// In rising order, from 256 on.
const POWERS: [&str; 12] = [
    "2^@",
    "2^@ + @",
    "2^@ * @",
    "3^@ - 2^@",
    "3^@ - @",
    "5^@ / 7",
    "@^@ - @",
    "@^@",
    "@^@ + @",
    "(@ + 1)^@",
    "@^(@ + 1)",
    "@^(@*@ + @)",
];

fn powers_without_minus() -> Vec<&'static str> {
    POWERS.into_iter().filter(|step| !step.contains('-')).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_same_rising_steps_keep_the_order_of_two_starts(
        starts in subsequence(&STARTS, 2),
        steps in chains(Step::of(&["+", "+", "*", "*", "^", "^^"]), 12_000),
    ) {
        check(&chain_of(starts[0], &steps), Less, &chain_of(starts[1], &steps));
        check(&chain_of("9^3^^9", &steps), Equal, &chain_of("3^(2 * 3^^9)", &steps));
    }

    #[test]
    fn the_greater_powers_end_greater(
        start in select(&STARTS[2..]),
        steps in prop_oneof![
            chains(subsequence(&POWERS, 2), 100),
            chains(subsequence(powers_without_minus(), 2), 12_000),
        ],
    ) {
        let [a, b] = [0, 1].map(|side| chain_of(start, steps.iter().map(|pair| pair[side])));
        check(&a, Less, &b);
        prop_assert!(a.rough_size().is_ok() && b.rough_size().is_ok());
    }

    #[test]
    fn polynomials_have_their_digits_and_their_order(
        chains in prop::array::uniform2((2..u64::MAX, 0..63u8, chains(Step::of(&["+", "+", "*", "^k", "*@-@", "*@/2"]), 1000))),
    ) {
        let [(a, a_len), (b, b_len)] = chains.map(|(start, shift, steps)| {
            let start = (start >> shift).max(2);
            let (ours, plain) = (chain_of(&start.to_string(), &steps), Decimal::of_chain(start, &steps));
            assert_eq!(ours.decimal_len(), Ok(plain.len()));
            let first: String = plain.digits.to_string().chars().take(20).collect();
            assert!(ours.leading_digits(20) == Ok(first) && ours.rough_size().is_ok());
            (ours, plain.len())
        });
        if &a_len * 999_999u32 > &b_len * 1_000_000u32 || &b_len * 999_999u32 > &a_len * 1_000_000u32 {
            check(&a, a_len.cmp(&b_len), &b);
        }
    }

    #[test]
    fn sums_of_powers_of_one_base_are_exact(
        common in btree_map(Ternary::any(4), 1..3usize, 1..4),
        others in prop::array::uniform2(Ternary::any(3)),
    ) {
        let [a, b] = others.map(|other| Ternary::new(other.0.into_iter().chain(common.clone()).collect()));
        let (x, y) = (f(&a.plainly()), f(&b.otherwise()));
        check(&x, a.cmp(&b), &y);
        check(&x, Equal, &f(&a.otherwise()));
        prop_assert_eq!(x.try_sub(&y).is_ok(), a >= b);
    }
}
