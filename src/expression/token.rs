//! Cutting an expression into tokens.

use num_bigint::BigUint;

use super::Operator;
use super::scientific::{self, Scientific};
use crate::ParseError;
use crate::text::{digits, trimmed};

/// Which spellings a text may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grammar {
    /// That of `Giant`.
    Plain,
    /// That of `Formula`, which also has arrows, superscripts, `1e100`, `mod` and `⋅`.
    Extended,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Number(BigUint),
    Scientific(Scientific),
    Superscript(BigUint),
    Name(&'t str),
    Operator(Operator),
    /// An opening bracket, by the one that closes it.
    Open(char),
    Close(char),
    Equals,
    Semicolon,
    End,
}

#[derive(Clone)]
pub(super) struct Tokens<'t> {
    text: &'t str,
    rest: &'t str,
    grammar: Grammar,
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str, grammar: Grammar) -> Self {
        Self { text, rest: trimmed(text), grammar }
    }

    pub(super) fn is_extended(&self) -> bool {
        self.grammar == Grammar::Extended
    }

    pub(super) fn fault(&self, at: &str, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.text, at, cause)
    }

    /// If a definition starts here, moves past its name and `=`, and returns the name.
    pub(super) fn definition(&mut self) -> Option<&'t str> {
        let start = self.rest.trim_start();
        let (name, after) =
            start.starts_with(|c: char| c.is_ascii_alphabetic()).then(|| word(start))?;
        self.rest = after.trim_start().strip_prefix('=')?;
        Some(name)
    }

    /// The next token, and the text from its start.
    pub(super) fn next(&mut self) -> Result<(Token<'t>, &'t str), ParseError> {
        let at = self.rest.trim_start();
        let Some(first) = at.chars().next() else { return Ok((Token::End, at)) };
        self.rest = &at[first.len_utf8()..];
        let token = match first {
            '+' => Token::Operator(Operator::Add),
            '-' | '−' => Token::Operator(Operator::Sub),
            '*' if at.starts_with("**") => {
                self.rest = &at[2..];
                Token::Operator(Operator::Pow)
            }
            '*' | '×' | '·' => Token::Operator(Operator::Mul),
            '⋅' if self.is_extended() => Token::Operator(Operator::Mul),
            '/' | '÷' => Token::Operator(Operator::Div),
            '%' => Token::Operator(Operator::Rem),
            '^' | '↑' if self.is_extended() => {
                self.rest = at.trim_start_matches(first);
                match (at.len() - self.rest.len()) / first.len_utf8() {
                    1 => Token::Operator(Operator::Pow),
                    2 => Token::Operator(Operator::Tetrate),
                    _ => return Err(self.fault(at, "an operator has at most two arrows")),
                }
            }
            '^' => Token::Operator(Operator::Pow),
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(first),
            '=' => Token::Equals,
            ';' => Token::Semicolon,
            '0'..='9' => self.number(at)?,
            _ if self.is_extended() && SUPERSCRIPTS.contains(&first) => self.superscript(at)?,
            _ if first.is_ascii_alphabetic() => Token::Name(self.take_word(at)),
            _ => return Err(self.fault(at, self.why_not(first))),
        };
        Ok((token, at))
    }

    fn number(&mut self, at: &'t str) -> Result<Token<'t>, ParseError> {
        if self.is_extended()
            && let Some((number, rest)) = scientific::read(self.text, at)?
        {
            self.rest = rest;
            return Ok(Token::Scientific(number));
        }
        Ok(Token::Number(digits::numeral(self.text, self.take_word(at))?))
    }

    fn take_word(&mut self, at: &'t str) -> &'t str {
        let whole;
        (whole, self.rest) = word(at);
        whole
    }

    fn superscript(&mut self, at: &'t str) -> Result<Token<'t>, ParseError> {
        self.rest = at.trim_start_matches(SUPERSCRIPTS);
        let digit = |raised| SUPERSCRIPTS.into_iter().zip('0'..).find(|pair| pair.0 == raised);
        let plain: String = at.chars().map_while(digit).map(|pair| pair.1).collect();
        let exponent = digits::numeral(&plain, &plain);
        exponent.map(Token::Superscript).map_err(|error| self.fault(at, error.cause()))
    }

    /// What is wrong with a character that starts no token.
    fn why_not(&self, stray: char) -> String {
        match (stray, self.is_extended()) {
            (',', _) => "a comma cannot stand in a number; group digits with `_`".into(),
            ('.', false) => "a point cannot stand in a number; only whole numbers are exact".into(),
            ('.', true) => "a point can stand only in a whole number such as `2.5e7`".into(),
            ('!', true) => "a factorial cannot be part of a formula; write it as a product".into(),
            ('⁻', true) => "an exponent cannot be negative; only whole numbers are exact".into(),
            _ => format!("unexpected character {stray:?}"),
        }
    }
}

/// Splits after the leading ASCII letters, digits and underscores.
fn word(text: &str) -> (&str, &str) {
    let is_inside = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    // A numeral can be long, and whole blocks are checked without a branch for each byte.
    let blocks = text.as_bytes().as_chunks::<32>().0.iter();
    let whole =
        blocks.take_while(|block| block.iter().fold(true, |all, byte| all & is_inside(byte)));
    let start = 32 * whole.count();
    text.split_at(start + text.bytes().skip(start).take_while(is_inside).count())
}
