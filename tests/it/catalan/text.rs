//! Shapes and their numbers as text.

use itertools::Itertools;
use supernatural::catalan::{
    self, BinaryTree, Catalan, Dyadic, Parens, RunLength, SystemT, from_word, to_word,
};
use supernatural::{BigUint, Giant};

use crate::support::panic_message;

#[test]
fn parsing_accepts_what_editors_add() {
    for text in ["(()(()))", "\u{feff}(()(()))\r\n", " ( ()\r\n\t(()) ) "] {
        assert_eq!(text.parse::<Parens>().unwrap().to_string(), "(()(()))");
    }
    assert_eq!("\u{feff}40\r\n".parse::<Dyadic>().unwrap().to_string(), "40");
}

#[test]
fn parse_errors_give_position_and_cause() {
    for (text, position, cause) in [
        ("", 0, "found nothing"),
        ("(()(()", 3, "unclosed '('"),
        (")", 0, "unmatched ')'"),
        ("())", 2, "expected the end"),
        ("() ()", 3, "expected the end"),
        ("(é)", 1, "found 'é'"),
        ("((7))", 2, "found a digit"),
    ] {
        let error = text.parse::<BinaryTree>().unwrap_err();
        assert!(error.position() == position && error.cause().contains(cause), "{text:?}: {error}");
    }
}

#[test]
fn a_word_without_its_outer_pair_is_sent_to_from_word() {
    for text in ["()()", "", "1010", "[[]]"] {
        assert!(text.parse::<Parens>().unwrap_err().cause().contains("from_word"), "{text}");
    }
    assert!(!"())".parse::<Parens>().unwrap_err().cause().contains("from_word"));
}

/// Every text of up to ten brackets, against cancelling `()` until none is left.
#[test]
fn just_the_balanced_words_are_read() {
    for (len, bits) in (0..=10).flat_map(|len| (0..1 << len).map(move |bits| (len, bits))) {
        let spelled = |letters: [&str; 2]| (0..len).map(|at| letters[bits >> at & 1]).join("");
        let word = spelled(["(", ")"]);
        let is_balanced = (0..5).fold(word.clone(), |word, _| word.replace("()", "")).is_empty();
        let shape = from_word::<Parens>(&word).ok();
        assert_eq!(shape.as_ref().map(to_word), is_balanced.then(|| word.clone()));
        assert_eq!(format!("({word})").parse().ok(), shape);
        for letters in [["[", "]"], ["1", "0"], ["(\u{a0}", ")\r\n"]] {
            assert_eq!(from_word(&format!("\u{feff}{}", spelled(letters))).ok(), shape);
        }
    }
    assert_eq!(from_word("(())()"), Ok(BigUint::from(4u8)));
}

#[test]
fn a_bad_word_gives_position_and_cause() {
    for (text, position, cause) in [
        ("()) ()", 2, "unmatched ')'"),
        ("01", 0, "unmatched '0'"),
        ("() (() ", 3, "unclosed '('"),
        ("([)]", 1, "expected '(' or ')', found '['"),
        ("[]()", 2, "expected '[' or ']', found '('"),
        ("1120", 2, "expected '1' or '0', found '2'"),
        ("()é", 2, "found 'é'"),
        (" UUDD", 1, "expected '(', '[' or '1', found 'U'"),
        ("((((((((()))))))))", 0, "too large"),
    ] {
        let error = from_word::<BigUint>(text).unwrap_err();
        assert!(error.position() == position && error.cause().contains(cause), "{text:?}: {error}");
    }
}

#[test]
fn a_word_that_sharing_makes_too_long_is_refused() {
    let doubled = (0..40).fold(BinaryTree::empty(), |x, _| BinaryTree::pair(x.clone(), x));
    assert!(panic_message(|| catalan::to_word(&doubled)).contains("the limit is 1073741824"));
}

#[test]
fn numerals_are_read_as_giant_reads_them() {
    let good =
        ["+12", "1_000", "0x1F", " +0Xf_f ", "0o17", "0b101", "007", "0x1_0000_0000_0000_0000"];
    let bad = ["", "+", "++1", "+ 1", "-1", "_1", "0x", "0x+1", "0b12", "1,000", "1.0", "1 0", "١"];
    for (text, is_good) in
        good.map(|text| (text, true)).into_iter().chain(bad.map(|text| (text, false)))
    {
        let expected = text.parse::<Giant>().ok().filter(|_| is_good).and_then(|n| n.to_biguint());
        assert_eq!(expected.is_some(), is_good, "{text}");
        assert_eq!(text.parse().ok(), expected.clone().map(Dyadic), "{text}");
        assert_eq!(text.parse().ok(), expected.clone().map(RunLength::<Parens>::from), "{text}");
        assert_eq!(text.parse().ok(), expected.map(SystemT::<BinaryTree>::from), "{text}");
    }
    let error = " 0b12".parse::<Dyadic>().unwrap_err();
    assert_eq!(error.to_string(), "at byte 4: '2' is not a digit in base 2");
}
