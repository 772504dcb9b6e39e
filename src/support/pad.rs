//! Width, fill and alignment for texts that are written piece by piece.

use std::fmt::{self, Alignment, Display, Formatter, Write};

use super::newer_std;

/// Writes `text` padded as `f` asks, on the left by default as a string is.
pub(crate) fn as_text(f: &mut Formatter<'_>, text: impl Display) -> fmt::Result {
    padded(f, Alignment::Left, text)
}

/// Writes `text` padded as `f` asks, on the right by default as a number is. It gets no sign and
/// no leading zeros, which only a numeral can be read with.
pub(crate) fn as_number(f: &mut Formatter<'_>, text: impl Display) -> fmt::Result {
    padded(f, Alignment::Right, text)
}

/// A view that prints what `write` does, padded as a string is.
pub(crate) fn view(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    newer_std::from_fn(move |f| as_text(f, newer_std::from_fn(&write)))
}

/// A precision is ignored, as it is for integers: a number or a tree cut short reads as another.
fn padded(f: &mut Formatter<'_>, default: Alignment, text: impl Display) -> fmt::Result {
    let Some(missing) = f.width() else { return write!(f, "{text}") };
    let mut held = Held { f, start: String::new(), missing };
    write!(held, "{text}")?;
    let Held { f, start, missing } = held;
    let before = match f.align().unwrap_or(default) {
        Alignment::Left => 0,
        Alignment::Center => missing / 2,
        Alignment::Right => missing,
    };
    let fill = |count| f.fill().to_string().repeat(count);
    let (before, after) = (fill(before), fill(missing - before));
    write!(f, "{before}{start}{after}")
}

/// Holds a text back only while it is narrower than the width, so it may be of any length.
struct Held<'f, 'o> {
    f: &'f mut Formatter<'o>,
    start: String,
    /// The characters that the text lacks to fill the width.
    missing: usize,
}

impl Write for Held<'_, '_> {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        self.missing -= more.chars().take(self.missing).count();
        if self.missing > 0 {
            return self.start.write_str(more);
        }
        self.f.write_str(&std::mem::take(&mut self.start))?;
        self.f.write_str(more)
    }
}
