//! Reads and parses `.graph` files on other threads: many small ones, or the pieces of a large one.
//! Whatever fails here is tried again in the ordinary way, which reports it.

use std::ops::Range;

use super::Loader;
use super::steps::{Input, Source, Step};
use crate::base::parallel;
use crate::options::InputFormat;
use crate::source::decode::{decode, starts_as_plain_utf8};
use crate::source::host::Access;
use crate::source::text::{Text, read_range};
use crate::source::{Origin, Span};
use crate::syntax::ast::Tree;
use crate::syntax::pieces::{self, LARGE_BYTES, Parsed};

/// Fewer files are parsed sooner than threads are started.
const MANY_FILES: usize = 16;
/// From this size, a text is not worth the memory that it would take until an error needs it.
const LEFT_ON_DISK_BYTES: usize = 4 << 20;

impl Loader<'_> {
    /// Runs `follow`, while other threads parse the files that these steps will come to.
    pub(super) fn with_files_ahead(
        &mut self,
        mut lists: Vec<Vec<Step>>,
        follow: impl FnOnce(&mut Self, Vec<Vec<Step>>),
    ) {
        let mut due: Vec<(usize, &Input)> = sources(&mut lists)
            .map(|source| &*source)
            .enumerate()
            .filter(|(_, source)| {
                is_graph_file(source) && !self.lazy_files.holds(&source.input.origin)
            })
            .map(|(place, source)| (place, &source.input))
            .collect();
        if due.len() >= MANY_FILES {
            // Files may all include each other, and still each is read ahead once at the most.
            due.retain(|(_, Input { origin, .. })| {
                !self.starts.contains_key(origin) && self.files_ahead.insert(origin.clone())
            });
        }
        if due.len() < MANY_FILES {
            return follow(self, lists);
        }
        let (places, paths): (Vec<_>, Vec<_>) =
            due.into_iter().map(|(place, input)| (place, input.path.clone())).unzip();
        let (host, cache) = (self.host, self.cache);
        let parse = |index: usize| {
            let access = Access { most_bytes: LARGE_BYTES, allows_pipe: false };
            let (text, piece) =
                Parsed::parse(decode(host.read(&paths[index], access).ok()?).ok()?, cache);
            Some((text, piece?))
        };
        parallel::ahead(paths.len(), parse, |promises| {
            let mut sources: Vec<_> = sources(&mut lists).collect();
            places
                .into_iter()
                .zip(promises)
                .for_each(|(place, it)| sources[place].parsed = Some(it));
            follow(self, lists)
        });
    }

    /// Adds the file to the sources and gives its tree, if other threads could parse it.
    pub(super) fn take_parsed(&mut self, source: &mut Source) -> Option<Tree> {
        let Some((text, piece)) = source.parsed.take().and_then(|promise| promise.wait()?) else {
            return if is_graph_file(source) { self.parse_from_disk(&source.input) } else { None };
        };
        if text.len() > self.bytes_left() {
            return None;
        }
        let (mut tree, start) = (Tree::default(), self.loaded.sources.size() as u32);
        piece.append_to(&mut tree, &text, start, &mut self.loaded.names);
        self.add_source(&source.input, text.into());
        Some(tree)
    }

    /// Parses a large text that has been read, unless its pieces were tried on the disk.
    pub(super) fn parse_in_pieces(&mut self, text: Span) -> Option<Tree> {
        let file = self.loaded.sources.file(text);
        let size = file.text.len();
        if size < LARGE_BYTES
            || size >= LEFT_ON_DISK_BYTES && self.host.size_on_disk(&file.path).is_some()
        {
            return None;
        }
        let read = |range: Range<usize>| Some(file.text.as_bytes()[range].to_vec());
        pieces::parse((file.start, size), read, self.cache, &mut self.loaded.names)
            .map(|(tree, _)| tree)
    }

    fn parse_from_disk(&mut self, input: &Input) -> Option<Tree> {
        let size = self.host.size_on_disk(&input.path)?;
        let read = |range| read_range(&input.path, range).ok();
        if !(LEFT_ON_DISK_BYTES..=self.bytes_left()).contains(&size)
            || !starts_as_plain_utf8(&read(0..4)?)
        {
            return None;
        }
        let start = self.loaded.sources.size() as u32;
        let (tree, fingerprints) =
            pieces::parse((start, size), read, self.cache, &mut self.loaded.names)?;
        self.add_source(input, Text::on_disk(input.path.clone(), fingerprints));
        Some(tree)
    }
}

fn sources(lists: &mut [Vec<Step>]) -> impl Iterator<Item = &mut Source> {
    let steps = lists.iter_mut().flatten();
    steps.filter_map(|step| if let Step::Source(source) = step { Some(source) } else { None })
}

fn is_graph_file(source: &Source) -> bool {
    source.format == InputFormat::Graph && matches!(source.input.origin, Origin::Disk(_))
}
