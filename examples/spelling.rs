//! Suggests spellings for a word, from a list of words in a file or else on standard input.
//!
//! The edit distance to each word is a route through the usual table. Ordering those routes expands
//! only the cells that could still give one of the best suggestions. That shows what laziness
//! skips. For words this short, a plain loop over every cell is faster.
//!
//! ```sh
//! echo natural neutral nature | cargo run --example spelling -- natrual
//! ```

use std::cell::Cell;
use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write as _};
use std::process::ExitCode;
use std::{env, str};

use itertools::Itertools;
use supernatural::Super;
use supernatural::measure::Route;

const SUGGESTIONS: usize = 5;
const MAX_EDITS: u64 = 3;
const MAX_LIST_BYTES: u64 = 8 << 20;
/// The searches are all open at once, and each holds about 3 kB.
const MAX_WORDS: usize = 400_000;
const USAGE: &str = "usage: spelling WORD FILE, or spelling WORD < FILE";

/// How many characters must be inserted, deleted or replaced to turn `a` into `b`. Cell `(i, j)` of
/// the table stands for having dealt with `i` characters of `a` and `j` of `b`.
fn edit_distance<'a>(a: &'a [char], b: &'a [char], expanded: &'a Cell<usize>) -> Super<'a> {
    let edits = move |&(i, j): &(usize, usize)| {
        expanded.update(|count| count + 1);
        let (x, y) = (a.get(i), b.get(j));
        let replace = x.and(y).map(|_| ((i + 1, j + 1), u64::from(x != y)));
        let (delete, insert) = (x.map(|_| ((i + 1, j), 1)), y.map(|_| ((i, j + 1), 1)));
        [replace, delete, insert].into_iter().flatten()
    };
    // What is left of the longer word takes an edit for each extra character.
    let estimate = |&(i, j): &(usize, usize)| (a.len() - i).abs_diff(b.len() - j) as u64;
    Route::guided((0, 0), edits, |&cell| cell == (a.len(), b.len()), estimate).cost()
}

fn suggest(word: &str, list: &[&str]) -> String {
    let word = word.chars().collect_vec();
    let candidates = list.iter().map(|other| other.chars().collect_vec()).collect_vec();
    let expanded = Cell::new(0);
    // The cap ends each search as soon as its word is too far to suggest.
    let distance = |other| edit_distance(&word, other, &expanded).min((MAX_EDITS + 1).into());
    let distances = candidates.iter().map(|other| distance(other)).collect_vec();

    let mut report = String::new();
    let nearest = Super::ascending(distances.iter().cloned()).take(SUGGESTIONS);
    for index in nearest.take_while(|&index| distances[index] <= MAX_EDITS) {
        _ = writeln!(report, "{} {}", distances[index], list[index]);
    }
    if report.is_empty() {
        _ = writeln!(report, "no word is within {MAX_EDITS} edits");
    }
    let table = |other: &Vec<char>| (word.len() as u64 + 1) * (other.len() as u64 + 1);
    let cells: u64 = candidates.iter().map(table).sum();
    format!("{report}expanded {} of the {cells} cells in the full tables", expanded.get())
}

/// The suggestions from `input`, or what is wrong with it. White space separates its words.
fn suggest_from(word: &str, input: io::Result<impl Read>) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = input.and_then(|input| input.take(MAX_LIST_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| format!("cannot be read: {error}"))? as u64 > MAX_LIST_BYTES {
        return Err(format!("has more than {MAX_LIST_BYTES} bytes"));
    }
    // UTF-16 can pass for UTF-8, but then it has zeros.
    let is_text = |line: &[u8]| str::from_utf8(line).is_ok() && !line.contains(&0);
    if let Some(index) = bytes.split(|&byte| byte == b'\n').position(|line| !is_text(line)) {
        return Err(format!("is not UTF-8 text, on line {}", index + 1));
    }
    let text = String::from_utf8_lossy(&bytes);
    match text.trim_start_matches('\u{feff}').split_whitespace().unique().collect_vec()[..] {
        [] => Err("has no words".to_owned()),
        ref list if list.len() > MAX_WORDS => Err(format!("has more than {MAX_WORDS} words")),
        ref list => Ok(suggest(word, list)),
    }
}

fn run() -> Result<String, String> {
    let arguments = env::args_os().skip(1).collect_vec();
    let (word, source) =
        arguments.split_first().filter(|(word, _)| *word != "--help").ok_or(USAGE)?;
    let word = word.to_str().ok_or("the word is not UTF-8")?;
    let word =
        word.split_whitespace().exactly_one().map_err(|_| format!("{word:?} is not one word"))?;
    match source {
        [path] => suggest_from(word, File::open(path))
            .map_err(|fault| format!("{} {fault}", path.display())),
        [] if !io::stdin().is_terminal() => {
            suggest_from(word, Ok(io::stdin())).map_err(|fault| format!("the input {fault}"))
        }
        _ => Err(USAGE.to_owned()),
    }
}

fn main() -> ExitCode {
    let print = |report| writeln!(io::stdout(), "{report}").map_err(|error| error.to_string());
    let outcome = run().and_then(print).inspect_err(|fault| eprintln!("{fault}"));
    outcome.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(word: &str, list: &[u8]) -> String {
        suggest_from(word, Ok(list)).unwrap_or_else(|fault| fault)
    }

    #[test]
    fn suggests_the_nearest_first_and_each_once() {
        let list = "\u{feff}sitting\r\n\r\nmitten kitchen\tkittén\nmitten\nkitten\nelephant";
        let expected = "0 kitten\n1 mitten\n1 kittén\n2 kitchen\n3 sitting\nexpanded ";
        assert!(report("kitten", list.as_bytes()).starts_with(expected));
        assert!(report("kitten", b"elephant").starts_with("no word is within 3 edits\n"));
    }

    #[test]
    fn a_hopeless_word_costs_no_cell() {
        let list = format!("cat {}", "x".repeat(999));
        let expected = "0 cat\nexpanded 3 of the 4016 cells in the full tables";
        assert_eq!(report("cat", list.as_bytes()), expected);
    }

    #[test]
    fn bad_input_names_its_cause() {
        assert_eq!(report("a", b" \n"), "has no words");
        assert_eq!(report("a", b"tea\ncaf\xe9\n"), "is not UTF-8 text, on line 2");
        assert_eq!(report("a", b"t\0e\0a\0"), "is not UTF-8 text, on line 1");
        assert_eq!(report("a", (0..=400_000).join(" ").as_bytes()), "has more than 400000 words");
        assert!(suggest_from("a", Ok(io::repeat(b'a'))).unwrap_err().starts_with("has more than"));
    }
}
