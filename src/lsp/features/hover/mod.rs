//! What the name, the arrow, the keyword or the option under the cursor means.

mod names;

use gen_lsp_types::TextDocumentPositionParams;
use serde_json::{Value, json};

use super::keywords;
use super::markup::{Page, code};
use crate::lsp::documents::Language;
use crate::lsp::names::{Declaration, Entity, occurrences};
use crate::lsp::option_words;
use crate::lsp::transport::Answer;
use crate::lsp::workspace::{Cursor, Workspace};
use crate::source::Span;
use crate::syntax::literal::{inside_quotes, unescape};
use crate::syntax::statements::{Piece, Role, Statements};
use crate::syntax::token::{Spelling, Token};

/// A token of a `.graph` file, with those beside it and the first of its statement.
struct Surroundings<'t> {
    text: &'t str,
    first: Token,
    piece: Piece,
    /// Up to two on each side, the nearer one first.
    before: Vec<Piece>,
    after: Vec<Piece>,
}

pub(crate) fn hover(
    workspace: &Workspace,
    asked: TextDocumentPositionParams,
) -> Answer<Option<Value>> {
    let cursor = workspace.cursor(&asked)?;
    let project = cursor.project;
    let mut page = Page::new(workspace.client.shows_markdown);
    let span = if let Some(occurrence) = occurrences::at(project, cursor.offset) {
        let entity = Entity::of(project, occurrence)?;
        names::describe(&entity, occurrence, &mut page);
        let declaration = entity.hits.iter().find_map(|hit| hit.occurrence.declaration());
        if let Some(Declaration::Label(label)) = declaration
            && let Some(around) = Surroundings::of(cursor).filter(|it| it.piece.role == Role::Label)
        {
            page.say(around.direction(label.modifiers.is_forward));
        }
        Some(occurrence.span(&project.sources))
    } else if let Some(word) = option_words::at(cursor) {
        if let Some(spec) = option_words::spec(&word) {
            page.source(&option_words::usage(spec));
            page.doc(spec.help);
        }
        word.span
    } else {
        describe_syntax(cursor, &mut page)
    };
    let answer = |(contents, span)| json!({ "contents": contents, "range": project.range(span) });
    Ok(page.finish().zip(span).map(answer))
}

fn describe_syntax(cursor: Cursor, page: &mut Page) -> Option<Span> {
    let around = Surroundings::of(cursor)?;
    let token = around.piece.token;
    let is_in_edge = around.first == Token::Remove || !around.first.starts_statement();
    if matches!(token, Token::Arrow | Token::Needs) && is_in_edge {
        page.say(around.direction(token == Token::Arrow));
    } else {
        // Such a `needs` is a part of the rule or the flag.
        let own = match (token, around.first) {
            (Token::Needs, Token::Flag) => Some((
                "flag NAME = false needs CONDITION",
                "The flag may be on only where the condition holds.",
            )),
            (Token::Needs, _) => Some(("S needs T", "A node of S depends on a node of T.")),
            _ => None,
        };
        let (usage, doc) =
            own.or_else(|| keywords::describe(&around.piece, around.before.first(), around.text))?;
        page.source(usage);
        page.doc(doc);
    }
    Some(cursor.file.span(around.piece.range))
}

impl<'t> Surroundings<'t> {
    fn of(cursor: Cursor<'t>) -> Option<Self> {
        if cursor.language != Language::Graph {
            return None;
        }
        let text = &cursor.file.text;
        let mut pieces = Statements::new(text, false).filter(|piece| piece.role != Role::Blank);
        let (mut first, mut before) = (Token::StartFile, Vec::new());
        loop {
            let piece = pieces.next().filter(|piece| piece.range.start <= cursor.index())?;
            if piece.starts_statement {
                first = piece.token;
            }
            if cursor.index() < piece.range.end {
                return Some(Self { text, first, before, piece, after: pieces.take(2).collect() });
            }
            before.truncate(1);
            before.insert(0, piece);
        }
    }

    /// Which side of a link comes first, in words. A side that is no plain name is not quoted.
    fn direction(&self, is_left_first: bool) -> String {
        let name = |side: &[Piece]| {
            let ends_side = |it: &Piece| {
                matches!(it.role, Role::Separator | Role::Label | Role::OpensBlock)
                    || matches!(
                        it.token,
                        Token::Arrow | Token::Needs | Token::Remove | Token::CloseBrace
                    )
            };
            let Piece { token: Token::Word(spelling), range, .. } = side.first()? else {
                return None;
            };
            let written = &self.text[range.clone()];
            let is_quoted = matches!(spelling, Spelling::Quoted { .. });
            let name =
                if is_quoted { unescape(inside_quotes(written)).ok()? } else { written.into() };
            side.get(1).is_none_or(ends_side).then(|| code(&name))
        };
        let left = name(&self.before).unwrap_or_else(|| "the left side".to_owned());
        let right = name(&self.after).unwrap_or_else(|| "the right side".to_owned());
        let (earlier, later) = if is_left_first { (left, right) } else { (right, left) };
        format!("Here {earlier} comes first, and {later} needs it.")
    }
}
