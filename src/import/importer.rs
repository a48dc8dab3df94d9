//! Turns the names that a reader finds into nodes and edges, ranked from left to right.

use std::borrow::Cow;
use std::sync::Arc;

use super::fields::{Entry, FieldTable, Notation};
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::names::mentions::Mention;
use crate::names::spelling::{normalized, shown};
use crate::options::{Arrows, ImportOptions};
use crate::source::pointer::{Line, Pointer};
use crate::source::{SourceFile, Span};
use crate::syntax::ast::{Chain, Expr, Hop, Link, Name, Statement};
use crate::syntax::builder::Builder;

/// A reader stops at its first error, since what follows a fault in these formats means little.
pub(super) type Result<T = ()> = std::result::Result<T, Diagnostic>;

/// What the left side of a link says of the right one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Before,
    Needs,
}

/// A text without its format's quotes and escapes, and where it is written.
#[derive(Clone, Debug, Default)]
pub(super) struct Word<'s> {
    pub text: Cow<'s, str>,
    pub span: Span,
}

pub(super) struct Importer<'s, 'r, 'b> {
    pub file: &'s SourceFile,
    pub builder: &'b mut Builder<'s, 'r>,
    /// How many edges the lists have stood for. The file's size already bounds single edges.
    listed_edges: usize,
    pub options: ImportOptions,
    pub summary: Summary,
    /// Whether the file shows that its writer finished, so that a lack of nodes is no failure.
    pub may_be_empty: bool,
    /// The messages of the warnings given so far.
    warned: Vec<String>,
}

/// What the loader needs to know of a file, beside its statements.
#[derive(Default)]
pub(crate) struct Summary {
    /// Whether the file was read as `-arrows` says, which a header or a format may overrule.
    pub follows_arrows: bool,
    /// How the file was read, for `-verbose`.
    pub description: Option<String>,
    /// Other spellings of names, each with the name that it stands for.
    pub aliases: Vec<(Mention, Mention)>,
    pub fields: FieldTable,
    /// Whether `-fields` has given a node a field, or an edge a label.
    pub uses_fields: bool,
    /// Whether the file lists each node with all that it needs, so that slips can be looked for.
    pub lists_needs: bool,
    /// In the order of the file.
    pub pointers: Vec<Pointer>,
}

impl Direction {
    /// The words between the two sides, for a message.
    pub(super) fn verb(self) -> &'static str {
        if self == Self::Before { "comes before" } else { "needs" }
    }

    /// The same edge with its sides swapped.
    pub(super) fn reversed(self) -> Self {
        if self == Self::Before { Self::Needs } else { Self::Before }
    }
}

impl<'s> Word<'s> {
    /// `text` must be a part of the file's own text.
    #[inline]
    pub(super) fn within(file: &SourceFile, text: &'s str) -> Self {
        Self { text: text.into(), span: span_of(file, text) }
    }

    /// The same word in the form in which names are compared.
    #[inline]
    pub(super) fn normalized(self) -> Self {
        match normalized(&self.text) {
            Cow::Borrowed(_) => self,
            Cow::Owned(text) => Self { text: text.into(), span: self.span },
        }
    }

    /// For a message, in backticks.
    pub(super) fn shown(&self) -> String {
        format!("`{}`", shown(&self.text))
    }
}

/// Where `part`, a slice of the file's own text, stands.
#[inline]
pub(super) fn span_of(file: &SourceFile, part: &str) -> Span {
    let start = part.as_ptr().addr() - file.text.as_ptr().addr();
    file.span(start..start + part.len())
}

impl<'s, 'r, 'b> Importer<'s, 'r, 'b> {
    pub(super) fn new(builder: &'b mut Builder<'s, 'r>, options: ImportOptions) -> Self {
        let (summary, warned) = Default::default();
        Self {
            file: builder.file,
            builder,
            listed_edges: 0,
            options,
            summary,
            may_be_empty: false,
            warned,
        }
    }

    /// The direction of a file that does not tell its own.
    pub(super) fn arrows(&mut self) -> Direction {
        self.summary.follows_arrows = true;
        match self.options.arrows {
            Some(Arrows::Needs) => Direction::Needs,
            Some(Arrows::Before) | None => Direction::Before,
        }
    }

    /// Gives each warning once for a file, since one habit of its author may show in every row.
    pub(super) fn warn(&mut self, warning: Diagnostic) {
        if !self.has_warned(&warning.message) {
            self.warned.push(warning.message.clone());
            self.builder.report(warning);
        }
    }

