//! Files and their statements.

use std::ops::Range;
use std::sync::Arc;

use super::expressions::{Expr, Link, Literal, Name};
use super::rules::Rule;
use crate::source::Span;

/// One file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    pub items: Vec<Item>,
    pub blocks: Vec<Block>,
    /// Every `--` comment outside option lines.
    pub comments: Vec<Span>,
}

/// A stretch of a file, and the index of the block around it.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    Statements { block: Option<usize>, statements: Vec<Statement> },
    OptionLine { block: Option<usize>, span: Span },
}

/// `graph Boot { ... }`
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub name: Name,
    pub doc: Doc,
    pub span: Span,
}

/// The comment directly above a declaration, without its dashes. A list of nodes shares one.
pub(crate) type Doc = Option<Arc<str>>;

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Arrows(Arrows),
    Edges(Chain),
    Nodes(NodeDeclaration),
    Label(Box<LabelDeclaration>),
    Kind(Box<KindDeclaration>),
    Externs(Vec<Name>),
    Set(Box<SetDeclaration>),
    Use(Box<Use>),
    /// Nodes if the chain has no hops, else edges.
    Remove(Chain),
    OrderBy(OrderBy),
    Rule(Box<Rule>),
    Enumeration(Box<Enumeration>),
    Flag(Box<FlagDeclaration>),
    /// The statements from here to the matching [`Self::EndBranch`] are conditional.
    Branch(Box<Branch>),
    /// The `}` of a branch.
    EndBranch(Span),
    /// Stands for a statement whose error is reported.
    Faulty,
}

/// Consecutive statements of the form `a -> b`, or of the form `a needs b`, at eight bytes each.
#[derive(Clone, Debug)]
pub(crate) struct Arrows {
    /// Two for each edge: its left name, then its right one.
    pub mentions: Range<u32>,
    pub is_left_first: bool,
    pub places: Places,
}

/// Where the names of [`Arrows`] stand.
#[derive(Clone, Debug)]
pub(crate) enum Places {
    /// This text holds them and no other names, so they are found by lexing it again.
    Within(Span),
    /// The span of each mention, in a file of another format.
    Imported(Arc<[Span]>),
}

/// `a, b -> c uses d`
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub first: Vec<Expr>,
    pub hops: Vec<Hop>,
}

#[derive(Clone, Debug)]
pub(crate) struct Hop {
    pub link: Link,
    pub side: Vec<Expr>,
}

/// `node a, b: Driver { cost = 3 }`
#[derive(Clone, Debug)]
pub(crate) struct NodeDeclaration {
    pub names: Vec<Name>,
    pub kind: Option<Name>,
    pub values: Vec<FieldValue>,
    pub doc: Doc,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct FieldValue {
    pub field: Name,
    pub literal: Literal,
}

/// `edge drives(Bus, Driver) forward`
#[derive(Clone, Debug)]
pub(crate) struct LabelDeclaration {
    pub name: Name,
    pub signature: Option<(Name, Name)>,
    pub modifiers: Modifiers,
    pub doc: Doc,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Modifiers {
    pub is_forward: bool,
    pub is_strict: bool,
    pub is_weak: bool,
    pub is_optional: bool,
}

/// `kind Bus: Driver { speed: int = 1 }`
#[derive(Clone, Debug)]
pub(crate) struct KindDeclaration {
    pub name: Name,
    pub parent: Option<Name>,
    pub fields: Vec<FieldDeclaration>,
    pub doc: Doc,
}

#[derive(Clone, Debug)]
pub(crate) struct FieldDeclaration {
    pub name: Name,
    /// Left out where a kind only changes an inherited default.
    pub of_type: Option<Name>,
    pub default: Option<Literal>,
    pub doc: Doc,
}

/// `kind Level = early | normal | late`
#[derive(Clone, Debug)]
pub(crate) struct Enumeration {
    pub name: Name,
    pub values: Vec<Name>,
    pub doc: Doc,
}

/// `flag MMC = false needs SPI`
#[derive(Clone, Debug)]
pub(crate) struct FlagDeclaration {
    pub name: Name,
    pub default: bool,
    pub needs: Option<Expr>,
    pub doc: Doc,
    /// From the name to the default.
    pub span: Span,
}

/// `if A {`, `else if B {` or `else {`
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    /// Of flags, `!`, `&`, `^`, `|` and parentheses alone.
    pub condition: Option<Expr>,
    /// Whether it follows another branch, and is taken only if none before it is.
    pub is_else: bool,
    /// Up to the end of the condition.
    pub head: Span,
    pub brace: Span,
}

/// `set Core = ...`, or with parameters a function.
#[derive(Clone, Debug)]
pub(crate) struct SetDeclaration {
    pub name: Name,
    pub parameters: Option<Vec<Name>>,
    pub body: Expr,
    pub doc: Doc,
}

/// `use Uart as uart0 { clock = sysclk }`
#[derive(Clone, Debug)]
pub(crate) struct Use {
    pub graph: Name,
    pub alias: Option<Name>,
    pub bindings: Vec<Binding>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub inner: Name,
    pub outer: Name,
}

#[derive(Clone, Debug)]
pub(crate) struct OrderBy {
    pub keys: Vec<Key>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub expr: Expr,
    pub is_descending: bool,
}

impl Statement {
    /// Enough of the statement to point at it.
    pub(crate) fn span(&self) -> Option<Span> {
        Some(match self {
            Self::Arrows(Arrows { places: Places::Within(run), .. }) => Span::at(run.start),
            Self::Arrows(Arrows { places: Places::Imported(spans), .. }) => spans[0],
            Self::Edges(chain) | Self::Remove(chain) => chain.span(),
            Self::Nodes(declaration) => declaration.span,
            Self::Label(declaration) => declaration.name.span,
            Self::Kind(declaration) => declaration.name.span,
            Self::Externs(names) => names[0].span,
            Self::Set(declaration) => declaration.name.span,
            Self::Use(statement) => statement.span,
            Self::OrderBy(statement) => statement.span,
            Self::Rule(rule) => rule.span,
            Self::Enumeration(declaration) => declaration.name.span,
            Self::Flag(declaration) => declaration.name.span,
            Self::Branch(branch) => branch.head,
            Self::EndBranch(brace) => *brace,
            Self::Faulty => return None,
        })
    }
}

impl Modifiers {
    /// As they are written.
    pub(crate) fn words(self) -> impl Iterator<Item = &'static str> {
        let given = [self.is_forward, self.is_strict, self.is_weak, self.is_optional];
        ["forward", "strict", "weak", "optional"]
            .into_iter()
            .zip(given)
            .filter(|it| it.1)
            .map(|it| it.0)
    }
}

impl Chain {
    pub(crate) fn span(&self) -> Span {
        let first = self.first[0].span();
        self.sides().flatten().last().map_or(first, |last| first.to(last.span()))
    }

    pub(crate) fn sides(&self) -> impl Iterator<Item = &[Expr]> {
        [&self.first[..]].into_iter().chain(self.hops.iter().map(|hop| &hop.side[..]))
    }

    /// Each link with the sides left and right of it.
    pub(crate) fn links(&self) -> impl Iterator<Item = (&[Expr], Link, &[Expr])> {
        self.sides().zip(&self.hops).map(|(left, hop)| (left, hop.link, &hop.side[..]))
    }
}

impl Use {
    /// Whether every name stays as it is.
    pub(crate) fn is_merge(&self) -> bool {
        self.alias.is_none() && self.bindings.is_empty()
    }
}
