//! Rust and C, both written from one description of the tables. docs/generated-code.md lists what
//! they offer, which is never taken back.

mod c;
mod identifiers;
mod places;
mod rows;
mod rust;
mod tables;
mod text;

use std::path::Path;

use super::{Artifact, Job};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::names::spelling::thousands;
use crate::options::OutputFormat;
use tables::Description;

/// Past this, rustc's time on an enum starts to be felt.
const MOST_VARIANTS: usize = 5_000;

pub(super) fn render(
    job: &Job,
    format: OutputFormat,
    path: Option<&Path>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Artifact> {
    let artifacts = describe(job, format).and_then(|description| match format {
        OutputFormat::C => c::render(&description, path),
        _ => {
            diagnostics.extend(large_enum(job));
            Ok(vec![Artifact { path: path.map(Path::to_owned), text: rust::render(&description) }])
        }
    });
    artifacts.map_err(|error| diagnostics.push(error)).unwrap_or_default()
}

fn describe<'a>(job: &'a Job, format: OutputFormat) -> Result<Description<'a>, Diagnostic> {
    let count = job.plan.graph.node_count();
    if job.settings.reach && count > limits::REACH_NODES.most {
        return Err(limits::REACH_NODES
            .exceeded()
            .note(format!("the graph has {} nodes, and each pair takes a bit", thousands(count)))
            .help("leave out `-reach`, or choose fewer nodes with `-keep`"));
    }
    Ok(Description::new(job, job.strata(format)?))
}

fn large_enum(job: &Job) -> Option<Diagnostic> {
    let count = job.plan.graph.node_count();
    (count > MOST_VARIANTS && !job.settings.no_enum).then(|| {
        let message = format!("an enum of {} nodes is slow to compile", thousands(count));
        Diagnostic::warning(Code::Output, message)
            .note("rustc's time grows with the square of the number of variants")
            .help("`-no_enum` makes `Node` a number, without a name for each node")
    })
}
