//! Paths, orders, `-keep` and `-O` by brute force.

use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub from: String,
    pub to: String,
    pub label: Option<String>,
}

pub type Edges = BTreeSet<Edge>;

impl Edge {
    pub fn new(from: &str, to: &str, label: Option<&str>) -> Self {
        Self { from: from.to_owned(), to: to.to_owned(), label: label.map(str::to_owned) }
    }

    pub fn is_firm(&self) -> bool {
        self.strength() > 0
    }

    pub fn is_required(&self) -> bool {
        self.strength() > 1
    }

    fn strength(&self) -> u8 {
        match self.label.as_deref() {
            Some("wants") => 0,
            Some("after") => 1,
            _ => 2,
        }
    }
}

/// Whether a path of one edge or more leads there.
pub fn reaches(edges: &Edges, from: &str, to: &str, passes: impl Fn(&Edge) -> bool) -> bool {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![from]);
    while let Some(node) = pending.pop() {
        let next = edges.iter().filter(|edge| edge.from == node && passes(edge));
        pending.extend(next.map(|edge| &*edge.to).filter(|&next| reached.insert(next)));
    }
    reached.contains(to)
}

pub fn order(edges: &Edges, ranked: &[String]) -> Vec<String> {
    let mut order: Vec<String> = Vec::new();
    while let Some(next) = ranked.iter().find(|&node| {
        !order.contains(node)
            && edges.iter().all(|edge| edge.to != *node || order.contains(&edge.from))
    }) {
        order.push(next.clone());
    }
    order
}

/// For a graph without cycles.
pub fn reduced(edges: &Edges) -> Edges {
    let is_implied = |edge: &Edge| {
        let passes = |it: &Edge| {
            if edge.label.is_some() { it.label == edge.label } else { it.is_required() }
        };
        let mut firsts = edges.iter().filter(|first| first.from == edge.from && passes(first));
        firsts.any(|first| reaches(edges, &first.to, &edge.to, passes))
    };
    edges.iter().filter(|edge| !is_implied(edge)).cloned().collect()
}

/// For a graph without cycles.
pub fn kept(edges: &Edges, is_kept: impl Fn(&str) -> bool) -> Edges {
    // The ends and the labels of each path from a kept node through dropped ones.
    let mut paths = BTreeSet::new();
    let firsts = edges.iter().filter(|edge| is_kept(&edge.from));
    let mut pending: Vec<_> =
        firsts.map(|it| (&*it.from, &*it.to, BTreeSet::from([it.label.as_deref()]))).collect();
    while let Some(path) = pending.pop() {
        if paths.insert(path.clone()) && !is_kept(path.1) {
            for edge in edges.iter().filter(|edge| edge.from == path.1) {
                pending.push((
                    path.0,
                    &edge.to,
                    &path.2 | &BTreeSet::from([edge.label.as_deref()]),
                ));
            }
        }
    }
    let mut result: Edges =
        edges.iter().filter(|it| is_kept(&it.from) && is_kept(&it.to)).cloned().collect();
    let mut others = Vec::new();
    for (from, to, labels) in paths.into_iter().filter(|path| is_kept(path.1)) {
        match Vec::from_iter(&labels)[..] {
            [&Some(label)] => result.extend([Edge::new(from, to, Some(label))]),
            _ if labels.contains(&Some("negates")) => {
                result.extend([Edge::new(from, to, Some("negates"))])
            }
            _ if labels.contains(&Some("wants")) => others.push(Edge::new(from, to, Some("wants"))),
            _ if labels.contains(&Some("after")) => others.push(Edge::new(from, to, Some("after"))),
            _ => others.push(Edge::new(from, to, None)),
        }
    }
    others.sort_by_key(Edge::strength);
    for edge in others.into_iter().rev() {
        let is_as_firm = |it: &Edge| {
            (&it.from, &it.to) == (&edge.from, &edge.to) && it.strength() >= edge.strength()
        };
        if !result.iter().any(is_as_firm) {
            result.insert(edge);
        }
    }
    result
}
