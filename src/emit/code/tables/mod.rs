//! All that generated code holds, in no particular language.

mod docs;
mod fields;
mod hash;
mod queue;
mod table;

use std::borrow::Cow;

pub(super) use fields::Column;
pub(super) use table::{Element, Entries, Integer, Rows, Table};

use super::identifiers::{self, Case, Family, Form};
use super::places::Places;
use crate::base::{Id, parallel};
use crate::emit::Job;
use crate::graph::dense::closure::Reachability;
use crate::graph::dense::{Adjacency, NodeId, order};
use crate::model::{Graph, KindId, Label, LabelId, SetId};
use crate::options::Settings;
use crate::plan::Levels;
use crate::source::{Sources, Span};
use table::WORD_BITS;

/// The number of nodes from which a second thread saves time.
pub(super) const WORTH_A_THREAD: usize = 1_000;

pub(super) struct Description<'a> {
    pub graph: &'a Graph,
    pub settings: &'a Settings,
    pub sources: &'a Sources,
    /// With `-debug_source`.
    pub places: Option<Places<'a>>,
    pub ordered: &'a [NodeId],
    /// The same, as a table.
    pub order: Table<'a>,
    pub columns: Vec<Column<'a>>,
    /// The kinds, then the named sets.
    pub sets: Vec<Set<'a>>,
    pub labels: Vec<LabelEdges<'a>>,
    /// Every private table, whether the templates name it or one of the lists above.
    pub tables: Vec<Table<'a>>,
    /// The values for templates that both languages spell alike.
    pub constants: Vec<(&'static str, String)>,
    pub queue: queue::Queue,
}

pub(super) struct Set<'a> {
    pub name: &'a str,
    pub doc: Option<&'a str>,
    pub span: Span,
    /// "of the kind" or "in the set".
    pub relation: &'static str,
    /// As in the order.
    pub nodes: Table<'a>,
    /// The name of its bits.
    pub members: String,
}

pub(super) struct LabelEdges<'a> {
    pub label: &'a Label,
    /// The names of the lists of dependencies and of dependents, if the label is on any edge.
    pub lists: Option<[String; 2]>,
}

impl<'a> Description<'a> {
    pub(super) fn new(job: &'a Job, strata: &'a Levels) -> Self {
        let (plan, graph) = (&job.plan, job.plan.graph);
        let positions = order::positions(plan.order());
        let names: Vec<&str> = graph.nodes().map(|node| graph.name(node)).collect();
        let ((hash, layers), dependencies) = parallel::join(
            graph.node_count() >= WORTH_A_THREAD,
            || (hash::PerfectHash::new(&names), plan.layers()),
            || graph.dependencies(),
        );
        let (queue, queue_tables) = queue::describe(plan, &positions);
        let mut constants = hash.constants();
        constants.extend(queue.constants());
        constants.extend(
            [
                ("count", graph.node_count()),
                ("layers", layers.members.node_count()),
                ("strata", strata.members.node_count()),
                ("rowWords", row_words(graph)),
            ]
            .map(|(name, number)| (name, number.to_string())),
        );
        let mut description = Self {
            graph,
            settings: job.settings,
            sources: job.sources,
            places: job.settings.debug_source.then(|| Places::new(graph, job.sources)),
            ordered: plan.order(),
            order: Table::new("", Entries::Nodes(plan.order().into()), Rows::Numbered("position")),
            columns: Vec::new(),
            sets: Vec::new(),
            labels: Vec::new(),
            tables: Vec::new(),
            constants,
            queue,
        };

        let tables = &mut description.tables;
        let names = Entries::Strings(names.into_iter().map(Some).collect());
        let about = "Unless it says otherwise, a table has an entry for each node, by number.";
        tables.push(Table::new("names", names, Rows::Declarations).about(about));
        tables.push(Table::new("positions", Entries::Counts(positions.into()), Rows::Nodes(1)));
        for (noun, levels, about) in [
            ("layer", layers, "The nodes of each layer, end to end."),
            ("stratum", strata, "The nodes of each stratum, end to end."),
        ] {
            let numbers = Entries::Counts(Cow::Borrowed(&levels.of));
            tables.push(Table::new(format!("{noun}_numbers"), numbers, Rows::Nodes(1)));
            let members = Cow::Borrowed(&levels.members);
            tables.extend(Table::lists(noun, members, Rows::Numbered(noun), about));
        }
        let edges = [dependencies, graph.dependents()].map(Cow::Borrowed);
        let about =
            ["Each node's dependencies, end to end.", "Each node's dependents, end to end."];
        tables.extend(edge_tables(["deps", "dependents"], edges, about));
        description.add_declared();
        description.tables.extend(job.settings.reach.then(|| reach(graph)));
        description.tables.extend(queue_tables.into_iter().chain(hash.into_tables()));
        description
    }

