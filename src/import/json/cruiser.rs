//! What dependency-cruiser writes with `--output-type json`.

use super::members;
use super::value::{Object, Value};
use crate::import::importer::{Direction, Importer, Result, Word, warning};
use crate::source::pointer::Line;

pub(super) fn matches(document: &Object) -> bool {
    let Some(modules) = document.get("modules") else { return false };
    modules.first_object().is_some_and(|module| module.get("source").is_some())
        || modules.is_array() && document.get("summary").is_some_and(Value::is_object)
}

pub(super) fn read<'s>(importer: &mut Importer<'s, '_, '_>, document: &Object<'s>) -> Result {
    importer.summary.description =
        Some("dependency-cruiser; each module needs what it imports".to_owned());
    for module in document.items("modules")? {
        let module = module.record()?;
        let source = module.require("source")?.word()?;
        importer.node(source.clone());
        members::fields(importer, &source, &module, &["source"])?;
        for dependency in module.require("dependencies")?.items()? {
            let dependency = dependency.record()?;
            let resolved = dependency.require("resolved")?.word()?;
            let is_unresolved =
                dependency.get("couldNotResolve").map_or(Ok(false), Value::boolean)?;
            // A package that is not installed still has its name, but a file of the project does not.
            if is_unresolved
                && (resolved.text.starts_with(['.', '~', '#']) || resolved.text.starts_with("@/"))
            {
                importer.warn(
                    warning("dependency-cruiser could not resolve an import, so rules miss its file")
                        .at(resolved.span, "read as a node of this name")
                        .help("correct the import, or give dependency-cruiser the project's `--ts-config` or `--webpack-config`"),
                );
            }
            // There are no line numbers, but the import is where its specifier stands in quotes.
            if let Some(specifier) = dependency.get("module").map(Value::word).transpose()? {
                let texts =
                    ['"', '\'', '`'].map(|quote| format!("{quote}{}{quote}", specifier.text));
                importer.point(
                    resolved.span,
                    &source.text,
                    Line::Holding { after: "", texts: texts.into() },
                );
            }
            let label = members::label(importer, &dependency)?;
            importer.edge(
                &Word { span: resolved.span, ..source.clone() },
                Direction::Needs,
                &resolved,
                label.as_ref(),
            );
        }
    }
    Ok(())
}
