//! Whole statements that are another tool's, or that have a part missing.

use super::mistake::{LOOKAROUND, Mistake, earlier_tokens, error};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Diagnostic, Fix};
use crate::names::spelling::RESERVED;
use crate::source::Span;
use crate::syntax::token::Token::*;

/// Words that read as a link even where no label of that name is declared.
const LINK_WORDS: [&str; 8] =
    ["after", "before", "depends", "depends_on", "imports", "requires", "uses", "wants"];

impl Mistake<'_> {
    /// Whether an earlier error covers this: the rest of `<->`, or a later field without braces.
    pub(in crate::syntax) fn is_already_reported(&self) -> bool {
        if let Some((_, earlier_fields)) = self.owner_of_field() {
            return earlier_fields > 0;
        }
        self.before.last() == Some(&BackwardArrow)
            && self.spans_before.last().is_some_and(|arrow| arrow.end == self.span.start)
            && matches!(self.found, Some(Greater | Minus))
    }

    /// Whether a `{` is missing here, so that its `}` would be a second error.
    pub(in crate::syntax) fn lacks_open_brace(&self) -> bool {
        let next_brace = self.after.iter().find(|token| matches!(token, OpenBrace | CloseBrace));
        match (&self.before[..], self.found) {
            ([Graph, _], Some(End(_))) => true,
            _ if self.expects(OpenBrace) => next_brace == Some(&CloseBrace),
            _ => self.owner_of_field().is_some(),
        }
    }

    pub(super) fn field_without_braces(&self) -> Option<Diagnostic> {
        let (owner, _) = self.owner_of_field()?;
        Some(
            error("fields go in braces")
                .at(owner, "write `{` after this, and `}` after the last field")
                .and(self.spans_before[0], "this looks like a field"),
        )
    }

    /// For `cost = 1` under a `node`, or `cost: int` under a `kind`, without braces: gives the last
    /// word of that declaration, and how many other such fields stand between.
    fn owner_of_field(&self) -> Option<(Span, usize)> {
        let (keyword, sign) = match (&self.before[..], self.found?) {
            ([Word(_)], Assign) if self.expects(Arrow) => (Node, Assign),
            ([Word(_)], Colon) if self.expects(Arrow) => (Kind, Colon),
            _ => return None,
        };
        let name = self.spans_before[0];
        let earlier = earlier_tokens(name, self.file);
        let (between, line) = earlier
            .rsplit(|(token, ..)| matches!(token, End(_)))
            .filter(|line| !line.is_empty())
            .enumerate()
            .find(
                |(_, line)| !matches!(line, [(Word(_), ..), (second, ..), ..] if *second == sign),
            )?;
        let [(first, start, _), .., (Word(_), last, _)] = *line else { return None };
        // Unless it is indented, `a: Driver` under a kind is more likely a node.
        (first == keyword && self.indent(name) > self.indent(start)).then_some((last, between))
    }

    /// How many blanks stand directly before a word.
    fn indent(&self, word: Span) -> usize {
        let before = self.file.text[..self.file.range(word).start].bytes().rev().take(LOOKAROUND);
        before.take_while(|byte| matches!(byte, b' ' | b'\t')).count()
    }

    /// `elif` and its like, after a `}` or at the start of a line.
    pub(super) fn foreign_else_if(&self) -> Option<Diagnostic> {
        let has_brace = self.found == Some(OpenBrace) || self.after.contains(&OpenBrace);
        let span = match self.before[..] {
            [.., CloseBrace] => self.span,
            [Word(_), ..] if has_brace && !self.before.contains(&Arrow) => self.spans_before[0],
            _ => return None,
        };
        let word = self.file.slice(span);
        ["elif", "elsif", "elseif", "else_if"].contains(&word).then(|| {
            error(format!("no branch starts with `{word}`"))
                .at(span, "write `else if`")
                .fix(Fix::replace("change it to `else if`", span, "else if"))
        })
    }

    pub(super) fn other_language(&self) -> Option<Diagnostic> {
        let start = *self.spans_before.first()?;
        let word = self.file.slice(start);
        let has_brace = self.found == Some(OpenBrace) || self.after.contains(&OpenBrace);
        if has_brace && ["digraph", "strict", "subgraph"].contains(&word) {
            return Some(
                error("this is Graphviz's DOT, not a .graph file")
                    .at(start, "write `graph Name {`, or no block at all")
                    .help("graphc reads DOT from a `.dot` file or after `-format dot`, and `graphc convert` translates it"),
            );
        }
        let is_edge = self.before.iter().any(|token| matches!(token, Arrow | Comma));
        match (&self.before[..], self.found) {
            // Where `=` is expected, this is a field.
            ([Word(_) | All], Some(Colon)) if !self.expects(Assign) => Some(self.make_rule(start)),
            ([Word(_), _, ..], _) if !is_edge => {
                let keywords = RESERVED.into_iter().filter(|word| !["needs", "all"].contains(word));
                let keyword = nearest(word, keywords)?;
                Some(
                    error(format!("no statement starts with `{word}`"))
                        .at(start, format!("did you mean `{keyword}`?"))
                        .fix(Fix::replace(format!("change it to `{keyword}`"), start, keyword)),
                )
            }
            _ => None,
        }
    }

    /// `a: b c`
    fn make_rule(&self, target: Span) -> Diagnostic {
        // A Makefile's `all` is a target like any other, not the set of every node.
        let name = if self.before == [All] { "\"all\"" } else { self.file.slice(target) };
        let is_list = self.after.iter().all(|token| matches!(token.meant(), Word(_) | Comma));
        let diagnostic = error("`:` does not make an edge");
        let (Some(&last), true) = (self.spans_after.last(), is_list) else {
            let advice =
                format!("write `{name} needs ...`, or `node {name}: Kind` for a typed node");
            return diagnostic.at(self.span, advice);
        };
        let texts = self.spans_after.iter().map(|&span| self.file.slice(span));
        let words: Vec<&str> = texts.filter(|&text| text != ",").collect();
        let right = format!("{name} needs {}", words.join(", "));
        let mut fix = Fix::replace("write it with `needs`", target.to(last), &right);
        let written = self.file.slice(target.to(last));
        // `a: Driver` may be a declaration without its `node`, and `a: uses b` a labelled edge.
        let is_list_of_nodes = words.len() > 1 && !LINK_WORDS.contains(&words[0]);
        // The fix must not drop a comment, a comma that continues the line, or unseen words.
        let is_whole = !written.ends_with(',')
            && !written.contains("(*")
            && !written.contains("/*")
            && written.len() < LOOKAROUND / 2;
        fix.is_certain = is_list_of_nodes && is_whole;
        let diagnostic = diagnostic.at(self.span, format!("write `{right}`")).fix(fix);
        match words[..] {
            [kind] if kind.starts_with(char::is_uppercase) => {
                diagnostic.help(format!("for a typed node, write `node {name}: {kind}`"))
            }
            _ => diagnostic,
        }
    }

    pub(super) fn incomplete_edge(&self) -> Option<Diagnostic> {
        let (first, last) = (*self.spans_before.first()?, *self.spans_before.last()?);
        let lacks_operand = self.expects(All) && (self.is_at_end() || self.is_first_on_line());
        Some(match (&self.before[..], self.file.slice(first)) {
            ([Word(_)], _) if self.is_at_end() && self.expects(Arrow) => self.lone_name(first),
            ([Word(_), Word(_)], word @ ("import" | "include")) if lacks_operand => {
                error(format!("no statement starts with `{word}`"))
                    .at(first, "write `-com FILE` to read a file, or `use NAME` for a graph")
            }
            ([Word(_), Word(_)], "flag") if lacks_operand => {
                error("a flag needs a default").at(last, "write `= true` or `= false` after this")
            }
            ([Word(_), Word(_)], "if") if lacks_operand => {
                error("a branch needs braces").at(last, "write `{` after the condition")
            }
            // `a b`, as in tsort's input.
            ([Word(_), Word(_)], _) if lacks_operand => {
                error("an edge needs an arrow, or a name after its label")
                    .at(last, format!("write `-> {}`, or finish the edge", self.file.slice(last)))
                    .fix(Fix::replace("insert `->`", Span::at(last.start), "-> "))
            }
            _ if lacks_operand && self.is_after_label => {
                error("this word is read as a label, and no name follows it")
                    .at(last, "a `,` or `->` may be missing before this")
                    .help(
                        "edges are written `a -> b, c` or `c needs a, b`, and a label is one word",
                    )
            }
            _ => return None,
        })
    }

    fn lone_name(&self, name: Span) -> Diagnostic {
        let text = self.file.slice(name);
        let rest = self.file.slice(Span::new(name.end, self.span.start)).trim_start();
        let diagnostic = error("a name alone is not a statement")
            .at(name, "expected `->`, `needs` or a label after this");
        if !rest.starts_with("--") {
            return diagnostic
                .help(format!("to declare a node, write `node {text}`"))
                .fix(Fix::replace("declare the node", Span::at(name.start), "node "));
        }
        let comment_start = self.span.start - rest.len() as u32;
        let dashes = Span::new(comment_start, comment_start + 2);
        diagnostic
            .and(dashes, "this starts a comment")
            .help(format!("write `{text} -> ...` for an edge, or `node {text}` to declare a node"))
            .fix(Fix::replace("write `->`", dashes, "->"))
    }
}
