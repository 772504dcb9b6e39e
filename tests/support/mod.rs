//! Helpers for all the topics.

mod seed;

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use supernatural::{Natural, Super};

pub(crate) use seed::seeded;

pub(crate) fn of(parts: &[u64]) -> Super<'static> {
    Super::from_parts(parts.to_vec())
}

/// These parts, then a tail that panics.
pub(crate) fn then_bottom(parts: &[u64]) -> Super<'static> {
    of(parts).concat(Super::defer(|| panic!("forced too far")))
}

/// Nine ones and then `rest`, which is time enough for a recursion to be flattened.
pub(crate) fn late(rest: Super<'static>) -> Super<'static> {
    (0..9).fold(rest, |rest, _| Super::cons(1, || rest))
}

pub(crate) fn all<N: Natural>(number: Super<'_, N>) -> Vec<N> {
    number.into_parts().collect()
}

pub(crate) fn first<N: Natural>(count: usize, number: Super<'_, N>) -> Vec<N> {
    number.into_parts().take(count).collect()
}

/// The message of the panic that `work` must raise.
#[track_caller]
pub(crate) fn panic_message<T>(work: impl FnOnce() -> T) -> String {
    let Err(payload) = catch_unwind(AssertUnwindSafe(work)) else { panic!("expected a panic") };
    let literal = payload.downcast_ref::<&str>().map(ToString::to_string);
    literal.or_else(|| payload.downcast_ref::<String>().cloned()).expect("the panic has a message")
}

pub(crate) fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[derive(Clone, Default)]
pub(crate) struct Counter(Rc<Cell<u64>>);

impl Counter {
    pub(crate) fn get(&self) -> u64 {
        self.0.get()
    }

    pub(crate) fn tick(&self) {
        self.0.set(self.get() + 1);
    }

    /// `items`, counting every call of `next`, even one that finds the end.
    pub(crate) fn watch<I: IntoIterator>(
        &self,
        items: I,
    ) -> impl Iterator<Item = I::Item> + use<I> {
        let (counter, mut items) = (self.clone(), items.into_iter());
        std::iter::from_fn(move || {
            counter.tick();
            items.next()
        })
    }
}
