//! Readers of other tools' formats. Each gives the statements that a `.graph` file would, placed
//! in the file as it stands.

mod cargo;
mod csv;
mod dot;
mod encoding;
pub(crate) mod fields;
mod graphml;
mod importer;
mod json;
mod make;
mod misspelt;
mod pairs;

pub(crate) use encoding::decode;
pub(crate) use misspelt::slips_in_lists;

use crate::diagnostic::{Code, Diagnostic};
use crate::options::{ImportOptions, InputFormat};
use crate::source::Span;
use crate::syntax::builder::Builder;
use importer::{Importer, Summary};

pub(crate) fn read(format: InputFormat, options: ImportOptions, builder: &mut Builder) -> Summary {
    let mut importer = Importer::new(builder, options);
    let result = match format {
        InputFormat::Pairs => pairs::read(&mut importer),
        InputFormat::Dot => dot::read(&mut importer),
        InputFormat::Csv => csv::read(&mut importer),
        InputFormat::Json => json::read(&mut importer),
        InputFormat::Make => make::read(&mut importer),
        InputFormat::Cargo => cargo::read(&mut importer),
        InputFormat::Graphml => graphml::read(&mut importer),
        InputFormat::Graph => unreachable!("the language has its own parser"),
    };
    match result {
        Err(error) => importer.builder.report(error),
        Ok(()) if importer.builder.is_empty() && !importer.may_be_empty => importer.warn(
            Diagnostic::warning(Code::Empty, "this file has no nodes, so no check can fail on it")
                .at(Span::at(importer.file.start), "nothing was imported")
                .help("see whether the command that wrote it failed"),
        ),
        Ok(()) => {}
    }
    if let (true, Some(description)) = (options.flip, &mut importer.summary.description) {
        description.push_str("; then `-flip` turns every edge around");
    }
    importer.summary
}
