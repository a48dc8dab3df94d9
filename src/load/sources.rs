//! Reads sources in the order written, and lazy ones once they are wanted.

use std::path::Path;

use foldhash::HashSet;

use super::program::Authority;
use super::steps::{Context, Input, Source, Step};
use super::{CheckFlag, GraphId, Loader, Program, Provenance, library};
use crate::config::kconfig;
use crate::diagnostic::Diagnostic;
use crate::options::words::{Word, commented_option};
use crate::options::{Directive, InputFormat};
use crate::source::Span;
use crate::syntax;
use crate::syntax::ast::{Item, Statement, Tree};

impl Loader<'_> {
    /// Recurses once for each level of includes, which is limited.
    pub(super) fn follow(&mut self, steps: Vec<Step>) {
        self.with_files_ahead(vec![steps], |loader, lists| {
            lists.into_iter().for_each(|steps| loader.follow_in_turn(steps));
        });
    }

    fn follow_in_turn(&mut self, steps: Vec<Step>) {
        for step in steps {
            let result = match step {
                Step::Source(source) if self.lazy_files.holds(&source.input.origin) => Ok(()),
                Step::Source(source) => self.read_source(source),
                Step::Commands(input) => self.follow_commands(input),
                Step::Flag(flag) => {
                    self.loaded.program.check_flags.push(flag);
                    Ok(())
                }
                // One that counts has become a `Flag` by now.
                Step::LocalFlag(_) => Ok(()),
            };
            result.unwrap_or_else(|error| self.report(error));
        }
    }

    /// Reads each `-has` file that holds a wanted graph, turning to the library last.
    pub(super) fn read_wanted_files(&mut self) {
        if let Some(main) = &self.loaded.settings.main {
            self.lazy_files.want(&main.text());
        }
        self.provenance = Provenance::Lazy;
        self.read_lazy_files();

        let program = &self.loaded.program;
        // A user's graph hides the library's, even if its file failed to define it.
        let promised = program.promises();
        let is_own = |name: &str| program.find(name).is_some() || promised.contains_key(name);
        if self.lazy_files.wants_any_but(is_own)
            || program.named_by_options().any(|word| program.find(&word.text()).is_none())
        {
            self.provenance = Provenance::Library;
            let index = Word::argument(Path::new(library::FOLDER).join(library::INDEX));
            let index = vec![Directive { spec: None, word: index, values: Vec::new() }];
            let steps = self.expand(index, &mut Context::new(Path::new(""), Authority::GraphFile));
            self.follow(steps);
            self.read_lazy_files();
        }
    }

    pub(super) fn read_config(&mut self) -> Result<(), Diagnostic> {
        let Some(word) = self.loaded.settings.config.clone() else { return Ok(()) };
        let input =
            Input { allows_pipe: word.span.is_none(), ..self.locate(&word, Path::new(""))? };
        let text = self.read(&input, None)?;
        self.record_include(&input);
        self.loaded.program.config = Some(kconfig::read(self.loaded.sources.file(text))?);
        Ok(())
    }

    fn read_lazy_files(&mut self) {
        loop {
            let due = self.lazy_files.take_due();
            if due.is_empty() {
                return;
            }
            for file in due {
                file.and_then(|source| self.read_source(source))
                    .unwrap_or_else(|error| self.report(error));
            }
        }
    }

    fn follow_commands(&mut self, input: Input) -> Result<(), Diagnostic> {
        self.check_nesting(&input)?;
        self.record_include(&input);
        // A file that is named again has no steps left.
        let steps = self.expanded.remove(&input.origin).unwrap_or_default();
        self.open_files.push(input);
        self.follow(steps);
        self.open_files.pop();
        Ok(())
    }

    fn read_source(&mut self, mut source: Source) -> Result<(), Diagnostic> {
        self.check_nesting(&source.input)?;
        let is_new = !self.starts.contains_key(&source.input.origin);
        let tree = is_new.then(|| match self.take_parsed(&mut source) {
            Some(tree) => Ok(tree),
            None => self
                .read(&source.input, Some(source.format))
                .and_then(|text| self.parse(text, &source)),
        });
        self.record_include(&source.input);
        if let Some(tree) = tree.transpose()? {
            let context = Context::new(&source.input.path, Authority::GraphFile);
            self.open_files.push(source.input);
            self.take_in(tree, context);
            self.open_files.pop();
        }
        Ok(())
    }

    fn parse(&mut self, text: Span, source: &Source) -> Result<Tree, Diagnostic> {
        if source.format == InputFormat::Graph
            && let Some(tree) = self.parse_in_pieces(text)
        {
            return Ok(tree);
        }
        let super::Loaded { sources, names, diagnostics, .. } = &mut self.loaded;
        let file = sources.file(text);
        match source.format {
            InputFormat::Graph => {
                let mut found = Vec::new();
                let tree = syntax::parse(file, names, &mut found);
                if let Some(error) = source.import.overruled_format(file, &found) {
                    return Err(error);
                }
                diagnostics.append(&mut found);
                diagnostics.extend(
                    tree.comments
                        .iter()
                        .filter_map(|&span| commented_option(file.slice(span), span)),
                );
                Ok(tree)
            }
            #[cfg(feature = "import")]
            format => Ok(self.import(text, format, &source.import)),
            #[cfg(not(feature = "import"))]
            _ => Err(source.input.word.error(
                format!("reading `{}` needs graphc's `import` feature", file.path.display()),
                "",
            )),
        }
    }

    /// Adds the statements to their graphs, reading each included file where its option stands.
    fn take_in(&mut self, mut tree: Tree, mut context: Context) {
        let graphs: Vec<GraphId> = tree
            .blocks
            .iter_mut()
            .map(|block| {
                let name = self.loaded.names.text(block.name);
                let id = self.loaded.program.declare(name, self.provenance);
                let graph = &mut self.loaded.program.graphs[id];
                graph.blocks.push((block.name.span, block.span));
                graph.doc = graph.doc.take().or(block.doc.take());
                id
            })
            .collect();
        let graph_of = |block: Option<usize>| block.map_or(Program::MAIN, |block| graphs[block]);
        let has_loose_statements =
            tree.items.iter().any(|item| matches!(item, Item::Statements { block: None, .. }));
        let main = (has_loose_statements || graphs.is_empty()).then_some(Program::MAIN);

        // All option lines are expanded first, so that a `-has` counts wherever it stands.
        let mut lines = Vec::new();
        for item in &tree.items {
            if let Item::OptionLine { block, span } = *item {
                lines.push((block, self.expand_text(span, &mut context)));
            }
        }
        // A later flag for the same check wins, so only the last needs a list of the file's graphs.
        let mut settled = HashSet::default();
        for (block, steps) in lines.iter_mut().rev() {
            for step in steps.iter_mut().rev() {
                if let Step::LocalFlag(flag) = step
                    && settled.insert((*block, flag.check))
                {
                    let own = match *block {
                        Some(block) => vec![graphs[block]],
                        None => graphs.iter().copied().chain(main).collect(),
                    };
                    let name = |id: GraphId| Word::argument(&self.loaded.program.graphs[id].name);
                    let graphs = Some(own.into_iter().map(name).collect());
                    *step = Step::Flag(CheckFlag { graphs, ..*flag });
                }
            }
        }
        let lines = lines.into_iter().map(|(_, steps)| steps).collect();
        self.with_files_ahead(lines, |loader, lines| {
            let mut lines = lines.into_iter();
            for item in tree.items {
                match item {
                    Item::OptionLine { .. } => {
                        loader.follow_in_turn(lines.next().expect("each line was expanded"))
                    }
                    Item::Statements { block, statements } => {
                        loader.add_statements(graph_of(block), statements)
                    }
                }
            }
        });
    }

    fn add_statements(&mut self, graph: GraphId, mut statements: Vec<Statement>) {
        for statement in &statements {
            if let Statement::Use(statement) = statement {
                self.lazy_files.want(self.loaded.names.text(statement.graph));
            }
        }
        self.loaded.program.graphs[graph].statements.append(&mut statements);
    }
}
