//! Small random graphs and rules, and what the rules mean, worked out naively.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;

pub const NODES: usize = 8;

/// The dependent, then the dependency.
pub type Edge = (usize, usize);
pub type Edges = BTreeSet<Edge>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Forbid,
    Tiers,
    Independent,
    AcyclicGroups,
    /// No rule, but the check for cycles.
    Cycles,
}

#[derive(Debug)]
pub struct Rule {
    pub kind: Kind,
    /// Each node's group. The name of a node shows it.
    pub groups: [Option<usize>; NODES],
    /// The two sets of a `forbid`, which may overlap.
    pub sides: [Vec<usize>; 2],
    pub is_direct: bool,
    pub exceptions: Edges,
}

pub fn random_edges(rng: &mut Rng, most: usize) -> Edges {
    (0..rng.usize(3..=most)).map(|_| (rng.usize(..NODES), rng.usize(..NODES))).collect()
}

/// Whether a path of no edges or more leads from one node to another.
pub fn closure(edges: &Edges) -> impl Fn(usize, usize) -> bool + use<> {
    let mut reach: [u8; NODES] = std::array::from_fn(|node| 1 << node);
    edges.iter().for_each(|&(from, to)| reach[from] |= 1 << to);
    for middle in 0..NODES {
        for from in 0..NODES {
            if reach[from] >> middle & 1 == 1 {
                reach[from] |= reach[middle];
            }
        }
    }
    move |from, to| reach[from] >> to & 1 == 1
}

pub fn number(name: &Value) -> usize {
    name.as_str().unwrap().rsplit_once('m').unwrap().1.parse().unwrap()
}

pub fn cuts_of(error: &Value) -> Edges {
    let cuts = error["cuts"].as_array().unwrap_or_else(|| panic!("no cuts in {error}"));
    cuts.iter().map(|cut| (number(&cut["to"]), number(&cut["from"]))).collect()
}

impl Rule {
    pub fn random(kind: Kind, edges: &Edges, rng: &mut Rng) -> Self {
        // The first three nodes see to it that no group or side is empty.
        let groups: [Option<usize>; NODES] =
            std::array::from_fn(|node| Some(if node < 3 { node } else { rng.usize(..6) }))
                .map(|group| group.filter(|&group| group < 3));
        let may_overlap = rng.u8(..3) == 0;
        let sides = [0, 1].map(|side| {
            let is_in = |&node: &usize| groups[node] == Some(side) || may_overlap && rng.bool();
            (0..NODES).filter(is_in).collect()
        });
        let has_clauses = kind != Kind::Cycles;
        let mut exceptions = edges.clone();
        exceptions.retain(|_| has_clauses && rng.u8(..12) == 0);
        Self { kind, groups, sides, is_direct: has_clauses && rng.u8(..5) == 0, exceptions }
    }

    pub fn name(&self, node: usize) -> String {
        self.groups[node].map_or(format!("m{node}"), |group| format!("g.p{group}.m{node}"))
    }

    /// The edges come first, one a line.
    pub fn source(&self, edges: &Edges) -> String {
        let edge = |&(from, to): &Edge| format!("{} needs {}", self.name(from), self.name(to));
        let names = |nodes: &[usize], between| {
            nodes.iter().map(|&node| self.name(node)).collect::<Vec<_>>().join(between)
        };
        let mut text: String = edges.iter().map(|it| edge(it) + "\n").collect();
        text += &format!("node {}\n", names(&Vec::from_iter(0..NODES), ", "));
        let [left, right] = self.sides.each_ref().map(|side| names(side, " | "));
        text += &match self.kind {
            Kind::Cycles => return text,
            Kind::Forbid => format!("forbid {left} needs {right}"),
            Kind::Tiers => "tiers under(g.p0), under(g.p1), under(g.p2)".to_owned(),
            Kind::Independent => r#"assert independent(by = "g.*")"#.to_owned(),
            Kind::AcyclicGroups => r#"assert acyclic(by = "g.*")"#.to_owned(),
        };
        if self.is_direct {
            text += " directly";
        }
        for (index, exception) in self.exceptions.iter().enumerate() {
            text += &format!("{} {}", if index == 0 { " except" } else { "," }, edge(exception));
        }
        text + "\n-chk_no_acyclic\n"
    }

    fn forbids(&self, dependent: usize, dependency: usize) -> bool {
        let groups = self.groups[dependent].zip(self.groups[dependency]);
        match self.kind {
            Kind::Forbid => {
                let [left, right] = &self.sides;
                dependent != dependency && left.contains(&dependent) && right.contains(&dependency)
            }
            Kind::Tiers => groups.is_some_and(|(own, other)| own < other),
            _ => groups.is_some_and(|(own, other)| own != other),
        }
    }

    /// The two ends of every forbidden chain.
    pub fn breaches(&self, edges: &Edges) -> Vec<Edge> {
        let edges = edges - &self.exceptions;
        let reaches = closure(&edges);
        let depends =
            |from, to| if self.is_direct { edges.contains(&(from, to)) } else { reaches(from, to) };
        let pairs = (0..NODES).flat_map(|from| (0..NODES).map(move |to| (from, to)));
        pairs.filter(|&(from, to)| self.forbids(from, to) && depends(from, to)).collect()
    }

    /// The edges on a cycle or a forbidden chain.
    pub fn taking_part(&self, edges: &Edges) -> Edges {
        let mut found = edges - &self.exceptions;
        let reaches = closure(&found);
        let image = |&(from, to): &Edge| {
            self.groups[from].zip(self.groups[to]).filter(|(own, other)| own != other)
        };
        let group_reaches = closure(&found.iter().filter_map(image).collect());
        let breaches = self.breaches(edges);
        found.retain(|edge @ &(from, to)| match self.kind {
            Kind::Cycles => reaches(to, from),
            Kind::AcyclicGroups => {
                image(edge).is_some_and(|(own, other)| group_reaches(other, own))
            }
            _ if self.is_direct => breaches.contains(edge),
            _ => from != to && breaches.iter().any(|it| reaches(it.0, from) && reaches(to, it.1)),
        });
        found
    }
}
