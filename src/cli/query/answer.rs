//! What all the commands share: the graph that they look at, and how an answer is written.

use crate::base::json::JsonWriter;
use crate::check::evidence::Evidence;
use crate::cli::session::Session;
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::compile::Compilation;
use crate::emit::Artifact;
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::shown;
use crate::options::{Output, OutputFormat, Settings};
use crate::plan::Plan;
use crate::resolve::Resolved;

/// Of the JSON answers, whose members docs/queries.md promises.
const VERSION: u32 = 1;

/// The main graph of a compilation that has no errors.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub compilation: &'a Compilation,
    pub resolved: &'a Resolved,
    pub graph: &'a Graph,
    pub settings: &'a Settings,
}

/// What a command found, ready to be written in either form.
pub(super) trait Answer {
    fn text(&self, subject: Subject) -> String;

    /// Writes the members that follow `version` and `graph`.
    fn json(&self, subject: Subject, json: &mut JsonWriter);

    /// Whether the exit status is 1.
    fn is_failure(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
enum Form {
    Text,
    Json,
}

/// Asks the question, writes its answer to each output, and returns the exit status.
pub(super) fn respond<A: Answer>(
    mut session: Session,
    question: impl FnOnce(Subject) -> Result<A, Diagnostic>,
) -> u8 {
    let outcome = forms(&session.compilation.settings).and_then(|forms| {
        let Some(subject) = Subject::of(&session.compilation) else { return Ok((Vec::new(), 0)) };
        session.stages.begin("answer");
        let answer = question(subject)?;
        let artifacts = subject.settings.outputs.iter().zip(forms).map(|(output, form)| Artifact {
            path: output.path.clone(),
            text: render(&answer, subject, form),
        });
        Ok((artifacts.collect(), u8::from(answer.is_failure())))
    });
    let (artifacts, status) = outcome.unwrap_or_else(|error| {
        session.compilation.diagnostics.push(error);
        (Vec::new(), 0)
    });
    session.finish(&artifacts, status)
}

impl<'a> Subject<'a> {
    /// `None` after an error, or if the options stop short of any output.
    pub(super) fn of(compilation: &'a Compilation) -> Option<Self> {
        let settings = &compilation.settings;
        let is_wanted = !compilation.has_errors() && settings.stop.is_none();
        let resolved = compilation.main.as_ref()?;
        is_wanted.then_some(Self { compilation, resolved, graph: &resolved.graph, settings })
    }

    /// The node that an argument names, as it is or in the language's quotes.
    pub(super) fn find_node(self, name: &str) -> Result<NodeId, Diagnostic> {
        let graph = self.graph;
        graph.find_listed(name).ok_or_else(|| {
            let error = Diagnostic::error(
                Code::Unknown,
                format!("there is no node named `{}`", shown(name)),
            );
            let is_set = graph.sets.iter().any(|set| set.name == name)
                || graph.schema.kinds.iter().any(|kind| kind.name == name);
            if is_set {
                return error
                    .help(format!("it names a set; `graphc query {name}` lists its nodes"));
            }
            let absent = self.resolved.absent.iter().find(|it| graph.text(it.symbol) == name);
            if let Some(absent) = absent {
                let branch = absent.skipped_by.map(|it| &graph.flags.branches[it]);
                let reason = branch.map(|it| graph.flags.describe(it.condition));
                let reason = reason.as_deref().unwrap_or("only skipped statements name it");
                return error.note(format!("it is absent from this configuration: {reason}"));
            }
            let Settings { subgraph, group_by, keep, .. } = self.settings;
            let reasons = [
                (subgraph, "`-subgraph` may have dropped it"),
                (group_by, "after `-group_by`, a group stands for its nodes"),
                (keep, "`-keep` may have dropped it"),
            ];
            (reasons.into_iter().filter_map(|(option, reason)| option.as_ref().and(Some(reason))))
                .fold(error, Diagnostic::note)
                .suggest(None, nearest(name, graph.nodes().map(|node| graph.name(node))))
        })
    }

    pub(super) fn plan(self) -> Plan<'a> {
        Plan::new(self.graph, self.settings.reverse, self.settings.shuffle)
    }

    pub(super) fn evidence(self) -> Evidence<'a> {
        Evidence { graph: self.graph, sources: &self.compilation.sources }
    }
}

pub(super) fn write_names(json: &mut JsonWriter, graph: &Graph, nodes: &[NodeId]) {
    json.strings(nodes.iter().map(|&node| graph.name(node)));
}

fn render(answer: &impl Answer, subject: Subject, form: Form) -> String {
    match form {
        Form::Text => answer.text(subject),
        Form::Json => {
            let mut json = JsonWriter::new(subject.settings.pretty);
            json.object(|json| {
                json.key("version").literal(VERSION);
                json.key("graph").string(&subject.graph.name);
                answer.json(subject, json);
            });
            json.finish()
        }
    }
}

/// The form of each output.
fn forms(settings: &Settings) -> Result<Vec<Form>, Diagnostic> {
    if settings.depfile.is_some() {
        return Err(Diagnostic::error(Code::Usage, "a query writes no `-depfile`"));
    }
    settings.outputs.iter().map(|output| form(output, settings.query.cuts)).collect()
}

fn form(output: &Output, is_graph_source: bool) -> Result<Form, Diagnostic> {
    let extended = output.path.as_deref().filter(|path| path.extension().is_some());
    let refused = match (output.format, extended) {
        (Some(OutputFormat::Json), _) => return Ok(Form::Json),
        (Some(format), _) => format!("`-emit {}`", format.name()),
        (None, None) => return Ok(Form::Text),
        (None, Some(path)) => match OutputFormat::of_path(path) {
            Some(OutputFormat::Json) => return Ok(Form::Json),
            Some(OutputFormat::Order) => return Ok(Form::Text),
            Some(OutputFormat::Graph) if is_graph_source => return Ok(Form::Text),
            _ => format!("`-o {}`", path.display()),
        },
    };
    Err(Diagnostic::error(Code::Usage, format!("{refused} asks for a format that queries lack"))
        .help("a query writes text (the default, or `-o FILE.txt`) or JSON (`-emit json`, or `-o FILE.json`)"))
}
