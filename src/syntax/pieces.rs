//! Parses texts side by side: whole files, and the pieces of a large one.
//!
//! Each is parsed by itself, with the same grammar, and counts only if there is nothing to report
//! on it. Otherwise its file is parsed in place, so that messages never depend on the pieces.

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::ast::Tree;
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
pub(crate) struct Piece {
    tree: Tree,
    recording: Arc<Recording>,
}

/// The pieces of recent compilations, so that an editor parses only what has changed.
#[derive(Default)]
pub(crate) struct PieceCache(Mutex<HashMap<Fingerprint, Cached>>);

struct Cached {
    piece: Arc<Piece>,
    /// How many compilations have passed without a use of it.
    age: u8,
}

impl PieceCache {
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

    fn parse(&self, text: String) -> (String, Option<Piece>) {
        let fingerprint = Fingerprint::of(text.as_bytes());
        let known = self.pieces().get_mut(&fingerprint).map(|cached| {
            cached.age = 0;
            Arc::clone(&cached.piece)
        });
        if let Some(piece) = known {
            return (text, Some(Piece::clone(&piece)));
        }
        let (text, piece) = Piece::parse(text, None);
        if let Some(piece) = piece.clone().map(Arc::new) {
            self.pieces().insert(fingerprint, Cached { piece, age: 0 });
        }
        (text, piece)
    }
}

impl Piece {
    /// Gives the text back, and its tree unless there is something to report.
    pub(crate) fn parse(text: String, cache: Option<&PieceCache>) -> (String, Option<Self>) {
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
        let is_faultless = found.is_empty()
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
    cache: Option<&PieceCache>,
    names: &mut Names,
) -> Option<(Tree, Vec<Fingerprint>)> {
    parse_in_shares(PIECE_BYTES, (start, size), read, cache, names)
}

fn parse_in_shares(
    share: usize,
    (start, size): (u32, usize),
    read: impl Fn(Range<usize>) -> Option<Vec<u8>> + Sync,
    cache: Option<&PieceCache>,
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
        let (text, piece) = Piece::parse(String::from_utf8(bytes).ok()?, cache);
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

/// A line that owes nothing to the text above it, provided that this text is complete. That holds
/// for one that starts with a word other than `else`, and has no comment to document it.
///
/// The choice among them goes by their text, so that an edit further up rarely changes it.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::{Origin, Sources};

    /// Each form of the language, and some that go on in a line which starts with a word.
    const STATEMENTS: &[&str] = &[
        "a -> b",
        "b needs c, \"d é\"",
        "a uses\nb",
        "a ->\nb -> c",
        "a\n-> b",
        "-- About it.\n-- More.\nnode a, b: K { cost = -1, x = \"y\" }",
        "(* One\nnode a\nnode b\n*)",
        "graph G {\nnode a\n-chk_no\nnode b\n}",
        "graph H { use G as g { a = b } }",
        "-com other.graph",
        "edge uses(K, K) weak",
        "kind K: L { cost: int = 1, x = 2 }",
        "kind E = a | b",
        "extern T, U",
        "flag F = true needs G & !H",
        "if F { a -> b }\nelse if G { remove a }\nelse { remove a -> b }",
        "set f(p) = (p |\nall\n) - deps(.cost > 1, via = uses | needs)",
        "order by .cost desc, a",
        "forbid a needs b directly via uses except\nc needs d \"why\"",
        "tiers a, b",
        "tiers by .cost desc",
        "assert acyclic(a, by = \"*\")",
        "assert independent(a, b)",
        "assert unique(.cost)",
        "assert ordered(a)",
        "assert a <= b",
        "assert count(a) == 1",
    ];

    /// Every statement and block with its spans, and the text of every mention.
    fn described(tree: &Tree, names: &Names, sources: &Sources) -> String {
        use crate::syntax::ast::{Item, Statement};
        let mut lines = vec![format!("{:?} {:?}", tree.blocks, tree.comments)];
        for item in &tree.items {
            let Item::Statements { block, statements } = item else {
                lines.push(format!("{item:?}"));
                continue;
            };
            for statement in statements {
                match statement {
                    // A piece's end also ends a run.
                    Statement::Arrows(run) => lines.extend(
                        run.places
                            .spans(sources)
                            .zip(run.mentions.clone())
                            .map(|it| format!("{block:?} {it:?}")),
                    ),
                    _ => lines.push(format!("{block:?} {statement:?}")),
                }
            }
        }
        lines.extend(names.mentions.all().iter().map(|&it| names.symbols.text(it).to_owned()));
        lines.join("\n")
    }

    #[test]
    fn pieces_give_the_tree_of_the_whole_or_none() {
        let (mut split_count, cache) = (0, PieceCache::default());
        for seed in 0..400 {
            let mut random = fastrand::Rng::with_seed(seed / 4);
            let statements = (0..20).map(|_| random.choice(STATEMENTS).unwrap().to_string() + "\n");
            let mut text: String = statements.collect();
            if seed % 4 == 3 {
                text.remove(random.choice(Vec::from_iter(text.char_indices())).unwrap().0);
            }
            let mut sources = Sources::default();
            sources.add("first".into(), Origin::Given, "x -> y".to_owned());
            sources.add("second".into(), Origin::Given, text.clone());
            let [first, file] = sources.files() else { unreachable!() };
            let [mut names, mut own_names] = [(); 2].map(|()| {
                let mut names = Names::default();
                crate::syntax::parse(first, &mut names, &mut Vec::new());
                names
            });
            let mut errors = Vec::new();
            let whole = crate::syntax::parse(file, &mut names, &mut errors);
            assert!(errors.is_empty() || seed % 4 == 3, "{text}\n{errors:?}");

            let read = |range: Range<usize>| Some(text.as_bytes()[range].to_vec());
            let cache = (seed % 2 == 0).then_some(&cache);
            let share = random.usize(100..text.len() / 2 + 101) + seed as usize % 4;
            match parse_in_shares(share, (file.start, text.len()), read, cache, &mut own_names) {
                Some((tree, pieces)) => {
                    assert!(errors.is_empty(), "{text}");
                    let expected = described(&whole, &names, &sources);
                    assert_eq!(described(&tree, &own_names, &sources), expected, "{text}");
                    split_count += usize::from(pieces.len() > 1);
                }
                None => assert_eq!(own_names.mentions.all().len(), 2),
            }
        }
        assert!(split_count > 50, "{split_count}");
    }
}
