//! A graph's nodes and edges, and what is derived from them on first use.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::edges::EdgeIndex;
use super::places::NodePlace;
use super::schema::{FieldId, KindId, LabelId, Schema, Strength, Value};
use super::written::{Edge, Written};
use crate::base::{IdVec, id};
use crate::config::Flags;
use crate::diagnostic::Code;
use crate::graph::dense::{Adjacency, BitSet, Components, NO_NODE, NodeId, order};
use crate::names::spelling::{in_backticks, normalized};
use crate::names::{Symbol, Symbols};
use crate::source::{Sources, Span};
use crate::syntax::ast::Doc;
use crate::syntax::literal::{inside_quotes, unescape};

id!(pub(crate) struct SetId);

#[derive(Debug)]
pub(crate) struct Graph {
    pub name: String,
    pub doc: Doc,
    pub schema: Schema,
    /// By name. Set functions are not among them.
    pub sets: IdVec<SetId, NamedSet>,
    pub flags: Flags,
    /// Whether a skipped statement gives a node a kind.
    pub skips_typed_node: bool,
    /// The `-external` headers, as spelled: `a.h` or `<a.h>`.
    pub headers: Vec<String>,
    /// The fields that a rule asserts to be unique, ascending. That check may be off.
    pub unique_fields: Vec<FieldId>,
    /// The checks that flags turn off for it.
    pub checks_off: Vec<Code>,
    /// After `-group_by`, what each edge stands for, by its index in [`Written::ends`].
    pub bundles: Option<HashMap<u32, Bundle>>,
    pub symbols: Arc<Symbols>,
    nodes: Nodes,
    written: Written,
    derived: Derived,
}

/// The nodes' own data, by number.
#[derive(Debug, Default)]
pub(crate) struct Nodes {
    pub symbols: Vec<Symbol>,
    /// Where each is first mentioned.
    pub places: Vec<NodePlace>,
    /// By symbol, the node's number plus one. Zero, so that untouched pages cost nothing, means none.
    pub numbers: Vec<u32>,
    /// Empty if the graph has no `node` statement.
    pub details: Vec<NodeDetail>,
    /// Each typed node's values, in the order of its kind's fields.
    pub values: Vec<Value>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct NodeDetail {
    /// The name in its first `node` statement.
    pub declared: Option<Span>,
    pub kind: Option<KindId>,
    pub first_value: u32,
    pub doc: Doc,
}

#[derive(Debug)]
pub(crate) struct NamedSet {
    pub name: String,
    pub doc: Doc,
    pub span: Span,
    pub members: BitSet,
}

/// The real edges behind one between groups.
#[derive(Debug)]
pub(crate) struct Bundle {
    pub count: usize,
    /// The names at the `from` and the `to` of the first written.
    pub example: [Symbol; 2],
}

/// Worked out on first use, and forgotten when the graph changes.
#[derive(Debug, Default)]
struct Derived {
    as_written: OnceLock<Adjacency>,
    dependents: OnceLock<Adjacency>,
    dependencies: OnceLock<Adjacency>,
    edges: OnceLock<Vec<Edge>>,
    components: OnceLock<Components>,
    strict_order: OnceLock<Option<Vec<NodeId>>>,
}

impl Nodes {
    #[inline]
    pub(crate) fn find(&self, symbol: Symbol) -> Option<NodeId> {
        let node = self.numbers.get(symbol.index())?.wrapping_sub(1);
        ((node as usize) < self.symbols.len()).then_some(node)
    }
}

/// Nodes.
impl Graph {
    pub(crate) fn new(
        name: String,
        symbols: Arc<Symbols>,
        schema: Schema,
        nodes: Nodes,
        written: Written,
    ) -> Self {
        let (sets, headers, unique_fields, checks_off, derived) = Default::default();
        Self {
            name,
            doc: None,
            bundles: None,
            schema,
            sets,
            flags: Flags::default(),
            skips_typed_node: false,
            headers,
            unique_fields,
            checks_off,
            symbols,
            nodes,
            written,
            derived,
        }
    }

    /// Whether the `acyclic` check is off.
    pub(crate) fn allows_cycles(&self) -> bool {
        self.checks_off.contains(&Code::Acyclic)
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.symbols.len()
    }

    /// Every node, by rank.
    pub(crate) fn nodes(&self) -> std::ops::Range<NodeId> {
        0..self.node_count() as NodeId
    }

    #[inline]
    pub(crate) fn name(&self, node: NodeId) -> &str {
        self.text(self.symbol(node))
    }

    /// Faster than [`Self::name`] for many nodes.
    pub(crate) fn for_each_name<'a>(&'a self, nodes: &[NodeId], visit: impl FnMut(&'a str)) {
        self.symbols.for_each_text(nodes.iter().map(|&node| self.symbol(node)), visit);
    }

