//! What the outputs are made from, and what they become.

use std::path::PathBuf;

use crate::diagnostic::{Code, Diagnostic};
use crate::options::{OutputFormat, Settings};
use crate::plan::{Levels, Plan};
use crate::source::Sources;

pub(crate) struct Job<'a> {
    pub plan: Plan<'a>,
    pub settings: &'a Settings,
    pub sources: &'a Sources,
    /// What the checks found in this graph, if a picture is among the outputs.
    pub findings: &'a [Diagnostic],
    /// Whether there is any error, be it in another graph or configuration.
    pub has_failed: bool,
}

/// The whole of one file, or of standard output.
pub(crate) struct Artifact {
    /// `None` is standard output.
    pub path: Option<PathBuf>,
    pub text: String,
}

impl Job<'_> {
    /// The strata, or the error for an output that cannot do without them.
    pub(super) fn strata(&self, format: OutputFormat) -> Result<&Levels, Diagnostic> {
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
