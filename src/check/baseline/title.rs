//! What a baseline calls each check and rule. Stored files hold these titles, so they never change.

use crate::diagnostic::Code;
use crate::model::Graph;
use crate::names::spelling::{in_source, normalized};
use crate::resolve::Rule;
use crate::source::Sources;
use crate::syntax::literal::{inside_quotes, unescape};
use crate::syntax::scanner::Scanner;
use crate::syntax::token::{Spelling, Token};

pub(in crate::check) const CYCLES: &str = "cycles";
pub(in crate::check) const STRICT_EDGES: &str = "strict edges on cycles";

/// The rule without its message and its exceptions, which change while it stays the same rule.
pub(in crate::check) fn of_rule(rule: &Rule, graph: &Graph, sources: &Sources) -> String {
    let mut title = sources.text(rule.span).to_owned();
    if rule.clauses.is_direct {
        title += " directly";
    }
    let mut via = rule.clauses.via.clone();
    via.sort_unstable();
    via.dedup();
    for (index, label) in via.into_iter().enumerate() {
        title += if index == 0 { " via " } else { " | " };
        title += &label.map_or("needs".into(), |it| in_source(&graph.schema.labels[it].name));
    }
    tidied(&title)
}

/// The check that finds what stands under a title. `None` if it is no title.
pub(super) fn check_of(title: &str) -> Option<Code> {
    match (title, Scanner::new(title).next()?.0) {
        (CYCLES, _) => Some(Code::Acyclic),
        (STRICT_EDGES, _) => Some(Code::Stratified),
        (_, Token::Tiers) => Some(Code::Tiers),
        (_, Token::Forbid | Token::Assert) => Some(Code::Assert),
        _ => None,
    }
}

/// On one line, without comments or needless commas, and spaced and quoted in one way.
pub(super) fn tidied(text: &str) -> String {
    use Token::{Bang, BlockComment, CloseParen, Comma, Dot, End, LineComment, OpenParen, Word};
    let mut tokens = Scanner::new(text)
        .filter(|(token, _)| !matches!(token, End(_) | LineComment | BlockComment))
        .peekable();
    let (mut tidy, mut previous) = (String::new(), OpenParen);
    while let Some((token, range)) = tokens.next() {
        if token == Comma && matches!(tokens.peek(), None | Some((CloseParen, _))) {
            continue;
        }
        let is_joined = matches!(
            (previous, token),
            (OpenParen | Bang | Dot, _) | (_, CloseParen | Comma) | (Word(_), OpenParen)
        );
        if !is_joined {
            tidy.push(' ');
        }
        let spelling = &text[range];
        match token {
            Word(Spelling::Quoted { .. }) => match unescape(inside_quotes(spelling)) {
                Ok(inside) => tidy += &in_source(&normalized(&inside)),
                Err(_) => tidy += spelling,
            },
            Word(Spelling::Value) => tidy += &in_source(spelling),
            _ => tidy += &normalized(spelling),
        }
        previous = token;
    }
    tidy
}
