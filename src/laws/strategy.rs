//! Sources of test cases. Every finite number comes fully forced, so that `Debug` shows its parts.

use std::marker::PhantomData;
use std::{array, iter};

use itertools::Itertools;
use proptest::collection::{SizeRange, btree_set, vec};
use proptest::prelude::*;

use super::cases::Operand;
use crate::support::bits;
use crate::support::listing::{Listing, Sequence};
use crate::{BigUint, Natural, Super};

fn forced<N: Natural>(parts: impl IntoIterator<Item = N>) -> Super<'static, N> {
    let number = Super::from_parts(Vec::from_iter(parts));
    number.parts().for_each(drop);
    number
}

fn of_words<N: Natural>(words: impl IntoIterator<Item = u64>) -> Super<'static, N> {
    forced(words.into_iter().flat_map(pieces))
}

/// The number with these running sums.
fn with_running_sums<N: Natural>(sums: impl IntoIterator<Item = u64>) -> Super<'static, N> {
    let parts = iter::once(0).chain(sums).tuple_windows().map(|(before, after)| after - before);
    of_words(parts)
}

/// `word` as one part, or as several if it does not fit.
fn pieces<N: Natural>(mut word: u64) -> impl Iterator<Item = N> {
    iter::from_fn(move || {
        let piece = (word > 0).then(|| N::from_word(word).or_else(N::largest))??;
        word -= piece.to_word()?;
        Some(piece)
    })
}

/// Numbers with at most one part, drawn from `value`. They shrink as it does.
///
/// ```
/// use proptest::prelude::*;
/// use supernatural::laws::compact;
///
/// proptest!(|(n in compact(0..100u8))| prop_assert_eq!(n.height(), n.value()));
/// ```
pub fn compact<N: Natural + 'static>(
    value: impl Strategy<Value = N>,
) -> impl Strategy<Value = Super<'static, N>> {
    value.prop_map(|value| forced([value]))
}

/// Chains of ones, of a length in `width`. They shrink to shorter chains.
///
/// ```
/// use proptest::prelude::*;
/// use supernatural::laws::unary;
///
/// proptest!(|(n in unary::<u64>(0..20))| prop_assert_eq!(n.width() as u64, n.value()));
/// ```
pub fn unary<N: Natural + 'static>(
    width: impl Into<SizeRange>,
) -> impl Strategy<Value = Super<'static, N>> {
    mixed(Just(N::one()), width)
}

/// Numbers made of `width` draws from `part`, less the zeros. They shrink to fewer and smaller
/// parts.
///
/// ```
/// use proptest::prelude::*;
/// use supernatural::laws::mixed;
///
/// proptest!(|(n in mixed(1..=9u64, 2..5))| prop_assert!(n >= 2 && n <= 36));
/// ```
pub fn mixed<N: Natural + 'static>(
    part: impl Strategy<Value = N>,
    width: impl Into<SizeRange>,
) -> impl Strategy<Value = Super<'static, N>> {
    vec(part, width).prop_map(forced)
}

/// Endless numbers: up to four parts, and then one to four more that repeat for ever.
///
/// The parts are below 10, and shrink to a chain of ones. The first two rounds come forced, so that
/// `Debug` shows the pattern. None is known to be [`infinity`](Super::infinity), so compare them
/// with [`strong_eq_within`](Super::strong_eq_within), or with a limit.
///
/// ```
/// use proptest::prelude::*;
/// use supernatural::laws::endless;
///
/// proptest!(|(n in endless::<u64>())| prop_assert!(n > 1000 && n.strong_eq_within(&(&n * 1), 9)));
/// ```
pub fn endless<N: Natural + 'static>() -> impl Strategy<Value = Super<'static, N>> {
    (vec(1..10u64, 0..=4), vec(1..10u64, 1..=4)).prop_map(|(start, round)| {
        let shown = start.len() + 2 * round.len();
        let words = start.into_iter().chain(round.into_iter().cycle());
        let number = Super::from_parts(words.flat_map(pieces));
        number.parts().take(shown).for_each(drop);
        number
    })
}

/// Small finite numbers, endless ones, and ones that are known to be infinite.
pub(super) fn finite_or_not<N: Natural + 'static>() -> impl Strategy<Value = Operand<N>> {
    // A quotient reads as much for each part as its divisor is large.
    let small = || vec(1..4u64, 0..4).prop_map(of_words);
    prop_oneof![
        2 => small().prop_map(Operand::finite),
        3 => endless().prop_map(Operand::endless),
        1 => small().prop_map(|start| Operand::endless(start.concat(Super::infinity()))),
    ]
}

