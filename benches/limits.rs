//! Each stated limit, from below and from far above: the outcome, the time and the peak of the
//! heap.
//!
//! An argument picks the cases whose text contains it. The run fails if an outcome is not the one
//! that the manual states.
//!
//! Three limits lie beyond the memory of most machines, so the case from below stops well short.
//! `fix_all` needs over 20 GB to reach its own. A `Route` and a `Mismatch` need over 100 GB for
//! their 2^32 nodes, and so have no case from above.

use std::fmt::Display;
use std::iter::{once, repeat_n};
use std::panic::catch_unwind;
use std::time::Instant;

use serde::{Serialize, Serializer};
use supernatural::catalan::{self, BinaryTree, Catalan, Dyadic, Parens, RunLength, SystemT};
use supernatural::measure::{Route, Walk};
use supernatural::rank::{
    Differences, Encoding, Hereditary, Permutations, RunLengths, Sets, Tree, Tuples, factoradic,
    parts, permutation, tuple,
};
use supernatural::{BigUint, Giant, Super, meter};

type Runs = RunLength<BinaryTree>;
type Gaps = SystemT<BinaryTree>;

fn g(text: &str) -> Giant {
    text.parse().unwrap()
}

fn runs(text: &str) -> Runs {
    Runs::from_shape(catalan::convert(&g(text)))
}

/// A number of about 2^`log` bits with no long run.
fn dense(log: u32) -> BigUint {
    let digit = |index: u32| (index ^ index >> 7).wrapping_mul(0x9e37_79b9) | 1;
    BigUint::new((0..1 << (log - 5)).map(digit).collect())
}

fn flat_word(pairs: usize) -> String {
    let mut word = "()".repeat(pairs + 1);
    word.pop();
    word.insert(0, '(');
    word.replace_range(2 * pairs + 1.., ")");
    word
}

fn nested(depth: usize) -> Tree {
    (0..depth).fold(Tree::list([]), |inner, _| Tree::list([inner, Tree::list([])]))
}

fn run<I, T, E: Display>(
    is_within: bool,
    name: &str,
    input: impl FnOnce() -> I,
    work: impl FnOnce(I) -> Result<T, E>,
) {
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    if !std::env::args().skip(1).all(|word| word.starts_with("--") || name.contains(&word)) {
        return;
    }
    let (input, start, mut refusal) = (input(), Instant::now(), None);
    let heap = allocation_counter::measure(|| refusal = work(input).err().map(|e| e.to_string()));
    let (time, outcome) = (start.elapsed(), refusal.as_deref().unwrap_or("answered"));
    println!("{name}\n{time:12.2?} {:6} MB  {outcome}", heap.bytes_max / 1_000_000);
    assert_eq!(refusal.is_none(), is_within);
}

/// Each row is the work, and after `;` an input that is made before the clock starts.
macro_rules! cases {
    ($is_within:literal: $([$work:expr $(; $name:ident = $input:expr)?])*) => {$(
        let name = concat!(stringify!($work) $(, " for ", stringify!($input))?);
        run($is_within, name, || ($($input,)?), |($($name,)?)| $work);
    )*};
}

fn giants() {
    cases! { true:
        [g("3").try_pow(20_000_000)]
        [g("2^2^100 + 1").try_pow(1000)]
        [x.try_mul(&Giant::ZERO); x = Giant::from(dense(31))]
        [x.try_mul(&g("3")); x = Giant::from(dense(29))]
        [g("2^(2^30 - 1)").try_div_rem(&g("3"))]
        [g("2^(2^100 + 2^20)").try_div_rem(&g("3*2^2^100 + 7"))]
        [g("2^2^2^24").try_rem(&g("(2^89 - 1) * (2^107 - 1)"))]
        [g("2^2^23471 + 1").try_rem(&g("5*2^23473 + 1"))]
        [Giant::tower(7).try_rem(&g("(2^45 + 59) * (2^61 - 1)"))]
        [Giant::tower(1000).try_rem(&g("10^1000"))]
        [g("2^2^200 + 1").try_gcd(&g("2^2^100 + 1"))]
        [g("(2^2^100 + 3^100000)^5").try_nth_root(5)]
        [BigUint::try_from(g("2^(2^30 - 1)"))]
        [Giant::try_tower(1 << 24)]
    }
    cases! { false:
        [g("3").try_pow(700_000_000)]
        [g("2^2^100 + 1").try_pow(100_000)]
        [x.try_mul(&x); x = Giant::from(dense(30))]
        [g("2^2^31").try_div_rem(&g("3"))]
        [x.try_div_rem(&g("5^200000")); x = g("3^3000000 * 2^2^31")]
        [g("2^2^31 + 3^2000 * 2^(2^31 - 9000)").try_div_rem(&g("5^2000"))]
        [x.try_isqrt(); x = g("3^1000002 * 17 * 2^2^31")]
        [g("2^2^100 + 2^(2^100 - 2000) * 3").try_isqrt()]
        [g("2^(3*2^100) + 2^(3*2^100 - 2000)").try_nth_root(3)]
        [g("2^2^100 * 3").try_nth_root(1 << 31)]
        [Giant::tower(7).try_rem(&g("(2^89 - 1) * (2^107 - 1)"))]
        [Giant::tower(7).try_rem(&g("(2^61 - 1) * (2^64 - 59)"))]
        [Giant::tower(7).try_rem(&g("3^2000 + 2"))]
        [Giant::tower(7).try_rem(&g("3^200000 + 2"))]
        [g("2^2^2^29").try_rem(&g("3^20000 + 2"))]
        [g("2^2^150").try_rem(&g("2^2^100 + 3"))]
        [g("3").try_modpow(&g("2^100"), &g("2^2^31"))]
        [g("3").try_modpow(&g("2^2^29"), &g("2^2^100 - 1"))]
        [g("2").try_modpow(&Giant::tower(9), &g("2^2^100 + 3"))]
        [g("2^2^150 + 3").try_gcd(&g("2^2^100 + 5"))]
        [g("2^3^40000 - 1").try_gcd(&g("2^2^60000 - 1"))]
        [BigUint::try_from(Giant::tower(6))]
        [Giant::try_tower(u32::MAX)]
    }
}

