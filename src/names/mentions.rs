//! Interning beside parsing.
//!
//! A parser only numbers each name that it meets. The texts are interned in batches, on a second
//! thread if the file is large, and the symbols are looked up by those numbers afterwards.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

use super::{Symbol, Symbols};
use crate::memory::reserve_large;

const BATCH: usize = 4096;
/// Below this many bytes, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 256 << 10;

/// One appearance of a name, numbered across all files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mention(pub u32);

/// The symbol of every mention.
#[derive(Debug, Default)]
pub(crate) struct Mentions(Vec<Symbol>);

impl Mentions {
    #[inline]
    pub(crate) fn symbol(&self, mention: Mention) -> Symbol {
        self.0[mention.0 as usize]
    }

    pub(crate) fn symbols(&self, mentions: Range<u32>) -> &[Symbol] {
        &self.0[mentions.start as usize..mentions.end as usize]
    }

    /// Runs `parse` over a text of `size` bytes. All that it records is interned on return.
    pub(crate) fn record<'s, T>(
        &mut self,
        symbols: &mut Symbols,
        size: usize,
        parse: impl FnOnce(Recorder<'s, '_>) -> T,
    ) -> T {
        let next = self.0.len() as u32;
        let mut intern = |batch: Batch<'s>| batch.intern(symbols, &mut self.0);
        if size < WORTH_A_THREAD {
            return parse(Recorder { batch: Batch::default(), next, deliver: &mut intern });
        }
        reserve_large(&mut self.0, size / 8);
        thread::scope(|scope| {
            let (sender, batches): (SyncSender<Batch>, _) = sync_channel(32);
            scope
                .spawn(|| batches.into_iter().for_each(|batch| batch.intern(symbols, &mut self.0)));
            // Sending fails only if the thread panicked, which the scope passes on.
            let mut send = move |batch| drop(sender.send(batch));
            parse(Recorder { batch: Batch::default(), next, deliver: &mut send })
        })
    }
}

/// Numbers the names of one text.
pub(crate) struct Recorder<'s, 'r> {
    batch: Batch<'s>,
    next: u32,
    deliver: &'r mut dyn FnMut(Batch<'s>),
}

#[derive(Default)]
struct Batch<'s> {
    texts: Vec<&'s str>,
    /// Texts that are not in the source as they stand, each with its index in `texts`.
    rewritten: Vec<(usize, String)>,
}

impl<'s> Recorder<'s, '_> {
    #[inline]
    pub(crate) fn borrowed(&mut self, text: &'s str) -> Mention {
        self.batch.texts.push(text);
        if self.batch.texts.len() == BATCH {
            self.deliver_batch();
        }
        self.next += 1;
        Mention(self.next - 1)
    }

    pub(crate) fn text(&mut self, text: Cow<'s, str>) -> Mention {
        match text {
            Cow::Borrowed(text) => self.borrowed(text),
            Cow::Owned(text) => {
                self.batch.rewritten.push((self.batch.texts.len(), text));
                self.borrowed("")
            }
        }
    }

    #[cold]
    fn deliver_batch(&mut self) {
        let empty = Batch { texts: Vec::with_capacity(BATCH), rewritten: Vec::new() };
        (self.deliver)(std::mem::replace(&mut self.batch, empty));
    }
}

impl Drop for Recorder<'_, '_> {
    fn drop(&mut self) {
        (self.deliver)(std::mem::take(&mut self.batch));
    }
}

impl Batch<'_> {
    fn intern(self, symbols: &mut Symbols, mentions: &mut Vec<Symbol>) {
        let mut texts: Vec<&str> = self.texts;
        for (index, text) in &self.rewritten {
            texts[*index] = text;
        }
        symbols.intern_all(&texts, mentions);
    }
}
