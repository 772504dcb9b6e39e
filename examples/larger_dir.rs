//! Tells which of two directories holds more entries, reading the larger only until it is ahead.
//!
//! ```sh
//! cargo run --example larger_dir -- /usr /etc
//! ```

use std::cmp::Ordering;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

use supernatural::Fallible;
use supernatural::measure::Walk;

/// A path, and whether to list it. Symbolic links below the root are entries, but are not followed.
type Node = (PathBuf, bool);

fn children((path, is_dir): &Node) -> io::Result<impl Iterator<Item = io::Result<Node>> + use<>> {
    let named =
        |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
    let listing = is_dir.then(|| fs::read_dir(path).map_err(named)).transpose()?;
    Ok(listing.into_iter().flatten().map(|entry| {
        let entry = entry?;
        Ok((entry.path(), entry.file_type()?.is_dir()))
    }))
}

/// The number of entries at any depth below `root`.
fn entries(root: &Path) -> io::Result<Fallible<'static, io::Error>> {
    let root = (root.to_owned(), true);
    // A comparison may never need to open one side, and a mistyped name should still be reported.
    drop(children(&root)?);
    Ok(Walk::try_new(root, children).size() - 1)
}

fn compare(left: &Path, right: &Path) -> io::Result<()> {
    let (left_entries, right_entries) = (entries(left)?, entries(right)?);
    let verdict = match left_entries.try_cmp(&right_entries)? {
        Ordering::Less => "fewer entries than",
        Ordering::Equal => "as many entries as",
        Ordering::Greater => "more entries than",
    };
    let (left, right) = (left.display(), right.display());
    println!("{left} holds {verdict} {right}");
    let (left_read, right_read) = (left_entries.lower_bound(), right_entries.lower_bound());
    println!("read {left_read} entries of {left} and {right_read} of {right}");
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let outcome = match arguments.as_slice() {
        [] => compare(Path::new("src"), Path::new("tests")),
        [left, right] => compare(left, right),
        _ => Err(io::Error::other("usage: larger_dir [DIRECTORY DIRECTORY]")),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
