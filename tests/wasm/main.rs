//! What `docs/platforms.md` promises of WebAssembly: the same values as everywhere, and loops that
//! work at any depth on a stack that cannot be moved.

use supernatural::catalan::{self, BinaryTree};
use supernatural::measure::{Route, Walk};
use supernatural::rank::{Encoding, Sets, permutation};
use supernatural::{Giant, LazyMeasure, Super, meter};

/// Ten times what overflows the stack of Node, if each level is a call.
const DEEP: u32 = 100_000;

fn values_do_not_depend_on_the_word_size() {
    assert!(Super::from_parts([u64::MAX, 5]) > u64::MAX);
    assert_eq!(meter::sum([u32::MAX; 3]).value(), 12_884_901_885);
    assert_eq!(meter::chars(&"so é ".repeat(10_000)).value(), 50_000);
    assert_eq!(Giant::tower(5).bits(), Giant::from(65_537u32));
    assert_eq!(Sets.rank([1, 3, 40]), Ok((1u64 << 40) + 10));
    assert_eq!(permutation::unrank(5, &42u8.into()), Ok(vec![1, 4, 0, 2, 3]));
    assert_eq!(catalan::number(30).to_string(), "3814986502092304");
}

fn measures_are_loops() {
    assert!((0u64..).lazy_len() > u64::from(DEEP));
    assert!(meter::max_height((), |()| [(), ()]) > DEEP);

    let chain = || Walk::new(DEEP, |n| n.checked_sub(1)).shared();
    assert_eq!(chain().max_height(), u64::from(DEEP));
    assert_eq!(chain().mismatch(chain(), |a, b| a == b).path(), None);
    assert_eq!(Route::new(0, |&n| [(n + 1, 1)], |&n| n == DEEP).cost(), u64::from(DEEP));
}

fn towers_and_shapes_are_loops() {
    assert_eq!(Giant::tower(DEEP) % 10_000_000_000u64, Giant::from(3_432_948_736u64));

    let word = "(".repeat(DEEP as usize) + &")".repeat(DEEP as usize);
    let tree = || catalan::from_word::<BinaryTree>(&word).unwrap();
    assert_eq!(tree(), tree());
}

#[cfg(feature = "formula")]
fn formulas_are_loops() {
    let three = supernatural::Formula::from(3u8);
    let tower = (0..DEEP).fold(three.clone(), |top, _| three.pow(&top));
    assert_eq!(tower.trailing_digits(10).unwrap(), "2464195387");
}

fn main() {
    values_do_not_depend_on_the_word_size();
    measures_are_loops();
    towers_and_shapes_are_loops();
    #[cfg(feature = "formula")]
    formulas_are_loops();
}
