//! Bit strings, a word at a time.

use num_bigint::BigUint;

use super::error::Limit;

/// The longest bit string that the crate builds from a more compact form: 128 MiB.
pub(crate) const MAX_BITS: Limit = Limit(1 << 30, "bits in a bit string");

/// The word that holds bit `position` of a string that is in memory.
#[inline]
pub(crate) fn word_index(position: u64) -> usize {
    (position / 64) as usize
}

/// The word of `n` at `index`, in O(1).
#[inline]
pub(crate) fn word(n: &BigUint, index: usize) -> Option<u64> {
    // Only the iterator over a `BigUint`'s own digits can skip, and those are as wide as a pointer.
    if cfg!(target_pointer_width = "64") {
        return n.iter_u64_digits().nth(index);
    }
    let mut halves = n.iter_u32_digits();
    let low = halves.nth(index.checked_mul(2)?)?;
    Some(u64::from(low) | u64::from(halves.next().unwrap_or(0)) << 32)
}

/// A word whose lowest `count` bits, at most 64, are ones.
#[inline]
pub(crate) fn low_ones(count: u64) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

/// `BigUint::from`, without its loop for what fits a word.
#[inline]
pub(crate) fn from_u128(n: u128) -> BigUint {
    u64::try_from(n).map_or_else(|_| n.into(), BigUint::from)
}

pub(crate) fn from_words(words: impl AsRef<[u64]>) -> BigUint {
    #[expect(clippy::cast_possible_truncation, reason = "each word is cut into its halves")]
    let halves = match words.as_ref() {
        [] => return BigUint::ZERO,
        [word] => return (*word).into(),
        words => words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect(),
    };
    // The halves are copied once more, so words that are owned go first.
    drop(words);
    BigUint::new(halves)
}

/// The `count` bits, at most 64, from position `start`. Bits beyond the number are zero.
#[inline]
pub(crate) fn read(n: &BigUint, start: u64, count: u64) -> u64 {
    let word = |index| u128::from(word(n, index).unwrap_or(0));
    let pair = word(word_index(start)) | word(word_index(start) + 1) << 64;
    #[expect(clippy::cast_possible_truncation, reason = "the lower word is wanted")]
    let low = (pair >> (start % 64)) as u64;
    low & low_ones(count)
}

/// Sets the ones of `value`, from position `start`. The words must reach the highest.
#[inline]
pub(crate) fn set(words: &mut [u64], start: u64, value: u64) {
    let (index, offset) = (word_index(start), start % 64);
    for (index, half) in [(index, value << offset), (index + 1, value >> 1 >> (63 - offset))] {
        if half != 0 {
            words[index] |= half;
        }
    }
}

/// The `count` bits of `n` from position `start`, in O(`count`).
pub(crate) fn slice(n: &BigUint, start: u64, count: u64) -> BigUint {
    if count <= 64 {
        return read(n, start, count).into();
    }
    let (first, offset) = (word_index(start), start % 64);
    let end = n.iter_u64_digits().len().min(word_index(start + count) + 1);
    let mut words: Vec<u64> = (first..end).map(|index| word(n, index).unwrap_or(0)).collect();
    if let Some(last) = words.get_mut(word_index(offset + count)) {
        *last &= low_ones((offset + count) % 64);
    }
    from_words(words) >> offset
}

/// The lengths of the runs of equal bits in `n`, from the lowest up to its leading one.
pub(crate) fn runs(n: &BigUint) -> impl Iterator<Item = u64> + use<> {
    let (words, end) = (n.to_u64_digits(), n.bits());
    let (mut at, mut bit) = (0, n.bit(0));
    std::iter::from_fn(move || {
        let start = (at < end).then_some(at)?;
        let flip = if bit { u64::MAX } else { 0 };
        while let Some(word) = words.get(word_index(at)) {
            let changes = (word ^ flip) >> (at % 64);
            if changes != 0 {
                at += u64::from(changes.trailing_zeros());
                break;
            }
            at += 64 - at % 64;
        }
        bit = !bit;
        Some(at - start)
    })
}

/// The positions of the ones in `n`, from the lowest.
pub(crate) fn ones(n: &BigUint) -> impl Iterator<Item = u64> + use<> {
    (0..).step_by(64).zip(n.to_u64_digits()).flat_map(|(base, word)| {
        let cleared = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
        cleared
            .take_while(|&word| word != 0)
            .map(move |word| base + u64::from(word.trailing_zeros()))
    })
}

/// A bit string that grows at its high end.
#[derive(Default)]
pub(crate) struct Writer {
    words: Vec<u64>,
    len: u64,
}

impl Writer {
    pub(crate) fn with_capacity(bits: u64) -> Self {
        Self { words: Vec::with_capacity(word_index(bits) + 1), len: 0 }
    }

    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    /// Appends the lowest `count` bits of `word`, at most 64. Its other bits must be zero.
    #[inline]
    pub(crate) fn push_word(&mut self, word: u64, count: u64) {
        let used = self.len % 64;
        match self.words.last_mut() {
            Some(last) if used > 0 => {
                *last |= word << used;
                if used + count > 64 {
                    self.words.push(word >> (64 - used));
                }
            }
            _ if count > 0 => self.words.push(word),
            _ => {}
        }
        self.len += count;
    }

    pub(crate) fn push_run(&mut self, bit: bool, count: u64) {
        let fill = if bit { u64::MAX } else { 0 };
        let head = count.min(self.len.wrapping_neg() % 64);
        self.push_word(fill & low_ones(head), head);
        let (whole_words, tail) = (word_index(count - head), (count - head) % 64);
        self.words.resize(self.words.len() + whole_words, fill);
        self.len += count - head - tail;
        self.push_word(fill & low_ones(tail), tail);
    }

    /// Appends `n` as `count` bits, which must be enough for it.
    pub(crate) fn push_number(&mut self, n: &BigUint, count: u64) {
        let end = self.len + count;
        for word in n.iter_u64_digits() {
            self.push_word(word, (end - self.len).min(64));
        }
        self.push_run(false, end - self.len);
    }

    /// Flips every bit.
    pub(crate) fn invert(&mut self) {
        self.words.iter_mut().for_each(|word| *word = !*word);
        if let Some(last) = self.words.last_mut() {
            *last &= u64::MAX >> (self.len.wrapping_neg() % 64);
        }
    }

    pub(crate) fn finish(self) -> BigUint {
        from_words(self.words)
    }
}
