//! Comparisons that follow from algebra, on numbers that nothing can write out.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use itertools::iproduct;
use supernatural::{Error, Formula};

use super::{big, f};

/// With `x` as each of several towers.
#[track_caller]
fn check(cases: &[(&str, Ordering, &str)]) {
    let towers = ["3^5000", "3^^9", "(7^^4 - 1) / 6", "5^^2^^100"];
    for (x, &(a, order, b)) in iproduct!(towers, cases) {
        let [a, b] = [a, b].map(|side| f(&format!("x = {x}; {side}")));
        assert_eq!((a.try_cmp(&b), b.try_cmp(&a)), (Ok(order), Ok(order.reverse())), "{a} and {b}");
    }
}

#[test]
fn one_base_is_exact_however_close() {
    check(&[
        ("x + 1", Greater, "x"),
        ("(7^10 + 1) * 7^x", Greater, "7^(x + 10)"),
        ("(7^10 - 1) * 7^x + 7^x", Equal, "7^(x + 10)"),
        ("7^100000 * 7^x - 1", Less, "7^(x + 100000)"),
        ("9^x", Equal, "3^(2 * x)"),
        ("8^(2 * x) + 1", Greater, "4^(3 * x)"),
        ("((2^127 - 1)^3)^x", Equal, "(2^127 - 1)^(3 * x)"),
        ("(3^x)^(x + 1)", Equal, "3^(x * x) * 3^x"),
        ("(3^x + 3^x + 3^x)^x", Equal, "3^(x * x + x)"),
        ("3^3^(x + 1)", Equal, "27^3^x"),
        ("(3^x + 1) * (3^x - 1)", Equal, "9^x - 1"),
        ("(3^x + 1)^20", Equal, "(9^x + 2 * 3^x + 1)^10"),
        ("(3^x + 1)^1000000", Greater, "3^(1000000 * x) + 1000000 * 3^(999999 * x)"),
        ("3^x / 2 * 2", Less, "3^x"),
        ("3^x / 3", Equal, "3^(x - 1)"),
        ("3^(3^x / 2 * 2 + 1)", Equal, "3^3^x"),
    ]);
}

#[test]
fn across_bases() {
    check(&[
        ("6^x", Equal, "2^x * 3^x"),
        ("12^x * 18^x - 1", Less, "6^(3 * x)"),
        ("2^(19 * x)", Less, "3^(12 * x)"),
        ("2^(65 * x)", Greater, "3^(41 * x) * 10^10^100"),
        ("2^2^(x + 1)", Greater, "3^2^x"),
        ("2^2^(x + 1)", Less, "5^2^x"),
        ("5^x + 3^x", Less, "5^x + 4^x"),
    ]);
    // From mpmath: this is 10^100 log 2 / log 3, rounded down.
    let floor = f(
        "6309297535714574370995271143427608542995856401318804278706549438386852013809148050611726885494517455",
    );
    assert_eq!(f("3").pow(&floor).try_cmp(&f("2^10^100")), Ok(Less));
    assert_eq!(f("3").pow(&(floor + 1)).try_cmp(&f("2^10^100")), Ok(Greater));
}

#[test]
fn powers_of_sums() {
    check(&[
        ("(x + 1)^(x + 1)", Greater, "x^x + 1"),
        ("(x + 1)^x", Less, "x^(x + 1)"),
        ("(x + 1)^x * 100000", Greater, "x^x * 271828"),
        ("(x + 1)^x * 100000", Less, "x^x * 271829"),
        ("(x - 1)^x * 100000", Greater, "x^x * 36787"),
        ("(x - 1)^x * 100000", Less, "x^x * 36788"),
        ("(x + 1)^x + x^x", Greater, "3 * x^x"),
        ("(x + 1)^x / 2", Greater, "x^x / 2"),
        ("(x + 1)^10^30", Greater, "x^10^30 + 1"),
        ("2^(x + 1)^x", Greater, "6^x^x"),
        ("2^(x + 1)^x", Less, "7^x^x"),
    ]);
}

#[test]
fn a_sum_in_a_base_stays_whole() {
    check(&[
        ("y = x^2 + x; y^y", Less, "y = x^2 + x; (y + 1)^(y + 1)"),
        ("y = x^2 + x; y^y", Less, "y = x^2 + x; x^100 * (y + 1)^y"),
        ("y = x^2 + x; 27182 * y^y", Less, "y = x^2 + x; 10000 * (y + 1)^y"),
        ("y = x^2 + x; 27183 * y^y", Greater, "y = x^2 + x; 10000 * (y + 1)^y"),
    ]);
    // The sum is about (e + 1) n^n.
    assert_eq!(f("n = 10^10; (n + 1)^n + n^n").leading_digits(8).unwrap(), "37182818");
}

