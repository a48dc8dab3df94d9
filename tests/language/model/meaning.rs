//! What a program means, worked out from the manual in the plainest way.

use std::collections::{BTreeMap, BTreeSet};

use super::edges::{Edge, Edges, reaches};
use super::program::{Program, Renaming, Set, Statement, is_backward};

/// What does not depend on the order of statements.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meaning {
    /// Each node's kind and value.
    pub nodes: BTreeMap<String, Option<(String, i64)>>,
    pub edges: Edges,
    pub sets: BTreeMap<String, BTreeSet<String>>,
}

/// The codes of the errors.
pub type Errors = BTreeSet<String>;

/// A graph, and the renamings around it, outermost first.
type Instance = (usize, Vec<Renaming>);

#[derive(Default)]
struct Evaluation<'p> {
    statements: Vec<(Instance, &'p Statement)>,
    /// Each instance, with all that it uses.
    parts: BTreeMap<Instance, BTreeSet<Instance>>,
    meaning: Meaning,
    /// By first mention.
    ranked: Vec<String>,
    /// The edges that name the node that comes first.
    named_edges: Edges,
    errors: Errors,
}

/// The meaning, and the nodes by rank.
pub fn evaluate(program: &Program) -> Result<(Meaning, Vec<String>), Errors> {
    let mut it = Evaluation::default();
    it.expand(program, (program.0.len() - 1, Vec::new()));
    it.create_nodes();
    let is_descending = it.order_by();
    it.check_definitions();
    it.stop_at_errors()?;
    let removed = it.removed_nodes();
    it.create_edges(&removed);
    it.remove_edges();
    it.stop_at_errors()?;
    it.remove_nodes(&removed);
    it.leave_out_weak_edges();
    it.define_sets_and_check();
    it.stop_at_errors()?;
    if let Some(is_descending) = is_descending {
        let value = |name: &String| it.meaning.nodes[name].as_ref().map(|typed| typed.1);
        it.ranked.sort_by_key(|name| {
            value(name).map_or(i64::MAX, |value| if is_descending { -value } else { value })
        });
    }
    Ok((it.meaning, it.ranked))
}

fn renamed(name: &str, instance: &Instance) -> String {
    instance.1.iter().rev().fold(name.to_owned(), |name, renaming| renaming.apply(&name))
}

fn is_a(kind: &str, other: &str) -> bool {
    kind == other || (kind, other) == ("Bus", "Driver")
}

impl<'p> Evaluation<'p> {
    fn stop_at_errors(&self) -> Result<(), Errors> {
        if self.errors.is_empty() { Ok(()) } else { Err(self.errors.clone()) }
    }

    fn fail_if(&mut self, is_wrong: bool, code: &str) {
        self.errors.extend(is_wrong.then(|| code.to_owned()));
    }

    fn expand(&mut self, program: &'p Program, instance: Instance) {
        if self.parts.contains_key(&instance) {
            return;
        }
        let mut parts = BTreeSet::new();
        for statement in &program.0[instance.0] {
            self.statements.push((instance.clone(), statement));
            if let Statement::Use { graph, renaming } = statement {
                let mut part = (*graph, instance.1.clone());
                part.1.extend((*renaming != Renaming::default()).then(|| renaming.clone()));
                self.expand(program, part.clone());
                parts.extend(self.parts[&part].clone());
                parts.insert(part);
            }
        }
        self.parts.insert(instance, parts);
    }

    /// What is said by the instances that no other of them uses. It is an error if they disagree.
    fn settle<T: Copy + PartialEq>(&mut self, said: &[(Instance, T)]) -> Option<T> {
        let stands = |own: &Instance| said.iter().all(|(user, _)| !self.parts[user].contains(own));
        let standing: Vec<T> = said.iter().filter(|it| stands(&it.0)).map(|it| it.1).collect();
        self.fail_if(standing.iter().any(|it| *it != standing[0]), "conflict");
        standing.first().copied()
    }

    fn create_nodes(&mut self) {
        let (mut kinds, mut values) = (Vec::new(), Vec::new());
        for (instance, statement) in &self.statements {
            let mut names = Vec::new();
            match statement {
                Statement::Node { name, kind, value } => {
                    names.push(name);
                    kinds.extend(kind.map(|it| (renamed(name, instance), (instance.clone(), it))));
                    values
                        .extend(value.map(|it| (renamed(name, instance), (instance.clone(), it))));
                }
                Statement::Chain { sides, label } => {
                    for side in sides {
                        if let Set::Name(name) = side {
                            names.insert(if is_backward(*label) { 0 } else { names.len() }, name);
                        }
                    }
                }
                _ => {}
            }
            for name in names.into_iter().map(|name| renamed(name, instance)) {
                if !self.ranked.contains(&name) {
                    self.ranked.push(name);
                }
            }
        }
        fn about<T: Clone>(name: &str, all: &[(String, T)]) -> Vec<T> {
            all.iter().filter(|it| it.0 == name).map(|it| it.1.clone()).collect()
        }
        for name in self.ranked.clone() {
            let said = about(&name, &kinds);
            let kind = said.iter().map(|it| it.1).max_by_key(|&kind| kind == "Bus");
            let is_refined = |(part, own): &(Instance, &str)| {
                said.iter().any(|(user, finer)| {
                    Some(*finer) == kind && is_a(finer, own) && self.parts[user].contains(part)
                })
            };
            self.fail_if(!said.iter().all(|it| Some(it.1) == kind || is_refined(it)), "conflict");
            let value = self.settle(&about(&name, &values));
            let default = |kind| if kind == "Bus" { 5 } else { i64::from(kind == "App") };
            let typed = kind.map(|kind| (kind.to_owned(), value.unwrap_or(default(kind))));
            self.meaning.nodes.insert(name, typed);
        }
    }

