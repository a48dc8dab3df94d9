//! What a compilation has to say, in the form that the options ask for.

use crate::base::terminal::for_terminal;
use crate::diagnostic::{Diagnostic, human, json, sarif, short};
use crate::driver::compile::Compilation;
use crate::driver::stages::Stages;
use crate::options::{MessageFormat, Messages};
use crate::source::Sources;

pub(crate) fn render_messages(
    diagnostics: &[Diagnostic],
    sources: &Sources,
    messages: &Messages,
    has_color: bool,
) -> String {
    match messages.format {
        MessageFormat::Human => {
            human::render_all(diagnostics, sources, messages.max_errors(), has_color)
        }
        MessageFormat::Short => short::render_all(diagnostics, sources, messages.max_errors()),
        MessageFormat::Json => {
            diagnostics.iter().map(|diagnostic| json::line(diagnostic, sources)).collect()
        }
        MessageFormat::Sarif => sarif::render(diagnostics, sources, ""),
    }
}

impl Compilation {
    /// The lines of `-verbose`, and before them those of `-prolix`.
    pub(crate) fn log_text(&self, stages: &Stages) -> String {
        let mut lines = Vec::new();
        if self.settings.messages.prolix {
            lines.extend(
                self.sources.files().iter().map(|file| {
                    format!("read {} ({} bytes)", file.path.display(), file.text.len())
                }),
            );
            lines.extend_from_slice(&self.log);
        }
        lines.extend_from_slice(&self.readings);
        lines.extend(
            stages.times().into_iter().map(|(stage, time)| {
                format!("{stage:<16}{:>10.1} ms", time.as_secs_f64() * 1000.0)
            }),
        );
        for_terminal(&(lines.join("\n") + "\n")).into_owned()
    }
}
