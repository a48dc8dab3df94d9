//! Random graphs, each with plain lists that say what it should hold.

use fastrand::Rng;
use graphc::graph::{Cycle, Direction, Graph};
use petgraph::graphmap::DiGraphMap;

/// No graph has this node.
pub const ABSENT: u8 = 255;

pub struct Case {
    pub graph: Graph<u8, u8>,
    /// By rank.
    pub nodes: Vec<u8>,
    pub edges: Vec<(u8, u8, u8)>,
}

pub fn for_seeds(mut check: impl FnMut(&mut Rng)) {
    (0..300).for_each(|seed| check(&mut Rng::with_seed(seed)));
}

/// Half of the graphs are acyclic, and most have had nodes removed, which leaves gaps inside.
pub fn for_cases(most_nodes: u8, mut check: impl FnMut(&Case, &mut Rng)) {
    for_seeds(|rng| {
        let mut nodes: Vec<u8> = (0..rng.u8(..=most_nodes)).collect();
        rng.shuffle(&mut nodes);
        let is_acyclic = rng.bool();
        let mut edges = Vec::new();
        let mut graph = Graph::new();
        for &node in &nodes {
            graph.add_node(node);
            graph.add_labelled_edge(node + 100, node, 0);
        }
        for _ in 0..rng.usize(..=nodes.len() * 3) {
            let edge =
                (nodes[rng.usize(..nodes.len())], nodes[rng.usize(..nodes.len())], rng.u8(..4));
            if (edge.0 < edge.1 || !is_acyclic) && !edges.contains(&edge) {
                edges.push(edge);
                graph.extend([edge]);
            }
        }
        for &node in &nodes {
            graph.remove_node(&(node + 100));
        }
        check(&Case { graph, nodes, edges }, rng);
    });
}

impl Case {
    pub fn has_edge(&self, from: u8, to: u8) -> bool {
        self.edges.iter().any(|edge| (edge.0, edge.1) == (from, to))
    }

    pub fn pairs(&self) -> impl Iterator<Item = (u8, u8)> {
        self.nodes.iter().flat_map(|&from| self.nodes.iter().map(move |&to| (from, to)))
    }

    pub fn rank(&self, node: u8) -> usize {
        self.nodes.iter().position(|&other| other == node).unwrap()
    }

    pub fn oracle(&self, direction: Direction) -> DiGraphMap<u8, ()> {
        let mut oracle = DiGraphMap::new();
        for &node in &self.nodes {
            oracle.add_node(node);
        }
        oracle.extend(self.edges.iter().map(|&(from, to, _)| match direction {
            Direction::Dependents => (from, to),
            Direction::Dependencies => (to, from),
        }));
        oracle
    }

    /// Every path that repeats no node, single nodes included.
    pub fn simple_paths(&self) -> Vec<Vec<u8>> {
        let mut paths: Vec<Vec<u8>> = self.nodes.iter().map(|&node| vec![node]).collect();
        let mut extended = 0;
        while let Some(path) = paths.get(extended).cloned() {
            let fits = |next: &&u8| self.has_edge(last(&path), **next) && !path.contains(next);
            paths.extend(self.nodes.iter().filter(fits).map(|&next| [&path[..], &[next]].concat()));
            extended += 1;
        }
        paths
    }

    /// Every elementary cycle, once for each rotation.
    pub fn closed_paths(&self) -> Vec<Vec<u8>> {
        let mut paths = self.simple_paths();
        paths.retain(|path| self.has_edge(last(path), path[0]));
        paths
    }

    pub fn is_cycle(&self, cycle: &Cycle<u8>) -> bool {
        cycle.edges().all(|(&from, &to)| self.has_edge(from, to))
    }
}

pub fn last(path: &[u8]) -> u8 {
    path[path.len() - 1]
}

pub fn owned<'a, N: Copy + 'a>(nodes: impl IntoIterator<Item = &'a N>) -> Vec<N> {
    nodes.into_iter().copied().collect()
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

pub fn edges_of<L: Copy + Ord>(graph: &Graph<u8, L>) -> Vec<(u8, u8, L)> {
    sorted(graph.edges().map(|(&from, &to, &label)| (from, to, label)))
}
