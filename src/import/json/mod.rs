//! JSON, in the forms that its shape tells apart.

mod cargo_metadata;
mod cruiser;
mod members;
mod node_link;
mod own;
mod parts;
mod value;

use super::importer::{Direction, Importer, Result};
use crate::diagnostic::Diagnostic;
use value::{Object, Value};

const FORMS: &str = r#"graphc reads {"a": ["what", "a", "needs"]}, {"edges": [{"from": "a", "to": "b"}]}, node-link JSON, dependency-cruiser and `cargo metadata`"#;
const RESHAPE: &str = "reshape the file first, as in \
    `jq 'map({(.name): .needs}) | add' FILE | graphc check -format json -`";

pub(super) fn read(importer: &mut Importer) -> Result {
    let with_way_out = |error: Diagnostic| error.note(FORMS).help(RESHAPE);
    let document = Value::document(importer.file)?.map_err(with_way_out)?;
    if cargo_metadata::matches(&document) {
        return cargo_metadata::read(importer, &document.without_repeats()?);
    }
    if cruiser::matches(&document) {
        return cruiser::read(importer, &document.without_repeats()?);
    }
    if node_link::matches(&document) {
        return node_link::read(importer, &document.without_repeats()?);
    }
    if !is_own(&document) {
        return read_needs(importer, document).map_err(with_way_out);
    }
    let is_by_hand = document.get("version").is_none();
    importer.may_be_empty = !is_by_hand;
    importer.summary.description = Some("`from` comes before `to`".to_owned());
    own::read(importer, &document.without_repeats()?)
        .map_err(|error| if is_by_hand { with_way_out(error) } else { error })
}

/// Nodes may be called `version` or `edges` too, but then their values are arrays of names.
fn is_own(document: &Object) -> bool {
    let lists_objects = |value: Value| value.array_starts_with('{');
    let has_no_edges = document.get("edges").is_some_and(|edges| edges.array_starts_with(']'))
        && document.members.iter().all(|(key, _)| matches!(&*key.text, "nodes" | "edges"))
        && document.get("nodes").is_none_or(|nodes| !nodes.written.contains("\"edges\""));
    has_no_edges
        || document.get("version").is_some_and(|version| !version.is_array())
            && document.get("nodes").is_some()
        || ["nodes", "edges"].iter().any(|key| document.get(key).is_some_and(lists_objects))
}

fn read_needs<'s>(importer: &mut Importer<'s, '_, '_>, document: Object<'s>) -> Result {
    importer.summary.description = Some("each key needs the names in its list".to_owned());
    for (dependent, list) in document.members {
        if list.is_null() || list.array_starts_with(']') {
            importer.node(dependent);
            continue;
        }
        for item in list.items()? {
            importer.edge(&dependent, Direction::Needs, &item.word()?, None);
        }
    }
    importer.summary.lists_needs = true;
    Ok(())
}
