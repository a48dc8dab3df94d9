//! Source positions for `-debug_source`, without an absolute path.

use std::fmt;
use std::path::Path;

use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::source::{Sources, Span};

pub(super) struct Places<'a> {
    graph: &'a Graph,
    sources: &'a Sources,
    /// For each of the sources' files.
    paths: Vec<String>,
}

pub(super) struct Place<'a> {
    pub path: &'a str,
    pub line: usize,
}

impl<'a> Places<'a> {
    /// An absolute path is shown from the folder of the first such file, or else as a bare name.
    pub(super) fn new(graph: &'a Graph, sources: &'a Sources) -> Self {
        let given = sources.files().iter().map(|file| file.path.as_path());
        let base = given.clone().find(|path| path.has_root()).and_then(Path::parent);
        let paths = given.map(|path| {
            let inside = base.and_then(|base| path.strip_prefix(base).ok());
            let shown =
                if path.has_root() { inside.or(path.file_name().map(Path::new)) } else { None };
            shown.unwrap_or(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
        });
        Self { graph, sources, paths: paths.collect() }
    }

    pub(super) fn of(&self, span: Span) -> Place<'_> {
        let files = self.sources.files();
        let index = files.partition_point(|file| file.start <= span.start) - 1;
        let file = &files[index];
        Place { path: &self.paths[index], line: file.line_at(file.range(span).start) + 1 }
    }

    pub(super) fn of_node(&self, node: NodeId) -> Place<'_> {
        self.of(self.graph.node_span(node, self.sources))
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.path, self.line)
    }
}