fn shapes() {
    cases! { true:
        [runs("3").try_pow(&runs("660000"))]
        [runs("2^66 - 1").try_pow(&runs("1025"))]
        [runs("2^2^100 + 1").try_pow(&runs("500"))]
        [Gaps::from(3u8).try_pow(&660_000u32.into())]
        [x.try_div_rem(&runs("5^1000")); x = runs("3^660000")]
        [runs("2^(2^100 + 1000000)").try_div_rem(&runs("3*2^2^100 + 7"))]
        [Gaps::from(1u32 << 22).exp2().try_pred()]
        [SystemT::<Parens>::from(1u32 << 22).exp2().try_pred()]
        [catalan::try_convert::<_, Parens>(&x); x = dense(26)]
        [catalan::try_convert::<_, BigUint>(&runs("2^(2^30 - 1)").into_shape())]
        [catalan::try_number(1 << 22)]
        [catalan::unrank::<Parens>(1 << 18, &BigUint::ONE)]
        [catalan::shapes::<Parens>(1 << 28).next().ok_or("no shape")]
        [catalan::random::<Parens>(1 << 28, |bound| bound / 2)]
    }
    cases! { false:
        [runs("3").try_pow(&runs("2^20"))]
        [runs("3").try_pow(&runs("2^28"))]
        [runs("2^2^100 + 1").try_pow(&runs("1100"))]
        [runs("2^2000 + 1").try_pow(&runs("100000"))]
        [runs("2^2^29").try_div_rem(&runs("3"))]
        [Gaps::from(1u64 << 40).exp2().try_pred()]
        [catalan::try_convert::<_, Parens>(&x); x = (0..40).fold(BinaryTree::empty(), |x, _| BinaryTree::pair(x.clone(), x))]
        [catalan::try_convert::<_, BigUint>(&runs("2^2^40").into_shape())]
        [catalan::try_number(usize::MAX)]
        [catalan::unrank::<Parens>(usize::MAX, &BigUint::ONE)]
        [catalan::random::<BinaryTree>(usize::MAX, |bound| bound / 2)]
    }
}

