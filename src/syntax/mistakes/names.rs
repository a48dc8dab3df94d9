//! Text that was probably meant as a name: stray characters and reserved words.

use super::advice;
use super::mistake::{ANY_END, ANY_WORD, LOOKAROUND, Mistake, error};
use crate::base::terminal::disturbs_terminal;
use crate::diagnostic::{Diagnostic, Fix};
use crate::names::spelling::{RESERVED, quoted, shown, starts_name};
use crate::source::Span;
use crate::source::boundary::Boundaries;
use crate::syntax::token::Token::{self, *};

impl Mistake<'_> {
    pub(super) fn invalid_text(&self) -> Option<Diagnostic> {
        if self.found != Some(Invalid) {
            return None;
        }
        let character = self.file.slice(self.span).chars().next()?;
        if character == '"' {
            let unclosed = error("this quotation is never closed");
            return Some(unclosed.at(self.span, "needs a `\"` on the same line"));
        }
        let is_visible = !disturbs_terminal(character) && character.escape_debug().len() <= 2;
        let code_point = u32::from(character);
        let name =
            if is_visible { format!("`{character}`") } else { format!("U+{code_point:04X}") };
        let diagnostic =
            error(format!("unexpected character {name}")).at(self.span, "not part of the language");
        Some(match advice::for_character(&self.statement(), character, self.touches_word()) {
            Some(advice) => diagnostic.help(advice),
            None if is_visible => self.offer_quotes(diagnostic),
            None => diagnostic.help("delete it; in a quoted name it can be written as an escape"),
        })
    }

    /// If the mistake lies inside a word such as `c++` or `a/b`, shows that word quoted.
    pub(super) fn offer_quotes(&self, diagnostic: Diagnostic) -> Diagnostic {
        let (text, range) = (&self.file.text, self.file.range(self.span));
        let ends_word = |next: char| next.is_whitespace() || ",;(){}\"".contains(next);
        let before =
            &text[text.boundary_before(range.start.saturating_sub(LOOKAROUND))..range.start];
        let before = before.rsplit_once(ends_word).map_or(before, |(_, word)| word);
        let before = before.rsplit_once("->").map_or(before, |(_, word)| word);
        let after = &text[range.end..text.boundary_after(range.end + LOOKAROUND)];
        let after = after.split_once(ends_word).map_or(after, |(word, _)| word);
        let after = after.split_once("->").map_or(after, |(word, _)| word);
        let span = self.file.span(range.start - before.len()..range.end + after.len());
        let word = self.file.slice(span);
        // The language's own punctuation at either end of a word is seldom meant as part of it.
        let is_at_edge = before.is_empty() || after.is_empty();
        if !word.contains(starts_name) || is_at_edge && self.found != Some(Invalid) {
            return diagnostic;
        }
        diagnostic
            .help(format!("if it is part of a name, write `{}`", shown(word)))
            .fix(Fix::replace("quote the name", span, quoted(word)))
    }

    pub(super) fn reserved_word(&self) -> Option<Diagnostic> {
        let is_reserved = |span| RESERVED.contains(&self.file.slice(span));
        let is_before_word = matches!(self.after[..], [Word(_), ..]);
        let starts_next_statement = self.found.is_some_and(Token::starts_statement)
            && is_before_word
            && self.is_first_on_line();
        let is_in_place_of_name = self.expects(ANY_WORD) && !self.expects(Arrow);
        let span = match (&self.before[..], self.found?) {
            _ if self.compares_bare_field() || self.follows_whole_statement() => return None,
            ([Forbid], Needs) => return None,
            ([_], Arrow | Needs | Comma) if is_reserved(self.spans_before[0]) => {
                self.spans_before[0]
            }
            ([], Needs) if self.after.first() != Some(&Arrow) => return None,
            // `a -> needs b` has a link too many, and `remove node a` a keyword too many.
            (_, Needs) if is_before_word => return None,
            ([Remove | Use], Node | Edge | Graph) if is_before_word => {
                return Some(self.needless_keyword());
            }
            ([Remove | Use], _) if is_before_word => return None,
            _ if is_reserved(self.span) && is_in_place_of_name && !starts_next_statement => {
                self.span
            }
            _ => return None,
        };
        let word = self.file.slice(span);
        let fix = Fix::replace("quote the name", span, quoted(word));
        Some(
            error(format!("`{word}` is a reserved word"))
                .at(span, format!("to use it as a name, write `\"{word}\"`"))
                .fix(Fix { is_certain: self.is_surely_name(span), ..fix }),
        )
    }

    /// Whether the reserved word at `word` cannot be meant as the keyword.
    fn is_surely_name(&self, word: Span) -> bool {
        let is_modifier = |span| ["forward", "strict", "weak"].contains(&self.file.slice(span));
        match self.after.first().map(|next| next.meant()) {
            // In `edge needs weak` and `node needs`, the second word may be the name instead.
            Some(Word(_)) if word != self.span => !is_modifier(self.spans_after[0]),
            _ if word != self.span => self.found != Some(Needs),
            // Before an operand, it may be a keyword in the wrong place.
            Some(Word(_) | All | Dot | Bang | OpenParen | Invalid) => false,
            Some(token) => !token.starts_statement(),
            // As a keyword, `needs` would join the next line to this one.
            None if self.found == Some(Needs) => {
                self.file.text[self.file.range(word).end..].trim_start().is_empty()
            }
            None => !matches!(self.before[..], [Remove | Use]),
        }
    }

    /// `remove node a`, `use graph Uart`
    fn needless_keyword(&self) -> Diagnostic {
        let (first, word) = (self.file.slice(self.spans_before[0]), self.file.slice(self.span));
        let with_space = Span::new(self.span.start, self.spans_after[0].start);
        error(format!("`{first}` is not followed by `{word}`"))
            .at(self.span, format!("delete this; or, if it is a name, write `\"{word}\"`"))
            .fix(Fix::replace(format!("delete `{word}`"), with_space, ""))
    }

    /// Whether a word here would be a rule's message or a modifier, and so no name.
    fn follows_whole_statement(&self) -> bool {
        self.expects(ANY_END)
            && self.before.first().is_some_and(|first| first.starts_statement())
            && self.before.last() != Some(&Comma)
    }
}
