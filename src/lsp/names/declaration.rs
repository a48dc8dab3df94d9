//! What a declaration says, in short.

use crate::load::GraphSource;
use crate::lsp::project::Project;
use crate::names::spelling::shown;
use crate::source::Span;
use crate::syntax::ast::{
    Enumeration, FieldDeclaration, FlagDeclaration, KindDeclaration, LabelDeclaration, Name,
    NodeDeclaration, SetDeclaration, Use,
};

#[derive(Clone, Copy)]
pub(crate) enum Declaration<'p> {
    /// With the whole of this one block.
    Graph(&'p GraphSource, Span),
    Copy(&'p Use),
    Node(&'p NodeDeclaration),
    Label(&'p LabelDeclaration),
    Kind(&'p KindDeclaration),
    Field(&'p FieldDeclaration),
    Extern,
    Set(&'p SetDeclaration),
    Parameter,
    Flag(&'p FlagDeclaration),
    Enumeration(&'p Enumeration),
    /// One of its values.
    Value(&'p Enumeration),
}

impl<'p> Declaration<'p> {
    pub(crate) fn doc(self) -> Option<&'p str> {
        match self {
            Self::Graph(graph, _) => graph.doc.as_deref(),
            Self::Node(node) => node.doc.as_deref(),
            Self::Label(label) => label.doc.as_deref(),
            Self::Kind(kind) => kind.doc.as_deref(),
            Self::Field(field) => field.doc.as_deref(),
            Self::Set(set) => set.doc.as_deref(),
            Self::Flag(flag) => flag.doc.as_deref(),
            Self::Enumeration(enumeration) => enumeration.doc.as_deref(),
            Self::Copy(_) | Self::Extern | Self::Parameter | Self::Value(_) => None,
        }
    }

    /// The declaration of `name`, without what stands in braces or defines a set.
    pub(crate) fn heading(self, name: &str, project: &Project) -> String {
        let name = shown(name);
        let spelled = |name: Name| shown(project.text(name));
        let after_colon = |name: Option<Name>| {
            name.map(|name| format!(": {}", spelled(name))).unwrap_or_default()
        };
        let in_parentheses = |names: Option<&[Name]>| {
            let names: Option<Vec<_>> =
                names.map(|names| names.iter().copied().map(spelled).collect());
            names.map(|names| format!("({})", names.join(", "))).unwrap_or_default()
        };
        match self {
            Self::Graph(..) => format!("graph {name}"),
            Self::Copy(statement) => format!("use {} as {name}", spelled(statement.graph)),
            Self::Node(node) => format!("node {name}{}", after_colon(node.kind)),
            Self::Label(label) => {
                let kinds = label.signature.map(<[Name; 2]>::from);
                let kinds = in_parentheses(kinds.as_ref().map(|kinds| &kinds[..]));
                format!(
                    "edge {name}{kinds}{}",
                    label.modifiers.words().map(|word| format!(" {word}")).collect::<String>()
                )
            }
            Self::Kind(kind) => format!("kind {name}{}", after_colon(kind.parent)),
            Self::Field(field) => {
                let default =
                    field.default.map(|it| format!(" = {}", project.sources.text(it.span)));
                format!("{name}{}{}", after_colon(field.of_type), default.unwrap_or_default())
            }
            Self::Extern => format!("extern {name}"),
            Self::Set(set) => format!("set {name}{}", in_parentheses(set.parameters.as_deref())),
            Self::Parameter => name.into_owned(),
            Self::Flag(flag) => {
                let needs = flag
                    .needs
                    .as_ref()
                    .map(|it| format!(" needs {}", project.sources.text(it.span())));
                format!("flag {name} = {}{}", flag.default, needs.unwrap_or_default())
            }
            Self::Enumeration(it) | Self::Value(it) => {
                let values: Vec<_> = it.values.iter().copied().map(spelled).collect();
                format!("kind {} = {}", spelled(it.name), values.join(" | "))
            }
        }
    }

    /// The text that belongs to the name at `name`, and to no other.
    pub(crate) fn extent(self, name: Span) -> Span {
        name.to(match self {
            Self::Graph(_, block) => block,
            Self::Copy(statement) => statement.span,
            Self::Node(node) if node.names.len() == 1 => node.span,
            Self::Kind(kind) => kind.fields.last().map_or(name, end_of_field),
            Self::Field(field) => end_of_field(field),
            Self::Set(set) => set.body.span(),
            Self::Flag(flag) => flag.needs.as_ref().map_or(flag.span, |needs| needs.span()),
            Self::Enumeration(it) => it.values.last().map_or(name, |last| last.span),
            _ => name,
        })
    }
}

fn end_of_field(field: &FieldDeclaration) -> Span {
    field.default.map_or(field.of_type.unwrap_or(field.name).span, |default| default.span)
}
