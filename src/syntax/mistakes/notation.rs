//! Errors for single tokens in another language's notation. Each shows the right form.

use super::mistake::error;
use crate::diagnostic::{Diagnostic, Fix};
use crate::names::spelling::{continues_name, quoted};
use crate::source::{SourceFile, Span};
use crate::syntax::literal::inside_quotes;
use crate::syntax::token::Token;

pub(crate) fn foreign_token(token: Token, span: Span, file: &SourceFile) -> Diagnostic {
    let text = file.slice(span);
    let with_fix = |error: Diagnostic, right: &str, is_certain: bool| {
        let advice = format!("write `{right}`");
        error.at(span, &advice).fix(Fix { is_certain, ..Fix::replace(advice, span, right) })
    };
    match token {
        Token::ForeignArrow => {
            with_fix(error(format!("`{text}` is not an arrow here")), "->", true)
                .help("`a -> b` means that a comes before b")
        }
        Token::BackwardArrow => backward_arrow(span, file),
        _ => {
            let error = error("only straight double quotes make a name");
            with_fix(error, &quoted(inside_quotes(text)), is_surely_quotation(span, file))
        }
    }
}

fn backward_arrow(span: Span, file: &SourceFile) -> Diagnostic {
    let range = file.range(span);
    let (before, after) = (&file.text[..range.start], &file.text[range.end..]);
    if after.starts_with('>') {
        return error("an edge has one direction")
            .at(Span::new(span.start, span.end + 1), "write `->` or `needs`")
            .help("two nodes that each come before the other are a cycle");
    }
    let left = if before.ends_with(char::is_whitespace) { "" } else { " " };
    let right = if after.starts_with(char::is_whitespace) { "" } else { " " };
    let fix = Fix::replace("write `needs`", span, format!("{left}needs{right}"));
    error("arrows point only to the right")
        .at(span, "write `needs`")
        .help("`b needs a` means that a comes before b")
        // Of `<--`, the fix would leave a dash behind.
        .fix(Fix { is_certain: !after.starts_with('-'), ..fix })
}

/// The marks in `it's -> b's` and `'tis -> dogs'` may be apostrophes, and a `\` may be an escape.
fn is_surely_quotation(span: Span, file: &SourceFile) -> bool {
    let inside = inside_quotes(file.slice(span));
    let after = &file.text[file.range(span).end..];
    let has_syntax =
        ["->", "=>", "<-", "--", ";", " needs ", "\\"].iter().any(|it| inside.contains(it));
    !has_syntax
        && inside == inside.trim()
        && !touches_name(span, file)
        && !after.starts_with(|next| continues_name(next) || "'\"".contains(next))
}

/// `previous` is the last token before the comment.
pub(crate) fn foreign_comment(span: Span, previous: Token, file: &SourceFile) -> Diagnostic {
    let text = file.slice(span);
    let marker = if text.starts_with('#') { "#" } else { &text[..2] };
    let start = Span::new(span.start, span.start + marker.len() as u32);
    let error = error(format!("`{marker}` does not start a comment"));
    if marker == "/*" {
        let inside = text[2..].strip_suffix("*/").filter(|inside| !inside.contains("*)"));
        // In `lib/*`, the star is more likely a wildcard.
        let is_certain = !touches_name(span, file);
        let fix = inside.map(|inside| Fix {
            is_certain,
            ..Fix::replace("write `(* *)`", span, format!("(*{inside}*)"))
        });
        return error.at(start, "write `(* ... *)`").fix(fix);
    }
    if text.starts_with("#include") {
        return error.at(start, "write `-com FILE` to include a file");
    }
    if touches_name(span, file) {
        return error
            .at(start, "for a comment, write a space and `--`")
            .help(format!("a name with `{marker}` in it needs double quotes"));
    }
    let dashes = if text[marker.len()..].starts_with(' ') || text == marker { "--" } else { "-- " };
    let is_certain = is_surely_comment(span, previous, file);
    error
        .at(start, "write `--`")
        .fix(Fix { is_certain, ..Fix::replace("write `--`", start, dashes) })
}

/// A marker that touches its text may start a name or a directive: `#alerts`, `//lib:core`, `#if`.
fn is_surely_comment(span: Span, previous: Token, file: &SourceFile) -> bool {
    let text = file.slice(span).trim_start_matches(['/', '#']).trim_end();
    if file.text[..file.range(span).start].ends_with(['-', '<', '=', ':']) {
        return false;
    }
    if text.is_empty() || text.starts_with(char::is_whitespace) {
        return true;
    }
    // A name alone is no statement, so one word where a statement would start is a comment.
    let is_one_word = text.chars().all(char::is_alphanumeric) && !["else", "endif"].contains(&text);
    is_one_word && matches!(previous, Token::StartFile | Token::End(_))
}

/// `a--b` could be meant as a name, an edge or a comment.
pub(crate) fn touching_comment(span: Span, file: &SourceFile) -> Option<Diagnostic> {
    touches_name(span, file).then(|| {
        error("`--` touches the name before it")
            .at(Span::new(span.start, span.start + 2), "this would start a comment")
            .help("put a space before a comment, write `->` for an edge, or quote a name that holds `--`")
            .fix(Fix::replace("put a space before the comment", Span::at(span.start), " "))
    })
}

pub(crate) fn unclosed_comment(span: Span) -> Diagnostic {
    error("this comment is never closed").at(Span::new(span.start, span.start + 2), "needs a `*)`")
}

pub(crate) fn touches_name(span: Span, file: &SourceFile) -> bool {
    file.text[..file.range(span).start].ends_with(|last| continues_name(last) || last == '"')
}
