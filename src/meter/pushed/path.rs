//! The place that a serializer has got to.
//!
//! The notation is that of the crate `serde_path_to_error`. That is not used, because its
//! serializer loses the path inside a `Some` or a newtype.

use std::cell::RefCell;
use std::fmt::{self, Display, Formatter};

/// How a value is reached from the one that holds it.
#[derive(Clone, Copy)]
pub(super) enum Turn {
    /// The only contents of a `Some` or a newtype.
    Inner,
    NextItem,
    Field(&'static str),
    Key,
    /// The value that goes with the latest key.
    Value,
}

/// Follows a serializer through a value. `()` is the one that does nothing.
pub(super) trait Trail: Copy {
    /// The next value lies inside `depth` others.
    #[inline]
    fn turn(self, _depth: usize, _turn: Turn) {}

    /// The current value has no contents, and has this text.
    #[inline]
    fn name(self, _text: impl Display) {}
}

impl Trail for () {}

/// One segment for each value that the current one lies in.
#[derive(Default)]
pub(super) struct Path(RefCell<Vec<Segment>>);

enum Segment {
    Inner,
    Index(u64),
    Field(&'static str),
    /// Inside a key, whose text may be known by now.
    Key(Option<String>),
    /// At the value of a key with this text.
    Value(Option<String>),
}

impl Trail for &Path {
    fn turn(self, depth: usize, turn: Turn) {
        let mut segments = self.0.borrow_mut();
        let sibling = segments.drain(depth - 1..).next();
        segments.push(match (turn, sibling) {
            (Turn::Inner, _) => Segment::Inner,
            (Turn::NextItem, Some(Segment::Index(index))) => Segment::Index(index + 1),
            (Turn::NextItem, _) => Segment::Index(0),
            (Turn::Field(name), _) => Segment::Field(name),
            (Turn::Key, _) => Segment::Key(None),
            (Turn::Value, Some(Segment::Key(text))) => Segment::Value(text),
            (Turn::Value, _) => Segment::Value(None),
        });
    }

    fn name(self, text: impl Display) {
        let mut segments = self.0.borrow_mut();
        // A newtype of a string has that string for its text, but a tuple has none.
        let holder = segments.iter_mut().rfind(|segment| !matches!(segment, Segment::Inner));
        if let Some(Segment::Key(key)) = holder {
            let mut written = String::new();
            *key = fmt::write(&mut written, format_args!("{text}")).is_ok().then_some(written);
        }
    }
}

impl Display for Path {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut dot = "";
        for segment in self.0.borrow().iter() {
            match segment {
                Segment::Inner => continue,
                Segment::Key(_) => break,
                Segment::Index(index) => write!(f, "[{index}]")?,
                Segment::Field(name) => write!(f, "{dot}{name}")?,
                Segment::Value(key) => write!(f, "{dot}{}", key.as_deref().unwrap_or("?"))?,
            }
            dot = ".";
        }
        if dot.is_empty() { f.write_str(".") } else { Ok(()) }
    }
}
