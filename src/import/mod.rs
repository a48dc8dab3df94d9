//! Readers of other tools' formats.

use crate::diagnostic::Diagnostic;
use crate::options::{ImportOptions, InputFormat};
use crate::source::decode::Undecodable;
use crate::syntax::builder::Builder;

pub(crate) fn decode(bytes: Vec<u8>, _format: InputFormat) -> Result<String, Undecodable> {
    crate::source::decode::decode(bytes)
}

pub(crate) fn read(_format: InputFormat, _options: ImportOptions, builder: &mut Builder) {
    builder.report(Diagnostic::error(crate::diagnostic::Code::Usage, "not available yet"));
}
