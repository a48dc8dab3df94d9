//! Text that was probably meant as a name: stray characters and reserved words.

use super::surroundings::LOOKAROUND;
use super::{Mistake, advice, error};
use crate::diagnostic::{Diagnostic, Fix};
use crate::names::spelling::{RESERVED, disturbs_terminal, quoted, shown, starts_name};
use crate::source::Span;
use crate::source::boundary::Boundaries;
use crate::syntax::token::Token;

impl Mistake<'_> {
    pub(super) fn invalid_text(&self) -> Option<Diagnostic> {
        let text = self.file.slice(self.span);
        let character = text.chars().next().filter(|_| self.found == Some(Token::Invalid))?;
        if character == '"' {
            return Some(
                error("this quotation is never closed")
                    .at(self.span, "needs a `\"` on the same line"),
            );
        }
        let is_visible = !disturbs_terminal(character) && character.escape_debug().len() <= 2;
        let name = if is_visible {
            format!("`{character}`")
        } else {
            format!("U+{:04X}", u32::from(character))
        };
        let diagnostic =
            error(format!("unexpected character {name}")).at(self.span, "not part of the language");
        let advice = advice::for_character(&self.statement(), character, self.touches_word());
        Some(match character {
            _ if advice.is_some() => diagnostic.help(advice.unwrap_or_default()),
            _ if is_visible => self.offer_quotes(diagnostic),
            _ => diagnostic.help("delete it; in a quoted name it can be written as an escape"),
        })
    }

    /// If the error lies inside a word such as `c++` or `a/b`, shows it quoted.
    pub(super) fn offer_quotes(&self, diagnostic: Diagnostic) -> Diagnostic {
        let (text, range) = (&self.file.text, self.file.range(self.span));
        let ends_word =
            |character: char| character.is_whitespace() || ",;(){}\"".contains(character);
        let before = text
            [text.boundary_before(range.start.saturating_sub(LOOKAROUND))..range.start]
            .rsplit(ends_word)
            .next();
        let after =
            text[range.end..text.boundary_after(range.end + LOOKAROUND)].split(ends_word).next();
        let before = before.and_then(|before| before.rsplit("->").next()).unwrap_or_default();
        let after = after.and_then(|after| after.split("->").next()).unwrap_or_default();
        let span = self.file.span(range.start - before.len()..range.end + after.len());
        let word = self.file.slice(span);
        // The language's own punctuation at either end of a word is seldom meant as part of it.
        let is_at_edge = before.is_empty() || after.is_empty();
        if !word.contains(starts_name) || is_at_edge && self.found != Some(Token::Invalid) {
            return diagnostic;
        }
        diagnostic
            .help(format!("if it is part of a name, write `{}`", shown(word)))
            .fix(Fix::replace("quote the name", span, quoted(word)))
    }

    pub(super) fn reserved_word(&self) -> Option<Diagnostic> {
        let is_reserved = |span| RESERVED.contains(&self.file.slice(span));
        let next = self.after.first().map(|&(token, _)| token);
        let is_before_word = matches!(next, Some(Token::Word(_)));
        let starts_next_statement = self.found.is_some_and(Token::starts_statement)
            && is_before_word
            && self.is_first_on_line();
        let span = match self.before[..] {
            _ if self.compares_bare_field() || self.follows_whole_statement() => return None,
            [(Token::Forbid, _)] if self.found == Some(Token::Needs) => return None,
            [(_, first)]
                if is_reserved(first)
                    && matches!(self.found, Some(Token::Arrow | Token::Needs | Token::Comma)) =>
            {
                first
            }
            [] if self.found == Some(Token::Needs) && next != Some(Token::Arrow) => return None,
            // `a -> needs b` has a link too many, and `remove node a` a keyword.
            _ if self.found == Some(Token::Needs) && is_before_word => return None,
            [(Token::Remove | Token::Use, _)] if is_before_word => {
                return self.needless_keyword();
            }
            _ if is_reserved(self.span)
                && self.expects("WORD")
                && !self.expects("\"->\"")
                && !starts_next_statement =>
            {
                self.span
            }
            _ => return None,
        };
        let word = self.file.slice(span);
        let mut fix = Fix::replace("quote the name", span, quoted(word));
        fix.is_certain = self.is_surely_name(span);
        Some(
            error(format!("`{word}` is a reserved word"))
                .at(span, format!("to use it as a name, write `\"{word}\"`"))
                .fix(fix),
        )
    }

    /// Whether the reserved word at `word` cannot be meant as the keyword.
    fn is_surely_name(&self, word: Span) -> bool {
        use Token::*;
        let next = self.after.first().map(|&(token, span)| (token.meant(), self.file.slice(span)));
        if word != self.span {
            // In `node needs` and `edge needs weak`, the second word may be the name instead.
            return match next {
                Some((Word(_), text)) => !["forward", "strict", "weak"].contains(&text),
                _ => self.found != Some(Needs),
            };
        }
        match next {
            // Before an operand, it may be a keyword in the wrong place.
            Some((Word(_) | All | Dot | Bang | OpenParen | Invalid, _)) => false,
            Some((token, _)) => !token.starts_statement(),
            // As a keyword, `needs` would join the next line to this one.
            None if self.found == Some(Needs) => {
                self.file.text[self.file.range(word).end..].trim_start().is_empty()
            }
            None => !matches!(self.before[..], [(Remove | Use, _)]),
        }
    }

    /// `remove node a`, `use graph Uart`
    fn needless_keyword(&self) -> Option<Diagnostic> {
        if !matches!(self.found?, Token::Node | Token::Edge | Token::Graph) {
            return None;
        }
        let (first, word) = (self.file.slice(self.before[0].1), self.file.slice(self.span));
        let with_space = Span::new(self.span.start, self.after[0].1.start);
        Some(
            error(format!("`{first}` is not followed by `{word}`"))
                .at(self.span, format!("delete this; or, if it is a name, write `\"{word}\"`"))
                .fix(Fix::replace(format!("delete `{word}`"), with_space, "")),
        )
    }

    /// Whether a word here would be a rule's message or a modifier, and so no name.
    fn follows_whole_statement(&self) -> bool {
        self.expects("IMPLIED")
            && self.before.first().is_some_and(|(first, _)| first.starts_statement())
            && self.before.last().is_some_and(|&(last, _)| last != Token::Comma)
    }
}
