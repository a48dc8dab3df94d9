//! The pipeline. The command line, the language server and build scripts all come through here.

use std::sync::Arc;

use foldhash::HashSet;

use super::reshape;
use crate::check::{self, Baseline, Review};
use crate::diagnostic::{Code, Diagnostic, Severity, has_errors};
use crate::driver::stages::Stages;
use crate::emit::{self, Artifact, Job};
use crate::load::{self, Loaded, Program};
use crate::names::Symbols;
use crate::names::mentions::Mentions;
use crate::options::words::Word;
use crate::options::{Directive, OutputFormat, Settings, Stop, Task};
use crate::plan::Plan;
use crate::resolve::Resolved;
use crate::source::follower::Follower;
use crate::source::host::Host;
use crate::source::{Origin, Sources};
use crate::syntax::ast::Expr;
use crate::syntax::pieces::ParseCache;
use crate::syntax::{self, Names};

pub(crate) struct Request {
    pub task: Task,
    pub arguments: Vec<Directive>,
    /// A set expression to resolve in the main graph. It becomes its first [`Resolved::expressions`].
    pub query: Option<String>,
}

pub(crate) struct Compilation {
    pub sources: Sources,
    pub settings: Settings,
    pub diagnostics: Vec<Diagnostic>,
    /// The warnings that flags turn off, among those that belong to no graph.
    silenced: Vec<Code>,
    /// Those of the main graph alone, if a picture is to mark them.
    pub(super) findings: Vec<Diagnostic>,
    /// The main graph after `-keep` and `-O`, if it could be resolved, whether or not it passes its
    /// checks. [`Task::Edit`] gets its graphs in `analysis` instead.
    pub main: Option<Resolved>,
    pub analysis: Analysis,
    /// What was found of the baseline's entries, if every graph could be checked.
    pub review: Option<Review>,
    /// The environment variables that the result depends on.
    pub variables: Vec<String>,
    /// For `-prolix`: each option followed, and each graph's checks.
    pub log: Vec<String>,
    /// For `-verbose`: how each import was read.
    pub readings: Vec<String>,
}

/// What the editor needs. Other tasks keep the trees only since freeing them takes time.
#[derive(Default)]
pub(crate) struct Analysis {
    pub program: Program,
    pub mentions: Mentions,
    pub symbols: Arc<Symbols>,
    /// Every graph that was checked; after errors, as much of each as could be resolved.
    pub graphs: Vec<Resolved>,
    /// Those of the query and of options such as `-keep`.
    pub expressions: Vec<Expr>,
}

/// Loads, resolves and checks. Reads only through `host`, and writes nothing.
pub(crate) fn compile(request: Request, host: &dyn Host, stages: &Stages) -> Compilation {
    compile_with(None, request, host, stages)
}

/// [`compile`] for a caller that compiles much the same texts again and again.
pub(crate) fn compile_with(
    cache: Option<&ParseCache>,
    request: Request,
    host: &dyn Host,
    stages: &Stages,
) -> Compilation {
    stages.begin("read and parse");
    let task = request.task;
    let Loaded { sources, settings, mut names, program, diagnostics, variables, options, readings } =
        load::load(request.arguments, task, host, cache);
    let flags = check::Flags::new(&program);
    let mut compilation = Compilation {
        sources,
        settings,
        diagnostics: Vec::new(),
        silenced: flags.last_turned_off(),
        findings: Vec::new(),
        main: None,
        analysis: Analysis::default(),
        review: None,
        variables,
        log: options,
        readings,
    };
    compilation.add_unless_silenced(diagnostics);
    let expressions = compilation.parse_expressions(request.query, &mut names);
    let review = compilation.begin_review(&program, task);

    let Names { symbols, mut mentions } = names;
    mentions.replace_aliases(&symbols);
    let mut analysis =
        Analysis { program, mentions, symbols: Arc::new(symbols), ..Analysis::default() };
    let is_done = compilation.settings.messages.version
        || compilation.settings.stop == Some(Stop::AfterParsing);
    if task == Task::Edit {
        compilation.check_graphs(&mut analysis, &flags, &expressions, review, task, stages);
    } else if !is_done && !compilation.has_errors() {
        compilation.check_graphs(&mut analysis, &flags, &expressions, review, task, stages);
        compilation.reshape(task, stages);
    }
    compilation.settle_diagnostics();
    if task != Task::Edit {
        compilation.follow_pointers(host);
    }
    compilation.analysis = Analysis { expressions, ..analysis };
    compilation
}

impl Compilation {
    pub(crate) fn has_errors(&self) -> bool {
        has_errors(&self.diagnostics)
    }

    /// Adds diagnostics that belong to no graph, as the flags on warnings would have them.
    pub(crate) fn report(&mut self, found: impl IntoIterator<Item = Diagnostic>) {
        self.add_unless_silenced(found);
        self.settle_diagnostics();
    }

