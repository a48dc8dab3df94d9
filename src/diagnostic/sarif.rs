//! Diagnostics as a SARIF log.

pub(crate) fn render(
    _diagnostics: &[super::Diagnostic],
    _sources: &crate::source::Sources,
) -> String {
    String::new()
}
