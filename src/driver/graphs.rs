//! Resolves and checks each graph in turn, and judges what only all of them together can show.

use std::collections::BTreeSet;

use foldhash::HashSet;

use super::compile::{Analysis, Compilation};
use super::configuration;
use super::stages::Stages;
use crate::check::{self, Checks, Review};
use crate::diagnostic::{Code, Diagnostic, Severity, has_errors};
use crate::load::{GraphId, Program, uses};
use crate::names::mentions::Mentions;
use crate::options::{OutputFormat, Task};
use crate::resolve::{self, Inputs};
use crate::source::Span;
use crate::syntax::ast::Expr;

/// What is carried from one graph to the next.
struct Round<'a> {
    task: Task,
    stages: &'a Stages,
    expressions: &'a [Expr],
    graphs: Vec<GraphId>,
    main: Option<GraphId>,
    /// The editor resolves even half-typed input, but what that finds would only be echoes.
    is_quiet: bool,
    review: Review,
    matched_patterns: HashSet<Span>,
    /// `None` once a graph could not be resolved.
    flag_names: Option<BTreeSet<String>>,
    are_all_sound: bool,
}

impl Round<'_> {
    fn runs_checks(&self) -> bool {
        !matches!(self.task, Task::Inspect(_))
    }
}

impl Compilation {
    pub(super) fn check_graphs(
        &mut self,
        analysis: &mut Analysis,
        flags: &check::Flags,
        expressions: &[Expr],
        review: Review,
        task: Task,
        stages: &Stages,
    ) {
        let is_quiet = self.has_errors();
        let (graphs, main) = self.choose_graphs(&analysis.program, task);
        if !is_quiet {
            self.add_unless_silenced(check::ineffective_flags(&analysis.program, &graphs));
        }
        let mut round = Round {
            task,
            stages,
            expressions,
            graphs: graphs.clone(),
            main,
            is_quiet,
            review,
            matched_patterns: HashSet::default(),
            flag_names: Some(BTreeSet::new()),
            are_all_sound: true,
        };
        for id in graphs {
            let checks = flags.checks(id, &analysis.program);
            let found = self.check_graph(id, &checks, analysis, &mut round);
            self.report_for_graph(id, found, &analysis.program, &round);
        }
        self.judge_together(&analysis.program, round);
    }

    /// Also keeps the resolved graph, if the task needs it.
    fn check_graph(
        &mut self,
        id: GraphId,
        checks: &Checks,
        analysis: &mut Analysis,
        round: &mut Round,
    ) -> Vec<Diagnostic> {
        round.stages.begin("resolve");
        let (task, is_main, mut found) = (round.task, Some(id) == round.main, Vec::new());
        let expressions = if is_main { round.expressions } else { &[] };
        let inputs = self.inputs(&analysis.program, &analysis.mentions, expressions, is_main);
        let Some(mut resolved) = resolve::resolve(id, inputs, &mut analysis.symbols, &mut found)
        else {
            (round.flag_names, round.are_all_sound) = (None, false);
            found.retain(|diagnostic| !checks.silences(diagnostic));
            return found;
        };
        let graph = &resolved.graph;
        if let Some(names) = &mut round.flag_names {
            names.extend(graph.flags.list.iter().map(|flag| flag.name.clone()));
        }
        let is_resolved = !round.is_quiet && !has_errors(&found);
        let checks_all_configs = self.settings.all_configs && round.runs_checks() && is_resolved;
        let unmet = configuration::unmet_needs(&graph.flags);
        let is_sound = is_resolved && unmet.is_empty();
        round.are_all_sound &= is_sound;
        // The flags that `-D` leaves open need not keep their defaults, unless they are built.
        let builds = is_main && !self.only_checks(task);
        if is_resolved && (!checks_all_configs || builds || self.settings.defines.is_empty()) {
            found.extend(unmet);
        }
        if round.graphs.last() == Some(&id) && task != Task::Edit && !checks_all_configs {
            // The largest array of a large graph's trees, freed before the checks need room.
            analysis.mentions = Mentions::default();
        }

        let is_checked = is_sound && round.runs_checks();
        if is_checked {
            round.stages.begin("check and order");
            self.log.push(format!("checks of {}: {}", graph.name, checks.describe(graph)));
            check::run(&resolved, checks, &self.sources, &mut round.review, &mut found);
            found.extend(check::patterns::unmatched(&resolved, &mut round.matched_patterns));
        }
        #[cfg(feature = "prove")]
        if checks_all_configs {
            round.stages.begin("all configs");
            let inputs = self.inputs(&analysis.program, &analysis.mentions, &[], false);
            let (inputs, checks) = ((inputs, &mut analysis.symbols), (checks, &mut round.review));
            super::all_configs::check(&resolved, inputs, checks, task, &mut found);
        }
        // An excuse that this configuration does not need may serve another.
        if !(graph.flags.branches.is_empty() || checks_all_configs && task != Task::Edit) {
            found.retain(|diagnostic| diagnostic.code != Code::Stale);
        } else if is_checked {
            let was_run = |name: &str, check| name == graph.name && checks.is_on(check, graph);
            found.extend(round.review.find_stale(was_run));
        }

        if task == Task::Edit {
            analysis.graphs.push(resolved);
        } else if is_main && is_sound {
            resolved.graph.checks_off = checks.turned_off();
            round.review.allow_excused_cycles(&mut resolved.graph);
            self.main = Some(resolved);
        }
        found.retain(|diagnostic| !checks.silences(diagnostic));
        found
    }

    fn report_for_graph(
        &mut self,
        id: GraphId,
        mut found: Vec<Diagnostic>,
        program: &Program,
        round: &Round,
    ) {
        let outputs = self.settings.outputs.iter();
        let mut formats = outputs.flat_map(|output| output.format_or(OutputFormat::Order));
        if Some(id) == round.main && formats.any(OutputFormat::is_picture) {
            // A picture shows one configuration, and so only the faults of that one.
            let is_shown = |it: &&Diagnostic| {
                it.severity != Severity::Note
                    && it.witness.config.as_ref().is_none_or(Vec::is_empty)
            };
            self.findings = found.iter().filter(is_shown).cloned().collect();
        }
        if round.graphs.len() > 1 {
            let note = format!("in the graph `{}`", program.graphs[id].name);
            found.iter_mut().for_each(|diagnostic| diagnostic.notes.insert(0, note.clone()));
        }
        if !round.is_quiet {
            self.diagnostics.append(&mut found);
        }
    }

    fn judge_together(&mut self, program: &Program, mut round: Round) {
        let is_all_checked = round.runs_checks() && round.are_all_sound && !round.graphs.is_empty();
        // The two sides of a `diff` share their options, and a flag may be new in one of them.
        if let Some(names) = &round.flag_names
            && !round.is_quiet
            && !round.graphs.is_empty()
            && round.task != Task::Inspect("diff")
        {
            let (defines, config) = (&self.settings.defines, program.config.as_ref());
            self.add_unless_silenced(configuration::unknown_flags(defines, config, names));
        }
        if is_all_checked {
            self.add_unless_silenced(
                round.review.find_stale(|name, _| program.find(name).is_none()),
            );
        }
        // A rule that several boards share is sound if it has an effect on one of them.
        let has_effect =
            |span| round.matched_patterns.contains(&span) || round.review.is_needed(span);
        self.diagnostics.retain(|it| {
            !matches!(it.code, Code::Empty | Code::Stale) || !it.span().is_some_and(has_effect)
        });
        self.review = is_all_checked.then_some(round.review);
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
}
