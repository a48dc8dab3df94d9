//! Assembles a [`Tree`], for the grammar's actions and for the readers of other formats.

use super::ast::{
    Arrows, Block, Branch, Doc, Item, Literal, Name, NodeDeclaration, Places, Statement, Tree,
};
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::names::mentions::Recorder;
use crate::names::spelling::normalized;
use crate::source::{SourceFile, Span};

/// The most mentions in the [`Arrows`] of a `.graph` file, and so the most names lexed again to find one.
const LONGEST_RUN: u32 = 256;

pub(crate) struct Builder<'s, 'r> {
    pub file: &'s SourceFile,
    recorder: Recorder<'s, 'r>,
    tree: Tree,
    /// Those since the last item.
    statements: Vec<Statement>,
    run: Run,
    open_blocks: Vec<usize>,
    open_branches: Vec<OpenBranch>,
    diagnostics: Vec<Diagnostic>,
}

pub(super) struct OpenBranch {
    pub head: Span,
    pub brace: Span,
    has_condition: bool,
}

/// The [`Arrows`] being gathered.
#[derive(Default)]
struct Run {
    mentions: std::ops::Range<u32>,
    is_left_first: bool,
    span: Span,
    imported_spans: Vec<Span>,
}

impl<'s, 'r> Builder<'s, 'r> {
    pub(super) fn new(file: &'s SourceFile, recorder: Recorder<'s, 'r>) -> Self {
        Self {
            file,
            recorder,
            tree: Tree::default(),
            statements: Vec::new(),
            run: Run::default(),
            open_blocks: Vec::new(),
            open_branches: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Records a name, which is `text` however it is spelled at `span`.
    #[inline(always)]
    pub(crate) fn name(&mut self, text: &str, span: Span) -> Name {
        self.check_length(text.len(), span);
        let mention = match text.is_ascii() {
            true => self.recorder.text(text),
            false => self.recorder.text(&normalized(text)),
        };
        Name { mention, span }
    }

    /// [`Self::name`] for ASCII that stands in the file as it is, between `margin` quotes.
    #[inline(always)]
    pub(super) fn plain_name(&mut self, span: Span, margin: u32) -> Name {
        let (start, end) = (span.start + margin, span.end - margin);
        self.check_length((end - start) as usize, span);
        Name { mention: self.recorder.part(start - self.file.start..end - self.file.start), span }
    }

    /// Records a value. A quoted one is a string; the others are numbers, Booleans and paths.
    pub(crate) fn literal(&mut self, text: &str, is_quoted: bool, span: Span) -> Literal {
        Literal { text: self.recorder.value(text), is_quoted, span }
    }

    /// Whether there is no statement so far.
    #[cfg(feature = "import")]
    pub(crate) fn is_empty(&self) -> bool {
        self.statements.is_empty() && self.run.mentions.is_empty()
    }

    /// [`Self::arrow`] for a file of another format.
    #[cfg(feature = "import")]
    #[inline(always)]
    pub(crate) fn imported_arrow(&mut self, left: Name, right: Name, is_left_first: bool) {
        // A list stays in one run, since its items are underlined by their place in it.
        let continues_list = self.run.imported_spans.iter().rev().nth(1) == Some(&left.span);
        self.extend_run((left, right), is_left_first, continues_list);
        self.run.imported_spans.extend([left.span, right.span]);
    }

    /// Adds `left -> right` or `left needs right`, whose names must be the last two recorded.
    #[inline]
    pub(super) fn arrow(&mut self, left: Name, right: Name, is_left_first: bool) {
        self.extend_run((left, right), is_left_first, false);
    }

    #[inline(always)]
    fn extend_run(&mut self, (left, right): (Name, Name), is_left_first: bool, may_be_long: bool) {
        debug_assert_eq!(left.mention.0 + 1, right.mention.0);
        let mentions = &self.run.mentions;
        if mentions.is_empty()
            || mentions.end != left.mention.0
            || mentions.len() >= LONGEST_RUN as usize && !may_be_long
            || self.run.is_left_first != is_left_first
        {
            self.end_run();
            self.run.mentions.start = left.mention.0;
            self.run.span.start = left.span.start;
            self.run.is_left_first = is_left_first;
        }
        self.run.mentions.end = right.mention.0 + 1;
        self.run.span.end = right.span.end;
    }

    /// Adds `node name`.
    #[cfg(feature = "import")]
    pub(crate) fn node(&mut self, name: Name) {
        let (names, values) = (vec![name], Vec::new());
        self.push(Statement::Nodes(NodeDeclaration {
            names,
            kind: None,
            values,
            doc: None,
            span: name.span,
        }));
    }

    pub(crate) fn push(&mut self, statement: Statement) {
        self.end_run();
        self.statements.push(statement);
    }

    pub(super) fn option_line(&mut self, span: Span) {
        self.end_item();
        self.tree.items.push(Item::OptionLine { block: self.open_blocks.last().copied(), span });
    }

    pub(super) fn open_block(&mut self, name: Name, doc: Doc, span: Span) {
        self.end_item();
        self.open_blocks.push(self.tree.blocks.len());
        self.tree.blocks.push(Block { name, doc, span });
    }

    pub(super) fn close_block(&mut self, brace: Span) {
        self.end_item();
        if let Some(block) = self.open_blocks.pop() {
            self.tree.blocks[block].span.end = brace.end;
        }
    }

    pub(super) fn open_branch(&mut self, branch: Branch) {
        let Branch { head, brace, .. } = branch;
        self.open_branches.push(OpenBranch {
            head,
            brace,
            has_condition: branch.condition.is_some(),
        });
        self.push(Statement::Branch(Box::new(branch)));
    }

    /// Returns whether the branch had a condition.
    pub(super) fn close_branch(&mut self, brace: Span) -> bool {
        self.push(Statement::EndBranch(brace));
        self.open_branches.pop().is_some_and(|branch| branch.has_condition)
    }

    pub(super) fn current_branch(&self) -> Option<&OpenBranch> {
        self.open_branches.last()
    }

    /// The innermost block that is not yet closed.
    pub(super) fn current_block(&self) -> Option<&Block> {
        self.open_blocks.last().map(|&block| &self.tree.blocks[block])
    }

    /// Leaves the text before this point out of the current run, which may hold only its own names.
    #[cold]
    pub(super) fn end_run(&mut self) {
        let Run { mentions, is_left_first, span, imported_spans } = &mut self.run;
        let (mentions, is_left_first) = (std::mem::take(mentions), *is_left_first);
        if !mentions.is_empty() {
            let places = if imported_spans.is_empty() {
                Places::Within(*span)
            } else {
                Places::Imported(imported_spans[..].into())
            };
            imported_spans.clear();
            self.statements.push(Statement::Arrows(Arrows { mentions, is_left_first, places }));
        }
    }

    pub(super) fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Tree {
        // A branch that is never closed must not take in the next file's statements.
        while !self.open_branches.is_empty() {
            self.close_branch(self.file.span(self.file.text.len()..self.file.text.len()));
        }
        self.end_item();
        diagnostics.append(&mut self.diagnostics);
        self.tree
    }

    fn end_item(&mut self) {
        self.end_run();
        if !self.statements.is_empty() {
            let statements = std::mem::take(&mut self.statements);
            self.tree
                .items
                .push(Item::Statements { block: self.open_blocks.last().copied(), statements });
        }
    }

    #[inline]
    fn check_length(&mut self, length: usize, span: Span) {
        if length == 0 || length > limits::NAME_BYTES.most {
            self.refuse_length(length, span);
        }
    }

    #[cold]
    fn refuse_length(&mut self, length: usize, span: Span) {
        self.report(match length {
            0 => Diagnostic::error(Code::Syntax, "a name cannot be empty").at(span, "empty name"),
            _ => limits::NAME_BYTES.exceeded().at(span, "this name is too long"),
        });
    }
}
