//! The contracts of `num-traits`, `num-integer` and `fmt`, checked by one table of all the types.
//! `BigUint` and `str` say what is right. Helpers take `dyn` where they can, to be compiled once.

use std::fmt::{Debug, Display};

use num_integer::Integer;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedRem, CheckedSub, Euclid,
    FromPrimitive, Num, Pow, SaturatingSub, ToPrimitive, Zero,
};
use supernatural::catalan::{BinaryTree, Dyadic, MultiwayTree, Parens, RunLength, SystemT};
use supernatural::measure::Walk;
use supernatural::rank::{Hereditary, Sets, Tree};
use supernatural::{BigUint, Error, Failure, Giant, LazyMeasure, Natural, Super, meter};

use crate::support::{Counter, panic_message};

/// Each side of the bound of each primitive, and a number that rounds wrongly by way of an `f64`.
fn edges() -> impl Iterator<Item = BigUint> {
    let powers = [1, 7, 8, 15, 16, 31, 32, 63, 64, 127, 128, 200].map(|log| BigUint::ONE << log);
    let rounded_twice = BigUint::from((1u64 << 60) + (1 << 36) + 1);
    powers.into_iter().flat_map(|n| [&n - 1u8, n]).chain([BigUint::ZERO, rounded_twice])
}

fn converts_to_primitives(number: &dyn ToPrimitive, value: &BigUint) {
    macro_rules! same {
        ($($to:ident)*) => { $(assert_eq!(number.$to(), value.$to(), "{} of {value}", stringify!($to));)* };
    }
    same!(to_u8 to_u16 to_u32 to_u64 to_u128 to_usize to_f32);
    same!(to_i8 to_i16 to_i32 to_i64 to_i128 to_isize to_f64);
}

/// Compares each checked operation on some pairs with that of `u64`.
macro_rules! on_pairs {
    ($T:ty: $($method:ident)*) => {
        for (a, b) in itertools::iproduct!([0u8, 1, 6, 200], [0u8, 1, 7]) {
            let [x, y] = [a, b].map(|n| <$T>::from_u8(n).unwrap());
            let [a, b] = [a, b].map(u64::from);
            $(assert_eq!(x.$method(&y).map(|n| n.to_string()), a.$method(b).map(|n| n.to_string()));)*
        }
    };
}

/// A conversion gives what that of `BigUint` does, unless that is past `largest`.
fn assert_made(
    made: Option<impl Display>,
    plain: Option<BigUint>,
    largest: Option<u128>,
    by: &str,
) {
    let fitting = plain.filter(|n| largest.is_none_or(|largest| *n <= BigUint::from(largest)));
    assert_eq!(made.map(|n| n.to_string()), fitting.map(|n| n.to_string()), "{by}");
}

fn takes_flags(number: &dyn Display, value: &BigUint) {
    macro_rules! same {
        ($($flags:literal)*) => { $(assert_eq!(format!($flags, number), format!($flags, value));)* };
    }
    same!("{:70}" "{:*<70}" "{:^+71}" "{:070}" "{:+070}" "{:70.1}" "{:.0}");
}

/// What every number type has. `largest` bounds what it can be made from.
fn number<T>(largest: Option<u128>)
where
    T: Num + FromPrimitive + ToPrimitive + CheckedSub + CheckedDiv + CheckedRem + Display + Debug,
{
    for value in edges() {
        macro_rules! same {
            ($($from:ident $to:ident)*) => {$(if let Some(n) = value.$to() {
                assert_made(T::$from(n), BigUint::$from(n), largest, stringify!($from));
            })*};
        }
        same!(from_u8 to_u8 from_u16 to_u16 from_u32 to_u32 from_u64 to_u64 from_u128 to_u128);
        same!(from_i8 to_i8 from_i16 to_i16 from_i32 to_i32 from_i64 to_i64 from_i128 to_i128);
        same!(from_usize to_usize from_isize to_isize from_f32 to_f32 from_f64 to_f64);
        let parsed = || T::from_str_radix(&value.to_str_radix(7), 7).ok();
        assert_made(parsed(), Some(value.clone()), largest, "from_str_radix");
        if let Some(n) = parsed() {
            converts_to_primitives(&n, &value);
            assert_eq!((n.is_zero(), n == T::one()), (value.is_zero(), value == BigUint::ONE));
            takes_flags(&n, &value);
            debug_pads(&n);
        }
    }
    for float in [-1.0, -0.5, 2.75, f64::NAN, f64::INFINITY] {
        assert_made(T::from_f64(float), BigUint::from_f64(float), largest, "from_f64");
    }
    assert!(T::from_i8(-1).is_none() && T::from_i128(i128::MIN).is_none());
    assert!(["", "-1", "7", " 1"].iter().all(|text| T::from_str_radix(text, 7).is_err()));
    on_pairs!(T: checked_sub checked_div checked_rem);
}

fn exact<T: FromPrimitive + CheckedAdd + CheckedMul + Display>() {
    on_pairs!(T: checked_add checked_mul);
}

