//! The options that steer the imports after them, and what is said if they steer none.

use std::cell::{Cell, OnceCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Severity};
use crate::options::table::Id;
use crate::options::words::Word;
use crate::options::{Arrows, Directive, ImportOptions, InputFormat};
use crate::source::SourceFile;

/// One such option, as it was written.
pub(super) struct WrittenOption {
    directive: Directive,
    has_effect: Cell<bool>,
    first_file: OnceCell<PathBuf>,
}

/// The options that hold at some point of a command line or a file.
#[derive(Clone, Default)]
pub(super) struct InForce {
    pub format: Option<InputFormat>,
    pub options: ImportOptions,
    written: Vec<Rc<WrittenOption>>,
}

impl InForce {
    /// Follows the directive, if it is an import option.
    pub(super) fn apply(&mut self, directive: &Directive) -> Option<Rc<WrittenOption>> {
        match directive.id()? {
            Id::Format => self.format = Some(InputFormat::ALL[directive.choice()]),
            Id::Arrows => {
                self.options.arrows = Some([Arrows::Before, Arrows::Needs][directive.choice()])
            }
            Id::DotLabels => self.options.dot_labels = true,
            Id::Flip => self.options.flip = true,
            Id::Fields => self.options.fields = true,
            _ => return None,
        }
        // The first choices, `graph` and `before`, may only be there to end an earlier option.
        let has_effect = Cell::new(!directive.values.is_empty() && directive.choice() == 0);
        let option = Rc::new(WrittenOption {
            directive: directive.clone(),
            has_effect,
            first_file: OnceCell::new(),
        });
        self.written.retain(|earlier| earlier.directive.id() != directive.id());
        self.written.push(Rc::clone(&option));
        Some(option)
    }

    /// Notes that a file follows the options, and which of them bear on it.
    pub(super) fn note_file(&self, path: &Path, is_affected_by: impl Fn(Id) -> bool) {
        for option in &self.written {
            option.first_file.get_or_init(|| path.to_owned());
            if option.directive.id().is_some_and(&is_affected_by) {
                option.has_effect.set(true);
            }
        }
    }

    /// One error in place of the syntax errors of a `.graph` file that `-format` was meant for.
    pub(super) fn overruled_format(
        &self,
        file: &SourceFile,
        errors: &[Diagnostic],
    ) -> Option<Diagnostic> {
        let format = self.format.filter(|&format| format != InputFormat::Graph)?;
        let option =
            self.written.iter().find(|option| option.directive.id() == Some(Id::Format))?;
        let mut errors = errors.iter().filter(|error| error.is_error());
        let (first, count) = (errors.next()?, errors.count() + 1);
        let is_meant = option.first_file.get() == Some(&file.path)
            || count > file.text.lines().count() / 2 + 1;
        let (name, path) = (InputFormat::NAMES[format as usize], file.path.display());
        is_meant.then(|| {
            Diagnostic::error(
                first.code,
                format!(
                    "`-format {name}` does not apply to a .graph file, and this is not a valid one"
                ),
            )
            .at(first.span(), &first.message)
            .help(format!(
                "rename the file, or give it as standard input: `-format {name} - < {path}`"
            ))
            .note(
                "if it is meant to be a .graph file, put it before `-format` to see all its errors",
            )
        })
    }
}

impl WrittenOption {
    pub(super) fn warn_if_ineffective(&self) -> Option<Diagnostic> {
        if self.has_effect.get() {
            return None;
        }
        let Directive { word, values, .. } = &self.directive;
        let reach = match self.directive.id()? {
            Id::Arrows => {
                "it applies to pairs, DOT, GraphML, node-link JSON, and CSV without a header; other files tell their own direction"
            }
            Id::Flip => "it applies only to files of other formats",
            Id::Fields => {
                "fields come from what an import says of each node, such as the other columns of a list of tasks"
            }
            Id::DotLabels => "it applies only to DOT",
            _ => "a .graph or .module file is always read as what its name says",
        };
        let words: Vec<_> = [word].into_iter().chain(values).map(Word::text).collect();
        let message = match self.first_file.get() {
            Some(file) => format!(
                "`{}` has no effect on `{}`, or on any file after it",
                words.join(" "),
                file.display()
            ),
            None => format!(
                "`{}` has no effect, since no file that it applies to follows",
                words.join(" ")
            ),
        };
        let mut warning =
            word.error(message, "has no effect").note(reach).help("delete the option");
        warning.severity = Severity::Warning;
        Some(warning)
    }
}
