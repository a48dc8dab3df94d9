//! The interner: each distinct text gets a number.
//!
//! A large graph's table is far bigger than the caches, so the time of a lookup is that of its
//! cache misses. A short text stands inside its slot, which makes that one miss, and the misses of
//! many lookups are started ahead. A general hash table could do neither.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use foldhash::fast::RandomState;

use crate::base::memory::{large_filled, prefetch, reserve_large, reserve_large_text};

/// The most bytes that fit in a slot.
const SHORT: usize = 24;
/// The low bits of a tag. They hold a short text's length plus one, or all ones for a long text.
const LENGTH_BITS: u32 = 0b11111;

/// An interned text. Symbols are numbered from 0 in the order of first appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(u32);

impl Symbol {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Symbols {
    /// Every text, end to end.
    text: String,
    /// Symbol `n` is `text[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<u32>,
    /// A hash table with linear probing. Its length is a power of two, and a third or more is vacant.
    slots: Vec<Slot>,
    hasher: RandomState,
}

/// Aligned, so that no slot lies across two cache lines.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
struct Slot {
    /// All bytes of a short text. For a long one, the first two are its range in [`Symbols::text`].
    words: [u64; 3],
    /// The text's hash, above its [`LENGTH_BITS`]. Zero in a vacant slot.
    tag: u32,
    symbol: u32,
}

impl Slot {
    fn is_long(&self) -> bool {
        self.tag & LENGTH_BITS == LENGTH_BITS
    }

    fn long_range(&self) -> Range<usize> {
        self.words[0] as usize..self.words[1] as usize
    }
}

impl Default for Symbols {
    fn default() -> Self {
        let (slots, hasher) = (vec![Slot::default(); 256], RandomState::default());
        Self { text: String::new(), bounds: vec![0], slots, hasher }
    }
}

impl Symbols {
    pub(crate) fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The bytes of all texts together.
    pub(crate) fn total_length(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub(crate) fn text(&self, symbol: Symbol) -> &str {
        &self.text[self.range(symbol)]
    }

    /// Calls `visit` with each text in turn, overlapping the cache misses of many.
    pub(crate) fn for_each_text<'a>(
        &'a self,
        mut symbols: impl Iterator<Item = Symbol>,
        mut visit: impl FnMut(&'a str),
    ) {
        let (mut chunk, mut ranges) = (Vec::new(), Vec::new());
        loop {
            chunk.extend(symbols.by_ref().take(256));
            if chunk.is_empty() {
                return;
            }
            ranges.extend(chunk.drain(..).map(|symbol| self.range(symbol)));
            ranges.iter().for_each(|range| self.prefetch_text(range));
            ranges.drain(..).for_each(|range| visit(&self.text[range]));
        }
    }

    /// Makes room for the names of a text of `size` bytes. Room that stays unused costs nothing.
    pub(super) fn reserve_for(&mut self, size: usize) {
        reserve_large_text(&mut self.text, size / 2);
        reserve_large(&mut self.bounds, size / 32);
    }

    pub(crate) fn find(&self, text: &str) -> Option<Symbol> {
        self.look_up(|| text, &self.key(text.as_bytes())).ok()
    }

    pub(crate) fn intern(&mut self, text: &str) -> Symbol {
        self.intern_keyed(|| text, &self.key(text.as_bytes()))
    }

    /// Appends the symbol of each of these parts of `source`, overlapping the cache misses of many.
    pub(crate) fn intern_all(
        &mut self,
        source: &str,
        parts: &[Range<u32>],
        symbols: &mut Vec<Symbol>,
    ) {
        const CHUNK: usize = 64;
        let range = |part: &Range<u32>| part.start as usize..part.end as usize;
        let mut keys = [Slot::default(); CHUNK];
        for chunk in parts.chunks(CHUNK) {
            let mut has_long = false;
            for (key, part) in keys.iter_mut().zip(chunk) {
                *key = self.key(&source.as_bytes()[range(part)]);
                prefetch(&self.slots, self.first_slot(key.tag));
                prefetch(&self.slots, self.first_slot(key.tag) + 1);
                has_long |= key.is_long();
            }
            if has_long {
                for key in keys[..chunk.len()].iter().filter(|key| key.is_long()) {
                    self.prefetch_text(&self.slots[self.probe(key.tag, |_| true)].long_range());
                }
            }
            symbols.extend(
                keys.iter()
                    .zip(chunk)
                    .map(|(key, part)| self.intern_keyed(|| &source[range(part)], key)),
            );
        }
    }

    /// The slot that a text would have, without its symbol and a long text's range.
    #[inline(always)]
    fn key(&self, bytes: &[u8]) -> Slot {
        let length = bytes.len();
        let mut hasher = self.hasher.build_hasher();
        let (words, length_bits) = if length <= SHORT {
            let words = words_of(bytes);
            words.into_iter().for_each(|word| hasher.write_u64(word));
            (words, length as u32 + 1)
        } else {
            hasher.write(bytes);
            ([0; 3], LENGTH_BITS)
        };
        let hash = hasher.finish();
        Slot { words, tag: (hash ^ hash >> 32) as u32 & !LENGTH_BITS | length_bits, symbol: 0 }
    }

    #[inline(always)]
    fn intern_keyed<'t>(&mut self, text: impl Fn() -> &'t str, key: &Slot) -> Symbol {
        self.look_up(&text, key).unwrap_or_else(|vacancy| self.insert(text(), *key, vacancy))
    }

