//! What any shape of JSON may say beside its nodes and edges: fields, labels and source positions.

use super::value::Object;
use crate::import::fields::Notation;
use crate::import::importer::{Importer, Result, Word, error};

/// With `-fields`, gives `node` each member of `object` that is not `known` and is one plain value.
pub(super) fn fields<'s>(
    importer: &mut Importer<'s, '_, '_>,
    node: &Word<'s>,
    object: &Object<'s>,
    known: &[&str],
) -> Result {
    if !importer.options.fields {
        return Ok(());
    }
    let node = importer.name(node.clone());
    for (key, value) in &object.members {
        if value.is_null() || value.is_array() || value.is_object() || known.contains(&&*key.text) {
            continue;
        }
        match value.is_string() {
            true => importer.field(node, key, &value.word()?, Notation::String),
            false => importer.field(
                node,
                key,
                &Word::within(importer.file, value.written),
                Notation::Plain,
            ),
        }
    }
    Ok(())
}

/// With `-fields`, an edge's `label` or `type`.
pub(super) fn label<'s>(importer: &mut Importer, edge: &Object<'s>) -> Result<Option<Word<'s>>> {
    if !importer.options.fields {
        return Ok(None);
    }
    let label = edge.get("label").or_else(|| edge.get("type")).map(|it| it.word()).transpose()?;
    importer.summary.uses_fields |= label.is_some();
    let trimmed = label.map(|it| Word { text: it.text.trim().to_owned().into(), span: it.span });
    Ok(trimmed.filter(|label| !label.text.is_empty()))
}

/// Notes where the dependency is written, if `edge` has `file` and `line`.
pub(super) fn position(importer: &mut Importer, edge: &Object) -> Result {
    if let Some((file, line)) = edge.get("file").zip(edge.get("line")) {
        importer.written_at(edge.span(), &file.word()?, &line.word()?);
    }
    Ok(())
}

pub(super) fn refuse_undirected(document: &Object) -> Result {
    match document.get("directed") {
        Some(directed) if !directed.boolean()? => {
            Err(error("this graph is undirected, so it does not say what comes first")
                .at(directed.span(), "only a directed graph has an order")
                .help("export a directed graph, such as networkx's `DiGraph`"))
        }
        _ => Ok(()),
    }
}
