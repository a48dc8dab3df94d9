//! Errors for other tools' notation that single tokens give away. Each shows the right form.

use super::literal::inside_quotes;
use super::token::Token;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::names::spelling::{continues_name, quoted};
use crate::source::{SourceFile, Span};

pub(super) fn foreign_token(token: Token, span: Span, file: &SourceFile) -> Diagnostic {
    let text = file.slice(span);
    let error = |message: String, right: &str| {
        let advice = format!("write `{right}`");
        Diagnostic::error(Code::Syntax, message)
            .at(span, &advice)
            .fix(Fix::replace(advice, span, right).certain())
    };
    match token {
        Token::ForeignArrow => error(format!("`{text}` is not an arrow here"), "->")
            .help("`a -> b` means that a comes before b"),
        Token::BackwardArrow => {
            let range = file.range(span);
            if file.text[range.end..].starts_with('>') {
                return Diagnostic::error(Code::Syntax, "an edge has one direction")
                    .at(Span::new(span.start, span.end + 1), "write `->` or `needs`")
                    .help("two nodes that each come before the other are a cycle");
            }
            let pad = |is_spaced: bool| if is_spaced { "" } else { " " };
            let before = pad(file.text[..range.start].ends_with(char::is_whitespace));
            let after = pad(file.text[range.end..].starts_with(char::is_whitespace));
            let mut fix = Fix::replace("write `needs`", span, format!("{before}needs{after}"));
            // `<--` only starts like this arrow.
            fix.is_certain = !file.text[range.end..].starts_with('-');
            Diagnostic::error(Code::Syntax, "arrows point only to the right")
                .at(span, "write `needs`")
                .help("`b needs a` means that a comes before b")
                .fix(fix)
        }
        _ => error(
            "only straight double quotes make a name".to_owned(),
            &quoted(inside_quotes(text)),
        ),
    }
}

pub(super) fn foreign_comment(span: Span, file: &SourceFile) -> Diagnostic {
    let text = file.slice(span);
    let marker = if text.starts_with('#') { "#" } else { &text[..2] };
    let start = Span::new(span.start, span.start + marker.len() as u32);
    let error = Diagnostic::error(Code::Syntax, format!("`{marker}` does not start a comment"));
    if marker == "/*" {
        let inside = text[2..].strip_suffix("*/").filter(|inside| !inside.contains("*)"));
        let fix = inside
            .map(|inside| Fix::replace("write `(* *)`", span, format!("(*{inside}*)")).certain());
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
    error.at(start, "write `--`").fix(Fix::replace("write `--`", start, dashes).certain())
}

/// `a--b` could be meant as a name, an edge or a comment.
pub(super) fn touching_comment(span: Span, file: &SourceFile) -> Option<Diagnostic> {
    touches_name(span, file).then(|| {
        Diagnostic::error(Code::Syntax, "`--` touches the name before it")
            .at(Span::new(span.start, span.start + 2), "this would start a comment")
            .help("put a space before a comment, write `->` for an edge, or quote a name that holds `--`")
            .fix(Fix::replace("put a space before the comment", Span::at(span.start), " "))
    })
}

pub(super) fn unclosed_comment(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, "this comment is never closed")
        .at(Span::new(span.start, span.start + 2), "needs a `*)`")
}

pub(super) fn touches_name(span: Span, file: &SourceFile) -> bool {
    file.text[..file.range(span).start].ends_with(|last| continues_name(last) || last == '"')
}
