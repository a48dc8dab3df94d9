//! The error for any other mistake: what was expected, and what was found.

use super::{Mistake, advice, error};
use crate::diagnostic::Diagnostic;
use crate::names::spelling::listed;
use crate::source::Span;
use crate::syntax::token::{Ending, Token};

impl Mistake<'_> {
    pub(super) fn unexpected(&self) -> Diagnostic {
        let found = match self.found {
            Some(Token::End(Ending::Line)) => "the end of the line".to_owned(),
            Some(Token::OptionLine) => "a line of options".to_owned(),
            Some(Token::End(Ending::Implied))
                if self.file.range(self.span).end < self.file.text.len() =>
            {
                "`}`".to_owned()
            }
            Some(Token::End(Ending::Implied)) | None => "the end of the input".to_owned(),
            Some(_) => {
                format!("`{}`", self.file.slice(self.span).chars().take(40).collect::<String>())
            }
        };
        let expected = listed(&self.expectations(), "or");
        let diagnostic = error(format!("expected {expected}, found {found}"));
        let is_at_end = self.found.is_none_or(|token| matches!(token, Token::End(_)));
        let mut diagnostic = match self.before.last() {
            Some(&(_, last)) if is_at_end => {
                diagnostic.at(last, format!("expected {expected} after this"))
            }
            Some(&(_, last)) if self.is_first_on_line() => {
                diagnostic.at(self.span, "unexpected").and(last, "the statement goes on after this")
            }
            _ if self.found == Some(Token::CloseBrace) => {
                diagnostic.at(self.span, "no `{` is open")
            }
            _ => diagnostic.at(self.span, "unexpected"),
        };
        let advice = self.found.and_then(|found| advice::for_token(&self.statement(), found));
        match (self.before.first(), self.found) {
            _ if self.compares_bare_field() => {
                diagnostic = diagnostic
                    .help("a field on the left of a comparison of sets needs parentheses");
            }
            (None, Some(Token::Minus)) if self.touches_word() => {
                diagnostic =
                    diagnostic.help("if this is an option, it must be the first thing on its line");
            }
            (_, Some(Token::Colon | Token::Dot | Token::Tilde | Token::Assign))
                if advice.is_none() || self.is_inside_name() =>
            {
                diagnostic = self.offer_quotes(diagnostic)
            }
            _ if advice.is_some() => diagnostic = diagnostic.help(advice.unwrap_or_default()),
            _ => {}
        }
        diagnostic
    }

    /// The expected tokens, with whole classes of them named as one.
    fn expectations(&self) -> Vec<String> {
        if self.expects("\"graph\"") || self.expected.is_empty() {
            return vec!["a statement".to_owned()];
        }
        let word = match self.before[..] {
            _ if self.expects("\"all\"") => "a name or a set",
            _ if self.expects("\"->\"") => "a label",
            [(Token::Order, _)] => "`by`",
            [(Token::Order, _), ..] if self.expects("IMPLIED") => "`desc`",
            [(Token::Use, _), _] => "`as`",
            [(Token::Edge, _), ..] if self.expects("IMPLIED") => "a modifier",
            [(Token::Forbid | Token::Tiers | Token::Assert, _), ..] if self.expects("IMPLIED") => {
                "a message"
            }
            _ if self.expects("\"-\"") && !self.expects("\"|\"") => "a value",
            _ => "a name",
        };
        let mut phrases: Vec<String> = ["->", "needs", ",", ":", "=", ")", "{", "}"]
            .into_iter()
            .filter(|token| self.expects(&format!("\"{token}\"")))
            .map(|token| format!("`{token}`"))
            .collect();
        let classes = [
            ("WORD", word),
            ("\"|\"", "an operator"),
            ("\"==\"", "a comparison"),
            ("IMPLIED", "the end of the line"),
        ];
        phrases.extend(
            classes
                .into_iter()
                .filter(|(token, _)| self.expects(token))
                .map(|(_, phrase)| phrase.to_owned()),
        );
        phrases
    }

    /// As in `a -> lib:x`: at the end of an edge, with no space on either side.
    fn is_inside_name(&self) -> bool {
        let touches = |other: &(Token, Span)| {
            other.1.end == self.span.start || other.1.start == self.span.end
        };
        self.expects("\"->\"")
            && self.before.len() > 1
            && self.before.last().is_some_and(touches)
            && self.after.first().is_some_and(touches)
    }
}
