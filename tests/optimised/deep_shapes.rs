//! Shapes of a million pairs, on a small stack.

use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, Hash, RandomState};
use std::str::FromStr;

use supernatural::catalan::{
    self, BinaryTree, Catalan, Dyadic, MultiwayTree, Parens, convert, try_convert,
};
use supernatural::{BigUint, ParseError};

use crate::support::on_small_stack;

fn survives<T: Catalan + Ord + Hash + Debug + Display + FromStr<Err = ParseError>>(word: &str) {
    let (shape, again) = (word.parse::<T>().unwrap(), word.parse::<T>().unwrap());
    let state = RandomState::new();
    assert!(shape == again && state.hash_one(&shape) == state.hash_one(&again));
    let longer: T = format!("{}())", &word[..word.len() - 1]).parse().unwrap();
    assert!(shape.cmp(&again).is_eq() && shape < longer);
    assert!(shape.to_string() == word && format!("{shape:?}").len() < 200);
    assert!(convert::<_, T>(&convert::<_, Parens>(&shape)) == shape);
    assert_eq!(catalan::size(&shape), 1_000_000);
}

#[test]
fn a_million_deep_or_wide() {
    on_small_stack(|| {
        let deep = "(".repeat(1_000_001) + &")".repeat(1_000_001);
        let wide = format!("({})", "()".repeat(1_000_000));
        for word in [&deep, &wide] {
            survives::<BinaryTree>(word);
            survives::<MultiwayTree>(word);
            survives::<Parens>(word);
        }
        let [deep, wide] = [deep, wide].map(|word| word.parse::<Parens>().unwrap());
        assert!(try_convert::<_, BigUint>(&deep).is_err() && catalan::depth(&deep) == 1_000_000);
        assert_eq!(convert::<_, Parens>(&convert::<_, BigUint>(&wide)), wide);
        assert_eq!(convert::<_, Dyadic>(&wide).0.count_ones(), 1_000_000);
    });
}
