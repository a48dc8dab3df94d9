//! The files that `-has` names, each of which waits until one of its graphs is wanted.

use foldhash::{HashMap, HashSet};

use super::steps::Source;
use crate::diagnostic::Diagnostic;
use crate::source::Origin;

/// A file need not exist until it is wanted.
type File = Result<Source, Diagnostic>;

#[derive(Default)]
pub(super) struct LazyFiles {
    /// In the order listed; `None` once handed out.
    files: Vec<Option<File>>,
    origins: HashSet<Origin>,
    /// The graphs that a `use` or `-main` names.
    wanted: HashSet<String>,
    /// For each graph that is not yet wanted, the files that hold it.
    waiting: HashMap<String, Vec<usize>>,
    due: Vec<usize>,
}

impl LazyFiles {
    pub(super) fn add(&mut self, file: File, graphs: impl Iterator<Item = String>) {
        self.origins.extend(file.iter().map(|source| source.input.origin.clone()));
        for graph in graphs {
            match self.wanted.contains(&graph) {
                true => self.due.push(self.files.len()),
                false => self.waiting.entry(graph).or_default().push(self.files.len()),
            }
        }
        self.files.push(Some(file));
    }

    pub(super) fn holds(&self, origin: &Origin) -> bool {
        self.origins.contains(origin)
    }

    pub(super) fn want(&mut self, graph: &str) {
        self.due.extend(self.waiting.remove(graph).into_iter().flatten());
        self.wanted.insert(graph.to_owned());
    }

    /// Stops wanting the graphs that are settled. Returns whether any other is wanted.
    pub(super) fn wants_any_but(&mut self, is_settled: impl Fn(&str) -> bool) -> bool {
        self.wanted.retain(|graph| !is_settled(graph));
        !self.wanted.is_empty()
    }

    /// The files that have come to be wanted since the last call, in the order listed.
    pub(super) fn take_due(&mut self) -> Vec<File> {
        self.due.sort_unstable();
        self.due.drain(..).filter_map(|index| self.files[index].take()).collect()
    }
}
