//! One option language for the command line, command files and option lines.
//!
//! Text becomes [`words::Word`]s, words become [`Directive`]s by the one [`table`], and directives
//! change the [`Settings`] or tell the loader what to read.

mod directive;
mod effects;
mod formats;
mod mistakes;
mod parse;
mod parts;
mod settings;
pub(crate) mod table;
pub(crate) mod words;

pub(crate) use directive::Directive;
pub(crate) use effects::ignored_options;
#[cfg(feature = "cli")]
pub(crate) use effects::ignored_output;
pub(crate) use formats::{Arrows, ImportOptions, InputFormat, OutputFormat};
pub(crate) use mistakes::{linker_argument, misplaced_import_option};
pub(crate) use parse::parse;
pub(crate) use parts::Part;
#[cfg(feature = "cli")]
pub(crate) use settings::Walk;
pub(crate) use settings::{MessageFormat, Messages, Output, Settings, Stop, Task};