    pub(super) fn has_warned(&self, message: &str) -> bool {
        self.warned.iter().any(|earlier| earlier == message)
    }

    #[inline]
    pub(super) fn name(&mut self, word: Word<'s>) -> Name {
        self.builder.name(&word.text, word.span)
    }

    pub(super) fn node(&mut self, word: Word<'s>) {
        let name = self.name(word);
        self.builder.node(name);
    }

    #[inline(always)]
    pub(super) fn edge(
        &mut self,
        left: &Word,
        direction: Direction,
        right: &Word,
        label: Option<&Word>,
    ) {
        let (left, right) =
            (self.builder.name(&left.text, left.span), self.builder.name(&right.text, right.span));
        let Some(label) = label else {
            let is_left_first = self.is_left_first(direction);
            return self.builder.imported_arrow(left, right, is_left_first);
        };
        let label = self.builder.name(&label.text, label.span);
        self.link(vec![Expr::Name(left)], direction, vec![Expr::Name(right)], Some(label));
    }

    /// Links every pair of two lists. If one is empty, the other only declares its nodes.
    pub(super) fn edges(
        &mut self,
        left: Vec<Word<'s>>,
        direction: Direction,
        right: Vec<Word<'s>>,
    ) -> Result {
        let [left, right]: [Vec<Name>; 2] =
            [left, right].map(|side| side.into_iter().map(|word| self.name(word)).collect());
        self.edges_between(&left, direction, &right, None)
    }

    /// [`Self::edges`] for names that are already recorded.
    pub(super) fn edges_between(
        &mut self,
        left: &[Name],
        direction: Direction,
        right: &[Name],
        label: Option<Name>,
    ) -> Result {
        let (Some(first), Some(last)) = (left.first(), right.last()) else {
            left.iter().chain(right).for_each(|&name| self.builder.node(name));
            return Ok(());
        };
        self.listed_edges =
            self.listed_edges.saturating_add(left.len().saturating_mul(right.len()));
        limits::EDGES.check(self.listed_edges, || Some(first.span.to(last.span)))?;
        let [left, right] =
            [left, right].map(|side| side.iter().copied().map(Expr::Name).collect());
        self.link(left, direction, right, label);
        Ok(())
    }

    /// Gives a node a value, for `-fields`.
    pub(super) fn field(&mut self, node: Name, heading: &Word, value: &Word, notation: Notation) {
        if !value.text.is_empty() {
            let entry = Entry { node, text: value.text.to_string(), span: value.span, notation };
            self.summary.fields.add(&heading.text, heading.span, entry);
            self.summary.uses_fields = true;
        }
    }

    /// Follows a `file` and a `line` beside the edges at `edge`.
    pub(super) fn written_at(&mut self, edge: Span, file: &Word, line: &Word) {
        // A table that went through pandas has `14.0` in a column with gaps.
        match line.text.trim_end_matches(".0").parse() {
            _ if file.text.is_empty() => {}
            Ok(number @ 1..) => self.point(edge, &file.text, Line::Number(number)),
            _ => self.warn(
                warning("this is not the number of a line")
                    .at(line.span, "expected a whole number from 1")
                    .note("messages about this edge will point here instead"),
            ),
        }
    }

    /// Makes messages about the edges at `edge` point into another file.
    pub(super) fn point(&mut self, edge: Span, path: &str, line: Line) {
        let pointers = &mut self.summary.pointers;
        let previous = pointers.last().map(|last| &last.path).filter(|last| ***last == *path);
        let path = previous.map_or_else(|| Arc::from(path), Arc::clone);
        pointers.push(Pointer { edge, path, line });
    }

    #[inline]
    fn is_left_first(&self, direction: Direction) -> bool {
        (direction == Direction::Before) != self.options.flip
    }

    fn link(
        &mut self,
        first: Vec<Expr>,
        direction: Direction,
        side: Vec<Expr>,
        label: Option<Name>,
    ) {
        // Most formats write nothing between the two sides.
        let span = Span::at(side[0].span().start);
        let link = Link::Imported { label, span, is_left_first: self.is_left_first(direction) };
        self.builder.push(Statement::Edges(Chain { first, hops: vec![Hop { link, side }] }));
    }
}

pub(super) fn error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Import, message)
}

pub(super) fn warning(message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Code::Import, message)
}