#[test]
fn how_a_sum_is_written_does_not_matter() {
    for (a, b) in [
        ("(x + 1)^x", "(1 + x)^x"),
        ("(x + 1)^1000", "(1 + x)^1000"),
        ("(x + 5^^7 + 7)^x", "(7 + (x + 5^^7))^x"),
        ("(x - 1 + 3^x)^x", "(3^x + (x - 1))^x"),
        ("((x + 1) / 2)^1000", "((1 + x) / 2)^1000"),
        ("((x + 1)^x + 2)^x", "(2 + (1 + x)^x)^x"),
        ("(9^x + 1)^x", "(1 + 3^(2 * x))^x"),
        ("(x + 1)^^5", "(1 + x)^^5"),
        ("(x + 1)^^x", "(1 + x)^^x"),
        ("(2*x + 2)^x", "2^x * (x + 1)^x"),
        ("(6*x + 4)^x * 3^x", "(9*x + 6)^x * 2^x"),
        ("(x*x + x)^x", "x^x * (1 + x)^x"),
        ("(3^(x + 1) + 3)^x", "3^x * (1 + 3^x)^x"),
        ("(x*x + 2*x + 1)^x", "(1 + x)^(2 * x)"),
        ("(x*x - 1)^x", "(x + 1)^x * (x - 1)^x"),
        ("(x + 1) * (x + 1)^x", "(1 + x)^(1 + x)"),
    ] {
        let [a_and_one, b_and_one] = [a, b].map(|side| format!("{side} + 1"));
        check(&[(a, Equal, b), (&a_and_one, Greater, b), (a, Less, &b_and_one)]);
    }
    // Sums that nearly divide each other must not cancel.
    check(&[("(2*x + 3)^x", Greater, "2^x * (x + 1)^x"), ("(x*x + 1)^x", Less, "x^x * (x + 1)^x")]);
}

#[test]
fn numbers_that_are_quick_to_write_are_always_decided() {
    let text = "(10^2118 + 7^2825 - 3^4236 / 2 + 255^1060)^9";
    let value = big(text);
    assert_eq!(f(text).try_cmp(&(&value).into()), Ok(Equal));
    assert_eq!(f(text).try_sub(&(value - 5u8).into()).unwrap().to_string(), "5");
}

#[test]
fn tall_towers() {
    check(&[
        ("3^3^^x", Equal, "3^^(x + 1)"),
        ("3^(3^^x + 1) - 1", Less, "3 * 3^^(x + 1)"),
        ("(9^x)^^x * 2", Equal, "(3^(2 * x))^^x + (3^x * 3^x)^^x"),
        ("(3^^5)^^x", Greater, "3^^(x + 4)"),
        ("(3^^5)^^x", Less, "3^^(x + 5)"),
        ("((x + 5)^(x - 7))^^x * 3", Less, "((x + 6)^(x - 7))^^x * 2"),
        ("(10^100 + 1)^^x", Greater, "((10^100)^^x)^1000"),
    ]);
}

/// Tall towers are compared by a rule, which must agree with going level by level.
#[test]
fn a_tower_compares_as_its_levels_do() {
    let bases = ["2", "3", "4", "16", "17", "65536", "10^100", "2^^6", "3^^5 + 1"].map(f);
    let both = |(base, height): (&Formula, u8)| {
        [base.tetrate(&height.into()), (1..height).fold(base.clone(), |top, _| base.pow(&top))]
    };
    let towers: Vec<_> = iproduct!(&bases, [7, 8, 9, 11]).map(both).collect();
    for ([a, by_levels], [b, other]) in iproduct!(&towers, &towers) {
        let order = by_levels.try_cmp(other).unwrap();
        assert_eq!((a.try_cmp(b), a.try_cmp(other)), (Ok(order), Ok(order)), "{a} and {b}");
    }
}

#[test]
fn what_bounds_cannot_settle_is_refused() {
    let [a, b] = ["(x + 1)^(2 * x)", "(x + 2)^x * x^x"].map(|side| f(&format!("x = 3^^9; {side}")));
    assert_eq!(a.try_cmp(&b), Err(Error::Undecided));
    assert_eq!(b.try_sub(&a).unwrap_err(), Error::Undecided);
    assert!(Error::Undecided.to_string().starts_with("undecided"));
    // The order is known here, though the difference is not.
    let [a, b] = ["(x^2 + 1)^x", "x^(2 * x)"].map(|side| f(&format!("x = 3^^9; {side}")));
    assert_eq!(b.try_sub(&a).unwrap_err(), Error::Underflow);
}

#[test]
fn a_difference_keeps_only_what_is_left() {
    for (difference, left) in [
        ("x + 7 - x", "7"),
        ("9^x - 3^(2 * x)", "0"),
        ("(2 * x + 5) / 2 - x", "2"),
        ("(x + 1)^2 - x^2", "2*3^^9 + 1"),
        ("(x + 2^2^100) / 3 - x / 3", "(2^2^100 - 1)/3"),
        ("3^3000 - (3^3000 - 5)", "5"),
    ] {
        assert_eq!(f(&format!("x = 3^^9; {difference}")).to_string(), left);
    }
    assert_eq!(f("3^5000").try_sub(&(big("3^5000") - 9u8).into()).unwrap().to_string(), "9");
    assert_eq!(f("3^5000").try_div(&big("3^4998")).unwrap().to_string(), "9");
    assert_eq!(f("2^^9").try_sub(&f("2^^9 + 1")).unwrap_err(), Error::Underflow);
    assert_eq!(f("2^^9").try_div(&big("0")).unwrap_err(), Error::DivisionByZero);
    assert_eq!(f("2^^9").residue(&big("0")), Err(Error::DivisionByZero));
}
