//! The interner: each distinct text gets a number.
//!
//! A large graph's table is far bigger than the caches, so a lookup costs two misses: the slot and
//! the text. This table exists, where a general one would otherwise do, to prefetch both.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;

use crate::memory::{large_filled, prefetch};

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
    /// Open addressing, a power of two long and at most half full.
    slots: Vec<Slot>,
    hasher: RandomState,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    symbol: u32,
    start: u32,
    end: u32,
}

const VACANT: Slot = Slot { hash: 0, symbol: u32::MAX, start: 0, end: 0 };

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
        &self.text[self.bounds[symbol.index()] as usize..self.bounds[symbol.index() + 1] as usize]
    }

    pub(crate) fn find(&self, text: &str) -> Option<Symbol> {
        self.probe(text, self.hash(text)).ok()
    }

    pub(crate) fn intern(&mut self, text: &str) -> Symbol {
        self.intern_hashed(text, self.hash(text))
    }

    /// Appends the symbol of each text to `symbols`, overlapping the cache misses of many.
    pub(crate) fn intern_all(&mut self, texts: &[&str], symbols: &mut Vec<Symbol>) {
        const AHEAD: usize = 12;
        let hashes: Vec<u32> = texts.iter().map(|text| self.hash(text)).collect();
        symbols.extend(texts.iter().enumerate().map(|(index, text)| {
            if let Some(&far) = hashes.get(index + 2 * AHEAD) {
                prefetch(&self.slots, self.home(far));
                let near = &self.slots[self.home(hashes[index + AHEAD])];
                prefetch(self.text.as_bytes(), near.start as usize);
            }
            self.intern_hashed(text, hashes[index])
        }));
    }

    #[inline]
    fn intern_hashed(&mut self, text: &str, hash: u32) -> Symbol {
        self.probe(text, hash).unwrap_or_else(|vacancy| self.insert(text, hash, vacancy))
    }

    /// The symbol, or the slot where it would go.
    #[inline]
    fn probe(&self, text: &str, hash: u32) -> Result<Symbol, usize> {
        let mut index = self.home(hash);
        loop {
            let slot = self.slots[index];
            if slot.symbol == VACANT.symbol {
                return Err(index);
            }
            if slot.hash == hash
                && self.text.as_bytes()[slot.start as usize..slot.end as usize] == *text.as_bytes()
            {
                return Ok(Symbol(slot.symbol));
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }

    fn insert(&mut self, text: &str, hash: u32, vacancy: usize) -> Symbol {
        let (symbol, start) = (self.count() as u32, self.text.len() as u32);
        self.text.push_str(text);
        let end = self.text.len() as u32;
        self.bounds.push(end);
        self.slots[vacancy] = Slot { hash, symbol, start, end };
        if self.count() * 2 > self.slots.len() {
            self.grow();
        }
        Symbol(symbol)
    }

    fn grow(&mut self) {
        let larger = large_filled(VACANT, self.slots.len() * 2);
        let old_slots = std::mem::replace(&mut self.slots, larger);
        for slot in old_slots.into_iter().filter(|slot| slot.symbol != VACANT.symbol) {
            let mut index = self.home(slot.hash);
            while self.slots[index].symbol != VACANT.symbol {
                index = (index + 1) & (self.slots.len() - 1);
            }
            self.slots[index] = slot;
        }
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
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
