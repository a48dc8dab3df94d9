//! Finds the names in options, and in the `-hints` file.

use super::occurrence::Place;
use super::walk::Walk;
use super::{NameTest, Namespace, Occurrence, Role};
use crate::load::{GraphId, Program};
use crate::lsp::project::Project;
use crate::options::words::Word;
use crate::source::{SourceFile, Span};

pub(super) fn in_options<'p>(project: &'p Project, visit: &mut dyn FnMut(Occurrence<'p>)) {
    let program = &project.analysis.program;
    let mut in_word = |word: &'p Word, part: fn(&str) -> &str, namespace, graph| {
        let (Some(whole), Some(value)) = (word.span, word.value.to_str()) else { return };
        let text = part(value);
        let span = verbatim(project, word).and_then(|start| {
            let start = start + value.find(text)? as u32;
            Some(Span::new(start, start + text.len() as u32))
        });
        visit(reference(text, namespace, graph, span.unwrap_or(whole)));
    };
    for word in
        program.named_by_options().chain(&program.promised).chain(project.option_values("main"))
    {
        in_word(word, |graph| graph, Namespace::Graph, Program::MAIN);
    }
    for word in project.option_values("D") {
        in_word(
            word,
            |it| it.split_once('=').map_or(it, |(flag, _)| flag),
            Namespace::Flag,
            Program::MAIN,
        );
    }
    for &graph in &project.main_graphs {
        for word in project.option_values("group_by") {
            match word.text().starts_with('.') {
                true => in_word(word, |field| &field[1..], Namespace::Field, graph),
                false => in_word(
                    word,
                    |key| key.trim_matches('"'),
                    Namespace::Pattern(NameTest::Key),
                    graph,
                ),
            }
        }
    }
    for &graph in &project.main_graphs {
        in_expressions(project, graph, visit);
        if let Some(hints) = program.hints {
            in_hints(project.sources.file(hints), graph, visit);
        }
    }
}

/// Such an expression, as that of `-keep`, is parsed from a copy of its word's value.
fn in_expressions<'p>(project: &'p Project, graph: GraphId, visit: &mut dyn FnMut(Occurrence<'p>)) {
    for expression in &project.analysis.expressions {
        let copy = project.sources.file(expression.span());
        let option = copy.path.to_string_lossy();
        let word = project
            .option_values(option.trim_matches(['<', '-', '>']))
            .filter(|it| it.value == *copy.text)
            .last();
        let start = word.and_then(|word| verbatim(project, word)).unwrap_or(copy.start);
        let mut at_word = |it: Occurrence<'p>| {
            let range = copy.range(it.span(&project.sources));
            let place =
                Place::Known(Span::new(start + range.start as u32, start + range.end as u32));
            visit(Occurrence { place, ..it });
        };
        Walk::new(project, graph, &mut at_word).expr(expression);
    }
}

fn in_hints<'p>(file: &'p SourceFile, graph: GraphId, visit: &mut dyn FnMut(Occurrence<'p>)) {
    let mut start = 0;
    for line in file.text.split_inclusive(['\n', '\r']) {
        let (written, indent) = (line.trim(), line.len() - line.trim_start().len());
        let unquoted = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        if !written.is_empty() {
            let span = file.span(start + indent..start + indent + written.len());
            visit(reference(unquoted.unwrap_or(written), Namespace::Member, graph, span));
        }
        start += line.len();
    }
}

/// The offset at which a word's value stands, unless an escape or a variable spells it otherwise.
fn verbatim(project: &Project, word: &Word) -> Option<u32> {
    let span = word.span?;
    let written = project.sources.text(span);
    let index = written.rfind(word.value.to_str()?)?;
    (!written.contains('$')).then_some(span.start + index as u32)
}

fn reference(text: &str, namespace: Namespace, graph: GraphId, span: Span) -> Occurrence<'_> {
    Occurrence { text, namespace, role: Role::Refers, graph, place: Place::Known(span) }
}