    /// A node's name for a message, in backticks.
    pub(crate) fn shown(&self, node: NodeId) -> String {
        in_backticks(self.name(node))
    }

    #[inline]
    pub(crate) fn symbol(&self, node: NodeId) -> Symbol {
        self.nodes.symbols[node as usize]
    }

    /// The text of a name, or of a string or extern value.
    #[inline]
    pub(crate) fn text(&self, symbol: Symbol) -> &str {
        self.symbols.text(symbol)
    }

    pub(crate) fn node_of(&self, symbol: Symbol) -> Option<NodeId> {
        self.nodes.find(symbol)
    }

    pub(crate) fn find(&self, name: &str) -> Option<NodeId> {
        self.node_of(self.symbols.find(&normalized(name))?)
    }

    /// The node that a line of an order file names: as it is, padded, or in quotes.
    pub(crate) fn find_listed(&self, line: &str) -> Option<NodeId> {
        let trimmed = line.trim();
        let is_quoted = trimmed.len() > 2 && trimmed.starts_with('"') && trimmed.ends_with('"');
        let unquoted = || self.find(&unescape(inside_quotes(trimmed)).ok()?);
        let found = self.find(line).or_else(|| self.find(trimmed));
        if is_quoted { found.or_else(unquoted) } else { found }
    }

    pub(crate) fn kind(&self, node: NodeId) -> Option<KindId> {
        self.detail(node)?.kind
    }

    /// Whether the node is of this kind, or of one derived from it.
    pub(crate) fn is_of_kind(&self, node: NodeId, kind: KindId) -> bool {
        self.kind(node).is_some_and(|own| self.schema.is_a(own, kind))
    }

    /// Whether the edge's nodes are of the kinds that its label asks for.
    pub(crate) fn fits_signature(&self, edge: Edge) -> bool {
        let Some(label) = edge.label.map(|label| &self.schema.labels[label]) else { return true };
        let (left, right) =
            if label.modifiers.is_forward { (edge.from, edge.to) } else { (edge.to, edge.from) };
        label
            .signature
            .is_none_or(|kinds| self.is_of_kind(left, kinds.0) && self.is_of_kind(right, kinds.1))
    }

    pub(crate) fn node_doc(&self, node: NodeId) -> Option<&str> {
        self.detail(node)?.doc.as_deref()
    }

    /// The node's fields, defaults included, in its kind's order.
    pub(crate) fn values(&self, node: NodeId) -> impl Iterator<Item = (FieldId, Value)> {
        let fields = self.kind(node).map_or(&[][..], |kind| &self.schema.kinds[kind].fields);
        let first = self.detail(node).map_or(0, |detail| detail.first_value as usize);
        fields.iter().map(|slot| slot.field).zip(self.nodes.values[first..].iter().copied())
    }

    #[inline]
    pub(crate) fn value(&self, node: NodeId, field: FieldId) -> Option<Value> {
        let detail = self.detail(node)?;
        let index =
            self.schema.kinds[detail.kind?].fields.iter().position(|slot| slot.field == field)?;
        self.nodes.values.get(detail.first_value as usize + index).copied()
    }

    /// The name in the node's first `node` statement.
    pub(crate) fn declaration(&self, node: NodeId) -> Option<Span> {
        self.detail(node)?.declared
    }

    /// The node's declaration, or else its first mention.
    pub(crate) fn node_span(&self, node: NodeId, sources: &Sources) -> Span {
        self.declaration(node).unwrap_or_else(|| self.first_mention(node, sources).0)
    }

    /// Where the node is first named, and the statement that this is in.
    pub(crate) fn first_mention(&self, node: NodeId, sources: &Sources) -> (Span, Span) {
        self.written.mention(self.nodes.places[node as usize], sources)
    }

    fn detail(&self, node: NodeId) -> Option<&NodeDetail> {
        self.nodes.details.get(node as usize)
    }

    /// Gives each of these nodes a group's name, and takes its kind and values away.
    pub(crate) fn turn_into_groups(&mut self, groups: &[(NodeId, Symbol)]) {
        let Nodes { symbols, numbers, details, .. } = &mut self.nodes;
        numbers.resize(numbers.len().max(self.symbols.count()), 0);
        groups.iter().for_each(|&(node, _)| numbers[symbols[node as usize].index()] = 0);
        for &(node, name) in groups {
            (symbols[node as usize], numbers[name.index()]) = (name, node + 1);
            if let Some(detail) = details.get_mut(node as usize) {
                *detail = NodeDetail { declared: detail.declared, ..NodeDetail::default() };
            }
        }
    }

