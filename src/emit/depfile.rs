//! The files read, in Make syntax.

use crate::diagnostic::Diagnostic;
pub(super) fn render(
    _artifacts: &[super::Artifact],
    _sources: &crate::source::Sources,
) -> Result<String, Diagnostic> {
    Err(Diagnostic::error(crate::diagnostic::Code::Usage, "not available yet"))
}
