//! Accepts JSON only if it is neither too deep nor too large. It reads a file, or else standard
//! input, and stops at the value that breaks a limit. It holds one string or number at a time.
//!
//! ```sh
//! echo '{"ids": [1, 2, 3]}' | cargo run --example json_guard
//! ```

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, IsTerminal, Read};
use std::process::ExitCode;
use std::{env, iter};

use json_event_parser::{JsonEvent, JsonParseError, ReaderJsonParser};
use supernatural::LazyMeasure;

const MAX_DEPTH: u64 = 16;
const MAX_VALUES: u64 = 10_000;
const MAX_TOKEN_BYTES: usize = 1 << 20;

/// For each value, how many arrays and objects it lies in, itself included. Keys are not values.
fn depths(input: impl Read) -> impl Iterator<Item = Result<u64, String>> {
    let mut parser = ReaderJsonParser::new(input).with_max_buffer_size(MAX_TOKEN_BYTES);
    let mut depth = 0;
    iter::from_fn(move || {
        loop {
            match parser.parse_next()? {
                Ok(JsonEvent::ObjectKey(_)) => {}
                Ok(JsonEvent::EndArray | JsonEvent::EndObject) => depth -= 1,
                Ok(value) => {
                    depth +=
                        u64::from(matches!(value, JsonEvent::StartArray | JsonEvent::StartObject));
                    return Some(Ok(depth));
                }
                Err(error) => return Some(Err(describe(error))),
            }
        }
    })
}

fn describe(error: JsonParseError) -> String {
    match error {
        JsonParseError::Syntax(error) => format!("is not JSON: {error}"),
        JsonParseError::Io(error) if error.kind() == ErrorKind::OutOfMemory => {
            format!("has a string or number of {MAX_TOKEN_BYTES} bytes or more")
        }
        JsonParseError::Io(error) => format!("cannot be read: {error}"),
    }
}

fn check(input: io::Result<impl Read>) -> Result<String, String> {
    let unreadable = |error: io::Error| describe(error.into());
    let mut input = BufReader::new(input.map_err(unreadable)?);
    // Windows tools may write UTF-16, which starts with a byte-order mark or has a zero at once.
    if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..] =
        input.fill_buf().map_err(unreadable)?
    {
        return Err("is not UTF-8, as JSON must be".to_owned());
    }

    let mut deepest = 0;
    let values = depths(input).map(|depth| {
        deepest = deepest.max(depth?);
        (deepest <= MAX_DEPTH)
            .then_some(())
            .ok_or_else(|| format!("is nested more than {MAX_DEPTH} deep"))
    });
    let size = values.try_lazy_len().into_answer(|size| size.try_value_up_to(MAX_VALUES))?;
    let size = size.ok_or(format!("has more than {MAX_VALUES} values"))?;
    Ok(format!("accepted: {size} values, {deepest} deep"))
}

fn main() -> ExitCode {
    let (name, verdict) = match &env::args_os().collect::<Vec<_>>()[1..] {
        [path] => (path.display().to_string(), check(File::open(path))),
        [] if !io::stdin().is_terminal() => ("the input".to_owned(), check(Ok(io::stdin()))),
        _ => ("usage:".to_owned(), Err("json_guard FILE, or json_guard < FILE".to_owned())),
    };
    match verdict {
        Ok(report) => {
            println!("{report}");
            ExitCode::SUCCESS
        }
        Err(fault) => {
            eprintln!("{name} {fault}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(text: &[u8]) -> String {
        check(Ok(text)).unwrap_or_else(|fault| fault)
    }

    #[test]
    fn counts_values_and_depth() {
        assert_eq!(verdict(b"7"), "accepted: 1 values, 0 deep");
        assert_eq!(
            verdict(b"\xef\xbb\xbf{\"a\": [1, []], \"b\": null}\r\n"),
            "accepted: 5 values, 3 deep"
        );
        let nested = |depth| verdict(("[".repeat(depth) + &"]".repeat(depth)).as_bytes());
        assert_eq!(nested(16), "accepted: 16 values, 16 deep");
        assert_eq!([nested(17), nested(129)], ["is nested more than 16 deep"; 2]);
    }

    #[test]
    fn refuses_without_reading_on() {
        let ones = format!("[{}1]", "1,".repeat(1_000_000));
        let mut unread = ones.as_bytes();
        assert_eq!(check(Ok(&mut unread)).unwrap_err(), "has more than 10000 values");
        assert!(ones.len() - unread.len() < 40_000);
        assert!(check(Ok(io::repeat(b'['))).unwrap_err().starts_with("is nested"));
        assert!(check(Ok(io::repeat(b'1'))).unwrap_err().starts_with("has a string or number"));
    }

    #[test]
    fn bad_input_names_its_cause() {
        for text in ["", "[1,", "[1]]", "{} {}", "[1}", "2^100"] {
            assert!(verdict(text.as_bytes()).starts_with("is not JSON"), "{text}");
        }
        assert_eq!(verdict(b"\xff\xfe[\0]\0"), "is not UTF-8, as JSON must be");
    }
}
