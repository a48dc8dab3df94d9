//! Diagnostics for people, drawn by codespan-reporting.

use std::io::{self, Write};

use codespan_reporting::diagnostic as drawn;
use codespan_reporting::term::termcolor::{Buffer, ColorSpec, WriteColor};
use codespan_reporting::term::{self, Config};

use super::excerpt::Excerpts;
use super::{Diagnostic, Label, Severity};
use crate::base::terminal::for_terminal;
use crate::names::spelling::counted;
use crate::source::Sources;

/// Draws the first `most` errors and the first `most` warnings (0 for all), and counts the rest.
pub(crate) fn render_all(
    diagnostics: &[Diagnostic],
    sources: &Sources,
    most: usize,
    has_color: bool,
) -> String {
    let (shown, rest) = first_of(diagnostics, most);
    shown.into_iter().map(|diagnostic| render(diagnostic, sources, has_color)).chain(rest).collect()
}

/// The diagnostics that people see, and a line about the others.
pub(crate) fn first_of(
    diagnostics: &[Diagnostic],
    most: usize,
) -> (Vec<&Diagnostic>, Option<String>) {
    let most = if most == 0 { usize::MAX } else { most };
    let (mut errors, mut warnings) = (0, 0);
    let mut is_shown = |diagnostic: &&Diagnostic| {
        let count = if diagnostic.is_error() { &mut errors } else { &mut warnings };
        *count += 1;
        *count <= most
    };
    let shown = diagnostics.iter().filter(&mut is_shown).collect();
    let hidden: Vec<String> = [(errors, "more error"), (warnings, "more warning")]
        .into_iter()
        .filter(|&(count, _)| count > most)
        .map(|(count, noun)| counted(count - most, noun))
        .collect();
    let rest = format!("... and {}; `-max_errors 0` shows all\n", hidden.join(" and "));
    (shown, (!hidden.is_empty()).then_some(rest))
}

pub(crate) fn render(diagnostic: &Diagnostic, sources: &Sources, has_color: bool) -> String {
    let mut excerpts = Excerpts::new(sources);
    let (labels, hidden) = chosen_labels(&diagnostic.labels);
    let labels = labels.into_iter().map(|label| {
        let (excerpt, range) = excerpts.place(label.span);
        let style = if label.is_primary {
            drawn::LabelStyle::Primary
        } else {
            drawn::LabelStyle::Secondary
        };
        drawn::Label::new(style, excerpt, range).with_message(&label.message)
    });
    let severity = match diagnostic.severity {
        Severity::Error => drawn::Severity::Error,
        Severity::Warning => drawn::Severity::Warning,
        Severity::Note => drawn::Severity::Note,
    };
    let drawing = drawn::Diagnostic::new(severity)
        .with_code(diagnostic.code.name())
        .with_message(&diagnostic.message)
        .with_labels(labels.collect())
        .with_notes(hidden.into_iter().chain(diagnostic.notes.iter().cloned()).collect());
    let mut output = Harmless(if has_color { Buffer::ansi() } else { Buffer::no_color() });
    match term::emit_to_write_style(&mut output, &Config::default(), &excerpts, &drawing) {
        Ok(()) => String::from_utf8_lossy(output.0.as_slice()).into_owned(),
        Err(_) => {
            format!("{}: {}\n", diagnostic.severity.name(), for_terminal(&diagnostic.message))
        }
    }
}

/// As many labels as fit on a screen: primary ones, then those at both ends. And a note about the rest.
fn chosen_labels(labels: &[Label]) -> (Vec<&Label>, Option<String>) {
    const MOST_SHOWN: usize = 12;
    const SHOWN_OF_MANY: usize = 6;
    if labels.len() <= MOST_SHOWN {
        return (labels.iter().collect(), None);
    }
    let mut chosen: Vec<usize> = (0..labels.len()).collect();
    chosen.sort_by_key(|&index| (!labels[index].is_primary, index.min(labels.len() - 1 - index)));
    chosen.truncate(SHOWN_OF_MANY);
    chosen.sort_unstable();
    let note =
        format!("only {SHOWN_OF_MANY} of the places are shown; `-message_format json` has more");
    (chosen.into_iter().map(|index| &labels[index]).collect(), Some(note))
}

/// Lets colours through, but no control character from a source line or a path.
struct Harmless(Buffer);

impl Write for Harmless {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_all(for_terminal(&String::from_utf8_lossy(bytes)).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl WriteColor for Harmless {
    fn supports_color(&self) -> bool {
        self.0.supports_color()
    }

    fn set_color(&mut self, color: &ColorSpec) -> io::Result<()> {
        self.0.set_color(color)
    }

    fn reset(&mut self) -> io::Result<()> {
        self.0.reset()
    }
}
