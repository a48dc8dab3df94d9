//! Interns names while the parser goes on.
//!
//! A parser only numbers each name that it meets. The texts are interned in batches, on another
//! thread if there are many, and the symbols are looked up by those numbers afterwards.

use std::mem::take;
use std::ops::Range;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

use foldhash::HashMap;

use super::{Symbol, Symbols};
use crate::base::memory::reserve_large;

const BATCH: usize = 2048;
/// Below this many bytes, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 256 << 10;

/// One appearance of a name, numbered across all files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mention(pub u32);

/// The symbol of every mention.
#[derive(Debug, Default)]
pub(crate) struct Mentions {
    symbols: Vec<Symbol>,
    /// The mentions that are values and not names, in ascending order.
    values: Vec<Mention>,
    /// Other spellings of names, such as `./a.h` for the `a.h` of a depfile.
    aliases: HashMap<Symbol, Symbol>,
}

impl Mentions {
    #[inline]
    pub(crate) fn symbol(&self, mention: Mention) -> Symbol {
        self.symbols[mention.0 as usize]
    }

    pub(crate) fn all(&self) -> &[Symbol] {
        &self.symbols
    }

    pub(crate) fn symbols(&self, mentions: Range<u32>) -> &[Symbol] {
        &self.symbols[mentions.start as usize..mentions.end as usize]
    }

    #[cfg(feature = "import")]
    pub(crate) fn add_alias(&mut self, alias: Mention, name: Mention) {
        self.aliases.insert(self.symbol(alias), self.symbol(name));
    }

    /// Makes every mention of an alias one of its name, in whichever file it stands.
    pub(crate) fn replace_aliases(&mut self, symbols: &Symbols) {
        if self.aliases.is_empty() {
            return;
        }
        let (mut values, name_field) = (self.values.iter().peekable(), symbols.find("name"));
        let mut previous = None;
        for (symbol, number) in self.symbols.iter_mut().zip(0..) {
            // The value in `.name == "./a.h"` is a name too.
            let is_name = values.next_if_eq(&&Mention(number)).is_none() || previous == name_field;
            if is_name && let Some(&name) = self.aliases.get(symbol) {
                *symbol = name;
            }
            previous = Some(*symbol);
        }
    }

    /// Makes room for the names of sources of `size` bytes.
    pub(crate) fn reserve_for(&mut self, symbols: &mut Symbols, size: usize) {
        reserve_large(&mut self.symbols, size / 8);
        symbols.reserve_for(size);
    }

    /// Interns what was recorded of `source`. Returns how far its mentions' numbers move up.
    pub(crate) fn append(
        &mut self,
        symbols: &mut Symbols,
        source: &str,
        recording: &Recording,
    ) -> u32 {
        let first = self.symbols.len() as u32;
        recording.0.iter().for_each(|batch| batch.intern(source, first, symbols, self));
        first
    }

    /// Forgets all but the first `count`.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.symbols.truncate(count);
        self.values.retain(|value| (value.0 as usize) < count);
    }

    /// Runs `parse` over `source`. All that it records is interned on return.
    pub(crate) fn record<'s, T>(
        &mut self,
        symbols: &mut Symbols,
        source: &'s str,
        parse: impl FnOnce(Recorder<'s, '_>) -> T,
    ) -> T {
        let next = self.symbols.len() as u32;
        let record = |deliver: &mut dyn FnMut(Batch)| {
            parse(Recorder { source, batch: Batch::default(), next, deliver })
        };
        let mut record = Some(record);
        if source.len() >= WORTH_A_THREAD {
            self.reserve_for(symbols, source.len());
            let result = thread::scope(|scope| {
                let (sender, batches): (SyncSender<Batch>, _) = sync_channel(256);
                let intern =
                    || batches.into_iter().for_each(|batch| batch.intern(source, 0, symbols, self));
                thread::Builder::new().spawn_scoped(scope, intern).ok()?;
                // Sending fails only if the thread panicked, which the scope passes on.
                record.take().map(|record| record(&mut move |batch| drop(sender.send(batch))))
            });
            if let Some(result) = result {
                return result;
            }
        }
        let record = record.expect("it has not run if there was no second thread");
        record(&mut |batch| batch.intern(source, 0, symbols, self))
    }
}

/// The names of one source, numbered from 0 and not yet interned.
pub(crate) struct Recording(Vec<Batch>);

impl Recording {
    pub(crate) fn of<'s, T>(
        source: &'s str,
        parse: impl FnOnce(Recorder<'s, '_>) -> T,
    ) -> (Self, T) {
        let mut batches = Vec::new();
        let deliver = &mut |batch| batches.push(batch);
        let result = parse(Recorder { source, batch: Batch::default(), next: 0, deliver });
        (Self(batches), result)
    }
}

/// Numbers the names of one source.
pub(crate) struct Recorder<'s, 'r> {
    source: &'s str,
    batch: Batch,
    next: u32,
    deliver: &'r mut dyn FnMut(Batch),
}

#[derive(Default)]
struct Batch {
    /// Where each name is in the source. Ranges are half the size of slices, so less goes between cores.
    parts: Vec<Range<u32>>,
    /// Names that differ from their spelling, as with an escape, each with its index in `parts`.
    rewritten: Vec<(usize, String)>,
    values: Vec<Mention>,
}

impl Recorder<'_, '_> {
    /// Records these bytes of the source.
    #[inline(always)]
    pub(crate) fn part(&mut self, range: Range<u32>) -> Mention {
        self.batch.parts.push(range);
        if self.batch.parts.len() == BATCH {
            self.deliver_batch();
        }
        self.next += 1;
        Mention(self.next - 1)
    }

    /// Records any text. One that is a slice of the source is not copied.
    #[inline(always)]
    pub(crate) fn text(&mut self, text: &str) -> Mention {
        let start = text.as_ptr().addr().wrapping_sub(self.source.as_ptr().addr());
        if start < self.source.len() {
            return self.part(start as u32..(start + text.len()) as u32);
        }
        self.batch.rewritten.push((self.batch.parts.len(), text.to_owned()));
        self.part(0..0)
    }

    /// [`Self::text`] for a field's value, which no alias replaces.
    pub(crate) fn value(&mut self, text: &str) -> Mention {
        self.batch.values.push(Mention(self.next));
        self.text(text)
    }

    #[cold]
    fn deliver_batch(&mut self) {
        // A copy is sent, since refilling memory that the other core has read would be slow.
        let parts = self.batch.parts.clone();
        self.batch.parts.clear();
        let (rewritten, values) = (take(&mut self.batch.rewritten), take(&mut self.batch.values));
        (self.deliver)(Batch { parts, rewritten, values });
    }
}

impl Drop for Recorder<'_, '_> {
    fn drop(&mut self) {
        (self.deliver)(take(&mut self.batch));
    }
}

impl Batch {
    /// Its mentions count from `first`.
    fn intern(&self, source: &str, first: u32, symbols: &mut Symbols, mentions: &mut Mentions) {
        let mut done = 0;
        for (index, text) in &self.rewritten {
            if done < *index {
                symbols.intern_all(source, &self.parts[done..*index], &mut mentions.symbols);
            }
            mentions.symbols.push(symbols.intern(text));
            done = index + 1;
        }
        symbols.intern_all(source, &self.parts[done..], &mut mentions.symbols);
        mentions.values.extend(self.values.iter().map(|value| Mention(first + value.0)));
    }
}
