//! JSON: graphc's own, or an object that lists what each node needs.

mod own;
mod value;

use super::importer::{Direction, Importer, Result};
use value::{Object, Value};

const FORMS: &str = r#"graphc reads {"a": ["what", "a", "needs"]}, and its own {"edges": [{"from": "a", "to": "b"}]}"#;

pub(super) fn read(importer: &mut Importer) -> Result {
    let document = Value::parse(importer.file)?.object().map_err(|error| error.note(FORMS))?;
    if is_own(&document) {
        let is_by_hand = document.get("version").is_none();
        return own::read(importer, &document)
            .map_err(|error| if is_by_hand { error.note(FORMS) } else { error });
    }
    read_needs(importer, document).map_err(|error| error.note(FORMS))
}

/// Nodes may be called `version` or `edges` too, but then their values are arrays of names.
fn is_own(document: &Object) -> bool {
    let lists_objects = |value: Value| {
        value.written.strip_prefix('[').is_some_and(|items| items.trim_start().starts_with('{'))
    };
    document.get("version").is_some_and(|version| !version.is_array())
        && document.get("nodes").is_some()
        || ["nodes", "edges"].iter().any(|key| document.get(key).is_some_and(lists_objects))
}

fn read_needs<'s>(importer: &mut Importer<'s, '_, '_>, document: Object<'s>) -> Result {
    for (dependent, list) in document.members {
        let items = if list.is_null() { Vec::new() } else { list.items()? };
        let dependencies = items.into_iter().map(Value::word).collect::<Result<_>>()?;
        importer.edges(vec![dependent], Direction::Needs, dependencies)?;
    }
    Ok(())
}
