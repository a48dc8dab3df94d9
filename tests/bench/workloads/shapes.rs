//! Seeded graphs. Every edge runs from a lower node number to a higher one, but for those that a
//! tangle reverses. Neither the names nor the order of the edges give those numbers away.

use fastrand::Rng;

use super::{Edge, Graph};

const SEED: u64 = 1;
const WORDS: [&str; 16] = [
    "core", "net", "io", "fs", "ui", "db", "auth", "log", "cli", "api", "gfx", "usb", "pci", "mem",
    "sched", "crypto",
];

#[derive(Clone, Copy)]
pub enum Shape {
    /// Five dependencies a node, three near and two far.
    Dag,
    /// One path, written from its end to its start.
    Chain,
    /// A DAG with one edge in a hundred reversed, which makes most of it one cycle group.
    Tangle,
}

impl Shape {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Dag => "dag",
            Self::Chain => "chain",
            Self::Tangle => "tangle",
        }
    }

    pub fn generate(self, nodes: usize) -> Graph {
        let random = &mut Rng::with_seed(SEED);
        let names = names(nodes, random);
        let edges = match self {
            Self::Dag => dag(nodes, random),
            Self::Chain => (1..nodes).rev().map(|node| (node - 1, node)).collect(),
            Self::Tangle => dag(nodes, random)
                .into_iter()
                .map(|(from, to)| if random.usize(..100) == 0 { (to, from) } else { (from, to) })
                .collect(),
        };
        Graph { names, edges }
    }
}

fn names(nodes: usize, random: &mut Rng) -> Vec<String> {
    let mut numbers: Vec<_> = (0..nodes).collect();
    random.shuffle(&mut numbers);
    let mut word = || WORDS[random.usize(..WORDS.len())];
    numbers.iter().map(|number| format!("{}_{}_{number}", word(), word())).collect()
}

fn dag(nodes: usize, random: &mut Rng) -> Vec<Edge> {
    let mut dependents: Vec<_> = (1..nodes).collect();
    random.shuffle(&mut dependents);
    let mut edges = Vec::new();
    for node in dependents {
        let near = [(); 3].map(|()| node.saturating_sub(1 + random.usize(..1000)));
        let far = [(); 2].map(|()| random.usize(..node));
        let mut dependencies = [&near[..], &far[..]].concat();
        dependencies.sort_unstable();
        dependencies.dedup();
        edges.extend(dependencies.into_iter().map(|dependency| (dependency, node)));
    }
    edges
}
