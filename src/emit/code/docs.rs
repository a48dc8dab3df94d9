//! What the generated items of declarations say about themselves.

use super::tables::{Column, Description, Key, LabelEdges, Set};
use crate::model::Enumeration;
use crate::names::spelling::shown;
use crate::source::Span;

impl Description<'_> {
    pub(crate) fn field_doc(&self, column: &Column) -> String {
        let field = column.field;
        let summary = format!("The node's `{}`.", shown(&field.name));
        self.doc(&[field.doc.as_deref().unwrap_or(&summary)], field.span)
    }

    pub(crate) fn enumeration_doc(&self, enumeration: &Enumeration) -> String {
        let summary = format!("The enumeration `{}`.", enumeration.name);
        self.doc(&[enumeration.doc.as_deref().unwrap_or(&summary)], enumeration.span)
    }

    pub(crate) fn set_doc(&self, set: &Set) -> String {
        let summary = format!("The nodes {} `{}`, in the order.", set.relation, shown(set.name));
        self.doc(&[&summary, set.doc.unwrap_or_default()], set.span)
    }

    /// Side 0 is the dependencies, and side 1 the dependents.
    pub(crate) fn label_doc(&self, edges: &LabelEdges, side: usize) -> String {
        let label = edges.label;
        let nodes = ["dependencies", "dependents"][side];
        let summary = format!("The node's direct {nodes} by `{}` edges.", shown(&label.name));
        self.doc(&[&summary, label.doc.as_deref().unwrap_or_default()], label.span)
    }

    fn doc(&self, paragraphs: &[&str], span: Span) -> String {
        let place = self.places.as_ref().map(|places| format!("Declared at {}.", places.of(span)));
        let paragraphs = paragraphs.iter().copied().chain(place.as_deref());
        paragraphs.filter(|paragraph| !paragraph.is_empty()).collect::<Vec<_>>().join("\n\n")
    }
}

impl Key<'_> {
    /// `otherwise` ends the sentence.
    pub(crate) fn doc(&self, otherwise: &str) -> String {
        format!("The node whose `{}` is this value{otherwise}.", shown(self.name))
    }
}

impl Set<'_> {
    pub(crate) fn test_doc(&self) -> String {
        format!("Whether the node is {} `{}`.", self.relation, shown(self.name))
    }
}
