//! The page's data, as `page/model/data.js` describes it.

use super::places::{self, Places};
use super::{errors, groupings};
use crate::base::json::JsonWriter;
use crate::check::evidence::Evidence;
use crate::emit::{Job, picture};
use crate::graph::dense::NodeId;
use crate::model::Graph;

/// A larger drawing is a tangle even with a part of it lit, and its layout takes seconds.
const DRAWN_NODES: usize = 250;
const DRAWN_EDGES: usize = 1000;

/// JSON that is safe inside a `script` element, or `None` if it takes more than `most_bytes`.
pub(super) fn render(job: &Job, most_bytes: usize) -> Option<String> {
    let (plan, graph) = (&job.plan, job.plan.graph);
    // Defaults give each node a copy of their text, so a small source can hold a great deal of it.
    let mut sizes = graph.nodes().flat_map(|node| text_sizes(graph, node));
    sizes.try_fold(most_bytes, usize::checked_sub)?;

    let evidence = Evidence { graph, sources: job.sources };
    let mut places = Places::new(evidence);
    let mut json = JsonWriter::new(false);
    json.object(|json| {
        json.key("name").string(&graph.name);
        json.key("doc").string_or_null(graph.doc.as_deref());
        json.key("hasFailed").literal(job.has_failed);
        json.key("isReversed").literal(plan.is_reversed);
        json.key("names").strings(graph.nodes().map(|node| graph.name(node)));
        json.key("order").array(plan.order(), JsonWriter::literal);
        json.key("layers").array(&plan.layers().of, JsonWriter::literal);
        json.key("cycleGroups")
            .array(graph.cycle_groups(), |json, group| json.array(group, JsonWriter::literal));
        let has_details = |&node: &NodeId| graph.declaration(node).is_some();
        json.key("details").objects(graph.nodes().filter(has_details), |json, node| {
            write_details(json, graph, node)
        });
        places::write(json.key("nodePlaces"), graph.nodes().map(|node| places.of_node(node)));

        let mut counts = vec![0u32; graph.node_count()];
        graph.edges().iter().for_each(|edge| counts[edge.from as usize] += 1);
        json.key("edgeCounts").array(counts, JsonWriter::literal);
        json.key("dependents").array(graph.edges(), |json, edge| json.literal(edge.to));
        places::write(json.key("edgePlaces"), graph.edges().iter().map(|&it| places.of_edge(it)));
        json.key("citedEdges")
            .array(cited_edges(graph), |json, pair| json.array(pair, JsonWriter::literal));
        json.key("labels").objects(&graph.schema.labels, |json, label| {
            json.key("name").string(&label.name);
            json.key("isForward").literal(label.modifiers.is_forward);
            json.key("isStrict").literal(label.modifiers.is_strict);
            json.key("isWeak").literal(label.modifiers.is_weak);
        });

        errors::write(json.key("errors"), job, &mut places);
        places.write_tables(json);
        json.key("outlines").array(groupings::outlines(plan), |json, outline| outline.write(json));
        match drawing(job) {
            Some(drawing) => json.key("drawing").object(|json| {
                json.key("svg").string(&drawing.svg);
                json.key("edges").array(drawing.edges, JsonWriter::literal);
            }),
            None => json.key("drawing").null(),
        }
    });
    // Only strings hold a `<`, and without one no text can end the element.
    let text = json.finish().replace('<', "\\u003c");
    (text.len() <= most_bytes).then_some(text)
}

fn drawing(job: &Job) -> Option<picture::Drawing> {
    let graph = job.plan.graph;
    let is_small = graph.node_count() <= DRAWN_NODES && graph.edges().len() <= DRAWN_EDGES;
    if is_small { picture::drawing(job).ok() } else { None }
}

/// For each run of edges between the same two nodes, its first and the one that `why` cites.
fn cited_edges(graph: &Graph) -> Vec<[usize; 2]> {
    let mut pairs = Vec::new();
    let mut first = 0;
    for run in graph.edges().chunk_by(|a, b| (a.from, a.to) == (b.from, b.to)) {
        let merit =
            |&index: &usize| (graph.schema.modifiers(run[index].label).is_weak, run[index].written);
        if let Some(best @ 1..) = (0..run.len()).min_by_key(merit) {
            pairs.push([first, first + best]);
        }
        first += run.len();
    }
    pairs
}

fn write_details(json: &mut JsonWriter, graph: &Graph, node: NodeId) {
    json.key("node").literal(node);
    json.key("kind").string_or_null(graph.kind(node).map(|kind| &*graph.schema.kinds[kind].name));
    json.key("doc").string_or_null(graph.node_doc(node));
    json.key("fields").array(graph.values(node), |json, (field, value)| {
        json.strings([&*graph.schema.fields[field].name, &value.in_source(&graph.symbols)])
    });
}

/// The least number of bytes that the node's name, comment and fields take in the page.
fn text_sizes(graph: &Graph, node: NodeId) -> impl Iterator<Item = usize> {
    let fields = graph.values(node).map(|(field, value)| {
        graph.schema.fields[field].name.len()
            + value.in_source(&graph.symbols).len()
            + r#"["",""],"#.len()
    });
    fields.chain([graph.name(node).len(), graph.node_doc(node).map_or(0, str::len)])
}
