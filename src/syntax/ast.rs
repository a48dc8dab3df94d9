//! The syntax tree. Names are not resolved here; spans cover what the user wrote.

use std::ops::Range;
use std::sync::Arc;

use crate::names::mentions::Mention;
use crate::source::Span;

/// One file.
#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub items: Vec<Item>,
    pub blocks: Vec<Block>,
    /// Every `--` comment outside option lines.
    pub comments: Vec<Span>,
}

/// A stretch of a file, and the index of the block around it.
#[derive(Debug)]
pub(crate) enum Item {
    Statements { block: Option<usize>, statements: Vec<Statement> },
    OptionLine { block: Option<usize>, span: Span },
}

/// `graph Boot { ... }`
#[derive(Debug)]
pub(crate) struct Block {
    pub name: Name,
    pub doc: Doc,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub mention: Mention,
    pub span: Span,
}

/// The comment directly above a declaration, without its dashes. A list of nodes shares one.
pub(crate) type Doc = Option<Arc<str>>;

#[derive(Debug)]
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
    /// Stands for a statement whose error is reported.
    Faulty,
}

/// Consecutive statements of the form `a -> b`, or of the form `a needs b`, at eight bytes each.
#[derive(Debug)]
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
#[derive(Debug)]
pub(crate) struct Chain {
    pub first: Vec<Expr>,
    pub hops: Vec<Hop>,
}

#[derive(Debug)]
pub(crate) struct Hop {
    pub link: Link,
    pub side: Vec<Expr>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Link {
    Arrow(Span),
    Needs(Span),
    Label(Name),
    /// In a file of another format. A label there needs no declaration, and has no say in the direction.
    Imported {
        label: Option<Name>,
        span: Span,
        is_left_first: bool,
    },
}

/// `node a, b: Driver { cost = 3 }`
#[derive(Debug)]
pub(crate) struct NodeDeclaration {
    pub names: Vec<Name>,
    pub kind: Option<Name>,
    pub values: Vec<FieldValue>,
    pub doc: Doc,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct FieldValue {
    pub field: Name,
    pub literal: Literal,
}

/// A value as written. The field's type decides what it means.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Literal {
    /// With its sign, and with any escapes replaced.
    pub text: Mention,
    pub is_quoted: bool,
    pub span: Span,
}

/// `edge drives(Bus, Driver) forward`
#[derive(Debug)]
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
}

/// `kind Bus: Driver { speed: int = 1 }`
#[derive(Debug)]
pub(crate) struct KindDeclaration {
    pub name: Name,
    pub parent: Option<Name>,
    pub fields: Vec<FieldDeclaration>,
    pub doc: Doc,
}

#[derive(Debug)]
pub(crate) struct FieldDeclaration {
    pub name: Name,
    /// Left out where a kind only changes an inherited default.
    pub of_type: Option<Name>,
    pub default: Option<Literal>,
    pub doc: Doc,
}

/// `set Core = ...`, or with parameters a function.
#[derive(Debug)]
pub(crate) struct SetDeclaration {
    pub name: Name,
    pub parameters: Option<Vec<Name>>,
    pub body: Expr,
    pub doc: Doc,
}

/// `use Uart as uart0 { clock = sysclk }`
#[derive(Debug)]
pub(crate) struct Use {
    pub graph: Name,
    pub alias: Option<Name>,
    pub bindings: Vec<Binding>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Binding {
    pub inner: Name,
    pub outer: Name,
}

#[derive(Debug)]
pub(crate) struct OrderBy {
    pub keys: Vec<Key>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Key {
    pub expr: Expr,
    pub is_descending: bool,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub claim: Claim<Expr>,
    pub message: Option<String>,
    /// Without the message.
    pub span: Span,
}

/// What a rule says about its sets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Claim<Set> {
    Forbid { dependents: Set, dependencies: Set },
    Tiers(Vec<Set>),
    Has(Property, Set),
    Compare(Set, Comparison, Set),
    Count(Set, Comparison, i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Property {
    Empty,
    Ordered,
    Connected,
    Polytree,
}

/// A set expression. The parser bounds its depth, so walks over it may recurse.
#[derive(Debug)]
pub(crate) enum Expr {
    Name(Name),
    Compound(Box<Compound>),
}

#[derive(Debug)]
pub(crate) struct Compound {
    pub form: Form,
    pub span: Span,
    pub depth: usize,
}

#[derive(Debug)]
pub(crate) enum Form {
    All,
    Group(Expr),
    Complement(Expr),
    /// Two or more operands, taken from the left.
    Operation(Operator, Vec<Expr>),
    Field {
        field: Name,
        test: Option<(Test, Literal)>,
    },
    Call {
        function: Name,
        arguments: Vec<Argument>,
    },
}

#[derive(Debug)]
pub(crate) enum Argument {
    Set(Expr),
    /// `depth = 1`, `via = uses` or `via = needs`.
    Named {
        name: Name,
        value: Link,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Union,
    Xor,
    Intersection,
    Difference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Compare(Comparison),
    Glob,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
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
            Self::Faulty => return None,
        })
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

impl Link {
    pub(crate) fn span(self) -> Span {
        match self {
            Self::Arrow(span) | Self::Needs(span) | Self::Imported { span, .. } => span,
            Self::Label(name) => name.span,
        }
    }
}

impl Expr {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.span,
            Self::Compound(compound) => compound.span,
        }
    }

    pub(crate) fn form(&self) -> Option<&Form> {
        match self {
            Self::Name(_) => None,
            Self::Compound(compound) => Some(&compound.form),
        }
    }
}

impl<Set> Claim<Set> {
    /// The same claim about other sets.
    pub(crate) fn map<'a, Other>(
        &'a self,
        mut change: impl FnMut(&'a Set) -> Other,
    ) -> Claim<Other> {
        match self {
            Self::Forbid { dependents, dependencies } => {
                Claim::Forbid { dependents: change(dependents), dependencies: change(dependencies) }
            }
            Self::Tiers(tiers) => Claim::Tiers(tiers.iter().map(change).collect()),
            Self::Has(property, set) => Claim::Has(*property, change(set)),
            Self::Compare(left, how, right) => Claim::Compare(change(left), *how, change(right)),
            Self::Count(set, how, count) => Claim::Count(change(set), *how, *count),
        }
    }
}

impl Comparison {
    pub(crate) fn accepts(self, ordering: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessOrEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterOrEqual => ordering.is_ge(),
        }
    }
}
