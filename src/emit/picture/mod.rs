//! Pictures.

use crate::diagnostic::Diagnostic;
pub(super) fn render(
    _job: &super::Job,
    _format: crate::options::OutputFormat,
) -> Result<String, Diagnostic> {
    Err(Diagnostic::error(crate::diagnostic::Code::Usage, "not available yet"))
}