fn integer<T: Integer + FromPrimitive + Pow<u32, Output = T> + Clone + Debug>() {
    let n = |n: u64| T::from_u64(n).unwrap();
    for (a, b) in itertools::iproduct!(0..13u64, 1..7u64) {
        let (x, y) = (n(a), n(b));
        assert_eq!(
            (x.div_mod_floor(&y), x.div_rem(&y)),
            ((n(a / b), n(a % b)), (n(a / b), n(a % b)))
        );
        assert_eq!(
            (x.gcd_lcm(&y), x.div_ceil(&y)),
            ((n(a.gcd(&b)), n(a.lcm(&b))), n(a.div_ceil(b)))
        );
        assert_eq!(
            (x.next_multiple_of(&y), x.prev_multiple_of(&y)),
            (n(a.next_multiple_of(b)), n(a - a % b))
        );
        assert_eq!((x.is_multiple_of(&y), y.is_multiple_of(&x)), (a % b == 0, b.is_multiple_of(a)));
        assert_eq!((x.is_even(), x.is_odd(), x.pow(2)), (a % 2 == 0, a % 2 == 1, n(a * a)));
    }
}

/// A width pads the whole text as it does a string's, and nothing cuts it short.
macro_rules! assert_pads {
    ($value:expr, $($kind:literal)?) => {{
        let (value, text) = ($value, format!(concat!("{:", $($kind,)? "}"), $value));
        let width = text.chars().count() + 3;
        assert_eq!(format!(concat!("{:é<1$", $($kind,)? "}"), value, width), format!("{text}ééé"));
        assert_eq!(format!(concat!("{:^1$", $($kind,)? "}"), value, width), format!(" {text}  "));
        assert_eq!(format!(concat!("{:>1$.0", $($kind,)? "}"), value, width), format!("   {text}"));
        assert_eq!(format!(concat!("{:1.1", $($kind,)? "}"), value), text);
    }};
}

fn display_pads(value: &dyn Display) {
    assert_pads!(value,);
}

fn debug_pads(value: &dyn Debug) {
    assert_pads!(value, "?");
}

fn text(value: &(impl Display + Debug)) {
    display_pads(value);
    debug_pads(value);
}

/// A number that is no numeral stands on the right, and gets no sign or zeros, which would not
/// parse.
fn beyond_numerals(value: &(impl Display + Debug)) {
    text(value);
    let width = value.to_string().chars().count() + 2;
    for padded in
        [format!("{value:width$}"), format!("{value:+width$}"), format!("{value:0width$}")]
    {
        assert_eq!(padded, format!("  {value}"));
    }
}

macro_rules! table {
    ($($name:ident: $($check:expr),+;)*) => {$(
        #[test]
        fn $name() {
            $($check;)+
        }
    )*};
}

macro_rules! over_shapes {
    ($Number:ident: $($Shape:ty),*) => {{
        $(number::<$Number<$Shape>>(None); exact::<$Number<$Shape>>();)*
        beyond_numerals(&$Number::<BinaryTree>::from(1u32 << 21).exp2());
    }};
}

fn parsed<T: std::str::FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

table! {
    super_u8: number::<Super<u8>>(Some(255)), integer::<Super<u8>>();
    super_u16: number::<Super<u16>>(Some(u16::MAX.into())), integer::<Super<u16>>();
    super_u32: number::<Super<u32>>(Some(u32::MAX.into())), integer::<Super<u32>>();
    super_u64: number::<Super>(Some(u64::MAX.into())), integer::<Super>(), beyond_numerals(&Super::<u64>::infinity());
    super_usize: number::<Super<usize>>(usize::MAX.to_u128()), integer::<Super<usize>>();
    super_u128: number::<Super<u128>>(Some(u128::MAX)), integer::<Super<u128>>();
    super_biguint: number::<Super<BigUint>>(None), integer::<Super<BigUint>>();
    super_giant: number::<Super<Giant>>(None), integer::<Super<Giant>>();
    super_super: number::<Super<Super>>(Some(u64::MAX.into())), integer::<Super<Super>>();
    giant: number::<Giant>(None), exact::<Giant>(), integer::<Giant>(),
        beyond_numerals(&Giant::tower(6)), beyond_numerals(&(Giant::tower(7) + Giant::tower(6)));
    run_length: over_shapes!(RunLength: BinaryTree, MultiwayTree, Parens, BigUint, Dyadic, Giant);
    system_t: over_shapes!(SystemT: BinaryTree, MultiwayTree, Parens, BigUint, Dyadic, Giant);
    shapes: text(&parsed::<BinaryTree>("(())")), text(&parsed::<MultiwayTree>("(())")),
        text(&parsed::<Parens>("(())")), display_pads(&parsed::<Dyadic>("40"));
    trees: text(&parsed::<Tree>("(1 ())")), display_pads(&Hereditary::new(Sets).notation(&parsed("(())")));
    views: display_pads(&Super::from(2u8).notation(3)), display_pads(&Super::from(2u8).diagram(3, 3));
    measures: display_pads(&meter::chars("né")), debug_pads(&meter::len(0..)), debug_pads(&[Ok::<_, ()>(())].into_iter().try_lazy_len()),
        debug_pads(&Walk::try_new(0, |_| Ok::<_, ()>([Ok(0); 0])).scaled_total(|_| 1, |_| 1));
    errors: display_pads(&Error::Overflow), display_pads(&Error::TooDeep),
        display_pads(&"".parse::<Giant>().unwrap_err()), display_pads(&Failure::<String>::Number(Error::Infinite));
}

