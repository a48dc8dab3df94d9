//! The pipeline. The command line, the language server and build scripts all come through here.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashSet;

use super::{configuration, reshape};
use crate::check::{self, Baseline, Review};
use crate::diagnostic::{Code, Diagnostic, Severity, has_errors};
use crate::driver::stages::Stages;
use crate::emit::{self, Artifact, Job};
use crate::load::{self, GraphId, Loaded, Program, uses};
use crate::names::Symbols;
use crate::names::mentions::Mentions;
use crate::options::words::Word;
use crate::options::{Directive, OutputFormat, Settings, Stop, Task};
use crate::plan::Plan;
use crate::resolve::{self, Inputs, Resolved};
use crate::source::follower::Follower;
use crate::source::host::Host;
use crate::source::{Origin, Sources};
use crate::syntax::ast::Expr;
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
    findings: Vec<Diagnostic>,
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
    stages.begin("read and parse");
    let task = request.task;
    let Loaded { sources, settings, mut names, program, diagnostics, variables, options, readings } =
        load::load(request.arguments, task, host);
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

    fn add_unless_silenced(&mut self, found: impl IntoIterator<Item = Diagnostic>) {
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

    fn check_graphs(
        &mut self,
        analysis: &mut Analysis,
        flags: &check::Flags,
        expressions: &[Expr],
        mut review: Review,
        task: Task,
        stages: &Stages,
    ) {
        // The editor resolves even half-typed input, but what that finds would only be echoes.
        let is_quiet = self.has_errors();
        let (graphs, main) = self.choose_graphs(&analysis.program, task);
        if !is_quiet {
            self.add_unless_silenced(check::ineffective_flags(&analysis.program, &graphs));
        }
        let (mut matched_patterns, mut flag_names) = (HashSet::default(), Some(BTreeSet::new()));
        let is_checked = !matches!(task, Task::Inspect(_));
        let mut is_all_checked = is_checked && !graphs.is_empty();
        let checks_all_configs = self.settings.all_configs && is_checked && !is_quiet;
        for (index, &id) in graphs.iter().enumerate() {
            stages.begin("resolve");
            let expressions = if Some(id) == main { expressions } else { &[] };
            let inputs =
                self.inputs(&analysis.program, &analysis.mentions, expressions, Some(id) == main);
            let mut found = Vec::new();
            let resolved = resolve::resolve(id, inputs, &mut analysis.symbols, &mut found);
            let is_resolved = !is_quiet && !has_errors(&found);
            let checks = flags.checks(id, &analysis.program);
            let own_flags = resolved.as_ref().map(|resolved| &resolved.graph.flags);
            flag_names = flag_names.zip(own_flags).map(|(mut names, own)| {
                names.extend(own.list.iter().map(|flag| flag.name.clone()));
                names
            });
            let unmet = own_flags.map_or(Vec::new(), configuration::unmet_needs);
            let is_sound = is_resolved && unmet.is_empty();
            // The flags that `-D` leaves open need not keep their defaults, unless they are built.
            let builds = Some(id) == main && !self.only_checks(task);
            if is_resolved && (!checks_all_configs || builds || self.settings.defines.is_empty()) {
                found.extend(unmet);
            }
            if index + 1 == graphs.len() && task != Task::Edit && !checks_all_configs {
                // The largest array of a large graph's trees, freed before the checks need room.
                analysis.mentions = Mentions::default();
            }
            if let Some(resolved) = &resolved
                && is_sound
                && is_checked
            {
                stages.begin("check and order");
                self.log.push(format!(
                    "checks of {}: {}",
                    resolved.graph.name,
                    checks.describe(&resolved.graph)
                ));
                check::run(resolved, &checks, &self.sources, &mut review, &mut found);
                found.extend(check::patterns::unmatched(resolved, &mut matched_patterns));
            }
            #[cfg(feature = "prove")]
            if let Some(resolved) = &resolved
                && is_resolved
                && checks_all_configs
            {
                stages.begin("all configs");
                let inputs = self.inputs(&analysis.program, &analysis.mentions, &[], false);
                super::all_configs::check(
                    resolved,
                    (inputs, &mut analysis.symbols),
                    (&checks, &mut review),
                    task,
                    &mut found,
                );
            }
            is_all_checked &= is_sound;
            if let Some(Resolved { graph, .. }) = &resolved
                && is_sound
                && is_checked
            {
                let was_run = |name: &str, check| name == graph.name && checks.is_on(check, graph);
                found.extend(review.find_stale(was_run));
            }
            found.retain(|diagnostic| !checks.silences(diagnostic));
            let mut formats = self
                .settings
                .outputs
                .iter()
                .flat_map(|output| output.format_or(OutputFormat::Order));
            if Some(id) == main && formats.any(OutputFormat::is_picture) {
                // A picture shows one configuration, and so only the faults of that one.
                let is_here =
                    |it: &&Diagnostic| it.witness.config.as_ref().is_none_or(Vec::is_empty);
                self.findings = found
                    .iter()
                    .filter(is_here)
                    .filter(|it| it.severity != Severity::Note)
                    .cloned()
                    .collect();
            }
            if graphs.len() > 1 {
                let note = format!("in the graph `{}`", analysis.program.graphs[id].name);
                found.iter_mut().for_each(|diagnostic| diagnostic.notes.insert(0, note.clone()));
            }
            if !is_quiet {
                self.diagnostics.append(&mut found);
            }
            if task == Task::Edit {
                analysis.graphs.extend(resolved);
            } else if Some(id) == main && is_sound {
                self.main = resolved;
                if let Some(main) = &mut self.main {
                    main.graph.checks_off = checks.turned_off();
                    review.allow_excused_cycles(&mut main.graph);
                }
            }
        }
        // The two sides of a `diff` share their options, and a flag may be new in one of them.
        if let Some(names) = flag_names
            && !is_quiet
            && !graphs.is_empty()
            && task != Task::Inspect("diff")
        {
            let config = analysis.program.config.as_ref();
            self.add_unless_silenced(configuration::unknown_flags(
                &self.settings.defines,
                config,
                &names,
            ));
        }
        if is_all_checked {
            self.add_unless_silenced(
                review.find_stale(|name, _| analysis.program.find(name).is_none()),
            );
        }
        // A rule that several boards share is sound if it has an effect on one of them.
        let has_effect = |span| matched_patterns.contains(&span) || review.is_needed(span);
        self.diagnostics.retain(|it| {
            !matches!(it.code, Code::Empty | Code::Stale) || !it.span().is_some_and(has_effect)
        });
        self.review = is_all_checked.then_some(review);
    }

    fn inputs<'a>(
        &'a self,
        program: &'a Program,
        mentions: &'a Mentions,
        expressions: &'a [Expr],
        is_main: bool,
    ) -> Inputs<'a> {
        Inputs {
            program,
            mentions,
            sources: &self.sources,
            expressions,
            has_groups: self.settings.group_by.is_some(),
            defines: &self.settings.defines,
            setting: None,
            wants_family: false,
            is_main,
            are_hints_reversed: self.settings.reverse && self.settings.writes_hints(),
        }
    }

    fn only_checks(&self, task: Task) -> bool {
        matches!(task, Task::Check | Task::Baseline | Task::Edit) || self.settings.stop.is_some()
    }

    /// The graphs to resolve, and the main one. That comes last, so that no other is held beside it.
    fn choose_graphs(&mut self, program: &Program, task: Task) -> (Vec<GraphId>, Option<GraphId>) {
        let main = match uses::main_graph(program, &self.settings) {
            Ok(main) => Some(main),
            Err(_) if self.only_checks(task) && !self.settings.only_reachable => None,
            Err(error) => {
                self.diagnostics.push(error);
                return (Vec::new(), None);
            }
        };
        let is_main_only = self.settings.only_reachable || matches!(task, Task::Inspect(_));
        let others =
            uses::roots(program).into_iter().filter(|&root| !is_main_only && Some(root) != main);
        (others.chain(main).collect(), main)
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