    fn order_by(&mut self) -> Option<bool> {
        let said = self.statements.iter().filter_map(|(instance, statement)| match statement {
            Statement::OrderByValue { is_descending } => Some((instance.clone(), *is_descending)),
            _ => None,
        });
        self.settle(&said.collect::<Vec<_>>())
    }

    /// Two copies under one name may give one set two definitions.
    fn check_definitions(&mut self) {
        let mut bodies = BTreeMap::new();
        for (instance, statement) in self.statements.clone() {
            let Statement::Define(name, set) = statement else { continue };
            let body: Vec<_> = set.names().iter().map(|name| renamed(name, &instance)).collect();
            let first = bodies.entry(renamed(name, &instance)).or_insert(body.clone());
            self.fail_if(*first != body, "conflict");
        }
    }

    fn members(&self, set: &Set, instance: &Instance) -> BTreeSet<String> {
        let of = |set| self.members(set, instance);
        let nodes = self.meaning.nodes.iter().filter(|(name, typed)| match set {
            Set::Name(own) => **name == renamed(own, instance),
            Set::Kind(kind) => typed.as_ref().is_some_and(|typed| is_a(&typed.0, kind)),
            Set::ValueAbove(bound) => typed.as_ref().is_some_and(|typed| typed.1 > *bound),
            Set::Union(left, right) => of(left).contains(*name) || of(right).contains(*name),
            Set::Difference(left, right) => of(left).contains(*name) && !of(right).contains(*name),
            Set::Dependencies(set) => of(set)
                .iter()
                .any(|to| to == *name || reaches(&self.meaning.edges, name, to, |_| true)),
        });
        nodes.map(|(name, _)| name.clone()).collect()
    }

    fn removed_nodes(&self) -> BTreeSet<String> {
        let removed = self.statements.iter().filter_map(|(instance, statement)| match statement {
            Statement::RemoveNode(name) => Some(renamed(name, instance)),
            _ => None,
        });
        removed.collect()
    }

    /// Also gives removed nodes their edges through sets, which `remove_nodes` takes out quietly.
    fn create_edges(&mut self, removed: &BTreeSet<String>) {
        for (instance, statement) in self.statements.clone() {
            let Statement::Chain { sides, label } = statement else { continue };
            let members: Vec<_> = sides.iter().map(|side| self.members(side, &instance)).collect();
            let is_name = |side: usize| matches!(sides[side], Set::Name(_));
            let is_empty = |side: usize| !is_name(side) && members[side].is_subset(removed);
            for (first, last) in [(0, 1), (1, 2), (0, 2)] {
                if last >= sides.len() || last - first == 2 && !is_empty(1) {
                    continue;
                }
                for from in &members[first] {
                    for to in members[last]
                        .iter()
                        .filter(|to| *to != from || is_name(first) && is_name(last))
                    {
                        let edge = Edge::new(from, to, *label);
                        if is_name(first) {
                            self.named_edges.insert(edge.clone());
                        }
                        self.meaning.edges.insert(edge);
                    }
                }
            }
        }
    }

    fn remove_edges(&mut self) {
        let written = self.meaning.edges.clone();
        for (instance, statement) in self.statements.clone() {
            let Statement::RemoveEdge { from, to, label } = statement else { continue };
            let (from, to) = (renamed(from, &instance), renamed(to, &instance));
            let is_meant = |edge: &Edge| {
                (&edge.from, &edge.to) == (&from, &to)
                    && (label.is_none() || edge.label.as_deref() == *label)
            };
            self.fail_if(!written.iter().any(is_meant), "remove");
            self.meaning.edges.retain(|edge| !is_meant(edge));
        }
    }

    fn remove_nodes(&mut self, removed: &BTreeSet<String>) {
        let mut named = self.meaning.edges.intersection(&self.named_edges);
        let dangles = |edge: &Edge| {
            removed.contains(&edge.from) && !removed.contains(&edge.to) && edge.is_firm()
        };
        let is_dangling = named.any(dangles);
        self.fail_if(is_dangling, "dangling");
        self.meaning
            .edges
            .retain(|edge| !removed.contains(&edge.from) && !removed.contains(&edge.to));
        self.meaning.nodes.retain(|name, _| !removed.contains(name));
        self.ranked.retain(|name| !removed.contains(name));
    }

    fn leave_out_weak_edges(&mut self) {
        let edges = &mut self.meaning.edges;
        let mut weak: Vec<Edge> = edges.iter().filter(|edge| !edge.is_firm()).cloned().collect();
        weak.sort_by(|left, right| (&left.to, &left.from).cmp(&(&right.to, &right.from)));
        edges.retain(Edge::is_firm);
        for edge in weak {
            if edge.from != edge.to && !reaches(edges, &edge.to, &edge.from, |_| true) {
                edges.insert(edge);
            }
        }
    }

    fn define_sets_and_check(&mut self) {
        let edges = self.meaning.edges.clone();
        self.fail_if(
            edges.iter().any(|edge| reaches(&edges, &edge.to, &edge.from, |_| true)),
            "acyclic",
        );
        for (instance, statement) in self.statements.clone() {
            match statement {
                Statement::Define(name, set) => {
                    let members = self.members(set, &instance);
                    self.meaning.sets.insert(renamed(name, &instance), members);
                }
                Statement::Forbid(dependents, dependencies) => {
                    let [tos, froms] =
                        [dependents, dependencies].map(|set| self.members(set, &instance));
                    let is_reached = |to: &String| {
                        froms
                            .iter()
                            .any(|from| from != to && reaches(&edges, from, to, Edge::is_firm))
                    };
                    self.fail_if(tos.iter().any(is_reached), "assert");
                }
                _ => {}
            }
        }
    }
}
