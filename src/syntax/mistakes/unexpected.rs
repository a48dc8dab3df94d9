//! The errors that say only what was expected, and what was found instead.

use super::advice;
use super::mistake::{ANY_END, ANY_WORD, Mistake, error};
use crate::diagnostic::Diagnostic;
use crate::names::spelling::listed;
use crate::source::{SourceFile, Span};
use crate::syntax::token::Ending;
use crate::syntax::token::Token::*;

impl Mistake<'_> {
    pub(super) fn unexpected(&self) -> Diagnostic {
        let is_last = self.file.range(self.span).end == self.file.text.len();
        let found = match self.found {
            Some(End(Ending::Line)) => "the end of the line".to_owned(),
            Some(OptionLine) => "a line of options".to_owned(),
            Some(End(Ending::Implied)) if !is_last => "`}`".to_owned(),
            Some(End(Ending::Implied)) | None => "the end of the input".to_owned(),
            Some(_) => format!("`{:.40}`", self.file.slice(self.span)),
        };
        let expected = listed(&self.expectations(), "or");
        let diagnostic = error(format!("expected {expected}, found {found}"));
        self.add_advice(match self.spans_before.last() {
            Some(&last) if self.is_at_end() => {
                diagnostic.at(last, format!("expected {expected} after this"))
            }
            Some(&last) if self.is_first_on_line() => {
                diagnostic.at(self.span, "unexpected").and(last, "the statement goes on after this")
            }
            _ if self.found == Some(CloseBrace) => diagnostic.at(self.span, "no `{` is open"),
            _ => diagnostic.at(self.span, "unexpected"),
        })
    }

    fn add_advice(&self, diagnostic: Diagnostic) -> Diagnostic {
        let advice = self.found.and_then(|found| advice::for_token(&self.statement(), found));
        match (self.found, advice) {
            _ if self.compares_bare_field() => {
                diagnostic.help("a field on the left of a comparison of sets needs parentheses")
            }
            (Some(Minus), _) if self.before.is_empty() && self.touches_word() => {
                diagnostic.help("if this is an option, it must be the first thing on its line")
            }
            (Some(Colon | Dot | Tilde | Assign), _)
                if advice.is_none() || self.is_inside_name() =>
            {
                self.offer_quotes(diagnostic)
            }
            (_, Some(advice)) => diagnostic.help(advice),
            (_, None) => diagnostic,
        }
    }

    /// The expected tokens, with whole classes of them named as one.
    fn expectations(&self) -> Vec<&'static str> {
        if self.expects(Graph) || self.expected.is_empty() {
            return vec!["a statement"];
        }
        let word = match self.before[..] {
            _ if self.expects(All) => "a name or a set",
            _ if self.expects(Arrow) => "a label",
            [Order] => "`by`",
            [Order, ..] if self.expects(ANY_END) => "`desc`",
            [Use, _] => "`as`",
            [Edge, ..] if self.expects(ANY_END) => "a modifier",
            [Forbid | Tiers | Assert, ..] if self.expects(ANY_END) => "a message",
            _ if self.expects(Minus) && !self.expects(Bar) => "a value",
            _ => "a name",
        };
        let phrases = [
            (Arrow, "`->`"),
            (Needs, "`needs`"),
            (Comma, "`,`"),
            (Colon, "`:`"),
            (Assign, "`=`"),
            (CloseParen, "`)`"),
            (OpenBrace, "`{`"),
            (CloseBrace, "`}`"),
            (ANY_WORD, word),
            (Bar, "an operator"),
            (Equal, "a comparison"),
            (ANY_END, "the end of the line"),
        ];
        phrases.into_iter().filter(|&(token, _)| self.expects(token)).map(|(_, it)| it).collect()
    }

    /// As in `a -> lib:x`: at the end of an edge, with no space on either side.
    fn is_inside_name(&self) -> bool {
        self.expects(Arrow)
            && matches!(self.spans_before[..], [_, .., last] if last.end == self.span.start)
            && self.spans_after.first().is_some_and(|next| next.start == self.span.end)
    }
}

pub(in crate::syntax) fn unclosed_brace(brace: Span) -> Diagnostic {
    error("this `{` is never closed").at(brace, "needs a `}`")
}

pub(in crate::syntax) fn expected_one_of(
    keywords: &[&str],
    span: Span,
    file: &SourceFile,
) -> Diagnostic {
    let keywords: Vec<String> = keywords.iter().map(|keyword| format!("`{keyword}`")).collect();
    let found = file.slice(span);
    let label = match found {
        "asc" => "delete this: keys ascend unless `desc` follows",
        _ if keywords.len() > 1 => "only modifiers follow the label's name",
        _ => "unexpected",
    };
    error(format!("expected {}, found `{found}`", listed(&keywords, "or"))).at(span, label)
}
