//! Printing: decimal where that is practical, and an exact expression beyond.

use std::collections::HashMap;
use std::fmt::{self, Debug, Display, Formatter, Write};

use num_bigint::BigUint;

use crate::dense;
use crate::expression::{MAX_DECIMAL_BITS, NAMED_BITS, NAMED_EVERY};
use crate::giant::Giant;
use crate::support::newer_std;
use crate::support::{bits, pad, stack};
use crate::text::{abbreviated, digits};

/// Any number of up to this many bits prints in decimal.
const ALWAYS_DECIMAL_BITS: u64 = 1 << 16;

/// Prints the number exactly, in a form that `FromStr` reads back.
///
/// That is decimal up to 2^16 bits, and up to 2^23 bits if an eighth of them are in dense
/// stretches. Beyond, it is a sum of terms such as `3*2^2^65536 - 1`, where a part that repeats is
/// named once, as in `t1 = 2^65536; 2^(t1 + 1) + 2^t1`. The text grows with the number's size in
/// memory.
impl Display for Giant {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let is_ordinary = |bits| {
            bits <= ALWAYS_DECIMAL_BITS || bits <= MAX_DECIMAL_BITS.min(8 * self.dense_bits())
        };
        if self.small_bits().is_some_and(is_ordinary)
            && let Ok(n) = self.expanded()
        {
            return digits::write_decimal(&n, f);
        }
        let mut printer = Printer { names: HashMap::new(), is_abbreviated: false };
        let mut text = String::new();
        for part in shared_parts(self) {
            write!(text, "t{} = ", printer.names.len() + 1)?;
            printer.sum(&mut text, &part)?;
            text.push_str("; ");
            printer.names.insert(part, printer.names.len() + 1);
        }
        printer.sum(&mut text, self)?;
        pad::as_number(f, text)
    }
}

/// Prints at most 160 bytes and an ellipsis: decimal up to 128 bits, and otherwise the start of an
/// expression in which long numerals are cut short.
impl Debug for Giant {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(n) = num_traits::ToPrimitive::to_u128(self) {
            return Debug::fmt(&n, f);
        }
        let printer = Printer { names: HashMap::new(), is_abbreviated: true };
        pad::as_number(f, abbreviated(newer_std::from_fn(|f| printer.sum(f, self))))
    }
}

macro_rules! radix {
    ($($Radix:ident),*) => {$(
        /// Prints every digit as `BigUint` does, or beyond 2^30 bits what `Display` does.
        impl fmt::$Radix for Giant {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                match self.expanded() {
                    Ok(n) => fmt::$Radix::fmt(&*n, f),
                    Err(_) => Display::fmt(self, f),
                }
            }
        }
    )*};
}
radix!(Binary, Octal, LowerHex, UpperHex);

/// The odd parts and exponents within `number` that get names, each after those that it uses. They
/// are the long ones that repeat, and one at every [`NAMED_EVERY`] levels of nesting.
fn shared_parts(number: &Giant) -> Vec<Giant> {
    fn visit(number: &Giant, uses: &mut HashMap<Giant, u64>, order: &mut Vec<Giant>) {
        let terms = number.node().into_iter().flat_map(|node| &node.terms);
        for part in terms.flat_map(|term| [&term.odd, &term.exponent]) {
            if part.small_bits().is_none_or(|bits| bits >= NAMED_BITS) {
                let count = uses.entry(part.clone()).and_modify(|count| *count += 1).or_insert(1);
                if *count == 1 {
                    stack::grow(|| visit(part, uses, order));
                    order.push(part.clone());
                }
            }
        }
    }
    let (mut uses, mut order) = (HashMap::new(), Vec::new());
    visit(number, &mut uses, &mut order);
    // For each part, how deep its text nests.
    let mut depths: HashMap<Giant, u64> = HashMap::new();
    order.retain(|part| {
        let terms = part.node().into_iter().flat_map(|node| &node.terms);
        let depth = 1 + terms.filter_map(|term| depths.get(&term.exponent)).max().unwrap_or(&0);
        let is_named = uses[part] > 1 || depth == NAMED_EVERY;
        depths.insert(part.clone(), if is_named { 0 } else { depth });
        is_named
    });
    order
}

struct Printer {
    names: HashMap<Giant, usize>,
    is_abbreviated: bool,
}

impl Printer {
    /// Writes the terms from the highest.
    fn sum(&self, out: &mut dyn Write, number: &Giant) -> fmt::Result {
        let Some(node) = number.node() else { return self.operand(out, number) };
        for (index, term) in node.terms.iter().rev().enumerate() {
            if index > 0 {
                out.write_str(if term.is_negative { " - " } else { " + " })?;
            }
            match term.exponent.small() {
                Some(zeros @ ..64) if zeros + term.width() <= 64 => {
                    write!(out, "{}", &term.odd << zeros)?;
                }
                Some(0) => self.operand(out, &term.odd)?,
                _ => {
                    if term.odd != Giant::ONE {
                        self.operand(out, &term.odd)?;
                        out.write_char('*')?;
                    }
                    out.write_str("2^")?;
                    stack::grow(|| self.operand(out, &term.exponent))?;
                }
            }
        }
        Ok(())
    }

    /// Writes a number so that it can follow `^`.
    fn operand(&self, out: &mut dyn Write, number: &Giant) -> fmt::Result {
        if let Some(name) = self.names.get(number) {
            return write!(out, "t{name}");
        }
        match (number.dense(), number.node().map(|node| &*node.terms)) {
            (Some(n), _) => self.numeral(out, &n),
            (_, Some([only])) if only.odd == Giant::ONE => self.sum(out, number),
            _ => {
                out.write_char('(')?;
                self.sum(out, number)?;
                out.write_char(')')
            }
        }
    }

    fn numeral(&self, out: &mut dyn Write, n: &BigUint) -> fmt::Result {
        match n.bits() {
            bits @ 65.. if n.trailing_zeros() == Some(bits - 1) => write!(out, "2^{}", bits - 1),
            bits @ 129.. if self.is_abbreviated => {
                // The first and the last eight hexadecimal digits.
                let (high, low) = (n >> (bits.next_multiple_of(4) - 32), bits::slice(n, 0, 32));
                write!(out, "{high:#x}…{low:08x} ({bits} bits)")
            }
            ..=MAX_DECIMAL_BITS => out.write_str(&dense::to_decimal(n)),
            _ => write!(out, "{n:#x}"),
        }
    }
}
