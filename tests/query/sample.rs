//! Small random graphs, and what brute force says of them. Node 3 is called `n3`.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;

pub type Pair = (usize, usize);

#[derive(Debug)]
pub struct Sample {
    /// The nodes, by rank.
    pub nodes: Vec<usize>,
    pub edges: BTreeSet<Pair>,
}

impl Sample {
    /// It may have cycles, and edges from a node to itself.
    pub fn any(random: &mut Rng) -> Self {
        let count = random.usize(1..8);
        let mut nodes = Vec::from_iter(0..count);
        random.shuffle(&mut nodes);
        let edges = (0..random.usize(..=2 * count))
            .map(|_| (random.usize(..count), random.usize(..count)))
            .collect();
        Self { nodes, edges }
    }

    pub fn acyclic(random: &mut Rng) -> Self {
        let Self { nodes, edges } = Self::any(random);
        let edges = edges.into_iter().filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b)));
        Self { nodes, edges: edges.collect() }
    }

    /// A statement a line.
    pub fn source(&self) -> String {
        let nodes = self.nodes.iter().map(|node| format!("node n{node}\n"));
        nodes.chain(self.edges.iter().map(|(from, to)| format!("n{from} -> n{to}\n"))).collect()
    }

    /// Every path that repeats no node.
    pub fn paths(&self) -> Vec<Vec<usize>> {
        let mut paths: Vec<Vec<usize>> = self.nodes.iter().map(|&node| vec![node]).collect();
        let mut next = 0;
        while let Some(path) = paths.get(next).cloned() {
            let last = path[path.len() - 1];
            let onward = self.edges.iter().filter(|(from, to)| *from == last && !path.contains(to));
            paths.extend(onward.map(|&(_, to)| [&path[..], &[to]].concat()));
            next += 1;
        }
        paths
    }

    /// The fewest edges, at least one, that lead from one node to the other.
    pub fn distance(&self, from: usize, to: usize) -> Option<usize> {
        let mut level = BTreeSet::from([from]);
        (1..=self.nodes.len()).find(|_| {
            level = self.edges.iter().filter(|(a, _)| level.contains(a)).map(|&(_, b)| b).collect();
            level.contains(&to)
        })
    }

    pub fn reaches(&self, from: usize, to: usize) -> bool {
        self.distance(from, to).is_some()
    }

    pub fn has_cycle(&self) -> bool {
        self.nodes.iter().any(|&node| self.reaches(node, node))
    }
}

pub fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

pub fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

pub fn items(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

pub fn node(name: &Value) -> usize {
    number(name.as_str().unwrap())
}

pub fn nodes(names: &Value) -> Vec<usize> {
    items(names).iter().map(node).collect()
}

pub fn pairs(edges: &Value) -> Vec<Pair> {
    items(edges).iter().map(|edge| (node(&edge["from"]), node(&edge["to"]))).collect()
}
