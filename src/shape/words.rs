//! Reading and writing balanced words, with and without an outer pair.

use super::{Catalan, count_brackets, from_brackets};
use crate::ParseError;
use crate::support::error::OrPanic;
use crate::text::trimmed;

/// The shape of a Dyck word as the books write it: `n` pairs of brackets are a shape of `n` pairs.
///
/// The word may be written with `()`, with `[]`, or with `1` to open and `0` to close, but in one
/// of these only. The empty word is the empty shape. White space and a byte-order mark are ignored.
/// Linear in the text.
///
/// `FromStr` and `Display` on a shape use a different text, with one more pair around the word.
///
/// # Errors
///
/// If the word is not balanced or has another character, or if `T` cannot hold the shape.
///
/// ```
/// use supernatural::catalan::{self, Parens};
///
/// let shape: Parens = catalan::from_word("(()())")?;
/// assert_eq!(catalan::size(&shape), 3);
/// assert_eq!(catalan::from_word("110100"), Ok(shape));
/// assert_eq!(catalan::from_word::<Parens>("())(").unwrap_err().position(), 2);
/// # Ok::<(), supernatural::ParseError>(())
/// ```
pub fn from_word<T: Catalan>(text: &str) -> Result<T, ParseError> {
    let word = trimmed(text);
    let used = |letters: &Letters| word.starts_with([letters.open, letters.close]);
    let letters = match ([ROUND, SQUARE, BINARY].into_iter().find(used), word.chars().next()) {
        (None, Some(first)) => {
            let cause = format!("expected '(', '[' or '1', found {first:?}");
            return Err(ParseError::at(text, word, cause));
        }
        (letters, _) => letters.unwrap_or(ROUND),
    };
    let mut rest = word;
    while !rest.is_empty() {
        rest = letters.after_pair(text, rest)?.trim_start();
    }
    from_brackets(letters.brackets(word)).map_err(|error| ParseError::of_whole(text, &error))
}

/// A shape as the Dyck word that [`from_word`] reads, in round brackets. Linear in the word.
///
/// # Panics
///
/// If the word has over 2^30 brackets, as that of a tree that shares much can. To check, ask
/// whether [`size`](super::size) is above 2^29. This crate's trees find out at once, and other
/// types by counting that far.
///
/// ```
/// use supernatural::catalan::{self, BinaryTree};
///
/// let shape: BinaryTree = catalan::unrank(3, &1u8.into())?;
/// assert_eq!(catalan::to_word(&shape), "()(())");
/// assert_eq!(shape.to_string(), "(()(()))");
/// # Ok::<(), supernatural::Error>(())
/// ```
#[must_use]
#[track_caller]
pub fn to_word<T: Catalan>(shape: &T) -> String {
    count_brackets(shape).or_panic();
    shape.brackets().map(|opens| if opens { '(' } else { ')' }).collect()
}

/// Checks the text of a shape, which is one pair around its word, and gives the word's brackets.
pub(super) fn inside_outer_pair(text: &str) -> Result<impl Iterator<Item = bool>, ParseError> {
    const ADVICE: &str = "a shape's text has an outer pair of round brackets; \
                          `catalan::from_word` reads a Dyck word without one";
    let whole = trimmed(text);
    let fault = |rest: &str, expected: &str| {
        let found = rest.chars().next().map_or("nothing".to_owned(), |next| format!("{next:?}"));
        let is_word = rest.is_empty() || rest.starts_with([ROUND.open, SQUARE.open, BINARY.open]);
        let advice = if is_word { format!(": {ADVICE}") } else { String::new() };
        ParseError::at(text, rest, format!("expected {expected}, found {found}{advice}"))
    };
    if !whole.starts_with([ROUND.open, ROUND.close]) {
        return Err(fault(whole, "'('"));
    }
    match ROUND.after_pair(text, whole)?.trim_start() {
        "" => Ok(ROUND.brackets(&whole[1..whole.len() - 1])),
        rest => Err(fault(rest, "the end of the text")),
    }
}

/// The two characters of a word, both of one byte.
#[derive(Clone, Copy)]
struct Letters {
    open: char,
    close: char,
}

const ROUND: Letters = Letters { open: '(', close: ')' };
const SQUARE: Letters = Letters { open: '[', close: ']' };
const BINARY: Letters = Letters { open: '1', close: '0' };

impl Letters {
    /// What a character adds to the depth.
    fn step(self, next: char) -> isize {
        isize::from(next == self.open) - isize::from(next == self.close)
    }

    /// What follows the pair that `word` starts with. `word` is a slice of `text`.
    fn after_pair<'t>(self, text: &str, word: &'t str) -> Result<&'t str, ParseError> {
        let Self { open, close } = self;
        let fault = |at: usize, cause: String| Err(ParseError::at(text, &word[at..], cause));
        let mut depth = 0isize;
        for (at, next) in word.char_indices() {
            let step = self.step(next);
            if step == 0 && !next.is_whitespace() {
                let is_atom = next.is_ascii_digit() && !open.is_ascii_digit();
                let found = if is_atom { "a digit".to_owned() } else { format!("{next:?}") };
                return fault(at, format!("expected {open:?} or {close:?}, found {found}"));
            }
            depth += step;
            match depth {
                0 => return Ok(&word[at + 1..]),
                ..0 => return fault(at, format!("unmatched {close:?}")),
                _ => {}
            }
        }
        // From the end, the innermost unclosed bracket is the first that no closing one waits for.
        let mut waiting = 0;
        let unclosed = word.rfind(|next| {
            waiting -= self.step(next);
            waiting < 0
        });
        fault(unclosed.unwrap_or(0), format!("unclosed {open:?}"))
    }

    /// The brackets of a word that has been checked.
    fn brackets(self, word: &str) -> impl Iterator<Item = bool> {
        let steps = word.bytes().map(move |byte| self.step(byte.into()));
        steps.filter(|&step| step != 0).map(|step| step > 0)
    }
}
