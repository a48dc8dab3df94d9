//! What C cannot hold.

use foldhash::{HashMap, HashSet};

use super::syntax::last_segment;
use super::writer::C;
use crate::base::terminal::disturbs_terminal;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::code::tables::{Entries, Rows};
use crate::graph::dense::NodeId;
use crate::names::spelling::quoted;
use crate::source::Span;

/// `header` is the generated header's file name, unless it goes to standard output.
pub(super) fn check(c: &C, header: Option<&str>) -> Result<(), Diagnostic> {
    null_characters(c)?;
    extern_values(c)?;
    header.map_or(Ok(()), |name| header_name(c, name))
}

fn header_name(c: &C, name: &str) -> Result<(), Diagnostic> {
    let is_unfit =
        name.contains(['"', '\\']) || name.contains("??") || name.contains(disturbs_terminal);
    let message = if is_unfit && c.is_split {
        format!("C cannot `#include` a file called {}", quoted(name))
    } else if c.description.graph.headers.iter().any(|it| it.trim_start_matches("./") == name) {
        // It would include itself, and might well be written over the host's.
        format!("the generated header has the name of the `-external` header {}", quoted(name))
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(Code::Output, message).help("choose another name for the output"))
}

fn null_characters(c: &C) -> Result<(), Diagnostic> {
    for table in c.description.names.iter().chain(c.description.tables()) {
        let Entries::Strings(strings) = &table.entries else { continue };
        if let Some(node) = strings.iter().position(|it| it.is_some_and(|it| it.contains('\0'))) {
            let part = if matches!(table.rows, Rows::Declarations) { "name" } else { "field" };
            return Err(Diagnostic::error(Code::Output, "a C string cannot hold `\\0`")
                .at(span(c, node as NodeId), format!("this node has one in a {part}")));
        }
    }
    Ok(())
}

/// Each extern value must be the only thing with its name, since C has no paths.
fn extern_values(c: &C) -> Result<(), Diagnostic> {
    let families = [&c.fields, &c.sets, &c.labels, &c.keys, &c.lifecycle];
    let declared = families.into_iter().flat_map(|family| family.iter());
    let generated: HashSet<&str> = declared.chain(c.fixed.iter().map(String::as_str)).collect();
    let mut owners = HashMap::default();
    for &(path, node) in c.description.declared.columns.iter().flat_map(|column| &column.paths) {
        let name = last_segment(path);
        if generated.contains(name) {
            let message = format!("the generated C has a `{name}` of its own");
            return Err(Diagnostic::error(Code::Output, message)
                .at(span(c, node), format!("this node has the value `{path}`"))
                .help("give the generated names another prefix with `-prefix`"));
        }
        let (other, owner) = *owners.entry(name).or_insert((path, node));
        if other != path {
            let message = format!("`{other}` and `{path}` are both `{name}` in C");
            return Err(Diagnostic::error(Code::Output, message)
                .at(span(c, node), format!("this node has `{path}`"))
                .and(span(c, owner), format!("this node has `{other}`"))
                .help("C gets only the last segment of a path, so rename one of them"));
        }
    }
    Ok(())
}

fn span(c: &C, node: NodeId) -> Span {
    c.description.graph.node_span(node, c.description.sources)
}