    /// Keeps these nodes alone, numbered as listed, and the edges among them.
    pub(crate) fn renumber(&mut self, kept: &[NodeId]) {
        let mut new_numbers = vec![NO_NODE; self.node_count()];
        for (new, &old) in (0..).zip(kept) {
            new_numbers[old as usize] = new;
        }
        let nodes = &mut self.nodes;
        for (symbol, new) in nodes.symbols.iter().zip(&new_numbers) {
            nodes.numbers[symbol.index()] = new.wrapping_add(1);
        }
        nodes.symbols = kept.iter().map(|&old| nodes.symbols[old as usize]).collect();
        nodes.places = kept.iter().map(|&old| nodes.places[old as usize]).collect();
        nodes.details = kept
            .iter()
            .filter_map(|&old| nodes.details.get_mut(old as usize).map(std::mem::take))
            .collect();
        for set in self.sets.iter_mut() {
            let members = set.members.iter().map(|old| new_numbers[old as usize]);
            set.members = BitSet::from_members(kept.len(), members.filter(|&new| new != NO_NODE));
        }
        self.written_mut().renumber(&new_numbers);
    }
}

/// Edges.
impl Graph {
    /// Every edge as written, repeats included, with its place in the source.
    pub(crate) fn written(&self) -> &Written {
        &self.written
    }

    pub(crate) fn written_mut(&mut self) -> &mut Written {
        self.derived = Derived::default();
        &mut self.written
    }

    /// `None` without `-group_by`, and for an edge that `-keep` made.
    pub(crate) fn bundle(&self, edge: Edge) -> Option<&Bundle> {
        self.bundles.as_ref()?.get(&edge.written)
    }

    /// Each node's dependents, unsorted and with repeats: the cheapest form.
    pub(crate) fn dependents_as_written(&self) -> &Adjacency {
        self.derived.as_written.get_or_init(|| self.written.adjacency(self.node_count()))
    }

    /// Each node's dependents, ascending and distinct.
    pub(crate) fn dependents(&self) -> &Adjacency {
        self.derived.dependents.get_or_init(|| self.dependents_as_written().clone().into_distinct())
    }

    /// Each node's dependencies, ascending and distinct.
    pub(crate) fn dependencies(&self) -> &Adjacency {
        self.derived.dependencies.get_or_init(|| self.dependents().transposed())
    }

    /// Each node's dependents by edges whose label passes, ascending and distinct.
    pub(crate) fn dependents_by(
        &self,
        passes: impl Fn(Option<LabelId>) -> bool + Clone,
    ) -> Adjacency {
        let edges = self.written.edges_by(passes).map(|edge| (edge.from, edge.to));
        Adjacency::from_edges(self.node_count(), edges).into_distinct()
    }

    /// Each node's dependents by edges of this strength or more, ascending and distinct.
    pub(crate) fn dependents_from(&self, least: Strength) -> Cow<'_, Adjacency> {
        let passes = |label| self.schema.strength(label) >= least;
        if !self.schema.labels.ids().map(Some).all(passes) {
            Cow::Owned(self.dependents_by(passes))
        } else {
            Cow::Borrowed(self.dependents())
        }
    }

    /// The distinct edges, sorted by `from`, `to` and label.
    pub(crate) fn edges(&self) -> &[Edge] {
        self.derived.edges.get_or_init(|| self.index(|_| true).into_distinct())
    }

    /// The edges that pass, sorted, repeats included.
    pub(crate) fn index(&self, passes: impl Fn(&Edge) -> bool + Clone) -> EdgeIndex {
        EdgeIndex::new(&self.written, self.node_count(), passes)
    }

    /// The edges among these nodes.
    pub(crate) fn index_among(&self, nodes: impl IntoIterator<Item = NodeId>) -> EdgeIndex {
        let nodes = BitSet::from_members(self.node_count(), nodes);
        self.index(|edge| nodes.contains(edge.from) && nodes.contains(edge.to))
    }

    pub(crate) fn components(&self) -> &Components {
        self.derived.components.get_or_init(|| Components::new(self.dependents_as_written()))
    }

    /// The order, or `None` if there is a cycle.
    pub(crate) fn strict_order(&self) -> Option<&[NodeId]> {
        self.derived
            .strict_order
            .get_or_init(|| order::strict(self.dependents_as_written()))
            .as_deref()
    }

    /// The cycle groups, by their lowest node; each is ascending.
    pub(crate) fn cycle_groups(&self) -> Vec<&[NodeId]> {
        match self.strict_order() {
            Some(_) => Vec::new(),
            None => self.components().cycle_groups(self.dependents_as_written()),
        }
    }
}
