//! Hands files of other formats to their readers, and takes in what those found out.

use super::import_options::InForce;
use super::{ImportedFields, Loaded, Loader, Program, Provenance};
use crate::import::fields::{Declared, FieldRequest, declare_fields};
use crate::options::InputFormat;
use crate::options::table::Id;
use crate::source::Span;
use crate::syntax::ast::{Tree, Use};
use crate::{import, syntax};

impl Loader<'_> {
    pub(super) fn import(&mut self, text: Span, format: InputFormat, in_force: &InForce) -> Tree {
        let Loaded { sources, names, diagnostics, readings, settings, .. } = &mut self.loaded;
        let mut options = in_force.options;
        self.imported_fields.is_explicit |= options.fields;
        options.fields |= settings.query.weight.is_some();
        let file = sources.file(text);
        let (tree, summary) = syntax::build(file, names, diagnostics, |builder| {
            import::read(format, options, builder)
        });
        if summary.lists_needs {
            diagnostics.extend(import::slips_in_lists(&tree, names));
        }
        in_force.note_file(&file.path, |id| match id {
            Id::Arrows => summary.follows_arrows,
            Id::DotLabels => format == InputFormat::Dot,
            Id::Fields => summary.uses_fields,
            _ => true,
        });
        readings.extend(summary.description.map(|how| format!("{}: {how}", file.path.display())));
        for (alias, name) in summary.aliases {
            names.mentions.add_alias(alias, name);
        }
        self.imported_fields.table.append(summary.fields);
        sources.set_pointers(text, summary.pointers);
        tree
    }

    pub(super) fn declare_imported_fields(&mut self) {
        let ImportedFields { table, is_explicit } = std::mem::take(&mut self.imported_fields);
        if table.is_empty() {
            return;
        }
        let Loaded { sources, names, diagnostics, program, settings, .. } = &mut self.loaded;
        let mut declared = Declared::default();
        let merged = program.reachable(Program::MAIN, Use::is_merge);
        for statement in merged.into_iter().flat_map(|id| &program.graphs[id].statements) {
            declared.add_nodes(statement, names);
        }
        let own_graphs = program.graphs.iter().filter(|it| it.provenance != Provenance::Library);
        for statement in own_graphs.flat_map(|graph| &graph.statements) {
            declared.add_kinds_and_sets(statement, names);
        }
        let request =
            FieldRequest { table, declared, weight: settings.query.weight.as_mut(), is_explicit };
        let mut statements = declare_fields(request, sources, names, diagnostics);
        program.graphs[Program::MAIN].statements.append(&mut statements);
    }
}
