//! Outputs that graphc reads back.

use crate::diagnostic::Diagnostic;
pub(super) fn pairs(_job: &super::Job) -> Result<String, Diagnostic> {
    Err(Diagnostic::error(crate::diagnostic::Code::Usage, "not available yet"))
}
pub(super) fn graph(_job: &super::Job) -> Result<String, Diagnostic> {
    Err(Diagnostic::error(crate::diagnostic::Code::Usage, "not available yet"))
}
