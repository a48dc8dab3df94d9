//! Rust and C tables.

use crate::diagnostic::Diagnostic;
pub(super) fn render(
    _job: &super::Job,
    _format: crate::options::OutputFormat,
    _path: Option<&std::path::Path>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<super::Artifact> {
    diagnostics.push(Diagnostic::error(crate::diagnostic::Code::Usage, "not available yet"));
    Vec::new()
}
