//! Parses texts side by side: whole files, and the pieces of a large one.
//!
//! Each is parsed by itself, with the same grammar, and counts only if there is nothing to report
//! on it. Otherwise its file is parsed in place, so that messages never depend on the pieces.

#[cfg(any(test, fuzzing))]
pub(crate) mod agreement;

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::ast::{Item, Tree};
use super::builder::Builder;
use super::token::Token;
use super::{Names, run_grammar};
use crate::base::parallel;
use crate::names::mentions::Recording;
use crate::options::words::commented_option;
use crate::source::SourceFile;
use crate::source::text::Fingerprint;

/// Small enough to stay in the cache from reading to interning.
const PIECE_BYTES: usize = 120 << 10;
/// How far past its even share a piece may end.
const MOST_OVERHANG: usize = 2 << 10;
/// From this size, a file is worth parsing in pieces.
pub(crate) const LARGE_BYTES: usize = 4 * PIECE_BYTES;

/// The tree of a faultless text, with offsets and mentions that count from 0.
#[derive(Clone)]
pub(crate) struct Parsed {
    tree: Tree,
    recording: Arc<Recording>,
}

/// The pieces of recent compilations, so that an editor parses only what has changed.
#[derive(Default)]
pub(crate) struct ParseCache(Mutex<HashMap<Fingerprint, Cached>>);

struct Cached {
    piece: Arc<Parsed>,
    /// How many compilations have passed without a use of it.
    age: u8,
}

impl ParseCache {
    /// Forgets what has not been used for a while. Call it once for each compilation.
    pub(crate) fn age(&self) {
        /// Several projects may be compiled after one edit.
        const OLDEST: u8 = 8;
        self.pieces().retain(|_, cached| {
            cached.age += 1;
            cached.age <= OLDEST
        });
    }

    fn pieces(&self) -> MutexGuard<'_, HashMap<Fingerprint, Cached>> {
        self.0.lock().expect("nothing panics while it holds the lock")
    }

    fn parse(&self, text: String) -> (String, Option<Parsed>) {
        let fingerprint = Fingerprint::of(text.as_bytes());
        let known = self.pieces().get_mut(&fingerprint).map(|cached| {
            cached.age = 0;
            Arc::clone(&cached.piece)
        });
        if let Some(piece) = known {
            return (text, Some(Parsed::clone(&piece)));
        }
        let (text, piece) = Parsed::parse(text, None);
        if let Some(piece) = piece.clone().map(Arc::new) {
            self.pieces().insert(fingerprint, Cached { piece, age: 0 });
        }
        (text, piece)
    }
}

impl Parsed {
    /// Gives the text back, and its tree unless there is something to report.
    pub(crate) fn parse(text: String, cache: Option<&ParseCache>) -> (String, Option<Self>) {
        if let Some(cache) = cache {
            return cache.parse(text);
        }
        let (file, notes) = (SourceFile::alone(text.into()), RefCell::default());
        let mut found = Vec::new();
        let (recording, mut tree) = Recording::of(&file.text, |recorder| {
            let mut builder = Builder::new(&file, recorder);
            run_grammar(Token::StartFile, &mut builder, &notes);
            builder.finish(&mut found)
        });
        let notes = notes.into_inner();
        tree.comments = notes.comments;
        // A comment that an option line leaves open is only reported when the options are read.
        let may_go_on = matches!(tree.items.last(), Some(Item::OptionLine { span, .. }) if span.end as usize == file.text.len());
        let is_faultless = found.is_empty()
            && !may_go_on
            && notes.diagnostics.is_empty()
            && tree.comments.iter().all(|&span| commented_option(file.slice(span), span).is_none());
        (
            file.text.into_string(),
            is_faultless.then_some(Self { tree, recording: recording.into() }),
        )
    }

    /// Adds it to the tree of its file. Its `text` starts at the offset `start`.
    pub(crate) fn append_to(self, tree: &mut Tree, text: &str, start: u32, names: &mut Names) {
        let mentions = names.mentions.append(&mut names.symbols, text, &self.recording);
        tree.append(self.tree, start, mentions);
    }
}

/// Parses a file of `size` bytes that starts at the offset `start`, and holds only a few pieces of
/// its text at a time. `None` if it must be parsed in place.
pub(crate) fn parse(
    (start, size): (u32, usize),
    read: impl Fn(Range<usize>) -> Option<Vec<u8>> + Sync,
    cache: Option<&ParseCache>,
    names: &mut Names,
) -> Option<(Tree, Vec<Fingerprint>)> {
    parse_in_shares(PIECE_BYTES, (start, size), read, cache, names)
}

fn parse_in_shares(
    share: usize,
    (start, size): (u32, usize),
    read: impl Fn(Range<usize>) -> Option<Vec<u8>> + Sync,
    cache: Option<&ParseCache>,
    names: &mut Names,
) -> Option<(Tree, Vec<Fingerprint>)> {
    let (count, overhang) = ((size / share).max(1), MOST_OVERHANG.min(share));
    let parse_piece = |index: usize| {
        let (first, is_last) = (index * share, index + 1 == count);
        let mut bytes = read(first..if is_last { size } else { first + share + overhang })?;
        if !is_last {
            bytes.truncate(share + statement_start(bytes.get(share..)?)?);
        }
        let skipped = if index == 0 { 0 } else { statement_start(bytes.get(..overhang)?)? };
        bytes.drain(..skipped);
        let fingerprint = Fingerprint::of(&bytes);
        let (text, piece) = Parsed::parse(String::from_utf8(bytes).ok()?, cache);
        Some((first + skipped, text, fingerprint, piece?))
    };
    let mention_count = names.mentions.all().len();
    names.mentions.reserve_for(&mut names.symbols, size);
    let parsed = parallel::ahead(count, parse_piece, |promises| {
        let (mut tree, mut fingerprints, mut end) = (Tree::default(), Vec::new(), 0);
        for promise in promises {
            // Pieces fail to meet only if the file changes meanwhile.
            let (_, text, fingerprint, piece) = promise.wait()?.filter(|piece| piece.0 == end)?;
            piece.append_to(&mut tree, &text, start + end as u32, names);
            fingerprints.push(fingerprint);
            end += text.len();
        }
        (end == size).then_some((tree, fingerprints))
    });
    if parsed.is_none() {
        names.mentions.truncate(mention_count);
    }
    parsed
}

/// Where to cut: before a line that means the same whatever complete statements stand above it. It
/// starts with a word other than `else`, and has no comment above it that could document it.
///
/// Of several, it takes the one whose line above has the least hash. An edit further up rarely
/// changes that choice, so most pieces stay the same for the cache.
fn statement_start(bytes: &[u8]) -> Option<usize> {
    let starts = memchr::memchr_iter(b'\n', bytes).map(|end| end + 1);
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'"');
    let comments = memchr::memmem::Finder::new(b"--");
    let fitting = starts.clone().zip(starts.skip(1)).filter(|&(above, start)| {
        bytes[start..].first_chunk().is_some_and(|head| is_word(head[0]) && head != b"else")
            && comments.find(&bytes[above..start]).is_none()
    });
    let hash =
        |&(above, start): &(usize, usize)| FixedState::default().hash_one(&bytes[above..start]);
    fitting.min_by_key(hash).map(|(_, start)| start)
}