    /// The symbol, or the slot where it would go. A short text's key is enough to find it.
    #[inline(always)]
    fn look_up<'t>(&self, text: impl Fn() -> &'t str, key: &Slot) -> Result<Symbol, usize> {
        let index = self.probe(key.tag, |slot| match key.is_long() {
            true => self.text.as_bytes()[slot.long_range()] == *text().as_bytes(),
            false => (0..3).fold(0, |bits, word| bits | slot.words[word] ^ key.words[word]) == 0,
        });
        match self.slots[index] {
            Slot { tag: 0, .. } => Err(index),
            Slot { symbol, .. } => Ok(Symbol(symbol)),
        }
    }

    /// The first slot that is vacant, or that has this tag and which `accepts` takes.
    #[inline(always)]
    fn probe(&self, tag: u32, accepts: impl Fn(&Slot) -> bool) -> usize {
        let mut index = self.first_slot(tag);
        loop {
            let slot = &self.slots[index];
            if slot.tag == tag && accepts(slot) || slot.tag == 0 {
                return index;
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(never)]
    fn insert(&mut self, text: &str, mut slot: Slot, vacancy: usize) -> Symbol {
        slot.symbol = self.count() as u32;
        if slot.is_long() {
            slot.words = [self.text.len(), self.text.len() + text.len(), 0].map(|it| it as u64);
        }
        self.text.push_str(text);
        self.bounds.push(self.text.len() as u32);
        self.slots[vacancy] = slot;
        if self.count() * 3 > self.slots.len() * 2 {
            self.grow();
        }
        Symbol(slot.symbol)
    }

    fn grow(&mut self) {
        let larger = large_filled(Slot::default(), self.slots.len() * 2);
        let old_slots = std::mem::replace(&mut self.slots, larger);
        for slot in old_slots.into_iter().filter(|slot| slot.tag != 0) {
            let index = self.probe(slot.tag, |_| false);
            self.slots[index] = slot;
        }
    }

    #[inline]
    fn range(&self, symbol: Symbol) -> Range<usize> {
        self.bounds[symbol.index()] as usize..self.bounds[symbol.index() + 1] as usize
    }

    /// Prefetches both ends, since a text may lie across two cache lines.
    #[inline]
    fn prefetch_text(&self, range: &Range<usize>) {
        prefetch(self.text.as_bytes(), range.start);
        prefetch(self.text.as_bytes(), range.end);
    }

    /// By the tag's high bits, so that slots keep their order and growing writes from start to end.
    #[inline]
    fn first_slot(&self, tag: u32) -> usize {
        ((u64::from(tag) * self.slots.len() as u64) >> 32) as usize
    }
}

/// The start, the middle and the end of a short text. They overlap, and hold every byte of it.
#[inline(always)]
fn words_of(bytes: &[u8]) -> [u64; 3] {
    fn three<const N: usize>(bytes: &[u8]) -> Option<[[u8; N]; 3]> {
        let last = bytes.len().checked_sub(N)?;
        Some([*bytes.first_chunk()?, *bytes[last / 2..].first_chunk()?, *bytes.last_chunk()?])
    }
    let fours = || three(bytes).map(|parts| parts.map(|it| u32::from_le_bytes(it).into()));
    let ones = || three(bytes).map(|parts| parts.map(|[byte]| byte.into()));
    let eights = three(bytes).map(|parts| parts.map(u64::from_le_bytes));
    eights.or_else(fours).or_else(ones).unwrap_or([0; 3])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_of_any_length_are_numbered_as_a_map_would() {
        let mut random = fastrand::Rng::with_seed(1);
        let texts: Vec<String> = (0..20_000)
            .map(|_| {
                // Texts that differ in one byte or in their length alone are the likeliest to be confused.
                let mut bytes = vec![random.u8(..2) * b'a'; random.usize(..2 * SHORT)];
                if let Some(byte) = bytes.get_mut(random.usize(..2 * SHORT)) {
                    *byte = random.u8(b'b'..b'e');
                }
                String::from_utf8(bytes).unwrap()
            })
            .collect();
        let mut end = 0;
        let mut next_part = |text: &String| {
            end += text.len() as u32;
            end - text.len() as u32..end
        };
        let parts = Vec::from_iter(texts.iter().map(&mut next_part));
        let (mut symbols, mut found) = (Symbols::default(), Vec::new());
        symbols.intern_all(&texts.concat(), &parts, &mut found);

        let mut numbers = std::collections::HashMap::new();
        assert_eq!(found.len(), texts.len());
        for (text, symbol) in texts.iter().map(String::as_str).zip(found) {
            let next = numbers.len();
            assert_eq!(symbol.index(), *numbers.entry(text).or_insert(next));
            assert_eq!((symbols.text(symbol), symbols.find(text)), (text, Some(symbol)));
        }
        assert_eq!(symbols.find("f"), None);
    }
}
