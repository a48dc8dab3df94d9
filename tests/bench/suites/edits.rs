use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use crate::editor::Editor;
use crate::race::median;
use crate::report::Goal::AtLeast;
use crate::report::{number, seconds, table};
use crate::verify::ensure;
use crate::workloads::{Format, Shape, typed};
use crate::{Bench, Result};

/// Half of them close a cycle, and half fix it.
const TIMED_EDITS: usize = 20;

pub fn run(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 100_000);
    let project = typed::write(&dag)?;
    let part = project.main.with_file_name("part0.graph");
    let cases = [
        (dag.name.clone(), dag.file(Format::Graph)?, 2.0),
        (format!("typed, in {} files", project.files), part, 5.0),
    ];
    let mut rows = Vec::new();
    for (name, file, goal) in cases {
        let [own, release] = race(bench, &file, &dag.graph.names[0])?;
        let what = format!("{name}: an edit to diagnostics, times as fast as the release");
        bench.report.target(what, Some(release / own), AtLeast(goal));
        rows.push([name, seconds(own), seconds(release), number(Some(release / own))]);
    }
    table(["Project", "An edit to diagnostics", "The release", "Ratio"], rows);
    Ok(())
}

/// The median seconds of this server and of the release's, which get each edit in turns.
/// The edits make `node` depend on itself, and take that back.
fn race(bench: &Bench, file: &Path, node: &str) -> Result<[f64; 2]> {
    let text = fs::read_to_string(file)?;
    let sound = text.lines().next().ok_or("the file is empty")?;
    let separator = if sound.ends_with('{') { "" } else { ";" };
    let broken = format!("{sound}{separator} {node} -> {node}");

    let mut servers = Vec::new();
    for program in [bench.graphc.as_path(), bench.release_program()?] {
        let mut editor = Editor::start(program, &bench.folder, Some(file), &text)?;
        time_to(&mut editor, &[])?;
        servers.push((editor, Vec::new()));
    }
    for _ in 0..TIMED_EDITS / 2 {
        for (line, codes) in [(broken.as_str(), &["acyclic"][..]), (sound, &[])] {
            for (editor, times) in &mut servers {
                editor.replace_line(0, line);
                times.push(time_to(editor, codes)?);
            }
        }
    }
    Ok([0, 1].map(|server| median(&servers[server].1).as_secs_f64()))
}

/// Sends what waits to be sent, and times the diagnostics, which must have these codes.
fn time_to(editor: &mut Editor, expected: &[&str]) -> Result<Duration> {
    let start = Instant::now();
    let (codes, _) = editor.diagnostics()?;
    let time = start.elapsed();
    ensure(codes == expected, || format!("expected {expected:?}, but got {codes:?}"))?;
    Ok(time)
}
