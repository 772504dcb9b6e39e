//! Operand types, auto traits, and naming a meter's type.

use std::ops::Range;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use supernatural::BigUint;
use supernatural::measure::Walk;
use supernatural::meter::{self, Len, Meter, Operand, Source};

use crate::support::panic_message;

#[test]
fn every_integer_type_is_an_operand() {
    macro_rules! each {
        ($($T:ty)*) => {$(
            let (len, three) = (|| meter::len(0..17), <$T>::try_from(3).unwrap());
            assert!(len() > three && len() != three && len() < <$T>::MAX && len() > <$T>::MIN);
            let values = [
                (len() + three).value(), (len() - three).value(), (len() * three).value(),
                (len() / three).value(), len().min(&three).value(), len().max(three).value(),
            ];
            assert_eq!(values, [20, 14, 51, 5, 3, 17]);
        )*};
    }
    each!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    assert_eq!(((meter::len(0..17) + 3) * 2 / 3 - 1).min(20).max(2), 12);
}

#[test]
fn every_unsigned_type_is_an_addend() {
    macro_rules! each {
        ($($T:ty)*) => {$(
            let mut items: [$T; 3] = [200, 0, 100];
            assert!(meter::sum(items) == 300 && meter::sum(&items) == 300);
            assert_eq!(meter::sum(&mut items), 300);
        )*};
    }
    each!(u8 u16 u32 u64 u128 usize);
}

#[test]
fn a_meter_can_be_held_across_an_await_on_another_thread() {
    struct Dir(Vec<Dir>);

    let task = async {
        let (root, text) = (Dir(vec![Dir(vec![]), Dir(vec![Dir(vec![])])]), String::from("a b"));
        let depth_first = meter::size(&root, |dir| &dir.0) + meter::max_height(&root, |dir| &dir.0);
        let others =
            meter::min_height(&root, |dir| &dir.0) + meter::sum(text.split(' ').map(str::len));
        let is_large = depth_first > 3;
        std::future::ready(()).await;
        is_large && depth_first == 6 && others == 3
    };
    let run = move || pin!(task).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(std::thread::spawn(run).join().unwrap(), Poll::Ready(true));
}

#[test]
fn so_can_the_meters_of_every_walk() {
    struct Dir(u64, Vec<Dir>);

    let task = async {
        let root = Dir(1, vec![Dir(2, vec![]), Dir(3, vec![Dir(4, vec![])])]);
        let listed = Walk::new(&root, |dir| &dir.1);
        let visited = Walk::visit(&root, |dir, out| out.extend(&dir.1));
        let totals = meter::total(listed, |dir| dir.0)
            + meter::total(listed.shared_by(|dir| dir.0), |dir| dir.0)
            + meter::total(visited.clone().distinct_by(|dir| dir.0), |dir| dir.0);
        let paths = meter::heaviest_path(visited.clone(), |dir| dir.0)
            + meter::heaviest_path(visited.shared_by(|dir| dir.0), |dir| dir.0);
        let scaled = meter::scaled_total(listed, |_| 1, |dir| dir.0)
            + meter::scaled_total(Walk::new("ab", |text| text.get(1..)).shared(), |_| 1, |_| 2);
        let mut forest = Vec::new();
        forest.extend(root.1.iter().map(|dir| meter::size(dir, |dir| &dir.1)));
        let others = meter::sum_of(forest) + meter::hinted_len(&root.1) + meter::chars("é");
        std::future::ready(()).await;
        [totals.value(), paths.value(), scaled.value(), others.value()]
    };
    let run = move || pin!(task).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(std::thread::spawn(run).join().unwrap(), Poll::Ready([30, 16, 13, 6]));
}

#[cfg(feature = "serde")]
#[test]
fn so_can_the_meters_that_run_code() {
    let task = async {
        let lines = [String::from("a b"), String::from("c")];
        let (values, nesting) = (meter::values(&lines), meter::nesting(&lines));
        let counted = meter::counted(|count| count.add(lines.len() as u64));
        let written = meter::written(|out| serde_json::to_writer(out, &lines));
        let longest = meter::max_of([meter::chars(&lines[0]), meter::chars(&lines[1])]);
        std::future::ready(()).await;
        [values.value(), nesting.value(), counted.value(), written.value(), longest.value()]
    };
    let run = move || pin!(task).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(std::thread::spawn(run).join().unwrap(), Poll::Ready([3, 1, 2, 11, 3]));
}

#[test]
fn display_prints_the_value_as_an_integer_does() {
    assert_eq!(
        format!("{:>4}|{:<+4}|{:03}", meter::len(0..7), meter::chars("né"), meter::sum([5u8])),
        "   7|+2  |005"
    );
    let cube = meter::sum([u128::MAX, 1]) * meter::sum([u128::MAX, 1]);
    assert_eq!(cube.to_string(), (BigUint::ONE << 256u32).to_string());
    assert_eq!(panic_message(|| (meter::len(0..3) / 0).to_string()), "division by zero");
}

#[test]
fn generic_code_can_hold_and_combine_meters() {
    #[derive(Debug)]
    struct Page<S: Source>(Meter<S>);

    fn padded<S: Source>(page: Page<S>, margin: impl Operand) -> Meter<impl Source> {
        page.0 + margin
    }
    let page: Page<Len<Range<u8>>> = Page(meter::len(0..3));
    assert_eq!(format!("{page:?}"), "Page(Meter(≥ 0))");
    assert_eq!(padded(Page(padded(page, 2)), meter::len(0..4)), 9);
}
