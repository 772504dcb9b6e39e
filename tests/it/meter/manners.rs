//! Operand types, auto traits, and naming a meter's type.

use std::ops::Range;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use supernatural::meter::{self, Len, Meter, Operand, Source};

#[test]
fn every_integer_type_is_an_operand() {
    macro_rules! each {
        ($($T:ty)*) => {$(
            let (len, three) = (|| meter::len(0..17), <$T>::try_from(3).unwrap());
            assert!(len() > three && len() != three && len() < <$T>::MAX && len() > <$T>::MIN);
            let values = [
                (len() + three).value(), (len() - three).value(), (len() * three).value(),
                (len() / three).value(), len().min(three).value(), len().max(three).value(),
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
    let task = async {
        let size = meter::size(5, |&n: &u8| 0..n) + meter::min_height(5, |&n: &u8| 0..n);
        let is_large = size > 10;
        std::future::ready(()).await;
        is_large && size == 33
    };
    let run = move || pin!(task).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(std::thread::spawn(run).join().unwrap(), Poll::Ready(true));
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