    pub(super) fn add_unless_silenced(&mut self, found: impl IntoIterator<Item = Diagnostic>) {
        let is_wanted = |it: &Diagnostic| it.is_error() || !self.silenced.contains(&it.code);
        self.diagnostics.extend(found.into_iter().filter(is_wanted));
    }

    pub(crate) fn plan(&self) -> Option<Plan<'_>> {
        Some(Plan::new(&self.main.as_ref()?.graph, self.settings.reverse, self.settings.shuffle))
    }

    /// What is to be written: nothing after an error, except pictures of a graph that fails its checks.
    pub(crate) fn render(&mut self, default: OutputFormat, stages: &Stages) -> Vec<Artifact> {
        let mut found = Vec::new();
        let formats = self
            .settings
            .outputs
            .iter()
            .map(|output| Ok((output.format_or(default)?, output.path.as_deref())));
        let mut outputs: Vec<_> =
            formats.filter_map(|output| output.map_err(|error| found.push(error)).ok()).collect();
        let has_failed = self.has_errors();
        outputs.retain(|(format, _)| !has_failed || format.is_picture());
        let mut artifacts = Vec::new();
        if self.settings.stop.is_none() && found.is_empty() && !outputs.is_empty() {
            stages.begin("emit");
            if let Some(plan) = self.plan() {
                let job = Job {
                    plan,
                    settings: &self.settings,
                    sources: &self.sources,
                    findings: &self.findings,
                    has_failed,
                };
                artifacts = emit::render(&job, &outputs, &mut found);
            }
        }
        let count_before = self.diagnostics.len();
        self.report(found);
        if has_errors(&self.diagnostics[count_before..]) { Vec::new() } else { artifacts }
    }

    /// The query's expression, that of `-subgraph`, then that of `-keep`.
    fn parse_expressions(&mut self, query: Option<String>, names: &mut Names) -> Vec<Expr> {
        let [subgraph, keep] = [&self.settings.subgraph, &self.settings.keep]
            .map(|word| word.as_ref().map(Word::text).map(String::from));
        let texts = [("<query>", query), ("<-subgraph>", subgraph), ("<-keep>", keep)]
            .into_iter()
            .filter_map(|(name, text)| Some((name, text?)));
        texts
            .filter_map(|(name, text)| {
                let file = self.sources.add(name.into(), Origin::Given, text);
                syntax::parse_expression(file, names, &mut self.diagnostics)
            })
            .collect()
    }

    /// Without a baseline, or after a fault in it, the review excuses nothing.
    fn begin_review(&mut self, program: &Program, task: Task) -> Review {
        let parsed = program.baseline.map(|text| Baseline::parse(self.sources.file(text)));
        let accepts_all = task == Task::Baseline && (parsed.is_none() || self.settings.accept);
        let known = parsed.and_then(|it| it.map_err(|error| self.diagnostics.push(error)).ok());
        Review::new(known.unwrap_or_default(), accepts_all)
    }

    fn reshape(&mut self, task: Task, stages: &Stages) {
        let Some(main) = &mut self.main else { return };
        match reshape::apply(main, &self.settings, task, stages) {
            Ok(warnings) => self.add_unless_silenced(warnings),
            Err(error) => {
                self.diagnostics.push(error);
                self.main = None;
            }
        }
    }

    /// Moves what the checks say of an imported edge to where its export says that it is written.
    fn follow_pointers(&mut self, host: &dyn Host) {
        let mut follower = Follower::new(host);
        let is_about_graph = |it: &&mut Diagnostic| {
            it.code.is_check() && !matches!(it.code, Code::Empty | Code::Misspelt)
        };
        for diagnostic in self.diagnostics.iter_mut().filter(is_about_graph) {
            let mut unshown = None;
            for label in &mut diagnostic.labels {
                let Some(pointer) = self.sources.pointer(label.span).cloned() else { continue };
                let export = self.sources.file(label.span).path.clone();
                let Some(span) = follower.follow(&pointer, &export, &mut self.sources) else {
                    continue;
                };
                if self.sources.file(span).text.is_empty() {
                    unshown = Some(export);
                }
                label.span = span;
            }
            if let Some(export) = unshown {
                let note = format!(
                    "`{}` names lines that are in no file below the working directory",
                    export.display()
                );
                diagnostic.notes.insert(0, note);
            }
        }
    }

    /// Keeps one of each: a part's fault is found again in every graph and copy that uses it.
    fn settle_diagnostics(&mut self) {
        let mut seen = HashSet::default();
        self.diagnostics.retain(|diagnostic| {
            seen.insert((diagnostic.code, diagnostic.message.clone(), diagnostic.labels.clone()))
        });
        if self.settings.messages.deny_warnings {
            for warning in self.diagnostics.iter_mut().filter(|it| it.severity == Severity::Warning)
            {
                warning.severity = Severity::Error;
                warning.notes.push("`-deny_warnings` makes this warning an error".to_owned());
            }
        }
    }
}
