//! The node-link form of networkx and D3: `nodes` with an `id`, and `links` or `edges` between them.

use foldhash::HashSet;

use super::members;
use super::value::{Object, Value};
use crate::import::importer::{Importer, Result, Word, error};
use crate::import::misspelt::{is_number, undeclared_end};

pub(super) fn matches(document: &Object) -> bool {
    let Some(links) = links(document) else { return false };
    match links.first_object() {
        Some(link) => link.get("source").is_some() && link.get("from").is_none(),
        None => {
            let node = document.get("nodes").and_then(Value::first_object);
            links.array_starts_with(']')
                && document.get("version").is_none()
                && (node.is_some_and(|node| node.get("id").is_some())
                    || document.get("multigraph").is_some_and(|it| !it.is_array()))
        }
    }
}

fn links<'s>(document: &Object<'s>) -> Option<Value<'s>> {
    document.get("links").or_else(|| document.get("edges"))
}

pub(super) fn read<'s>(importer: &mut Importer<'s, '_, '_>, document: &Object<'s>) -> Result {
    members::refuse_undirected(document)?;
    if let Some((links, edges)) = document.get("links").zip(document.get("edges")) {
        return Err(error("this graph has both `links` and `edges`")
            .at(edges.start(), "")
            .and(links.start(), "")
            .help("join them into one"));
    }
    let direction = importer.arrows();
    importer.summary.description =
        Some(format!("node-link JSON; `source` {} `target`", direction.verb()));
    let (mut nodes, mut ids) = (Vec::new(), HashSet::default());
    for node in document.items("nodes")? {
        let id = id_of(node)?.normalized();
        if !ids.insert(id.text.clone()) {
            return Err(
                error(format!("two nodes have the id {}", id.shown())).at(id.span, "the second")
            );
        }
        importer.node(id.clone());
        if node.is_object() {
            let node = node.record()?;
            members::fields(
                importer,
                &id,
                &node,
                &[if node.get("id").is_some() { "id" } else { "name" }],
            )?;
        }
        nodes.push(id);
    }
    // D3, and networkx before version 2, give the position of a node in its list.
    let goes_by_position =
        !nodes.is_empty() && !ids.iter().any(|id| is_number(id.trim_start_matches('-')));
    for link in links(document).map(Value::items).transpose()?.into_iter().flatten() {
        let link = link.record()?;
        let mut end = |key| {
            let value = link.require(key)?;
            if goes_by_position && value.is_number() {
                let node = value.written.parse().ok().and_then(|index: usize| nodes.get(index));
                let node =
                    node.ok_or_else(|| value.expected("the id or the position of a node"))?;
                return Ok(Word { span: value.span(), ..node.clone() });
            }
            let id = id_of(value)?.normalized();
            if !ids.is_empty() && !ids.contains(&id.text) {
                importer.warn(undeclared_end(&id));
            }
            Result::Ok(id)
        };
        let (source, target) = (end("source")?, end("target")?);
        let label = members::label(importer, &link)?;
        members::position(importer, &link)?;
        importer.edge(&source, direction, &target, label.as_ref());
    }
    Ok(())
}

fn id_of(node: Value) -> Result<Word> {
    if !node.is_object() {
        return node.word();
    }
    let node = node.object()?;
    node.get("id").or_else(|| node.get("name")).map_or_else(|| node.require("id"), Ok)?.word()
}
