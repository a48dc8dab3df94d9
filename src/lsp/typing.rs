//! Keeps a half-typed statement from disturbing the rest of its project.
//!
//! A syntax error stops the checks, and can make nonsense of the lines around it. So the project is
//! compared with its last state that had none: the error is shown where the text has changed, and
//! the diagnostics of that state stay wherever it has not.

use std::ops::Range;

use super::project::Project;
use crate::diagnostic::{Code, Diagnostic, Label};
use crate::source::{Origin, SourceFile, Span};
use crate::syntax::ast::{Chain, Statement};
use crate::syntax::scanner::{Scanner, is_space};
use crate::syntax::statements::{Role, Statements};
use crate::syntax::token::Token;

/// One file in both states.
struct Change<'p> {
    old: &'p SourceFile,
    new: &'p SourceFile,
    /// How many bytes the two texts share at their start, and at their end. These may overlap.
    head: usize,
    tail: usize,
}

/// A line's text, without its line end. Lines are not numbered here, since counting those of a
/// large file would slow down every edit.
type Line = Range<usize>;

/// `previous` is the last compilation from the same root. What is no longer needed goes to `spent`.
pub(crate) fn take_over(project: &mut Project, mut previous: Project, spent: &mut Vec<Project>) {
    let earlier = if previous.has_syntax_error() {
        let earlier = previous.earlier.take();
        spent.push(previous);
        earlier
    } else {
        Some(previous.into())
    };
    let Some(earlier) = earlier else { return };
    match while_typing(project, &earlier) {
        Some(diagnostics) => (project.diagnostics, project.earlier) = (diagnostics, Some(earlier)),
        None => spent.push(*earlier),
    }
}

/// What to show in place of the project's diagnostics. `None` if nothing is half typed.
fn while_typing(project: &Project, earlier: &Project) -> Option<Vec<Diagnostic>> {
    let old_files = earlier.sources.files().iter().filter(|it| it.origin != Origin::Given);
    let changes: Vec<Change> =
        old_files.filter_map(|old| Some(Change::new(old, project.file(&old.origin)?))).collect();
    let edited = changes
        .iter()
        .filter(|it| !it.new.is_imported)
        .filter_map(|it| Some((it.new, it.lines()?)));
    let mut shown = Vec::new();
    if project.has_syntax_error() {
        shown.clone_from(&project.diagnostics);
        edited.for_each(|(file, lines)| gather_errors(&mut shown, file, &lines));
    } else {
        for (file, lines) in edited {
            let mut ends = lines.into_iter().rev();
            shown.extend(ends.find_map(|line| swallowing_word(project, file, line)).map(|word| {
                unfinished(word).help("if the next line is meant to finish it, indent that line")
            }));
        }
        if shown.is_empty() {
            return None;
        }
    }
    let carry = |span: Span| {
        let start = earlier.sources.file(span).start;
        changes[changes.binary_search_by_key(&start, |it| it.old.start).ok()?].carry(span)
    };
    shown.extend(earlier.diagnostics.iter().filter_map(|diagnostic| carried(diagnostic, carry)));
    Some(shown)
}

/// Of a file's syntax errors, keeps those in the changed lines. If there are none, it moves one there.
fn gather_errors(diagnostics: &mut Vec<Diagnostic>, file: &SourceFile, [first, last]: &[Line; 2]) {
    let whole = file.span(0..file.text.len());
    let place = |it: &Diagnostic| {
        let span = it.span().filter(|span| (whole.start..=whole.end).contains(&span.start))?;
        (it.is_error() && it.code == Code::Syntax).then(|| file.range(span))
    };
    let is_outside = |place: Range<usize>| {
        // A `{` that is never closed lacks its `}` where the typing has got to.
        let start = if &file.text[place.clone()] == "{" { last.start } else { first.start };
        !(start..=last.end).contains(&place.start)
    };
    let outside: Vec<_> =
        diagnostics.extract_if(.., |it| place(it).is_some_and(is_outside)).collect();
    let Some(mut error) = outside.into_iter().next() else { return };
    if diagnostics.iter().any(|it| place(it).is_some()) {
        return;
    }
    let is_below = place(&error).is_some_and(|place| place.start > last.end);
    diagnostics.push(match dangling_word(file, last.clone()) {
        Some(word) if is_below => unfinished(word),
        _ => {
            error.labels.iter_mut().for_each(|label| label.is_primary = false);
            error.fixes.clear();
            error.at(last_word(file, last.clone()), "since the change that ends here")
        }
    });
}

fn unfinished(word: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, "this statement is not finished")
        .at(word, "something must follow")
}

