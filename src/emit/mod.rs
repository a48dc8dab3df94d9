//! From a plan to the text of each output. Nothing here touches a file.

mod code;
mod depfile;
#[cfg(feature = "cli")]
mod explorer;
mod json;
pub(crate) mod lists;
#[cfg(feature = "cli")]
mod picture;
mod source;

use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::options::{OutputFormat, Settings};
use crate::plan::{Levels, Plan};
use crate::source::Sources;

/// What every output is made from.
pub(crate) struct Job<'a> {
    pub plan: Plan<'a>,
    pub settings: &'a Settings,
    pub sources: &'a Sources,
    /// What the checks found in this graph, if a picture is among the outputs.
    pub findings: &'a [Diagnostic],
}

/// The whole of one file, or of standard output.
pub(crate) struct Artifact {
    /// `None` is standard output.
    pub path: Option<PathBuf>,
    pub text: String,
}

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
                artifacts.extend(code.next().unwrap_or_default());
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
                Err(Diagnostic::error(Code::Output, "pictures need graphc's `cli` feature"))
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
    if let Some(path) = job.settings.depfile.as_ref().filter(|_| !has_failed) {
        match depfile::render(&artifacts, job.sources) {
            Ok(text) => artifacts.push(Artifact { path: Some(path.clone()), text }),
            Err(error) => diagnostics.push(error),
        }
    }
    artifacts
}

impl Job<'_> {
    /// The strata, or the error for an output that cannot do without them.
    fn strata(&self, format: OutputFormat) -> Result<&Levels, Diagnostic> {
        self.plan.strata().map_err(|edge| {
            let place = self.plan.graph.written().place(edge.written, self.sources);
            Diagnostic::error(
                Code::Stratified,
                format!("the `{}` output holds strata, and this graph has none", format.name()),
            )
            .at(place.map(|place| place.span), "this strict edge lies on a cycle")
            .help("`-chk_stratified` shows the cycle")
        })
    }
}