    /// The names of the nodes that get identifiers, the fields, the sets and the labels, each with
    /// the forms of its identifiers.
    pub(super) fn families(&self, forms: [Vec<Form>; 4]) -> [Family<'a>; 4] {
        let graph = self.graph;
        let nodes = if self.settings.no_enum { 0..0 } else { graph.nodes() };
        let mut names = [
            nodes.map(|node| graph.name(node)).collect(),
            graph.schema.fields.iter().map(|field| field.name.as_str()).collect(),
            self.sets.iter().map(|set| set.name).collect(),
            graph.schema.labels.iter().map(|label| label.name.as_str()).collect(),
        ]
        .into_iter();
        forms.map(|forms| Family { names: names.next().expect("both have four"), forms })
    }

    pub(super) fn entry_count(&self) -> usize {
        self.tables.iter().map(Table::len).sum()
    }

    /// Every node, by number.
    pub(super) fn by_number(&self) -> Table<'a> {
        Table::new("", Entries::Nodes(self.graph.nodes().collect()), Rows::Numbered("node"))
    }

    /// For a language whose strings do not know their lengths. None without nodes.
    pub(super) fn name_lengths(&self) -> Option<Table<'a>> {
        let graph = self.graph;
        let lengths = graph.nodes().map(|node| graph.name(node).len() as u32).collect();
        let table = Table::new("name_lengths", Entries::Counts(lengths), Rows::Nodes(1));
        (graph.node_count() > 0).then_some(table)
    }

    fn add_declared(&mut self) {
        let graph = self.graph;
        let schema = &graph.schema;
        let family = |names: Vec<&'a str>, patterns: &[&str]| Family {
            names,
            forms: patterns.iter().map(|pattern| Form::new(Case::Snake, pattern)).collect(),
        };
        let kinds = schema.kinds.iter().map(|kind| (&kind.name, &kind.doc, kind.span));
        let sets = kinds.chain(graph.sets.iter().map(|set| (&set.name, &set.doc, set.span)));
        let [field_names, set_names, label_names] = identifiers::assign(
            [
                family(
                    schema.fields.iter().map(|field| field.name.as_str()).collect(),
                    &["field_*_values", "field_*_presence"],
                ),
                family(sets.clone().map(|(name, ..)| name.as_str()).collect(), &["set_*_members"]),
                family(
                    schema.labels.iter().map(|label| label.name.as_str()).collect(),
                    &["deps_via_*", "dependents_via_*"],
                ),
            ],
            &[""; 0],
        );

        for (id, label) in schema.labels.entries() {
            let lists = self.add_label(id, label_names.of(id.index()));
            self.labels.push(LabelEdges { label, lists });
        }
        self.columns = fields::columns(graph, self.settings, &field_names, &mut self.tables);
        for (index, (name, doc, span)) in sets.enumerate() {
            let named = index
                .checked_sub(schema.kinds.len())
                .map(|set| &graph.sets[SetId::new(set)].members);
            let holds = |&node: &NodeId| match named {
                Some(members) => members.contains(node),
                None => graph.is_of_kind(node, KindId::new(index)),
            };
            let nodes: Vec<NodeId> = self.ordered.iter().copied().filter(holds).collect();
            let [members] = set_names.of(index);
            self.tables.push(Table::bits(members, graph.node_count(), nodes.iter().copied()));
            self.sets.push(Set {
                name,
                doc: doc.as_deref(),
                span,
                relation: if named.is_some() { "in the set" } else { "of the kind" },
                nodes: Table::new("", Entries::Nodes(nodes.into()), Rows::Numbered("member")),
                members: members.to_owned(),
            });
        }
    }

    fn add_label(&mut self, label: LabelId, names: [&str; 2]) -> Option<[String; 2]> {
        let is_wanted = |own| own == Some(label);
        self.graph.written().edges_by(is_wanted).next()?;
        let dependents = self.graph.dependents_by(is_wanted);
        let edges = [dependents.transposed(), dependents].map(Cow::Owned);
        let about = [
            "Each node's dependencies by this label, end to end.",
            "Each node's dependents by this label, end to end.",
        ];
        self.tables.extend(edge_tables(names, edges, about));
        Some(names.map(str::to_owned))
    }
}

/// Dependencies, then dependents.
fn edge_tables<'a>(
    names: [&str; 2],
    edges: [Cow<'a, Adjacency>; 2],
    about: [&'static str; 2],
) -> impl Iterator<Item = Table<'a>> {
    let sides = names.into_iter().zip(edges).zip(about);
    sides.flat_map(|((name, lists), about)| Table::lists(name, lists, Rows::Nodes(1), about))
}

fn reach(graph: &Graph) -> Table<'static> {
    let reachability = Reachability::new(graph.dependencies());
    let rows = graph.nodes().flat_map(|node| {
        let words = reachability.row(node).iter();
        words.flat_map(|&word| [word as u32, (word >> WORD_BITS) as u32]).take(row_words(graph))
    });
    Table::new("reach", Entries::Bits(rows.collect()), Rows::Nodes(row_words(graph).max(1)))
        .about("For each node, a row with a bit for each node that it depends on.")
}

fn row_words(graph: &Graph) -> usize {
    graph.node_count().div_ceil(WORD_BITS)
}
