//! From a plan to the text of each output. Nothing here touches a file.

mod code;
mod depfile;
#[cfg(feature = "cli")]
mod explorer;
mod job;
mod json;
pub(crate) mod lists;
#[cfg(feature = "cli")]
mod picture;
mod source;

use std::path::Path;

use crate::diagnostic::{Diagnostic, has_errors};
use crate::options::OutputFormat;
pub(crate) use job::{Artifact, Job};

/// Makes these outputs. After an error in `diagnostics`, none of the result may be written.
pub(crate) fn render(
    job: &Job,
    outputs: &[(OutputFormat, Option<&Path>)],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Artifact> {
    let is_code = |(format, _): &(_, _)| matches!(format, OutputFormat::Rust | OutputFormat::C);
    let code: Vec<_> = outputs.iter().copied().filter(is_code).collect();
    let mut code = code::render(job, &code, diagnostics).into_iter();
    let mut artifacts = Vec::new();
    for &(format, path) in outputs {
        let text = match format {
            OutputFormat::Order => Ok(lists::order(job.plan.graph, job.plan.order())),
            OutputFormat::Layers => Ok(lists::levels(job.plan.graph, job.plan.layers())),
            OutputFormat::Strata => {
                job.strata(format).map(|strata| lists::levels(job.plan.graph, strata))
            }
            OutputFormat::Json => Ok(json::render(job)),
            OutputFormat::Rust | OutputFormat::C => {
                // If the tables could not be made, the error is in `diagnostics`.
                artifacts.extend(code.next().into_iter().flatten());
                continue;
            }
            #[cfg(feature = "cli")]
            OutputFormat::Dot | OutputFormat::Mermaid | OutputFormat::Svg => {
                picture::render(job, format, diagnostics)
            }
            #[cfg(feature = "cli")]
            OutputFormat::Html => explorer::render(job),
            #[cfg(not(feature = "cli"))]
            OutputFormat::Dot | OutputFormat::Mermaid | OutputFormat::Svg | OutputFormat::Html => {
                let code = crate::diagnostic::Code::Output;
                Err(Diagnostic::error(code, "pictures need graphc's `cli` feature"))
            }
            OutputFormat::Pairs => source::pairs(job),
            OutputFormat::Graph => source::graph(job),
        };
        match text {
            Ok(text) => artifacts.push(Artifact { path: path.map(Path::to_owned), text }),
            Err(error) => diagnostics.push(error),
        }
    }
    // After an error some outputs are missing, and no depfile is written.
    let has_failed = has_errors(job.findings) || has_errors(diagnostics);
    if !has_failed && let Some(path) = &job.settings.depfile {
        match depfile::render(&artifacts, job.sources) {
            Ok(text) => artifacts.push(Artifact { path: Some(path.clone()), text }),
            Err(error) => diagnostics.push(error),
        }
    }
    artifacts
}
