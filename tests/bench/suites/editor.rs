use std::fs;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::editor::Editor;
use crate::race::median;
use crate::report::Goal::AtMost;
use crate::report::{megabytes, seconds, table};
use crate::verify::ensure;
use crate::workloads::{Format, Shape, Workload};
use crate::{Bench, Result};

const TIMED_EDITS: usize = 21;
const TIMED_REQUESTS: usize = 5;
const BURST: usize = 100;
const MANY_EDITS: usize = 1000;

pub fn run(bench: &Bench) -> Result {
    let mut rows = Vec::new();
    for (nodes, most_milliseconds) in [(10_000, 20.0), (100_000, 200.0)] {
        let dag = bench.workload(Shape::Dag, nodes);
        let mut session = Session::start(bench, &dag)?;
        let (mut breaking, mut fixing) = (Vec::new(), Vec::new());
        for _ in 0..TIMED_EDITS {
            breaking.push(session.toggle_cycle()?);
            fixing.push(session.toggle_cycle()?);
        }
        let [breaking, fixing] = [breaking, fixing].map(|times| median(&times).as_secs_f64());
        let what = format!("{}: ms from an edit to its diagnostics, the slower kind", dag.name);
        bench.report.target(what, Some(breaking.max(fixing) * 1e3), AtMost(most_milliseconds));

        let checks = session.checks_of_a_burst()?;
        let what = format!("{}: checks for a burst of {BURST} edits", dag.name);
        bench.report.target(what, Some(checks as f64), AtMost(1.0));

        let [hover, references, completion] =
            ["hover", "references", "completion"].map(|method| session.time_of(method));
        let (breaking, fixing) = (seconds(breaking), seconds(fixing));
        rows.push([dag.name.clone(), breaking, fixing, hover?, references?, completion?]);
    }
    table(["Graph", "Edit: a cycle", "Edit: fixed", "Hover", "References", "Completion"], rows);
    memory(bench)
}

fn memory(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 10_000);
    let mut session = Session::start(bench, &dag)?;
    let mut peaks = Vec::new();
    for edit in 1..=MANY_EDITS {
        session.toggle_cycle()?;
        if [MANY_EDITS / 10, MANY_EDITS / 2, MANY_EDITS].contains(&edit) {
            peaks.push((edit, session.editor.peak_bytes()?));
        }
    }
    println!("### The server's memory, on {}\n", dag.title());
    let rows = peaks.iter().map(|&(edit, bytes)| [edit.to_string(), megabytes(Some(bytes))]);
    table(["Edits, each checked", "Peak memory"], rows);
    let ((few, early), (many, late)) = (peaks[0], peaks[2]);
    let what = format!("{}: peak memory after {many} edits over that after {few}", dag.name);
    bench.report.target(what, Some(late / early), AtMost(1.1));
    Ok(())
}

/// A graph that is open in the server, with a line in its middle that the edits change.
struct Session {
    editor: Editor,
    line: usize,
    /// The ends of one of the graph's edges.
    from: String,
    to: String,
    has_cycle: bool,
}

impl Session {
    fn start(bench: &Bench, dag: &Workload) -> Result<Self> {
        let text = fs::read_to_string(dag.file(Format::Graph)?)?;
        let mut editor = Editor::start(&bench.graphc, &bench.folder, None, &text)?;
        ensure(editor.diagnostics()?.0.is_empty(), || format!("{} has errors", dag.name))?;
        let line = dag.graph.edges.len() / 2;
        let [from, to] =
            <[_; 2]>::from(dag.graph.edges[line]).map(|it| dag.graph.names[it].clone());
        Ok(Self { editor, line, from, to, has_cycle: false })
    }

    /// Adds the line's edge backwards, or takes that out again.
    fn toggle_cycle(&mut self) -> Result<Duration> {
        self.has_cycle = !self.has_cycle;
        let Self { from, to, .. } = self;
        let back = if self.has_cycle { format!("; {to} -> {from}") } else { String::new() };
        self.editor.replace_line(self.line, &format!("{from} -> {to}{back}"));
        let start = Instant::now();
        let (codes, _) = self.editor.diagnostics()?;
        let time = start.elapsed();
        let expected: &[&str] = if self.has_cycle { &["acyclic"] } else { &[] };
        ensure(codes == expected, || format!("expected {expected:?}, but got {codes:?}"))?;
        Ok(time)
    }

    /// The server publishes once for each version that it checks.
    fn checks_of_a_burst(&mut self) -> Result<usize> {
        for count in 1..=BURST {
            let text = format!("{} -> {} -- {count}", self.from, self.to);
            self.editor.replace_line(self.line, &text);
        }
        Ok(self.editor.diagnostics()?.1)
    }

    /// Of a request at the end of the line's first name, whose answer must lead back to the line.
    fn time_of(&mut self, method: &str) -> Result<String> {
        let mut times = Vec::new();
        for _ in 0..TIMED_REQUESTS {
            let start = Instant::now();
            let answer = self.editor.ask(method, self.line, self.from.len())?;
            times.push(start.elapsed());
            let is_right = match (&answer, &answer["items"]) {
                (Value::Array(places), _) => {
                    places.iter().any(|place| place["range"]["start"]["line"] == self.line)
                }
                (_, Value::Array(items)) => items.iter().any(|item| item["label"] == self.from),
                _ => answer["contents"]["value"].as_str().is_some_and(|it| it.contains(&self.from)),
            };
            ensure(is_right, || format!("wrong answer to {method}: {answer}"))?;
        }
        Ok(seconds(median(&times).as_secs_f64()))
    }
}
