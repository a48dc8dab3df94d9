//! Hands files of other formats to their readers, and takes in what those found out.

use super::import_options::InForce;
use super::{Loaded, Loader};
use crate::options::InputFormat;
use crate::options::table::Id;
use crate::source::Span;
use crate::syntax::ast::Tree;
use crate::{import, syntax};

impl Loader<'_> {
    pub(super) fn import(&mut self, text: Span, format: InputFormat, in_force: &InForce) -> Tree {
        let Loaded { sources, names, diagnostics, readings, .. } = &mut self.loaded;
        let file = sources.file(text);
        let (tree, summary) = syntax::build(file, names, diagnostics, |builder| {
            import::read(format, in_force.options, builder)
        });
        in_force.note_file(&file.path, |id| match id {
            Id::Arrows => summary.follows_arrows,
            Id::DotLabels => format == InputFormat::Dot,
            _ => true,
        });
        readings.extend(summary.description.map(|how| format!("{}: {how}", file.path.display())));
        for (alias, name) in summary.aliases {
            names.mentions.add_alias(alias, name);
        }
        tree
    }
}
