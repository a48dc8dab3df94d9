//! `order by` and `-hints`: numbers the nodes by their final rank.

use std::cmp::Ordering;

use super::compose::{InstanceId, ScopeId};
use super::context::{Context, conflict};
use super::lower::Lowerer;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{BitSet, NodeId};
use crate::model::{FieldId, Graph, Value};
use crate::sets::{Evaluator, Term, TermId, Terms};
use crate::source::Span;
use crate::syntax::ast::{self, Form, Statement};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key {
    by: SortBy,
    is_descending: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SortBy {
    Name,
    Field(FieldId),
    Membership(TermId),
}

/// The keys of the `order by` that no user of its graph overrides. Copies of one statement add
/// theirs in turn.
pub(super) fn keys(lowerer: &mut Lowerer) -> Vec<Key> {
    let composition = lowerer.renamer.composition;
    let mut all: Vec<(InstanceId, Span, Vec<Key>)> = Vec::new();
    for (place, statement) in composition.statements() {
        if let Statement::OrderBy(statement) = statement {
            let keys = statement.keys.iter().filter_map(|it| key(it, place.scope, lowerer));
            let keys = keys.collect();
            all.extend(place.is_taken().then_some((place.instance, statement.span, keys)));
        }
    }
    let standing = composition.not_overridden(&all, |(instance, ..)| *instance);
    let Some(&&(_, first, _)) = standing.first() else { return Vec::new() };
    let (copies, others): (Vec<&(_, _, Vec<Key>)>, Vec<_>) =
        standing.into_iter().partition(|(_, span, _)| *span == first);
    let differs = |keys: &Vec<Key>| copies.iter().all(|(.., copy)| copy != keys);
    if let Some(&(_, second, _)) = others.into_iter().find(|(.., keys)| differs(keys)) {
        let error = conflict("there are two different `order by` statements".into(), first, second);
        let advice =
            "put all keys in one; that of a graph overrides those of the graphs that it uses";
        lowerer.context.report(error.help(advice));
    }
    let mut seen = foldhash::HashSet::default();
    copies
        .into_iter()
        .flat_map(|(.., keys)| keys)
        .filter(|key| seen.insert(key.by))
        .copied()
        .collect()
}

fn key(key: &ast::Key, scope: ScopeId, lowerer: &mut Lowerer) -> Option<Key> {
    let by = match key.expr.form() {
        Some(&Form::Field { field, test: None }) => {
            lowerer.find_field(field)?.map_or(SortBy::Name, SortBy::Field)
        }
        _ => SortBy::Membership(lowerer.lower(&key.expr, scope)),
    };
    Some(Key { by, is_descending: key.is_descending })
}

impl Key {
    pub(super) fn term(&self) -> Option<TermId> {
        if let SortBy::Membership(term) = self.by { Some(term) } else { None }
    }
}

/// The nodes that the `-hints` file lists, first to last. Its other names are passed over.
fn hinted(graph: &Graph, context: &mut Context) -> Vec<NodeId> {
    let inputs = context.inputs;
    let Some(span) = inputs.program.hints else { return Vec::new() };
    let text = inputs.sources.text(span);
    let mut nodes: Vec<NodeId> =
        text.split(['\n', '\r']).filter_map(|line| graph.find_listed(line)).collect();
    if nodes.is_empty() && !text.trim().is_empty() && inputs.is_main {
        context.report(
            Diagnostic::warning(Code::Empty, "the `-hints` file names no node of the graph")
                .at(Span::at(span.start), "so it has no effect")
                .help("give it an earlier order, with one name on each line"),
        );
    }
    if inputs.are_hints_reversed {
        nodes.reverse();
    }
    nodes
}

pub(super) fn apply(graph: &mut Graph, terms: &Terms, keys: &[Key], context: &mut Context) {
    let hinted = hinted(graph, context);
    if keys.is_empty() && hinted.is_empty() {
        return;
    }
    let mut ranked: Vec<NodeId> = graph.nodes().collect();
    let mut evaluator = Evaluator::new(terms);
    let lone_name = |key: &Key| match key.by {
        SortBy::Membership(term) if !key.is_descending => match terms[term] {
            Term::Node(symbol) => Some(symbol),
            _ => None,
        },
        _ => None,
    };
    // Stable sorts, from the last key to the first. A list of names takes one sort for them all.
    for run in keys.chunk_by(|left, right| lone_name(left).and(lone_name(right)).is_some()).rev() {
        let [key] = run else {
            put_first(&mut ranked, run.iter().filter_map(|key| graph.node_of(lone_name(key)?)));
            continue;
        };
        let directed =
            |ordering: Ordering| if key.is_descending { ordering.reverse() } else { ordering };
        match key.by {
            SortBy::Name => sort_by_value(
                &mut ranked,
                |node| graph.name(node),
                |left, right| directed(left.cmp(right)),
            ),
            SortBy::Field(field) => sort_by_value(
                &mut ranked,
                |node| graph.value(node, field),
                |left, right| match (*left, *right) {
                    (Some(Value::Bool(left)), Some(Value::Bool(right))) => {
                        directed(right.cmp(&left))
                    }
                    (Some(left), Some(right)) => directed(left.compare(right, &graph.symbols)),
                    (left, right) => left.is_none().cmp(&right.is_none()),
                },
            ),
            SortBy::Membership(term) => {
                let members = evaluator.members(graph, term);
                ranked.sort_by_key(|&node| members.contains(node) == key.is_descending);
            }
        }
    }
    put_first(&mut ranked, hinted.into_iter());
    graph.renumber(&ranked);
}

/// Moves these nodes to the front, each to where it is first listed.
fn put_first(ranked: &mut Vec<NodeId>, listed: impl Iterator<Item = NodeId>) {
    let mut placed = BitSet::empty(ranked.len());
    *ranked = listed.chain(ranked.iter().copied()).filter(|&node| placed.insert(node)).collect();
}

/// Looks each value up once, rather than at every comparison.
fn sort_by_value<T>(
    nodes: &mut Vec<NodeId>,
    value: impl Fn(NodeId) -> T,
    compare: impl Fn(&T, &T) -> Ordering,
) {
    let mut valued: Vec<(T, NodeId)> = nodes.iter().map(|&node| (value(node), node)).collect();
    valued.sort_by(|left, right| compare(&left.0, &right.0));
    *nodes = valued.into_iter().map(|(_, node)| node).collect();
}
