//! Whatever parses as a shape, or as a number over one, prints and parses back equal.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use supernatural::ParseError;
use supernatural::catalan::{self, BinaryTree, Dyadic, MultiwayTree, Parens, RunLength, SystemT};

fn round_trip<T: FromStr<Err = ParseError> + Display + Debug + Eq>(text: &str) {
    match text.parse::<T>() {
        Ok(value) => assert_eq!(value.to_string().parse(), Ok(value)),
        Err(error) => assert!(text.is_char_boundary(error.position())),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    round_trip::<BinaryTree>(text);
    round_trip::<MultiwayTree>(text);
    round_trip::<Parens>(text);
    match catalan::from_word::<Parens>(text) {
        Ok(shape) => assert_eq!(catalan::from_word(&catalan::to_word(&shape)), Ok(shape)),
        Err(error) => assert!(text.is_char_boundary(error.position())),
    }
    round_trip::<Dyadic>(text);
    round_trip::<RunLength<BinaryTree>>(text);
    round_trip::<SystemT<Parens>>(text);
});
