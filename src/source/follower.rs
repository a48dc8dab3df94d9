//! Reads the file that an export points at, only when a message needs one of its lines.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::decode::decode;
use super::host::{Access, Host};
use super::pointer::{Line, Pointer};
use super::{Origin, SourceFile, Sources, Span};

/// A larger file is hardly source code, and is not shown.
const LARGEST_FILE: usize = 16 << 20;
/// Offsets have 32 bits, and some must be left for blanks.
const MOST_SOURCE_BYTES: usize = 3 << 30;

/// Follows pointers, reading each file once.
pub(crate) struct Follower<'h> {
    host: &'h dyn Host,
    /// By the path in a pointer, the start of that file; `None` if it may not be shown.
    opened: HashMap<Arc<str>, Option<Span>>,
}

impl<'h> Follower<'h> {
    pub(crate) fn new(host: &'h dyn Host) -> Self {
        Self { host, opened: HashMap::default() }
    }

    /// Adds to `shown` the file that `pointer` names, and gives the place in it.
    /// `export` is the file that holds the pointer.
    pub(crate) fn follow(
        &mut self,
        pointer: &Pointer,
        export: &Path,
        shown: &mut Sources,
    ) -> Option<Span> {
        let start = *self.opened.entry(pointer.path.clone()).or_insert_with(|| {
            let (path, text) = read(self.host, Path::new(&*pointer.path), export)?;
            let has_room = shown.size() + text.len() < MOST_SOURCE_BYTES;
            has_room.then(|| Span::at(shown.add(path, Origin::Given, text).start))
        });
        let file = start.map(|start| shown.file(start));
        if let Some(span) = file.and_then(|file| Some(file.span(pointer.line.find(file)?))) {
            return Some(span);
        }
        let Line::Number(line) = pointer.line else { return None };
        // A blank stands in for a line that cannot be shown.
        let blank = shown.add(Path::new(&*pointer.path).to_owned(), Origin::Given, String::new());
        blank.lines_before = line as usize - 1;
        Some(Span::at(blank.start))
    }
}

/// An export may come from anywhere, so it can show only regular files below the working directory.
fn read(host: &dyn Host, path: &Path, export: &Path) -> Option<(PathBuf, String)> {
    let root = host.identify(Path::new(".")).ok()?;
    let beside_export = export.with_file_name(path);
    let identity = host.identify(path).or_else(|_| host.identify(&beside_export)).ok()?;
    let relative = identity.strip_prefix(root).ok()?;
    let bytes =
        host.read(&identity, Access { most_bytes: LARGEST_FILE, allows_pipe: false }).ok()?;
    Some((relative.to_owned(), decode(bytes).ok()?))
}

impl Line {
    /// The range of the line's text, without the blanks around it.
    fn find(&self, file: &SourceFile) -> Option<Range<usize>> {
        let index = match self {
            Self::Number(number) => *number as usize - 1,
            Self::Holding { after, texts } => {
                let end_past = |start: usize| {
                    texts
                        .iter()
                        .filter_map(|text| {
                            Some(start + file.text[start..].find(text)? + text.len())
                        })
                        .min()
                };
                file.line_at(file.text.find(after).and_then(end_past).or_else(|| end_past(0))?)
            }
        };
        let range = file.line_range(index)?;
        let text = &file.text[range.clone()];
        let start = range.end - text.trim_start().len();
        Some(start..start + text.trim().len())
    }
}
