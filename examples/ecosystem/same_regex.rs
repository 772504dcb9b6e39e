//! Tells whether two regular expressions match the same texts. If not, it prints a shortest text
//! that only one of them matches.
//!
//! A pattern must match the whole text, and a text's length is in bytes. Each pattern becomes an
//! automaton: a graph with an edge out of each state for each byte. The path to the first pair of
//! states of which only one accepts then spells the text.
//!
//! ```sh
//! cargo run --example same_regex -- '(ab)*a' 'a(ba)*'
//! cargo run --example same_regex -- '[0-9]+(\.[0-9]+)?' '[0-9]+\.?[0-9]*'
//! ```
//!
//! As with `cmp`, the exit status is 0 if they are the same, 1 if they differ, and 2 on an error.

use std::env;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use itertools::Itertools;
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson::{NFA, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, MatchKind, util::start};
use supernatural::measure::Walk;

/// An automaton can be exponentially larger than its pattern. Each Unicode `\w` takes about 160 kB.
const MAX_MEGABYTES: usize = 16;
const USAGE: &str = "usage: same_regex PATTERN PATTERN";

struct Automaton {
    dfa: dense::DFA<Vec<u32>>,
    start: StateID,
}

impl Automaton {
    /// The automaton of `pattern`, or what is wrong with that.
    fn of(pattern: &str) -> Result<Self, String> {
        let limit = Some(MAX_MEGABYTES << 20);
        let too_large = || format!("is too large: its automaton would pass {MAX_MEGABYTES} MB");

        let config = NFA::config().which_captures(WhichCaptures::None).nfa_size_limit(limit);
        let nfa = NFA::compiler().configure(config).build(pattern).map_err(|error| {
            error.source().map_or_else(too_large, |syntax| format!("is not valid: {syntax}"))
        })?;
        if nfa.look_set_any().contains_word_unicode() {
            return Err(r"has a Unicode word boundary. Only ASCII ones work, as in (?-u:\b)".into());
        }

        // By default, an automaton would give up the later alternatives once one has matched.
        let config =
            dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        let config = config.dfa_size_limit(limit).determinize_size_limit(limit);
        let dfa =
            dense::Builder::new().configure(config).build_from_nfa(&nfa).map_err(|error| {
                if error.is_size_limit_exceeded() { too_large() } else { format!("fails: {error}") }
            })?;
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes));
        Ok(Self { start: start.expect("it was built for anchored searches"), dfa })
    }

    fn moves(&self, state: StateID, bytes: &[u8]) -> impl Iterator<Item = StateID> {
        bytes.iter().map(move |&byte| self.dfa.next_state(state, byte))
    }

    /// Whether a text that ends in this state is a match.
    fn accepts(&self, state: StateID) -> bool {
        self.dfa.is_match_state(self.dfa.next_eoi_state(state))
    }
}

/// One byte for each set of bytes that neither automaton tells apart. The most readable come first.
fn alphabet(a: &Automaton, b: &Automaton) -> Vec<u8> {
    let bytes = (b'a'..=b'z').chain(b'0'..=b'~').chain(b' '..b'0').chain(0..=u8::MAX);
    bytes.unique_by(|&byte| [a, b].map(|it| it.dfa.byte_classes().get(byte))).collect()
}

/// A shortest text that only one of them matches.
fn difference(a: &Automaton, b: &Automaton) -> Option<Vec<u8>> {
    let alphabet = alphabet(a, b);
    let left = Walk::new(a.start, |&state| a.moves(state, &alphabet)).shared();
    let right = Walk::new(b.start, |&state| b.moves(state, &alphabet)).shared();
    let path = left.mismatch(right, |&x, &y| a.accepts(x) == b.accepts(y)).path()?;
    Some(path.into_iter().map(|index| alphabet[index]).collect())
}

/// How the patterns differ, if they do, or else what is wrong with one.
fn compare(first: &str, second: &str) -> Result<Option<String>, String> {
    let a = Automaton::of(first).map_err(|fault| format!("the first pattern {fault}"))?;
    let b = Automaton::of(second).map_err(|fault| format!("the second pattern {fault}"))?;
    Ok(difference(&a, &b).map(|text| {
        let end = text.iter().fold(a.start, |state, &byte| a.dfa.next_state(state, byte));
        let which = if a.accepts(end) { "first" } else { "second" };
        let text = String::from_utf8(text).expect("a pattern matches only UTF-8");
        format!("only the {which} matches {text:?}")
    }))
}

fn run() -> Result<ExitCode, String> {
    let (first, second) = env::args_os().skip(1).collect_tuple().ok_or(USAGE)?;
    let (first, second) = first.to_str().zip(second.to_str()).ok_or("a pattern is not UTF-8")?;
    let difference = compare(first, second)?;
    let report = difference.as_deref().unwrap_or("they match the same texts");
    writeln!(io::stdout(), "{report}").map_err(|error| error.to_string())?;
    Ok(u8::from(difference.is_some()).into())
}

fn main() -> ExitCode {
    run().inspect_err(|fault| eprintln!("{fault}")).unwrap_or(ExitCode::from(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_that_patterns_match_the_same_texts() {
        for (a, b) in [
            ("(ab)*a", "a(ba)*"),
            ("(a|b)*", "(a*b*)*"),
            ("a|ab", "ab?"),
            ("x+?", "^x+$"),
            ("(?i)é", "[éÉ]"),
            ("", "[a&&b]*"),
        ] {
            assert_eq!(compare(a, b), Ok(None), "{a} and {b}");
        }
    }

    #[test]
    fn prints_a_shortest_text_that_only_one_matches() {
        for (a, b, expected) in [
            ("a*", "a+", r#"first matches """#),
            (r"[0-9]+(\.[0-9]+)?", r"[0-9]+\.?[0-9]*", r#"second matches "0.""#),
            ("(aaa|aaaaa)*a{8}", "a{8,}", r#"second matches "aaaaaaaaa""#),
            (r"\d", "[0-9]", r#"first matches "٠""#),
            (".", "(?s).", r#"second matches "\n""#),
        ] {
            assert_eq!(compare(a, b), Ok(Some(format!("only the {expected}"))));
        }
    }

    #[test]
    fn a_bad_pattern_is_named_with_its_fault() {
        for (pattern, start, detail) in [
            ("a(b", "is not valid", "unclosed group"),
            (&"(".repeat(100_000), "is not valid", "unclosed group"),
            (r"(?-u)\xff", "is not valid", "invalid UTF-8"),
            (r"\bword", "has a Unicode word boundary", "ASCII"),
            ("a{1000}{1000}", "is too large", "16 MB"),
            ("[ab]*a[ab]{30}", "is too large", "16 MB"),
        ] {
            let fault = compare("a", pattern).unwrap_err();
            assert!(fault.starts_with(&format!("the second pattern {start}")), "{fault}");
            assert!(fault.contains(detail), "{fault}");
        }
    }
}
