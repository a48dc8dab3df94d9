//! Names, values and set expressions.

use crate::names::mentions::Mention;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub mention: Mention,
    pub span: Span,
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

/// A value as written. The field's type decides what it means.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Literal {
    /// With its sign, and with any escapes replaced.
    pub text: Mention,
    pub is_quoted: bool,
    pub span: Span,
}

/// A set expression. The parser bounds its depth, so walks over it may recurse.
#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Name(Name),
    Compound(Box<Compound>),
}

#[derive(Clone, Debug)]
pub(crate) struct Compound {
    pub form: Form,
    pub span: Span,
    pub depth: usize,
}

#[derive(Clone, Debug)]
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

#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Set(Expr),
    /// `depth = 1`, `via = uses | needs` or `by = "shop.*"`. It has one value at least.
    Named {
        name: Name,
        values: Vec<Link>,
    },
    /// `by = .team`
    Field {
        name: Name,
        field: Name,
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
