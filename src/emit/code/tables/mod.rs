//! All that generated code holds, in no particular language.

mod declared;
mod fields;
mod hash;
mod keys;
mod queue;
mod table;

use std::borrow::Cow;

pub(super) use declared::{LabelEdges, Set};
pub(super) use fields::{Cases, Column};
pub(super) use keys::Key;
pub(super) use table::{Element, Entries, Rows, Table};

use super::identifiers::{Family, Form};
use super::places::Places;
use super::text::flag;
use crate::base::parallel;
use crate::diagnostic::Diagnostic;
use crate::emit::job::Job;
use crate::graph::dense::closure::Reachability;
use crate::graph::dense::{NodeId, order};
use crate::model::Graph;
use crate::options::{Part, Settings};
use crate::plan::Levels;
use crate::source::Sources;
use declared::Declared;
use hash::PerfectHash;
use queue::Queue;
use table::WORD_BITS;

/// The number of nodes from which a second thread saves time.
pub(super) const WORTH_A_THREAD: usize = 1_000;

/// It has only the tables that the chosen parts need.
pub(super) struct Description<'a> {
    pub graph: &'a Graph,
    pub settings: &'a Settings,
    pub sources: &'a Sources,
    /// With `-debug_source`.
    pub places: Option<Places<'a>>,
    pub ordered: &'a [NodeId],
    /// The same, as a table. It is private unless the part `order` is chosen.
    pub order: Table<'a>,
    pub names: Option<Table<'a>>,
    pub declared: Declared<'a>,
    /// The private tables that the templates name.
    tables: Vec<Table<'a>>,
    /// The values for templates that both languages spell alike.
    pub constants: Vec<(&'static str, String)>,
    pub queue: Option<Queue>,
}

impl<'a> Description<'a> {
    /// `strata` is given if that part is chosen.
    pub(super) fn new(job: &'a Job, strata: Option<&'a Levels>) -> Result<Self, Diagnostic> {
        let (plan, graph, settings) = (&job.plan, job.plan.graph, job.settings);
        let has = |part| settings.parts.has(part);
        let count = graph.node_count();
        let positions = order::positions(plan.order());
        let names: Vec<&str> = graph.nodes().map(|node| graph.name(node)).collect();
        let has_lookup = has(Part::Lookup) && count > 0;
        let is_hashed = has_lookup && !settings.small;
        let (declared, (hash, layers, queue)) = parallel::join(
            count >= WORTH_A_THREAD,
            || Declared::new(job),
            || {
                let hash = is_hashed.then(|| PerfectHash::new(&names));
                let queue =
                    has(Part::Schedule).then(|| Queue::new(plan, &positions, has(Part::Lifecycle)));
                if has(Part::Edges) {
                    graph.dependencies();
                }
                (hash, has(Part::Layers).then(|| plan.layers()), queue)
            },
        );
        let (queue, queue_tables) = queue.unzip();

        let mut constants = Vec::from(Part::NAMED.map(|(name, part)| (name, flag(has(part)))));
        constants.extend([
            ("small", flag(settings.small)),
            ("reach", flag(settings.reach)),
            ("hashed", flag(is_hashed)),
            ("empty", flag(count == 0)),
            ("count", count.to_string()),
            ("last", count.saturating_sub(1).to_string()),
            ("rowWords", row_words(graph).to_string()),
        ]);
        constants.extend(hash.iter().flat_map(PerfectHash::constants));
        constants.extend(queue.iter().flat_map(Queue::constants));

        let mut tables = Vec::new();
        if has(Part::Order) || has(Part::Schedule) {
            tables.push(Table::new("positions", Entries::Counts(positions.into()), Rows::Nodes(1)));
        }
        for (noun, constant, levels, about) in [
            ("layer", "layerCount", layers, "The nodes of each layer, end to end."),
            ("stratum", "stratumCount", strata, "The nodes of each stratum, end to end."),
        ] {
            let Some(levels) = levels else { continue };
            constants.push((constant, levels.members.node_count().to_string()));
            let numbers = Entries::Counts(Cow::Borrowed(&levels.of));
            tables.push(Table::new(format!("{noun}_numbers"), numbers, Rows::Nodes(1)));
            let members = Cow::Borrowed(&levels.members);
            tables.extend(Table::lists(noun, members, Rows::Numbered(noun), about));
        }
        let is_needed =
            |name| has(Part::Edges) || queue.as_ref().is_some_and(|it| it.follows(name));
        if is_needed("deps") {
            let about = "Each node's dependencies, end to end.";
            tables.extend(Table::edges("deps", Cow::Borrowed(graph.dependencies()), about));
        }
        if is_needed("dependents") {
            let about = "Each node's dependents, end to end.";
            tables.extend(Table::edges("dependents", Cow::Borrowed(graph.dependents()), about));
        }
        tables.extend(settings.reach.then(|| reach(graph)));
        tables.extend(queue_tables.into_iter().flatten());
        tables.extend(hash.into_iter().flat_map(PerfectHash::into_tables));

        let names = (has(Part::Names) || has_lookup).then(|| {
            let names = Entries::Strings(names.into_iter().map(Some).collect());
            let about = "Unless it says otherwise, a table has an entry for each node, by number.";
            Table::new("names", names, Rows::Declarations).about(about)
        });
        Ok(Self {
            graph,
            settings,
            sources: job.sources,
            places: settings.debug_source.then(|| Places::new(graph, job.sources)),
            ordered: plan.order(),
            order: Table::new("", Entries::Nodes(plan.order().into()), Rows::Numbered("position")),
            names,
            declared: declared?,
            tables,
            constants,
            queue,
        })
    }

    pub(super) fn has(&self, part: Part) -> bool {
        self.settings.parts.has(part)
    }

    /// Every private table but the names and the order.
    pub(super) fn tables(&self) -> impl Iterator<Item = &Table<'a>> {
        self.tables.iter().chain(&self.declared.tables)
    }

    /// The fields that get accessors.
    pub(super) fn fields(&self) -> &[Column<'a>] {
        if self.has(Part::Fields) { &self.declared.columns } else { &[] }
    }

    /// The names of the nodes that get identifiers, the fields, the sets and the labels, each with
    /// the forms of its identifiers.
    pub(super) fn families(&self, node: Form, others: [Vec<Form>; 3]) -> [Family<'a>; 4] {
        let graph = self.graph;
        let nodes = if self.settings.no_enum { 0..0 } else { graph.nodes() };
        let [fields, sets, labels] = declared::families(graph, others);
        [Family::new(nodes.map(|node| graph.name(node)), node), fields, sets, labels]
    }

    pub(super) fn entry_count(&self) -> usize {
        self.tables().chain(&self.names).map(Table::len).sum()
    }

    /// Every node, by number.
    pub(super) fn by_number(&self) -> Table<'a> {
        Table::new("", Entries::Nodes(self.graph.nodes().collect()), Rows::Numbered("node"))
    }

    /// What the hashed lookup needs in a language whose strings do not know their lengths.
    pub(super) fn name_lengths(&self) -> Option<Table<'a>> {
        let graph = self.graph;
        (self.has(Part::Lookup) && !self.settings.small && graph.node_count() > 0).then(|| {
            let lengths = graph.nodes().map(|node| graph.name(node).len() as u32).collect();
            Table::new("name_lengths", Entries::Counts(lengths), Rows::Nodes(1))
        })
    }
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