#[cfg(feature = "formula")]
table! {
    formula: beyond_numerals(&parsed::<supernatural::Formula>("3^^9 + 1")), text(&supernatural::Formula::from(7u8));
}

#[cfg(feature = "proptest")]
table! {
    reports: display_pads(&supernatural::laws::difference(&Super::from(1u8), &2.into()).unwrap());
}

#[test]
fn traits_of_one_type() {
    assert_eq!(SaturatingSub::saturating_sub(&Super::from(2u8), &3.into()), 0);
    let (a, b) = (Giant::from(17u8), Giant::from(5u8));
    assert_eq!(Euclid::div_rem_euclid(&a, &b), (3u8.into(), 2u8.into()));
    assert_eq!(a.checked_div_rem_euclid(&b), Some((3u8.into(), 2u8.into())));
    assert_eq!(Giant::tower(6).checked_div_euclid(&b), None);
    let n = Giant::tower(5) - 1u8;
    let plain = n.to_biguint().unwrap();
    assert!(
        format!("{n:#b} {n:#o} {n:#020000x} {n:X}")
            == format!("{plain:#b} {plain:#o} {plain:#020000x} {plain:X}")
    );
}

#[test]
fn a_sum_converts_even_where_it_does_not_fit_its_parts() {
    fn check<N: Natural + ToPrimitive>(largest: &N, count: u32) {
        let sum = Super::from_parts((0..count).map(|_| largest.clone()));
        converts_to_primitives(&sum, &(BigUint::from(largest.to_u128().unwrap()) * count));
    }
    for count in [2, 129, 300] {
        check(&u8::MAX, count);
        check(&u64::MAX, count);
        check(&u128::MAX, count);
    }
    assert_eq!((Super::<u8>::infinity().to_u8(), Super::<u8>::infinity().to_f64()), (None, None));
}

#[test]
fn a_conversion_reads_no_further_than_its_own_bound() {
    fn pulls<T>(part: impl Natural + ToPrimitive, convert: fn(&dyn ToPrimitive) -> T) -> u64 {
        let counter = Counter::default();
        convert(&Super::from_parts(counter.watch(std::iter::repeat(part))));
        counter.get()
    }
    assert_eq!([pulls(1u64, |n| n.to_u8()), pulls(1u8, |n| n.to_i8())], [256, 128]);
    assert_eq!([pulls(1u8, |n| n.to_u16()), pulls(1u64, |n| n.to_i16())], [1 << 16, 1 << 15]);
    assert_eq!([pulls(1u64 << 30, |n| n.to_u32()), pulls(1u64 << 30, |n| n.to_i32())], [4, 2]);
    assert_eq!([pulls(1u64 << 62, |n| n.to_u64()), pulls(1u64 << 62, |n| n.to_i64())], [4, 2]);
    assert_eq!([pulls(1u128 << 126, |n| n.to_i128()), pulls(1u128 << 126, |n| n.to_f32())], [2, 4]);
    assert_eq!(Super::from_parts(std::iter::repeat(u128::MAX)).to_f64(), None);
    assert_eq!(
        (Super::from_parts([1 << 126; 3].into_iter().chain([u128::MAX])) * 2).to_f64(),
        None
    );
    assert_eq!(pulls(BigUint::ONE << 1022, |n| n.to_f64()), 4);
    assert_eq!(Super::<Super>::from_parts([(0..).lazy_len()]).to_u8(), None);
}

#[test]
fn a_number_that_a_shape_cannot_hold_is_no_panic() {
    assert!(SystemT::<BigUint>::from_f64(2f64.powi(528)).is_none());
    assert!(SystemT::<BigUint>::from_str_radix(&format!("1{}", "0".repeat(528)), 2).is_err());
}

#[test]
fn bezout_coefficients_are_right_or_fail() {
    for (a, b) in itertools::iproduct!(0..9u64, 0..9u64) {
        let found = Super::from(a).extended_gcd(&b.into());
        assert_eq!(found.gcd, a.gcd(&b));
        if a.is_multiple_of(b) || b.is_multiple_of(a) {
            assert_eq!(found.x * a + found.y * b, found.gcd);
        } else {
            assert_eq!(
                [found.x.try_value(), found.y.try_value()],
                [(); 2].map(|()| Err(Error::Underflow))
            );
            assert!(panic_message(|| Giant::from(a).extended_gcd(&b.into())).contains("underflow"));
        }
    }
}
