//! A name at one place, with the part that it plays there.

use super::Declaration;
use crate::load::GraphId;
use crate::source::{Sources, Span};
use crate::syntax::ast::{Places, Test};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Namespace {
    Graph,
    /// Nodes, kinds and sets.
    Member,
    Function,
    /// The name after `as`.
    Copy,
    Label,
    Field,
    /// Extern types and enumerations.
    Type,
    /// Of the function whose name stands here.
    Parameter(Span),
    Flag,
    /// Of the enumeration whose name has this hash, which is the same in every project.
    Value(u64),
    /// No name, but a text that nodes' names are tested against.
    Pattern(NameTest),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NameTest {
    /// `.name == "tx"` and the like.
    Field(Test),
    Under,
    /// What puts nodes into groups.
    Key,
}

#[derive(Clone, Copy)]
pub(crate) enum Role<'p> {
    Declares(Declaration<'p>),
    /// Brings a node or an imported label into being, unless it names something else.
    Creates,
    /// In the braces of a `use`, where it may name a member or a function.
    Binds,
    Refers,
}

#[derive(Clone, Copy)]
pub(crate) struct Occurrence<'p> {
    pub text: &'p str,
    pub namespace: Namespace,
    pub role: Role<'p>,
    /// The graph in which the name is looked up. Left of a binding's `=`, that is the used one.
    pub graph: GraphId,
    pub(super) place: Place<'p>,
}

#[derive(Clone, Copy)]
pub(super) enum Place<'p> {
    Known(Span),
    /// By its index. The run is lexed again only for the names that are wanted.
    InRun(&'p Places, usize),
}

impl Namespace {
    /// Whether `use ... as` puts a prefix before such names. It never does before a kind's.
    pub(crate) fn is_copied(self) -> bool {
        matches!(self, Self::Member | Self::Function | Self::Copy)
    }
}

impl<'p> Occurrence<'p> {
    pub(crate) fn span(&self, sources: &Sources) -> Span {
        match self.place {
            Place::Known(span) => span,
            Place::InRun(places, index) => places.spans(sources).nth(index).unwrap_or_default(),
        }
    }

    /// Whether a cursor at `offset` is in the name, or at either end of it.
    pub(crate) fn touches(&self, offset: u32, sources: &Sources) -> bool {
        let touches = |span: Span| (span.start..=span.end).contains(&offset);
        match self.place {
            Place::InRun(Places::Within(run), _) if !touches(*run) => false,
            _ => touches(self.span(sources)),
        }
    }

    pub(crate) fn declaration(&self) -> Option<Declaration<'p>> {
        if let Role::Declares(declaration) = self.role { Some(declaration) } else { None }
    }
}
