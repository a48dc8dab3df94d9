//! Turns options into settings, and into the steps that read sources.

use super::Loader;
use super::program::{Authority, CheckFlag};
use super::steps::{Context, Input, Source, Step};
use crate::diagnostic::Diagnostic;
use crate::options::table::Id;
use crate::options::words::{self, Word};
use crate::options::{self, Directive, InputFormat};
use crate::source::Span;

impl Loader<'_> {
    pub(super) fn expand_text(&mut self, span: Span, context: &mut Context) -> Vec<Step> {
        let (host, loaded) = (self.host, &mut self.loaded);
        let mut variable = |name: &str| {
            loaded.variables.push(name.to_owned());
            host.variable(name)
        };
        let mut found = Vec::new();
        let words = words::split(loaded.sources.file(span), span, &mut variable, &mut found);
        // With a word missing, the others would be misread.
        let is_whole = !crate::diagnostic::has_errors(&found);
        loaded.diagnostics.append(&mut found);
        let directives =
            if is_whole { options::parse(words, &mut loaded.diagnostics) } else { Vec::new() };
        // A .graph file comes here a line at a time, so its next line may still name a file.
        if context.authority != Authority::GraphFile {
            loaded.diagnostics.extend(options::misplaced_import_option(&directives));
        }
        self.expand(directives, context)
    }

    pub(super) fn expand(
        &mut self,
        directives: Vec<Directive>,
        context: &mut Context,
    ) -> Vec<Step> {
        let mut steps = Vec::new();
        for directive in directives {
            match self.expand_one(&directive, context) {
                Ok(found) => steps.extend(found),
                Err(error) => self.report(error),
            }
        }
        steps
    }

    fn expand_one(
        &mut self,
        directive: &Directive,
        context: &mut Context,
    ) -> Result<Vec<Step>, Diagnostic> {
        let Directive { spec, word, values } = directive;
        let Some(spec) = spec else { return self.files(word, true, context) };
        if context.authority != Authority::CommandLine && !spec.group.is_allowed_in_graph_files() {
            let name = spec.name;
            let message =
                format!("`-{name}` is not allowed in a .graph file, or in what one includes");
            return Err(word
                .error(message, "not allowed here")
                .note("a .graph file may only name inputs and set checks")
                .help("put it on the command line, or in a command file such as graphc.module"));
        }
        let words: Vec<_> = [word].into_iter().chain(values).map(Word::text).collect();
        self.loaded.options.push(format!("option {}", words.join(" ")));
        self.loaded.settings.apply(directive, &context.folder, self.task)?;
        self.import_options.extend(context.import.apply(directive));
        let authority = context.authority;
        match spec.id {
            Id::Com => return self.files(&values[0], false, context),
            Id::Has => self.promise(&values[0], &values[1..], context),
            Id::External => self.external(&values[0], &values[1..])?,
            Id::ReduceUnchecked => {
                let flag = CheckFlag { check: None, is_on: false, graphs: None, authority };
                return Ok(vec![Step::Flag(flag)]);
            }
            Id::Check { check, is_on } => {
                let is_for_all = values.is_empty() || values.iter().any(|it| it.value == "all");
                let graphs = (!is_for_all).then(|| values.clone());
                let is_local = values.is_empty() && authority == Authority::GraphFile;
                let step = if is_local { Step::LocalFlag } else { Step::Flag };
                return Ok(vec![step(CheckFlag { check, is_on, graphs, authority })]);
            }
            _ => {}
        }
        Ok(Vec::new())
    }

    /// A step for the file that `word` names, or for each that it matches.
    /// A bare word stands without `-com`.
    fn files(
        &mut self,
        word: &Word,
        is_bare: bool,
        context: &Context,
    ) -> Result<Vec<Step>, Diagnostic> {
        let is_match = self.is_glob(word, &context.folder);
        let words =
            if is_match { self.matches(word, &context.folder)? } else { vec![word.clone()] };
        let step = |word: &Word| {
            if is_bare {
                self.refuse_unknown_kind(word, context)?;
            }
            let allows_pipe = is_bare && word.span.is_none() && !is_match;
            let input = Input { allows_pipe, is_match, ..self.locate(word, &context.folder)? };
            self.file(input, context)
        };
        words.iter().map(step).collect()
    }

    fn refuse_unknown_kind(&self, word: &Word, context: &Context) -> Result<(), Diagnostic> {
        if context.format_of(word).is_none() && !InputFormat::is_command_file(word.path()) {
            if word.span.is_none() {
                self.refuse_missing_or_folder(word)?;
            }
            refuse_picture(word)?;
            return Err(word
                .error(
                    format!("cannot tell what kind of file `{}` is", word.text()),
                    "neither an option nor a known kind of file",
                )
                .help(format!(
                    "put `-format NAME` before a source ({}), or `-com` before a command file",
                    InputFormat::NAMES.join(", ")
                )));
        }
        Ok(())
    }

    fn file(&mut self, input: Input, context: &Context) -> Result<Step, Diagnostic> {
        let word = &input.word;
        if let Some(format) = context.format_of(word) {
            context
                .import
                .note_file(&input.path, |id| id == Id::Format && format != InputFormat::Graph);
            return Ok(Step::Source(Source {
                input,
                format,
                import: context.import.clone(),
                parsed: None,
            }));
        }
        refuse_picture(word)?;
        self.check_nesting(&input)?;
        if !self.starts.contains_key(&input.origin) {
            let text = self.read(&input, None)?;
            let mut inner =
                Context::new(&input.path, context.authority.max(Authority::IncludedCommands));
            self.open_files.push(input.clone());
            let steps = self.expand_text(text, &mut inner);
            self.open_files.pop();
            self.expanded.insert(input.origin.clone(), steps);
        }
        Ok(Step::Commands(input))
    }

    fn promise(&mut self, file: &Word, graphs: &[Word], context: &Context) {
        // The file may never be read, and then nothing tells which options bear on it.
        context.import.note_file(file.path(), |_| true);
        let format = context.format_of(file).unwrap_or(InputFormat::Graph);
        let source = self.locate(file, &context.folder).map(|input| Source {
            input,
            format,
            import: context.import.clone(),
            parsed: None,
        });
        self.loaded.sources.lazy.extend(source.iter().map(|source| source.input.origin.clone()));
        self.lazy_files.add(source, graphs.iter().map(|graph| graph.text().into_owned()));
        self.loaded.program.promised.extend_from_slice(graphs);
    }

    fn external(&mut self, graph: &Word, headers: &[Word]) -> Result<(), Diagnostic> {
        for header in headers {
            if let Some(error) = options::linker_argument(header) {
                return Err(error);
            }
            let text = header.text();
            let name =
                text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(&text);
            let breaks_directive =
                |character: char| character.is_control() || "\"<>".contains(character);
            if name.is_empty()
                || name.contains(breaks_directive)
                || name.contains("??")
                || name.ends_with('\\')
            {
                return Err(header.error(
                    "this cannot be the name in an `#include`",
                    "expected `name.h` or `<name.h>`",
                ));
            }
        }
        self.loaded.program.headers.push((graph.clone(), headers.to_vec()));
        Ok(())
    }
}

/// No `-format` fits a picture, and as a command file it would get an error for every word.
fn refuse_picture(word: &Word) -> Result<(), Diagnostic> {
    let extension = word.path().extension().map(|extension| extension.to_ascii_lowercase());
    let (format, advice) = match extension.as_ref().and_then(|extension| extension.to_str()) {
        Some("mmd" | "mermaid") => {
            ("Mermaid", "in a .graph file, write `a -> b` for each `a --> b`")
        }
        Some("svg") => ("SVG", "if Graphviz drew it, give its DOT"),
        _ => return Ok(()),
    };
    let message = format!("`{}` is {format}, which graphc writes but does not read", word.text());
    Err(word
        .error(message, "a picture")
        .help(format!("give the graph that it was drawn from; {advice}")))
}
