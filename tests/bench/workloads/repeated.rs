//! Sources that repeat a declaration, each with the graph that it stands for.
//!
//! Nodes are declared against their order, so that an order shows whether the edges were read.

use std::fs;
use std::path::PathBuf;

use super::{Graph, Workload};
use crate::{Bench, Result};

const PART_WITH_RULES: &str = "graph Part {
  node shell, port, clock
  clock -> port -> shell
  set Low = clock | port
  forbid Low needs shell
  assert ordered(Low)
}
";

const PART_WITH_SET: &str = "graph Part {
  node port, clock
  clock -> port
  set Both = clock | port
}
";

#[derive(Clone, Copy)]
pub enum Repeated {
    /// Copies of a part that has a small set, a `forbid` and an `assert ordered`.
    Rules,
    /// Kinds of one node each, which stand at the ends of edges.
    Kinds,
    /// Copies of a part that has a set of two nodes.
    Sets,
}

impl Repeated {
    /// The graph, and the file that holds its source.
    pub fn write(self, bench: &Bench, count: usize) -> Result<(Workload, PathBuf)> {
        let count = if bench.is_trial { count / 100 } else { count };
        let (noun, (graph, text)) = match self {
            Self::Rules => ("rules", copies(PART_WITH_RULES, &["clock", "port", "shell"], count)),
            Self::Kinds => ("kinds", kinds(count)),
            Self::Sets => ("sets", copies(PART_WITH_SET, &["clock", "port"], count)),
        };
        let workload = Workload::new(format!("{noun}-{count}"), graph, &bench.folder);
        let path = workload.folder.join(format!("{}-source.graph", workload.name));
        fs::create_dir_all(&workload.folder)?;
        fs::write(&path, text)?;
        Ok((workload, path))
    }
}

/// `chain` has the part's nodes, each of which needs the one before.
fn copies(part: &str, chain: &[&str], count: usize) -> (Graph, String) {
    let names = (0..count).flat_map(|copy| chain.iter().map(move |it| format!("p{copy}.{it}")));
    let later = (0..count * chain.len()).filter(|node| node % chain.len() != 0);
    let edges = later.map(|node| (node - 1, node)).collect();
    let uses: String = (0..count).map(|copy| format!("  use Part as p{copy}\n")).collect();
    (Graph { names: names.collect(), edges }, format!("{part}graph Board {{\n{uses}}}\n"))
}

fn kinds(count: usize) -> (Graph, String) {
    let names = (0..count).map(|node| format!("n{node}")).collect();
    let edges = (1..count).map(|node| (node - 1, node)).collect();
    let nodes = (0..count).rev().map(|it| format!("kind K{it} {{}}\nnode n{it}: K{it}\n"));
    let links = (1..count).map(|it| format!("K{it} needs K{}\n", it - 1));
    (Graph { names, edges }, nodes.chain(links).collect())
}