fn ranks() {
    let long_then_many = || once(g("3^100000")).chain(repeat_n(g("5000"), 1 << 20));
    cases! { true:
        [Sets.rank((0..1u32 << 25).map(Giant::from))]
        [Sets.rank((0..1u64 << 25).map(|k| Giant::from(k << 20)))]
        [Differences.rank(repeat_n(Giant::ONE, 1 << 25))]
        [RunLengths.rank(repeat_n(Giant::ONE, 1 << 25))]
        [Tuples.rank(repeat_n(Giant::ONE, 1 << 25))]
        [Sets.decode(&g("2^2^25 - 1"))]
        [Sets.decode(&g("(2^2^16 - 1) * 2^3^100000"))]
        [Differences.decode(&g("(2^2^25 - 1) * 2^3^100000"))]
        [Tuples.decode(&g("2^(2^25 - 1) - 1"))]
        [permutation::from_lehmer_code(&x); x = vec![0; 1 << 25]]
        [permutation::rank(&x); x = (0..1 << 20).rev().collect::<Vec<_>>()]
        [Hereditary::new(Sets).unrank(&g("2^2^21 - 1"))]
        [Hereditary::new(Sets).unrank(&x); x = Giant::tower(1_000_000)]
    }
    cases! { false:
        [Sets.rank(0u64..)]
        [Sets.rank((0u64..).filter(|_| true))]
        [Sets.decode(&g("2^2^26 - 1"))]
        [Sets.decode(&g("(2^2^18 - 1) * 2^3^100000"))]
        [Sets.decode(&g("(2^2^25 - 1) * 2^2^2^100"))]
        [Differences.rank(long_then_many())]
        [RunLengths.rank(long_then_many())]
        [RunLengths.decode(&x); x = Giant::from(dense(28))]
        [Tuples.rank(long_then_many())]
        [Tuples.decode(&g("2^2^29 - 1"))]
        [tuple::unrank(usize::MAX, &BigUint::ONE)]
        [Permutations.decode(&g("2^(2^30 - 1)"))]
        [factoradic::to_digits_le(&x); x = dense(30)]
        [parts::rank::<_, Giant>(&Super::from_parts(1u64..))]
        [Hereditary::new(Sets).unrank(&g("2^2^22 - 1"))]
        [Hereditary::new(Sets).unrank(&g("2^2^25 - 1"))]
        [Hereditary::new(Sets).unrank(&g("(2^2^22 - 1) * 2^2^50"))]
        [Hereditary::new(Sets).unrank(&g("(2^2^16 - 1) * 2^3^100000"))]
        [Hereditary::new(Tuples).rank::<Giant>(&nested(100))]
    }
}

fn texts() {
    cases! { true:
        [x.parse::<Giant>(); x = "7".repeat(1 << 22)]
        [x.parse::<Giant>(); x = format!("0x{}", "7".repeat((1 << 30) - 2))]
        [x.parse::<Giant>(); x = "2^".repeat((1 << 20) - 1) + "2"]
        ["3^6000000".parse::<Giant>()]
        [x.parse::<Parens>(); x = flat_word(1 << 29)]
        [x.parse::<RunLength<Parens>>(); x = "7".repeat(1 << 22)]
        [serde_json::to_string(&x); x = Dyadic(dense(23))]
    }
    cases! { false:
        [x.parse::<Giant>(); x = "7".repeat(1 << 29)]
        [x.parse::<Dyadic>(); x = "7".repeat(1 << 29)]
        [x.parse::<Super<BigUint>>(); x = "7".repeat(1 << 29)]
        [x.parse::<Giant>(); x = " ".repeat(1 << 31)]
        [x.parse::<Giant>(); x = "(".repeat(1 << 28)]
        [x.parse::<Giant>(); x = "2^".repeat(1000) + "2 % 3^1000000"]
        ["9^9^8".parse::<Giant>()]
        ["2^2^2^65536 % ((2^89 - 1) * (2^107 - 1))".parse::<Giant>()]
        [x.parse::<Giant>(); x = "2^2^2^65536 % ((2^45 + 59) * (2^61 - 1)) + ".repeat(50) + "0"]
        [x.parse::<Parens>(); x = flat_word(3 << 28)]
        [serde_json::to_string(&x); x = Dyadic(dense(28))]
        [serde_json::to_string(&x); x = Super::from(dense(28))]
        [serde_json::to_string(&x); x = Super::<u64>::infinity().min(u64::MAX.into())]
    }
}

