//! Reads a file of tsort pairs and prints an order, with each cycle group's members together.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::{env, fs};

use hashbrown::HashMap;
use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::DiGraph;

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: petgraph-order PAIRS_FILE")?;
    let text = fs::read_to_string(path)?;
    let graph = read_pairs(&text)?;
    let order = toposort(&graph, None)
        .unwrap_or_else(|_| kosaraju_scc(&graph).into_iter().rev().flatten().collect());

    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    for node in order {
        output.write_all(graph[node].as_bytes())?;
        output.write_all(b"\n")?;
    }
    Ok(output.flush()?)
}

fn read_pairs(text: &str) -> Result<DiGraph<&str, ()>, &'static str> {
    let mut graph = DiGraph::new();
    let mut nodes = HashMap::new();
    let mut words = text.split_ascii_whitespace();
    while let Some(first) = words.next() {
        let second = words.next().ok_or("the input has an odd number of words")?;
        let [from, to] =
            [first, second].map(|name| *nodes.entry(name).or_insert_with(|| graph.add_node(name)));
        if from != to {
            graph.add_edge(from, to, ());
        }
    }
    Ok(graph)
}