/// The last word of a line that takes in the edge below it, as `flash needs` does above `a -> b`.
/// The two make a valid chain, but one that is meant has its later lines indented.
fn swallowing_word(project: &Project, file: &SourceFile, line: Line) -> Option<Span> {
    let word = dangling_word(file, line)?;
    let rest = file.range(word).end;
    let (_, next) = Scanner::new(&file.text[rest..]).find(|(token, _)| !token.is_blank())?;
    let next_line = line_around(&file.text, rest + next.start);
    let indent = |index: usize| {
        let text = &file.text[line_around(&file.text, index)];
        text.len() - text.trim_start_matches(is_space).len()
    };
    let below = file.span(next_line.clone());
    let joins_both = |chain: &&Chain| {
        (file.start..=word.start).contains(&chain.first[0].span().start)
            && chain
                .hops
                .iter()
                .any(|hop| (below.start..below.end).contains(&hop.link.span().start))
    };
    let statements = project.analysis.program.graphs.iter().flat_map(|graph| &graph.statements);
    let mut chains = statements.filter_map(|statement| match statement {
        Statement::Edges(chain) | Statement::Remove(chain) => Some(chain),
        _ => None,
    });
    let first = file.range(chains.find(joins_both)?.span()).start;
    (indent(next_line.start) <= indent(first)).then_some(word)
}

/// The last word of a line, if its statement cannot end there.
fn dangling_word(file: &SourceFile, range: Line) -> Option<Span> {
    let text = format!("{}\n", &file.text[range.clone()]);
    let last = Statements::new(&text, false).filter(|piece| piece.role != Role::Blank).last()?;
    let goes_on = last.role != Role::Separator && last.token != Token::OpenBrace;
    goes_on.then(|| {
        file.span(range.start + last.range.start..range.end.min(range.start + last.range.end))
    })
}

/// The last token of a line, or the end of a blank one.
fn last_word(file: &SourceFile, line: Line) -> Span {
    let last = Scanner::new(&file.text[line.clone()]).last();
    file.span(last.map_or(line.end..line.end, |(_, it)| line.start + it.start..line.start + it.end))
}

fn line_around(text: &str, index: usize) -> Line {
    let (before, after) = text.as_bytes().split_at(index);
    let start = memchr::memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1);
    start..index + memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len())
}

/// A diagnostic of the earlier state at its places in the new one, unless one of those has changed.
fn carried(diagnostic: &Diagnostic, carry: impl Fn(Span) -> Option<Span>) -> Option<Diagnostic> {
    let mut copy = diagnostic.clone();
    for Label { span, .. } in &mut copy.labels {
        *span = carry(*span)?;
    }
    copy.fixes.retain_mut(|fix| {
        fix.edits.iter_mut().all(|edit| carry(edit.span).map(|span| edit.span = span).is_some())
    });
    Some(copy)
}

impl<'p> Change<'p> {
    fn new(old: &'p SourceFile, new: &'p SourceFile) -> Self {
        const CHUNK: usize = 1024;
        let (a, b) = (old.text.as_bytes(), new.text.as_bytes());
        let chunks = count_equal(a.chunks_exact(CHUNK), b.chunks_exact(CHUNK)) * CHUNK;
        let head = chunks + count_equal(a[chunks..].iter(), b[chunks..].iter());
        if head == a.len() && head == b.len() {
            return Self { old, new, head, tail: head };
        }
        let chunks = count_equal(a.rchunks_exact(CHUNK), b.rchunks_exact(CHUNK)) * CHUNK;
        let rest = |bytes: &'p [u8]| bytes[..bytes.len() - chunks].iter().rev();
        Self { old, new, head, tail: chunks + count_equal(rest(a), rest(b)) }
    }

    /// The first and the last line of the new text that have changed, blank ones aside.
    fn lines(&self) -> Option<[Line; 2]> {
        let (old, new) = (self.old.text.len(), self.new.text.len());
        if self.head == old && self.head == new {
            return None;
        }
        // A line that starts like the one below it can be seen as inserted at several places.
        let earliest = old.min(new) - self.tail;
        let own_line = line_around(&self.new.text, self.head).start;
        let start = if own_line >= earliest { own_line } else { self.head };
        let end = (new - self.tail).max(start + new.saturating_sub(old));
        let changed = &self.new.text.as_bytes()[start..end];
        let is_text = |byte: &u8| !byte.is_ascii_whitespace();
        let ends = [changed.iter().position(is_text), changed.iter().rposition(is_text)];
        Some(ends.map(|index| line_around(&self.new.text, start + index.unwrap_or(0))))
    }

    fn carry(&self, span: Span) -> Option<Span> {
        let (range, old, new) = (self.old.range(span), self.old.text.len(), self.new.text.len());
        if range.end <= self.head {
            Some(self.new.span(range))
        } else if old - range.start <= self.tail {
            Some(self.new.span(range.start + new - old..range.end + new - old))
        } else {
            None
        }
    }
}

fn count_equal<T: PartialEq>(
    one: impl Iterator<Item = T>,
    other: impl Iterator<Item = T>,
) -> usize {
    one.zip(other).take_while(|(one, other)| one == other).count()
}