#[cfg(feature = "formula")]
fn formulas() {
    use supernatural::Formula;
    let f = |text: &str| text.parse::<Formula>().unwrap();
    let big = |text: &str| g(text).to_biguint().unwrap();
    // The last input stays alive, since dropping it would take longer than most questions.
    let last = std::cell::Cell::new(Formula::default());
    let kept = |x: Formula| {
        last.set(x.clone());
        x
    };
    let tower = |base: u8, n| kept((0..n).fold(f("1"), |top, _| Formula::from(base).pow(&top)));
    let chain = |n, step: fn(Formula) -> Formula| kept((0..n).fold(f("3^^9"), |x, _| step(x)));
    // Twice the sum of the first powers of three, and the next power.
    let series = |count: u64| {
        let power = |k| f("3").pow(&(f("3^^9") + k));
        [(0..count).map(power).sum::<Formula>() * 2, power(count)]
    };
    cases! { true:
        [x.residue(&big("10^10")); x = tower(3, 1_000_000)]
        [x.residue(&big("10^10")); x = chain(1_000_000, |x| x.pow(&x))]
        [x.residue(&big("10^10")); x = chain(1_000_000, |x| &x * &x + 1)]
        [f("2^2^23471 + 1").residue(&big("5*2^23473 + 1"))]
        [f("3^^3^^3").residue(&big("10^1400"))]
        [x.try_cmp(&f("3^^12000")); x = tower(3, 12_000)]
        [x.try_cmp(&chain(12_000, |x| Formula::from(3u8).pow(&x))); x = chain(12_000, |x| x.pow(&x))]
        [x.try_cmp(&chain(12_000, |x| Formula::from(2u8).tetrate(&x))); x = chain(12_000, |x| x.tetrate(&x))]
        [x.try_cmp(&chain(12_000, |x| &x * &x * &x + 1)); x = chain(12_000, |x| &x * &x + &x)]
        [x[0].try_cmp(&x[1]); x = series(2000)]
        [f("2^2^80000").decimal_len()]
        [f("10^10^300000").decimal_len()]
        [f("9^9^9").leading_digits(15_000)]
        [f("2^^1000000").to_giant()]
        [x.to_giant(); x = tower(2, 1_000_000)]
        [x.rough_size(); x = tower(3, 1_000_000)]
        [x.rough_size(); x = chain(1000, |x| Formula::from(3u8).tetrate(&x))]
        [f("3^6000000").to_giant()]
    }
    cases! { false:
        [x.residue(&big("10^10")); x = chain(4_000_000, |x| x + 1)]
        [f("3^^3^^3").residue(&big("10^2000"))]
        [f("3^^9").residue(&big("(2^89 - 1) * (2^107 - 1)"))]
        [x.try_cmp(&f("3^^1000000")); x = tower(3, 1_000_000)]
        [x.try_cmp(&f("(3^^9)^2^1000000")); x = chain(1_000_000, |x| &x * &x + 1)]
        [x.try_cmp(&f("3^^9")); x = chain(4_000_000, |x| x + 1)]
        [x.try_cmp(&chain(1000, |x| &x * (&x + 1))); x = chain(1000, |x| &x * &x + &x)]
        [x[0].try_cmp(&x[1]); x = series(100_000)]
        [f("x = 3^^9; (x + 1)^(2 * x)").try_cmp(&f("x = 3^^9; (x + 2)^x * x^x"))]
        [x.residue(&big("10")); x = (2..7000u32).fold(f("3^^9"), |x, d| x.try_div(&d.into()).unwrap())]
        ["3^^9 % 2^2^29".parse::<Formula>()]
        [f("3^3^60000").decimal_len()]
        [f("9^9^9^9").decimal_len()]
        [f("9^9^9").leading_digits(30_000)]
        [x.rough_size(); x = chain(1_000_000, |x| x.tetrate(&x))]
        [f("2^^2000000").to_giant()]
        [x.to_giant(); x = tower(2, 4_000_000)]
        [f("9^9^8").to_giant()]
        [x.parse::<Formula>(); x = "3^^99 % 10^150 + ".repeat(1000) + "0"]
    }
}

/// A `None` inside this many `Some`s.
struct Wrapped(u64);

impl Serialize for Wrapped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.checked_sub(1).map(Self).serialize(serializer)
    }
}

fn depths() {
    fn runaway() -> Super<'static> {
        Super::defer(|| runaway() + Super::defer(Super::zero))
    }
    let sum =
        |depth| (0..depth).fold(Super::from(0u64), |sum, _| sum + Super::defer(|| 1u64.into()));
    cases! { true:
        [x.try_value(); x = sum(3_900_000)]
        [meter::nesting(Wrapped(4_000_000)).try_value()]
    }
    cases! { false:
        [runaway().try_value()]
        [meter::values(Wrapped(u64::MAX)).try_value()]
    }
}

fn searches() {
    let chain = |last: u32| Route::new(0, |&n| [(n + 1, 1)], move |&n| n == last);
    let ring = |len: u32| Walk::new(0, move |&n| [(n + 1) % len]).shared();
    cases! { true:
        [chain(1 << 24).cost().try_value()]
        [ring(1 << 24).mismatch(ring(1 << 24), |_, _| true).depth().try_cmp(&Super::infinity())]
    }
}

fn definitions() {
    // Each is one more than the next. `fix_all` has no checked form, so a refusal is a panic.
    let solve = |count| {
        let define = |all: &[Super<'static>]| {
            all[1..].iter().map(|next| next.clone().succ()).chain([Super::zero()]).collect()
        };
        catch_unwind(|| Super::fix_all(count, define)[0] > 1000)
            .map_err(|panic| *panic.downcast::<String>().unwrap())
    };
    cases! { true: [solve(1 << 22)] }
    cases! { false: [solve(usize::MAX)] }
}

fn main() {
    giants();
    shapes();
    ranks();
    texts();
    #[cfg(feature = "formula")]
    formulas();
    depths();
    searches();
    definitions();
}
