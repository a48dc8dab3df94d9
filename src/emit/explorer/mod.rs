//! The explorer: one HTML page that holds a graph's data and the script that shows it.

mod data;
mod errors;
mod groupings;
mod outline;
mod places;

use super::Job;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::{counted, thousands};

/// Past these a browser takes too long to open the page, or cannot hold its text.
const MOST_NODES: usize = 500_000;
const MOST_EDGES: usize = 2_500_000;
const MOST_MEGABYTES: usize = 200;

const TEMPLATE: &str = include_str!("page/page.html");
const DATA_TAG: &str = r#"<script type="application/json" id="data">"#;

const STYLES: &[&str] = &[
    include_str!("page/styles/base.css"),
    include_str!("page/styles/parts.css"),
    include_str!("page/styles/overview.css"),
    include_str!("page/styles/matrix.css"),
    include_str!("page/styles/drawing.css"),
    include_str!("page/styles/panel.css"),
];

/// Each module comes after those that it imports.
const MODULES: &[&str] = &[
    include_str!("page/model/data.js"),
    include_str!("page/model/graph.js"),
    include_str!("page/model/leaders.js"),
    include_str!("page/model/outline.js"),
    include_str!("page/model/table.js"),
    include_str!("page/model/search.js"),
    include_str!("page/model/address.js"),
    include_str!("page/model/selection.js"),
    include_str!("page/parts/dom.js"),
    include_str!("page/parts/navigation.js"),
    include_str!("page/parts/links.js"),
    include_str!("page/parts/lists.js"),
    include_str!("page/parts/edges.js"),
    include_str!("page/parts/picker.js"),
    include_str!("page/parts/viewport.js"),
    include_str!("page/panels/node.js"),
    include_str!("page/panels/why.js"),
    include_str!("page/panels/cell.js"),
    include_str!("page/panels/error.js"),
    include_str!("page/views/tree.js"),
    include_str!("page/views/overview.js"),
    include_str!("page/views/counts.js"),
    include_str!("page/views/grid.js"),
    include_str!("page/views/matrix.js"),
    include_str!("page/views/drawing.js"),
    include_str!("page/frame.js"),
    include_str!("page/main.js"),
];

pub(super) fn render(job: &Job) -> Result<String, Diagnostic> {
    let graph = job.plan.graph;
    let (nodes, edges) = (graph.node_count(), graph.edges().len());
    if nodes > MOST_NODES || edges > MOST_EDGES {
        let size = format!("{} and {}", counted(nodes, "node"), counted(edges, "edge"));
        let [nodes, edges] = [MOST_NODES, MOST_EDGES].map(thousands);
        let limit = format!("{nodes} nodes and {edges} edges");
        return Err(too_large(&format!("a graph of {size}"), &limit));
    }
    let data = data::render(job, MOST_MEGABYTES * 1_000_000).ok_or_else(|| {
        let limit = format!("{MOST_MEGABYTES} MB of names, comments, fields and source lines");
        too_large("the text of this graph", &limit)
    })?;
    // The data goes in last, so that no user's text is ever taken for a slot.
    Ok(TEMPLATE
        .replacen("<!-- style -->", &format!("<style>\n{}</style>", STYLES.concat()), 1)
        .replacen("<!-- script -->", &format!("<script type=\"module\">\n{}</script>", script()), 1)
        .replacen("<!-- data -->", &format!("{DATA_TAG}{data}</script>"), 1))
}

fn too_large(what: &str, limit: &str) -> Diagnostic {
    Diagnostic::error(Code::Limit, format!("{what} is too large for an HTML page"))
        .note(format!("the limit is {limit}"))
        .help("show a part with `-keep`, as in `-keep 'deps(NODE)'`")
}

/// The modules as one. They then share a scope, so their `import` statements are dropped.
fn script() -> String {
    let mut script = String::new();
    let mut is_in_import = false;
    for line in MODULES.iter().flat_map(|module| module.lines()) {
        if is_in_import || line.starts_with("import ") {
            is_in_import = !line.ends_with(';');
        } else {
            script.extend([line, "\n"]);
        }
    }
    script
}
