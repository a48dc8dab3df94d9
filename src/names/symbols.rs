//! The interner: each distinct text gets a number.
//!
//! A large graph's table is far bigger than the caches, so a lookup misses them three times: for the
//! slot, the bounds and the text. A general hash table could not prefetch these, and this one does.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use foldhash::fast::RandomState;

use crate::base::memory::{large_filled, prefetch, reserve_large, reserve_large_text};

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
    /// A hash table with linear probing. Its length is a power of two, and it is at most half full.
    slots: Vec<Slot>,
    hasher: RandomState,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    symbol: u32,
}

const VACANT: Slot = Slot { hash: 0, symbol: u32::MAX };

impl Default for Symbols {
    fn default() -> Self {
        let hasher = RandomState::default();
        Self { text: String::new(), bounds: vec![0], slots: vec![VACANT; 512], hasher }
    }
}

impl Symbols {
    pub(crate) fn count(&self) -> usize {
        self.bounds.len() - 1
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
        self.look_up(text, self.hash(text)).ok()
    }

    pub(crate) fn intern(&mut self, text: &str) -> Symbol {
        self.intern_hashed(text, self.hash(text))
    }

    /// Appends the symbol of each text to `symbols`, overlapping the cache misses of many.
    pub(crate) fn intern_all(&mut self, texts: &[&str], symbols: &mut Vec<Symbol>) {
        // Each text passes four stages, `AHEAD` steps apart: prefetch its slot, prefetch the bounds
        // of the symbol that the slot suggests, prefetch that symbol's text, and then look it up.
        const AHEAD: usize = 12;
        let hashes: Vec<u32> = texts.iter().map(|text| self.hash(text)).collect();
        let mut guesses = [VACANT.symbol; 2 * AHEAD];
        for step in 0..texts.len() + 3 * AHEAD {
            let hash_at = |stage: usize| hashes.get(step.wrapping_sub(stage * AHEAD)).copied();
            if let Some(hash) = hash_at(0) {
                prefetch(&self.slots, self.first_slot(hash));
            }
            if let Some(hash) = hash_at(1) {
                let guess = self.slots[self.probe(hash, |_| true)].symbol;
                prefetch(&self.bounds, guess as usize);
                guesses[step % guesses.len()] = guess;
            }
            let guess = guesses[(step + AHEAD) % guesses.len()];
            if guess != VACANT.symbol {
                self.prefetch_text(&self.range(Symbol(guess)));
            }
            if let Some(hash) = hash_at(3) {
                symbols.push(self.intern_hashed(texts[step - 3 * AHEAD], hash));
            }
        }
    }

    #[inline]
    fn intern_hashed(&mut self, text: &str, hash: u32) -> Symbol {
        self.look_up(text, hash).unwrap_or_else(|vacancy| self.insert(text, hash, vacancy))
    }

    /// The symbol, or the slot where it would go.
    #[inline(always)]
    fn look_up(&self, text: &str, hash: u32) -> Result<Symbol, usize> {
        let is_same = |symbol| self.text.as_bytes()[self.range(symbol)] == *text.as_bytes();
        let index = self.probe(hash, is_same);
        match self.slots[index].symbol {
            u32::MAX => Err(index),
            symbol => Ok(Symbol(symbol)),
        }
    }

    /// The first slot that is vacant, or that has this hash and a symbol which `accepts` takes.
    #[inline(always)]
    fn probe(&self, hash: u32, accepts: impl Fn(Symbol) -> bool) -> usize {
        let mut index = self.first_slot(hash);
        loop {
            let slot = self.slots[index];
            if slot.symbol == VACANT.symbol || slot.hash == hash && accepts(Symbol(slot.symbol)) {
                return index;
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }

    fn insert(&mut self, text: &str, hash: u32, vacancy: usize) -> Symbol {
        let symbol = self.count() as u32;
        self.text.push_str(text);
        self.bounds.push(self.text.len() as u32);
        self.slots[vacancy] = Slot { hash, symbol };
        if self.count() * 2 > self.slots.len() {
            self.grow();
        }
        Symbol(symbol)
    }

    fn grow(&mut self) {
        let larger = large_filled(VACANT, self.slots.len() * 2);
        let old_slots = std::mem::replace(&mut self.slots, larger);
        for slot in old_slots.into_iter().filter(|slot| slot.symbol != VACANT.symbol) {
            let index = self.probe(slot.hash, |_| false);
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

    #[inline]
    fn first_slot(&self, hash: u32) -> usize {
        hash as usize & (self.slots.len() - 1)
    }

    #[inline]
    fn hash(&self, text: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(text.as_bytes());
        let hash = hasher.finish();
        (hash ^ hash >> 32) as u32
    }
}
