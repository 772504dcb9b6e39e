//! One step, taken many times.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::iter::repeat_n;

use supernatural::{Error, Formula};

use super::{chain_of, check, f};
use crate::support::on_small_stack;

fn chain(start: &str, step: &str, count: usize) -> Formula {
    chain_of(start, repeat_n(step, count))
}

#[test]
fn towers_whose_heights_are_towers() {
    on_small_stack(|| {
        for count in [8, 30, 3000] {
            let nines = chain("9", "9^^@", count);
            check(&nines, Greater, &chain("3", "3^^@", count));
            check(&nines, Less, &chain("3", "3^^@", count + 1));
        }
        check(&chain("9", "@^^@", 300), Less, &chain("3", "@^^@", 301));
        check(&chain("9", "2 * 9^^(@ + 1)", 300), Less, &chain("3", "3^^(2 * @) + 5", 301));
        check(&chain("9", "9^9^^@", 300), Equal, &chain("9", "9^^(@ + 1)", 300));
    });
}

/// Steinhaus's mega is `m ↦ m^m` taken 256 times from 256. After two steps that is 256^256^257,
/// which is about 10^(1.99 × 10^619), and each further step is a little more than one power.
#[test]
fn steinhauss_mega_and_taller_ones() {
    on_small_stack(|| {
        for count in [256, 12_000] {
            let mega = chain("256", "@^@", count);
            for (below, above) in [
                (f(&format!("10^^{}", count + 1)), f(&format!("10^^{}", count + 2))),
                (f(&format!("2^^{}", count + 3)), f(&format!("2^^{}", count + 4))),
                (chain("257", "256^@", count), chain("258", "256^@", count)),
                (chain("1.99e619", "10^@", count - 1), chain("2e619", "10^@", count - 1)),
            ] {
                check(&below, Less, &mega);
                assert_eq!(mega.try_sub(&above).unwrap_err(), Error::Underflow);
            }
            assert_eq!(mega.rough_size(), Ok(format!("≈10^^{}", count + 1)));
        }
    });
}

#[test]
fn a_greater_start_or_step_ends_greater() {
    for [start, step, greater_start, greater_step] in [
        ["10^100", "@^@", "10^100 + 1", "@^@"],
        ["1000", "@^@ + 1", "1002", "@^@ + 1"],
        ["5", "@^@ - 1", "5", "@^@ + 1"],
        ["3^^9", "@^@", "3^^9 + 1", "@^@"],
        ["3^^3^^9", "3^@", "3^^3^^9", "@^@"],
        ["256", "(@ + 1)^@", "256", "@^(@ + 1)"],
        ["256", "2^@ + @", "256", "2^@ * @"],
        ["256", "@^@ - @", "256", "@^@"],
        ["256", "@^@ / 7", "256", "@^^2"],
    ] {
        check(&chain(start, step, 2000), Less, &chain(greater_start, greater_step, 2000));
    }
    assert_eq!(chain("3^^3^^9", "@^@", 2000).rough_size().unwrap(), "≈10^^(10^^8)");
}

#[test]
fn equal_steps_end_equal() {
    check(&chain("3^^9", "(@ + 1)^@", 12_000), Equal, &chain("3^^9", "(1 + @)^@", 12_000));
    check(&chain("3^^9", "(2*@ + 2)^@", 12), Equal, &chain("3^^9", "2^@ * (1 + @)^@", 12));
    check(&chain("256", "@^@", 20), Equal, &f("2").pow(&chain("8", "@ * 2^@", 20)));
}

/// Its terms are `E^2^(n + 1)`, rounded, where Vardi's constant `E` is 1.2640847353053011…
#[test]
fn sylvesters_sequence() {
    on_small_stack(|| {
        let term = |n| chain("2", "@*@ - @ + 1", n);
        assert_eq!(term(6).to_string(), "10650056950807");
        let log = 1.264_084_735_305_301_f64.log10().log10() + 12_001.0 * 2f64.log10();
        let last = term(12_000);
        assert_eq!(last.rough_size(), Ok(format!("≈10^10^{log:.2}")));
        check(&last, Greater, &chain("4", "@^2 - 2", 11_998));
        check(&last, Less, &chain("3", "@*@ + @", 12_000));
    });
}

#[test]
fn polynomials_of_a_tower() {
    on_small_stack(|| {
        let squares = chain("3^^9", "@*@ + @", 12_000);
        check(&squares, Less, &chain("3^^9", "@^3 - @ - 1", 7600));
        check(&squares, Greater, &chain("3^^9", "@^3 - @ - 1", 7500));
        assert_eq!(squares.rough_size(), f("3^^9").rough_size());
    });
}
