//! What a program means, worked out from the manual in the plainest way.

use std::collections::{BTreeMap, BTreeSet};

use super::edges::{Edge, Edges, reaches};
use super::expansion::{Expansion, Instance, bindings, renamed};
use super::program::{Program, Set, Statement, is_backward};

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

#[derive(Default)]
struct Evaluation<'p> {
    expansion: Expansion<'p>,
    absent: BTreeSet<String>,
    meaning: Meaning,
    /// By first mention.
    ranked: Vec<String>,
    /// The edges that name the node that comes first.
    named_edges: Edges,
    errors: Errors,
}

/// The meaning, and the nodes by rank.
pub fn evaluate(program: &Program, setting: &[bool]) -> Result<(Meaning, Vec<String>), Errors> {
    let mut it =
        Evaluation { expansion: Expansion::new(program, setting), ..Evaluation::default() };
    it.find_nodes();
    it.create_nodes();
    let is_descending = it.order_by();
    it.check_definitions();
    it.stop_at_errors()?;
    let removed = it.removed_nodes();
    it.create_edges(it.expansion.all.clone(), &removed);
    let written = it.meaning.edges.clone();
    it.create_edges(it.expansion.taken.clone(), &removed);
    it.remove_edges(&written);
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

    /// What is said by the instances that no other of them uses. It is an error if they disagree.
    fn settle<T: Copy + PartialEq>(&mut self, said: &[(Instance, T)]) -> Option<T> {
        let stands =
            |own: &Instance| said.iter().all(|(user, _)| !self.expansion.parts[user].contains(own));
        let standing: Vec<T> = said.iter().filter(|it| stands(&it.0)).map(|it| it.1).collect();
        self.fail_if(standing.iter().any(|it| *it != standing[0]), "conflict");
        standing.first().copied()
    }

    fn find_nodes(&mut self) {
        let named = |statements: &[(Instance, &Statement)], declared_only: bool| {
            let mut all = Vec::new();
            for (instance, statement) in statements {
                let mut names = Vec::new();
                match statement {
                    Statement::Node { kind: None, value: Some(_), .. } if declared_only => {}
                    Statement::Node { name, .. } => names.push(name),
                    Statement::Chain { sides, label } if !declared_only => {
                        for side in &sides[usize::from(*label == Some("after"))..] {
                            if let Set::Name(name) = side {
                                names.insert(
                                    if is_backward(*label) { 0 } else { names.len() },
                                    name,
                                );
                            }
                        }
                    }
                    _ => {}
                }
                all.extend(
                    names
                        .into_iter()
                        .map(|name| (renamed(name, instance), bindings(name, instance))),
                );
            }
            all
        };
        let Expansion { taken, all, .. } = &self.expansion;
        let (mentioned, declared, declared_anywhere) =
            (named(taken, false), named(taken, true), named(all, true));
        for (name, _) in mentioned.iter().chain(&named(all, false)) {
            if !self.ranked.contains(name) {
                self.ranked.push(name.clone());
            }
            let is_present = match declared_anywhere.iter().filter(|it| it.0 == *name).min() {
                Some(nearest) => declared.contains(nearest),
                None => mentioned.iter().any(|it| it.0 == *name),
            };
            if !is_present {
                self.absent.insert(name.clone());
            }
        }
    }

    fn create_nodes(&mut self) {
        let (mut kinds, mut values) = (Vec::new(), Vec::new());
        for (instance, statement) in &self.expansion.taken {
            if let Statement::Node { name, kind, value } = statement
                && let name = renamed(name, instance)
                && !self.absent.contains(&name)
            {
                kinds.extend(kind.map(|it| (name.clone(), (instance.clone(), it))));
                values.extend(value.map(|it| (name, (instance.clone(), it))));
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
                    Some(*finer) == kind
                        && is_a(finer, own)
                        && self.expansion.parts[user].contains(part)
                })
            };
            self.fail_if(!said.iter().all(|it| Some(it.1) == kind || is_refined(it)), "conflict");
            let values = about(&name, &values);
            self.fail_if(kind.is_none() && !values.is_empty(), "field");
            let value = kind.and_then(|_| self.settle(&values));
            let default = |kind| if kind == "Bus" { 5 } else { i64::from(kind == "App") };
            let typed = kind.map(|kind| (kind.to_owned(), value.unwrap_or(default(kind))));
            self.meaning.nodes.insert(name, typed);
        }
    }

    fn order_by(&mut self) -> Option<bool> {
        let said =
            self.expansion.taken.iter().filter_map(|(instance, statement)| match statement {
                Statement::OrderByValue { is_descending } => {
                    Some((instance.clone(), *is_descending))
                }
                _ => None,
            });
        self.settle(&said.collect::<Vec<_>>())
    }

    /// Two copies under one name may give one set two definitions.
    fn check_definitions(&mut self) {
        let mut bodies = BTreeMap::new();
        for (instance, statement) in self.expansion.taken.clone() {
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
        let removed =
            self.expansion.taken.iter().flat_map(|(instance, statement)| match statement {
                Statement::RemoveNode(name) => BTreeSet::from([renamed(name, instance)]),
                Statement::RemoveSet(set) => self.members(set, instance),
                _ => BTreeSet::new(),
            });
        removed.chain(self.absent.clone()).collect()
    }

    /// Also gives removed nodes their edges through sets, which `remove_nodes` takes out quietly.
    fn create_edges(
        &mut self,
        statements: Vec<(Instance, &Statement)>,
        removed: &BTreeSet<String>,
    ) {
        (self.meaning.edges, self.named_edges) = Default::default();
        for (instance, statement) in statements {
            let Statement::Chain { sides, label } = statement else { continue };
            let members: Vec<_> = sides.iter().map(|side| self.members(side, &instance)).collect();
            let is_name = |side: usize| matches!(sides[side], Set::Name(_));
            let is_empty = |side: usize| {
                (!is_name(side) || *label == Some("after")) && members[side].is_subset(removed)
            };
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

    /// `written` has the edges of skipped statements too.
    fn remove_edges(&mut self, written: &Edges) {
        for (instance, statement) in self.expansion.taken.clone() {
            let (ends, label) = match statement.clone() {
                Statement::RemoveEdge { from, to, label } => {
                    ([Set::Name(from), Set::Name(to)], label)
                }
                Statement::RemoveBetween(from, to) => ([from, to], None),
                _ => continue,
            };
            let [from, to] = ends.each_ref().map(|end| self.members(end, &instance));
            let is_meant = |edge: &Edge| {
                from.contains(&edge.from)
                    && to.contains(&edge.to)
                    && (label.is_none() || edge.label.as_deref() == label)
            };
            let may_lack = |end: &Set| match end {
                Set::Name(name) => self.absent.contains(&renamed(name, &instance)),
                _ => self.expansion.skips_a_branch || self.members(end, &instance).is_empty(),
            };
            self.fail_if(!written.iter().any(is_meant) && !ends.iter().any(may_lack), "remove");
            self.meaning.edges.retain(|edge| !is_meant(edge));
        }
    }

    fn remove_nodes(&mut self, removed: &BTreeSet<String>) {
        let mut named = self.meaning.edges.intersection(&self.named_edges);
        let dangles = |edge: &Edge| {
            removed.contains(&edge.from) && !removed.contains(&edge.to) && edge.is_required()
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
        for (instance, statement) in &self.expansion.all {
            if let Statement::Define(name, _) = statement {
                self.meaning.sets.insert(renamed(name, instance), BTreeSet::new());
            }
        }
        let typed =
            self.meaning.nodes.iter().filter_map(|(name, it)| Some((name.clone(), it.as_ref()?.1)));
        let typed: Vec<(String, i64)> = typed.collect();
        let pairs = typed.iter().flat_map(|one| typed.iter().map(move |other| (one, other)));
        let edges = self.meaning.edges.clone();
        self.fail_if(
            edges.iter().any(|edge| reaches(&edges, &edge.to, &edge.from, |_| true)),
            "acyclic",
        );
        for (instance, statement) in self.expansion.taken.clone() {
            match statement {
                Statement::Define(name, set) => {
                    let members = self.members(set, &instance);
                    self.meaning.sets.insert(renamed(name, &instance), members);
                }
                Statement::TiersByValue { is_descending } => {
                    let mut wrong_way = pairs
                        .clone()
                        .filter(|(from, to)| from.1 != to.1 && (from.1 > to.1) != *is_descending);
                    self.fail_if(
                        wrong_way.any(|(from, to)| reaches(&edges, &from.0, &to.0, Edge::is_firm)),
                        "tiers",
                    );
                }
                Statement::UniqueValues => {
                    self.fail_if(
                        pairs.clone().any(|(one, other)| one != other && one.1 == other.1),
                        "assert",
                    );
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