/// Finite numbers of up to 40 parts: all ones, all small, or a few of them large.
pub(super) fn wide() -> impl Strategy<Value = Super<'static>> {
    let uneven = prop_oneof![7 => 1..10u64, 1 => 1..1000u64];
    prop_oneof![unary(0..=40), mixed(1..4u64, 0..=40), mixed(uneven, 0..=40)]
}

/// Every array of numbers whose values sum to at most 12, in order of that sum.
pub(super) fn least_first<const LEN: usize>() -> impl Iterator<Item = [Super<'static>; LEN]> {
    // Each unit of the sum goes to one place in the array.
    let shares = (0..=12).flat_map(|sum| (0..LEN).combinations_with_replacement(sum));
    shares.flat_map(|places| {
        let value = |place| places.iter().filter(|&&chosen| chosen == place).count();
        let indices = (0..LEN).map(|place| (1u32 << value(place)) / 2..1 << value(place));
        indices.multi_cartesian_product().map(|indices| array::from_fn(|at| nth(indices[at])))
    })
}

/// One value from `value`, partitioned in `WAYS` independent ways.
///
/// Each way has up to 12 cuts, and more where a part would not fit `N`. They shrink to a smaller
/// value and to fewer cuts.
///
/// ```
/// use proptest::prelude::*;
/// use supernatural::laws::same_value;
///
/// proptest!(|([a, b] in same_value::<u64, 2>(0..50u64))| prop_assert_eq!(a / 3, b / 3));
/// ```
pub fn same_value<N: Natural + 'static, const WAYS: usize>(
    value: impl Strategy<Value = u64>,
) -> impl Strategy<Value = [Super<'static, N>; WAYS]> {
    // A cut is a fraction of the value, so that the two shrink independently.
    let cuts = array::from_fn::<_, WAYS, _>(|_| btree_set(any::<u32>(), 0..=12));
    (value, cuts).prop_map(|(value, ways)| {
        let place = |cut: u32| {
            (value >> 32) * u64::from(cut) + (((value & 0xffff_ffff) * u64::from(cut)) >> 32)
        };
        ways.map(|cuts| with_running_sums(cuts.into_iter().map(place).chain([value])))
    })
}

/// Every finite number, in order of value: zero, and then the 2^(*n* − 1) partitions of each *n*.
///
/// The *i*th has a running sum of *k* wherever bit *k* − 1 of *i* is set. O(value) per number. It
/// ends after the value 64, which is 2^64 numbers away. `nth`, `count` and `last` walk nothing.
///
/// # Panics
///
/// In `count`, if a `usize` cannot hold the answer. Then `size_hint` has no upper bound.
///
/// ```
/// let first: Vec<Vec<u8>> =
///     supernatural::laws::enumerate().take(8).map(|n| n.into_parts().collect()).collect();
/// assert_eq!(first, [&[][..], &[1], &[2], &[1, 1], &[3], &[1, 2], &[2, 1], &[1, 1, 1]]);
/// ```
pub fn enumerate<N: Natural + 'static>() -> impl Iterator<Item = Super<'static, N>> {
    Listing::new(Finite(PhantomData))
}

struct Finite<N>(PhantomData<fn() -> N>);

impl<N: Natural + 'static> Sequence for Finite<N> {
    type Item = Super<'static, N>;

    fn item(&mut self, index: u128) -> Self::Item {
        nth(index)
    }

    fn len(&self) -> Option<u128> {
        Some(1 << 64)
    }
}

pub(super) fn nth<N: Natural>(index: impl Into<BigUint>) -> Super<'static, N> {
    with_running_sums(bits::ones(&index.into()).map(|position| position + 1))
}

/// Small compact, unary and mixed numbers, whose sums and products of three fit a `u32`.
impl<N: Natural + 'static> Arbitrary for Super<'static, N> {
    type Parameters = ();
    type Strategy = BoxedStrategy<Self>;

    fn arbitrary_with((): ()) -> Self::Strategy {
        let parts = prop_oneof![vec(1..100u64, 0..=1), vec(1..2u64, 0..=12), vec(1..10u64, 0..=8)];
        parts.prop_map(of_words).boxed()
    }
}
