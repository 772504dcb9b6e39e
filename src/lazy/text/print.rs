//! Printing a number: its value, its parts, and its bar diagram.

use std::fmt::{self, Debug, Display, Write};

use crate::support::error::OrPanic;
use crate::support::{newer_std, pad};
use crate::{Error, Natural, Super};

impl<N: Natural> Super<'_, N> {
    /// A view that prints the first `limit` parts in the paper's notation, then `O` if the number
    /// ended before the limit and `…` if not.
    ///
    /// Printing it forces at most `limit` parts, at O(1) each, and panics if one cannot be
    /// computed. A text that ends in `O` parses back to the same parts.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// assert_eq!(Super::from_parts([1u64, 3]).notation(5).to_string(), "1 :+ 3 :+ O");
    /// assert_eq!(Super::from_parts(1u64..).notation(2).to_string(), "1 :+ 2 :+ …");
    /// ```
    #[must_use]
    pub fn notation(&self, limit: usize) -> impl Display
    where
        N: Display,
    {
        pad::view(move |f| {
            let mut shown = 0;
            for part in self.parts().take(limit) {
                write!(f, "{part} :+ ")?;
                shown += 1;
            }
            f.write_char(if shown < limit { 'O' } else { '…' })
        })
    }

    /// A view that draws the first `columns` parts as bars, in at most `rows` lines.
    ///
    /// A bar that is cut short ends in `▲`, and `…` follows if the number did not end before the
    /// last column. Printing it forces at most `columns` parts, costs O(1) per character, and
    /// panics if a part cannot be computed.
    ///
    /// ```
    /// let number = supernatural::Super::from_parts([1u64, 3, 2, 9]);
    /// assert_eq!(number.diagram(8, 3).to_string(), " █ ▲\n ███\n████");
    /// ```
    #[must_use]
    pub fn diagram(&self, columns: usize, rows: usize) -> impl Display {
        pad::view(move |f| {
            let parts: Vec<N> = self.parts().take(columns).collect();
            let reaches = |part: &N, level: usize| {
                N::from_word(level as u64).is_some_and(|level| *part >= level)
            };
            let levels = (1..=rows).take_while(|&level| parts.iter().any(|p| reaches(p, level)));
            for level in (1..=levels.count()).rev() {
                let cell = |part| match reaches(part, level) {
                    true if level == rows && reaches(part, level + 1) => '▲',
                    true => '█',
                    false => ' ',
                };
                f.write_str(parts.iter().map(cell).collect::<String>().trim_end())?;
                f.write_str(if level > 1 { "\n" } else { "" })?;
            }
            f.write_str(if parts.len() < columns { "" } else { "…" })
        })
    }
}

/// Prints the value as `N` does, or `∞` if the number is known to be infinite.
///
/// Forces every part, and panics on the other errors of [`Super::try_value`].
impl<N: Natural + Display> Display for Super<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.try_value() {
            Err(Error::Infinite) => pad::as_number(f, '∞'),
            value => Display::fmt(&value.or_panic(), f),
        }
    }
}

/// Prints the parts that are already forced, and never forces one.
///
/// They end in `O` for the end, `∞` for [`Super::infinity`], `?` for what is not forced yet, or `…`
/// after 16 runs of equal parts (1,024 with `{:#?}`). A long run prints as `1 (×1000)`.
impl<N: Natural> Debug for Super<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let limit = if f.alternate() { 1024 } else { 16 };
        pad::as_text(f, newer_std::from_fn(|f| self.write_known(limit, f)))
    }
}

impl<N: Natural> Super<'_, N> {
    fn write_known(&self, limit: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_SPELLED_OUT: u64 = 8;
        let mut reader = self.reader();
        for shown in 0.. {
            let Some(run) = reader.next_known() else { break };
            if shown == limit {
                return f.write_char('…');
            }
            let (open, close) = if N::LAZY { ("(", ")") } else { ("", "") };
            let part = newer_std::from_fn(|f| write!(f, "{open}{:?}{close}", run.part));
            match run.count() {
                count @ ..=LONGEST_SPELLED_OUT => {
                    (0..count).try_for_each(|_| write!(f, "{part} :+ "))?;
                }
                count => write!(f, "{part} (×{count}) :+ ")?,
            }
        }
        f.write_char(match (reader.is_at_end(), reader.ends_in_ones()) {
            (true, _) => 'O',
            (_, true) => '∞',
            _ => '?',
        })
    }
}
