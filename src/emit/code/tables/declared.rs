//! The tables of what a graph declares: its labels, fields, kinds and sets.

use std::borrow::Cow;

use super::fields::{self, Column};
use super::keys::Key;
use super::table::{Entries, Rows, Table};
use crate::base::Id;
use crate::diagnostic::Diagnostic;
use crate::emit::code::identifiers::{self, Case, Family, Form, Identifiers};
use crate::emit::job::Job;
use crate::graph::dense::NodeId;
use crate::model::{Graph, KindId, Label, LabelId, SetId};
use crate::options::Part;
use crate::source::Span;

/// Each list is empty unless a chosen part needs it.
#[derive(Default)]
pub(crate) struct Declared<'a> {
    pub labels: Vec<LabelEdges<'a>>,
    pub columns: Vec<Column<'a>>,
    pub keys: Vec<Key<'a>>,
    /// The kinds, then the named sets.
    pub sets: Vec<Set<'a>>,
    /// The private tables that those name.
    pub tables: Vec<Table<'a>>,
}

pub(crate) struct Set<'a> {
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

pub(crate) struct LabelEdges<'a> {
    pub label: &'a Label,
    /// The names of the lists of dependencies and of dependents, if the label is on any edge.
    pub lists: Option<[String; 2]>,
}

/// The names of the fields, the sets and the labels, each with the forms of its identifiers. They
/// are the same whichever parts are chosen, so that no identifier depends on that choice.
pub(crate) fn families(graph: &Graph, [fields, sets, labels]: [Vec<Form>; 3]) -> [Family<'_>; 3] {
    let schema = &graph.schema;
    let kinds = schema.kinds.iter().map(|kind| &*kind.name);
    [
        Family { names: schema.fields.iter().map(|field| &*field.name).collect(), forms: fields },
        Family {
            names: kinds.chain(graph.sets.iter().map(|set| &*set.name)).collect(),
            forms: sets,
        },
        Family { names: schema.labels.iter().map(|label| &*label.name).collect(), forms: labels },
    ]
}

impl<'a> Declared<'a> {
    pub(super) fn new(job: &'a Job) -> Result<Self, Diagnostic> {
        let (graph, parts) = (job.plan.graph, job.settings.parts);
        let patterns: [&[&str]; 3] = [
            &["field_*_values", "field_*_presence", "field_*_ascending", "field_*_owners"],
            &["set_*_members"],
            &["deps_via_*", "dependents_via_*"],
        ];
        let forms = patterns.map(|all| all.iter().map(|it| Form::new(Case::Snake, it)).collect());
        let [field_names, set_names, label_names] =
            identifiers::assign(families(graph, forms), &[""; 0]);

        let mut declared = Self::default();
        if parts.has(Part::Labels) {
            for (id, label) in graph.schema.labels.entries() {
                let lists = declared.add_label(graph, id, label_names.of(id.index()));
                declared.labels.push(LabelEdges { label, lists });
            }
        }
        if parts.has(Part::Fields) || parts.has(Part::Calls) {
            let (columns, tables) = fields::columns(graph, &field_names);
            declared.columns = columns;
            if parts.has(Part::Fields) {
                declared.tables.extend(tables);
            }
        }
        if parts.has(Part::Fields) || parts.has(Part::Lookup) {
            for &field in &graph.unique_fields {
                let Some(of_type) = graph.schema.fields[field].of_type.integer() else { continue };
                let [_, _, names @ ..] = field_names.of::<4>(field.index());
                let (key, tables) = Key::new(graph, job.sources, (field, of_type), names)?;
                declared.keys.push(key);
                declared.tables.extend(tables);
            }
        }
        if parts.has(Part::Sets) {
            declared.add_sets(graph, job.plan.order(), &set_names);
        }
        Ok(declared)
    }

    fn add_label(
        &mut self,
        graph: &Graph,
        label: LabelId,
        names: [&str; 2],
    ) -> Option<[String; 2]> {
        let is_wanted = |own| own == Some(label);
        graph.written().edges_by(is_wanted).next()?;
        let dependents = graph.dependents_by(is_wanted);
        let about = "Each node's dependencies by this label, end to end.";
        self.tables.extend(Table::edges(names[0], Cow::Owned(dependents.transposed()), about));
        let about = "Each node's dependents by this label, end to end.";
        self.tables.extend(Table::edges(names[1], Cow::Owned(dependents), about));
        Some(names.map(str::to_owned))
    }

    fn add_sets(&mut self, graph: &'a Graph, order: &[NodeId], names: &Identifiers) {
        let kinds = graph.schema.kinds.iter().map(|kind| (&kind.name, &kind.doc, kind.span));
        let sets = kinds.chain(graph.sets.iter().map(|set| (&set.name, &set.doc, set.span)));
        for (index, (name, doc, span)) in sets.enumerate() {
            let named = index
                .checked_sub(graph.schema.kinds.len())
                .map(|set| &graph.sets[SetId::new(set)].members);
            let holds = |&node: &NodeId| match named {
                Some(members) => members.contains(node),
                None => graph.is_of_kind(node, KindId::new(index)),
            };
            let nodes: Vec<NodeId> = order.iter().copied().filter(holds).collect();
            let [members] = names.of(index);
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
}
