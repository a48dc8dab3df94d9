//! Whole statements that are another tool's, or an edge with a part missing.

use super::surroundings::{LOOKAROUND, earlier_tokens, indent};
use super::{Mistake, error};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Diagnostic, Fix};
use crate::names::spelling::RESERVED;
use crate::source::{SourceFile, Span};
use crate::syntax::token::Token;

/// Words that read as a link even where no label of that name is declared.
const LINK_WORDS: [&str; 8] =
    ["after", "before", "depends", "depends_on", "imports", "requires", "uses", "wants"];

impl Mistake<'_> {
    pub(super) fn field_without_braces(&self) -> Option<Diagnostic> {
        let (owner, _) = self.owner_of_field()?;
        Some(
            error("fields go in braces")
                .at(owner, "write `{` after this, and `}` after the last field")
                .and(self.before[0].1, "this looks like a field"),
        )
    }

    /// For `cost = 1` under a `node` or `cost: int` under a `kind`, without braces: that
    /// declaration's last word, and how many such lines stand between.
    pub(super) fn owner_of_field(&self) -> Option<(Span, usize)> {
        let [(Token::Word(_), name)] = self.before[..] else { return None };
        let keyword = match self.found.filter(|_| self.expects("\"->\""))? {
            Token::Assign => Token::Node,
            Token::Colon => Token::Kind,
            _ => return None,
        };
        let earlier: Vec<_> =
            earlier_tokens(name, self.file).map(|(token, span, _)| (token, span)).collect();
        let is_field = |line: &[(Token, Span)]| matches!(line, [(Token::Word(_), _), (second, _), ..] if Some(*second) == self.found);
        let (between, line) = earlier
            .rsplit(|(token, _)| matches!(token, Token::End(_)))
            .filter(|line| !line.is_empty())
            .enumerate()
            .find(|(_, line)| !is_field(line))?;
        let &(last, span) = line.last()?;
        // Unless it is indented, `a: Driver` under a kind is more likely a node.
        let is_indented = indent(name, self.file) > indent(line[0].1, self.file);
        (line[0].0 == keyword && matches!(last, Token::Word(_)) && is_indented)
            .then_some((span, between))
    }

    pub(super) fn other_language(&self) -> Option<Diagnostic> {
        let &(first, start) = self.before.first()?;
        let word = self.file.slice(start);
        let is_word = matches!(first, Token::Word(_));
        let has_brace = self.found == Some(Token::OpenBrace)
            || self.after.iter().any(|(token, _)| *token == Token::OpenBrace);
        if has_brace && ["digraph", "strict", "subgraph"].contains(&word) {
            return Some(
                error("this is Graphviz's DOT, not a .graph file")
                    .at(start, "write `graph Name {`, or no block at all")
                    .help("graphc reads DOT from a `.dot` file or after `-format dot`, and `graphc convert` translates it"),
            );
        }
        let is_among_fields = self.expects("\"=\"");
        let is_target = (is_word || first == Token::All) && self.before.len() == 1;
        if is_target && self.found == Some(Token::Colon) && !is_among_fields {
            return Some(self.make_rule(start));
        }
        let keyword = nearest(word, RESERVED[..12].iter().copied())
            .filter(|_| is_word && self.before.len() > 1)?;
        let is_edge =
            self.before.iter().any(|(token, _)| matches!(token, Token::Arrow | Token::Comma));
        (!is_edge).then(|| {
            error(format!("no statement starts with `{word}`"))
                .at(start, format!("did you mean `{keyword}`?"))
                .fix(Fix::replace(format!("change it to `{keyword}`"), start, keyword))
        })
    }

    /// `a: b c`
    fn make_rule(&self, target: Span) -> Diagnostic {
        // A Makefile's `all` is a target like any other, not the set of every node.
        let name = match self.file.slice(target) {
            "all" => "\"all\"",
            name => name,
        };
        let words: Vec<&str> = self
            .after
            .iter()
            .filter(|(token, _)| *token != Token::Comma)
            .map(|&(_, span)| self.file.slice(span))
            .collect();
        let is_list = self
            .after
            .iter()
            .all(|(token, _)| matches!(token.meant(), Token::Word(_) | Token::Comma));
        let diagnostic = error("`:` does not make an edge");
        let (Some(&(_, last)), true) = (self.after.last(), is_list) else {
            return diagnostic.at(
                self.span,
                format!("write `{name} needs ...`, or `node {name}: Kind` for a typed node"),
            );
        };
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
        let is_at_end = self.found.is_none_or(|token| matches!(token, Token::End(_)));
        match self.before[..] {
            [(Token::Word(_), name)] if is_at_end && self.expects("\"->\"") => {
                Some(self.lone_name(name))
            }
            _ if !(self.expects("\"all\"") && (is_at_end || self.is_first_on_line())) => None,
            [(Token::Word(_), first), (Token::Word(_), _)]
                if ["import", "include"].contains(&self.file.slice(first)) =>
            {
                Some(
                    error(format!("no statement starts with `{}`", self.file.slice(first)))
                        .at(first, "write `-com FILE` to read a file, or `use NAME` for a graph"),
                )
            }
            [(Token::Word(_), _), (Token::Word(_), second)] => {
                Some(missing_arrow(second, self.file))
            }
            [.., (_, last)] if self.is_after_label => Some(
                error("this word is read as a label, and no name follows it")
                    .at(last, "a `,` or `->` may be missing before this")
                    .help(
                        "edges are written `a -> b, c` or `c needs a, b`, and a label is one word",
                    ),
            ),
            _ => None,
        }
    }

    fn lone_name(&self, name: Span) -> Diagnostic {
        let (text, rest) =
            (self.file.slice(name), self.file.slice(Span::new(name.end, self.span.start)));
        let diagnostic = error("a name alone is not a statement")
            .at(name, "expected `->`, `needs` or a label after this");
        let Some(comment) = rest.trim_start().strip_prefix("--") else {
            return diagnostic
                .help(format!("to declare a node, write `node {text}`"))
                .fix(Fix::replace("declare the node", Span::at(name.start), "node "));
        };
        let dashes = self.span.start - comment.len() as u32 - 2;
        let dashes = Span::new(dashes, dashes + 2);
        diagnostic
            .and(dashes, "this starts a comment")
            .help(format!("write `{text} -> ...` for an edge, or `node {text}` to declare a node"))
            .fix(Fix::replace("write `->`", dashes, "->"))
    }
}

/// `a b`, as in tsort's input.
fn missing_arrow(second: Span, file: &SourceFile) -> Diagnostic {
    error("an edge needs an arrow, or a name after its label")
        .at(second, format!("write `-> {}`, or finish the edge", file.slice(second)))
        .fix(Fix::replace("insert `->`", Span::at(second.start), "-> "))
}
