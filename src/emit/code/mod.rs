//! Rust and C, both written from one description of the tables. docs/generated-code.md lists what
//! they offer, which is never taken back.

mod c;
mod docs;
mod identifiers;
mod places;
mod rows;
mod rust;
mod tables;
mod text;

use std::path::Path;

use super::job::{Artifact, Job};
use crate::base::parallel;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::names::spelling::thousands;
use crate::options::{OutputFormat, Part};
use tables::{Description, WORTH_A_THREAD};

/// Past this, rustc's time on an enum starts to be felt.
const MOST_VARIANTS: usize = 5_000;

/// The artifacts of each of these Rust and C outputs.
pub(super) fn render(
    job: &Job,
    outputs: &[(OutputFormat, Option<&Path>)],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Vec<Artifact>> {
    let Some(&(format, _)) = outputs.first() else { return Vec::new() };
    let Ok(description) = describe(job, format).map_err(|error| diagnostics.push(error)) else {
        return Vec::new();
    };
    if outputs.iter().any(|&(format, _)| format == OutputFormat::Rust) {
        diagnostics.extend(large_enum(job));
    }
    let render_one = |&(format, path): &(OutputFormat, Option<&Path>)| match format {
        OutputFormat::C => c::render(&description, path),
        _ => {
            Ok(vec![Artifact { path: path.map(Path::to_owned), text: rust::render(&description) }])
        }
    };
    let (first, second) = outputs.split_at(outputs.len() / 2);
    let (first, second): (Vec<_>, Vec<_>) = parallel::join(
        !first.is_empty() && job.plan.graph.node_count() >= WORTH_A_THREAD,
        || first.iter().map(render_one).collect(),
        || second.iter().map(render_one).collect(),
    );
    // An output that fails has no artifacts.
    let results = first.into_iter().chain(second);
    results.map(|it| it.map_err(|error| diagnostics.push(error)).unwrap_or_default()).collect()
}

fn describe<'a>(job: &'a Job, format: OutputFormat) -> Result<Description<'a>, Diagnostic> {
    let count = job.plan.graph.node_count();
    if job.settings.reach && count > limits::REACH_NODES.most {
        return Err(limits::REACH_NODES
            .exceeded()
            .note(format!("the graph has {} nodes, and each pair takes a bit", thousands(count)))
            .help("leave out `-reach`, or choose fewer nodes with `-keep`"));
    }
    let sets = &job.plan.graph.sets;
    if job.settings.parts.has(Part::Sets) {
        let bytes = sets.len().saturating_mul(count.div_ceil(8));
        limits::SET_BYTES.check(bytes, || Some(sets.last()?.span)).map_err(|error| {
            error
                .note(format!(
                    "in code, each named set takes a bit for each of the {} nodes",
                    thousands(count)
                ))
                .help("leave `sets` out of `-parts`")
        })?;
    }
    let strata = job.settings.parts.has(Part::Strata).then(|| job.strata(format)).transpose()?;
    Description::new(job, strata)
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
