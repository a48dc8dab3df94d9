//! The graphs that are timed, and their files.

mod debian;
mod repeated;
mod shapes;
pub mod typed;

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::hash::BuildHasher;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use foldhash::quality::FixedState;
pub use repeated::Repeated;
pub use shapes::Shape;
use tempfile::NamedTempFile;

use crate::{Bench, Result};

/// The first node comes before the second.
pub type Edge = (usize, usize);

#[derive(Hash)]
pub struct Graph {
    pub names: Vec<String>,
    pub edges: Vec<Edge>,
}

pub struct Workload {
    pub name: String,
    pub graph: Graph,
    folder: PathBuf,
    nodes: OnceCell<HashMap<String, usize>>,
}

#[derive(Clone, Copy)]
pub enum Format {
    Graph,
    Pairs,
    Dot,
    Csv,
    /// Each node with a list of what it needs.
    ShortJson,
    /// The names by node number, which is a valid order of a generated acyclic graph.
    Order,
}

impl Bench {
    /// The graph with a name such as `dag-100k`.
    pub fn workload(&self, shape: Shape, nodes: usize) -> Workload {
        let nodes = if self.is_trial { (nodes / 100).max(200) } else { nodes };
        let size = match nodes {
            1_000_000.. => format!("{}m", nodes / 1_000_000),
            1_000.. => format!("{}k", nodes / 1_000),
            _ => nodes.to_string(),
        };
        Workload::new(format!("{}-{size}", shape.name()), shape.generate(nodes), &self.folder)
    }

    pub fn debian(&self) -> Result<Workload> {
        Ok(Workload::new("debian".to_owned(), debian::load()?, &self.folder))
    }
}

impl Workload {
    fn new(name: String, graph: Graph, folder: &Path) -> Self {
        // The hash keeps a changed generator or package index from meeting stale files.
        let hash = FixedState::default().hash_one(&graph);
        let folder = folder.join("graphs").join(format!("{name}-{hash:016x}"));
        Self { name, graph, folder, nodes: OnceCell::new() }
    }

    pub fn title(&self) -> String {
        let Graph { names, edges } = &self.graph;
        format!("{}: {} nodes, {} edges", self.name, names.len(), edges.len())
    }

    pub fn node(&self, name: &str) -> Result<usize> {
        let nodes = self.nodes.get_or_init(|| self.graph.names.iter().cloned().zip(0..).collect());
        Ok(*nodes.get(name).ok_or_else(|| format!("`{name}` is no node of {}", self.name))?)
    }

    /// Writes the file unless it is there. Either way it ends up in the page cache.
    pub fn file(&self, format: Format) -> Result<PathBuf> {
        let extension = match format {
            Format::Graph => "graph",
            Format::Pairs => "pairs",
            Format::Dot => "dot",
            Format::Csv => "csv",
            Format::ShortJson => "json",
            Format::Order => "order",
        };
        let path = self.folder.join(&self.name).with_extension(extension);
        if let Ok(mut file) = File::open(&path) {
            io::copy(&mut file, &mut io::sink())?;
            return Ok(path);
        }
        fs::create_dir_all(&self.folder)?;
        let mut writer = BufWriter::new(NamedTempFile::new_in(&self.folder)?);
        self.graph.write(format, &mut writer)?;
        // Synced now, so that the disk is not busy with it during a timed run.
        writer.into_inner()?.persist(&path)?.sync_all()?;
        Ok(path)
    }

    pub fn source_bytes(&self) -> Result<f64> {
        Ok(self.file(Format::Graph)?.metadata()?.len() as f64)
    }
}

impl Graph {
    /// For each node, the nodes that it directly depends on.
    pub fn dependencies(&self) -> Vec<Vec<usize>> {
        let mut dependencies = vec![Vec::new(); self.names.len()];
        self.edges.iter().for_each(|&(from, to)| dependencies[to].push(from));
        dependencies
    }

    fn write(&self, format: Format, file: &mut impl Write) -> io::Result<()> {
        let is_plain =
            |name: &String| name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_');
        let mut edges = self.edges.iter().map(|&(from, to)| (&self.names[from], &self.names[to]));
        match format {
            Format::Graph if self.names.iter().all(is_plain) => {
                edges.try_for_each(|(from, to)| writeln!(file, "{from} -> {to}"))
            }
            Format::Graph => edges.try_for_each(|(from, to)| writeln!(file, "{from:?} -> {to:?}")),
            Format::Pairs => edges.try_for_each(|(from, to)| writeln!(file, "{from} {to}")),
            Format::Dot => {
                writeln!(file, "digraph g {{")?;
                edges.try_for_each(|(from, to)| writeln!(file, "{from:?} -> {to:?};"))?;
                writeln!(file, "}}")
            }
            Format::Csv => {
                writeln!(file, "from,to")?;
                edges.try_for_each(|(from, to)| writeln!(file, "{from},{to}"))
            }
            Format::ShortJson => {
                // By name, since the numbers would give the order away.
                let name = |node: usize| &self.names[node];
                let lists = self
                    .dependencies()
                    .into_iter()
                    .map(|list| list.into_iter().map(name).collect());
                let needs: BTreeMap<&String, Vec<&String>> = self.names.iter().zip(lists).collect();
                Ok(serde_json::to_writer(file, &needs)?)
            }
            Format::Order => self.names.iter().try_for_each(|name| writeln!(file, "{name}")),
        }
    }
}
